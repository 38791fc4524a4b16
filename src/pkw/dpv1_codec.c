/* Formats, and the parser. */
#include <driveprofile/dpv1.h>
#include <driveprofile/octets.h>
#include <driveprofile/parameter_channel.h>

#include "core/arithmetic.h"

#define ID_SEW            0x40U
#define ID_DANFOSS_STORE  0x42U
#define ID_DANFOSS_READ   0x51U
#define ID_DANFOSS_WRITE  0x52U
#define FORMAT_N2         0x71U
#define FORMAT_N4         0x72U
#define FORMAT_X4         0x7CU
#define BLOCK_HEAD_LENGTH 2U

/* STÖBER's refused write: identifier 82h, one parameter, one double word, of which only the high word is sent. */
#define HALF_VALUE_LENGTH 8U
#define HALF_VALUE_BLOCK  0x4301U

size_t dpf_dpv1_format_length(uint16_t format)
{
    static const uint_least8_t typed[] = {0U, 1U, 1U, 2U, 4U, 1U, 2U, 4U, 4U, 1U, 1U, 0U, 0U, 0U, 0U, 8U};
    static const uint_least8_t untyped[] = {8U, 8U, 0U, 0U, 0U, 0U, 0U, 0U, 0U, 0U, 1U, 2U, 4U, 2U};
    /*                                         N2  N4  V2  L2  R2  T2  T4  D2  E2  C4  X2  X4 */
    static const uint_least8_t normalised[] = {2U, 4U, 2U, 2U, 2U, 2U, 4U, 2U, 2U, 4U, 2U, 4U};
    if (format <= DPF_DPV1_FORMAT_FLOAT64) {
        return typed[format];
    }
    if ((format >= DPF_DPV1_FORMAT_INT64) && (format <= DPF_DPV1_FORMAT_ERROR)) {
        return untyped[format - DPF_DPV1_FORMAT_INT64];
    }
    return ((format >= FORMAT_N2) && (format <= FORMAT_X4)) ? normalised[format - FORMAT_N2] : 0U;
}

bool dpf_dpv1_format_signed(uint16_t format)
{
    /* The last four normalised types are E2, C4, X2 and X4. */
    return ((format >= (uint16_t)DPF_TYPE_INT8) && (format <= (uint16_t)DPF_TYPE_INT32)) ||
           (format == DPF_DPV1_FORMAT_INT64) || (format == FORMAT_N2) || (format == FORMAT_N4) ||
           ((format > (FORMAT_X4 - 4U)) && (format <= FORMAT_X4));
}

static size_t block_length(const dpf_octet *block)
{
    const size_t data = dpf_dpv1_format_length(dpf_get_u8(block)) * dpf_get_u8(&block[1]);
    return BLOCK_HEAD_LENGTH + data + (data & 1U);
}

static dpf_dpv1_cause check_block(dpf_dpv1_reader *reader, const dpf_octet *block, size_t room, bool response)
{
    if (room < BLOCK_HEAD_LENGTH) {
        return DPF_DPV1_TRUNCATED;
    }
    const uint16_t format = dpf_get_u8(block);
    const uint16_t count = dpf_get_u8(&block[1]);
    bool allowed = dpf_dpv1_format_length(format) != 0U;
    bool counted = true;
    if (format == DPF_DPV1_FORMAT_ZERO) {
        allowed = response && !dpf_any(reader->header.id, DPF_DPV1_READ);
        counted = count == 0U;
    } else if (format == DPF_DPV1_FORMAT_ERROR) {
        allowed = dpf_any(reader->header.id, DPF_DPV1_NEGATIVE);
        counted = (count == 1U) || (count == 2U);
        reader->error_format = format;
    } else {
        if ((format == DPF_DPV1_FORMAT_DOUBLE_WORD) && (count != 0U) && (reader->error_format == 0U)) {
            reader->error_format = format;
        }
    }
    if (!allowed) {
        return DPF_DPV1_BAD_FORMAT;
    }
    if (!counted) {
        reader->octet++;
        return DPF_DPV1_BAD_COUNT;
    }
    return (block_length(block) > room) ? DPF_DPV1_TRUNCATED : DPF_DPV1_OK;
}

static dpf_dpv1_cause check_blocks(dpf_dpv1_reader *reader, const dpf_octet *message, size_t length, bool response)
{
    reader->block = &message[reader->octet];
    for (uint16_t i = 0U; i < reader->header.count; i++) {
        const dpf_octet *block = &message[reader->octet];
        const dpf_dpv1_cause cause = check_block(reader, block, length - reader->octet, response);
        if (cause != DPF_DPV1_OK) {
            return cause;
        }
        reader->octet += block_length(block);
    }
    if (!dpf_any(reader->header.id, DPF_DPV1_NEGATIVE)) {
        reader->error_format = 0U;
    } else if (reader->error_format == 0U) {
        reader->octet = 1U;
        return DPF_DPV1_NO_ERROR;
    } else {
        /* The error format stands. */
    }
    return DPF_DPV1_OK;
}

static bool id_is_known(uint16_t id, bool response)
{
    if (response && dpf_any(id, DPF_DPV1_NEGATIVE)) {
        /* A drive mirrors even an identifier that it does not know, to refuse it. */
        return true;
    }
    return (id == DPF_DPV1_READ) || (id == DPF_DPV1_WRITE) || (id == ID_SEW) || (id == ID_DANFOSS_STORE) ||
           (id == ID_DANFOSS_READ) || (id == ID_DANFOSS_WRITE);
}

static bool has_blocks(uint16_t id, bool response, bool more_octets)
{
    /* These two do not tell a read from a write. */
    if ((id == ID_SEW) || (id == DPF_DPV1_NEGATIVE)) {
        return more_octets;
    }
    return dpf_any(id, response ? (DPF_DPV1_READ | DPF_DPV1_NEGATIVE) : DPF_DPV1_WRITE);
}

static dpf_dpv1_cause check(dpf_dpv1_reader *reader, const dpf_octet *message, size_t length, bool response)
{
    dpf_dpv1_header *header = &reader->header;
    if (length < DPF_DPV1_HEADER_LENGTH) {
        return DPF_DPV1_TRUNCATED;
    }
    header->reference = dpf_get_u8(message);
    header->id = dpf_get_u8(&message[1]);
    header->object = dpf_get_u8(&message[2]);
    header->count = dpf_get_u8(&message[3]);
    if (!id_is_known(header->id, response)) {
        reader->octet = 1U;
        return DPF_DPV1_BAD_ID;
    }
    if (header->count == 0U) {
        reader->octet = 3U;
        return DPF_DPV1_BAD_COUNT;
    }
    reader->octet = DPF_DPV1_HEADER_LENGTH;
    if (!response) {
        reader->address = &message[DPF_DPV1_HEADER_LENGTH];
        reader->octet += (size_t)header->count * DPF_DPV1_ADDRESS_LENGTH;
    }
    if (reader->octet > length) {
        return DPF_DPV1_TRUNCATED;
    }
    if ((length == HALF_VALUE_LENGTH) && (header->id == (DPF_DPV1_NEGATIVE | DPF_DPV1_WRITE)) &&
        (header->count == 1U) && (dpf_get_be16(&message[DPF_DPV1_HEADER_LENGTH]) == HALF_VALUE_BLOCK)) {
        reader->block = &message[DPF_DPV1_HEADER_LENGTH];
        reader->error_format = DPF_DPV1_FORMAT_DOUBLE_WORD;
        reader->half_value = true;
        return DPF_DPV1_OK;
    }
    if (has_blocks(header->id, response, reader->octet < length)) {
        const dpf_dpv1_cause cause = check_blocks(reader, message, length, response);
        if (cause != DPF_DPV1_OK) {
            return cause;
        }
    }
    return (reader->octet < length) ? DPF_DPV1_TRAILING : DPF_DPV1_OK;
}

static dpf_dpv1_cause parse(dpf_dpv1_reader *reader, const dpf_octet *message, size_t length, bool response)
{
    if (reader == NULL) {
        return DPF_DPV1_BAD_ARGUMENT;
    }
    *reader = (dpf_dpv1_reader){.left = 0U};
    const dpf_dpv1_cause cause = (message != NULL) ? check(reader, message, length, response) : DPF_DPV1_BAD_ARGUMENT;
    if (cause == DPF_DPV1_OK) {
        reader->left = reader->header.count;
    }
    if (cause == DPF_DPV1_TRUNCATED) {
        reader->octet = length;
    }
    return cause;
}

dpf_dpv1_cause dpf_dpv1_parse_request(dpf_dpv1_reader *reader, const dpf_octet *message, size_t length)
{
    return parse(reader, message, length, false);
}

dpf_dpv1_cause dpf_dpv1_parse_response(dpf_dpv1_reader *reader, const dpf_octet *message, size_t length)
{
    return parse(reader, message, length, true);
}

bool dpf_dpv1_next(dpf_dpv1_reader *reader, dpf_dpv1_item *item)
{
    if (reader->left == 0U) {
        return false;
    }
    const dpf_octet *address = reader->address;
    const dpf_octet *block = reader->block;
    reader->left--;
    *item = (dpf_dpv1_item){.failed = false};
    if (address != NULL) {
        item->address.attribute = dpf_get_u8(address);
        item->address.elements = dpf_get_u8(&address[1]);
        item->address.number = dpf_get_be16(&address[2]);
        item->address.subindex = dpf_get_be16(&address[4]);
        reader->address = &address[DPF_DPV1_ADDRESS_LENGTH];
    }
    if (block != NULL) {
        item->format = dpf_get_u8(block);
        item->count = dpf_get_u8(&block[1]);
        item->data = &block[BLOCK_HEAD_LENGTH];
        item->failed = (item->format == reader->error_format) && (item->count != 0U);
        item->error = item->failed ? dpf_get_be16(item->data) : 0U;
        if (reader->half_value) {
            item->count = 0U;
        } else {
            reader->block = &block[block_length(block)];
        }
    } else {
        item->failed = reader->header.id == DPF_DPV1_NEGATIVE;
        item->error = dpf_bits_if(item->failed, DPF_PARAMETER_ERROR_SERVICE);
    }
    return true;
}

uint64_t dpf_dpv1_value64(const dpf_dpv1_item *item, size_t index)
{
    if (index >= item->count) {
        return 0U;
    }
    const size_t width = dpf_dpv1_format_length(item->format);
    const dpf_octet *from = &item->data[index * width];
    uint64_t value = (dpf_dpv1_format_signed(item->format) && (dpf_get_u8(from) >= 0x80U)) ? UINT64_MAX : 0U;
    for (size_t i = 0U; i < width; i++) {
        value = (value << 8U) | dpf_get_u8(&from[i]);
    }
    return value;
}

uint32_t dpf_dpv1_value(const dpf_dpv1_item *item, size_t index)
{
    return (uint32_t)dpf_dpv1_value64(item, index);
}
