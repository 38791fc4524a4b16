/* The descriptor for motion.h. */
#include <driveprofile/profidrive.h>
#include <driveprofile/scale.h>

#include "core/plc_speed.h"

const dpf_plc_profile dpf_profidrive_plc =
    DPF_PLC_SPEED_PROFILE(dpf_profidrive_rules, DPF_N2_NOMINAL, DPF_STW1_ENABLE_SETPOINT);
