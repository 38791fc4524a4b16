/* Transitions 0 to 16. Numbers and words are the FEPL-02 manual's; 16 and the option codes are the profile's. */
#include <driveprofile/cia402.h>

#include "support/suite.h"

/* Status words under the mask 0x6F. */
enum {
    NOT_READY = 0x00,
    DISABLED = 0x40,
    READY = 0x21,
    ON = 0x23,
    ENABLED = 0x27,
    QUICK = 0x07,
    REACTING = 0x0F,
    FAULT = 0x08
};

static dpf_cia402_power power;
static dpf_cia402_options options;
static dpf_feedback feedback;

static void power_on(void)
{
    power = (dpf_cia402_power){0};
    options = dpf_cia402_options_default;
    feedback = (dpf_feedback){.powered = true, .enabled = true};
}

static void step(int line, uint16_t control, unsigned state, dpf_action action)
{
    dpf_demand demand;
    const uint16_t status = dpf_cia402_power_step(&power, &options, control, &feedback, &demand);
    ck_assert_msg((status & 0x6FU) == state && demand.action == action, "line %d: status %04X, action %d", line, status,
                  demand.action);
}

#define STEP(control, state, action) step(__LINE__, control, state, DPF_ACTION_##action)

static void get_ready(void)
{
    STEP(0x00, DISABLED, COAST);
    STEP(0x06, READY, COAST);
}

static void start(void)
{
    get_ready();
    STEP(0x0F, ENABLED, RUN);
}

START_TEST(transition_0_power_on_is_not_ready_until_start_up_has_finished)
{
    power_on();
    feedback.powered = false;
    STEP(0x06, NOT_READY, COAST);
}
END_TEST

START_TEST(transition_1_the_end_of_start_up_leads_to_switch_on_disabled)
{
    power_on();
    STEP(0x0F, DISABLED, COAST);
    STEP(0x0F, DISABLED, COAST);
}
END_TEST

START_TEST(transition_2_shutdown_makes_the_drive_ready)
{
    power_on();
    STEP(0x00, DISABLED, COAST);
    STEP(0x07, DISABLED, COAST);
    STEP(0x06, READY, COAST);
}
END_TEST

START_TEST(transition_3_switch_on_leaves_the_power_stage_off)
{
    power_on();
    get_ready();
    STEP(0x07, ON, COAST);
}
END_TEST

START_TEST(transition_4_enable_operation_runs_the_motor)
{
    power_on();
    get_ready();
    STEP(0x07, ON, COAST);
    STEP(0x0F, ENABLED, RUN);
}
END_TEST

START_TEST(transition_3_and_4_are_one_step_when_bit_3_is_set)
{
    power_on();
    get_ready();
    STEP(0x0F, ENABLED, RUN);
}
END_TEST

START_TEST(transition_5_disable_operation_ramps_down_first)
{
    power_on();
    start();
    STEP(0x07, ENABLED, RAMP_STOP);
    feedback.standstill = true;
    STEP(0x07, ON, COAST);
}
END_TEST

START_TEST(transition_6_shutdown_in_switched_on_goes_back_to_ready)
{
    power_on();
    get_ready();
    STEP(0x07, ON, COAST);
    STEP(0x06, READY, COAST);
}
END_TEST

START_TEST(transition_7_quick_stop_or_disable_voltage_in_ready_disables_the_drive)
{
    power_on();
    get_ready();
    STEP(0x02, DISABLED, COAST);
    STEP(0x06, READY, COAST);
    STEP(0x04, DISABLED, COAST);
}
END_TEST

START_TEST(transition_8_shutdown_in_operation_coasts)
{
    power_on();
    start();
    STEP(0x06, READY, COAST);
}
END_TEST

START_TEST(transition_8_ramps_down_first_if_605b_is_1)
{
    power_on();
    options.shutdown = 1;
    start();
    STEP(0x06, ENABLED, RAMP_STOP);
    feedback.standstill = true;
    STEP(0x06, READY, COAST);
}
END_TEST

START_TEST(transition_9_disable_voltage_coasts_at_once_whatever_bit_7_is)
{
    power_on();
    start();
    STEP(0x8D, DISABLED, COAST);
}
END_TEST

START_TEST(transition_10_quick_stop_or_disable_voltage_in_switched_on_disables_the_drive)
{
    power_on();
    get_ready();
    STEP(0x07, ON, COAST);
    STEP(0x03, DISABLED, COAST);
    STEP(0x06, READY, COAST);
    STEP(0x07, ON, COAST);
    STEP(0x05, DISABLED, COAST);
}
END_TEST

START_TEST(transition_11_quick_stop_brakes_whatever_bit_7_is)
{
    power_on();
    start();
    STEP(0x8B, QUICK, QUICK_STOP);
}
END_TEST

START_TEST(transition_12_a_quick_stop_ignores_enable_operation_and_ends_at_rest)
{
    power_on();
    start();
    STEP(0x0B, QUICK, QUICK_STOP);
    STEP(0x0F, QUICK, QUICK_STOP);
    feedback.standstill = true;
    STEP(0x0F, DISABLED, COAST);
    STEP(0x0F, DISABLED, COAST);
}
END_TEST

START_TEST(transition_12_disable_voltage_cuts_a_quick_stop_short)
{
    power_on();
    start();
    STEP(0x0B, QUICK, QUICK_STOP);
    STEP(0x00, DISABLED, COAST);
}
END_TEST

START_TEST(transition_13_a_fault_brakes_by_605e)
{
    power_on();
    options.fault = 1;
    start();
    feedback.fault = 0x2310;
    STEP(0x0F, REACTING, RAMP_STOP);
}
END_TEST

START_TEST(transition_14_the_fault_reaction_ends_at_rest)
{
    power_on();
    start();
    feedback.fault = 0x2310;
    STEP(0x0F, REACTING, QUICK_STOP);
    feedback.fault = 0;
    STEP(0x0F, REACTING, QUICK_STOP);
    feedback.standstill = true;
    STEP(0x0F, FAULT, COAST);
}
END_TEST

START_TEST(transition_15_only_an_edge_after_the_cause_has_gone_resets_a_fault)
{
    power_on();
    feedback.fault = 0x2310;
    STEP(0x00, REACTING, COAST);
    STEP(0x00, FAULT, COAST);
    STEP(0x80, FAULT, COAST);
    feedback.fault = 0;
    STEP(0x80, FAULT, COAST);
    STEP(0x00, FAULT, COAST);
    STEP(0x80, DISABLED, COAST);
}
END_TEST

START_TEST(transition_16_enable_operation_ends_a_quick_stop_that_stays)
{
    power_on();
    options.quick_stop = 6;
    start();
    feedback.standstill = true;
    STEP(0x0B, QUICK, QUICK_STOP);
    STEP(0x0B, QUICK, QUICK_STOP);
    STEP(0x0F, ENABLED, RUN);
}
END_TEST

START_TEST(transition_16_is_closed_once_605a_no_longer_says_stay)
{
    power_on();
    options.quick_stop = 6;
    start();
    STEP(0x0B, QUICK, QUICK_STOP);
    options.quick_stop = 2;
    STEP(0x0F, QUICK, QUICK_STOP);
}
END_TEST

TEST_MAIN(transition_0_power_on_is_not_ready_until_start_up_has_finished,
          transition_1_the_end_of_start_up_leads_to_switch_on_disabled, transition_2_shutdown_makes_the_drive_ready,
          transition_3_switch_on_leaves_the_power_stage_off, transition_4_enable_operation_runs_the_motor,
          transition_3_and_4_are_one_step_when_bit_3_is_set, transition_5_disable_operation_ramps_down_first,
          transition_6_shutdown_in_switched_on_goes_back_to_ready,
          transition_7_quick_stop_or_disable_voltage_in_ready_disables_the_drive,
          transition_8_shutdown_in_operation_coasts, transition_8_ramps_down_first_if_605b_is_1,
          transition_9_disable_voltage_coasts_at_once_whatever_bit_7_is,
          transition_10_quick_stop_or_disable_voltage_in_switched_on_disables_the_drive,
          transition_11_quick_stop_brakes_whatever_bit_7_is,
          transition_12_a_quick_stop_ignores_enable_operation_and_ends_at_rest,
          transition_12_disable_voltage_cuts_a_quick_stop_short, transition_13_a_fault_brakes_by_605e,
          transition_14_the_fault_reaction_ends_at_rest,
          transition_15_only_an_edge_after_the_cause_has_gone_resets_a_fault,
          transition_16_enable_operation_ends_a_quick_stop_that_stays,
          transition_16_is_closed_once_605a_no_longer_says_stay)
