/* What is the same in every mode: set-up, stops, halt, changes of mode, faults and bus loss. */
#include <driveprofile/cia402_objects.h>

#include "support/cia402_mode_rig.h"

static mode_rig rig;

START_TEST(a_bad_config_is_refused_and_changes_nothing)
{
    static const dpf_cia402_config bad[] = {
        {.modes = 0x42}, /* vl, and ip, which the library lacks. */
        {.modes = 0x40},
        {.modes = 0x02, .initial_mode = DPF_CIA402_MODE_PP},
        {.initial_mode = (dpf_cia402_mode)40},
        {.nominal_rpm = -1},
        {.nominal_velocity = -1},
    };
    rig_run(&rig);
    ck_assert_int_eq(dpf_cia402_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        ck_assert_int_eq(dpf_cia402_init(&rig.drive, &bad[i]), DPF_ERROR_CONFIG);
    }
    rig_send(&rig, 0x7F, 1);
    ck_assert_int_eq(rig.motor.demand.speed, HALF_SPEED);
}
END_TEST

START_TEST(the_config_chooses_the_first_mode_and_the_options)
{
    static const dpf_cia402_options options = {.quick_stop = 6};
    static const dpf_cia402_config servo = {.modes = 0x380, .options = &options, .nominal_velocity = INT32_MAX};
    static const dpf_cia402_config chosen = {.initial_mode = DPF_CIA402_MODE_TQ};
    rig_init(&rig, NULL, NULL);
    ck_assert_int_eq(rig.drive.actuals.mode, 2);
    rig_init(&rig, &servo, NULL);
    ck_assert_int_eq(rig.drive.actuals.mode, 8);
    ck_assert_int_eq(rig.drive.settings.options.quick_stop, 6);
    ck_assert_uint_eq(rig.drive.settings.velocity_window, UINT16_MAX);
    rig_init(&rig, &chosen, NULL);
    ck_assert_int_eq(rig.drive.actuals.mode, 4);
}
END_TEST

static void init_fepl02(void)
{
    static const uint64_t in[] = {0x0010000000006040U, 0x0010001000006042U};
    static const uint64_t out[] = {0x0010000000006041U, 0x0010001000006044U};
    rig_init(&rig, &dpf_cia402_config_fepl02, NULL);
    ck_assert_uint_eq(rig.drive.base.receive_length, 0);
    ck_assert_uint_eq(dpf_cia402_map_powerlink(&rig.drive, DPF_SETPOINTS, in, 2), 0);
    ck_assert_uint_eq(dpf_cia402_map_powerlink(&rig.drive, DPF_ACTUALS, out, 2), 0);
}

/* FEPL-02 manual, start-up: 7Eh, 7Fh. Its 605Dh = 2 sets the ramp's output to zero. */
START_TEST(the_fepl02_speed_sequence_turns_the_motor)
{
    init_fepl02();
    rig.rpm = 750;
    rig_send(&rig, 0x7E, 2);
    ck_assert_int_eq(rig_state(&rig), DPF_CIA402_READY_TO_SWITCH_ON);
    rig_send(&rig, 0x7F, 600);
    ck_assert_uint_eq(rig.status, 0x0637);
    ck_assert_int_eq(rig.actual_rpm, 750);
    rig.drive.settings.options.halt = 2;
    rig_send(&rig, 0x17F, 1);
    ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_LIMIT_STOP);
}
END_TEST

/* FEPL-02 manual, start-up: 0Eh, 0Fh, 1Fh. */
START_TEST(the_fepl02_position_sequence_moves_the_motor)
{
    init_fepl02();
    rig.drive.setpoints.mode = 1;
    rig.drive.setpoints.position = 5000;
    rig_send(&rig, 0x0E, 2);
    rig_send(&rig, 0x0F, 1);
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 1000), REACHED | BIT_12);
    ck_assert_int_eq(rig.motor.position, 5000);
}
END_TEST

START_TEST(halt_brakes_by_605d_and_bit_10_then_means_standstill)
{
    static const dpf_action actions[] = {DPF_ACTION_RAMP_STOP,  DPF_ACTION_RAMP_STOP,  DPF_ACTION_QUICK_STOP,
                                         DPF_ACTION_LIMIT_STOP, DPF_ACTION_LIMIT_STOP, DPF_ACTION_RAMP_STOP};
    for (int16_t code = 0; code <= 5; code++) {
        rig_run(&rig);
        rig.drive.settings.options.halt = code;
        ck_assert_uint_eq(rig_send(&rig, 0x17F, 1), 0);
        ck_assert_int_eq(rig.motor.demand.action, actions[code]);
        ck_assert_int_eq(rig.motor.demand.speed, 0);
        rig_send(&rig, 0x17F, 600);
        ck_assert_uint_eq(rig.status, 0x0637);
        rig_send(&rig, 0x7F, 600);
        ck_assert_int_eq(rig.actual_rpm, 750);
    }
}
END_TEST

START_TEST(the_harder_of_two_stops_wins)
{
    static const struct {
        uint16_t control;
        int16_t halt;
        dpf_action action;
    } rows[] = {
        {0x17B, 1, DPF_ACTION_QUICK_STOP}, {0x17D, 3, DPF_ACTION_COAST},      {0x16F, 1, DPF_ACTION_LIMIT_STOP},
        {0x15F, 1, DPF_ACTION_RAMP_STOP},  {0x05B, 1, DPF_ACTION_QUICK_STOP}, {0x057, 1, DPF_ACTION_RAMP_STOP},
        {0x177, 2, DPF_ACTION_QUICK_STOP}, {0x002, 1, DPF_ACTION_QUICK_STOP},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        rig_run(&rig);
        rig.drive.settings.options.halt = rows[i].halt;
        rig_send(&rig, rows[i].control, 1);
        ck_assert_int_eq(rig.motor.demand.action, rows[i].action);
    }
}
END_TEST

START_TEST(every_stop_carries_the_ramps_of_its_mode)
{
    static const uint16_t stops[] = {0x7B, 0x77, 0x76, 0x17F, 0x7F};
    static const int_least8_t modes[] = {1, 2, 3, 4, 6, 8, 9, 10};
    for (size_t m = 0; m < sizeof modes / sizeof modes[0]; m++) {
        for (size_t i = 0; i < sizeof stops / sizeof stops[0]; i++) {
            rig_run(&rig);
            dpf_cia402_settings *settings = &rig.drive.settings;
            settings->options.shutdown = 1;
            settings->vl_deceleration = (dpf_cia402_vl_ramp){1500, 3};
            settings->vl_quick_stop = (dpf_cia402_vl_ramp){3000, 1};
            settings->profile_deceleration = 51200;
            settings->homing_acceleration = 25600;
            settings->quick_stop_deceleration = 409600;
            rig.drive.setpoints.mode = modes[m];
            rig_send(&rig, 0x7F, 1);
            rig.motor.fault = (stops[i] == 0x7F) ? 0x2310 : 0;
            rig_send(&rig, stops[i], 1);
            const dpf_demand *demand = &rig.motor.demand;
            ck_assert_int_ge(demand->action, DPF_ACTION_RAMP_STOP);
            ck_assert(demand->mode == DPF_MODE_SPEED && demand->speed == 0 && demand->position == 0);
            const uint32_t down_us = (modes[m] == 6) ? 4000000 : 2000000;
            ck_assert_uint_eq(demand->ramp.down_us, (modes[m] == 2) ? 3000000 : down_us);
            ck_assert_uint_eq(demand->ramp.quick_stop_us, (modes[m] == 2) ? 500000 : 250000);
        }
    }
}
END_TEST

START_TEST(enable_is_ignored_in_a_quick_stop_that_does_not_stay)
{
    rig_run(&rig);
    rig_send(&rig, 0x7B, 1);
    ck_assert_uint_eq(rig_send(&rig, 0x7F, 10), 0);
    ck_assert_int_eq(rig_state(&rig), DPF_CIA402_QUICK_STOP_ACTIVE);
    rig_send(&rig, 0x7F, 500);
    ck_assert_int_eq(rig_state(&rig), DPF_CIA402_SWITCH_ON_DISABLED);

    rig_run(&rig);
    rig.drive.settings.options.quick_stop = 6;
    ck_assert_uint_eq(rig_send(&rig, 0x7B, 200), REACHED);
    ck_assert_int_eq(rig_state(&rig), DPF_CIA402_QUICK_STOP_ACTIVE);
}
END_TEST

START_TEST(an_unsupported_mode_or_0_changes_nothing)
{
    static const int_least8_t modes[] = {0, 5, 7, 11, 127, -1, -128};
    rig_run(&rig);
    for (size_t i = 0; i < sizeof modes / sizeof modes[0]; i++) {
        rig.drive.setpoints.mode = modes[i];
        rig_send(&rig, 0x7F, 1);
        ck_assert_int_eq(rig.drive.actuals.mode, 2);
    }
}
END_TEST

START_TEST(a_change_of_mode_waits_for_a_stop_but_not_for_coasting)
{
    static const uint16_t stops[] = {0x7B, 0x77, 0x17F, 0x00};
    for (size_t i = 0; i < sizeof stops / sizeof stops[0]; i++) {
        rig_run(&rig);
        rig.drive.setpoints.mode = 3;
        rig_send(&rig, stops[i], 20);
        ck_assert_int_eq(rig.drive.actuals.mode, (stops[i] == 0) ? 3 : 2);
        rig_send(&rig, stops[i], 600);
        ck_assert_int_eq(rig.drive.actuals.mode, 3);
    }
}
END_TEST

START_TEST(each_fault_is_recorded_once_and_a_held_bit_7_resets_nothing)
{
    rig_run(&rig);
    rig.motor.fault = 0x2310;
    rig_send(&rig, 0x7F, 300);
    rig.motor.fault = 0x4210;
    rig_send(&rig, 0x80, 5);
    rig.motor.fault = 0;
    rig_send(&rig, 0x80, 5);
    ck_assert_int_eq(rig_state(&rig), DPF_CIA402_FAULT);
    ck_assert_uint_eq(rig.drive.history.count, 2);
    ck_assert_uint_eq(rig.drive.history.codes[1], 0x2310);
    ck_assert_uint_eq(rig.drive.actuals.error_code, 0x4210);
    rig_send(&rig, 0x00, 1);
    rig_send(&rig, 0x80, 1);
    ck_assert_int_eq(rig_state(&rig), DPF_CIA402_SWITCH_ON_DISABLED);
}
END_TEST

START_TEST(bus_loss_follows_6007_and_the_returning_bus_restarts_nothing)
{
    static const dpf_action actions[] = {DPF_ACTION_RUN, DPF_ACTION_QUICK_STOP, DPF_ACTION_COAST,
                                         DPF_ACTION_QUICK_STOP};
    static const dpf_cia402_state ends[] = {DPF_CIA402_OPERATION_ENABLED, DPF_CIA402_FAULT,
                                            DPF_CIA402_SWITCH_ON_DISABLED, DPF_CIA402_SWITCH_ON_DISABLED};
    for (int16_t code = 0; code <= 3; code++) {
        rig_run(&rig);
        rig.drive.settings.options.bus_loss = code;
        rig_silence(&rig, 99);
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_RUN);
        rig_silence(&rig, 1);
        ck_assert_int_eq(rig.motor.demand.action, actions[code]);
        rig_send(&rig, 0x7F, 500);
        ck_assert_int_eq(rig_state(&rig), ends[code]);
        ck_assert_uint_eq(rig.drive.actuals.error_code, (code == 1) ? 0x7500 : 0);
    }
}
END_TEST

START_TEST(the_actual_values_are_in_the_units_of_the_profile)
{
    dpf_feedback feedback = {.speed = -HALF_SPEED,
                             .speed_demand = DPF_NOMINAL_SPEED,
                             .torque = -1235,
                             .current = 994,
                             .position = INT32_MAX,
                             .position_demand = INT32_MIN + 1,
                             .limited = true,
                             .negative_limit = true,
                             .home_switch = true};
    const dpf_cia402_actuals *actuals = &rig.drive.actuals;
    dpf_demand demand;
    rig_init(&rig, NULL, NULL);
    rig.drive.actuals.inputs = 0x12340002;
    ck_assert_uint_eq(dpf_cia402_step(&rig.drive, NULL, &feedback, 1000, &demand) & LIMITED, LIMITED);
    ck_assert(actuals->velocity == -51200 && actuals->velocity_demand == 102400);
    ck_assert(actuals->vl_velocity == -750 && actuals->vl_velocity_demand == 1500);
    ck_assert(actuals->torque == -124 && actuals->current == 99 && actuals->following_error == 2);
    ck_assert_uint_eq(actuals->inputs, 0x12340005);
    feedback.torque = INT32_MAX;
    (void)dpf_cia402_step(&rig.drive, NULL, &feedback, 1000, &demand);
    ck_assert_int_eq(actuals->torque, INT16_MAX);
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, NULL, 0, NULL, 0, 1000), DPF_OK);
    ck_assert_int_eq(actuals->torque, 0);
}
END_TEST

TEST_MAIN(a_bad_config_is_refused_and_changes_nothing, the_config_chooses_the_first_mode_and_the_options,
          the_fepl02_speed_sequence_turns_the_motor, the_fepl02_position_sequence_moves_the_motor,
          halt_brakes_by_605d_and_bit_10_then_means_standstill, the_harder_of_two_stops_wins,
          every_stop_carries_the_ramps_of_its_mode, enable_is_ignored_in_a_quick_stop_that_does_not_stay,
          an_unsupported_mode_or_0_changes_nothing, a_change_of_mode_waits_for_a_stop_but_not_for_coasting,
          each_fault_is_recorded_once_and_a_held_bit_7_resets_nothing,
          bus_loss_follows_6007_and_the_returning_bus_restarts_nothing,
          the_actual_values_are_in_the_units_of_the_profile)
