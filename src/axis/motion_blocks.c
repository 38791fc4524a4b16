/* The blocks that switch and move an axis. */
#include <driveprofile/scale.h>

#include "axis/motion.h"
#include "core/arithmetic.h"

static void follow(const dpf_motion_axis *axis, dpf_motion_outputs *out)
{
    if (!out->busy) {
        return;
    }
    if (out->ticket == axis->ticket) {
        out->active = true;
    } else if (out->ticket == axis->ended) {
        out->reason = axis->ended_reason;
        dpf_motion_finish(out, (out->reason == DPF_REASON_NONE) ? DPF_MOTION_NO_ERROR : DPF_MOTION_ERROR_DRIVE);
    } else {
        out->busy = false;
        out->active = false;
        out->command_aborted = true;
    }
}

static dpf_motion_error objection(const dpf_motion_axis *axis, dpf_plc_command command, int32_t reference)
{
    const bool is_move = (command == DPF_PLC_ABSOLUTE) || (command == DPF_PLC_RELATIVE);

    if ((command != DPF_PLC_HALT) && !dpf_motion_can(axis, command)) {
        return DPF_MOTION_ERROR_NOT_SUPPORTED;
    }
    if ((is_move && (reference <= 0)) || (dpf_magnitude(reference) > (uint32_t)axis->link.profile->max_reference)) {
        return DPF_MOTION_ERROR_ARGUMENT;
    }
    if ((axis->state < DPF_MOTION_STANDSTILL) ||
        ((command == DPF_PLC_HOME) && (axis->state != DPF_MOTION_STANDSTILL))) {
        return DPF_MOTION_ERROR_STATE;
    }
    return DPF_MOTION_NO_ERROR;
}

static void ask(dpf_motion_axis *axis, dpf_motion_outputs *out, dpf_plc_command command, int32_t position,
                int32_t velocity)
{
    static const dpf_motion_state states[] = {
        [DPF_PLC_HALT] = DPF_MOTION_DISCRETE_MOTION,
        [DPF_PLC_VELOCITY] = DPF_MOTION_CONTINUOUS_MOTION,
        [DPF_PLC_ABSOLUTE] = DPF_MOTION_DISCRETE_MOTION,
        [DPF_PLC_RELATIVE] = DPF_MOTION_DISCRETE_MOTION,
        [DPF_PLC_HOME] = DPF_MOTION_HOMING,
    };
    const int32_t reference = dpf_scale(velocity, DPF_NOMINAL_SPEED, axis->nominal);
    const dpf_motion_error error = objection(axis, command, reference);

    if (error != DPF_MOTION_NO_ERROR) {
        dpf_motion_finish(out, error);
    } else {
        dpf_motion_begin(axis, states[command], command, position, reference);
        out->ticket = axis->ticket;
    }
}

static void run_plain(dpf_motion_axis *axis, dpf_motion_block *block, dpf_plc_command command)
{
    if (dpf_motion_edge(&block->out, block->execute)) {
        ask(axis, &block->out, command, 0, 0);
    }
    follow(axis, &block->out);
}

static void run_move(dpf_motion_axis *axis, dpf_motion_move_block *block, dpf_plc_command command)
{
    if (dpf_motion_edge(&block->out, block->execute)) {
        /* Under way, the drive might count a distance from the target that is given up. */
        if ((command == DPF_PLC_RELATIVE) && (axis->state > DPF_MOTION_STANDSTILL)) {
            ask(axis, &block->out, DPF_PLC_ABSOLUTE, dpf_position_plus(axis->inputs.position, block->position),
                block->velocity);
        } else {
            ask(axis, &block->out, command, block->position, block->velocity);
        }
    }
    follow(axis, &block->out);
}

static void switch_off(dpf_motion_axis *axis)
{
    if (axis->state != DPF_MOTION_ERROR_STOP) {
        axis->state = DPF_MOTION_DISABLED;
        axis->ticket = 0U;
        axis->halting = false;
        axis->wanted = false;
        axis->link.request.goal = DPF_GOAL_RAMP_STOP;
    }
}

void dpf_motion_power(dpf_motion_axis *axis, dpf_motion_power_block *block)
{
    dpf_motion_error error = DPF_MOTION_NO_ERROR;
    bool status = false;

    if (!block->enable) {
        switch_off(axis);
        status = block->status && (axis->link.power.phase >= DPF_PHASE_RUNNING) &&
                 (axis->link.power.phase != DPF_PHASE_FAULT);
    } else if (axis->link.request.goal == DPF_GOAL_RUN) {
        status = axis->state != DPF_MOTION_DISABLED;
    } else if (axis->state == DPF_MOTION_ERROR_STOP) {
        error = DPF_MOTION_ERROR_DRIVE;
    } else if (!block->enabled || axis->wanted) {
        axis->wanted = true;
    } else {
        error = DPF_MOTION_ERROR_NEEDS_EDGE;
    }
    block->enabled = block->enable;
    block->status = status;
    block->error_id = error;
    block->error = error != DPF_MOTION_NO_ERROR;
    block->valid = block->enable && !block->error;
    block->reason = block->error ? axis->reason : DPF_REASON_NONE;
}

void dpf_motion_reset(dpf_motion_axis *axis, dpf_motion_block *block)
{
    if (dpf_motion_edge(&block->out, block->execute)) {
        if (axis->state != DPF_MOTION_ERROR_STOP) {
            dpf_motion_finish(&block->out, DPF_MOTION_NO_ERROR);
        } else {
            /* A second Reset joins one that is under way. */
            if (axis->ticket == 0U) {
                dpf_motion_issue_ticket(axis);
                axis->wanted = true;
            }
            block->out.ticket = axis->ticket;
        }
    }
    follow(axis, &block->out);
}

static void release_hold(dpf_motion_axis *axis)
{
    axis->holds--;
    if ((axis->holds == 0U) && (axis->state == DPF_MOTION_STOPPING) && !axis->halting) {
        axis->state = DPF_MOTION_STANDSTILL;
    }
}

void dpf_motion_stop(dpf_motion_axis *axis, dpf_motion_block *block)
{
    if (block->out.executed && !block->execute && (axis->holds != 0U)) {
        release_hold(axis);
    }
    if (dpf_motion_edge(&block->out, block->execute)) {
        axis->holds++;
        if (axis->state < DPF_MOTION_STOPPING) {
            dpf_motion_finish(&block->out, DPF_MOTION_ERROR_STATE);
        } else {
            /* A second Stop joins one that is under way. */
            if ((axis->state != DPF_MOTION_STOPPING) || !axis->halting) {
                dpf_motion_begin(axis, DPF_MOTION_STOPPING, DPF_PLC_HALT, 0, 0);
            }
            block->out.ticket = axis->ticket;
        }
    }
    follow(axis, &block->out);
}

void dpf_motion_halt(dpf_motion_axis *axis, dpf_motion_block *block)
{
    run_plain(axis, block, DPF_PLC_HALT);
}

void dpf_motion_home(dpf_motion_axis *axis, dpf_motion_block *block)
{
    run_plain(axis, block, DPF_PLC_HOME);
}

void dpf_motion_move_velocity(dpf_motion_axis *axis, dpf_motion_velocity_block *block)
{
    if (dpf_motion_edge(&block->out, block->execute)) {
        ask(axis, &block->out, DPF_PLC_VELOCITY, 0, block->velocity);
    }
    follow(axis, &block->out);
    block->in_velocity = block->out.busy && (axis->link.task == DPF_TASK_ACTIVE) &&
                         (dpf_distance(axis->inputs.speed, axis->reference) <= axis->window);
}

void dpf_motion_move_absolute(dpf_motion_axis *axis, dpf_motion_move_block *block)
{
    run_move(axis, block, DPF_PLC_ABSOLUTE);
}

void dpf_motion_move_relative(dpf_motion_axis *axis, dpf_motion_move_block *block)
{
    run_move(axis, block, DPF_PLC_RELATIVE);
}

void dpf_motion_read_status(const dpf_motion_axis *axis, dpf_motion_status_block *block)
{
    if (!block->enable) {
        *block = (dpf_motion_status_block){.enable = false};
        return;
    }
    *block = (dpf_motion_status_block){
        .enable = true,
        .valid = true,
        .disabled = axis->state == DPF_MOTION_DISABLED,
        .error_stop = axis->state == DPF_MOTION_ERROR_STOP,
        .stopping = axis->state == DPF_MOTION_STOPPING,
        .homing = axis->state == DPF_MOTION_HOMING,
        .standstill = axis->state == DPF_MOTION_STANDSTILL,
        .discrete_motion = axis->state == DPF_MOTION_DISCRETE_MOTION,
        .continuous_motion = axis->state == DPF_MOTION_CONTINUOUS_MOTION,
        .state = axis->state,
        .reason = axis->reason,
        .phase = axis->link.power.phase,
        .velocity = dpf_scale(axis->inputs.speed, axis->nominal, DPF_NOMINAL_SPEED),
        .position = axis->inputs.position,
    };
}
