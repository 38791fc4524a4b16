/* A user's program, in C or C++: it starts a drive, and exits with 0 if that runs at 50 %. */
#ifdef AMALGAMATED
#include "driveprofile.h"
#else
#include <driveprofile/axis.h>
#include <driveprofile/profidrive.h>
#endif

#if DPF_VERSION < DPF_VERSION_OF(0, 1, 0)
#error "too old"
#endif

static void read_feedback(void *context, dpf_feedback *feedback)
{
    (void)context;
    feedback->powered = true;
    feedback->enabled = true;
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    *(dpf_demand *)context = *demand;
}

int main(void)
{
    static const dpf_octet telegrams[2][4] = {{0x04, 0x7E, 0, 0}, {0x04, 0x7F, 0x20, 0}};
    static dpf_demand demand;
    static dpf_profidrive_device drive;
    static dpf_axis axis;
    const dpf_hal hal = {&demand, read_feedback, apply_demand};

    if (dpf_profidrive_init(&drive, NULL) != DPF_OK || dpf_axis_init(&axis, &drive.base, &hal, NULL) != DPF_OK) {
        return 1;
    }
    for (int cycle = 0; cycle < 8; cycle++) {
        (void)dpf_axis_cycle(&axis, telegrams[cycle / 4], 4, NULL, 0, 1000);
    }
    return (demand.action == DPF_ACTION_RUN && demand.speed == DPF_SPEED_PERCENT(50)) ? 0 : 1;
}
