/* The controller's tasks. Switching on and off is the sequencer's affair. */
#include <driveprofile/cia402_controller.h>

#include "core/arithmetic.h"
#include "core/controller_defaults.h"

#define DEFAULT_MODE_TIMEOUT_US   UINT32_C(10000000)
#define DEFAULT_MOTION_TIMEOUT_US UINT32_C(600000000)
#define DEFAULT_POSITION_WINDOW   100U
#define DEFAULT_CAPTURE_DISTANCE  1024U

#define KNOWN_MODES   0x075FU /* Bit n is mode n. */
#define VL_RUN_BITS   (DPF_CIA402_CW_ENABLE_RAMP | DPF_CIA402_CW_UNFREEZE_RAMP | DPF_CIA402_CW_ENABLE_SETPOINT)
#define EDGE_BIT      DPF_CIA402_CW_NEW_SETPOINT
#define HOMING_RESULT (DPF_CIA402_SW_HOMING_ATTAINED | DPF_CIA402_SW_HOMING_ERROR)
#define HOMING_BITS   (HOMING_RESULT | DPF_CIA402_SW_TARGET_REACHED)

/* Each stage starts the timer. From STAGE_LOADED on, the drive must keep showing the mode. */
#define STAGE_NEW       0U /* The pulse of an earlier task may still be out. */
#define STAGE_HALTING   1U
#define STAGE_MODE      2U /* 6060h is out. */
#define STAGE_LOADED    3U /* The data is out, with bit 4 low. */
#define STAGE_RAISED    4U /* Bit 4 is high, and not yet answered. */
#define STAGE_MOVING    5U
#define STAGE_HOMING    6U
#define STAGE_FOLLOWING 7U

static bool is_known(dpf_cia402_mode mode)
{
    return ((uint32_t)mode <= (uint32_t)DPF_CIA402_MODE_CST) && (((KNOWN_MODES >> (uint32_t)mode) & 1U) != 0U);
}

static void enter(dpf_cia402_controller *self, uint_least8_t stage)
{
    self->stage = stage;
    dpf_timer_restart(&self->timer);
}

static void release(dpf_cia402_task **slot, dpf_task_state state, dpf_reason reason)
{
    if (*slot != NULL) {
        (*slot)->state = state;
        (*slot)->reason = reason;
        *slot = NULL;
    }
}

static void end_tasks(dpf_cia402_controller *self, dpf_task_state state, dpf_reason reason)
{
    release(&self->ahead, state, reason);
    release(&self->task, state, reason);
    self->bits = 0U;
    self->loaded = false;
    /* The drive still has the set-point, and would go on with it. */
    self->halted = self->halted || self->unfinished;
}

/* A set-point of 0 is no stop in every mode: in tq it drops a hanging load. */
static void refuse_mode(dpf_cia402_controller *self)
{
    end_tasks(self, DPF_TASK_FAILED, DPF_REASON_MODE_REFUSED);
    self->halted = true;
}

static bool is_within(int32_t a, int32_t b, uint32_t distance, uint32_t default_distance)
{
    return dpf_magnitude(dpf_position_minus(a, b)) <= dpf_or_default(distance, default_distance);
}

static bool is_at_destination(const dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    return is_within(in->position, self->destination, self->config->position_window, DEFAULT_POSITION_WINDOW);
}

static void fail_after(dpf_cia402_controller *self, uint32_t limit_us, uint32_t default_us, dpf_reason reason)
{
    if (self->timer.elapsed_us >= dpf_or_default(limit_us, default_us)) {
        end_tasks(self, DPF_TASK_FAILED, reason);
    }
}

static void await_acknowledge(dpf_cia402_controller *self)
{
    fail_after(self, self->config->sequence.timeout_us, DEFAULT_TIMEOUT_US, DPF_REASON_NO_ACKNOWLEDGE);
}

static void await_motion(dpf_cia402_controller *self)
{
    fail_after(self, self->config->motion_timeout_us, DEFAULT_MOTION_TIMEOUT_US, DPF_REASON_NOT_REACHED);
}

/* Some drives acknowledge a set-point, leave bit 10 set and never move, so the bit alone proves nothing. */
static bool has_arrived(dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    if (!dpf_any(in->status, DPF_CIA402_SW_TARGET_REACHED)) {
        /* After an edge that could not be acknowledged, it may be the old move that is under way. */
        self->moved = !dpf_any(self->status_at_edge, DPF_CIA402_SW_SETPOINT_TAKEN);
        return false;
    }
    return !dpf_any(in->status, DPF_CIA402_SW_SETPOINT_TAKEN) && (self->moved || is_at_destination(self, in));
}

static void begin(dpf_cia402_controller *self)
{
    self->bits = 0U;
    self->loaded = false;
    if (self->task->mode == DPF_CIA402_MODE_NONE) {
        enter(self, STAGE_HALTING);
        return;
    }
    if (self->task->mode != self->mode) {
        self->mode = self->task->mode;
        self->mode_shown = false;
    }
    enter(self, STAGE_MODE);
}

static void load(dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    dpf_cia402_task *const task = self->task;

    self->mode_shown = true;
    enter(self, STAGE_LOADED);
    if (self->mode == DPF_CIA402_MODE_PP) {
        const bool queue = task->buffered && (!self->unfinished || (self->ahead != NULL));
        /* The drive might count from the target that was given up. */
        const bool from_here = task->relative && self->halted && self->unfinished;
        self->target = dpf_position_plus(from_here ? in->position : 0, task->target);
        self->profile_velocity = task->profile_velocity;
        self->loaded = true;
        self->bits = dpf_bits_if(!queue, DPF_CIA402_CW_IMMEDIATELY) |
                     dpf_bits_if(task->relative && !from_here, DPF_CIA402_CW_RELATIVE);
        return;
    }
    if ((self->mode == DPF_CIA402_MODE_CSP) &&
        !is_within(task->target, in->position, self->config->capture_distance, DEFAULT_CAPTURE_DISTANCE)) {
        end_tasks(self, DPF_TASK_FAILED, DPF_REASON_TARGET_TOO_FAR);
        return;
    }
    self->unfinished = false;
    self->halted = false;
    if (self->mode != DPF_CIA402_MODE_HM) {
        self->stage = STAGE_FOLLOWING;
        task->state = DPF_TASK_ACTIVE;
    }
}

static void raise_edge(dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    if (self->mode == DPF_CIA402_MODE_PP) {
        if ((self->ahead != NULL) && has_arrived(self, in)) {
            release(&self->ahead, DPF_TASK_DONE, DPF_REASON_NONE);
        }
        /* Bit 12 stays set for a full buffer, and on some drives for the whole move. Only a replacement may pass. */
        if (dpf_any(in->status, DPF_CIA402_SW_SETPOINT_TAKEN)) {
            if (!self->unfinished) {
                await_acknowledge(self);
                return;
            }
            if (!dpf_any(self->bits, DPF_CIA402_CW_IMMEDIATELY)) {
                await_motion(self);
                return;
            }
        }
        const int32_t base = self->unfinished ? self->destination : in->position;
        self->destination = dpf_position_plus(dpf_any(self->bits, DPF_CIA402_CW_RELATIVE) ? base : 0, self->target);
        self->unfinished = true;
        self->moved = false;
        /* Until it has taken this move, the drive would resume the one that it replaces. */
        self->halted = self->halted && !self->config->release_halt_early;
    }
    self->status_at_edge = in->status;
    self->bits |= EDGE_BIT;
    enter(self, STAGE_RAISED);
}

static void await_answer(dpf_cia402_controller *self, const dpf_cia402_inputs *in, bool settled)
{
    if (self->mode == DPF_CIA402_MODE_HM) {
        if (!dpf_any(in->status, HOMING_BITS) || dpf_any(in->status ^ self->status_at_edge, HOMING_RESULT)) {
            /* The timer runs on, since bit 4 stays high. */
            self->stage = STAGE_HOMING;
            self->task->state = DPF_TASK_ACTIVE;
            return;
        }
    } else if (dpf_any(in->status, DPF_CIA402_SW_SETPOINT_TAKEN)) {
        (void)has_arrived(self, in);
        if (settled) {
            self->bits = dpf_without(self->bits, EDGE_BIT);
            self->halted = false;
            self->task->state = DPF_TASK_ACTIVE;
            enter(self, STAGE_MOVING);
        }
        return;
    } else {
        /* No answer yet. */
    }
    await_acknowledge(self);
}

static void watch_move(dpf_cia402_controller *self, const dpf_cia402_inputs *in, bool settled)
{
    const bool arrived = has_arrived(self, in);

    if (dpf_any(in->status, DPF_CIA402_SW_FOLLOWING_ERROR)) {
        end_tasks(self, DPF_TASK_FAILED, DPF_REASON_FOLLOWING_ERROR);
    } else if (settled && arrived) {
        const bool cut_short = dpf_any(in->status, DPF_CIA402_SW_INTERNAL_LIMIT) && !is_at_destination(self, in);
        self->unfinished = false;
        end_tasks(self, cut_short ? DPF_TASK_FAILED : DPF_TASK_DONE, cut_short ? DPF_REASON_LIMITED : DPF_REASON_NONE);
    } else {
        if (!dpf_any(in->status, DPF_CIA402_SW_SETPOINT_TAKEN)) {
            /* The buffer is free again, so the drive has gone on to this move. */
            release(&self->ahead, DPF_TASK_DONE, DPF_REASON_NONE);
        }
        await_motion(self);
    }
}

static void watch_homing(dpf_cia402_controller *self, uint16_t status)
{
    if (dpf_any(status, DPF_CIA402_SW_HOMING_ERROR)) {
        end_tasks(self, DPF_TASK_FAILED, DPF_REASON_HOMING_ERROR);
    } else if (!dpf_any(status, DPF_CIA402_SW_TARGET_REACHED)) {
        await_motion(self);
    } else if (dpf_any(status, DPF_CIA402_SW_HOMING_ATTAINED)) {
        end_tasks(self, DPF_TASK_DONE, DPF_REASON_NONE);
    } else {
        end_tasks(self, DPF_TASK_FAILED, DPF_REASON_HOMING_STOPPED);
    }
}

static void watch_halt(dpf_cia402_controller *self, const dpf_cia402_inputs *in, bool settled)
{
    /* Vendors disagree about bit 10 in the cyclic modes. */
    const bool at_rest = (self->mode >= DPF_CIA402_MODE_CSP)
                             ? (dpf_magnitude(in->velocity) <= self->config->velocity_window)
                             : dpf_any(in->status, DPF_CIA402_SW_TARGET_REACHED);

    self->task->state = DPF_TASK_ACTIVE;
    if (settled && at_rest) {
        end_tasks(self, DPF_TASK_DONE, DPF_REASON_NONE);
    } else {
        await_motion(self);
    }
}

static void advance(dpf_cia402_controller *self, const dpf_cia402_inputs *in, bool running, uint32_t elapsed_us)
{
    const dpf_cia402_controller_config *const config = self->config;
    const bool settled =
        dpf_timer_step(&self->timer, elapsed_us, dpf_or_default(config->sequence.hold_us, DEFAULT_HOLD_US));

    if (self->stage == STAGE_NEW) {
        if (settled || !dpf_any(self->bits, EDGE_BIT)) {
            begin(self);
        }
    } else if (!running) {
        /* The sequencer has the time-out for this. */
        dpf_timer_restart(&self->timer);
    } else if (self->stage == STAGE_HALTING) {
        watch_halt(self, in, settled);
    } else if (self->stage == STAGE_MODE) {
        if (self->mode_shown || (settled && (config->no_mode_display || (in->mode == (int_least8_t)self->mode)))) {
            load(self, in);
        } else if (self->timer.elapsed_us >= dpf_or_default(config->mode_timeout_us, DEFAULT_MODE_TIMEOUT_US)) {
            refuse_mode(self);
        } else {
            /* Still in time. */
        }
    } else if (!self->mode_shown) {
        refuse_mode(self);
    } else if (self->stage == STAGE_RAISED) {
        await_answer(self, in, settled);
    } else if (self->stage == STAGE_MOVING) {
        watch_move(self, in, settled);
    } else if (settled && (self->stage == STAGE_LOADED)) {
        raise_edge(self, in);
    } else if (settled && (self->stage == STAGE_HOMING)) {
        watch_homing(self, in->status);
    } else {
        /* A level is being held. */
    }
}

static void put_target(const dpf_cia402_controller *self, dpf_cia402_outputs *out)
{
    const int32_t target = self->task->target;

    if ((self->mode == DPF_CIA402_MODE_PV) || (self->mode == DPF_CIA402_MODE_CSV)) {
        out->velocity = target;
    } else if (self->mode == DPF_CIA402_MODE_CSP) {
        out->position = target;
    } else if (self->mode == DPF_CIA402_MODE_VL) {
        out->vl_velocity = (int16_t)dpf_clamp(target, INT16_MIN, INT16_MAX);
    } else {
        out->torque = (int16_t)dpf_clamp(target, INT16_MIN, INT16_MAX);
    }
}

static uint16_t mode_bits(const dpf_cia402_controller *self, dpf_goal goal)
{
    const bool changing = (self->task != NULL) && (self->stage == STAGE_MODE) && !self->mode_shown;
    const bool halt = changing
                          ? (self->config->halt_for_mode_change || (self->halted && !self->config->release_halt_early))
                          : self->halted;

    /* The bits of vl stay through a stop, which would otherwise have no ramp. */
    return self->bits | dpf_bits_if(self->mode_shown && (self->mode == DPF_CIA402_MODE_VL), VL_RUN_BITS) |
           dpf_bits_if(halt && (goal == DPF_GOAL_RUN), DPF_CIA402_CW_HALT);
}

/* Deals with a drive that is not known to be in operation. */
static void stand_by(dpf_cia402_controller *self, dpf_goal goal, bool was_wanted, const dpf_controller_outputs *power)
{
    if (goal != DPF_GOAL_RUN) {
        end_tasks(self, was_wanted ? DPF_TASK_SUPERSEDED : DPF_TASK_FAILED,
                  was_wanted ? DPF_REASON_NONE : DPF_REASON_OPERATION_DISABLED);
    } else if (power->progress == DPF_FAILED) {
        end_tasks(self, DPF_TASK_FAILED, power->reason);
    } else {
        /* The task waits for the start. */
    }
    if ((power->phase != DPF_PHASE_UNKNOWN) && (power->phase <= DPF_PHASE_SWITCHED_ON)) {
        /* Without its power stage a drive forgets its move. */
        self->unfinished = false;
        self->halted = (self->task != NULL) && (self->task->mode == DPF_CIA402_MODE_NONE);
    }
}

dpf_result dpf_cia402_controller_init(dpf_cia402_controller *controller, const dpf_cia402_controller_config *config)
{
    static const dpf_cia402_controller_config defaults = {0};
    const dpf_cia402_controller_config *const chosen = (config != NULL) ? config : &defaults;
    dpf_cia402_controller fresh = {.config = chosen, .mode = chosen->initial_mode};

    if (controller == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!is_known(chosen->initial_mode) ||
        (dpf_controller_init(&fresh.sequencer,
                             chosen->resume_quick_stop ? &dpf_cia402_resuming_rules : &dpf_cia402_rules,
                             &chosen->sequence) != DPF_OK)) {
        return DPF_ERROR_CONFIG;
    }
    *controller = fresh;
    return DPF_OK;
}

dpf_result dpf_cia402_controller_start(dpf_cia402_controller *controller, dpf_cia402_task *task)
{
    if ((controller == NULL) || (controller->config == NULL) || (task == NULL) || !is_known(task->mode)) {
        return DPF_ERROR_ARGUMENT;
    }
    /* Should the drive have stayed in pp unseen, the bits of vl would start a relative move. */
    if ((task->mode == DPF_CIA402_MODE_VL) && controller->config->no_mode_display &&
        (controller->mode != DPF_CIA402_MODE_VL)) {
        return DPF_ERROR_CONFIG;
    }
    dpf_cia402_task *const present = controller->task;
    if (task->buffered && (task->mode == DPF_CIA402_MODE_PP) && (present != NULL) &&
        (present->mode == DPF_CIA402_MODE_PP)) {
        if ((controller->stage != STAGE_MOVING) || (controller->ahead != NULL) || (present == task)) {
            return DPF_ERROR_STATE;
        }
        controller->ahead = present;
    } else {
        release(&controller->ahead, DPF_TASK_SUPERSEDED, DPF_REASON_NONE);
        release(&controller->task, DPF_TASK_SUPERSEDED, DPF_REASON_NONE);
    }
    task->state = DPF_TASK_WAITING;
    task->reason = DPF_REASON_NONE;
    controller->task = task;
    controller->halted = controller->halted || (task->mode == DPF_CIA402_MODE_NONE) ||
                         (controller->unfinished && (task->mode != DPF_CIA402_MODE_PP));
    /* A set-point that replaces its like goes out without a gap. */
    if ((present != NULL) && (controller->stage == STAGE_FOLLOWING) && (task->mode == controller->mode)) {
        task->state = DPF_TASK_ACTIVE;
    } else {
        controller->stage = STAGE_NEW;
    }
    return DPF_OK;
}

void dpf_cia402_controller_step(dpf_cia402_controller *controller, const dpf_cia402_request *request,
                                const dpf_cia402_inputs *inputs, uint32_t elapsed_us, dpf_cia402_outputs *outputs)
{
    const dpf_request wanted = {request->goal, 0, request->extra_bits};
    const bool was_wanted = controller->sequencer.goal == DPF_GOAL_RUN;
    dpf_controller_outputs power;

    dpf_controller_step(&controller->sequencer, &wanted, inputs->status, elapsed_us, &power);
    const bool running = (request->goal == DPF_GOAL_RUN) && (power.progress == DPF_DONE);
    if (!running) {
        stand_by(controller, request->goal, was_wanted, &power);
    }
    if (dpf_any(request->extra_bits, DPF_CIA402_CW_HALT) && (controller->stage != STAGE_HALTING) &&
        (controller->stage != STAGE_NEW)) {
        end_tasks(controller, DPF_TASK_FAILED, DPF_REASON_HALT);
    }
    if ((inputs->mode != (int_least8_t)controller->mode) && (power.phase != DPF_PHASE_UNKNOWN) &&
        !controller->config->no_mode_display) {
        controller->mode_shown = false;
    }
    if ((controller->task != NULL) && ((controller->stage != STAGE_FOLLOWING) || !controller->mode_shown)) {
        advance(controller, inputs, running, elapsed_us);
    }
    const bool handshakes = (controller->mode == DPF_CIA402_MODE_PP) || (controller->mode == DPF_CIA402_MODE_HM);
    *outputs = (dpf_cia402_outputs){
        .position = controller->loaded ? controller->target : inputs->position,
        .profile_velocity = controller->profile_velocity,
        .control = (uint16_t)(power.control & (uint16_t)~dpf_bits_if(handshakes, VL_RUN_BITS)) |
                   mode_bits(controller, request->goal),
        .mode = (int_least8_t)controller->mode,
        .phase = power.phase,
        .progress = power.progress,
        .reason = power.reason,
    };
    if ((controller->task != NULL) && (controller->stage == STAGE_FOLLOWING)) {
        put_target(controller, outputs);
    }
    /* A drive that is in pp unseen takes the bits of vl for a relative move by 607Ah. */
    if (controller->config->no_mode_display && controller->mode_shown && (controller->mode == DPF_CIA402_MODE_VL)) {
        outputs->position = 0;
    }
}
