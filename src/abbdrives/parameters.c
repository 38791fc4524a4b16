#include <driveprofile/abb_parameters.h>

#include "profidrive/profile_parameters.h"

dpf_result dpf_profile_parameters_init_abb(dpf_profile_parameters *self, dpf_abb_device *device,
                                           const dpf_parameters *drive, const dpf_profile_parameters_config *config)
{
    if ((device == NULL) || (device->base.profile == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    static const uint16_t vendor_bits[] = {DPF_ABB_CONTROL_VENDOR_BITS, DPF_ABB_STATUS_VENDOR_BITS};
    const dpf_result result = dpf_profile_parameters_begin(self, NULL, vendor_bits, drive, config);
    if (result == DPF_OK) {
        self->map.pzd = &device->pzd;
        self->machine = &device->machine;
        self->control = &device->setpoints.control;
        self->status = &device->status;
    }
    return result;
}
