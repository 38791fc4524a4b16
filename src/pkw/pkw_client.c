#include "core/arithmetic.h"
#include "pkw/pkw_private.h"

/* From an identifier for a value to its twin for an array. */
#define REQUEST_TO_ARRAY  5U
#define RESPONSE_TO_ARRAY 3U

dpf_result dpf_pkw_client_init(dpf_pkw_client *client, const dpf_pkw_client_config *config)
{
    static const dpf_pkw_client_config defaults = {0};
    const dpf_pkw_client_config *const chosen = (config != NULL) ? config : &defaults;
    const uint32_t timeout_us = dpf_or_default(chosen->timeout_us, DPF_PKW_TIMEOUT_DEFAULT_US);

    if (client == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    *client = (dpf_pkw_client){.dialect = dpf_pkw_or_default(chosen->dialect),
                               .timeout_us = timeout_us,
                               .settle_us = dpf_or_default(chosen->settle_us, timeout_us),
                               .result = {.progress = DPF_DONE}};
    return DPF_OK;
}

static bool fits(uint32_t value, dpf_type type)
{
    const size_t length = dpf_type_length(type);
    if ((length == 0U) || (length == 4U)) {
        return length == 4U;
    }
    const uint32_t range = (length == 1U) ? UINT32_C(0x100) : UINT32_C(0x10000);
    const bool is_signed = (type == DPF_TYPE_INT8) || (type == DPF_TYPE_INT16);
    return (value + (is_signed ? (range / 2U) : 0U)) < range;
}

static bool build(const dpf_pkw_dialect *dialect, const dpf_parameter_job *job, dpf_pkw_message *request,
                  dpf_pkw_message *bank)
{
    const dpf_pkw_addressing *const addressing = dialect->addressing;
    dpf_octet trial[DPF_PKW_LENGTH];

    *request = (dpf_pkw_message){
        .id = (uint16_t)DPF_PKW_READ, .pnu = job->number, .subindex = job->subindex, .node = job->object};
    if (job->write) {
        const bool wide = dialect->always_double || (dpf_type_length(job->type) == 4U);
        request->id = wide ? (uint16_t)DPF_PKW_WRITE_DOUBLE : (uint16_t)DPF_PKW_WRITE_WORD;
        request->value = wide ? job->value : (job->value & 0xFFFFU);
    }
    if (!dialect->always_double && (job->array || (job->subindex != 0U) || (job->number < dialect->arrays_below))) {
        request->id = (uint16_t)(request->id + REQUEST_TO_ARRAY);
    }
    return (!job->write || fits(job->value, job->type)) &&
           ((addressing == NULL) || (addressing->address == NULL) || addressing->address(job, request, bank)) &&
           (dpf_pkw_encode(dialect, DPF_SETPOINTS, request, trial, DPF_PKW_LENGTH).cause == DPF_PKW_OK);
}

dpf_result dpf_pkw_client_start(dpf_pkw_client *client, const dpf_parameter_job *job)
{
    dpf_pkw_message request;
    dpf_pkw_message bank = {.id = 0U};

    if ((client == NULL) || (client->dialect == NULL) || (job == NULL) ||
        !build(client->dialect, job, &request, &bank)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (client->result.progress == DPF_BUSY) {
        return DPF_ERROR_STATE;
    }
    const bool own_bank_job = (bank.id != 0U) && dpf_pkw_same_address(&request, &bank);
    client->bank_first = !own_bank_job && ((bank.value != 0U) || client->bank_changed);
    client->bank_changed = client->bank_changed || (own_bank_job && (request.value != 0U));
    client->request = request;
    client->bank = bank;
    client->type = job->type;
    client->result = (dpf_job_result){.progress = DPF_BUSY};
    dpf_timer_restart(&client->waited);
    return DPF_OK;
}

static const dpf_pkw_message *current(const dpf_pkw_client *client)
{
    return client->bank_first ? &client->bank : &client->request;
}

static void stop_asking(dpf_pkw_client *client)
{
    client->asking = false;
    client->zero_seen = false;
    dpf_timer_restart(&client->waited);
}

static void fail(dpf_pkw_client *client, dpf_job_failure failure, uint16_t error)
{
    client->result = (dpf_job_result){.progress = DPF_FAILED, .failure = failure, .error = error};
    /* A write of the bank that got no clear answer may have been made. */
    client->bank_changed = client->bank_changed || (client->bank_first && (failure != DPF_JOB_REFUSED));
    /* The true answer may still be on its way, behind zeros that were sent before the drive saw the request. */
    client->unsettled = client->unsettled || (client->asking && (failure != DPF_JOB_REFUSED));
    stop_asking(client);
}

static void take_value(dpf_pkw_client *client, const dpf_pkw_message *answer)
{
    const dpf_pkw_message *const request = current(client);
    const size_t written = dpf_pkw_value_length(DPF_SETPOINTS, request->id);
    const size_t length = dpf_pkw_value_length(DPF_ACTUALS, answer->id);
    const uint16_t word = (uint16_t)((uint16_t)DPF_PKW_WORD +
                                     dpf_bits_if(request->id >= (uint16_t)DPF_PKW_READ_ARRAY, RESPONSE_TO_ARRAY));

    if ((answer->id < word) || (answer->id > (word + 1U)) || ((written != 0U) && (written != length))) {
        fail(client, DPF_JOB_BAD_ANSWER, 0U);
        return;
    }
    if ((written != 0U) && (client->dialect->echo == DPF_PKW_ECHO_REQUIRED) && (answer->value != request->value)) {
        return;
    }
    if (client->bank_first) {
        client->bank_first = false;
        client->bank_changed = request->value != 0U;
    } else {
        const uint32_t value = (length == 2U) ? dpf_pkw_widen(answer->value, client->type) : answer->value;
        client->result = (dpf_job_result){.progress = DPF_DONE, .value = (written == 0U) ? value : 0U};
    }
    stop_asking(client);
}

static void take_answer(dpf_pkw_client *client, const dpf_octet *response)
{
    dpf_pkw_message answer;

    if (dpf_pkw_decode(client->dialect, DPF_ACTUALS, response, DPF_PKW_LENGTH, &answer).cause != DPF_PKW_OK) {
        fail(client, DPF_JOB_BAD_ANSWER, 0U);
        return;
    }
    const bool ours = dpf_pkw_same_address(&answer, current(client));
    const bool error = answer.id == (uint16_t)DPF_PKW_ERROR;

    if (error || (answer.id == (uint16_t)DPF_PKW_NO_RIGHT)) {
        if (ours || ((answer.pnu == 0U) && !client->dialect->errors_have_address)) {
            fail(client, DPF_JOB_REFUSED, error ? (uint16_t)answer.value : DPF_PARAMETER_ERROR_NO_RIGHT);
        }
    } else if (ours && (answer.id != 0U) && (answer.id < (uint16_t)DPF_PKW_SPONTANEOUS_WORD)) {
        take_value(client, &answer);
    } else {
        /* No answer yet, or not to this request. */
    }
}

/* Only the identifier counts: the old address may linger beside it. */
static void await_zero(dpf_pkw_client *client, const dpf_octet *response, uint32_t elapsed_us)
{
    const bool settled = dpf_timer_step(&client->quiet, elapsed_us, client->settle_us) && client->zero_seen;

    if (!client->zero_seen) {
        dpf_timer_restart(&client->quiet);
    }
    if ((response == NULL) || !client->zero_sent) {
        return;
    }
    client->zero_seen = (dpf_get_u8(response) >> 4U) == 0U;
    client->unsettled = client->unsettled && !(settled && client->zero_seen);
    if (client->zero_seen && !client->unsettled && (client->result.progress == DPF_BUSY)) {
        client->asking = true;
        dpf_timer_restart(&client->waited);
    }
}

dpf_job_result dpf_pkw_client_step(dpf_pkw_client *client, const dpf_octet *response, dpf_octet *request,
                                   uint32_t elapsed_us)
{
    static const dpf_pkw_message zero = {.id = 0U};
    dpf_timer limit = {.elapsed_us = client->timeout_us};

    (void)dpf_timer_step(&limit, client->unsettled ? client->settle_us : 0U, 0U);
    (void)dpf_timer_step(&client->waited, elapsed_us, 0U);
    if (!client->asking) {
        await_zero(client, response, elapsed_us);
    } else if (response != NULL) {
        take_answer(client, response);
    } else {
        /* No telegram. */
    }
    if ((client->result.progress == DPF_BUSY) && (client->waited.elapsed_us >= limit.elapsed_us)) {
        fail(client, DPF_JOB_TIMEOUT, 0U);
    }
    (void)dpf_pkw_encode(client->dialect, DPF_SETPOINTS, client->asking ? current(client) : &zero, request,
                         DPF_PKW_LENGTH);
    client->zero_sent = true;
    return client->result;
}
