#include <driveprofile/octets.h>
#include <driveprofile/profidrive.h>
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "core/stop.h"
#include "profidrive/machine.h"
#include "profidrive/telegram.h"

#define DEFAULT_TOLERANCE DPF_SPEED_PERCENT(2)
#define DEFAULT_JOG_SPEED DPF_SPEED_PERCENT(10)
/* DPF_N2_NOMINAL / DPF_NOMINAL_TORQUE as N4: near enough for every torque to round as with the exact ratio. */
#define N2_PER_TORQUE UINT32_C(1759218604)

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
    if (fail_safe) {
        /* A jog must not become a run that nobody can stop. These values have no sign of life. */
        device->control = dpf_without(control, dpf_bits_if(device->jog != 0U, DPF_STW1_ON));
        return;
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

static uint16_t advance(dpf_profidrive_device *device, const dpf_feedback *feedback, uint32_t elapsed_us,
                        dpf_demand *demand)
{
    const uint16_t fault =
        (feedback->fault != 0U) ? feedback->fault : dpf_bits_if(device->sign_of_life_lost, DPF_FAULT_SIGN_OF_LIFE);
    dpf_machine_step(&device->machine, DPF_DIAGRAM_PROFIDRIVE, device->control, fault, feedback, demand);

    const dpf_profidrive_config *const config = device->config;
    const uint16_t control = device->control;
    if (demand->action == DPF_ACTION_RUN) {
        demand->speed = dpf_any(control, config->reverse_bit) ? dpf_negate(device->speed) : device->speed;
    } else if ((config->ramp_disabled_stop > device->machine.stop) && (demand->action != DPF_ACTION_COAST) &&
               !dpf_any(control, DPF_STW1_ENABLE_RAMP)) {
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
    const uint16_t own_bits =
        dpf_bits_if(at_setpoint, DPF_ZSW1_AT_SETPOINT) | (feedback->vendor_bits & DPF_ZSW1_VENDOR_BITS);
    device->status =
        dpf_machine_status(&device->machine, config->stop_status, control, config->speed_limit, feedback) | own_bits;
    return device->status;
}

uint16_t dpf_profidrive_step(dpf_profidrive_device *device, const dpf_profidrive_setpoints *received,
                             const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    if (received != NULL) {
        receive(device, received, feedback->bus_lost);
    }
    return advance(device, feedback, elapsed_us, demand);
}

/* Rounds and saturates as dpf_n4_to() does, without linking its division. The factor is under 2^31. */
static int32_t times_n4(int32_t value, uint32_t factor)
{
    const uint64_t product = (uint64_t)dpf_magnitude(value) * factor;

    return dpf_with_sign((uint32_t)((product + UINT32_C(0x20000000)) >> 30U), value < 0);
}

static void put_n2(dpf_pzd *pzd, dpf_signal signal, int32_t value, uint32_t factor)
{
    if (pzd->places[signal] != 0U) {
        dpf_pzd_put(pzd, signal, dpf_word_of(times_n4(value, factor)));
    }
}

static int32_t speed_setpoint(const dpf_pzd *pzd)
{
    const size_t place = pzd->places[DPF_SIGNAL_NSOLL_B];
    const uint16_t *const words = pzd->words[DPF_SETPOINTS];

    return dpf_signed32((place != 0U) ? (((uint32_t)words[place - 1U] << 16U) | words[place])
                                      : ((uint32_t)dpf_pzd_take(pzd, DPF_SIGNAL_NSOLL_A) << 16U));
}

static void report_speed(dpf_pzd *pzd, int32_t speed)
{
    const size_t place = pzd->places[DPF_SIGNAL_NIST_B];

    if (place != 0U) {
        pzd->words[DPF_ACTUALS][place - 1U] = (uint16_t)((uint32_t)speed >> 16U);
        pzd->words[DPF_ACTUALS][place] = (uint16_t)speed;
    }
    put_n2(pzd, DPF_SIGNAL_NIST_A, speed, (uint32_t)DPF_N2_NOMINAL);
}

static void report_load(dpf_pzd *pzd, const dpf_feedback *feedback)
{
    put_n2(pzd, DPF_SIGNAL_IAIST, feedback->current, N2_PER_TORQUE);
    put_n2(pzd, DPF_SIGNAL_MIST, feedback->torque, N2_PER_TORQUE);
    if (pzd->places[DPF_SIGNAL_PIST] != 0U) {
        const int32_t torque = dpf_clamp(feedback->torque, -DPF_NOMINAL_SPEED / 2, DPF_NOMINAL_SPEED / 2);
        const int32_t power = times_n4(feedback->speed, dpf_magnitude(torque));
        put_n2(pzd, DPF_SIGNAL_PIST, (torque < 0) ? -power : power, N2_PER_TORQUE);
    }
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_profidrive_device *const device = (dpf_profidrive_device *)base;
    dpf_pzd *const pzd = &device->pzd;

    if (cycle->received != NULL) {
        dpf_pzd_read(pzd, DPF_SETPOINTS, cycle->received);
        const dpf_profidrive_setpoints setpoints = {
            .control = dpf_pzd_take(pzd, DPF_SIGNAL_STW1),
            .control2 = dpf_pzd_take(pzd, DPF_SIGNAL_STW2),
            .speed = speed_setpoint(pzd),
        };
        receive(device, &setpoints, cycle->feedback.bus_lost);
    }
    dpf_pzd_put(pzd, DPF_SIGNAL_ZSW1, advance(device, &cycle->feedback, cycle->elapsed_us, &cycle->demand));
    dpf_pzd_put(pzd, DPF_SIGNAL_ZSW2, device->status2);
    report_speed(pzd, cycle->feedback.speed);
    report_load(pzd, &cycle->feedback);
    if (cycle->reply != NULL) {
        dpf_pzd_write(pzd, DPF_ACTUALS, cycle->reply);
    }
}

static bool is_valid(const dpf_profidrive_config *config)
{
    return ((uint32_t)config->telegram <= (uint32_t)DPF_TELEGRAM_20) && (config->telegram != DPF_TELEGRAM_9) &&
           ((uint32_t)config->bit10 <= (uint32_t)DPF_BIT10_UNUSED) &&
           ((uint32_t)config->stop_status <= (uint32_t)DPF_STOP_STATUS_ABB) &&
           ((uint32_t)config->ramp_disabled_stop <= (uint32_t)DPF_STOP_COAST) && (config->speed_tolerance >= 0) &&
           (config->speed_limit >= 0) && dpf_all(DPF_STW1_VENDOR_BITS, config->reverse_bit);
}

dpf_result dpf_profidrive_init(dpf_profidrive_device *device, const dpf_profidrive_config *config)
{
    static const dpf_device_profile profile = {.cycle = run_cycle};
    static const dpf_profidrive_config defaults = {0};
    const dpf_profidrive_config *const chosen = (config != NULL) ? config : &defaults;

    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!is_valid(chosen)) {
        return DPF_ERROR_CONFIG;
    }
    *device = (dpf_profidrive_device){.base = {.profile = &profile}, .config = chosen};
    return dpf_profidrive_set_telegram(device, chosen->telegram);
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
