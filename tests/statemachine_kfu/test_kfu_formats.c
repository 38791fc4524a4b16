/* The KFU manual's chapters 8.1, 9.3.1, 9.3.3 and 9.4. */
#include <driveprofile/kfu_codes.h>
#include <driveprofile/kfu_process_data.h>
#include <driveprofile/octets.h>

#include "support/suite.h"

static int64_t clamped(int64_t value, int64_t most)
{
    if (value > most) {
        return most;
    }
    return value < -most - 1 ? -most - 1 : value;
}

static int64_t nearest(int64_t dividend, int64_t divisor)
{
    return (dividend + (dividend < 0 ? -divisor / 2 : divisor / 2)) / divisor;
}

START_TEST(a_boolean_is_all_zeros_or_all_ones)
{
    ck_assert(dpf_kfu_boolean_from(false) == 0x0000 && dpf_kfu_boolean_from(true) == 0xFFFF);
    ck_assert(dpf_kfu_boolean_to(0xFFFF) && !dpf_kfu_boolean_to(0) && !dpf_kfu_boolean_to(1));
}
END_TEST

START_TEST(percent_has_a_factor_of_100_and_ends_at_300)
{
    ck_assert_uint_eq((uint16_t)dpf_kfu_percent_from(-300, 100), 0x8AD0);
    ck_assert_int_eq(dpf_kfu_percent_from(0, 100), 0);
    ck_assert_int_eq(dpf_kfu_percent_from(300, 100), 0x7530);
    ck_assert_int_eq(dpf_kfu_percent_from(301, 100), 30000);
    ck_assert_int_eq(dpf_kfu_percent_from(INT32_MIN, 1), -30000);
    ck_assert_int_eq(dpf_kfu_percent_to(dpf_signed16(0x8AD0), 100), -300);
    ck_assert_int_eq(dpf_kfu_percent_to(0x7530, 100), 300);
    ck_assert_int_eq(dpf_kfu_percent_to(INT16_MAX, 100), 300);
    ck_assert_int_eq(dpf_kfu_percent_to(INT16_MIN, 100), -300);
}
END_TEST

START_TEST(current_and_torque_are_scaled_to_2_to_the_13_and_the_pdp_current_to_2_to_the_14)
{
    ck_assert_int_eq(dpf_kfu_current_from(125, 125), 0x2000);
    ck_assert_int_eq(dpf_kfu_current_from(500, 125), INT16_MAX);
    ck_assert_int_eq(dpf_kfu_current_to(-0x1000, 120), -60);
    ck_assert_int_eq(dpf_kfu_torque_from(-125, 125), -0x2000);
    ck_assert_int_eq(dpf_kfu_torque_to(0x2000, 125), 125);
    ck_assert_int_eq(dpf_n2_from(125, 125), 0x4000);
}
END_TEST

START_TEST(the_manuals_long_frequencies_are_truncated_toward_zero)
{
    ck_assert_uint_eq((uint32_t)dpf_kfu_frequency_from(5000), 0x01999999);
    ck_assert_uint_eq((uint32_t)dpf_kfu_frequency_from(-8000), 0xFD70A3D8);
    ck_assert_int_eq(dpf_kfu_frequency_to(0x01999999), 5000);
    ck_assert_int_eq(dpf_kfu_frequency_to(dpf_signed32(0xFD70A3D8)), -8000);
    ck_assert_int_eq(dpf_kfu_frequency_from(INT32_MAX), INT32_MAX);
    ck_assert_int_eq(dpf_kfu_frequency_from(INT32_MIN), INT32_MIN);
}
END_TEST

START_TEST(every_frequency_follows_the_formula_and_comes_back)
{
    for (int32_t f = -400000; f <= 400000; f++) {
        const int32_t bus = dpf_kfu_frequency_from(f);
        ck_assert_int_eq(bus, clamped(f * INT64_C(0x80000000) / 400000, INT32_MAX));
        ck_assert_int_eq(dpf_kfu_frequency_to(bus), f);
    }
}
END_TEST

START_TEST(a_pdp_word_is_a_fraction_of_its_reference)
{
    ck_assert_int_eq(dpf_kfu_pdp_to(0x4000, 5000), 0x01999999);
    ck_assert_uint_eq((uint32_t)dpf_kfu_pdp_to(dpf_signed16(0xC000), 8000), 0xFD70A3D8);
    ck_assert_int_eq(dpf_kfu_pdp_from(0x01999999, 5000), 0x4000);
    ck_assert_uint_eq((uint16_t)dpf_kfu_pdp_from(dpf_signed32(0xFD70A3D8), 8000), 0xC000);
    ck_assert(dpf_kfu_pdp_from(1000, 0) == 0 && dpf_kfu_pdp_to(1000, 0) == 0);
    ck_assert_int_eq(dpf_kfu_pdp_to(INT16_MIN, UINT32_MAX), INT32_MIN);
}
END_TEST

START_TEST(every_pdp_word_follows_the_formula_both_ways)
{
    static const uint32_t references[] = {1, 7, 5000, 99999, 400000};
    for (size_t i = 0; i < sizeof references / sizeof references[0]; i++) {
        const int64_t reference = references[i];
        for (int32_t word = INT16_MIN; word <= INT16_MAX; word++) {
            const int32_t frequency = word * (i % 2 == 0 ? 65536 : 13);
            ck_assert_int_eq(dpf_kfu_pdp_to((int16_t)word, references[i]),
                             clamped(word * reference * 0x20000 / 400000, INT32_MAX));
            ck_assert_int_eq(dpf_kfu_pdp_from(frequency, references[i]),
                             clamped(nearest(frequency * INT64_C(400000), reference * 0x20000), INT16_MAX));
        }
    }
}
END_TEST

START_TEST(a_configuration_has_pkw_only_in_slot_1_some_pzd_and_at_most_24_octets)
{
    dpf_kfu_object slots[8];
    unsigned accepted = 0;
    for (unsigned count = 0; count <= 8; count++) {
        for (unsigned pkw = 0; pkw < (1U << count); pkw++) {
            unsigned octets = 0;
            unsigned pzd = 0;
            for (unsigned i = 0; i < count; i++) {
                const bool is_pkw = ((pkw >> i) & 1U) != 0;
                slots[i] = is_pkw ? DPF_KFU_OBJECT_PKW : DPF_KFU_OBJECT_PZD;
                octets += is_pkw ? 8U : 4U;
                pzd += is_pkw ? 0U : 1U;
            }
            const bool good = pkw <= 1 && pzd >= 1 && octets <= 24;
            ck_assert_uint_eq(dpf_kfu_configuration_fault(slots, count), good ? 0 : 0x2750);
            accepted += good ? 1U : 0U;
        }
    }
    ck_assert_uint_eq(accepted, 6 + 4);
    slots[0] = (dpf_kfu_object)2;
    ck_assert_uint_eq(dpf_kfu_configuration_fault(slots, 1), DPF_KFU_FAULT_CONFIGURATION);
    ck_assert_uint_eq(dpf_kfu_configuration_fault(NULL, 1), DPF_KFU_FAULT_CONFIGURATION);
}
END_TEST

TEST_MAIN(a_boolean_is_all_zeros_or_all_ones, percent_has_a_factor_of_100_and_ends_at_300,
          current_and_torque_are_scaled_to_2_to_the_13_and_the_pdp_current_to_2_to_the_14,
          the_manuals_long_frequencies_are_truncated_toward_zero, every_frequency_follows_the_formula_and_comes_back,
          a_pdp_word_is_a_fraction_of_its_reference, every_pdp_word_follows_the_formula_both_ways,
          a_configuration_has_pkw_only_in_slot_1_some_pzd_and_at_most_24_octets)
