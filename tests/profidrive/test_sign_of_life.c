/* The count is from ifm and TR, the error counter from Kollmorgen and Beckhoff, the start from Baumer. */
#include "reference/profidrive_rig.h"
#include "support/suite.h"

static uint16_t sign(unsigned telegram)
{
    return (uint16_t)(((telegram % 15U) + 1U) << 12U);
}

/* One letter a telegram: r is right, w is a wrong value, - never arrives. Returns where it is lost, or -1. */
static int lost_at(const char *telegrams, uint16_t tolerance)
{
    dpf_sign_of_life monitor = {0};
    for (unsigned i = 0; telegrams[i] != 0; i++) {
        if (telegrams[i] != '-' && !dpf_sign_of_life_check(&monitor, telegrams[i] == 'r' ? sign(i) : 0U, tolerance)) {
            return (int)i;
        }
    }
    return -1;
}

START_TEST(it_counts_from_1_to_15_and_keeps_the_other_bits)
{
    uint16_t word = 0x0ABC;
    for (unsigned i = 0; i < 40U; i++) {
        word = dpf_sign_of_life_next(word);
        ck_assert_int_eq(word, sign(i) | 0x0ABC);
    }
}
END_TEST

START_TEST(supervision_begins_with_the_first_value_that_is_not_zero)
{
    ck_assert_int_eq(lost_at("wwwwwrrrrrrrrrrrrrrrrrrrr", DPF_SIGN_OF_LIFE_STRICT), -1);
}
END_TEST

START_TEST(one_damaged_or_missing_telegram_is_tolerated_by_default)
{
    ck_assert_int_eq(lost_at("rrwrrrr", 0), -1);
    ck_assert_int_eq(lost_at("rr-rrrr", 0), -1);
    ck_assert_int_eq(lost_at("rrww", 0), 3);
}
END_TEST

START_TEST(ten_right_values_make_up_for_a_wrong_one)
{
    ck_assert_int_eq(lost_at("rwrrrrrrrrrrw", 1), -1);
    ck_assert_int_eq(lost_at("rwrrrrrrrrrw", 1), 11);
}
END_TEST

START_TEST(right_values_earn_no_credit)
{
    ck_assert_int_eq(lost_at("rrrrrrrrrrrrrrrrrrrrrrrrrrrrrrww", 1), 31);
}
END_TEST

START_TEST(the_tolerance_is_the_number_of_wrong_values_in_a_row)
{
    ck_assert_int_eq(lost_at("rwwww", 3), 4);
    ck_assert_int_eq(lost_at("rw", DPF_SIGN_OF_LIFE_STRICT), 1);
    ck_assert_int_eq(lost_at("rwwwwwwww", DPF_SIGN_OF_LIFE_OFF), -1);
}
END_TEST

START_TEST(the_device_answers_once_the_controller_counts_whatever_bit_10_says)
{
    const dpf_profidrive_config config = {.telegram = DPF_TELEGRAM_2, .bit10 = DPF_BIT10_IGNORE_TELEGRAM};
    drive_rig r;
    rig_profidrive(&r, &config);
    (void)rig_hold(&r, 0);
    ck_assert_int_eq(r.actuals[3], 0);
    for (unsigned i = 0; i < 40U; i++) {
        r.setpoints[3] = sign(i + 6U);
        ck_assert_int_eq(rig_send(&r, 0x0000), 0x0240);
        ck_assert_int_eq(r.actuals[3], sign(i));
    }
}
END_TEST

START_TEST(a_frozen_controller_trips_the_drive_until_it_counts_and_acknowledges)
{
    const dpf_profidrive_config config = {.telegram = DPF_TELEGRAM_2};
    unsigned n = 0;
    drive_rig r;
    rig_profidrive(&r, &config);
    rig_start(&r, 0x2000);
    while (n < 20U) {
        r.setpoints[3] = sign(n++);
        ck_assert_int_eq(rig_send(&r, 0x047F), 0x0237);
        /* A cycle without a telegram is no wrong value. */
        ck_assert_int_eq(rig_wait(&r, 1000), 0x0237);
    }
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0237);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0238);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    ck_assert_int_eq(r.demand.fault, DPF_FAULT_SIGN_OF_LIFE);
    while (n < 80U) {
        r.setpoints[3] = sign(n++);
        ck_assert_int_eq(rig_send(&r, 0x047F), 0x0238);
    }
    while (n < 90U) {
        r.setpoints[3] = sign(n++);
        ck_assert_int_eq(rig_send(&r, 0x04FF), 0x0270);
    }
}
END_TEST

TEST_MAIN(it_counts_from_1_to_15_and_keeps_the_other_bits, supervision_begins_with_the_first_value_that_is_not_zero,
          one_damaged_or_missing_telegram_is_tolerated_by_default, ten_right_values_make_up_for_a_wrong_one,
          right_values_earn_no_credit, the_tolerance_is_the_number_of_wrong_values_in_a_row,
          the_device_answers_once_the_controller_counts_whatever_bit_10_says,
          a_frozen_controller_trips_the_drive_until_it_counts_and_acknowledges)
