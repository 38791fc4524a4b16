/* The device: what is the same in every mode. */
#include "cia402/modes.h"
#include "cia402/objects.h"
#include "cia402/power.h"
#include "core/arithmetic.h"

#define DEFAULT_RPM        1500U
#define DEFAULT_VELOCITY   UINT32_C(102400)
#define DEFAULT_MAX_TORQUE 2000U
#define ALL_MODES          UINT32_C(0x3AF)
#define LAST_HALT_CODE     4
#define FIRMWARE_INPUTS    UINT32_C(0xFFFF0000)

const dpf_cia402_config dpf_cia402_config_fepl02 = {
    .modes = DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_PP) | DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_VL) |
             DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_PV) | DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_TQ) |
             DPF_CIA402_MODE_BIT(DPF_CIA402_MODE_HM),
    .no_default_homing_speeds = true,
    .method_0_attains = true,
    .no_default_mapping = true,
    .halt_at_limit = true,
};

static bool supports(const dpf_cia402_config *config, int32_t mode)
{
    return (mode >= (int32_t)DPF_CIA402_MODE_PP) && (mode <= (int32_t)DPF_CIA402_MODE_CST) &&
           ((dpf_cia402_modes_of(config) & DPF_CIA402_MODE_BIT(mode)) != 0U);
}

/* The stop that bit 8 asks for, or DPF_ACTION_RUN. */
static dpf_action halt_action(const dpf_cia402_device *device)
{
    if (!dpf_any(device->setpoints.control, DPF_CIA402_CW_HALT) ||
        (device->config->cyclic_modes_ignore_halt && (device->actuals.mode >= (int_least8_t)DPF_CIA402_MODE_CSP))) {
        return DPF_ACTION_RUN;
    }
    const dpf_action action = dpf_cia402_option_action(device->settings.options.halt, LAST_HALT_CODE);
    if (action == DPF_ACTION_COAST) {
        return DPF_ACTION_RAMP_STOP;
    }
    return ((action == DPF_ACTION_QUICK_STOP) && device->config->halt_at_limit) ? DPF_ACTION_LIMIT_STOP : action;
}

static void drop_motion(dpf_cia402_device *device)
{
    if (device->motion_begun) {
        device->motion = (dpf_cia402_motion){0};
        device->motion_begun = false;
    }
}

/* A stop ends on the ramps that it began with, so the mode waits for it. */
static void change_mode(dpf_cia402_device *device, dpf_action action, bool standstill)
{
    const int_least8_t asked = device->setpoints.mode;

    if ((asked != device->actuals.mode) && supports(device->config, asked) &&
        (standstill || (action == DPF_ACTION_COAST) ||
         ((action == DPF_ACTION_RUN) && (halt_action(device) == DPF_ACTION_RUN)))) {
        device->actuals.mode = asked;
        drop_motion(device);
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
    const int32_t held =
        dpf_clamp(torque, (int32_t)INT16_MIN * DPF_CIA402_TORQUE_UNIT, (int32_t)INT16_MAX * DPF_CIA402_TORQUE_UNIT);
    const int32_t half = DPF_CIA402_TORQUE_UNIT / 2;
    return (int16_t)((held + ((held < 0) ? -half : half)) / DPF_CIA402_TORQUE_UNIT);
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

static uint16_t run_mode(dpf_cia402_device *device, dpf_mode_cycle *cycle)
{
    static uint16_t (*const modes[])(dpf_cia402_device *, const dpf_mode_cycle *) = {
        [DPF_CIA402_MODE_PP] = dpf_cia402_pp,   [DPF_CIA402_MODE_VL] = dpf_cia402_vl,
        [DPF_CIA402_MODE_PV] = dpf_cia402_pv,   [DPF_CIA402_MODE_TQ] = dpf_cia402_tq,
        [DPF_CIA402_MODE_HM] = dpf_cia402_hm,   [DPF_CIA402_MODE_CSP] = dpf_cia402_csp,
        [DPF_CIA402_MODE_CSV] = dpf_cia402_csv, [DPF_CIA402_MODE_CST] = dpf_cia402_cst,
    };
    const bool high = dpf_any(device->setpoints.control, DPF_CIA402_CW_NEW_SETPOINT);
    const bool live = !cycle->feedback->bus_lost;

    cycle->edge = high && live && device->motion.armed;
    device->motion.armed = !high && live;
    device->motion_begun = true;
    return modes[device->actuals.mode](device, cycle);
}

/* Notes the ramp of a pp move. It outlives the move, which a stop drops, until the motor is at rest. */
static void note_move(dpf_cia402_device *device, bool halted, bool standstill)
{
    const bool in_pp = device->actuals.mode == (int_least8_t)DPF_CIA402_MODE_PP;

    if (in_pp && !halted && (device->motion.phase == (uint_least8_t)DPF_PHASE_MOVING)) {
        device->move_down_us = device->motion.point.down_us;
        device->on_move = true;
    } else {
        device->on_move = device->on_move && in_pp && !standstill;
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
    if (demand->action != DPF_ACTION_RUN) {
        demand->mode = DPF_MODE_SPEED;
        demand->speed = 0;
        demand->torque = 0;
        demand->position = 0;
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

static uint16_t step(dpf_cia402_device *device, const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    const uint16_t latched = device->power.fault;
    uint16_t status =
        dpf_cia402_power_step(&device->power, &device->settings.options, device->setpoints.control, feedback, demand);

    note_faults(device, latched, feedback->fault);
    change_mode(device, demand->action, feedback->standstill);
    report_actuals(device, feedback);

    const dpf_action halt = halt_action(device);
    const bool halted = (halt != DPF_ACTION_RUN) && (demand->action != DPF_ACTION_COAST);
    if (demand->action == DPF_ACTION_RUN) {
        dpf_mode_cycle cycle = {.feedback = feedback, .demand = demand, .elapsed_us = elapsed_us, .halted = halted};
        const int32_t offset = device->position_offset;
        status |= run_mode(device, &cycle);
        if (device->position_offset != offset) {
            /* The reply that says "home found" must carry the new position. */
            report_actuals(device, feedback);
        }
    } else {
        drop_motion(device);
    }
    note_move(device, halted, feedback->standstill);
    finish_demand(device, halt, demand);

    if (halted || (device->power.machine.state == DPF_CIA402_QUICK_STOP_ACTIVE)) {
        status = dpf_without(status, DPF_CIA402_SW_TARGET_REACHED);
        status |= dpf_bits_if(feedback->standstill, DPF_CIA402_SW_TARGET_REACHED);
    }
    status |= dpf_bits_if(feedback->limited, DPF_CIA402_SW_INTERNAL_LIMIT);
    device->actuals.torque_demand = per_mille(demand->torque);
    device->actuals.status = status;
    return status;
}

uint16_t dpf_cia402_step(dpf_cia402_device *device, const dpf_cia402_setpoints *received, const dpf_feedback *feedback,
                         uint32_t elapsed_us, dpf_demand *demand)
{
    if (received != NULL) {
        device->setpoints = *received;
    }
    return step(device, feedback, elapsed_us, demand);
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_cia402_device *const device = (dpf_cia402_device *)base;

    if (cycle->received != NULL) {
        dpf_pdo_read(&device->pdo[DPF_SETPOINTS], cycle->received);
    }
    (void)step(device, &cycle->feedback, cycle->elapsed_us, &cycle->demand);
    if (cycle->reply != NULL) {
        dpf_pdo_write(&device->pdo[DPF_ACTUALS], cycle->reply);
    }
}

static int32_t initial_mode(const dpf_cia402_config *config)
{
    if (config->initial_mode != DPF_CIA402_MODE_NONE) {
        return (int32_t)config->initial_mode;
    }
    int32_t mode = supports(config, DPF_CIA402_MODE_VL) ? DPF_CIA402_MODE_VL : DPF_CIA402_MODE_PP;
    while ((mode < (int32_t)DPF_CIA402_MODE_CST) && !supports(config, mode)) {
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
    if (((chosen->modes & ~ALL_MODES) != 0U) || !supports(chosen, mode) || (chosen->nominal_rpm < 0) ||
        (chosen->nominal_velocity < 0)) {
        return DPF_ERROR_CONFIG;
    }
    *device = (dpf_cia402_device){0};
    device->base.profile = &profile;
    device->config = chosen;
    device->nominal_rpm = (int32_t)dpf_or_default((uint32_t)chosen->nominal_rpm, DEFAULT_RPM);
    device->nominal_velocity = (int32_t)dpf_or_default((uint32_t)chosen->nominal_velocity, DEFAULT_VELOCITY);
    device->actuals.mode = (int_least8_t)mode;
    set_defaults(chosen, (uint32_t)device->nominal_velocity, &device->settings);
    dpf_cia402_objects_init(device);
    return DPF_OK;
}
