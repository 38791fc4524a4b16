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

/* dpf_pzd_get() for a set-point of 16 bits. */
static inline uint16_t dpf_pzd_take(const dpf_pzd *pzd, dpf_signal signal)
{
    const size_t place = pzd->places[signal];

    return (place != 0U) ? pzd->words[DPF_SETPOINTS][place - 1U] : 0U;
}

/* dpf_pzd_set() for an actual value of 16 bits. */
static inline void dpf_pzd_put(dpf_pzd *pzd, dpf_signal signal, uint16_t value)
{
    const size_t place = pzd->places[signal];

    if (place != 0U) {
        pzd->words[DPF_ACTUALS][place - 1U] = value;
    }
}

#endif
