#include <driveprofile/timer.h>

#include "support/suite.h"

START_TEST(a_limit_is_reached_on_the_microsecond)
{
    dpf_timer timer = {0};
    ck_assert(!dpf_timer_step(&timer, 999, 1000));
    ck_assert(!dpf_timer_step(&timer, 0, 1000));
    ck_assert(dpf_timer_step(&timer, 1, 1000));
    dpf_timer_restart(&timer);
    ck_assert(!dpf_timer_step(&timer, 0, 1));
    ck_assert(dpf_timer_step(&timer, 0, 0));
}
END_TEST

START_TEST(a_reached_limit_stays_reached_however_long_it_runs)
{
    const uint32_t steps[] = {UINT32_MAX - 999U, 0, 1, UINT32_MAX, 0x80000000};
    dpf_timer timer = {1000};
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        ck_assert(dpf_timer_step(&timer, steps[i], UINT32_MAX));
        ck_assert_uint_eq(timer.elapsed_us, UINT32_MAX);
    }
}
END_TEST

TEST_MAIN(a_limit_is_reached_on_the_microsecond, a_reached_limit_stays_reached_however_long_it_runs)
