#include "reference/profidrive_rig.h"
#include "support/suite.h"

START_TEST(a_fault_is_acknowledged_while_the_drive_is_not_enabled)
{
    /* Users of Festo's edcon met this: the edge needs bit 10 and nothing else. */
    drive_rig r;
    rig_profidrive(&r, NULL);
    r.feedback.fault = 0x2300;
    ck_assert_int_eq(rig_hold(&r, 0x0400), 0x0208);
    r.feedback.fault = 0;
    ck_assert_int_eq(rig_hold(&r, 0x0080), 0x0208);
    ck_assert_int_eq(rig_send(&r, 0x0480), 0x0240);
}
END_TEST

START_TEST(a_steady_bit_7_does_not_acknowledge)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    r.feedback.fault = 0x2300;
    ck_assert_int_eq(rig_hold(&r, 0x047E), 0x0238);
    ck_assert_int_eq(rig_send(&r, 0x04FE), 0x0238);
    ck_assert(r.demand.acknowledge);
    r.feedback.fault = 0;
    ck_assert_int_eq(rig_hold(&r, 0x04FE), 0x0238);
    ck_assert(!r.demand.acknowledge);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0238);
    ck_assert_int_eq(rig_send(&r, 0x04FE), 0x0270);
}
END_TEST

START_TEST(abb_holds_word_and_reference_without_bit_10_unless_both_are_zero)
{
    drive_rig r;
    rig_profidrive(&r, &dpf_profidrive_config_abb);
    rig_start(&r, 0x2000);
    r.setpoints[1] = 0x1000;
    ck_assert_int_eq(rig_hold(&r, 0x0000), 0x0237);
    r.setpoints[1] = 0;
    ck_assert_int_eq(rig_hold(&r, 0x007E), 0x0237);
    ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x0000), 0x0240);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(siemens_ignores_a_telegram_of_zeros)
{
    drive_rig r;
    rig_profidrive(&r, &dpf_profidrive_config_siemens);
    rig_start(&r, 0x2000);
    r.setpoints[1] = 0;
    ck_assert_int_eq(rig_hold(&r, 0x0000), 0x0237);
    ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
}
END_TEST

START_TEST(siemens_reverses_with_bit_11_and_minus_200_percent_does_not_wrap)
{
    drive_rig r;
    rig_profidrive(&r, &dpf_profidrive_config_siemens);
    rig_start(&r, 0x2000);
    rig_turn(&r, -RIG_HALF_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x0337);
    ck_assert_int_eq(r.demand.speed, -RIG_HALF_SPEED);
    r.setpoints[1] = 0x8000;
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x0237);
    ck_assert_int_eq(r.demand.speed, INT32_MAX);
}
END_TEST

START_TEST(the_actual_speed_saturates)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_turn(&r, INT32_MAX);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0631);
    ck_assert_int_eq(r.actuals[1], 0x7FFF);
    rig_turn(&r, INT32_MIN);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0631);
    ck_assert_int_eq(r.actuals[1], 0x8000);
}
END_TEST

START_TEST(the_tolerance_and_the_limit_include_their_edges)
{
    const dpf_profidrive_config config = {.speed_tolerance = 100, .speed_limit = RIG_HALF_SPEED + 100};
    drive_rig r;
    rig_profidrive(&r, &config);
    rig_start(&r, 0x2000);
    rig_turn(&r, RIG_HALF_SPEED - 101);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0237);
    rig_turn(&r, RIG_HALF_SPEED - 100);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0337);
    rig_turn(&r, RIG_HALF_SPEED + 99);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0337);
    rig_turn(&r, RIG_HALF_SPEED + 100);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0737);
    rig_turn(&r, RIG_HALF_SPEED + 101);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0637);
    rig_turn(&r, -RIG_HALF_SPEED - 100);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0637);
}
END_TEST

START_TEST(a_warning_and_the_vendor_bits_pass_without_stopping_the_drive)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    r.feedback.warning = 1;
    r.feedback.vendor_bits = 0xAFFF;
    ck_assert_int_eq(rig_send(&r, 0x547F), 0xAAB7);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
    ck_assert_int_eq(r.demand.vendor_bits, 0x5000);
}
END_TEST

START_TEST(a_clear_bit_4_stops_in_the_configured_way)
{
    static const dpf_action actions[] = {DPF_ACTION_LIMIT_STOP, DPF_ACTION_RAMP_STOP, DPF_ACTION_QUICK_STOP,
                                         DPF_ACTION_COAST};
    for (int stop = DPF_STOP_NONE; stop <= DPF_STOP_COAST; stop++) {
        const dpf_profidrive_config config = {.ramp_disabled_stop = (dpf_stop)stop};
        drive_rig r;
        rig_profidrive(&r, &config);
        rig_start(&r, 0x2000);
        rig_turn(&r, RIG_HALF_SPEED);
        ck_assert_int_eq(rig_send(&r, 0x046F), 0x0237);
        ck_assert_int_eq(r.demand.action, actions[stop]);
        ck_assert_int_eq(r.demand.speed, 0);
    }
}
END_TEST

START_TEST(the_drive_does_not_restart_after_local_control_or_sto)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    r.feedback.local = true;
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0070);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    r.feedback.local = false;
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0270);
    rig_start(&r, 0x2000);
    r.feedback.enabled = false;
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x0260);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    r.feedback.enabled = true;
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0270);
}
END_TEST

START_TEST(a_bad_configuration_is_refused_and_leaves_a_running_device_alone)
{
    static const dpf_profidrive_config bad[] = {
        {.telegram = (dpf_telegram)99},
        {.bit10 = (dpf_profidrive_bit10)3},
        {.stop_status = (dpf_profidrive_stop_status)3},
        {.ramp_disabled_stop = (dpf_stop)4},
        {.speed_tolerance = -1},
        {.speed_limit = -1},
        {.reverse_bit = 0x0400},
    };
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        ck_assert_int_eq(dpf_profidrive_init(&r.profidrive, &bad[i]), DPF_ERROR_CONFIG);
        ck_assert_int_eq(rig_send(&r, 0x047F), 0x0237);
    }
    ck_assert_int_eq(dpf_profidrive_init(NULL, NULL), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(the_telegram_type_changes_only_while_the_motor_is_unpowered)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    rig_turn(&r, RIG_HALF_SPEED);
    ck_assert_int_eq(dpf_profidrive_set_telegram(&r.profidrive, DPF_TELEGRAM_PPO2), DPF_ERROR_STATE);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0233);
    ck_assert_int_eq(dpf_profidrive_set_telegram(&r.profidrive, DPF_TELEGRAM_PPO2), DPF_ERROR_STATE);
    rig_turn(&r, 0);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0231);
    ck_assert_int_eq(dpf_profidrive_set_telegram(&r.profidrive, (dpf_telegram)99), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_profidrive_set_telegram(NULL, DPF_TELEGRAM_PPO2), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(r.device->receive_length, 4);
    ck_assert_int_eq(dpf_profidrive_set_telegram(&r.profidrive, DPF_TELEGRAM_PPO2), DPF_OK);
    ck_assert_int_eq(r.device->receive_length, 20);
    rig_start(&r, 0x2000);
}
END_TEST

START_TEST(off1_does_not_soften_the_stop_of_bit_4)
{
    static const dpf_profidrive_config config = {.ramp_disabled_stop = DPF_STOP_COAST};
    static const uint16_t words[] = {0x047E, 0x047F, 0x047F, 0x046F, 0x046E};
    const dpf_feedback turning = {.powered = true, .enabled = true};
    dpf_profidrive_device device;
    dpf_demand wanted;

    ck_assert_int_eq(dpf_profidrive_init(&device, &config), DPF_OK);
    for (size_t i = 0; i < 5; i++) {
        (void)dpf_profidrive_step(&device, &(dpf_profidrive_setpoints){.control = words[i]}, &turning, 1000, &wanted);
        ck_assert_int_eq(wanted.action, (i == 2) ? DPF_ACTION_RUN : DPF_ACTION_COAST);
    }
}
END_TEST

TEST_MAIN(off1_does_not_soften_the_stop_of_bit_4, a_fault_is_acknowledged_while_the_drive_is_not_enabled,
          a_steady_bit_7_does_not_acknowledge, abb_holds_word_and_reference_without_bit_10_unless_both_are_zero,
          siemens_ignores_a_telegram_of_zeros, siemens_reverses_with_bit_11_and_minus_200_percent_does_not_wrap,
          the_actual_speed_saturates, the_tolerance_and_the_limit_include_their_edges,
          a_warning_and_the_vendor_bits_pass_without_stopping_the_drive, a_clear_bit_4_stops_in_the_configured_way,
          the_drive_does_not_restart_after_local_control_or_sto,
          a_bad_configuration_is_refused_and_leaves_a_running_device_alone,
          the_telegram_type_changes_only_while_the_motor_is_unpowered)
