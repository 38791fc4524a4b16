/* The controller's side: CiA 402's rules, with what the KFU does differently. */
#include <driveprofile/kfu.h>
#include <driveprofile/scale.h>

#include "core/arithmetic.h"

#define WORD_SHUTDOWN  0x06U
#define WORD_SWITCH_ON 0x07U
#define WORD_ENABLE    0x0FU
#define FREE_BITS      0xFF70U

/* The KFU never stays in a quick stop, so bit 10 must not be read as the end of one. */
static uint16_t state_part(uint16_t status)
{
    return dpf_without(status, DPF_CIA402_SW_TARGET_REACHED);
}

static dpf_phase phase_of(uint16_t control, uint16_t status)
{
    return dpf_cia402_rules.phase_of(control, state_part(status));
}

/* Whether the drive is further on than the control word allows: it is still stopping, or obeys someone else. */
static bool is_ahead(uint16_t control, dpf_cia402_state state)
{
    return ((state == DPF_CIA402_OPERATION_ENABLED) && !dpf_all(control, WORD_ENABLE)) ||
           ((state == DPF_CIA402_SWITCHED_ON) && !dpf_all(control, WORD_SWITCH_ON));
}

static uint16_t next_control(dpf_goal goal, uint16_t control, uint16_t status)
{
    /* If 0x000F went out during a stop, the end of that stop could not be told from STO. */
    const bool waits = (goal == DPF_GOAL_RUN) && is_ahead(control, dpf_cia402_state_of(status));

    return dpf_cia402_next_control(waits ? DPF_GOAL_RAMP_STOP : goal, control, state_part(status));
}

static dpf_reasons why(uint16_t control, uint16_t status)
{
    const dpf_cia402_state state = dpf_cia402_state_of(status);
    const bool ignored = is_ahead(control, state) ||
                         ((state == DPF_CIA402_SWITCH_ON_DISABLED) && ((control & WORD_SWITCH_ON) == WORD_SHUTDOWN));
    /* Bits 7 and 8 hold nothing back here. */
    dpf_reasons reasons = dpf_cia402_why(control & WORD_ENABLE, status);

    /* Bit 9 is clear under STO too, but then the drive still follows its commands. */
    if (ignored && !dpf_any(status, DPF_CIA402_SW_REMOTE)) {
        reasons |= DPF_REASON_BIT(DPF_REASON_LOCAL);
    }
    if ((state >= DPF_CIA402_SWITCH_ON_DISABLED) && (state <= DPF_CIA402_SWITCHED_ON) &&
        !dpf_any(status, DPF_CIA402_SW_VOLTAGE_ENABLED)) {
        reasons |= DPF_REASON_BIT(DPF_REASON_NOT_READY);
    }
    return reasons;
}

const dpf_controller_rules dpf_kfu_rules = {
    .phase_of = phase_of,
    .next_control = next_control,
    .why = why,
    .nominal_reference = DPF_N2_NOMINAL,
    .free_bits = FREE_BITS,
};
