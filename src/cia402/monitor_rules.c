/* What the monitor lets a CiA 402 drive do. */
#include "cia402/monitor_rules.h"

#include <driveprofile/cia402.h>

uint16_t dpf_cia402_monitor_commands(uint16_t control)
{
    static const uint_least8_t commands[] = {
        [DPF_CIA402_COMMAND_DISABLE_VOLTAGE] = DPF_BY_COAST, [DPF_CIA402_COMMAND_QUICK_STOP] = DPF_BY_QUICK,
        [DPF_CIA402_COMMAND_SHUTDOWN] = DPF_BY_OFF,          [DPF_CIA402_COMMAND_SWITCH_ON] = DPF_BY_ON,
        [DPF_CIA402_COMMAND_ENABLE_OPERATION] = DPF_BY_RUN,
    };
    return commands[dpf_cia402_command_of(control)];
}

uint16_t dpf_cia402_monitor_states(uint16_t status)
{
    static const uint_least8_t states[] = {
        [DPF_CIA402_NOT_READY_TO_SWITCH_ON] = DPF_AT_LOCKED,
        [DPF_CIA402_SWITCH_ON_DISABLED] = DPF_AT_LOCKED | DPF_AT_ARMED,
        [DPF_CIA402_READY_TO_SWITCH_ON] = DPF_AT_READY,
        [DPF_CIA402_SWITCHED_ON] = DPF_AT_ON,
        [DPF_CIA402_OPERATION_ENABLED] = DPF_AT_RUNNING,
        [DPF_CIA402_QUICK_STOP_ACTIVE] = DPF_AT_QUICK,
        [DPF_CIA402_FAULT_REACTION_ACTIVE] = DPF_AT_FAULT,
        [DPF_CIA402_FAULT] = DPF_AT_FAULT,
        [DPF_CIA402_INVALID] = 0U,
    };
    return states[dpf_cia402_state_of(status)];
}

static const dpf_monitor_transition transitions[] = {
    {.from = DPF_AT_ANY, .by = DPF_BY_OFF, .to = DPF_AT_READY},                 /* 2, 6, 8 */
    {.from = DPF_AT_READY, .by = DPF_BY_ON | DPF_BY_RUN, .to = DPF_AT_ON},      /* 3 */
    {.from = DPF_AT_ON | DPF_AT_QUICK, .by = DPF_BY_RUN, .to = DPF_AT_RUNNING}, /* 4, 16 */
    {.from = DPF_AT_RUNNING, .by = DPF_BY_ON, .to = DPF_AT_ON},                 /* 5 */
    {.from = DPF_AT_RUNNING, .by = DPF_BY_ITSELF, .to = DPF_AT_QUICK},          /* 11, from a terminal too */
    {0},
};

const dpf_monitor_rules dpf_cia402_monitor_rules = {
    .commands_of = dpf_cia402_monitor_commands,
    .states_of = dpf_cia402_monitor_states,
    .transitions = transitions,
};
