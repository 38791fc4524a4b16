#include <driveprofile/homing.h>

#include "support/suite.h"
#include "virtual_motor.h"

/* Index marks are at 300 + 1000 n. From the fast speed the motor brakes over 2048 increments: wider than the cam. */
#define LIMIT     20000
#define LOWER     2000
#define UPPER     3500
#define FAST      DPF_SPEED_PERCENT(20)
#define SLOW      DPF_SPEED_PERCENT(2)
#define SLOW_STEP 3 /* 2.048 increments in a cycle. */

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Methods 1 to 14: the edge and the side that the profile's table names, and the next mark on that side. */
static const struct {
    int32_t edge;
    int32_t side;
    int32_t mark;
} expected[15] = {
    [1] = {-LIMIT, 1, -19700}, [2] = {LIMIT, -1, 19300}, [3] = {LOWER, -1, 1300}, [4] = {LOWER, 1, 2300},
    [5] = {UPPER, 1, 4300},    [6] = {UPPER, -1, 3300},  [7] = {LOWER, -1, 1300}, [8] = {LOWER, 1, 2300},
    [9] = {UPPER, -1, 3300},   [10] = {UPPER, 1, 4300},  [11] = {UPPER, 1, 4300}, [12] = {UPPER, -1, 3300},
    [13] = {LOWER, 1, 2300},   [14] = {LOWER, -1, 1300},
};
static const int32_t starts[] = {-LIMIT - 500, -LIMIT,    -9000, LOWER - 1, LOWER,      2700,
                                 UPPER,        UPPER + 1, 9000,  LIMIT,     LIMIT + 500};

static virtual_motor motor;
static dpf_homing homing;
static dpf_feedback feedback;

static void set_up(int16_t method, int32_t position)
{
    const int kind = (method < 33) ? (method % 16) : 0;
    virtual_motor_init(&motor);
    motor.position = position;
    motor.track = (virtual_track){
        .negative_limit = {true, INT32_MIN, -LIMIT},
        .positive_limit = {true, LIMIT, INT32_MAX},
        .home = {true, (kind == 5 || kind == 6) ? INT32_MIN : LOWER, (kind == 3 || kind == 4) ? INT32_MAX : UPPER},
        .index_period = 1000,
        .index_offset = 300,
    };
}

static dpf_homing_state run(int16_t method)
{
    motor.hal.read_feedback(&motor, &feedback);
    dpf_homing_start(&homing, method, &feedback);
    for (int ms = 0; homing.state == DPF_HOMING_SEARCHING; ms++) {
        ck_assert_msg(ms < 60000, "method %d does not end", method);
        const int32_t speed = homing.slow ? SLOW : FAST;
        motor.demand = (dpf_demand){.action = DPF_ACTION_RUN, .speed = homing.positive ? speed : -speed};
        virtual_motor_advance(&motor, 1000);
        motor.hal.read_feedback(&motor, &feedback);
        (void)dpf_homing_step(&homing, &feedback);
    }
    return homing.state;
}

static void finds_home(int16_t method)
{
    const int32_t start = motor.position;
    const int32_t side = expected[method % 16].side;
    ck_assert_msg(run(method) == DPF_HOMING_FOUND, "method %d from %d fails at %d", method, start, motor.position);
    const int32_t late = (homing.home - expected[method % 16].edge) * side;
    ck_assert_msg((method < 15) ? (homing.home == expected[method].mark) : (late >= 0 && late <= SLOW_STEP),
                  "method %d from %d finds %d", method, start, homing.home);
    ck_assert_int_gt((int64_t)motor.speed * side, 0);
    ck_assert_int_le((int64_t)motor.speed * side, SLOW);
}

/* One cycle of hand-made feedback. */
static dpf_homing_state see(int32_t position, int32_t speed, bool home_switch)
{
    feedback.position = position;
    feedback.speed = speed;
    feedback.home_switch = home_switch;
    return dpf_homing_step(&homing, &feedback);
}

START_TEST(each_method_finds_the_same_home_from_every_start_with_any_inertia)
{
    static const uint32_t ramps_us[] = {100000, 1000000};
    for (int16_t method = 1; method <= 30; method++) {
        for (size_t i = 0; (method != 15) && (method != 16) && (i < COUNT(starts) * COUNT(ramps_us)); i++) {
            set_up(method, starts[i % COUNT(starts)]);
            motor.ramp_times.up_us = motor.ramp_times.down_us = ramps_us[i / COUNT(starts)];
            finds_home(method);
        }
    }
}
END_TEST

START_TEST(a_run_may_start_while_the_axis_moves)
{
    for (int16_t method = 17; method <= 30; method++) {
        for (size_t i = 0; i < 10; i++) {
            set_up(method, starts[3 + (i / 2)]);
            motor.speed = motor.ramp.output = (i % 2 == 0) ? FAST : -FAST;
            finds_home(method);
        }
    }
}
END_TEST

START_TEST(an_overrun_limit_switch_is_still_taken_at_its_inner_edge)
{
    set_up(17, 0);
    motor.track.negative_limit.from = -LIMIT - 200;
    finds_home(17);
    set_up(18, 0);
    motor.track.positive_limit.to = LIMIT + 200;
    finds_home(18);
    set_up(23, 9000);
    motor.track.positive_limit.to = LIMIT + 200;
    finds_home(23);
}
END_TEST

START_TEST(a_cam_may_be_left_by_braking_onto_a_limit_switch)
{
    set_up(10, -9000);
    motor.track.positive_limit.from = 4500;
    finds_home(10);
}
END_TEST

START_TEST(methods_33_and_34_take_the_next_pulse_even_across_the_wrap)
{
    set_up(33, 0);
    ck_assert_int_eq(run(33), DPF_HOMING_FOUND);
    ck_assert_int_eq(homing.home, -700);
    set_up(34, 0);
    ck_assert_int_eq(run(34), DPF_HOMING_FOUND);
    ck_assert_int_eq(homing.home, 300);

    set_up(34, INT32_MAX - 100);
    motor.track = (virtual_track){.index_period = 1024, .index_offset = 16};
    ck_assert_int_eq(run(34), DPF_HOMING_FOUND);
    ck_assert_int_eq(homing.home, INT32_MIN + 16);
}
END_TEST

START_TEST(methods_35_and_37_are_found_at_once_and_unknown_ones_fail)
{
    feedback = (dpf_feedback){.position = 77};
    for (int16_t method = -300; method <= 300; method++) {
        const bool here = method == 35 || method == 37;
        const bool moves =
            (method >= 1 && method <= 14) || (method >= 17 && method <= 30) || method == 33 || method == 34;
        const dpf_homing_state still = here ? DPF_HOMING_FOUND : DPF_HOMING_ERROR;
        ck_assert(dpf_homing_supports(method) == (here || moves));
        dpf_homing_start(&homing, method, &feedback);
        ck_assert_int_eq(homing.state, moves ? DPF_HOMING_SEARCHING : still);
        ck_assert(!here || homing.home == 77);
    }
}
END_TEST

START_TEST(a_missing_switch_or_pulse_fails_at_the_last_limit)
{
    static const struct {
        int16_t method;
        int32_t end;
    } cases[] = {{3, 1}, {6, -1}, {7, -1}, {10, -1}, {11, 1}, {30, 1}, {1, 1}, {2, -1}, {33, -1}, {34, 1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        set_up(cases[i].method, 0);
        motor.track.home.fitted = false;
        motor.track.index_period = 0;
        ck_assert_int_eq(run(cases[i].method), DPF_HOMING_ERROR);
        ck_assert_int_ge((int64_t)motor.position * cases[i].end, LIMIT);
        ck_assert_int_le((int64_t)motor.position * cases[i].end, LIMIT + 21);
    }
}
END_TEST

START_TEST(swapped_limit_switches_fail_at_the_first)
{
    static const int16_t methods[] = {1, 2, 7, 14};
    for (size_t i = 0; i < COUNT(methods); i++) {
        set_up(methods[i], 0);
        motor.track =
            (virtual_track){.negative_limit = motor.track.positive_limit, .positive_limit = motor.track.negative_limit};
        ck_assert_int_eq(run(methods[i]), DPF_HOMING_ERROR);
        ck_assert_int_le(motor.position, LIMIT + 21);
        ck_assert_int_ge(motor.position, -LIMIT - 21);
    }
}
END_TEST

START_TEST(both_limits_at_once_fail_before_any_motion)
{
    feedback = (dpf_feedback){.negative_limit = true, .positive_limit = true};
    for (int16_t method = 1; method <= 34; method++) {
        dpf_homing_start(&homing, method, &feedback);
        ck_assert_int_eq(homing.state, DPF_HOMING_ERROR);
    }
}
END_TEST

START_TEST(a_pulse_in_the_cycle_of_the_edge_is_passed_over)
{
    feedback = (dpf_feedback){.position = 10, .home_switch = true};
    dpf_homing_start(&homing, 3, &feedback);
    feedback.index_pulse = true;
    feedback.index_position = 9;
    ck_assert_int_eq(see(8, -SLOW, false), DPF_HOMING_SEARCHING);
    feedback.index_position = -991;
    ck_assert_int_eq(see(-992, -SLOW, false), DPF_HOMING_FOUND);
    ck_assert_int_eq(homing.home, -991);
}
END_TEST

START_TEST(a_bouncing_contact_does_not_end_the_run_at_speed)
{
    for (int16_t method = 19; method <= 20; method++) {
        feedback = (dpf_feedback){0};
        dpf_homing_start(&homing, method, &feedback);
        for (int32_t i = 1; i < 6; i++) {
            /* The contact opens again where it closed. */
            ck_assert_int_eq(see(20 * ((i + 1) / 2), FAST, i % 2 == 1), DPF_HOMING_SEARCHING);
        }
    }
}
END_TEST

START_TEST(a_run_that_is_idle_or_over_stays_so)
{
    homing = (dpf_homing){0};
    ck_assert_int_eq(see(5, SLOW, true), DPF_HOMING_IDLE);
    dpf_homing_start(&homing, 37, &feedback);
    ck_assert_int_eq(see(9, SLOW, false), DPF_HOMING_FOUND);
    ck_assert_int_eq(homing.home, 5);
}
END_TEST

TEST_MAIN(each_method_finds_the_same_home_from_every_start_with_any_inertia, a_run_may_start_while_the_axis_moves,
          an_overrun_limit_switch_is_still_taken_at_its_inner_edge, a_cam_may_be_left_by_braking_onto_a_limit_switch,
          methods_33_and_34_take_the_next_pulse_even_across_the_wrap,
          methods_35_and_37_are_found_at_once_and_unknown_ones_fail, a_missing_switch_or_pulse_fails_at_the_last_limit,
          swapped_limit_switches_fail_at_the_first, both_limits_at_once_fail_before_any_motion,
          a_pulse_in_the_cycle_of_the_edge_is_passed_over, a_bouncing_contact_does_not_end_the_run_at_speed,
          a_run_that_is_idle_or_over_stays_so)
