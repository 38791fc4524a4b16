/* A vendor's error number as the result of an access. */
#ifndef DRIVEPROFILE_CORE_VENDOR_ERROR_H
#define DRIVEPROFILE_CORE_VENDOR_ERROR_H

#include <driveprofile/parameter.h>

static inline dpf_access dpf_vendor_error(uint16_t number)
{
    const uint16_t access = (uint16_t)DPF_ACCESS_VENDOR + number;
    return (dpf_access)access;
}

#endif
