/* Mode hm: the control and status bits around the methods of homing.h. */
#include "cia402/modes.h"
#include "core/arithmetic.h"

static void advance(dpf_cia402_device *device, const dpf_mode_cycle *cycle)
{
    dpf_homing *const homing = &device->motion.homing;
    const bool wanted = dpf_any(device->setpoints.control, DPF_CIA402_CW_START_HOMING);

    if (cycle->edge) {
        dpf_homing_start(homing, device->settings.homing_method, cycle->feedback);
    } else if (homing->state != DPF_HOMING_SEARCHING) {
        return;
    } else if (wanted && !cycle->halted) {
        (void)dpf_homing_step(homing, cycle->feedback);
    } else {
        /* Interrupted, below. */
    }
    if (homing->state == DPF_HOMING_FOUND) {
        device->position_offset = dpf_position_minus(device->settings.home_offset, homing->home);
    }
    if ((homing->state == DPF_HOMING_SEARCHING) && (!wanted || cycle->halted)) {
        homing->state = DPF_HOMING_IDLE;
    }
}

uint16_t dpf_cia402_hm(dpf_cia402_device *device, const dpf_mode_cycle *cycle)
{
    dpf_homing *const homing = &device->motion.homing;

    advance(device, cycle);
    if (homing->state == DPF_HOMING_SEARCHING) {
        const uint32_t velocity = device->settings.homing_speeds[homing->slow ? 1 : 0];
        device->motion.phase = (uint_least8_t)DPF_PHASE_BRAKING;
        cycle->demand->speed = dpf_cia402_speed_of(device, velocity, !homing->positive);
        if (cycle->demand->speed != 0) {
            return dpf_bits_if(velocity > device->settings.max_profile_velocity, DPF_CIA402_SW_INTERNAL_LIMIT);
        }
        /* The search would never end. */
        homing->state = DPF_HOMING_ERROR;
    }
    dpf_cia402_hold(device, cycle);
    return dpf_bits_if(cycle->feedback->standstill, DPF_CIA402_SW_TARGET_REACHED) |
           dpf_bits_if(homing->state == DPF_HOMING_FOUND, DPF_CIA402_SW_HOMING_ATTAINED) |
           dpf_bits_if(homing->state == DPF_HOMING_ERROR, DPF_CIA402_SW_HOMING_ERROR);
}
