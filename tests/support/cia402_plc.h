/* A CiA 402 controller in 1 ms scans, whose drive is played by the test. */
#ifndef TESTS_SUPPORT_CIA402_PLC_H
#define TESTS_SUPPORT_CIA402_PLC_H

#include <driveprofile/cia402_controller.h>

#include "support/suite.h"

static struct {
    dpf_cia402_controller_config config;
    dpf_cia402_controller controller;
    dpf_cia402_request request;
    dpf_cia402_inputs in;
    dpf_cia402_outputs out;
    unsigned edges[16]; /* Rising edges of each control bit. */
} plc;

/* Answers with one status for a while, and returns the last control word. Bits 4 and 7 must hold each level. */
static inline uint16_t answer(uint16_t status, unsigned scans)
{
    static unsigned since_edge[16];
    plc.in.status = status;
    for (unsigned i = 0; i < scans; i++) {
        const unsigned before = plc.out.control;
        dpf_cia402_controller_step(&plc.controller, &plc.request, &plc.in, 1000, &plc.out);
        for (unsigned bit = 0; bit < 16; bit++) {
            since_edge[bit]++;
            if (((before ^ plc.out.control) >> bit) & 1U) {
                const bool pulsed = bit == 7 || (bit == 4 && plc.edges[bit] > 0 && plc.out.progress == DPF_DONE);
                ck_assert_msg(!pulsed || since_edge[bit] >= 20, "bit %u held for %u ms", bit, since_edge[bit]);
                plc.edges[bit] += (plc.out.control >> bit) & 1U;
                since_edge[bit] = 0;
            }
        }
    }
    return plc.out.control;
}

static inline void plc_init(dpf_goal goal)
{
    ck_assert_int_eq(dpf_cia402_controller_init(&plc.controller, &plc.config), DPF_OK);
    plc.request.goal = goal;
}

static inline void plc_enable(void)
{
    plc.request.goal = DPF_GOAL_RUN;
    ck_assert_uint_eq(answer(0x0250, 25) & 0x8FU, 0x06);
    ck_assert_uint_eq(answer(0x0231, 25) & 0x8FU, 0x07);
    ck_assert_uint_eq(answer(0x0233, 25) & 0x8FU, 0x0F);
    (void)answer(0x0637, 1);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
}

static inline void plc_start(dpf_cia402_task *task)
{
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, task), DPF_OK);
}

/* Enables a drive that shows the task's mode. */
static inline void plc_begin(dpf_cia402_task *task)
{
    plc_init(DPF_GOAL_RUN);
    plc.in.mode = (int_least8_t)task->mode;
    plc_start(task);
    plc_enable();
}

static inline void assert_failed(const dpf_cia402_task *task, dpf_reason reason)
{
    ck_assert_int_eq(task->state, DPF_TASK_FAILED);
    ck_assert_int_eq(task->reason, reason);
}

#endif
