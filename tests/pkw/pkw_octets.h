/* A PKW message as one number, so that a test shows it as the manuals print it. */
#ifndef TESTS_PKW_PKW_OCTETS_H
#define TESTS_PKW_PKW_OCTETS_H

#include <driveprofile/octets.h>
#include <driveprofile/pkw.h>

#include "support/suite.h"

#define PROFIDRIVE (&dpf_pkw_dialect_profidrive)
#define ABB        (&dpf_pkw_dialect_abb)
#define KFU        (&dpf_pkw_dialect_kfu)
#define STOEBER    (&dpf_pkw_dialect_stoeber)

#define assert_pkw(actual, expected)                                                                                   \
    do {                                                                                                               \
        const unsigned long long got = (actual);                                                                       \
        ck_assert_msg(got == (expected), "%016llX is not %s", got, #expected);                                         \
    } while (0)

static inline void pkw_put(dpf_octet *to, uint64_t message)
{
    dpf_put_be32(to, (uint32_t)(message >> 32U));
    dpf_put_be32(&to[4], (uint32_t)message);
}

static inline uint64_t pkw_get(const dpf_octet *from)
{
    return ((uint64_t)dpf_get_be32(from) << 32U) | dpf_get_be32(&from[4]);
}

static inline dpf_pkw_message pkw_round_trip(const dpf_pkw_dialect *dialect, dpf_direction direction, uint64_t printed)
{
    dpf_octet octets[8];
    dpf_octet again[8] = {0};
    dpf_pkw_message message;
    pkw_put(octets, printed);
    ck_assert_int_eq(dpf_pkw_decode(dialect, direction, octets, 8, &message).cause, DPF_PKW_OK);
    ck_assert_int_eq(dpf_pkw_encode(dialect, direction, &message, again, 8).cause, DPF_PKW_OK);
    assert_pkw(pkw_get(again), printed);
    return message;
}

#endif
