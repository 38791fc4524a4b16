/* The device: what is the same in every mode. */
#include "cia402/modes.h"
#include "cia402/objects.h"
#include "core/arithmetic.h"
#include "core/blank.h"

#define DEFAULT_VELOCITY   UINT32_C(102400)
#define DEFAULT_MAX_TORQUE 2000U
#define ALL_MODES          UINT32_C(0x3AF)
#define HALT_QUICK_STOP    2
#define LAST_HALT_CODE     4
#define FIRMWARE_INPUTS    0xFFFF0000U

const dpf_cia402_config dpf_cia402_config_fepl02 = {
    .modes = DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_PP) | DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_VL) |
             DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_PV) | DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_TQ) |
             DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_HM),
    .no_default_homing_speeds = true,
    .method_0_attains = true,
    .no_default_mapping = true,
    .halt_at_limit = true,
};

/* The stop that bit 8 asks for, or DPF_ACTION_RUN. */
static inline dpf_action halt_action(const dpf_cia402_device *device)
{
    if (!dpf_any(device->setpoints.control, DPF_CIA402_CW_HALT) ||
        (device->config->cyclic_modes_ignore_halt && (device->actuals.mode >= (int_least8_t)DPF_CIA402_MODE_CSP))) {
        return DPF_ACTION_RUN;
    }
    const int16_t code = device->settings.options.halt;
    if ((code < HALT_QUICK_STOP) || (code > LAST_HALT_CODE)) {
        return DPF_ACTION_RAMP_STOP;
    }
    return ((code == HALT_QUICK_STOP) && !device->config->halt_at_limit) ? DPF_ACTION_QUICK_STOP
                                                                         : DPF_ACTION_LIMIT_STOP;
}

/* Cheaper than clearing the struct. A mode sets the rest, the points and the torque, anew before it uses them. */
static void drop_motion(dpf_cia402_motion *motion)
{
    motion->phase = (uint_least8_t)DPF_PHASE_BRAKING;
    motion->passing = 0;
    motion->queued = false;
    motion->taken = false;
    motion->armed = false;
    motion->point.limited = false;
    motion->homing.state = DPF_HOMING_IDLE;
    motion->torque_remainder = 0U;
    dpf_timer_restart(&motion->settled);
    dpf_timer_restart(&motion->lagging);
}

/* A stop ends on the ramps that it began with, so the mode waits for it. */
static void change_mode(dpf_cia402_device *device, dpf_action action, bool standstill)
{
    const int_least8_t asked = device->setpoints.mode;

    if ((asked != device->actuals.mode) && dpf_cia402_supports(device->config, asked) &&
        (standstill || (action == DPF_ACTION_COAST) ||
         ((action == DPF_ACTION_RUN) && (halt_action(device) == DPF_ACTION_RUN)))) {
        device->actuals.mode = asked;
        drop_motion(&device->motion);
    }
}

static void note_faults(dpf_cia402_device *device, uint16_t latched_before, uint16_t cause)
{
    if ((latched_before == 0U) && (device->power.fault != 0U)) {
        dpf_cia402_record_fault(device, device->power.fault);
    } else if ((cause != 0U) && (cause != device->fault_cause)) {
        dpf_cia402_record_fault(device, cause);
    } else {
        /* Nothing new. */
    }
    device->fault_cause = cause;
}

static int16_t per_mille(int32_t torque)
{
    const uint32_t unit = (uint32_t)DPF_CIA402_TORQUE_UNIT;

    return dpf_cia402_with_sign16((dpf_magnitude(torque) + (unit / 2U)) / unit, torque < 0);
}

static void report_actuals(dpf_cia402_device *device, const dpf_feedback *feedback)
{
    dpf_cia402_actuals *const actuals = &device->actuals;
    /* In csp the firmware's trajectory is idle, and the motor should by now be at the last target. */
    const bool cyclic = (actuals->mode == (int_least8_t)DPF_CIA402_MODE_CSP) &&
                        (device->motion.phase == (uint_least8_t)DPF_PHASE_MOVING);
    const int32_t demanded = cyclic ? device->motion.point.position : feedback->position_demand;

    actuals->position = dpf_position_plus(feedback->position, device->position_offset);
    actuals->position_demand = dpf_position_plus(demanded, device->position_offset);
    actuals->following_error = dpf_position_minus(demanded, feedback->position);
    actuals->torque = per_mille(feedback->torque);
    actuals->current = per_mille(feedback->current);
    actuals->inputs = (actuals->inputs & FIRMWARE_INPUTS) | dpf_bits_if(feedback->negative_limit, 1U) |
                      dpf_bits_if(feedback->positive_limit, 2U) | dpf_bits_if(feedback->home_switch, 4U);
    dpf_cia402_report_velocities(device, feedback);
}

static uint16_t run_mode(dpf_cia402_device *device, dpf_cycle *cycle, bool halted)
{
    static uint16_t (*const modes[])(dpf_cia402_device *, dpf_cycle *) = {
        [DPF_CIA402_MODE_PP] = dpf_cia402_pp,   [DPF_CIA402_MODE_VL] = dpf_cia402_vl,
        [DPF_CIA402_MODE_PV] = dpf_cia402_pv,   [DPF_CIA402_MODE_TQ] = dpf_cia402_tq,
        [DPF_CIA402_MODE_HM] = dpf_cia402_hm,   [DPF_CIA402_MODE_CSP] = dpf_cia402_csp,
        [DPF_CIA402_MODE_CSV] = dpf_cia402_csv, [DPF_CIA402_MODE_CST] = dpf_cia402_cst,
    };
    dpf_demand *const demand = &cycle->demand;

    device->motion.halted = halted;
    const uint16_t bits = modes[device->actuals.mode](device, cycle);
    if (halted || (demand->action != DPF_ACTION_RUN)) {
        demand->mode = DPF_MODE_SPEED;
        demand->speed = 0;
        demand->torque = 0;
        demand->position = 0;
    }
    return bits;
}

/* Notes the ramp of a pp move. It outlives the move, which a stop drops, until the motor is at rest. */
static void note_move(dpf_cia402_device *device, bool halted, bool standstill)
{
    if (device->actuals.mode != (int_least8_t)DPF_CIA402_MODE_PP) {
        device->on_move = false;
    } else if (!halted && (device->motion.phase == (uint_least8_t)DPF_PHASE_MOVING)) {
        device->move_down_us = device->motion.point.down_us;
        device->on_move = true;
    } else {
        device->on_move = device->on_move && !standstill;
    }
}

/* dpf_action lists the ways to brake from soft to hard. */
static void finish_demand(const dpf_cia402_device *device, dpf_action halt, dpf_demand *demand)
{
    if (demand->action == DPF_ACTION_COAST) {
        return;
    }
    if (halt > demand->action) {
        demand->action = halt;
    }
    if (demand->mode == DPF_MODE_SPEED) {
        dpf_cia402_set_ramps(device, demand);
        /* 6084h may already be meant for the next point. The firmware's ramp, 0, cannot be compared: the move's stays.
         */
        if (device->on_move && ((demand->ramp.down_us == 0U) || (device->move_down_us < demand->ramp.down_us))) {
            demand->ramp.down_us = device->move_down_us;
        }
    }
}

static inline void step(dpf_cia402_device *device, dpf_cycle *cycle)
{
    const dpf_feedback *const feedback = &cycle->feedback;
    dpf_demand *const demand = &cycle->demand;
    const uint16_t latched = device->power.fault;
    uint16_t status =
        dpf_cia402_power_step(&device->power, &device->settings.options, device->setpoints.control, feedback, demand);

    note_faults(device, latched, feedback->fault);
    change_mode(device, demand->action, feedback->standstill);
    report_actuals(device, feedback);

    const dpf_action halt = halt_action(device);
    const bool halted = halt != DPF_ACTION_RUN;
    if (demand->action == DPF_ACTION_RUN) {
        status |= run_mode(device, cycle, halted);
    } else {
        drop_motion(&device->motion);
    }
    note_move(device, halted, feedback->standstill);
    finish_demand(device, halt, demand);

    if ((halted && (demand->action != DPF_ACTION_COAST)) ||
        (device->power.machine.state == DPF_CIA402_QUICK_STOP_ACTIVE)) {
        status = dpf_without(status, DPF_CIA402_SW_TARGET_REACHED);
        status |= dpf_bits_if(feedback->standstill, DPF_CIA402_SW_TARGET_REACHED);
    }
    status |= dpf_bits_if(feedback->limited, DPF_CIA402_SW_INTERNAL_LIMIT);
    device->actuals.torque_demand = (int16_t)((demand->torque != 0) ? per_mille(demand->torque) : 0);
    device->actuals.status = status;
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_cia402_device *const device = (dpf_cia402_device *)base;

    if (cycle->received != NULL) {
        dpf_pdo_read(&device->pdo[DPF_SETPOINTS], cycle->received);
    }
    step(device, cycle);
    if (cycle->reply != NULL) {
        dpf_pdo_write(&device->pdo[DPF_ACTUALS], cycle->reply);
    }
}

uint16_t dpf_cia402_step(dpf_cia402_device *device, const dpf_cia402_setpoints *received, const dpf_feedback *feedback,
                         uint32_t elapsed_us, dpf_demand *demand)
{
    dpf_cycle cycle;

    cycle.received = NULL;
    cycle.reply = NULL;
    cycle.elapsed_us = elapsed_us;
    cycle.feedback = *feedback;
    dpf_clear_demand(&cycle.demand);
    if (received != NULL) {
        device->setpoints = *received;
    }
    run_cycle(&device->base, &cycle);
    *demand = cycle.demand;
    return device->actuals.status;
}

static int32_t initial_mode(const dpf_cia402_config *config)
{
    if (config->initial_mode != DPF_CIA402_MODE_NONE) {
        return (int32_t)config->initial_mode;
    }
    int32_t mode = dpf_cia402_supports(config, DPF_CIA402_MODE_VL) ? DPF_CIA402_MODE_VL : DPF_CIA402_MODE_PP;
    while ((mode < (int32_t)DPF_CIA402_MODE_CST) && !dpf_cia402_supports(config, mode)) {
        mode++;
    }
    return mode;
}

static void set_defaults(const dpf_cia402_config *config, uint32_t velocity, dpf_cia402_settings *settings)
{
    const uint32_t percent = velocity / 100U;

    settings->options = (config->options != NULL) ? *config->options : dpf_cia402_options_default;
    settings->vl_max = UINT32_MAX;
    settings->vl_acceleration.delta_time = 1U;
    settings->vl_deceleration.delta_time = 1U;
    settings->vl_quick_stop.delta_time = 1U;
    settings->vl_factor[0] = 1;
    settings->vl_factor[1] = 1;
    settings->following_error_window = UINT32_MAX;
    settings->position_window = percent / 100U;
    settings->max_profile_velocity = 2U * velocity;
    settings->profile_velocity = velocity / 10U;
    settings->velocity_window = (uint16_t)((percent > UINT16_MAX) ? UINT16_MAX : percent);
    settings->max_torque = DEFAULT_MAX_TORQUE;
    if (!config->no_default_homing_speeds) {
        settings->homing_speeds[0] = velocity / 10U;
        settings->homing_speeds[1] = percent;
    }
}

dpf_result dpf_cia402_init(dpf_cia402_device *device, const dpf_cia402_config *config)
{
    static const dpf_device_profile profile = {.cycle = run_cycle, .reacts_to_bus_loss = true};
    static const dpf_cia402_config defaults = {0};
    const dpf_cia402_config *const chosen = (config != NULL) ? config : &defaults;
    const int32_t mode = initial_mode(chosen);

    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (((chosen->modes & ~ALL_MODES) != 0U) || !dpf_cia402_supports(chosen, mode) || (chosen->nominal_rpm < 0) ||
        (chosen->nominal_velocity < 0)) {
        return DPF_ERROR_CONFIG;
    }
    *device = (dpf_cia402_device){0};
    device->base.profile = &profile;
    device->config = chosen;
    device->nominal_velocity = (int32_t)dpf_or_default((uint32_t)chosen->nominal_velocity, DEFAULT_VELOCITY);
    device->actuals.mode = (int_least8_t)mode;
    set_defaults(chosen, (uint32_t)device->nominal_velocity, &device->settings);
    dpf_cia402_set_vl_scale(device);
    dpf_cia402_objects_init(device);
    return DPF_OK;
}
