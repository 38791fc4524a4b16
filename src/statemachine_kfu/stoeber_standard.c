/* The standard machine, as a translation to and from CiA 402's. */
#include "core/arithmetic.h"
#include "statemachine_kfu/stoeber_device.h"

#define WORD_DISABLE_VOLTAGE 0x00U
#define WORD_QUICK_STOP      0x02U
#define WORD_SHUTDOWN        0x06U
#define WORD_ENABLE          0x0FU
#define QUICK_STOP_AND_STAY  6
#define AXIS_SHIFT           3U

static bool has_torque(dpf_cia402_state state)
{
    return (state >= DPF_CIA402_OPERATION_ENABLED) && (state != DPF_CIA402_FAULT);
}

static bool axis_active(const dpf_stoeber_device *self)
{
    return self->dsp402 ||
           (!dpf_any(self->control, DPF_STOEBER_CW_AXIS_DISABLE) && ((self->axis >> AXIS_SHIFT) < self->axes));
}

static uint16_t word_with_torque(const dpf_stoeber_device *self, bool enable, bool standstill)
{
    if (dpf_any(self->control, DPF_STOEBER_CW_QUICK_STOP)) {
        return WORD_QUICK_STOP;
    }
    if (enable) {
        const bool unfinished =
            (self->power.machine.state == DPF_CIA402_QUICK_STOP_ACTIVE) && self->quick_stop_to_rest && !standstill;
        return unfinished ? WORD_QUICK_STOP : WORD_ENABLE;
    }
    if (self->quick_stop_on_disable) {
        return WORD_QUICK_STOP;
    }
    const bool to_ready = (self->power.machine.state == DPF_CIA402_OPERATION_ENABLED) && self->commanded &&
                          !self->locked && axis_active(self);
    return to_ready ? WORD_SHUTDOWN : WORD_DISABLE_VOLTAGE;
}

static uint16_t word_without_torque(const dpf_stoeber_device *self, bool enable)
{
    if (!self->commanded || self->locked || !axis_active(self)) {
        return WORD_DISABLE_VOLTAGE;
    }
    if (!enable) {
        return WORD_SHUTDOWN;
    }
    if (dpf_any(self->control, DPF_STOEBER_CW_QUICK_STOP)) {
        return WORD_QUICK_STOP;
    }
    return (self->autostart && (self->power.machine.state == DPF_CIA402_SWITCH_ON_DISABLED)) ? WORD_SHUTDOWN
                                                                                             : WORD_ENABLE;
}

static bool is_interrupted(const dpf_stoeber_device *self, const dpf_feedback *feedback)
{
    const dpf_cia402_state state = self->power.machine.state;

    if (feedback->bus_lost || feedback->local || (feedback->stop != DPF_STOP_NONE)) {
        return true;
    }
    return !self->autostart &&
           (!feedback->enabled || !feedback->powered || (state == DPF_CIA402_NOT_READY_TO_SWITCH_ON) ||
            (state >= DPF_CIA402_FAULT_REACTION_ACTIVE));
}

uint16_t dpf_stoeber_translate(dpf_stoeber_device *self, const dpf_feedback *feedback)
{
    const bool torque = has_torque(self->power.machine.state);
    const bool asked = dpf_any(self->control, DPF_STOEBER_CW_ENABLE);

    if (!torque) {
        self->axis = (uint16_t)self->control & DPF_STOEBER_CW_AXIS;
    }
    /* Neither autostart nor the terminal opens this lock: only the controller's own bit 0. */
    if (is_interrupted(self, feedback)) {
        self->locked = true;
    } else if (self->commanded && !asked) {
        self->locked = false;
    } else {
        /* It stays as it is. */
    }
    const bool enable = asked && !feedback->interlocked && axis_active(self);
    self->options.quick_stop = dpf_cia402_options_default.quick_stop;
    if (enable && !self->locked) {
        self->options.quick_stop = QUICK_STOP_AND_STAY;
    }
    const uint16_t word =
        torque ? word_with_torque(self, enable, feedback->standstill) : word_without_torque(self, enable);
    return word | dpf_bits_if(dpf_any(self->control, DPF_STOEBER_CW_FAULT_RESET), DPF_CIA402_CW_FAULT_RESET);
}

uint16_t dpf_stoeber_status(const dpf_stoeber_device *self, const dpf_cycle *cycle)
{
    const dpf_cia402_state state = self->power.machine.state;
    const dpf_action action = cycle->demand.action;
    const bool stopping = (state > DPF_CIA402_OPERATION_ENABLED) && (action != DPF_ACTION_COAST);

    return dpf_bits_if(state == DPF_CIA402_OPERATION_ENABLED, DPF_STOEBER_SW_ENABLED) |
           dpf_bits_if(state >= DPF_CIA402_FAULT_REACTION_ACTIVE, DPF_STOEBER_SW_FAULT) |
           dpf_bits_if(stopping, DPF_STOEBER_SW_QUICK_STOP) | self->axis |
           dpf_bits_if(axis_active(self), DPF_STOEBER_SW_AXIS_ACTIVE) |
           dpf_bits_if(cycle->feedback.local, DPF_STOEBER_SW_LOCAL) |
           dpf_bits_if(!self->dsp402, (uint16_t)self->control & DPF_STOEBER_SW_TOGGLE);
}
