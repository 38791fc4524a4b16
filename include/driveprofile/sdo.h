/**
 * @file
 * Objects by index and sub-index, for the SDO server of any CANopen, EtherCAT or POWERLINK stack. The transfer stays
 * with the stack, which calls these with a whole value, little-endian. They work on any #dpf_parameters.
 *
 *     uint32_t abort = dpf_sdo_write(&drive.objects, index, subindex, data, length);
 *
 * An object that has no row for sub-index 0 gets one: its highest sub-index, read only. A row of #DPF_TYPE_STRING or
 * #DPF_TYPE_OCTETS is one value, at the row's own sub-index.
 */
#ifndef DRIVEPROFILE_SDO_H
#define DRIVEPROFILE_SDO_H

#include <driveprofile/parameter.h>

DPF_BEGIN_DECLS

/** @name Results
 * All but the first two are abort codes, to be sent as they are.
 * @{ */
#define DPF_SDO_OK UINT32_C(0) /**< Done. */
/** No abort code, so never send it: a callback has not finished. Hold the answer back, and make the same call again. */
#define DPF_SDO_BUSY          UINT32_C(1)
#define DPF_SDO_NO_MEMORY     UINT32_C(0x05040005) /**< The value does not fit into the room given. */
#define DPF_SDO_WRITE_ONLY    UINT32_C(0x06010001) /**< The object cannot be read. */
#define DPF_SDO_READ_ONLY     UINT32_C(0x06010002) /**< The object cannot be written. */
#define DPF_SDO_NO_OBJECT     UINT32_C(0x06020000) /**< No such index. */
#define DPF_SDO_NOT_MAPPABLE  UINT32_C(0x06040041) /**< Not into a PDO, or not in this way. */
#define DPF_SDO_PDO_TOO_LONG  UINT32_C(0x06040042) /**< Too many entries, objects or octets in a PDO. */
#define DPF_SDO_CONFLICT      UINT32_C(0x06040043) /**< Two mapped objects overlap, or one would be written twice. */
#define DPF_SDO_HARDWARE      UINT32_C(0x06060000) /**< The firmware could not do it. */
#define DPF_SDO_TOO_LONG      UINT32_C(0x06070012) /**< More octets than the object has. */
#define DPF_SDO_TOO_SHORT     UINT32_C(0x06070013) /**< Fewer octets than the object has. */
#define DPF_SDO_NO_SUBINDEX   UINT32_C(0x06090011) /**< No such sub-index. */
#define DPF_SDO_INVALID       UINT32_C(0x06090030) /**< The value means nothing to this object. */
#define DPF_SDO_TOO_HIGH      UINT32_C(0x06090031) /**< The value is over the upper limit. */
#define DPF_SDO_TOO_LOW       UINT32_C(0x06090032) /**< The value is under the lower limit. */
#define DPF_SDO_MAX_BELOW_MIN UINT32_C(0x06090036) /**< It would put a maximum below its minimum. */
#define DPF_SDO_GENERAL       UINT32_C(0x08000000) /**< A bad argument, or a vendor's error. */
#define DPF_SDO_CANNOT_STORE  UINT32_C(0x08000020) /**< A wrong signature, or nowhere to save. */
#define DPF_SDO_LOCAL_CONTROL UINT32_C(0x08000021) /**< The bus has no right to change it. */
#define DPF_SDO_STATE         UINT32_C(0x08000022) /**< Not in the drive's present state. */
#define DPF_SDO_NO_DATA       UINT32_C(0x08000024) /**< There is no value at present. */
/** @} */

/**
 * Reads a value into @p to, which has @p room octets. A string ends before its first zero.
 * @return A `DPF_SDO_` result. Only #DPF_SDO_OK sets @p length.
 */
uint32_t dpf_sdo_read(const dpf_parameters *parameters, uint16_t index, uint16_t subindex, dpf_octet *to, size_t room,
                      size_t *length);

/**
 * Writes a value. @p length must be the object's, but a string may be shorter, and is then padded with zeros. A value
 * that fails a check changes nothing.
 * @return A `DPF_SDO_` result.
 */
uint32_t dpf_sdo_write(const dpf_parameters *parameters, uint16_t index, uint16_t subindex, const dpf_octet *from,
                       size_t length);

/**
 * The octets that an object can hold: to size a buffer, or for an expedited download that states no length.
 * @return A `DPF_SDO_` result. Only #DPF_SDO_OK sets @p size.
 */
uint32_t dpf_sdo_size(const dpf_parameters *parameters, uint16_t index, uint16_t subindex, size_t *size);

/** A short English text for a result, or for an abort code from another device. Never NULL. */
const char *dpf_sdo_text(uint32_t code);

DPF_END_DECLS
#endif
