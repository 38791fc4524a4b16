/**
 * @file
 * What a controller asks of a drive for the time when it no longer sends data. abb_profibus.h reads it from the bus,
 * and axis_fail_safe.h puts it into force.
 */
#ifndef DRIVEPROFILE_FAIL_SAFE_H
#define DRIVEPROFILE_FAIL_SAFE_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

#define DPF_FAIL_SAFE_LENGTH 24U /**< Octets of fail-safe values: enough for the longest telegram. */

/** The reactions, with ABB's numbers. */
typedef enum {
    DPF_FAIL_SAFE_STOP = 0,       /**< Stop. */
    DPF_FAIL_SAFE_LAST_REFERENCE, /**< Go on. @warning Nobody can stop the motor over the bus. */
    DPF_FAIL_SAFE_VALUES          /**< Take dpf_fail_safe::values as the last telegram. */
} dpf_fail_safe_mode;

/** A controller's fail-safe settings. */
typedef struct {
    dpf_fail_safe_mode mode;                /**< The reaction. */
    uint16_t cut_off_ms;                    /**< Silence that brings it on. 0 leaves that to the bus stack. */
    dpf_octet values[DPF_FAIL_SAFE_LENGTH]; /**< Process data as on the bus, without the parameter channel. */
} dpf_fail_safe;

DPF_END_DECLS
#endif
