#include <driveprofile/kfu_codes.h>
#include <driveprofile/kfu_process_data.h>

#include "core/arithmetic.h"

#define PERCENT_NOMINAL 10000
#define PERCENT_LIMIT   30000
#define FULL_SCALE      INT32_C(400000) /* 2^31 in a long frequency, in 0.01 Hz. */
#define MOST_WORDS      12U

int16_t dpf_kfu_percent_from(int32_t value, int32_t nominal)
{
    return (int16_t)dpf_clamp(dpf_scale(value, nominal, PERCENT_NOMINAL), -PERCENT_LIMIT, PERCENT_LIMIT);
}

int32_t dpf_kfu_percent_to(int16_t word, int32_t nominal)
{
    return dpf_scale(dpf_clamp(word, -PERCENT_LIMIT, PERCENT_LIMIT), PERCENT_NOMINAL, nominal);
}

/* The long frequency of value x factor / 2^14 hundredths of a hertz. The product must be below 2^47. */
static int32_t long_frequency(int32_t value, uint32_t factor)
{
    const uint64_t product = (uint64_t)dpf_magnitude(value) * factor;
    uint32_t remainder = 0U;

    return dpf_with_sign(dpf_divide(product << 17U, (uint32_t)FULL_SCALE, &remainder), value < 0);
}

int32_t dpf_kfu_frequency_from(int32_t centihertz)
{
    return long_frequency(centihertz, (uint32_t)DPF_N2_NOMINAL);
}

int32_t dpf_kfu_frequency_to(int32_t frequency)
{
    /* An int32_t holds 2^31 only as a negative number. */
    return dpf_scale(frequency, INT32_MIN, -FULL_SCALE);
}

int16_t dpf_kfu_pdp_from(int32_t frequency, uint32_t reference)
{
    if (reference == 0U) {
        return 0;
    }
    /* Counted in half steps, so that there is only one rounding. */
    const uint64_t product = (uint64_t)dpf_magnitude(frequency) * (uint32_t)FULL_SCALE;
    uint32_t remainder = 0U;
    const uint32_t halves = dpf_divide(product >> 16U, reference, &remainder);

    return (int16_t)dpf_clamp(dpf_with_sign(halves - (halves >> 1U), frequency < 0), INT16_MIN, INT16_MAX);
}

int32_t dpf_kfu_pdp_to(int16_t word, uint32_t reference)
{
    return long_frequency(word, reference);
}

uint16_t dpf_kfu_configuration_fault(const dpf_kfu_object *slots, size_t count)
{
    if ((slots == NULL) || (count == 0U)) {
        return DPF_KFU_FAULT_CONFIGURATION;
    }
    const size_t first = (slots[0] == DPF_KFU_OBJECT_PKW) ? (size_t)1U : 0U;

    /* The parameter channel is as long as two PZD objects. */
    if ((count == first) || (count > ((MOST_WORDS / 2U) - first))) {
        return DPF_KFU_FAULT_CONFIGURATION;
    }
    for (size_t i = first; i < count; i++) {
        if (slots[i] != DPF_KFU_OBJECT_PZD) {
            return DPF_KFU_FAULT_CONFIGURATION;
        }
    }
    return 0U;
}
