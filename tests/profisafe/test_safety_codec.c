/* Expected values: the FSPS-21's ABB_PS3 tables and chapter 19, and Siemens' tables of S_STW1 and S_ZSW1. */
#include <driveprofile/safety.h>

#include "support/suite.h"

static const dpf_safety_format *const ps3 = &dpf_safety_format_abb_ps3;
static const dpf_safety_format *const ps3_short = &dpf_safety_format_abb_ps3_short;
static const dpf_safety_format *const t30 = &dpf_safety_format_telegram_30;
static dpf_safety_request request;
static dpf_safety_status status;
static dpf_octet data[4];

static void request_is(const dpf_safety_format *format, dpf_safety_request sent, const dpf_octet *octets, size_t length)
{
    data[0] = data[1] = data[2] = data[3] = 0xEEU;
    ck_assert_int_eq(dpf_safety_encode_request(format, &sent, data, length), DPF_OK);
    for (size_t i = 0U; i < 4U; i++) {
        ck_assert_uint_eq(data[i], (i < length) ? octets[i] : 0xEEU);
    }
    ck_assert_int_eq(dpf_safety_decode_request(format, octets, length, &request), DPF_OK);
    ck_assert(request.sto == sent.sto && request.ss1 == sent.ss1 && request.acknowledge == sent.acknowledge);
    ck_assert(request.ss1_time == sent.ss1_time && request.untimed == (format == t30));
}

static void status_is(const dpf_safety_format *format, dpf_safety_status sent, dpf_octet first, size_t length)
{
    data[1] = 0xEEU;
    ck_assert_int_eq(dpf_safety_encode_status(format, &sent, data, length), DPF_OK);
    ck_assert(data[0] == first && data[1] == ((length == 2U) ? 0U : 0xEEU));
    ck_assert_int_eq(dpf_safety_decode_status(format, data, length, &status), DPF_OK);
    ck_assert(status.mode == sent.mode && status.safe == sent.safe && status.sto == sent.sto);
    ck_assert(status.ss1 == sent.ss1 && status.signals_on == sent.signals_on && status.fault == sent.fault);
}

START_TEST(requests_have_the_octets_of_the_tables)
{
    request_is(ps3, (dpf_safety_request){.sto = false}, (const dpf_octet[]){0, 0, 0, 0}, 4U);
    request_is(ps3, (dpf_safety_request){.ss1 = true, .ss1_time = 21}, (const dpf_octet[]){2, 0, 0, 21}, 4U);
    request_is(ps3_short, (dpf_safety_request){.sto = true, .ss1_time = -2}, (const dpf_octet[]){1, 0xFF, 0xFE}, 3U);
    request_is(t30, (dpf_safety_request){.sto = true}, (const dpf_octet[]){0x5E, 0x31}, 2U);
    request_is(t30, (dpf_safety_request){.ss1 = true, .acknowledge = true}, (const dpf_octet[]){0xDD, 0x31}, 2U);
    ck_assert_int_eq(dpf_safety_decode_request(t30, (const dpf_octet[]){0, 0}, 2U, &request), DPF_OK);
    ck_assert(request.sto && request.ss1);
    ck_assert_int_eq(dpf_safety_decode_request(ps3, (const dpf_octet[]){0xFC, 0xFF, 0, 0}, 4U, &request), DPF_OK);
    ck_assert(!request.sto && !request.ss1 && !request.acknowledge);
}
END_TEST

START_TEST(statuses_have_the_octets_of_the_tables)
{
    status_is(ps3, (dpf_safety_status){.mode = DPF_SAFETY_MODE_RUN, .signals_on = true, .ss1 = true}, 0x28U, 2U);
    status_is(ps3, (dpf_safety_status){.mode = DPF_SAFETY_MODE_FAULT_DETECTED, .sto = true}, 0x12U, 2U);
    status_is(ps3_short, (dpf_safety_status){.mode = DPF_SAFETY_MODE_FAIL_SAFE, .safe = true, .sto = true}, 0x15U, 1U);
    status_is(t30, (dpf_safety_status){.mode = DPF_SAFETY_MODE_RUN, .ss1 = true}, 0x02U, 2U);
    status_is(t30, (dpf_safety_status){.mode = DPF_SAFETY_MODE_RUN, .safe = true, .sto = true, .fault = true}, 0x81U,
              2U);
}
END_TEST

START_TEST(bad_buffers_are_refused)
{
    ck_assert_int_eq(dpf_safety_decode_request(ps3, data, 3U, &request), DPF_ERROR_LENGTH);
    ck_assert_int_eq(dpf_safety_decode_status(ps3, data, 3U, &status), DPF_ERROR_LENGTH);
    ck_assert_int_eq(dpf_safety_encode_request(ps3, &request, data, 3U), DPF_ERROR_SPACE);
    ck_assert_int_eq(dpf_safety_encode_status(ps3, &status, data, 1U), DPF_ERROR_SPACE);
    for (int i = 0; i < 3; i++) {
        const dpf_safety_format *const format = (i == 0) ? NULL : t30;
        dpf_octet *const octets = (i == 1) ? NULL : data;
        ck_assert_int_eq(dpf_safety_decode_request(format, octets, 2U, (i == 2) ? NULL : &request), DPF_ERROR_ARGUMENT);
        ck_assert_int_eq(dpf_safety_decode_status(format, octets, 2U, (i == 2) ? NULL : &status), DPF_ERROR_ARGUMENT);
        ck_assert_int_eq(dpf_safety_encode_request(format, (i == 2) ? NULL : &request, octets, 2U), DPF_ERROR_ARGUMENT);
        ck_assert_int_eq(dpf_safety_encode_status(format, (i == 2) ? NULL : &status, octets, 2U), DPF_ERROR_ARGUMENT);
    }
}
END_TEST

START_TEST(codes_have_names)
{
    ck_assert_str_eq(dpf_safety_mode_name(DPF_SAFETY_MODE_FAIL_SAFE), "fail_safe");
    ck_assert_str_eq(dpf_safety_state_name(DPF_SAFETY_STATE_OPERATIONAL), "operational");
    ck_assert_str_eq(dpf_safety_code_name(0x7AA0U), "safety_ramp");
    ck_assert_str_eq(dpf_safety_code_name(0x7A9EU), "unknown");
    ck_assert_str_eq(dpf_safety_aux_name(0x7A9CU, 2U), "pulse_test");
    ck_assert_str_eq(dpf_safety_aux_name(0x7A9DU, 4U), "sensor_2");
    ck_assert_str_eq(dpf_safety_aux_name(0xA7DDU, 0x13U), "watchdog");
    ck_assert_str_eq(dpf_safety_aux_name(0x7AA0U, 1U), "unknown");
}
END_TEST

TEST_MAIN(requests_have_the_octets_of_the_tables, statuses_have_the_octets_of_the_tables, bad_buffers_are_refused,
          codes_have_names)
