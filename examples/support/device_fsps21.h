/**
 * @file
 * A virtual drive that behaves as one with ABB's FSPS-21: PROFINET in slot 1, PROFIsafe with ABB_PS3 in slot 2. Each
 * function is what one callback of a PROFINET stack would do. They must not interrupt each other.
 *
 * Group 51 has the numbers of abb_adapter.h, not the FSPS-21's, so choose the profile with P930. The virtual motor has
 * no native profile for the transparent ones.
 */
#ifndef DEVICE_FSPS21_H
#define DEVICE_FSPS21_H

#include <driveprofile/abb_adapter.h>
#include <driveprofile/abb_profinet.h>
#include <driveprofile/dpv1_identification.h>
#include <driveprofile/dpv1_server.h>

#include "virtual_sto.h"

/** One submodule's data from the controller. */
typedef struct {
    const dpf_octet *data; /**< NULL if no frame came. */
    size_t length;         /**< Its length. */
    uint16_t iops;         /**< Its provider status. */
} device_fsps21_outputs;

/** The device. Do not copy or move it. */
typedef struct {
    virtual_motor motor;                      /**< Set its conditions to disturb the drive. */
    virtual_sto lines;                        /**< The STO cable. */
    dpf_octet reply[DPF_TELEGRAM_MAX_LENGTH]; /**< Slot 1's inputs: `adapter.base.reply_length` octets. */
    dpf_axis_safety safety;                   /**< Its `link.pdu` is slot 2's inputs. */
    dpf_abb_alarms alarms;                    /**< For dpf_abb_alarms_take(), after each cycle. */
    int32_t power;                            /**< Parameter 01.14; yours to set. */
    int32_t dc_voltage;                       /**< Parameter 01.11; yours to set. */
    int32_t constant_speeds[2];               /**< Parameters 22.26 and 22.27. The virtual motor does not use them. */
    uint16_t refresh;                         /**< Parameter 51.27. It has nothing to do, since settings act at once. */
    dpf_abb_adapter adapter;                  /**< The profiles. */
    dpf_axis axis;                            /**< Private. */
    dpf_axis_safety_config safety_config;     /**< Private. */
    dpf_parameters parameters;                /**< Private. */
    dpf_parameter_source source;              /**< Private. */
    dpf_dpv1_server server;                   /**< Private. */
    dpf_im im;                                /**< Private. */
} device_fsps21;

/** Powers up in STO, with ABB Drives and with @p f_destination as parameter 51.24. It trips after 300 ms of silence. */
bool device_fsps21_init(device_fsps21 *self, uint16_t f_destination);

/** The controller plugs a module into slot 1. @p type is as in 51.20: 3, 4, 6 or 7 for a PPO, 8 for ST1, 9 for ST2. */
dpf_result device_fsps21_plug(device_fsps21 *self, uint16_t type);

/** The controller writes slot 2's F-parameters. @return 0, or the channel diagnosis to report. */
dpf_profisafe_diagnosis device_fsps21_f_parameters(device_fsps21 *self, const dpf_octet *record, size_t length);

/** The controller writes any other record. @return 0 or ErrorCode1. */
uint16_t device_fsps21_write(device_fsps21 *self, uint16_t index, const dpf_octet *data, size_t length);

/** The controller reads a record. @return 0 or ErrorCode1. */
uint16_t device_fsps21_read(device_fsps21 *self, uint16_t index, dpf_octet *data, size_t size, size_t *length);

/** One cycle, with or without a frame. False if the data of either slot was refused. */
bool device_fsps21_cycle(device_fsps21 *self, const device_fsps21_outputs *drive, const device_fsps21_outputs *safe,
                         uint32_t elapsed_us);

/** The connection to slot 1's controller has ended. The drive keeps its last values until the time-out. */
void device_fsps21_abort(device_fsps21 *self);

#endif
