#include "reference/profidrive_rig.h"
#include "support/suite.h"

START_TEST(the_three_stops_get_through_without_bit_10)
{
    drive_rig r;
    rig_abb(&r, NULL);
    rig_start(&r, 10000);
    rig_turn(&r, RIG_HALF_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x007E), 0x1235);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RAMP_STOP);
    ck_assert_int_eq(rig_send(&r, 0x007A), 0x1217);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_QUICK_STOP);
    ck_assert_int_eq(rig_send(&r, 0x0078), 0x1240);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(nothing_else_gets_through_without_bit_10)
{
    drive_rig r;
    rig_abb(&r, NULL);
    rig_start(&r, 10000);
    r.setpoints[1] = 20000;
    ck_assert_int_eq(rig_hold(&r, 0xF807), 0x1237);
    ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
    ck_assert_int_eq(r.demand.vendor_bits, 0);
}
END_TEST

START_TEST(on_without_bit_10_does_not_restart)
{
    drive_rig r;
    rig_abb(&r, NULL);
    rig_start(&r, 10000);
    ck_assert_int_eq(rig_hold(&r, 0x007E), 0x1231);
    ck_assert_int_eq(rig_hold(&r, 0x007F), 0x1231);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(operation_waits_for_the_run_enable)
{
    drive_rig r;
    rig_abb(&r, NULL);
    r.setpoints[1] = 10000;
    r.feedback.interlocked = true;
    ck_assert_int_eq(rig_hold(&r, 0x047E), 0x0231);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0233);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    r.feedback.interlocked = false;
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1237);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
}
END_TEST

START_TEST(a_lost_bus_shows_as_fba_error_and_its_return_starts_nothing)
{
    drive_rig r;
    rig_abb(&r, NULL);
    rig_start(&r, 10000);
    ck_assert_int_eq(rig_wait(&r, 200000) & 0x800F, 0x8008);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x1238);
    ck_assert_int_eq(rig_hold(&r, 0x04FF), 0x1270);
}
END_TEST

START_TEST(ref2_can_be_a_speed_and_saturates)
{
    const dpf_abb_config config = {.telegram = DPF_TELEGRAM_PPO4, .ref2_is_speed = true};
    drive_rig r;
    rig_abb(&r, &config);
    rig_start(&r, 0);
    r.setpoints[2] = 5000;
    rig_turn(&r, RIG_HALF_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x1B37);
    ck_assert_int_eq(r.demand.mode, DPF_MODE_SPEED);
    ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
    ck_assert_int_eq(r.actuals[1], 10000);
    ck_assert_int_eq(r.actuals[2], 5000);
    r.setpoints[2] = 30000;
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x1A37);
    ck_assert_int_eq(r.demand.speed, INT32_MAX);
}
END_TEST

START_TEST(bit_11_does_nothing_unless_the_bus_selects_the_control_location)
{
    const dpf_abb_config config = {.telegram = DPF_TELEGRAM_PPO4, .no_ext2 = true};
    drive_rig r;
    rig_abb(&r, &config);
    rig_start(&r, 10000);
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x1237);
    ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
}
END_TEST

START_TEST(at_setpoint_is_within_10_percent_and_the_limit_holds_both_ways)
{
    drive_rig r;
    rig_abb(&r, NULL);
    rig_start(&r, 10000);
    rig_turn(&r, RIG_HALF_SPEED + (RIG_FULL_SPEED / 10));
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1337);
    r.feedback.speed++;
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1237);
    rig_turn(&r, 1 - RIG_FULL_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1237);
    rig_turn(&r, -RIG_FULL_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1637);
    ck_assert_int_eq(r.actuals[1], (uint16_t)-20000);
    rig_turn(&r, INT32_MAX);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1637);
    ck_assert_int_eq(r.actuals[1], 0x7FFF);
}
END_TEST

START_TEST(configured_tolerances_and_limit_replace_the_defaults)
{
    const dpf_abb_config config = {
        .telegram = DPF_TELEGRAM_PPO4, .speed_tolerance = 5, .torque_tolerance = 7, .speed_limit = 6};
    drive_rig r;
    rig_abb(&r, &config);
    rig_start(&r, 0);
    rig_turn(&r, 5);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1337);
    rig_turn(&r, 6);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1637);
    r.feedback.torque = 7;
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x1F37);
    r.feedback.torque = 8;
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x1E37);
}
END_TEST

START_TEST(the_vendor_bits_pass_both_ways)
{
    drive_rig r;
    rig_abb(&r, NULL);
    rig_start(&r, 10000);
    r.feedback.vendor_bits = 0xFFFF;
    ck_assert_int_eq(rig_send(&r, 0xF47F), 0x7237);
    ck_assert_int_eq(r.demand.vendor_bits, 0xF000);
}
END_TEST

START_TEST(a_bad_configuration_is_refused_and_leaves_a_running_device_alone)
{
    static const dpf_abb_config bad[] = {
        {.telegram = DPF_TELEGRAM_1}, {.telegram = DPF_TELEGRAM_2}, {.telegram = (dpf_telegram)99},
        {.speed_tolerance = -1},      {.torque_tolerance = -1},     {.speed_limit = -1},
    };
    drive_rig r;
    rig_abb(&r, NULL);
    rig_start(&r, 10000);
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        ck_assert_int_eq(dpf_abb_init(&r.abb, &bad[i]), DPF_ERROR_CONFIG);
        ck_assert_int_eq(rig_send(&r, 0x047F), 0x1237);
    }
    ck_assert_int_eq(dpf_abb_init(NULL, NULL), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(the_ppo_type_changes_only_while_the_motor_is_unpowered)
{
    drive_rig r;
    rig_abb(&r, NULL);
    ck_assert_int_eq(dpf_abb_set_telegram(&r.abb, DPF_TELEGRAM_1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_set_telegram(NULL, DPF_TELEGRAM_PPO2), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_set_telegram(&r.abb, DPF_TELEGRAM_PPO2), DPF_OK);
    rig_start(&r, 10000);
    ck_assert_int_eq(dpf_abb_set_telegram(&r.abb, DPF_TELEGRAM_PPO3), DPF_ERROR_STATE);
    ck_assert_int_eq(r.device->receive_length, 20);
}
END_TEST

START_TEST(ext2_follows_ref1_where_the_telegram_has_no_ref2)
{
    dpf_abb_device device;
    dpf_demand demand;
    const dpf_feedback healthy = {.powered = true, .enabled = true};
    ck_assert_int_eq(dpf_abb_init(&device, NULL), DPF_OK);
    for (int i = 0; i < 4; i++) {
        const dpf_abb_setpoints words = {.control = (i < 2) ? 0x0C7E : 0x0C7F, .ref1 = 10000, .no_ref2 = true};
        (void)dpf_abb_step(&device, &words, &healthy, 1000, &demand);
    }
    ck_assert_int_eq(demand.mode, DPF_MODE_SPEED);
    ck_assert_int_eq(demand.speed, DPF_NOMINAL_SPEED / 2);
}
END_TEST

TEST_MAIN(ext2_follows_ref1_where_the_telegram_has_no_ref2, the_three_stops_get_through_without_bit_10,
          nothing_else_gets_through_without_bit_10, on_without_bit_10_does_not_restart,
          operation_waits_for_the_run_enable, a_lost_bus_shows_as_fba_error_and_its_return_starts_nothing,
          ref2_can_be_a_speed_and_saturates, bit_11_does_nothing_unless_the_bus_selects_the_control_location,
          at_setpoint_is_within_10_percent_and_the_limit_holds_both_ways,
          configured_tolerances_and_limit_replace_the_defaults, the_vendor_bits_pass_both_ways,
          a_bad_configuration_is_refused_and_leaves_a_running_device_alone,
          the_ppo_type_changes_only_while_the_motor_is_unpowered)
