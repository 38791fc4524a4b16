/* T1 to T20 are the transitions of the standard's F-Host. Its "prepare" and "check" states last no time and are not
 * kept. `state` is never PASSIVATED: that is RUNNING, as the outputs show it while values are withheld. */
#include <driveprofile/profisafe_host.h>

#include "core/arithmetic.h"
#include "profisafe/link.h"

dpf_result dpf_f_host_init(dpf_f_host *host, const dpf_f_host_config *config)
{
    if ((host == NULL) || (config == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!link_is_valid(config->output_length, config->input_length, config->first_number) || (config->crc1 == 0U) ||
        (config->watchdog_ms == 0U)) {
        return DPF_ERROR_CONFIG;
    }
    *host = (dpf_f_host){.config = config, .number = link_first_number(config->first_number)};
    return DPF_OK;
}

/* Makes the next PDU: inverts the toggle, and restarts the watchdog. */
static void begin_cycle(dpf_f_host *host, const dpf_f_host_inputs *inputs)
{
    static const uint16_t control_in[] = {
        [DPF_F_HOST_STARTING] = DPF_PROFISAFE_ACTIVATE_FV,
        [DPF_F_HOST_FAULT] = DPF_PROFISAFE_ACTIVATE_FV | DPF_PROFISAFE_R_CONS_NR,
        [DPF_F_HOST_AWAITING_ACKNOWLEDGE] = DPF_PROFISAFE_ACTIVATE_FV | DPF_PROFISAFE_OA_REQ,
        [DPF_F_HOST_RUNNING] = 0U,
    };
    const dpf_f_host_config *config = host->config;
    const bool extend = inputs->use_watchdog2 && (config->watchdog2_ms != 0U);
    host->control =
        (uint16_t)(control_in[host->state] | DPF_PROFISAFE_LOOPCHECK |
                   ((host->control & DPF_PROFISAFE_TOGGLE) ^ DPF_PROFISAFE_TOGGLE) |
                   (extend ? DPF_PROFISAFE_USE_TO2 : 0U) | (inputs->ipar_enable ? DPF_PROFISAFE_IPAR_EN : 0U));
    host->limit_us =
        link_feed(&host->timer, &host->extension_spent, host->control, config->watchdog_ms, config->watchdog2_ms);
    if (inputs->data != NULL) {
        link_copy(host->output_data, inputs->data, config->output_length);
    }
}

/* T10 to T14, T18 and T20. */
static void trip(dpf_f_host *host, const dpf_f_host_inputs *inputs, dpf_profisafe_diagnosis diagnosis)
{
    if (host->diagnosis == DPF_PROFISAFE_OK) {
        host->diagnosis = diagnosis;
    }
    host->state = DPF_F_HOST_FAULT;
    host->number = 0U;
    host->status = 0U;
    begin_cycle(host, inputs);
}

/* A good answer to the current PDU: T4, T17 and T19. */
static void advance(dpf_f_host *host, const dpf_f_host_inputs *inputs)
{
    if (host->state == DPF_F_HOST_FAULT) {
        host->state = DPF_F_HOST_AWAITING_ACKNOWLEDGE;
        host->armed = false;
    } else if ((host->state != DPF_F_HOST_AWAITING_ACKNOWLEDGE) || (host->armed && inputs->acknowledge)) {
        host->state = DPF_F_HOST_RUNNING;
        host->diagnosis = DPF_PROFISAFE_OK;
    } else {
        /* The operator has not answered. */
    }
    host->old_number = host->number;
    host->number = link_next_number(host->number);
    begin_cycle(host, inputs);
}

static void receive(dpf_f_host *host, const dpf_f_host_inputs *inputs)
{
    const size_t length = host->config->input_length;
    const uint16_t status = (uint16_t)(inputs->pdu[length] & 0xFFU);
    const bool is_new = !dpf_any((uint16_t)(status ^ host->control), DPF_PROFISAFE_TOGGLE);
    const bool resetting = host->state == DPF_F_HOST_FAULT;
    if ((resetting || (host->state == DPF_F_HOST_STARTING)) &&
        (!is_new || (dpf_any(status, DPF_PROFISAFE_CONS_NR_R) != resetting))) {
        /* T3 and T16: left from an earlier connection, under a number that is not known. */
        return;
    }

    const uint32_t number = is_new ? host->number : host->old_number;
    if (!dpf_profisafe_is_intact(host->config->crc1, number, inputs->pdu, length) ||
        dpf_any(status, DPF_PROFISAFE_CE_CRC | DPF_PROFISAFE_LOOPCHECK)) {
        trip(host, inputs, DPF_PROFISAFE_BAD_CRC2);
    } else if (dpf_any(status, DPF_PROFISAFE_WD_TIMEOUT)) {
        trip(host, inputs, DPF_PROFISAFE_TIMEOUT);
    } else {
        host->status = status;
        link_copy(host->input_data, inputs->pdu, length);
        if (is_new) {
            advance(host, inputs);
        }
    }
}

static void publish(dpf_f_host *host, const dpf_f_host_inputs *inputs, dpf_f_host_outputs *outputs)
{
    const size_t length = host->config->output_length;
    const bool withhold =
        inputs->passivate || (inputs->data == NULL) || dpf_any(host->status, DPF_PROFISAFE_DEVICE_FAULT);
    if (withhold) {
        /* A stop does not wait for the next number, and stays until then. */
        host->control |= DPF_PROFISAFE_ACTIVATE_FV;
    }
    link_copy(outputs->pdu, dpf_any(host->control, DPF_PROFISAFE_ACTIVATE_FV) ? link_zeros : host->output_data, length);
    outputs->pdu[length] = (dpf_octet)host->control;
    dpf_profisafe_seal(host->config->crc1, host->number, outputs->pdu, length);
    outputs->pdu_length = length + DPF_PROFISAFE_TRAILER_LENGTH;

    outputs->state = host->state;
    if ((host->state == DPF_F_HOST_RUNNING) && (withhold || dpf_any(host->status, DPF_PROFISAFE_FV_ACTIVATED))) {
        outputs->state = DPF_F_HOST_PASSIVATED;
    }
    outputs->fail_safe = outputs->state != DPF_F_HOST_RUNNING;
    outputs->data = outputs->fail_safe ? link_zeros : host->input_data;
    outputs->acknowledge_requested = host->state == DPF_F_HOST_AWAITING_ACKNOWLEDGE;
    outputs->diagnosis = host->diagnosis;
    outputs->status = host->status;
    outputs->number = host->number;
}

dpf_result dpf_f_host_step(dpf_f_host *host, const dpf_f_host_inputs *inputs, uint32_t elapsed_us,
                           dpf_f_host_outputs *outputs)
{
    if (host->config == NULL) {
        *outputs = (dpf_f_host_outputs){.data = link_zeros, .fail_safe = true};
        return DPF_ERROR_ARGUMENT;
    }
    const bool came = inputs->pdu != NULL;
    const bool fits = inputs->pdu_length == (host->config->input_length + DPF_PROFISAFE_TRAILER_LENGTH);
    if (host->limit_us == 0U) {
        begin_cycle(host, inputs);
    } else if (dpf_timer_step(&host->timer, elapsed_us, host->limit_us)) {
        trip(host, inputs, DPF_PROFISAFE_TIMEOUT);
    } else if (came && fits && link_has_content(inputs->pdu, inputs->pdu_length)) {
        receive(host, inputs);
    } else {
        /* Still waiting. */
    }
    if (!inputs->acknowledge) {
        host->armed = true;
    }
    publish(host, inputs, outputs);
    return (came && !fits) ? DPF_ERROR_LENGTH : DPF_OK;
}
