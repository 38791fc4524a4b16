#include "device_pn5000.h"

#define ACCELERATION_MS 1000U
#define DC_LINK         5400

static const dpf_parameter list[] = {
    {.number = DPF_STOEBER_NUMBER('D', 0),
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(device_pn5000_values, acceleration_ms),
     .min = 1,
     .max = 30000},
    {.number = DPF_STOEBER_NUMBER('E', 3),
     .type = DPF_TYPE_INT16,
     .flags = DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC,
     .offset = offsetof(device_pn5000_values, dc_link)},
};
static const dpf_parameter_table table = {.list = list, .count = sizeof list / sizeof list[0]};

dpf_result device_pn5000_init(device_pn5000 *self, device_pn5000_control control)
{
    const dpf_stoeber_config config = {.dsp402 = control == DEVICE_PN5000_DSP402, .parameters = &self->parameters};

    virtual_motor_init(&self->motor);
    self->values = (device_pn5000_values){.acceleration_ms = ACCELERATION_MS};
    self->parameters = (dpf_parameters){.table = &table, .storage = &self->values};
    self->source = (dpf_parameter_source){.parameters = &self->drive.parameters};

    if ((dpf_stoeber_init(&self->drive, &config) != DPF_OK) ||
        (dpf_pkw_server_init(&self->pkw0, &dpf_pkw_dialect_stoeber, &self->source) != DPF_OK) ||
        (dpf_dpv1_server_init(&self->pkw1, &self->source, &dpf_dpv1_server_config_stoeber) != DPF_OK) ||
        (dpf_axis_init(&self->axis, &self->drive.base, &self->motor.hal, NULL) != DPF_OK)) {
        return DPF_ERROR_CONFIG;
    }
    return dpf_axis_attach(&self->axis, &self->pkw0.service);
}

dpf_result device_pn5000_connect(device_pn5000 *self, uint32_t module, uint32_t submodule)
{
    /* Each module has one submodule, of the same number. */
    if ((module > UINT16_MAX) || (submodule != module)) {
        return DPF_ERROR_CONFIG;
    }
    return dpf_stoeber_set_module(&self->drive, (uint16_t)module);
}

void device_pn5000_disconnect(device_pn5000 *self)
{
    dpf_axis_report_bus_loss(&self->axis);
    dpf_dpv1_server_drop(&self->pkw1);
}

dpf_result device_pn5000_cycle(device_pn5000 *self, const dpf_octet *received, size_t length, dpf_octet *reply,
                               size_t size, uint32_t elapsed_us)
{
    self->values.dc_link = self->motor.powered ? DC_LINK : 0;
    const dpf_result result = dpf_axis_cycle(&self->axis, received, length, reply, size, elapsed_us);
    (void)dpf_dpv1_server_step(&self->pkw1);
    self->motor.ramp_times.up_us = (uint32_t)self->values.acceleration_ms * 1000U;
    virtual_motor_advance(&self->motor, elapsed_us);
    return result;
}

uint16_t device_pn5000_write(device_pn5000 *self, uint16_t index, const dpf_octet *data, size_t length)
{
    return dpf_dpv1_server_write(&self->pkw1, index, data, length);
}

uint16_t device_pn5000_read(device_pn5000 *self, uint16_t index, dpf_octet *data, size_t size, size_t *length)
{
    return dpf_dpv1_server_read(&self->pkw1, index, data, size, length);
}
