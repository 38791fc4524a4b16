/* The controller, a lagging bus, a device that samples slowly and the virtual motor. */
#include <driveprofile/cia402_controller.h>
#include <driveprofile/cia402_objects.h>
#include <driveprofile/octets.h>

#include "support/random.h"
#include "support/suite.h"
#include "virtual_motor.h"

#define HISTORY 8U

static struct {
    virtual_motor motor;
    dpf_cia402_device device;
    dpf_axis axis;
    dpf_cia402_controller controller;
    dpf_cia402_request request;
    dpf_cia402_outputs sent[HISTORY];
    dpf_cia402_inputs seen[HISTORY];
    dpf_cia402_inputs reply;
    uint32_t now, lag, sampling;
    unsigned starts;
} loop;

static void set_up(uint32_t seed)
{
    static const uint32_t to_drive[] = {0x60400010, 0x60600008, 0x607A0020, 0x60FF0020};
    static const dpf_cia402_outputs nothing_sent = {0};
    static const dpf_cia402_inputs nothing_seen = {0};

    for (size_t i = 0; i < HISTORY; i++) {
        loop.sent[i] = nothing_sent;
        loop.seen[i] = nothing_seen;
    }
    loop.reply = nothing_seen;
    loop.lag = seed % 5;
    loop.sampling = 1 + seed / 5 % 5;
    virtual_motor_init(&loop.motor);
    ck_assert_int_eq(dpf_cia402_init(&loop.device, NULL), DPF_OK);
    ck_assert_uint_eq(dpf_cia402_map_canopen(&loop.device, DPF_SETPOINTS, to_drive, 4), 0);
    ck_assert_int_eq(dpf_axis_init(&loop.axis, &loop.device.base, &loop.motor.hal, NULL), DPF_OK);
    ck_assert_int_eq(dpf_cia402_controller_init(&loop.controller, NULL), DPF_OK);
}

static dpf_progress run(uint32_t scans)
{
    for (uint32_t i = 0; i < scans; i++) {
        loop.now++;
        dpf_cia402_controller_step(&loop.controller, &loop.request, &loop.seen[(loop.now - 1 - loop.lag) % HISTORY],
                                   1000, &loop.sent[loop.now % HISTORY]);
        if (loop.now % loop.sampling == 0) {
            const dpf_cia402_outputs *out = &loop.sent[(loop.now - loop.lag) % HISTORY];
            const dpf_cia402_actuals *actuals = &loop.device.actuals;
            const bool was_off = loop.motor.demand.action == DPF_ACTION_COAST;
            dpf_octet pdo[11];
            dpf_put_le16(pdo, out->control);
            pdo[2] = (dpf_octet)out->mode;
            dpf_put_le32(&pdo[3], (uint32_t)out->position);
            dpf_put_le32(&pdo[7], (uint32_t)out->velocity);
            ck_assert_int_eq(dpf_axis_cycle(&loop.axis, pdo, 11, NULL, 0, loop.sampling * 1000), DPF_OK);
            loop.starts += was_off && loop.motor.demand.action != DPF_ACTION_COAST;
            loop.reply = (dpf_cia402_inputs){actuals->position, actuals->velocity, actuals->status, actuals->mode};
            virtual_motor_advance(&loop.motor, loop.sampling * 1000);
        }
        loop.seen[loop.now % HISTORY] = loop.reply;
    }
    return loop.sent[loop.now % HISTORY].progress;
}

static void start(dpf_cia402_task *task)
{
    ck_assert_int_eq(dpf_cia402_controller_start(&loop.controller, task), DPF_OK);
}

static void finish(const dpf_cia402_task *task)
{
    while (task->state < DPF_TASK_DONE) {
        (void)run(1);
    }
    ck_assert_msg(task->state == DPF_TASK_DONE, "mode %d: %s", task->mode, dpf_reason_name(task->reason));
}

START_TEST(moves_end_at_their_targets_under_every_lag)
{
    for (uint32_t seed = 0; seed < 25; seed++) {
        dpf_cia402_task home = {.mode = DPF_CIA402_MODE_HM};
        dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 8000};
        dpf_cia402_task next = {.mode = DPF_CIA402_MODE_PP, .target = -3000, .relative = true, .buffered = true};
        dpf_cia402_task halt = {0};
        set_up(seed);
        loop.device.settings.homing_method = 37;
        loop.request.goal = DPF_GOAL_RUN;
        start(&home);
        finish(&home);
        start(&move);
        (void)run(200);
        start(&next);
        finish(&move);
        finish(&next);
        ck_assert_uint_le((uint32_t)(loop.motor.position - 4900), 200);
        start(&move);
        (void)run(150);
        start(&halt);
        finish(&halt);
        ck_assert_int_lt(loop.motor.position, 7500);
        move.target = 0;
        start(&move);
        finish(&move);
        ck_assert_uint_le((uint32_t)(loop.motor.position + 100), 200);
    }
}
END_TEST

START_TEST(no_stop_is_missed_and_no_start_is_unasked)
{
    for (uint32_t seed = 0; seed < 225; seed++) {
        random_source random = {seed};
        dpf_cia402_task turn = {.mode = DPF_CIA402_MODE_PV, .target = 20000};
        set_up(seed);
        loop.device.settings.options.quick_stop = (int16_t)(seed / 25);
        for (int episode = 0; episode < 10; episode++) {
            const unsigned starts = loop.starts;
            loop.request.goal = DPF_GOAL_RUN;
            start(&turn);
            ck_assert_msg(run(1500) == DPF_DONE && loop.motor.speed > 0, "seed %u: no start", seed);
            const uint32_t upset = random_below(&random, 6);
            loop.motor.sto = upset == 0;
            loop.motor.fault = upset == 1 ? 0x2310 : 0;
            if (upset < 2) {
                (void)run(30);
                loop.motor.sto = false;
                loop.motor.fault = 0;
                ck_assert_int_eq(run(500), DPF_FAILED);
                ck_assert_int_eq(turn.state, DPF_TASK_FAILED);
            }
            loop.request.goal = upset < 2 ? DPF_GOAL_RESET : (dpf_goal)(upset - 2);
            (void)run(20 + (upset < 2 ? 500 : random_below(&random, 400)));
            ck_assert_msg(loop.motor.demand.action != DPF_ACTION_RUN, "seed %u: missed stop", seed);
            ck_assert_uint_le(loop.starts, starts + 1);
        }
    }
}
END_TEST

TEST_MAIN(moves_end_at_their_targets_under_every_lag, no_stop_is_missed_and_no_start_is_unasked)
