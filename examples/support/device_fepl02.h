/**
 * @file
 * A drive with ABB's POWERLINK adapter FEPL-02, on the virtual motor, as a POWERLINK stack would call it.
 *
 * | Parameter | Meaning |
 * |---|---|
 * | 1.01 | The motor's speed in rpm. It can be mapped. |
 * | 50.02 | The reaction to bus loss: only 1, a fault. |
 * | 50.03 | Its delay in 0.1 s. It starts at 3. |
 * | 51.01 | The adapter's type, 136. |
 * | 51.02 | The profile: 0 CiA 402, 1 ABB Drives. |
 * | 51.03 | The node ID, for the stack to read. |
 * | 51.27 | 1 restarts the adapter with the profile of 51.02 and nothing mapped. Not while the motor is powered. |
 */
#ifndef DEVICE_FEPL02_H
#define DEVICE_FEPL02_H

#include <driveprofile/abb_powerlink.h>
#include <driveprofile/cia402_objects.h>

#include "virtual_motor.h"

/** The drive. Do not copy or move it. */
typedef struct {
    virtual_motor motor; /**< The motor. */
    uint16_t node_id;    /**< 51.03. */
    /** @privatesection */
    uint16_t loss_reaction;
    uint16_t loss_delay;
    uint16_t adapter_type;
    uint16_t profile;
    bool runs_abb;
    dpf_parameters parameters;
    dpf_axis_config axis_config;
    dpf_axis axis;
    dpf_cia402_config cia402_config;
    dpf_cia402_device cia402;
    dpf_abb_objects vendor;
    dpf_abb_device abb;
    dpf_abb_powerlink powerlink;
} device_fepl02;

/** Powers the drive on, in CiA 402. */
void device_fepl02_init(device_fepl02 *device);

/** Read by index. See dpf_sdo_read(). */
uint32_t device_fepl02_read(device_fepl02 *device, uint16_t index, uint16_t subindex, dpf_octet *to, size_t room,
                            size_t *length);

/** Write by index. See dpf_sdo_write(). */
uint32_t device_fepl02_write(device_fepl02 *device, uint16_t index, uint16_t subindex, const dpf_octet *from,
                             size_t length);

/**
 * Takes the entries of 1600h (#DPF_SETPOINTS) or 1A00h when their sub-index 0 is written: 8 octets each, little-endian.
 * @return 0 or an abort code.
 */
uint32_t device_fepl02_map(device_fepl02 *device, dpf_direction direction, const dpf_octet *entries, size_t length);

/** One cycle with the PDO of a PReq, without its padding, or with NULL. See dpf_axis_cycle(). */
dpf_result device_fepl02_cycle(device_fepl02 *device, const dpf_octet *received, size_t length, dpf_octet *reply,
                               size_t room, uint32_t elapsed_us);

#endif
