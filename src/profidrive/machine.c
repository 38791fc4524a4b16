#include "profidrive/machine.h"

#include "core/arithmetic.h"
#include "core/blank.h"
#include "core/stop.h"

static bool may_operate(uint16_t control, const dpf_feedback *feedback)
{
    return dpf_any(control, DPF_STW1_ENABLE_OPERATION) && !feedback->interlocked;
}

/* From S1 to S3, when nothing inhibits the drive. */
static dpf_profidrive_state next_unpowered(dpf_profidrive_state state, bool abb, uint16_t control,
                                           const dpf_feedback *feedback)
{
    const bool in_control = dpf_any(control, DPF_STW1_CONTROL_BY_PLC);

    if (!dpf_any(control, DPF_STW1_ON)) {
        const bool waits =
            (state == DPF_PROFIDRIVE_INHIBITED) ? abb : ((state == DPF_PROFIDRIVE_NOT_READY) && !in_control);
        return waits ? DPF_PROFIDRIVE_NOT_READY : DPF_PROFIDRIVE_READY;
    }
    if (in_control && (state == DPF_PROFIDRIVE_READY)) {
        return DPF_PROFIDRIVE_SWITCHED_ON;
    }
    if (in_control && (state == DPF_PROFIDRIVE_SWITCHED_ON) && may_operate(control, feedback)) {
        return DPF_PROFIDRIVE_OPERATION;
    }
    return state;
}

static dpf_profidrive_state after_power_off(const dpf_profidrive_machine *machine)
{
    if (machine->fault != 0U) {
        return DPF_PROFIDRIVE_FAULT;
    }
    if (machine->stop_inhibits) {
        return DPF_PROFIDRIVE_INHIBITED;
    }
    return (machine->stop == DPF_STOP_RAMP) ? DPF_PROFIDRIVE_READY : DPF_PROFIDRIVE_SWITCHED_ON;
}

static dpf_profidrive_state next_powered(dpf_profidrive_machine *machine, bool abb, dpf_stop stop, uint16_t control,
                                         const dpf_feedback *feedback)
{
    /* Only PROFIdrive's plain OFF1 can be taken back. */
    if ((stop > machine->stop) || !(machine->stop_inhibits || abb)) {
        machine->stop = stop;
    }
    if (machine->stop == DPF_STOP_NONE) {
        /* Only ABB's diagram lets a returning run enable restart the drive. */
        machine->stop_inhibits = feedback->interlocked && !abb;
        return may_operate(control, feedback) ? DPF_PROFIDRIVE_OPERATION : after_power_off(machine);
    }
    if ((machine->stop == DPF_STOP_COAST) || (!dpf_any(control, DPF_STW1_ENABLE_OPERATION) && !abb) ||
        (feedback->standstill && (machine->state != DPF_PROFIDRIVE_OPERATION))) {
        return after_power_off(machine);
    }
    if (machine->fault != 0U) {
        return DPF_PROFIDRIVE_FAULT_REACTION;
    }
    return (machine->stop == DPF_STOP_QUICK) ? DPF_PROFIDRIVE_QUICK_STOP : DPF_PROFIDRIVE_RAMP_STOP;
}

static bool take_acknowledge(dpf_profidrive_machine *machine, uint16_t control, const dpf_feedback *feedback)
{
    const bool was_armed = machine->acknowledge_armed;
    bool edge = false;

    /* Fail-safe values make no edge, neither by themselves nor with the first word after them. */
    machine->acknowledge_armed = false;
    if (feedback->bus_lost) {
        /* Disarmed. */
    } else if (dpf_any(control, DPF_STW1_ACKNOWLEDGE)) {
        edge = was_armed && !feedback->local;
    } else {
        machine->acknowledge_armed = true;
    }
    return edge || feedback->acknowledge;
}

static dpf_action action_of(const dpf_profidrive_machine *machine, uint16_t control)
{
    if (machine->state != DPF_PROFIDRIVE_OPERATION) {
        return dpf_stop_action(machine->stop);
    }
    if (!dpf_any(control, DPF_STW1_ENABLE_RAMP)) {
        return DPF_ACTION_LIMIT_STOP;
    }
    if (!dpf_any(control, DPF_STW1_UNFREEZE_RAMP)) {
        return DPF_ACTION_FREEZE;
    }
    return dpf_any(control, DPF_STW1_ENABLE_SETPOINT) ? DPF_ACTION_RUN : DPF_ACTION_RAMP_STOP;
}

void dpf_machine_step(dpf_profidrive_machine *machine, dpf_diagram diagram, uint16_t control, uint16_t fault,
                      const dpf_feedback *feedback, dpf_demand *demand)
{
    dpf_clear_demand(demand);
    demand->acknowledge = take_acknowledge(machine, control, feedback);

    const bool abb = diagram == DPF_DIAGRAM_ABB;
    const dpf_stop imposed = dpf_imposed_stop(fault, feedback);
    const dpf_stop stop = dpf_harder_stop(dpf_stop_in(control), imposed);

    if ((imposed != DPF_STOP_NONE) || (stop >= DPF_STOP_QUICK)) {
        machine->stop_inhibits = true;
    }
    if (machine->fault == 0U) {
        machine->fault = fault;
    }
    if (dpf_machine_is_powered(machine)) {
        machine->state = next_powered(machine, abb, stop, control, feedback);
    } else if (machine->fault != 0U) {
        machine->state = DPF_PROFIDRIVE_FAULT;
        if (demand->acknowledge && (fault == 0U)) {
            machine->fault = 0U;
            machine->state = DPF_PROFIDRIVE_INHIBITED;
        }
    } else if (machine->stop_inhibits || (machine->state > DPF_PROFIDRIVE_SWITCHED_ON)) {
        machine->state = DPF_PROFIDRIVE_INHIBITED;
    } else {
        machine->state = next_unpowered(machine->state, abb, control, feedback);
    }
    if (dpf_machine_is_powered(machine)) {
        demand->action = action_of(machine, control);
    } else {
        machine->stop = DPF_STOP_NONE;
        machine->stop_inhibits = false;
    }
    demand->fault = machine->fault;
    demand->switched_on = (machine->state >= DPF_PROFIDRIVE_SWITCHED_ON) && (machine->state < DPF_PROFIDRIVE_FAULT);
}

uint16_t dpf_machine_status(const dpf_profidrive_machine *machine, dpf_profidrive_stop_status stop_status,
                            uint16_t control, int32_t speed_limit, const dpf_feedback *feedback)
{
    /* Status bits 6 and 3 to 0. Columns follow dpf_profidrive_stop_status. */
    static const uint_least8_t state_bits[][3] = {
        [DPF_PROFIDRIVE_INHIBITED] = {0x40U, 0x40U, 0x40U},  [DPF_PROFIDRIVE_NOT_READY] = {0x00U, 0x00U, 0x00U},
        [DPF_PROFIDRIVE_READY] = {0x01U, 0x01U, 0x01U},      [DPF_PROFIDRIVE_SWITCHED_ON] = {0x03U, 0x03U, 0x03U},
        [DPF_PROFIDRIVE_OPERATION] = {0x07U, 0x07U, 0x07U},  [DPF_PROFIDRIVE_RAMP_STOP] = {0x03U, 0x07U, 0x05U},
        [DPF_PROFIDRIVE_QUICK_STOP] = {0x03U, 0x07U, 0x07U}, [DPF_PROFIDRIVE_FAULT_REACTION] = {0x0FU, 0x0FU, 0x0FU},
        [DPF_PROFIDRIVE_FAULT] = {0x08U, 0x08U, 0x08U},
    };
    const size_t column = ((uint32_t)stop_status <= (uint32_t)DPF_STOP_STATUS_ABB) ? (size_t)stop_status : 0U;
    const bool no_coast =
        dpf_any(control, DPF_STW1_NO_COAST_STOP) && feedback->enabled && (feedback->stop != DPF_STOP_COAST);
    const bool no_quick = dpf_any(control, DPF_STW1_NO_QUICK_STOP) && (feedback->stop != DPF_STOP_QUICK) &&
                          (machine->stop != DPF_STOP_QUICK);
    const uint32_t limit = dpf_or_default((uint32_t)speed_limit, (uint32_t)DPF_NOMINAL_SPEED);

    return (uint16_t)(state_bits[machine->state][column] | dpf_bits_if(no_coast, DPF_ZSW1_NO_COAST_STOP) |
                      dpf_bits_if(no_quick, DPF_ZSW1_NO_QUICK_STOP) |
                      dpf_bits_if((feedback->warning != 0U) || feedback->bus_lost, DPF_ZSW1_WARNING) |
                      dpf_bits_if(!feedback->local, DPF_ZSW1_REMOTE) |
                      dpf_bits_if(dpf_magnitude(feedback->speed) >= limit, DPF_ZSW1_ABOVE_LIMIT));
}
