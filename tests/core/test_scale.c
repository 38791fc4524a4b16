#include <driveprofile/drive.h>
#include <driveprofile/scale.h>

#include "support/random.h"
#include "support/suite.h"

/* The compiler's own division. A product of two 32-bit numbers fits into 63 bits, so this is exact on any host. */
static int64_t exact(int64_t value, int64_t from, int64_t to)
{
    if (from == 0) {
        return 0;
    }
    const int64_t product = value * to;
    const int64_t rest = product % from;
    const bool half = 2 * (rest < 0 ? -rest : rest) >= (from < 0 ? -from : from);
    const int64_t away = ((product < 0) != (from < 0)) ? -1 : 1;
    return product / from + (half ? away : 0);
}

static int64_t clamp(int64_t value, int64_t high)
{
    return value > high ? high : (value < -high - 1 ? -high - 1 : value);
}

static void compare(int32_t value, int32_t from, int32_t to)
{
    const int64_t expected = exact(value, from, to);
    ck_assert_msg(dpf_scale(value, from, to) == clamp(expected, INT32_MAX), "%d * %d / %d", value, to, from);
    ck_assert_msg(dpf_scale16(value, from, to) == clamp(expected, INT16_MAX), "%d * %d / %d", value, to, from);
}

static int32_t any_size(random_source *source)
{
    return (int32_t)(random_between(source, INT32_MIN, INT32_MAX) / (INT64_C(1) << random_below(source, 32)));
}

/* Hitachi for N2; ABB FPBA-01 for N4, REF1 and REF2. */
START_TEST(nominal_values_are_those_of_the_manuals)
{
    ck_assert_int_eq(dpf_n2_from(1500, 1500), 0x4000);
    ck_assert_int_eq(dpf_n2_from(-1500, 1500), -0x4000);
    ck_assert_int_eq(dpf_n2_to(0x2000, 5000), 2500);
    ck_assert_int_eq(dpf_n4_from(1500, 1500), 0x40000000);
    ck_assert_int_eq(dpf_n4_to(-0x20000000, 1500), -750);
    ck_assert_int_eq(dpf_ref1_from(1500, 1500), 20000);
    ck_assert_int_eq(dpf_ref1_to(-20000, 1500), -1500);
    ck_assert_int_eq(dpf_ref1_to(13333, 1500), 1000);
    ck_assert_int_eq(dpf_ref2_from(100, 100), 10000);
    ck_assert_int_eq(dpf_ref2_to(-5000, 100), -50);
    /* -0.8 * 16384 is -13107.2. SEW prints 0xCCC5, from a rounded step. */
    ck_assert_uint_eq((uint16_t)dpf_n2_from(-80, 100), 0xCCCD);
}
END_TEST

START_TEST(plus_200_percent_never_wraps)
{
    const int32_t percents[] = {200, 201, 400, 65536, INT32_MAX};
    for (size_t i = 0; i < sizeof percents / sizeof percents[0]; i++) {
        ck_assert_int_eq(dpf_n2_from(percents[i], 100), INT16_MAX);
        ck_assert_int_eq(dpf_n2_from(-percents[i], 100), INT16_MIN);
        ck_assert_int_eq(dpf_n4_from(percents[i], 100), INT32_MAX);
        ck_assert_int_eq(dpf_n4_from(-percents[i], 100), INT32_MIN);
        ck_assert_int_eq(dpf_ref1_from(percents[i], 100), INT16_MAX);
        ck_assert_int_eq(DPF_SPEED_PERCENT(percents[i]), INT32_MAX);
        ck_assert_int_eq(DPF_SPEED_PERCENT(-percents[i]), INT32_MIN);
    }
    /* Here the rounding alone carries the value over the edge. */
    ck_assert_int_eq(dpf_n2_from(INT32_MAX, DPF_NOMINAL_SPEED), INT16_MAX);
    ck_assert_int_eq(dpf_ref2_from(328, 100), INT16_MAX);
}
END_TEST

START_TEST(a_half_rounds_away_from_zero)
{
    ck_assert_int_eq(dpf_scale(1, 2, 1), 1);
    ck_assert_int_eq(dpf_scale(-1, 2, 1), -1);
    ck_assert_int_eq(dpf_scale(5, -2, 1), -3);
    ck_assert_int_eq(dpf_scale(499, 1000, 1), 0);
    ck_assert_int_eq(dpf_scale(-499, 1000, 1), 0);
}
END_TEST

START_TEST(every_mix_of_extremes_is_exact)
{
    const int32_t values[] = {
        INT32_MIN, -INT32_MAX, -0x40000000, -65536, -32769,     -32768,        -3,       -2, -1, 0, 1, 2, 3, 20000,
        32767,     32768,      65535,       65536,  0x40000000, INT32_MAX - 1, INT32_MAX};
    const size_t count = sizeof values / sizeof values[0];
    for (size_t i = 0; i < count * count * count; i++) {
        compare(values[i % count], values[i / count % count], values[i / count / count]);
    }
}
END_TEST

START_TEST(random_values_of_every_size_are_exact)
{
    random_source source = {1};
    for (int i = 0; i < 500000; i++) {
        const int32_t value = any_size(&source);
        const int32_t from = any_size(&source);
        compare(value, from, any_size(&source));
    }
}
END_TEST

START_TEST(every_reference_survives_the_way_to_a_speed_and_back)
{
    for (int32_t word = INT16_MIN; word <= INT16_MAX; word++) {
        ck_assert_int_eq(dpf_n2_to((int16_t)word, DPF_NOMINAL_SPEED), word * INT64_C(65536));
        ck_assert_int_eq(dpf_n2_from(word * 65536, DPF_NOMINAL_SPEED), word);
        ck_assert_int_eq(dpf_ref1_from(dpf_ref1_to((int16_t)word, DPF_NOMINAL_SPEED), DPF_NOMINAL_SPEED), word);
    }
}
END_TEST

TEST_MAIN(nominal_values_are_those_of_the_manuals, plus_200_percent_never_wraps, a_half_rounds_away_from_zero,
          every_mix_of_extremes_is_exact, random_values_of_every_size_are_exact,
          every_reference_survives_the_way_to_a_speed_and_back)
