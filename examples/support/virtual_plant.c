#include "virtual_plant.h"

#include <driveprofile/cia402_objects.h>
#include <driveprofile/octets.h>

const virtual_plant_model virtual_plant_models[VIRTUAL_PLANT_MODELS] = {
    {"profidrive", &dpf_profidrive_plc, &dpf_pkw_dialect_profidrive, 100, 0},
    {"positioning", &dpf_positioning_plc, &dpf_pkw_dialect_profidrive, 100, 0},
    {"abb", &dpf_abb_plc, &dpf_pkw_dialect_abb, 12, 2},
    {"cia402-vl", &dpf_cia402_vl_plc, NULL, 0x2000, 0},
    {"cia402-pv", &dpf_cia402_pv_plc, NULL, 0x2000, 0},
    {"kfu", &dpf_kfu_plc, &dpf_pkw_dialect_kfu, 100, 0},
    {"stoeber", &dpf_stoeber_plc, &dpf_pkw_dialect_stoeber, DPF_STOEBER_NUMBER('C', 1), 0},
    {"stoeber-402", &dpf_stoeber_402_plc, &dpf_pkw_dialect_stoeber, DPF_STOEBER_NUMBER('C', 1), 0},
};

/* The speed comes last, so that vl's 16 bits and pv's 32 begin at the same octet. */
static bool start_cia402(dpf_cia402_device *device, bool vl)
{
    const uint32_t to_drive[] = {0x60400010, 0x60600008, 0x607A0020, 0x60810020, vl ? 0x60420010 : 0x60FF0020};
    const uint32_t from_drive[] = {0x60410010, 0x60610008, 0x60640020, vl ? 0x60440010 : 0x606C0020};
    const bool good = dpf_cia402_init(device, NULL) == DPF_OK &&
                      dpf_cia402_map_canopen(device, DPF_SETPOINTS, to_drive, 5) == DPF_SDO_OK &&
                      dpf_cia402_map_canopen(device, DPF_ACTUALS, from_drive, 4) == DPF_SDO_OK;

    device->settings.homing_method = 17;
    return good;
}

/* Every telegram but CiA 402's has a parameter channel. Both positioning drives home on the negative limit switch. */
static dpf_device *start_device(virtual_plant *plant)
{
    static const dpf_profidrive_config profidrive = {.telegram = DPF_TELEGRAM_PPO1};
    static const dpf_positioning_config positioning = {.telegram = DPF_TELEGRAM_PPO2, .homing_method = 17};
    static const dpf_abb_config abb = {.telegram = DPF_TELEGRAM_PPO1};
    const dpf_plc_profile *const profile = plant->model->profile;
    bool good;

    if (profile == &dpf_profidrive_plc) {
        return (dpf_profidrive_init(&plant->drive.device, &profidrive) == DPF_OK) ? &plant->drive.device.base : NULL;
    }
    if (profile == &dpf_positioning_plc) {
        good = dpf_positioning_init(&plant->device.positioning, &positioning) == DPF_OK;
    } else if (profile == &dpf_abb_plc) {
        good = dpf_abb_init(&plant->device.abb, &abb) == DPF_OK;
    } else if (profile == &dpf_kfu_plc) {
        good = dpf_kfu_init(&plant->device.kfu, NULL) == DPF_OK &&
               dpf_kfu_set_telegram(&plant->device.kfu, true, 1) == DPF_OK;
    } else if (plant->model->dialect == NULL) {
        good = start_cia402(&plant->device.cia402, profile == &dpf_cia402_vl_plc);
    } else {
        const dpf_stoeber_config stoeber = {
            .dsp402 = profile == &dpf_stoeber_402_plc, .quick_stop_on_disable = true, .module = 121};
        good = dpf_stoeber_init(&plant->device.stoeber, &stoeber) == DPF_OK;
    }
    /* Every member of the union begins with its base. */
    return good ? &plant->device.abb.base : NULL;
}

/* Stands in for an SDO transfer, which is the bus stack's affair: it ends at once. */
static dpf_result sdo_start(void *context, const dpf_parameter_job *job)
{
    virtual_plant *const plant = context;
    dpf_parameter_ref ref;
    uint32_t value = 0;

    if (plant->cut || plant->stuck) {
        plant->sdo_result = (dpf_job_result){.progress = DPF_FAILED, .failure = DPF_JOB_TIMEOUT};
        return DPF_OK;
    }
    dpf_access access = dpf_parameter_find(&plant->parameters, job->number, job->subindex, &ref);
    if (access == DPF_ACCESS_OK) {
        access = job->write ? dpf_parameter_write(&ref, job->value) : dpf_parameter_read(&ref, &value);
    }
    if (access == DPF_ACCESS_OK) {
        plant->sdo_result = (dpf_job_result){.progress = DPF_DONE, .value = value};
    } else {
        plant->sdo_result = (dpf_job_result){
            .progress = DPF_FAILED, .failure = DPF_JOB_REFUSED, .error = dpf_parameter_error_of(access)};
    }
    return DPF_OK;
}

static dpf_job_result sdo_poll(void *context)
{
    const virtual_plant *const plant = context;
    return plant->sdo_result;
}

static bool open_channel(virtual_plant *plant)
{
    const dpf_pkw_client_config config = {.dialect = plant->model->dialect};

    plant->row = (dpf_parameter){.number = plant->model->number,
                                 .subindex = plant->model->subindex,
                                 .type = DPF_TYPE_UINT16,
                                 .flags = DPF_PARAMETER_READ_WRITE,
                                 .max = 1000};
    plant->table = (dpf_parameter_table){.list = &plant->row, .count = 1};
    plant->parameters = (dpf_parameters){.table = &plant->table, .storage = &plant->setting};
    plant->source = (dpf_parameter_source){.parameters = &plant->parameters};
    if (config.dialect == NULL) {
        plant->channel = (dpf_plc_channel){.context = plant, .start = sdo_start, .poll = sdo_poll};
        return true;
    }
    plant->channel = dpf_pkw_client_channel(&plant->client);
    return dpf_pkw_client_init(&plant->client, &config) == DPF_OK &&
           dpf_pkw_server_init(&plant->server, config.dialect, &plant->source) == DPF_OK &&
           dpf_axis_attach(&plant->drive.axis, &plant->server.service) == DPF_OK;
}

dpf_result virtual_plant_init(virtual_plant *plant, const virtual_plant_model *model)
{
    *plant = (virtual_plant){.model = model};
    virtual_motor_init(&plant->drive.motor);
    plant->drive.motor.track.negative_limit = (virtual_switch){.fitted = true, .from = INT32_MIN, .to = -3000};
    plant->base = start_device(plant);
    const dpf_result result = dpf_axis_init(&plant->drive.axis, plant->base, &plant->drive.motor.hal, NULL);
    return (result == DPF_OK && !open_channel(plant)) ? DPF_ERROR_CONFIG : result;
}

static virtual_telegram pack(const virtual_plant *plant, const dpf_plc_outputs *outputs)
{
    virtual_telegram telegram = {.present = true};
    dpf_octet *const words = &telegram.octets[DPF_PKW_LENGTH];

    if (plant->model->dialect == NULL) {
        dpf_put_le16(&telegram.octets[0], outputs->control);
        telegram.octets[2] = (dpf_octet)outputs->mode;
        dpf_put_le32(&telegram.octets[3], (uint32_t)outputs->target);
        dpf_put_le32(&telegram.octets[7], outputs->profile_velocity);
        dpf_put_le32(&telegram.octets[11], (uint32_t)outputs->reference);
        return telegram;
    }
    for (size_t i = 0; i < DPF_PKW_LENGTH; i++) {
        telegram.octets[i] = plant->pkw_request[i];
    }
    dpf_put_be16(&words[0], outputs->control);
    if (plant->model->profile == &dpf_positioning_plc) {
        dpf_put_be32(&words[2], (uint32_t)outputs->target);
        dpf_put_be32(&words[6], outputs->profile_velocity);
    } else {
        dpf_put_be16(&words[2], (uint16_t)outputs->reference);
    }
    return telegram;
}

static dpf_plc_inputs unpack(const virtual_plant *plant, const dpf_octet *octets)
{
    const dpf_octet *const words = &octets[DPF_PKW_LENGTH];

    if (plant->model->dialect == NULL) {
        const bool vl = plant->model->profile == &dpf_cia402_vl_plc;
        return (dpf_plc_inputs){
            .status = dpf_get_le16(&octets[0]),
            .mode = (int_least8_t)octets[2],
            .position = dpf_signed32(dpf_get_le32(&octets[3])),
            .speed = vl ? dpf_signed16(dpf_get_le16(&octets[7])) : dpf_signed32(dpf_get_le32(&octets[7])),
        };
    }
    if (plant->model->profile == &dpf_positioning_plc) {
        return (dpf_plc_inputs){.status = dpf_get_be16(&words[0]),
                                .position = dpf_signed32(dpf_get_be32(&words[2])),
                                .speed = dpf_signed32(dpf_get_be32(&words[6]))};
    }
    return (dpf_plc_inputs){.status = dpf_get_be16(&words[0]), .speed = dpf_signed16(dpf_get_be16(&words[2]))};
}

/* Puts a telegram on the line, and returns the one that arrives. A cut also loses those on their way. */
static virtual_telegram carry(virtual_plant *plant, dpf_direction direction, const virtual_telegram *sent)
{
    virtual_telegram *const line = plant->line[direction];
    const size_t lag = (plant->lag < VIRTUAL_PLANT_MAX_LAG) ? plant->lag : VIRTUAL_PLANT_MAX_LAG;
    const virtual_telegram none = {.present = false};

    for (size_t i = lag; i > 0U; i--) {
        line[i] = plant->cut ? none : line[i - 1U];
    }
    line[0] = plant->cut ? none : *sent;
    return line[lag];
}

dpf_plc_inputs virtual_plant_exchange(virtual_plant *plant, const dpf_plc_outputs *outputs, uint32_t elapsed_us)
{
    const virtual_telegram sent = pack(plant, outputs);
    const virtual_telegram arrived = carry(plant, DPF_SETPOINTS, &sent);
    virtual_telegram reply = {.present = false};

    if (arrived.present && !plant->stuck) {
        plant->taken = arrived;
    }
    const dpf_octet *const received = (arrived.present && plant->taken.present) ? plant->taken.octets : NULL;
    reply.present = dpf_axis_cycle(&plant->drive.axis, received, plant->base->receive_length, reply.octets,
                                   DPF_TELEGRAM_MAX_LENGTH, elapsed_us) == DPF_OK;
    virtual_motor_advance(&plant->drive.motor, elapsed_us);
    reply = carry(plant, DPF_ACTUALS, &reply);
    if (plant->model->dialect != NULL) {
        (void)dpf_pkw_client_step(&plant->client, reply.present ? reply.octets : NULL, plant->pkw_request, elapsed_us);
    }
    return reply.present ? unpack(plant, reply.octets) : (dpf_plc_inputs){.status = 0};
}
