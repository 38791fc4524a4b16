#include <driveprofile/octets.h>
#include <driveprofile/profidrive.h>
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "core/stop.h"
#include "profidrive/machine.h"
#include "profidrive/telegram.h"

#define DEFAULT_TOLERANCE DPF_SPEED_PERCENT(2)
#define DEFAULT_JOG_SPEED DPF_SPEED_PERCENT(10)

const dpf_profidrive_config dpf_profidrive_config_abb = {
    .bit10 = DPF_BIT10_HOLD_UNLESS_ZERO,
    .stop_status = DPF_STOP_STATUS_ABB,
    .speed_tolerance = DPF_SPEED_PERCENT(10),
};

const dpf_profidrive_config dpf_profidrive_config_siemens = {
    .bit10 = DPF_BIT10_IGNORE_TELEGRAM,
    .reverse_bit = 0x0800U,
};

static void receive(dpf_profidrive_device *device, const dpf_profidrive_setpoints *received, bool fail_safe)
{
    const dpf_profidrive_config *const config = device->config;
    /* Fail-safe values must count without bit 10, or all zeros would leave the motor running. */
    const uint16_t control =
        received->control | dpf_bits_if(fail_safe || (config->bit10 == DPF_BIT10_UNUSED), DPF_STW1_CONTROL_BY_PLC);

    if (dpf_any(control, DPF_STW1_CONTROL_BY_PLC) ||
        ((config->bit10 == DPF_BIT10_HOLD_UNLESS_ZERO) && (control == 0U) && (received->speed == 0))) {
        device->control = control;
        device->speed = received->speed;
    }
    /* The sign of life does not depend on bit 10. */
    device->sign_of_life_lost =
        !dpf_sign_of_life_check(&device->sign_of_life, received->control2, config->sign_of_life_tolerance);
    if (device->sign_of_life.due != 0U) {
        device->status2 = dpf_sign_of_life_next(device->status2);
    }
}

static void jog(dpf_profidrive_device *device, bool standstill, uint32_t elapsed_us, dpf_demand *demand)
{
    const dpf_profidrive_config *const config = device->config;
    const uint16_t wanted = device->control & DPF_STW1_JOG_BITS;

    if ((device->jog != 0U) && (wanted != device->jog)) {
        device->jog = 0U;
        device->jog_ending = true;
        dpf_timer_restart(&device->jog_pause);
    } else if (device->jog_ending && standstill) {
        device->jog_ending = !dpf_timer_step(&device->jog_pause, elapsed_us, config->jog_pause_us);
    } else {
        /* Jogging, braking or idle. */
    }
    if (device->jog_ending) {
        demand->action = DPF_ACTION_RAMP_STOP;
        return;
    }
    if (standstill && (wanted != DPF_STW1_JOG_BITS)) {
        device->jog = wanted;
    }
    if (device->jog != 0U) {
        const bool first = device->jog == DPF_STW1_JOG1;
        const int32_t chosen = config->jog_speed[first ? 0U : 1U];
        const int32_t fallback = first ? DEFAULT_JOG_SPEED : -DEFAULT_JOG_SPEED;
        demand->action = DPF_ACTION_RUN;
        demand->speed = (chosen != 0) ? chosen : fallback;
    }
}

uint16_t dpf_profidrive_step(dpf_profidrive_device *device, const dpf_profidrive_setpoints *received,
                             const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    const dpf_profidrive_config *const config = device->config;

    if (received != NULL) {
        receive(device, received, feedback->bus_lost);
    }
    const uint16_t control = device->control;
    const uint16_t fault =
        (feedback->fault != 0U) ? feedback->fault : dpf_bits_if(device->sign_of_life_lost, DPF_FAULT_SIGN_OF_LIFE);
    dpf_machine_step(&device->machine, DPF_DIAGRAM_PROFIDRIVE, control, fault, feedback, demand);

    if (demand->action == DPF_ACTION_RUN) {
        demand->speed = dpf_any(control, config->reverse_bit) ? dpf_negate(device->speed) : device->speed;
    } else if ((demand->action == DPF_ACTION_LIMIT_STOP) && (config->ramp_disabled_stop != DPF_STOP_NONE)) {
        demand->action = dpf_stop_action(config->ramp_disabled_stop);
    } else {
        /* The machine's action stands. */
    }
    if ((device->machine.state == DPF_PROFIDRIVE_OPERATION) && !dpf_any(control, DPF_STW1_RAMP_BITS) &&
        !config->no_jog) {
        jog(device, feedback->standstill, elapsed_us, demand);
    } else {
        device->jog = 0U;
        device->jog_ending = false;
    }
    demand->vendor_bits = control & DPF_STW1_VENDOR_BITS;

    const uint32_t tolerance = dpf_or_default((uint32_t)config->speed_tolerance, (uint32_t)DEFAULT_TOLERANCE);
    const bool at_setpoint =
        (demand->action == DPF_ACTION_RUN) && (dpf_distance(feedback->speed, demand->speed) <= tolerance);
    device->status = dpf_machine_status(&device->machine, config->stop_status, control, config->speed_limit, feedback) |
                     dpf_bits_if(at_setpoint, DPF_ZSW1_AT_SETPOINT) | (feedback->vendor_bits & DPF_ZSW1_VENDOR_BITS);
    return device->status;
}

/* N2 is 1024/625 of a torque, and saturates at 200 %. */
static void set_torque(dpf_pzd *pzd, dpf_signal signal, int32_t torque)
{
    const int32_t held = dpf_clamp(torque, -2 * DPF_NOMINAL_TORQUE, 2 * DPF_NOMINAL_TORQUE);

    dpf_pzd_put(pzd, signal, dpf_word_of(((held * 2048) + ((held < 0) ? -625 : 625)) / 1250));
}

static void report_load(dpf_pzd *pzd, const dpf_feedback *feedback)
{
    const int32_t torque = dpf_clamp(feedback->torque, -DPF_NOMINAL_SPEED / 2, DPF_NOMINAL_SPEED / 2);
    const int32_t power = dpf_speed_in(feedback->speed, (int32_t)dpf_magnitude(torque));

    set_torque(pzd, DPF_SIGNAL_IAIST, feedback->current);
    set_torque(pzd, DPF_SIGNAL_MIST, torque);
    set_torque(pzd, DPF_SIGNAL_PIST, (torque < 0) ? -power : power);
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_profidrive_device *const device = (dpf_profidrive_device *)base;
    dpf_pzd *const pzd = &device->pzd;
    dpf_profidrive_setpoints setpoints;
    const dpf_profidrive_setpoints *received = NULL;

    if (cycle->received != NULL) {
        dpf_pzd_read(pzd, DPF_SETPOINTS, cycle->received);
        setpoints.control = (uint16_t)dpf_pzd_take(pzd, DPF_SIGNAL_STW1);
        setpoints.control2 = (uint16_t)dpf_pzd_take(pzd, DPF_SIGNAL_STW2);
        setpoints.speed =
            dpf_signed32((pzd->places[DPF_SIGNAL_NSOLL_B] != 0U) ? dpf_pzd_take(pzd, DPF_SIGNAL_NSOLL_B)
                                                                 : (dpf_pzd_take(pzd, DPF_SIGNAL_NSOLL_A) << 16U));
        received = &setpoints;
    }
    const uint16_t status = dpf_profidrive_step(device, received, &cycle->feedback, cycle->elapsed_us, &cycle->demand);
    dpf_pzd_put(pzd, DPF_SIGNAL_ZSW1, status);
    dpf_pzd_put(pzd, DPF_SIGNAL_ZSW2, device->status2);
    dpf_pzd_put(pzd, DPF_SIGNAL_NIST_A, dpf_word_of(dpf_speed_in(cycle->feedback.speed, DPF_N2_NOMINAL)));
    dpf_pzd_put(pzd, DPF_SIGNAL_NIST_B, (uint32_t)cycle->feedback.speed);
    if ((pzd->places[DPF_SIGNAL_IAIST] | pzd->places[DPF_SIGNAL_MIST] | pzd->places[DPF_SIGNAL_PIST]) != 0U) {
        report_load(pzd, &cycle->feedback);
    }
    if (cycle->reply != NULL) {
        dpf_pzd_write(pzd, DPF_ACTUALS, cycle->reply);
    }
}

static bool is_valid(const dpf_profidrive_config *config)
{
    return ((uint32_t)config->bit10 <= (uint32_t)DPF_BIT10_UNUSED) &&
           ((uint32_t)config->stop_status <= (uint32_t)DPF_STOP_STATUS_ABB) &&
           ((uint32_t)config->ramp_disabled_stop <= (uint32_t)DPF_STOP_COAST) && (config->speed_tolerance >= 0) &&
           (config->speed_limit >= 0) && dpf_all(DPF_STW1_VENDOR_BITS, config->reverse_bit);
}

dpf_result dpf_profidrive_init(dpf_profidrive_device *device, const dpf_profidrive_config *config)
{
    static const dpf_device_profile profile = {.cycle = run_cycle};
    static const dpf_profidrive_config defaults = {0};
    const dpf_profidrive_config *const chosen = (config != NULL) ? config : &defaults;
    dpf_profidrive_device fresh = {.base = {.profile = &profile}, .config = chosen};

    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!is_valid(chosen) || (dpf_profidrive_set_telegram(&fresh, chosen->telegram) != DPF_OK)) {
        return DPF_ERROR_CONFIG;
    }
    *device = fresh;
    return DPF_OK;
}

dpf_result dpf_profidrive_set_telegram(dpf_profidrive_device *device, dpf_telegram telegram)
{
    if ((device == NULL) || (telegram == DPF_TELEGRAM_9)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (dpf_machine_is_powered(&device->machine)) {
        return DPF_ERROR_STATE;
    }
    const dpf_result result = dpf_pzd_init(&device->pzd, telegram);
    if (result == DPF_OK) {
        dpf_pzd_announce(&device->pzd, &device->base);
        /* The new telegram may have no STW2. */
        device->sign_of_life = (dpf_sign_of_life){0};
        device->sign_of_life_lost = false;
        device->status2 = 0U;
    }
    return result;
}
