#include <driveprofile/cia402_objects.h>

#include "core/pdo.h"

static uint32_t may_map(const dpf_cia402_device *device, dpf_direction direction)
{
    if ((device == NULL) || (device->objects.table == NULL) || ((uint32_t)direction > (uint32_t)DPF_ACTUALS)) {
        return DPF_SDO_GENERAL;
    }
    const dpf_cia402_state state = device->power.machine.state;
    const bool powered = (state == DPF_CIA402_OPERATION_ENABLED) || (state == DPF_CIA402_QUICK_STOP_ACTIVE) ||
                         (state == DPF_CIA402_FAULT_REACTION_ACTIVE);
    return powered ? DPF_SDO_STATE : DPF_SDO_OK;
}

/* At most one of the two lists is given. */
static uint32_t map(dpf_cia402_device *device, dpf_direction direction, const uint32_t *canopen,
                    const uint64_t *powerlink, size_t count)
{
    uint32_t code = may_map(device, direction);
    if (code == DPF_SDO_OK) {
        code = dpf_pdo_map(&device->pdo[direction], &device->objects, direction, canopen, powerlink, count);
        device->base.receive_length = device->pdo[DPF_SETPOINTS].length;
        device->base.reply_length = device->pdo[DPF_ACTUALS].length;
    }
    return code;
}

uint32_t dpf_cia402_map_canopen(dpf_cia402_device *device, dpf_direction direction, const uint32_t *entries,
                                size_t count)
{
    return map(device, direction, entries, NULL, count);
}

uint32_t dpf_cia402_map_powerlink(dpf_cia402_device *device, dpf_direction direction, const uint64_t *entries,
                                  size_t count)
{
    return map(device, direction, NULL, entries, count);
}
