/* The words, and the controller's side. */
#include <driveprofile/scale.h>
#include <driveprofile/stoeber.h>

#include "core/arithmetic.h"

#define FREE_BITS     (DPF_STOEBER_CW_AXIS | DPF_STOEBER_CW_AXIS_DISABLE | DPF_STOEBER_CW_BRAKE)
#define FREE_BITS_402 0xFF70U
#define COMMAND_BITS  (DPF_STOEBER_CW_ENABLE | DPF_STOEBER_CW_FAULT_RESET | DPF_STOEBER_CW_QUICK_STOP)

dpf_stoeber_state dpf_stoeber_state_of(uint16_t status)
{
    static const uint_least8_t states[] = {
        DPF_STOEBER_NOT_ENABLED, DPF_STOEBER_ENABLED,    DPF_STOEBER_FAULT,          DPF_STOEBER_FAULT,
        DPF_STOEBER_QUICK_STOP,  DPF_STOEBER_QUICK_STOP, DPF_STOEBER_FAULT_REACTION, DPF_STOEBER_FAULT_REACTION,
    };
    return (dpf_stoeber_state)states[status & 7U];
}

dpf_stoeber_command dpf_stoeber_command_of(uint16_t control)
{
    if (dpf_any(control, DPF_STOEBER_CW_QUICK_STOP)) {
        return DPF_STOEBER_COMMAND_QUICK_STOP;
    }
    return ((control & (DPF_STOEBER_CW_ENABLE | DPF_STOEBER_CW_AXIS_DISABLE)) == DPF_STOEBER_CW_ENABLE)
               ? DPF_STOEBER_COMMAND_ENABLE
               : DPF_STOEBER_COMMAND_DISABLE;
}

static dpf_phase phase_of(uint16_t control, uint16_t status)
{
    switch (dpf_stoeber_state_of(status)) {
    case DPF_STOEBER_ENABLED:
        return (dpf_stoeber_command_of(control) == DPF_STOEBER_COMMAND_ENABLE) ? DPF_PHASE_RUNNING
                                                                               : DPF_PHASE_RAMP_STOP;
    case DPF_STOEBER_QUICK_STOP:
        return DPF_PHASE_QUICK_STOP;
    case DPF_STOEBER_FAULT_REACTION:
        return DPF_PHASE_FAULT_REACTION;
    case DPF_STOEBER_FAULT:
        return DPF_PHASE_FAULT;
    default:
        if (!dpf_any(status, DPF_STOEBER_SW_TOGGLE)) {
            return DPF_PHASE_UNKNOWN;
        }
        return dpf_any(status, DPF_STOEBER_SW_LOCAL) ? DPF_PHASE_INHIBITED : DPF_PHASE_READY;
    }
}

static uint16_t command_bits(dpf_goal goal, uint16_t control, uint16_t status)
{
    const dpf_phase phase = phase_of(control, status);

    if ((goal == DPF_GOAL_COAST) || ((uint32_t)goal > (uint32_t)DPF_GOAL_RUN)) {
        return 0U;
    }
    /* A quick stop under way keeps its bit, or the missing enable would turn it into coasting. */
    if ((goal == DPF_GOAL_QUICK_STOP) || dpf_any(status, DPF_STOEBER_SW_QUICK_STOP) ||
        (dpf_any(control, DPF_STOEBER_CW_QUICK_STOP) &&
         ((phase == DPF_PHASE_RAMP_STOP) || (phase == DPF_PHASE_UNKNOWN)))) {
        return DPF_STOEBER_CW_QUICK_STOP;
    }
    if (goal == DPF_GOAL_RUN) {
        /* The drive must have had a word of ours with nothing set before enable rises. */
        const bool prepared =
            (control & (DPF_STOEBER_CW_TOGGLE | (COMMAND_BITS & ~DPF_STOEBER_CW_ENABLE))) == DPF_STOEBER_CW_TOGGLE;
        return dpf_bits_if((phase == DPF_PHASE_RUNNING) || ((phase == DPF_PHASE_READY) && prepared),
                           DPF_STOEBER_CW_ENABLE);
    }
    return dpf_bits_if((goal == DPF_GOAL_RESET) && (phase == DPF_PHASE_FAULT) &&
                           !dpf_any(control, DPF_STOEBER_CW_FAULT_RESET),
                       DPF_STOEBER_CW_FAULT_RESET);
}

static uint16_t next_control(dpf_goal goal, uint16_t control, uint16_t status)
{
    return command_bits(goal, control, status) | DPF_STOEBER_CW_TOGGLE | (control & FREE_BITS);
}

static dpf_reasons reason_if(bool condition, dpf_reason reason)
{
    return condition ? DPF_REASON_BIT(reason) : 0U;
}

static dpf_reasons why(uint16_t control, uint16_t status)
{
    const dpf_stoeber_state state = dpf_stoeber_state_of(status);
    const bool idle = state == DPF_STOEBER_NOT_ENABLED;
    const bool quick = dpf_any(control, DPF_STOEBER_CW_QUICK_STOP);

    return reason_if(dpf_any(status, DPF_STOEBER_SW_FAULT), DPF_REASON_FAULT) |
           reason_if(dpf_any(status, DPF_STOEBER_SW_LOCAL), DPF_REASON_LOCAL) |
           reason_if((state == DPF_STOEBER_QUICK_STOP) && !quick, DPF_REASON_DRIVE_QUICK_STOP) |
           reason_if(idle && !dpf_any(status, DPF_STOEBER_SW_AXIS_ACTIVE), DPF_REASON_NOT_READY) |
           reason_if(quick, DPF_REASON_QUICK_STOP) |
           reason_if(dpf_stoeber_command_of(dpf_without(control, DPF_STOEBER_CW_QUICK_STOP)) ==
                         DPF_STOEBER_COMMAND_DISABLE,
                     DPF_REASON_OPERATION_DISABLED) |
           reason_if(idle && (dpf_stoeber_command_of(control) == DPF_STOEBER_COMMAND_ENABLE), DPF_REASON_NO_ENABLE) |
           reason_if(idle && dpf_any(control, DPF_STOEBER_CW_FAULT_RESET), DPF_REASON_RESET_HELD);
}

const dpf_controller_rules dpf_stoeber_rules = {
    .phase_of = phase_of,
    .next_control = next_control,
    .why = why,
    .nominal_reference = DPF_N2_NOMINAL,
    .free_bits = FREE_BITS,
};

static dpf_phase phase_of_402(uint16_t control, uint16_t status)
{
    return dpf_cia402_rules.phase_of(control, status);
}

const dpf_controller_rules dpf_stoeber_402_rules = {
    .phase_of = phase_of_402,
    .next_control = dpf_cia402_next_control,
    .why = dpf_cia402_why,
    .nominal_reference = DPF_N2_NOMINAL,
    .free_bits = FREE_BITS_402,
};
