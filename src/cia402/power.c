/* The state machine with its option codes: which stop is made, and when it has ended. */
#include <driveprofile/cia402.h>

#include "core/arithmetic.h"
#include "core/blank.h"
#include "core/stop.h"

#define BUS_LOSS_NOTHING         0
#define BUS_LOSS_DISABLE_VOLTAGE 2
#define BUS_LOSS_QUICK_STOP      3
#define FIRST_STAYING_CODE       5
#define LAST_QUICK_STOP_CODE     8
#define RUN_BITS                 0x000FU
#define OPERATION_ENABLED_BITS   0x0027U

/* What the drive and the bus have to say, whatever the command. */
typedef struct {
    dpf_action imposed;  /* The stop that does not come from the control word or a fault, or DPF_ACTION_RUN. */
    uint16_t fault;      /* The code of a present cause, or 0. */
    uint16_t conditions; /* For the machine. */
    uint16_t status;     /* The status word, without the state. */
} situation;

const dpf_cia402_options dpf_cia402_options_default = {
    .quick_stop = 2, .shutdown = 0, .disable_operation = 1, .halt = 1, .fault = 2, .bus_loss = 1};

/* The way to stop that an option code names. A code outside 1 to `highest` (at most 8) coasts. */
static dpf_action option_action(int32_t code, int32_t highest)
{
    static const uint_least8_t actions[] = {DPF_ACTION_RAMP_STOP, DPF_ACTION_QUICK_STOP, DPF_ACTION_LIMIT_STOP,
                                            DPF_ACTION_LIMIT_STOP};
    return ((code >= 1) && (code <= highest)) ? (dpf_action)actions[((uint16_t)code - 1U) & 3U] : DPF_ACTION_COAST;
}

/* dpf_action lists the ways to brake from soft to hard, after DPF_ACTION_RUN. Coasting, 0, wraps to beat them all. */
static dpf_action harder_action(dpf_action a, dpf_action b)
{
    return (((uint32_t)a - 1U) > ((uint32_t)b - 1U)) ? a : b;
}

static void react_to_bus_loss(const dpf_cia402_options *options, situation *now)
{
    if (options->bus_loss == BUS_LOSS_DISABLE_VOLTAGE) {
        now->imposed = DPF_ACTION_COAST;
    } else if (options->bus_loss == BUS_LOSS_QUICK_STOP) {
        now->imposed = harder_action(now->imposed, option_action(options->quick_stop, LAST_QUICK_STOP_CODE));
    } else if ((options->bus_loss != BUS_LOSS_NOTHING) && (now->fault == 0U)) {
        now->fault = DPF_FAULT_BUS_LOST;
    } else {
        /* No reaction, or the drive's own fault comes first. */
    }
}

static void survey(dpf_cia402_power *power, const dpf_cia402_options *options, const dpf_feedback *feedback,
                   situation *now)
{
    now->imposed = (feedback->stop == DPF_STOP_NONE) ? DPF_ACTION_RUN : dpf_stop_action(feedback->stop);
    now->fault = feedback->fault;
    now->conditions = 0U;
    now->status = (feedback->vendor_bits & DPF_CIA402_SW_VENDOR_BITS) | DPF_CIA402_SW_VOLTAGE_ENABLED |
                  DPF_CIA402_SW_REMOTE | dpf_bits_if(feedback->warning != 0U, DPF_CIA402_SW_WARNING);
    if (!feedback->enabled) {
        now->imposed = DPF_ACTION_COAST;
    }
    if (!feedback->powered) {
        now->imposed = DPF_ACTION_COAST;
        now->conditions = DPF_CIA402_IF_STARTING_UP;
        now->status = dpf_without(now->status, DPF_CIA402_SW_VOLTAGE_ENABLED);
    }
    if (feedback->local) {
        now->imposed = DPF_ACTION_COAST;
        now->status = dpf_without(now->status, DPF_CIA402_SW_REMOTE);
        power->machine.reset_armed = 0U;
    }
    if (feedback->interlocked) {
        now->conditions |= DPF_CIA402_IF_NO_ENABLE;
        if ((power->machine.state == DPF_CIA402_OPERATION_ENABLED) && (power->action == DPF_ACTION_RUN)) {
            now->imposed = DPF_ACTION_COAST;
        }
    }
    if (feedback->bus_lost) {
        now->status |= DPF_CIA402_SW_WARNING;
        /* Fail-safe values make no edge. */
        power->machine.reset_armed = 0U;
        if (!feedback->bus_loss_handled) {
            react_to_bus_loss(options, now);
        }
    }
}

/* The stop that the control word asks for, or DPF_ACTION_RUN. */
static dpf_action asked_action(const dpf_cia402_options *options, uint16_t control, bool operating)
{
    if (!dpf_any(control, DPF_CIA402_CW_ENABLE_VOLTAGE)) {
        return DPF_ACTION_COAST;
    }
    if (!dpf_any(control, DPF_CIA402_CW_NO_QUICK_STOP)) {
        return option_action(options->quick_stop, LAST_QUICK_STOP_CODE);
    }
    if (!operating || dpf_all(control, RUN_BITS)) {
        return DPF_ACTION_RUN;
    }
    return option_action(dpf_any(control, DPF_CIA402_CW_SWITCH_ON) ? options->disable_operation : options->shutdown, 1);
}

static dpf_action fault_action(const dpf_cia402_options *options, const dpf_feedback *feedback)
{
    return (feedback->fault_stop != DPF_STOP_NONE) ? dpf_stop_action(feedback->fault_stop)
                                                   : option_action(options->fault, 4);
}

/* Chooses the stop, and puts into `word` the command that the machine should see. */
static dpf_action choose_action(const dpf_cia402_power *power, const dpf_cia402_options *options,
                                const dpf_feedback *feedback, const situation *now, uint16_t *word)
{
    const bool operating = power->machine.state == DPF_CIA402_OPERATION_ENABLED;

    if (now->imposed == DPF_ACTION_COAST) {
        *word = dpf_without(*word, DPF_CIA402_CW_ENABLE_VOLTAGE);
        return DPF_ACTION_COAST;
    }
    if (operating && (power->action != DPF_ACTION_RUN) && (now->imposed == DPF_ACTION_RUN) &&
        (feedback->interlocked || dpf_any(*word, DPF_CIA402_CW_FAULT_RESET))) {
        /* Taking back the ramp of transition 5 or 8 is a start, which these two forbid. */
        *word = dpf_without(*word, DPF_CIA402_CW_ENABLE_OPERATION);
    }
    dpf_action action = asked_action(options, *word, operating);
    if (now->imposed != DPF_ACTION_RUN) {
        /* A quick stop that only the drive wants is made the drive's way, not by 605Ah. */
        *word = dpf_without(*word, DPF_CIA402_CW_NO_QUICK_STOP);
        action = harder_action(action, now->imposed);
    }
    if (now->fault != 0U) {
        action = harder_action(action, fault_action(options, feedback));
    }
    return operating ? action : harder_action(action, power->action);
}

/* Takes the transition, with its stop and its fault. Returns the state bits. */
static uint16_t advance(dpf_cia402_power *power, const dpf_cia402_options *options, uint16_t control,
                        const dpf_feedback *feedback, const situation *now)
{
    const bool operating = power->machine.state == DPF_CIA402_OPERATION_ENABLED;
    uint16_t word = control;
    uint16_t conditions = now->conditions;

    power->action = choose_action(power, options, feedback, now, &word);
    /* A quick stop can lose the right to stay, and with it transition 16, but never gain it. */
    power->staying = (options->quick_stop >= FIRST_STAYING_CODE) && (options->quick_stop <= LAST_QUICK_STOP_CODE) &&
                     (power->staying || operating) && (now->imposed == DPF_ACTION_RUN) &&
                     (power->action != DPF_ACTION_COAST);
    conditions |= dpf_bits_if(power->staying, DPF_CIA402_IF_STAYING);
    if ((power->action > DPF_ACTION_RUN) && !feedback->standstill) {
        conditions |= DPF_CIA402_IF_BRAKING;
    }
    if (now->fault != 0U) {
        conditions |= DPF_CIA402_IF_FAULT;
        /* The first fault stays latched. */
        power->fault = (power->fault != 0U) ? power->fault : now->fault;
    }
    const uint16_t state_bits = dpf_cia402_machine_step(&power->machine, word, conditions);
    const dpf_cia402_state state = power->machine.state;

    if (state < DPF_CIA402_FAULT_REACTION_ACTIVE) {
        power->fault = 0U;
    }
    if ((state < DPF_CIA402_OPERATION_ENABLED) || (state == DPF_CIA402_FAULT)) {
        power->action = DPF_ACTION_COAST;
    } else if ((state == DPF_CIA402_OPERATION_ENABLED) && !operating) {
        power->action = DPF_ACTION_RUN;
    } else {
        /* The stop stands. */
    }
    return state_bits;
}

/* Whether the drive runs, or now starts, with nothing in its way. That is most cycles. */
static bool runs_freely(dpf_cia402_state state, uint16_t control, const situation *now)
{
    return (now->fault == 0U) && (now->imposed == DPF_ACTION_RUN) &&
           ((control & (RUN_BITS | DPF_CIA402_CW_FAULT_RESET)) == RUN_BITS) && (now->conditions == 0U) &&
           (state >= DPF_CIA402_READY_TO_SWITCH_ON) && (state <= DPF_CIA402_OPERATION_ENABLED);
}

uint16_t dpf_cia402_power_step(dpf_cia402_power *power, const dpf_cia402_options *options, uint16_t control,
                               const dpf_feedback *feedback, dpf_demand *demand)
{
    dpf_cia402_machine *const machine = &power->machine;
    situation now;

    dpf_clear_demand(demand);
    demand->vendor_bits = control & DPF_CIA402_CW_VENDOR_BITS;
    survey(power, options, feedback, &now);
    if (feedback->acknowledge || dpf_any(control, machine->reset_armed)) {
        now.conditions |= DPF_CIA402_IF_ACKNOWLEDGE;
        demand->acknowledge = true;
    }
    if (runs_freely(machine->state, control, &now)) {
        machine->state = DPF_CIA402_OPERATION_ENABLED;
        machine->reset_armed = DPF_CIA402_CW_FAULT_RESET;
        power->action = DPF_ACTION_RUN;
        now.status |= OPERATION_ENABLED_BITS;
    } else {
        now.status |= advance(power, options, control, feedback, &now);
        demand->fault = power->fault;
    }
    if (feedback->bus_lost) {
        /* Nor does the first word after the fail-safe values make an edge. */
        machine->reset_armed = 0U;
    }
    demand->action = power->action;
    demand->switched_on = (power->action != DPF_ACTION_COAST) || (machine->state == DPF_CIA402_SWITCHED_ON);
    return now.status;
}
