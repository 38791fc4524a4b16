/* Modes vl, pv and csv. */
#include "support/cia402_mode_rig.h"

static mode_rig rig;

START_TEST(by_default_vl_leaves_the_ramps_to_the_firmware_and_spans_200_percent)
{
    rig_start(&rig, DPF_CIA402_MODE_VL);
    rig.rpm = -3000;
    ck_assert_uint_eq(rig_send(&rig, 0x7F, 1), 0);
    ck_assert_int_eq(rig.motor.demand.speed, INT32_MIN);
    ck_assert(rig.motor.demand.ramp.up_us == 0 && rig.motor.demand.ramp.down_us == 0);
    rig_send(&rig, 0x7B, 1);
    ck_assert_uint_eq(rig.motor.demand.ramp.quick_stop_us, 0);
}
END_TEST

START_TEST(the_ramp_bits_zero_the_output_freeze_it_or_zero_the_input)
{
    static const dpf_action actions[] = {DPF_ACTION_LIMIT_STOP, DPF_ACTION_FREEZE,     DPF_ACTION_LIMIT_STOP,
                                         DPF_ACTION_RAMP_STOP,  DPF_ACTION_LIMIT_STOP, DPF_ACTION_FREEZE,
                                         DPF_ACTION_LIMIT_STOP, DPF_ACTION_RUN};
    rig_run(&rig);
    for (unsigned bits = 0; bits < 8; bits++) {
        rig_send(&rig, (uint16_t)(0x0FU | (bits << 4U)), 1);
        ck_assert_int_eq(rig.motor.demand.action, actions[bits]);
        ck_assert_int_eq(rig.motor.demand.speed, (bits == 7) ? HALF_SPEED : 0);
    }
}
END_TEST

START_TEST(a_vl_target_is_held_within_6046_but_zero_stays_zero)
{
    static const int16_t rows[][2] = {{0, 0}, {1, 150}, {-149, -150}, {150, 150}, {750, 750}, {-751, -750}};
    rig_start(&rig, DPF_CIA402_MODE_VL);
    rig.drive.settings.vl_min = 150;
    rig.drive.settings.vl_max = 750;
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        rig.rpm = rows[i][0];
        ck_assert_uint_eq(rig_send(&rig, 0x7F, 1100), REACHED | ((rows[i][0] != rows[i][1]) ? LIMITED : 0));
        ck_assert_int_eq(rig.actual_rpm, rows[i][1]);
    }
    rig.drive.settings.vl_min = rig.drive.settings.vl_max = UINT32_MAX;
    rig_send(&rig, 0x7F, 1);
    ck_assert_int_eq(rig.motor.demand.speed, INT32_MIN);
}
END_TEST

START_TEST(the_factor_604c_scales_the_target_the_actual_value_and_the_ramps)
{
    /* Numerator, denominator, and the target that is 750 rpm. */
    static const int32_t rows[][3] = {{1, 10, 7500}, {30, 1, 25}, {-3, 2, -500}, {1 << 30, 1 << 29, 375}};
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        rig_start(&rig, DPF_CIA402_MODE_VL);
        rig.drive.settings.vl_factor[0] = rows[i][0];
        rig.drive.settings.vl_factor[1] = rows[i][1];
        rig.drive.settings.vl_acceleration.delta_speed = (uint32_t)((rows[i][2] < 0) ? -rows[i][2] : rows[i][2]);
        rig.rpm = (int16_t)rows[i][2];
        rig_send(&rig, 0x7F, 1100);
        ck_assert_uint_eq(rig.motor.demand.ramp.up_us, 2000000);
        ck_assert_int_eq(rig.motor.speed, HALF_SPEED);
        ck_assert_int_eq(rig.actual_rpm, rows[i][2]);
    }
}
END_TEST

START_TEST(either_half_of_604c_counts_from_the_cycle_after_it_is_written)
{
    const dpf_feedback at_750_rpm = {.speed = HALF_SPEED};
    dpf_demand demand;
    rig_run(&rig);
    rig.drive.settings.vl_factor[0] = -3;
    (void)dpf_cia402_step(&rig.drive, NULL, &at_750_rpm, 1000, &demand);
    ck_assert_int_eq(rig.drive.actuals.vl_velocity, -250);
    rig.drive.settings.vl_factor[1] = 2;
    (void)dpf_cia402_step(&rig.drive, NULL, &at_750_rpm, 1000, &demand);
    ck_assert_int_eq(rig.drive.actuals.vl_velocity, -500);
}
END_TEST

START_TEST(a_vl_ramp_saturates_and_a_time_of_zero_is_a_jump)
{
    rig_start(&rig, DPF_CIA402_MODE_VL);
    rig.drive.settings.vl_factor[1] = 500000;
    rig.drive.settings.vl_acceleration = (dpf_cia402_vl_ramp){1, 65535};
    rig.drive.settings.vl_deceleration = (dpf_cia402_vl_ramp){1, 0};
    rig_send(&rig, 0x7F, 1);
    ck_assert_uint_eq(rig.motor.demand.ramp.up_us, UINT32_MAX);
    ck_assert_uint_eq(rig.motor.demand.ramp.down_us, 1);
}
END_TEST

START_TEST(pv_reports_zero_speed_and_its_window_after_the_window_time)
{
    rig_start(&rig, DPF_CIA402_MODE_PV);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), REACHED | BIT_12);
    rig.drive.settings.profile_acceleration = 204800;
    rig.drive.settings.velocity_window = 10240;
    rig.drive.settings.velocity_window_time = 100;
    rig.drive.setpoints.velocity = -51200;
    /* The window begins at 40 %, after 200 ms. */
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 295), 0);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 10), REACHED);
    ck_assert_int_eq(rig.drive.actuals.velocity, -51200);
    rig.drive.settings.max_profile_velocity = 25600;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 500), REACHED | LIMITED);
    ck_assert_int_eq(rig.drive.actuals.velocity, -25600);
}
END_TEST

START_TEST(csv_follows_without_a_ramp_and_obeys_halt_unless_configured_not_to)
{
    static const dpf_cia402_config ignoring = {.cyclic_modes_ignore_halt = true};
    rig_start(&rig, DPF_CIA402_MODE_CSV);
    rig.drive.setpoints.velocity = 51200;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 100), BIT_12);
    ck_assert_int_eq(rig.motor.speed, HALF_SPEED);
    ck_assert_uint_eq(rig_send(&rig, 0x10F, 600), REACHED);

    rig_init(&rig, &ignoring, NULL);
    rig_enable(&rig, DPF_CIA402_MODE_CSV);
    rig.drive.setpoints.velocity = 51200;
    ck_assert_uint_eq(rig_send(&rig, 0x10F, 100), BIT_12);
    rig.drive.setpoints.mode = DPF_CIA402_MODE_PV;
    rig_send(&rig, 0x10F, 1);
    ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_RAMP_STOP);
}
END_TEST

START_TEST(a_coarse_604c_keeps_the_ramp_time_exact)
{
    /* 1500 rpm is 0.375 units of 4000 rpm. */
    rig_start(&rig, DPF_CIA402_MODE_VL);
    rig.drive.settings.vl_factor[0] = 4000;
    rig.drive.settings.vl_acceleration = (dpf_cia402_vl_ramp){1, 10};
    rig.drive.settings.vl_deceleration = (dpf_cia402_vl_ramp){2000000, 64000};
    rig_send(&rig, 0x7F, 1);
    ck_assert_uint_eq(rig.motor.demand.ramp.up_us, 3750000);
    ck_assert_uint_eq(rig.motor.demand.ramp.down_us, 12000);
}
END_TEST

TEST_MAIN(a_coarse_604c_keeps_the_ramp_time_exact, by_default_vl_leaves_the_ramps_to_the_firmware_and_spans_200_percent,
          the_ramp_bits_zero_the_output_freeze_it_or_zero_the_input,
          a_vl_target_is_held_within_6046_but_zero_stays_zero,
          the_factor_604c_scales_the_target_the_actual_value_and_the_ramps,
          either_half_of_604c_counts_from_the_cycle_after_it_is_written,
          a_vl_ramp_saturates_and_a_time_of_zero_is_a_jump, pv_reports_zero_speed_and_its_window_after_the_window_time,
          csv_follows_without_a_ramp_and_obeys_halt_unless_configured_not_to)
