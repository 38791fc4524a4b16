/* One item of a request, an element at a time. */
#include "pkw/dpv1_server_describe.h"
#include "pkw/dpv1_server_job.h"

/* The least that an item's answer takes, if only to say that it does not fit. */
#define LEAST_BLOCK 4U

static uint16_t format_for(const dpf_dpv1_server *server, uint16_t type)
{
    if (server->config->answer == DPF_DPV1_ANSWER_WIDTH) {
        return (uint16_t)(DPF_DPV1_FORMAT_BYTE + (dpf_dpv1_format_length(type) / 2U));
    }
    return (server->config->answer == DPF_DPV1_ANSWER_TYPE) ? type : DPF_DPV1_FORMAT_DOUBLE_WORD;
}

static bool open_block(dpf_dpv1_server *server, uint16_t format, uint16_t count)
{
    server->format = format;
    dpf_dpv1_add_block(&server->writer, format, count);
    return (server->writer.cause == DPF_DPV1_OK) &&
           ((server->writer.length + ((size_t)server->items_left * LEAST_BLOCK)) <= DPF_DPV1_MAX_LENGTH);
}

static void add_values(dpf_dpv1_server *server, const dpf_octet *data, uint16_t count)
{
    const dpf_dpv1_item values = {.format = server->format, .count = count, .data = data};
    for (size_t i = 0U; i < count; i++) {
        dpf_dpv1_add_value(&server->writer, dpf_dpv1_value(&values, i));
    }
}

static uint16_t advance(dpf_dpv1_server *server)
{
    server->element++;
    return (server->element < server->elements) ? IN_PROGRESS : NO_ERROR;
}

static uint16_t read_description(dpf_dpv1_server *server, uint16_t subindex)
{
    dpf_octet description[DPF_DESCRIPTION_LENGTH];
    if (server->elements != 1U) {
        return DPF_PARAMETER_ERROR_ADDRESS;
    }
    if (subindex > DPF_DESCRIPTION_ELEMENTS) {
        return DPF_PARAMETER_ERROR_SUBINDEX;
    }
    const dpf_description_element *const element = &dpf_description_elements[subindex];
    if (!open_block(server, element->format, element->count)) {
        return DPF_PARAMETER_ERROR_TOO_LONG;
    }
    dpf_describe(server->source, &server->ref, description);
    add_values(server, &description[element->offset], element->count);
    return NO_ERROR;
}

static uint16_t read_text(dpf_dpv1_server *server, uint16_t subindex)
{
    const dpf_parameter_source *const source = server->source;
    dpf_octet padded[DPF_TEXT_LENGTH];
    if (source->text == NULL) {
        return DPF_PARAMETER_ERROR_NO_TEXT;
    }
    const char *const text = source->text(source->context, &server->ref, subindex);
    if (text == NULL) {
        return (source->text(source->context, &server->ref, 0U) != NULL) ? DPF_PARAMETER_ERROR_SUBINDEX
                                                                         : DPF_PARAMETER_ERROR_NO_TEXT;
    }
    if ((server->element == 0U) &&
        !open_block(server, (uint16_t)DPF_TYPE_STRING, (uint16_t)(server->elements * DPF_TEXT_LENGTH))) {
        return DPF_PARAMETER_ERROR_TOO_LONG;
    }
    dpf_put_text(padded, text);
    add_values(server, padded, DPF_TEXT_LENGTH);
    return advance(server);
}

/* Descriptions and texts belong to the row that has sub-index 0, or else 1. */
static uint16_t serve_attribute(dpf_dpv1_server *server, uint16_t subindex)
{
    const bool text = server->item.address.attribute == DPF_DPV1_TEXT;
    dpf_access found = dpf_parameter_find(server->parameters, server->item.address.number, 0U, &server->ref);
    if (found == DPF_ACCESS_NO_SUBINDEX) {
        found = dpf_parameter_find(server->parameters, server->item.address.number, 1U, &server->ref);
    }
    if (found == DPF_ACCESS_NO_PARAMETER) {
        return DPF_PARAMETER_ERROR_NUMBER;
    }
    if (server->phase != PHASE_READ) {
        return text ? DPF_PARAMETER_ERROR_TEXT_FIXED : DPF_PARAMETER_ERROR_DESCRIPTION_FIXED;
    }
    if ((found != DPF_ACCESS_OK) || server->config->values_only ||
        (dpf_type_length((dpf_type)server->ref.parameter->type) == 0U)) {
        return text ? DPF_PARAMETER_ERROR_NO_TEXT : DPF_PARAMETER_ERROR_NO_DESCRIPTION;
    }
    return text ? read_text(server, subindex) : read_description(server, subindex);
}

static uint16_t outcome(dpf_dpv1_server *server, dpf_access access)
{
    server->waiting = access == DPF_ACCESS_BUSY;
    if (server->waiting) {
        return IN_PROGRESS;
    }
    if ((access == DPF_ACCESS_CANNOT_STORE) && (server->config->cannot_store != 0U)) {
        return server->config->cannot_store;
    }
    return (access == DPF_ACCESS_OK) ? NO_ERROR : dpf_parameter_error_of(access);
}

static uint16_t read_value(dpf_dpv1_server *server)
{
    const dpf_parameter *const row = server->ref.parameter;
    const uint16_t format = format_for(server, row->type);
    uint32_t value = 0U;
    const uint16_t result = outcome(server, dpf_parameter_read(&server->ref, &value));
    if (result != NO_ERROR) {
        return result;
    }
    if (server->element == 0U) {
        if ((server->item.address.elements == 0U) && dpf_dpv1_is_string(row->type) && (row->count != 0U) &&
            !server->config->single_elements) {
            server->elements = (uint16_t)(row->count - server->ref.element);
        }
        if (!open_block(server, format, server->elements)) {
            return DPF_PARAMETER_ERROR_TOO_LONG;
        }
    }
    if (format != server->format) {
        return DPF_PARAMETER_ERROR_ADDRESS;
    }
    dpf_dpv1_add_value(&server->writer, value);
    /* A callback may give a value that its type cannot hold. */
    return (server->writer.cause == DPF_DPV1_OK) ? advance(server) : DPF_PARAMETER_ERROR_OTHER;
}

/* Bytes and words suit any type of their width; a normalised format only an integer of its sign too. */
static bool suits_type(uint16_t format, uint16_t type)
{
    const bool like_integer =
        (type != (uint16_t)DPF_TYPE_FLOAT32) && (dpf_dpv1_format_signed(format) == dpf_dpv1_format_signed(type));
    return (format == type) ||
           ((format >= DPF_DPV1_FORMAT_BYTE) && (dpf_dpv1_format_length(format) == dpf_dpv1_format_length(type)) &&
            ((format <= DPF_DPV1_FORMAT_DOUBLE_WORD) || like_integer));
}

static uint16_t take_value(const dpf_dpv1_server *server, uint32_t *value)
{
    const uint16_t type = server->ref.parameter->type;
    dpf_dpv1_item item = server->item;
    if (server->config->answer == DPF_DPV1_ANSWER_DOUBLE_WORD) {
        if (item.format != DPF_DPV1_FORMAT_DOUBLE_WORD) {
            return DPF_PARAMETER_ERROR_FORMAT;
        }
    } else if (suits_type(item.format, type)) {
        /* The parameter's type says whether there is a sign to extend. */
        item.format = type;
    } else {
        return DPF_PARAMETER_ERROR_TYPE;
    }
    *value = dpf_dpv1_value(&item, server->element);
    return NO_ERROR;
}

static uint16_t check_value(dpf_dpv1_server *server, uint32_t value)
{
    if (!server->waiting && !dpf_parameter_permitted(server->parameters, server->item.address.number)) {
        return DPF_PARAMETER_ERROR_NO_RIGHT;
    }
    const uint16_t result = outcome(server, dpf_parameter_check(&server->ref, value));
    if (result != NO_ERROR) {
        return result;
    }
    if (advance(server) == NO_ERROR) {
        server->element = 0U;
        server->phase = PHASE_WRITE;
    }
    return IN_PROGRESS;
}

static uint16_t write_value(dpf_dpv1_server *server, uint32_t value)
{
    const dpf_parameter_source *const source = server->source;
    const bool saving = server->phase == PHASE_PERSIST;
    const uint16_t result = outcome(server, saving ? dpf_parameter_persist(source, &server->ref)
                                                   : dpf_parameter_write(&server->ref, value));
    if (result != NO_ERROR) {
        return result;
    }
    /* An element that has been written is saved, even if the job is dropped meanwhile. */
    server->waiting = !saving && (source->persist != NULL);
    server->phase = server->waiting ? PHASE_PERSIST : PHASE_WRITE;
    return server->waiting ? IN_PROGRESS : advance(server);
}

uint16_t dpf_dpv1_server_element(dpf_dpv1_server *server)
{
    const dpf_dpv1_address *const address = &server->item.address;
    const uint16_t subindex = (uint16_t)(address->subindex + server->element);
    if ((((uint32_t)address->subindex + server->elements) > UINT32_C(0x10000)) ||
        (server->config->single_elements && (server->elements > 1U))) {
        return DPF_PARAMETER_ERROR_ADDRESS;
    }
    if ((address->attribute == DPF_DPV1_DESCRIPTION) || (address->attribute == DPF_DPV1_TEXT)) {
        return serve_attribute(server, subindex);
    }
    if (address->attribute != DPF_DPV1_VALUE) {
        return DPF_PARAMETER_ERROR_ADDRESS;
    }
    if (!server->waiting) {
        const dpf_access found = dpf_parameter_find(server->parameters, address->number, subindex, &server->ref);
        if (found != DPF_ACCESS_OK) {
            return dpf_parameter_error_of(found);
        }
    }
    if (server->phase == PHASE_READ) {
        return read_value(server);
    }
    const dpf_parameter *const row = server->ref.parameter;
    if ((server->element == 0U) && (address->elements == 0U) && (row->type == (uint_least8_t)DPF_TYPE_STRING) &&
        ((server->ref.element + server->elements) < row->count)) {
        /* A string that is written as a whole loses its old tail: values past the request's end read as 0. */
        server->elements = (uint16_t)(row->count - server->ref.element);
    }
    uint32_t value = 0U;
    const uint16_t result = take_value(server, &value);
    if (result != NO_ERROR) {
        return result;
    }
    return (server->phase == PHASE_CHECK) ? check_value(server, value) : write_value(server, value);
}
