/* The device's cycle and its set-up. */
#include "statemachine_kfu/stoeber_device.h"

#include <driveprofile/scale.h>
#include <driveprofile/stoeber_profinet.h>

#include "core/arithmetic.h"

#define DEFAULT_MODULE     101U
#define DEFAULT_TIMEOUT_MS 200U
#define TIMEOUT_OFF        0xFFFFU
#define MAX_AXES           4U
#define DEFAULT_ENTRIES    3U
#define N2_TO_N4           INT32_C(0x10000)

static void supervise_bus(dpf_stoeber_device *self, dpf_cycle *cycle)
{
    dpf_feedback *const feedback = &cycle->feedback;

    if (!feedback->bus_lost || feedback->bus_loss_handled) {
        dpf_timer_restart(&self->lost);
        return;
    }
    dpf_stoeber_zero_setpoints(self);
    if (dpf_timer_step(&self->lost, cycle->elapsed_us, (uint32_t)self->timeout_ms * 1000U) &&
        (self->timeout_ms != 0U) && (self->timeout_ms != TIMEOUT_OFF) && (feedback->fault == 0U)) {
        feedback->fault = DPF_STOEBER_FAULT_PZD_TIMEOUT;
    }
}

static void step_machine(dpf_stoeber_device *self, dpf_cycle *cycle)
{
    dpf_feedback *const feedback = &cycle->feedback;
    const bool enabled = feedback->enabled;
    const bool interlocked = feedback->interlocked;
    uint16_t word = self->control_402;

    if (self->dsp402) {
        feedback->enabled = enabled && !interlocked;
    } else {
        word = dpf_stoeber_translate(self, feedback);
    }
    /* Changed in place and put back, since a copy would not fit the stack's budget. */
    feedback->interlocked = false;
    self->status_402 = dpf_cia402_power_step(&self->power, &self->options, word, feedback, &cycle->demand);
    feedback->enabled = enabled;
    feedback->interlocked = interlocked;
    if (!self->commanded) {
        /* A reset bit that is set in the first real word is no edge. */
        self->power.machine.reset_armed = 0U;
    }
    if (!self->dsp402) {
        cycle->demand.vendor_bits = self->axis | ((uint16_t)self->control & DPF_STOEBER_CW_BRAKE);
    }
    if (cycle->demand.action == DPF_ACTION_RUN) {
        if (dpf_any(word, DPF_CIA402_CW_HALT)) {
            cycle->demand.action = DPF_ACTION_RAMP_STOP;
        } else {
            cycle->demand.speed = self->setpoint * N2_TO_N4;
        }
    }
}

static void run_cycle(dpf_device *device, dpf_cycle *cycle)
{
    static const uint_least8_t shown_states[] = {0U, 1U, 2U, 3U, 4U, 7U, 6U, 5U};
    dpf_stoeber_device *const self = (dpf_stoeber_device *)device;

    if (cycle->received != NULL) {
        dpf_stoeber_receive(self, cycle->received);
    }
    supervise_bus(self, cycle);
    step_machine(self, cycle);
    self->status = (uint_least8_t)dpf_stoeber_status(self, cycle);
    self->shown_state = shown_states[self->power.machine.state];
    self->speed = dpf_signed16(dpf_word_of(dpf_speed_in(cycle->feedback.speed, DPF_N2_NOMINAL)));
    if (cycle->reply != NULL) {
        dpf_stoeber_reply(self, cycle->reply);
    }
}

uint16_t dpf_stoeber_step(dpf_stoeber_device *device, const dpf_stoeber_setpoints *received,
                          const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    dpf_cycle cycle = {.elapsed_us = elapsed_us, .feedback = *feedback};

    if (received != NULL) {
        if (device->dsp402) {
            device->control_402 = received->control;
        } else {
            device->control = (uint_least8_t)(received->control & 0xFFU);
        }
        device->setpoint = received->speed;
        device->commanded = true;
    }
    run_cycle(&device->base, &cycle);
    *demand = cycle.demand;
    return device->dsp402 ? device->status_402 : (uint16_t)device->status;
}

static bool mapping_fits(const dpf_stoeber_config *config, dpf_direction direction, size_t room)
{
    const dpf_parameters chain = {.table = &dpf_stoeber_table, .next = config->parameters};
    dpf_parameter_ref ref;
    size_t length = 0U;

    for (size_t i = 0U; i < DPF_STOEBER_MAP_ENTRIES; i++) {
        if (dpf_stoeber_resolve(&chain, direction, config->mapping[direction][i], &ref, &length) != DPF_ACCESS_OK) {
            return false;
        }
    }
    return length <= room;
}

static void take_mapping(dpf_stoeber_device *self, const dpf_stoeber_config *config, dpf_direction direction)
{
    static const uint16_t defaults[2][2][DEFAULT_ENTRIES] = {
        {{STOEBER_DUMMY_OCTET, STOEBER_CONTROL, STOEBER_SETPOINT},
         {STOEBER_DUMMY_OCTET, STOEBER_STATUS, STOEBER_SPEED}},
        {{STOEBER_CONTROL_402, STOEBER_SETPOINT, 0U}, {STOEBER_STATUS_402, STOEBER_SPEED, 0U}},
    };
    uint32_t any = 0U;

    for (size_t i = 0U; i < DPF_STOEBER_MAP_ENTRIES; i++) {
        self->mapping[direction][i] = config->mapping[direction][i];
        any |= config->mapping[direction][i];
    }
    for (size_t i = 0U; (any == 0U) && (i < DEFAULT_ENTRIES); i++) {
        self->mapping[direction][i] = DPF_STOEBER_ENTRY(defaults[config->dsp402 ? 1 : 0][direction][i], 0U);
    }
    dpf_stoeber_map(self, direction);
}

static void take_module(dpf_stoeber_device *self, const dpf_stoeber_module *module)
{
    self->room = (uint16_t)(2U * module->words);
    self->base.has_pkw = module->has_pkw;
    self->base.receive_length = (uint16_t)(self->room + dpf_bits_if(module->has_pkw, DPF_PKW_LENGTH));
    self->base.reply_length = self->base.receive_length;
}

dpf_result dpf_stoeber_init(dpf_stoeber_device *device, const dpf_stoeber_config *config)
{
    static const dpf_device_profile profile = {.cycle = run_cycle, .reacts_to_bus_loss = true};
    const dpf_stoeber_config defaults = {0};
    const dpf_stoeber_config *const chosen = (config != NULL) ? config : &defaults;
    dpf_stoeber_module module;

    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!dpf_stoeber_module_of((uint16_t)dpf_or_default(chosen->module, DEFAULT_MODULE), &module)) {
        return DPF_ERROR_CONFIG;
    }
    const uint16_t room = (uint16_t)(2U * module.words);
    if ((chosen->axes > MAX_AXES) || !mapping_fits(chosen, DPF_SETPOINTS, room) ||
        !mapping_fits(chosen, DPF_ACTUALS, room)) {
        return DPF_ERROR_CONFIG;
    }
    *device = (dpf_stoeber_device){.base = {.profile = &profile}};
    take_module(device, &module);
    device->parameters = (dpf_parameters){.table = &dpf_stoeber_table, .storage = device, .next = chosen->parameters};
    device->options = dpf_cia402_options_default;
    device->options.bus_loss = 0;
    device->timeout_ms = (uint16_t)dpf_or_default(chosen->timeout_ms, DEFAULT_TIMEOUT_MS);
    device->axes = (uint16_t)dpf_or_default(chosen->axes, 1U);
    device->dsp402 = chosen->dsp402;
    device->autostart = chosen->autostart;
    device->quick_stop_on_disable = chosen->quick_stop_on_disable;
    device->quick_stop_to_rest = chosen->quick_stop_to_rest;
    take_mapping(device, chosen, DPF_SETPOINTS);
    take_mapping(device, chosen, DPF_ACTUALS);
    return DPF_OK;
}

dpf_result dpf_stoeber_set_module(dpf_stoeber_device *device, uint16_t module)
{
    dpf_stoeber_module layout;

    if ((device == NULL) || (device->base.profile == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!dpf_stoeber_module_of(module, &layout)) {
        return DPF_ERROR_CONFIG;
    }
    const uint16_t room = (uint16_t)(2U * layout.words);
    if ((room == device->room) && (layout.has_pkw == device->base.has_pkw)) {
        return DPF_OK;
    }
    if ((device->lengths[DPF_SETPOINTS] > room) || (device->lengths[DPF_ACTUALS] > room)) {
        return DPF_ERROR_CONFIG;
    }
    if (!dpf_stoeber_switched_off(device)) {
        return DPF_ERROR_STATE;
    }
    take_module(device, &layout);
    dpf_stoeber_zero_setpoints(device);
    dpf_stoeber_forget_layout(device);
    return DPF_OK;
}
