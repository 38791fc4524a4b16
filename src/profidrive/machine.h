/* The OFF1, OFF2 and OFF3 machine behind PROFIdrive and ABB Drives. */
#ifndef DRIVEPROFILE_PROFIDRIVE_MACHINE_H
#define DRIVEPROFILE_PROFIDRIVE_MACHINE_H

#include <driveprofile/profidrive.h>

#define DPF_STW1_OFF_BITS  (DPF_STW1_ON | DPF_STW1_NO_COAST_STOP | DPF_STW1_NO_QUICK_STOP)
#define DPF_STW1_RAMP_BITS (DPF_STW1_ENABLE_RAMP | DPF_STW1_UNFREEZE_RAMP | DPF_STW1_ENABLE_SETPOINT)
#define DPF_STW1_JOG_BITS  (DPF_STW1_JOG1 | DPF_STW1_JOG2)

typedef enum {
    DPF_DIAGRAM_PROFIDRIVE,
    /* Has NOT READY TO SWITCH ON, and its OFF1 and OFF3 are left only at standstill. */
    DPF_DIAGRAM_ABB
} dpf_diagram;

/*
 * Takes one transition and writes the whole demand but for the set-point and the vendor bits. In operation the action
 * follows the ramp bits. `fault` stands in for feedback->fault, so that a profile can add its own.
 */
void dpf_machine_step(dpf_profidrive_machine *machine, dpf_diagram diagram, uint16_t control, uint16_t fault,
                      const dpf_feedback *feedback, dpf_demand *demand);

/* Status bits 0 to 7, 9 and 10. A speed_limit of 0 is the default. */
uint16_t dpf_machine_status(const dpf_profidrive_machine *machine, dpf_profidrive_stop_status stop_status,
                            uint16_t control, int32_t speed_limit, const dpf_feedback *feedback);

static inline bool dpf_machine_is_powered(const dpf_profidrive_machine *machine)
{
    return (machine->state >= DPF_PROFIDRIVE_OPERATION) && (machine->state <= DPF_PROFIDRIVE_FAULT_REACTION);
}

/* The hardest stop in bits 0 to 2. */
static inline dpf_stop dpf_stop_in(uint16_t control)
{
    if ((control & DPF_STW1_NO_COAST_STOP) == 0U) {
        return DPF_STOP_COAST;
    }
    if ((control & DPF_STW1_NO_QUICK_STOP) == 0U) {
        return DPF_STOP_QUICK;
    }
    return ((control & DPF_STW1_ON) == 0U) ? DPF_STOP_RAMP : DPF_STOP_NONE;
}

#endif
