/* The default times of a controller, which the profiles' handshakes share. */
#ifndef DRIVEPROFILE_CORE_CONTROLLER_DEFAULTS_H
#define DRIVEPROFILE_CORE_CONTROLLER_DEFAULTS_H

#include <driveprofile/controller.h>

#include "core/arithmetic.h"

#define DEFAULT_HOLD_US         UINT32_C(20000)
#define DEFAULT_TIMEOUT_US      UINT32_C(3000000)
#define DEFAULT_STOP_TIMEOUT_US UINT32_C(60000000)

static inline bool dpf_controller_times_fit(const dpf_controller_config *config)
{
    return dpf_or_default(config->hold_us, DEFAULT_HOLD_US) <=
           (dpf_or_default(config->timeout_us, DEFAULT_TIMEOUT_US) / 4U);
}

#endif
