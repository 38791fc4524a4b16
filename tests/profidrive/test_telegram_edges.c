/* What telegram.h promises for wrong and unusual arguments. */
#include <driveprofile/telegram.h>

#include "support/suite.h"

static dpf_pzd pzd;

START_TEST(the_codec_refuses_a_missing_argument_or_an_unknown_direction)
{
    dpf_octet octets[4] = {0};
    ck_assert_int_eq(dpf_pzd_init(&pzd, DPF_TELEGRAM_1), DPF_OK);
    ck_assert_int_eq(dpf_pzd_decode(NULL, DPF_ACTUALS, octets, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_decode(&pzd, DPF_ACTUALS, NULL, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_decode(&pzd, (dpf_direction)2, octets, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_encode(NULL, DPF_ACTUALS, octets, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_encode(&pzd, DPF_ACTUALS, NULL, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_encode(&pzd, (dpf_direction)2, octets, 4), DPF_ERROR_ARGUMENT);
    ck_assert_uint_eq(dpf_pzd_length(&pzd, (dpf_direction)2), 0);
}
END_TEST

START_TEST(an_unknown_signal_reads_0_and_writes_nothing)
{
    ck_assert_int_eq(dpf_pzd_init(&pzd, DPF_TELEGRAM_1), DPF_OK);
    dpf_pzd_set(&pzd, DPF_SIGNAL_COUNT, UINT32_MAX);
    ck_assert_uint_eq(dpf_pzd_get(&pzd, DPF_SIGNAL_COUNT), 0);
    for (size_t i = 0; i < DPF_PZD_MAX_WORDS; i++) {
        ck_assert(pzd.words[DPF_SETPOINTS][i] == 0U && pzd.words[DPF_ACTUALS][i] == 0U);
    }
}
END_TEST

START_TEST(a_signal_placed_where_it_is_keeps_its_value)
{
    ck_assert_int_eq(dpf_pzd_init(&pzd, DPF_TELEGRAM_1), DPF_OK);
    dpf_pzd_set(&pzd, DPF_SIGNAL_NSOLL_A, 0x1234);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_NSOLL_A, 2), DPF_OK);
    ck_assert_uint_eq(dpf_pzd_get(&pzd, DPF_SIGNAL_NSOLL_A), 0x1234);
}
END_TEST

TEST_MAIN(the_codec_refuses_a_missing_argument_or_an_unknown_direction, an_unknown_signal_reads_0_and_writes_nothing,
          a_signal_placed_where_it_is_keeps_its_value)
