/* Calls that callgrind counts. The first argument picks one, and the second says how often. */
#include <driveprofile/cia402.h>
#include <driveprofile/profisafe.h>
#include <stdlib.h>
#include <string.h>

/* The words that the peers ran. Volatile, so that the compiler sees none of the input. */
static volatile uint16_t controls[16] = {0x0000, 0x0006, 0x0007, 0x000F, 0x000F, 0x001F, 0x000F, 0x010F,
                                         0x000F, 0x0007, 0x000F, 0x0002, 0x0000, 0x0006, 0x0000, 0x0080};
static volatile uint16_t statuses[16] = {0x0250, 0x0231, 0x0233, 0x0237, 0x0637, 0x1237, 0x1637, 0x0637,
                                         0x0217, 0x0250, 0x0231, 0x0233, 0x0237, 0x021F, 0x0218, 0x0218};
static volatile uint16_t conditions = 0;
static volatile dpf_goal goal = DPF_GOAL_RUN;
static volatile size_t twelve = 12;
static volatile uint32_t sink;

int main(int argc, char **argv)
{
    dpf_cia402_machine machine = {.state = DPF_CIA402_SWITCH_ON_DISABLED};
    dpf_octet pdu[16] = {0};
    uint16_t control = 0;
    const uint32_t calls = (argc == 3) ? (uint32_t)strtoul(argv[2], NULL, 10) : 0U;

    for (uint32_t i = 0; i < calls; i++) {
        if (strcmp(argv[1], "device") == 0) {
            sink = dpf_cia402_machine_step(&machine, controls[i % 16U], conditions);
        } else if (strcmp(argv[1], "controller") == 0) {
            control = dpf_cia402_next_control(goal, control, statuses[i % 16U]);
        } else {
            pdu[i % 12U] = (dpf_octet)sink;
            sink = (strcmp(argv[1], "crc24") == 0) ? dpf_profisafe_crc24(sink, pdu, twelve)
                                                   : dpf_profisafe_crc2(0x22FF, i, pdu, twelve);
        }
    }
    return calls == 0U;
}
