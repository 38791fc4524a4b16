/* What the positioning device's words and its telegrams share. */
#ifndef DRIVEPROFILE_PROFIDRIVE_POSITIONING_PRIVATE_H
#define DRIVEPROFILE_PROFIDRIVE_POSITIONING_PRIVATE_H

#include <driveprofile/profidrive_positioning.h>

/* VELOCITY_A and NIST_B at 100 % speed. */
static inline int32_t dpf_positioning_nominal(const dpf_positioning_config *config)
{
    return (config->nominal_velocity > 0) ? config->nominal_velocity : DPF_NOMINAL_SPEED;
}

#endif
