/* The profiles with CiA 402's words. The simulated CiA 402 device is in mode vl with the default mapping: 6040h and
 * 6042h in, 6041h and 6044h out. */
#include "profile.h"
#include "profile_stoeber.h"

#include <driveprofile/cia402_device.h>
#include <driveprofile/kfu.h>
#include <driveprofile/octets.h>

#define RAMP_BITS (DPF_CIA402_CW_ENABLE_RAMP | DPF_CIA402_CW_UNFREEZE_RAMP | DPF_CIA402_CW_ENABLE_SETPOINT)

static dpf_cia402_device device;
static dpf_kfu_device kfu;

static uint16_t bits_at_fault(dpf_reason reason, uint16_t control)
{
    switch (reason) {
    case DPF_REASON_INHIBITED:
        return control & DPF_CIA402_CW_SWITCH_ON;
    case DPF_REASON_COAST_STOP:
        return ~control & DPF_CIA402_CW_ENABLE_VOLTAGE;
    case DPF_REASON_QUICK_STOP:
        return ~control & DPF_CIA402_CW_NO_QUICK_STOP;
    case DPF_REASON_OFF:
        return ~control & DPF_CIA402_CW_SWITCH_ON;
    case DPF_REASON_OPERATION_DISABLED:
        return ~control & DPF_CIA402_CW_ENABLE_OPERATION;
    case DPF_REASON_RESET_HELD:
        return control & DPF_CIA402_CW_FAULT_RESET;
    case DPF_REASON_HALT:
        return control & DPF_CIA402_CW_HALT;
    default:
        return 0;
    }
}

static const char *hint(uint16_t control, uint16_t status)
{
    const bool held = (dpf_cia402_state_of(status) == DPF_CIA402_OPERATION_ENABLED) &&
                      (dpf_cia402_command_of(control) == DPF_CIA402_COMMAND_ENABLE_OPERATION) &&
                      ((control & RAMP_BITS) != RAMP_BITS);
    return held ? "In mode vl the motor follows the reference only with control bits 4 to 6 set, as in 0x007F." : NULL;
}

static const char *state_of(uint16_t status)
{
    return dpf_cia402_state_name(dpf_cia402_state_of(status));
}

static const char *state_under(uint16_t control, uint16_t status)
{
    (void)control;
    return state_of(status);
}

static const char *command_of(uint16_t control)
{
    return dpf_cia402_command_name(dpf_cia402_command_of(control));
}

static dpf_device *start_device(void)
{
    return (dpf_cia402_init(&device, NULL) == DPF_OK) ? &device.base : NULL;
}

static const char *device_state(void)
{
    return dpf_cia402_state_name(device.power.machine.state);
}

static void write_setpoints(dpf_octet *telegram, uint16_t control, int16_t reference)
{
    dpf_put_le16(telegram, control);
    dpf_put_le16(&telegram[2], (uint16_t)reference);
}

const profile profile_cia402 = {
    .name = "cia402",
    .rules = &dpf_cia402_rules,
    .monitor_rules = &dpf_cia402_monitor_rules,
    .state_of = state_of,
    .state_under = state_under,
    .command_of = command_of,
    .control_bit_name = dpf_cia402_control_bit_name,
    .status_bit_name = dpf_cia402_status_bit_name,
    .bits_at_fault = bits_at_fault,
    .hint = hint,
    .start_device = start_device,
    .device_state = device_state,
    .write_setpoints = write_setpoints,
    .read_status = dpf_get_le16,
};

static const char *kfu_control_bit_name(uint16_t bit)
{
    return ((bit < 4U) || (bit == 7U)) ? dpf_cia402_control_bit_name(bit) : profile_unused_bit_name(bit);
}

static const char *kfu_status_bit_name(uint16_t bit)
{
    if (bit == 15U) {
        return "warning_2";
    }
    return ((bit < 12U) && (bit != 8U)) ? dpf_cia402_status_bit_name(bit) : profile_unused_bit_name(bit);
}

static dpf_device *kfu_start(void)
{
    return (dpf_kfu_init(&kfu, NULL) == DPF_OK) ? &kfu.base : NULL;
}

static const char *kfu_state(void)
{
    return dpf_cia402_state_name(kfu.machine.state);
}

const profile profile_kfu = {
    .name = "kfu",
    .rules = &dpf_kfu_rules,
    .monitor_rules = &dpf_kfu_monitor_rules,
    .state_of = state_of,
    .state_under = state_under,
    .command_of = command_of,
    .control_bit_name = kfu_control_bit_name,
    .status_bit_name = kfu_status_bit_name,
    .bits_at_fault = bits_at_fault,
    .start_device = kfu_start,
    .device_state = kfu_state,
    .write_setpoints = profile_write_words,
    .read_status = dpf_get_be16,
};

const profile profile_stoeber_402 = {
    .name = "stoeber-402",
    .rules = &dpf_stoeber_402_rules,
    .monitor_rules = &dpf_cia402_monitor_rules,
    .state_of = state_of,
    .state_under = state_under,
    .command_of = command_of,
    .control_bit_name = dpf_cia402_control_bit_name,
    .status_bit_name = dpf_cia402_status_bit_name,
    .bits_at_fault = bits_at_fault,
    .start_device = stoeber_start_402,
    .device_state = stoeber_device_state,
    .write_setpoints = profile_write_words,
    .read_status = dpf_get_be16,
};
