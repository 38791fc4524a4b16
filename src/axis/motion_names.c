#include <driveprofile/motion.h>

#include "core/names.h"

const char *dpf_motion_state_name(dpf_motion_state state)
{
    static const char *const names[] = {
        [DPF_MOTION_DISABLED] = "disabled",
        [DPF_MOTION_ERROR_STOP] = "error_stop",
        [DPF_MOTION_STOPPING] = "stopping",
        [DPF_MOTION_HOMING] = "homing",
        [DPF_MOTION_STANDSTILL] = "standstill",
        [DPF_MOTION_DISCRETE_MOTION] = "discrete_motion",
        [DPF_MOTION_CONTINUOUS_MOTION] = "continuous_motion",
    };
    return DPF_NAME_IN(names, state);
}

const char *dpf_motion_error_name(dpf_motion_error error)
{
    static const char *const names[] = {
        [DPF_MOTION_NO_ERROR] = "none",
        [DPF_MOTION_ERROR_NOT_SUPPORTED] = "not_supported",
        [DPF_MOTION_ERROR_ARGUMENT] = "argument",
        [DPF_MOTION_ERROR_STATE] = "state",
        [DPF_MOTION_ERROR_DRIVE] = "drive",
        [DPF_MOTION_ERROR_NEEDS_EDGE] = "needs_edge",
        [DPF_MOTION_ERROR_CHANNEL_BUSY] = "channel_busy",
        [DPF_MOTION_ERROR_JOB_REFUSED] = "job_refused",
        [DPF_MOTION_ERROR_JOB_TIMEOUT] = "job_timeout",
        [DPF_MOTION_ERROR_JOB_BAD_ANSWER] = "job_bad_answer",
        [DPF_MOTION_ERROR_JOB_TRANSPORT] = "job_transport",
    };
    return DPF_NAME_IN(names, error);
}
