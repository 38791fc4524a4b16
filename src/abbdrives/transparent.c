#include <driveprofile/abb_transparent.h>
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "core/stop.h"
#include "profidrive/telegram.h"

static void enforce_stops(dpf_transparent_device *device, const dpf_feedback *feedback, dpf_demand *demand)
{
    const dpf_stop imposed = feedback->interlocked ? DPF_STOP_COAST : dpf_imposed_stop(feedback->fault, feedback);
    const bool off = demand->action == DPF_ACTION_COAST;

    /* Words that no controller has sent are no "off" that a start could follow. */
    device->released = (imposed == DPF_STOP_NONE) &&
                       (device->released || (off && !device->powered && device->heard && !feedback->bus_lost));
    device->stop = device->powered ? dpf_harder_stop(device->stop, imposed) : DPF_STOP_NONE;
    if (!device->released) {
        const dpf_action own = demand->action;
        const dpf_action forced = (off || feedback->standstill) ? DPF_ACTION_COAST : dpf_stop_action(device->stop);
        const bool own_is_harder = (forced != DPF_ACTION_COAST) && (own > forced);

        demand->action = own_is_harder ? own : forced;
        demand->mode = DPF_MODE_SPEED;
        demand->speed = 0;
        demand->torque = 0;
        demand->position = 0;
        demand->switched_on = demand->action != DPF_ACTION_COAST;
    }
    demand->fault = (uint16_t)dpf_or_default(demand->fault, feedback->fault);
    device->powered = demand->action != DPF_ACTION_COAST;
}

uint32_t dpf_transparent_step(dpf_transparent_device *device, const dpf_transparent_words *received,
                              const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    const int32_t factor = (int32_t)device->t16_scale + 1;
    dpf_transparent_words *const actuals = &device->actuals;

    if (received != NULL) {
        device->setpoints = *received;
        device->heard = !feedback->bus_lost;
        if (!device->wide) {
            device->setpoints.word &= 0xFFFFU;
            device->setpoints.value1 = dpf_signed16((uint16_t)received->value1) * factor;
            device->setpoints.value2 = dpf_signed16((uint16_t)received->value2);
        }
    }
    *demand = (dpf_demand){.action = DPF_ACTION_COAST};
    *actuals = (dpf_transparent_words){.word = 0U};
    device->config->interpret(device->config->context, &device->setpoints, feedback, elapsed_us, demand, actuals);
    enforce_stops(device, feedback, demand);
    if (!device->wide) {
        actuals->word &= 0xFFFFU;
        actuals->value1 = dpf_scale16(actuals->value1, factor, 1);
        actuals->value2 = dpf_clamp(actuals->value2, INT16_MIN, INT16_MAX);
    }
    return actuals->word;
}

/* Words past the telegram's end stay 0. */
static uint32_t value_at(const dpf_transparent_device *device, size_t index)
{
    const uint16_t *const words = device->pzd.words[DPF_SETPOINTS];
    return device->wide ? (((uint32_t)words[2U * index] << 16U) | words[(2U * index) + 1U]) : words[index];
}

static void put_value(dpf_transparent_device *device, size_t index, uint32_t value)
{
    uint16_t *const words = device->pzd.words[DPF_ACTUALS];

    if (device->wide) {
        words[2U * index] = (uint16_t)(value >> 16U);
    }
    words[device->wide ? ((2U * index) + 1U) : index] = (uint16_t)value;
}

static void run_cycle(dpf_device *base, dpf_cycle *cycle)
{
    dpf_transparent_device *const device = (dpf_transparent_device *)base;

    if (cycle->received != NULL) {
        dpf_pzd_read(&device->pzd, DPF_SETPOINTS, cycle->received);
    }
    const dpf_transparent_words received = {value_at(device, 0U), dpf_signed32(value_at(device, 1U)),
                                            dpf_signed32(value_at(device, 2U))};
    put_value(device, 0U,
              dpf_transparent_step(device, (cycle->received != NULL) ? &received : NULL, &cycle->feedback,
                                   cycle->elapsed_us, &cycle->demand));
    put_value(device, 1U, (uint32_t)device->actuals.value1);
    put_value(device, 2U, (uint32_t)device->actuals.value2);
    if (cycle->reply != NULL) {
        dpf_pzd_write(&device->pzd, DPF_ACTUALS, cycle->reply);
    }
}

dpf_result dpf_transparent_init(dpf_transparent_device *device, const dpf_transparent_config *config, bool wide)
{
    static const dpf_device_profile profile = {.cycle = run_cycle};

    if ((device == NULL) || (config == NULL) || (config->interpret == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    *device = (dpf_transparent_device){
        .base = {.profile = &profile}, .config = config, .t16_scale = DPF_T16_SCALE_DEFAULT, .wide = wide};
    return dpf_transparent_set_telegram(device, DPF_TELEGRAM_PPO4);
}

dpf_result dpf_transparent_set_telegram(dpf_transparent_device *device, dpf_telegram telegram)
{
    if ((device == NULL) || (telegram < DPF_TELEGRAM_PPO1) || (telegram > DPF_TELEGRAM_PPO8)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (device->powered) {
        return DPF_ERROR_STATE;
    }
    (void)dpf_pzd_init(&device->pzd, telegram);
    dpf_pzd_announce(&device->pzd, &device->base);
    device->setpoints.value1 = 0;
    device->setpoints.value2 = 0;
    return DPF_OK;
}
