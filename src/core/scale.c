#include <driveprofile/scale.h>

#include "core/arithmetic.h"

int32_t dpf_scale(int32_t value, int32_t from, int32_t to)
{
    if ((from == 0) || (value == 0)) {
        return 0;
    }
    const uint32_t divisor = dpf_magnitude(from);
    const uint32_t half = divisor >> 1U;
    const uint64_t rounded = ((uint64_t)dpf_magnitude(value) * dpf_magnitude(to)) + half;
    const bool negative = ((value < 0) != (from < 0)) != (to < 0);
    uint32_t remainder = 0U;

    if (divisor == (uint32_t)DPF_N4_NOMINAL) {
        /* Every speed on its way to the bus comes here. */
        const uint64_t quotient = rounded >> 30U;
        return dpf_with_sign((quotient > UINT32_MAX) ? UINT32_MAX : (uint32_t)quotient, negative);
    }
    return dpf_with_sign(dpf_divide(rounded, divisor, &remainder), negative);
}

int16_t dpf_scale16(int32_t value, int32_t from, int32_t to)
{
    return (int16_t)dpf_clamp(dpf_scale(value, from, to), INT16_MIN, INT16_MAX);
}
