#include "reference/cia402_model.h"

#define NR  DPF_CIA402_NOT_READY_TO_SWITCH_ON
#define SOD DPF_CIA402_SWITCH_ON_DISABLED
#define RDY DPF_CIA402_READY_TO_SWITCH_ON
#define ON  DPF_CIA402_SWITCHED_ON
#define OE  DPF_CIA402_OPERATION_ENABLED
#define QSA DPF_CIA402_QUICK_STOP_ACTIVE
#define FRA DPF_CIA402_FAULT_REACTION_ACTIVE
#define FLT DPF_CIA402_FAULT

/* Mask and value, from the manual's table of commands. Bit 7 is in the mask only for the steps toward operation. */
#define ANY_WORD          0x00U, 0x00U
#define DISABLE_VOLTAGE   0x02U, 0x00U
#define QUICK_STOP        0x06U, 0x02U
#define SHUTDOWN          0x07U, 0x06U
#define DISABLE_OPERATION 0x0FU, 0x07U
#define GET_READY         0x87U, 0x06U
#define SWITCH_ON         0x87U, 0x07U
#define ENABLE_OPERATION  0x8FU, 0x0FU

typedef struct {
    int number;
    dpf_cia402_state to;
    uint16_t mask;
    uint16_t value;
    uint16_t only_if;
    uint16_t unless;
} transition;

/* The arrows that leave each state. The first that applies is taken, and number 0 ends a list. */
static const transition arrows[8][5] = {
    [NR] = {{1, SOD, ANY_WORD, 0, DPF_CIA402_IF_STARTING_UP}},
    [SOD] = {{2, RDY, GET_READY, 0, 0}},
    [RDY] = {{7, SOD, DISABLE_VOLTAGE, 0, 0},
             {7, SOD, QUICK_STOP, 0, 0},
             {4, OE, ENABLE_OPERATION, 0, DPF_CIA402_IF_NO_ENABLE}, /* Footnote 2: 3 and 4 at once. */
             {3, ON, SWITCH_ON, 0, 0}},
    [ON] = {{10, SOD, DISABLE_VOLTAGE, 0, 0},
            {10, SOD, QUICK_STOP, 0, 0},
            {6, RDY, SHUTDOWN, 0, 0},
            {4, OE, ENABLE_OPERATION, 0, DPF_CIA402_IF_NO_ENABLE}},
    [OE] = {{9, SOD, DISABLE_VOLTAGE, 0, 0},
            {11, QSA, QUICK_STOP, 0, 0},
            {8, RDY, SHUTDOWN, 0, DPF_CIA402_IF_BRAKING},
            {5, ON, DISABLE_OPERATION, 0, DPF_CIA402_IF_BRAKING}},
    [QSA] = {{12, SOD, DISABLE_VOLTAGE, 0, 0},
             {12, SOD, ANY_WORD, 0, DPF_CIA402_IF_BRAKING | DPF_CIA402_IF_STAYING},
             {16, OE, ENABLE_OPERATION, DPF_CIA402_IF_STAYING, DPF_CIA402_IF_NO_ENABLE}},
    [FRA] = {{14, FLT, DISABLE_VOLTAGE, 0, 0}, {14, FLT, ANY_WORD, 0, DPF_CIA402_IF_BRAKING}},
    [FLT] = {{15, SOD, ANY_WORD, DPF_CIA402_IF_ACKNOWLEDGE, DPF_CIA402_IF_FAULT}},
};

static const uint16_t state_bits[8] = {
    [NR] = 0x00, [SOD] = 0x40, [RDY] = 0x21, [ON] = 0x23, [OE] = 0x27, [QSA] = 0x07, [FRA] = 0x0F, [FLT] = 0x08};

static bool is(uint16_t control, uint16_t mask, uint16_t value)
{
    return (control & mask) == value;
}

static bool reset_edge(const cia402_model *model, uint16_t control)
{
    return model->bit_7_was_low && is(control, 0x80U, 0x80U);
}

uint16_t cia402_model_diagram(cia402_model *model, uint16_t control, uint16_t conditions)
{
    if (reset_edge(model, control)) {
        conditions |= DPF_CIA402_IF_ACKNOWLEDGE;
    }
    model->bit_7_was_low = is(control, 0x80U, 0);
    if ((conditions & DPF_CIA402_IF_FAULT) != 0 && model->state != FRA && model->state != FLT) {
        model->state = FRA; /* 13 */
        return state_bits[FRA];
    }
    for (const transition *arrow = arrows[model->state]; arrow->number != 0; arrow++) {
        if (is(control, arrow->mask, arrow->value) && is(conditions, arrow->only_if | arrow->unless, arrow->only_if)) {
            model->state = arrow->to;
            break;
        }
    }
    return state_bits[model->state];
}

/* The way to stop that an option code names, where the object's codes end at `highest`. */
static dpf_action way_to_stop(int code, int highest)
{
    static const dpf_action ways[] = {DPF_ACTION_COAST,      DPF_ACTION_RAMP_STOP,  DPF_ACTION_QUICK_STOP,
                                      DPF_ACTION_LIMIT_STOP, DPF_ACTION_LIMIT_STOP, DPF_ACTION_RAMP_STOP,
                                      DPF_ACTION_QUICK_STOP, DPF_ACTION_LIMIT_STOP, DPF_ACTION_LIMIT_STOP};
    return (code >= 0 && code <= highest) ? ways[code] : DPF_ACTION_COAST;
}

static dpf_action way_of(dpf_stop stop)
{
    return way_to_stop((int)stop, DPF_STOP_QUICK);
}

/* A power stage that is off stays off, so coasting counts as the hardest. */
static dpf_action harder(dpf_action a, dpf_action b)
{
    if (a == DPF_ACTION_COAST || b == DPF_ACTION_COAST) {
        return DPF_ACTION_COAST;
    }
    return a > b ? a : b;
}

/* What the drive's surroundings ask for in one cycle. */
typedef struct {
    uint16_t cause;
    dpf_action stop; /* DPF_ACTION_RUN if there is none. */
} events;

static events events_of(const cia402_model *model, const dpf_cia402_options *options, const dpf_feedback *feedback)
{
    const int code_6007 = (feedback->bus_lost && !feedback->bus_loss_handled) ? options->bus_loss : 0;
    events now = {feedback->fault, feedback->stop == DPF_STOP_NONE ? DPF_ACTION_RUN : way_of(feedback->stop)};
    if (now.cause == 0 && code_6007 != 0 && code_6007 != 2 && code_6007 != 3) {
        now.cause = DPF_FAULT_BUS_LOST;
    }
    if (code_6007 == 3) {
        now.stop = harder(now.stop, way_to_stop(options->quick_stop, 8));
    }
    if (!feedback->powered || !feedback->enabled || feedback->local || code_6007 == 2 ||
        (feedback->interlocked && model->action == DPF_ACTION_RUN)) {
        now.stop = DPF_ACTION_COAST;
    }
    return now;
}

/* What the motor is to do, if the state that these inputs lead to has the drive function on. */
static dpf_action action_of(const cia402_model *model, const dpf_cia402_options *options, uint16_t control,
                            const dpf_feedback *feedback, const events *now)
{
    dpf_action action = (model->state == OE) ? now->stop : harder(now->stop, model->action);
    if (is(control, DISABLE_VOLTAGE)) {
        return DPF_ACTION_COAST;
    }
    if (now->cause != 0) {
        action = harder(action, feedback->fault_stop != DPF_STOP_NONE ? way_of(feedback->fault_stop)
                                                                      : way_to_stop(options->fault, 4));
    }
    if (is(control, QUICK_STOP)) {
        action = harder(action, way_to_stop(options->quick_stop, 8));
    }
    if (model->state == OE && is(control, SHUTDOWN)) {
        action = harder(action, way_to_stop(options->shutdown, 1));
    }
    if (model->state == OE && is(control, DISABLE_OPERATION)) {
        action = harder(action, way_to_stop(options->disable_operation, 1));
    }
    return action;
}

static uint16_t flag(bool set, uint16_t bits)
{
    return set ? bits : 0;
}

uint16_t cia402_model_step(cia402_model *model, const dpf_cia402_options *options, uint16_t control,
                           const dpf_feedback *feedback, dpf_demand *demand)
{
    const dpf_cia402_state before = model->state;
    const events now = events_of(model, options, feedback);
    const bool own_stop = now.stop != DPF_ACTION_RUN;
    /* Taking the ramp of 5 or 8 back is a step toward operation. Where that is barred, bit 3 does not count. */
    const bool barred = before == OE && model->action != DPF_ACTION_RUN && !own_stop &&
                        (feedback->interlocked || is(control, 0x80U, 0x80U));
    const uint16_t asked = control & (uint16_t)~flag(barred, 0x08U);
    const uint16_t word = asked & (uint16_t) ~(flag(now.stop == DPF_ACTION_COAST, 0x02U) | flag(own_stop, 0x04U));
    const dpf_action action = action_of(model, options, asked, feedback, &now);
    const bool holds = (before == OE || model->holds) && options->quick_stop >= 5 && options->quick_stop <= 8 &&
                       !own_stop && action != DPF_ACTION_COAST;

    model->bit_7_was_low = model->bit_7_was_low && !feedback->bus_lost && !feedback->local;
    const bool acknowledge = feedback->acknowledge || reset_edge(model, control);
    const uint16_t bits = cia402_model_diagram(
        model, word,
        flag(now.cause != 0, DPF_CIA402_IF_FAULT) | flag(holds, DPF_CIA402_IF_STAYING) |
            flag(action != DPF_ACTION_COAST && !feedback->standstill, DPF_CIA402_IF_BRAKING) |
            flag(feedback->interlocked, DPF_CIA402_IF_NO_ENABLE) | flag(!feedback->powered, DPF_CIA402_IF_STARTING_UP) |
            flag(feedback->acknowledge, DPF_CIA402_IF_ACKNOWLEDGE));

    const dpf_cia402_state state = model->state;
    model->bit_7_was_low = model->bit_7_was_low && !feedback->bus_lost;
    model->holds = holds && state == QSA;
    if (state == OE && before != OE) {
        model->action = DPF_ACTION_RUN;
    } else {
        model->action = (state == OE || state == QSA || state == FRA) ? action : DPF_ACTION_COAST;
    }
    if (state != FRA && state != FLT) {
        model->fault = 0;
    } else if (model->fault == 0) {
        model->fault = now.cause;
    }
    *demand = (dpf_demand){.action = model->action,
                           .fault = model->fault,
                           .vendor_bits = control & 0xF800U,
                           .switched_on = state == ON || model->action != DPF_ACTION_COAST,
                           .acknowledge = acknowledge};
    return bits | flag(feedback->powered, 0x0010U) | flag(feedback->warning != 0 || feedback->bus_lost, 0x0080U) |
           flag(!feedback->local, 0x0200U) | (feedback->vendor_bits & 0xC100U);
}
