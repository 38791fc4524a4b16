/* Modes pp and csp. Points are kept in the firmware's count, without the offset that homing sets. */
#include "cia402/modes.h"
#include "core/arithmetic.h"

#define RELATIVE_OPTION      0x0003U
#define RELATIVE_TO_DEMAND   1U
#define RELATIVE_TO_POSITION 2U
#define CAPTURES_PER_SECOND  100U
#define LONGEST_GAP_US       UINT32_C(100000)
/* Short of half the count, so that jitter or braking in the other direction cannot turn the shorter way round. */
#define LONGEST_MOVE INT32_C(0x7F000000)

static bool is_in(const dpf_cia402_motion *motion, int phase)
{
    return motion->phase == (uint_least8_t)phase;
}

/* Aims at `target`, in the bus's count. 607Dh is widened to include `from`, so that a limit never causes a move. */
static void aim(const dpf_cia402_device *device, int64_t target, int32_t from, dpf_cia402_point *point)
{
    const int32_t low = device->settings.position_limit[0];
    const int32_t high = device->settings.position_limit[1];
    int32_t allowed = dpf_signed32((uint32_t)target);

    point->limited = false;
    if ((low != 0) || (high != 0)) {
        const int32_t here = dpf_position_plus(from, device->position_offset);
        if (target != allowed) {
            allowed = dpf_with_sign(UINT32_MAX, target < 0);
        }
        allowed = dpf_clamp(allowed, (here < low) ? here : low, (here > high) ? here : high);
        point->limited = (target < low) || (target > high);
        if (dpf_distance(here, allowed) > (uint32_t)LONGEST_MOVE) {
            allowed = here + ((allowed > here) ? LONGEST_MOVE : -LONGEST_MOVE);
            point->limited = true;
        }
    }
    point->position = dpf_position_minus(allowed, device->position_offset);
}

static void take_profile(const dpf_cia402_device *device, dpf_cia402_point *point)
{
    point->speed = dpf_cia402_speed_of(device, device->settings.profile_velocity, false);
    point->up_us = dpf_cia402_ramp_of(device, device->settings.profile_acceleration);
    point->down_us = dpf_cia402_ramp_of(device, device->settings.profile_deceleration);
}

static void travel(const dpf_cia402_point *point, dpf_demand *demand)
{
    demand->mode = DPF_MODE_POSITION;
    demand->position = point->position;
    demand->speed = point->speed;
    demand->ramp.up_us = point->up_us;
    demand->ramp.down_us = point->down_us;
}

bool dpf_cia402_take_edge(dpf_cia402_device *device, const dpf_cycle *cycle)
{
    const bool high = dpf_any(device->setpoints.control, DPF_CIA402_CW_NEW_SETPOINT);
    const bool live = !cycle->feedback.bus_lost;
    const bool edge = high && live && device->motion.armed;

    device->motion.armed = !high && live;
    return edge;
}

void dpf_cia402_hold(dpf_cia402_device *device, dpf_cycle *cycle)
{
    dpf_cia402_motion *const motion = &device->motion;

    if (motion->halted || !is_in(motion, DPF_PHASE_HOLDING)) {
        motion->point.position = cycle->feedback.position;
        if (motion->halted || !cycle->feedback.standstill) {
            motion->phase = (uint_least8_t)DPF_PHASE_BRAKING;
            cycle->demand.action = DPF_ACTION_RAMP_STOP;
            return;
        }
        motion->phase = (uint_least8_t)DPF_PHASE_HOLDING;
        take_profile(device, &motion->point);
    }
    travel(&motion->point, &cycle->demand);
}

static uint16_t following_error_bit(dpf_cia402_device *device, const dpf_cycle *cycle)
{
    const bool lags = dpf_magnitude(device->actuals.following_error) > device->settings.following_error_window;

    return dpf_bits_if(
        dpf_cia402_has_lasted(&device->motion.lagging, lags, cycle->elapsed_us, device->settings.following_error_time),
        DPF_CIA402_SW_FOLLOWING_ERROR);
}

static int_least8_t direction(int32_t from, int32_t to)
{
    const int32_t way = dpf_position_minus(to, from);

    if (way == 0) {
        return 0;
    }
    return (way > 0) ? 1 : -1;
}

static int32_t relative_base(const dpf_cia402_device *device, const dpf_feedback *feedback)
{
    const dpf_cia402_motion *const motion = &device->motion;
    const uint16_t option = device->settings.positioning_option & RELATIVE_OPTION;

    if (option == RELATIVE_TO_DEMAND) {
        return feedback->position_demand;
    }
    if ((option == RELATIVE_TO_POSITION) || is_in(motion, DPF_PHASE_BRAKING)) {
        return feedback->position;
    }
    return motion->queued ? motion->next.position : motion->point.position;
}

static void start_next(dpf_cia402_motion *motion)
{
    motion->point = motion->next;
    motion->phase = (uint_least8_t)DPF_PHASE_MOVING;
    motion->queued = false;
    motion->passing = 0;
    dpf_timer_restart(&motion->settled);
}

static void take_setpoint(dpf_cia402_device *device, const dpf_feedback *feedback)
{
    dpf_cia402_motion *const motion = &device->motion;
    const uint16_t control = device->setpoints.control;
    const bool waits = is_in(motion, DPF_PHASE_MOVING) && !dpf_any(control, DPF_CIA402_CW_IMMEDIATELY);
    int64_t target = device->setpoints.position;

    if (waits && motion->queued) {
        return;
    }
    if (dpf_any(control, DPF_CIA402_CW_RELATIVE)) {
        target += dpf_position_plus(relative_base(device, feedback), device->position_offset);
    }
    aim(device, target, waits ? motion->point.position : feedback->position, &motion->next);
    take_profile(device, &motion->next);
    motion->taken = true;
    if (!waits) {
        start_next(motion);
        return;
    }
    motion->queued = true;
    const int_least8_t way = direction(feedback->position, motion->point.position);
    if (dpf_any(control, DPF_CIA402_CW_PASS_THROUGH) && (way == direction(feedback->position, motion->next.position)) &&
        (way == direction(motion->point.position, motion->next.position))) {
        motion->passing = way;
    }
}

/* Standstill is part of it, so that running through the window does not count. */
static bool has_settled(dpf_cia402_device *device, const dpf_cycle *cycle)
{
    const int32_t error = dpf_position_minus(device->motion.point.position, cycle->feedback.position);
    const bool near = cycle->feedback.standstill && (dpf_magnitude(error) <= device->settings.position_window);

    return dpf_cia402_has_lasted(&device->motion.settled, near, cycle->elapsed_us,
                                 device->settings.position_window_time);
}

/* Returns whether the last target has been reached. */
static bool move(dpf_cia402_device *device, dpf_cycle *cycle)
{
    dpf_cia402_motion *const motion = &device->motion;
    const bool passed =
        (motion->passing != 0) && (direction(cycle->feedback.position, motion->point.position) != motion->passing);
    bool reached = has_settled(device, cycle);

    if (motion->queued && (reached || passed)) {
        start_next(motion);
        reached = false;
    }
    if (reached) {
        motion->phase = (uint_least8_t)DPF_PHASE_ARRIVED;
    }
    travel(&motion->point, &cycle->demand);
    if (motion->passing != 0) {
        cycle->demand.position = motion->next.position;
    }
    return reached;
}

uint16_t dpf_cia402_pp(dpf_cia402_device *device, dpf_cycle *cycle)
{
    dpf_cia402_motion *const motion = &device->motion;
    bool reached = false;

    motion->taken = motion->taken && dpf_any(device->setpoints.control, DPF_CIA402_CW_NEW_SETPOINT);
    if (dpf_cia402_take_edge(device, cycle)) {
        take_setpoint(device, &cycle->feedback);
    }
    if (motion->phase < (uint_least8_t)DPF_PHASE_MOVING) {
        dpf_cia402_hold(device, cycle);
        reached = has_settled(device, cycle);
    } else {
        reached = move(device, cycle);
    }
    return following_error_bit(device, cycle) | dpf_bits_if(reached, DPF_CIA402_SW_TARGET_REACHED) |
           dpf_bits_if(motion->point.limited || (motion->queued && motion->next.limited),
                       DPF_CIA402_SW_INTERNAL_LIMIT) |
           dpf_bits_if(motion->taken || motion->queued, DPF_CIA402_SW_SETPOINT_TAKEN);
}

/* Whether `step` is within the capture distance plus what 607Fh covers in `time_us`. */
static bool is_in_reach(const dpf_cia402_device *device, int32_t step, uint32_t time_us)
{
    const uint32_t size = dpf_magnitude(step);
    const uint32_t capture =
        dpf_or_default(device->config->capture_distance, (uint32_t)device->nominal_velocity / CAPTURES_PER_SECOND);

    return (size <= capture) || ((((uint64_t)size - capture) * DPF_CIA402_US_PER_SECOND) <=
                                 ((uint64_t)device->settings.max_profile_velocity * time_us));
}

/* Puts csp's target in `next`, and tells whether it may be followed. */
static bool accept_target(dpf_cia402_device *device, const dpf_cycle *cycle)
{
    dpf_cia402_motion *const motion = &device->motion;
    const bool following = is_in(motion, DPF_PHASE_MOVING);

    aim(device, device->setpoints.position, following ? motion->point.position : cycle->feedback.position,
        &motion->next);
    if (!following) {
        dpf_timer_restart(&motion->settled);
        return is_in_reach(device, dpf_position_minus(device->setpoints.position, device->actuals.position), 0U);
    }
    /* Telegrams may come slower than the cycle, but a long rest must not excuse a jump. */
    const bool rested = dpf_timer_step(&motion->settled, cycle->elapsed_us, LONGEST_GAP_US);
    const uint32_t gap_us = rested ? LONGEST_GAP_US : motion->settled.elapsed_us;
    const int32_t step = dpf_position_minus(motion->next.position, motion->point.position);

    if (step != 0) {
        dpf_timer_restart(&motion->settled);
    }
    return is_in_reach(device, step, gap_us);
}

uint16_t dpf_cia402_csp(dpf_cia402_device *device, dpf_cycle *cycle)
{
    dpf_cia402_motion *const motion = &device->motion;

    /* A fail-safe target, or the first one after a gap, would be a jump. */
    if (motion->halted || cycle->feedback.bus_lost || !accept_target(device, cycle)) {
        dpf_cia402_hold(device, cycle);
        return following_error_bit(device, cycle);
    }
    motion->point = motion->next;
    motion->phase = (uint_least8_t)DPF_PHASE_MOVING;
    cycle->demand.mode = DPF_MODE_CYCLIC_POSITION;
    cycle->demand.position = motion->point.position;
    return following_error_bit(device, cycle) | DPF_CIA402_SW_FOLLOWS_TARGET |
           dpf_bits_if(motion->point.limited, DPF_CIA402_SW_INTERNAL_LIMIT);
}
