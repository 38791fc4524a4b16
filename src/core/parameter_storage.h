/* A short cut to a parameter's storage, for process data. */
#ifndef DRIVEPROFILE_CORE_PARAMETER_STORAGE_H
#define DRIVEPROFILE_CORE_PARAMETER_STORAGE_H

#include <driveprofile/parameter.h>

/* Where an element of 16 or 32 bits is stored, if any value may be put there unseen; else NULL. */
void *dpf_parameter_plain_storage(const dpf_parameter_ref *ref);

#endif
