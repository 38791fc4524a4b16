/* What control and status words mean. */
#include <driveprofile/profidrive.h>

#include "core/arithmetic.h"
#include "profidrive/machine.h"

#define PROGRESS_BITS (DPF_ZSW1_READY_TO_SWITCH_ON | DPF_ZSW1_READY_TO_OPERATE | DPF_ZSW1_OPERATION_ENABLED)

dpf_profidrive_command dpf_profidrive_command_of(uint16_t control)
{
    if (!dpf_any(control, DPF_STW1_CONTROL_BY_PLC)) {
        return DPF_PROFIDRIVE_COMMAND_NO_CONTROL;
    }
    switch (dpf_stop_in(control)) {
    case DPF_STOP_COAST:
        return DPF_PROFIDRIVE_COMMAND_COAST_STOP;
    case DPF_STOP_QUICK:
        return DPF_PROFIDRIVE_COMMAND_QUICK_STOP;
    case DPF_STOP_RAMP:
        return DPF_PROFIDRIVE_COMMAND_RAMP_STOP;
    default:
        return dpf_any(control, DPF_STW1_ENABLE_OPERATION) ? DPF_PROFIDRIVE_COMMAND_OPERATE
                                                           : DPF_PROFIDRIVE_COMMAND_SWITCH_ON;
    }
}

dpf_profidrive_state dpf_profidrive_state_of(uint16_t status)
{
    /* By bits 2 to 0. 101 is ABB's OFF1 ACTIVE. */
    static const dpf_profidrive_state states[] = {
        DPF_PROFIDRIVE_NOT_READY, DPF_PROFIDRIVE_READY,     DPF_PROFIDRIVE_INVALID, DPF_PROFIDRIVE_SWITCHED_ON,
        DPF_PROFIDRIVE_INVALID,   DPF_PROFIDRIVE_RAMP_STOP, DPF_PROFIDRIVE_INVALID, DPF_PROFIDRIVE_OPERATION,
    };
    const dpf_profidrive_state state = states[status & PROGRESS_BITS];
    const bool off3 = !dpf_any(status, DPF_ZSW1_NO_QUICK_STOP);

    if (dpf_any(status, DPF_ZSW1_FAULT)) {
        return (state == DPF_PROFIDRIVE_OPERATION) ? DPF_PROFIDRIVE_FAULT_REACTION : DPF_PROFIDRIVE_FAULT;
    }
    if (dpf_any(status, DPF_ZSW1_INHIBITED)) {
        if (state == DPF_PROFIDRIVE_NOT_READY) {
            return DPF_PROFIDRIVE_INHIBITED;
        }
        /* Lenze leaves bit 6 open during a quick stop. */
        return ((state == DPF_PROFIDRIVE_OPERATION) && off3) ? DPF_PROFIDRIVE_QUICK_STOP : DPF_PROFIDRIVE_INVALID;
    }
    /* With bit 4 clear as well it is no quick stop: Danfoss inverts both bits, and runs with 0x0F07. */
    if (off3 && dpf_any(status, DPF_ZSW1_NO_COAST_STOP) && (state != DPF_PROFIDRIVE_INVALID)) {
        return DPF_PROFIDRIVE_QUICK_STOP;
    }
    return state;
}

dpf_profidrive_state dpf_profidrive_state_under(uint16_t control, uint16_t status)
{
    const dpf_profidrive_state state = dpf_profidrive_state_of(status);
    const dpf_profidrive_command command = dpf_profidrive_command_of(control);
    const bool on = (state >= DPF_PROFIDRIVE_SWITCHED_ON) && (state <= DPF_PROFIDRIVE_RAMP_STOP);

    /* Parker clears bits 6 to 0 during a quick stop. */
    if ((command == DPF_PROFIDRIVE_COMMAND_QUICK_STOP) && (on || (state == DPF_PROFIDRIVE_NOT_READY))) {
        return DPF_PROFIDRIVE_QUICK_STOP;
    }
    return ((command == DPF_PROFIDRIVE_COMMAND_RAMP_STOP) && on) ? DPF_PROFIDRIVE_RAMP_STOP : state;
}
