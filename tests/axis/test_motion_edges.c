/* The rules of motion.h that a virtual drive seldom meets, against a profile whose answers the test dictates. */
#include <driveprofile/dpv1_client.h>
#include <driveprofile/motion.h>

#include "pkw/dpv1_messages.h"

#define SCAN_US 30000U /* More than the default hold time. */

static dpf_motion_axis axis;
static dpf_motion_power_block power;
static dpf_plc_link drive;
static dpf_plc_command command_seen;
static dpf_goal goal_seen;
static dpf_dpv1_client client;
static dpf_plc_channel channel;
/* STÖBER 6.2.3: E03. */
static dpf_motion_read_block reader = {.enable = true, .job = {.number = 0x2803}};

static dpf_result init(dpf_plc_link *link)
{
    (void)link;
    return DPF_OK;
}

static void start(dpf_plc_link *link, dpf_plc_command command, int32_t position, int32_t velocity)
{
    (void)link;
    (void)position;
    (void)velocity;
    command_seen = command;
    drive.task = DPF_TASK_ACTIVE;
}

static void step(dpf_plc_link *link, const dpf_plc_inputs *inputs, uint32_t elapsed_us, dpf_plc_outputs *outputs)
{
    (void)inputs;
    (void)elapsed_us;
    (void)outputs;
    goal_seen = link->request.goal;
    link->power = drive.power;
    link->task = drive.task;
    link->task_reason = drive.task_reason;
}

static const dpf_plc_profile scripted = {
    .init = init,
    .start = start,
    .step = step,
    .nominal_reference = 0x4000,
    .max_reference = 0x7FFF,
    .commands = DPF_PLC_CAN(DPF_PLC_HALT) | DPF_PLC_CAN(DPF_PLC_VELOCITY) | DPF_PLC_CAN(DPF_PLC_ABSOLUTE),
};

static void scan(void)
{
    dpf_motion_power(&axis, &power);
    dpf_motion_step(&axis, SCAN_US);
}

static dpf_motion_status_block status(void)
{
    dpf_motion_status_block block = {.enable = true};
    dpf_motion_read_status(&axis, &block);
    return block;
}

static void set_up(const dpf_plc_config *config)
{
    ck_assert_int_eq(dpf_dpv1_client_init(&client, NULL), DPF_OK);
    channel = dpf_dpv1_client_channel(&client);
    ck_assert_int_eq(dpf_motion_init(&axis, &scripted, config, &channel), DPF_OK);
    power = (dpf_motion_power_block){.enable = false};
    drive.power = (dpf_controller_outputs){.phase = DPF_PHASE_READY, .progress = DPF_DONE};
}

static void switch_on(void)
{
    power.enable = true;
    scan();
    drive.power.phase = DPF_PHASE_RUNNING;
    scan();
    scan();
    ck_assert(power.status);
}

START_TEST(init_refuses_what_is_missing_or_out_of_range_and_changes_nothing)
{
    static const dpf_plc_config wrong[] = {
        {.sequence = {.nominal_reference = -1}},
        {.sequence = {.nominal_reference = 0x8000}},
        {.sequence = {.hold_us = 1000, .timeout_us = 3999}},
        {.rest_speed = -1},
        {.velocity_window = -1},
    };
    set_up(NULL);
    switch_on();
    dpf_plc_profile profiles[] = {scripted, scripted, scripted};
    dpf_plc_channel channels[] = {channel, channel};
    profiles[0].init = NULL;
    profiles[1].start = NULL;
    profiles[2].step = NULL;
    channels[0].start = NULL;
    channels[1].poll = NULL;
    ck_assert_int_eq(dpf_motion_init(NULL, &scripted, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_motion_init(&axis, NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_int_eq(dpf_motion_init(&axis, &profiles[i], NULL, NULL), DPF_ERROR_ARGUMENT);
    }
    for (size_t i = 0; i < 2; i++) {
        ck_assert_int_eq(dpf_motion_init(&axis, &scripted, NULL, &channels[i]), DPF_ERROR_ARGUMENT);
    }
    for (size_t i = 0; i < sizeof wrong / sizeof wrong[0]; i++) {
        ck_assert_int_eq(dpf_motion_init(&axis, &scripted, &wrong[i], NULL), DPF_ERROR_CONFIG);
    }
    ck_assert(status().standstill);
}
END_TEST

START_TEST(the_configured_speeds_decide_what_is_at_rest_and_in_velocity)
{
    static const dpf_plc_config config = {.sequence = {.nominal_reference = 1000},
                                          .rest_speed = DPF_SPEED_PERCENT(5),
                                          .velocity_window = DPF_SPEED_PERCENT(10)};
    dpf_motion_velocity_block run = {.execute = true, .velocity = DPF_SPEED_PERCENT(50)};
    set_up(&config);
    axis.inputs.speed = 50;
    switch_on();
    ck_assert(status().standstill);
    dpf_motion_move_velocity(&axis, &run);
    for (int32_t speed = 390; speed <= 610; speed++) {
        axis.inputs.speed = speed;
        scan();
        dpf_motion_move_velocity(&axis, &run);
        ck_assert(run.in_velocity == (speed >= 400 && speed <= 600));
    }
}
END_TEST

START_TEST(a_velocity_that_the_telegram_cannot_carry_is_refused)
{
    static const dpf_plc_config config = {.sequence = {.nominal_reference = 0x7FFF}};
    dpf_motion_velocity_block run = {.execute = true, .velocity = DPF_SPEED_PERCENT(-101)};
    dpf_motion_move_block move = {.execute = true, .position = 5, .velocity = 0};
    set_up(&config);
    switch_on();
    dpf_motion_move_velocity(&axis, &run);
    dpf_motion_move_absolute(&axis, &move);
    ck_assert_int_eq(run.out.error_id, DPF_MOTION_ERROR_ARGUMENT);
    ck_assert_int_eq(move.out.error_id, DPF_MOTION_ERROR_ARGUMENT);
    ck_assert(status().standstill);
}
END_TEST

START_TEST(a_move_that_fails_leads_to_error_stop_and_a_quick_stop)
{
    dpf_motion_move_block move = {.execute = true, .position = 5, .velocity = DPF_SPEED_PERCENT(10)};
    set_up(NULL);
    switch_on();
    dpf_motion_move_absolute(&axis, &move);
    drive.task = DPF_TASK_FAILED;
    drive.task_reason = DPF_REASON_LIMITED;
    scan();
    scan();
    dpf_motion_move_absolute(&axis, &move);
    ck_assert(move.out.error_id == DPF_MOTION_ERROR_DRIVE && move.out.reason == DPF_REASON_LIMITED);
    ck_assert(status().error_stop && goal_seen == DPF_GOAL_QUICK_STOP);
}
END_TEST

START_TEST(a_stop_that_times_out_after_power_off_is_an_error_and_a_quick_stop)
{
    set_up(NULL);
    switch_on();
    power.enable = false;
    drive.power = (dpf_controller_outputs){
        .phase = DPF_PHASE_RAMP_STOP, .progress = DPF_FAILED, .reason = DPF_REASON_STOP_TIMEOUT};
    scan();
    scan();
    ck_assert(status().error_stop && status().reason == DPF_REASON_STOP_TIMEOUT && goal_seen == DPF_GOAL_QUICK_STOP);
}
END_TEST

START_TEST(a_refused_stop_holds_a_motor_that_turns_at_switch_on)
{
    dpf_motion_block stop = {.execute = true};
    set_up(NULL);
    dpf_motion_stop(&axis, &stop);
    ck_assert_int_eq(stop.out.error_id, DPF_MOTION_ERROR_STATE);
    axis.inputs.speed = 1000;
    command_seen = DPF_PLC_HOME;
    switch_on();
    ck_assert(status().stopping && command_seen == DPF_PLC_HALT);
}
END_TEST

START_TEST(the_axis_stays_stopping_until_every_stop_has_let_go)
{
    dpf_motion_block stops[] = {{.execute = true}, {.execute = true}};
    set_up(NULL);
    switch_on();
    dpf_motion_stop(&axis, &stops[0]);
    drive.task = DPF_TASK_DONE;
    scan();
    dpf_motion_stop(&axis, &stops[0]);
    dpf_motion_stop(&axis, &stops[1]);
    drive.task = DPF_TASK_DONE;
    scan();
    dpf_motion_stop(&axis, &stops[1]);
    for (size_t i = 0; i < 2; i++) {
        ck_assert(stops[i].out.done && status().stopping);
        stops[i].execute = false;
        dpf_motion_stop(&axis, &stops[i]);
    }
    ck_assert(status().standstill);
}
END_TEST

START_TEST(a_status_block_that_is_not_enabled_shows_nothing)
{
    set_up(NULL);
    axis.inputs.position = 7;
    dpf_motion_status_block block = status();
    ck_assert(block.valid && block.disabled && block.position == 7);
    block.enable = false;
    dpf_motion_read_status(&axis, &block);
    ck_assert(!block.valid && !block.disabled && block.position == 0);
}
END_TEST

static void serve(uint16_t error, const char *response)
{
    const message in = hex(response);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 1000), DPF_DPV1_SERVICE_WRITE);
    ck_assert_int_eq(dpf_dpv1_client_written(&client, 0), DPF_OK);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 1000), DPF_DPV1_SERVICE_READ);
    ck_assert_int_eq(dpf_dpv1_client_read(&client, error, in.octets, in.length), DPF_OK);
}

static void read_once(uint16_t error, const char *response)
{
    dpf_motion_read_parameter(&axis, &reader);
    serve(error, response);
    dpf_motion_read_parameter(&axis, &reader);
}

START_TEST(a_read_over_dpv1_repeats_until_an_error_and_then_needs_an_edge)
{
    set_up(NULL);
    read_once(0, "01010001 4301 00001518");
    assert_octets(client.request, client.request_length, "01010001 100128030000");
    ck_assert(reader.valid && reader.value == 5400U && reader.out.busy && !reader.out.done);
    read_once(0, "02010001 4301 00000001");
    ck_assert(reader.valid && reader.value == 1U);
    read_once(0, "03810001 4401 0011");
    dpf_motion_read_parameter(&axis, &reader);
    ck_assert(!reader.valid && reader.out.error_id == DPF_MOTION_ERROR_JOB_REFUSED && reader.drive_error == 0x11U);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 1000), DPF_DPV1_SERVICE_NONE);
    reader.enable = false;
    dpf_motion_read_parameter(&axis, &reader);
    ck_assert(!reader.out.error && reader.drive_error == 0U);
    reader.enable = true;
    read_once(0xB0, "");
    ck_assert(reader.out.error_id == DPF_MOTION_ERROR_JOB_TRANSPORT && reader.drive_error == 0xB0U);
}
END_TEST

START_TEST(a_malformed_answer_gives_no_value)
{
    set_up(NULL);
    read_once(0, "01010001 4301 00");
    ck_assert(!reader.valid && reader.out.error_id == DPF_MOTION_ERROR_JOB_BAD_ANSWER);
}
END_TEST

START_TEST(a_write_waits_for_a_withdrawn_read_whose_value_is_dropped)
{
    dpf_motion_write_block writer = {.execute = true, .job = {.number = 0x24E6, .type = DPF_TYPE_INT16, .value = 5}};
    set_up(NULL);
    dpf_motion_read_parameter(&axis, &reader);
    reader.enable = false;
    dpf_motion_read_parameter(&axis, &reader);
    dpf_motion_write_parameter(&axis, &writer);
    ck_assert(reader.out.busy && writer.out.busy && !writer.out.active);
    serve(0, "01010001 4301 00001518");
    dpf_motion_read_parameter(&axis, &reader);
    dpf_motion_write_parameter(&axis, &writer);
    ck_assert(!reader.valid && reader.value == 0U && !reader.out.active && writer.out.active);
    assert_octets(client.request, client.request_length, "02020001 100124E60000 0301 0005");
    serve(0, "02020001");
    dpf_motion_read_parameter(&axis, &reader);
    dpf_motion_write_parameter(&axis, &writer);
    ck_assert(!reader.out.busy && writer.out.done);
}
END_TEST

START_TEST(a_job_that_cannot_start_says_why)
{
    dpf_motion_write_block untyped = {.execute = true, .job = {.number = 1}};
    dpf_motion_write_block writer = {.execute = true, .job = {.number = 1, .type = DPF_TYPE_INT16}};
    set_up(NULL);
    dpf_motion_write_parameter(&axis, &untyped);
    ck_assert_int_eq(untyped.out.error_id, DPF_MOTION_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_start_job(&client, &reader.job), DPF_OK);
    dpf_motion_write_parameter(&axis, &writer);
    ck_assert_int_eq(writer.out.error_id, DPF_MOTION_ERROR_CHANNEL_BUSY);
    ck_assert_int_eq(dpf_motion_init(&axis, &scripted, NULL, NULL), DPF_OK);
    dpf_motion_read_parameter(&axis, &reader);
    ck_assert_int_eq(reader.out.error_id, DPF_MOTION_ERROR_NOT_SUPPORTED);
}
END_TEST

START_TEST(a_distance_goes_to_the_drive_as_such_only_at_rest)
{
    dpf_plc_profile relative = scripted;
    dpf_motion_move_block first = {.execute = true, .position = 5, .velocity = DPF_SPEED_PERCENT(10)};
    dpf_motion_move_block second = first;
    relative.commands |= DPF_PLC_CAN(DPF_PLC_RELATIVE);
    set_up(NULL);
    ck_assert_int_eq(dpf_motion_init(&axis, &relative, NULL, NULL), DPF_OK);
    switch_on();
    dpf_motion_move_relative(&axis, &first);
    scan();
    ck_assert_int_eq(command_seen, DPF_PLC_RELATIVE);
    dpf_motion_move_relative(&axis, &second);
    scan();
    ck_assert_int_eq(command_seen, DPF_PLC_ABSOLUTE);
}
END_TEST

TEST_MAIN(init_refuses_what_is_missing_or_out_of_range_and_changes_nothing,
          the_configured_speeds_decide_what_is_at_rest_and_in_velocity,
          a_velocity_that_the_telegram_cannot_carry_is_refused, a_move_that_fails_leads_to_error_stop_and_a_quick_stop,
          a_stop_that_times_out_after_power_off_is_an_error_and_a_quick_stop,
          a_refused_stop_holds_a_motor_that_turns_at_switch_on, the_axis_stays_stopping_until_every_stop_has_let_go,
          a_status_block_that_is_not_enabled_shows_nothing,
          a_read_over_dpv1_repeats_until_an_error_and_then_needs_an_edge, a_malformed_answer_gives_no_value,
          a_write_waits_for_a_withdrawn_read_whose_value_is_dropped, a_job_that_cannot_start_says_why,
          a_distance_goes_to_the_drive_as_such_only_at_rest)
