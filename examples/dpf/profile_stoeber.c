/* STOEBER's standard machine: A180 and E200 in the low octet of a word. */
#include "profile_stoeber.h"

#include "profile.h"

#include <driveprofile/octets.h>

static dpf_stoeber_device device;

static dpf_device *start(bool dsp402)
{
    const dpf_stoeber_config config = {.dsp402 = dsp402};
    return (dpf_stoeber_init(&device, &config) == DPF_OK) ? &device.base : NULL;
}

static dpf_device *start_standard(void)
{
    return start(false);
}

dpf_device *stoeber_start_402(void)
{
    return start(true);
}

const char *stoeber_device_state(void)
{
    return dpf_cia402_state_name(device.power.machine.state);
}

static uint16_t bits_at_fault(dpf_reason reason, uint16_t control)
{
    switch (reason) {
    case DPF_REASON_OFF:
    case DPF_REASON_OPERATION_DISABLED:
        return (control ^ DPF_STOEBER_CW_ENABLE) & (DPF_STOEBER_CW_ENABLE | DPF_STOEBER_CW_AXIS_DISABLE);
    case DPF_REASON_QUICK_STOP:
        return control & DPF_STOEBER_CW_QUICK_STOP;
    case DPF_REASON_RESET_HELD:
        return control & DPF_STOEBER_CW_FAULT_RESET;
    default:
        return 0;
    }
}

static const char *state_of(uint16_t status)
{
    return dpf_stoeber_state_name(dpf_stoeber_state_of(status));
}

static const char *state_under(uint16_t control, uint16_t status)
{
    (void)control;
    return state_of(status);
}

static const char *command_of(uint16_t control)
{
    return dpf_stoeber_command_name(dpf_stoeber_command_of(control));
}

static const char *control_bit_name(uint16_t bit)
{
    return (bit < 8U) ? dpf_stoeber_control_bit_name(bit) : profile_unused_bit_name(bit);
}

static const char *status_bit_name(uint16_t bit)
{
    return (bit < 8U) ? dpf_stoeber_status_bit_name(bit) : profile_unused_bit_name(bit);
}

const profile profile_stoeber = {
    .name = "stoeber",
    .rules = &dpf_stoeber_rules,
    .monitor_rules = &dpf_stoeber_monitor_rules,
    .state_of = state_of,
    .state_under = state_under,
    .command_of = command_of,
    .control_bit_name = control_bit_name,
    .status_bit_name = status_bit_name,
    .bits_at_fault = bits_at_fault,
    .start_device = start_standard,
    .device_state = stoeber_device_state,
    .write_setpoints = profile_write_words,
    .read_status = dpf_get_be16,
};
