/* Builds requests and responses. */
#include <driveprofile/dpv1.h>
#include <driveprofile/octets.h>
#include <driveprofile/parameter.h>

#include "core/arithmetic.h"

/* Records the first failure, and tells whether all is still well. */
static bool require(dpf_dpv1_writer *writer, bool condition, dpf_dpv1_cause cause)
{
    if (!condition && (writer->cause == DPF_DPV1_OK)) {
        writer->cause = cause;
    }
    return writer->cause == DPF_DPV1_OK;
}

/* Every part starts with two single octets. Gives NULL after any failure. */
static dpf_octet *claim(dpf_dpv1_writer *writer, size_t length, uint16_t first, uint16_t second)
{
    if (!require(writer, length <= (writer->capacity - writer->length), DPF_DPV1_NO_SPACE)) {
        return NULL;
    }
    dpf_octet *part = &writer->buffer[writer->length];
    writer->length += length;
    dpf_put_u8(&part[length - 1U], 0U);
    dpf_put_u8(part, first);
    dpf_put_u8(&part[1], second);
    return part;
}

static void begin(dpf_dpv1_writer *writer, dpf_octet *buffer, size_t capacity, const dpf_dpv1_header *header,
                  bool response)
{
    if (writer == NULL) {
        return;
    }
    *writer = (dpf_dpv1_writer){.capacity = capacity, .response = response};
    writer->buffer = buffer;
    if ((buffer == NULL) || (header == NULL)) {
        writer->cause = DPF_DPV1_BAD_ARGUMENT;
        return;
    }
    const uint16_t id = header->id;
    (void)require(writer, (header->reference | id | header->object | header->count) <= 0xFFU, DPF_DPV1_BAD_VALUE);
    (void)require(writer, (id == DPF_DPV1_READ) || (id == DPF_DPV1_WRITE) || (response && (id >= DPF_DPV1_NEGATIVE)),
                  DPF_DPV1_BAD_ID);
    (void)require(writer, header->count != 0U, DPF_DPV1_BAD_COUNT);
    writer->id = id;
    writer->addresses = response ? 0U : header->count;
    writer->blocks = (response || (id == DPF_DPV1_WRITE)) ? header->count : 0U;
    dpf_octet *part = claim(writer, DPF_DPV1_HEADER_LENGTH, header->reference, id);
    if (part != NULL) {
        dpf_put_u8(&part[2], header->object);
        dpf_put_u8(&part[3], header->count);
    }
}

void dpf_dpv1_begin_request(dpf_dpv1_writer *writer, dpf_octet *buffer, size_t capacity, const dpf_dpv1_header *header)
{
    begin(writer, buffer, capacity, header, false);
}

void dpf_dpv1_begin_response(dpf_dpv1_writer *writer, dpf_octet *buffer, size_t capacity, const dpf_dpv1_header *header)
{
    begin(writer, buffer, capacity, header, true);
}

void dpf_dpv1_add_address(dpf_dpv1_writer *writer, const dpf_dpv1_address *address)
{
    const uint16_t attribute = address->attribute;
    const bool known =
        (attribute == DPF_DPV1_VALUE) || (attribute == DPF_DPV1_DESCRIPTION) || (attribute == DPF_DPV1_TEXT);
    (void)require(writer, writer->addresses != 0U, DPF_DPV1_BAD_ORDER);
    (void)require(writer, known && (address->elements <= DPF_DPV1_MAX_ELEMENTS), DPF_DPV1_BAD_VALUE);
    dpf_octet *part = claim(writer, DPF_DPV1_ADDRESS_LENGTH, attribute, address->elements);
    if (part != NULL) {
        dpf_put_be16(&part[2], address->number);
        dpf_put_be16(&part[4], address->subindex);
        writer->addresses--;
    }
}

/* A description or a text has many octets to an element, and a string may be addressed as a whole. */
static bool suits_address(const dpf_dpv1_writer *writer, uint16_t format, uint16_t count)
{
    const size_t item = (size_t)dpf_get_u8(&writer->buffer[3]) - writer->blocks;
    const dpf_octet *address = &writer->buffer[DPF_DPV1_HEADER_LENGTH + (item * DPF_DPV1_ADDRESS_LENGTH)];
    const uint32_t elements = dpf_or_default(dpf_get_u8(&address[1]), 1U);
    const bool string = (format == (uint16_t)DPF_TYPE_STRING) || (format == (uint16_t)DPF_TYPE_OCTETS);
    return (count == elements) || (dpf_get_u8(address) != DPF_DPV1_VALUE) || (string && (elements == 1U));
}

void dpf_dpv1_add_block(dpf_dpv1_writer *writer, uint16_t format, uint16_t count)
{
    const size_t width = dpf_dpv1_format_length(format);
    const size_t data = width * count;
    if (!require(writer, ((writer->addresses | writer->values) == 0U) && (writer->blocks != 0U), DPF_DPV1_BAD_ORDER)) {
        return;
    }
    const bool zero = format == DPF_DPV1_FORMAT_ZERO;
    const bool outcome = zero || (format == DPF_DPV1_FORMAT_ERROR);
    const bool takes_values = !writer->response || (writer->id != DPF_DPV1_WRITE);
    (void)require(writer, outcome ? writer->response : (takes_values && (width != 0U)), DPF_DPV1_BAD_FORMAT);
    (void)require(writer,
                  (count <= (zero ? 0U : DPF_DPV1_MAX_ELEMENTS)) &&
                      (writer->response || suits_address(writer, format, count)),
                  DPF_DPV1_BAD_COUNT);
    writer->value_at = writer->length + 2U;
    if (claim(writer, 2U + data + (data & 1U), format, count) != NULL) {
        writer->blocks--;
        writer->values = count;
        writer->format = format;
        writer->id |= dpf_bits_if(format == DPF_DPV1_FORMAT_ERROR, DPF_DPV1_NEGATIVE);
    }
}

static bool is_untyped(uint16_t format)
{
    return (format >= DPF_DPV1_FORMAT_BYTE) && (format <= DPF_DPV1_FORMAT_DOUBLE_WORD);
}

void dpf_dpv1_add_value64(dpf_dpv1_writer *writer, uint64_t value)
{
    if (!require(writer, writer->values != 0U, DPF_DPV1_BAD_ORDER)) {
        return;
    }
    const size_t width = dpf_dpv1_format_length(writer->format);
    dpf_octet *to = &writer->buffer[writer->value_at];
    uint64_t rest = value;
    for (size_t i = width; i > 0U; i--) {
        dpf_put_u8(&to[i - 1U], (uint16_t)rest);
        rest >>= 8U;
    }
    /* A value fits if it reads back the same. Formats 2, 3 and 4 are the signed twins of 41h, 42h and 43h. */
    dpf_dpv1_item item = {.format = writer->format, .count = 1U, .data = to};
    if (is_untyped(item.format) && (rest != 0U)) {
        item.format = (uint16_t)((item.format - DPF_DPV1_FORMAT_BYTE) + (uint16_t)DPF_TYPE_INT8);
    }
    (void)require(writer, dpf_dpv1_value64(&item, 0U) == value, DPF_DPV1_BAD_VALUE);
    writer->value_at += width;
    writer->values--;
}

void dpf_dpv1_add_value(dpf_dpv1_writer *writer, uint32_t value)
{
    const bool extend = dpf_dpv1_format_signed(writer->format) || is_untyped(writer->format);
    dpf_dpv1_add_value64(writer, extend ? (uint64_t)(int64_t)dpf_signed32(value) : value);
}

void dpf_dpv1_add_error(dpf_dpv1_writer *writer, uint16_t error, const uint16_t *subindex)
{
    dpf_dpv1_add_block(writer, DPF_DPV1_FORMAT_ERROR, (subindex != NULL) ? 2U : 1U);
    dpf_dpv1_add_value(writer, error);
    if (subindex != NULL) {
        dpf_dpv1_add_value(writer, *subindex);
    }
}

dpf_dpv1_cause dpf_dpv1_finish(dpf_dpv1_writer *writer, size_t *length)
{
    if ((writer == NULL) || (length == NULL)) {
        return DPF_DPV1_BAD_ARGUMENT;
    }
    if (writer->response && (writer->id == DPF_DPV1_WRITE)) {
        writer->length = DPF_DPV1_HEADER_LENGTH;
        writer->blocks = 0U;
    }
    (void)require(writer, writer->buffer != NULL, DPF_DPV1_BAD_ARGUMENT);
    (void)require(writer, (writer->addresses | writer->blocks | writer->values) == 0U, DPF_DPV1_BAD_ORDER);
    if ((writer->cause == DPF_DPV1_OK) && writer->response) {
        dpf_dpv1_reader reader;
        dpf_put_u8(&writer->buffer[1], writer->id);
        writer->cause = dpf_dpv1_parse_response(&reader, writer->buffer, writer->length);
    }
    *length = (writer->cause == DPF_DPV1_OK) ? writer->length : 0U;
    return writer->cause;
}
