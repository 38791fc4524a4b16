/**
 * @file
 * Integers in messages, whatever the processor's byte order and alignment. PROFIBUS and PROFINET are big-endian;
 * CANopen, EtherCAT and POWERLINK are little-endian. The caller has checked that the octets exist.
 */
#ifndef DRIVEPROFILE_OCTETS_H
#define DRIVEPROFILE_OCTETS_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

/** Reads one octet. */
static inline uint16_t dpf_get_u8(const dpf_octet *from)
{
    return (uint16_t)(from[0] & 0xFFU);
}

/** Writes the low 8 bits of @p value. */
static inline void dpf_put_u8(dpf_octet *to, uint16_t value)
{
    const uint16_t low = value & 0xFFU;
    to[0] = (dpf_octet)low;
}

/** Reads two octets, the high one first. */
static inline uint16_t dpf_get_be16(const dpf_octet *from)
{
    return (uint16_t)((uint16_t)(dpf_get_u8(from) << 8U) | dpf_get_u8(&from[1]));
}

/** Reads two octets, the low one first. */
static inline uint16_t dpf_get_le16(const dpf_octet *from)
{
    return (uint16_t)((uint16_t)(dpf_get_u8(&from[1]) << 8U) | dpf_get_u8(from));
}

/** Reads four octets, the highest first. */
static inline uint32_t dpf_get_be32(const dpf_octet *from)
{
    return ((uint32_t)dpf_get_be16(from) << 16U) | dpf_get_be16(&from[2]);
}

/** Reads four octets, the lowest first. */
static inline uint32_t dpf_get_le32(const dpf_octet *from)
{
    return ((uint32_t)dpf_get_le16(&from[2]) << 16U) | dpf_get_le16(from);
}

/** Writes two octets, the high one first. */
static inline void dpf_put_be16(dpf_octet *to, uint16_t value)
{
    dpf_put_u8(to, (uint16_t)(value >> 8U));
    dpf_put_u8(&to[1], value);
}

/** Writes two octets, the low one first. */
static inline void dpf_put_le16(dpf_octet *to, uint16_t value)
{
    dpf_put_u8(to, value);
    dpf_put_u8(&to[1], (uint16_t)(value >> 8U));
}

/** Writes four octets, the highest first. */
static inline void dpf_put_be32(dpf_octet *to, uint32_t value)
{
    dpf_put_be16(to, (uint16_t)(value >> 16U));
    dpf_put_be16(&to[2], (uint16_t)value);
}

/** Writes four octets, the lowest first. */
static inline void dpf_put_le32(dpf_octet *to, uint32_t value)
{
    dpf_put_le16(to, (uint16_t)value);
    dpf_put_le16(&to[2], (uint16_t)(value >> 16U));
}

/** Takes a word as two's complement. A cast would be implementation-defined. */
static inline int16_t dpf_signed16(uint16_t word)
{
    return (int16_t)((word < 0x8000U) ? (int32_t)word : ((int32_t)word - INT32_C(0x10000)));
}

/** Takes a double word as two's complement. */
static inline int32_t dpf_signed32(uint32_t word)
{
    const uint32_t inverse = ~word;
    return (word <= (uint32_t)INT32_MAX) ? (int32_t)word : (-(int32_t)inverse - 1);
}

DPF_END_DECLS
#endif
