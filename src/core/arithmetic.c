#include "core/arithmetic.h"

/* One 16-bit digit of a long division. The divisor has its top bit set and is greater than *rest. */
static uint32_t next_digit(uint32_t *rest, uint32_t digit, uint32_t divisor)
{
    const uint32_t high = divisor >> 16U;
    uint32_t guess = *rest / high;
    uint32_t left = *rest - (guess * high);

    /* The guess is at most two too high. */
    while ((left <= 0xFFFFU) && ((guess > 0xFFFFU) || ((guess * (divisor & 0xFFFFU)) > ((left << 16U) | digit)))) {
        guess--;
        left += high;
    }
    *rest = ((*rest << 16U) | digit) - (guess * divisor);
    return guess;
}

/* A compiler's 64-bit division costs a small processor most of a kilobyte and hundreds of cycles. */
uint32_t dpf_divide(uint64_t dividend, uint32_t divisor, uint32_t *remainder)
{
    uint32_t rest = (uint32_t)(dividend >> 32U);
    uint32_t low = (uint32_t)dividend;
    uint32_t normal = divisor;
    uint32_t shift = 0U;

    if (rest >= divisor) {
        *remainder = 0U;
        return UINT32_MAX;
    }
    for (uint32_t width = 16U; width != 0U; width >>= 1U) {
        if ((normal >> (32U - width)) == 0U) {
            normal <<= width;
            rest = (rest << width) | (low >> (32U - width));
            low <<= width;
            shift += width;
        }
    }
    const uint32_t upper = next_digit(&rest, low >> 16U, normal);
    const uint32_t lower = next_digit(&rest, low & 0xFFFFU, normal);
    *remainder = rest >> shift;
    return (upper << 16U) | lower;
}
