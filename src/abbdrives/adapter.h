/* What the adapter's files share. */
#ifndef DRIVEPROFILE_ABBDRIVES_ADAPTER_H
#define DRIVEPROFILE_ABBDRIVES_ADAPTER_H

#include <driveprofile/abb_adapter.h>

extern const dpf_device_profile dpf_adapter_profile;
extern const dpf_parameter_table dpf_adapter_table;
extern const dpf_parameter_table dpf_adapter_table_without_51;

static inline bool dpf_is_transparent(dpf_abb_profile profile)
{
    return (profile == DPF_ABB_PROFILE_TRANSPARENT16) || (profile == DPF_ABB_PROFILE_TRANSPARENT32);
}

/* Changes to a profile and a telegram, both within their enums; without `apply`, only tells whether it could. */
dpf_result dpf_adapter_select(dpf_abb_adapter *adapter, dpf_abb_profile profile, dpf_telegram telegram, bool apply);

/* The signal that carries a reference (1 or 2) or actual value of the profile in force, or DPF_SIGNAL_COUNT. */
dpf_signal dpf_adapter_value(const dpf_abb_adapter *adapter, dpf_direction direction, size_t number);

/* DATA OUT and DATA IN. A place is a PZD number, from 1. */
uint16_t dpf_adapter_mapped(const dpf_abb_adapter *adapter, dpf_direction direction, uint16_t place);
dpf_access dpf_adapter_map(dpf_abb_adapter *adapter, dpf_direction direction, uint16_t place, uint16_t address,
                           bool apply);

#endif
