#include <driveprofile/cia402.h>

#include "core/names.h"

const char *dpf_cia402_state_name(dpf_cia402_state state)
{
    static const char *const names[] = {
        [DPF_CIA402_NOT_READY_TO_SWITCH_ON] = "not_ready_to_switch_on",
        [DPF_CIA402_SWITCH_ON_DISABLED] = "switch_on_disabled",
        [DPF_CIA402_READY_TO_SWITCH_ON] = "ready_to_switch_on",
        [DPF_CIA402_SWITCHED_ON] = "switched_on",
        [DPF_CIA402_OPERATION_ENABLED] = "operation_enabled",
        [DPF_CIA402_QUICK_STOP_ACTIVE] = "quick_stop_active",
        [DPF_CIA402_FAULT_REACTION_ACTIVE] = "fault_reaction_active",
        [DPF_CIA402_FAULT] = "fault",
        [DPF_CIA402_INVALID] = "invalid",
    };
    return DPF_NAME_IN(names, state);
}

const char *dpf_cia402_command_name(dpf_cia402_command command)
{
    static const char *const names[] = {
        [DPF_CIA402_COMMAND_DISABLE_VOLTAGE] = "disable_voltage",
        [DPF_CIA402_COMMAND_QUICK_STOP] = "quick_stop",
        [DPF_CIA402_COMMAND_SHUTDOWN] = "shutdown",
        [DPF_CIA402_COMMAND_SWITCH_ON] = "switch_on",
        [DPF_CIA402_COMMAND_ENABLE_OPERATION] = "enable_operation",
    };
    return DPF_NAME_IN(names, command);
}

const char *dpf_cia402_mode_name(dpf_cia402_mode mode)
{
    static const char *const names[] = {
        [DPF_CIA402_MODE_NONE] = "none", [DPF_CIA402_MODE_PP] = "pp",   [DPF_CIA402_MODE_VL] = "vl",
        [DPF_CIA402_MODE_PV] = "pv",     [DPF_CIA402_MODE_TQ] = "tq",   [DPF_CIA402_MODE_HM] = "hm",
        [DPF_CIA402_MODE_CSP] = "csp",   [DPF_CIA402_MODE_CSV] = "csv", [DPF_CIA402_MODE_CST] = "cst",
    };
    return DPF_NAME_IN(names, mode);
}

const char *dpf_cia402_control_bit_name(uint16_t bit)
{
    static const char *const names[] = {
        "switch_on", "enable_voltage", "no_quick_stop", "enable_operation", "mode_4",      "mode_5",
        "mode_6",    "fault_reset",    "halt",          "mode_9",           "reserved_10", "vendor_11",
        "vendor_12", "vendor_13",      "vendor_14",     "vendor_15",
    };
    return DPF_NAME_IN(names, bit);
}

const char *dpf_cia402_status_bit_name(uint16_t bit)
{
    static const char *const names[] = {
        "ready_to_switch_on", "switched_on",        "operation_enabled", "fault",    "voltage_enabled",
        "no_quick_stop",      "switch_on_disabled", "warning",           "vendor_8", "remote",
        "target_reached",     "internal_limit",     "mode_12",           "mode_13",  "vendor_14",
        "vendor_15",
    };
    return DPF_NAME_IN(names, bit);
}
