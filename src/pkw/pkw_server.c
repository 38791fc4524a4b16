#include "core/arithmetic.h"
#include "pkw/pkw_private.h"

#define ABB_ERROR_REQUEST 102U
#define ABB_ERROR_MEMORY  110U
/* Identifiers have four bits; this one marks a request that cannot be decoded. */
#define MALFORMED 16U

static const dpf_pkw_addressing *addressing_of(const dpf_pkw_server *server)
{
    return (server->dialect->addressing != NULL) ? server->dialect->addressing : &dpf_pkw_plain;
}

static void drop_answer(dpf_pkw_server *server)
{
    for (size_t i = 0U; i < DPF_PKW_LENGTH; i++) {
        server->answer[i] = 0U;
    }
    server->wanted = false;
    server->due = false;
}

/* An octet string of 2 or 4, such as P965 or P919, is read whole. */
static dpf_access read_packed(dpf_parameter_ref ref, dpf_pkw_message *answer)
{
    dpf_access result = DPF_ACCESS_OK;

    answer->id = (ref.parameter->count == 4U) ? (uint16_t)DPF_PKW_DOUBLE : (uint16_t)DPF_PKW_WORD;
    answer->value = 0U;
    for (uint16_t i = 0U; (i < ref.parameter->count) && (result == DPF_ACCESS_OK); i++) {
        const dpf_parameter_ref one = {.owner = ref.owner, .parameter = ref.parameter, .element = i};
        uint32_t octet = 0U;
        result = dpf_parameter_read(&one, &octet);
        answer->value = (answer->value << 8U) | octet;
    }
    return result;
}

static uint16_t error_of(const dpf_pkw_server *server, dpf_access access)
{
    const uint16_t error = addressing_of(server)->error_of(access);

    if (server->dialect->errors != DPF_PKW_ERRORS_ABB) {
        return error;
    }
    /* ABB's list for PKW has no "value not allowed". */
    if (error == DPF_PARAMETER_ERROR_VALUE) {
        return DPF_PARAMETER_ERROR_LIMIT;
    }
    return (access == DPF_ACCESS_CANNOT_STORE) ? ABB_ERROR_MEMORY : error;
}

static dpf_access access_value(dpf_pkw_server *server, dpf_pkw_message *answer)
{
    const dpf_pkw_dialect *const dialect = server->dialect;
    const dpf_pkw_addressing *const addressing = addressing_of(server);
    const dpf_pkw_message *const job = &server->job;
    const size_t given = dpf_pkw_value_length(DPF_SETPOINTS, job->id);

    if (!server->selected) {
        const dpf_parameter_job address = {
            .number = job->pnu, .subindex = job->subindex, .object = job->node, .write = given != 0U};
        const dpf_access found = addressing->select(server->source, &address, &server->selection);
        if (found != DPF_ACCESS_OK) {
            return found;
        }
        server->selected = true;
    }
    const dpf_type type = (dpf_type)server->selection.ref.parameter->type;
    const bool wide = dialect->always_double || (dpf_type_length(type) == 4U);

    if ((dialect->no_strings && (type >= DPF_TYPE_STRING)) || ((given != 0U) && ((given == 4U) != wide))) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_TYPE);
    }
    const uint16_t count = server->selection.ref.parameter->count;
    if ((type == DPF_TYPE_OCTETS) && (job->id == (uint16_t)DPF_PKW_READ) && ((count == 2U) || (count == 4U))) {
        return read_packed(server->selection.ref, answer);
    }
    answer->id = (job->id >= (uint16_t)DPF_PKW_READ_ARRAY) ? (uint16_t)DPF_PKW_ARRAY_WORD : (uint16_t)DPF_PKW_WORD;
    answer->id = (uint16_t)(answer->id + (wide ? 1U : 0U));
    if (given == 0U) {
        return addressing->read(&server->selection, &answer->value);
    }
    if (dialect->echo == DPF_PKW_ECHO_NONE) {
        answer->value = 0U;
    }
    return addressing->write(server->source, &server->selection, wide ? job->value : dpf_pkw_widen(job->value, type));
}

static void work(dpf_pkw_server *server)
{
    dpf_pkw_message answer = server->job;
    dpf_access result;

    if ((answer.id == (uint16_t)DPF_PKW_READ_DESCRIPTION) || (answer.id == (uint16_t)DPF_PKW_WRITE_DESCRIPTION) ||
        (answer.id == (uint16_t)DPF_PKW_READ_COUNT)) {
        result = dpf_pkw_describe(server->source, &server->job, &answer.value);
        answer.id =
            (answer.id == (uint16_t)DPF_PKW_READ_COUNT) ? (uint16_t)DPF_PKW_COUNT : (uint16_t)DPF_PKW_DESCRIPTION;
    } else {
        result = access_value(server, &answer);
    }
    server->busy = result == DPF_ACCESS_BUSY;
    if (server->busy || !server->wanted) {
        return;
    }
    if ((result == DPF_ACCESS_NO_RIGHT) &&
        !dpf_any(server->dialect->unused_responses, (uint16_t)((uint16_t)1U << (uint16_t)DPF_PKW_NO_RIGHT))) {
        answer.id = (uint16_t)DPF_PKW_NO_RIGHT;
        answer.value = 0U;
    } else if (result != DPF_ACCESS_OK) {
        answer.id = (uint16_t)DPF_PKW_ERROR;
        answer.value = error_of(server, result);
    } else if (dpf_pkw_value_length(DPF_ACTUALS, answer.id) == 2U) {
        answer.value &= 0xFFFFU;
    } else {
        /* All 32 bits count. */
    }
    answer.spontaneous = false;
    (void)dpf_pkw_encode(server->dialect, DPF_ACTUALS, &answer, server->answer, DPF_PKW_LENGTH);
}

/* The address goes back as it came, since it may be what cannot be decoded. */
static void refuse(dpf_pkw_server *server, const dpf_octet *request, dpf_pkw_cause cause)
{
    uint16_t error = DPF_PARAMETER_ERROR_NUMBER;

    if (cause == DPF_PKW_BAD_ID) {
        const dpf_pkw_errors errors = server->dialect->errors;
        error = (errors == DPF_PKW_ERRORS_ABB) ? (uint16_t)ABB_ERROR_REQUEST : DPF_PARAMETER_ERROR_OTHER;
        error = (errors == DPF_PKW_ERRORS_KFU) ? DPF_KFU_ERROR_REQUEST : error;
    }
    dpf_put_be32(server->answer, (dpf_get_be32(request) & UINT32_C(0x07FFFFFF)) | ((uint32_t)DPF_PKW_ERROR << 28U));
    dpf_put_be32(&server->answer[4], error);
}

static void take(dpf_pkw_server *server, const dpf_octet *request)
{
    dpf_pkw_message message = {.id = MALFORMED};
    const dpf_pkw_cause cause = dpf_pkw_decode(server->dialect, DPF_SETPOINTS, request, DPF_PKW_LENGTH, &message).cause;
    const dpf_pkw_message *const seen = &server->seen;
    const bool repeated = (cause == DPF_PKW_OK) && (message.id == seen->id) && (message.value == seen->value) &&
                          dpf_pkw_same_address(&message, seen);

    if (!repeated && (!server->dialect->needs_zero || (seen->id == 0U) || (message.id == 0U))) {
        drop_answer(server);
        server->seen = message;
        server->due = (cause == DPF_PKW_OK) && (message.id != 0U);
        if (cause != DPF_PKW_OK) {
            refuse(server, request, cause);
        }
    }
    if (server->due && !server->busy) {
        server->job = *seen;
        /* A read stays due, which keeps its value live. */
        server->due = !dpf_pkw_is_write(seen->id);
        server->busy = true;
        server->selected = false;
        server->wanted = true;
    }
}

void dpf_pkw_server_step(dpf_pkw_server *server, const dpf_octet *request, dpf_octet *response, bool bus_lost)
{
    if (bus_lost) {
        drop_answer(server);
        /* A write stays as seen, or the controller's old telegram would make it again when the bus returns. */
        if (!dpf_pkw_is_write(server->seen.id)) {
            server->seen.id = 0U;
        }
    } else if (request != NULL) {
        take(server, request);
    } else {
        /* The answer is held. */
    }
    if (server->busy) {
        work(server);
    }
    for (size_t i = 0U; (response != NULL) && (i < DPF_PKW_LENGTH); i++) {
        response[i] = server->answer[i];
    }
}

static void serve(dpf_service *service, const dpf_cycle *cycle)
{
    dpf_pkw_server_step((dpf_pkw_server *)service, cycle->pkw_request, cycle->pkw_response, cycle->feedback.bus_lost);
}

dpf_result dpf_pkw_server_init(dpf_pkw_server *server, const dpf_pkw_dialect *dialect,
                               const dpf_parameter_source *source)
{
    if ((server == NULL) || (source == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if ((source->parameters == NULL) && (source->object == NULL)) {
        return DPF_ERROR_CONFIG;
    }
    *server = (dpf_pkw_server){.service = {.serve = serve}, .dialect = dpf_pkw_or_default(dialect), .source = source};
    return DPF_OK;
}
