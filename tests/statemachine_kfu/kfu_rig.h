/* A KFU on the virtual motor, behind an axis. A rig must not be copied or moved. */
#ifndef TESTS_STATEMACHINE_KFU_KFU_RIG_H
#define TESTS_STATEMACHINE_KFU_KFU_RIG_H

#include <driveprofile/kfu.h>
#include <driveprofile/octets.h>

#include "support/suite.h"
#include "virtual_motor.h"

typedef struct {
    dpf_kfu_device kfu;
    virtual_motor motor;
    dpf_axis axis;
    int16_t reference;
} kfu_rig;

static inline void kfu_begin(kfu_rig *rig)
{
    virtual_motor_init(&rig->motor);
    rig->reference = 0x4000;
    ck_assert_int_eq(dpf_kfu_init(&rig->kfu, NULL), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&rig->axis, &rig->kfu.base, &rig->motor.hal, NULL), DPF_OK);
}

/* Returns the low octet of the last status word. */
static inline unsigned kfu_send(kfu_rig *rig, uint16_t control, int ms)
{
    dpf_octet out[4];
    dpf_octet in[4] = {0};
    dpf_put_be16(out, control);
    dpf_put_be16(&out[2], (uint16_t)rig->reference);
    for (int i = 0; i < ms; i++) {
        ck_assert_int_eq(dpf_axis_cycle(&rig->axis, out, 4, in, 4, 1000), DPF_OK);
        virtual_motor_advance(&rig->motor, 1000);
    }
    return dpf_get_be16(in) & 0xFFU;
}

static inline unsigned kfu_silence(kfu_rig *rig, int ms)
{
    for (int i = 0; i < ms; i++) {
        ck_assert_int_eq(dpf_axis_cycle(&rig->axis, NULL, 0, NULL, 0, 1000), DPF_OK);
        virtual_motor_advance(&rig->motor, 1000);
    }
    return rig->kfu.reply[0] & 0xFFU;
}

/* The short sequence of the manual's 10.2.5, and time to reach the reference. */
static inline void kfu_run(kfu_rig *rig)
{
    ck_assert_uint_eq(kfu_send(rig, 0x0000, 2), 0x50);
    ck_assert_uint_eq(kfu_send(rig, 0x000F, 2100), 0x37);
}

static inline dpf_access kfu_write(kfu_rig *rig, uint16_t number, uint16_t set, int32_t value)
{
    dpf_parameter_ref ref;
    ck_assert_int_eq(dpf_parameter_find(&rig->kfu.parameters, number, set, &ref), DPF_ACCESS_OK);
    return dpf_parameter_write(&ref, (uint32_t)value);
}

static inline void kfu_set(kfu_rig *rig, uint16_t number, uint16_t set, int32_t value)
{
    ck_assert_int_eq(kfu_write(rig, number, set, value), DPF_ACCESS_OK);
}

static inline int32_t kfu_get(const kfu_rig *rig, uint16_t number)
{
    dpf_parameter_ref ref;
    uint32_t value = 0;
    ck_assert_int_eq(dpf_parameter_find(&rig->kfu.parameters, number, 0, &ref), DPF_ACCESS_OK);
    ck_assert_int_eq(dpf_parameter_read(&ref, &value), DPF_ACCESS_OK);
    return dpf_signed32(value);
}

#endif
