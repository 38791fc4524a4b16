/* The KFU as a device: its telegram and its status word. */
#include <driveprofile/kfu_codes.h>
#include <driveprofile/kfu_process_data.h>

#include "core/arithmetic.h"
#include "statemachine_kfu/kfu_machine.h"

#define DEFAULT_NOMINAL   INT32_C(5000)
#define MIN_NOMINAL       INT32_C(1000)
#define MAX_NOMINAL       INT32_C(100000)
#define PZD_OBJECT_LENGTH 4U
#define MAX_PZD_OBJECTS   (DPF_KFU_WORDS / 2U)

uint16_t dpf_kfu_step(dpf_kfu_device *device, const dpf_kfu_setpoints *received, const dpf_feedback *feedback,
                      uint32_t elapsed_us, dpf_demand *demand)
{
    if (received != NULL) {
        device->received[0] = received->control;
        device->received[1] = (uint16_t)received->reference;
        device->heard = true;
    }
    dpf_kfu_machine_step(device, feedback, elapsed_us, demand);
    dpf_kfu_reference_step(device, feedback->speed, demand);
    return device->reply[0];
}

static void run_cycle(dpf_device *device, dpf_cycle *cycle)
{
    dpf_kfu_device *const self = (dpf_kfu_device *)(void *)device;
    const size_t words = ((size_t)device->receive_length - (device->has_pkw ? DPF_PKW_LENGTH : 0U)) / 2U;

    if (cycle->received != NULL) {
        for (size_t i = 0U; i < words; i++) {
            self->received[i] = dpf_get_be16(&cycle->received[2U * i]);
        }
        self->heard = true;
    }
    dpf_kfu_machine_step(self, &cycle->feedback, cycle->elapsed_us, &cycle->demand);
    dpf_kfu_reference_step(self, cycle->feedback.speed, &cycle->demand);
    dpf_octet *const reply = cycle->reply;
    if (reply != NULL) {
        for (size_t i = 0U; i < words; i++) {
            dpf_put_be16(&reply[2U * i], self->reply[i]);
        }
    }
}

static bool fits(bool pkw, uint16_t pzd_objects)
{
    static const dpf_kfu_object slots[MAX_PZD_OBJECTS + 1U] = {
        DPF_KFU_OBJECT_PKW, DPF_KFU_OBJECT_PZD, DPF_KFU_OBJECT_PZD, DPF_KFU_OBJECT_PZD,
        DPF_KFU_OBJECT_PZD, DPF_KFU_OBJECT_PZD, DPF_KFU_OBJECT_PZD};

    return (pzd_objects <= MAX_PZD_OBJECTS) &&
           (dpf_kfu_configuration_fault(&slots[pkw ? 0U : 1U], (size_t)pzd_objects + (pkw ? 1U : 0U)) == 0U);
}

dpf_result dpf_kfu_set_telegram(dpf_kfu_device *device, bool pkw, uint16_t pzd_objects)
{
    if ((device == NULL) || (device->base.profile == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!fits(pkw, pzd_objects)) {
        return DPF_ERROR_CONFIG;
    }
    const uint16_t length = (uint16_t)(dpf_bits_if(pkw, DPF_PKW_LENGTH) + (pzd_objects * PZD_OBJECT_LENGTH));
    const bool same = (pkw == device->base.has_pkw) && (length == device->base.receive_length);
    if (!same && (device->stop != DPF_STOP_COAST)) {
        return DPF_ERROR_STATE;
    }
    device->base.has_pkw = pkw;
    device->base.receive_length = length;
    device->base.reply_length = device->base.receive_length;
    for (size_t i = 2U * (size_t)pzd_objects; i < DPF_KFU_WORDS; i++) {
        device->received[i] = 0U;
    }
    return DPF_OK;
}

dpf_result dpf_kfu_init(dpf_kfu_device *device, const dpf_kfu_config *config)
{
    static const dpf_device_profile profile = {.cycle = run_cycle, .reacts_to_bus_loss = true};
    dpf_kfu_config chosen = {.nominal_frequency = 0};

    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (config != NULL) {
        chosen = *config;
    }
    if (chosen.nominal_frequency == 0) {
        chosen.nominal_frequency = DEFAULT_NOMINAL;
    }
    if ((chosen.nominal_frequency < MIN_NOMINAL) || (chosen.nominal_frequency > MAX_NOMINAL)) {
        return DPF_ERROR_CONFIG;
    }
    *device = (dpf_kfu_device){.stop = DPF_STOP_COAST};
    device->base.profile = &profile;
    device->config = chosen;
    device->actuals.data_set = 1U;
    device->mode = (uint16_t)DPF_KFU_CONTROL_STATE_MACHINE;
    /* The KFU has no state before switch on disabled. */
    device->reply[0] = dpf_cia402_machine_step(&device->machine, 0U, 0U);
    dpf_kfu_parameters_begin(device);
    return dpf_kfu_set_telegram(device, false, 1U);
}
