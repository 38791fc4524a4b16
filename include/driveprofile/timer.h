/**
 * @file
 * A stopwatch fed with elapsed microseconds. It stops at 2^32 - 1 (71 minutes) and never wraps, so a limit that has
 * been reached stays reached.
 */
#ifndef DRIVEPROFILE_TIMER_H
#define DRIVEPROFILE_TIMER_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

/** A stopwatch. Zeroed, it has just been started. */
typedef struct {
    uint32_t elapsed_us; /**< Time since the start. */
} dpf_timer;

/** Starts again from zero. */
static inline void dpf_timer_restart(dpf_timer *timer)
{
    timer->elapsed_us = 0U;
}

/** Adds @p elapsed_us, and tells whether @p limit_us has now been reached. */
static inline bool dpf_timer_step(dpf_timer *timer, uint32_t elapsed_us, uint32_t limit_us)
{
    const uint32_t sum = timer->elapsed_us + elapsed_us;
    timer->elapsed_us = (sum < elapsed_us) ? UINT32_MAX : sum;
    return timer->elapsed_us >= limit_us;
}

DPF_END_DECLS
#endif
