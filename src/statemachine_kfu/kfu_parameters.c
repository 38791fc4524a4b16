/* The KFU's own parameters and their defaults. */
#include "core/arithmetic.h"
#include "statemachine_kfu/kfu_machine.h"

#define MAX_FREQUENCY        INT32_C(99999)
#define MAX_RATE             INT32_C(999999)
#define QUICK_STOPS_A_SECOND 5
#define DEFAULT_BRAKE_TIME   10U
#define DEFAULT_TOLERANCE    50U

#define ROW(pnu, sets, kind, access, field, low, high)                                                                 \
    {                                                                                                                  \
        .number = (pnu), .subindex = (sets), .count = (sets)*DPF_KFU_DATA_SETS,                                        \
        .offset = offsetof(dpf_kfu_device, field), .type = (kind), .flags = (access), .min = (low), .max = (high)      \
    }
#define ACTUAL(pnu, kind, field)          ROW(pnu, 0U, kind, DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC, field, 0, 0)
#define SINGLE(pnu, field, low, high)     ROW(pnu, 0U, DPF_TYPE_UINT16, DPF_PARAMETER_READ_WRITE, field, low, high)
#define SETS(pnu, kind, field, low, high) ROW(pnu, 1U, kind, DPF_PARAMETER_READ_WRITE, field, low, high)

static const dpf_parameter list[] = {
    ACTUAL(228U, DPF_TYPE_INT32, internal_reference),
    ACTUAL(249U, DPF_TYPE_UINT16, actuals.data_set),
    ACTUAL(250U, DPF_TYPE_UINT16, actuals.inputs),
    ACTUAL(260U, DPF_TYPE_UINT16, actuals.fault),
    ACTUAL(270U, DPF_TYPE_UINT16, actuals.warnings),
    ACTUAL(274U, DPF_TYPE_UINT16, application_warnings),
    ACTUAL(282U, DPF_TYPE_INT32, actuals.line_reference),
    ACTUAL(283U, DPF_TYPE_INT32, actuals.ramp_reference),
    SETS(375U, DPF_TYPE_INT32, settings.rated_frequency, 1000, 100000),
    SINGLE(388U, settings.bus_loss, 0, 5),
    SETS(390U, DPF_TYPE_INT32, settings.bus_frequency, 0, MAX_FREQUENCY),
    ROW(392U, 0U, DPF_TYPE_UINT16, DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CHECKED, settings.disable_operation, 0, 2),
    SETS(412U, DPF_TYPE_UINT16, settings.control, 0, 44),
    SINGLE(414U, settings.data_set, 0, 5),
    SETS(418U, DPF_TYPE_INT32, settings.min_frequency, 0, MAX_FREQUENCY),
    SETS(419U, DPF_TYPE_INT32, settings.max_frequency, 0, MAX_FREQUENCY),
    SETS(424U, DPF_TYPE_INT32, settings.quick_clockwise, 1, MAX_RATE),
    SETS(425U, DPF_TYPE_INT32, settings.quick_anticlockwise, 1, MAX_RATE),
    SETS(434U, DPF_TYPE_UINT16, settings.source, 1, 3),
    SINGLE(549U, settings.tolerance, 1, 2000),
    SETS(632U, DPF_TYPE_UINT16, settings.brake_time, 0, 2000),
    SETS(637U, DPF_TYPE_UINT16, settings.stop_threshold, 0, 1000),
    SETS(638U, DPF_TYPE_UINT16, settings.hold_time, 0, 2000),
};

static dpf_access check_dc_brake(const dpf_parameter_ref *ref, uint32_t value)
{
    const dpf_kfu_device *const self = ref->owner->storage;
    const bool missing = self->config.no_dc_brake || self->config.torque_control;

    return (missing && (value == (uint32_t)DPF_KFU_DISABLE_DC_BRAKE)) ? DPF_ACCESS_INVALID : DPF_ACCESS_OK;
}

void dpf_kfu_parameters_begin(dpf_kfu_device *self)
{
    static const dpf_parameter_table table = {
        .list = list, .count = sizeof(list) / sizeof(list[0]), .check = check_dc_brake};
    dpf_kfu_settings *const settings = &self->settings;
    const int32_t nominal = self->config.nominal_frequency;

    for (size_t set = 0U; set < DPF_KFU_DATA_SETS; set++) {
        settings->rated_frequency[set] = nominal;
        settings->max_frequency[set] = dpf_clamp(2 * nominal, 0, MAX_FREQUENCY);
        settings->quick_clockwise[set] = nominal * QUICK_STOPS_A_SECOND;
        settings->quick_anticlockwise[set] = nominal * QUICK_STOPS_A_SECOND;
        settings->control[set] = (uint16_t)DPF_KFU_CONTROL_STATE_MACHINE;
        settings->source[set] = (uint16_t)DPF_KFU_REFERENCE_SUM;
        settings->brake_time[set] = DEFAULT_BRAKE_TIME;
    }
    settings->bus_loss = (uint16_t)DPF_KFU_LOSS_FAULT;
    settings->disable_operation = dpf_bits_if(!self->config.torque_control, (uint16_t)DPF_KFU_DISABLE_RAMP);
    settings->tolerance = DEFAULT_TOLERANCE;
    self->parameters.table = &table;
    self->parameters.storage = self;
}
