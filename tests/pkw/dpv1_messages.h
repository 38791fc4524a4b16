/* Messages written in hex, and their way through the parser and back through the writer. */
#ifndef TESTS_PKW_DPV1_MESSAGES_H
#define TESTS_PKW_DPV1_MESSAGES_H

#include <driveprofile/dpv1.h>
#include <stdlib.h>
#include <string.h>

#include "support/suite.h"

typedef struct {
    dpf_octet octets[400];
    size_t length;
} message;

static inline message hex(const char *text)
{
    message result = {.length = 0};
    while (*text != '\0') {
        if (*text == ' ') {
            text++;
        } else {
            const char pair[] = {text[0], text[1], '\0'};
            result.octets[result.length++] = (dpf_octet)strtoul(pair, NULL, 16);
            text += 2;
        }
    }
    return result;
}

static inline void assert_octets(const dpf_octet *octets, size_t length, const char *text)
{
    const message expected = hex(text);
    ck_assert_msg(length == expected.length && memcmp(octets, expected.octets, length * sizeof(dpf_octet)) == 0,
                  "not %s", text);
}

static inline dpf_dpv1_cause parse(dpf_dpv1_reader *reader, const dpf_octet *octets, size_t length, bool response)
{
    return (response ? dpf_dpv1_parse_response : dpf_dpv1_parse_request)(reader, octets, length);
}

static inline dpf_dpv1_cause rebuild(dpf_dpv1_reader reader, bool response, message *out, size_t capacity)
{
    dpf_dpv1_writer writer;
    dpf_dpv1_item item;
    (response ? dpf_dpv1_begin_response : dpf_dpv1_begin_request)(&writer, out->octets, capacity, &reader.header);
    for (dpf_dpv1_reader addresses = reader; !response && dpf_dpv1_next(&addresses, &item);) {
        dpf_dpv1_add_address(&writer, &item.address);
    }
    while (dpf_dpv1_next(&reader, &item) && item.format != 0) {
        dpf_dpv1_add_block(&writer, item.format, item.count);
        for (size_t i = 0; i < item.count; i++) {
            dpf_dpv1_add_value64(&writer, dpf_dpv1_value64(&item, i));
        }
    }
    return dpf_dpv1_finish(&writer, &out->length);
}

/* Also: no shorter part of it parses, and it is never built into less room. */
static inline void assert_round_trip(const char *text, bool response)
{
    const message in = hex(text);
    message out;
    dpf_dpv1_reader reader;
    memset(&out, 0x55, sizeof(out));
    ck_assert_msg(parse(&reader, in.octets, in.length, response) == DPF_DPV1_OK, "%s", text);
    ck_assert_msg(rebuild(reader, response, &out, in.length) == DPF_DPV1_OK, "%s", text);
    assert_octets(out.octets, out.length, text);
    for (size_t length = 0; length < in.length; length++) {
        dpf_dpv1_reader cut;
        ck_assert_int_eq(parse(&cut, in.octets, length, response), DPF_DPV1_TRUNCATED);
        ck_assert_uint_eq(cut.octet, length);
        memset(&out, 0x55, sizeof(out));
        ck_assert_int_eq(rebuild(reader, response, &out, length), DPF_DPV1_NO_SPACE);
        ck_assert(out.length == 0 && (out.octets[length] & 0xFFU) == 0x55);
    }
}

#endif
