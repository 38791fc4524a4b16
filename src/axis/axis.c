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

static void trip(const dpf_axis_config *config, dpf_feedback *feedback)
{
    if (feedback->fault == 0U) {
        feedback->fault = (uint16_t)dpf_or_default(config->bus_loss_fault, DPF_FAULT_BUS_LOST);
    }
}

static void react_to_loss(const dpf_axis *axis, bool just_lost, dpf_cycle *cycle)
{
    const dpf_axis_config *const config = axis->config;
    dpf_stop stop = DPF_STOP_NONE;

    cycle->feedback.bus_lost = true;
    if ((config->bus_loss == DPF_BUS_LOSS_DEFAULT) && axis->device->profile->reacts_to_bus_loss) {
        return;
    }
    cycle->feedback.bus_loss_handled = true;
    switch (config->bus_loss) {
    case DPF_BUS_LOSS_COAST:
        stop = DPF_STOP_COAST;
        break;
    case DPF_BUS_LOSS_RAMP_STOP:
        stop = DPF_STOP_RAMP;
        break;
    case DPF_BUS_LOSS_QUICK_STOP:
        stop = DPF_STOP_QUICK;
        break;
    case DPF_BUS_LOSS_LAST_VALUES:
        break;
    case DPF_BUS_LOSS_FAIL_SAFE:
        if (!fail_safe_fits(config, axis->device)) {
            trip(config, &cycle->feedback);
        } else if (just_lost) {
            cycle->received = config->fail_safe;
        } else {
            /* The device holds its last telegram. */
        }
        break;
    default:
        trip(config, &cycle->feedback);
        break;
    }
    cycle->feedback.stop = dpf_harder_stop(cycle->feedback.stop, stop);
}

static void supervise_bus(dpf_axis *axis, dpf_cycle *cycle)
{
    const dpf_axis_config *const config = axis->config;
    const bool was_lost = axis->lost;
    const bool reported = axis->loss_reported;

    axis->loss_reported = false;
    if (config->bus_loss == DPF_BUS_LOSS_NONE) {
        axis->lost = false;
        return;
    }
    if (reported && axis->supervised) {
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
    if (axis->lost) {
        react_to_loss(axis, !was_lost, cycle);
    }
    /* Neither the fail-safe values nor the PLC's old run word, on its return, may start a motor that has stopped. */
    if ((config->bus_loss == DPF_BUS_LOSS_FAIL_SAFE) && (axis->lost || was_lost) &&
        (!axis->running || cycle->feedback.standstill)) {
        cycle->feedback.stop = dpf_harder_stop(cycle->feedback.stop, DPF_STOP_RAMP);
    }
}

static dpf_result take_buffers(const dpf_device *device, const dpf_octet *received, size_t received_length,
                               dpf_octet *reply, size_t reply_size, dpf_cycle *cycle)
{
    const size_t offset = pkw_length(device);

    cycle->received = NULL;
    cycle->reply = NULL;
    cycle->pkw_request = NULL;
    cycle->pkw_response = NULL;
    if (reply != NULL) {
        if (reply_size < device->reply_length) {
            return DPF_ERROR_SPACE;
        }
        for (size_t i = 0U; i < offset; i++) {
            reply[i] = 0U;
        }
        cycle->reply = &reply[offset];
        cycle->pkw_response = device->has_pkw ? reply : NULL;
    }
    if (received != NULL) {
        if (received_length != device->receive_length) {
            return DPF_ERROR_LENGTH;
        }
        cycle->received = &received[offset];
        cycle->pkw_request = device->has_pkw ? received : NULL;
    }
    return DPF_OK;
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
    const dpf_hal *const hal = axis->hal;
    dpf_cycle cycle;

    cycle.elapsed_us = elapsed_us;
    cycle.feedback = dpf_blank_feedback;
    cycle.demand = dpf_blank_demand;
    const dpf_result result = take_buffers(axis->device, received, received_length, reply, reply_size, &cycle);

    hal->read_feedback(hal->context, &cycle.feedback);
    supervise_bus(axis, &cycle);
    adjust(axis, &cycle, false);
    axis->device->profile->cycle(axis->device, &cycle);
    adjust(axis, &cycle, true);
    hal->apply_demand(hal->context, &cycle.demand);
    axis->running = (cycle.demand.action == DPF_ACTION_RUN) || (cycle.demand.action == DPF_ACTION_FREEZE);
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
