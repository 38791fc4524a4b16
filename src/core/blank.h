/* Zeroed structs for the cycle. Compilers clear a struct by calling memset, which costs a Cortex-M five times as much
 * as copying one of these. */
#ifndef DRIVEPROFILE_CORE_BLANK_H
#define DRIVEPROFILE_CORE_BLANK_H

#include <driveprofile/drive.h>

extern const dpf_feedback dpf_blank_feedback;
extern const dpf_demand dpf_blank_demand;

/* Where size counts, the call of memset is the smaller. */
static inline void dpf_clear_feedback(dpf_feedback *feedback)
{
#ifdef __OPTIMIZE_SIZE__
    *feedback = (dpf_feedback){.speed = 0};
#else
    *feedback = dpf_blank_feedback;
#endif
}

static inline void dpf_clear_demand(dpf_demand *demand)
{
#ifdef __OPTIMIZE_SIZE__
    *demand = (dpf_demand){.action = DPF_ACTION_COAST};
#else
    *demand = dpf_blank_demand;
#endif
}

#endif
