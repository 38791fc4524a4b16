/* Seeded pseudo-random numbers (SplitMix64), the same on every platform: random_source source = {seed}; */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state; /* Any seed will do, zero too. */
} random_source;

static inline uint32_t random_next(random_source *source)
{
    source->state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t mixed = source->state;
    mixed = (mixed ^ (mixed >> 30U)) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ (mixed >> 27U)) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t)((mixed ^ (mixed >> 31U)) >> 32U);
}

/* From 0 to bound - 1. */
static inline uint32_t random_below(random_source *source, uint32_t bound)
{
    return (uint32_t)(((uint64_t)random_next(source) * bound) >> 32U);
}

/* From low to high, both included. */
static inline int32_t random_between(random_source *source, int32_t low, int32_t high)
{
    const uint64_t span = (uint64_t)((int64_t)high - low) + 1U;
    return (int32_t)(low + (int64_t)((random_next(source) * span) >> 32U));
}

static inline bool random_one_in(random_source *source, uint32_t odds)
{
    return random_below(source, odds) == 0U;
}

#endif
