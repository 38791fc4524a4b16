/* Drive firmware: a PROFIdrive axis on two callbacks. A script stands in for the bus stack. */
#include <driveprofile/axis.h>
#include <driveprofile/profidrive.h>
#include <stdio.h>

static void read_feedback(void *speed, dpf_feedback *feedback)
{
    feedback->speed = *(const int32_t *)speed;
    feedback->standstill = feedback->speed == 0;
    feedback->powered = true; /* The DC link is charged. */
    feedback->enabled = true; /* STO is released. */
}

/* A real drive switches its power stage off on DPF_ACTION_COAST, and otherwise follows the ramps of ramp.h. */
static void apply_demand(void *speed, const dpf_demand *demand)
{
    *(int32_t *)speed = (demand->action == DPF_ACTION_RUN) ? demand->speed : 0;
}

int main(void)
{
    static const dpf_octet script[][4] = {{0x04, 0x7E, 0, 0}, {0x04, 0x7F, 0x20, 0}}; /* Get ready; run at 50 %. */
    int32_t speed = 0;
    const dpf_hal hal = {&speed, read_feedback, apply_demand};
    dpf_profidrive_device drive;
    dpf_axis axis;
    dpf_octet reply[4];

    if (dpf_profidrive_init(&drive, NULL) != DPF_OK || dpf_axis_init(&axis, &drive.base, &hal, NULL) != DPF_OK) {
        return 1;
    }
    for (size_t ms = 0; ms < 20; ms++) { /* In every cycle, with NULL if no telegram came. */
        (void)dpf_axis_cycle(&axis, script[ms / 10], 4, reply, sizeof reply, 1000);
    }
    printf("%s at %d %%\n", dpf_profidrive_state_name(drive.machine.state), (int)(speed / DPF_SPEED_PERCENT(1)));
    return 0;
}
