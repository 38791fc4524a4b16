/* What the profile parameters' table and their cyclic service share. */
#ifndef DRIVEPROFILE_PROFIDRIVE_PROFILE_PARAMETERS_H
#define DRIVEPROFILE_PROFIDRIVE_PROFILE_PARAMETERS_H

#include <driveprofile/profidrive_parameters.h>

#define DPF_ROUTED_BITS      5U
#define DPF_FIRST_ROUTED_BIT 0x0800U
#define DPF_NODE_ADDRESS_MAX 126

/* The entries of P915 and P916 that name a parameter of the drive. */
#define DPF_FIRST_DRIVE_PARAMETER 101U
#define DPF_LAST_DRIVE_PARAMETER  9999U

extern const dpf_parameter_table dpf_profile_parameter_table;

/* Whether bit 11 + index of the control or status word is the vendor's. */
static inline bool dpf_is_routed(const dpf_profile_parameters *self, dpf_direction direction, size_t index)
{
    return (self->vendor_bits[direction] & (DPF_FIRST_ROUTED_BIT << index)) != 0U;
}

/* Takes the vendor's bits of each direction, and gives each its own function. */
void dpf_route_vendor_bits(dpf_profile_parameters *self, const uint16_t *vendor_bits);

/* From any other state, a start takes a new telegram, which brings set-points in the new layout. */
bool dpf_profile_is_switched_on(const dpf_profile_parameters *self);

bool dpf_profile_has_signal(const dpf_profile_parameters *self, uint16_t number);

/* Reads an entry of P915 or P916. */
uint16_t dpf_profile_mapped(const dpf_profile_parameters *self, dpf_direction direction, uint16_t place);

/* Checks an entry of P915 or P916, and with `apply` writes it. */
dpf_access dpf_profile_remap(dpf_profile_parameters *self, dpf_direction direction, uint16_t place, uint16_t name,
                             bool apply);

/* Whether bit 11 + index may get the vendor function `choice`. */
dpf_access dpf_profile_check_route(const dpf_profile_parameters *self, dpf_direction direction, size_t index,
                                   uint16_t choice);

/* All of the set-up but the pointers into the device. `profidrive` is NULL for another profile.
 * `vendor_bits` are those of the control and the status word. */
dpf_result dpf_profile_parameters_begin(dpf_profile_parameters *self, dpf_profidrive_device *profidrive,
                                        const uint16_t vendor_bits[2], const dpf_parameters *drive,
                                        const dpf_profile_parameters_config *config);

#endif
