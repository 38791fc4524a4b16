#include <driveprofile/safety_sto.h>

#include "support/suite.h"

/* Aux codes of fault 0x7A9C, from the FSPS-21 manual's table of faults. */
enum {
    AUX_BOOT = 1,
    AUX_PULSE = 2,
    AUX_LINE_1_LOW = 3,
    AUX_LINE_2_LOW = 4,
    AUX_READ_BACK = 5
};

static dpf_sto sto;
static const dpf_sto_config *config;
static uint16_t driven, high, low;

static void restart(void)
{
    sto = (dpf_sto){0};
    driven = high = low = 0;
}

static void run(bool release, int ms)
{
    for (int i = 0; i < ms; i++) {
        driven = dpf_sto_step(&sto, config, release, (uint16_t)((driven | high) & (low ^ 3U)), 1000);
        ck_assert(release || driven != 3);
    }
}

static void start(void)
{
    restart();
    run(true, 7);
    ck_assert(sto.released);
}

static void expect_latched(int aux)
{
    high = low = 0;
    for (int i = 0; i < 40; i++) {
        ck_assert_int_eq(sto.failure, aux);
        ck_assert(driven == 0 && !sto.released);
        run(i % 20 < 10, 1);
    }
}

START_TEST(the_start_up_test_closes_each_channel_alone_before_any_release)
{
    const uint16_t expected[] = {1, 0, 2, 0, 0, 3};
    for (int release = 0; release < 2; release++) {
        restart();
        for (int i = 0; i < 6; i++) {
            run(release != 0, 1);
            ck_assert_uint_eq(driven, (i == 5 && release == 0) ? 0 : expected[i]);
            ck_assert(sto.tested == (i >= 4) && !sto.released);
        }
    }
}
END_TEST

START_TEST(a_line_stuck_at_start_up_fails_the_test_and_never_gives_torque)
{
    for (unsigned i = 0; i < 4; i++) {
        restart();
        *(i < 2 ? &high : &low) = (uint16_t)(1U + i % 2);
        for (int ms = 0; ms < 10; ms++) {
            run(true, 1);
            ck_assert_uint_ne(driven | high, 3);
        }
        ck_assert(!sto.tested);
        expect_latched(AUX_BOOT);
    }
}
END_TEST

START_TEST(a_bridge_between_the_lines_fails_the_start_up_test_at_once)
{
    restart();
    run(false, 1);
    high = 3;
    run(false, 1);
    expect_latched(AUX_BOOT);
}
END_TEST

START_TEST(a_line_that_drops_while_running_fails_at_the_discrepancy_time_and_not_before)
{
    for (uint16_t line = 1; line <= 2; line++) {
        start();
        low = line;
        run(true, 4);
        low = 0;
        run(true, 1);
        low = line;
        run(true, 4);
        ck_assert_uint_eq(driven, 3);
        run(true, 1);
        expect_latched(line == 1 ? AUX_LINE_1_LOW : AUX_LINE_2_LOW);
    }
}
END_TEST

START_TEST(a_line_stuck_high_while_running_is_found_by_its_pulse)
{
    for (uint16_t line = 1; line <= 2; line++) {
        start();
        high = line;
        run(true, 1000 * line + 10);
        expect_latched(AUX_PULSE);
    }
}
END_TEST

START_TEST(a_line_stuck_high_is_found_by_even_the_shortest_demand)
{
    for (uint16_t line = 1; line <= 2; line++) {
        start();
        high = line;
        run(false, 1);
        for (int ms = 0; ms < 5; ms++) {
            ck_assert_uint_eq(driven, 0);
            run(true, 1);
        }
        expect_latched(AUX_READ_BACK);
    }
}
END_TEST

START_TEST(a_line_stuck_low_during_a_demand_is_found_at_the_release)
{
    for (uint16_t line = 1; line <= 2; line++) {
        start();
        run(false, 1);
        low = line;
        run(false, 50);
        run(true, 5);
        ck_assert(sto.failure == DPF_STO_HEALTHY && !sto.released);
        run(true, 1);
        expect_latched(line == 1 ? AUX_LINE_1_LOW : AUX_LINE_2_LOW);
    }
}
END_TEST

START_TEST(pulses_take_turns_and_a_demand_opens_both_at_any_moment)
{
    static const dpf_sto_config often = {.pulse_interval_us = 3000};
    const uint16_t expected[] = {3, 2, 3, 3, 3, 1, 3, 3, 3, 2};
    config = &often;
    for (int length = 1; length <= 10; length++) {
        start();
        run(true, length);
        ck_assert(driven == expected[length - 1] && sto.released);
        run(false, 1);
        ck_assert(driven == 0 && !sto.released);
        run(false, 20);
        ck_assert(driven == 0 && sto.failure == DPF_STO_HEALTHY);
    }
}
END_TEST

START_TEST(pulses_can_be_left_out_and_the_discrepancy_time_set)
{
    static const dpf_sto_config plain = {.no_pulses = true, .discrepancy_us = 20000};
    config = &plain;
    start();
    ck_assert_uint_eq(dpf_sto_step(&sto, config, true, 0xFFFF, UINT32_MAX), 3);
    ck_assert_uint_eq(dpf_sto_step(&sto, config, true, 1, 19999), 3);
    ck_assert_uint_eq(dpf_sto_step(&sto, config, true, 1, UINT32_MAX), 0);
    ck_assert_int_eq(sto.failure, AUX_LINE_2_LOW);
}
END_TEST

TEST_MAIN(the_start_up_test_closes_each_channel_alone_before_any_release,
          a_line_stuck_at_start_up_fails_the_test_and_never_gives_torque,
          a_bridge_between_the_lines_fails_the_start_up_test_at_once,
          a_line_that_drops_while_running_fails_at_the_discrepancy_time_and_not_before,
          a_line_stuck_high_while_running_is_found_by_its_pulse, a_line_stuck_high_is_found_by_even_the_shortest_demand,
          a_line_stuck_low_during_a_demand_is_found_at_the_release,
          pulses_take_turns_and_a_demand_opens_both_at_any_moment, pulses_can_be_left_out_and_the_discrepancy_time_set)
