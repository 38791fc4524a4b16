#include "profidrive/machine.h"

#include "core/arithmetic.h"
#include "core/blank.h"
#include "core/stop.h"

/* The inputs of one transition. */
typedef struct {
    dpf_stop asked;   /* By the control word. */
    dpf_stop imposed; /* By the drive or the axis. */
    bool abb;
    bool in_control;
    bool enable;
    bool interlocked;
    bool standstill;
} conditions;

static dpf_profidrive_state next_unpowered(dpf_profidrive_state state, const conditions *now)
{
    const bool off1 = now->asked == DPF_STOP_RAMP;

    if ((now->imposed != DPF_STOP_NONE) || (now->asked >= DPF_STOP_QUICK)) {
        return DPF_PROFIDRIVE_INHIBITED;
    }
    switch (state) {
    case DPF_PROFIDRIVE_INHIBITED:
        if (!off1) {
            return state;
        }
        return now->abb ? DPF_PROFIDRIVE_NOT_READY : DPF_PROFIDRIVE_READY;
    case DPF_PROFIDRIVE_NOT_READY:
        return (off1 && now->in_control) ? DPF_PROFIDRIVE_READY : state;
    case DPF_PROFIDRIVE_READY:
        return (!off1 && now->in_control) ? DPF_PROFIDRIVE_SWITCHED_ON : state;
    case DPF_PROFIDRIVE_SWITCHED_ON:
        if (off1) {
            return DPF_PROFIDRIVE_READY;
        }
        return (now->in_control && now->enable && !now->interlocked) ? DPF_PROFIDRIVE_OPERATION : state;
    default:
        return DPF_PROFIDRIVE_INHIBITED;
    }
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

static dpf_profidrive_state next_powered(dpf_profidrive_machine *machine, const conditions *now)
{
    if ((now->imposed != DPF_STOP_NONE) || (now->asked >= DPF_STOP_QUICK)) {
        machine->stop_inhibits = true;
    }
    /* Only PROFIdrive's plain OFF1 can be taken back. */
    const dpf_stop kept = (machine->stop_inhibits || now->abb) ? machine->stop : DPF_STOP_NONE;
    machine->stop = dpf_harder_stop(kept, dpf_harder_stop(now->asked, now->imposed));

    if (machine->stop == DPF_STOP_NONE) {
        /* Only ABB's diagram lets a returning run enable restart the drive. */
        machine->stop_inhibits = now->interlocked && !now->abb;
        return (now->enable && !now->interlocked) ? DPF_PROFIDRIVE_OPERATION : after_power_off(machine);
    }
    if ((machine->stop == DPF_STOP_COAST) || (!now->enable && !now->abb) ||
        (now->standstill && (machine->state != DPF_PROFIDRIVE_OPERATION))) {
        return after_power_off(machine);
    }
    if (machine->fault != 0U) {
        return DPF_PROFIDRIVE_FAULT_REACTION;
    }
    return (machine->stop == DPF_STOP_QUICK) ? DPF_PROFIDRIVE_QUICK_STOP : DPF_PROFIDRIVE_RAMP_STOP;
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
    const conditions now = {
        .asked = dpf_stop_in(control),
        .imposed = dpf_imposed_stop(fault, feedback),
        .abb = diagram == DPF_DIAGRAM_ABB,
        .in_control = dpf_any(control, DPF_STW1_CONTROL_BY_PLC),
        .enable = dpf_any(control, DPF_STW1_ENABLE_OPERATION),
        .interlocked = feedback->interlocked,
        .standstill = feedback->standstill,
    };
    const bool acknowledge_bit = dpf_any(control, DPF_STW1_ACKNOWLEDGE);
    /* Fail-safe values make no edge, neither by themselves nor with the first word after them. */
    const bool edge = acknowledge_bit && machine->acknowledge_armed && !feedback->bus_lost;
    const bool acknowledge = feedback->acknowledge || (edge && !feedback->local);

    machine->acknowledge_armed = !acknowledge_bit && !feedback->bus_lost;
    if (machine->fault == 0U) {
        machine->fault = fault;
    }
    if (dpf_machine_is_powered(machine)) {
        machine->state = next_powered(machine, &now);
    } else if (machine->fault == 0U) {
        machine->state = next_unpowered(machine->state, &now);
    } else if (acknowledge && (fault == 0U)) {
        machine->fault = 0U;
        machine->state = DPF_PROFIDRIVE_INHIBITED;
    } else {
        machine->state = DPF_PROFIDRIVE_FAULT;
    }
    if (!dpf_machine_is_powered(machine)) {
        machine->stop = DPF_STOP_NONE;
        machine->stop_inhibits = false;
    }
    *demand = dpf_blank_demand;
    demand->action = action_of(machine, control);
    demand->fault = machine->fault;
    demand->switched_on = dpf_machine_is_powered(machine) || (machine->state == DPF_PROFIDRIVE_SWITCHED_ON);
    demand->acknowledge = acknowledge;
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
