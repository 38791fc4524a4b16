/* A PKW client whose drive is played by the test. */
#ifndef TESTS_PKW_PKW_CLIENT_RIG_H
#define TESTS_PKW_PKW_CLIENT_RIG_H

#include "pkw_octets.h"

static dpf_pkw_client client;
static dpf_job_result result;

/* One cycle of 1 ms: what the client sends on hearing `response`. */
static inline uint64_t hear(uint64_t response)
{
    dpf_octet in[8];
    dpf_octet out[8];
    pkw_put(in, response);
    result = dpf_pkw_client_step(&client, in, out, 1000);
    return pkw_get(out);
}

static inline void set_up(const dpf_pkw_dialect *dialect)
{
    const dpf_pkw_client_config config = {.dialect = dialect, .timeout_us = 10000};
    ck_assert_int_eq(dpf_pkw_client_init(&client, &config), DPF_OK);
    assert_pkw(hear(0), 0);
}

static inline uint64_t ask(dpf_parameter_job job)
{
    ck_assert_int_eq(dpf_pkw_client_start(&client, &job), DPF_OK);
    return hear(0);
}

#endif
