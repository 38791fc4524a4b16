/* The KFU manual's 10 and 10.2.4. 100 % speed is 50 Hz. */
#include <stdlib.h>

#include "statemachine_kfu/kfu_rig.h"
#include "support/random.h"

static kfu_rig rig;

/* The demanded speed in 0.01 Hz. */
static long demanded(int16_t reference)
{
    rig.reference = reference;
    kfu_send(&rig, 0x0F, 1);
    const double frequency = rig.motor.demand.speed * 5000.0 / DPF_NOMINAL_SPEED;
    return (long)(frequency + (frequency < 0 ? -0.5 : 0.5));
}

START_TEST(half_of_a_60_hz_reference_is_30_hz)
{
    kfu_begin(&rig);
    kfu_set(&rig, 390, 1, 6000);
    rig.reference = 0x2000;
    kfu_run(&rig);
    ck_assert_int_eq(demanded(0x2000), 3000);
    ck_assert_int_eq(kfu_get(&rig, 282), 3000);
    ck_assert_uint_eq(rig.kfu.reply[1], 0x2000);
    kfu_set(&rig, 390, 1, 0);
    kfu_set(&rig, 375, 1, 4000);
    ck_assert_int_eq(demanded(INT16_MIN), -8000);
    kfu_set(&rig, 419, 1, 7000);
    ck_assert_int_eq(demanded(INT16_MIN), -7000);
}
END_TEST

START_TEST(p434_selects_or_adds_and_the_minimum_remembers_its_sign)
{
    kfu_begin(&rig);
    rig.reference = 0;
    kfu_run(&rig);
    ck_assert_int_eq(demanded(0), 0);
    rig.kfu.internal_reference = 1000;
    kfu_set(&rig, 418, 1, 350);
    kfu_set(&rig, 434, 1, 2);
    ck_assert_int_eq(demanded(0), 350);
    ck_assert_int_eq(demanded(-1), -350);
    ck_assert_int_eq(demanded(0), -350);
    kfu_set(&rig, 434, 1, 1);
    ck_assert_int_eq(demanded(-0x2000), 1000);
    kfu_set(&rig, 434, 1, 3);
    ck_assert_int_eq(demanded(-0x2000), -1500);
    ck_assert_int_eq(kfu_get(&rig, 283), -1500);
    ck_assert_int_eq(kfu_get(&rig, 228), 1000);
}
END_TEST

START_TEST(target_reached_has_the_tolerance_of_p549)
{
    kfu_begin(&rig);
    kfu_set(&rig, 549, 0, 1000); /* 10 Hz, so from 0.8 s on. */
    kfu_send(&rig, 0x00, 1);
    kfu_send(&rig, 0x0F, 798);
    ck_assert_uint_eq(rig.kfu.reply[0], 0x0237);
    kfu_send(&rig, 0x0F, 5);
    ck_assert_uint_eq(rig.kfu.reply[0], 0x0637);
}
END_TEST

START_TEST(p414_or_the_inputs_select_the_data_set)
{
    kfu_begin(&rig);
    kfu_set(&rig, 375, 4, 2000);
    kfu_run(&rig);
    rig.motor.terminals = DPF_KFU_IN_DATA_SET_1 | DPF_KFU_IN_DATA_SET_2;
    ck_assert_int_eq(demanded(0x4000), 2000);
    ck_assert_int_eq(kfu_get(&rig, 249), 4);
    kfu_set(&rig, 414, 0, 2);
    ck_assert_int_eq(demanded(0x4000), 5000);
    kfu_set(&rig, 414, 0, 5);
    kfu_send(&rig, 0x0F, 5);
    ck_assert_int_eq(kfu_get(&rig, 249), 2);
    kfu_send(&rig, 0x00, 2);
    ck_assert_int_eq(kfu_get(&rig, 249), 4);
    ck_assert_int_eq(kfu_write(&rig, 414, 0, 6), DPF_ACCESS_TOO_HIGH);
    ck_assert_int_eq(kfu_write(&rig, 249, 0, 1), DPF_ACCESS_READ_ONLY);
}
END_TEST

/* The rounding that scale.h states, in plain 64-bit arithmetic. */
static int64_t rounded(int64_t dividend, int64_t divisor)
{
    return (dividend + (dividend < 0 ? -(divisor / 2) : divisor / 2)) / divisor;
}

static int64_t between(int64_t value, int64_t low, int64_t high)
{
    return value < low ? low : (value > high ? high : value);
}

/* The ends of the range come often. */
static int32_t pick(random_source *random, int32_t low, int32_t high)
{
    const int64_t span = (int64_t)high - low;
    return (int32_t)between(low - span / 8 + random_below(random, (uint32_t)(span + span / 4)), low, high);
}

START_TEST(any_frequencies_are_scaled_exactly_before_the_rounding)
{
    random_source random = {1};
    for (int i = 0; i < 20000; i++) {
        const int32_t nominal = pick(&random, 1000, 100000);
        dpf_kfu_device kfu;
        dpf_kfu_settings *const settings = &kfu.settings;
        dpf_feedback motor = {.powered = true, .enabled = true};
        dpf_demand demand;
        ck_assert_int_eq(dpf_kfu_init(&kfu, &(dpf_kfu_config){.nominal_frequency = nominal}), DPF_OK);
        (void)dpf_kfu_step(&kfu, &(dpf_kfu_setpoints){.control = 0x06}, &motor, 1000, &demand);

        const int64_t basis = settings->rated_frequency[0] = pick(&random, 1000, 100000);
        const int64_t min = settings->min_frequency[0] = pick(&random, 0, 9999);
        const int64_t max = settings->max_frequency[0] = pick(&random, 0, 99999);
        const int64_t internal = kfu.internal_reference = i % 2 == 0 ? 0 : pick(&random, -100000, 100000);
        const int64_t word = pick(&random, INT16_MIN, INT16_MAX);
        settings->tolerance = (uint16_t)pick(&random, 1, 2000);

        const int64_t whole = DPF_NOMINAL_SPEED;
        const int64_t sum = internal == 0 ? rounded(word * basis * 0x10000, nominal)
                                          : rounded((internal + rounded(word * basis, 0x4000)) * whole, nominal);
        const int64_t raised = between(sum < 0 ? -sum : sum, rounded(min * whole, nominal), INT64_MAX);
        const int64_t size = between(raised, 0, between(rounded(max * whole, nominal), 0, INT32_MAX));
        const int64_t window = rounded(max * settings->tolerance * whole, nominal * INT64_C(10000));
        const int64_t off = between(window, 0, INT32_MAX) + (i / 2) % 2;
        motor.speed = (int32_t)(sum < 0 ? between(off - size, INT32_MIN, INT32_MAX) : size - off);

        const uint16_t status = dpf_kfu_step(&kfu, &(dpf_kfu_setpoints){.control = 0x0F, .reference = (int16_t)word},
                                             &motor, 1000, &demand);
        const int64_t actual = rounded(rounded((int64_t)motor.speed * nominal, basis), 0x10000);
        ck_assert_int_eq(demand.speed, sum < 0 ? -size : size);
        ck_assert_uint_eq(kfu.reply[1], (uint16_t)between(actual, INT16_MIN, INT16_MAX));
        ck_assert_uint_eq(
            status, llabs((int64_t)motor.speed - demand.speed) <= between(window, 0, INT32_MAX) ? 0x0637U : 0x0237U);
    }
}
END_TEST

TEST_MAIN(any_frequencies_are_scaled_exactly_before_the_rounding, half_of_a_60_hz_reference_is_30_hz,
          p434_selects_or_adds_and_the_minimum_remembers_its_sign, target_reached_has_the_tolerance_of_p549,
          p414_or_the_inputs_select_the_data_set)
