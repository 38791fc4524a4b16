#include <driveprofile/controller.h>
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "core/controller_defaults.h"

#define DEFAULT_RESET_ATTEMPTS 3U

/* The controller chose the control word itself, so these never explain its failure. */
#define OWN_DOING                                                                                                      \
    (DPF_REASON_BIT(DPF_REASON_NO_BUS_CONTROL) | DPF_REASON_BIT(DPF_REASON_COAST_STOP) |                               \
     DPF_REASON_BIT(DPF_REASON_QUICK_STOP) | DPF_REASON_BIT(DPF_REASON_OFF) |                                          \
     DPF_REASON_BIT(DPF_REASON_OPERATION_DISABLED) | DPF_REASON_BIT(DPF_REASON_RAMP_DISABLED) |                        \
     DPF_REASON_BIT(DPF_REASON_RAMP_FROZEN) | DPF_REASON_BIT(DPF_REASON_SETPOINT_DISABLED) |                           \
     DPF_REASON_BIT(DPF_REASON_HALT) | DPF_REASON_BIT(DPF_REASON_RESET_HELD))

/* These say where a drive that dropped out is now, not why it went there. */
#define AFTERMATH                                                                                                      \
    (DPF_REASON_BIT(DPF_REASON_INHIBITED) | DPF_REASON_BIT(DPF_REASON_NOT_SWITCHED_ON) |                               \
     DPF_REASON_BIT(DPF_REASON_STOPPING))

/* What one step knows. */
typedef struct {
    uint32_t elapsed_us;
    dpf_phase phase;
    uint16_t status;
    bool settled; /* The control word has been out long enough for the status to be its answer. */
} scan;

static bool is_faulted(dpf_phase phase)
{
    return (phase == DPF_PHASE_FAULT) || (phase == DPF_PHASE_FAULT_REACTION);
}

static bool is_stopping(dpf_phase phase)
{
    return (phase == DPF_PHASE_RAMP_STOP) || (phase == DPF_PHASE_QUICK_STOP) || (phase == DPF_PHASE_FAULT_REACTION);
}

static bool is_off(dpf_phase phase)
{
    return (phase == DPF_PHASE_NOT_READY) || (phase == DPF_PHASE_INHIBITED) || (phase == DPF_PHASE_READY) ||
           (phase == DPF_PHASE_FAULT);
}

static bool can_start(dpf_phase phase)
{
    return (phase >= DPF_PHASE_READY) && (phase <= DPF_PHASE_RAMP_STOP);
}

static uint32_t timeout_of(const dpf_controller_config *config)
{
    return dpf_or_default(config->timeout_us, DEFAULT_TIMEOUT_US);
}

static bool stop_timed_out(dpf_controller *self, const scan *now)
{
    return dpf_timer_step(&self->stopping, now->elapsed_us,
                          dpf_or_default(self->config->stop_timeout_us, DEFAULT_STOP_TIMEOUT_US));
}

static dpf_reason explain(const dpf_controller *self, const scan *now, dpf_reasons ignored, dpf_reason fallback)
{
    if (now->phase == DPF_PHASE_UNKNOWN) {
        return DPF_REASON_INVALID_STATUS;
    }
    const dpf_reason reason = dpf_first_reason(self->rules->why(self->control, now->status) & ~ignored);
    return (reason != DPF_REASON_NONE) ? reason : fallback;
}

static dpf_reason supervise_start(dpf_controller *self, const scan *now)
{
    if ((now->phase == DPF_PHASE_RUNNING) && (self->sent_goal == DPF_GOAL_RUN)) {
        self->reached = DPF_PHASE_RUNNING;
        return DPF_REASON_NONE;
    }
    if (is_faulted(now->phase)) {
        return DPF_REASON_FAULT;
    }
    /* Once a start word is out the motor may have turned unseen, so falling back is a drop-out too. */
    if ((self->reached == DPF_PHASE_RUNNING) || ((self->reached == DPF_PHASE_READY) && !can_start(now->phase))) {
        return explain(self, now, OWN_DOING | AFTERMATH, DPF_REASON_DROPPED_OUT);
    }
    if (is_stopping(now->phase)) {
        if (stop_timed_out(self, now)) {
            return DPF_REASON_STOP_TIMEOUT;
        }
    } else if (dpf_timer_step(&self->waited, now->elapsed_us, timeout_of(self->config))) {
        return explain(self, now, OWN_DOING, DPF_REASON_NOT_SWITCHED_ON);
    } else {
        /* Still in time. */
    }
    if (now->settled && can_start(now->phase)) {
        self->reached = DPF_PHASE_READY;
    }
    return DPF_REASON_NONE;
}

static dpf_goal pursue_run(dpf_controller *self, const scan *now)
{
    if (self->failure == DPF_REASON_NONE) {
        self->failure = supervise_start(self, now);
    }
    return (self->failure == DPF_REASON_NONE) ? DPF_GOAL_RUN : DPF_GOAL_RAMP_STOP;
}

/* Whether the acknowledge bit should go high now. */
static bool acknowledge_due(dpf_controller *self, const scan *now)
{
    const uint32_t limit = dpf_or_default(self->config->reset_attempts, DEFAULT_RESET_ATTEMPTS);
    const uint32_t timeout_us = timeout_of(self->config);
    const bool late = dpf_timer_step(&self->waited, now->elapsed_us, timeout_us);

    /* The bit has to be seen low before every attempt, the first too. */
    if (!now->settled || (self->sent_goal != DPF_GOAL_RAMP_STOP)) {
        return false;
    }
    if (late && (self->attempts != 0U)) {
        self->failure = DPF_REASON_RESET_FAILED;
        return false;
    }
    if ((self->attempts >= limit) || (self->waited.elapsed_us < ((timeout_us / limit) * self->attempts))) {
        return false;
    }
    self->attempts++;
    return true;
}

static dpf_goal pursue_reset(dpf_controller *self, const scan *now)
{
    if (self->failure != DPF_REASON_NONE) {
        return DPF_GOAL_RAMP_STOP;
    }
    if (!is_faulted(now->phase)) {
        if (now->phase != DPF_PHASE_UNKNOWN) {
            self->reached = DPF_PHASE_READY;
        } else if (dpf_timer_step(&self->waited, now->elapsed_us, timeout_of(self->config))) {
            self->failure = DPF_REASON_INVALID_STATUS;
        } else {
            /* The status may yet come. */
        }
    } else if (self->reached != DPF_PHASE_UNKNOWN) {
        self->failure = DPF_REASON_FAULT;
    } else if ((now->phase == DPF_PHASE_FAULT) && acknowledge_due(self, now)) {
        return DPF_GOAL_RESET;
    } else {
        /* Waiting for the fault reaction, or between pulses. */
    }
    return ((self->sent_goal == DPF_GOAL_RESET) && !now->settled) ? DPF_GOAL_RESET : DPF_GOAL_RAMP_STOP;
}

/* A harder stop goes out at once. Anything else waits until the drive has had time to see the last word. */
static void send(dpf_controller *self, dpf_goal goal, scan *now)
{
    if (now->settled || (goal < self->sent_goal) || !self->started) {
        const uint16_t control = self->rules->next_control(goal, self->control, now->status);
        if ((control != self->control) || !self->started) {
            dpf_timer_restart(&self->held);
            now->settled = false;
            self->previous_control = self->control;
        }
        self->control = control;
        self->sent_goal = goal;
        self->started = true;
    }
}

static void report(dpf_controller *self, const scan *now, dpf_controller_outputs *output)
{
    output->reason = self->failure;
    output->progress = DPF_BUSY;
    if (self->failure != DPF_REASON_NONE) {
        output->progress = DPF_FAILED;
    } else if (self->goal == DPF_GOAL_RUN) {
        output->progress = (self->reached == DPF_PHASE_RUNNING) ? DPF_DONE : DPF_BUSY;
    } else if (is_off(now->phase) || ((now->phase == DPF_PHASE_QUICK_STOP_HELD) && (self->goal != DPF_GOAL_COAST))) {
        dpf_timer_restart(&self->stopping);
        if (now->settled && ((self->goal != DPF_GOAL_RESET) || (now->phase != DPF_PHASE_FAULT))) {
            output->progress = DPF_DONE;
        }
    } else if (stop_timed_out(self, now)) {
        output->progress = DPF_FAILED;
        output->reason = DPF_REASON_STOP_TIMEOUT;
    } else {
        /* Still stopping. */
    }
}

/* Two statuses may be left over from before the last change, and are believed only after the hold time. */
static void doubt_stale_status(dpf_controller *self, scan *now)
{
    if (now->phase == DPF_PHASE_QUICK_STOP_HELD) {
        /* The bit for standstill may still mean "at the set-point". */
        dpf_timer_restart(&self->held);
        now->settled = false;
    } else if ((self->phase == DPF_PHASE_RAMP_STOP) && (now->phase == DPF_PHASE_RUNNING) && !now->settled) {
        /* Where a ramp stop looks like operation, it may yet end before the new start arrives. */
        now->phase = self->rules->phase_of(self->previous_control, now->status);
    } else {
        /* Any other change is news. */
    }
    self->phase = now->phase;
}

static void begin_request(dpf_controller *self, dpf_goal goal)
{
    self->goal = goal;
    self->reached = DPF_PHASE_UNKNOWN;
    self->failure = DPF_REASON_NONE;
    self->attempts = 0U;
    dpf_timer_restart(&self->waited);
    dpf_timer_restart(&self->stopping);
}

dpf_result dpf_controller_init(dpf_controller *controller, const dpf_controller_rules *rules,
                               const dpf_controller_config *config)
{
    static const dpf_controller_config defaults = {0};
    const dpf_controller_config *const chosen = (config != NULL) ? config : &defaults;

    if ((controller == NULL) || (rules == NULL) || (rules->phase_of == NULL) || (rules->next_control == NULL) ||
        (rules->why == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!dpf_controller_times_fit(chosen)) {
        return DPF_ERROR_CONFIG;
    }
    *controller = (dpf_controller){.rules = rules, .config = chosen};
    return DPF_OK;
}

static void sequence(dpf_controller *self, dpf_goal goal, scan *now, dpf_controller_outputs *output)
{
    if (self->started) {
        now->settled =
            dpf_timer_step(&self->held, now->elapsed_us, dpf_or_default(self->config->hold_us, DEFAULT_HOLD_US));
    }
    if (now->phase != self->phase) {
        doubt_stale_status(self, now);
    }
    if ((goal != self->goal) || !self->started) {
        begin_request(self, goal);
        now->elapsed_us = 0U;
    }
    if (goal == DPF_GOAL_RUN) {
        send(self, pursue_run(self, now), now);
    } else {
        send(self, (goal == DPF_GOAL_RESET) ? pursue_reset(self, now) : goal, now);
    }
    report(self, now, output);
    self->steady =
        now->settled && (goal == DPF_GOAL_RUN) && (output->progress == DPF_DONE) && (now->phase == DPF_PHASE_RUNNING);
}

static bool is_local(const dpf_controller *self, uint16_t status)
{
    return (self->rules->why(self->control, status) & DPF_REASON_BIT(DPF_REASON_LOCAL)) != 0U;
}

static dpf_phase take_status(dpf_controller *self, uint16_t status)
{
    const dpf_phase phase = self->rules->phase_of(self->control, status);

    /* The panel has taken over a running motor. Only a change counts, since some drives never show bus control. */
    if ((phase == DPF_PHASE_RUNNING) && (self->reached == DPF_PHASE_RUNNING) && (self->failure == DPF_REASON_NONE) &&
        is_local(self, status) && !is_local(self, self->status)) {
        self->failure = DPF_REASON_LOCAL;
        self->steady = false;
    }
    self->status = status;
    return phase;
}

void dpf_controller_step(dpf_controller *controller, const dpf_request *request, uint16_t status, uint32_t elapsed_us,
                         dpf_controller_outputs *output)
{
    const bool unchanged = controller->steady && (status == controller->status);
    const dpf_phase phase = unchanged ? DPF_PHASE_RUNNING : take_status(controller, status);

    /* A drive that runs as asked needs no new word and no timer, and that is most scans. */
    if (controller->steady && (phase == DPF_PHASE_RUNNING) && (request->goal == DPF_GOAL_RUN)) {
        output->progress = DPF_DONE;
        output->reason = DPF_REASON_NONE;
    } else {
        scan now = {elapsed_us, phase, status, true};
        sequence(controller, ((uint32_t)request->goal <= (uint32_t)DPF_GOAL_RUN) ? request->goal : DPF_GOAL_COAST, &now,
                 output);
    }
    output->control = controller->control | (request->extra_bits & controller->rules->free_bits);
    output->phase = controller->phase;
    output->speed = 0;
    output->reference = 0;
    if ((request->speed != 0) && (request->goal == DPF_GOAL_RUN) && (output->progress == DPF_DONE)) {
        const int32_t nominal = controller->config->nominal_reference;
        output->speed = request->speed;
        output->reference = dpf_scale16(request->speed, DPF_NOMINAL_SPEED,
                                        (nominal != 0) ? nominal : controller->rules->nominal_reference);
    }
}

dpf_reason dpf_first_reason(dpf_reasons reasons)
{
    for (uint32_t reason = 1U; reason <= (uint32_t)DPF_REASON_NOT_AT_REST; reason++) {
        if ((reasons & DPF_REASON_BIT(reason)) != 0U) {
            return (dpf_reason)reason;
        }
    }
    return DPF_REASON_NONE;
}
