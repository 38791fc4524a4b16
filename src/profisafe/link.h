/* What the F-Device and the F-Host must do alike. */
#ifndef DRIVEPROFILE_PROFISAFE_LINK_H
#define DRIVEPROFILE_PROFISAFE_LINK_H

#include <driveprofile/profisafe.h>
#include <driveprofile/timer.h>

static const dpf_octet link_zeros[DPF_PROFISAFE_MAX_DATA] = {0};

static inline bool link_is_valid(size_t output_length, size_t input_length, uint32_t first_number)
{
    return (output_length != 0U) && (output_length <= DPF_PROFISAFE_MAX_DATA) && (input_length != 0U) &&
           (input_length <= DPF_PROFISAFE_MAX_DATA) && (first_number <= DPF_PROFISAFE_MAX_NUMBER);
}

static inline uint32_t link_first_number(uint32_t configured)
{
    return (configured != 0U) ? configured : UINT32_C(0xFFFFF0);
}

/* 0 belongs to the reset alone. */
static inline uint32_t link_next_number(uint32_t number)
{
    return (number == DPF_PROFISAFE_MAX_NUMBER) ? 1U : (number + 1U);
}

static inline void link_copy(dpf_octet *to, const dpf_octet *from, size_t length)
{
    for (size_t i = 0U; i < length; i++) {
        to[i] = (dpf_octet)(from[i] & 0xFFU);
    }
}

/* Bus stacks deliver zeros while they have no data. Searched from the end, since CRC2 is never 0. */
static inline bool link_has_content(const dpf_octet *pdu, size_t length)
{
    size_t left = length;
    while ((left > 0U) && ((pdu[left - 1U] & 0xFFU) == 0U)) {
        left--;
    }
    return left > 0U;
}

/* Restarts the watchdog and returns its next limit. Once a gap has needed F_WD_Time_2, Use_TO2 must drop before it
 * counts again, so that a stuck bit cannot lengthen the response time for good. */
static inline uint32_t link_feed(dpf_timer *timer, bool *spent, uint16_t control, uint16_t watchdog_ms,
                                 uint16_t watchdog2_ms)
{
    const uint32_t normal_us = (uint32_t)watchdog_ms * 1000U;
    const bool wanted = ((control & DPF_PROFISAFE_USE_TO2) != 0U) && (watchdog2_ms != 0U);
    *spent = wanted && (*spent || (timer->elapsed_us >= normal_us));
    dpf_timer_restart(timer);
    return (wanted && !*spent) ? ((uint32_t)watchdog2_ms * 1000U) : normal_us;
}

#endif
