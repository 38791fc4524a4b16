#include <driveprofile/dpv1_client.h>
#include <driveprofile/octets.h>

#include "core/arithmetic.h"

#define DEFAULT_TIMEOUT_US UINT32_C(5000000)

dpf_result dpf_dpv1_client_init(dpf_dpv1_client *client, const dpf_dpv1_client_config *config)
{
    static const dpf_dpv1_client_config defaults = {.timeout_us = 0U};
    if (client == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    *client = (dpf_dpv1_client){.result = {.progress = DPF_DONE}, .config = (config != NULL) ? config : &defaults};
    return DPF_OK;
}

static dpf_result may_start(const dpf_dpv1_client *client)
{
    if ((client == NULL) || (client->config == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    const bool idle = (client->next == DPF_DPV1_SERVICE_NONE) && (client->pending == DPF_DPV1_SERVICE_NONE);
    return idle ? DPF_OK : DPF_ERROR_STATE;
}

static void launch(dpf_dpv1_client *client, dpf_octet *request, size_t length)
{
    client->reference = (client->reference < 0xFFU) ? (uint16_t)(client->reference + 1U) : 1U;
    dpf_put_u8(request, client->reference);
    client->request = request;
    client->request_length = length;
    client->result = (dpf_job_result){.progress = DPF_BUSY};
    client->next = DPF_DPV1_SERVICE_WRITE;
    dpf_timer_restart(&client->timer);
}

dpf_result dpf_dpv1_client_start(dpf_dpv1_client *client, dpf_octet *request, size_t length)
{
    dpf_dpv1_reader reader;
    const dpf_result result = may_start(client);
    if (result != DPF_OK) {
        return result;
    }
    if (dpf_dpv1_parse_request(&reader, request, length) != DPF_DPV1_OK) {
        return DPF_ERROR_ARGUMENT;
    }
    launch(client, request, length);
    return DPF_OK;
}

/* The low octets of a value as its type has them, with the sign extended if it has one. */
static uint32_t as_type(uint32_t value, dpf_type type)
{
    const size_t width = dpf_type_length(type);
    if ((width == 0U) || (width == 4U)) {
        return value;
    }
    const uint32_t mask = (width == 1U) ? (uint32_t)0xFFU : 0xFFFFU;
    const uint32_t low = value & mask;
    return (dpf_dpv1_format_signed((uint16_t)type) && (low > (mask >> 1U))) ? (low | ~mask) : low;
}

static uint16_t format_for(const dpf_dpv1_client_config *config, dpf_type type)
{
    if (config->double_words) {
        return DPF_DPV1_FORMAT_DOUBLE_WORD;
    }
    return config->untyped ? (uint16_t)(DPF_DPV1_FORMAT_BYTE + (dpf_type_length(type) / 2U)) : (uint16_t)type;
}

dpf_result dpf_dpv1_client_start_job(dpf_dpv1_client *client, const dpf_parameter_job *job)
{
    const dpf_result result = (job != NULL) ? may_start(client) : DPF_ERROR_ARGUMENT;
    if (result != DPF_OK) {
        return result;
    }
    if ((job->object > 0xFFU) ||
        (job->write && ((dpf_type_length(job->type) == 0U) || (as_type(job->value, job->type) != job->value)))) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_dpv1_header header = {
        .id = job->write ? DPF_DPV1_WRITE : DPF_DPV1_READ, .object = job->object, .count = 1U};
    const dpf_dpv1_address address = {
        .attribute = DPF_DPV1_VALUE, .elements = 1U, .number = job->number, .subindex = job->subindex};
    dpf_dpv1_writer writer;
    dpf_dpv1_begin_request(&writer, client->job, sizeof(client->job) / sizeof(client->job[0]), &header);
    dpf_dpv1_add_address(&writer, &address);
    if (job->write) {
        dpf_dpv1_add_block(&writer, format_for(client->config, job->type), 1U);
        dpf_dpv1_add_value(&writer, job->value);
    }
    /* The checks above leave the writer nothing to refuse. */
    client->type = job->type;
    launch(client, client->job, writer.length);
    return DPF_OK;
}

static void end(dpf_dpv1_client *client, dpf_job_failure failure, uint16_t error)
{
    client->result.progress = (failure == DPF_JOB_NO_FAILURE) ? DPF_DONE : DPF_FAILED;
    client->result.failure = failure;
    client->result.error = error;
    client->next = DPF_DPV1_SERVICE_NONE;
}

dpf_dpv1_service dpf_dpv1_client_step(dpf_dpv1_client *client, uint32_t elapsed_us)
{
    if ((client->next != DPF_DPV1_SERVICE_NONE) &&
        dpf_timer_step(&client->timer, elapsed_us, dpf_or_default(client->config->timeout_us, DEFAULT_TIMEOUT_US))) {
        end(client, DPF_JOB_TIMEOUT, 0U);
    }
    if (client->pending != DPF_DPV1_SERVICE_NONE) {
        return DPF_DPV1_SERVICE_NONE;
    }
    client->pending = client->next;
    return client->next;
}

static void take_value(dpf_dpv1_client *client, const dpf_dpv1_item *item)
{
    const size_t width = dpf_dpv1_format_length(item->format);
    if ((item->count != 1U) || (width > 4U)) {
        end(client, DPF_JOB_BAD_ANSWER, 0U);
        return;
    }
    uint32_t value = dpf_dpv1_value(item, 0U);
    /* A byte or word has no sign of its own. Formats 41h and 42h have the widths of types 2 and 3. */
    if (dpf_dpv1_format_signed((uint16_t)client->type) &&
        ((item->format == DPF_DPV1_FORMAT_BYTE) || (item->format == DPF_DPV1_FORMAT_WORD))) {
        value = as_type(value, (width == 1U) ? DPF_TYPE_INT8 : DPF_TYPE_INT16);
    }
    client->result.value = value;
}

/* Fewer values than the address asked for. A string may be shorter than its room. */
static bool is_short(const dpf_octet *address, const dpf_dpv1_item *item)
{
    return (dpf_get_u8(address) == DPF_DPV1_VALUE) && (item->format != (uint16_t)DPF_TYPE_STRING) &&
           ((item->count == 0U) || (item->count < dpf_get_u8(&address[1])));
}

static void take_response(dpf_dpv1_client *client, const dpf_octet *response, size_t length)
{
    if ((length == 0U) || (dpf_get_u8(response) != client->reference)) {
        return;
    }
    dpf_dpv1_reader reader;
    dpf_dpv1_item item = {.failed = false};
    const uint16_t id = dpf_get_u8(&client->request[1]);
    const dpf_dpv1_cause cause = dpf_dpv1_parse_response(&reader, response, length);
    const uint16_t answer = reader.header.id;
    const bool negative = answer >= DPF_DPV1_NEGATIVE;
    /* A drive may refuse a whole request with one error. The drive object is not compared: ABB always answers 1. */
    const bool counted =
        (reader.header.count == dpf_get_u8(&client->request[3])) || (negative && (reader.header.count == 1U));
    if ((cause != DPF_DPV1_OK) || !counted ||
        (((answer & (DPF_DPV1_NEGATIVE - 1U)) != id) && (answer != DPF_DPV1_NEGATIVE))) {
        end(client, DPF_JOB_BAD_ANSWER, 0U);
        return;
    }
    size_t at = DPF_DPV1_HEADER_LENGTH;
    while (dpf_dpv1_next(&reader, &item)) {
        if (item.failed) {
            end(client, DPF_JOB_REFUSED, item.error);
            return;
        }
        if ((id == DPF_DPV1_READ) && is_short(&client->request[at], &item)) {
            end(client, DPF_JOB_BAD_ANSWER, 0U);
            return;
        }
        at += DPF_DPV1_ADDRESS_LENGTH;
    }
    end(client, DPF_JOB_NO_FAILURE, 0U);
    if ((client->request == client->job) && (id == DPF_DPV1_READ)) {
        take_value(client, &item);
    }
}

static dpf_result report(dpf_dpv1_client *client, dpf_dpv1_service service, uint16_t error, const dpf_octet *response,
                         size_t length)
{
    if (client == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (client->pending != service) {
        return DPF_ERROR_STATE;
    }
    client->pending = DPF_DPV1_SERVICE_NONE;
    if ((client->next != service) || (error == DPF_DPV1_RECORD_NOT_READY) || (error == DPF_DPV1_RECORD_BUSY)) {
        /* Too late, or to be tried again. */
    } else if (error != DPF_DPV1_RECORD_OK) {
        end(client, DPF_JOB_TRANSPORT, error);
    } else if (service == DPF_DPV1_SERVICE_WRITE) {
        client->next = DPF_DPV1_SERVICE_READ;
    } else {
        take_response(client, response, length);
    }
    return DPF_OK;
}

dpf_result dpf_dpv1_client_written(dpf_dpv1_client *client, uint16_t error)
{
    return report(client, DPF_DPV1_SERVICE_WRITE, error, NULL, 0U);
}

dpf_result dpf_dpv1_client_read(dpf_dpv1_client *client, uint16_t error, const dpf_octet *response, size_t length)
{
    if ((response == NULL) && (error == DPF_DPV1_RECORD_OK)) {
        return DPF_ERROR_ARGUMENT;
    }
    return report(client, DPF_DPV1_SERVICE_READ, error, response, length);
}
