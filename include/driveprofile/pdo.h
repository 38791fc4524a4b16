/**
 * @file
 * PDO mapping: which objects travel in the process data, and where. It works on any #dpf_parameters. For a
 * #dpf_cia402_device, map through cia402_objects.h, which also keeps the telegram lengths.
 *
 * A mapping is checked once, and the cycle looks nothing up. Values are little-endian, start on an octet, and have
 * exactly their type's length (8 bits for a boolean). The mapping objects themselves (1600h, 1A00h) stay with the
 * stack. Where it has several PDOs in one direction, join their entries, and their data, in the same order.
 */
#ifndef DRIVEPROFILE_PDO_H
#define DRIVEPROFILE_PDO_H

#include <driveprofile/device.h>
#include <driveprofile/sdo.h>

DPF_BEGIN_DECLS

#define DPF_PDO_MAX_OBJECTS 16U   /**< Objects in one direction. */
#define DPF_PDO_MAX_ENTRIES 254U  /**< Entries in one direction, padding included. */
#define DPF_PDO_MAX_LENGTH  1490U /**< Octets in one direction: the payload of a POWERLINK frame. */

/** One mapped object. */
typedef struct {
    dpf_parameter_ref ref; /**< The object. */
    void *storage;         /**< Private. */
    uint16_t offset;       /**< Its first octet in the process data. */
    uint16_t length;       /**< Its octets. */
} dpf_pdo_entry;

/** The mapping of one direction. Zeroed, it is empty. Read only. */
typedef struct {
    dpf_pdo_entry entries[DPF_PDO_MAX_OBJECTS]; /**< The objects, without the padding. */
    uint16_t count;                             /**< Their number. */
    uint16_t length;                            /**< Octets of process data, gaps and padding included. */
    uint16_t filled;                            /**< Private. */
} dpf_pdo;

/**
 * Replaces a mapping with CANopen or EtherCAT entries, which lie back to back: bits 31-16 index, 15-8 sub-index, 7-0
 * length in bits. Index 0 is padding of any length, and 1 to 7 are dummies with the length of that #dpf_type.
 *
 * An object needs #DPF_PARAMETER_CYCLIC. In #DPF_SETPOINTS it must be writable, and may appear only once; in
 * #DPF_ACTUALS it must be readable. Strings cannot be mapped. @p entries may be NULL if @p count is 0.
 *
 * @return 0, or an abort code of sdo.h; the old mapping then stays.
 */
uint32_t dpf_pdo_map_canopen(dpf_pdo *pdo, const dpf_parameters *parameters, dpf_direction direction,
                             const uint32_t *entries, size_t count);

/**
 * The same with POWERLINK entries: bits 0-15 index, 16-23 sub-index, 32-47 offset in bits, 48-63 length in bits. They
 * may come in any order and leave gaps, but not overlap. An entry that is 0 is skipped.
 */
uint32_t dpf_pdo_map_powerlink(dpf_pdo *pdo, const dpf_parameters *parameters, dpf_direction direction,
                               const uint64_t *entries, size_t count);

/**
 * Writes received process data to its objects, for firmware that uses no #dpf_axis. A value that its object refuses
 * leaves the old one, and keeps no other from being written. Octets past dpf_pdo::length are ignored.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_LENGTH if there are too few.
 */
dpf_result dpf_pdo_decode(const dpf_pdo *pdo, const dpf_octet *from, size_t length);

/**
 * Writes dpf_pdo::length octets of process data. Gaps, and objects that have no value at present, are zero.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_SPACE.
 */
dpf_result dpf_pdo_encode(const dpf_pdo *pdo, dpf_octet *to, size_t room);

DPF_END_DECLS
#endif
