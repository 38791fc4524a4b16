/* The control word. Switching on and off is the sequencer's affair, and the task adds the mode's bits. */
#include "cia402/controller.h"
#include "core/arithmetic.h"

#define VL_RUN_BITS (DPF_CIA402_CW_ENABLE_RAMP | DPF_CIA402_CW_UNFREEZE_RAMP | DPF_CIA402_CW_ENABLE_SETPOINT)

static uint16_t mode_bits(const dpf_cia402_controller *self, dpf_goal goal)
{
    /* A stop must not soften a halt that is braking. */
    const bool may_halt =
        (goal == DPF_GOAL_RUN) || ((goal >= DPF_GOAL_RAMP_STOP) && dpf_any(self->outputs.control, DPF_CIA402_CW_HALT));
    const bool changing = (self->task != NULL) && (self->stage == DPF_CIA402_STAGE_MODE) && !self->mode_shown;
    const bool halt = changing
                          ? (self->config->halt_for_mode_change || (self->halted && !self->config->release_halt_early))
                          : self->halted;

    /* The bits of vl stay through a stop, which would otherwise have no ramp. */
    return self->bits | dpf_bits_if(self->mode_shown && (self->mode == DPF_CIA402_MODE_VL), VL_RUN_BITS) |
           dpf_bits_if(halt && may_halt, DPF_CIA402_CW_HALT);
}

static bool has_handshake(int32_t mode)
{
    return (mode == (int32_t)DPF_CIA402_MODE_PP) || (mode == (int32_t)DPF_CIA402_MODE_HM);
}

/* Whether the drive might take bits 4 to 6 for a new move or a homing run. It may not have left pp or hm yet. */
static bool may_shake_hands(const dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    if (has_handshake((int32_t)self->mode)) {
        return true;
    }
    return self->config->no_mode_display ? ((self->task != NULL) && !self->mode_shown) : has_handshake(in->mode);
}

/* Deals with a drive that is not known to be in operation. */
static void stand_by(dpf_cia402_controller *self, dpf_goal goal, bool was_wanted, const dpf_controller_outputs *power)
{
    if (goal != DPF_GOAL_RUN) {
        dpf_cia402_end_tasks(self, was_wanted ? DPF_TASK_SUPERSEDED : DPF_TASK_FAILED,
                             was_wanted ? DPF_REASON_NONE : DPF_REASON_OPERATION_DISABLED);
    } else if (power->progress == DPF_FAILED) {
        dpf_cia402_end_tasks(self, DPF_TASK_FAILED, power->reason);
    } else {
        /* The task waits for the start. */
    }
    if ((power->phase != DPF_PHASE_UNKNOWN) && (power->phase <= DPF_PHASE_SWITCHED_ON)) {
        /* Without its power stage a drive forgets its move. */
        self->unfinished = false;
        self->halted = (self->task != NULL) && (self->task->mode == DPF_CIA402_MODE_NONE);
    }
}

void dpf_cia402_supervise(dpf_cia402_controller *self, const dpf_cia402_request *request, const dpf_cia402_inputs *in,
                          uint32_t elapsed_us)
{
    const dpf_request wanted = {request->goal, 0, request->extra_bits};
    const bool was_wanted = self->sequencer.goal == DPF_GOAL_RUN;
    dpf_controller_outputs power;

    dpf_controller_step(&self->sequencer, &wanted, in->status, elapsed_us, &power);
    const bool running = (request->goal == DPF_GOAL_RUN) && (power.progress == DPF_DONE);
    if (!running) {
        stand_by(self, request->goal, was_wanted, &power);
    }
    if (dpf_any(request->extra_bits, DPF_CIA402_CW_HALT) &&
        ((self->task == NULL) || (self->task->mode != DPF_CIA402_MODE_NONE))) {
        dpf_cia402_end_tasks(self, DPF_TASK_FAILED, DPF_REASON_HALT);
    }
    if (dpf_cia402_shows_other_mode(self, in) && (power.phase != DPF_PHASE_UNKNOWN)) {
        self->mode_shown = false;
    }
    if ((self->task != NULL) && ((self->stage != DPF_CIA402_STAGE_FOLLOWING) || !self->mode_shown)) {
        dpf_cia402_advance_task(self, in, running, elapsed_us);
    }
    self->outputs.control = dpf_without(power.control, dpf_bits_if(may_shake_hands(self, in), VL_RUN_BITS)) |
                            mode_bits(self, request->goal);
    self->outputs.mode = (int_least8_t)self->mode;
    self->outputs.phase = power.phase;
    self->outputs.progress = power.progress;
    self->outputs.reason = power.reason;
    self->extra_bits = request->extra_bits;
    self->steady = self->sequencer.steady && dpf_cia402_is_following(self) && self->mode_shown;
}
