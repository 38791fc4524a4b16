#include "virtual_drive.h"

#include <driveprofile/octets.h>

dpf_result virtual_drive_init(virtual_drive *drive)
{
    virtual_motor_init(&drive->motor);
    const dpf_result result = dpf_profidrive_init(&drive->device, NULL);
    return (result == DPF_OK) ? dpf_axis_init(&drive->axis, &drive->device.base, &drive->motor.hal, NULL) : result;
}

uint16_t virtual_drive_exchange(virtual_drive *drive, uint16_t control, int16_t reference, uint32_t elapsed_us)
{
    dpf_octet telegram[4];
    dpf_octet reply[4];

    dpf_put_be16(&telegram[0], control);
    dpf_put_be16(&telegram[2], (uint16_t)reference);
    const dpf_result result = dpf_axis_cycle(&drive->axis, telegram, 4, reply, 4, elapsed_us);
    virtual_motor_advance(&drive->motor, elapsed_us);
    return (result == DPF_OK) ? dpf_get_be16(reply) : 0U;
}
