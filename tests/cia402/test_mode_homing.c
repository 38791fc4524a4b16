/* The bits of mode hm. The status values are those that python-canopen decodes. */
#include "support/cia402_mode_rig.h"

#define RUNNING       0x0000U
#define NOT_STARTED   0x0400U
#define FOUND_MOVING  0x1000U
#define DONE          0x1400U
#define ERROR_AT_REST 0x2400U

static mode_rig rig;

static void prepare(int_least8_t method)
{
    rig_init(&rig, NULL, NULL);
    rig.motor.position = 7000;
    rig.drive.settings.homing_method = method;
    rig.drive.settings.home_offset = 100;
    rig_enable(&rig, DPF_CIA402_MODE_HM);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), NOT_STARTED);
}

START_TEST(home_gets_the_position_607c_and_pp_counts_from_there)
{
    prepare(37);
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 11), DONE);
    ck_assert_int_eq(rig.drive.actuals.position, 100);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 100), DONE);
    rig.drive.setpoints.mode = DPF_CIA402_MODE_PP;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1) & BIT_12, 0);
    rig.drive.setpoints.position = 600;
    rig_send(&rig, 0x1F, 1000);
    ck_assert_int_eq(rig.motor.position, 7500);
    rig.drive.setpoints.mode = DPF_CIA402_MODE_HM;
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 10), NOT_STARTED);
    ck_assert_int_eq(rig.drive.actuals.position, 600);
}
END_TEST

START_TEST(home_is_found_while_moving_and_done_at_rest)
{
    const dpf_feedback pulse = {
        .powered = true, .enabled = true, .position = 7050, .index_position = 7040, .index_pulse = true};
    dpf_demand demand;
    prepare(34);
    rig.drive.settings.homing_acceleration = 51200;
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 50), RUNNING);
    ck_assert_int_eq(rig.drive.actuals.velocity, 1024);
    ck_assert_uint_eq(rig.motor.demand.ramp.up_us, 2000000);
    ck_assert_uint_eq(dpf_cia402_step(&rig.drive, NULL, &pulse, 1000, &demand) & 0x3400U, FOUND_MOVING);
    ck_assert_int_eq(demand.action, DPF_ACTION_RAMP_STOP);
    ck_assert_int_eq(rig.drive.actuals.position, 110);
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 100), DONE);
}
END_TEST

START_TEST(a_low_bit_4_a_halt_or_a_stop_interrupts_the_search_for_good)
{
    static const uint16_t words[][2] = {{0x0F, 0x0F}, {0x11F, 0x1F}, {0x17, 0x1F}};
    for (size_t i = 0; i < 3; i++) {
        prepare(17);
        ck_assert_uint_eq(rig_send(&rig, 0x1F, 200), RUNNING);
        ck_assert_int_eq(rig.drive.actuals.velocity, -10240);
        rig_send(&rig, words[i][0], 1);
        ck_assert_uint_eq(rig_send(&rig, words[i][1], 500), NOT_STARTED);
        ck_assert_int_eq(rig.drive.actuals.position, rig.motor.position);
    }
}
END_TEST

START_TEST(an_unknown_method_or_no_speed_is_an_error_until_the_next_start)
{
    prepare(15);
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 11), ERROR_AT_REST);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 10), ERROR_AT_REST);
    rig.drive.settings.homing_method = 17;
    rig.drive.settings.homing_speeds[0] = 0;
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 11), ERROR_AT_REST);
    ck_assert_int_eq(rig.motor.position, 7000);
    rig.drive.settings.homing_speeds[0] = UINT32_MAX;
    rig_send(&rig, 0x0F, 1);
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 1), RUNNING | LIMITED);
}
END_TEST

START_TEST(every_start_shows_running_for_10_ms_and_method_0_shifts_nothing)
{
    static const int cases[][3] = {
        {37, DONE, 100}, {15, ERROR_AT_REST, 7000}, {0, ERROR_AT_REST, 7000}, {0, DONE, 7000}};
    for (size_t i = 0; i < 4; i++) {
        prepare((int_least8_t)cases[i][0]);
        if (i == 3) {
            rig.drive.config = &dpf_cia402_config_fepl02; /* Its manual has 0 as "no homing required". */
        }
        for (int start = 0; start < 2; start++) {
            for (int ms = 0; ms < 10; ms++) {
                ck_assert_uint_eq(rig_send(&rig, 0x1F, 1), RUNNING);
            }
            ck_assert_int_eq(rig_send(&rig, 0x0F, 1), cases[i][1]);
        }
        ck_assert_int_eq(rig.drive.actuals.position, cases[i][2]);
        ck_assert_int_eq(rig.motor.position, 7000);
    }
}
END_TEST

START_TEST(the_speeds_that_a_method_needs_are_checked_before_it_moves)
{
    prepare(1);
    rig.drive.settings.homing_speeds[1] = 0;
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 100), ERROR_AT_REST);
    ck_assert_int_eq(rig.motor.position, 7000);
    prepare(33);
    rig.drive.settings.homing_speeds[0] = 0;
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 20), RUNNING);
    rig.drive.settings.homing_speeds[1] = 0;
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 100), ERROR_AT_REST);
}
END_TEST

TEST_MAIN(every_start_shows_running_for_10_ms_and_method_0_shifts_nothing,
          the_speeds_that_a_method_needs_are_checked_before_it_moves,
          home_gets_the_position_607c_and_pp_counts_from_there, home_is_found_while_moving_and_done_at_rest,
          a_low_bit_4_a_halt_or_a_stop_interrupts_the_search_for_good,
          an_unknown_method_or_no_speed_is_an_error_until_the_next_start)
