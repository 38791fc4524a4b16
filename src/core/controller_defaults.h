/* The default times of a controller, which the profiles' handshakes share. */
#ifndef DRIVEPROFILE_CORE_CONTROLLER_DEFAULTS_H
#define DRIVEPROFILE_CORE_CONTROLLER_DEFAULTS_H

#include <stdint.h>

#define DEFAULT_HOLD_US    UINT32_C(20000)
#define DEFAULT_TIMEOUT_US UINT32_C(3000000)

#endif
