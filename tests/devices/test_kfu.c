/* The KFU manual's first commissioning (chapter 4), through octets. Section numbers are the manual's. */
#include <driveprofile/octets.h>
#include <string.h>

#include "device_kfu.h"
#include "support/suite.h"

#define OCTETS(...) ((const dpf_octet[]){__VA_ARGS__})
#define PKW         DPF_KFU_OBJECT_PKW
#define PZD         DPF_KFU_OBJECT_PZD

/* 10.2.1: the state bits, with bit 4 for the mains. Bit 5 is undefined in the first and the last. */
#define DISABLED ((word(1) & 0x5FU) == 0x50U)
#define STATE    (word(1) & 0x7FU)
#define TRIPPED  ((word(1) & 0x4FU) == 0x08U)

static const dpf_kfu_object slots[] = {PKW, PZD, PZD, PZD, PZD};
static device_kfu kfu;
static dpf_octet out[20];
static dpf_octet in[20];

static unsigned word(size_t pzd)
{
    return dpf_get_be16(&in[6U + (2U * pzd)]);
}

static void pass(const dpf_octet *telegram, unsigned ms)
{
    for (unsigned i = 0U; i < ms; i++) {
        ck_assert_int_eq(
            device_kfu_cycle(&kfu, telegram, sizeof out / sizeof out[0], in, sizeof in / sizeof in[0], 1000U), DPF_OK);
    }
}

static void command(uint16_t control, uint16_t reference, unsigned ms)
{
    dpf_put_be16(&out[8], control);
    dpf_put_be16(&out[10], reference);
    pass(out, ms);
}

/* The handshake of 9.1.4. */
static void pkw(const dpf_octet *request, const dpf_octet *response)
{
    memcpy(out, request, 8U * sizeof out[0]);
    pass(out, 20U);
    ck_assert_mem_eq(in, response, 8U * sizeof in[0]);
    memset(out, 0, 8U * sizeof out[0]);
    pass(out, 2U);
    ck_assert_uint_eq(in[0] >> 4U, 0U);
}

static void set(uint16_t index, dpf_octet value)
{
    ck_assert_int_eq(device_kfu_write(&kfu, index, OCTETS(0, value), 2U), DPF_ACCESS_OK);
}

static void connect(void)
{
    ck_assert_int_eq(device_kfu_connect(&kfu, slots, 4U), DPF_OK);
}

static void power_up(void)
{
    memset(out, 0, sizeof out);
    ck_assert_int_eq(device_kfu_init(&kfu), DPF_OK);
    connect();
}

/* The second sequence of 10.2.5. */
static void start(void)
{
    command(0x0000U, 0U, 5U);
    command(0x000FU, 0x2000U, 700U);
    ck_assert_uint_eq(STATE, 0x37U);
    ck_assert_uint_eq(word(2), 0x2000U);
}

START_TEST(it_is_commissioned_run_tripped_by_the_bus_and_recovered)
{
    power_up();
    /* 10: P412 leaves the factory at 44, where the bus has no control. */
    command(0x0000U, 0U, 5U);
    command(0x000FU, 0x2000U, 100U);
    ck_assert_uint_eq(word(2), 0U);
    command(0x0000U, 0U, 5U);
    pkw(OCTETS(0x71, 0x9C, 0, 0, 0, 0, 0, 1), OCTETS(0x41, 0x9C, 0, 0, 0, 0, 0, 1));
    /* 10.2.4: with P390 at 60 Hz, 0x2000 is 30 Hz. */
    pkw(OCTETS(0x81, 0x86, 0, 0, 0, 0, 0x17, 0x70), OCTETS(0x51, 0x86, 0, 0, 0, 0, 0x17, 0x70));

    /* The first sequence of 10.2.5. */
    ck_assert(DISABLED);
    command(0x0006U, 0x2000U, 5U);
    ck_assert_uint_eq(STATE, 0x31U);
    command(0x0007U, 0x2000U, 5U);
    ck_assert_uint_eq(STATE, 0x33U);
    command(0x000FU, 0x2000U, 700U);
    ck_assert_uint_eq(word(1), 0x0637U);
    ck_assert_uint_eq(word(2), 0x2000U);
    pkw(OCTETS(0x11, 0x1A, 0, 0, 0, 0, 0, 0), OCTETS(0x21, 0x1A, 0, 0, 0, 0, 0x0B, 0xB8));

    /* 10.2.3: transition 5 ramps down. 9.3.3: PZD 3 and 4 are the r.m.s. and the active current. */
    command(0x0007U, 0x2000U, 100U);
    ck_assert_uint_eq(STATE, 0x37U);
    ck_assert_uint_gt(word(3), 0U);
    ck_assert_uint_eq(word(3) + word(4), 0x10000U);
    pass(out, 600U);
    ck_assert_uint_eq(STATE, 0x33U);
    ck_assert_uint_eq(word(2), 0U);

    /* 7.5, 7.4 and 12.5: F2714, whose group has no alarm of its own. PZD 6 is the fault. */
    start();
    ck_assert_uint_eq(device_kfu_alarm(&kfu), 0U);
    pass(NULL, 3000U);
    connect();
    pass(out, 100U);
    ck_assert(TRIPPED);
    ck_assert_uint_eq(word(6), 0x2714U);
    ck_assert_uint_eq(device_kfu_alarm(&kfu), 511U);

    /* 9.5: the reset does not start it, even with 0x000F held. */
    command(0x008FU, 0x2000U, 100U);
    ck_assert(DISABLED);
    ck_assert_uint_eq(word(2), 0U);
    ck_assert_uint_eq(device_kfu_alarm(&kfu), 0U);
    start();
}
END_TEST

START_TEST(both_channels_serve_the_examples_of_the_manual)
{
    dpf_octet data[4];
    size_t length = 0U;

    power_up();
    /* 9.1.5.1. */
    pkw(OCTETS(0x11, 0x90, 0, 0, 0, 0, 0, 0), OCTETS(0x11, 0x90, 0, 0, 0, 0, 0, 2));
    pkw(OCTETS(0x81, 0xE0, 3, 0, 0xFF, 0xFF, 0x8A, 0xD0), OCTETS(0x51, 0xE0, 3, 0, 0xFF, 0xFF, 0x8A, 0xD0));
    /* 9.2: the data set is in bits 14 to 11 of the index. */
    ck_assert_int_eq(device_kfu_read(&kfu, 0x19E0U, data, 4U, &length), DPF_ACCESS_OK);
    ck_assert_uint_eq(length, 4U);
    ck_assert_mem_eq(data, OCTETS(0xFF, 0xFF, 0x8A, 0xD0), sizeof data);
    /* 9.1.3: 107, the data sets differ. */
    pkw(OCTETS(0x61, 0xE0, 0, 0, 0, 0, 0, 0), OCTETS(0x71, 0xE0, 0, 0, 0, 0, 0, 107));
}
END_TEST

START_TEST(a_configuration_outside_the_limits_is_refused)
{
    /* 8.1. */
    power_up();
    ck_assert_int_eq(device_kfu_connect(&kfu, slots, 1U), DPF_ERROR_CONFIG);
    ck_assert_int_eq(device_kfu_connect(&kfu, (const dpf_kfu_object[]){PZD, PKW}, 2U), DPF_ERROR_CONFIG);
    ck_assert_int_eq(device_kfu_connect(&kfu, (const dpf_kfu_object[]){PKW, PZD, PZD, PZD, PZD, PZD}, 6U),
                     DPF_ERROR_CONFIG);
    pass(out, 1U);
    ck_assert_int_eq(device_kfu_connect(&kfu, &slots[1], 1U), DPF_OK);
    ck_assert_int_eq(device_kfu_cycle(&kfu, out, 4U, in, 4U, 1000U), DPF_OK);
}
END_TEST

START_TEST(a_fault_raises_the_alarm_of_its_group_unless_p1444_is_off)
{
    /* 7.4: F04nn is 260. */
    power_up();
    kfu.motor.fault = 0x0400U;
    pass(out, 5U);
    ck_assert_uint_eq(device_kfu_alarm(&kfu), 260U);
    set(1444U, 0U);
    ck_assert_uint_eq(device_kfu_alarm(&kfu), 0U);
}
END_TEST

START_TEST(a_controller_can_come_back_and_stop_a_drive_that_ran_on)
{
    /* 7.5: P388 = 0 keeps the operating point. */
    power_up();
    set(412U, 1U);
    set(388U, 0U);
    start();
    device_kfu_disconnect(&kfu);
    pass(NULL, 500U);
    ck_assert_uint_eq(word(2), 0x2000U);
    ck_assert_int_eq(device_kfu_connect(&kfu, slots, 5U), DPF_ERROR_STATE);
    connect();
    command(0x0002U, 0x2000U, 200U);
    ck_assert(DISABLED);
    ck_assert_uint_eq(word(2), 0U);
}
END_TEST

START_TEST(an_ended_connection_trips_the_drive_in_the_next_cycle)
{
    power_up();
    set(412U, 1U);
    start();
    device_kfu_disconnect(&kfu);
    pass(NULL, 1U);
    ck_assert_uint_eq(word(1) & 0x08U, 0x08U);
}
END_TEST

TEST_MAIN(it_is_commissioned_run_tripped_by_the_bus_and_recovered, both_channels_serve_the_examples_of_the_manual,
          a_configuration_outside_the_limits_is_refused, a_fault_raises_the_alarm_of_its_group_unless_p1444_is_off,
          a_controller_can_come_back_and_stop_a_drive_that_ran_on,
          an_ended_connection_trips_the_drive_in_the_next_cycle)
