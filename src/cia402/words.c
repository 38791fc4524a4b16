/* Decoding the status word. */
#include <driveprofile/cia402.h>

dpf_cia402_state dpf_cia402_state_of(uint16_t status)
{
    switch (status & 0x6FU) {
    case 0x00U:
    case 0x20U:
        return DPF_CIA402_NOT_READY_TO_SWITCH_ON;
    case 0x40U:
    case 0x60U:
        return DPF_CIA402_SWITCH_ON_DISABLED;
    case 0x21U:
        return DPF_CIA402_READY_TO_SWITCH_ON;
    case 0x23U:
        return DPF_CIA402_SWITCHED_ON;
    case 0x27U:
        return DPF_CIA402_OPERATION_ENABLED;
    case 0x07U:
        return DPF_CIA402_QUICK_STOP_ACTIVE;
    case 0x0FU:
    case 0x2FU:
        return DPF_CIA402_FAULT_REACTION_ACTIVE;
    case 0x08U:
    case 0x28U:
        return DPF_CIA402_FAULT;
    default:
        return DPF_CIA402_INVALID;
    }
}
