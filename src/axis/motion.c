/* The states of a motion axis. Switching on and off, and every handshake, is the profile's affair. */
#include "axis/motion.h"

#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "core/controller_defaults.h"

#define DEFAULT_REST_SPEED      (DPF_NOMINAL_SPEED / 500)
#define DEFAULT_VELOCITY_WINDOW (DPF_NOMINAL_SPEED / 100)
#define CREEP_TIME_US           UINT32_C(200000)

void dpf_motion_issue_ticket(dpf_motion_axis *axis)
{
    axis->issued = dpf_or_default(axis->issued + 1U, 1U);
    axis->ticket = axis->issued;
}

void dpf_motion_begin(dpf_motion_axis *axis, dpf_motion_state state, dpf_plc_command command, int32_t position,
                      int32_t velocity)
{
    const bool halt = command == DPF_PLC_HALT;

    dpf_motion_issue_ticket(axis);
    axis->state = state;
    axis->reference = velocity;
    /* A halt that replaces a halt goes on with it, so that repeating one cannot put off its time-out. */
    if (!halt || !axis->halting) {
        dpf_timer_restart(&axis->timer);
        axis->link.profile->start(&axis->link, dpf_motion_can(axis, command) ? command : DPF_PLC_VELOCITY, position,
                                  velocity);
    }
    axis->halting = halt;
}

static void end_command(dpf_motion_axis *axis, dpf_motion_state state, dpf_reason reason)
{
    axis->ended = axis->ticket;
    axis->ended_reason = reason;
    axis->ticket = 0U;
    axis->halting = false;
    axis->state = state;
    dpf_timer_restart(&axis->timer);
}

static void fail(dpf_motion_axis *axis, dpf_reason reason, dpf_goal stop)
{
    end_command(axis, DPF_MOTION_ERROR_STOP, reason);
    axis->reason = reason;
    axis->wanted = false;
    axis->stop_goal = stop;
    axis->link.request.goal = stop;
}

static bool is_at_rest(const dpf_motion_axis *axis)
{
    return dpf_magnitude(axis->inputs.speed) <= axis->rest;
}

static void watch_halt(dpf_motion_axis *axis, uint32_t elapsed_us)
{
    const dpf_controller_config *const times = &axis->link.config->sequence;
    /* Before the hold time is over, the speed may be from before a start that is still on its way. */
    const bool settled = dpf_timer_step(&axis->timer, elapsed_us, dpf_or_default(times->hold_us, DEFAULT_HOLD_US));
    const bool confirmed = (axis->link.task == DPF_TASK_DONE) || !dpf_motion_can(axis, DPF_PLC_HALT);

    if (settled && confirmed && is_at_rest(axis)) {
        end_command(axis, (axis->holds != 0U) ? DPF_MOTION_STOPPING : DPF_MOTION_STANDSTILL, DPF_REASON_NONE);
    } else if (axis->timer.elapsed_us >= dpf_or_default(times->stop_timeout_us, DEFAULT_STOP_TIMEOUT_US)) {
        fail(axis, DPF_REASON_STOP_TIMEOUT, DPF_GOAL_QUICK_STOP);
    } else {
        /* Still braking. */
    }
}

static void come_into_operation(dpf_motion_axis *axis)
{
    const bool held = axis->holds != 0U;

    if (is_at_rest(axis)) {
        axis->state = held ? DPF_MOTION_STOPPING : DPF_MOTION_STANDSTILL;
        dpf_timer_restart(&axis->timer);
    } else {
        dpf_motion_begin(axis, held ? DPF_MOTION_STOPPING : DPF_MOTION_DISCRETE_MOTION, DPF_PLC_HALT, 0, 0);
    }
}

/* A drive without a halt has only a reference of 0, to which it may apply a minimum or add another reference. */
static void watch_rest(dpf_motion_axis *axis, uint32_t elapsed_us)
{
    if (dpf_motion_can(axis, DPF_PLC_HALT) || (dpf_magnitude(axis->inputs.speed) <= (axis->rest + axis->window))) {
        dpf_timer_restart(&axis->timer);
    } else if (dpf_timer_step(&axis->timer, elapsed_us, CREEP_TIME_US)) {
        fail(axis, DPF_REASON_NOT_AT_REST, DPF_GOAL_QUICK_STOP);
    } else {
        /* It may be an overshoot. */
    }
}

static void watch_operation(dpf_motion_axis *axis, uint32_t elapsed_us)
{
    const dpf_plc_link *const link = &axis->link;

    if (link->power.progress == DPF_FAILED) {
        fail(axis, link->power.reason, DPF_GOAL_RAMP_STOP);
    } else if (axis->ticket == 0U) {
        if (axis->state != DPF_MOTION_DISABLED) {
            watch_rest(axis, elapsed_us);
        } else if (link->power.progress == DPF_DONE) {
            come_into_operation(axis);
        } else {
            /* Still starting. */
        }
    } else if (link->task == DPF_TASK_FAILED) {
        fail(axis, link->task_reason, DPF_GOAL_QUICK_STOP);
    } else if (axis->halting) {
        watch_halt(axis, elapsed_us);
    } else if (link->task == DPF_TASK_DONE) {
        end_command(axis, DPF_MOTION_STANDSTILL, DPF_REASON_NONE);
    } else {
        /* The command goes on. */
    }
}

static void watch_reset(dpf_motion_axis *axis)
{
    if (axis->link.power.progress == DPF_FAILED) {
        fail(axis, axis->link.power.reason, axis->stop_goal);
    } else if (axis->link.power.progress == DPF_DONE) {
        end_command(axis, DPF_MOTION_DISABLED, DPF_REASON_NONE);
        axis->reason = DPF_REASON_NONE;
        axis->link.request.goal = DPF_GOAL_RAMP_STOP;
    } else {
        /* The sequencer has the time-outs. */
    }
}

/* A start or a reset begins only here, after a step with a stop, so the sequencer always sees it as a new request. */
static void watch_stop(dpf_motion_axis *axis)
{
    const dpf_controller_outputs *const power = &axis->link.power;
    const bool disabled = axis->state == DPF_MOTION_DISABLED;

    if (disabled && ((power->phase == DPF_PHASE_FAULT) || (power->phase == DPF_PHASE_FAULT_REACTION))) {
        fail(axis, DPF_REASON_FAULT, DPF_GOAL_RAMP_STOP);
    } else if (axis->wanted) {
        axis->wanted = false;
        axis->link.request.goal = disabled ? DPF_GOAL_RUN : DPF_GOAL_RESET;
    } else if ((power->progress == DPF_FAILED) && (power->phase != DPF_PHASE_UNKNOWN)) {
        fail(axis, disabled ? power->reason : axis->reason, DPF_GOAL_QUICK_STOP);
    } else {
        /* Off, stopping, or without a bus. */
    }
}

void dpf_motion_step(dpf_motion_axis *axis, uint32_t elapsed_us)
{
    axis->link.profile->step(&axis->link, &axis->inputs, elapsed_us, &axis->outputs);
    if (axis->link.request.goal == DPF_GOAL_RUN) {
        watch_operation(axis, elapsed_us);
    } else if (axis->link.request.goal == DPF_GOAL_RESET) {
        watch_reset(axis);
    } else {
        watch_stop(axis);
    }
}

static uint32_t in_drive_unit(int32_t speed, int32_t fallback, int32_t nominal)
{
    return (uint32_t)dpf_scale((speed != 0) ? speed : fallback, DPF_NOMINAL_SPEED, nominal);
}

dpf_result dpf_motion_init(dpf_motion_axis *axis, const dpf_plc_profile *profile, const dpf_plc_config *config,
                           dpf_plc_channel *channel)
{
    static const dpf_plc_config defaults = {0};
    const dpf_plc_config *const chosen = (config != NULL) ? config : &defaults;
    const int32_t given = chosen->sequence.nominal_reference;

    if ((axis == NULL) || (profile == NULL) || (profile->init == NULL) || (profile->start == NULL) ||
        (profile->step == NULL) || ((channel != NULL) && ((channel->start == NULL) || (channel->poll == NULL)))) {
        return DPF_ERROR_ARGUMENT;
    }
    if ((given < 0) || (given > profile->max_reference) || (chosen->rest_speed < 0) || (chosen->velocity_window < 0) ||
        !dpf_controller_times_fit(&chosen->sequence)) {
        return DPF_ERROR_CONFIG;
    }
    if ((channel != NULL) && (channel->taker == axis)) {
        channel->taker = NULL;
    }
    *axis = (dpf_motion_axis){
        .nominal = (given != 0) ? given : profile->nominal_reference,
        .channel = channel,
        .link = {.profile = profile,
                 .config = chosen,
                 .request = {.goal = DPF_GOAL_RAMP_STOP, .extra_bits = chosen->extra_bits}},
    };
    axis->rest = in_drive_unit(chosen->rest_speed, DEFAULT_REST_SPEED, axis->nominal);
    axis->window = in_drive_unit(chosen->velocity_window, DEFAULT_VELOCITY_WINDOW, axis->nominal);
    return profile->init(&axis->link);
}
