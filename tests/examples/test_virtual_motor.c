/* Figures follow from 102400 increments/s at 100 % and the ramp times: a full ramp of 1 s covers 51200 increments. */
#include "support/random.h"
#include "support/suite.h"
#include "virtual_motor.h"

#define FULL DPF_NOMINAL_SPEED

static virtual_motor motor;
static dpf_feedback feedback;

static void advance(int ms)
{
    for (int i = 0; i < ms; i++) {
        virtual_motor_advance(&motor, 1000);
    }
    motor.hal.read_feedback(&motor, &feedback);
}

static void ask(dpf_mode mode, int32_t position, int32_t speed)
{
    motor.demand = (dpf_demand){.action = DPF_ACTION_RUN, .mode = mode, .position = position, .speed = speed};
}

static void rests_at(int32_t position)
{
    ck_assert_int_eq(feedback.position, position);
    ck_assert_int_eq(feedback.position_demand, position);
    ck_assert(feedback.standstill);
}

START_TEST(a_move_is_a_trapezoid_on_the_demands_ramps_or_the_motors)
{
    virtual_motor_init(&motor);
    ask(DPF_MODE_POSITION, 25600 + 102400 + 51200, FULL);
    motor.demand.ramp.up_us = 500000;
    advance(500);
    ck_assert_int_eq(feedback.speed_demand, FULL);
    ck_assert(feedback.current >= 3999 && feedback.current <= 4000); /* A fifth of the limit of 200 %. */
    advance(990);
    ck_assert_int_eq(feedback.speed, FULL);
    advance(1000);
    ck_assert(!feedback.standstill);
    for (int i = 0; i < 12; i++) {
        advance(1);
        ck_assert_int_le(feedback.position, 179200);
        ck_assert_int_eq(feedback.position, feedback.position_demand);
    }
    rests_at(179200);
}
END_TEST

START_TEST(a_move_goes_the_shorter_way_round)
{
    virtual_motor_init(&motor);
    motor.position = INT32_MAX - 100;
    ask(DPF_MODE_POSITION, INT32_MIN + 100, FULL);
    advance(200);
    rests_at(INT32_MIN + 100);
}
END_TEST

START_TEST(a_new_target_at_any_time_is_reached_exactly)
{
    random_source source = {3};
    virtual_motor_init(&motor);
    for (int i = 0; i < 200; i++) {
        const int32_t target = random_between(&source, -20000, 20000);
        ask(DPF_MODE_POSITION, target, random_between(&source, FULL / 4, INT32_MAX));
        motor.demand.ramp.up_us = random_below(&source, 500000);
        motor.demand.ramp.down_us = random_below(&source, 500000);
        advance((i % 2 == 0) ? random_between(&source, 1, 400) : 6000);
        if (i % 2 == 1) {
            rests_at(target);
        }
    }
}
END_TEST

START_TEST(a_blocked_shaft_lags_and_catches_up_when_freed)
{
    virtual_motor_init(&motor);
    motor.blocked = true;
    ask(DPF_MODE_POSITION, 5000, FULL);
    advance(1000);
    ck_assert_int_eq(feedback.position, 0);
    ck_assert_int_eq(feedback.position_demand, 5000);
    ck_assert(feedback.limited);
    ck_assert_int_eq(feedback.current, 20000);
    motor.blocked = false;
    advance(200);
    rests_at(5000);
    ck_assert(!feedback.limited);
}
END_TEST

START_TEST(a_stop_takes_over_from_a_move_without_a_jump)
{
    virtual_motor_init(&motor);
    ask(DPF_MODE_POSITION, INT32_MAX, FULL);
    advance(1000);
    motor.demand = (dpf_demand){.action = DPF_ACTION_QUICK_STOP};
    advance(100);
    ck_assert_int_eq(feedback.speed, FULL / 2);
    ck_assert_int_eq(feedback.position_demand, feedback.position);
}
END_TEST

START_TEST(the_cyclic_modes_have_no_ramp_but_the_current_limit)
{
    virtual_motor_init(&motor);
    ask(DPF_MODE_CYCLIC_SPEED, 0, FULL);
    advance(50);
    ck_assert_int_eq(feedback.speed, FULL / 2);
    ck_assert(feedback.limited);

    virtual_motor_init(&motor);
    for (int32_t i = 1; i <= 50; i++) {
        ask(DPF_MODE_CYCLIC_POSITION, i * (i + 1) / 2, 0);
        advance(1);
        ck_assert_int_eq(feedback.position, motor.demand.position);
    }
    ask(DPF_MODE_CYCLIC_POSITION, -30000, 0);
    advance(1000);
    rests_at(-30000);
}
END_TEST

TEST_MAIN(a_move_is_a_trapezoid_on_the_demands_ramps_or_the_motors, a_move_goes_the_shorter_way_round,
          a_new_target_at_any_time_is_reached_exactly, a_blocked_shaft_lags_and_catches_up_when_freed,
          a_stop_takes_over_from_a_move_without_a_jump, the_cyclic_modes_have_no_ramp_but_the_current_limit)
