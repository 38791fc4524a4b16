/* How a profile describes itself to the monitor. States and commands are bits, so that a word holds a set of them. */
#ifndef DRIVEPROFILE_CORE_MONITOR_H
#define DRIVEPROFILE_CORE_MONITOR_H

#include <driveprofile/monitor.h>

/* States. Where a status word fits several and nothing else is known, the drive is taken to be in the first. */
#define DPF_AT_LOCKED  0x01U /* Starting up, switch on disabled or inhibited. */
#define DPF_AT_ARMED   0x02U /* The same to look at, but a start is possible. */
#define DPF_AT_READY   0x04U
#define DPF_AT_ON      0x08U
#define DPF_AT_RUNNING 0x10U
#define DPF_AT_QUICK   0x20U
#define DPF_AT_FAULT   0x40U /* With its reaction. */
#define DPF_AT_ANY     0x7FU

/* Commands. */
#define DPF_BY_COAST  0x01U
#define DPF_BY_QUICK  0x02U
#define DPF_BY_OFF    0x04U /* Shutdown or OFF1. */
#define DPF_BY_ON     0x08U
#define DPF_BY_RUN    0x10U
#define DPF_BY_ANY    0x1FU
#define DPF_BY_ITSELF 0x20U /* In a transition: it needs no command. */
#define DPF_BY_HELD   0x40U /* From commands_of: the drive may ignore this word and keep the last. */

/* Any state of `from` may go to any of `to` on any command of `by`. */
typedef struct {
    uint_least8_t from;
    uint_least8_t by;
    uint_least8_t to;
} dpf_monitor_transition;

struct dpf_monitor_rules {
    /* What the drive may take the word for. */
    uint16_t (*commands_of)(uint16_t control);
    /* The states that the word fits: none if it is invalid, and DPF_AT_ANY if the bus is not in control. */
    uint16_t (*states_of)(uint16_t status);
    /* Without the ways into DPF_AT_LOCKED and DPF_AT_FAULT, which are always open. A row of zeros ends the table. */
    const dpf_monitor_transition *transitions;
};

#endif
