/* Step numbers are those of the validation lists in chapter 17 of the FSPS-21 manual; the codes are chapter 19's. */
#include <driveprofile/abbdrives.h>
#include <driveprofile/cia402_device.h>
#include <driveprofile/octets.h>

#include "support/suite.h"
#include "virtual_safety.h"

#define PROFILES 3
#define CIA402   2

static virtual_motor motor;
static virtual_safety cell;
static dpf_axis axis;
static int profile;

static void axis_cycle(bool on, uint32_t elapsed_us)
{
    dpf_octet telegram[DPF_TELEGRAM_MAX_LENGTH] = {0};
    if (profile == CIA402) {
        dpf_put_le16(telegram, on ? 0x007F : 0x0006);
        dpf_put_le16(&telegram[2], 750);
    } else {
        dpf_put_be16(telegram, on ? 0x047F : 0x047E);
        dpf_put_be16(&telegram[2], 0x2000);
    }
    ck_assert_int_eq(dpf_axis_cycle(&axis, telegram, axis.device->receive_length, NULL, 0, elapsed_us), DPF_OK);
}

static void safety_only(int ms)
{
    for (int i = 0; i < ms; i++) {
        ck_assert(virtual_safety_cycle(&cell, 1000));
        virtual_motor_advance(&motor, 1000);
    }
}

static void run(bool on, int ms)
{
    for (int i = 0; i < ms; i++) {
        safety_only(1);
        axis_cycle(on, 1000);
    }
}

static void power_up(int which, const dpf_safety_config *functions)
{
    static dpf_profidrive_device profidrive;
    static dpf_abb_device abb;
    static dpf_cia402_device cia402;
    dpf_device *const devices[PROFILES] = {&profidrive.base, &abb.base, &cia402.base};
    profile = which;
    virtual_motor_init(&motor);
    ck_assert_int_eq(dpf_profidrive_init(&profidrive, NULL), DPF_OK);
    ck_assert_int_eq(dpf_abb_init(&abb, NULL), DPF_OK);
    ck_assert_int_eq(dpf_cia402_init(&cia402, NULL), DPF_OK);
    ck_assert(virtual_safety_init(&cell, &motor, functions));
    ck_assert_int_eq(dpf_axis_init(&axis, devices[which], &motor.hal, NULL), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&axis, &cell.drive.service), DPF_OK);
}

static void acknowledge(void)
{
    cell.inputs.acknowledge = true;
    run(true, 10);
    cell.inputs.acknowledge = false;
}

static void start(void)
{
    run(false, 10);
    run(true, 600);
    ck_assert(motor.demand.action == DPF_ACTION_RUN && motor.speed > DPF_SPEED_PERCENT(20));
}

static void running(int which, const dpf_safety_config *functions)
{
    power_up(which, functions);
    run(true, 30);
    acknowledge();
    start();
}

static void stays_off(void)
{
    for (int i = 0; i < 200; i++) {
        run(true, 1);
        ck_assert_int_eq(motor.demand.action, DPF_ACTION_COAST);
    }
}

static void cannot_start(void)
{
    run(false, 10);
    stays_off();
    ck_assert(motor.sto);
}

/* Steps 7 to 14 for STO, and 8 to 15 for SS1-t. */
static void validate_the_way_back(bool manual)
{
    ck_assert(cell.status.safe && cell.status.sto && !cell.status.signals_on);
    cannot_start();
    cell.request = (dpf_safety_request){0};
    if (manual) {
        cannot_start();
        acknowledge();
    }
    stays_off();
    ck_assert(!motor.sto && !cell.status.sto && motor.demand.fault == 0);
    start();
}

START_TEST(sto_passes_its_validation_list_under_every_profile)
{
    for (int i = 0; i < 2 * PROFILES; i++) {
        running(i / 2, i % 2 == 0 ? NULL : &dpf_safety_config_fsps21);
        const int32_t speed = motor.speed;
        cell.request.sto = true;
        run(true, 1);
        ck_assert(cell.lines.driven == 0 && motor.demand.action == DPF_ACTION_COAST && motor.speed < speed);
        run(true, 5);
        validate_the_way_back(i % 2 == 0);
    }
}
END_TEST

START_TEST(ss1_passes_its_validation_list_under_every_profile)
{
    for (int i = 0; i < 2 * PROFILES; i++) {
        running(i / 2, i % 2 == 0 ? NULL : &dpf_safety_config_fsps21);
        cell.request = (dpf_safety_request){.ss1 = true, .ss1_time = 20};
        for (int ms = 0; motor.speed != 0; ms++) {
            ck_assert(ms < 2000 && !motor.sto);
            run(true, 1);
            ck_assert(motor.speed == 0 || motor.demand.action == DPF_ACTION_QUICK_STOP);
        }
        run(true, 5);
        validate_the_way_back(i % 2 == 0);
    }
}
END_TEST

START_TEST(a_ramp_longer_than_the_ss1_time_ends_in_sto_and_a_fault_to_acknowledge)
{
    for (int i = 0; i < PROFILES; i++) {
        running(i, &dpf_safety_config_fsps21);
        motor.ramp_times.quick_stop_us = 5000000;
        cell.request = (dpf_safety_request){.ss1 = true, .ss1_time = 1};
        run(true, 100);
        ck_assert(!motor.sto);
        run(true, 1);
        ck_assert(motor.sto && motor.speed > 0 && motor.demand.fault == 0x7AA0);
        cell.request.ss1 = false;
        run(false, 20);
        stays_off();
        ck_assert_uint_eq(motor.demand.fault, 0x7AA0);
        const dpf_octet reset[DPF_TELEGRAM_MAX_LENGTH] = {i == CIA402 ? 0x80 : 0x04, i == CIA402 ? 0x00 : 0xFE};
        ck_assert_int_eq(dpf_axis_cycle(&axis, reset, axis.device->receive_length, NULL, 0, 1000), DPF_OK);
        start();
    }
}
END_TEST

START_TEST(a_pulled_cable_warns_and_holds_sto_until_the_operator_acknowledges)
{
    for (int i = 0; i < PROFILES; i++) {
        running(i, &dpf_safety_config_fsps21);
        cell.unplugged = true;
        run(true, 50);
        dpf_cycle cycle = {.feedback = {.enabled = true}};
        cell.drive.service.adjust(&cell.drive.service, &cycle, false);
        ck_assert(motor.sto && cycle.feedback.warning == 0xA7DD && cell.drive.outputs.warning_aux == 0x13);
        cycle.feedback = (dpf_feedback){.warning = 7, .fault = 8};
        cell.drive.service.adjust(&cell.drive.service, &cycle, false);
        ck_assert(cycle.feedback.warning == 7 && cycle.feedback.fault == 8);
        cell.unplugged = false;
        cannot_start();
        cell.operator_acknowledge = true;
        stays_off();
        start();
    }
}
END_TEST

START_TEST(test_pulses_reach_neither_the_drive_nor_the_host)
{
    for (int i = 0; i < PROFILES; i++) {
        int pulses = 0;
        running(i, NULL);
        for (int ms = 0; ms < 4000; ms++) {
            run(true, 1);
            pulses += cell.lines.driven != DPF_STO_BOTH;
            ck_assert(!motor.sto && motor.demand.action == DPF_ACTION_RUN && cell.status.signals_on);
        }
        ck_assert_int_eq(pulses, 4);
    }
}
END_TEST

START_TEST(each_stuck_line_trips_the_drive_for_good_at_start_up_running_and_on_demand)
{
    /* Rows: at start-up, running, on demand. Columns: line 1 and 2 high, line 1 and 2 low. */
    const uint16_t aux[3][4] = {{1, 1, 1, 1}, {2, 2, 3, 4}, {5, 5, 3, 4}};
    for (int i = 0; i < 12 * PROFILES; i++) {
        const int when = i / 4 % 3;
        (when == 0 ? power_up : running)(i / 12, &dpf_safety_config_fsps21);
        *(i % 4 < 2 ? &cell.lines.stuck_high : &cell.lines.stuck_low) = (uint16_t)(1 + i % 2);
        cell.request.sto = when == 2;
        run(true, 20);
        ck_assert(when == 1 || motor.sto);
        cell.request.sto = false;
        run(true, 2010);
        cell.lines.stuck_high = cell.lines.stuck_low = 0;
        cannot_start();
        ck_assert(motor.demand.fault == 0x7A9C && cell.drive.outputs.status.mode == DPF_SAFETY_MODE_FAIL_SAFE);
        ck_assert(cell.plc.fail_safe);
        ck_assert_uint_eq(cell.drive.outputs.fault_aux, aux[when][i % 4]);
    }
}
END_TEST

START_TEST(a_failure_from_the_firmware_holds_sto)
{
    running(0, &dpf_safety_config_fsps21);
    cell.inputs = (dpf_axis_safety_inputs){.failure = 0x7A9D, .failure_aux = 3};
    run(true, 1);
    cell.inputs.failure = 0;
    cannot_start();
    ck_assert(motor.demand.fault == 0x7A9D && cell.drive.outputs.fault_aux == 3);
}
END_TEST

START_TEST(a_slow_axis_sees_an_sto_and_a_fault_that_came_and_went_between_its_cycles)
{
    for (int i = 0; i < 2 * PROFILES; i++) {
        running(i / 2, &dpf_safety_config_fsps21);
        cell.request = (dpf_safety_request){.sto = i % 2 == 0, .ss1 = i % 2 != 0};
        safety_only(3);
        cell.request = (dpf_safety_request){0};
        safety_only(20);
        ck_assert(!motor.sto && cell.drive.outputs.fault == 0);
        stays_off();
        ck_assert_uint_eq(motor.demand.fault, i % 2 == 0 ? 0 : 0x7AA0);
    }
}
END_TEST

START_TEST(with_a_dead_axis_ss1_distrusts_the_old_standstill_and_ends_at_its_limit)
{
    power_up(0, &dpf_safety_config_fsps21);
    run(false, 30);
    safety_only(101);
    cell.request = (dpf_safety_request){.ss1 = true, .ss1_time = 2};
    safety_only(200);
    ck_assert(!motor.sto);
    safety_only(1);
    ck_assert(motor.sto && cell.drive.outputs.fault == 0x7AA0);
}
END_TEST

static dpf_feedback told;

static void watch_feedback(dpf_service *service, const dpf_cycle *cycle)
{
    (void)service;
    told = cycle->feedback;
}

static dpf_service watcher = {.serve = watch_feedback};

START_TEST(a_dead_safety_cycle_takes_the_enable_away)
{
    running(0, NULL);
    ck_assert_int_eq(dpf_axis_attach(&axis, &watcher), DPF_OK);
    axis_cycle(true, 99999);
    ck_assert(told.enabled && motor.demand.action == DPF_ACTION_RUN);
    axis_cycle(true, 1);
    ck_assert(!told.enabled);
    stays_off();
}
END_TEST

START_TEST(under_local_control_ss1_waits_for_standstill)
{
    running(0, NULL);
    motor.local = true;
    run(true, 1);
    cell.request = (dpf_safety_request){.ss1 = true, .ss1_time = 2};
    run(true, 50);
    ck_assert(!motor.sto && cell.status.ss1);
}
END_TEST

START_TEST(bad_arguments_are_refused_and_change_nothing)
{
    static dpf_axis_safety zeroed;
    const dpf_sto_hal *hal = &cell.lines.hal;
    const dpf_safety_config negative = {.ss1_time = -1};
    const dpf_axis_safety_config bad[] = {{.format = &dpf_safety_format_telegram_30},
                                          {.limits = {.destination = 2}, .functions = &negative}};
    running(0, NULL);
    const dpf_sto_hal halves[] = {{.set_channels = hal->set_channels}, {.read_channels = hal->read_channels}};
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(dpf_axis_safety_init(&cell.drive, &halves[i], &cell.config), DPF_ERROR_ARGUMENT);
        ck_assert_int_eq(dpf_axis_safety_init(&cell.drive, hal, &bad[i]), DPF_ERROR_CONFIG);
    }
    ck_assert_int_eq(dpf_axis_safety_init(NULL, hal, &cell.config), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_safety_init(&cell.drive, NULL, &cell.config), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_safety_init(&cell.drive, hal, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_safety_cycle(NULL, &cell.inputs, 1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_safety_cycle(&zeroed, &cell.inputs, 1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_safety_cycle(&cell.drive, NULL, 1), DPF_ERROR_ARGUMENT);
    run(true, 10);
    ck_assert_int_eq(motor.demand.action, DPF_ACTION_RUN);
    cell.inputs.pdu_length--;
    ck_assert_int_eq(dpf_axis_safety_cycle(&cell.drive, &cell.inputs, 50000), DPF_ERROR_LENGTH);
    ck_assert_uint_eq(cell.lines.driven, 0);
}
END_TEST

START_TEST(a_fault_that_the_axis_has_seen_is_not_told_again_once_it_has_gone)
{
    running(0, &dpf_safety_config_fsps21);
    ck_assert_int_eq(dpf_axis_attach(&axis, &watcher), DPF_OK);
    cell.request.ss1 = true;
    run(true, 5);
    ck_assert_uint_eq(told.fault, 0x7AA0);
    safety_only(2);
    cell.request.ss1 = false;
    safety_only(20);
    axis_cycle(true, 1000);
    ck_assert_uint_eq(told.fault, 0);
}
END_TEST

START_TEST(sto_is_reported_before_the_first_cycle)
{
    power_up(0, NULL);
    ck_assert(cell.drive.outputs.status.sto && !cell.drive.outputs.status.safe);
}
END_TEST

TEST_MAIN(sto_passes_its_validation_list_under_every_profile, ss1_passes_its_validation_list_under_every_profile,
          a_ramp_longer_than_the_ss1_time_ends_in_sto_and_a_fault_to_acknowledge,
          a_pulled_cable_warns_and_holds_sto_until_the_operator_acknowledges,
          test_pulses_reach_neither_the_drive_nor_the_host,
          each_stuck_line_trips_the_drive_for_good_at_start_up_running_and_on_demand,
          a_failure_from_the_firmware_holds_sto,
          a_slow_axis_sees_an_sto_and_a_fault_that_came_and_went_between_its_cycles,
          with_a_dead_axis_ss1_distrusts_the_old_standstill_and_ends_at_its_limit,
          a_dead_safety_cycle_takes_the_enable_away, under_local_control_ss1_waits_for_standstill,
          bad_arguments_are_refused_and_change_nothing,
          a_fault_that_the_axis_has_seen_is_not_told_again_once_it_has_gone, sto_is_reported_before_the_first_cycle)
