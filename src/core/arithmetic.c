#include "core/arithmetic.h"

/* One 16-bit digit of a long division. The divisor has its top bit set and is greater than *rest. */
static inline uint32_t next_digit(uint32_t *rest, uint32_t digit, uint32_t divisor)
{
    const uint32_t high = divisor >> 16U;
    uint32_t guess = *rest / high;
    const uint32_t owed = guess * (divisor & 0xFFFFU);
    uint32_t left = ((*rest - (guess * high)) << 16U) | digit;

    /* The guess is at most two too high. A sum that wraps is greater than what is owed. */
    if (left < owed) {
        guess--;
        left += divisor;
        if ((left >= divisor) && (left < owed)) {
            guess--;
            left += divisor;
        }
    }
    *rest = left - owed;
    return guess;
}

static uint32_t leading_zeros(uint32_t value)
{
#if defined(__GNUC__) && (__SIZEOF_INT__ == 4)
    return (uint32_t)__builtin_clz(value);
#else
    uint32_t count = 0U;
    for (uint32_t width = 16U; width != 0U; width >>= 1U) {
        if (((value << count) >> (32U - width)) == 0U) {
            count += width;
        }
    }
    return count;
#endif
}

/* A compiler's 64-bit division costs a small processor most of a kilobyte and hundreds of cycles. */
uint32_t dpf_quotient(uint64_t dividend, uint32_t divisor)
{
    uint32_t rest = (uint32_t)(dividend >> 32U);
    uint32_t low = (uint32_t)dividend;

    if (rest == 0U) {
        return low / divisor;
    }
    if (rest >= divisor) {
        return UINT32_MAX;
    }
    if (divisor <= 0xFFFFU) {
        /* A divisor of one digit needs no guessing. */
        const uint32_t first = (rest << 16U) | (low >> 16U);
        const uint32_t second = ((first % divisor) << 16U) | (low & 0xFFFFU);
        return ((first / divisor) << 16U) | (second / divisor);
    }
    const uint32_t shift = leading_zeros(divisor);
    const uint32_t normal = divisor << shift;
    rest = (rest << shift) | ((low >> 1U) >> (31U - shift));
    low <<= shift;
    const uint32_t upper = next_digit(&rest, low >> 16U, normal);
    return (upper << 16U) | next_digit(&rest, low & 0xFFFFU, normal);
}
