/* CiA 402's words in the monitor's terms, which the KFU shares. */
#ifndef DRIVEPROFILE_CIA402_MONITOR_RULES_H
#define DRIVEPROFILE_CIA402_MONITOR_RULES_H

#include "core/monitor.h"

uint16_t dpf_cia402_monitor_commands(uint16_t control);
uint16_t dpf_cia402_monitor_states(uint16_t status);

#endif
