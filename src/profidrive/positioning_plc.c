/* The descriptor for motion.h. */
#include <driveprofile/profidrive_positioning_controller.h>
#include <driveprofile/scale.h>

#include "core/plc_speed.h"

typedef struct {
    dpf_positioning_controller controller;
    dpf_positioning_controller_config config;
    dpf_positioning_task task;
} positioning_drive;

typedef char positioning_drive_fits[DPF_PLC_MEMORY_HOLDS(sizeof(positioning_drive))];

static dpf_result init(dpf_plc_link *link)
{
    positioning_drive *const self = dpf_plc_memory(link);

    self->task = (dpf_positioning_task){.kind = DPF_POSITIONING_TASK_HALT};
    self->config = (dpf_positioning_controller_config){
        .sequence = link->config->sequence,
        .motion_timeout_us = link->config->motion_timeout_us,
        .position_window = link->config->position_window,
    };
    return dpf_positioning_controller_init(&self->controller, &self->config);
}

static void start(dpf_plc_link *link, dpf_plc_command command, int32_t position, int32_t velocity)
{
    static const dpf_positioning_task_kind kinds[] = {
        [DPF_PLC_HALT] = DPF_POSITIONING_TASK_HALT,
        [DPF_PLC_ABSOLUTE] = DPF_POSITIONING_TASK_ABSOLUTE,
        [DPF_PLC_RELATIVE] = DPF_POSITIONING_TASK_RELATIVE,
        [DPF_PLC_HOME] = DPF_POSITIONING_TASK_HOME,
    };
    positioning_drive *const self = dpf_plc_memory(link);

    self->task = (dpf_positioning_task){.kind = kinds[command], .target = position, .velocity = (uint32_t)velocity};
    /* It refuses only a move without velocity, which the axis has refused already. */
    (void)dpf_positioning_controller_start(&self->controller, &self->task);
    link->task = self->task.state;
}

static void step(dpf_plc_link *link, const dpf_plc_inputs *inputs, uint32_t elapsed_us, dpf_plc_outputs *outputs)
{
    positioning_drive *const self = dpf_plc_memory(link);
    const dpf_positioning_request request = {.goal = link->request.goal, .extra_bits = link->request.extra_bits};
    const dpf_positioning_inputs in = {.position = inputs->position, .status = inputs->status};
    dpf_positioning_outputs out;

    dpf_positioning_controller_step(&self->controller, &request, &in, elapsed_us, &out);
    outputs->target = out.setpoints.task.position;
    outputs->profile_velocity = out.setpoints.task.velocity;
    outputs->control = out.setpoints.control;
    outputs->block = out.setpoints.block;
    outputs->acceleration = out.setpoints.task.acceleration;
    outputs->deceleration = out.setpoints.task.deceleration;
    outputs->mdi_mode = out.setpoints.task.mode;
    link->power.phase = out.phase;
    link->power.progress = out.progress;
    link->power.reason = out.reason;
    link->task = self->task.state;
    link->task_reason = self->task.reason;
}

const dpf_plc_profile dpf_positioning_plc = {
    .init = init,
    .start = start,
    .step = step,
    .nominal_reference = DPF_N4_NOMINAL,
    .max_reference = INT32_MAX - 1, /* Scaling saturates at INT32_MAX. */
    .commands = DPF_PLC_CAN(DPF_PLC_HALT) | DPF_PLC_CAN(DPF_PLC_ABSOLUTE) | DPF_PLC_CAN(DPF_PLC_RELATIVE) |
                DPF_PLC_CAN(DPF_PLC_HOME),
};
