#include "device_fpba01.h"

#include <driveprofile/axis_fail_safe.h>
#include <driveprofile/scale.h>

#define SIGNAL  (DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC)
#define SETTING (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)
#define AT(f)   offsetof(device_fpba01_values, f)

static const dpf_parameter list[] = {
    {.number = 1, .subindex = 6, .type = DPF_TYPE_INT16, .flags = SIGNAL, .offset = AT(power)},
    {.number = 1, .subindex = 7, .type = DPF_TYPE_UINT16, .flags = SIGNAL, .offset = AT(dc_voltage)},
    {.number = 22,
     .subindex = 2,
     .count = 2,
     .type = DPF_TYPE_UINT16,
     .flags = SETTING,
     .offset = AT(ramps),
     .max = 18000},
};
static const dpf_parameter_table table = {.list = list, .count = sizeof list / sizeof list[0]};

/* A product has its own maker's number, ident number and order number here. */
static const dpf_profile_parameters_config profile_config = {
    .identity = {[0] = 0x001A, [5] = 1, [6] = 0x0959},
    .node_address = 3,
    .fault_layout = DPF_FAULT_LAYOUT_PROFIBUS,
};
static const dpf_im_config im_config = {
    .im0 = {.manufacturer = 0x001A, .order_id = "68469325", .software_revision = {'V', 1, 0, 0}, .profile_id = 0x3A00},
    .records = 0x06,
    .header = "FPBA-01",
};
static const dpf_positioning_config positioning_config = {.stop_status = DPF_STOP_STATUS_ABB};
static const dpf_abb_adapter_config adapter_config = {
    .profile = DPF_ABB_PROFILE_ABB_DRIVES,
    .positioning = &positioning_config,
    .parameters = &profile_config,
};

dpf_result device_fpba01_init(device_fpba01 *self)
{
    *self = (device_fpba01){
        .values = {.ramps = {10, 10}},
        .parameters = {.table = &table, .storage = &self->values},
        .source = {.parameters = &self->adapter.parameters},
    };
    virtual_motor_init(&self->motor);
    const bool ready =
        (dpf_abb_adapter_init(&self->adapter, &self->parameters, &adapter_config) == DPF_OK) &&
        (dpf_axis_init(&self->axis, &self->adapter.base, &self->motor.hal, &self->axis_config) == DPF_OK) &&
        (dpf_pkw_server_init(&self->pkw, &dpf_pkw_dialect_abb, &self->source) == DPF_OK) &&
        (dpf_dpv1_server_init(&self->dpv1, &self->source, &dpf_dpv1_server_config_abb) == DPF_OK) &&
        (dpf_im_init(&self->im, &im_config) == DPF_OK) &&
        (dpf_axis_attach(&self->axis, &self->adapter.profile_parameters.service) == DPF_OK) &&
        (dpf_axis_attach(&self->axis, &self->pkw.service) == DPF_OK);
    return ready ? DPF_OK : DPF_ERROR_CONFIG;
}

dpf_result device_fpba01_set_prm(device_fpba01 *self, const dpf_octet *data, size_t length)
{
    const dpf_result result = dpf_abb_prm_decode(data, length, &self->prm);
    return (result == DPF_OK) ? dpf_axis_config_set_fail_safe(&self->axis_config, &self->prm.fail_safe) : result;
}

dpf_result device_fpba01_chk_cfg(device_fpba01 *self, const dpf_octet *cfg, size_t length)
{
    dpf_telegram telegram = DPF_TELEGRAM_DEFAULT;
    const dpf_result result = dpf_abb_cfg_decode(cfg, length, &telegram);
    return (result == DPF_OK) ? dpf_abb_adapter_set_telegram(&self->adapter, telegram) : result;
}

dpf_result device_fpba01_cycle(device_fpba01 *self, const dpf_octet *received, size_t length, dpf_octet *reply,
                               size_t size, uint32_t elapsed_us)
{
    const dpf_octet *const telegram = dpf_abb_prm_ignores(&self->prm, received, length) ? NULL : received;

    self->values.power = (int16_t)dpf_n4_to(self->motor.speed, self->motor.torque / 10);
    self->values.dc_voltage = self->motor.powered ? 540U : 0U;
    const dpf_result result = dpf_axis_cycle(&self->axis, telegram, length, reply, size, elapsed_us);
    (void)dpf_dpv1_server_step(&self->dpv1);
    self->motor.ramp_times.up_us = self->values.ramps[0] * UINT32_C(100000);
    self->motor.ramp_times.down_us = self->values.ramps[1] * UINT32_C(100000);
    virtual_motor_advance(&self->motor, elapsed_us);
    return result;
}

void device_fpba01_clear(device_fpba01 *self)
{
    dpf_axis_report_bus_loss(&self->axis);
}

void device_fpba01_disconnect(device_fpba01 *self)
{
    self->axis_config.bus_loss = DPF_BUS_LOSS_FAULT;
    dpf_axis_report_bus_loss(&self->axis);
    dpf_dpv1_server_drop(&self->dpv1);
    /* Trip now, before the next Set_Prm can bring back a milder reaction. */
    (void)device_fpba01_cycle(self, NULL, 0U, NULL, 0U, 0U);
}

uint16_t device_fpba01_write(device_fpba01 *self, uint16_t index, const dpf_octet *data, size_t length)
{
    return (index == DPF_IM_RECORD_PROFIBUS) ? dpf_im_write(&self->im, index, data, length)
                                             : dpf_dpv1_server_write(&self->dpv1, index, data, length);
}

uint16_t device_fpba01_read(device_fpba01 *self, uint16_t index, dpf_octet *data, size_t size, size_t *length)
{
    return (index == DPF_IM_RECORD_PROFIBUS) ? dpf_im_read(&self->im, index, data, size, length)
                                             : dpf_dpv1_server_read(&self->dpv1, index, data, size, length);
}

dpf_result device_fpba01_diagnosis(const device_fpba01 *self, dpf_octet *data, size_t size, size_t *length)
{
    const uint16_t flags = dpf_axis_bus_lost(&self->axis) ? DPF_ABB_DIAGNOSIS_LOST_TEMPORARILY : 0U;
    return dpf_abb_diagnosis_encode(flags, self->prm.dpv1, data, size, length);
}
