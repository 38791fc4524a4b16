/* The positioning device's set-up, and its process data under an axis. */
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "profidrive/machine.h"
#include "profidrive/positioning.h"
#include "profidrive/telegram.h"

static uint16_t word_or(const dpf_pzd *pzd, dpf_signal signal, uint16_t fallback)
{
    return (pzd->places[signal] != 0U) ? (uint16_t)dpf_pzd_get(pzd, signal) : fallback;
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_positioning_device *const device = (dpf_positioning_device *)base;
    dpf_pzd *const pzd = &device->pzd;
    dpf_positioning_setpoints setpoints;
    const dpf_positioning_setpoints *received = NULL;

    if (cycle->received != NULL) {
        dpf_pzd_read(pzd, DPF_SETPOINTS, cycle->received);
        setpoints.control = (uint16_t)dpf_pzd_get(pzd, DPF_SIGNAL_STW1);
        setpoints.control2 = (uint16_t)dpf_pzd_get(pzd, DPF_SIGNAL_STW2);
        setpoints.block = word_or(pzd, DPF_SIGNAL_SATZANW, DPF_SATZANW_DIRECT);
        setpoints.task.position = dpf_signed32(dpf_pzd_get(pzd, DPF_SIGNAL_XSOLL_A));
        /* A target that is not mapped must not send the axis to 0: without a speed, the task is refused. */
        setpoints.task.velocity =
            (pzd->places[DPF_SIGNAL_XSOLL_A] != 0U) ? dpf_pzd_get(pzd, DPF_SIGNAL_VELOCITY_A) : 0U;
        setpoints.task.acceleration = (uint16_t)dpf_pzd_get(pzd, DPF_SIGNAL_MDI_ACC);
        setpoints.task.deceleration = (uint16_t)dpf_pzd_get(pzd, DPF_SIGNAL_MDI_DEC);
        setpoints.task.mode =
            word_or(pzd, DPF_SIGNAL_MDI_MOD, dpf_bits_if(!device->config->relative, DPF_MDI_MOD_ABSOLUTE));
        received = &setpoints;
    }
    const uint16_t status = dpf_positioning_step(device, received, &cycle->feedback, cycle->elapsed_us, &cycle->demand);
    dpf_pzd_set(pzd, DPF_SIGNAL_ZSW1, status);
    dpf_pzd_set(pzd, DPF_SIGNAL_ZSW2, device->status2);
    dpf_pzd_set(pzd, DPF_SIGNAL_AKTSATZ, device->block);
    dpf_pzd_set(pzd, DPF_SIGNAL_XIST_A, (uint32_t)device->position);
    dpf_pzd_set(pzd, DPF_SIGNAL_NIST_B,
                (uint32_t)dpf_n4_to(cycle->feedback.speed, dpf_positioning_nominal(device->config)));
    if (cycle->reply != NULL) {
        dpf_pzd_write(pzd, DPF_ACTUALS, cycle->reply);
    }
}

dpf_result dpf_positioning_layout(dpf_pzd *pzd, dpf_telegram telegram)
{
    const dpf_telegram type = (telegram == DPF_TELEGRAM_DEFAULT) ? DPF_TELEGRAM_9 : telegram;
    const bool long_ppo = (type == DPF_TELEGRAM_PPO2) || ((type >= DPF_TELEGRAM_PPO4) && (type <= DPF_TELEGRAM_PPO8));

    if ((!long_ppo && (type != DPF_TELEGRAM_9)) || (dpf_pzd_init(pzd, type) != DPF_OK)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (long_ppo) {
        pzd->places[DPF_SIGNAL_NSOLL_A] = 0U;
        pzd->places[DPF_SIGNAL_NIST_A] = 0U;
        pzd->places[DPF_SIGNAL_XSOLL_A] = 2U;
        pzd->places[DPF_SIGNAL_XIST_A] = 2U;
        pzd->places[DPF_SIGNAL_VELOCITY_A] = 4U;
        pzd->places[DPF_SIGNAL_NIST_B] = 4U;
    }
    return DPF_OK;
}

static bool is_valid(const dpf_positioning_config *config)
{
    return ((uint32_t)config->bit10 <= (uint32_t)DPF_BIT10_UNUSED) &&
           ((uint32_t)config->stop_status <= (uint32_t)DPF_STOP_STATUS_ABB) && (config->nominal_velocity >= 0) &&
           (config->jog_speed >= 0) && (config->homing_speed[0] >= 0) && (config->homing_speed[1] >= 0) &&
           ((config->homing_method == 0) || dpf_homing_supports(config->homing_method)) &&
           (config->block_count <= ((config->blocks != NULL) ? (DPF_SATZANW_BLOCK + 1U) : 0U));
}

dpf_result dpf_positioning_init(dpf_positioning_device *device, const dpf_positioning_config *config)
{
    static const dpf_device_profile profile = {.cycle = run_cycle};
    static const dpf_positioning_config defaults = {.telegram = DPF_TELEGRAM_DEFAULT};
    const dpf_positioning_config *const chosen = (config != NULL) ? config : &defaults;
    dpf_positioning_device fresh = {.base = {.profile = &profile}, .config = chosen};

    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!is_valid(chosen) || (dpf_positioning_set_telegram(&fresh, chosen->telegram) != DPF_OK)) {
        return DPF_ERROR_CONFIG;
    }
    *device = fresh;
    return DPF_OK;
}

dpf_result dpf_positioning_set_telegram(dpf_positioning_device *device, dpf_telegram telegram)
{
    if (device == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (dpf_machine_is_powered(&device->machine)) {
        return DPF_ERROR_STATE;
    }
    const dpf_result result = dpf_positioning_layout(&device->pzd, telegram);
    if (result == DPF_OK) {
        dpf_pzd_announce(&device->pzd, &device->base);
        /* The new telegram may have no STW2. */
        device->sign_of_life = (dpf_sign_of_life){0};
        device->sign_of_life_lost = false;
        device->status2 = 0U;
    }
    return result;
}
