/* What the monitor lets a KFU do. */
#include <driveprofile/kfu.h>

#include "cia402/monitor_rules.h"

static const dpf_monitor_transition transitions[] = {
    {.from = DPF_AT_ANY, .by = DPF_BY_OFF, .to = DPF_AT_READY},                    /* 2, 6, 8 */
    {.from = DPF_AT_READY, .by = DPF_BY_ON | DPF_BY_RUN, .to = DPF_AT_ON},         /* 3 */
    {.from = DPF_AT_ON, .by = DPF_BY_RUN, .to = DPF_AT_RUNNING},                   /* 4 */
    {.from = DPF_AT_RUNNING, .by = DPF_BY_ITSELF, .to = DPF_AT_ON | DPF_AT_QUICK}, /* 5 or STO; 11 */
    /* The direct start: 0x000F after any other command. */
    {.from = DPF_AT_LOCKED, .by = DPF_BY_COAST | DPF_BY_QUICK | DPF_BY_OFF | DPF_BY_ON, .to = DPF_AT_ARMED},
    {.from = DPF_AT_ARMED, .by = DPF_BY_RUN, .to = DPF_AT_READY},
    {0},
};

const dpf_monitor_rules dpf_kfu_monitor_rules = {
    .commands_of = dpf_cia402_monitor_commands,
    .states_of = dpf_cia402_monitor_states,
    .transitions = transitions,
};
