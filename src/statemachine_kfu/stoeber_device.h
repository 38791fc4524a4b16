/* What the files of the STÖBER device share. */
#ifndef DRIVEPROFILE_STATEMACHINE_KFU_STOEBER_DEVICE_H
#define DRIVEPROFILE_STATEMACHINE_KFU_STOEBER_DEVICE_H

#include <driveprofile/stoeber.h>

#define STOEBER_A(line)     DPF_STOEBER_NUMBER('A', line)
#define STOEBER_DUMMY_OCTET STOEBER_A(101)
#define STOEBER_CONTROL     STOEBER_A(180)
#define STOEBER_SETPOINT    DPF_STOEBER_NUMBER('D', 230)
#define STOEBER_SPEED       DPF_STOEBER_NUMBER('E', 100)
#define STOEBER_STATUS      DPF_STOEBER_NUMBER('E', 200)
#define STOEBER_CONTROL_402 0x6040U
#define STOEBER_STATUS_402  0x6041U

extern const dpf_parameter_table dpf_stoeber_table;

/* Adds the entry's octets to `length`. An empty entry has none, and gives a NULL row. */
dpf_access dpf_stoeber_resolve(const dpf_parameters *parameters, dpf_direction direction, uint32_t entry,
                               dpf_parameter_ref *ref, size_t *length);

/* Resolves a direction's entries, which have been checked, and lists those that carry a value. */
void dpf_stoeber_map(dpf_stoeber_device *self, dpf_direction direction);

/* Writes the mapped set-points. */
void dpf_stoeber_receive(dpf_stoeber_device *self, const dpf_octet *received);

/* Forgets the device's set-points, and writes 0 to the firmware's mapped ones. */
void dpf_stoeber_zero_setpoints(dpf_stoeber_device *self);

void dpf_stoeber_reply(dpf_stoeber_device *self, dpf_octet *reply);

/* Zeros that no controller sent: they stop the drive, but are no step of a start sequence. */
static inline void dpf_stoeber_forget_setpoints(dpf_stoeber_device *self)
{
    self->control = 0U;
    self->control_402 = 0U;
    self->setpoint = 0;
    self->commanded = false;
    self->locked = true;
}

/* Whether the layout of the telegram may change. */
static inline bool dpf_stoeber_switched_off(const dpf_stoeber_device *self)
{
    return (self->power.machine.state < DPF_CIA402_SWITCHED_ON) || (self->power.machine.state == DPF_CIA402_FAULT);
}

/* The next telegram may come before the next step, with other data where the control word now is. */
static inline void dpf_stoeber_forget_layout(dpf_stoeber_device *self)
{
    dpf_stoeber_forget_setpoints(self);
    if (self->power.machine.state == DPF_CIA402_READY_TO_SWITCH_ON) {
        self->power.machine.state = DPF_CIA402_SWITCH_ON_DISABLED;
    }
}

/* Turns A180 into a CiA 402 control word, and sets the quick-stop code in `options`. */
uint16_t dpf_stoeber_translate(dpf_stoeber_device *self, const dpf_feedback *feedback);

/* E200. */
uint16_t dpf_stoeber_status(const dpf_stoeber_device *self, const dpf_cycle *cycle);

#endif
