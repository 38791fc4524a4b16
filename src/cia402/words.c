/* Decoding the status word. */
#include <driveprofile/cia402.h>

dpf_cia402_state dpf_cia402_state_of(uint16_t status)
{
    /* The bits that count in each state, and their values. */
    static const uint_least8_t patterns[DPF_CIA402_INVALID][2] = {
        [DPF_CIA402_NOT_READY_TO_SWITCH_ON] = {0x4FU, 0x00U}, [DPF_CIA402_SWITCH_ON_DISABLED] = {0x4FU, 0x40U},
        [DPF_CIA402_READY_TO_SWITCH_ON] = {0x6FU, 0x21U},     [DPF_CIA402_SWITCHED_ON] = {0x6FU, 0x23U},
        [DPF_CIA402_OPERATION_ENABLED] = {0x6FU, 0x27U},      [DPF_CIA402_QUICK_STOP_ACTIVE] = {0x6FU, 0x07U},
        [DPF_CIA402_FAULT_REACTION_ACTIVE] = {0x4FU, 0x0FU},  [DPF_CIA402_FAULT] = {0x4FU, 0x08U},
    };
    size_t state = 0U;

    while ((state < (size_t)DPF_CIA402_INVALID) && ((status & patterns[state][0]) != patterns[state][1])) {
        state++;
    }
    return (dpf_cia402_state)state;
}
