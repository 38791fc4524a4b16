/* Status words are those of the KFU manual's 10.1.1 and 10.2.1. */
#include "statemachine_kfu/kfu_rig.h"

static kfu_rig rig;

START_TEST(both_sequences_of_the_manual_start_the_drive)
{
    kfu_begin(&rig);
    ck_assert_uint_eq(kfu_send(&rig, 0x00, 1), 0x50);
    ck_assert_uint_eq(kfu_send(&rig, 0x06, 1), 0x31);
    ck_assert_uint_eq(kfu_send(&rig, 0x07, 1), 0x33);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 1), 0x37);
    kfu_run(&rig);
    ck_assert_uint_eq(rig.kfu.reply[0], 0x0637);
    ck_assert_uint_eq(rig.kfu.reply[1], 0x4000);
}
END_TEST

START_TEST(a_steady_enable_starts_nothing)
{
    kfu_begin(&rig);
    kfu_silence(&rig, 5);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 5), 0x50);
    kfu_run(&rig);
    kfu_send(&rig, 0x0B, 1);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 300), 0x50);
    kfu_run(&rig);
    rig.motor.fault = 0x0500;
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 2), 0x18);
    ck_assert_int_eq(kfu_get(&rig, 260), 0x0500);
    kfu_send(&rig, 0x8F, 1);
    rig.motor.fault = 0;
    ck_assert_uint_eq(kfu_send(&rig, 0x8F, 2), 0x18);
    kfu_send(&rig, 0x0F, 1);
    ck_assert_uint_eq(kfu_send(&rig, 0x8F, 3), 0x50);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 3), 0x50);
    for (int cause = 0; cause < 3; cause++) {
        kfu_run(&rig);
        rig.motor.powered = cause != 0;
        rig.motor.interlocked = cause == 1;
        rig.motor.local = cause == 2;
        kfu_send(&rig, 0x0F, 1);
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_COAST);
        rig.motor.powered = true;
        rig.motor.interlocked = rig.motor.local = false;
        ck_assert_uint_eq(kfu_send(&rig, 0x0F, 3), 0x50);
    }
}
END_TEST

START_TEST(transitions_wait_for_mains_sto_and_start_input)
{
    kfu_begin(&rig);
    rig.motor.powered = false;
    kfu_send(&rig, 0x00, 2);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 2), 0x40);
    ck_assert_uint_eq(kfu_send(&rig, 0x06, 2), 0x21);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 2), 0x21);
    rig.motor.powered = rig.motor.interlocked = true;
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 2), 0x33);
    rig.motor.interlocked = false;
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 2), 0x37);
    rig.motor.sto = true;
    kfu_send(&rig, 0x0F, 1);
    ck_assert_uint_eq(rig.kfu.reply[0], 0x0033);
    ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_COAST);
    rig.motor.sto = false;
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 1), 0x37);
}
END_TEST

START_TEST(contacts_start_on_a_new_request_only)
{
    kfu_begin(&rig);
    kfu_set(&rig, 412, 1, 0);
    rig.motor.terminals = DPF_KFU_IN_CLOCKWISE;
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 5), 0x33);
    rig.motor.terminals = 0;
    kfu_send(&rig, 0, 1);
    rig.motor.terminals = DPF_KFU_IN_ANTICLOCKWISE;
    ck_assert_uint_eq(kfu_send(&rig, 0, 50), 0x37);
    ck_assert_int_eq(rig.motor.demand.speed, -DPF_NOMINAL_SPEED);
    rig.motor.sto = true;
    kfu_send(&rig, 0, 1);
    rig.motor.sto = false;
    ck_assert_uint_eq(kfu_send(&rig, 0, 5), 0x33);

    kfu_set(&rig, 412, 1, 2);
    ck_assert_uint_eq(kfu_send(&rig, 0x02, 5), 0x33);
    ck_assert_uint_eq(kfu_send(&rig, 0x03, 50), 0x37);
    ck_assert_int_eq(kfu_get(&rig, 250), 0x03);
    kfu_send(&rig, 0x07, 1);
    ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_RAMP_STOP);
    rig.motor.fault = 1;
    ck_assert_uint_eq(kfu_send(&rig, 0x03, 2), 0x18);
    rig.motor.fault = 0;
    ck_assert_uint_eq(kfu_send(&rig, 0x13, 5), 0x33);
}
END_TEST

START_TEST(a_change_of_control_stops_the_motor_and_never_starts_it)
{
    static const int32_t ways[] = {0, 2, 44};
    for (size_t i = 0; i < 3; i++) {
        kfu_begin(&rig);
        kfu_set(&rig, 412, 2, ways[i]);
        rig.motor.terminals = DPF_KFU_IN_CLOCKWISE;
        kfu_run(&rig);
        kfu_set(&rig, 414, 0, 2);
        ck_assert_uint_eq(kfu_send(&rig, 0x0F, 5), 0x33);
        kfu_set(&rig, 414, 0, 1);
        ck_assert_uint_eq(kfu_send(&rig, 0x0F, 5), 0x50);
    }
}
END_TEST

START_TEST(warnings_and_limits_show_in_the_status_word)
{
    const dpf_feedback feedback = {.limited = true, .vendor_bits = 0xFFFF, .warning = 0x0080};
    dpf_demand demand;
    kfu_begin(&rig);
    rig.kfu.application_warnings = 0x0040;
    ck_assert_uint_eq(dpf_kfu_step(&rig.kfu, &(dpf_kfu_setpoints){.control = 0}, &feedback, 1000, &demand), 0x88C0);
    ck_assert_int_eq(kfu_get(&rig, 270), 0x8080); /* 12.4: the top bit points to P274. */
    ck_assert_int_eq(kfu_get(&rig, 274), 0x0040);
}
END_TEST

START_TEST(bad_configurations_are_refused)
{
    dpf_kfu_device blank = {.mode = 0};
    ck_assert_int_eq(dpf_kfu_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_kfu_init(&blank, &(dpf_kfu_config){.nominal_frequency = 999}), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_kfu_init(&blank, &(dpf_kfu_config){.nominal_frequency = 100001}), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_kfu_set_telegram(&blank, false, 1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_kfu_set_telegram(NULL, false, 1), DPF_ERROR_ARGUMENT);
    kfu_begin(&rig);
    /* 8.1: at least one PZD object, and at most 24 octets. */
    ck_assert_int_eq(dpf_kfu_set_telegram(&rig.kfu, true, 4), DPF_OK);
    ck_assert_int_eq(dpf_kfu_set_telegram(&rig.kfu, true, 0), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_kfu_set_telegram(&rig.kfu, true, 5), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_kfu_set_telegram(&rig.kfu, false, 7), DPF_ERROR_CONFIG);
    ck_assert_uint_eq(rig.kfu.base.receive_length, 24);
    dpf_octet out[24] = {[22] = 0x12, [23] = 0x34};
    dpf_octet in[24];
    rig.kfu.reply[7] = 0xABCD;
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, out, 24, in, 24, 1000), DPF_OK);
    ck_assert_uint_eq(rig.kfu.received[7], 0x1234);
    ck_assert_uint_eq(dpf_get_be16(&in[22]), 0xABCD);
    ck_assert_int_eq(dpf_kfu_set_telegram(&rig.kfu, false, 1), DPF_OK);
    ck_assert_uint_eq(rig.kfu.received[7], 0);
    kfu_run(&rig);
    ck_assert_int_eq(dpf_kfu_set_telegram(&rig.kfu, false, 6), DPF_ERROR_STATE);
}
END_TEST

static dpf_controller controller;
static dpf_controller_outputs output;

static void scan(dpf_goal goal, int ms)
{
    const dpf_request request = {.goal = goal, .speed = DPF_SPEED_PERCENT(50)};
    for (int i = 0; i < ms; i++) {
        dpf_controller_step(&controller, &request, rig.kfu.reply[0], 1000, &output);
        rig.reference = output.reference;
        kfu_send(&rig, output.control, 1);
    }
}

START_TEST(the_controller_survives_one_cycle_of_sto_at_any_time)
{
    for (int at = 0; at < 700; at++) {
        kfu_begin(&rig);
        ck_assert_int_eq(dpf_controller_init(&controller, &dpf_kfu_rules, NULL), DPF_OK);
        scan(DPF_GOAL_RUN, 200);
        ck_assert_int_eq(output.reference, 0x2000);
        scan(DPF_GOAL_RAMP_STOP, 30);
        scan(DPF_GOAL_RUN, at % 350);
        const bool running = (rig.kfu.reply[0] & 0xFF) == 0x37;
        const bool enabling = output.control == 0x0F;
        rig.motor.sto = true;
        scan(DPF_GOAL_RUN, 1);
        rig.motor.sto = at >= 350;
        if (running && enabling) {
            scan(DPF_GOAL_RUN, 1);
            ck_assert_uint_ne(output.control, 0x0F);
            scan(DPF_GOAL_RUN, 100);
            ck_assert_int_eq(output.reason, DPF_REASON_NO_ENABLE);
            ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_COAST);
        } else if (running) {
            ck_assert_uint_ne(output.control, 0x0F);
        }
    }
}
END_TEST

START_TEST(the_controller_names_what_is_missing)
{
    static const dpf_reason reasons[] = {DPF_REASON_NOT_READY, DPF_REASON_NO_ENABLE, DPF_REASON_NO_ENABLE,
                                         DPF_REASON_LOCAL, DPF_REASON_LOCAL};
    for (int cause = 0; cause < 5; cause++) {
        kfu_begin(&rig);
        rig.motor.powered = cause != 0;
        rig.motor.sto = cause == 1;
        rig.motor.interlocked = cause == 2;
        rig.motor.local = cause == 3;
        kfu_set(&rig, 412, 1, cause == 4 ? 0 : 1);
        ck_assert_int_eq(dpf_controller_init(&controller, &dpf_kfu_rules, NULL), DPF_OK);
        scan(DPF_GOAL_RUN, 3100);
        ck_assert_int_eq(output.reason, reasons[cause]);
    }
    ck_assert_uint_eq(dpf_kfu_rules.why(0x018F, 0x0237), 0);
}
END_TEST

START_TEST(p414_selects_each_of_the_four_data_sets)
{
    kfu_rig kfu;
    kfu_begin(&kfu);
    for (int32_t set = 4; set >= 1; set--) {
        kfu_set(&kfu, 414, 0, set);
        (void)kfu_send(&kfu, 0, 1);
        ck_assert_int_eq(kfu.kfu.actuals.data_set, set);
    }
}
END_TEST

TEST_MAIN(both_sequences_of_the_manual_start_the_drive, a_steady_enable_starts_nothing,
          transitions_wait_for_mains_sto_and_start_input, contacts_start_on_a_new_request_only,
          a_change_of_control_stops_the_motor_and_never_starts_it, warnings_and_limits_show_in_the_status_word,
          bad_configurations_are_refused, the_controller_survives_one_cycle_of_sto_at_any_time,
          the_controller_names_what_is_missing, p414_selects_each_of_the_four_data_sets)
