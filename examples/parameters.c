/* A PLC reads and writes a drive's parameters, over PKW and over DP-V1, while the motor runs. */
#include <driveprofile/dpv1_client.h>
#include <driveprofile/dpv1_server.h>
#include <driveprofile/octets.h>
#include <driveprofile/pkw.h>
#include <driveprofile/profidrive_parameters.h>
#include <stdio.h>
#include <stdlib.h>

#include "virtual_motor.h"

#define SCAN_US     1000U
#define PPO1_LENGTH (DPF_PKW_LENGTH + 4U)

enum {
    RAMP_UP_US = 100,
    SPEED = 101,
    NODE_ADDRESS = 918,
    WRITE_RIGHT = 927,
    STATUS_WORD = 968
};

/* The drive. Its own parameters are fields of the motor. */

static const dpf_parameter list[] = {
    {.number = RAMP_UP_US,
     .type = DPF_TYPE_UINT32,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(virtual_motor, ramp_times.up_us),
     .min = 100000,
     .max = 60000000},
    {.number = SPEED, .type = DPF_TYPE_INT32, .flags = DPF_PARAMETER_READ, .offset = offsetof(virtual_motor, speed)},
};

static struct {
    virtual_motor motor;
    dpf_profidrive_device device;
    dpf_axis axis;
    dpf_profile_parameters profile;
    dpf_pkw_server pkw;
    dpf_dpv1_server dpv1;
} drive;

static bool drive_init(void)
{
    static const dpf_profidrive_config config = {.telegram = DPF_TELEGRAM_PPO1};
    static const dpf_profile_parameters_config profile = {.node_address = 3};
    static const dpf_parameter_table table = {.list = list, .count = sizeof list / sizeof list[0]};
    static const dpf_parameters own = {.table = &table, .storage = &drive.motor};
    static const dpf_parameter_source source = {.parameters = &drive.profile.parameters};

    virtual_motor_init(&drive.motor);
    return dpf_profidrive_init(&drive.device, &config) == DPF_OK &&
           dpf_axis_init(&drive.axis, &drive.device.base, &drive.motor.hal, NULL) == DPF_OK &&
           dpf_profile_parameters_init(&drive.profile, &drive.device, &own, &profile) == DPF_OK &&
           dpf_pkw_server_init(&drive.pkw, NULL, &source) == DPF_OK &&
           dpf_dpv1_server_init(&drive.dpv1, &source, NULL) == DPF_OK &&
           dpf_axis_attach(&drive.axis, &drive.profile.service) == DPF_OK &&
           dpf_axis_attach(&drive.axis, &drive.pkw.service) == DPF_OK;
}

static bool drive_cycle(const dpf_octet *received, dpf_octet *reply)
{
    const dpf_result result = dpf_axis_cycle(&drive.axis, received, PPO1_LENGTH, reply, PPO1_LENGTH, SCAN_US);
    /* Here, so that it and the cycle never interrupt each other. */
    (void)dpf_dpv1_server_step(&drive.dpv1);
    virtual_motor_advance(&drive.motor, SCAN_US);
    return result == DPF_OK;
}

/* The PLC. */

typedef enum {
    PKW,
    DPV1
} channel;

static struct {
    dpf_controller controller;
    dpf_request request;
    dpf_controller_outputs out;
    dpf_pkw_client pkw;
    dpf_job_result pkw_result;
    dpf_dpv1_client dpv1;
    dpf_octet inputs[PPO1_LENGTH];
} plc;

static void require(bool condition, const char *what)
{
    if (!condition) {
        (void)fprintf(stderr, "wrong: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

/* On a real bus, the two stacks carry these calls. */
static void carry_records(void)
{
    const dpf_dpv1_service service = dpf_dpv1_client_step(&plc.dpv1, SCAN_US);
    if (service == DPF_DPV1_SERVICE_WRITE) {
        const uint16_t error =
            dpf_dpv1_server_write(&drive.dpv1, DPF_DPV1_RECORD_LOCAL, plc.dpv1.request, plc.dpv1.request_length);
        require(dpf_dpv1_client_written(&plc.dpv1, error) == DPF_OK, "record write");
    } else if (service == DPF_DPV1_SERVICE_READ) {
        dpf_octet record[DPF_DPV1_MAX_LENGTH];
        size_t length = 0;
        const uint16_t error = dpf_dpv1_server_read(&drive.dpv1, DPF_DPV1_RECORD_LOCAL, record, sizeof record, &length);
        require(dpf_dpv1_client_read(&plc.dpv1, error, record, length) == DPF_OK, "record read");
    }
}

static void scan(void)
{
    dpf_octet outputs[PPO1_LENGTH];
    dpf_controller_step(&plc.controller, &plc.request, dpf_get_be16(&plc.inputs[DPF_PKW_LENGTH]), SCAN_US, &plc.out);
    plc.pkw_result = dpf_pkw_client_step(&plc.pkw, plc.inputs, outputs, SCAN_US);
    dpf_put_be16(&outputs[DPF_PKW_LENGTH], plc.out.control);
    dpf_put_be16(&outputs[DPF_PKW_LENGTH + 2U], (uint16_t)plc.out.reference);
    carry_records();
    require(drive_cycle(outputs, plc.inputs) && plc.out.progress != DPF_FAILED, "cyclic exchange");
}

/* The clients time out by themselves, so this ends. */
static dpf_job_result perform(channel over, const dpf_parameter_job *job)
{
    const dpf_job_result *const result = (over == PKW) ? &plc.pkw_result : &plc.dpv1.result;
    const dpf_result started =
        (over == PKW) ? dpf_pkw_client_start(&plc.pkw, job) : dpf_dpv1_client_start_job(&plc.dpv1, job);
    require(started == DPF_OK, "start of a job");
    do {
        scan();
    } while (result->progress == DPF_BUSY);

    printf("%-5s %-5s P%u", (over == PKW) ? "PKW" : "DP-V1", job->write ? "write" : "read", (unsigned)job->number);
    if (job->write || result->progress == DPF_DONE) {
        printf(" = %lu", (unsigned long)(job->write ? job->value : result->value));
    }
    require(result->progress == DPF_DONE || result->failure == DPF_JOB_REFUSED, "no answer");
    if (result->progress == DPF_FAILED) {
        printf(": refused, %s", dpf_pkw_error_text(NULL, result->error));
    }
    printf("\n");
    return *result;
}

static uint32_t get(channel over, uint16_t number)
{
    const dpf_job_result result = perform(over, &(dpf_parameter_job){.number = number});
    require(result.progress == DPF_DONE, "read");
    return result.value;
}

static dpf_job_result set(channel over, uint16_t number, dpf_type type, uint32_t value)
{
    return perform(over, &(dpf_parameter_job){.number = number, .type = type, .write = true, .value = value});
}

static bool refused(dpf_job_result result, uint16_t error)
{
    return result.failure == DPF_JOB_REFUSED && result.error == error;
}

/* The motor is watched directly, as with a tachometer. */
static void accelerate(int32_t speed, int32_t expected_ms)
{
    int32_t ms = 0;
    plc.request = (dpf_request){.goal = DPF_GOAL_RUN, .speed = speed};
    for (int32_t i = 0; i < 2000; i++) {
        const int32_t before = drive.motor.speed;
        scan();
        ms += (drive.motor.speed > before) ? 1 : 0;
    }
    printf("      25 %% faster in %ld ms\n", (long)ms);
    require(ms >= expected_ms - 2 && ms <= expected_ms + 2, "ramp time");
}

int main(void)
{
    require(drive_init() && dpf_controller_init(&plc.controller, &dpf_profidrive_rules, NULL) == DPF_OK &&
                dpf_pkw_client_init(&plc.pkw, NULL) == DPF_OK && dpf_dpv1_client_init(&plc.dpv1, NULL) == DPF_OK,
            "set-up");
    accelerate(DPF_SPEED_PERCENT(25), 250);

    require(set(PKW, RAMP_UP_US, DPF_TYPE_UINT32, 4000000).progress == DPF_DONE, "write");
    require(get(DPV1, RAMP_UP_US) == 4000000, "both channels share one table");
    accelerate(DPF_SPEED_PERCENT(50), 1000);

    require(set(DPV1, RAMP_UP_US, DPF_TYPE_UINT32, 400000).progress == DPF_DONE, "write");
    require(get(PKW, RAMP_UP_US) == 400000, "both channels share one table");
    accelerate(DPF_SPEED_PERCENT(75), 100);

    for (int i = 0; i < 2; i++) {
        const channel over = (i == 0) ? PKW : DPV1;
        require(get(over, NODE_ADDRESS) == 3, "node address");
        require(get(over, STATUS_WORD) == dpf_get_be16(&plc.inputs[DPF_PKW_LENGTH]), "status word");
        require(refused(set(over, RAMP_UP_US, DPF_TYPE_UINT32, 5), DPF_PARAMETER_ERROR_LIMIT), "limit");
        require(set(over, WRITE_RIGHT, DPF_TYPE_UINT16, 0).progress == DPF_DONE, "lock");
        require(refused(set(over, RAMP_UP_US, DPF_TYPE_UINT32, 900000), DPF_PARAMETER_ERROR_NO_RIGHT), "rights");
        require(set(over, WRITE_RIGHT, DPF_TYPE_UINT16, 1).progress == DPF_DONE, "unlock");
        require(get(over, RAMP_UP_US) == 400000, "a refused write changes nothing");
        require(get(over, SPEED) == (uint32_t)DPF_SPEED_PERCENT(75), "the motor still runs");
    }

    plc.request.goal = DPF_GOAL_RAMP_STOP;
    for (int i = 0; i < 1000; i++) {
        scan();
    }
    require(plc.out.progress == DPF_DONE && get(PKW, SPEED) == 0, "stop");
    return EXIT_SUCCESS;
}
