#include <driveprofile/profidrive.h>

#include "core/names.h"

const char *dpf_profidrive_state_name(dpf_profidrive_state state)
{
    static const char *const names[] = {
        [DPF_PROFIDRIVE_INHIBITED] = "switching_on_inhibited",
        [DPF_PROFIDRIVE_NOT_READY] = "not_ready",
        [DPF_PROFIDRIVE_READY] = "ready_for_switching_on",
        [DPF_PROFIDRIVE_SWITCHED_ON] = "switched_on",
        [DPF_PROFIDRIVE_OPERATION] = "operation",
        [DPF_PROFIDRIVE_RAMP_STOP] = "ramp_stop",
        [DPF_PROFIDRIVE_QUICK_STOP] = "quick_stop",
        [DPF_PROFIDRIVE_FAULT_REACTION] = "fault_reaction",
        [DPF_PROFIDRIVE_FAULT] = "fault",
        [DPF_PROFIDRIVE_INVALID] = "invalid",
    };
    return DPF_NAME_IN(names, state);
}

const char *dpf_profidrive_command_name(dpf_profidrive_command command)
{
    static const char *const names[] = {
        [DPF_PROFIDRIVE_COMMAND_NO_CONTROL] = "no_control", [DPF_PROFIDRIVE_COMMAND_COAST_STOP] = "coast_stop",
        [DPF_PROFIDRIVE_COMMAND_QUICK_STOP] = "quick_stop", [DPF_PROFIDRIVE_COMMAND_RAMP_STOP] = "ramp_stop",
        [DPF_PROFIDRIVE_COMMAND_SWITCH_ON] = "switch_on",   [DPF_PROFIDRIVE_COMMAND_OPERATE] = "enable_operation",
    };
    return DPF_NAME_IN(names, command);
}

const char *dpf_profidrive_control_bit_name(uint16_t bit)
{
    static const char *const names[] = {
        "on",          "no_coast_stop", "no_quick_stop",   "enable_operation",
        "enable_ramp", "unfreeze_ramp", "enable_setpoint", "acknowledge_fault",
        "jog_1",       "jog_2",         "control_by_plc",  "vendor_11",
        "vendor_12",   "vendor_13",     "vendor_14",       "vendor_15",
    };
    return DPF_NAME_IN(names, bit);
}

const char *dpf_profidrive_status_bit_name(uint16_t bit)
{
    static const char *const names[] = {
        "ready_to_switch_on",
        "ready_to_operate",
        "operation_enabled",
        "fault",
        "no_coast_stop",
        "no_quick_stop",
        "switching_on_inhibited",
        "warning",
        "at_setpoint",
        "remote",
        "above_limit",
        "vendor_11",
        "vendor_12",
        "vendor_13",
        "vendor_14",
        "vendor_15",
    };
    return DPF_NAME_IN(names, bit);
}
