#include <driveprofile/axis.h>

#include "core/arithmetic.h"
#include "core/blank.h"
#include "core/stop.h"

static size_t pkw_length(const dpf_device *device)
{
    return device->has_pkw ? DPF_PKW_LENGTH : 0U;
}

static bool fail_safe_fits(const dpf_axis_config *config, const dpf_device *device)
{
    return (config->fail_safe != NULL) && (config->fail_safe_length >= (device->receive_length - pkw_length(device)));
}

/* Returns the stop that the reaction needs. */
static dpf_stop react_to_loss(const dpf_axis *axis, bool just_lost, dpf_cycle *cycle)
{
    static const uint_least8_t stops[] = {
        [DPF_BUS_LOSS_COAST] = DPF_STOP_COAST,
        [DPF_BUS_LOSS_RAMP_STOP] = DPF_STOP_RAMP,
        [DPF_BUS_LOSS_QUICK_STOP] = DPF_STOP_QUICK,
        [DPF_BUS_LOSS_LAST_VALUES] = DPF_STOP_NONE,
    };
    const dpf_axis_config *const config = axis->config;
    const dpf_bus_loss reaction = config->bus_loss;

    cycle->feedback.bus_lost = true;
    if ((reaction == DPF_BUS_LOSS_DEFAULT) && axis->device->profile->reacts_to_bus_loss) {
        return DPF_STOP_NONE;
    }
    cycle->feedback.bus_loss_handled = true;
    if ((reaction >= DPF_BUS_LOSS_COAST) && (reaction <= DPF_BUS_LOSS_LAST_VALUES)) {
        return (dpf_stop)stops[reaction];
    }
    if ((reaction == DPF_BUS_LOSS_FAIL_SAFE) && fail_safe_fits(config, axis->device)) {
        /* From then on the device holds them, as its last telegram. */
        cycle->received = just_lost ? config->fail_safe : NULL;
    } else {
        const uint32_t code = dpf_or_default(config->bus_loss_fault, DPF_FAULT_BUS_LOST);
        cycle->feedback.fault = (uint16_t)dpf_or_default(cycle->feedback.fault, code);
    }
    return DPF_STOP_NONE;
}

static void watch_bus(dpf_axis *axis, dpf_cycle *cycle)
{
    const dpf_axis_config *const config = axis->config;

    if (config->bus_loss == DPF_BUS_LOSS_NONE) {
        axis->lost = false;
    } else if (axis->loss_reported && axis->supervised) {
        axis->lost = true;
        cycle->received = NULL;
        cycle->pkw_request = NULL;
    } else if (cycle->received != NULL) {
        axis->supervised = true;
        axis->lost = false;
        dpf_timer_restart(&axis->silence);
    } else if (axis->supervised && dpf_timer_step(&axis->silence, cycle->elapsed_us,
                                                  dpf_or_default(config->bus_timeout_us, DPF_BUS_TIMEOUT_DEFAULT_US))) {
        axis->lost = true;
    } else {
        /* Silent, but still in time. */
    }
    axis->loss_reported = false;
}

/* Neither the values in force nor the PLC's old run word, on its return, may start a motor that has stopped. */
static bool must_stay_off(const dpf_axis *axis, bool standstill)
{
    if (axis->config->bus_loss == DPF_BUS_LOSS_FAIL_SAFE) {
        return standstill || ((axis->action != DPF_ACTION_RUN) && (axis->action != DPF_ACTION_FREEZE));
    }
    return (axis->config->bus_loss == DPF_BUS_LOSS_LAST_VALUES) && (axis->action == DPF_ACTION_COAST);
}

static void supervise_bus(dpf_axis *axis, dpf_cycle *cycle)
{
    const bool was_lost = axis->lost;
    dpf_stop stop = DPF_STOP_NONE;

    watch_bus(axis, cycle);
    if (axis->lost) {
        stop = react_to_loss(axis, !was_lost, cycle);
    } else if (!was_lost) {
        return;
    } else {
        /* The bus has just returned. */
    }
    if (must_stay_off(axis, cycle->feedback.standstill)) {
        stop = DPF_STOP_RAMP;
    }
    if (cycle->feedback.bus_loss_handled || (stop != DPF_STOP_NONE)) {
        cycle->feedback.stop = dpf_harder_stop(cycle->feedback.stop, stop);
    }
}

static dpf_result take_buffers(const dpf_device *device, const dpf_octet *received, size_t received_length,
                               dpf_octet *reply, size_t reply_size, dpf_cycle *cycle)
{
    dpf_result result = DPF_OK;

    cycle->received = received;
    cycle->reply = reply;
    cycle->pkw_request = NULL;
    cycle->pkw_response = NULL;
    if ((reply != NULL) && (reply_size < device->reply_length)) {
        cycle->received = NULL;
        cycle->reply = NULL;
        result = DPF_ERROR_SPACE;
    } else if ((received != NULL) && (received_length != device->receive_length)) {
        cycle->received = NULL;
        result = DPF_ERROR_LENGTH;
    } else {
        /* Both fit. */
    }
    return result;
}

static void split_off_pkw(dpf_cycle *cycle)
{
    dpf_octet *const reply = cycle->reply;

    if (cycle->received != NULL) {
        cycle->pkw_request = cycle->received;
        cycle->received = &cycle->received[DPF_PKW_LENGTH];
    }
    if (reply != NULL) {
        cycle->pkw_response = reply;
        cycle->reply = &reply[DPF_PKW_LENGTH];
        for (size_t i = 0U; i < DPF_PKW_LENGTH; i++) {
            reply[i] = 0U;
        }
    }
}

static void adjust(const dpf_axis *axis, dpf_cycle *cycle, bool after)
{
    for (dpf_service *service = axis->services; service != NULL; service = service->next) {
        if (service->adjust != NULL) {
            service->adjust(service, cycle, after);
        }
    }
}

dpf_result dpf_axis_init(dpf_axis *axis, dpf_device *device, const dpf_hal *hal, const dpf_axis_config *config)
{
    static const dpf_axis_config defaults = {0};
    const dpf_axis_config *const chosen = (config != NULL) ? config : &defaults;

    if ((axis == NULL) || (device == NULL) || (device->profile == NULL) || (hal == NULL) ||
        (hal->read_feedback == NULL) || (hal->apply_demand == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (((uint32_t)chosen->bus_loss > (uint32_t)DPF_BUS_LOSS_NONE) ||
        ((chosen->bus_loss == DPF_BUS_LOSS_FAIL_SAFE) && !fail_safe_fits(chosen, device))) {
        return DPF_ERROR_CONFIG;
    }
    *axis = (dpf_axis){.device = device, .hal = hal, .config = chosen};
    return DPF_OK;
}

dpf_result dpf_axis_attach(dpf_axis *axis, dpf_service *service)
{
    if ((axis == NULL) || (axis->device == NULL) || (service == NULL) || (service->serve == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    dpf_service **end = &axis->services;
    while (*end != NULL) {
        if (*end == service) {
            return DPF_ERROR_STATE;
        }
        end = &(*end)->next;
    }
    service->next = NULL;
    *end = service;
    return DPF_OK;
}

dpf_result dpf_axis_cycle(dpf_axis *axis, const dpf_octet *received, size_t received_length, dpf_octet *reply,
                          size_t reply_size, uint32_t elapsed_us)
{
    if ((axis == NULL) || (axis->device == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    dpf_cycle cycle;
    const dpf_result result = take_buffers(axis->device, received, received_length, reply, reply_size, &cycle);

    if (axis->device->has_pkw) {
        split_off_pkw(&cycle);
    }
    cycle.elapsed_us = elapsed_us;
    dpf_clear_feedback(&cycle.feedback);
    dpf_clear_demand(&cycle.demand);
    axis->hal->read_feedback(axis->hal->context, &cycle.feedback);
    supervise_bus(axis, &cycle);
    adjust(axis, &cycle, false);
    axis->device->profile->cycle(axis->device, &cycle);
    adjust(axis, &cycle, true);
    axis->hal->apply_demand(axis->hal->context, &cycle.demand);
    axis->action = cycle.demand.action;
    for (dpf_service *service = axis->services; service != NULL; service = service->next) {
        service->serve(service, &cycle);
    }
    return result;
}

void dpf_axis_report_bus_loss(dpf_axis *axis)
{
    axis->loss_reported = true;
}

bool dpf_axis_bus_lost(const dpf_axis *axis)
{
    return axis->lost;
}
