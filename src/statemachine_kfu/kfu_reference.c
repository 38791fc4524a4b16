/* The reference path. It works in the library's unit of speed, which is finer than PZD2 and than 0.01 Hz. */
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "statemachine_kfu/kfu_machine.h"

#define WHOLE_SHARE  INT32_C(10000)
#define N2_TO_N4     INT32_C(0x10000)
#define SECOND_US    UINT32_C(1000000)
#define MAX_INTERNAL INT32_C(100000)

static int32_t speed_of(const dpf_kfu_device *self, int32_t frequency)
{
    return dpf_n4_from(frequency, self->config.nominal_frequency);
}

uint32_t dpf_kfu_share_of_max(const dpf_kfu_device *self, int32_t share)
{
    const int32_t max = self->settings.max_frequency[dpf_kfu_set(self)];
    /* The share comes first, since P419 may lie beyond the 200 % that a speed can hold. It is under 10^9. */
    const int32_t frequency = max * share;

    return dpf_magnitude(dpf_n4_from(frequency, self->config.nominal_frequency * WHOLE_SHARE));
}

/* The reference that P434 selects, between P418 and P419. */
static int32_t target_of(dpf_kfu_device *self, int32_t basis)
{
    const size_t set = dpf_kfu_set(self);
    const uint16_t source = self->settings.source[set];
    const int32_t word = dpf_signed16(self->received[1]);
    const int32_t line = (source == (uint16_t)DPF_KFU_REFERENCE_INTERNAL) ? 0 : word;
    const int32_t internal = (source == (uint16_t)DPF_KFU_REFERENCE_LINE)
                                 ? 0
                                 : dpf_clamp(self->internal_reference, -MAX_INTERNAL, MAX_INTERNAL);

    if (word != 0) {
        self->line_negative = word < 0;
    }
    self->actuals.line_reference = dpf_speed_in(word * N2_TO_N4, basis);
    self->actuals.ramp_reference = internal + ((line != 0) ? self->actuals.line_reference : 0);

    /* PZD2 alone keeps its full resolution; a sum has that of the parameters. */
    const int32_t sum = (internal == 0) ? dpf_scale(line * N2_TO_N4, self->config.nominal_frequency, basis)
                                        : speed_of(self, self->actuals.ramp_reference);
    const bool negative = (source == (uint16_t)DPF_KFU_REFERENCE_LINE) ? self->line_negative : (sum < 0);
    const uint32_t min = dpf_magnitude(speed_of(self, self->settings.min_frequency[set]));
    const uint32_t max = dpf_magnitude(speed_of(self, self->settings.max_frequency[set]));
    const uint32_t raised = (dpf_magnitude(sum) < min) ? min : dpf_magnitude(sum);

    return dpf_with_sign((raised > max) ? max : raised, negative != self->reversed);
}

bool dpf_kfu_reference_step(dpf_kfu_device *self, int32_t speed, dpf_demand *demand)
{
    const dpf_kfu_settings *const settings = &self->settings;
    const size_t set = dpf_kfu_set(self);
    const int32_t nominal = self->config.nominal_frequency;
    const int32_t basis =
        (settings->bus_frequency[set] != 0) ? settings->bus_frequency[set] : settings->rated_frequency[set];
    const int32_t target = target_of(self, basis);

    self->reply[1] = dpf_word_of(dpf_speed_in(dpf_scale(speed, basis, nominal), DPF_N2_NOMINAL));
    if (demand->action == DPF_ACTION_QUICK_STOP) {
        const int32_t rate = (speed < 0) ? settings->quick_anticlockwise[set] : settings->quick_clockwise[set];
        uint32_t remainder = 0U;
        demand->ramp.quick_stop_us =
            dpf_divide((uint64_t)(uint32_t)nominal * SECOND_US, dpf_or_default((uint32_t)rate, 1U), &remainder);
    }
    if (demand->action != DPF_ACTION_RUN) {
        return false;
    }
    demand->speed = target;
    return dpf_distance(speed, target) <= dpf_kfu_share_of_max(self, (int32_t)settings->tolerance);
}
