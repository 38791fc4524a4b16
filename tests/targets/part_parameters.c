/* The PKW and DP-V1 clients against their servers. */
#include <driveprofile/dpv1_client.h>
#include <driveprofile/dpv1_server.h>
#include <driveprofile/pkw.h>

#include "scenario.h"

typedef struct {
    int32_t wide[4];
    int16_t narrow;
    uint16_t word;
} values;

static const dpf_parameter list[] = {
    {.number = 400,
     .type = DPF_TYPE_INT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(values, narrow),
     .min = -20000,
     .max = 20000},
    {.number = 401, .type = DPF_TYPE_UINT16, .flags = DPF_PARAMETER_READ_WRITE, .offset = offsetof(values, word)},
    {.number = 402, .subindex = 1, .count = 4, .type = DPF_TYPE_INT32, .flags = DPF_PARAMETER_READ_WRITE},
};
static const dpf_parameter_table table = {.list = list, .count = 3};
static values stored;
static const dpf_parameters parameters = {.table = &table, .storage = &stored};
static const dpf_parameter_source source = {.parameters = &parameters};

static dpf_parameter_job any_job(void)
{
    const dpf_parameter *const row = &list[draw(3)];
    dpf_parameter_job job = {.number = row->number, .type = (dpf_type)row->type};
    job.subindex = (row->count != 0U) ? (uint16_t)draw(6) : 0U;
    job.write = draw(2) == 0U;
    job.value = (draw(UINT32_C(0x10000)) - UINT32_C(0x8000)) * ((row->count != 0U) ? UINT32_C(65521) : 1U);
    return job;
}

static uint32_t mix_result(dpf_job_result result)
{
    mix(result.failure);
    mix(result.error);
    mix(result.value);
    return (result.progress == DPF_DONE) ? 1U : 0U;
}

static void pkw(const dpf_pkw_dialect *dialect)
{
    static dpf_pkw_client client;
    static dpf_pkw_server server;
    const dpf_pkw_client_config config = {.dialect = dialect};
    dpf_octet request[8] = {0};
    dpf_octet response[8] = {0};
    uint32_t done = 0;

    mix(dpf_pkw_client_init(&client, &config));
    mix(dpf_pkw_server_init(&server, dialect, &source));
    for (uint16_t i = 0; i < 200U; i++) {
        const dpf_parameter_job job = any_job();
        dpf_job_result result = {.progress = (dpf_pkw_client_start(&client, &job) == DPF_OK) ? DPF_BUSY : DPF_FAILED};
        while (result.progress == DPF_BUSY) {
            result = dpf_pkw_client_step(&client, response, request, 1000);
            mix_octets(request, 8);
            soil(request, 8);
            dpf_pkw_server_step(&server, request, response, false);
            mix_octets(response, 8);
            soil(response, 8);
        }
        done += mix_result(result);
    }
    report("pkw", done);
}

static void serve_record(dpf_dpv1_client *client, dpf_dpv1_server *server)
{
    const dpf_dpv1_service service = dpf_dpv1_client_step(client, 1000);
    dpf_octet record[32];
    size_t length = client->request_length;

    if (service == DPF_DPV1_SERVICE_WRITE) {
        for (size_t i = 0; i < length; i++) {
            record[i] = client->request[i];
        }
        mix_octets(record, length);
        soil(record, length);
        mix(dpf_dpv1_client_written(client, dpf_dpv1_server_write(server, 47, record, length)));
    } else if (service == DPF_DPV1_SERVICE_READ) {
        length = 0;
        const uint16_t error = dpf_dpv1_server_read(server, 47, record, 32, &length);
        mix_octets(record, length);
        soil(record, length);
        mix(dpf_dpv1_client_read(client, error, record, length));
    }
    mix(dpf_dpv1_server_step(server));
}

void part_parameters(void)
{
    static dpf_dpv1_client client;
    static dpf_dpv1_server server;
    uint32_t done = 0;

    pkw(&dpf_pkw_dialect_profidrive);
    pkw(&dpf_pkw_dialect_kfu);
    mix(dpf_dpv1_client_init(&client, NULL));
    mix(dpf_dpv1_server_init(&server, &source, NULL));
    for (uint16_t i = 0; i < 200U; i++) {
        const dpf_parameter_job job = any_job();
        if (dpf_dpv1_client_start_job(&client, &job) == DPF_OK) {
            while (client.result.progress == DPF_BUSY) {
                serve_record(&client, &server);
            }
            done += mix_result(client.result);
        }
    }
    report("dpv1", done);
}
