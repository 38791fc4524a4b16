/* The descriptor for motion.h. */
#include <driveprofile/scale.h>
#include <driveprofile/stoeber.h>

#include "core/plc_speed.h"

const dpf_plc_profile dpf_stoeber_plc = DPF_PLC_SPEED_PROFILE(dpf_stoeber_rules, DPF_N2_NOMINAL, 0U);
const dpf_plc_profile dpf_stoeber_402_plc = DPF_PLC_SPEED_PROFILE(dpf_stoeber_402_rules, DPF_N2_NOMINAL, 0U);
