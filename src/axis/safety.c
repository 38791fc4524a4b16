#include <driveprofile/axis_safety.h>

#include "core/arithmetic.h"
#include "core/stop.h"

/* The two cycles share only the volatile fields. A reader clears a field only after finding it set, and then acts on
 * it, so an interruption at any point can merge two reports but not lose one. */

static bool is_alive(const dpf_axis_safety *safety, volatile bool *ran, dpf_timer *silence, uint32_t elapsed_us)
{
    if (*ran) {
        *ran = false;
        dpf_timer_restart(silence);
        return true;
    }
    return !dpf_timer_step(silence, elapsed_us,
                           dpf_or_default(safety->config->silence_us, DPF_AXIS_SAFETY_SILENCE_DEFAULT_US));
}

static void tell_drive(dpf_service *service, dpf_cycle *cycle, bool after)
{
    dpf_axis_safety *const safety = (dpf_axis_safety *)service;
    dpf_feedback *const feedback = &cycle->feedback;

    if (after) {
        return;
    }
    bool sto = !is_alive(safety, &safety->safety_ran, &safety->safety_silence, cycle->elapsed_us) || !safety->released;
    if (safety->unseen_sto) {
        safety->unseen_sto = false;
        sto = true;
    }
    if (sto) {
        feedback->enabled = false;
        /* A lost enable alone would let a KFU, or STÖBER's autostart, run again when STO ends. */
        feedback->stop = DPF_STOP_COAST;
    }
    if (safety->quick_stop) {
        feedback->stop = dpf_harder_stop(feedback->stop, DPF_STOP_QUICK);
    }
    if (feedback->fault == 0U) {
        feedback->fault = safety->unseen_fault;
        if (feedback->fault != 0U) {
            safety->unseen_fault = 0U;
        } else {
            feedback->fault = safety->fault;
        }
    }
    if (feedback->warning == 0U) {
        feedback->warning = safety->warning;
    }
}

static void watch_drive(dpf_service *service, const dpf_cycle *cycle)
{
    dpf_axis_safety *const safety = (dpf_axis_safety *)service;

    safety->standstill = cycle->feedback.standstill;
    /* Under local control the firmware overrides the profile's demand to coast. */
    safety->modulating = (cycle->demand.action != DPF_ACTION_COAST) || cycle->feedback.local;
    safety->axis_ran = true;
}

static dpf_safety_link link_of(const dpf_f_device_outputs *link)
{
    if (!link->fail_safe) {
        return DPF_SAFETY_LINK_RUNNING;
    }
    if (link->state == DPF_F_DEVICE_FAULT) {
        return DPF_SAFETY_LINK_FAULT;
    }
    return dpf_any(link->control, DPF_PROFISAFE_ACTIVATE_FV) ? DPF_SAFETY_LINK_COMMANDED : DPF_SAFETY_LINK_WAITING;
}

/* The codecs cannot fail here: the lengths are the format's own. */
static dpf_result exchange(dpf_axis_safety *safety, const dpf_axis_safety_inputs *inputs, uint32_t elapsed_us)
{
    const dpf_safety_format *const format = safety->format;
    dpf_octet status[DPF_PROFISAFE_MAX_DATA];
    const dpf_f_device_inputs received = {.pdu = inputs->pdu,
                                          .pdu_length = inputs->pdu_length,
                                          .data = status,
                                          .device_fault = safety->outputs.status.mode == DPF_SAFETY_MODE_FAIL_SAFE};

    (void)dpf_safety_encode_status(format, &safety->outputs.status, status, DPF_PROFISAFE_MAX_DATA);
    const dpf_result result = dpf_f_device_step(&safety->device, &received, elapsed_us, &safety->link);
    (void)dpf_safety_decode_request(format, safety->link.data, format->request_length, &safety->inputs.request);
    safety->inputs.link = link_of(&safety->link);
    safety->inputs.diagnosis = safety->link.diagnosis;
    return result;
}

static void observe(dpf_axis_safety *safety, const dpf_axis_safety_inputs *inputs, uint16_t read_back,
                    uint32_t elapsed_us)
{
    dpf_safety_inputs *const seen = &safety->inputs;
    const bool alive = is_alive(safety, &safety->axis_ran, &safety->axis_silence, elapsed_us);
    const bool failed = safety->sto.failure != DPF_STO_HEALTHY;
    /* Test pulses are the supervisor's business alone. */
    const uint16_t closed = safety->sto.released ? (uint16_t)DPF_STO_BOTH : read_back;

    seen->failure = failed ? (uint16_t)DPF_SAFETY_FAULT_STO : inputs->failure;
    seen->failure_aux = failed ? (uint16_t)safety->sto.failure : inputs->failure_aux;
    seen->tested = safety->sto.tested;
    seen->acknowledge = inputs->acknowledge;
    seen->zero_speed = alive && safety->standstill;
    seen->modulating = !alive || safety->modulating;
    seen->channel_on[0] = dpf_any(closed, DPF_STO_CHANNEL_1);
    seen->channel_on[1] = dpf_any(closed, DPF_STO_CHANNEL_2);
}

static void publish(dpf_axis_safety *safety, uint16_t read_back)
{
    const dpf_safety_outputs *const outputs = &safety->outputs;

    /* A test pulse never opens both lines. If they drop for less than the discrepancy time, the drive still stops. */
    if (safety->released && (!safety->sto.released || !dpf_any(read_back, DPF_STO_BOTH))) {
        safety->unseen_sto = true;
    }
    if ((outputs->fault != 0U) && (outputs->fault != safety->fault)) {
        safety->unseen_fault = outputs->fault;
    }
    safety->released = safety->sto.released;
    safety->quick_stop = outputs->quick_stop;
    safety->fault = outputs->fault;
    safety->warning = outputs->warning;
    safety->safety_ran = true;
}

dpf_result dpf_axis_safety_init(dpf_axis_safety *safety, const dpf_sto_hal *hal, const dpf_axis_safety_config *config)
{
    if ((safety == NULL) || (hal == NULL) || (hal->set_channels == NULL) || (hal->read_channels == NULL) ||
        (config == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_safety_format *const format = (config->format != NULL) ? config->format : &dpf_safety_format_abb_ps3;
    const dpf_f_device_config device_config = {
        .limits = config->limits, .output_length = format->request_length, .input_length = format->status_length};
    dpf_f_device trial;
    dpf_safety functions;

    if ((dpf_f_device_init(&trial, &device_config) != DPF_OK) ||
        (dpf_safety_init(&functions, config->functions) != DPF_OK)) {
        return DPF_ERROR_CONFIG;
    }
    *safety = (dpf_axis_safety){.hal = hal, .config = config, .format = format, .modulating = true};
    safety->service.serve = watch_drive;
    safety->service.adjust = tell_drive;
    safety->outputs.status.sto = true;
    safety->device_config = device_config;
    safety->functions = functions;
    hal->set_channels(hal->context, 0U);
    return dpf_f_device_init(&safety->device, &safety->device_config);
}

dpf_result dpf_axis_safety_cycle(dpf_axis_safety *safety, const dpf_axis_safety_inputs *inputs, uint32_t elapsed_us)
{
    if ((safety == NULL) || (safety->hal == NULL) || (inputs == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_sto_hal *const hal = safety->hal;
    const dpf_result result = exchange(safety, inputs, elapsed_us);
    const uint16_t read_back = hal->read_channels(hal->context);

    observe(safety, inputs, read_back, elapsed_us);
    dpf_safety_step(&safety->functions, &safety->inputs, elapsed_us, &safety->outputs);
    hal->set_channels(hal->context, dpf_sto_step(&safety->sto, &safety->config->sto, !safety->outputs.status.sto,
                                                 read_back, elapsed_us));
    publish(safety, read_back);
    return result;
}
