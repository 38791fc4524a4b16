#include "profidrive_rig.h"

#include "support/suite.h"

static void read_feedback(void *context, dpf_feedback *feedback)
{
    *feedback = ((const drive_rig *)context)->feedback;
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    ((drive_rig *)context)->demand = *demand;
}

static void connect(drive_rig *rig, dpf_device *device)
{
    rig->device = device;
    rig->hal = (dpf_hal){rig, read_feedback, apply_demand};
    rig->feedback = (dpf_feedback){.powered = true, .enabled = true, .standstill = true};
    ck_assert_int_eq(dpf_axis_init(&rig->axis, device, &rig->hal, NULL), DPF_OK);
}

void rig_profidrive(drive_rig *rig, const dpf_profidrive_config *config)
{
    *rig = (drive_rig){.device = NULL};
    ck_assert_int_eq(dpf_profidrive_init(&rig->profidrive, config), DPF_OK);
    connect(rig, &rig->profidrive.base);
}

void rig_abb(drive_rig *rig, const dpf_abb_config *config)
{
    *rig = (drive_rig){.device = NULL};
    ck_assert_int_eq(dpf_abb_init(&rig->abb, config), DPF_OK);
    connect(rig, &rig->abb.base);
}

void rig_turn(drive_rig *rig, int32_t speed)
{
    rig->feedback.speed = speed;
    rig->feedback.standstill = speed == 0;
}

static uint16_t cycle(drive_rig *rig, bool with_telegram, uint32_t elapsed_us)
{
    dpf_octet telegram[DPF_TELEGRAM_MAX_LENGTH] = {0};
    dpf_octet reply[DPF_TELEGRAM_MAX_LENGTH] = {0};
    const size_t start = rig->device->has_pkw ? 8U : 0U;
    const size_t length = rig->device->receive_length;
    for (size_t at = start; at < length; at += 2U) {
        telegram[at] = (dpf_octet)(rig->setpoints[(at - start) / 2U] >> 8U);
        telegram[at + 1U] = (dpf_octet)(rig->setpoints[(at - start) / 2U] & 0xFFU);
    }
    ck_assert_int_eq(dpf_axis_cycle(&rig->axis, with_telegram ? telegram : NULL, with_telegram ? length : 0U, reply,
                                    DPF_TELEGRAM_MAX_LENGTH, elapsed_us),
                     DPF_OK);
    for (size_t at = start; at < rig->device->reply_length; at += 2U) {
        rig->actuals[(at - start) / 2U] = (uint16_t)((reply[at] << 8U) | reply[at + 1U]);
    }
    return rig->actuals[0];
}

uint16_t rig_send(drive_rig *rig, uint16_t control)
{
    rig->setpoints[0] = control;
    return cycle(rig, true, 1000);
}

uint16_t rig_hold(drive_rig *rig, uint16_t control)
{
    (void)rig_send(rig, control);
    (void)rig_send(rig, control);
    return rig_send(rig, control);
}

uint16_t rig_wait(drive_rig *rig, uint32_t elapsed_us)
{
    return cycle(rig, false, elapsed_us);
}

void rig_start(drive_rig *rig, uint16_t reference)
{
    rig->setpoints[1] = reference;
    (void)rig_hold(rig, 0x047E);
    (void)rig_hold(rig, 0x047F);
    ck_assert_int_eq(rig->demand.action, DPF_ACTION_RUN);
}
