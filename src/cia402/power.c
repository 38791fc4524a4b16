/* The state machine with its option codes: which stop is made, and when it has ended. */
#include "cia402/power.h"

#include "core/arithmetic.h"
#include "core/blank.h"
#include "core/stop.h"

#define BUS_LOSS_NOTHING         0
#define BUS_LOSS_DISABLE_VOLTAGE 2
#define BUS_LOSS_QUICK_STOP      3
#define FIRST_STAYING_CODE       5
#define LAST_QUICK_STOP_CODE     8

const dpf_cia402_options dpf_cia402_options_default = {
    .quick_stop = 2, .shutdown = 0, .disable_operation = 1, .halt = 1, .fault = 2, .bus_loss = 1};

dpf_action dpf_cia402_option_action(int16_t code, int16_t highest)
{
    static const uint_least8_t actions[] = {DPF_ACTION_RAMP_STOP, DPF_ACTION_QUICK_STOP, DPF_ACTION_LIMIT_STOP,
                                            DPF_ACTION_LIMIT_STOP};
    return ((code >= 1) && (code <= highest)) ? (dpf_action)actions[((uint16_t)code - 1U) & 3U] : DPF_ACTION_COAST;
}

/* dpf_action lists the ways to brake from soft to hard, after DPF_ACTION_RUN; coasting beats them all. */
static dpf_action harder_action(dpf_action a, dpf_action b)
{
    if ((a == DPF_ACTION_COAST) || (b == DPF_ACTION_COAST)) {
        return DPF_ACTION_COAST;
    }
    return (a > b) ? a : b;
}

/* The stop that does not come from the control word or a fault, or DPF_ACTION_RUN. */
static dpf_action imposed_action(const dpf_cia402_power *power, const dpf_cia402_options *options, int16_t bus_loss,
                                 const dpf_feedback *feedback)
{
    const bool interlock_trips = feedback->interlocked && (power->machine.state == DPF_CIA402_OPERATION_ENABLED) &&
                                 (power->action == DPF_ACTION_RUN);

    if (!feedback->powered || !feedback->enabled || feedback->local || interlock_trips ||
        (bus_loss == BUS_LOSS_DISABLE_VOLTAGE)) {
        return DPF_ACTION_COAST;
    }
    const dpf_action action = (feedback->stop == DPF_STOP_NONE) ? DPF_ACTION_RUN : dpf_stop_action(feedback->stop);
    return (bus_loss == BUS_LOSS_QUICK_STOP)
               ? harder_action(action, dpf_cia402_option_action(options->quick_stop, LAST_QUICK_STOP_CODE))
               : action;
}

/* The stop that the control word asks for, or DPF_ACTION_RUN. */
static dpf_action asked_action(const dpf_cia402_power *power, const dpf_cia402_options *options, uint16_t control)
{
    const bool operating = power->machine.state == DPF_CIA402_OPERATION_ENABLED;

    switch (dpf_cia402_command_of(control)) {
    case DPF_CIA402_COMMAND_QUICK_STOP:
        return dpf_cia402_option_action(options->quick_stop, LAST_QUICK_STOP_CODE);
    case DPF_CIA402_COMMAND_SHUTDOWN:
        return operating ? dpf_cia402_option_action(options->shutdown, 1) : DPF_ACTION_RUN;
    case DPF_CIA402_COMMAND_SWITCH_ON:
        return operating ? dpf_cia402_option_action(options->disable_operation, 1) : DPF_ACTION_RUN;
    case DPF_CIA402_COMMAND_ENABLE_OPERATION:
        return DPF_ACTION_RUN;
    default:
        return DPF_ACTION_COAST;
    }
}

static dpf_action fault_action(const dpf_cia402_options *options, const dpf_feedback *feedback)
{
    return (feedback->fault_stop != DPF_STOP_NONE) ? dpf_stop_action(feedback->fault_stop)
                                                   : dpf_cia402_option_action(options->fault, 4);
}

/* The control word as the machine should see it. */
static uint16_t overruled(const dpf_cia402_power *power, uint16_t control, dpf_action imposed,
                          const dpf_feedback *feedback)
{
    uint16_t word = control;

    if (imposed == DPF_ACTION_COAST) {
        word = dpf_without(word, DPF_CIA402_CW_ENABLE_VOLTAGE);
    } else if (imposed != DPF_ACTION_RUN) {
        word = dpf_without(word, DPF_CIA402_CW_NO_QUICK_STOP);
    } else if ((power->machine.state == DPF_CIA402_OPERATION_ENABLED) && (power->action != DPF_ACTION_RUN) &&
               (feedback->interlocked || dpf_any(control, DPF_CIA402_CW_FAULT_RESET))) {
        /* Taking back the ramp of transition 5 or 8 is a start, which these two forbid. */
        word = dpf_without(word, DPF_CIA402_CW_ENABLE_OPERATION);
    } else {
        /* The word stands. */
    }
    return word;
}

uint16_t dpf_cia402_power_step(dpf_cia402_power *power, const dpf_cia402_options *options, uint16_t control,
                               const dpf_feedback *feedback, dpf_demand *demand)
{
    dpf_cia402_machine *const machine = &power->machine;
    const dpf_cia402_state before = machine->state;
    const int16_t bus_loss =
        (int16_t)((feedback->bus_lost && !feedback->bus_loss_handled) ? options->bus_loss : BUS_LOSS_NOTHING);
    const bool bus_trips =
        (bus_loss != BUS_LOSS_NOTHING) && (bus_loss != BUS_LOSS_DISABLE_VOLTAGE) && (bus_loss != BUS_LOSS_QUICK_STOP);
    const uint16_t fault = (feedback->fault != 0U) ? feedback->fault : dpf_bits_if(bus_trips, DPF_FAULT_BUS_LOST);
    const dpf_action imposed = imposed_action(power, options, bus_loss, feedback);
    const uint16_t word = overruled(power, control, imposed, feedback);

    /* A quick stop that only the drive wants is made the drive's way, not by 605Ah. */
    dpf_action action =
        harder_action(imposed, asked_action(power, options, (imposed == DPF_ACTION_RUN) ? word : control));
    if (fault != 0U) {
        action = harder_action(action, fault_action(options, feedback));
    }
    if (before != DPF_CIA402_OPERATION_ENABLED) {
        action = harder_action(action, power->action);
    }
    /* A quick stop can lose the right to stay, and with it transition 16, but never gain it. */
    power->staying = (power->staying || (before == DPF_CIA402_OPERATION_ENABLED)) &&
                     (options->quick_stop >= FIRST_STAYING_CODE) && (options->quick_stop <= LAST_QUICK_STOP_CODE) &&
                     (imposed == DPF_ACTION_RUN) && (action != DPF_ACTION_COAST);

    /* Fail-safe values make no edge, neither by themselves nor with the first word after them. */
    if (feedback->bus_lost || feedback->local) {
        machine->reset_armed = 0U;
    }
    const bool acknowledge = feedback->acknowledge || dpf_any(control, machine->reset_armed);
    const bool braking = (action != DPF_ACTION_COAST) && (action != DPF_ACTION_RUN) && !feedback->standstill;
    const uint16_t conditions = dpf_bits_if(fault != 0U, DPF_CIA402_IF_FAULT) |
                                dpf_bits_if(braking, DPF_CIA402_IF_BRAKING) |
                                dpf_bits_if(power->staying, DPF_CIA402_IF_STAYING) |
                                dpf_bits_if(feedback->interlocked, DPF_CIA402_IF_NO_ENABLE) |
                                dpf_bits_if(!feedback->powered, DPF_CIA402_IF_STARTING_UP) |
                                dpf_bits_if(acknowledge, DPF_CIA402_IF_ACKNOWLEDGE);
    const uint16_t state_bits = dpf_cia402_machine_step(machine, word, conditions);
    const dpf_cia402_state state = machine->state;
    if (feedback->bus_lost) {
        machine->reset_armed = 0U;
    }

    if ((state < DPF_CIA402_OPERATION_ENABLED) || (state == DPF_CIA402_FAULT)) {
        action = DPF_ACTION_COAST;
    } else if ((state == DPF_CIA402_OPERATION_ENABLED) && (before != state)) {
        action = DPF_ACTION_RUN;
    } else {
        /* The stop stands. */
    }
    power->action = action;
    if (state < DPF_CIA402_FAULT_REACTION_ACTIVE) {
        power->fault = 0U;
    } else if (power->fault == 0U) {
        power->fault = fault;
    } else {
        /* The first fault stays latched. */
    }
    *demand = dpf_blank_demand;
    demand->action = action;
    demand->fault = power->fault;
    demand->vendor_bits = control & DPF_CIA402_CW_VENDOR_BITS;
    demand->switched_on = (action != DPF_ACTION_COAST) || (state == DPF_CIA402_SWITCHED_ON);
    demand->acknowledge = acknowledge;
    return (uint16_t)(state_bits | dpf_bits_if(feedback->powered, DPF_CIA402_SW_VOLTAGE_ENABLED) |
                      dpf_bits_if((feedback->warning != 0U) || feedback->bus_lost, DPF_CIA402_SW_WARNING) |
                      dpf_bits_if(!feedback->local, DPF_CIA402_SW_REMOTE) |
                      (feedback->vendor_bits & DPF_CIA402_SW_VENDOR_BITS));
}
