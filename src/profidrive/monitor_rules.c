/* What the monitor lets a PROFIdrive drive do. */
#include "profidrive/monitor_rules.h"

#include <driveprofile/profidrive.h>

#include "core/arithmetic.h"

uint16_t dpf_profidrive_monitor_commands(uint16_t control)
{
    static const uint_least8_t commands[] = {
        [DPF_PROFIDRIVE_COMMAND_COAST_STOP] = DPF_BY_COAST, [DPF_PROFIDRIVE_COMMAND_QUICK_STOP] = DPF_BY_QUICK,
        [DPF_PROFIDRIVE_COMMAND_RAMP_STOP] = DPF_BY_OFF,    [DPF_PROFIDRIVE_COMMAND_SWITCH_ON] = DPF_BY_ON,
        [DPF_PROFIDRIVE_COMMAND_OPERATE] = DPF_BY_RUN,
    };
    return commands[dpf_profidrive_command_of(control | DPF_STW1_CONTROL_BY_PLC)] |
           dpf_bits_if(!dpf_any(control, DPF_STW1_CONTROL_BY_PLC), DPF_BY_HELD);
}

uint16_t dpf_profidrive_monitor_states(uint16_t status)
{
    /* Many drives show a ramp stop as S3, so the two are one state here. */
    static const uint_least8_t states[] = {
        [DPF_PROFIDRIVE_INHIBITED] = DPF_AT_LOCKED,  [DPF_PROFIDRIVE_NOT_READY] = DPF_AT_LOCKED | DPF_AT_READY,
        [DPF_PROFIDRIVE_READY] = DPF_AT_READY,       [DPF_PROFIDRIVE_SWITCHED_ON] = DPF_AT_ON,
        [DPF_PROFIDRIVE_OPERATION] = DPF_AT_RUNNING, [DPF_PROFIDRIVE_RAMP_STOP] = DPF_AT_ON,
        [DPF_PROFIDRIVE_QUICK_STOP] = DPF_AT_QUICK,  [DPF_PROFIDRIVE_FAULT_REACTION] = DPF_AT_FAULT,
        [DPF_PROFIDRIVE_FAULT] = DPF_AT_FAULT,       [DPF_PROFIDRIVE_INVALID] = 0U,
    };
    const uint16_t shown = states[dpf_profidrive_state_of(status)];
    /* Danfoss inverts bits 4 and 5, so this is how it would show a quick stop. */
    const bool inverted = (status & (DPF_ZSW1_NO_COAST_STOP | DPF_ZSW1_NO_QUICK_STOP)) == DPF_ZSW1_NO_QUICK_STOP;

    return shown | dpf_bits_if(inverted && (shown == DPF_AT_RUNNING), DPF_AT_QUICK);
}

static const dpf_monitor_transition transitions[] = {
    {.from = DPF_AT_ANY, .by = DPF_BY_OFF, .to = DPF_AT_READY},
    {.from = DPF_AT_READY, .by = DPF_BY_ON | DPF_BY_RUN, .to = DPF_AT_ON},
    {.from = DPF_AT_ON, .by = DPF_BY_RUN, .to = DPF_AT_RUNNING},
    /* A terminal can ask for a ramp stop, and can clear status bit 5 in any state. */
    {.from = DPF_AT_RUNNING, .by = DPF_BY_ITSELF, .to = DPF_AT_ON},
    {.from = DPF_AT_ANY, .by = DPF_BY_ITSELF, .to = DPF_AT_QUICK},
    {0},
};

const dpf_monitor_rules dpf_profidrive_monitor_rules = {
    .commands_of = dpf_profidrive_monitor_commands,
    .states_of = dpf_profidrive_monitor_states,
    .transitions = transitions,
};
