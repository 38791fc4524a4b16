#include <driveprofile/scale.h>

#include "core/arithmetic.h"

int32_t dpf_scale(int32_t value, int32_t from, int32_t to)
{
    if (from == 0) {
        return 0;
    }
    const bool negative = (((uint32_t)value ^ (uint32_t)from ^ (uint32_t)to) >> 31U) != 0U;
    const uint32_t divisor = dpf_magnitude(from);
    const uint64_t rounded = ((uint64_t)dpf_magnitude(value) * dpf_magnitude(to)) + (divisor >> 1U);

    if (divisor == (uint32_t)DPF_N4_NOMINAL) {
        /* Every speed on its way to the bus comes here. */
        return dpf_with_sign(((rounded >> 62U) != 0U) ? UINT32_MAX : (uint32_t)(rounded >> 30U), negative);
    }
    return dpf_with_sign(dpf_quotient(rounded, divisor), negative);
}

int16_t dpf_scale16(int32_t value, int32_t from, int32_t to)
{
    return (int16_t)dpf_clamp(dpf_scale(value, from, to), INT16_MIN, INT16_MAX);
}
