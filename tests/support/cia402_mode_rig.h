/* A CiA 402 device on the virtual motor, in 1 ms cycles. 6040h and 6042h travel as octets. Do not copy or move a rig.
 *
 * Expected values in the tests follow from 100 % = 1500 rpm = 102400 increments per second, and from the motor's own
 * ramps: 1 s up and down, 0.2 s in a quick stop. */
#ifndef TESTS_SUPPORT_CIA402_MODE_RIG_H
#define TESTS_SUPPORT_CIA402_MODE_RIG_H

#include <driveprofile/cia402_device.h>
#include <driveprofile/octets.h>

#include "support/suite.h"
#include "virtual_motor.h"

#define HALF_SPEED (DPF_NOMINAL_SPEED / 2)
#define REACHED    0x0400U
#define LIMITED    0x0800U
#define BIT_12     0x1000U
#define BIT_13     0x2000U

typedef struct {
    dpf_cia402_device drive;
    virtual_motor motor;
    dpf_axis axis;
    int16_t rpm;
    uint16_t status;
    int16_t actual_rpm;
} mode_rig;

static inline void rig_exchange(mode_rig *rig, const dpf_octet *received)
{
    dpf_octet reply[4] = {0};
    ck_assert_int_eq(dpf_axis_cycle(&rig->axis, received, 4, reply, 4, 1000), DPF_OK);
    virtual_motor_advance(&rig->motor, 1000);
    rig->status = dpf_get_le16(reply);
    rig->actual_rpm = (int16_t)dpf_get_le16(&reply[2]);
}

/* Returns status bits 10 to 13. */
static inline uint16_t rig_send(mode_rig *rig, uint16_t control, int ms)
{
    dpf_octet telegram[4];
    dpf_put_le16(telegram, control);
    dpf_put_le16(&telegram[2], (uint16_t)rig->rpm);
    for (int i = 0; i < ms; i++) {
        rig_exchange(rig, telegram);
    }
    return rig->status & 0x3C00U;
}

static inline void rig_silence(mode_rig *rig, int ms)
{
    for (int i = 0; i < ms; i++) {
        rig_exchange(rig, NULL);
    }
}

static inline dpf_cia402_state rig_state(const mode_rig *rig)
{
    return dpf_cia402_state_of(rig->status);
}

static inline void rig_init(mode_rig *rig, const dpf_cia402_config *config, const dpf_axis_config *axis)
{
    *rig = (mode_rig){0};
    virtual_motor_init(&rig->motor);
    ck_assert_int_eq(dpf_cia402_init(&rig->drive, config), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&rig->axis, &rig->drive.base, &rig->motor.hal, axis), DPF_OK);
}

static inline void rig_enable(mode_rig *rig, dpf_cia402_mode mode)
{
    rig->drive.setpoints.mode = (int_least8_t)mode;
    rig_send(rig, 0x06, 2);
    rig_send(rig, 0x0F, 1);
    ck_assert_int_eq(rig_state(rig), DPF_CIA402_OPERATION_ENABLED);
    ck_assert_int_eq(rig->drive.actuals.mode, mode);
}

static inline void rig_start(mode_rig *rig, dpf_cia402_mode mode)
{
    rig_init(rig, NULL, NULL);
    rig_enable(rig, mode);
}

/* At 50 % in vl. */
static inline void rig_run(mode_rig *rig)
{
    rig_start(rig, DPF_CIA402_MODE_VL);
    rig->rpm = 750;
    rig_send(rig, 0x7F, 600);
    ck_assert_int_eq(rig->motor.speed, HALF_SPEED);
}

#endif
