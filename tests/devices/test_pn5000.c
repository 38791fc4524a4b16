/* The PN 5000 manual's commissioning (chapters 5 to 7), through octets. Section numbers are the manual's. It does not
 * give the bits of A180 and E200: those are as stoeber.h lists them. */
#include <driveprofile/octets.h>
#include <string.h>

#include "device_pn5000.h"
#include "support/suite.h"

#define OCTETS(...) ((const dpf_octet[]){__VA_ARGS__})
#define SIZED(...)  OCTETS(__VA_ARGS__), sizeof OCTETS(__VA_ARGS__) / sizeof(dpf_octet)
#define RECORD      0xB02EU
#define STATE       (word(1) & 0x07U)
#define ENABLED     0x01U
#define TRIPPED     0x02U

static device_pn5000 pn;
static dpf_octet out[48];
static dpf_octet in[48];
static size_t length;
static size_t first_word;

static unsigned word(size_t number)
{
    return dpf_get_be16(&in[first_word + (2U * (number - 1U))]);
}

static void pass(const dpf_octet *telegram, unsigned ms)
{
    for (unsigned i = 0U; i < ms; i++) {
        ck_assert_int_eq(device_pn5000_cycle(&pn, telegram, length, in, length, 1000U), DPF_OK);
    }
}

static void command(uint16_t control, uint16_t reference, unsigned ms)
{
    dpf_put_be16(&out[first_word], control);
    dpf_put_be16(&out[first_word + 2U], reference);
    pass(out, ms);
}

static void connect(uint32_t module, size_t octets)
{
    ck_assert_int_eq(device_pn5000_connect(&pn, module, module), DPF_OK);
    memset(out, 0, sizeof out);
    length = octets;
    first_word = (module > 120U) ? 8U : 0U;
}

static void power_up(device_pn5000_control control, uint32_t module, size_t octets)
{
    ck_assert_int_eq(device_pn5000_init(&pn, control), DPF_OK);
    connect(module, octets);
}

/* The exchange of 6.2.1. */
static void pkw1(const dpf_octet *request, size_t request_length, const dpf_octet *response, size_t response_length)
{
    dpf_octet data[16];
    size_t got = 0U;

    ck_assert_uint_eq(device_pn5000_write(&pn, RECORD, request, request_length), 0U);
    pass(out, 10U);
    ck_assert_uint_eq(device_pn5000_read(&pn, RECORD, data, 16U, &got), 0U);
    ck_assert_uint_eq(got, response_length);
    ck_assert_mem_eq(data, response, got * sizeof data[0]);
}

/* 5.1.3: A94.3 gets E03, after the four octets of the default mapping. */
static void map_dc_link(void)
{
    pkw1(SIZED(5, 2, 0, 1, 0x10, 1, 0x20, 0x5E, 0, 3, 0x43, 1, 0x28, 0x03, 0, 0), SIZED(5, 2, 0, 1));
}

static void start(void)
{
    command(0x00U, 0U, 5U);
    command(0x01U, 0x2000U, 600U);
    ck_assert_uint_eq(STATE, ENABLED);
    ck_assert_uint_eq(word(2), 0x2000U);
}

START_TEST(it_is_commissioned_run_tripped_by_the_bus_and_recovered)
{
    power_up(DEVICE_PN5000_STANDARD, 122U, 24U);
    /* 6.1: D00 becomes 300 ms. */
    pass(out, 2U);
    memcpy(out, OCTETS(0x34, 0x24, 0, 0, 0, 0, 0x01, 0x2C), 8U * sizeof out[0]);
    pass(out, 5U);
    ck_assert_mem_eq(in, OCTETS(0x24, 0x24, 0, 0, 0, 0, 0, 0), 8U * sizeof in[0]);
    memset(out, 0, sizeof out);
    /* 6.2.3: E03 is 540 V. */
    pkw1(SIZED(1, 1, 0, 1, 0x10, 1, 0x28, 0x03, 0, 0), SIZED(1, 1, 0, 1, 0x43, 1, 0, 0, 0x15, 0x18));
    map_dc_link();
    ck_assert_uint_eq(word(3), 0x1518U);

    /* Half the speed takes half of D00. */
    command(0x01U, 0x2000U, 140U);
    ck_assert_uint_eq(STATE, ENABLED);
    ck_assert_uint_lt(word(2), 0x2000U);
    pass(out, 20U);
    ck_assert_uint_eq(word(2), 0x2000U);
    command(0x04U, 0x2000U, 150U);
    ck_assert_uint_eq(STATE, 0U);
    ck_assert_uint_eq(word(2), 0U);

    /* 7.1: old data until the watchdog ends, then zeros, and the fault after the 200 ms of A109. */
    start();
    pass(NULL, 90U);
    ck_assert_uint_eq(STATE, ENABLED);
    device_pn5000_disconnect(&pn);
    pass(NULL, 195U);
    ck_assert_uint_eq(STATE, 0U);
    pass(NULL, 10U);
    ck_assert_uint_eq(word(1) & TRIPPED, TRIPPED);
    pass(NULL, 2000U);

    /* Neither the controller's return nor the acknowledge starts it. */
    connect(122U, 24U);
    command(0x01U, 0x2000U, 50U);
    ck_assert_uint_eq(STATE, TRIPPED);
    command(0x03U, 0x2000U, 50U);
    command(0x01U, 0x2000U, 50U);
    ck_assert_uint_eq(STATE, 0U);
    ck_assert_uint_eq(word(2), 0U);
    start();
}
END_TEST

START_TEST(device_control_27_follows_dsp_402)
{
    power_up(DEVICE_PN5000_DSP402, 101U, 4U);
    command(0x0006U, 0x2000U, 5U);
    ck_assert_uint_eq(word(1) & 0x6FU, 0x21U);
    command(0x0007U, 0x2000U, 5U);
    command(0x000FU, 0x2000U, 600U);
    ck_assert_uint_eq(word(1) & 0x6FU, 0x27U);
    ck_assert_uint_eq(word(2), 0x2000U);
}
END_TEST

START_TEST(every_module_of_the_table_runs_the_drive)
{
    static const uint16_t modules[][2] = {{101, 4},  {102, 8},  {103, 12}, {104, 24}, {105, 36}, {106, 48},
                                          {111, 4},  {112, 8},  {113, 12}, {114, 24}, {115, 36}, {116, 48},
                                          {121, 12}, {122, 24}, {123, 36}, {124, 48}};

    for (size_t i = 0U; i < (sizeof modules / sizeof modules[0]); i++) {
        power_up(DEVICE_PN5000_STANDARD, modules[i][0], modules[i][1]);
        start();
    }
}
END_TEST

START_TEST(a_module_is_refused_if_unknown_too_small_or_new_to_a_running_drive)
{
    static dpf_stoeber_device zeroed;

    ck_assert_int_eq(dpf_stoeber_set_module(NULL, 101U), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_stoeber_set_module(&zeroed, 101U), DPF_ERROR_ARGUMENT);
    power_up(DEVICE_PN5000_STANDARD, 102U, 8U);
    ck_assert_int_eq(device_pn5000_connect(&pn, 107U, 107U), DPF_ERROR_CONFIG);
    ck_assert_int_eq(device_pn5000_connect(&pn, 101U, 102U), DPF_ERROR_CONFIG);
    ck_assert_int_eq(device_pn5000_connect(&pn, 0x10065U, 0x10065U), DPF_ERROR_CONFIG);
    map_dc_link();
    ck_assert_int_eq(device_pn5000_connect(&pn, 101U, 101U), DPF_ERROR_CONFIG);
    start();
    ck_assert_int_eq(device_pn5000_connect(&pn, 103U, 103U), DPF_ERROR_STATE);
    ck_assert_int_eq(device_pn5000_connect(&pn, 102U, 102U), DPF_OK);
    pass(out, 5U);
    ck_assert_uint_eq(STATE, ENABLED);

    /* A90.3 gets the dummy word A102, so that the set-points are what does not fit. */
    power_up(DEVICE_PN5000_STANDARD, 102U, 8U);
    pkw1(SIZED(5, 2, 0, 1, 0x10, 1, 0x20, 0x5A, 0, 3, 0x43, 1, 0x20, 0x66, 0, 0), SIZED(5, 2, 0, 1));
    ck_assert_int_eq(device_pn5000_connect(&pn, 101U, 101U), DPF_ERROR_CONFIG);
}
END_TEST

START_TEST(a_new_module_needs_a_new_start_sequence)
{
    power_up(DEVICE_PN5000_STANDARD, 101U, 4U);
    command(0x00U, 0U, 5U);
    connect(121U, 12U);
    command(0x01U, 0x2000U, 50U);
    ck_assert_uint_eq(STATE, 0U);
    start();
}
END_TEST

TEST_MAIN(it_is_commissioned_run_tripped_by_the_bus_and_recovered, device_control_27_follows_dsp_402,
          every_module_of_the_table_runs_the_drive, a_module_is_refused_if_unknown_too_small_or_new_to_a_running_drive,
          a_new_module_needs_a_new_start_sequence)
