/* PROFIdrive and ABB Drives, which share their control bits and the layout of their default telegrams. */
#include "profile.h"

#include <driveprofile/abbdrives.h>
#include <driveprofile/octets.h>

static dpf_profidrive_device profidrive;
static dpf_abb_device abb;

static uint16_t bits_at_fault(dpf_reason reason, uint16_t control)
{
    switch (reason) {
    case DPF_REASON_INHIBITED:
        return control & DPF_STW1_ON;
    case DPF_REASON_NO_BUS_CONTROL:
        return DPF_STW1_CONTROL_BY_PLC;
    case DPF_REASON_COAST_STOP:
        return DPF_STW1_NO_COAST_STOP;
    case DPF_REASON_QUICK_STOP:
        return DPF_STW1_NO_QUICK_STOP;
    case DPF_REASON_OFF:
        return DPF_STW1_ON;
    case DPF_REASON_OPERATION_DISABLED:
        return DPF_STW1_ENABLE_OPERATION;
    case DPF_REASON_RAMP_DISABLED:
        return DPF_STW1_ENABLE_RAMP;
    case DPF_REASON_RAMP_FROZEN:
        return DPF_STW1_UNFREEZE_RAMP;
    case DPF_REASON_SETPOINT_DISABLED:
        return DPF_STW1_ENABLE_SETPOINT;
    default:
        return 0;
    }
}

static const char *profidrive_state_of(uint16_t status)
{
    return dpf_profidrive_state_name(dpf_profidrive_state_of(status));
}

static const char *profidrive_state_under(uint16_t control, uint16_t status)
{
    return dpf_profidrive_state_name(dpf_profidrive_state_under(control, status));
}

static const char *profidrive_command_of(uint16_t control)
{
    return dpf_profidrive_command_name(dpf_profidrive_command_of(control));
}

static dpf_device *profidrive_start(void)
{
    return (dpf_profidrive_init(&profidrive, NULL) == DPF_OK) ? &profidrive.base : NULL;
}

static const char *profidrive_device_state(void)
{
    return dpf_profidrive_state_name(profidrive.machine.state);
}

const profile profile_profidrive = {
    .name = "profidrive",
    .rules = &dpf_profidrive_rules,
    .monitor_rules = &dpf_profidrive_monitor_rules,
    .state_of = profidrive_state_of,
    .state_under = profidrive_state_under,
    .command_of = profidrive_command_of,
    .control_bit_name = dpf_profidrive_control_bit_name,
    .status_bit_name = dpf_profidrive_status_bit_name,
    .bits_at_fault = bits_at_fault,
    .start_device = profidrive_start,
    .device_state = profidrive_device_state,
    .write_setpoints = profile_write_words,
    .read_status = dpf_get_be16,
};

static const char *abb_state_of(uint16_t status)
{
    return dpf_abb_state_name(dpf_abb_state_of(status));
}

static const char *abb_state_under(uint16_t control, uint16_t status)
{
    return dpf_abb_state_name(dpf_abb_state_under(control, status));
}

static const char *abb_command_of(uint16_t control)
{
    return dpf_profidrive_command_name(dpf_abb_command_of(control));
}

static dpf_device *abb_start(void)
{
    return (dpf_abb_init(&abb, NULL) == DPF_OK) ? &abb.base : NULL;
}

static const char *abb_device_state(void)
{
    return dpf_abb_state_name(abb.state);
}

const profile profile_abb = {
    .name = "abb",
    .rules = &dpf_abb_rules,
    .monitor_rules = &dpf_abb_monitor_rules,
    .state_of = abb_state_of,
    .state_under = abb_state_under,
    .command_of = abb_command_of,
    .control_bit_name = dpf_abb_control_bit_name,
    .status_bit_name = dpf_abb_status_bit_name,
    .bits_at_fault = bits_at_fault,
    .start_device = abb_start,
    .device_state = abb_device_state,
    .write_setpoints = profile_write_words,
    .read_status = dpf_get_be16,
};
