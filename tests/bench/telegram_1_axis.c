/* All that firmware calls for a telegram 1 axis. Linked from this function, the image is what it pays. */
#include <driveprofile/axis.h>
#include <driveprofile/profidrive.h>

void telegram_1_axis(dpf_axis *axis, dpf_profidrive_device *drive, const dpf_hal *hal, dpf_octet *octets)
{
    (void)dpf_profidrive_init(drive, NULL);
    (void)dpf_axis_init(axis, &drive->base, hal, NULL);
    (void)dpf_axis_cycle(axis, octets, 4, &octets[4], 4, 1000);
}
