/* Switching on and off, against scripted drives. The odd status words are those of real ones. */
#include "support/cia402_plc.h"

START_TEST(a_lasting_fault_gets_three_pulses_and_a_reported_failure)
{
    plc_init(DPF_GOAL_RESET);
    ck_assert_uint_eq(answer(0x9238, 20), 0x06);
    ck_assert_uint_eq(answer(0x9238, 4000), 0x06);
    ck_assert_int_eq(plc.edges[7], 3);
    ck_assert_int_eq(plc.out.reason, DPF_REASON_RESET_FAILED);
}
END_TEST

START_TEST(a_ramp_stop_is_disable_operation_until_the_drive_is_off)
{
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc.request.goal = DPF_GOAL_RAMP_STOP;
    ck_assert_uint_eq(answer(0x0000, 1), 0x07);
    ck_assert_uint_eq(answer(0x0000, 100), 0x07);
    ck_assert_int_eq(plc.out.progress, DPF_BUSY);
    ck_assert_uint_eq(answer(0x0237, 100), 0x07);
    ck_assert_uint_eq(answer(0x0233, 30), 0x06);
    (void)answer(0x0231, 30);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
}
END_TEST

START_TEST(a_ramp_stop_that_ends_under_a_new_start_is_no_drop_out)
{
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc.request.goal = DPF_GOAL_RAMP_STOP;
    (void)answer(0x0237, 100);
    plc.request.goal = DPF_GOAL_RUN;
    ck_assert_uint_eq(answer(0x0237, 5), 0x0F);
    ck_assert_uint_eq(answer(0x0233, 5), 0x0F);
    (void)answer(0x0237, 30);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
}
END_TEST

START_TEST(a_quick_stop_is_done_even_if_it_was_never_sampled)
{
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc.request.goal = DPF_GOAL_QUICK_STOP;
    ck_assert_uint_eq(answer(0x0640, 30), 0x02);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
}
END_TEST

START_TEST(a_start_lets_a_held_quick_stop_finish_despite_a_stale_bit_10)
{
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc.request.goal = DPF_GOAL_QUICK_STOP;
    (void)answer(0x0637, 15);
    (void)answer(0x0617, 15);
    ck_assert_int_eq(plc.out.progress, DPF_BUSY);
    plc.request.goal = DPF_GOAL_RUN;
    ck_assert_uint_eq(answer(0x0617, 3), 0x02);
    ck_assert_uint_eq(answer(0x0217, 5000), 0x02);
    ck_assert_uint_eq(answer(0x0617, 30), 0x00);
    plc_enable();
}
END_TEST

START_TEST(a_held_quick_stop_is_done_at_rest_and_resumes_only_if_configured)
{
    plc.config.resume_quick_stop = true;
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc.request.goal = DPF_GOAL_QUICK_STOP;
    (void)answer(0x0217, 100);
    ck_assert_int_eq(plc.out.progress, DPF_BUSY);
    (void)answer(0x0617, 30);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
    plc.request.goal = DPF_GOAL_RUN;
    ck_assert_uint_eq(answer(0x0617, 5), 0x0F);
    (void)answer(0x0637, 1);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
    plc.request.goal = DPF_GOAL_COAST;
    (void)answer(0x0617, 100);
    ck_assert_int_eq(plc.out.progress, DPF_BUSY);
}
END_TEST

START_TEST(a_drive_that_drops_out_stays_off)
{
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    (void)answer(0x0637, 100);
    (void)answer(0x0217, 1);
    ck_assert_int_eq(plc.out.reason, DPF_REASON_DRIVE_QUICK_STOP);
    ck_assert_uint_eq(answer(0x0250, 100), 0x06);
    ck_assert_uint_eq(answer(0x0231, 5000), 0x06);
    ck_assert_int_eq(plc.out.progress, DPF_FAILED);
}
END_TEST

START_TEST(a_withheld_enable_is_named_and_gets_no_reset_pulse)
{
    plc_init(DPF_GOAL_RUN);
    (void)answer(0x0031, 30);
    (void)answer(0x0033, 4000);
    ck_assert_int_eq(plc.out.reason, DPF_REASON_NO_ENABLE);
    ck_assert_int_eq(plc.out.phase, DPF_PHASE_SWITCHED_ON);
    ck_assert_int_eq(plc.edges[7], 0);
}
END_TEST

START_TEST(bits_4_and_9_are_not_needed_and_extra_bits_stay)
{
    plc_init(DPF_GOAL_RUN);
    plc.request.extra_bits = 0x70;
    ck_assert_uint_eq(answer(0x0721, 30), 0x77);
    ck_assert_uint_eq(answer(0x0723, 30), 0x7F);
    ck_assert_uint_eq(answer(0x8037, 30), 0x7F);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
    plc.request.goal = DPF_GOAL_QUICK_STOP;
    ck_assert_uint_eq(answer(0x8037, 1), 0x72);
}
END_TEST

START_TEST(bad_calls_are_refused)
{
    dpf_cia402_task task = {.mode = (dpf_cia402_mode)5};
    ck_assert_int_eq(dpf_cia402_controller_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, &task), DPF_ERROR_ARGUMENT);
    plc.config.initial_mode = (dpf_cia402_mode)11;
    ck_assert_int_eq(dpf_cia402_controller_init(&plc.controller, &plc.config), DPF_ERROR_CONFIG);
    plc.config = (dpf_cia402_controller_config){.sequence.timeout_us = 1};
    ck_assert_int_eq(dpf_cia402_controller_init(&plc.controller, &plc.config), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_cia402_controller_init(&plc.controller, NULL), DPF_OK);
    ck_assert_int_eq(dpf_cia402_controller_start(NULL, &task), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, &task), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(task.state, DPF_TASK_IDLE);
    task.mode = DPF_CIA402_MODE_PV;
    plc_start(&task);
    (void)answer(0x0250, 1);
    assert_failed(&task, DPF_REASON_OPERATION_DISABLED);
}
END_TEST

TEST_MAIN(a_lasting_fault_gets_three_pulses_and_a_reported_failure,
          a_ramp_stop_is_disable_operation_until_the_drive_is_off,
          a_ramp_stop_that_ends_under_a_new_start_is_no_drop_out, a_quick_stop_is_done_even_if_it_was_never_sampled,
          a_start_lets_a_held_quick_stop_finish_despite_a_stale_bit_10,
          a_held_quick_stop_is_done_at_rest_and_resumes_only_if_configured, a_drive_that_drops_out_stays_off,
          a_withheld_enable_is_named_and_gets_no_reset_pulse, bits_4_and_9_are_not_needed_and_extra_bits_stay,
          bad_calls_are_refused)
