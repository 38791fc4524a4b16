/* A controller, a lagging bus, an axis that samples slowly and the virtual motor, under random goals and upsets. */
#ifndef TESTS_SUPPORT_CLOSED_LOOP_H
#define TESTS_SUPPORT_CLOSED_LOOP_H

#include <driveprofile/controller.h>
#include <driveprofile/octets.h>

#include "support/random.h"
#include "support/suite.h"
#include "virtual_motor.h"

#define LOOP_SCAN_US 1000U
#define LOOP_HISTORY 8U
/* The default hold time, which the worst round trip here stays under. */
#define LOOP_HOLD_SCANS 20U

typedef struct {
    uint32_t seed;
    random_source random;
    virtual_motor motor;
    dpf_axis axis;
    dpf_axis_config axis_config;
    dpf_controller controller;
    dpf_request request;
    dpf_controller_outputs sent[LOOP_HISTORY];
    uint16_t statuses[LOOP_HISTORY];
    uint16_t status;
    uint32_t now, lag, sampling;
    uint32_t upset_until;
    uint32_t goal_since;
    bool silent;
    unsigned credit; /* Starts that the requests so far still allow. */
    unsigned starts;
} closed_loop;

static inline void loop_set_upset(closed_loop *loop, uint32_t upset)
{
    loop->motor.sto = upset == 1;
    loop->motor.fault = upset == 2 ? 0x2310 : 0;
    loop->motor.powered = upset != 3;
    loop->motor.local = upset == 4;
    loop->motor.interlocked = upset == 5;
    loop->silent = upset == 6;
    loop->motor.stop = upset > 6 ? (dpf_stop)(upset - 6) : DPF_STOP_NONE;
}

static inline void loop_set_goal(closed_loop *loop, dpf_goal goal)
{
    if (goal != loop->request.goal) {
        loop->request.goal = goal;
        loop->goal_since = loop->now;
        /* The start of the request before may still be on the wire. */
        loop->credit += goal == DPF_GOAL_RUN;
    }
}

static inline void loop_drive_cycle(closed_loop *loop)
{
    const dpf_controller_outputs *words = &loop->sent[(loop->now - loop->lag) % LOOP_HISTORY];
    const bool was_powered = loop->motor.demand.action != DPF_ACTION_COAST;
    dpf_octet telegram[4];
    dpf_octet reply[4];
    dpf_put_be16(telegram, words->control);
    dpf_put_be16(&telegram[2], (uint16_t)words->reference);
    ck_assert_int_eq(
        dpf_axis_cycle(&loop->axis, loop->silent ? NULL : telegram, 4, reply, 4, loop->sampling * LOOP_SCAN_US),
        DPF_OK);
    loop->status = dpf_get_be16(reply);
    if (!was_powered && loop->motor.demand.action != DPF_ACTION_COAST) {
        ck_assert_msg(loop->credit > 0, "seed %u, scan %u: powered without a new request, by 0x%04X", loop->seed,
                      loop->now, words->control);
        loop->credit--;
        loop->starts++;
    }
    virtual_motor_advance(&loop->motor, loop->sampling * LOOP_SCAN_US);
}

static inline const dpf_controller_outputs *loop_scan(closed_loop *loop)
{
    static const uint16_t must_be_clear[] = {0x0003, 0x0005, 0x0001, 0x0001, 0x0000};
    loop->now++;
    dpf_controller_outputs *out = &loop->sent[loop->now % LOOP_HISTORY];
    const uint16_t status = loop->statuses[(loop->now - 1U - loop->lag) % LOOP_HISTORY];
    dpf_controller_step(&loop->controller, &loop->request, status, LOOP_SCAN_US, out);
    /* A coast stop also serves for a quick stop that follows it within the hold time. */
    ck_assert_msg((out->control & 0x0400U) &&
                      ((out->control & must_be_clear[loop->request.goal]) == 0 || (out->control & 0x0003U) == 0),
                  "seed %u, scan %u: 0x%04X for goal %d", loop->seed, loop->now, out->control, loop->request.goal);
    if (loop->now % loop->sampling == 0) {
        loop_drive_cycle(loop);
    }
    loop->statuses[loop->now % LOOP_HISTORY] = loop->silent ? 0 : loop->status;
    if (loop->now - loop->goal_since > LOOP_HOLD_SCANS && loop->now > loop->upset_until + LOOP_HOLD_SCANS) {
        const bool run = loop->request.goal == DPF_GOAL_RUN;
        ck_assert_msg(run || loop->motor.demand.action != DPF_ACTION_RUN, "seed %u, scan %u: missed stop", loop->seed,
                      loop->now);
        loop->credit = loop->credit > 0 && run;
    }
    return out;
}

static inline void loop_reach(closed_loop *loop, dpf_goal goal)
{
    loop_set_goal(loop, goal);
    for (int i = 0; i < 5000; i++) {
        if (loop_scan(loop)->progress == DPF_DONE && i > 50) {
            return;
        }
    }
    ck_abort_msg("seed %u: goal %d not reached, status 0x%04X", loop->seed, goal, loop->status);
}

/* Runs a device with a telegram of two words, and returns how often the motor was started. */
static inline unsigned closed_loop_run(dpf_device *device, const dpf_controller_rules *rules, uint32_t seed)
{
    closed_loop state = {.seed = seed, .random = {seed}};
    closed_loop *loop = &state;
    loop->lag = random_below(&loop->random, 5);
    loop->sampling = 1 + random_below(&loop->random, 5);
    loop->axis_config.bus_loss = (dpf_bus_loss)random_below(&loop->random, DPF_BUS_LOSS_LAST_VALUES);
    virtual_motor_init(&loop->motor);
    loop->motor.fault_stop = (dpf_stop)random_below(&loop->random, 4);
    ck_assert_int_eq(dpf_axis_init(&loop->axis, device, &loop->motor.hal, &loop->axis_config), DPF_OK);
    ck_assert_int_eq(dpf_controller_init(&loop->controller, rules, NULL), DPF_OK);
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
            (void)loop_scan(loop);
        }
    }
    loop_set_upset(loop, 0);
    loop_reach(loop, DPF_GOAL_COAST);
    loop_reach(loop, DPF_GOAL_RESET);
    loop_reach(loop, DPF_GOAL_RUN);
    ck_assert_int_eq(loop->motor.demand.action, DPF_ACTION_RUN);
    return loop->starts;
}

#endif
