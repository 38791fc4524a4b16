/* The profile parameters of a positioning device. */
#include "profidrive/profile_parameters.h"

dpf_result dpf_profile_parameters_init_positioning(dpf_profile_parameters *self, dpf_positioning_device *device,
                                                   const dpf_parameters *drive,
                                                   const dpf_profile_parameters_config *config)
{
    static const uint16_t vendor_bits[] = {DPF_STW1_POSITIONING_VENDOR_BITS, DPF_ZSW1_POSITIONING_VENDOR_BITS};

    if ((device == NULL) || (device->base.profile == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_result result = dpf_profile_parameters_begin(self, NULL, vendor_bits, drive, config);
    if (result == DPF_OK) {
        self->positioning = device;
        self->map.pzd = &device->pzd;
        self->machine = &device->machine;
        self->control = &device->control;
        self->status = &device->status;
    }
    return result;
}
