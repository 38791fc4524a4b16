/* Bare-metal firmware: a PROFIdrive axis whose cycle runs in the 1 ms timer interrupt. The main loop stands in for the
 * bus stack, and at last falls silent. `make targets` runs it in QEMU. */
#include <driveprofile/axis.h>
#include <driveprofile/octets.h>
#include <driveprofile/profidrive.h>
#include <driveprofile/ramp.h>
#include <stdio.h>

#include "cortex_m.h"

#define CYCLE_US 1000U

static dpf_profidrive_device drive;
static dpf_axis axis;
static dpf_ramp ramp;
static int32_t speed; /* A real drive measures this. */

/* The mailbox between the stack and the interrupt. A 32-bit word passes in one piece, so it needs no lock. */
static volatile uint32_t received;
static volatile bool fresh;
static volatile uint32_t answered;
static volatile uint32_t ticks;

static void read_feedback(void *context, dpf_feedback *feedback)
{
    (void)context;
    feedback->speed = speed;
    feedback->standstill = speed == 0;
    feedback->powered = true;
    feedback->enabled = true;
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    static const dpf_ramp_times times = {.up_us = 100000, .down_us = 100000, .quick_stop_us = 20000};
    const int32_t setpoint = dpf_ramp_step(&ramp, &times, demand, speed, CYCLE_US);
    (void)context;
    speed = (demand->action == DPF_ACTION_COAST) ? 0 : setpoint;
}

void systick_handler(void)
{
    dpf_octet telegram[4];
    dpf_octet reply[4];

    dpf_put_be32(telegram, received);
    if (dpf_axis_cycle(&axis, fresh ? telegram : NULL, 4, reply, 4, CYCLE_US) == DPF_OK) {
        answered = dpf_get_be32(reply);
    }
    fresh = false;
    ticks++;
}

/* Sends a telegram in each of 200 cycles, or none if it is 0, and tells whether the drive ends in this state and speed.
 */
static bool expect(uint32_t telegram, dpf_profidrive_state state, uint16_t actual)
{
    for (const uint32_t start = ticks; (ticks - start) < 200U;) {
        received = telegram;
        fresh = telegram != 0U;
    }
    const uint32_t reply = answered;
    const dpf_profidrive_state reached = dpf_profidrive_state_of((uint16_t)(reply >> 16U));
    printf("%08lX -> %08lX %s\n", (unsigned long)telegram, (unsigned long)reply, dpf_profidrive_state_name(reached));
    return (reached == state) && ((uint16_t)reply == actual);
}

int main(void)
{
    static const dpf_hal hal = {NULL, read_feedback, apply_demand};

    if (dpf_profidrive_init(&drive, NULL) != DPF_OK || dpf_axis_init(&axis, &drive.base, &hal, NULL) != DPF_OK) {
        return 1;
    }
    SYSTICK->reload = ((CLOCK_HZ / 1000000U) * CYCLE_US) - 1U;
    SYSTICK->control = SYSTICK_RUN | SYSTICK_INTERRUPT;
    return (expect(0x047E0000, DPF_PROFIDRIVE_READY, 0) && expect(0x047F2000, DPF_PROFIDRIVE_OPERATION, 0x2000) &&
            expect(0, DPF_PROFIDRIVE_FAULT, 0))
               ? 0
               : 1;
}
