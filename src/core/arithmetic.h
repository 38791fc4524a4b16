/* Integer helpers that the modules share. */
#ifndef DRIVEPROFILE_CORE_ARITHMETIC_H
#define DRIVEPROFILE_CORE_ARITHMETIC_H

#include <driveprofile/octets.h>

/* Saturates at UINT32_MAX. The divisor must not be 0. */
uint32_t dpf_quotient(uint64_t dividend, uint32_t divisor);

/* The same with the remainder, which is 0 if the quotient saturates. */
static inline uint32_t dpf_divide(uint64_t dividend, uint32_t divisor, uint32_t *remainder)
{
    const uint32_t quotient = dpf_quotient(dividend, divisor);

    *remainder = ((dividend >> 32U) >= divisor) ? 0U : ((uint32_t)dividend - (quotient * divisor));
    return quotient;
}

static inline uint32_t dpf_magnitude(int32_t value)
{
    return (value < 0) ? (0U - (uint32_t)value) : (uint32_t)value;
}

/* The difference of two int32_t does not always fit one. */
static inline uint32_t dpf_distance(int32_t a, int32_t b)
{
    return (a < b) ? ((uint32_t)b - (uint32_t)a) : ((uint32_t)a - (uint32_t)b);
}

/* Positions wrap. */
static inline int32_t dpf_position_plus(int32_t a, int32_t b)
{
    return dpf_signed32((uint32_t)a + (uint32_t)b);
}

static inline int32_t dpf_position_minus(int32_t a, int32_t b)
{
    return dpf_signed32((uint32_t)a - (uint32_t)b);
}

static inline int32_t dpf_negate(int32_t value)
{
    return (value == INT32_MIN) ? INT32_MAX : -value;
}

/* Saturates. */
static inline int32_t dpf_with_sign(uint32_t magnitude, bool negative)
{
    if (magnitude > (uint32_t)INT32_MAX) {
        return negative ? INT32_MIN : INT32_MAX;
    }
    return negative ? -(int32_t)magnitude : (int32_t)magnitude;
}

static inline int32_t dpf_clamp(int32_t value, int32_t low, int32_t high)
{
    if (value < low) {
        return low;
    }
    return (value > high) ? high : value;
}

/* A speed in a unit of which `nominal` is 100 %, rounded as dpf_scale() does, but without its division. `nominal` must
 * be from 0 to 2^29. */
static inline int32_t dpf_speed_in(int32_t speed, int32_t nominal)
{
    const int32_t size =
        (int32_t)((((uint64_t)dpf_magnitude(speed) * (uint32_t)nominal) + UINT32_C(0x20000000)) >> 30U);
    return (speed < 0) ? -size : size;
}

/* The 16 bits that carry a value, which saturates. */
static inline uint16_t dpf_word_of(int32_t value)
{
    return (uint16_t)dpf_clamp(value, INT16_MIN, INT16_MAX);
}

/* A config field that is 0 has its default. */
static inline uint32_t dpf_or_default(uint32_t value, uint32_t fallback)
{
    return (value != 0U) ? value : fallback;
}

static inline bool dpf_any(uint16_t word, uint16_t bits)
{
    return (word & bits) != 0U;
}

static inline bool dpf_all(uint16_t word, uint16_t bits)
{
    return (word & bits) == bits;
}

static inline uint16_t dpf_without(uint16_t word, uint16_t bits)
{
    return word & (bits ^ 0xFFFFU);
}

static inline uint16_t dpf_bits_if(bool condition, uint16_t bits)
{
    return condition ? bits : 0U;
}

#endif
