/* The blocks against scripted words. The words are those of PROFIdrive's STW1 and ZSW1 and of CiA 402's 6040h and
 * 6041h; the rules for the outputs are those that motion.h states. */
#include <driveprofile/abbdrives.h>
#include <driveprofile/cia402.h>
#include <driveprofile/dpv1_client.h>
#include <driveprofile/kfu.h>
#include <driveprofile/motion.h>
#include <driveprofile/pkw.h>
#include <driveprofile/profidrive_positioning_controller.h>

#include "support/suite.h"

#define READY   0x0231U
#define RUNNING 0x0237U
#define TRIPPED 0x0238U

static dpf_motion_axis axis;
static dpf_motion_power_block power;
static dpf_motion_block reset, stop, second_stop, halt, home;
static dpf_motion_velocity_block run;
static dpf_motion_move_block absolute, relative;
static dpf_motion_read_block reader;
static dpf_motion_write_block writer;
static dpf_motion_status_block status = {.enable = true};

/* Scans of 10 ms, so that the default hold time is two of them. */
static void scan(int count)
{
    for (int i = 0; i < count; i++) {
        dpf_motion_power(&axis, &power);
        dpf_motion_reset(&axis, &reset);
        dpf_motion_stop(&axis, &stop);
        dpf_motion_stop(&axis, &second_stop);
        dpf_motion_halt(&axis, &halt);
        dpf_motion_home(&axis, &home);
        dpf_motion_move_velocity(&axis, &run);
        dpf_motion_move_absolute(&axis, &absolute);
        dpf_motion_move_relative(&axis, &relative);
        dpf_motion_read_parameter(&axis, &reader);
        dpf_motion_write_parameter(&axis, &writer);
        dpf_motion_step(&axis, 10000U);
        dpf_motion_read_status(&axis, &status);
    }
}

static void answer(uint16_t word, int count)
{
    axis.inputs.status = word;
    scan(count);
}

static void switch_on(const dpf_plc_profile *profile)
{
    ck_assert_int_eq(dpf_motion_init(&axis, profile, NULL, NULL), DPF_OK);
    power.enable = true;
    answer(READY, 5);
    ck_assert(!power.status && power.valid);
    answer(RUNNING, 5);
    ck_assert(power.status);
}

static void run_at_half_speed(const dpf_plc_profile *profile)
{
    switch_on(profile);
    run.velocity = DPF_SPEED_PERCENT(50);
    run.execute = true;
    scan(5);
    ck_assert(run.out.busy && run.out.active && !run.in_velocity && status.continuous_motion);
    axis.inputs.speed = axis.outputs.reference;
    scan(1);
    ck_assert(run.in_velocity);
    ck_assert_int_eq(status.velocity, DPF_SPEED_PERCENT(50));
}

START_TEST(a_velocity_is_read_on_the_edge_and_outlasts_execute)
{
    run_at_half_speed(&dpf_profidrive_plc);
    run.velocity = 0;
    run.execute = false;
    scan(3);
    ck_assert(run.out.busy);
    ck_assert_int_eq(axis.outputs.reference, 0x2000);
    ck_assert_uint_eq(axis.outputs.control, 0x047FU);
}
END_TEST

START_TEST(a_refused_command_is_named_and_leaves_the_motion_alone)
{
    run_at_half_speed(&dpf_abb_plc);
    absolute.execute = true;
    run.execute = false;
    scan(1);
    ck_assert_str_eq(dpf_motion_error_name(absolute.out.error_id), "not_supported");
    run.execute = true;
    run.velocity = DPF_SPEED_PERCENT(170); /* REF1 ends at 163.835 %. */
    scan(1);
    ck_assert_int_eq(run.out.error_id, DPF_MOTION_ERROR_ARGUMENT);
    ck_assert_int_eq(axis.outputs.reference, 10000);
}
END_TEST

START_TEST(halt_waits_for_rest_and_shows_done_for_one_scan)
{
    run_at_half_speed(&dpf_profidrive_plc);
    halt.execute = true;
    scan(1);
    ck_assert(run.out.command_aborted && !run.in_velocity && status.discrete_motion);
    ck_assert_int_eq(axis.outputs.reference, 0);
    halt.execute = false;
    scan(20);
    ck_assert(halt.out.busy);
    axis.inputs.speed = 0;
    scan(2);
    ck_assert(halt.out.done && status.standstill && power.status);
    scan(1);
    ck_assert(!halt.out.done && run.out.command_aborted);
}
END_TEST

START_TEST(the_axis_is_stopping_until_the_last_stop_lets_go)
{
    run_at_half_speed(&dpf_profidrive_plc);
    stop.execute = second_stop.execute = true;
    run.execute = false;
    axis.inputs.speed = 0;
    scan(4);
    ck_assert(stop.out.done && second_stop.out.done);
    stop.execute = false;
    run.execute = true;
    scan(1);
    ck_assert(status.stopping);
    ck_assert_int_eq(run.out.error_id, DPF_MOTION_ERROR_STATE);
    second_stop.execute = false;
    scan(5);
    ck_assert(status.standstill);
    ck_assert_int_eq(axis.outputs.reference, 0);
}
END_TEST

START_TEST(a_stop_held_from_before_power_on_still_holds)
{
    stop.execute = true;
    switch_on(&dpf_profidrive_plc);
    ck_assert(stop.out.error && status.stopping);
}
END_TEST

START_TEST(repeating_a_halt_does_not_put_off_the_quick_stop)
{
    run_at_half_speed(&dpf_profidrive_plc);
    for (int i = 0; i < 6002; i++) {
        halt.execute = !halt.execute;
        scan(1);
    }
    ck_assert_str_eq(dpf_motion_state_name(status.state), "error_stop");
    ck_assert_int_eq(status.reason, DPF_REASON_STOP_TIMEOUT);
    ck_assert_uint_eq(axis.outputs.control, 0x047AU);
}
END_TEST

START_TEST(power_off_is_a_ramp_stop_in_the_same_scan)
{
    run_at_half_speed(&dpf_profidrive_plc);
    power.enable = false;
    scan(1);
    ck_assert(run.out.command_aborted && status.disabled && power.status);
    ck_assert_uint_eq(axis.outputs.control, 0x047EU);
    answer(READY, 2);
    ck_assert(!power.status);
    power.enable = true;
    scan(5);
    answer(RUNNING, 5);
    ck_assert_msg(status.discrete_motion, "the motor still turns");
    ck_assert_int_eq(axis.outputs.reference, 0);
}
END_TEST

START_TEST(a_fault_needs_reset_and_then_a_new_edge)
{
    run_at_half_speed(&dpf_profidrive_plc);
    axis.inputs.speed = 0;
    answer(TRIPPED, 2);
    ck_assert(status.error_stop && run.out.error && power.error && !power.status);
    ck_assert_int_eq(run.out.reason, DPF_REASON_FAULT);
    reset.execute = true;
    scan(400);
    ck_assert_int_eq(reset.out.reason, DPF_REASON_RESET_FAILED);
    reset.execute = power.enable = false;
    scan(1);
    reset.execute = power.enable = true;
    scan(2);
    ck_assert_uint_eq(axis.outputs.control, 0x04FEU);
    answer(READY, 20);
    ck_assert(reset.out.done && status.disabled);
    ck_assert_int_eq(power.error_id, DPF_MOTION_ERROR_NEEDS_EDGE);
    ck_assert_uint_eq(axis.outputs.control, 0x047EU);
    power.enable = false;
    scan(1);
    power.enable = true;
    scan(5);
    answer(RUNNING, 5);
    ck_assert(status.standstill);
    ck_assert_int_eq(axis.outputs.reference, 0);
}
END_TEST

START_TEST(a_move_that_the_drive_never_takes_is_an_error_stop)
{
    switch_on(&dpf_positioning_plc);
    absolute.execute = true;
    axis.inputs.position = 1000;
    relative = (dpf_motion_move_block){.execute = true, .position = 500, .velocity = DPF_SPEED_PERCENT(25)};
    answer(RUNNING | 0x2000U, 10);
    ck_assert_int_eq(absolute.out.error_id, DPF_MOTION_ERROR_ARGUMENT);
    ck_assert_int_eq(axis.outputs.target, 1500);
    ck_assert_uint_eq(axis.outputs.profile_velocity, 0x10000000U);
    home.execute = true;
    scan(310);
    ck_assert_int_eq(home.out.error_id, DPF_MOTION_ERROR_STATE);
    ck_assert_int_eq(relative.out.reason, DPF_REASON_NO_ACKNOWLEDGE);
    ck_assert(status.error_stop);
}
END_TEST

START_TEST(cia402_gets_its_velocity_in_its_own_unit)
{
    switch_on(&dpf_cia402_pv_plc);
    run = (dpf_motion_velocity_block){.execute = true, .velocity = DPF_SPEED_PERCENT(-50)};
    scan(10);
    ck_assert_int_eq(axis.outputs.reference, 0);
    axis.inputs.mode = 3;
    scan(5);
    ck_assert_int_eq(axis.outputs.reference, -51200);
    stop.execute = true;
    scan(1);
    ck_assert_uint_eq(axis.outputs.control, 0x010FU);
    ck_assert_int_eq(axis.outputs.reference, 0);
    answer(RUNNING | 0x0400U, 6);
    ck_assert(stop.out.done);
}
END_TEST

static dpf_parameter_job last_job;
static dpf_job_result job_result;

static dpf_result start_job(void *context, const dpf_parameter_job *job)
{
    (void)context;
    last_job = *job;
    job_result = (dpf_job_result){.progress = DPF_BUSY};
    return DPF_OK;
}

static dpf_job_result poll_job(void *context)
{
    (void)context;
    return job_result;
}

START_TEST(parameter_blocks_take_turns_and_pass_errors_through)
{
    static dpf_plc_channel channel = {.start = start_job, .poll = poll_job};

    ck_assert_int_eq(dpf_motion_init(&axis, &dpf_profidrive_plc, NULL, &channel), DPF_OK);
    reader = (dpf_motion_read_block){.enable = true, .job = {.number = 918U, .write = true}};
    writer = (dpf_motion_write_block){.execute = true, .job = {.number = 5U, .value = 7U}};
    scan(3);
    ck_assert(!last_job.write && !reader.valid && writer.out.busy && !writer.out.active);
    job_result = (dpf_job_result){.progress = DPF_DONE, .value = 3U};
    scan(1);
    ck_assert(reader.valid && (reader.value == 3U) && last_job.write && (last_job.value == 7U));
    job_result = (dpf_job_result){.progress = DPF_FAILED, .failure = DPF_JOB_REFUSED, .error = 0x65U};
    scan(2);
    ck_assert((writer.out.error_id == DPF_MOTION_ERROR_JOB_REFUSED) && (writer.drive_error == 0x65U));
    reader.enable = false;
    scan(1);
    reader.enable = true;
    job_result = (dpf_job_result){.progress = DPF_DONE, .value = 4U};
    scan(2);
    ck_assert_msg(!reader.valid && reader.out.busy, "the answer belongs to the earlier read");
}
END_TEST

START_TEST(the_ready_made_channels_reach_their_clients)
{
    static dpf_pkw_client pkw;
    static dpf_dpv1_client dpv1;
    static dpf_plc_channel channel;
    dpf_octet request[DPF_PKW_LENGTH];

    ck_assert((dpf_pkw_client_init(&pkw, NULL) == DPF_OK) && (dpf_dpv1_client_init(&dpv1, NULL) == DPF_OK));
    channel = dpf_pkw_client_channel(&pkw);
    ck_assert_int_eq(dpf_motion_init(&axis, &dpf_profidrive_plc, NULL, &channel), DPF_OK);
    reader = (dpf_motion_read_block){.enable = true, .job = {.number = 918U}};
    for (int i = 0; i < 5; i++) {
        scan(1);
        (void)dpf_pkw_client_step(&pkw, NULL, request, 1000000U);
    }
    ck_assert_int_eq(reader.out.error_id, DPF_MOTION_ERROR_JOB_TIMEOUT);
    channel = dpf_dpv1_client_channel(&dpv1);
    writer = (dpf_motion_write_block){.execute = true, .job = {.number = 918U, .type = DPF_TYPE_UINT16}};
    scan(1);
    ck_assert_int_eq(dpf_dpv1_client_step(&dpv1, 0U), DPF_DPV1_SERVICE_WRITE);
    ck_assert_int_eq(dpf_dpv1_client_written(&dpv1, 0xB0U), DPF_OK);
    scan(1);
    ck_assert((writer.out.error_id == DPF_MOTION_ERROR_JOB_TRANSPORT) && (writer.drive_error == 0xB0U));
}
END_TEST

START_TEST(a_bad_setup_is_refused_and_changes_nothing)
{
    const dpf_plc_config bad[] = {
        {.rest_speed = -1},
        {.velocity_window = -1},
        {.sequence = {.nominal_reference = -1}},
        {.sequence = {.nominal_reference = 40000}},
        {.sequence = {.hold_us = 1000000U}},
    };
    dpf_plc_channel empty = {.context = NULL};

    switch_on(&dpf_profidrive_plc);
    for (size_t i = 0U; i < (sizeof(bad) / sizeof(bad[0])); i++) {
        ck_assert_int_eq(dpf_motion_init(&axis, &dpf_profidrive_plc, &bad[i], NULL), DPF_ERROR_CONFIG);
    }
    ck_assert_int_eq(dpf_motion_init(NULL, &dpf_profidrive_plc, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_motion_init(&axis, NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_motion_init(&axis, &dpf_profidrive_plc, NULL, &empty), DPF_ERROR_ARGUMENT);
    reader.enable = reset.execute = true;
    scan(1);
    ck_assert(status.standstill && reset.out.done);
    ck_assert_int_eq(reader.out.error_id, DPF_MOTION_ERROR_NOT_SUPPORTED);
}
END_TEST

/* FPBA-01: a minimum reference acts on 0 too, but not with bit 6 clear. */
START_TEST(without_a_velocity_the_setpoint_is_disabled)
{
    run_at_half_speed(&dpf_abb_plc);
    stop.execute = true;
    scan(1);
    ck_assert_uint_eq(axis.outputs.control, 0x043FU);
    power.enable = false;
    scan(1);
    ck_assert_uint_eq(axis.outputs.control, 0x047EU);
}
END_TEST

/* KFU manual: a reference of 0 means the minimum frequency. */
START_TEST(a_motor_that_turns_in_standstill_gets_a_quick_stop)
{
    ck_assert_int_eq(dpf_motion_init(&axis, &dpf_kfu_plc, NULL, NULL), DPF_OK);
    power.enable = true;
    answer(READY, 5);
    answer(0x0233U, 5);
    answer(RUNNING, 5);
    for (int i = 0; i < 3; i++) {
        axis.inputs.speed = 190; /* Under 1.2 %. */
        scan(30);
        axis.inputs.speed = -200;
        scan(19);
        ck_assert(status.standstill);
    }
    scan(2);
    ck_assert(status.error_stop && status.reason == DPF_REASON_NOT_AT_REST);
    ck_assert_uint_eq(axis.outputs.control, 0x0002U);
}
END_TEST

TEST_MAIN(without_a_velocity_the_setpoint_is_disabled, a_motor_that_turns_in_standstill_gets_a_quick_stop,
          a_velocity_is_read_on_the_edge_and_outlasts_execute, a_refused_command_is_named_and_leaves_the_motion_alone,
          halt_waits_for_rest_and_shows_done_for_one_scan, the_axis_is_stopping_until_the_last_stop_lets_go,
          a_stop_held_from_before_power_on_still_holds, repeating_a_halt_does_not_put_off_the_quick_stop,
          power_off_is_a_ramp_stop_in_the_same_scan, a_fault_needs_reset_and_then_a_new_edge,
          a_move_that_the_drive_never_takes_is_an_error_stop, cia402_gets_its_velocity_in_its_own_unit,
          parameter_blocks_take_turns_and_pass_errors_through, the_ready_made_channels_reach_their_clients,
          a_bad_setup_is_refused_and_changes_nothing)
