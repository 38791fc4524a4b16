#include "registers.h"

#include <driveprofile/scale.h>

#define WORDS_EACH_WAY 3U
#define NOMINAL_RPM    1500

static const dpf_parameter list[] = {
    {.number = 1,
     .subindex = 1,
     .type = DPF_TYPE_INT16,
     .flags = DPF_PARAMETER_READ,
     .offset = offsetof(drive_values, rpm)},
    {.number = 4,
     .subindex = 1,
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ,
     .offset = offsetof(drive_values, fault)},
    {.number = 23,
     .subindex = 12,
     .count = 2,
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(drive_values, ramps)},
    {.number = 23,
     .subindex = 23,
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(drive_values, quick_stop_ramp)},
    {.number = 58,
     .subindex = 16,
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ_WRITE,
     .offset = offsetof(drive_values, bus_timeout),
     .min = 1,
     .max = 6000},
};

bool register_drive_init(register_drive *drive)
{
    static const dpf_parameter_table table = {.list = list, .count = sizeof list / sizeof list[0]};
    static const dpf_abb_config config = {.telegram = DPF_TELEGRAM_PPO4};

    *drive = (register_drive){.values = {.ramps = {100, 100}, .quick_stop_ramp = 20, .bus_timeout = 30},
                              .parameters = {.table = &table, .storage = &drive->values}};
    virtual_motor_init(&drive->motor);
    return (dpf_pzd_init(&drive->words, config.telegram) == DPF_OK) &&
           (dpf_abb_init(&drive->device, &config) == DPF_OK) &&
           (dpf_axis_init(&drive->axis, &drive->device.base, &drive->motor.hal, &drive->supervision) == DPF_OK);
}

void register_drive_cycle(register_drive *drive, bool heard, uint32_t elapsed_us)
{
    drive_values *const values = &drive->values;
    const size_t length = drive->device.base.receive_length;
    dpf_octet telegram[DPF_TELEGRAM_MAX_LENGTH];
    dpf_octet reply[DPF_TELEGRAM_MAX_LENGTH];

    drive->supervision.bus_timeout_us = values->bus_timeout * UINT32_C(100000);
    drive->motor.ramp_times = (dpf_ramp_times){values->ramps[0] * UINT32_C(10000), values->ramps[1] * UINT32_C(10000),
                                               values->quick_stop_ramp * UINT32_C(10000)};
    /* These cannot fail: the lengths are the telegram's own. */
    (void)dpf_pzd_encode(&drive->words, DPF_SETPOINTS, telegram, length);
    (void)dpf_axis_cycle(&drive->axis, heard ? telegram : NULL, length, reply, length, elapsed_us);
    (void)dpf_pzd_decode(&drive->words, DPF_ACTUALS, reply, length);
    virtual_motor_advance(&drive->motor, elapsed_us);
    values->rpm = dpf_scale16(drive->motor.speed, DPF_NOMINAL_SPEED, NOMINAL_RPM);
    values->fault = drive->motor.demand.fault;
}

static dpf_access find(const register_drive *drive, uint32_t number, dpf_parameter_ref *ref)
{
    return dpf_parameter_find(&drive->parameters, (uint16_t)(number / 100U), (uint16_t)(number % 100U), ref);
}

dpf_access register_drive_read(const register_drive *drive, uint32_t number, uint16_t *value)
{
    dpf_parameter_ref ref;
    uint32_t wide = 0;

    if (number <= (2U * WORDS_EACH_WAY)) {
        *value = drive->words.words[(number - 1U) / WORDS_EACH_WAY][(number - 1U) % WORDS_EACH_WAY];
        return DPF_ACCESS_OK;
    }
    dpf_access result = find(drive, number, &ref);
    if (result == DPF_ACCESS_OK) {
        result = dpf_parameter_read(&ref, &wide);
    }
    *value = (uint16_t)wide;
    return result;
}

dpf_access register_drive_write(register_drive *drive, uint32_t number, uint16_t value, bool apply)
{
    dpf_parameter_ref ref;

    if (number <= WORDS_EACH_WAY) {
        if (apply) {
            drive->words.words[DPF_SETPOINTS][number - 1U] = value;
        }
        return DPF_ACCESS_OK;
    }
    const dpf_access result = find(drive, number, &ref);
    if (result != DPF_ACCESS_OK) {
        return result;
    }
    return apply ? dpf_parameter_write(&ref, value) : dpf_parameter_check(&ref, value);
}
