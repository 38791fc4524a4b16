/* The controller's side: which word comes next, and why a drive does not run. */
#include <driveprofile/cia402.h>

#include "core/arithmetic.h"

#define WORD_DISABLE_VOLTAGE 0x00U
#define WORD_QUICK_STOP      0x02U
#define WORD_SHUTDOWN        0x06U
#define WORD_SWITCH_ON       0x07U
#define WORD_ENABLE          0x0FU
#define WORD_RESET           0x86U
#define FREE_BITS            0xFF70U

#define STATE_BITS        0x6FU
#define STATE_READY       0x21U
#define STATE_SWITCHED_ON 0x23U
#define STATE_OPERATION   0x27U
#define STATE_QUICK_STOP  0x07U
#define FAULT_BITS        0x4FU

#define NOMINAL_RPM 1500

static dpf_phase phase_of(uint16_t control, uint16_t status)
{
    static const uint_least8_t phases[] = {
        [DPF_CIA402_NOT_READY_TO_SWITCH_ON] = DPF_PHASE_NOT_READY,
        [DPF_CIA402_SWITCH_ON_DISABLED] = DPF_PHASE_INHIBITED,
        [DPF_CIA402_READY_TO_SWITCH_ON] = DPF_PHASE_READY,
        [DPF_CIA402_SWITCHED_ON] = DPF_PHASE_SWITCHED_ON,
        [DPF_CIA402_QUICK_STOP_ACTIVE] = DPF_PHASE_QUICK_STOP,
        [DPF_CIA402_FAULT_REACTION_ACTIVE] = DPF_PHASE_FAULT_REACTION,
        [DPF_CIA402_FAULT] = DPF_PHASE_FAULT,
        [DPF_CIA402_INVALID] = DPF_PHASE_UNKNOWN,
    };

    if ((status & STATE_BITS) == STATE_OPERATION) {
        /* The status word does not show the ramp of transitions 5 and 8. */
        return dpf_all(control, WORD_ENABLE) ? DPF_PHASE_RUNNING : DPF_PHASE_RAMP_STOP;
    }
    if (((status & STATE_BITS) == STATE_QUICK_STOP) && dpf_any(status, DPF_CIA402_SW_TARGET_REACHED)) {
        return DPF_PHASE_QUICK_STOP_HELD;
    }
    /* All zeros is what a dead bus delivers, and must not confirm a stop. */
    return (status == 0U) ? DPF_PHASE_UNKNOWN : (dpf_phase)phases[dpf_cia402_state_of(status)];
}

static bool is_quick_stop(uint16_t control)
{
    return (control & WORD_SHUTDOWN) == WORD_QUICK_STOP;
}

/* For a drive that may be turning. Shutdown would let it coast (605Bh), so it is never the first word of a stop. */
static uint16_t braking_word(uint16_t control)
{
    const uint16_t word = control & WORD_SWITCH_ON;

    /* A stop that is out already stays. */
    return ((word == WORD_QUICK_STOP) || (word == WORD_SHUTDOWN)) ? word : WORD_SWITCH_ON;
}

static uint16_t start_word(uint16_t control, uint16_t status)
{
    const uint16_t state = status & STATE_BITS;

    if ((state == STATE_OPERATION) || (state == STATE_SWITCHED_ON)) {
        return is_quick_stop(control) ? WORD_QUICK_STOP : WORD_ENABLE;
    }
    if (state == STATE_QUICK_STOP) {
        /* Bit 10 means standstill only as the answer to a stop word. */
        return (dpf_any(status, DPF_CIA402_SW_TARGET_REACHED) && !dpf_any(control, DPF_CIA402_CW_NO_QUICK_STOP))
                   ? WORD_DISABLE_VOLTAGE
                   : WORD_QUICK_STOP;
    }
    return (state == STATE_READY) ? WORD_SWITCH_ON : WORD_SHUTDOWN;
}

static uint16_t stop_word(dpf_goal goal, uint16_t control, uint16_t status)
{
    if ((goal == DPF_GOAL_RESET) && ((status & FAULT_BITS) == DPF_CIA402_SW_FAULT)) {
        return dpf_any(control, DPF_CIA402_CW_FAULT_RESET) ? WORD_SHUTDOWN : WORD_RESET;
    }
    if (dpf_any(status, DPF_CIA402_SW_OPERATION_ENABLED) || dpf_any(control, DPF_CIA402_CW_ENABLE_OPERATION) ||
        (status == 0U)) {
        return braking_word(control);
    }
    return WORD_SHUTDOWN;
}

uint16_t dpf_cia402_next_control(dpf_goal goal, uint16_t control, uint16_t status)
{
    uint16_t word = WORD_DISABLE_VOLTAGE;

    if (goal == DPF_GOAL_RUN) {
        word = start_word(control, status);
    } else if ((goal == DPF_GOAL_RAMP_STOP) || (goal == DPF_GOAL_RESET)) {
        word = stop_word(goal, control, status);
    } else if (goal == DPF_GOAL_QUICK_STOP) {
        word = WORD_QUICK_STOP;
    } else {
        /* Coast, as for any value outside the enum. */
    }
    return word | (control & FREE_BITS);
}

static uint16_t next_control_resuming(dpf_goal goal, uint16_t control, uint16_t status)
{
    const uint16_t word = dpf_cia402_next_control(goal, control, status);

    /* A start disables the voltage only to leave a quick stop that has come to rest. */
    return word | dpf_bits_if((goal == DPF_GOAL_RUN) && !dpf_any(word, WORD_ENABLE), WORD_ENABLE);
}

static dpf_reasons reason_if(bool condition, dpf_reason reason)
{
    return condition ? DPF_REASON_BIT(reason) : 0U;
}

static dpf_reasons reasons_in_status(uint16_t control, uint16_t status)
{
    const dpf_reasons held = reason_if(dpf_any(control, DPF_CIA402_CW_FAULT_RESET), DPF_REASON_RESET_HELD);

    switch (phase_of(WORD_ENABLE, status)) {
    case DPF_PHASE_RUNNING:
        return 0U;
    case DPF_PHASE_UNKNOWN:
        return DPF_REASON_BIT(DPF_REASON_INVALID_STATUS);
    case DPF_PHASE_NOT_READY:
        return DPF_REASON_BIT(DPF_REASON_NOT_READY);
    case DPF_PHASE_INHIBITED:
        return DPF_REASON_BIT(DPF_REASON_INHIBITED) | held;
    case DPF_PHASE_READY:
        return (held != 0U) ? held : reason_if(dpf_all(control, WORD_SWITCH_ON), DPF_REASON_NOT_SWITCHED_ON);
    case DPF_PHASE_SWITCHED_ON:
        return (held != 0U) ? held : reason_if(dpf_all(control, WORD_ENABLE), DPF_REASON_NO_ENABLE);
    case DPF_PHASE_QUICK_STOP:
    case DPF_PHASE_QUICK_STOP_HELD:
        return DPF_REASON_BIT(DPF_REASON_STOPPING) |
               reason_if(dpf_all(control, WORD_SHUTDOWN), DPF_REASON_DRIVE_QUICK_STOP);
    default:
        return DPF_REASON_BIT(DPF_REASON_FAULT);
    }
}

/* Bit 9 is not read as local control: some drives never set it. */
dpf_reasons dpf_cia402_why(uint16_t control, uint16_t status)
{
    return reasons_in_status(control, status) |
           reason_if(!dpf_any(control, DPF_CIA402_CW_ENABLE_VOLTAGE), DPF_REASON_COAST_STOP) |
           reason_if(!dpf_any(control, DPF_CIA402_CW_NO_QUICK_STOP), DPF_REASON_QUICK_STOP) |
           reason_if(!dpf_any(control, DPF_CIA402_CW_SWITCH_ON), DPF_REASON_OFF) |
           reason_if(!dpf_any(control, DPF_CIA402_CW_ENABLE_OPERATION), DPF_REASON_OPERATION_DISABLED) |
           reason_if(dpf_any(control, DPF_CIA402_CW_HALT), DPF_REASON_HALT);
}

const dpf_controller_rules dpf_cia402_rules = {
    .phase_of = phase_of,
    .next_control = dpf_cia402_next_control,
    .why = dpf_cia402_why,
    .nominal_reference = NOMINAL_RPM,
    .free_bits = FREE_BITS,
};

const dpf_controller_rules dpf_cia402_resuming_rules = {
    .phase_of = phase_of,
    .next_control = next_control_resuming,
    .why = dpf_cia402_why,
    .nominal_reference = NOMINAL_RPM,
    .free_bits = FREE_BITS,
};
