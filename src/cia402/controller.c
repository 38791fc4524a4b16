/* The controller's calls, and the targets that it sends. */
#include "cia402/controller.h"

#include "core/arithmetic.h"

#define KNOWN_MODES 0x075FU /* Bit n is mode n. */

static bool is_known(dpf_cia402_mode mode)
{
    return ((uint32_t)mode <= (uint32_t)DPF_CIA402_MODE_CST) && (((KNOWN_MODES >> (uint32_t)mode) & 1U) != 0U);
}

dpf_result dpf_cia402_controller_init(dpf_cia402_controller *controller, const dpf_cia402_controller_config *config)
{
    static const dpf_cia402_controller_config defaults = {0};
    const dpf_cia402_controller_config *const chosen = (config != NULL) ? config : &defaults;
    /* Until the drive is seen without power, it may have a halted move from an earlier controller. */
    dpf_cia402_controller fresh = {.config = chosen, .mode = chosen->initial_mode, .halted = true, .unfinished = true};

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
        if ((controller->stage != DPF_CIA402_STAGE_MOVING) || (controller->ahead != NULL) || (present == task)) {
            return DPF_ERROR_STATE;
        }
        controller->ahead = present;
    } else {
        dpf_cia402_release_task(&controller->ahead, DPF_TASK_SUPERSEDED, DPF_REASON_NONE);
        dpf_cia402_release_task(&controller->task, DPF_TASK_SUPERSEDED, DPF_REASON_NONE);
    }
    task->state = DPF_TASK_WAITING;
    task->reason = DPF_REASON_NONE;
    controller->task = task;
    controller->steady = false;
    controller->halted = controller->halted || (task->mode == DPF_CIA402_MODE_NONE) ||
                         (controller->unfinished && (task->mode != DPF_CIA402_MODE_PP));
    /* A set-point that replaces its like goes out without a gap. */
    if ((present != NULL) && (controller->stage == DPF_CIA402_STAGE_FOLLOWING) && (task->mode == controller->mode)) {
        task->state = DPF_TASK_ACTIVE;
    } else {
        controller->stage = DPF_CIA402_STAGE_NEW;
    }
    return DPF_OK;
}

/* A drive that follows its target needs no new word and no timer until something changes, and that is most scans. */
static bool is_unchanged(const dpf_cia402_controller *self, const dpf_cia402_request *request,
                         const dpf_cia402_inputs *in)
{
    return self->steady && (request->goal == DPF_GOAL_RUN) && (request->extra_bits == self->extra_bits) &&
           (in->status == self->sequencer.status) && !dpf_cia402_shows_other_mode(self, in);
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

void dpf_cia402_controller_step(dpf_cia402_controller *controller, const dpf_cia402_request *request,
                                const dpf_cia402_inputs *inputs, uint32_t elapsed_us, dpf_cia402_outputs *outputs)
{
    if (!is_unchanged(controller, request, inputs)) {
        dpf_cia402_supervise(controller, request, inputs, elapsed_us);
    }
    *outputs = controller->outputs;
    outputs->position = controller->loaded ? controller->target : inputs->position;
    /* A drive that is in pp unseen takes the bits of vl for a relative move by 607Ah. */
    if ((controller->mode == DPF_CIA402_MODE_VL) && controller->config->no_mode_display && controller->mode_shown) {
        outputs->position = 0;
    }
    if (dpf_cia402_is_following(controller)) {
        put_target(controller, outputs);
    }
}
