/* An axis of either speed profile behind a HAL whose feedback the test sets. A rig must not be copied or moved. */
#ifndef TESTS_SUPPORT_AXIS_RIG_H
#define TESTS_SUPPORT_AXIS_RIG_H

#include <driveprofile/abbdrives.h>
#include <driveprofile/axis.h>
#include <driveprofile/octets.h>

#include "support/suite.h"

#define RIG_CYCLE_US  1000U
#define RIG_REFERENCE 0x2000U

enum {
    RIG_PROFIDRIVE,
    RIG_ABB,
    RIG_PROFILES
};

typedef struct {
    dpf_profidrive_device profidrive;
    dpf_abb_device abb;
    dpf_device *device;
    dpf_hal hal;
    dpf_axis axis;
    dpf_feedback feedback;
    dpf_demand demand;
    uint16_t status;
    unsigned reads;
    unsigned applies;
} axis_rig;

static inline void rig_read(void *context, dpf_feedback *feedback)
{
    axis_rig *rig = context;
    ck_assert(!feedback->powered && !feedback->enabled && feedback->speed == 0 && feedback->fault == 0);
    *feedback = rig->feedback;
    rig->reads++;
}

static inline void rig_apply(void *context, const dpf_demand *demand)
{
    axis_rig *rig = context;
    rig->demand = *demand;
    rig->applies++;
}

static inline dpf_result rig_init(axis_rig *rig, int profile, const dpf_axis_config *config)
{
    *rig = (axis_rig){.hal = {rig, rig_read, rig_apply},
                      .feedback = {.powered = true, .enabled = true, .standstill = true}};
    ck_assert_int_eq(dpf_profidrive_init(&rig->profidrive, NULL), DPF_OK);
    ck_assert_int_eq(dpf_abb_init(&rig->abb, NULL), DPF_OK);
    rig->device = profile == RIG_ABB ? &rig->abb.base : &rig->profidrive.base;
    return dpf_axis_init(&rig->axis, rig->device, &rig->hal, config);
}

static inline dpf_result rig_cycle(axis_rig *rig, const dpf_octet *received, size_t length, uint32_t elapsed_us)
{
    dpf_octet reply[DPF_TELEGRAM_MAX_LENGTH] = {0};
    const dpf_result result = dpf_axis_cycle(&rig->axis, received, length, reply, DPF_TELEGRAM_MAX_LENGTH, elapsed_us);
    rig->status = dpf_get_be16(&reply[rig->device->has_pkw ? DPF_PKW_LENGTH : 0U]);
    return result;
}

static inline void rig_send(axis_rig *rig, uint16_t control, int cycles)
{
    dpf_octet telegram[DPF_TELEGRAM_MAX_LENGTH] = {0};
    dpf_octet *words = &telegram[rig->device->has_pkw ? DPF_PKW_LENGTH : 0U];
    dpf_put_be16(words, control);
    dpf_put_be16(&words[2], RIG_REFERENCE);
    for (int i = 0; i < cycles; i++) {
        ck_assert_int_eq(rig_cycle(rig, telegram, rig->device->receive_length, RIG_CYCLE_US), DPF_OK);
    }
}

static inline void rig_silence(axis_rig *rig, int cycles)
{
    for (int i = 0; i < cycles; i++) {
        ck_assert_int_eq(rig_cycle(rig, NULL, 0, RIG_CYCLE_US), DPF_OK);
    }
}

/* The start sequence of the ABB and NORD manuals. */
static inline void rig_start(axis_rig *rig)
{
    rig_send(rig, 0x047E, 4);
    rig_send(rig, 0x047F, 4);
    ck_assert_int_eq(rig->demand.action, DPF_ACTION_RUN);
    rig->feedback.speed = rig->demand.speed;
    rig->feedback.standstill = false;
}

static inline void rig_come_to_rest(axis_rig *rig)
{
    rig->feedback.speed = 0;
    rig->feedback.standstill = true;
}

#endif
