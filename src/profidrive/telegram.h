/* A device's access to its process data, where the axis has checked the lengths. */
#ifndef DRIVEPROFILE_PROFIDRIVE_TELEGRAM_H
#define DRIVEPROFILE_PROFIDRIVE_TELEGRAM_H

#include <driveprofile/telegram.h>

/* 1, or 2 for a 32-bit signal. DPF_SIGNAL_COUNT, a free word, has 1. */
uint16_t dpf_signal_words(dpf_signal signal);

void dpf_pzd_read(dpf_pzd *pzd, dpf_direction direction, const dpf_octet *data);
void dpf_pzd_write(const dpf_pzd *pzd, dpf_direction direction, dpf_octet *data);

/* Tells the axis the telegram's lengths. */
void dpf_pzd_announce(const dpf_pzd *pzd, dpf_device *device);

#endif
