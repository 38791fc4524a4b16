/* What the parts of the controller share. */
#ifndef DRIVEPROFILE_SRC_CIA402_CONTROLLER_H
#define DRIVEPROFILE_SRC_CIA402_CONTROLLER_H

#include <driveprofile/cia402_controller.h>

/* Each stage starts the timer. From DPF_CIA402_STAGE_LOADED on, the drive must keep showing the mode. */
#define DPF_CIA402_STAGE_NEW       0U /* The pulse of an earlier task may still be out. */
#define DPF_CIA402_STAGE_HALTING   1U
#define DPF_CIA402_STAGE_MODE      2U /* 6060h is out. */
#define DPF_CIA402_STAGE_LOADED    3U /* The data is out, with bit 4 low. */
#define DPF_CIA402_STAGE_RAISED    4U /* Bit 4 is high, and not yet answered. */
#define DPF_CIA402_STAGE_MOVING    5U
#define DPF_CIA402_STAGE_HOMING    6U
#define DPF_CIA402_STAGE_FOLLOWING 7U

/* Runs the sequencer and the task, and brings dpf_cia402_controller::outputs up to date, but for the targets. */
void dpf_cia402_supervise(dpf_cia402_controller *self, const dpf_cia402_request *request, const dpf_cia402_inputs *in,
                          uint32_t elapsed_us);

/* Takes the task, which must exist, through its stages. */
void dpf_cia402_advance_task(dpf_cia402_controller *self, const dpf_cia402_inputs *in, bool running,
                             uint32_t elapsed_us);

/* Ends the task, and the move ahead of it. */
void dpf_cia402_end_tasks(dpf_cia402_controller *self, dpf_task_state state, dpf_reason reason);

static inline void dpf_cia402_release_task(dpf_cia402_task **slot, dpf_task_state state, dpf_reason reason)
{
    if (*slot != NULL) {
        (*slot)->state = state;
        (*slot)->reason = reason;
        *slot = NULL;
    }
}

static inline bool dpf_cia402_shows_other_mode(const dpf_cia402_controller *self, const dpf_cia402_inputs *in)
{
    return (in->mode != (int_least8_t)self->mode) && !self->config->no_mode_display;
}

static inline bool dpf_cia402_is_following(const dpf_cia402_controller *self)
{
    return (self->task != NULL) && (self->stage == DPF_CIA402_STAGE_FOLLOWING);
}

#endif
