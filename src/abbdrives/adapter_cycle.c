/* Runs the profile in force on the adapter's process data. */
#include "abbdrives/adapter.h"
#include "core/arithmetic.h"
#include "core/stop.h"
#include "profidrive/telegram.h"

static void run_transparent(dpf_abb_adapter *adapter, dpf_cycle *cycle)
{
    dpf_transparent_device *const device = &adapter->device.transparent;
    dpf_pzd *const pzd = &adapter->pzd;
    dpf_transparent_words words;
    const dpf_transparent_words *received = NULL;

    if (cycle->received != NULL) {
        dpf_pzd_read(pzd, DPF_SETPOINTS, cycle->received);
        const uint32_t first = dpf_pzd_get(pzd, DPF_SIGNAL_STW1);
        words.word = device->wide ? ((first << 16U) | dpf_pzd_get(pzd, DPF_SIGNAL_STW2)) : first;
        words.value1 = dpf_signed32(dpf_pzd_get(pzd, dpf_adapter_value(adapter, DPF_SETPOINTS, 1U)));
        words.value2 = dpf_signed32(dpf_pzd_get(pzd, dpf_adapter_value(adapter, DPF_SETPOINTS, 2U)));
        received = &words;
        /* Every telegram is valid here, and the profile parameters write what is mapped only with this bit. */
        pzd->words[DPF_SETPOINTS][0] |= DPF_STW1_CONTROL_BY_PLC;
    }
    if (adapter->profile_parameters.ignoring) {
        /* A stop in an ignored native word could not be recognised. */
        cycle->feedback.stop = dpf_harder_stop(cycle->feedback.stop, DPF_STOP_RAMP);
    }
    device->t16_scale = adapter->t16_scale;
    const uint32_t status = dpf_transparent_step(device, received, &cycle->feedback, cycle->elapsed_us, &cycle->demand);
    dpf_pzd_set(pzd, DPF_SIGNAL_ZSW1, device->wide ? (status >> 16U) : status);
    dpf_pzd_set(pzd, DPF_SIGNAL_ZSW2, status);
    dpf_pzd_set(pzd, dpf_adapter_value(adapter, DPF_ACTUALS, 1U), (uint32_t)device->actuals.value1);
    dpf_pzd_set(pzd, dpf_adapter_value(adapter, DPF_ACTUALS, 2U), (uint32_t)device->actuals.value2);
    if (cycle->reply != NULL) {
        dpf_pzd_write(pzd, DPF_ACTUALS, cycle->reply);
    }
    /* What the profile parameters need to know of a drive that has no such machine. */
    adapter->native_machine.state = device->powered ? DPF_PROFIDRIVE_OPERATION : DPF_PROFIDRIVE_INHIBITED;
    adapter->native_machine.fault = cycle->demand.fault;
    adapter->native_words[DPF_SETPOINTS] = (uint16_t)device->setpoints.word;
    adapter->native_words[DPF_ACTUALS] = (uint16_t)status;
}

/* Or an STW2 that the mapping has taken out would be a fault that nothing can acknowledge. */
static void forget_sign_of_life(dpf_abb_adapter *adapter)
{
    if (adapter->profile == DPF_ABB_PROFILE_PROFIDRIVE) {
        adapter->device.profidrive.sign_of_life = (dpf_sign_of_life){0};
        adapter->device.profidrive.sign_of_life_lost = false;
    }
    if (adapter->profile == DPF_ABB_PROFILE_POSITIONING) {
        adapter->device.positioning.sign_of_life = (dpf_sign_of_life){0};
        adapter->device.positioning.sign_of_life_lost = false;
    }
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_abb_adapter *const adapter = (dpf_abb_adapter *)base;

    adapter->moving = !cycle->feedback.standstill;
    if (adapter->pzd.places[DPF_SIGNAL_STW2] == 0U) {
        forget_sign_of_life(adapter);
    }
    if (adapter->device_pzd == NULL) {
        run_transparent(adapter, cycle);
    } else {
        /* The process data keep one address, whichever device runs. */
        *adapter->device_pzd = adapter->pzd;
        adapter->device.base.profile->cycle(&adapter->device.base, cycle);
        adapter->pzd = *adapter->device_pzd;
    }
}

const dpf_device_profile dpf_adapter_profile = {.cycle = run_cycle};
