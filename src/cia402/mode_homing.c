/* Mode hm: the control and status bits around the methods of homing.h. */
#include "cia402/modes.h"
#include "core/arithmetic.h"

#define NO_HOMING        0
#define FIRST_INDEX_ONLY 33
#define RUNNING_US       UINT32_C(10000)

static bool has_speeds(const dpf_cia402_device *device)
{
    const dpf_cia402_settings *const settings = &device->settings;

    return (dpf_cia402_speed_of(device, settings->homing_speeds[1], false) != 0) &&
           ((settings->homing_method >= FIRST_INDEX_ONLY) ||
            (dpf_cia402_speed_of(device, settings->homing_speeds[0], false) != 0));
}

/* A result that comes at once waits, so that the controller can tell it from the last one. */
static bool has_just_started(dpf_cia402_motion *motion, const dpf_cycle *cycle, bool edge)
{
    if (edge) {
        dpf_timer_restart(&motion->settled);
        motion->taken = true;
    } else {
        motion->taken = motion->taken && !dpf_timer_step(&motion->settled, cycle->elapsed_us, RUNNING_US);
    }
    return motion->taken;
}

static void advance(dpf_cia402_device *device, const dpf_cycle *cycle, bool edge)
{
    dpf_homing *const homing = &device->motion.homing;
    const bool wanted = dpf_any(device->setpoints.control, DPF_CIA402_CW_START_HOMING);

    if (edge) {
        if ((device->settings.homing_method == NO_HOMING) && device->config->method_0_attains) {
            homing->state = DPF_HOMING_FOUND;
            return;
        }
        dpf_homing_start(homing, device->settings.homing_method, &cycle->feedback);
        if ((homing->state == DPF_HOMING_SEARCHING) && !has_speeds(device)) {
            homing->state = DPF_HOMING_ERROR;
        }
    } else if (homing->state != DPF_HOMING_SEARCHING) {
        return;
    } else if (wanted && !device->motion.halted) {
        (void)dpf_homing_step(homing, &cycle->feedback);
    } else {
        /* Interrupted, below. */
    }
    if (homing->state == DPF_HOMING_FOUND) {
        device->position_offset = dpf_position_minus(device->settings.home_offset, homing->home);
        /* The reply that says "home found" must carry the new position. */
        device->actuals.position = dpf_position_plus(cycle->feedback.position, device->position_offset);
        device->actuals.position_demand = dpf_position_plus(cycle->feedback.position_demand, device->position_offset);
    }
    if ((homing->state == DPF_HOMING_SEARCHING) && (!wanted || device->motion.halted)) {
        homing->state = DPF_HOMING_IDLE;
    }
}

uint16_t dpf_cia402_hm(dpf_cia402_device *device, dpf_cycle *cycle)
{
    dpf_homing *const homing = &device->motion.homing;
    const bool edge = dpf_cia402_take_edge(device, cycle);
    const bool just_started = has_just_started(&device->motion, cycle, edge);

    advance(device, cycle, edge);
    if (homing->state == DPF_HOMING_SEARCHING) {
        const uint32_t velocity = device->settings.homing_speeds[homing->slow ? 1 : 0];
        device->motion.phase = (uint_least8_t)DPF_PHASE_BRAKING;
        cycle->demand.speed = dpf_cia402_speed_of(device, velocity, !homing->positive);
        if (cycle->demand.speed != 0) {
            return dpf_bits_if(velocity > device->settings.max_profile_velocity, DPF_CIA402_SW_INTERNAL_LIMIT);
        }
        /* The search would never end. */
        homing->state = DPF_HOMING_ERROR;
    }
    dpf_cia402_hold(device, cycle);
    if (just_started) {
        return 0U;
    }
    return dpf_bits_if(cycle->feedback.standstill, DPF_CIA402_SW_TARGET_REACHED) |
           dpf_bits_if(homing->state == DPF_HOMING_FOUND, DPF_CIA402_SW_HOMING_ATTAINED) |
           dpf_bits_if(homing->state == DPF_HOMING_ERROR, DPF_CIA402_SW_HOMING_ERROR);
}
