/* Modes tq and cst. */
#include "cia402/modes.h"
#include "core/arithmetic.h"

/* The time in which a slope of 1 changes dpf_demand::torque by 1. */
#define US_PER_STEP (UINT32_C(1000000) / (uint32_t)DPF_CIA402_TORQUE_UNIT)

static int32_t within_limit(const dpf_cia402_device *device, int32_t torque)
{
    const int32_t most = (int32_t)device->settings.max_torque * DPF_CIA402_TORQUE_UNIT;
    return dpf_clamp(torque, -most, most);
}

static uint16_t follow_torque(const dpf_cia402_device *device, dpf_demand *demand)
{
    const int32_t asked = (int32_t)device->setpoints.torque * DPF_CIA402_TORQUE_UNIT;

    demand->mode = DPF_MODE_TORQUE;
    demand->torque = within_limit(device, asked);
    return dpf_bits_if(demand->torque != asked, DPF_CIA402_SW_INTERNAL_LIMIT);
}

uint16_t dpf_cia402_tq(dpf_cia402_device *device, dpf_cycle *cycle)
{
    dpf_cia402_motion *const motion = &device->motion;
    const uint16_t limited = follow_torque(device, &cycle->demand);
    const int32_t target = cycle->demand.torque;
    const uint32_t slope = device->settings.torque_slope;
    const bool on_slope = motion->phase == (uint_least8_t)DPF_PHASE_MOVING;
    const int32_t from = within_limit(device, on_slope ? motion->torque : cycle->feedback.torque);
    const uint32_t step = dpf_divide(((uint64_t)slope * cycle->elapsed_us) + motion->torque_remainder, US_PER_STEP,
                                     &motion->torque_remainder);
    const bool reached = (slope == 0U) || (step >= dpf_distance(from, target));

    motion->torque = reached ? target : (from + dpf_with_sign(step, target < from));
    motion->phase = (uint_least8_t)(motion->halted ? DPF_PHASE_BRAKING : DPF_PHASE_MOVING);
    cycle->demand.torque = motion->torque;
    return limited | dpf_bits_if(reached, DPF_CIA402_SW_TARGET_REACHED);
}

uint16_t dpf_cia402_cst(dpf_cia402_device *device, dpf_cycle *cycle)
{
    return follow_torque(device, &cycle->demand) | dpf_bits_if(!device->motion.halted, DPF_CIA402_SW_FOLLOWS_TARGET);
}
