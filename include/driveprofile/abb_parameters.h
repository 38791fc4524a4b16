/**
 * @file
 * The profile parameters of profidrive_parameters.h for an ABB Drives device.
 */
#ifndef DRIVEPROFILE_ABB_PARAMETERS_H
#define DRIVEPROFILE_ABB_PARAMETERS_H

#include <driveprofile/abbdrives.h>
#include <driveprofile/profidrive_parameters.h>

DPF_BEGIN_DECLS

/** As dpf_profile_parameters_init(), for an initialised ABB Drives device. */
dpf_result dpf_profile_parameters_init_abb(dpf_profile_parameters *self, dpf_abb_device *device,
                                           const dpf_parameters *drive, const dpf_profile_parameters_config *config);

DPF_END_DECLS
#endif
