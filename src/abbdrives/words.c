/* What control and status words mean, and the controller's rules. */
#include "abbdrives/words.h"

#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "profidrive/machine.h"
#include "profidrive/rules.h"

/* The PROFIdrive word that has the same effect: there is no jog, and a stop counts without bit 10. */
static uint16_t as_profidrive(uint16_t control)
{
    if (!dpf_any(control, DPF_STW1_CONTROL_BY_PLC) && !dpf_all(control, DPF_STW1_OFF_BITS)) {
        return (control & DPF_STW1_OFF_BITS) | DPF_STW1_CONTROL_BY_PLC | DPF_STW1_ENABLE_OPERATION | DPF_STW1_RAMP_BITS;
    }
    return dpf_without(control, DPF_STW1_JOG_BITS);
}

dpf_abb_state dpf_abb_state_from(dpf_profidrive_state state, uint16_t control)
{
    static const dpf_abb_state states[] = {
        [DPF_PROFIDRIVE_INHIBITED] = DPF_ABB_SWITCH_ON_INHIBITED,
        [DPF_PROFIDRIVE_NOT_READY] = DPF_ABB_NOT_READY,
        [DPF_PROFIDRIVE_READY] = DPF_ABB_READY_TO_SWITCH_ON,
        [DPF_PROFIDRIVE_SWITCHED_ON] = DPF_ABB_READY_TO_OPERATE,
        [DPF_PROFIDRIVE_OPERATION] = DPF_ABB_OPERATION_ENABLED,
        [DPF_PROFIDRIVE_RAMP_STOP] = DPF_ABB_OFF1_ACTIVE,
        [DPF_PROFIDRIVE_QUICK_STOP] = DPF_ABB_OFF3_ACTIVE,
        [DPF_PROFIDRIVE_FAULT_REACTION] = DPF_ABB_FAULT,
        [DPF_PROFIDRIVE_FAULT] = DPF_ABB_FAULT,
        [DPF_PROFIDRIVE_INVALID] = DPF_ABB_INVALID,
    };

    if ((state != DPF_PROFIDRIVE_OPERATION) || !dpf_any(control, DPF_STW1_ENABLE_RAMP)) {
        return states[state];
    }
    if (!dpf_any(control, DPF_STW1_UNFREEZE_RAMP)) {
        return DPF_ABB_RAMP_OUTPUT_ENABLED;
    }
    return dpf_any(control, DPF_STW1_ENABLE_SETPOINT) ? DPF_ABB_OPERATING : DPF_ABB_ACCELERATOR_ENABLED;
}

static dpf_abb_state decode(dpf_profidrive_state state, uint16_t control, uint16_t status)
{
    const bool off2 = !dpf_any(status, DPF_ZSW1_NO_COAST_STOP | DPF_ZSW1_INHIBITED | DPF_ZSW1_FAULT);

    if (off2 && (status != 0U) && (state != DPF_PROFIDRIVE_INVALID)) {
        return DPF_ABB_OFF2_ACTIVE;
    }
    if (dpf_any(control, DPF_STW1_CONTROL_BY_PLC)) {
        return dpf_abb_state_from(state, control);
    }
    return dpf_abb_state_from(state, dpf_bits_if(dpf_any(status, DPF_ZSW1_AT_SETPOINT), DPF_STW1_RAMP_BITS));
}

dpf_profidrive_command dpf_abb_command_of(uint16_t control)
{
    return dpf_profidrive_command_of(as_profidrive(control));
}

dpf_abb_state dpf_abb_state_of(uint16_t status)
{
    return decode(dpf_profidrive_state_of(status), 0U, status);
}

dpf_abb_state dpf_abb_state_under(uint16_t control, uint16_t status)
{
    return decode(dpf_profidrive_state_under(as_profidrive(control), status), control, status);
}

dpf_reasons dpf_abb_why(uint16_t control, uint16_t status)
{
    dpf_reasons reasons = dpf_profidrive_why(as_profidrive(control), status);

    if ((dpf_abb_state_of(status) == DPF_ABB_OFF2_ACTIVE) && dpf_any(control, DPF_STW1_NO_COAST_STOP)) {
        reasons |= DPF_REASON_BIT(DPF_REASON_DRIVE_COAST_STOP);
    }
    if ((reasons != 0U) && !dpf_any(control, DPF_STW1_CONTROL_BY_PLC)) {
        reasons |= DPF_REASON_BIT(DPF_REASON_NO_BUS_CONTROL);
    }
    return reasons;
}

static dpf_phase phase_of(uint16_t control, uint16_t status)
{
    /* ABB never inverts bit 4, so OFF2 ACTIVE is on its way to the inhibited state whatever the other bits say. */
    if (dpf_abb_state_of(status) == DPF_ABB_OFF2_ACTIVE) {
        return dpf_any(status, DPF_ZSW1_OPERATION_ENABLED) ? DPF_PHASE_QUICK_STOP : DPF_PHASE_INHIBITED;
    }
    return dpf_profidrive_phase_of(control, status);
}

static uint16_t next_control(dpf_goal goal, uint16_t control, uint16_t status)
{
    const bool wait = (goal == DPF_GOAL_RUN) && (dpf_abb_state_of(status) == DPF_ABB_OFF2_ACTIVE);

    return dpf_profidrive_next_control(wait ? DPF_GOAL_RAMP_STOP : goal, control, status);
}

const dpf_controller_rules dpf_abb_rules = {
    .phase_of = phase_of,
    .next_control = next_control,
    .why = dpf_abb_why,
    .nominal_reference = DPF_REF1_NOMINAL,
    .free_bits = DPF_ABB_CONTROL_EXT2 | DPF_ABB_CONTROL_VENDOR_BITS,
};
