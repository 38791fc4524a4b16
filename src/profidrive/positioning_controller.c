/* The positioning controller's tasks. Switching on and off is the sequencer's affair. */
#include <driveprofile/profidrive_positioning_controller.h>

#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "core/controller_defaults.h"

#define DEFAULT_MOTION_TIMEOUT_US UINT32_C(600000000)
#define DEFAULT_POSITION_WINDOW   100U

#define TRAVEL_BITS (DPF_STW1_KEEP_TASK | DPF_STW1_NO_INTERMEDIATE_STOP)

#define STAGE_NEW      0U /* The bits of an earlier task may still be out. */
#define STAGE_HALTING  1U
#define STAGE_LOADED   2U /* The data is out, and the start bit low. */
#define STAGE_RAISED   3U /* The start bit is high, and not yet answered. */
#define STAGE_UNDERWAY 4U

/* For each kind: the control bit that starts it, and the status that answers. */
static const struct {
    uint16_t start;
    uint16_t answer_bit;
    uint16_t answer;
} handshakes[] = {
    [DPF_POSITIONING_TASK_ABSOLUTE] = {DPF_STW1_ACTIVATE_TASK, DPF_ZSW1_TASK_ACKNOWLEDGED, DPF_ZSW1_TASK_ACKNOWLEDGED},
    [DPF_POSITIONING_TASK_RELATIVE] = {DPF_STW1_ACTIVATE_TASK, DPF_ZSW1_TASK_ACKNOWLEDGED, DPF_ZSW1_TASK_ACKNOWLEDGED},
    [DPF_POSITIONING_TASK_HOME] = {DPF_STW1_START_HOMING, DPF_ZSW1_HOMED, 0U},
    [DPF_POSITIONING_TASK_JOG1] = {DPF_STW1_JOG1, DPF_ZSW1_STANDSTILL, 0U},
    [DPF_POSITIONING_TASK_JOG2] = {DPF_STW1_JOG2, DPF_ZSW1_STANDSTILL, 0U},
};

static bool is_move(dpf_positioning_task_kind kind)
{
    return (kind == DPF_POSITIONING_TASK_ABSOLUTE) || (kind == DPF_POSITIONING_TASK_RELATIVE);
}

static void put_bits(dpf_positioning_controller *self, uint16_t bits)
{
    if (bits != self->bits) {
        self->bits = bits;
        dpf_timer_restart(&self->held);
    }
}

static void enter(dpf_positioning_controller *self, uint_least8_t stage, uint16_t bits)
{
    self->stage = stage;
    dpf_timer_restart(&self->waited);
    put_bits(self, bits);
}

static void end_task(dpf_positioning_controller *self, dpf_task_state state, dpf_reason reason)
{
    self->task->state = state;
    self->task->reason = reason;
    self->task = NULL;
    put_bits(self, 0U);
}

static void await_acknowledge(dpf_positioning_controller *self)
{
    if (self->waited.elapsed_us >= dpf_or_default(self->config->sequence.timeout_us, DEFAULT_TIMEOUT_US)) {
        end_task(self, DPF_TASK_FAILED, DPF_REASON_NO_ACKNOWLEDGE);
    }
}

static void await_motion(dpf_positioning_controller *self)
{
    if (self->waited.elapsed_us >= dpf_or_default(self->config->motion_timeout_us, DEFAULT_MOTION_TIMEOUT_US)) {
        end_task(self, DPF_TASK_FAILED, DPF_REASON_NOT_REACHED);
    }
}

static void load(dpf_positioning_controller *self, int32_t position)
{
    const dpf_positioning_task *const task = self->task;
    const bool move = is_move(self->kind);

    self->data.block = dpf_bits_if(move, DPF_SATZANW_DIRECT);
    if (move) {
        const bool relative = self->kind == DPF_POSITIONING_TASK_RELATIVE;
        /* Under way, the drive might count from the target that is given up. */
        const bool as_distance = relative && self->config->has_mdi_mode && (self->bits == 0U);
        self->destination = dpf_position_plus(relative ? position : 0, task->target);
        self->data.task = (dpf_traversing_task){
            .position = as_distance ? task->target : self->destination,
            .velocity = task->velocity,
            .acceleration = (uint16_t)dpf_or_default(task->acceleration, (uint32_t)DPF_N2_NOMINAL),
            .deceleration = (uint16_t)dpf_or_default(task->deceleration, (uint32_t)DPF_N2_NOMINAL),
            .mode = dpf_bits_if(!as_distance, DPF_MDI_MOD_ABSOLUTE),
        };
    }
    self->moved = false;
    enter(self, STAGE_LOADED, dpf_bits_if(move, TRAVEL_BITS));
    /* New data is held like a new level. */
    dpf_timer_restart(&self->held);
}

static void watch_halt(dpf_positioning_controller *self, const dpf_positioning_inputs *in, bool settled, bool paused)
{
    const bool halt = self->kind == DPF_POSITIONING_TASK_HALT;

    if (!settled || !dpf_any(in->status, DPF_ZSW1_STANDSTILL)) {
        self->task->state = halt ? DPF_TASK_ACTIVE : DPF_TASK_WAITING;
        await_motion(self);
    } else if (halt) {
        end_task(self, DPF_TASK_DONE, DPF_REASON_NONE);
    } else if (paused) {
        dpf_timer_restart(&self->waited);
    } else {
        load(self, in->position);
    }
}

static void shake_hands(dpf_positioning_controller *self, uint16_t status, bool settled)
{
    const bool move = is_move(self->kind);
    const bool answered = (status & handshakes[self->kind].answer_bit) == handshakes[self->kind].answer;

    if (self->stage == STAGE_LOADED) {
        /* A bit 12 that is set already could not answer the edge. */
        if (settled && !(move && answered)) {
            self->warned = dpf_any(status, DPF_ZSW1_WARNING);
            enter(self, STAGE_RAISED, self->bits | handshakes[self->kind].start);
            return;
        }
    } else if (answered) {
        self->moved = self->moved || !dpf_any(status, DPF_ZSW1_TARGET_REACHED);
        if (settled || !move) {
            self->task->state = DPF_TASK_ACTIVE;
            enter(self, STAGE_UNDERWAY, dpf_without(self->bits, DPF_STW1_ACTIVATE_TASK));
        }
        return;
    } else {
        /* No answer yet. */
    }
    await_acknowledge(self);
}

static bool has_arrived(dpf_positioning_controller *self, const dpf_positioning_inputs *in)
{
    if (!is_move(self->kind)) {
        return (self->kind == DPF_POSITIONING_TASK_HOME) && dpf_any(in->status, DPF_ZSW1_HOMED);
    }
    if (!dpf_any(in->status, DPF_ZSW1_TARGET_REACHED)) {
        self->moved = true;
        return false;
    }
    /* A bit 10 that never fell may belong to the move before. */
    return self->moved || (dpf_magnitude(dpf_position_minus(in->position, self->destination)) <=
                           dpf_or_default(self->config->position_window, DEFAULT_POSITION_WINDOW));
}

static void watch_motion(dpf_positioning_controller *self, const dpf_positioning_inputs *in, bool settled, bool paused)
{
    const bool at_rest = settled && dpf_any(in->status, DPF_ZSW1_STANDSTILL);

    if (paused) {
        if (at_rest) {
            dpf_timer_restart(&self->waited);
        }
    } else if (self->bits == DPF_STW1_KEEP_TASK) {
        if (settled) {
            put_bits(self, TRAVEL_BITS);
        }
    } else if (has_arrived(self, in) && at_rest) {
        end_task(self, DPF_TASK_DONE, DPF_REASON_NONE);
        return;
    } else if (at_rest && (self->kind == DPF_POSITIONING_TASK_HOME) && !self->warned &&
               dpf_any(in->status, DPF_ZSW1_WARNING)) {
        end_task(self, DPF_TASK_FAILED, DPF_REASON_HOMING_ERROR);
        return;
    } else {
        /* On the way. */
    }
    await_motion(self);
}

static void advance(dpf_positioning_controller *self, const dpf_positioning_inputs *in)
{
    const bool move = is_move(self->kind);
    const bool paused = move && self->task->paused;

    if (self->stage == STAGE_NEW) {
        /* Giving bit 5 back would resume the old move, so a paused one is rejected first. */
        if (!move || paused || !dpf_all(self->bits, TRAVEL_BITS)) {
            enter(self, STAGE_HALTING, 0U);
        }
    } else if (paused && (self->stage == STAGE_LOADED)) {
        enter(self, STAGE_HALTING, 0U);
    } else if (paused) {
        put_bits(self, dpf_without(self->bits, DPF_STW1_NO_INTERMEDIATE_STOP));
    } else {
        /* Nothing has to stop at once. */
    }
    const bool settled = self->held.elapsed_us >= dpf_or_default(self->config->sequence.hold_us, DEFAULT_HOLD_US);

    if (self->stage == STAGE_UNDERWAY) {
        watch_motion(self, in, settled, paused);
    } else if (self->stage == STAGE_HALTING) {
        watch_halt(self, in, settled, paused);
    } else if (self->stage != STAGE_NEW) {
        shake_hands(self, in->status, settled);
    } else if (settled) {
        load(self, in->position);
    } else {
        /* The level of the old move is being held. */
    }
}

dpf_result dpf_positioning_controller_init(dpf_positioning_controller *controller,
                                           const dpf_positioning_controller_config *config)
{
    static const dpf_positioning_controller_config defaults = {0};
    dpf_positioning_controller fresh = {.config = (config != NULL) ? config : &defaults};

    if (controller == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_result result = dpf_controller_init(&fresh.sequencer, &dpf_positioning_rules, &fresh.config->sequence);
    if (result == DPF_OK) {
        *controller = fresh;
    }
    return result;
}

dpf_result dpf_positioning_controller_start(dpf_positioning_controller *controller, dpf_positioning_task *task)
{
    if ((controller == NULL) || (controller->config == NULL) || (task == NULL) ||
        ((uint32_t)task->kind > (uint32_t)DPF_POSITIONING_TASK_JOG2) ||
        (is_move(task->kind) && (task->velocity == 0U))) {
        return DPF_ERROR_ARGUMENT;
    }
    if (controller->task != NULL) {
        controller->task->state = DPF_TASK_SUPERSEDED;
    }
    task->state = DPF_TASK_WAITING;
    task->reason = DPF_REASON_NONE;
    controller->task = task;
    controller->kind = task->kind;
    controller->stage = STAGE_NEW;
    return DPF_OK;
}

void dpf_positioning_controller_step(dpf_positioning_controller *controller, const dpf_positioning_request *request,
                                     const dpf_positioning_inputs *inputs, uint32_t elapsed_us,
                                     dpf_positioning_outputs *outputs)
{
    const dpf_request wanted = {.goal = request->goal, .speed = 0, .extra_bits = request->extra_bits};
    const bool was_wanted = controller->sequencer.goal == DPF_GOAL_RUN;
    dpf_controller_outputs power;

    dpf_controller_step(&controller->sequencer, &wanted, inputs->status, elapsed_us, &power);
    (void)dpf_timer_step(&controller->held, elapsed_us, 0U);
    if ((controller->task == NULL) || ((request->goal == DPF_GOAL_RUN) && (power.progress == DPF_BUSY))) {
        /* The bits are clear. A task waits for the start, and the sequencer has the time-out for that. */
    } else if (request->goal != DPF_GOAL_RUN) {
        end_task(controller, was_wanted ? DPF_TASK_SUPERSEDED : DPF_TASK_FAILED,
                 was_wanted ? DPF_REASON_NONE : DPF_REASON_OPERATION_DISABLED);
    } else if (power.progress == DPF_DONE) {
        (void)dpf_timer_step(&controller->waited, elapsed_us, 0U);
        advance(controller, inputs);
    } else {
        end_task(controller, DPF_TASK_FAILED, power.reason);
    }
    outputs->setpoints = controller->data;
    outputs->setpoints.control = power.control | controller->bits;
    outputs->phase = power.phase;
    outputs->progress = power.progress;
    outputs->reason = power.reason;
}
