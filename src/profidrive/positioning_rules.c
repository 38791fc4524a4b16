/* Switching a positioning drive on and off. Bits 4 to 6 and 11 belong to the tasks. */
#include <driveprofile/profidrive_positioning_controller.h>

#include "profidrive/machine.h"
#include "profidrive/rules.h"

#define TASK_BITS (DPF_STW1_RAMP_BITS | DPF_STW1_START_HOMING)

static uint16_t next_control(dpf_goal goal, uint16_t control, uint16_t status)
{
    return dpf_profidrive_next_control(goal, control, status) & (uint16_t)~TASK_BITS;
}

static dpf_reasons why(uint16_t control, uint16_t status)
{
    return dpf_profidrive_why(control | DPF_STW1_RAMP_BITS, status);
}

const dpf_controller_rules dpf_positioning_rules = {
    .phase_of = dpf_profidrive_phase_of,
    .next_control = next_control,
    .why = why,
    .free_bits = DPF_STW1_POSITIONING_VENDOR_BITS,
};
