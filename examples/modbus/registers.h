/* A virtual ABB drive as holding registers, counted from 1: the control word, REF1 and REF2; the status word, ACT1 and
 * ACT2; and parameter GG.II at 100 x GG + II. */
#ifndef REGISTERS_H
#define REGISTERS_H

#include <driveprofile/abbdrives.h>
#include <driveprofile/parameter.h>

#include "virtual_motor.h"

typedef struct {
    int16_t rpm;              /* 1.01 */
    uint16_t fault;           /* 4.01 */
    uint16_t ramps[2];        /* 23.12 and 23.13, in 0.01 s */
    uint16_t quick_stop_ramp; /* 23.23, in 0.01 s */
    uint16_t bus_timeout;     /* 58.16, in 0.1 s */
} drive_values;

/* Do not copy or move it. */
typedef struct {
    virtual_motor motor;
    dpf_abb_device device;
    dpf_axis axis;
    dpf_axis_config supervision;
    drive_values values;
    dpf_parameters parameters;
    dpf_pzd words; /* The client's side of the telegram. */
} register_drive;

bool register_drive_init(register_drive *drive);

/* Runs one cycle. `heard` tells that a client has spoken, which counts as a telegram with the present words. */
void register_drive_cycle(register_drive *drive, bool heard, uint32_t elapsed_us);

dpf_access register_drive_read(const register_drive *drive, uint32_t number, uint16_t *value);

/* Checks the write, and makes it if `apply` is set. */
dpf_access register_drive_write(register_drive *drive, uint32_t number, uint16_t value, bool apply);

#endif
