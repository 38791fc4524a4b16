/* Modes vl, pv and csv, and the units of velocity and acceleration. */
#include <driveprofile/scale.h>

#include "cia402/modes.h"
#include "core/arithmetic.h"

#define SPEED_SHIFT 30U /* DPF_NOMINAL_SPEED as a power of two. */
#define LARGEST_VL  UINT32_C(32768)
#define DEFAULT_RPM 1500U

void dpf_cia402_set_vl_scale(dpf_cia402_device *device)
{
    const int32_t *const factor = device->settings.vl_factor;
    dpf_cia402_vl_scale *const scale = &device->vl_scale;
    const uint32_t rpm = dpf_or_default((uint32_t)device->config->nominal_rpm, DEFAULT_RPM);
    uint64_t units = (uint64_t)dpf_magnitude(factor[1]) * rpm;
    uint32_t nominals = dpf_magnitude(factor[0]);

    /* Only a fraction of huge numbers loses digits here, and then the products below cannot overflow. */
    while ((units > (uint64_t)DPF_NOMINAL_SPEED) || (nominals > UINT16_MAX)) {
        units >>= 1U;
        nominals >>= 1U;
    }
    scale->factor[0] = factor[0];
    scale->factor[1] = factor[1];
    scale->nominals = dpf_or_default(nominals, 1U);
    scale->reversed = (factor[0] ^ factor[1]) < 0;
    scale->units = (uint32_t)units;
}

/* Like dpf_scale(), but without its long division. */
static uint32_t in_units(uint32_t speed, uint32_t units, uint32_t nominals)
{
    return (uint32_t)((((uint64_t)speed * units) + ((uint64_t)nominals << (SPEED_SHIFT - 1U))) >> SPEED_SHIFT) /
           nominals;
}

static inline void report(const dpf_cia402_device *device, int32_t speed, int32_t *velocity, int16_t *vl_velocity)
{
    const dpf_cia402_vl_scale *const scale = &device->vl_scale;
    const uint32_t size = dpf_magnitude(speed);

    *velocity = dpf_with_sign(in_units(size, (uint32_t)device->nominal_velocity, 1U), speed < 0);
    *vl_velocity =
        dpf_cia402_with_sign16(in_units(size, scale->units, scale->nominals), (speed < 0) != scale->reversed);
}

void dpf_cia402_report_velocities(dpf_cia402_device *device, const dpf_feedback *feedback)
{
    const int32_t *const factor = device->settings.vl_factor;
    dpf_cia402_actuals *const actuals = &device->actuals;

    if ((factor[0] != device->vl_scale.factor[0]) || (factor[1] != device->vl_scale.factor[1])) {
        dpf_cia402_set_vl_scale(device);
    }
    report(device, feedback->speed, &actuals->velocity, &actuals->vl_velocity);
    report(device, feedback->speed_demand, &actuals->velocity_demand, &actuals->vl_velocity_demand);
}

int32_t dpf_cia402_speed_of(const dpf_cia402_device *device, uint32_t velocity, bool negative)
{
    const uint32_t most = device->settings.max_profile_velocity;
    return dpf_scale(dpf_with_sign((velocity > most) ? most : velocity, negative), device->nominal_velocity,
                     DPF_NOMINAL_SPEED);
}

/* The time to reach `nominal` when `change` takes `seconds`. A jump is 1 us, since 0 means the firmware's ramp. */
static uint32_t ramp_time(uint32_t nominal, uint64_t change, uint16_t seconds)
{
    uint64_t span = (uint64_t)nominal * seconds;
    uint64_t divisor = change;

    while (span > (UINT64_MAX / DPF_CIA402_US_PER_SECOND)) {
        span >>= 1U;
        divisor >>= 1U;
    }
    span *= DPF_CIA402_US_PER_SECOND;
    while (divisor > UINT32_MAX) {
        span >>= 1U;
        divisor >>= 1U;
    }
    return dpf_or_default(dpf_quotient(span, dpf_or_default((uint32_t)divisor, 1U)), 1U);
}

uint32_t dpf_cia402_ramp_of(const dpf_cia402_device *device, uint32_t acceleration)
{
    return (acceleration == 0U) ? 0U : ramp_time((uint32_t)device->nominal_velocity, acceleration, 1U);
}

static inline uint32_t vl_ramp_of(const dpf_cia402_device *device, const dpf_cia402_vl_ramp *ramp)
{
    if (ramp->delta_speed == 0U) {
        return 0U;
    }
    const dpf_cia402_vl_scale *const scale = &device->vl_scale;
    return ramp_time(scale->units, (uint64_t)scale->nominals * ramp->delta_speed, ramp->delta_time);
}

void dpf_cia402_set_ramps(const dpf_cia402_device *device, dpf_demand *demand)
{
    const dpf_cia402_settings *const settings = &device->settings;
    const bool running = demand->action == DPF_ACTION_RUN;
    uint32_t *const other = running ? &demand->ramp.up_us : &demand->ramp.quick_stop_us;

    if (device->actuals.mode == (int_least8_t)DPF_CIA402_MODE_VL) {
        demand->ramp.down_us = vl_ramp_of(device, &settings->vl_deceleration);
        *other = vl_ramp_of(device, running ? &settings->vl_acceleration : &settings->vl_quick_stop);
    } else {
        const bool homing = device->actuals.mode == (int_least8_t)DPF_CIA402_MODE_HM;
        const uint32_t up = homing ? settings->homing_acceleration : settings->profile_acceleration;
        demand->ramp.down_us = dpf_cia402_ramp_of(device, homing ? up : settings->profile_deceleration);
        *other = dpf_cia402_ramp_of(device, running ? up : settings->quick_stop_deceleration);
    }
}

static uint16_t reached_bit(dpf_cia402_device *device, const dpf_cycle *cycle, int32_t target)
{
    const uint64_t error = (uint64_t)dpf_distance(cycle->feedback.speed, target) * (uint32_t)device->nominal_velocity;
    const bool near = (error >> SPEED_SHIFT) <= device->settings.velocity_window;

    return dpf_bits_if(
        dpf_cia402_has_lasted(&device->motion.settled, near, cycle->elapsed_us, device->settings.velocity_window_time),
        DPF_CIA402_SW_TARGET_REACHED);
}

static dpf_action ramp_bits_action(uint16_t control)
{
    if (!dpf_any(control, DPF_CIA402_CW_ENABLE_RAMP)) {
        return DPF_ACTION_LIMIT_STOP;
    }
    if (!dpf_any(control, DPF_CIA402_CW_UNFREEZE_RAMP)) {
        return DPF_ACTION_FREEZE;
    }
    return dpf_any(control, DPF_CIA402_CW_ENABLE_SETPOINT) ? DPF_ACTION_RUN : DPF_ACTION_RAMP_STOP;
}

uint16_t dpf_cia402_vl(dpf_cia402_device *device, dpf_cycle *cycle)
{
    const dpf_cia402_settings *const settings = &device->settings;
    const dpf_cia402_vl_scale *const scale = &device->vl_scale;
    const int16_t target = device->setpoints.vl_velocity;
    const uint32_t asked = dpf_magnitude(target);
    uint32_t size = ((asked != 0U) && (asked < settings->vl_min)) ? settings->vl_min : asked;

    size = (size > settings->vl_max) ? settings->vl_max : size;
    size = (size > LARGEST_VL) ? LARGEST_VL : size;
    cycle->demand.action = ramp_bits_action(device->setpoints.control);
    const uint32_t scaled = size * scale->nominals;
    cycle->demand.speed = dpf_scale((int32_t)scaled, (int32_t)scale->units,
                                    ((target < 0) != scale->reversed) ? -DPF_NOMINAL_SPEED : DPF_NOMINAL_SPEED);
    return reached_bit(device, cycle, cycle->demand.speed) | dpf_bits_if(size != asked, DPF_CIA402_SW_INTERNAL_LIMIT);
}

static uint16_t follow_velocity(const dpf_cia402_device *device, dpf_demand *demand)
{
    const int32_t target = device->setpoints.velocity;
    const uint32_t size = dpf_magnitude(target);

    demand->speed = dpf_cia402_speed_of(device, size, target < 0);
    return dpf_bits_if(size > device->settings.max_profile_velocity, DPF_CIA402_SW_INTERNAL_LIMIT);
}

uint16_t dpf_cia402_pv(dpf_cia402_device *device, dpf_cycle *cycle)
{
    const uint16_t limited = follow_velocity(device, &cycle->demand);

    return limited | reached_bit(device, cycle, cycle->demand.speed) |
           dpf_bits_if(cycle->feedback.standstill, DPF_CIA402_SW_ZERO_SPEED);
}

uint16_t dpf_cia402_csv(dpf_cia402_device *device, dpf_cycle *cycle)
{
    cycle->demand.mode = DPF_MODE_CYCLIC_SPEED;
    return follow_velocity(device, &cycle->demand) | dpf_bits_if(!device->motion.halted, DPF_CIA402_SW_FOLLOWS_TARGET);
}
