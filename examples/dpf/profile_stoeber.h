/* The simulated STOEBER drive, which both of its device controls share. */
#ifndef PROFILE_STOEBER_H
#define PROFILE_STOEBER_H

#include <driveprofile/stoeber.h>

dpf_device *stoeber_start_402(void);
const char *stoeber_device_state(void);

#endif
