/* The controller takes a virtual PROFIdrive drive through a start, a quick stop, a fault and a reset. */
#include <driveprofile/profidrive.h>
#include <driveprofile/scale.h>
#include <stdio.h>

#include "virtual_drive.h"

#define CYCLE_US    1000U
#define OVERCURRENT 0x2310U

typedef struct {
    const char *title;
    dpf_goal goal;
    uint16_t fault;
    uint32_t duration_ms;
    dpf_progress expected;
} scene;

typedef struct {
    virtual_drive drive;
    dpf_controller controller;
    dpf_controller_outputs out;
    uint32_t time_ms;
    uint16_t status;
} plant;

static void print_row(const plant *self)
{
    printf("%8lu   0x%04X   0x%04X  %4ld %%   %s%s\n", (unsigned long)self->time_ms, self->out.control, self->status,
           (long)dpf_n4_to(self->drive.motor.speed, 100), dpf_profidrive_state_name(self->drive.device.machine.state),
           ((self->status & DPF_ZSW1_AT_SETPOINT) != 0U) ? ", at set-point" : "");
}

static bool play(plant *self, const scene *now)
{
    const dpf_request request = {.goal = now->goal, .speed = DPF_SPEED_PERCENT(80)};

    printf("\n%s\n", now->title);
    self->drive.motor.fault = now->fault;
    for (uint32_t ms = 0; ms < now->duration_ms; ms++, self->time_ms++) {
        const uint16_t control = self->out.control;
        const uint16_t status = self->status;

        dpf_controller_step(&self->controller, &request, self->status, CYCLE_US, &self->out);
        self->status = virtual_drive_exchange(&self->drive, self->out.control, self->out.reference, CYCLE_US);
        if (self->out.control != control || self->status != status || ms + 1U == now->duration_ms) {
            print_row(self);
        }
    }
    if (self->out.progress == DPF_FAILED) {
        printf("           The controller says: %s\n", dpf_reason_text(self->out.reason));
    }
    return self->out.progress == now->expected;
}

int main(void)
{
    static const scene scenes[] = {
        {"Run at 80 %", DPF_GOAL_RUN, 0U, 1000U, DPF_DONE},
        {"Quick stop", DPF_GOAL_QUICK_STOP, 0U, 300U, DPF_DONE},
        {"Run again", DPF_GOAL_RUN, 0U, 1000U, DPF_DONE},
        {"An overcurrent trips the drive", DPF_GOAL_RUN, OVERCURRENT, 1000U, DPF_FAILED},
        {"The cause goes, and nothing restarts", DPF_GOAL_RUN, 0U, 2500U, DPF_FAILED},
        {"Reset", DPF_GOAL_RESET, 0U, 100U, DPF_DONE},
        {"Run again", DPF_GOAL_RUN, 0U, 1000U, DPF_DONE},
        {"Ramp stop", DPF_GOAL_RAMP_STOP, 0U, 1000U, DPF_DONE},
    };
    static plant self;

    if (virtual_drive_init(&self.drive) != DPF_OK ||
        dpf_controller_init(&self.controller, &dpf_profidrive_rules, NULL) != DPF_OK) {
        return 1;
    }
    puts("A controller and a virtual drive on PROFIdrive telegram 1\n\n      ms  control   status   speed   state");
    for (size_t i = 0; i < sizeof scenes / sizeof scenes[0]; i++) {
        if (!play(&self, &scenes[i])) {
            puts("The drive did not do that.");
            return 1;
        }
    }
    return 0;
}
