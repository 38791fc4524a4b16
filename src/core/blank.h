/* Zeroed structs for the cycle. Compilers clear a struct by calling memset, which costs a Cortex-M five times as much
 * as copying one of these. */
#ifndef DRIVEPROFILE_CORE_BLANK_H
#define DRIVEPROFILE_CORE_BLANK_H

#include <driveprofile/drive.h>

extern const dpf_feedback dpf_blank_feedback;
extern const dpf_demand dpf_blank_demand;

#endif
