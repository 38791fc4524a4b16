/* Modes pp and csp. The default 6081h is 10240 increments per second. */
#include "support/cia402_mode_rig.h"

#define IMMEDIATELY 0x020U
#define RELATIVE    0x040U
#define HALT        0x100U
#define PASS        0x200U

static mode_rig rig;

/* One handshake. Returns the status bits once bit 4 is low again. */
static uint16_t give(int32_t target, uint16_t bits)
{
    rig.drive.setpoints.position = target;
    ck_assert_uint_eq(rig_send(&rig, 0x1FU | bits, 1) & BIT_12, BIT_12);
    return rig_send(&rig, 0x0FU | bits, 1);
}

static void expect_rest_at(int32_t position)
{
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 3000) & ~LIMITED, REACHED);
    ck_assert_int_eq(rig.drive.actuals.position, position);
}

START_TEST(one_set_point_waits_and_a_third_is_ignored)
{
    rig_start(&rig, DPF_CIA402_MODE_PP);
    ck_assert_uint_eq(give(5000, 0), 0);
    rig.drive.settings.profile_velocity = 51200;
    ck_assert_uint_eq(give(-1000, 0), BIT_12);
    ck_assert_uint_eq(give(9000, 0), BIT_12);
    ck_assert_int_eq(rig.motor.demand.position, 5000);
    for (int ms = 0; rig_send(&rig, 0x0F, 1) == BIT_12; ms++) {
        ck_assert_int_lt(ms, 1000);
    }
    ck_assert_int_eq(rig.drive.actuals.position, 5000);
    ck_assert_uint_eq(rig.status & REACHED, 0);
    ck_assert_int_eq(rig.motor.demand.speed, HALF_SPEED);
    expect_rest_at(-1000);
}
END_TEST

START_TEST(an_immediate_set_point_replaces_the_move_and_the_queue)
{
    rig_start(&rig, DPF_CIA402_MODE_PP);
    give(5000, 0);
    give(9000, PASS);
    ck_assert_uint_eq(give(-700, IMMEDIATELY), 0);
    ck_assert_int_eq(rig.motor.demand.position, -700);
    expect_rest_at(-700);
}
END_TEST

START_TEST(a_relative_move_counts_from_what_60f2_chooses)
{
    for (uint16_t option = 0; option <= 2; option++) {
        rig_start(&rig, DPF_CIA402_MODE_PP);
        rig.drive.settings.positioning_option = option;
        rig.motor.blocked = true;
        give(9000, 0);
        rig_send(&rig, 0x0F, 200);
        rig.drive.setpoints.position = 100;
        rig_send(&rig, 0x7F, 1);
        const int32_t bases[] = {9000, rig.drive.actuals.position_demand, 0};
        ck_assert(bases[1] > 0 && bases[1] < 9000);
        ck_assert_int_eq(rig.motor.demand.position, bases[option] + 100);
    }
}
END_TEST

START_TEST(relative_moves_start_where_the_axis_stands_add_up_and_wrap)
{
    rig_init(&rig, NULL, NULL);
    rig.motor.position = INT32_MAX - 999;
    rig_enable(&rig, DPF_CIA402_MODE_PP);
    rig_send(&rig, 0x0F | HALT, 1);
    give(1000, RELATIVE | HALT);
    give(1000, RELATIVE);
    give(1000, RELATIVE | IMMEDIATELY);
    expect_rest_at(INT32_MIN + 2000);
}
END_TEST

START_TEST(bit_9_passes_the_first_target_at_speed_only_if_the_next_lies_beyond)
{
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        rig_start(&rig, DPF_CIA402_MODE_PP);
        give(sign * 5000, 0);
        rig.drive.settings.profile_velocity = 5120;
        give(sign * 9000, PASS);
        for (int ms = 0; rig_send(&rig, 0x0F, 1) == BIT_12; ms++) {
            ck_assert_int_lt(ms, 1000);
        }
        ck_assert_int_eq(rig.drive.actuals.velocity, (int64_t)sign * 10240);
        ck_assert_int_lt((int64_t)sign * rig.drive.actuals.position, 5012);
        ck_assert_int_ge((int64_t)sign * rig.drive.actuals.position, 5000);
        expect_rest_at(sign * 9000);
        give(sign * 12000, 0);
        give(sign * 11000, PASS);
        ck_assert_int_eq(rig.motor.demand.position, (int64_t)sign * 12000);
        expect_rest_at(sign * 11000);
    }
}
END_TEST

START_TEST(the_target_is_reached_after_the_window_time)
{
    rig_start(&rig, DPF_CIA402_MODE_PP);
    rig.drive.settings.position_window_time = 50;
    give(0, 0);
    give(0, PASS);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 95), 0);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), REACHED);
}
END_TEST

START_TEST(a_following_error_shows_after_its_time)
{
    rig_start(&rig, DPF_CIA402_MODE_CSP);
    rig.drive.settings.following_error_window = 100;
    rig.drive.settings.following_error_time = 20;
    rig.motor.blocked = true;
    rig.drive.setpoints.position = 100;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 50) & BIT_13, 0);
    rig.drive.setpoints.position = 101;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 20) & BIT_13, 0);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1) & BIT_13, BIT_13);

    rig.drive.setpoints.mode = DPF_CIA402_MODE_PP;
    rig_send(&rig, 0x0F, 5);
    ck_assert_uint_eq(give(5000, 0) & BIT_13, 0);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 300) & BIT_13, BIT_13);
}
END_TEST

START_TEST(the_limits_607d_cut_a_move_short_but_never_cause_one)
{
    rig_start(&rig, DPF_CIA402_MODE_PP);
    rig.drive.settings.position_limit[0] = -1000;
    rig.drive.settings.position_limit[1] = 2000;
    ck_assert_uint_eq(give(2001, 0), LIMITED);
    expect_rest_at(2000);
    give(INT32_MAX, RELATIVE);
    expect_rest_at(2000);
    ck_assert_uint_eq(give(0, 0), 0);
    ck_assert_uint_eq(give(-5000, 0), LIMITED | BIT_12);
    expect_rest_at(-1000);
    rig.drive.settings.position_limit[0] = 0;
    give(INT32_MIN, RELATIVE);
    expect_rest_at(-1000);
}
END_TEST

START_TEST(clearing_halt_resumes_the_move)
{
    rig_start(&rig, DPF_CIA402_MODE_PP);
    give(9000, 0);
    rig_send(&rig, 0x0F, 200);
    ck_assert_uint_eq(rig_send(&rig, 0x0F | HALT, 1000), REACHED);
    ck_assert_int_lt(rig.motor.position, 3000);
    expect_rest_at(9000);
}
END_TEST

START_TEST(a_stop_or_a_change_of_mode_drops_the_move_and_the_queue)
{
    static const uint16_t words[] = {0x07, 0x0F};
    for (size_t i = 0; i < 2; i++) {
        rig_start(&rig, DPF_CIA402_MODE_PP);
        give(9000, 0);
        give(20000, 0);
        rig_send(&rig, 0x0F, 200);
        rig.drive.setpoints.mode = DPF_CIA402_MODE_PV;
        rig_send(&rig, words[i], 1);
        rig.drive.setpoints.mode = DPF_CIA402_MODE_PP;
        ck_assert_uint_eq(rig_send(&rig, 0x1F, 1), 0);
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_RAMP_STOP);
        ck_assert_uint_eq(rig_send(&rig, 0x1F, 2000), REACHED);
        ck_assert_int_eq(rig.motor.demand.mode, DPF_MODE_POSITION);
        ck_assert_int_lt(rig.motor.position, 3000);
    }
}
END_TEST

START_TEST(bit_4_must_be_seen_low_in_operation_and_since_a_bus_loss)
{
    rig_start(&rig, DPF_CIA402_MODE_PP);
    rig.drive.settings.options.bus_loss = 0;
    rig.drive.setpoints.position = 5000;
    rig_silence(&rig, 200);
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 100), REACHED);
    rig_send(&rig, 0x07, 5);
    ck_assert_uint_eq(rig_send(&rig, 0x1F, 100), REACHED);
    ck_assert_int_eq(rig.motor.position, 0);
}
END_TEST

START_TEST(fail_safe_values_hand_over_no_set_point)
{
    static const dpf_octet values[] = {0x3F, 0, 0, 0};
    static const dpf_axis_config config = {
        .bus_loss = DPF_BUS_LOSS_FAIL_SAFE, .fail_safe = values, .fail_safe_length = 4};
    rig_init(&rig, NULL, &config);
    rig_enable(&rig, DPF_CIA402_MODE_PP);
    give(5000, 0);
    rig.drive.setpoints.position = -5000;
    rig_silence(&rig, 2000);
    ck_assert_int_eq(rig.motor.position, 5000);
}
END_TEST

/* Controllers have been seen to enable with a target of 0 while the axis stood far from it. */
START_TEST(csp_holds_until_the_target_comes_near)
{
    rig_init(&rig, NULL, NULL);
    rig.motor.position = 100000;
    rig_enable(&rig, DPF_CIA402_MODE_CSP);
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 100), 0);
    rig.drive.setpoints.position = 101025;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 100), 0);
    ck_assert_int_eq(rig.motor.position, 100000);
    rig.drive.setpoints.position = 101024;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), BIT_12);
    ck_assert(rig.motor.demand.mode == DPF_MODE_CYCLIC_POSITION && rig.motor.demand.position == 101024);
    rig.drive.settings.position_limit[1] = 102000;
    rig.drive.setpoints.position = 200000;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), BIT_12 | LIMITED);
    ck_assert_int_eq(rig.motor.demand.position, 102000);
}
END_TEST

START_TEST(csp_must_capture_again_after_a_halt_or_a_bus_loss)
{
    static const dpf_cia402_config config = {.capture_distance = 5};
    rig_init(&rig, &config, NULL);
    rig.drive.settings.options.bus_loss = 0;
    rig_enable(&rig, DPF_CIA402_MODE_CSP);
    ck_assert_uint_eq(rig_send(&rig, 0x0F | HALT, 1), REACHED);
    rig.drive.setpoints.position = 6;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 10), 0);
    rig.drive.setpoints.position = 0;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), BIT_12);
    rig_silence(&rig, 100);
    rig.drive.setpoints.position = 6;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 10), 0);
    ck_assert_int_eq(rig.motor.position, 0);
}
END_TEST

START_TEST(with_limits_a_long_move_is_cut_and_never_goes_through_the_wrap)
{
    /* gcc 12 -O2 miscompiles this loop if it multiplies its counter by these large numbers. */
    static const int32_t signs[] = {-1, 1};
    for (size_t i = 0; i < 2; i++) {
        const int32_t sign = signs[i];
        rig_init(&rig, NULL, NULL);
        rig.motor.position = sign * -1999999990;
        rig.drive.settings.position_limit[0] = -2000000000;
        rig.drive.settings.position_limit[1] = 2000000000;
        rig_enable(&rig, DPF_CIA402_MODE_PP);
        ck_assert_uint_eq(give(sign * 1000000000, 0), LIMITED);
        ck_assert_int_eq(rig.motor.demand.position, (int64_t)sign * (0x7F000000 - 1999999990));
        give(sign * 1000000000, PASS);
        rig_send(&rig, 0x0F, 500);
        ck_assert_int_eq(rig.drive.actuals.velocity, (int64_t)sign * 10240);
    }
}
END_TEST

START_TEST(a_point_keeps_the_limits_that_it_was_taken_with)
{
    rig_start(&rig, DPF_CIA402_MODE_PP);
    give(5000, 0);
    rig.drive.settings.position_limit[1] = 1000;
    rig.drive.settings.max_profile_velocity = 1;
    expect_rest_at(5000);
}
END_TEST

START_TEST(csp_follows_slow_telegrams_but_refuses_a_jump_even_after_a_rest)
{
    /* 607Fh is 204.8 increments per ms, and the capture distance 1024. */
    static const int32_t cases[][2] = {{1, 1228}, {20, 5120}, {5000, 21504}};
    for (size_t i = 0; i < 3; i++) {
        rig_start(&rig, DPF_CIA402_MODE_CSP);
        for (int n = 0; n < 3; n++) {
            ck_assert_uint_eq(rig_send(&rig, 0x0F, cases[i][0]) & BIT_12, BIT_12);
            rig.drive.setpoints.position += cases[i][1];
        }
        rig.drive.setpoints.position++;
        ck_assert_uint_eq(rig_send(&rig, 0x0F, 1) & BIT_12, 0);
        ck_assert_int_ne(rig.motor.demand.mode, DPF_MODE_CYCLIC_POSITION);
        rig.drive.setpoints.position = -100000;
        ck_assert_uint_eq(rig_send(&rig, 0x0F, 3000) & BIT_12, 0);
        rig.drive.setpoints.position = rig.drive.actuals.position;
        ck_assert_uint_eq(rig_send(&rig, 0x0F, 1) & BIT_12, BIT_12);
    }
}
END_TEST

START_TEST(csp_entered_at_speed_follows_a_near_target_at_once)
{
    rig_run(&rig);
    rig.drive.setpoints.mode = DPF_CIA402_MODE_CSP;
    rig.drive.setpoints.position = rig.drive.actuals.position;
    ck_assert_uint_eq(rig_send(&rig, 0x0F, 1), BIT_12);
    ck_assert_int_eq(rig.motor.demand.mode, DPF_MODE_CYCLIC_POSITION);
}
END_TEST

START_TEST(a_move_is_stopped_on_the_harder_of_its_own_ramp_and_6084)
{
    static const uint16_t words[] = {0x0F | HALT, 0x07, 0x06};
    /* 6084h with the point, 6084h afterwards, the ramp time. */
    static const uint32_t cases[][3] = {
        {102400, 1024, 1000000}, {102400, 204800, 500000}, {102400, 0, 1000000}, {0, 1024, 0}};
    for (size_t i = 0; i < 12; i++) {
        rig_start(&rig, DPF_CIA402_MODE_PP);
        rig.drive.settings.options.shutdown = 1;
        rig.drive.settings.profile_deceleration = cases[i / 3][0];
        give(9000, 0);
        rig_send(&rig, 0x0F, 200);
        rig.drive.settings.profile_deceleration = cases[i / 3][1];
        rig_send(&rig, words[i % 3], 10);
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_RAMP_STOP);
        ck_assert_uint_eq(rig.motor.demand.ramp.down_us, cases[i / 3][2]);
    }
}
END_TEST

TEST_MAIN(with_limits_a_long_move_is_cut_and_never_goes_through_the_wrap,
          a_point_keeps_the_limits_that_it_was_taken_with,
          csp_follows_slow_telegrams_but_refuses_a_jump_even_after_a_rest,
          csp_entered_at_speed_follows_a_near_target_at_once, a_move_is_stopped_on_the_harder_of_its_own_ramp_and_6084,
          one_set_point_waits_and_a_third_is_ignored, an_immediate_set_point_replaces_the_move_and_the_queue,
          a_relative_move_counts_from_what_60f2_chooses, relative_moves_start_where_the_axis_stands_add_up_and_wrap,
          bit_9_passes_the_first_target_at_speed_only_if_the_next_lies_beyond,
          the_target_is_reached_after_the_window_time, a_following_error_shows_after_its_time,
          the_limits_607d_cut_a_move_short_but_never_cause_one, clearing_halt_resumes_the_move,
          a_stop_or_a_change_of_mode_drops_the_move_and_the_queue,
          bit_4_must_be_seen_low_in_operation_and_since_a_bus_loss, fail_safe_values_hand_over_no_set_point,
          csp_holds_until_the_target_comes_near, csp_must_capture_again_after_a_halt_or_a_bus_loss)
