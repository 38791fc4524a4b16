/* Modes tq and cst. The objects count in 0.1 %, the demand in 0.01 %. */
#include "support/cia402_mode_rig.h"

static mode_rig rig;

static uint16_t send(uint16_t control, int ms)
{
    /* The free shaft soon meets its speed limit, which is not under test. */
    return rig_send(&rig, control, ms) & (uint16_t)~LIMITED;
}

START_TEST(tq_follows_its_slope_even_below_one_step_a_cycle)
{
    rig_start(&rig, DPF_CIA402_MODE_TQ);
    rig.drive.settings.torque_slope = 30;
    rig.drive.setpoints.torque = -60;
    ck_assert_uint_eq(send(0x0F, 1000), 0);
    ck_assert_int_eq(rig.motor.demand.torque, -300);
    ck_assert_int_eq(rig.drive.actuals.torque_demand, -30);
    ck_assert_uint_eq(send(0x0F, 999), 0);
    ck_assert_uint_eq(send(0x0F, 1), REACHED);
    ck_assert_int_eq(rig.motor.demand.torque, -600);
}
END_TEST

START_TEST(tq_starts_from_the_actual_torque_after_a_change_of_mode_or_a_halt)
{
    rig_run(&rig);
    rig.motor.torque = 4000;
    rig.drive.settings.torque_slope = 1000;
    rig.drive.setpoints.torque = 1000;
    rig.drive.setpoints.mode = DPF_CIA402_MODE_TQ;
    send(0x7F, 1);
    ck_assert_int_eq(rig.motor.demand.torque, 4010);
    ck_assert_uint_eq(send(0x10F, 1100), REACHED);
    ck_assert_int_eq(rig.drive.actuals.torque_demand, 0);
    send(0x0F, 1);
    ck_assert_int_eq(rig.motor.demand.torque, 10);
}
END_TEST

START_TEST(a_lowered_6072_acts_at_once)
{
    rig_start(&rig, DPF_CIA402_MODE_TQ);
    rig.drive.setpoints.torque = 500;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), REACHED);
    rig.drive.settings.torque_slope = 1;
    rig.drive.settings.max_torque = 100;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), REACHED | LIMITED);
    ck_assert_int_eq(rig.motor.demand.torque, 1000);
}
END_TEST

START_TEST(cst_has_no_slope_and_follows_only_in_operation)
{
    rig_start(&rig, DPF_CIA402_MODE_CST);
    rig.drive.settings.torque_slope = 1;
    rig.drive.setpoints.torque = INT16_MIN;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), BIT_12 | LIMITED);
    ck_assert_int_eq(rig.motor.demand.torque, -20000);
    ck_assert_uint_eq(send(0x10F, 1), 0);
    ck_assert_int_eq(rig.motor.demand.torque, 0);
    ck_assert_uint_eq(send(0x06, 1), 0);
}
END_TEST

TEST_MAIN(tq_follows_its_slope_even_below_one_step_a_cycle,
          tq_starts_from_the_actual_torque_after_a_change_of_mode_or_a_halt, a_lowered_6072_acts_at_once,
          cst_has_no_slope_and_follows_only_in_operation)
