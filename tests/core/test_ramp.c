#include <driveprofile/ramp.h>

#include "support/random.h"
#include "support/suite.h"

#define FULL DPF_NOMINAL_SPEED
#define MS   1000U

static const dpf_ramp_times times = {1000 * MS, 2000 * MS, 200 * MS};

static int32_t advance(dpf_ramp *ramp, dpf_action action, int32_t speed, uint32_t steps, uint32_t step_us)
{
    const dpf_demand demand = {.action = action, .speed = speed};
    for (uint32_t i = 0; i < steps; i++) {
        const int32_t output = dpf_ramp_step(ramp, &times, &demand, ramp->output, step_us);
        ck_assert_int_eq(output, ramp->output);
    }
    return ramp->output;
}

START_TEST(each_ramp_takes_its_own_time_in_both_directions)
{
    static const int32_t speeds[] = {-FULL, FULL};
    for (size_t i = 0; i < 2; i++) {
        const int32_t full = speeds[i];
        dpf_ramp ramp = {0};
        ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, full, 500, MS), full / 2);
        ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, full, 500, MS), full);
        ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, full, 500, MS), full);
        ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, full / 4, 500, MS), full - full / 4);
        ck_assert_int_eq(advance(&ramp, DPF_ACTION_RAMP_STOP, 0, 500, MS), full / 2);
        ck_assert_int_eq(advance(&ramp, DPF_ACTION_QUICK_STOP, 0, 50, MS), full / 4);
        ck_assert_int_eq(advance(&ramp, DPF_ACTION_QUICK_STOP, 0, 500, MS), 0);
    }
}
END_TEST

START_TEST(a_reversal_goes_down_on_one_ramp_and_up_on_the_other)
{
    dpf_ramp ramp = {.output = FULL};
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, -FULL, 2000, MS), 0);
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, -FULL, 500, MS), -FULL / 2);
}
END_TEST

START_TEST(a_step_that_spans_a_reversal_loses_no_time)
{
    dpf_ramp ramp = {.output = FULL};
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, -FULL, 1, 2500 * MS), -FULL / 2);
}
END_TEST

START_TEST(freeze_keeps_the_output_and_a_limit_stop_zeroes_it)
{
    dpf_ramp ramp = {.output = FULL / 2};
    const dpf_demand freeze = {.action = DPF_ACTION_FREEZE};
    ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &freeze, FULL, UINT32_MAX), FULL / 2);
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_LIMIT_STOP, 0, 1, 0), 0);
}
END_TEST

START_TEST(the_output_follows_a_motor_that_coasts_or_is_under_torque_control)
{
    dpf_ramp ramp = {0};
    const dpf_demand coast = {.action = DPF_ACTION_COAST};
    const dpf_demand torque = {.action = DPF_ACTION_RUN, .mode = DPF_MODE_TORQUE, .torque = 100};
    ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &coast, -FULL / 2, MS), -FULL / 2);
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, -FULL, 250, MS), FULL / 4 - FULL);
    ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &torque, FULL, MS), FULL);
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_QUICK_STOP, 0, 100, MS), FULL / 2);
}
END_TEST

START_TEST(the_profiles_ramps_win_where_it_has_any)
{
    dpf_ramp ramp = {0};
    dpf_demand demand = {.action = DPF_ACTION_RUN, .speed = FULL, .ramp = {.up_us = 100 * MS}};
    ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &demand, 0, 50 * MS), FULL / 2);
    demand.speed = 0;
    ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &demand, 0, 500 * MS), FULL / 4);
    demand.ramp.down_us = 80 * MS;
    ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &demand, 0, 10 * MS), FULL / 8);
    demand.action = DPF_ACTION_QUICK_STOP;
    demand.ramp.quick_stop_us = 16 * MS;
    ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &demand, ramp.output, MS), FULL / 16);
}
END_TEST

START_TEST(a_time_of_zero_is_a_jump)
{
    const dpf_ramp_times none = {0, 0, 0};
    const dpf_demand demand = {.action = DPF_ACTION_RUN, .speed = INT32_MIN};
    dpf_ramp ramp = {.output = INT32_MAX};
    ck_assert_int_eq(dpf_ramp_step(&ramp, &none, &demand, 0, 1), INT32_MIN);
}
END_TEST

START_TEST(steps_smaller_than_one_unit_add_up)
{
    const dpf_ramp_times slow = {0x80000000, 0, 0};
    const dpf_demand demand = {.action = DPF_ACTION_RUN, .speed = FULL};
    dpf_ramp ramp = {0};
    for (int i = 0; i < 1000; i++) {
        (void)dpf_ramp_step(&ramp, &slow, &demand, 0, 1);
    }
    ck_assert_int_eq(ramp.output, 500);
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, FULL, 100, 0), 500);
}
END_TEST

START_TEST(the_longest_step_ends_on_the_target)
{
    dpf_ramp ramp = {0};
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, INT32_MAX, 1, UINT32_MAX), INT32_MAX);
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_RUN, INT32_MIN, 1, UINT32_MAX), INT32_MIN);
    ck_assert_int_eq(advance(&ramp, DPF_ACTION_QUICK_STOP, 0, 1, UINT32_MAX), 0);
}
END_TEST

static uint32_t any_time(random_source *source)
{
    const uint32_t bits = random_next(source);
    return bits >> random_below(source, 32);
}

START_TEST(the_output_never_leaves_the_way_to_its_target)
{
    const dpf_action actions[] = {DPF_ACTION_RUN, DPF_ACTION_RAMP_STOP, DPF_ACTION_QUICK_STOP};
    random_source source = {2};
    dpf_ramp ramp = {0};
    for (int i = 0; i < 200000; i++) {
        dpf_ramp_times any;
        any.up_us = any_time(&source);
        any.down_us = any_time(&source);
        any.quick_stop_us = any_time(&source);
        dpf_demand demand = {.action = actions[random_below(&source, 3)]};
        demand.speed = demand.action == DPF_ACTION_RUN ? random_between(&source, INT32_MIN, INT32_MAX) : 0;
        const int32_t before = ramp.output;
        const int32_t after = dpf_ramp_step(&ramp, &any, &demand, before, any_time(&source));
        ck_assert_msg((before <= after && after <= demand.speed) || (before >= after && after >= demand.speed),
                      "step %d: %d to %d, for %d", i, before, after, demand.speed);
    }
}
END_TEST

START_TEST(a_stop_never_speeds_up_a_motor_that_lags_behind_its_ramp)
{
    for (int i = 0; i < 4; i++) {
        const int32_t full = (i < 2) ? FULL : -FULL;
        const dpf_demand stop = {.action = (i % 2 == 0) ? DPF_ACTION_RAMP_STOP : DPF_ACTION_QUICK_STOP};
        dpf_ramp ramp = {.output = full, .action = DPF_ACTION_RUN};
        ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &stop, full / 8, 0), full / 8);
        ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &stop, 0, 0), full / 8); /* Later, noise must not steepen it. */
        ramp = (dpf_ramp){.output = full / 2, .action = DPF_ACTION_RUN};
        ck_assert_int_eq(dpf_ramp_step(&ramp, &times, &stop, full, 0), full / 2);
    }
}
END_TEST

TEST_MAIN(a_stop_never_speeds_up_a_motor_that_lags_behind_its_ramp, each_ramp_takes_its_own_time_in_both_directions,
          a_reversal_goes_down_on_one_ramp_and_up_on_the_other, a_step_that_spans_a_reversal_loses_no_time,
          freeze_keeps_the_output_and_a_limit_stop_zeroes_it,
          the_output_follows_a_motor_that_coasts_or_is_under_torque_control, the_profiles_ramps_win_where_it_has_any,
          a_time_of_zero_is_a_jump, steps_smaller_than_one_unit_add_up, the_longest_step_ends_on_the_target,
          the_output_never_leaves_the_way_to_its_target)
