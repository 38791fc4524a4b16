/* The stages of a task: the change of mode, the handshake, and the wait for its end. */
#include "cia402/controller.h"
#include "core/arithmetic.h"
#include "core/controller_defaults.h"

#define DEFAULT_MODE_TIMEOUT_US   UINT32_C(10000000)
#define DEFAULT_MOTION_TIMEOUT_US UINT32_C(600000000)
#define DEFAULT_POSITION_WINDOW   100U
#define DEFAULT_CAPTURE_DISTANCE  1024U

#define EDGE_BIT      DPF_CIA402_CW_NEW_SETPOINT
#define HOMING_RESULT (DPF_CIA402_SW_HOMING_ATTAINED | DPF_CIA402_SW_HOMING_ERROR)
#define HOMING_BITS   (HOMING_RESULT | DPF_CIA402_SW_TARGET_REACHED)

static void enter(dpf_cia402_controller *self, uint_least8_t stage)
{
    self->stage = stage;
    dpf_timer_restart(&self->timer);
}

void dpf_cia402_end_tasks(dpf_cia402_controller *self, dpf_task_state state, dpf_reason reason)
{
    dpf_cia402_release_task(&self->ahead, state, reason);
    dpf_cia402_release_task(&self->task, state, reason);
    self->bits = 0U;
    self->loaded = false;
    /* The drive still has the set-point, and would go on with it. */
    self->halted = self->halted || self->unfinished;
}

/* A set-point of 0 is no stop in every mode: in tq it drops a hanging load. */
static void refuse_mode(dpf_cia402_controller *self)
{
    dpf_cia402_end_tasks(self, DPF_TASK_FAILED, DPF_REASON_MODE_REFUSED);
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
        dpf_cia402_end_tasks(self, DPF_TASK_FAILED, reason);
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
        enter(self, DPF_CIA402_STAGE_HALTING);
        return;
    }
    if (self->task->mode != self->mode) {
        self->mode = self->task->mode;
        self->mode_shown = false;
    }
    enter(self, DPF_CIA402_STAGE_MODE);
}

static void load(dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    dpf_cia402_task *const task = self->task;

    self->mode_shown = true;
    enter(self, DPF_CIA402_STAGE_LOADED);
    if (self->mode == DPF_CIA402_MODE_PP) {
        const bool queue = task->buffered && (!self->unfinished || (self->ahead != NULL));
        /* The drive might count from the target that was given up. */
        const bool from_here = task->relative && self->halted && self->unfinished;
        self->target = dpf_position_plus(from_here ? in->position : 0, task->target);
        self->outputs.profile_velocity = task->profile_velocity;
        self->loaded = true;
        self->bits = dpf_bits_if(!queue, DPF_CIA402_CW_IMMEDIATELY) |
                     dpf_bits_if(task->relative && !from_here, DPF_CIA402_CW_RELATIVE);
        return;
    }
    if ((self->mode == DPF_CIA402_MODE_CSP) &&
        !is_within(task->target, in->position, self->config->capture_distance, DEFAULT_CAPTURE_DISTANCE)) {
        dpf_cia402_end_tasks(self, DPF_TASK_FAILED, DPF_REASON_TARGET_TOO_FAR);
        return;
    }
    self->unfinished = false;
    self->halted = false;
    if (self->mode != DPF_CIA402_MODE_HM) {
        self->stage = DPF_CIA402_STAGE_FOLLOWING;
        task->state = DPF_TASK_ACTIVE;
    }
}

static void raise_edge(dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    if (self->mode == DPF_CIA402_MODE_PP) {
        if ((self->ahead != NULL) && has_arrived(self, in)) {
            dpf_cia402_release_task(&self->ahead, DPF_TASK_DONE, DPF_REASON_NONE);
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
    enter(self, DPF_CIA402_STAGE_RAISED);
}

static void await_answer(dpf_cia402_controller *self, const dpf_cia402_inputs *in, bool settled)
{
    if (self->mode == DPF_CIA402_MODE_HM) {
        if (!dpf_any(in->status, HOMING_BITS) || dpf_any(in->status ^ self->status_at_edge, HOMING_RESULT)) {
            /* The timer runs on, since bit 4 stays high. */
            self->stage = DPF_CIA402_STAGE_HOMING;
            self->task->state = DPF_TASK_ACTIVE;
            return;
        }
    } else if (dpf_any(in->status, DPF_CIA402_SW_SETPOINT_TAKEN)) {
        (void)has_arrived(self, in);
        if (settled) {
            self->bits = dpf_without(self->bits, EDGE_BIT);
            self->halted = false;
            self->task->state = DPF_TASK_ACTIVE;
            enter(self, DPF_CIA402_STAGE_MOVING);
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
        dpf_cia402_end_tasks(self, DPF_TASK_FAILED, DPF_REASON_FOLLOWING_ERROR);
    } else if (settled && arrived) {
        const bool cut_short = dpf_any(in->status, DPF_CIA402_SW_INTERNAL_LIMIT) && !is_at_destination(self, in);
        self->unfinished = false;
        dpf_cia402_end_tasks(self, cut_short ? DPF_TASK_FAILED : DPF_TASK_DONE,
                             cut_short ? DPF_REASON_LIMITED : DPF_REASON_NONE);
    } else {
        if (!dpf_any(in->status, DPF_CIA402_SW_SETPOINT_TAKEN)) {
            /* The buffer is free again, so the drive has gone on to this move. */
            dpf_cia402_release_task(&self->ahead, DPF_TASK_DONE, DPF_REASON_NONE);
        }
        await_motion(self);
    }
}

static void watch_homing(dpf_cia402_controller *self, uint16_t status)
{
    if (dpf_any(status, DPF_CIA402_SW_HOMING_ERROR)) {
        dpf_cia402_end_tasks(self, DPF_TASK_FAILED, DPF_REASON_HOMING_ERROR);
    } else if (!dpf_any(status, DPF_CIA402_SW_TARGET_REACHED)) {
        await_motion(self);
    } else if (dpf_any(status, DPF_CIA402_SW_HOMING_ATTAINED)) {
        dpf_cia402_end_tasks(self, DPF_TASK_DONE, DPF_REASON_NONE);
    } else {
        dpf_cia402_end_tasks(self, DPF_TASK_FAILED, DPF_REASON_HOMING_STOPPED);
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
        dpf_cia402_end_tasks(self, DPF_TASK_DONE, DPF_REASON_NONE);
    } else {
        await_motion(self);
    }
}

void dpf_cia402_advance_task(dpf_cia402_controller *self, const dpf_cia402_inputs *in, bool running,
                             uint32_t elapsed_us)
{
    const dpf_cia402_controller_config *const config = self->config;
    const bool settled =
        dpf_timer_step(&self->timer, elapsed_us, dpf_or_default(config->sequence.hold_us, DEFAULT_HOLD_US));

    if (self->stage == DPF_CIA402_STAGE_NEW) {
        if (settled || !dpf_any(self->bits, EDGE_BIT)) {
            begin(self);
        }
    } else if (!running) {
        /* The sequencer has the time-out for this. */
        dpf_timer_restart(&self->timer);
    } else if (self->stage == DPF_CIA402_STAGE_HALTING) {
        watch_halt(self, in, settled);
    } else if (self->stage == DPF_CIA402_STAGE_MODE) {
        if (self->mode_shown || (settled && (config->no_mode_display || (in->mode == (int_least8_t)self->mode)))) {
            load(self, in);
        } else if (self->timer.elapsed_us >= dpf_or_default(config->mode_timeout_us, DEFAULT_MODE_TIMEOUT_US)) {
            refuse_mode(self);
        } else {
            /* Still in time. */
        }
    } else if (!self->mode_shown) {
        refuse_mode(self);
    } else if (self->stage == DPF_CIA402_STAGE_RAISED) {
        await_answer(self, in, settled);
    } else if (self->stage == DPF_CIA402_STAGE_MOVING) {
        watch_move(self, in, settled);
    } else if (settled && (self->stage == DPF_CIA402_STAGE_LOADED)) {
        raise_edge(self, in);
    } else if (settled && (self->stage == DPF_CIA402_STAGE_HOMING)) {
        watch_homing(self, in->status);
    } else {
        /* A level is being held. */
    }
}
