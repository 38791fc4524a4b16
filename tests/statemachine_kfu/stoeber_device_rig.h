/* A STÖBER device on an axis whose feedback the test sets. Each test runs in its own process. */
#ifndef TESTS_STATEMACHINE_KFU_STOEBER_DEVICE_RIG_H
#define TESTS_STATEMACHINE_KFU_STOEBER_DEVICE_RIG_H

#include <driveprofile/axis.h>
#include <driveprofile/octets.h>
#include <driveprofile/stoeber.h>

#include "support/suite.h"

/* 2000h + 200h x group + line. */
#define A(line) ((uint16_t)(0x2000U + (line)))
#define E48     0x2830U

static dpf_stoeber_device drive;
static dpf_axis axis;
static dpf_feedback motor;
static dpf_demand demand;
static dpf_octet reply[48];

static inline void read_motor(void *context, dpf_feedback *feedback)
{
    (void)context;
    *feedback = motor;
}

static inline void apply(void *context, const dpf_demand *new_demand)
{
    (void)context;
    demand = *new_demand;
}

static const dpf_hal hal = {.read_feedback = read_motor, .apply_demand = apply};

static inline void power_on(const dpf_stoeber_config *config)
{
    motor = (dpf_feedback){.powered = true, .enabled = true};
    ck_assert_int_eq(dpf_stoeber_init(&drive, config), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&axis, &drive.base, &hal, NULL), DPF_OK);
}

static inline void exchange(const dpf_octet *telegram)
{
    ck_assert_int_eq(dpf_axis_cycle(&axis, telegram, drive.base.receive_length, reply, 48, 1000), DPF_OK);
}

/* Four cycles at 50 %. Gives the status word. */
static inline uint16_t send(uint16_t control)
{
    dpf_octet telegram[4] = {0, 0, 0x20, 0};
    dpf_put_be16(telegram, control);
    for (int i = 0; i < 4; i++) {
        exchange(telegram);
    }
    return dpf_get_be16(reply);
}

static inline void silence(int ms)
{
    for (int i = 0; i < ms; i++) {
        ck_assert_int_eq(dpf_axis_cycle(&axis, NULL, 0, NULL, 0, 1000), DPF_OK);
    }
}

static inline uint32_t get(uint16_t number)
{
    dpf_parameter_ref ref;
    uint32_t value = 0;
    ck_assert_int_eq(dpf_parameter_find(&drive.parameters, number, 0, &ref), DPF_ACCESS_OK);
    ck_assert_int_eq(dpf_parameter_read(&ref, &value), DPF_ACCESS_OK);
    return value;
}

static inline dpf_access set(uint16_t number, uint16_t element, uint32_t value)
{
    dpf_parameter_ref ref;
    ck_assert_int_eq(dpf_parameter_find(&drive.parameters, number, element, &ref), DPF_ACCESS_OK);
    return dpf_parameter_write(&ref, value);
}

static inline void start(void)
{
    (void)send(drive.dsp402 ? 0x06 : 0x00);
    (void)send(drive.dsp402 ? 0x0F : 0x01);
    ck_assert_int_eq(demand.action, DPF_ACTION_RUN);
}

#endif
