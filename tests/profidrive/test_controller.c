/* The sequencer against scripted status words. ABB Drives shares these words, so each test runs under both rules. */
#include <driveprofile/abbdrives.h>

#include "support/suite.h"

/* NORD's manual prints the first three. */
#define INHIBITED 0x0B70
#define READY     0x0B31
#define RUNNING   0x0F37
#define TRIPPED   0x9238

#define BOTH_RULES(name)                                                                                               \
    static void name##_body(void);                                                                                     \
    START_TEST(name)                                                                                                   \
    {                                                                                                                  \
        rules = &dpf_profidrive_rules;                                                                                 \
        set_up(NULL);                                                                                                  \
        name##_body();                                                                                                 \
        rules = &dpf_abb_rules;                                                                                        \
        set_up(NULL);                                                                                                  \
        name##_body();                                                                                                 \
    }                                                                                                                  \
    END_TEST                                                                                                           \
    static void name##_body(void)

static const dpf_controller_rules *rules;
static dpf_controller controller;
static dpf_controller_outputs out;
static uint16_t extra_bits;
static unsigned pulses;
static unsigned on_scans;

static void set_up(const dpf_controller_config *config)
{
    ck_assert_int_eq(dpf_controller_init(&controller, rules, config), DPF_OK);
    out = (dpf_controller_outputs){0};
    extra_bits = 0;
    pulses = 0;
    on_scans = 0;
}

static void scan(dpf_goal goal, uint16_t status, int milliseconds)
{
    const dpf_request request = {goal, DPF_SPEED_PERCENT(50), extra_bits};
    for (int i = 0; i < milliseconds; i++) {
        const uint16_t before = out.control;
        dpf_controller_step(&controller, &request, status, 1000, &out);
        pulses += (out.control & ~before & 0x80) != 0;
        on_scans += out.control & 1U;
        ck_assert((out.progress == DPF_FAILED) == (out.reason != DPF_REASON_NONE));
        ck_assert((out.control & 1U) || (out.reference == 0 && out.speed == 0));
    }
}

static void start(void)
{
    scan(DPF_GOAL_RUN, INHIBITED, 50);
    ck_assert_uint_eq(out.control, 0x047EU | extra_bits);
    scan(DPF_GOAL_RUN, READY, 50);
    ck_assert_uint_eq(out.control, 0x047FU | extra_bits);
    ck_assert_int_eq(out.progress, DPF_BUSY);
    ck_assert_int_eq(out.reference, 0);
    scan(DPF_GOAL_RUN, RUNNING, 50);
    ck_assert_int_eq(out.progress, DPF_DONE);
    on_scans = 0;
}

BOTH_RULES(a_start_is_047e_then_047f_then_the_reference)
{
    const dpf_controller_config own_scale = {.nominal_reference = 1000};
    start();
    ck_assert_int_eq(out.phase, DPF_PHASE_RUNNING);
    ck_assert_int_eq(out.reference, rules == &dpf_abb_rules ? 10000 : 0x2000);
    ck_assert_int_eq(out.speed, 0x20000000);
    set_up(&own_scale);
    start();
    ck_assert_int_eq(out.reference, 500);
}

BOTH_RULES(each_makers_stop_is_busy_while_it_brakes_and_done_at_rest)
{
    static const struct {
        dpf_goal goal;
        uint16_t control, braking, stopped;
    } rows[] = {
        {DPF_GOAL_RAMP_STOP, 0x047E, 0x0237, 0x0231},  /* Lenze 931 */
        {DPF_GOAL_RAMP_STOP, 0x047E, 0x0235, 0x0231},  /* ABB */
        {DPF_GOAL_RAMP_STOP, 0x047E, 0x0F03, 0x0F01},  /* Danfoss FCD 300 */
        {DPF_GOAL_QUICK_STOP, 0x047A, 0x0217, 0x0250}, /* Lenze 931, NORD, ABB */
        {DPF_GOAL_QUICK_STOP, 0x047A, 0x0257, 0x0250}, /* Lenze 2133 */
        {DPF_GOAL_QUICK_STOP, 0x047A, 0x0210, 0x0250}, /* Parker */
        {DPF_GOAL_QUICK_STOP, 0x047A, 0x0F23, 0x0F60}, /* Danfoss FCD 300 */
        {DPF_GOAL_COAST, 0x047C, RUNNING, 0xEB40},     /* Siemens, lagging */
        {(dpf_goal)99, 0x047C, RUNNING, 0xEB40},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        /* Danfoss inverts bit 4, which in ABB Drives can only mean OFF2. */
        if (rules == &dpf_abb_rules && (rows[i].braking & 0x10U) == 0) {
            continue;
        }
        set_up(NULL);
        start();
        scan(rows[i].goal, RUNNING, 1);
        ck_assert_uint_eq(out.control, rows[i].control);
        scan(rows[i].goal, rows[i].braking, 5000);
        ck_assert_msg(out.progress == DPF_BUSY, "row %zu", i);
        scan(rows[i].goal, rows[i].stopped, 50);
        ck_assert_msg(out.progress == DPF_DONE, "row %zu", i);
        ck_assert_uint_eq(on_scans + pulses, 0);
    }
}

BOTH_RULES(a_stop_that_times_out_is_still_sent_and_may_yet_be_done)
{
    start();
    scan(DPF_GOAL_QUICK_STOP, RUNNING, 59900);
    ck_assert_int_eq(out.progress, DPF_BUSY);
    scan(DPF_GOAL_QUICK_STOP, RUNNING, 200);
    ck_assert_int_eq(out.reason, DPF_REASON_STOP_TIMEOUT);
    ck_assert_uint_eq(out.control, 0x047A);
    scan(DPF_GOAL_QUICK_STOP, 0x0250, 50);
    ck_assert_int_eq(out.progress, DPF_DONE);
}

BOTH_RULES(a_silent_bus_confirms_no_stop)
{
    for (int goal = DPF_GOAL_COAST; goal <= DPF_GOAL_RESET; goal++) {
        set_up(NULL);
        start();
        scan((dpf_goal)goal, 0, 100);
        ck_assert_msg(out.progress != DPF_DONE, "goal %d", goal);
    }
}

BOTH_RULES(a_status_from_before_the_start_confirms_no_stop)
{
    scan(DPF_GOAL_RUN, READY, 30);
    ck_assert_uint_eq(out.control, 0x047F);
    scan(DPF_GOAL_RAMP_STOP, READY, 10);
    ck_assert_int_eq(out.progress, DPF_BUSY);
}

BOTH_RULES(a_lasting_fault_gets_a_bounded_number_of_held_pulses)
{
    const dpf_controller_config slow = {.hold_us = 100000, .reset_attempts = 5};
    int level_ms = 0;
    set_up(&slow);
    for (int i = 0; i < 10000; i++) {
        const uint16_t before = out.control;
        scan(DPF_GOAL_RESET, TRIPPED, 1);
        if ((before ^ out.control) & 0x80) {
            ck_assert_int_ge(level_ms, 100);
            level_ms = 0;
        }
        level_ms++;
    }
    ck_assert_uint_eq(pulses, 5);
    ck_assert_uint_eq(out.control, 0x047E);
    ck_assert_int_eq(out.reason, DPF_REASON_RESET_FAILED);
}

BOTH_RULES(a_reset_acknowledges_the_present_fault_and_no_later_one)
{
    for (int i = 0; i < 3000 && pulses == 0; i++) {
        scan(DPF_GOAL_RESET, TRIPPED, 1);
    }
    scan(DPF_GOAL_RESET, READY, 100);
    ck_assert_int_eq(out.progress, DPF_DONE);
    scan(DPF_GOAL_RESET, TRIPPED, 5000);
    ck_assert_uint_eq(pulses, 1);
    ck_assert_uint_eq(on_scans, 0);
    ck_assert_int_eq(out.progress, DPF_FAILED);
}

BOTH_RULES(a_reset_acknowledges_no_fault_that_comes_while_the_drive_brakes)
{
    start();
    scan(DPF_GOAL_RESET, 0x0235, 500);
    scan(DPF_GOAL_RESET, TRIPPED, 5000);
    ck_assert_uint_eq(pulses, 0);
}

BOTH_RULES(a_reset_that_timed_out_on_a_silent_bus_acknowledges_no_later_fault)
{
    scan(DPF_GOAL_RESET, 0, 61000);
    ck_assert_int_eq(out.progress, DPF_FAILED);
    scan(DPF_GOAL_RESET, TRIPPED, 5000);
    ck_assert_uint_eq(pulses, 0);
}

BOTH_RULES(a_start_neither_acknowledges_a_fault_nor_waits_for_it_to_go)
{
    scan(DPF_GOAL_RUN, TRIPPED, 100);
    scan(DPF_GOAL_RUN, READY, 100);
    ck_assert_int_eq(out.reason, DPF_REASON_FAULT);
    ck_assert_uint_eq(on_scans + pulses, 0);
}

BOTH_RULES(a_stuck_start_is_withdrawn_with_its_reason)
{
    static const struct {
        uint16_t status;
        dpf_reason reason;
    } rows[] = {
        {0x0233, DPF_REASON_NO_ENABLE},        {0x1231, DPF_REASON_NOT_SWITCHED_ON},  {0x1270, DPF_REASON_INHIBITED},
        {0x1260, DPF_REASON_DRIVE_COAST_STOP}, {0x1250, DPF_REASON_DRIVE_QUICK_STOP}, {0x1070, DPF_REASON_LOCAL},
        {0x1230, DPF_REASON_NOT_READY},        {0x0000, DPF_REASON_INVALID_STATUS},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        set_up(NULL);
        scan(DPF_GOAL_RUN, READY, i < 2 ? 50 : 0);
        scan(DPF_GOAL_RUN, rows[i].status, 3100);
        ck_assert_msg(out.reason == rows[i].reason, "0x%04X: %s", rows[i].status, dpf_reason_name(out.reason));
        on_scans = 0;
        scan(DPF_GOAL_RUN, READY, 500);
        ck_assert_uint_eq(on_scans + pulses, 0);
    }
}

BOTH_RULES(a_drive_that_drops_out_stays_stopped_until_a_new_request)
{
    const uint16_t drop_outs[] = {0, INHIBITED, READY, TRIPPED, 0x023F, 0x0233, 0x0235, 0x0217, 0x0213, 0x0260};
    for (size_t i = 0; i < sizeof drop_outs / sizeof drop_outs[0]; i++) {
        set_up(NULL);
        start();
        scan(DPF_GOAL_RUN, drop_outs[i], 1);
        ck_assert_msg(out.progress == DPF_FAILED, "0x%04X", drop_outs[i]);
        scan(DPF_GOAL_RUN, RUNNING, 50);
        scan(DPF_GOAL_RUN, READY, 5000);
        ck_assert_uint_eq(on_scans + pulses, 0);
        scan(DPF_GOAL_RAMP_STOP, READY, 1);
        start();
    }
}

BOTH_RULES(a_start_waits_for_a_quick_stop_to_finish)
{
    const uint16_t braking[] = {0x0217, 0x0213, 0x0257};
    for (size_t i = 0; i < sizeof braking / sizeof braking[0]; i++) {
        set_up(NULL);
        start();
        scan(DPF_GOAL_QUICK_STOP, braking[i], 50);
        scan(DPF_GOAL_RUN, braking[i], 10000);
        ck_assert_uint_eq(on_scans, 0);
        ck_assert_int_eq(out.progress, DPF_BUSY);
        start();
    }
}

BOTH_RULES(a_stop_of_one_scan_reaches_a_drive_that_samples_slowly)
{
    for (int goal = DPF_GOAL_COAST; goal <= DPF_GOAL_RAMP_STOP; goal++) {
        set_up(NULL);
        start();
        scan((dpf_goal)goal, RUNNING, 1);
        const uint16_t stop = out.control;
        scan(DPF_GOAL_RUN, RUNNING, 19);
        ck_assert_uint_eq(out.control, stop);
        ck_assert_uint_eq(on_scans, 0);
    }
}

BOTH_RULES(extra_bits_stay_through_a_stop_and_cannot_undo_it)
{
    extra_bits = 0x0800;
    start();
    scan(DPF_GOAL_RAMP_STOP, RUNNING, 1);
    ck_assert_uint_eq(out.control, 0x0C7E);
    extra_bits = 0xFFFF;
    scan(DPF_GOAL_COAST, RUNNING, 1);
    ck_assert_uint_eq(out.control & 0xF4FFU, 0xF47C);
    extra_bits = 0;
    scan(DPF_GOAL_COAST, RUNNING, 1);
    ck_assert_uint_eq(out.control, 0x047C);
}

BOTH_RULES(init_names_what_is_wrong)
{
    const dpf_controller_config tight = {.hold_us = 1000, .timeout_us = 3999};
    const dpf_controller_config huge = {.hold_us = 0x40000000};
    const dpf_controller_rules blank = {0};
    start();
    ck_assert_int_eq(dpf_controller_init(NULL, rules, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_controller_init(&controller, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_controller_init(&controller, &blank, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_controller_init(&controller, rules, &tight), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_controller_init(&controller, rules, &huge), DPF_ERROR_CONFIG);
    scan(DPF_GOAL_RUN, RUNNING, 1);
    ck_assert_int_eq(out.progress, DPF_DONE);
}

/* FSPS-21: with status bit 9 clear, the PLC cannot control the drive. */
BOTH_RULES(a_running_drive_that_goes_local_gets_its_start_withdrawn)
{
    start();
    scan(DPF_GOAL_RUN, RUNNING & ~0x0200, 1);
    ck_assert(out.reason == DPF_REASON_LOCAL && out.control == 0x047E);
    scan(DPF_GOAL_RUN, RUNNING, 100);
    ck_assert(out.reason == DPF_REASON_LOCAL && out.control == 0x047E);
}

BOTH_RULES(a_drive_that_never_shows_bit_9_still_runs)
{
    scan(DPF_GOAL_RUN, READY & ~0x0200, 50);
    scan(DPF_GOAL_RUN, RUNNING & ~0x0200, 50);
    scan(DPF_GOAL_RUN, RUNNING & ~0x0300, 50);
    ck_assert(out.progress == DPF_DONE && out.control == 0x047F);
}

TEST_MAIN(a_running_drive_that_goes_local_gets_its_start_withdrawn, a_drive_that_never_shows_bit_9_still_runs,
          a_reset_that_timed_out_on_a_silent_bus_acknowledges_no_later_fault,
          a_start_is_047e_then_047f_then_the_reference, each_makers_stop_is_busy_while_it_brakes_and_done_at_rest,
          a_stop_that_times_out_is_still_sent_and_may_yet_be_done, a_silent_bus_confirms_no_stop,
          a_status_from_before_the_start_confirms_no_stop, a_lasting_fault_gets_a_bounded_number_of_held_pulses,
          a_reset_acknowledges_the_present_fault_and_no_later_one,
          a_reset_acknowledges_no_fault_that_comes_while_the_drive_brakes,
          a_start_neither_acknowledges_a_fault_nor_waits_for_it_to_go, a_stuck_start_is_withdrawn_with_its_reason,
          a_drive_that_drops_out_stays_stopped_until_a_new_request, a_start_waits_for_a_quick_stop_to_finish,
          a_stop_of_one_scan_reaches_a_drive_that_samples_slowly, extra_bits_stay_through_a_stop_and_cannot_undo_it,
          init_names_what_is_wrong)
