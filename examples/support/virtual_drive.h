/**
 * @file
 * A PROFIdrive drive at the far end of a bus, for the examples that play the PLC.
 */
#ifndef VIRTUAL_DRIVE_H
#define VIRTUAL_DRIVE_H

#include <driveprofile/profidrive.h>

#include "virtual_motor.h"

/** A drive with standard telegram 1. Do not copy or move it. */
typedef struct {
    virtual_motor motor;          /**< Set its conditions to disturb the drive. */
    dpf_profidrive_device device; /**< The profile. */
    dpf_axis axis;                /**< Joins the two. */
} virtual_drive;

/** Powers the drive up. */
dpf_result virtual_drive_init(virtual_drive *drive);

/** Sends one telegram, lets @p elapsed_us pass, and returns the status word. */
uint16_t virtual_drive_exchange(virtual_drive *drive, uint16_t control, int16_t reference, uint32_t elapsed_us);

#endif
