/**
 * @file
 * A safety PLC, a cable, and the safety side of a virtual drive, with ABB_PS3 and an F_WD_Time of 50 ms.
 */
#ifndef VIRTUAL_SAFETY_H
#define VIRTUAL_SAFETY_H

#include <driveprofile/profisafe_host.h>

#include "virtual_sto.h"

/** Both ends. Do not copy or move it. */
typedef struct {
    dpf_safety_request request;    /**< Set it: what the PLC asks for. */
    bool operator_acknowledge;     /**< Set it: the PLC's button for reintegration. */
    bool unplugged;                /**< Set it: no PDU passes, either way. */
    dpf_axis_safety_inputs inputs; /**< Set its `acknowledge` and `failure`. */
    dpf_safety_status status;      /**< What the PLC reads, unless `plc.fail_safe`. */
    dpf_f_host_outputs plc;        /**< The PLC's view of the link. */
    dpf_axis_safety drive;         /**< Attach its `service` to the motor's axis. */
    virtual_sto lines;             /**< The drive's STO lines. */
    dpf_axis_safety_config config; /**< Private. */
    dpf_f_host_config host_config; /**< Private. */
    dpf_f_host host;               /**< Private. */
} virtual_safety;

/** Powers both ends up, and hands the drive its F-parameters. @p functions may be NULL. */
bool virtual_safety_init(virtual_safety *cell, virtual_motor *motor, const dpf_safety_config *functions);

/** Runs one cycle of the PLC and one of the drive's safety side. False if a call was refused. */
bool virtual_safety_cycle(virtual_safety *cell, uint32_t elapsed_us);

#endif
