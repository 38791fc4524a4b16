/* The record services, and the course of a request. */
#include "pkw/dpv1_server_job.h"

#define MAX_PARAMETERS 39U

/* Bit n: error n is followed by the sub-index that failed. They are 01h, 02h, 03h, 06h, 07h and 14h. */
#define ERRORS_WITH_SUBINDEX UINT32_C(0x001000CE)

dpf_result dpf_dpv1_server_init(dpf_dpv1_server *server, const dpf_parameter_source *source,
                                const dpf_dpv1_server_config *config)
{
    static const dpf_dpv1_server_config defaults = {.answer = DPF_DPV1_ANSWER_TYPE};
    const dpf_dpv1_server_config *const chosen = (config != NULL) ? config : &defaults;
    if ((server == NULL) || (source == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (((source->parameters == NULL) && (source->object == NULL)) ||
        ((uint32_t)chosen->answer > (uint32_t)DPF_DPV1_ANSWER_DOUBLE_WORD) ||
        (chosen->max_parameters > MAX_PARAMETERS) || ((chosen->aliases == NULL) && (chosen->alias_count != 0U))) {
        return DPF_ERROR_CONFIG;
    }
    server->source = source;
    server->config = chosen;
    server->phase = PHASE_IDLE;
    server->waiting = false;
    return DPF_OK;
}

static bool is_parameter_record(uint16_t record)
{
    return (record == DPF_DPV1_RECORD_PROFIBUS) || (record == DPF_DPV1_RECORD_LOCAL) ||
           (record == DPF_DPV1_RECORD_GLOBAL);
}

static void copy(dpf_octet *to, const dpf_octet *from, size_t length)
{
    for (size_t i = 0U; i < length; i++) {
        dpf_put_u8(&to[i], dpf_get_u8(&from[i]));
    }
}

/* A string may be written as a whole, with 0 or 1 elements. */
static uint16_t elements_of(const dpf_dpv1_item *item)
{
    if (item->address.elements > 1U) {
        return item->address.elements;
    }
    return (dpf_dpv1_is_string(item->format) && (item->count != 0U)) ? item->count : 1U;
}

/* What makes a write malformed as a whole, or NO_ERROR. */
static uint16_t flaw_in(dpf_dpv1_reader *reader)
{
    dpf_dpv1_item item;
    while (dpf_dpv1_next(reader, &item) && (item.data != NULL)) {
        const uint16_t attribute = item.address.attribute;
        if ((attribute == DPF_DPV1_VALUE) && (item.count != elements_of(&item))) {
            return DPF_PARAMETER_ERROR_VALUE_COUNT;
        }
        if ((attribute != DPF_DPV1_VALUE) && (attribute != DPF_DPV1_DESCRIPTION) && (attribute != DPF_DPV1_TEXT)) {
            return DPF_PARAMETER_ERROR_ADDRESS;
        }
    }
    return NO_ERROR;
}

uint16_t dpf_dpv1_server_write(dpf_dpv1_server *server, uint16_t record, const dpf_octet *request, size_t length)
{
    dpf_dpv1_reader reader;
    if ((server == NULL) || (server->source == NULL) || (request == NULL)) {
        return DPF_DPV1_RECORD_WRITE_ERROR;
    }
    if (!is_parameter_record(record)) {
        return DPF_DPV1_RECORD_BAD_INDEX;
    }
    if (server->phase >= PHASE_BEGIN) {
        return DPF_DPV1_RECORD_NOT_READY;
    }
    const dpf_dpv1_cause cause = dpf_dpv1_parse_request(&reader, request, length);
    if ((length > DPF_DPV1_MAX_LENGTH) || (cause == DPF_DPV1_TRUNCATED) || (cause == DPF_DPV1_TRAILING)) {
        return DPF_DPV1_RECORD_BAD_LENGTH;
    }
    dpf_dpv1_header header = reader.header;
    if (header.count == 0U) {
        return DPF_DPV1_RECORD_BAD_CONTENTS;
    }
    if ((header.id != DPF_DPV1_READ) && (header.id != DPF_DPV1_WRITE)) {
        server->refusal = DPF_PARAMETER_ERROR_SERVICE;
        header.id |= DPF_DPV1_NEGATIVE;
        header.count = 1U;
    } else if (header.count > dpf_or_default(server->config->max_parameters, MAX_PARAMETERS)) {
        server->refusal = DPF_PARAMETER_ERROR_TOO_MANY;
        header.count = 1U;
    } else if (cause != DPF_DPV1_OK) {
        server->refusal = DPF_PARAMETER_ERROR_FORMAT;
    } else {
        server->refusal = flaw_in(&reader);
    }
    header.object = server->config->answers_as_object_1 ? 1U : header.object;
    copy(server->request, request, length);
    (void)dpf_dpv1_parse_request(&server->reader, server->request, length);
    dpf_dpv1_begin_response(&server->writer, server->response, DPF_DPV1_MAX_LENGTH, &header);
    server->record = record;
    server->items_left = header.count;
    server->dropped = false;
    server->phase = PHASE_BEGIN;
    return DPF_DPV1_RECORD_OK;
}

static void select_object(dpf_dpv1_server *server)
{
    const dpf_parameter_source *const source = server->source;
    const bool ignored = (server->record == DPF_DPV1_RECORD_LOCAL) && !server->config->local_record_has_object;
    const uint16_t object = ignored ? 0U : server->reader.header.object;
    if (source->object != NULL) {
        server->parameters = source->object(source->context, object);
    } else {
        /* Where the octet numbers axes from 0, 1 is another axis. */
        const uint16_t last = dpf_bits_if(!server->config->local_record_has_object, 1U);
        server->parameters = (object <= last) ? source->parameters : NULL;
    }
    if ((server->parameters == NULL) && (server->refusal == NO_ERROR)) {
        server->refusal = DPF_PARAMETER_ERROR_DRIVE_OBJECT;
    }
}

static bool is_write(const dpf_dpv1_server *server)
{
    return server->reader.header.id == DPF_DPV1_WRITE;
}

static void begin_item(dpf_dpv1_server *server)
{
    server->item = (dpf_dpv1_item){.failed = false};
    (void)dpf_dpv1_next(&server->reader, &server->item);
    server->before_item = server->writer;
    server->items_left--;
    server->element = 0U;
    server->elements = elements_of(&server->item);
    server->phase = is_write(server) ? PHASE_CHECK : PHASE_READ;
}

static void fail_item(dpf_dpv1_server *server, uint16_t error)
{
    const dpf_dpv1_server_config *const config = server->config;
    const uint16_t subindex = (uint16_t)(server->item.address.subindex + server->element);
    uint16_t number = error;
    for (size_t i = 0U; i < config->alias_count; i++) {
        if (config->aliases[i].standard == error) {
            number = config->aliases[i].vendor;
        }
    }
    server->writer = server->before_item;
    /* Four octets are kept for each item; the sub-index needs two more. */
    const bool fits = (server->writer.length + 6U + ((size_t)server->items_left * 4U)) <= DPF_DPV1_MAX_LENGTH;
    const bool wanted = !config->no_error_subindex && (number < 32U) && (((ERRORS_WITH_SUBINDEX >> number) & 1U) != 0U);
    dpf_dpv1_add_error(&server->writer, number, (fits && wanted) ? &subindex : NULL);
}

static void finish(dpf_dpv1_server *server)
{
    dpf_octet *const response = server->response;
    const bool sound = dpf_dpv1_finish(&server->writer, &server->length) == DPF_DPV1_OK;
    /* STÖBER's error block. Among several items it could not be told from a value, so those keep 44h. */
    if ((server->config->answer == DPF_DPV1_ANSWER_DOUBLE_WORD) && (dpf_get_u8(&response[3]) == 1U) &&
        dpf_any(dpf_get_u8(&response[1]), DPF_DPV1_NEGATIVE)) {
        dpf_put_u8(&response[4], DPF_DPV1_FORMAT_DOUBLE_WORD);
        dpf_put_u8(&response[5], 1U);
        dpf_put_be16(&response[8], 0U);
        server->length = is_write(server) ? 8U : 10U;
    }
    server->phase = sound ? (uint_least8_t)PHASE_READY : PHASE_IDLE;
}

static void serve(dpf_dpv1_server *server)
{
    if (server->phase == PHASE_BEGIN) {
        select_object(server);
    }
    if (server->phase <= PHASE_ITEM) {
        begin_item(server);
    }
    const uint16_t result = (server->refusal == NO_ERROR) ? dpf_dpv1_server_element(server) : server->refusal;
    if (result == IN_PROGRESS) {
        return;
    }
    if (result != NO_ERROR) {
        fail_item(server, result);
    } else if (is_write(server)) {
        dpf_dpv1_add_block(&server->writer, DPF_DPV1_FORMAT_ZERO, 0U);
    } else {
        /* The values are in place. */
    }
    server->phase = PHASE_ITEM;
    if (server->items_left == 0U) {
        finish(server);
    }
}

bool dpf_dpv1_server_step(dpf_dpv1_server *server)
{
    if (server->phase >= PHASE_BEGIN) {
        serve(server);
        if (server->dropped) {
            dpf_dpv1_server_drop(server);
        }
    }
    return server->phase >= PHASE_BEGIN;
}

void dpf_dpv1_server_drop(dpf_dpv1_server *server)
{
    server->dropped = true;
    if (!server->waiting) {
        server->phase = PHASE_IDLE;
    }
}

uint16_t dpf_dpv1_server_read(dpf_dpv1_server *server, uint16_t record, dpf_octet *response, size_t size,
                              size_t *length)
{
    if ((server == NULL) || (server->source == NULL) || (response == NULL) || (length == NULL)) {
        return DPF_DPV1_RECORD_READ_ERROR;
    }
    if (!is_parameter_record(record)) {
        return DPF_DPV1_RECORD_BAD_INDEX;
    }
    if ((server->phase != PHASE_READY) || (record != server->record)) {
        return DPF_DPV1_RECORD_NOT_READY;
    }
    if (size < server->length) {
        return DPF_DPV1_RECORD_BAD_RANGE;
    }
    copy(response, server->response, server->length);
    *length = server->length;
    server->phase = PHASE_IDLE;
    return DPF_DPV1_RECORD_OK;
}
