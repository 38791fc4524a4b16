#include "core/plc_speed.h"

#include "core/arithmetic.h"

typedef struct {
    dpf_controller sequencer;
    int32_t reference;
} speed_drive;

typedef char speed_drive_fits[DPF_PLC_MEMORY_HOLDS(sizeof(speed_drive))];

dpf_result dpf_plc_speed_init(dpf_plc_link *link)
{
    speed_drive *const self = dpf_plc_memory(link);

    self->reference = 0;
    return dpf_controller_init(&self->sequencer, link->profile->rules, &link->config->sequence);
}

void dpf_plc_speed_start(dpf_plc_link *link, dpf_plc_command command, int32_t position, int32_t velocity)
{
    speed_drive *const self = dpf_plc_memory(link);

    (void)command;
    (void)position;
    self->reference = velocity;
    link->task = DPF_TASK_ACTIVE;
}

void dpf_plc_speed_step(dpf_plc_link *link, const dpf_plc_inputs *inputs, uint32_t elapsed_us, dpf_plc_outputs *outputs)
{
    speed_drive *const self = dpf_plc_memory(link);

    dpf_controller_step(&self->sequencer, &link->request, inputs->status, elapsed_us, &link->power);
    if ((link->request.goal != DPF_GOAL_RUN) || (link->power.progress != DPF_DONE)) {
        self->reference = 0;
    }
    outputs->control = link->power.control;
    if ((self->reference == 0) && (link->request.goal == DPF_GOAL_RUN)) {
        outputs->control = dpf_without(outputs->control, link->profile->setpoint_enable);
    }
    outputs->reference = self->reference;
}
