/* A PROFIdrive or ABB Drives device on an axis, with a feedback that the test sets by hand. A rig must not be copied.
 */
#ifndef TESTS_REFERENCE_PROFIDRIVE_RIG_H
#define TESTS_REFERENCE_PROFIDRIVE_RIG_H

#include <driveprofile/abbdrives.h>
#include <driveprofile/axis.h>

#define RIG_HALF_SPEED 0x20000000
#define RIG_FULL_SPEED 0x40000000

typedef struct {
    dpf_profidrive_device profidrive;
    dpf_abb_device abb;
    dpf_device *device;
    dpf_axis axis;
    dpf_hal hal;
    dpf_feedback feedback;
    dpf_demand demand;
    uint16_t setpoints[DPF_PZD_MAX_WORDS]; /* PZD1 is at index 0. */
    uint16_t actuals[DPF_PZD_MAX_WORDS];
} drive_rig;

/* Both give a healthy drive at rest. */
void rig_profidrive(drive_rig *rig, const dpf_profidrive_config *config);
void rig_abb(drive_rig *rig, const dpf_abb_config *config);

void rig_turn(drive_rig *rig, int32_t speed);

/* One cycle of 1 ms with a telegram. Returns the status word. */
uint16_t rig_send(drive_rig *rig, uint16_t control);

/* Three such cycles: enough for the longest chain of transitions that one word causes. */
uint16_t rig_hold(drive_rig *rig, uint16_t control);

/* One cycle without a telegram. */
uint16_t rig_wait(drive_rig *rig, uint32_t elapsed_us);

/* 0x047E and 0x047F, with this in PZD2. */
void rig_start(drive_rig *rig, uint16_t reference);

#endif
