/* STO and SS1-t, with the modes and states of the FSPS-21. */
#include <driveprofile/safety.h>

#define US_PER_TIME_UNIT UINT32_C(100000) /* 32767 of them still fit the timer. */

const dpf_safety_config dpf_safety_config_fsps21 = {.automatic_acknowledge = true};

dpf_result dpf_safety_init(dpf_safety *self, const dpf_safety_config *config)
{
    if (self == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if ((config != NULL) && (config->ss1_time < 0)) {
        return DPF_ERROR_CONFIG;
    }
    *self = (dpf_safety){.config = config};
    return DPF_OK;
}

static void step_mode(dpf_safety *self, const dpf_safety_inputs *inputs)
{
    if (self->mode >= DPF_SAFETY_MODE_FAULT_DETECTED) {
        /* One channel is enough here: the other may be what has failed. */
        if (!inputs->channel_on[0] || !inputs->channel_on[1]) {
            self->mode = DPF_SAFETY_MODE_FAIL_SAFE;
        }
    } else if (inputs->failure != 0U) {
        self->mode = DPF_SAFETY_MODE_FAULT_DETECTED;
        self->fault = inputs->failure;
        self->fault_aux = inputs->failure_aux;
    } else {
        self->mode = inputs->tested ? DPF_SAFETY_MODE_RUN : self->mode;
    }
}

static uint32_t ss1_limit_us(const dpf_safety_config *config, const dpf_safety_request *request)
{
    int32_t limit = request->ss1_time;
    if (request->untimed) {
        limit = (config != NULL) ? config->ss1_time : 0;
    }
    return (limit > 0) ? ((uint32_t)limit * US_PER_TIME_UNIT) : 0U;
}

static void step_ss1(dpf_safety *self, const dpf_safety_inputs *inputs, uint32_t elapsed_us)
{
    if (!self->braking) {
        self->ss1_limit_us = ss1_limit_us(self->config, &inputs->request);
        dpf_timer_restart(&self->ss1_timer);
    }
    const bool late = dpf_timer_step(&self->ss1_timer, self->braking ? elapsed_us : 0U, self->ss1_limit_us);
    const bool stopped = inputs->zero_speed || !inputs->modulating;
    if (late && !stopped) {
        self->fault = DPF_SAFETY_FAULT_RAMP;
    }
    self->ss1_completed = late || stopped;
    self->braking = !self->ss1_completed;
    self->released = self->braking;
}

/* Both levels of an edge must be seen while the acknowledge is due. So neither a stuck button, nor the zeros of a
 * passivated link, nor a word that drops the request and the bit together can end STO. */
static bool acknowledged(dpf_safety *self, const dpf_safety_inputs *inputs, bool due)
{
    const bool edge =
        (self->host_armed && !inputs->request.acknowledge) || (self->firmware_armed && inputs->acknowledge);
    self->host_armed = due && inputs->request.acknowledge && (self->config != NULL) && self->config->host_acknowledge;
    self->firmware_armed = due && !inputs->acknowledge;
    return due && (edge || ((self->config != NULL) && self->config->automatic_acknowledge));
}

static uint16_t warning_aux(const dpf_safety_inputs *inputs)
{
    /* By diagnosis code, from 0x40. */
    static const dpf_octet codes[] = {0x01U, 0x02U, 0x04U, 0x05U, 0x06U, 0x07U, 0x08U, 0x0AU,
                                      0x10U, 0x10U, 0x10U, 0x10U, 0x09U, 0x12U, 0x13U};
    const uint32_t index = (uint32_t)inputs->diagnosis - (uint32_t)DPF_PROFISAFE_WRONG_DESTINATION;
    if (inputs->link == DPF_SAFETY_LINK_COMMANDED) {
        return DPF_SAFETY_AUX_PASSIVATED;
    }
    if (index < (sizeof(codes) / sizeof(codes[0]))) {
        return codes[index];
    }
    /* Only new F-parameters in mid-run passivate the link without a diagnosis. */
    if (inputs->link == DPF_SAFETY_LINK_FAULT) {
        return DPF_SAFETY_AUX_NEW_PARAMETERS;
    }
    return (inputs->link == DPF_SAFETY_LINK_WAITING) ? DPF_SAFETY_AUX_WAITING : 0U;
}

static dpf_safety_state safe_state(dpf_safety_link link)
{
    if (link == DPF_SAFETY_LINK_RUNNING) {
        return DPF_SAFETY_STATE_REINTEGRATION;
    }
    return (link == DPF_SAFETY_LINK_COMMANDED) ? DPF_SAFETY_STATE_COMMANDED : DPF_SAFETY_STATE_PASSIVATED;
}

void dpf_safety_step(dpf_safety *self, const dpf_safety_inputs *inputs, uint32_t elapsed_us,
                     dpf_safety_outputs *outputs)
{
    step_mode(self, inputs);
    const bool linked = inputs->link == DPF_SAFETY_LINK_RUNNING;
    const bool sto = !linked || inputs->request.sto || (self->mode != DPF_SAFETY_MODE_RUN);
    const bool ss1 = !sto && inputs->request.ss1;
    const bool off = !inputs->channel_on[0] && !inputs->channel_on[1];
    const bool due = !self->released && !sto && !ss1 && off;

    if (acknowledged(self, inputs, due)) {
        self->released = true;
        self->ss1_completed = false;
        self->fault = 0U;
    } else if (sto) {
        self->released = false;
        self->braking = false;
    } else if (self->released && (ss1 || self->braking)) {
        step_ss1(self, inputs, elapsed_us);
    } else {
        /* Running on, or waiting in STO. */
    }

    const bool one_off = !inputs->channel_on[0] || !inputs->channel_on[1];
    const bool safe = !self->released && (off || (one_off && (self->mode == DPF_SAFETY_MODE_FAIL_SAFE)));
    outputs->status.mode = self->mode;
    outputs->status.safe = safe;
    outputs->status.sto = !self->released;
    outputs->status.ss1 = ss1 || self->braking;
    outputs->status.signals_on = !one_off;
    outputs->status.fault = self->fault != 0U;
    outputs->state = safe ? safe_state(inputs->link) : DPF_SAFETY_STATE_OPERATIONAL;
    outputs->fault = self->fault;
    outputs->fault_aux = self->fault_aux;
    outputs->warning = linked ? 0U : DPF_SAFETY_WARNING_BUS;
    outputs->warning_aux = linked ? 0U : warning_aux(inputs);
    outputs->quick_stop = self->braking;
    outputs->ss1_completed = self->ss1_completed;
    outputs->acknowledge_due = due && !self->released;
}
