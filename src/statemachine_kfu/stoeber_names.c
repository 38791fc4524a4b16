#include <driveprofile/stoeber.h>

#include "core/names.h"

const char *dpf_stoeber_state_name(dpf_stoeber_state state)
{
    static const char *const names[] = {
        [DPF_STOEBER_NOT_ENABLED] = "not_enabled",
        [DPF_STOEBER_ENABLED] = "operation_enabled",
        [DPF_STOEBER_QUICK_STOP] = "quick_stop_active",
        [DPF_STOEBER_FAULT_REACTION] = "fault_reaction_active",
        [DPF_STOEBER_FAULT] = "fault",
    };
    return DPF_NAME_IN(names, state);
}

const char *dpf_stoeber_command_name(dpf_stoeber_command command)
{
    static const char *const names[] = {
        [DPF_STOEBER_COMMAND_DISABLE] = "disable",
        [DPF_STOEBER_COMMAND_QUICK_STOP] = "quick_stop",
        [DPF_STOEBER_COMMAND_ENABLE] = "enable",
    };
    return DPF_NAME_IN(names, command);
}

const char *dpf_stoeber_control_bit_name(uint16_t bit)
{
    static const char *const names[] = {"enable",        "fault_reset",  "quick_stop",    "axis_select_0",
                                        "axis_select_1", "axis_disable", "release_brake", "toggle"};
    return DPF_NAME_IN(names, bit);
}

const char *dpf_stoeber_status_bit_name(uint16_t bit)
{
    static const char *const names[] = {"enabled", "fault",       "quick_stop", "axis_0",
                                        "axis_1",  "axis_active", "local",      "toggle"};
    return DPF_NAME_IN(names, bit);
}
