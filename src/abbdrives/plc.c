/* The descriptor for motion.h. */
#include <driveprofile/abbdrives.h>
#include <driveprofile/scale.h>

#include "core/plc_speed.h"

const dpf_plc_profile dpf_abb_plc = DPF_PLC_SPEED_PROFILE(dpf_abb_rules, DPF_REF1_NOMINAL, DPF_STW1_ENABLE_SETPOINT);
