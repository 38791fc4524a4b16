#include <driveprofile/abbdrives.h>
#include <driveprofile/octets.h>
#include <driveprofile/scale.h>

#include "abbdrives/words.h"
#include "core/arithmetic.h"
#include "profidrive/machine.h"
#include "profidrive/telegram.h"

#define DEFAULT_SPEED_TOLERANCE  DPF_SPEED_PERCENT(10)
#define DEFAULT_TORQUE_TOLERANCE (DPF_NOMINAL_TORQUE / 10)
#define REF2_PLACE               3U

static void receive(dpf_abb_device *device, const dpf_abb_setpoints *received, bool fail_safe)
{
    /* Fail-safe values count without bit 10, or a reference of 0 would leave the motor running. */
    if (fail_safe || dpf_any(received->control, DPF_STW1_CONTROL_BY_PLC)) {
        device->setpoints = *received;
        device->setpoints.control |= DPF_STW1_CONTROL_BY_PLC;
    } else {
        const uint16_t passing = DPF_STW1_OFF_BITS | DPF_STW1_CONTROL_BY_PLC;
        device->setpoints.control = (dpf_without(device->setpoints.control, passing)) | (received->control & passing);
    }
}

/* Completes a demand to run, and tells whether the motor is at that set-point. */
static bool follow_reference(const dpf_abb_device *device, bool ref2, const dpf_feedback *feedback, dpf_demand *demand)
{
    const dpf_abb_config *const config = device->config;

    if (ref2 && !config->ref2_is_speed) {
        demand->mode = DPF_MODE_TORQUE;
        demand->torque = device->setpoints.ref2; /* The library's torque has REF2's scale. */
        return dpf_distance(feedback->torque, demand->torque) <=
               dpf_or_default((uint32_t)config->torque_tolerance, (uint32_t)DEFAULT_TORQUE_TOLERANCE);
    }
    demand->speed = ref2 ? dpf_ref2_to(device->setpoints.ref2, DPF_NOMINAL_SPEED)
                         : dpf_ref1_to(device->setpoints.ref1, DPF_NOMINAL_SPEED);
    return dpf_distance(feedback->speed, demand->speed) <=
           dpf_or_default((uint32_t)config->speed_tolerance, (uint32_t)DEFAULT_SPEED_TOLERANCE);
}

static void name_state(dpf_abb_device *device)
{
    const dpf_abb_state state = dpf_abb_state_from(device->machine.state, device->setpoints.control);
    const bool after_operation = (device->state >= DPF_ABB_OPERATION_INHIBITED) && (device->state <= DPF_ABB_OPERATING);

    device->state = ((state == DPF_ABB_READY_TO_OPERATE) && after_operation) ? DPF_ABB_OPERATION_INHIBITED : state;
}

static uint16_t advance(dpf_abb_device *device, const dpf_feedback *feedback, dpf_demand *demand)
{
    dpf_machine_step(&device->machine, DPF_DIAGRAM_ABB, device->setpoints.control, feedback->fault, feedback, demand);
    demand->vendor_bits = device->setpoints.control & DPF_ABB_CONTROL_VENDOR_BITS;
    name_state(device);

    uint16_t status = dpf_machine_status(&device->machine, DPF_STOP_STATUS_ABB, device->setpoints.control,
                                         device->config->speed_limit, feedback);
    const bool ext2 = dpf_any(device->setpoints.control, DPF_ABB_CONTROL_EXT2) && !device->config->no_ext2;
    status |= dpf_bits_if(ext2, DPF_ABB_STATUS_EXT2) | dpf_bits_if(!feedback->interlocked, DPF_ABB_STATUS_RUN_ENABLE) |
              dpf_bits_if(feedback->bus_lost, DPF_ABB_STATUS_FBA_ERROR) |
              (feedback->vendor_bits & DPF_ABB_STATUS_VENDOR_BITS);
    if (demand->action == DPF_ACTION_RUN) {
        const bool at_setpoint = follow_reference(device, ext2 && !device->setpoints.no_ref2, feedback, demand);
        status |= dpf_bits_if(at_setpoint, DPF_ZSW1_AT_SETPOINT);
    }
    device->status = status;
    return status;
}

uint16_t dpf_abb_step(dpf_abb_device *device, const dpf_abb_setpoints *received, const dpf_feedback *feedback,
                      uint32_t elapsed_us, dpf_demand *demand)
{
    (void)elapsed_us; /* ABB's diagram has no times; the parameter keeps every profile's step alike. */
    if (received != NULL) {
        receive(device, received, feedback->bus_lost);
    }
    return advance(device, feedback, demand);
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_abb_device *const device = (dpf_abb_device *)base;
    const dpf_feedback *const feedback = &cycle->feedback;
    dpf_pzd *const pzd = &device->pzd;

    if (cycle->received != NULL) {
        dpf_pzd_read(pzd, DPF_SETPOINTS, cycle->received);
        const dpf_abb_setpoints setpoints = {
            .control = dpf_pzd_take(pzd, DPF_SIGNAL_STW1),
            .ref1 = dpf_signed16(dpf_pzd_take(pzd, DPF_SIGNAL_NSOLL_A)),
            .ref2 = dpf_signed16(dpf_pzd_take(pzd, DPF_SIGNAL_REF2)),
            .no_ref2 = pzd->places[DPF_SIGNAL_REF2] == 0U,
        };
        receive(device, &setpoints, feedback->bus_lost);
    }
    dpf_pzd_put(pzd, DPF_SIGNAL_ZSW1, advance(device, feedback, &cycle->demand));
    dpf_pzd_put(pzd, DPF_SIGNAL_NIST_A, dpf_word_of(dpf_speed_in(feedback->speed, DPF_REF1_NOMINAL)));
    const int32_t act2 =
        device->config->ref2_is_speed ? dpf_speed_in(feedback->speed, DPF_REF2_NOMINAL) : feedback->torque;
    dpf_pzd_put(pzd, DPF_SIGNAL_ACT2, dpf_word_of(act2));
    if (cycle->reply != NULL) {
        dpf_pzd_write(pzd, DPF_ACTUALS, cycle->reply);
    }
}

dpf_result dpf_abb_init(dpf_abb_device *device, const dpf_abb_config *config)
{
    static const dpf_device_profile profile = {.cycle = run_cycle};
    static const dpf_abb_config defaults = {0};
    const dpf_abb_config *const chosen = (config != NULL) ? config : &defaults;
    const dpf_telegram telegram = (chosen->telegram == DPF_TELEGRAM_DEFAULT) ? DPF_TELEGRAM_PPO3 : chosen->telegram;
    dpf_abb_device fresh = {.base = {.profile = &profile}, .config = chosen};

    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if ((chosen->speed_tolerance < 0) || (chosen->torque_tolerance < 0) || (chosen->speed_limit < 0) ||
        (dpf_abb_set_telegram(&fresh, telegram) != DPF_OK)) {
        return DPF_ERROR_CONFIG;
    }
    *device = fresh;
    return DPF_OK;
}

dpf_result dpf_abb_set_telegram(dpf_abb_device *device, dpf_telegram telegram)
{
    if ((device == NULL) || (telegram < DPF_TELEGRAM_PPO1) || (telegram > DPF_TELEGRAM_PPO8)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (dpf_machine_is_powered(&device->machine)) {
        return DPF_ERROR_STATE;
    }
    (void)dpf_pzd_init(&device->pzd, telegram);
    /* A PPO of two words has no room for these, and refuses them. */
    (void)dpf_pzd_place(&device->pzd, DPF_SIGNAL_REF2, REF2_PLACE);
    (void)dpf_pzd_place(&device->pzd, DPF_SIGNAL_ACT2, REF2_PLACE);
    dpf_pzd_announce(&device->pzd, &device->base);
    return DPF_OK;
}
