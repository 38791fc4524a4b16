/* The error types are from the FSPS-21's table of fault codes: 4210h is 9005h, and 7510h is 900Bh. */
#include <driveprofile/abb_profinet.h>

#include "support/suite.h"

static dpf_abb_alarms alarms;

static void latch(uint16_t fault)
{
    const dpf_cycle cycle = {.demand = {.fault = fault}};

    alarms.service.serve(&alarms.service, &cycle);
}

static void expect(uint16_t fault, uint16_t type, bool appears)
{
    dpf_abb_alarm alarm;

    ck_assert(dpf_abb_alarms_take(&alarms, &alarm));
    ck_assert(alarm.fault == fault && alarm.error_type == type && alarm.appears == appears);
}

static void expect_none(void)
{
    dpf_abb_alarm alarm = {.fault = 1};

    ck_assert(!dpf_abb_alarms_take(&alarms, &alarm));
    ck_assert_uint_eq(alarm.fault, 1);
}

START_TEST(only_data_with_good_provider_status_passes)
{
    const dpf_octet data[1] = {0};

    for (uint16_t iops = 0; iops < 256; iops++) {
        ck_assert_ptr_eq(dpf_abb_provided(data, iops), iops >= 0x80 ? data : NULL);
    }
}
END_TEST

START_TEST(a_diagnosis_stands_from_the_trip_to_its_acknowledge)
{
    ck_assert_int_eq(dpf_abb_alarms_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_alarms_init(&alarms, NULL), DPF_OK);
    expect_none();
    latch(0x4210);
    expect(0x4210, 0x9005, true);
    latch(0x4210);
    expect_none();
    latch(0);
    expect(0x4210, 0x9005, false);
    expect_none();
}
END_TEST

START_TEST(a_slow_stack_still_hears_of_short_and_repeated_trips)
{
    ck_assert_int_eq(dpf_abb_alarms_init(&alarms, NULL), DPF_OK);
    latch(0x4210);
    latch(0);
    latch(0x7510);
    expect(0x4210, 0x9005, true);
    expect(0x4210, 0x9005, false);
    expect(0x7510, 0x900B, true);
    latch(0);
    latch(0x7510);
    expect(0x7510, 0x900B, false);
    expect(0x7510, 0x900B, true);
    expect_none();
}
END_TEST

START_TEST(p50000_withdraws_the_diagnosis_and_brings_it_back)
{
    dpf_parameter_ref ref;

    ck_assert_int_eq(dpf_abb_alarms_init(&alarms, NULL), DPF_OK);
    ck_assert_int_eq(dpf_parameter_find(&alarms.parameters, 50000, 0, &ref), DPF_ACCESS_OK);
    ck_assert_int_eq(dpf_parameter_write(&ref, 2), DPF_ACCESS_TOO_HIGH);
    latch(0x4210);
    expect(0x4210, 0x9005, true);
    ck_assert_int_eq(dpf_parameter_write(&ref, 1), DPF_ACCESS_OK);
    latch(0x4210);
    expect(0x4210, 0x9005, false);
    latch(0x7510);
    expect_none();
    ck_assert_int_eq(dpf_parameter_write(&ref, 0), DPF_ACCESS_OK);
    latch(0x7510);
    expect(0x7510, 0x900B, true);
}
END_TEST

TEST_MAIN(only_data_with_good_provider_status_passes, a_diagnosis_stands_from_the_trip_to_its_acknowledge,
          a_slow_stack_still_hears_of_short_and_repeated_trips, p50000_withdraws_the_diagnosis_and_brings_it_back)
