#include <driveprofile/abbdrives.h>

#include "core/names.h"

const char *dpf_abb_state_name(dpf_abb_state state)
{
    static const char *const names[] = {
        [DPF_ABB_SWITCH_ON_INHIBITED] = "switch_on_inhibited",
        [DPF_ABB_NOT_READY] = "not_ready_to_switch_on",
        [DPF_ABB_READY_TO_SWITCH_ON] = "ready_to_switch_on",
        [DPF_ABB_READY_TO_OPERATE] = "ready_to_operate",
        [DPF_ABB_OPERATION_INHIBITED] = "operation_inhibited",
        [DPF_ABB_OPERATION_ENABLED] = "operation_enabled",
        [DPF_ABB_RAMP_OUTPUT_ENABLED] = "ramp_output_enabled",
        [DPF_ABB_ACCELERATOR_ENABLED] = "accelerator_enabled",
        [DPF_ABB_OPERATING] = "operating",
        [DPF_ABB_OFF1_ACTIVE] = "off1_active",
        [DPF_ABB_OFF2_ACTIVE] = "off2_active",
        [DPF_ABB_OFF3_ACTIVE] = "off3_active",
        [DPF_ABB_FAULT] = "fault",
        [DPF_ABB_INVALID] = "invalid",
    };
    return DPF_NAME_IN(names, state);
}

const char *dpf_abb_control_bit_name(uint16_t bit)
{
    static const char *const names[] = {
        "off1_control",    "off2_control", "off3_control", "enable_operation", "enable_ramp", "unfreeze_ramp",
        "enable_setpoint", "reset",        "reserved_8",   "reserved_9",       "remote_cmd",  "ext_ctrl_loc",
        "vendor_12",       "vendor_13",    "vendor_14",    "vendor_15",
    };
    return DPF_NAME_IN(names, bit);
}

const char *dpf_abb_status_bit_name(uint16_t bit)
{
    static const char *const names[] = {
        "rdy_on",         "rdy_run",   "rdy_ref",     "tripped",   "off_2_sta",   "off_3_sta",
        "swc_on_inhib",   "alarm",     "at_setpoint", "remote",    "above_limit", "ext_ctrl_loc",
        "ext_run_enable", "vendor_13", "vendor_14",   "fba_error",
    };
    return DPF_NAME_IN(names, bit);
}
