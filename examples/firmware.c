/* Drive firmware: a PROFIdrive axis on two callbacks. A script stands in for the bus stack. */
#include <driveprofile/axis.h>
#include <driveprofile/octets.h>
#include <driveprofile/profidrive.h>
#include <driveprofile/ramp.h>
#include <driveprofile/scale.h>
#include <stdio.h>

#define CYCLE_US    1000U
#define NOMINAL_RPM 1500

typedef struct {
    dpf_ramp ramp;
    int32_t speed; /* A real drive measures this. */
} inverter;

static void read_feedback(void *context, dpf_feedback *feedback)
{
    const inverter *const self = context;
    feedback->speed = self->speed;
    feedback->standstill = self->speed == 0;
    feedback->powered = true; /* The DC link is charged. */
    feedback->enabled = true; /* STO is released. */
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    static const dpf_ramp_times times = {.up_us = 1000000U, .down_us = 1000000U, .quick_stop_us = 200000U};
    inverter *const self = context;
    const int32_t setpoint = dpf_ramp_step(&self->ramp, &times, demand, self->speed, CYCLE_US);
    /* A real drive switches its gate drivers off on DPF_ACTION_COAST, and else feeds its speed controller. */
    self->speed = (demand->action == DPF_ACTION_COAST) ? 0 : setpoint;
}

int main(void)
{
    static const dpf_octet script[][4] = {{0x04, 0x7E, 0, 0}, {0x04, 0x7F, 0x20, 0}, {0x04, 0x7E, 0x20, 0}};
    static inverter motor;
    static const dpf_hal hal = {&motor, read_feedback, apply_demand};
    dpf_profidrive_device drive;
    dpf_axis axis;
    dpf_octet reply[4];

    if (dpf_profidrive_init(&drive, NULL) != DPF_OK || dpf_axis_init(&axis, &drive.base, &hal, NULL) != DPF_OK) {
        return 1;
    }
    for (size_t line = 0; line < 3; line++) {
        for (int32_t ms = 0; ms < 1000; ms++) {
            if (dpf_axis_cycle(&axis, script[line], 4, reply, sizeof reply, CYCLE_US) != DPF_OK) {
                return 1;
            }
        }
        printf("0x%04X -> 0x%04X  %4ld rpm  %s\n", dpf_get_be16(script[line]), dpf_get_be16(reply),
               (long)dpf_n4_to(motor.speed, NOMINAL_RPM), dpf_profidrive_state_name(drive.machine.state));
    }
    return 0;
}
