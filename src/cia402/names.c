#include <driveprofile/cia402.h>
#include <driveprofile/cia402_sdo.h>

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

const char *dpf_sdo_text(uint32_t code)
{
    static const struct {
        uint32_t code;
        const char *text;
    } texts[] = {
        {DPF_SDO_OK, "done"},
        {DPF_SDO_BUSY, "not finished yet"},
        {0x05030000U, "the toggle bit did not change"},
        {0x05040000U, "the transfer timed out"},
        {0x05040001U, "unknown command"},
        {0x05040002U, "bad block size"},
        {0x05040003U, "bad sequence number"},
        {0x05040004U, "bad CRC"},
        {DPF_SDO_NO_MEMORY, "out of memory"},
        {0x06010000U, "unsupported access"},
        {DPF_SDO_WRITE_ONLY, "the object is write-only"},
        {DPF_SDO_READ_ONLY, "the object is read-only"},
        {DPF_SDO_NO_OBJECT, "no such object"},
        {DPF_SDO_NOT_MAPPABLE, "the object cannot be mapped like this"},
        {DPF_SDO_PDO_TOO_LONG, "the PDO would be too long"},
        {DPF_SDO_CONFLICT, "parameters conflict"},
        {0x06040047U, "conflict inside the device"},
        {DPF_SDO_HARDWARE, "hardware error"},
        {0x06070010U, "the length does not fit the type"},
        {DPF_SDO_TOO_LONG, "the data is too long"},
        {DPF_SDO_TOO_SHORT, "the data is too short"},
        {DPF_SDO_NO_SUBINDEX, "no such sub-index"},
        {DPF_SDO_INVALID, "invalid value"},
        {DPF_SDO_TOO_HIGH, "the value is too high"},
        {DPF_SDO_TOO_LOW, "the value is too low"},
        {DPF_SDO_MAX_BELOW_MIN, "the maximum is below the minimum"},
        {0x060A0023U, "no SDO connection"},
        {DPF_SDO_GENERAL, "general error"},
        {DPF_SDO_CANNOT_STORE, "the data cannot be stored"},
        {DPF_SDO_LOCAL_CONTROL, "refused because of local control"},
        {DPF_SDO_STATE, "not in the present state"},
        {0x08000023U, "no object dictionary"},
        {DPF_SDO_NO_DATA, "no data"},
    };
    for (size_t i = 0U; i < (sizeof(texts) / sizeof(texts[0])); i++) {
        if (texts[i].code == code) {
            return texts[i].text;
        }
    }
    return "unknown";
}
