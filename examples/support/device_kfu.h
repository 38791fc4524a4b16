/**
 * @file
 * A Küenle KFU with its PROFINET module, as a bus stack would call it. The calls must not interrupt each other.
 * As on a new KFU, P412 is 44: write 1 to it to run the drive from the bus.
 */
#ifndef DEVICE_KFU_H
#define DEVICE_KFU_H

#include <driveprofile/kfu.h>
#include <driveprofile/kfu_process_data.h>
#include <driveprofile/pkw.h>

#include "virtual_motor.h"

/** Two parameters that stand for the firmware's own. They are only stored. */
typedef struct {
    int32_t fixed_frequency[DPF_KFU_DATA_SETS]; /**< P480, in 0.01 Hz. */
    uint16_t switching_frequency;               /**< P400, as a code from 1 to 8. */
} device_kfu_settings;

/** The drive. Do not copy or move it. */
typedef struct {
    virtual_motor motor;                   /**< Set its conditions to disturb the drive. */
    dpf_kfu_device drive;                  /**< The profile. */
    dpf_axis axis;                         /**< Joins the two. */
    dpf_kfu_mapping_config mapping_config; /**< The firmware's sources. */
    dpf_kfu_mapping mapping;               /**< PZD 3 to 12. */
    device_kfu_settings settings;          /**< The firmware's values. */
    dpf_parameters parameters;             /**< Their table. */
    dpf_parameter_source source;           /**< What both channels serve. */
    dpf_pkw_server pkw;                    /**< The cyclic channel. */
    dpf_kfu_records records;               /**< The acyclic one. */
} device_kfu;

/** Powers the drive up. */
dpf_result device_kfu_init(device_kfu *self);

/** Takes the objects that a controller expects from slot 1 on. Refuse the connection unless it is #DPF_OK. */
dpf_result device_kfu_connect(device_kfu *self, const dpf_kfu_object *slots, size_t count);

/** The connection has ended. */
void device_kfu_disconnect(device_kfu *self);

/** As dpf_axis_cycle(); the motor then moves for @p elapsed_us. */
dpf_result device_kfu_cycle(device_kfu *self, const dpf_octet *received, size_t length, dpf_octet *reply, size_t size,
                            uint32_t elapsed_us);

/** Reads a record of slot 0, subslot 1, as dpf_kfu_records_read(). */
dpf_access device_kfu_read(const device_kfu *self, uint16_t index, dpf_octet *data, size_t size, size_t *length);

/** Writes one, as dpf_kfu_records_write(). */
dpf_access device_kfu_write(device_kfu *self, uint16_t index, const dpf_octet *data, size_t length);

/** The error type of the diagnosis that should stand now, or 0. The stack sends an alarm when it changes. */
uint16_t device_kfu_alarm(const device_kfu *self);

#endif
