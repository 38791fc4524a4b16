/* Against scripted drives. Words: FPBA-01 manual, the positioning example and the PROFIdrive bit tables. */
#include <driveprofile/profidrive_positioning_controller.h>

#include "support/suite.h"

#define READY   0x2231U
#define MOVING  0x0237U
#define RESTING 0x2237U
#define REACHED 0x0400U
#define HOMED   0x0800U
#define TAKEN   0x1000U
#define WARNING 0x0080U

static dpf_positioning_controller_config config = {.motion_timeout_us = 5000000U};
static dpf_positioning_controller plc;
static dpf_positioning_request request = {.goal = DPF_GOAL_RUN};
static dpf_positioning_inputs in = {.position = 1000};
static dpf_positioning_outputs out;
static dpf_positioning_task task;

static uint16_t run(unsigned status, int ms)
{
    in.status = (uint16_t)status;
    for (int i = 0; i < ms; i++) {
        dpf_positioning_controller_step(&plc, &request, &in, 1000U, &out);
    }
    return out.setpoints.control;
}

static void start(dpf_positioning_task *which, dpf_positioning_task_kind kind)
{
    *which = (dpf_positioning_task){.kind = kind, .target = 5000, .velocity = 70U};
    ck_assert_int_eq(dpf_positioning_controller_start(&plc, which), DPF_OK);
}

static void enable_and_start(dpf_positioning_task_kind kind)
{
    ck_assert_int_eq(dpf_positioning_controller_init(&plc, &config), DPF_OK);
    ck_assert_uint_eq(run(0x2270U, 30), 0x040E);
    ck_assert_uint_eq(run(READY, 30), 0x040F);
    ck_assert_uint_eq(run(RESTING, 30), 0x040F);
    start(&task, kind);
}

static void get_moving(void)
{
    enable_and_start(DPF_POSITIONING_TASK_ABSOLUTE);
    ck_assert_uint_eq(run(RESTING, 21), 0x047F);
    ck_assert_uint_eq(run(MOVING | TAKEN, 20), 0x043F);
    ck_assert_uint_eq(run(MOVING, 30), 0x043F);
    ck_assert_int_eq(task.state, DPF_TASK_ACTIVE);
}

static void expect_failure(dpf_reason reason)
{
    ck_assert_int_eq(task.state, DPF_TASK_FAILED);
    ck_assert_int_eq(task.reason, reason);
    ck_assert_uint_eq(out.setpoints.control & 0x0B70U, 0);
}

START_TEST(data_precedes_the_edge_and_each_level_is_held)
{
    enable_and_start(DPF_POSITIONING_TASK_ABSOLUTE);
    ck_assert_uint_eq(run(RESTING, 1), 0x043F);
    ck_assert_int_eq(out.setpoints.task.position, 5000);
    ck_assert_uint_eq(out.setpoints.task.velocity, 70);
    ck_assert_uint_eq(out.setpoints.task.acceleration, 0x4000);
    ck_assert_uint_eq(out.setpoints.task.mode, 1);
    ck_assert_uint_eq(out.setpoints.block, 0x8000);
    ck_assert_uint_eq(run(RESTING, 19), 0x043F);
    ck_assert_uint_eq(run(RESTING, 1), 0x047F);
    ck_assert_uint_eq(run(MOVING | TAKEN, 19), 0x047F);
    ck_assert_uint_eq(run(MOVING | TAKEN, 1), 0x043F);
    ck_assert_uint_eq(run(MOVING | REACHED, 50), 0x043F);
    ck_assert_uint_eq(run(RESTING | REACHED, 1), 0x040F);
    ck_assert_int_eq(task.state, DPF_TASK_DONE);
}
END_TEST

START_TEST(an_old_acknowledge_gets_no_edge)
{
    enable_and_start(DPF_POSITIONING_TASK_ABSOLUTE);
    ck_assert_uint_eq(run(RESTING | TAKEN, 3000), 0x043F);
    run(RESTING | TAKEN, 1);
    expect_failure(DPF_REASON_NO_ACKNOWLEDGE);
}
END_TEST

START_TEST(an_old_target_reached_counts_only_near_the_target)
{
    enable_and_start(DPF_POSITIONING_TASK_ABSOLUTE);
    run(RESTING | REACHED, 100);
    run(RESTING | REACHED | TAKEN, 1);
    in.position = 4899;
    run(RESTING | REACHED, 100);
    ck_assert_int_eq(task.state, DPF_TASK_ACTIVE);
    in.position = 4900;
    run(RESTING | REACHED, 1);
    ck_assert_int_eq(task.state, DPF_TASK_DONE);
}
END_TEST

START_TEST(an_old_home_is_no_answer)
{
    enable_and_start(DPF_POSITIONING_TASK_HOME);
    ck_assert_uint_eq(run(RESTING | HOMED, 3000), 0x0C0F);
    run(RESTING | HOMED, 21);
    expect_failure(DPF_REASON_NO_ACKNOWLEDGE);
}
END_TEST

START_TEST(only_a_new_warning_at_rest_fails_homing)
{
    enable_and_start(DPF_POSITIONING_TASK_HOME);
    ck_assert_uint_eq(run(RESTING | WARNING, 100), 0x0C0F);
    start(&task, DPF_POSITIONING_TASK_HOME);
    ck_assert_uint_eq(run(RESTING, 1), 0x040F);
    run(RESTING, 100);
    ck_assert_uint_eq(run(MOVING | WARNING, 100), 0x0C0F);
    run(RESTING | WARNING, 1);
    expect_failure(DPF_REASON_HOMING_ERROR);
}
END_TEST

START_TEST(a_drop_out_ends_the_task_at_once_and_nothing_is_resent)
{
    get_moving();
    run(0x0238U, 1);
    expect_failure(DPF_REASON_FAULT);
    ck_assert_uint_eq(run(READY, 100), 0x040E);
    request.goal = DPF_GOAL_RAMP_STOP;
    run(READY, 30);
    request.goal = DPF_GOAL_RUN;
    run(READY, 30);
    ck_assert_uint_eq(run(RESTING, 100), 0x040F);
}
END_TEST

START_TEST(a_stop_supersedes_a_task_and_refuses_the_next)
{
    get_moving();
    request = (dpf_positioning_request){.goal = DPF_GOAL_QUICK_STOP, .extra_bits = 0x1B70U};
    ck_assert_uint_eq(run(MOVING, 1), 0x140A);
    ck_assert_int_eq(task.state, DPF_TASK_SUPERSEDED);
    start(&task, DPF_POSITIONING_TASK_JOG1);
    run(MOVING, 1);
    expect_failure(DPF_REASON_OPERATION_DISABLED);
}
END_TEST

START_TEST(a_pause_acts_at_once_and_times_out_only_while_moving)
{
    get_moving();
    task.paused = true;
    ck_assert_uint_eq(run(MOVING, 1), 0x041F);
    task.paused = false;
    ck_assert_uint_eq(run(MOVING, 19), 0x041F);
    ck_assert_uint_eq(run(MOVING, 1), 0x043F);
    task.paused = true;
    ck_assert_uint_eq(run(RESTING | REACHED, 9000), 0x041F);
    run(MOVING, 5000);
    expect_failure(DPF_REASON_NOT_REACHED);
}
END_TEST

START_TEST(a_paused_move_is_rejected_before_the_next_and_a_pause_withholds_the_edge)
{
    get_moving();
    task.paused = true;
    run(RESTING, 50);
    start(&task, DPF_POSITIONING_TASK_ABSOLUTE);
    ck_assert_uint_eq(run(RESTING, 20), 0x040F);
    ck_assert_uint_eq(run(RESTING, 1), 0x043F);
    task.paused = true;
    ck_assert_uint_eq(run(RESTING, 9000), 0x040F);
    task.paused = false;
    ck_assert_uint_eq(run(RESTING, 21), 0x047F);
}
END_TEST

START_TEST(a_replacement_waits_for_the_edge_to_be_held_and_counts_from_here)
{
    dpf_positioning_task next;

    config.has_mdi_mode = true;
    enable_and_start(DPF_POSITIONING_TASK_RELATIVE);
    ck_assert_uint_eq(run(RESTING, 21), 0x047F);
    start(&next, DPF_POSITIONING_TASK_RELATIVE);
    ck_assert_int_eq(task.state, DPF_TASK_SUPERSEDED);
    ck_assert_uint_eq(run(MOVING | TAKEN, 19), 0x047F);
    ck_assert_int_eq(out.setpoints.task.position, 5000);
    ck_assert_uint_eq(out.setpoints.task.mode, 0);
    ck_assert_uint_eq(run(MOVING | TAKEN, 1), 0x043F);
    ck_assert_int_eq(out.setpoints.task.position, 6000);
    ck_assert_uint_eq(out.setpoints.task.mode, 1);
}
END_TEST

START_TEST(a_halt_rejects_at_once_and_doubts_an_old_standstill)
{
    get_moving();
    start(&task, DPF_POSITIONING_TASK_HALT);
    ck_assert_uint_eq(run(RESTING, 1), 0x040F);
    run(RESTING, 19);
    ck_assert_int_eq(task.state, DPF_TASK_ACTIVE);
    run(MOVING, 5000);
    expect_failure(DPF_REASON_NOT_REACHED);
}
END_TEST

START_TEST(a_start_that_fails_names_the_drive_and_not_the_task_bits)
{
    ck_assert_uint_eq(dpf_positioning_rules.why(0x040FU, RESTING), 0);
    ck_assert_int_eq(dpf_positioning_controller_init(&plc, NULL), DPF_OK);
    start(&task, DPF_POSITIONING_TASK_ABSOLUTE);
    ck_assert_uint_eq(run(0x2233U, 2000), 0x040F);
    run(0x2233U, 1100);
    expect_failure(DPF_REASON_NO_ENABLE);
}
END_TEST

START_TEST(bad_input_is_refused_and_changes_nothing)
{
    dpf_positioning_task bad = {.kind = DPF_POSITIONING_TASK_RELATIVE};
    const dpf_positioning_controller_config slow = {.sequence = {.hold_us = 1000000U}};

    ck_assert_int_eq(dpf_positioning_controller_start(&plc, &task), DPF_ERROR_ARGUMENT);
    get_moving();
    ck_assert_int_eq(dpf_positioning_controller_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_positioning_controller_init(&plc, &slow), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_positioning_controller_start(NULL, &task), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_positioning_controller_start(&plc, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_positioning_controller_start(&plc, &bad), DPF_ERROR_ARGUMENT);
    bad.kind = (dpf_positioning_task_kind)6;
    ck_assert_int_eq(dpf_positioning_controller_start(&plc, &bad), DPF_ERROR_ARGUMENT);
    ck_assert_uint_eq(run(MOVING, 1), 0x043F);
    ck_assert_int_eq(task.state, DPF_TASK_ACTIVE);
}
END_TEST

TEST_MAIN(data_precedes_the_edge_and_each_level_is_held, an_old_acknowledge_gets_no_edge,
          an_old_target_reached_counts_only_near_the_target, an_old_home_is_no_answer,
          only_a_new_warning_at_rest_fails_homing, a_drop_out_ends_the_task_at_once_and_nothing_is_resent,
          a_stop_supersedes_a_task_and_refuses_the_next, a_pause_acts_at_once_and_times_out_only_while_moving,
          a_paused_move_is_rejected_before_the_next_and_a_pause_withholds_the_edge,
          a_replacement_waits_for_the_edge_to_be_held_and_counts_from_here,
          a_halt_rejects_at_once_and_doubts_an_old_standstill, a_start_that_fails_names_the_drive_and_not_the_task_bits,
          bad_input_is_refused_and_changes_nothing)
