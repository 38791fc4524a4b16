/* The descriptors for motion.h. */
#include <driveprofile/cia402_controller.h>

#include "core/plc_speed.h"

typedef struct {
    dpf_cia402_controller controller;
    dpf_cia402_controller_config config;
    dpf_cia402_task task;
} cia402_drive;

typedef char cia402_drive_fits[DPF_PLC_MEMORY_HOLDS(sizeof(cia402_drive))];

static dpf_result init(dpf_plc_link *link)
{
    cia402_drive *const self = dpf_plc_memory(link);

    self->task = (dpf_cia402_task){.mode = DPF_CIA402_MODE_NONE};
    self->config = (dpf_cia402_controller_config){
        .sequence = link->config->sequence,
        .motion_timeout_us = link->config->motion_timeout_us,
        .position_window = link->config->position_window,
        .initial_mode =
            (link->profile->commands == DPF_PLC_CAN(DPF_PLC_VELOCITY)) ? DPF_CIA402_MODE_VL : DPF_CIA402_MODE_PV,
        .no_mode_display = link->config->no_mode_display,
    };
    return dpf_cia402_controller_init(&self->controller, &self->config);
}

static void start(dpf_plc_link *link, dpf_plc_command command, int32_t position, int32_t velocity)
{
    cia402_drive *const self = dpf_plc_memory(link);
    dpf_cia402_task *const task = &self->task;

    *task = (dpf_cia402_task){.mode = DPF_CIA402_MODE_NONE};
    if (command == DPF_PLC_VELOCITY) {
        task->mode = self->config.initial_mode;
        task->target = velocity;
    } else if (command == DPF_PLC_HOME) {
        task->mode = DPF_CIA402_MODE_HM;
    } else if (command != DPF_PLC_HALT) {
        task->mode = DPF_CIA402_MODE_PP;
        task->target = position;
        task->profile_velocity = (uint32_t)velocity;
        task->relative = command == DPF_PLC_RELATIVE;
    } else {
        /* No mode is a halt. */
    }
    /* It refuses only buffered moves and a change to vl, and neither is made here. */
    (void)dpf_cia402_controller_start(&self->controller, task);
    link->task = task->state;
}

static void step(dpf_plc_link *link, const dpf_plc_inputs *inputs, uint32_t elapsed_us, dpf_plc_outputs *outputs)
{
    cia402_drive *const self = dpf_plc_memory(link);
    const dpf_cia402_request request = {.goal = link->request.goal, .extra_bits = link->request.extra_bits};
    const dpf_cia402_inputs in = {
        .position = inputs->position, .velocity = inputs->speed, .status = inputs->status, .mode = inputs->mode};
    dpf_cia402_outputs out;

    dpf_cia402_controller_step(&self->controller, &request, &in, elapsed_us, &out);
    outputs->reference = (self->config.initial_mode == DPF_CIA402_MODE_VL) ? out.vl_velocity : out.velocity;
    outputs->target = out.position;
    outputs->profile_velocity = out.profile_velocity;
    outputs->control = out.control;
    outputs->mode = out.mode;
    link->power.phase = out.phase;
    link->power.progress = out.progress;
    link->power.reason = out.reason;
    link->task = self->task.state;
    link->task_reason = self->task.reason;
}

const dpf_plc_profile dpf_cia402_vl_plc = {
    .init = init,
    .start = start,
    .step = step,
    .nominal_reference = 1500,
    .max_reference = INT16_MAX,
    .commands = DPF_PLC_CAN(DPF_PLC_VELOCITY),
};

const dpf_plc_profile dpf_cia402_pv_plc = {
    .init = init,
    .start = start,
    .step = step,
    .nominal_reference = INT32_C(102400),
    .max_reference = INT32_MAX - 1, /* Scaling saturates at INT32_MAX. */
    .commands = DPF_PLC_CAN(DPF_PLC_HALT) | DPF_PLC_CAN(DPF_PLC_VELOCITY) | DPF_PLC_CAN(DPF_PLC_ABSOLUTE) |
                DPF_PLC_CAN(DPF_PLC_RELATIVE) | DPF_PLC_CAN(DPF_PLC_HOME),
};
