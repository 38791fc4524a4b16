#include "reference/stoeber_model.h"

#define NR  DPF_CIA402_NOT_READY_TO_SWITCH_ON
#define SOD DPF_CIA402_SWITCH_ON_DISABLED
#define RDY DPF_CIA402_READY_TO_SWITCH_ON
#define OE  DPF_CIA402_OPERATION_ENABLED
#define QSA DPF_CIA402_QUICK_STOP_ACTIVE
#define FRA DPF_CIA402_FAULT_REACTION_ACTIVE
#define FLT DPF_CIA402_FAULT

/* What one cycle asks of the standard machine. */
typedef struct {
    bool enable;
    bool quick_stop;
    bool reset;
    bool acknowledge;
    bool axis_active;
    bool dead;      /* No torque is possible or allowed. */
    bool inhibited; /* The drive belongs in switch on disabled. */
} inputs;

static uint16_t flag(bool set, uint16_t bits)
{
    return set ? bits : 0;
}

/* A power stage that is off stays off, so coasting counts as the hardest. */
static dpf_action harder(dpf_action a, dpf_action b)
{
    if (a == DPF_ACTION_COAST || b == DPF_ACTION_COAST) {
        return DPF_ACTION_COAST;
    }
    return a > b ? a : b;
}

static dpf_action way_of(dpf_stop stop, dpf_action none)
{
    const dpf_action ways[] = {none, DPF_ACTION_RAMP_STOP, DPF_ACTION_QUICK_STOP, DPF_ACTION_COAST};
    return ways[stop];
}

static dpf_action action_of(const stoeber_model *model, const dpf_stoeber_config *config, const inputs *in,
                            const dpf_feedback *feedback)
{
    dpf_action action =
        in->dead ? DPF_ACTION_COAST : harder(model->core.action, way_of(feedback->stop, DPF_ACTION_RUN));
    if (feedback->fault != 0) {
        action = harder(action, way_of(feedback->fault_stop, DPF_ACTION_QUICK_STOP));
    }
    /* A45 keeps the request up until rest, which also hardens a ramp stop from a terminal. */
    const bool kept_up = in->enable && model->core.state == QSA && config->quick_stop_to_rest && !feedback->standstill;
    if (in->quick_stop || kept_up || (!in->enable && config->quick_stop_on_disable)) {
        return harder(action, DPF_ACTION_QUICK_STOP);
    }
    return in->enable ? action : DPF_ACTION_COAST;
}

static dpf_cia402_state after_operation(stoeber_model *model, const dpf_stoeber_config *config, const inputs *in,
                                        dpf_action action, bool at_rest)
{
    const bool entering = model->core.state == OE;
    model->resumable = (entering || model->resumable) && in->enable && !in->inhibited && !model->needs_low;
    if (action == DPF_ACTION_RUN) {
        return OE;
    }
    /* A quick stop that does not resume ends in switch on disabled; ready is one cycle further. */
    if (action == DPF_ACTION_COAST) {
        return (entering && !in->inhibited) ? RDY : SOD;
    }
    if (entering) {
        return QSA;
    }
    if (!model->resumable) {
        return at_rest ? SOD : QSA;
    }
    return (!in->quick_stop && !in->reset && (at_rest || !config->quick_stop_to_rest)) ? OE : QSA;
}

static dpf_cia402_state next_state(stoeber_model *model, const dpf_stoeber_config *config, const inputs *in,
                                   const dpf_feedback *feedback, dpf_action action)
{
    const dpf_cia402_state state = model->core.state;
    if (feedback->fault != 0 && state != FRA && state != FLT) {
        return FRA;
    }
    switch (state) {
    case NR:
        return feedback->powered ? SOD : NR;
    case SOD:
        return (!in->inhibited && !in->reset && !model->needs_low &&
                (!in->enable || (config->autostart && !in->quick_stop)))
                   ? RDY
                   : SOD;
    case RDY:
        if (in->inhibited || (in->enable && in->quick_stop)) {
            return SOD;
        }
        return (in->enable && !in->reset) ? OE : RDY;
    case FRA:
        return (action == DPF_ACTION_COAST || feedback->standstill) ? FLT : FRA;
    case FLT:
        return (in->acknowledge && feedback->fault == 0) ? SOD : FLT;
    default:
        return after_operation(model, config, in, action, feedback->standstill);
    }
}

static uint16_t standard_step(stoeber_model *model, const dpf_stoeber_config *config, uint16_t control,
                              const dpf_feedback *feedback, dpf_demand *demand)
{
    const bool remote = !feedback->bus_lost && !feedback->local;
    if (model->core.action == DPF_ACTION_COAST && model->core.state != FRA && model->core.state != QSA) {
        model->axis = (control >> 3U) & 3U;
    }
    inputs in = {.quick_stop = (control & 0x04U) != 0,
                 .reset = (control & 0x02U) != 0,
                 .axis_active = (control & 0x20U) == 0 && model->axis < config->axes,
                 .dead = !feedback->powered || !feedback->enabled || feedback->local};
    in.enable = (control & 0x01U) != 0 && in.axis_active && !feedback->interlocked;
    in.inhibited = in.dead || feedback->bus_lost || feedback->stop != DPF_STOP_NONE || !in.axis_active;
    in.acknowledge = feedback->acknowledge || (in.reset && model->reset_was_low && remote);
    model->reset_was_low = !in.reset && !feedback->bus_lost;
    const bool halted = in.dead || model->core.state == NR || model->core.state == FRA || model->core.state == FLT;
    model->needs_low = !remote || (halted && !config->autostart) || feedback->stop != DPF_STOP_NONE ||
                       (model->needs_low && (control & 0x01U) != 0);

    const dpf_action action = action_of(model, config, &in, feedback);
    const dpf_cia402_state state = next_state(model, config, &in, feedback, action);
    model->core.state = state;
    model->core.action = state == OE ? DPF_ACTION_RUN : (state == QSA || state == FRA) ? action : DPF_ACTION_COAST;
    model->resumable = model->resumable && state == QSA;
    if (state != FRA && state != FLT) {
        model->core.fault = 0;
    } else if (model->core.fault == 0) {
        model->core.fault = feedback->fault;
    }
    *demand = (dpf_demand){.action = model->core.action,
                           .fault = model->core.fault,
                           .vendor_bits = (uint16_t)((control & 0x40U) | (uint16_t)(model->axis << 3U)),
                           .switched_on = model->core.action != DPF_ACTION_COAST,
                           .acknowledge = in.acknowledge};
    /* E200, from STÖBER ID 441896.05, page 27. */
    return flag(state == OE, 0x01U) | flag(state == FRA || state == FLT, 0x02U) |
           flag(state == QSA || (state == FRA && action != DPF_ACTION_COAST), 0x04U) | (uint16_t)(model->axis << 3U) |
           flag(in.axis_active, 0x20U) | flag(feedback->local, 0x40U) | (control & 0x80U);
}

/* STÖBER ID 442281.00, page 21: no transition 16, and transition 2 needs the enable terminal and no STO. */
static uint16_t dsp402_step(stoeber_model *model, uint16_t control, dpf_feedback *feedback, dpf_demand *demand)
{
    static const dpf_cia402_options options = {
        .quick_stop = 2, .shutdown = 0, .disable_operation = 1, .halt = 1, .fault = 2, .bus_loss = 0};
    feedback->enabled = feedback->enabled && !feedback->interlocked;
    const uint16_t status = cia402_model_step(&model->core, &options, control, feedback, demand);
    if (demand->action == DPF_ACTION_RUN && (control & 0x0100U) != 0) {
        demand->action = DPF_ACTION_RAMP_STOP;
    }
    return status;
}

uint16_t stoeber_model_step(stoeber_model *model, const dpf_stoeber_config *config, uint16_t control,
                            const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    /* Figure 7-1: the set-points are zeroed, and A109 later comes event 52, cause 4. */
    const uint32_t timeout_us = 1000U * (config->timeout_ms == 0 ? 200U : config->timeout_ms);
    dpf_feedback seen = *feedback;
    if (feedback->bus_lost) {
        control = 0;
        model->lost_us = elapsed_us < timeout_us - model->lost_us ? model->lost_us + elapsed_us : timeout_us;
    } else {
        model->lost_us = 0;
    }
    if (seen.fault == 0 && model->lost_us == timeout_us && config->timeout_ms != 65535U) {
        seen.fault = 52U * 256U + 4U;
    }
    return config->dsp402 ? dsp402_step(model, control, &seen, demand)
                          : standard_step(model, config, control, &seen, demand);
}
