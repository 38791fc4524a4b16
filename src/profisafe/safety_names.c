/* Names of the safety functions' modes, states and codes. */
#include <driveprofile/safety.h>

#include "core/names.h"

const char *dpf_safety_mode_name(dpf_safety_mode mode)
{
    static const char *const names[] = {"start", "run", "fault_detected", "fail_safe"};
    return DPF_NAME_IN(names, mode);
}

const char *dpf_safety_state_name(dpf_safety_state state)
{
    static const char *const names[] = {"passivated", "commanded", "reintegration", "operational"};
    return DPF_NAME_IN(names, state);
}

const char *dpf_safety_code_name(uint16_t code)
{
    static const struct {
        uint16_t code;
        const char *name;
    } names[] = {
        {.code = 0U, .name = "none"},
        {.code = DPF_SAFETY_FAULT_UNDEFINED, .name = "undefined_fault"},
        {.code = DPF_SAFETY_FAULT_INTERNAL, .name = "internal"},
        {.code = DPF_SAFETY_FAULT_STO, .name = "sto_diagnosis"},
        {.code = DPF_SAFETY_FAULT_TEMPERATURE, .name = "temperature"},
        {.code = DPF_SAFETY_FAULT_COMMUNICATION, .name = "communication"},
        {.code = DPF_SAFETY_FAULT_RAMP, .name = "safety_ramp"},
        {.code = 0xA7DCU, .name = "undefined_warning"},
        {.code = DPF_SAFETY_WARNING_BUS, .name = "safety_bus"},
        {.code = 0xB795U, .name = "undefined_event"},
        {.code = 0xB796U, .name = "diagnosis"},
    };
    for (size_t i = 0U; i < (sizeof(names) / sizeof(names[0])); i++) {
        if (names[i].code == code) {
            return names[i].name;
        }
    }
    return "unknown";
}

const char *dpf_safety_aux_name(uint16_t code, uint16_t aux)
{
    static const char *const sto[] = {NULL, "startup_test", "pulse_test", "line_1_low", "line_2_low", "read_back"};
    static const char *const temperature[] = {[3] = "sensor_1", [4] = "sensor_2"};
    static const char *const bus[] = {
        [0x01] = "wrong_destination",
        [0x02] = "invalid_destination",
        [0x03] = "wrong_source",
        [0x04] = "invalid_source",
        [0x05] = "watchdog_time",
        [0x06] = "sil",
        [0x07] = "crc_length",
        [0x08] = "version",
        [0x09] = "block_id",
        [0x0A] = "crc1",
        [DPF_SAFETY_AUX_NEW_PARAMETERS] = "new_parameters",
        [DPF_SAFETY_AUX_WAITING] = "waiting",
        [DPF_SAFETY_AUX_CRC] = "crc2",
        [DPF_SAFETY_AUX_WATCHDOG] = "watchdog",
        [DPF_SAFETY_AUX_PASSIVATED] = "passivated",
    };
    if (code == DPF_SAFETY_FAULT_STO) {
        return DPF_NAME_IN(sto, aux);
    }
    if (code == DPF_SAFETY_FAULT_TEMPERATURE) {
        return DPF_NAME_IN(temperature, aux);
    }
    return (code == DPF_SAFETY_WARNING_BUS) ? DPF_NAME_IN(bus, aux) : "unknown";
}
