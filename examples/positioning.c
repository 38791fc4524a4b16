/* A PLC program: home a CiA 402 axis on its limit switch, then make two moves. A virtual drive stands in for the bus.
 */
#include <driveprofile/cia402_controller.h>
#include <driveprofile/cia402_objects.h>
#include <driveprofile/octets.h>
#include <stdio.h>

#include "virtual_motor.h"

#define SCAN_US 1000U

static virtual_motor motor;
static dpf_cia402_device drive;
static dpf_axis axis;

/* What a PLC would write by SDO before it starts. */
static bool commission(void)
{
    static const uint32_t to_drive[] = {0x60400010, 0x60600008, 0x607A0020, 0x60810020};
    static const uint32_t from_drive[] = {0x60410010, 0x60610008, 0x60640020};

    virtual_motor_init(&motor);
    motor.track.negative_limit = (virtual_switch){true, INT32_MIN, -3000};
    if (dpf_cia402_init(&drive, NULL) != DPF_OK || dpf_cia402_map_canopen(&drive, DPF_SETPOINTS, to_drive, 4) != 0 ||
        dpf_cia402_map_canopen(&drive, DPF_ACTUALS, from_drive, 3) != 0) {
        return false;
    }
    drive.settings.homing_method = 17;
    return dpf_axis_init(&axis, &drive.base, &motor.hal, NULL) == DPF_OK;
}

static dpf_cia402_inputs exchange(const dpf_cia402_outputs *out)
{
    dpf_octet sent[11];
    dpf_octet reply[7];
    dpf_cia402_inputs in = {0};

    dpf_put_le16(&sent[0], out->control);
    sent[2] = (dpf_octet)out->mode;
    dpf_put_le32(&sent[3], (uint32_t)out->position);
    dpf_put_le32(&sent[7], out->profile_velocity);
    if (dpf_axis_cycle(&axis, sent, 11, reply, 7, SCAN_US) == DPF_OK) {
        in.status = dpf_get_le16(&reply[0]);
        in.mode = (int_least8_t)reply[2];
        in.position = dpf_signed32(dpf_get_le32(&reply[3]));
    }
    virtual_motor_advance(&motor, SCAN_US);
    return in;
}

int main(void)
{
    dpf_cia402_task tasks[] = {
        {.mode = DPF_CIA402_MODE_HM},
        {.mode = DPF_CIA402_MODE_PP, .target = 50000, .profile_velocity = 40000},
        {.mode = DPF_CIA402_MODE_PP, .target = -20000, .profile_velocity = 20000, .relative = true},
    };
    dpf_cia402_request request = {.goal = DPF_GOAL_RUN};
    dpf_cia402_controller controller;
    dpf_cia402_inputs in = {0};
    dpf_cia402_outputs out;
    bool good = true;

    if (!commission() || dpf_cia402_controller_init(&controller, NULL) != DPF_OK) {
        return 1;
    }
    for (size_t i = 0; good && i < 3; i++) {
        dpf_cia402_task *task = &tasks[i];

        good = dpf_cia402_controller_start(&controller, task) == DPF_OK;
        while (good && task->state < DPF_TASK_DONE) {
            dpf_cia402_controller_step(&controller, &request, &in, SCAN_US, &out);
            in = exchange(&out);
        }
        good = task->state == DPF_TASK_DONE;
        printf("%s at %ld: %s\n", dpf_cia402_mode_name(task->mode), (long)in.position,
               good ? "done" : dpf_reason_text(task->reason));
    }
    request.goal = DPF_GOAL_RAMP_STOP;
    do {
        dpf_cia402_controller_step(&controller, &request, &in, SCAN_US, &out);
        in = exchange(&out);
    } while (out.progress == DPF_BUSY);
    return (good && out.progress == DPF_DONE) ? 0 : 1;
}
