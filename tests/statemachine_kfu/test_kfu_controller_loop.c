/* The controller drives a KFU through a lagging bus, the axis and the virtual motor. */
#include <driveprofile/kfu.h>

#include "support/closed_loop.h"

typedef struct {
    closed_loop loop;
    dpf_kfu_device device;
    bool plain; /* Sends a steady 0x000F in place of the controller's word. */
} rig;

static void set_up(rig *r, uint32_t seed)
{
    closed_loop *loop = &r->loop;
    *r = (rig){.loop = {.seed = seed, .random = {seed}, .lag = seed % 5, .sampling = 1 + (seed / 5) % 5}};
    virtual_motor_init(&loop->motor);
    ck_assert_int_eq(dpf_kfu_init(&r->device, NULL), DPF_OK);
    r->device.settings.disable_operation = (uint16_t)(seed % 3);
    r->device.settings.bus_loss = (uint16_t)(1 + random_below(&loop->random, 5));
    loop->axis_config.bus_timeout_us = 10000;
    ck_assert_int_eq(dpf_axis_init(&loop->axis, &r->device.base, &loop->motor.hal, &loop->axis_config), DPF_OK);
    ck_assert_int_eq(dpf_controller_init(&loop->controller, &dpf_kfu_rules, NULL), DPF_OK);
    loop->request.speed = DPF_SPEED_PERCENT(25);
}

/* loop_drive_cycle() fails the test if the power stage comes on without a new request. */
static const dpf_controller_outputs *scan(rig *r)
{
    closed_loop *loop = &r->loop;
    loop->now++;
    dpf_controller_outputs *out = &loop->sent[loop->now % LOOP_HISTORY];
    const uint16_t status = loop->statuses[(loop->now - 1U - loop->lag) % LOOP_HISTORY];
    dpf_controller_step(&loop->controller, &loop->request, status, LOOP_SCAN_US, out);
    const bool run = loop->request.goal == DPF_GOAL_RUN;
    ck_assert_msg(run || (out->control & 0x0FU) != 0x0FU, "seed %u, scan %u: a start word", loop->seed, loop->now);
    out->control = r->plain ? 0x000FU : out->control;
    if (loop->now % loop->sampling == 0) {
        loop_drive_cycle(loop);
    }
    loop->statuses[loop->now % LOOP_HISTORY] = loop->silent ? 0 : loop->status;
    if (loop->now - loop->goal_since > LOOP_HOLD_SCANS && loop->now > loop->upset_until + LOOP_HOLD_SCANS) {
        ck_assert_msg(run || loop->motor.demand.action != DPF_ACTION_RUN, "seed %u, scan %u: missed stop", loop->seed,
                      loop->now);
        loop->credit = loop->credit > 0 && run;
    }
    return out;
}

static const dpf_controller_outputs *pass(rig *r, unsigned scans)
{
    for (unsigned i = 1; i < scans; i++) {
        (void)scan(r);
    }
    return scan(r);
}

static void reach(rig *r, dpf_goal goal)
{
    loop_set_goal(&r->loop, goal);
    for (int i = 0; i < 5000; i++) {
        if (scan(r)->progress == DPF_DONE && i > 50) {
            return;
        }
    }
    ck_abort_msg("seed %u: goal %d not reached, status 0x%04X", r->loop.seed, goal, r->loop.status);
}

static void run_into_sto(rig *r, uint32_t seed)
{
    set_up(r, seed);
    reach(r, DPF_GOAL_RUN);
    (void)pass(r, 300);
    ck_assert_int_eq(r->loop.motor.speed, DPF_SPEED_PERCENT(25));
    r->loop.motor.sto = true;
}

/* 10.2.1. This is the hazard that the next test removes. */
START_TEST(a_steady_start_word_restarts_the_drive_when_sto_returns)
{
    rig r;
    run_into_sto(&r, 0);
    r.plain = true;
    (void)pass(&r, 50);
    ck_assert_uint_eq(r.loop.status & 0x7FU, 0x33);
    r.loop.motor.sto = false;
    r.loop.credit = 1;
    (void)pass(&r, 50);
    ck_assert_uint_eq(r.loop.status & 0x7FU, 0x37);
    ck_assert_uint_eq(r.loop.starts, 2);
}
END_TEST

START_TEST(the_controller_prevents_the_restart_after_sto_that_outlasts_the_round_trip)
{
    for (uint32_t seed = 0; seed < 75; seed++) {
        rig r;
        run_into_sto(&r, seed);
        (void)pass(&r, 2 * (r.loop.lag + r.loop.sampling));
        r.loop.motor.sto = false;
        const dpf_controller_outputs *out = pass(&r, 4000);
        ck_assert_int_eq(out->progress, DPF_FAILED);
        ck_assert_int_eq(out->reason, DPF_REASON_NO_ENABLE);
        ck_assert_int_eq(r.loop.motor.speed, 0);
        ck_assert_uint_eq(r.loop.starts, 1);
        reach(&r, DPF_GOAL_RAMP_STOP);
        reach(&r, DPF_GOAL_RUN);
        ck_assert_uint_eq(r.loop.starts, 2);
    }
}
END_TEST

START_TEST(no_stop_is_missed_and_no_start_is_unasked)
{
    unsigned starts = 0;
    for (uint32_t seed = 0; seed < 150; seed++) {
        rig r;
        closed_loop *loop = &r.loop;
        set_up(&r, seed);
        loop->motor.fault_stop = (dpf_stop)random_below(&loop->random, 4);
        for (int episode = 0; episode < 100; episode++) {
            const uint32_t goal = random_below(&loop->random, 8);
            loop_set_goal(loop, goal < DPF_GOAL_RUN ? (dpf_goal)goal : DPF_GOAL_RUN);
            loop->request.speed = random_between(&loop->random, -DPF_NOMINAL_SPEED / 4, DPF_NOMINAL_SPEED / 4);
            for (uint32_t scans = 1U << random_below(&loop->random, 10); scans > 0; scans--) {
                if (loop->now >= loop->upset_until) {
                    /* An upset that the controller never gets to see is beyond its reach, so each outlasts the lag. */
                    const uint32_t upset = random_one_in(&loop->random, 300) ? 1 + random_below(&loop->random, 9) : 0;
                    loop_set_upset(loop, upset);
                    loop->upset_until = upset ? loop->now + 20 + random_below(&loop->random, 200) : loop->upset_until;
                }
                (void)scan(&r);
            }
        }
        loop_set_upset(loop, 0);
        reach(&r, DPF_GOAL_COAST);
        reach(&r, DPF_GOAL_RESET);
        reach(&r, DPF_GOAL_RUN);
        ck_assert_int_eq(loop->motor.demand.action, DPF_ACTION_RUN);
        starts += loop->starts;
    }
    ck_assert_uint_gt(starts, 500);
}
END_TEST

TEST_MAIN(a_steady_start_word_restarts_the_drive_when_sto_returns,
          the_controller_prevents_the_restart_after_sto_that_outlasts_the_round_trip,
          no_stop_is_missed_and_no_start_is_unasked)
