/* A controller, a lagging bus, a STÖBER drive that samples slowly and the virtual motor, under random goals and upsets.
 */
#include <driveprofile/stoeber.h>

#include "support/closed_loop.h"

/* Options 0 to 7 are the standard machine with A34, A44 and A45 as bits. */
#define DSP402 8U

static dpf_stoeber_device drive;
static closed_loop rig;
static dpf_action last_action;

static void set_up(unsigned options, uint32_t seed)
{
    const dpf_stoeber_config config = {.dsp402 = options == DSP402,
                                       .autostart = (options & 1U) != 0,
                                       .quick_stop_on_disable = (options & 2U) != 0,
                                       .quick_stop_to_rest = (options & 4U) != 0};
    rig = (closed_loop){.seed = seed, .random = {seed}, .lag = seed % 5U, .sampling = 1U + (seed / 5U) % 5U};
    last_action = DPF_ACTION_COAST;
    virtual_motor_init(&rig.motor);
    ck_assert_int_eq(dpf_stoeber_init(&drive, &config), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&rig.axis, &drive.base, &rig.motor.hal, NULL), DPF_OK);
    ck_assert_int_eq(
        dpf_controller_init(&rig.controller, config.dsp402 ? &dpf_stoeber_402_rules : &dpf_stoeber_rules, NULL),
        DPF_OK);
}

/* loop_scan() without its checks of PROFIdrive's bits. loop_drive_cycle() fails a start that nobody asked for. */
static dpf_progress scan(void)
{
    rig.now++;
    dpf_controller_outputs *out = &rig.sent[rig.now % LOOP_HISTORY];
    const bool run = rig.request.goal == DPF_GOAL_RUN;
    dpf_controller_step(&rig.controller, &rig.request, rig.statuses[(rig.now - 1U - rig.lag) % LOOP_HISTORY],
                        LOOP_SCAN_US, out);
    if (rig.now % rig.sampling == 0) {
        loop_drive_cycle(&rig);
    }
    rig.statuses[rig.now % LOOP_HISTORY] = rig.silent ? 0 : rig.status;
    const dpf_action action = rig.motor.demand.action;
    ck_assert_msg(last_action != DPF_ACTION_QUICK_STOP || action != DPF_ACTION_RUN,
                  "seed %u, scan %u: a quick stop resumed", rig.seed, rig.now);
    last_action = action;
    if (rig.now - rig.goal_since > LOOP_HOLD_SCANS && rig.now > rig.upset_until + LOOP_HOLD_SCANS) {
        ck_assert_msg(run || action != DPF_ACTION_RUN, "seed %u, scan %u: missed stop", rig.seed, rig.now);
        rig.credit = rig.credit > 0 && run;
    }
    return out->progress;
}

static dpf_progress hold(dpf_goal goal, unsigned scans)
{
    loop_set_goal(&rig, goal);
    while (--scans > 0) {
        (void)scan();
    }
    return scan();
}

static void start(void)
{
    rig.request.speed = DPF_NOMINAL_SPEED / 2;
    ck_assert_msg(hold(DPF_GOAL_RUN, 1000) == DPF_DONE, "seed %u: no start, status 0x%04X", rig.seed, rig.status);
    ck_assert_int_eq(rig.motor.speed, DPF_NOMINAL_SPEED / 2);
}

START_TEST(a_quick_stop_of_one_scan_is_obeyed_and_runs_to_rest)
{
    for (uint32_t seed = 0; seed < 9U * 25U; seed++) {
        set_up(seed / 25U, seed);
        start();
        (void)hold(DPF_GOAL_QUICK_STOP, 1);
        (void)hold(DPF_GOAL_RUN, 15);
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_QUICK_STOP);
        while (rig.motor.demand.action == DPF_ACTION_QUICK_STOP && rig.now < 2000) {
            (void)scan();
        }
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_COAST);
        ck_assert_msg(rig.motor.speed < DPF_NOMINAL_SPEED / 100, "seed %u: the quick stop was cut short", seed);
    }
}
END_TEST

START_TEST(a_drive_that_dropped_out_stays_stopped_until_a_new_request)
{
    for (uint32_t seed = 0; seed < 9U * 9U; seed++) {
        set_up(seed / 9U, seed);
        start();
        loop_set_upset(&rig, 1U + seed % 9U);
        (void)hold(DPF_GOAL_RUN, 400);
        loop_set_upset(&rig, 0);
        ck_assert_int_eq(hold(DPF_GOAL_RUN, 3000), DPF_FAILED);
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_COAST);
        ck_assert_int_eq(hold(DPF_GOAL_RESET, 500), DPF_DONE);
        start();
        ck_assert_uint_eq(rig.starts, 2);
    }
}
END_TEST

START_TEST(random_goals_and_upsets_miss_no_stop_and_start_nothing_unasked)
{
    for (uint32_t seed = 0; seed < 9U * 25U; seed++) {
        set_up(seed / 25U, seed);
        for (int episode = 0; episode < 100; episode++) {
            const uint32_t goal = random_below(&rig.random, 8);
            rig.request.speed = random_between(&rig.random, -DPF_NOMINAL_SPEED / 4, DPF_NOMINAL_SPEED / 4);
            for (uint32_t scans = 1U << random_below(&rig.random, 10); scans > 0; scans--) {
                if (rig.now >= rig.upset_until) {
                    /* An upset that the controller never gets to see is beyond its reach, so each outlasts the lag. */
                    const uint32_t upset = random_one_in(&rig.random, 300) ? 1 + random_below(&rig.random, 9) : 0;
                    loop_set_upset(&rig, upset);
                    rig.upset_until = upset ? rig.now + 20 + random_below(&rig.random, 400) : rig.upset_until;
                }
                (void)hold(goal < DPF_GOAL_RUN ? (dpf_goal)goal : DPF_GOAL_RUN, 1);
            }
        }
        loop_set_upset(&rig, 0);
        ck_assert_uint_gt(rig.starts, 0);
        (void)hold(DPF_GOAL_COAST, 1000);
        ck_assert_int_eq(hold(DPF_GOAL_RESET, 500), DPF_DONE);
        start();
    }
}
END_TEST

TEST_MAIN(a_quick_stop_of_one_scan_is_obeyed_and_runs_to_rest,
          a_drive_that_dropped_out_stays_stopped_until_a_new_request,
          random_goals_and_upsets_miss_no_stop_and_start_nothing_unasked)
