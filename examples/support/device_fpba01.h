/**
 * @file
 * An ABB drive with an FPBA-01, as a PROFIBUS DP stack would call it. The calls must not interrupt each other.
 * Like a new adapter, it starts with ABB Drives and PPO 1 at address 3. The virtual motor has no native profile, so
 * the transparent ones are not offered.
 */
#ifndef DEVICE_FPBA01_H
#define DEVICE_FPBA01_H

#include <driveprofile/abb_adapter.h>
#include <driveprofile/abb_profibus.h>
#include <driveprofile/dpv1_identification.h>
#include <driveprofile/dpv1_server.h>
#include <driveprofile/pkw.h>

#include "virtual_motor.h"

/** The drive's own parameters, numbered as in the manual's ACS355 example. */
typedef struct {
    int16_t power;       /**< 1.06, in 0.1 %. */
    uint16_t dc_voltage; /**< 1.07, in V. */
    uint16_t ramps[2];   /**< 22.02 up and 22.03 down, in 0.1 s. */
} device_fpba01_values;

/** The drive. Do not copy or move it. */
typedef struct {
    virtual_motor motor;         /**< Set its conditions to disturb the drive. */
    dpf_abb_adapter adapter;     /**< The profiles. */
    dpf_abb_prm prm;             /**< The last good Set_Prm. */
    dpf_axis_config axis_config; /**< The reaction to bus loss that is in force. */
    dpf_axis axis;               /**< Joins motor and adapter. */
    device_fpba01_values values; /**< The firmware's values. */
    dpf_parameters parameters;   /**< Their table. */
    dpf_parameter_source source; /**< What both channels serve. */
    dpf_pkw_server pkw;          /**< The cyclic channel. */
    dpf_dpv1_server dpv1;        /**< The acyclic one. */
    dpf_im im;                   /**< I&M0 to I&M2. */
} device_fpba01;

/** Powers the drive up. */
dpf_result device_fpba01_init(device_fpba01 *self);

/** Takes the user data of Set_Prm. Anything but #DPF_OK is Prm_Fault. */
dpf_result device_fpba01_set_prm(device_fpba01 *self, const dpf_octet *data, size_t length);

/** Takes Chk_Cfg. Anything but #DPF_OK is Cfg_Fault. */
dpf_result device_fpba01_chk_cfg(device_fpba01 *self, const dpf_octet *cfg, size_t length);

/** As dpf_axis_cycle(); the motor then moves for @p elapsed_us. */
dpf_result device_fpba01_cycle(device_fpba01 *self, const dpf_octet *received, size_t length, dpf_octet *reply,
                               size_t size, uint32_t elapsed_us);

/** The PLC has gone to STOP (Global_Control with Clear): the fail-safe mode acts. Pass no telegram while it lasts. */
void device_fpba01_clear(device_fpba01 *self);

/** The stack's watchdog has run out. The drive trips, whatever the fail-safe mode, as with 50.02 set to "fault". */
void device_fpba01_disconnect(device_fpba01 *self);

/** Writes record 47 or 255, as dpf_dpv1_server_write(). */
uint16_t device_fpba01_write(device_fpba01 *self, uint16_t index, const dpf_octet *data, size_t length);

/** Reads one, as dpf_dpv1_server_read(). */
uint16_t device_fpba01_read(device_fpba01 *self, uint16_t index, dpf_octet *data, size_t size, size_t *length);

/** Gives the extended diagnosis, as dpf_abb_diagnosis_encode(). */
dpf_result device_fpba01_diagnosis(const device_fpba01 *self, dpf_octet *data, size_t size, size_t *length);

#endif
