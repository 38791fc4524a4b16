/**
 * @file
 * The object dictionary of a #dpf_cia402_device. Hand `&device->objects` to the functions of sdo.h, and map the
 * process data with those below. None of these calls may interrupt the cycle, or be interrupted by it.
 *
 * It has the objects of cia402_values.h, then those of dpf_cia402_config::parameters, and these:
 *
 * | Index | Object |
 * |---|---|
 * | 1001h | The error register. Bit 0: a fault is latched. By its code, bit 1: 2xxxh; 2: 3xxxh; 3: 4xxxh; ... |
 * | | ...4: 75xxh, 81xxh, 82xxh; 5: 83xxh to 8Fxxh; 7: FFxxh, and xx80h to xxFFh. |
 * | 1003h | The error history, 32 bits each, the newest first. Writing 0 to sub-index 0 clears it. |
 * | 1010h, 1011h | Store and restore, by #dpf_cia402_store_area. They read 1 if the config has the callback. |
 * | 6502h | The modes that 6060h accepts, besides 0. |
 *
 * @warning Only the last control word before a cycle counts. If 6040h is mapped, the next PDO overwrites a stop that
 * came by SDO.
 *
 * The other communication objects (1000h, 1018h, the PDO objects) belong to the stack.
 */
#ifndef DRIVEPROFILE_CIA402_OBJECTS_H
#define DRIVEPROFILE_CIA402_OBJECTS_H

#include <driveprofile/cia402_device.h>

DPF_BEGIN_DECLS

#define DPF_CIA402_SIGNATURE_SAVE UINT32_C(0x65766173) /**< "save", to be written to 1010h. */
#define DPF_CIA402_SIGNATURE_LOAD UINT32_C(0x64616F6C) /**< "load", to be written to 1011h. */

/**
 * Maps one direction as dpf_pdo_map_canopen() does, and sets its telegram length in dpf_cia402_device::base.
 *
 * @warning A set-point that is no longer mapped keeps its last value, the control word included.
 * @return 0 or an abort code, which changes nothing. It is #DPF_SDO_STATE while the motor may be powered: in operation
 *         enabled, quick stop active and fault reaction active.
 */
uint32_t dpf_cia402_map_canopen(dpf_cia402_device *device, dpf_direction direction, const uint32_t *entries,
                                size_t count);

/** The same with the entries of dpf_pdo_map_powerlink(). */
uint32_t dpf_cia402_map_powerlink(dpf_cia402_device *device, dpf_direction direction, const uint64_t *entries,
                                  size_t count);

DPF_END_DECLS
#endif
