/* The descriptor for motion.h. */
#include <driveprofile/kfu.h>
#include <driveprofile/scale.h>

#include "core/plc_speed.h"

const dpf_plc_profile dpf_kfu_plc = DPF_PLC_SPEED_PROFILE(dpf_kfu_rules, DPF_N2_NOMINAL, 0U);
