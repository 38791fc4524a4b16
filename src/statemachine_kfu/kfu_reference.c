/* The reference path. It works in fine steps, 0x4000 to 0.01 Hz, which hold both PZD2 and the parameters exactly. So
 * only the result is divided and rounded. Within the settings' ranges, a frequency in fine steps fits 32 bits. */
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "statemachine_kfu/kfu_machine.h"

#define WHOLE_SHARE  UINT32_C(10000)
#define N2_TO_N4     INT32_C(0x10000)
#define SECOND_US    UINT32_C(1000000)
#define MAX_INTERNAL INT32_C(100000)

static uint32_t fine(int32_t frequency)
{
    return dpf_magnitude(frequency) * (uint32_t)DPF_N2_NOMINAL;
}

static int32_t speed_of(const dpf_kfu_device *self, uint32_t steps, bool negative)
{
    const uint32_t nominal = (uint32_t)self->config.nominal_frequency;
    const uint32_t size = dpf_quotient(((uint64_t)steps << 16U) | (nominal / 2U), nominal);
    const int32_t speed = dpf_with_sign(size, false);

    return negative ? -speed : speed;
}

bool dpf_kfu_within_share(const dpf_kfu_device *self, uint32_t speed, uint32_t share)
{
    /* Both are at most 10^9. Multiplying the speed by the whole spares dividing the part by it. */
    const uint32_t part = dpf_magnitude(self->settings.max_frequency[dpf_kfu_set(self)]) * share;
    const uint32_t whole = (uint32_t)self->config.nominal_frequency * WHOLE_SHARE;

    return (speed <= (uint32_t)INT32_MAX) && (((uint64_t)speed * whole) <= (((uint64_t)part << 30U) | (whole / 2U)));
}

/* The speed with `basis` as 100 %, rounded to N4 and then to N2. One division of 32 bits gives both roundings. */
static uint16_t actual_of(const dpf_kfu_device *self, int32_t speed, uint32_t basis)
{
    const uint32_t halves = (basis << 15U) + (basis / 2U);
    const uint64_t product = ((uint64_t)dpf_magnitude(speed) * (uint32_t)self->config.nominal_frequency) + halves;

    return (basis == 0U) ? 0U : dpf_word_of(dpf_with_sign((uint32_t)(product >> 16U) / basis, speed < 0));
}

/* The reference that P434 selects, between P418 and P419. `internal` is its share of P228. */
static int32_t target_of(const dpf_kfu_device *self, size_t set, uint32_t basis, int32_t internal)
{
    const uint16_t source = self->settings.source[set];
    const uint32_t min = fine(self->settings.min_frequency[set]);
    const uint32_t max = fine(self->settings.max_frequency[set]);
    uint32_t steps = 0U;
    bool negative = false;

    /* PZD2 alone keeps its full resolution; a sum has that of the parameters. */
    if (internal != 0) {
        steps = fine(dpf_clamp(self->actuals.ramp_reference, -MAX_INTERNAL, MAX_INTERNAL));
        negative = self->actuals.ramp_reference < 0;
    } else if (source != (uint16_t)DPF_KFU_REFERENCE_INTERNAL) {
        steps = dpf_magnitude(dpf_signed16(self->received[1])) * basis;
        negative = self->line_negative && ((steps != 0U) || (source == (uint16_t)DPF_KFU_REFERENCE_LINE));
    } else {
        /* P228 alone, and it is 0. */
    }
    steps = (steps < min) ? min : steps;
    return speed_of(self, (steps > max) ? max : steps, negative != self->reversed);
}

void dpf_kfu_reference_step(dpf_kfu_device *self, int32_t speed, dpf_demand *demand)
{
    const dpf_kfu_settings *const settings = &self->settings;
    const size_t set = dpf_kfu_set(self);
    const uint32_t basis =
        dpf_or_default((uint32_t)settings->bus_frequency[set], (uint32_t)settings->rated_frequency[set]);
    const uint16_t source = settings->source[set];
    const int32_t word = dpf_signed16(self->received[1]);
    const int32_t line = dpf_speed_in(word * N2_TO_N4, dpf_signed32(basis));
    const int32_t internal = (source == (uint16_t)DPF_KFU_REFERENCE_LINE)
                                 ? 0
                                 : dpf_clamp(self->internal_reference, -MAX_INTERNAL, MAX_INTERNAL);

    if (word != 0) {
        self->line_negative = word < 0;
    }
    self->actuals.line_reference = line;
    self->actuals.ramp_reference = internal + ((source == (uint16_t)DPF_KFU_REFERENCE_INTERNAL) ? 0 : line);
    self->reply[1] = actual_of(self, speed, basis);
    if (demand->action == DPF_ACTION_RUN) {
        demand->speed = target_of(self, set, basis, internal);
        if (dpf_kfu_within_share(self, dpf_distance(speed, demand->speed), settings->tolerance)) {
            self->reply[0] |= DPF_CIA402_SW_TARGET_REACHED;
        }
    } else if (demand->action == DPF_ACTION_QUICK_STOP) {
        const int32_t rate = (speed < 0) ? settings->quick_anticlockwise[set] : settings->quick_clockwise[set];
        uint32_t remainder;
        demand->ramp.quick_stop_us = dpf_divide((uint64_t)(uint32_t)self->config.nominal_frequency * SECOND_US,
                                                dpf_or_default((uint32_t)rate, 1U), &remainder);
    } else {
        /* No other action takes a set-point or a ramp. */
    }
}
