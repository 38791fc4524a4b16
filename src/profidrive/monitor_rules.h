/* PROFIdrive's words in the monitor's terms, which ABB Drives shares. */
#ifndef DRIVEPROFILE_PROFIDRIVE_MONITOR_RULES_H
#define DRIVEPROFILE_PROFIDRIVE_MONITOR_RULES_H

#include "core/monitor.h"

uint16_t dpf_profidrive_monitor_commands(uint16_t control);
uint16_t dpf_profidrive_monitor_states(uint16_t status);

#endif
