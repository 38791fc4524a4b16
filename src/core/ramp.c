#include <driveprofile/octets.h>
#include <driveprofile/ramp.h>

#include "core/arithmetic.h"

/* Moves toward the target, and returns the time that is left on arrival. */
static uint32_t approach(dpf_ramp *ramp, int32_t target, uint32_t time_us, uint32_t elapsed_us)
{
    const uint32_t distance = dpf_distance(ramp->output, target);

    if (ramp->time_us != time_us) {
        ramp->time_us = time_us;
        ramp->remainder = 0U;
    }
    const uint64_t available = ((uint64_t)elapsed_us << 30U) + ramp->remainder;
    const uint64_t needed = (uint64_t)distance * time_us;
    if (available >= needed) {
        ramp->output = target;
        ramp->remainder = 0U;
        const uint32_t left_us = (uint32_t)((available - needed) >> 30U);
        return (left_us < elapsed_us) ? left_us : elapsed_us;
    }
    const uint32_t step = dpf_divide(available, time_us, &ramp->remainder);
    const uint32_t from = (uint32_t)ramp->output;
    ramp->output = dpf_signed32((target > ramp->output) ? (from + step) : (from - step));
    return 0U;
}

static void follow(dpf_ramp *ramp, int32_t target, uint32_t up_us, uint32_t down_us, uint32_t elapsed_us)
{
    uint32_t left_us = elapsed_us;

    if (((ramp->output < 0) && (target > 0)) || ((ramp->output > 0) && (target < 0))) {
        left_us = approach(ramp, 0, down_us, left_us);
        if (ramp->output != 0) {
            return;
        }
    }
    (void)approach(ramp, target, (dpf_magnitude(target) > dpf_magnitude(ramp->output)) ? up_us : down_us, left_us);
}

static void begin_stop(dpf_ramp *ramp, int32_t actual_speed)
{
    if (((ramp->output > 0) && (actual_speed < ramp->output)) ||
        ((ramp->output < 0) && (actual_speed > ramp->output))) {
        ramp->output = actual_speed;
    }
}

int32_t dpf_ramp_step(dpf_ramp *ramp, const dpf_ramp_times *times, const dpf_demand *demand, int32_t actual_speed,
                      uint32_t elapsed_us)
{
    const uint32_t down_us = dpf_or_default(demand->ramp.down_us, times->down_us);

    if ((demand->action != ramp->action) &&
        ((demand->action == DPF_ACTION_RAMP_STOP) || (demand->action == DPF_ACTION_QUICK_STOP))) {
        begin_stop(ramp, actual_speed);
    }
    ramp->action = demand->action;
    switch (demand->action) {
    case DPF_ACTION_RUN:
        if (demand->mode == DPF_MODE_SPEED) {
            follow(ramp, demand->speed, dpf_or_default(demand->ramp.up_us, times->up_us), down_us, elapsed_us);
        } else {
            ramp->output = (demand->mode == DPF_MODE_CYCLIC_SPEED) ? demand->speed : actual_speed;
        }
        break;
    case DPF_ACTION_FREEZE:
        break;
    case DPF_ACTION_RAMP_STOP:
        (void)approach(ramp, 0, down_us, elapsed_us);
        break;
    case DPF_ACTION_QUICK_STOP:
        (void)approach(ramp, 0, dpf_or_default(demand->ramp.quick_stop_us, times->quick_stop_us), elapsed_us);
        break;
    case DPF_ACTION_COAST:
        ramp->output = actual_speed;
        break;
    case DPF_ACTION_LIMIT_STOP:
    case DPF_ACTION_DC_BRAKE:
    default:
        ramp->output = 0;
        break;
    }
    return ramp->output;
}
