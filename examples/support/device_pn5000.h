/**
 * @file
 * A STÖBER drive of one axis with its PN 5000, as a bus stack would call it. The calls must not interrupt each other.
 */
#ifndef DEVICE_PN5000_H
#define DEVICE_PN5000_H

#include <driveprofile/dpv1_server.h>
#include <driveprofile/pkw.h>
#include <driveprofile/stoeber.h>

#include "virtual_motor.h"

/** The device controls, with the numbers that the commissioning tool gives them. */
typedef enum {
    DEVICE_PN5000_STANDARD = 26, /**< A180 and E200. */
    DEVICE_PN5000_DSP402 = 27    /**< DSP 402. */
} device_pn5000_control;

/** Two parameters that stand for the firmware's own. */
typedef struct {
    uint16_t acceleration_ms; /**< D00: from standstill to 100 % speed. */
    int16_t dc_link;          /**< E03, in 0.1 V. Read only, and can be mapped. */
} device_pn5000_values;

/** The drive. Do not copy or move it. */
typedef struct {
    virtual_motor motor;         /**< Set its conditions to disturb the drive. */
    dpf_stoeber_device drive;    /**< The profile. */
    dpf_axis axis;               /**< Joins the two. */
    device_pn5000_values values; /**< The firmware's values. */
    dpf_parameters parameters;   /**< Their table. */
    dpf_parameter_source source; /**< What both channels serve. */
    dpf_pkw_server pkw0;         /**< The cyclic channel. */
    dpf_dpv1_server pkw1;        /**< The acyclic one. */
} device_pn5000;

/** Powers the drive up. */
dpf_result device_pn5000_init(device_pn5000 *self, device_pn5000_control control);

/** Takes the module and submodule that a controller expects. Refuse the connection unless it is #DPF_OK. */
dpf_result device_pn5000_connect(device_pn5000 *self, uint32_t module, uint32_t submodule);

/** The connection has ended. */
void device_pn5000_disconnect(device_pn5000 *self);

/** As dpf_axis_cycle(); it also does a piece of a PKW1 request, and the motor moves for @p elapsed_us. */
dpf_result device_pn5000_cycle(device_pn5000 *self, const dpf_octet *received, size_t length, dpf_octet *reply,
                               size_t size, uint32_t elapsed_us);

/** Writes a record of API 3A00h. @return 0, or ErrorCode1. */
uint16_t device_pn5000_write(device_pn5000 *self, uint16_t index, const dpf_octet *data, size_t length);

/** Reads one. @return 0, or ErrorCode1. */
uint16_t device_pn5000_read(device_pn5000 *self, uint16_t index, dpf_octet *data, size_t size, size_t *length);

#endif
