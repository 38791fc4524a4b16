/* Words of the FEPL-02 manual's state diagram that a controller meets only when something else stops the drive. */
#include <driveprofile/abbdrives.h>

#include "support/suite.h"

#define OFF2_ACTIVE 0x1227U /* Status bit 4 is clear, and bit 6 not yet set. */

START_TEST(an_off2_that_was_not_sent_is_the_drives_own)
{
    ck_assert_int_eq(dpf_first_reason(dpf_abb_why(0x047F, OFF2_ACTIVE)), DPF_REASON_DRIVE_COAST_STOP);
    ck_assert_uint_eq(dpf_abb_why(0x047D, OFF2_ACTIVE) & DPF_REASON_BIT(DPF_REASON_DRIVE_COAST_STOP), 0);
}
END_TEST

START_TEST(during_off2_no_start_is_sent_and_no_stop_is_softened)
{
    ck_assert_uint_eq(dpf_abb_rules.next_control(DPF_GOAL_RUN, 0x047F, OFF2_ACTIVE) & 1U, 0);
    ck_assert_uint_eq(dpf_abb_rules.next_control(DPF_GOAL_COAST, 0x047F, OFF2_ACTIVE) & 2U, 0);
}
END_TEST

START_TEST(off2_counts_as_off_only_once_operation_has_ended)
{
    ck_assert_int_eq(dpf_abb_rules.phase_of(0x047F, OFF2_ACTIVE), DPF_PHASE_QUICK_STOP);
    ck_assert_int_eq(dpf_abb_rules.phase_of(0x047F, 0x1220), DPF_PHASE_INHIBITED);
}
END_TEST

START_TEST(a_dead_bus_is_not_taken_for_off2)
{
    ck_assert_int_ne(dpf_abb_state_of(0), DPF_ABB_OFF2_ACTIVE);
    ck_assert_int_eq(dpf_abb_rules.phase_of(0x047E, 0), DPF_PHASE_UNKNOWN);
}
END_TEST

TEST_MAIN(an_off2_that_was_not_sent_is_the_drives_own, during_off2_no_start_is_sent_and_no_stop_is_softened,
          off2_counts_as_off_only_once_operation_has_ended, a_dead_bus_is_not_taken_for_off2)
