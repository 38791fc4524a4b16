/* What the monitor lets STÖBER's standard machine do. */
#include <driveprofile/stoeber.h>

#include "core/arithmetic.h"
#include "core/monitor.h"

static uint16_t commands_of(uint16_t control)
{
    static const uint_least8_t commands[] = {
        [DPF_STOEBER_COMMAND_DISABLE] = DPF_BY_COAST,
        [DPF_STOEBER_COMMAND_QUICK_STOP] = DPF_BY_QUICK,
        [DPF_STOEBER_COMMAND_ENABLE] = DPF_BY_RUN,
    };
    return commands[dpf_stoeber_command_of(control)];
}

static uint16_t states_of(uint16_t status)
{
    static const uint_least8_t states[] = {
        [DPF_STOEBER_NOT_ENABLED] = DPF_AT_LOCKED, [DPF_STOEBER_ENABLED] = DPF_AT_RUNNING,
        [DPF_STOEBER_QUICK_STOP] = DPF_AT_QUICK,   [DPF_STOEBER_FAULT_REACTION] = DPF_AT_FAULT,
        [DPF_STOEBER_FAULT] = DPF_AT_FAULT,
    };
    return dpf_any(status, DPF_STOEBER_SW_LOCAL) ? DPF_AT_ANY : states[dpf_stoeber_state_of(status)];
}

static const dpf_monitor_transition transitions[] = {
    {.from = DPF_AT_ANY, .by = DPF_BY_RUN, .to = DPF_AT_RUNNING},
    {.from = DPF_AT_RUNNING, .by = DPF_BY_ITSELF, .to = DPF_AT_QUICK},
    /* The status may show a quick stop that was asked for at rest. */
    {.from = DPF_AT_ANY, .by = DPF_BY_QUICK, .to = DPF_AT_QUICK},
    {0},
};

const dpf_monitor_rules dpf_stoeber_monitor_rules = {
    .commands_of = commands_of,
    .states_of = states_of,
    .transitions = transitions,
};
