#include <driveprofile/kfu_codes.h>

#include "core/names.h"

const char *dpf_kfu_alarm_text(uint16_t alarm)
{
    static const char *const groups[] = {
        [0x01] = "Ixt overload",
        [0x02] = "heat sink temperature",
        [0x03] = "inside temperature",
        [0x04] = "motor connection",
        [0x05] = "output current",
        [0x06] = "internal error",
        [0x07] = "DC link voltage",
        [0x08] = "electronics voltage",
        [0x09] = "pre-charging relay",
        [0x10] = "brake chopper",
        [0x11] = "output frequency",
        [0x12] = "safety function STO",
        [0x13] = "motor load",
        [0x14] = "control connection",
        [0x15] = "motion block table",
        [0x16] = "parameter",
        [0x17] = "encoder",
        [0x21] = "system bus slave",
        [0x22] = "system bus",
        [0x24] = "expansion module",
        [0x30] = "application",
    };
    return (alarm == DPF_KFU_ALARM_GENERIC) ? "generic" : DPF_NAME_IN(groups, (uint32_t)alarm - 0x100U);
}

const char *dpf_kfu_fault_text(uint16_t fault)
{
    const uint16_t alarm = dpf_kfu_alarm_of(fault);

    if (fault == 0U) {
        return "no fault";
    }
    if (fault == DPF_KFU_FAULT_BUS_LOST) {
        return "connection to the PLC lost";
    }
    if (fault == DPF_KFU_FAULT_CONFIGURATION) {
        return "wrong configuration of the cyclic objects";
    }
    return (alarm == DPF_KFU_ALARM_GENERIC) ? "unknown" : dpf_kfu_alarm_text(alarm);
}

const char *dpf_kfu_warning_name(uint16_t bit)
{
    static const char *const names[] = {
        "ixt",
        "short_term_ixt",
        "long_term_ixt",
        "heat_sink",
        "inside_temperature",
        "limit",
        "init",
        "motor_temperature",
        "mains_phase",
        "motor_protection",
        "maximum_frequency",
        "analog_input_1",
        "analog_input_2",
        "system_bus",
        "dc_link",
        "application",
    };
    return DPF_NAME_IN(names, bit);
}

const char *dpf_kfu_application_warning_name(uint16_t bit)
{
    static const char *const names[] = {[0] = "belt", [6] = "service", [7] = "user_1", [8] = "user_2"};
    return DPF_NAME_IN(names, bit);
}
