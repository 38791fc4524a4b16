/* The ranking of stops, which is the same in every profile. */
#ifndef DRIVEPROFILE_CORE_STOP_H
#define DRIVEPROFILE_CORE_STOP_H

#include <driveprofile/drive.h>

/* A value outside the enum counts as a coast stop. */
static inline dpf_stop dpf_harder_stop(dpf_stop a, dpf_stop b)
{
    const dpf_stop harder = ((uint32_t)a > (uint32_t)b) ? a : b;
    return ((uint32_t)harder > (uint32_t)DPF_STOP_COAST) ? DPF_STOP_COAST : harder;
}

/* For a stop other than DPF_STOP_NONE. */
static inline dpf_action dpf_stop_action(dpf_stop stop)
{
    if (stop == DPF_STOP_RAMP) {
        return DPF_ACTION_RAMP_STOP;
    }
    return (stop == DPF_STOP_QUICK) ? DPF_ACTION_QUICK_STOP : DPF_ACTION_COAST;
}

/* The stop that the drive itself needs, for a profile whose faults coast by default. */
static inline dpf_stop dpf_imposed_stop(uint16_t fault, const dpf_feedback *feedback)
{
    if (!feedback->powered || !feedback->enabled || feedback->local) {
        return DPF_STOP_COAST;
    }
    if (fault == 0U) {
        return feedback->stop;
    }
    return (feedback->fault_stop == DPF_STOP_NONE) ? DPF_STOP_COAST
                                                   : dpf_harder_stop(feedback->stop, feedback->fault_stop);
}

#endif
