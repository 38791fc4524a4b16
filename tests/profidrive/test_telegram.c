#include "reference/profidrive_rig.h"
#include "support/suite.h"

START_TEST(every_type_has_the_length_of_the_manual)
{
    /* Siemens' telegram list, and the PPO table of the FPBA-01 manual. */
    static const size_t lengths[] = {4, 8, 12, 20, 4, 12, 28, 20, 32, 24};
    static const bool pkw[] = {false, false, true, true, false, false, true, false, true, false};
    for (int type = DPF_TELEGRAM_1; type <= DPF_TELEGRAM_PPO8; type++) {
        dpf_pzd pzd;
        ck_assert_int_eq(dpf_pzd_init(&pzd, (dpf_telegram)type), DPF_OK);
        ck_assert_int_eq(pzd.has_pkw, pkw[type - DPF_TELEGRAM_1]);
        ck_assert_uint_eq(dpf_pzd_length(&pzd, DPF_SETPOINTS), lengths[type - DPF_TELEGRAM_1]);
        ck_assert_uint_eq(dpf_pzd_length(&pzd, DPF_ACTUALS), lengths[type - DPF_TELEGRAM_1]);
    }
}
END_TEST

START_TEST(telegram_2_carries_32_bit_speeds_high_word_first)
{
    const dpf_profidrive_config config = {.telegram = DPF_TELEGRAM_2};
    drive_rig r;
    rig_profidrive(&r, &config);
    r.setpoints[2] = 0x5678;
    rig_turn(&r, -2);
    rig_start(&r, 0x1234);
    ck_assert_int_eq(r.demand.speed, 0x12345678);
    ck_assert_int_eq(r.actuals[1], 0xFFFF);
    ck_assert_int_eq(r.actuals[2], 0xFFFE);
}
END_TEST

START_TEST(free_words_belong_to_the_application)
{
    const dpf_profidrive_config config = {.telegram = DPF_TELEGRAM_PPO7};
    drive_rig r;
    rig_profidrive(&r, &config);
    for (uint16_t i = 2; i < 12U; i++) {
        r.setpoints[i] = (uint16_t)(0xA100U + i);
        r.profidrive.pzd.words[DPF_ACTUALS][i] = (uint16_t)(0xB200U + i);
    }
    rig_start(&r, 0x2000);
    for (uint16_t i = 2; i < 12U; i++) {
        ck_assert_int_eq(r.profidrive.pzd.words[DPF_SETPOINTS][i], 0xA100 + i);
        ck_assert_int_eq(r.actuals[i], 0xB200 + i);
    }
}
END_TEST

START_TEST(a_placed_signal_takes_out_what_it_overlaps)
{
    dpf_pzd pzd;
    ck_assert_int_eq(dpf_pzd_init(&pzd, DPF_TELEGRAM_2), DPF_OK);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_NSOLL_A, 3), DPF_OK);
    ck_assert_int_eq(pzd.places[DPF_SIGNAL_NSOLL_B], 0);
    ck_assert_int_eq(pzd.places[DPF_SIGNAL_NIST_B], 2);
    ck_assert_int_eq(pzd.places[DPF_SIGNAL_STW2], 4);
    dpf_pzd_set(&pzd, DPF_SIGNAL_NSOLL_A, 0xABCD1234U);
    dpf_pzd_set(&pzd, DPF_SIGNAL_NSOLL_B, 0xFFFFFFFFU);
    ck_assert_int_eq(pzd.words[DPF_SETPOINTS][1], 0);
    ck_assert_int_eq(pzd.words[DPF_SETPOINTS][2], 0x1234);
    ck_assert_int_eq(dpf_pzd_get(&pzd, DPF_SIGNAL_NSOLL_B), 0);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_NSOLL_A, 0), DPF_OK);
    ck_assert_int_eq(dpf_pzd_get(&pzd, DPF_SIGNAL_NSOLL_A), 0);
}
END_TEST

START_TEST(a_bad_place_is_refused_and_changes_nothing)
{
    dpf_pzd pzd;
    ck_assert_int_eq(dpf_pzd_init(&pzd, DPF_TELEGRAM_2), DPF_OK);
    const dpf_pzd before = pzd;
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_NSOLL_B, 4), DPF_ERROR_SPACE);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_NSOLL_B, 0xFFFF), DPF_ERROR_SPACE);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_NSOLL_A, 1), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_STW1, 2), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_ZSW1, 0), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_pzd_place(&pzd, DPF_SIGNAL_COUNT, 2), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_place(NULL, DPF_SIGNAL_STW2, 2), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_init(&pzd, (dpf_telegram)(DPF_TELEGRAM_20 + 1)), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_init(NULL, DPF_TELEGRAM_1), DPF_ERROR_ARGUMENT);
    ck_assert_mem_eq(pzd.places, before.places, sizeof pzd.places);
}
END_TEST

START_TEST(a_ppo_1_is_read_and_written_behind_its_parameter_channel)
{
    /* FPBA-01: read P918. */
    const dpf_octet printed[13] = {0x13, 0x96, 0, 0, 0, 0, 0, 0, 0x04, 0x7F, 0x34, 0x15};
    dpf_octet written[13] = {0x13, 0x96};
    dpf_pzd pzd;
    ck_assert_int_eq(dpf_pzd_init(&pzd, DPF_TELEGRAM_PPO1), DPF_OK);
    ck_assert_int_eq(dpf_pzd_decode(&pzd, DPF_SETPOINTS, printed, 11), DPF_ERROR_LENGTH);
    ck_assert_int_eq(dpf_pzd_decode(&pzd, DPF_SETPOINTS, printed, 13), DPF_ERROR_LENGTH);
    ck_assert_int_eq(dpf_pzd_decode(&pzd, DPF_SETPOINTS, NULL, 12), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_decode(&pzd, (dpf_direction)2, printed, 12), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pzd_get(&pzd, DPF_SIGNAL_STW1), 0);
    ck_assert_int_eq(dpf_pzd_decode(&pzd, DPF_SETPOINTS, printed, 12), DPF_OK);
    ck_assert_int_eq(dpf_pzd_get(&pzd, DPF_SIGNAL_STW1), 0x047F);
    ck_assert_int_eq(dpf_pzd_get(&pzd, DPF_SIGNAL_NSOLL_A), 0x3415);
    ck_assert_int_eq(dpf_pzd_encode(&pzd, DPF_SETPOINTS, written, 11), DPF_ERROR_SPACE);
    ck_assert_int_eq(dpf_pzd_encode(&pzd, DPF_SETPOINTS, NULL, 12), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(written[8], 0);
    ck_assert_int_eq(dpf_pzd_encode(&pzd, DPF_SETPOINTS, written, 13), DPF_OK);
    ck_assert_mem_eq(written, printed, sizeof printed);
}
END_TEST

/* Siemens' telegram list, the G220 manual and Festo's edcon. A signal that is not named has no place. */
START_TEST(each_standard_telegram_has_its_signals_and_no_others)
{
    static const struct {
        dpf_telegram type;
        int places[DPF_SIGNAL_COUNT];
    } rows[] = {
        {DPF_TELEGRAM_1, {1, 1, [DPF_SIGNAL_NSOLL_A] = 2, [DPF_SIGNAL_NIST_A] = 2}},
        {DPF_TELEGRAM_2,
         {1, 1, [DPF_SIGNAL_NSOLL_B] = 2, [DPF_SIGNAL_STW2] = 4, [DPF_SIGNAL_NIST_B] = 2, [DPF_SIGNAL_ZSW2] = 4}},
        {DPF_TELEGRAM_9,
         {1, 1, [DPF_SIGNAL_SATZANW] = 2, [DPF_SIGNAL_STW2] = 3, [DPF_SIGNAL_XSOLL_A] = 4, [DPF_SIGNAL_VELOCITY_A] = 6,
          [DPF_SIGNAL_MDI_ACC] = 8, [DPF_SIGNAL_MDI_DEC] = 9, [DPF_SIGNAL_MDI_MOD] = 10, [DPF_SIGNAL_AKTSATZ] = 2,
          [DPF_SIGNAL_ZSW2] = 3, [DPF_SIGNAL_XIST_A] = 4}},
        {DPF_TELEGRAM_20,
         {1, 1, [DPF_SIGNAL_NSOLL_A] = 2, [DPF_SIGNAL_NIST_A] = 2, [DPF_SIGNAL_IAIST] = 3, [DPF_SIGNAL_MIST] = 4,
          [DPF_SIGNAL_PIST] = 5, [DPF_SIGNAL_MELD_NAMUR] = 6}},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        dpf_pzd pzd;
        ck_assert_int_eq(dpf_pzd_init(&pzd, rows[i].type), DPF_OK);
        for (size_t signal = 0; signal < DPF_SIGNAL_COUNT; signal++) {
            ck_assert_int_eq(pzd.places[signal], rows[i].places[signal]);
        }
    }
}
END_TEST

TEST_MAIN(every_type_has_the_length_of_the_manual, telegram_2_carries_32_bit_speeds_high_word_first,
          free_words_belong_to_the_application, a_placed_signal_takes_out_what_it_overlaps,
          a_bad_place_is_refused_and_changes_nothing, a_ppo_1_is_read_and_written_behind_its_parameter_channel,
          each_standard_telegram_has_its_signals_and_no_others)
