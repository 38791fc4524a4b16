#include <driveprofile/profisafe_device.h>

#include "core/arithmetic.h"
#include "profisafe/link.h"

/* Process values apply from this good cycle on. */
#define FIRST_LIVE_CYCLE 4U

dpf_result dpf_f_device_init(dpf_f_device *device, const dpf_f_device_config *config)
{
    if ((device == NULL) || (config == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_f_limits *limits = &config->limits;
    if (!link_is_valid(config->output_length, config->input_length, config->first_number) ||
        (limits->destination == 0U) || (limits->destination == UINT16_MAX) || (limits->source == UINT16_MAX) ||
        ((uint32_t)limits->sil > (uint32_t)DPF_SIL_NONE)) {
        return DPF_ERROR_CONFIG;
    }
    *device = (dpf_f_device){.config = config};
    return DPF_OK;
}

static void trip(dpf_f_device *device, uint16_t bit, dpf_profisafe_diagnosis diagnosis)
{
    device->faults |= bit;
    device->fault_answered = false;
    device->good_cycles = 0U;
    device->limit_us = 0U;
    if (device->diagnosis == DPF_PROFISAFE_OK) {
        device->diagnosis = diagnosis;
    }
}

dpf_profisafe_diagnosis dpf_f_device_set_parameters(dpf_f_device *device, const dpf_octet *record, size_t length)
{
    if ((device == NULL) || (device->config == NULL)) {
        return DPF_PROFISAFE_BAD_RECORD;
    }
    if (device->connected) {
        trip(device, DPF_PROFISAFE_WD_TIMEOUT, DPF_PROFISAFE_OK);
    }
    dpf_f_parameters parameters;
    device->crc1 = 0U;
    device->control = 0U;
    device->number = link_first_number(device->config->first_number) - 1U;
    device->diagnosis = (dpf_f_parameters_parse(&parameters, record, length) == DPF_OK)
                            ? dpf_f_parameters_check(&parameters, &device->config->limits)
                            : DPF_PROFISAFE_BAD_RECORD;
    if (device->diagnosis == DPF_PROFISAFE_OK) {
        device->crc1 = parameters.crc1;
        device->watchdog_ms = parameters.watchdog_ms;
        device->watchdog2_ms = parameters.has_watchdog2 ? parameters.watchdog2_ms : 0U;
    }
    return device->diagnosis;
}

/* A fault outlives the first reset. A host goes on only from a clean answer, so it has either read the fault in the
 * first answer or timed out waiting for it, and both need the operator. */
static void take_reset(dpf_f_device *device)
{
    if (device->connected && (device->faults == 0U) &&
        !dpf_any(device->control, DPF_PROFISAFE_ACTIVATE_FV | DPF_PROFISAFE_R_CONS_NR)) {
        /* It may be an old PDU of which the host knows nothing; at the wrap, the numbers would not give it away. */
        trip(device, DPF_PROFISAFE_WD_TIMEOUT, DPF_PROFISAFE_OK);
    }
    if (device->fault_answered) {
        device->faults = 0U;
        device->diagnosis = DPF_PROFISAFE_OK;
    }
    device->fault_answered = true;
    device->good_cycles = 0U;
}

static void receive(dpf_f_device *device, const dpf_octet *pdu, size_t length)
{
    const uint16_t control = (uint16_t)(pdu[length] & 0xFFU);
    const bool reset = dpf_any(control, DPF_PROFISAFE_R_CONS_NR);
    /* A reset is new under either toggle, since the PDU before it may have been lost. */
    const uint16_t marks = DPF_PROFISAFE_TOGGLE | (reset ? (uint16_t)DPF_PROFISAFE_R_CONS_NR : 0U);
    const bool is_new = dpf_any((uint16_t)(control ^ device->control), marks);
    uint32_t number = device->number;
    if (is_new) {
        number = reset ? 0U : link_next_number(number);
    }

    if (!dpf_profisafe_is_intact(device->crc1, number, pdu, length)) {
        trip(device, DPF_PROFISAFE_CE_CRC, DPF_PROFISAFE_BAD_CRC2);
    } else if (is_new) {
        if (reset) {
            take_reset(device);
        } else if (device->good_cycles < FIRST_LIVE_CYCLE) {
            device->good_cycles++;
        } else {
            /* Counted enough. */
        }
        device->number = number;
        device->control = control;
        device->connected = true;
        device->limit_us =
            link_feed(&device->timer, &device->extension_spent, control, device->watchdog_ms, device->watchdog2_ms);
        link_copy(device->data, pdu, length);
    } else {
        /* The device's own reply, looped back, passes for a repeat. So a repeat's data is never used. */
        device->control |= (uint16_t)(control & DPF_PROFISAFE_ACTIVATE_FV);
    }
}

static dpf_f_device_state state_of(const dpf_f_device *device)
{
    if (device->crc1 == 0U) {
        return DPF_F_DEVICE_NO_PARAMETERS;
    }
    if (device->faults != 0U) {
        return DPF_F_DEVICE_FAULT;
    }
    if (!device->connected) {
        return DPF_F_DEVICE_STARTING;
    }
    return ((device->good_cycles < FIRST_LIVE_CYCLE) || dpf_any(device->control, DPF_PROFISAFE_ACTIVATE_FV))
               ? DPF_F_DEVICE_PASSIVATED
               : DPF_F_DEVICE_RUNNING;
}

static void reply(const dpf_f_device *device, const dpf_f_device_inputs *inputs, dpf_f_device_outputs *outputs)
{
    const size_t length = device->config->input_length;
    outputs->pdu_length = length + DPF_PROFISAFE_TRAILER_LENGTH;
    if (device->crc1 == 0U) {
        link_copy(outputs->pdu, link_zeros, length);
        link_copy(&outputs->pdu[length], link_zeros, DPF_PROFISAFE_TRAILER_LENGTH);
        return;
    }
    link_copy(outputs->pdu, (inputs->data != NULL) ? inputs->data : link_zeros, length);
    outputs->pdu[length] =
        (dpf_octet)(device->faults | (device->control & DPF_PROFISAFE_TOGGLE) |
                    (dpf_any(device->control, DPF_PROFISAFE_R_CONS_NR) ? DPF_PROFISAFE_CONS_NR_R : 0U) |
                    (outputs->fail_safe ? DPF_PROFISAFE_FV_ACTIVATED : 0U) |
                    (inputs->device_fault ? DPF_PROFISAFE_DEVICE_FAULT : 0U) |
                    (inputs->ipar_ok ? DPF_PROFISAFE_IPAR_OK : 0U));
    dpf_profisafe_seal(device->crc1, device->number, outputs->pdu, length);
}

dpf_result dpf_f_device_step(dpf_f_device *device, const dpf_f_device_inputs *inputs, uint32_t elapsed_us,
                             dpf_f_device_outputs *outputs)
{
    if (device->config == NULL) {
        *outputs = (dpf_f_device_outputs){.data = link_zeros, .fail_safe = true};
        return DPF_ERROR_ARGUMENT;
    }
    if ((device->limit_us != 0U) && dpf_timer_step(&device->timer, elapsed_us, device->limit_us)) {
        trip(device, DPF_PROFISAFE_WD_TIMEOUT, DPF_PROFISAFE_TIMEOUT);
    }
    dpf_result result = DPF_OK;
    if (inputs->pdu != NULL) {
        const size_t length = device->config->output_length;
        if (inputs->pdu_length != (length + DPF_PROFISAFE_TRAILER_LENGTH)) {
            result = DPF_ERROR_LENGTH;
        } else if ((device->crc1 != 0U) && link_has_content(inputs->pdu, inputs->pdu_length)) {
            receive(device, inputs->pdu, length);
        } else {
            /* As if nothing had come. */
        }
    }
    if (inputs->device_fault) {
        device->good_cycles = 0U;
    }

    outputs->state = state_of(device);
    outputs->fail_safe = outputs->state != DPF_F_DEVICE_RUNNING;
    outputs->data = outputs->fail_safe ? link_zeros : device->data;
    outputs->diagnosis = device->diagnosis;
    outputs->control = (device->faults == 0U) ? device->control : 0U;
    reply(device, inputs, outputs);
    return result;
}
