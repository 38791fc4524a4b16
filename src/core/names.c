#include <driveprofile/controller.h>

#include "core/names.h"

const char *dpf_name_in(const char *const *table, size_t count, uint32_t index)
{
    return ((index < count) && (table[index] != NULL)) ? table[index] : "unknown";
}

const char *dpf_result_text(dpf_result result)
{
    static const char *const texts[] = {
        [DPF_OK] = "no error",
        [DPF_ERROR_ARGUMENT] = "an argument is missing or out of range",
        [DPF_ERROR_CONFIG] = "the configuration is not valid",
        [DPF_ERROR_LENGTH] = "the message has the wrong length",
        [DPF_ERROR_SPACE] = "the output does not fit",
        [DPF_ERROR_STATE] = "not possible in the present state",
    };
    return DPF_NAME_IN(texts, result);
}

const char *dpf_phase_name(dpf_phase phase)
{
    static const char *const names[] = {
        [DPF_PHASE_UNKNOWN] = "unknown",
        [DPF_PHASE_NOT_READY] = "not_ready",
        [DPF_PHASE_INHIBITED] = "inhibited",
        [DPF_PHASE_READY] = "ready",
        [DPF_PHASE_SWITCHED_ON] = "switched_on",
        [DPF_PHASE_RUNNING] = "running",
        [DPF_PHASE_RAMP_STOP] = "ramp_stop",
        [DPF_PHASE_QUICK_STOP] = "quick_stop",
        [DPF_PHASE_FAULT_REACTION] = "fault_reaction",
        [DPF_PHASE_FAULT] = "fault",
        [DPF_PHASE_QUICK_STOP_HELD] = "quick_stop_held",
    };
    return DPF_NAME_IN(names, phase);
}

const char *dpf_reason_name(dpf_reason reason)
{
    static const char *const names[] = {
        [DPF_REASON_NONE] = "none",
        [DPF_REASON_INVALID_STATUS] = "invalid_status",
        [DPF_REASON_FAULT] = "fault",
        [DPF_REASON_LOCAL] = "local",
        [DPF_REASON_DRIVE_COAST_STOP] = "drive_coast_stop",
        [DPF_REASON_DRIVE_QUICK_STOP] = "drive_quick_stop",
        [DPF_REASON_INHIBITED] = "inhibited",
        [DPF_REASON_NOT_READY] = "not_ready",
        [DPF_REASON_NO_BUS_CONTROL] = "no_bus_control",
        [DPF_REASON_COAST_STOP] = "coast_stop",
        [DPF_REASON_QUICK_STOP] = "quick_stop",
        [DPF_REASON_OFF] = "off",
        [DPF_REASON_OPERATION_DISABLED] = "operation_disabled",
        [DPF_REASON_NO_ENABLE] = "no_enable",
        [DPF_REASON_NOT_SWITCHED_ON] = "not_switched_on",
        [DPF_REASON_STOPPING] = "stopping",
        [DPF_REASON_RAMP_DISABLED] = "ramp_disabled",
        [DPF_REASON_RAMP_FROZEN] = "ramp_frozen",
        [DPF_REASON_SETPOINT_DISABLED] = "setpoint_disabled",
        [DPF_REASON_DROPPED_OUT] = "dropped_out",
        [DPF_REASON_STOP_TIMEOUT] = "stop_timeout",
        [DPF_REASON_RESET_FAILED] = "reset_failed",
        [DPF_REASON_HALT] = "halt",
        [DPF_REASON_RESET_HELD] = "reset_held",
        [DPF_REASON_MODE_REFUSED] = "mode_refused",
        [DPF_REASON_NO_ACKNOWLEDGE] = "no_acknowledge",
        [DPF_REASON_NOT_REACHED] = "not_reached",
        [DPF_REASON_FOLLOWING_ERROR] = "following_error",
        [DPF_REASON_HOMING_ERROR] = "homing_error",
        [DPF_REASON_HOMING_STOPPED] = "homing_stopped",
        [DPF_REASON_TARGET_TOO_FAR] = "target_too_far",
        [DPF_REASON_LIMITED] = "limited",
        [DPF_REASON_NOT_AT_REST] = "not_at_rest",
    };
    return DPF_NAME_IN(names, reason);
}

const char *dpf_reason_text(dpf_reason reason)
{
    static const char *const texts[] = {
        [DPF_REASON_NONE] = "Nothing is wrong.",
        [DPF_REASON_INVALID_STATUS] = "The status word shows no state: check the connection, byte order and profile.",
        [DPF_REASON_FAULT] = "The drive has a fault: remove its cause, then acknowledge it with a rising edge.",
        [DPF_REASON_LOCAL] = "The drive is under local control: switch it to remote.",
        [DPF_REASON_DRIVE_COAST_STOP] = "The drive reports a coast stop that was not sent: check STO and terminals.",
        [DPF_REASON_DRIVE_QUICK_STOP] = "The drive reports a quick stop that is not being sent: check its terminals.",
        [DPF_REASON_INHIBITED] = "Switching on is inhibited: the drive needs its supply and an off command first.",
        [DPF_REASON_NOT_READY] = "The drive is not ready: it is starting up, or has no supply.",
        [DPF_REASON_NO_BUS_CONTROL] = "The control word does not claim control: bit 10 is clear.",
        [DPF_REASON_COAST_STOP] = "The control word asks for a coast stop.",
        [DPF_REASON_QUICK_STOP] = "The control word asks for a quick stop.",
        [DPF_REASON_OFF] = "The control word does not switch the drive on.",
        [DPF_REASON_OPERATION_DISABLED] = "The control word does not enable operation.",
        [DPF_REASON_NO_ENABLE] = "The drive is switched on but withholds operation: check STO and its enable input.",
        [DPF_REASON_NOT_SWITCHED_ON] = "The drive is ready but has not switched on: check its supply and its source.",
        [DPF_REASON_STOPPING] = "A stop has not finished.",
        [DPF_REASON_RAMP_DISABLED] = "The control word holds the ramp's output at zero: bit 4 is clear.",
        [DPF_REASON_RAMP_FROZEN] = "The control word freezes the ramp: bit 5 is clear.",
        [DPF_REASON_SETPOINT_DISABLED] = "The control word disables the set-point: bit 6 is clear.",
        [DPF_REASON_DROPPED_OUT] = "The drive left operation unasked: check its supply, STO and the bus.",
        [DPF_REASON_STOP_TIMEOUT] = "The drive has not confirmed the stop in time: the motor may still be turning.",
        [DPF_REASON_RESET_FAILED] = "The fault outlasted every acknowledge: its cause is probably still there.",
        [DPF_REASON_HALT] = "The control word asks for a halt: bit 8 is set.",
        [DPF_REASON_RESET_HELD] = "The fault reset bit is still set, which blocks a start: clear bit 7.",
        [DPF_REASON_MODE_REFUSED] = "The drive does not show the mode asked for: check that it has this mode.",
        [DPF_REASON_NO_ACKNOWLEDGE] = "The drive has not taken the command: check its limits and homing method.",
        [DPF_REASON_NOT_REACHED] = "The motion has not ended in time: check its velocity and the load.",
        [DPF_REASON_FOLLOWING_ERROR] = "The position lags too far: check the load and the ramps.",
        [DPF_REASON_HOMING_ERROR] = "Homing has failed: check the method and the switches.",
        [DPF_REASON_HOMING_STOPPED] = "The drive has interrupted homing before it found home.",
        [DPF_REASON_TARGET_TOO_FAR] = "The first cyclic target is far from the actual position: start from there.",
        [DPF_REASON_LIMITED] = "The move ended at a limit of the drive, short of its target.",
        [DPF_REASON_NOT_AT_REST] =
            "The motor turns at a reference of 0. Check the minimum speed, and other references.",
    };
    return DPF_NAME_IN(texts, reason);
}
