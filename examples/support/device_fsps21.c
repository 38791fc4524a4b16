#include "device_fsps21.h"

#define SIGNAL  (DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC)
#define SETTING (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)
#define PARAMETER(group, index, access, field)                                                                         \
    {                                                                                                                  \
        .number = (group), .subindex = (index), .count = 1, .type = DPF_TYPE_INT32, .flags = (access),                 \
        .offset = offsetof(device_fsps21, field)                                                                       \
    }

static const dpf_parameter list[] = {
    {.number = 51,
     .subindex = 27,
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(device_fsps21, refresh),
     .max = 1},
    PARAMETER(1, 11, SIGNAL, dc_voltage),
    PARAMETER(1, 14, SIGNAL, power),
    PARAMETER(22, 26, SETTING, constant_speeds[0]),
    PARAMETER(22, 27, SETTING, constant_speeds[1]),
};
static const dpf_parameter_table table = {.list = list, .count = sizeof list / sizeof list[0]};

static const dpf_profile_parameters_config profile_config = {.identity = {0x001A}};
static const dpf_positioning_config positioning_config = {.nominal_velocity = 102400};
static const dpf_abb_adapter_config adapter_config = {
    .profile = DPF_ABB_PROFILE_ABB_DRIVES,
    .telegram = DPF_TELEGRAM_PPO3,
    .positioning = &positioning_config,
    .parameters = &profile_config,
    .own_group_51 = true,
};

/* Parameters 50.02 and 50.03. */
static const dpf_axis_config axis_config = {.bus_loss = DPF_BUS_LOSS_FAULT, .bus_timeout_us = 300000};

static const dpf_im_config im_config = {
    .im0 = {.manufacturer = 0x001A,
            .order_id = "6438177508335",
            .serial_number = "VIRTUAL",
            .software_revision = {'V', 1, 0, 0},
            .profile_id = 0x3A00},
    .records = 0x1E,
    .read_only = 0x10,
};

bool device_fsps21_init(device_fsps21 *self, uint16_t f_destination)
{
    *self = (device_fsps21){
        .safety_config = {.limits = {.destination = f_destination, .sil = DPF_SIL_3},
                          .functions = &dpf_safety_config_fsps21},
        .parameters = {.table = &table, .storage = self},
        .source = {.parameters = &self->adapter.parameters},
    };
    virtual_motor_init(&self->motor);
    virtual_sto_init(&self->lines, &self->motor);
    return dpf_axis_safety_init(&self->safety, &self->lines.hal, &self->safety_config) == DPF_OK &&
           dpf_abb_alarms_init(&self->alarms, &self->parameters) == DPF_OK &&
           dpf_abb_adapter_init(&self->adapter, &self->alarms.parameters, &adapter_config) == DPF_OK &&
           dpf_axis_init(&self->axis, &self->adapter.base, &self->motor.hal, &axis_config) == DPF_OK &&
           dpf_axis_attach(&self->axis, &self->safety.service) == DPF_OK &&
           dpf_axis_attach(&self->axis, &self->adapter.profile_parameters.service) == DPF_OK &&
           dpf_axis_attach(&self->axis, &self->alarms.service) == DPF_OK &&
           dpf_dpv1_server_init(&self->server, &self->source, &dpf_dpv1_server_config_abb) == DPF_OK &&
           dpf_im_init(&self->im, &im_config) == DPF_OK;
}

dpf_result device_fsps21_plug(device_fsps21 *self, uint16_t type)
{
    /* PROFINET has no parameter channel in its telegrams, so this PPO 7 is the 12 words of PROFIBUS's PPO 8. */
    static const dpf_telegram modules[] = {
        [3] = DPF_TELEGRAM_PPO3, [4] = DPF_TELEGRAM_PPO4, [6] = DPF_TELEGRAM_PPO6,
        [7] = DPF_TELEGRAM_PPO8, [8] = DPF_TELEGRAM_1,    [9] = DPF_TELEGRAM_2,
    };

    if (type >= sizeof modules / sizeof modules[0] || modules[type] == DPF_TELEGRAM_DEFAULT) {
        return DPF_ERROR_ARGUMENT;
    }
    return dpf_abb_adapter_set_telegram(&self->adapter, modules[type]);
}

dpf_profisafe_diagnosis device_fsps21_f_parameters(device_fsps21 *self, const dpf_octet *record, size_t length)
{
    return dpf_f_device_set_parameters(&self->safety.device, record, length);
}

static bool is_im(uint16_t index)
{
    return (index & 0xFFF0U) == DPF_IM_RECORD_PROFINET;
}

uint16_t device_fsps21_write(device_fsps21 *self, uint16_t index, const dpf_octet *data, size_t length)
{
    return is_im(index) ? dpf_im_write(&self->im, index, data, length)
                        : dpf_dpv1_server_write(&self->server, index, data, length);
}

uint16_t device_fsps21_read(device_fsps21 *self, uint16_t index, dpf_octet *data, size_t size, size_t *length)
{
    return is_im(index) ? dpf_im_read(&self->im, index, data, size, length)
                        : dpf_dpv1_server_read(&self->server, index, data, size, length);
}

bool device_fsps21_cycle(device_fsps21 *self, const device_fsps21_outputs *drive, const device_fsps21_outputs *safe,
                         uint32_t elapsed_us)
{
    const dpf_axis_safety_inputs inputs = {.pdu = dpf_abb_provided(safe->data, safe->iops), .pdu_length = safe->length};
    const dpf_result safety = dpf_axis_safety_cycle(&self->safety, &inputs, elapsed_us);

    virtual_sto_advance(&self->lines, elapsed_us);
    const dpf_result axis = dpf_axis_cycle(&self->axis, dpf_abb_provided(drive->data, drive->iops), drive->length,
                                           self->reply, DPF_TELEGRAM_MAX_LENGTH, elapsed_us);
    virtual_motor_advance(&self->motor, elapsed_us);
    (void)dpf_dpv1_server_step(&self->server);
    return safety == DPF_OK && axis == DPF_OK;
}

void device_fsps21_abort(device_fsps21 *self)
{
    dpf_dpv1_server_drop(&self->server);
}
