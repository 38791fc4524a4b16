/* A PLC program: run a conveyor at 50 % for two seconds, then stop it. A virtual drive stands in for the bus. */
#include <driveprofile/profidrive.h>
#include <stdio.h>

#include "virtual_drive.h"

#define SCAN_US 10000U

int main(void)
{
    static virtual_drive drive;
    dpf_controller controller;
    dpf_controller_outputs out = {0};
    uint16_t status = 0;

    if (virtual_drive_init(&drive) != DPF_OK ||
        dpf_controller_init(&controller, &dpf_profidrive_rules, NULL) != DPF_OK) {
        return 1;
    }
    for (int32_t scan = 0; scan < 300; scan++) {
        const dpf_request request = {.goal = (scan < 200) ? DPF_GOAL_RUN : DPF_GOAL_RAMP_STOP,
                                     .speed = DPF_SPEED_PERCENT(50)};
        const dpf_phase before = out.phase;

        dpf_controller_step(&controller, &request, status, SCAN_US, &out);
        if (out.phase != before) {
            printf("scan %3ld: %s\n", (long)scan, dpf_phase_name(out.phase));
        }
        if (out.progress == DPF_FAILED) {
            printf("scan %3ld: %s\n", (long)scan, dpf_reason_text(out.reason));
        }
        /* Send the words even after a failure: they are what keeps the drive stopped. */
        status = virtual_drive_exchange(&drive, out.control, out.reference, SCAN_US);
    }
    return (out.progress == DPF_DONE) ? 0 : 1;
}
