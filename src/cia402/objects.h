/* What the device needs of its objects and process data. */
#ifndef DRIVEPROFILE_SRC_CIA402_OBJECTS_H
#define DRIVEPROFILE_SRC_CIA402_OBJECTS_H

#include <driveprofile/cia402_device.h>

#include "core/pdo.h"

/* 6502h. */
static inline uint32_t dpf_cia402_modes_of(const dpf_cia402_config *config)
{
    return (config->modes != 0U) ? config->modes : UINT32_C(0x3AF);
}

static inline bool dpf_cia402_supports(const dpf_cia402_config *config, int32_t mode)
{
    return (mode >= (int32_t)DPF_CIA402_MODE_PP) && (mode <= (int32_t)DPF_CIA402_MODE_CST) &&
           ((dpf_cia402_modes_of(config) & DPF_CIA402_MODE_BIT(mode)) != 0U);
}

/* Sets up `objects`, `pdo` and the telegram lengths in `base`. The device has its config, and is where it will stay. */
void dpf_cia402_objects_init(dpf_cia402_device *device);

/* Notes a new fault in 603Fh and 1003h. */
void dpf_cia402_record_fault(dpf_cia402_device *device, uint16_t code);

#endif
