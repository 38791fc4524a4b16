/* What the modes and the vendors' machines need of the option codes. */
#ifndef DRIVEPROFILE_CIA402_POWER_H
#define DRIVEPROFILE_CIA402_POWER_H

#include <driveprofile/cia402.h>

/* The way to stop that an option code names. A code outside 1 to `highest` (at most 8) coasts. */
dpf_action dpf_cia402_option_action(int16_t code, int16_t highest);

static inline bool dpf_cia402_is_powered(const dpf_cia402_power *power)
{
    return power->action != DPF_ACTION_COAST;
}

#endif
