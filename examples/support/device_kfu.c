#include "device_kfu.h"

#define FACTORY_CONTROL             44U
#define FACTORY_FIXED_FREQUENCY     500
#define FACTORY_SWITCHING_FREQUENCY 2U

static const dpf_parameter list[] = {
    {.number = 400U,
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(device_kfu_settings, switching_frequency),
     .min = 1,
     .max = 8},
    {.number = 480U,
     .subindex = 1U,
     .count = DPF_KFU_DATA_SETS,
     .type = DPF_TYPE_INT32,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(device_kfu_settings, fixed_frequency),
     .min = -99900,
     .max = 99900},
};
static const dpf_parameter_table table = {.list = list, .count = sizeof list / sizeof list[0]};

/* The virtual motor gives only the size of its current. The active current counts as negative in a braking stop. */
static bool read_source(void *context, uint16_t number, dpf_kfu_signal type, int32_t *value)
{
    const virtual_motor *const motor = context;
    const bool generating = (motor->speed != 0) && (motor->demand.action > DPF_ACTION_FREEZE);
    const int32_t current = dpf_n2_from(motor->current, DPF_NOMINAL_TORQUE);

    *value = ((number == DPF_KFU_PZD_ACTIVE_CURRENT) && generating) ? -current : current;
    return (type == DPF_KFU_SIGNAL_WORD) &&
           ((number == DPF_KFU_PZD_RMS_CURRENT) || (number == DPF_KFU_PZD_ACTIVE_CURRENT));
}

dpf_result device_kfu_init(device_kfu *self)
{
    virtual_motor_init(&self->motor);
    self->mapping_config = (dpf_kfu_mapping_config){.context = &self->motor, .source = read_source};
    self->parameters = (dpf_parameters){.table = &table, .storage = &self->settings};
    self->source = (dpf_parameter_source){.parameters = &self->mapping.parameters};

    if ((dpf_kfu_init(&self->drive, NULL) != DPF_OK) ||
        (dpf_kfu_mapping_init(&self->mapping, &self->drive.base, &self->drive.parameters, &self->mapping_config) !=
         DPF_OK) ||
        (dpf_pkw_server_init(&self->pkw, &dpf_pkw_dialect_kfu, &self->source) != DPF_OK) ||
        (dpf_kfu_records_init(&self->records, &self->source) != DPF_OK) ||
        (dpf_axis_init(&self->axis, &self->drive.base, &self->motor.hal, NULL) != DPF_OK) ||
        (dpf_axis_attach(&self->axis, &self->mapping.service) != DPF_OK)) {
        return DPF_ERROR_CONFIG;
    }
    self->drive.parameters.next = &self->parameters;
    self->settings.switching_frequency = FACTORY_SWITCHING_FREQUENCY;
    for (size_t i = 0U; i < DPF_KFU_DATA_SETS; i++) {
        self->settings.fixed_frequency[i] = FACTORY_FIXED_FREQUENCY;
        self->drive.settings.control[i] = FACTORY_CONTROL;
    }
    return dpf_axis_attach(&self->axis, &self->pkw.service);
}

dpf_result device_kfu_connect(device_kfu *self, const dpf_kfu_object *slots, size_t count)
{
    if (dpf_kfu_configuration_fault(slots, count) != 0U) {
        return DPF_ERROR_CONFIG;
    }
    const bool pkw = slots[0] == DPF_KFU_OBJECT_PKW;
    return dpf_kfu_set_telegram(&self->drive, pkw, (uint16_t)(pkw ? (count - 1U) : count));
}

void device_kfu_disconnect(device_kfu *self)
{
    dpf_axis_report_bus_loss(&self->axis);
}

dpf_result device_kfu_cycle(device_kfu *self, const dpf_octet *received, size_t length, dpf_octet *reply, size_t size,
                            uint32_t elapsed_us)
{
    const dpf_result result = dpf_axis_cycle(&self->axis, received, length, reply, size, elapsed_us);
    virtual_motor_advance(&self->motor, elapsed_us);
    return result;
}

dpf_access device_kfu_read(const device_kfu *self, uint16_t index, dpf_octet *data, size_t size, size_t *length)
{
    return dpf_kfu_records_read(&self->records, index, data, size, length);
}

dpf_access device_kfu_write(device_kfu *self, uint16_t index, const dpf_octet *data, size_t length)
{
    return dpf_kfu_records_write(&self->records, index, data, length);
}

uint16_t device_kfu_alarm(const device_kfu *self)
{
    return dpf_kfu_mapping_alarm(&self->mapping, self->drive.actuals.fault);
}
