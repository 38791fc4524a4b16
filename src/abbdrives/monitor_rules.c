/* What the monitor lets a drive with the ABB Drives profile do. */
#include "profidrive/monitor_rules.h"

#include <driveprofile/abbdrives.h>

#include "core/arithmetic.h"

static uint16_t commands_of(uint16_t control)
{
    const uint16_t commands = dpf_profidrive_monitor_commands(control);

    /* Without bit 10, only the stops get through. */
    return dpf_any(commands, DPF_BY_HELD) ? (commands & (DPF_BY_COAST | DPF_BY_QUICK | DPF_BY_OFF)) : commands;
}

static const dpf_monitor_transition transitions[] = {
    {.from = DPF_AT_ANY, .by = DPF_BY_OFF, .to = DPF_AT_READY},
    {.from = DPF_AT_READY, .by = DPF_BY_ON | DPF_BY_RUN, .to = DPF_AT_ON},
    {.from = DPF_AT_ON, .by = DPF_BY_RUN, .to = DPF_AT_RUNNING},
    /* The run enable can go, and OFF1 runs to its end even if it is taken back. */
    {.from = DPF_AT_RUNNING | DPF_AT_ON, .by = DPF_BY_ITSELF, .to = DPF_AT_ON | DPF_AT_READY},
    {.from = DPF_AT_ANY, .by = DPF_BY_ITSELF, .to = DPF_AT_QUICK},
    {0},
};

const dpf_monitor_rules dpf_abb_monitor_rules = {
    .commands_of = commands_of,
    .states_of = dpf_profidrive_monitor_states,
    .transitions = transitions,
};
