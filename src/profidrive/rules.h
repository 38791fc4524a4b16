/* The part of the controller's rules that ABB Drives shares. */
#ifndef DRIVEPROFILE_PROFIDRIVE_RULES_H
#define DRIVEPROFILE_PROFIDRIVE_RULES_H

#include <driveprofile/profidrive.h>

dpf_phase dpf_profidrive_phase_of(uint16_t control, uint16_t status);

#endif
