/* A device's access to its process data, where the axis has checked the lengths. */
#ifndef DRIVEPROFILE_PROFIDRIVE_TELEGRAM_H
#define DRIVEPROFILE_PROFIDRIVE_TELEGRAM_H

#include <driveprofile/telegram.h>

void dpf_pzd_read(dpf_pzd *pzd, dpf_direction direction, const dpf_octet *data);
void dpf_pzd_write(const dpf_pzd *pzd, dpf_direction direction, dpf_octet *data);

/* Tells the axis the telegram's lengths. */
void dpf_pzd_announce(const dpf_pzd *pzd, dpf_device *device);

static inline uint16_t dpf_signal_words(dpf_signal signal)
{
    const bool wide = (signal == DPF_SIGNAL_NSOLL_B) || (signal == DPF_SIGNAL_NIST_B) ||
                      (signal == DPF_SIGNAL_XSOLL_A) || (signal == DPF_SIGNAL_XIST_A) ||
                      (signal == DPF_SIGNAL_VELOCITY_A);

    return wide ? 2U : 1U;
}

/* dpf_pzd_get() and dpf_pzd_set() for a valid signal. Inline, so that a constant one costs a few instructions. */
static inline uint32_t dpf_pzd_take(const dpf_pzd *pzd, dpf_signal signal)
{
    if (pzd->places[signal] == 0U) {
        return 0U;
    }
    const uint16_t *const word = &pzd->words[(size_t)signal & 1U][pzd->places[signal] - 1U];
    return (dpf_signal_words(signal) == 2U) ? (((uint32_t)word[0] << 16U) | word[1]) : word[0];
}

static inline void dpf_pzd_put(dpf_pzd *pzd, dpf_signal signal, uint32_t value)
{
    if (pzd->places[signal] != 0U) {
        uint16_t *const word = &pzd->words[(size_t)signal & 1U][pzd->places[signal] - 1U];
        word[0] = (uint16_t)(value >> 16U);
        word[dpf_signal_words(signal) - 1U] = (uint16_t)value;
    }
}

#endif
