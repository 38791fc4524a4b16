/**
 * @file
 * References and actual values, between the bus and any unit of yours.
 *
 * `nominal` is your value for 100 %: 1500 for rpm, 5000 for 0.01 Hz, #DPF_NOMINAL_SPEED for the library's own unit.
 * Every function rounds to the nearest step, a half away from zero, and saturates: +200 % becomes the largest positive
 * number, never -200 %. A nominal value of 0 gives 0.
 *
 *     dpf_n2_from(750, 1500) == 0x2000        dpf_ref1_to(13333, 1500) == 1000
 */
#ifndef DRIVEPROFILE_SCALE_H
#define DRIVEPROFILE_SCALE_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

#define DPF_N2_NOMINAL   INT32_C(0x4000)     /**< 100 % in PROFIdrive's 16-bit format. */
#define DPF_N4_NOMINAL   INT32_C(0x40000000) /**< 100 % in PROFIdrive's 32-bit format. */
#define DPF_REF1_NOMINAL INT32_C(20000)      /**< 100 % in ABB's REF1 and ACT1. */
#define DPF_REF2_NOMINAL INT32_C(10000)      /**< 100 % in ABB's REF2 and ACT2. */

/** @p value, of which @p from is 100 %, in a unit of which @p to is. Exact before the rounding. */
int32_t dpf_scale(int32_t value, int32_t from, int32_t to);

/** The same, saturated to 16 bits. */
int16_t dpf_scale16(int32_t value, int32_t from, int32_t to);

/** Your value as N2: -200 % to +199.994 %. */
static inline int16_t dpf_n2_from(int32_t value, int32_t nominal)
{
    return dpf_scale16(value, nominal, DPF_N2_NOMINAL);
}

/** N2 as your value. */
static inline int32_t dpf_n2_to(int16_t n2, int32_t nominal)
{
    return dpf_scale(n2, DPF_N2_NOMINAL, nominal);
}

/** Your value as N4: -200 % to one step under +200 %. */
static inline int32_t dpf_n4_from(int32_t value, int32_t nominal)
{
    return dpf_scale(value, nominal, DPF_N4_NOMINAL);
}

/** N4 as your value. */
static inline int32_t dpf_n4_to(int32_t n4, int32_t nominal)
{
    return dpf_scale(n4, DPF_N4_NOMINAL, nominal);
}

/** Your value as REF1 or ACT1: -163.84 % to +163.835 %. */
static inline int16_t dpf_ref1_from(int32_t value, int32_t nominal)
{
    return dpf_scale16(value, nominal, DPF_REF1_NOMINAL);
}

/** REF1 or ACT1 as your value. */
static inline int32_t dpf_ref1_to(int16_t ref1, int32_t nominal)
{
    return dpf_scale(ref1, DPF_REF1_NOMINAL, nominal);
}

/** Your value as REF2 or ACT2: -327.68 % to +327.67 %. */
static inline int16_t dpf_ref2_from(int32_t value, int32_t nominal)
{
    return dpf_scale16(value, nominal, DPF_REF2_NOMINAL);
}

/** REF2 or ACT2 as your value. */
static inline int32_t dpf_ref2_to(int16_t ref2, int32_t nominal)
{
    return dpf_scale(ref2, DPF_REF2_NOMINAL, nominal);
}

DPF_END_DECLS
#endif
