/* E200's bits are from STÖBER ID 441896.05, p. 27; the transitions are those that stoeber.h promises. */
#include "statemachine_kfu/stoeber_device_rig.h"

START_TEST(a_start_needs_enable_low_first)
{
    power_on(NULL);
    silence(5);
    ck_assert_uint_eq(send(0x01), 0x20);
    ck_assert_uint_eq(get(E48), 1);
    ck_assert_uint_eq(send(0x80), 0xA0);
    ck_assert_uint_eq(get(E48), 2);
    ck_assert_uint_eq(send(0x41), 0x21);
    ck_assert_int_eq(demand.speed, DPF_NOMINAL_SPEED / 2);
    ck_assert_uint_eq(demand.vendor_bits, 0x40);
    ck_assert_uint_eq(send(0x00), 0x20);
    ck_assert_int_eq(demand.action, DPF_ACTION_COAST);
    ck_assert_uint_eq(send(0x05), 0x20);
    ck_assert_uint_eq(send(0x01), 0x20);
}
END_TEST

START_TEST(ending_a_quick_stop_resumes_and_a45_waits_for_rest)
{
    power_on(NULL);
    start();
    ck_assert_uint_eq(send(0x05), 0x24);
    ck_assert_uint_eq(get(E48), 7);
    ck_assert_uint_eq(send(0x01), 0x21);
    ck_assert_int_eq(set(A(45), 0, 1), DPF_ACCESS_OK);
    ck_assert_uint_eq(send(0x05), 0x24);
    ck_assert_uint_eq(send(0x01), 0x24);
    motor.standstill = true;
    ck_assert_uint_eq(send(0x01), 0x21);
}
END_TEST

START_TEST(a_quick_stop_without_enable_runs_to_its_end)
{
    for (int a44 = 0; a44 < 2; a44++) {
        power_on(&(dpf_stoeber_config){.quick_stop_on_disable = a44 == 1});
        start();
        ck_assert_uint_eq(send(a44 ? 0x00 : 0x04), 0x24);
        ck_assert_uint_eq(send(0x01), 0x24);
        ck_assert_int_eq(demand.action, DPF_ACTION_QUICK_STOP);
        motor.standstill = true;
        ck_assert_uint_eq(send(0x01), 0x20);
    }
}
END_TEST

START_TEST(only_autostart_restarts_after_sto_and_never_after_a_stop_or_local_control)
{
    for (int a34 = 0; a34 < 2; a34++) {
        power_on(&(dpf_stoeber_config){.autostart = a34 == 1});
        ck_assert_uint_eq(send(0x01), 0x20 + a34);
        start();
        motor.enabled = false;
        ck_assert_uint_eq(send(0x01), 0x20);
        motor.enabled = true;
        ck_assert_uint_eq(send(0x01), 0x20 + a34);
        start();
        motor.local = true;
        ck_assert_uint_eq(send(0x01), 0x60);
        motor.local = false;
        ck_assert_uint_eq(send(0x01), 0x20);
        start();
        motor.stop = DPF_STOP_COAST;
        (void)send(0x00);
        motor.stop = DPF_STOP_NONE;
        ck_assert_uint_eq(send(0x01), 0x20);
    }
}
END_TEST

START_TEST(enable_is_the_terminal_and_bit_0)
{
    power_on(NULL);
    start();
    motor.interlocked = true;
    ck_assert_uint_eq(send(0x01), 0x20);
    motor.interlocked = false;
    ck_assert_uint_eq(send(0x01), 0x21);
}
END_TEST

START_TEST(a_fault_needs_a_rising_reset_after_its_cause)
{
    power_on(NULL);
    start();
    motor.fault = 0x2100;
    ck_assert_uint_eq(send(0x01), 0x26);
    ck_assert_uint_eq(get(E48), 6);
    motor.standstill = true;
    ck_assert_uint_eq(send(0x03), 0x22);
    ck_assert_uint_eq(get(E48), 5);
    motor.fault = 0;
    ck_assert_uint_eq(send(0x03), 0x22);
    (void)send(0x01);
    ck_assert_uint_eq(send(0x03), 0x20);
    ck_assert_uint_eq(send(0x01), 0x20);
}
END_TEST

START_TEST(the_axis_changes_only_without_torque)
{
    power_on(&(dpf_stoeber_config){.axes = 2});
    ck_assert_uint_eq(send(0x10), 0x10);
    ck_assert_uint_eq(send(0x11), 0x10);
    ck_assert_uint_eq(send(0x08), 0x28);
    ck_assert_uint_eq(send(0x09), 0x29);
    ck_assert_uint_eq(send(0x01), 0x29);
    ck_assert_uint_eq(demand.vendor_bits, 0x08);
    ck_assert_uint_eq(send(0x29), 0x08);
    ck_assert_uint_eq(send(0x09), 0x28);
}
END_TEST

static dpf_controller plc;
static dpf_controller_outputs out;

static dpf_progress pursue(dpf_goal goal, bool connected)
{
    const dpf_request request = {.goal = goal, .speed = DPF_NOMINAL_SPEED / 2};
    for (int i = 0; i < 50; i++) {
        dpf_controller_step(&plc, &request, connected ? send(out.control) : 0, 4000, &out);
    }
    return out.progress;
}

START_TEST(the_controller_runs_stops_and_resets_both_device_controls)
{
    for (int dsp402 = 0; dsp402 < 2; dsp402++) {
        power_on(&(dpf_stoeber_config){.dsp402 = dsp402 == 1});
        out.control = 0;
        ck_assert_int_eq(dpf_controller_init(&plc, dsp402 ? &dpf_stoeber_402_rules : &dpf_stoeber_rules, NULL), DPF_OK);
        ck_assert_int_eq(pursue(DPF_GOAL_RUN, true), DPF_DONE);
        ck_assert_int_eq(out.reference, 0x2000);
        ck_assert_int_eq(pursue(DPF_GOAL_QUICK_STOP, true), DPF_BUSY);
        ck_assert_int_eq(pursue(DPF_GOAL_RUN, true), DPF_BUSY);
        ck_assert_int_eq(demand.action, DPF_ACTION_QUICK_STOP);
        motor.standstill = true;
        ck_assert_int_eq(pursue(DPF_GOAL_RUN, true), DPF_DONE);
        motor.fault = 0x2100;
        ck_assert_int_eq(pursue(DPF_GOAL_RUN, true), DPF_FAILED);
        ck_assert_int_eq(out.reason, DPF_REASON_FAULT);
        motor.fault = 0;
        ck_assert_int_eq(pursue(DPF_GOAL_RESET, true), DPF_DONE);
        ck_assert_int_eq(pursue(DPF_GOAL_RUN, true), DPF_DONE);
        motor.interlocked = true;
        ck_assert_int_eq(pursue(DPF_GOAL_RUN, true), DPF_FAILED);
        motor.interlocked = false;
        ck_assert_int_eq(pursue(DPF_GOAL_RUN, true), DPF_FAILED);
        ck_assert_int_eq(demand.action, DPF_ACTION_COAST);
        ck_assert_int_eq(pursue(DPF_GOAL_COAST, false), DPF_BUSY);
        ck_assert_int_eq(pursue(DPF_GOAL_COAST, true), DPF_DONE);
    }
}
END_TEST

START_TEST(words_have_names)
{
    ck_assert_str_eq(dpf_stoeber_state_name(dpf_stoeber_state_of(0x26)), "fault_reaction_active");
    ck_assert_str_eq(dpf_stoeber_command_name(dpf_stoeber_command_of(0x05)), "quick_stop");
    ck_assert_str_eq(dpf_stoeber_control_bit_name(1), "fault_reset");
    ck_assert_str_eq(dpf_stoeber_status_bit_name(6), "local");
    ck_assert_str_eq(dpf_stoeber_status_bit_name(8), "unknown");
}
END_TEST

START_TEST(a_relay_that_opens_sto_and_the_terminal_together_starts_nothing)
{
    power_on(NULL);
    start();
    motor.enabled = false;
    motor.interlocked = true;
    (void)send(0x01);
    motor.enabled = true;
    (void)send(0x01);
    motor.interlocked = false;
    ck_assert_uint_eq(send(0x01), 0x20);
    start();
}
END_TEST

START_TEST(no_parameter_write_starts_a_drive_whose_enable_is_held)
{
    power_on(NULL);
    start();
    ck_assert_uint_eq(send(0x21), 0x00);
    ck_assert_int_eq(set(A(180), 0, 0), DPF_ACCESS_STATE);
    silence(2);
    ck_assert_uint_eq(send(0x01), 0x20);
    ck_assert_int_eq(set(A(34), 0, 1), DPF_ACCESS_OK);
    ck_assert_uint_eq(send(0x01), 0x20);
    start();
}
END_TEST

START_TEST(a_quick_stop_does_not_resume_across_a_bus_loss)
{
    static const dpf_axis_config config = {.bus_loss = DPF_BUS_LOSS_LAST_VALUES};
    power_on(NULL);
    ck_assert_int_eq(dpf_axis_init(&axis, &drive.base, &hal, &config), DPF_OK);
    start();
    (void)send(0x05);
    silence(200);
    ck_assert_uint_eq(send(0x01), 0x24);
}
END_TEST

TEST_MAIN(a_relay_that_opens_sto_and_the_terminal_together_starts_nothing,
          no_parameter_write_starts_a_drive_whose_enable_is_held, a_quick_stop_does_not_resume_across_a_bus_loss,
          a_start_needs_enable_low_first, ending_a_quick_stop_resumes_and_a45_waits_for_rest,
          a_quick_stop_without_enable_runs_to_its_end,
          only_autostart_restarts_after_sto_and_never_after_a_stop_or_local_control, enable_is_the_terminal_and_bit_0,
          a_fault_needs_a_rising_reset_after_its_cause, the_axis_changes_only_without_torque,
          the_controller_runs_stops_and_resets_both_device_controls, words_have_names)
