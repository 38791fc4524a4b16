/* What SDO and PDO share: values as little-endian octets, and abort codes. */
#ifndef DRIVEPROFILE_CORE_WIRE_H
#define DRIVEPROFILE_CORE_WIRE_H

#include <driveprofile/octets.h>
#include <driveprofile/sdo.h>

uint32_t dpf_sdo_code_of(dpf_access access);

static inline bool dpf_wire_is_string(const dpf_parameter *row)
{
    return row->type >= (uint_least8_t)DPF_TYPE_STRING;
}

/* The length is that of the row's type. */
static inline uint32_t dpf_wire_get(const dpf_parameter *row, const dpf_octet *from, size_t length)
{
    uint32_t value = 0U;
    for (size_t i = length; i > 0U; i--) {
        value = (value << 8U) | dpf_get_u8(&from[i - 1U]);
    }
    uint32_t sign = (row->type == (uint_least8_t)DPF_TYPE_INT8) ? (uint32_t)0x80U : 0U;
    if (row->type == (uint_least8_t)DPF_TYPE_INT16) {
        sign = 0x8000U;
    }
    return (value ^ sign) - sign;
}

static inline void dpf_wire_put(dpf_octet *to, size_t length, uint32_t value)
{
    uint32_t rest = value;
    for (size_t i = 0U; i < length; i++) {
        dpf_put_u8(&to[i], (uint16_t)rest);
        rest >>= 8U;
    }
}

#endif
