#include "pkw/data_sets.h"

#include <driveprofile/octets.h>

#define NUMBER_MASK    0x07FFU
#define DATA_SET_SHIFT 11U
#define LAST_DATA_SET  9U
#define NODE_PARAMETER 1600U
#define LAST_NODE      63U
#define WRONG_TYPE     dpf_vendor_error(DPF_PARAMETER_ERROR_TYPE)

bool dpf_kfu_record_of(uint16_t number, uint16_t data_set, uint16_t *record)
{
    if ((record == NULL) || (number > NUMBER_MASK) || (data_set > LAST_DATA_SET)) {
        return false;
    }
    *record = (uint16_t)((uint16_t)(data_set << DATA_SET_SHIFT) | number);
    return true;
}

bool dpf_kfu_record_split(uint16_t record, uint16_t *number, uint16_t *data_set)
{
    const uint16_t set = (uint16_t)(record >> DATA_SET_SHIFT);
    if ((number == NULL) || (data_set == NULL) || (set > LAST_DATA_SET)) {
        return false;
    }
    *number = (uint16_t)(record & NUMBER_MASK);
    *data_set = set;
    return true;
}

dpf_result dpf_kfu_records_init(dpf_kfu_records *server, const dpf_parameter_source *source)
{
    if ((server == NULL) || (source == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if ((source->parameters == NULL) && (source->object == NULL)) {
        return DPF_ERROR_CONFIG;
    }
    *server = (dpf_kfu_records){.source = source};
    return DPF_OK;
}

/* `length` is that of a write that waits. */
static bool is_free(const dpf_kfu_records *server)
{
    return (server != NULL) && (server->source != NULL) && (server->length == 0U);
}

static bool is_node(uint16_t record)
{
    return (record == NODE_PARAMETER) || (record == (((uint16_t)5U << DATA_SET_SHIFT) | NODE_PARAMETER));
}

static size_t width_of(const dpf_parameter *row)
{
    return (dpf_type_length((dpf_type)row->type) == 4U) ? 4U : 2U;
}

static dpf_access select_record(const dpf_kfu_records *server, uint16_t record, bool write,
                                dpf_kfu_selection *selection)
{
    const dpf_parameter_job job = {.number = (uint16_t)(record & NUMBER_MASK),
                                   .subindex = (uint16_t)(record >> DATA_SET_SHIFT),
                                   .object = server->node,
                                   .write = write};
    return dpf_kfu_select(server->source, &job, selection);
}

static dpf_access read_text(dpf_kfu_selection *selection, dpf_octet *data, size_t size, size_t *length)
{
    dpf_parameter_ref *const ref = &selection->ref;
    for (; ref->element < selection->count; ref->element++) {
        uint32_t value = 0U;
        const dpf_access result = dpf_parameter_read(ref, &value);
        if (result != DPF_ACCESS_OK) {
            return result;
        }
        const bool ended = (value == 0U) && (ref->parameter->type == (uint_least8_t)DPF_TYPE_STRING);
        if (ended && (ref->element != 0U)) {
            break;
        }
        if ((ref->element >= size) || (ref->element >= DPF_KFU_RECORD_MAX)) {
            return DPF_ACCESS_FAILED;
        }
        dpf_put_u8(&data[ref->element], (uint16_t)value);
        if (ended) {
            selection->count = 1U;
        }
    }
    *length = ref->element;
    return DPF_ACCESS_OK;
}

dpf_access dpf_kfu_records_read(const dpf_kfu_records *server, uint16_t record, dpf_octet *data, size_t size,
                                size_t *length)
{
    if (!is_free(server) || (data == NULL) || (length == NULL)) {
        return DPF_ACCESS_FAILED;
    }
    uint32_t value = server->node;
    size_t width = 2U;
    if (!is_node(record)) {
        dpf_kfu_selection selection;
        dpf_access result = select_record(server, record, false, &selection);
        if (result != DPF_ACCESS_OK) {
            return result;
        }
        if (dpf_kfu_is_text(selection.ref.parameter)) {
            return read_text(&selection, data, size, length);
        }
        result = dpf_kfu_read(&selection, &value);
        if (result != DPF_ACCESS_OK) {
            return result;
        }
        width = width_of(selection.ref.parameter);
    }
    if (size < width) {
        return DPF_ACCESS_FAILED;
    }
    dpf_put_be16(data, (uint16_t)(value >> 16U));
    dpf_put_be16(&data[width - 2U], (uint16_t)value);
    *length = width;
    return DPF_ACCESS_OK;
}

dpf_access dpf_kfu_records_write(dpf_kfu_records *server, uint16_t record, const dpf_octet *data, size_t length)
{
    if (!is_free(server) || (data == NULL)) {
        return DPF_ACCESS_FAILED;
    }
    if ((length == 0U) || (length > DPF_KFU_RECORD_MAX)) {
        return WRONG_TYPE;
    }
    if (is_node(record)) {
        if (length != 2U) {
            return WRONG_TYPE;
        }
        if (dpf_get_be16(data) > LAST_NODE) {
            return DPF_ACCESS_TOO_HIGH;
        }
        server->node = dpf_get_be16(data);
        return DPF_ACCESS_OK;
    }
    const dpf_access result = select_record(server, record, true, &server->selection);
    if (result != DPF_ACCESS_OK) {
        return result;
    }
    const dpf_parameter *const row = server->selection.ref.parameter;
    if (dpf_kfu_is_text(row) ? (length > server->selection.count) : (length != width_of(row))) {
        return WRONG_TYPE;
    }
    for (size_t i = 0U; i < length; i++) {
        server->data[i] = data[i];
    }
    server->length = (uint16_t)length;
    return dpf_kfu_records_resume(server);
}

dpf_access dpf_kfu_records_resume(dpf_kfu_records *server)
{
    if ((server == NULL) || (server->source == NULL)) {
        return DPF_ACCESS_FAILED;
    }
    if (server->length == 0U) {
        return DPF_ACCESS_OK;
    }
    const dpf_parameter *const row = server->selection.ref.parameter;
    uint32_t value = 0U;
    uint16_t characters = 0U;
    if (dpf_kfu_is_text(row)) {
        characters = server->length;
    } else if (server->length == 4U) {
        value = dpf_get_be32(server->data);
    } else if (row->type <= (uint_least8_t)DPF_TYPE_INT16) {
        value = (uint32_t)(int32_t)dpf_signed16(dpf_get_be16(server->data));
    } else {
        value = dpf_get_be16(server->data);
    }
    const dpf_access result = dpf_kfu_write_text(server->source, &server->selection, value, server->data, characters);
    if (result != DPF_ACCESS_BUSY) {
        server->length = 0U;
    }
    return result;
}
