/* What the motion blocks share with their axis. */
#ifndef DRIVEPROFILE_AXIS_MOTION_H
#define DRIVEPROFILE_AXIS_MOTION_H

#include <driveprofile/motion.h>

/* Gives the axis to a new command. A block knows by its ticket whether it still has the axis; 0 is nobody's. */
void dpf_motion_issue_ticket(dpf_motion_axis *axis);

/* Starts a command that has been checked. The velocity is in the drive's unit. */
void dpf_motion_begin(dpf_motion_axis *axis, dpf_motion_state state, dpf_plc_command command, int32_t position,
                      int32_t velocity);

static inline bool dpf_motion_can(const dpf_motion_axis *axis, dpf_plc_command command)
{
    return (axis->link.profile->commands & DPF_PLC_CAN(command)) != 0U;
}

/* Whether `execute` has risen. It also clears the outputs of a command that has ended, once they have been shown. */
static inline bool dpf_motion_edge(dpf_motion_outputs *out, bool execute)
{
    const bool rising = execute && !out->executed;

    if (rising || (!execute && !out->busy)) {
        *out = (dpf_motion_outputs){.busy = rising};
    }
    out->executed = execute;
    return rising;
}

static inline void dpf_motion_finish(dpf_motion_outputs *out, dpf_motion_error error)
{
    out->busy = false;
    out->active = false;
    out->done = error == DPF_MOTION_NO_ERROR;
    out->error = !out->done;
    out->error_id = error;
}

#endif
