/* The controller's side: which word comes next, and why a drive does not run. */
#include "profidrive/rules.h"

#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "profidrive/machine.h"

#define WORD_RUN        0x047FU
#define WORD_RAMP_STOP  0x047EU
#define WORD_COAST_STOP 0x047CU
#define WORD_QUICK_STOP 0x047AU

dpf_phase dpf_profidrive_phase_of(uint16_t control, uint16_t status)
{
    static const dpf_phase phases[] = {
        [DPF_PROFIDRIVE_INHIBITED] = DPF_PHASE_INHIBITED,   [DPF_PROFIDRIVE_NOT_READY] = DPF_PHASE_NOT_READY,
        [DPF_PROFIDRIVE_READY] = DPF_PHASE_READY,           [DPF_PROFIDRIVE_SWITCHED_ON] = DPF_PHASE_SWITCHED_ON,
        [DPF_PROFIDRIVE_OPERATION] = DPF_PHASE_RUNNING,     [DPF_PROFIDRIVE_RAMP_STOP] = DPF_PHASE_RAMP_STOP,
        [DPF_PROFIDRIVE_QUICK_STOP] = DPF_PHASE_QUICK_STOP, [DPF_PROFIDRIVE_FAULT_REACTION] = DPF_PHASE_FAULT_REACTION,
        [DPF_PROFIDRIVE_FAULT] = DPF_PHASE_FAULT,           [DPF_PROFIDRIVE_INVALID] = DPF_PHASE_UNKNOWN,
    };

    /* All zeros is what a dead bus delivers, and must not confirm a stop. */
    return (status == 0U) ? DPF_PHASE_UNKNOWN : phases[dpf_profidrive_state_under(control, status)];
}

uint16_t dpf_profidrive_next_control(dpf_goal goal, uint16_t control, uint16_t status)
{
    const dpf_phase phase = dpf_profidrive_phase_of(control, status);
    uint16_t word = WORD_RAMP_STOP;

    if ((goal == DPF_GOAL_COAST) || ((uint32_t)goal > (uint32_t)DPF_GOAL_RUN)) {
        word = WORD_COAST_STOP;
    } else if ((goal == DPF_GOAL_QUICK_STOP) ||
               ((phase == DPF_PHASE_QUICK_STOP) && dpf_any(status, DPF_ZSW1_READY_TO_OPERATE) &&
                (dpf_profidrive_command_of(control) == DPF_PROFIDRIVE_COMMAND_QUICK_STOP))) {
        /* OFF3 stays while the drive brakes, in case it is one that would let it be cancelled. */
        word = WORD_QUICK_STOP;
    } else if ((goal == DPF_GOAL_RESET) && (phase == DPF_PHASE_FAULT)) {
        word |= dpf_bits_if(!dpf_any(control, DPF_STW1_ACKNOWLEDGE), DPF_STW1_ACKNOWLEDGE);
    } else if ((goal == DPF_GOAL_RUN) && (phase >= DPF_PHASE_READY) && (phase <= DPF_PHASE_RAMP_STOP)) {
        word = WORD_RUN;
    } else {
        /* OFF1 stops a running drive and readies an inhibited one. */
    }
    return word | (control & DPF_STW1_VENDOR_BITS);
}

static dpf_reasons reason_if(bool condition, dpf_reason reason)
{
    return condition ? DPF_REASON_BIT(reason) : 0U;
}

static dpf_reasons reasons_in_control(uint16_t control)
{
    const uint16_t jog = control & (DPF_STW1_JOG_BITS | DPF_STW1_RAMP_BITS);
    dpf_reasons reasons = reason_if(!dpf_any(control, DPF_STW1_CONTROL_BY_PLC), DPF_REASON_NO_BUS_CONTROL) |
                          reason_if(!dpf_any(control, DPF_STW1_NO_COAST_STOP), DPF_REASON_COAST_STOP) |
                          reason_if(!dpf_any(control, DPF_STW1_NO_QUICK_STOP), DPF_REASON_QUICK_STOP) |
                          reason_if(!dpf_any(control, DPF_STW1_ON), DPF_REASON_OFF) |
                          reason_if(!dpf_any(control, DPF_STW1_ENABLE_OPERATION), DPF_REASON_OPERATION_DISABLED);

    if ((jog != DPF_STW1_JOG1) && (jog != DPF_STW1_JOG2)) {
        reasons |= reason_if(!dpf_any(control, DPF_STW1_ENABLE_RAMP), DPF_REASON_RAMP_DISABLED) |
                   reason_if(!dpf_any(control, DPF_STW1_UNFREEZE_RAMP), DPF_REASON_RAMP_FROZEN) |
                   reason_if(!dpf_any(control, DPF_STW1_ENABLE_SETPOINT), DPF_REASON_SETPOINT_DISABLED);
    }
    return reasons;
}

static dpf_reasons reasons_in_status(dpf_phase phase, uint16_t control, uint16_t status)
{
    const dpf_profidrive_command command = dpf_profidrive_command_of(control);
    const dpf_reasons own_quick_stop = reason_if(dpf_all(control, DPF_STW1_CONTROL_BY_PLC | DPF_STW1_NO_QUICK_STOP) &&
                                                     !dpf_any(status, DPF_ZSW1_NO_QUICK_STOP),
                                                 DPF_REASON_DRIVE_QUICK_STOP);

    switch (phase) {
    case DPF_PHASE_INHIBITED:
        return DPF_REASON_BIT(DPF_REASON_INHIBITED) | own_quick_stop |
               reason_if(dpf_all(control, DPF_STW1_CONTROL_BY_PLC | DPF_STW1_NO_COAST_STOP) &&
                             !dpf_any(status, DPF_ZSW1_NO_COAST_STOP),
                         DPF_REASON_DRIVE_COAST_STOP);
    case DPF_PHASE_NOT_READY:
        return DPF_REASON_BIT(DPF_REASON_NOT_READY);
    case DPF_PHASE_READY:
        return reason_if(command >= DPF_PROFIDRIVE_COMMAND_SWITCH_ON, DPF_REASON_NOT_SWITCHED_ON);
    case DPF_PHASE_SWITCHED_ON:
        return reason_if(command == DPF_PROFIDRIVE_COMMAND_OPERATE, DPF_REASON_NO_ENABLE);
    case DPF_PHASE_QUICK_STOP:
        return DPF_REASON_BIT(DPF_REASON_STOPPING) | own_quick_stop;
    case DPF_PHASE_RAMP_STOP:
        return DPF_REASON_BIT(DPF_REASON_STOPPING);
    default:
        return DPF_REASON_BIT(DPF_REASON_FAULT);
    }
}

dpf_reasons dpf_profidrive_why(uint16_t control, uint16_t status)
{
    const dpf_phase phase = dpf_profidrive_phase_of(control, status);
    const dpf_reasons local = reason_if(!dpf_any(status, DPF_ZSW1_REMOTE), DPF_REASON_LOCAL);

    if (phase == DPF_PHASE_RUNNING) {
        /* Without bit 10 the drive is running on an earlier word. */
        return (dpf_any(control, DPF_STW1_CONTROL_BY_PLC) ? reasons_in_control(control) : 0U) | local;
    }
    if (phase == DPF_PHASE_UNKNOWN) {
        return DPF_REASON_BIT(DPF_REASON_INVALID_STATUS) | reasons_in_control(control);
    }
    return reasons_in_status(phase, control, status) | reasons_in_control(control) | local;
}

const dpf_controller_rules dpf_profidrive_rules = {
    .phase_of = dpf_profidrive_phase_of,
    .next_control = dpf_profidrive_next_control,
    .why = dpf_profidrive_why,
    .nominal_reference = DPF_N2_NOMINAL,
    .free_bits = DPF_STW1_VENDOR_BITS,
};
