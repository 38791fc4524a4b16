/* Control words of STÖBER's standard machine for goals that do not fit the drive's state. */
#include <driveprofile/stoeber.h>

#include "support/suite.h"

#define COMMANDS (DPF_STOEBER_CW_ENABLE | DPF_STOEBER_CW_FAULT_RESET | DPF_STOEBER_CW_QUICK_STOP)

START_TEST(an_unknown_goal_takes_the_enable_away)
{
    const uint16_t control = DPF_STOEBER_CW_TOGGLE | DPF_STOEBER_CW_ENABLE;
    for (uint16_t status = 0; status <= 0xFFU; status++) {
        ck_assert_uint_eq(dpf_stoeber_rules.next_control((dpf_goal)99, control, status) & COMMANDS, 0);
    }
}
END_TEST

START_TEST(a_reset_gives_an_edge_only_in_a_fault_and_never_enables)
{
    for (uint16_t status = 0; status <= 0xFFU; status++) {
        const uint16_t first = dpf_stoeber_rules.next_control(DPF_GOAL_RESET, DPF_STOEBER_CW_TOGGLE, status);
        const uint16_t second = dpf_stoeber_rules.next_control(DPF_GOAL_RESET, first, status);
        ck_assert(((first & DPF_STOEBER_CW_FAULT_RESET) != 0U) == (dpf_stoeber_state_of(status) == DPF_STOEBER_FAULT));
        ck_assert_uint_eq(second & DPF_STOEBER_CW_FAULT_RESET, 0);
        ck_assert_uint_eq((first | second) & DPF_STOEBER_CW_ENABLE, 0);
    }
}
END_TEST

START_TEST(why_blames_the_enable_input_only_if_the_word_asks_to_run)
{
    const uint16_t idle = DPF_STOEBER_SW_AXIS_ACTIVE;
    ck_assert_uint_eq(dpf_stoeber_rules.why(DPF_STOEBER_CW_ENABLE, idle), DPF_REASON_BIT(DPF_REASON_NO_ENABLE));
    ck_assert_uint_eq(dpf_stoeber_rules.why(0, idle), DPF_REASON_BIT(DPF_REASON_OPERATION_DISABLED));
    ck_assert_uint_eq(dpf_stoeber_rules.why(DPF_STOEBER_CW_ENABLE, idle | DPF_STOEBER_SW_ENABLED), 0);
}
END_TEST

START_TEST(a_quick_stop_that_the_word_does_not_ask_for_is_the_drives_or_a_fault_reaction)
{
    const uint16_t braking = DPF_STOEBER_SW_AXIS_ACTIVE | DPF_STOEBER_SW_QUICK_STOP;
    const uint16_t reacting = braking | DPF_STOEBER_SW_FAULT;
    ck_assert_uint_eq(dpf_stoeber_rules.why(DPF_STOEBER_CW_ENABLE, braking),
                      DPF_REASON_BIT(DPF_REASON_DRIVE_QUICK_STOP));
    ck_assert_uint_eq(dpf_stoeber_rules.why(DPF_STOEBER_CW_ENABLE, reacting), DPF_REASON_BIT(DPF_REASON_FAULT));
    ck_assert_int_eq(dpf_stoeber_rules.phase_of(DPF_STOEBER_CW_ENABLE, braking), DPF_PHASE_QUICK_STOP);
    ck_assert_int_eq(dpf_stoeber_rules.phase_of(DPF_STOEBER_CW_ENABLE, reacting), DPF_PHASE_FAULT_REACTION);
}
END_TEST

TEST_MAIN(an_unknown_goal_takes_the_enable_away, a_reset_gives_an_edge_only_in_a_fault_and_never_enables,
          why_blames_the_enable_input_only_if_the_word_asks_to_run,
          a_quick_stop_that_the_word_does_not_ask_for_is_the_drives_or_a_fault_reaction)
