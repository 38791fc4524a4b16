/* "Unconfirmed" marks what no manual settles: there the model follows the library's documented choice. */
#include "profidrive_model.h"

#include <stdlib.h>

#define S1        DPF_PROFIDRIVE_INHIBITED
#define NOT_READY DPF_PROFIDRIVE_NOT_READY
#define S2        DPF_PROFIDRIVE_READY
#define S3        DPF_PROFIDRIVE_SWITCHED_ON
#define S4        DPF_PROFIDRIVE_OPERATION
#define S51       DPF_PROFIDRIVE_RAMP_STOP
#define S52       DPF_PROFIDRIVE_QUICK_STOP
#define REACTING  DPF_PROFIDRIVE_FAULT_REACTION
#define FAULT     DPF_PROFIDRIVE_FAULT

#define FULL_SPEED 0x40000000LL

static bool bit(const profidrive_model *m, unsigned number)
{
    return ((m->word >> number) & 1U) != 0U;
}

void profidrive_model_receive(profidrive_model *model, uint16_t word, int16_t reference, int16_t reference2)
{
    bool taken = (word & 0x0400U) != 0U;
    if (!model->abb) {
        taken = taken || model->bit10 == DPF_BIT10_UNUSED ||
                (model->bit10 == DPF_BIT10_HOLD_UNLESS_ZERO && word == 0U && reference == 0);
    }
    if (taken) {
        model->word = word;
        model->reference = reference;
        model->reference2 = reference2;
    } else if (model->abb) {
        model->word = (uint16_t)((model->word & 0xFBF8U) | (word & 0x0007U));
    }
}

static bool off2(const profidrive_model *m, const dpf_feedback *f)
{
    return !bit(m, 1) || !f->powered || !f->enabled || f->local || f->stop == DPF_STOP_COAST;
}

static bool off3(const profidrive_model *m, const dpf_feedback *f)
{
    return !bit(m, 2) || f->stop == DPF_STOP_QUICK;
}

static bool may_operate(const profidrive_model *m, const dpf_feedback *f)
{
    return bit(m, 3) && !f->interlocked;
}

static bool pulses(dpf_profidrive_state state)
{
    return state == S4 || state == S51 || state == S52 || state == REACTING;
}

/* Unconfirmed: a stop out of operation lasts at least one step, and standstill ends it even as it turns harder. */
static bool at_rest(const profidrive_model *m, const dpf_feedback *f)
{
    return f->standstill && m->state != S4;
}

static dpf_profidrive_state next_unpowered(const profidrive_model *m, const dpf_feedback *f)
{
    /* Each upward arrow of ABB's diagram from NOT READY on reads xxxx x1xx. */
    const bool upward = !m->abb || bit(m, 10);
    if (off3(m, f) || f->stop != DPF_STOP_NONE) {
        return S1;
    }
    switch (m->state) {
    case S1:
        if (bit(m, 0)) {
            return S1;
        }
        return m->abb ? NOT_READY : S2;
    case NOT_READY:
        return (upward && !bit(m, 0)) ? S2 : NOT_READY;
    case S2:
        return (upward && bit(m, 0)) ? S3 : S2;
    default:
        if (!bit(m, 0)) {
            return S2;
        }
        return (upward && may_operate(m, f)) ? S4 : S3;
    }
}

static dpf_profidrive_state next_powered(profidrive_model *m, const dpf_feedback *f)
{
    /* Unconfirmed: in PROFIdrive, disabling operation cuts a stop short; an interlock does not. */
    const bool cut = !m->abb && !bit(m, 3);
    m->imposed = m->imposed || f->stop == DPF_STOP_RAMP;
    if (m->state == S52 || off3(m, f)) {
        return (cut || at_rest(m, f)) ? S1 : S52;
    }
    /* Unconfirmed: in PROFIdrive, ON takes a ramp stop back. */
    if (m->imposed || !bit(m, 0) || (m->abb && m->state == S51)) {
        if (cut || at_rest(m, f)) {
            return m->imposed ? S1 : S2;
        }
        return S51;
    }
    /* Only ABB's diagram has a way back into operation when the run enable returns. */
    if (f->interlocked && !m->abb) {
        return S1;
    }
    return may_operate(m, f) ? S4 : S3;
}

static dpf_stop harder(dpf_stop a, dpf_stop b)
{
    return a > b ? a : b;
}

static dpf_profidrive_state next_in_fault(profidrive_model *m, const dpf_feedback *f, bool acknowledge)
{
    if (m->state == FAULT) {
        if (acknowledge && f->fault == 0U) {
            m->fault = 0;
            return S1;
        }
        return FAULT;
    }
    if (m->fault == 0U) {
        m->fault = f->fault;
    }
    if (f->fault != 0U) {
        m->fault_stop = harder(m->fault_stop, f->fault_stop == DPF_STOP_NONE ? DPF_STOP_COAST : f->fault_stop);
    }
    if (m->state == S52 || off3(m, f)) {
        m->fault_stop = harder(m->fault_stop, DPF_STOP_QUICK);
    }
    if (!pulses(m->state) || off2(m, f) || m->fault_stop == DPF_STOP_COAST || (!m->abb && !bit(m, 3)) ||
        at_rest(m, f)) {
        return FAULT;
    }
    return REACTING;
}

/* Hitachi: operation enabled, bits 4 to 6 clear, and standstill. */
static void jog(profidrive_model *m, const dpf_feedback *f)
{
    unsigned asked = 0;
    /* Unconfirmed: a ramp bit ends a jog without braking or pause. */
    if (m->abb || m->state != S4 || (m->word & 0x0070U) != 0U) {
        m->jog = 0;
        m->jog_braking = false;
        return;
    }
    if (bit(m, 8) != bit(m, 9)) {
        asked = bit(m, 8) ? 1U : 2U;
    }
    if (m->jog != 0U && asked != m->jog) {
        m->jog = 0;
        m->jog_braking = true;
    } else if (f->standstill) {
        m->jog = asked;
        m->jog_braking = false;
    }
}

static void operate(const profidrive_model *m, dpf_demand *d)
{
    if (m->jog != 0U) {
        d->action = DPF_ACTION_RUN;
        d->speed = (int32_t)((m->jog == 1U ? FULL_SPEED : -FULL_SPEED) / 10);
    } else if (m->jog_braking) {
        d->action = DPF_ACTION_RAMP_STOP;
    } else if (!bit(m, 4)) {
        d->action = DPF_ACTION_LIMIT_STOP;
    } else if (!bit(m, 5)) {
        d->action = DPF_ACTION_FREEZE;
    } else if (!bit(m, 6)) {
        d->action = DPF_ACTION_RAMP_STOP;
    } else if (m->abb && bit(m, 11)) {
        d->action = DPF_ACTION_RUN;
        d->mode = DPF_MODE_TORQUE;
        d->torque = m->reference2;
    } else {
        const long long scaled = m->reference * FULL_SPEED;
        d->action = DPF_ACTION_RUN;
        d->speed = (int32_t)(m->abb ? (scaled + (scaled < 0 ? -10000 : 10000)) / 20000 : scaled / 0x4000);
    }
}

static unsigned state_bits(const profidrive_model *m)
{
    static const unsigned ramp_stop[] = {0x03, 0x07, 0x05};
    static const unsigned quick_stop[] = {0x03, 0x07, 0x07};
    const dpf_profidrive_stop_status style = m->abb ? DPF_STOP_STATUS_ABB : m->stop_status;
    switch (m->state) {
    case S1:
        return 0x40;
    case S2:
        return 0x01;
    case S3:
        return 0x03;
    case S4:
        return 0x07;
    case S51:
        return ramp_stop[style];
    case S52:
        return quick_stop[style];
    case REACTING: /* Lenze 931 and NORD: 1111, then 1000. */
        return 0x0F;
    case FAULT:
        return 0x08;
    default:
        return 0x00;
    }
}

static bool at_setpoint(const profidrive_model *m, const dpf_feedback *f, const dpf_demand *d)
{
    if (d->action != DPF_ACTION_RUN) {
        return false;
    }
    if (d->mode == DPF_MODE_TORQUE) {
        return llabs((long long)f->torque - d->torque) <= 1000;
    }
    return llabs((long long)f->speed - d->speed) <= FULL_SPEED / (m->abb ? 10 : 50);
}

static uint16_t status_word(const profidrive_model *m, const dpf_feedback *f, const dpf_demand *d)
{
    unsigned status = state_bits(m);
    status |= (bit(m, 1) && f->enabled && f->stop != DPF_STOP_COAST) ? 0x0010U : 0U;
    status |= (off3(m, f) || d->action == DPF_ACTION_QUICK_STOP) ? 0U : 0x0020U;
    status |= (f->warning != 0U || f->bus_lost) ? 0x0080U : 0U;
    status |= at_setpoint(m, f, d) ? 0x0100U : 0U;
    status |= f->local ? 0U : 0x0200U;
    status |= llabs(f->speed) >= FULL_SPEED ? 0x0400U : 0U;
    if (m->abb) {
        status |= bit(m, 11) ? 0x0800U : 0U;
        status |= f->interlocked ? 0U : 0x1000U;
        status |= f->bus_lost ? 0x8000U : 0U;
    }
    return (uint16_t)(status | (f->vendor_bits & (m->abb ? 0x6000U : 0xF800U)));
}

uint16_t profidrive_model_step(profidrive_model *model, const dpf_feedback *feedback, dpf_demand *demand)
{
    profidrive_model *m = model;
    const bool acknowledge =
        (bit(m, 7) && m->bit7_was_low && !feedback->local && !feedback->bus_lost) || feedback->acknowledge;
    m->bit7_was_low = !bit(m, 7) && !feedback->bus_lost;

    if (feedback->fault != 0U || m->fault != 0U) {
        m->state = next_in_fault(m, feedback, acknowledge);
    } else if (off2(m, feedback)) {
        m->state = S1;
    } else {
        m->state = pulses(m->state) ? next_powered(m, feedback) : next_unpowered(m, feedback);
    }
    m->imposed = m->imposed && m->state == S51;
    m->fault_stop = m->state == REACTING ? m->fault_stop : DPF_STOP_NONE;
    m->has_operated = m->state == S4 || (m->state == S3 && m->has_operated);
    jog(m, feedback);

    *demand = (dpf_demand){.fault = m->fault, .acknowledge = acknowledge};
    demand->vendor_bits = (uint16_t)(m->word & (m->abb ? 0xF000U : 0xF800U));
    demand->switched_on = m->state == S3 || pulses(m->state);
    if (m->state == S4) {
        operate(m, demand);
    } else if (m->state == S52 || m->fault_stop == DPF_STOP_QUICK) {
        demand->action = DPF_ACTION_QUICK_STOP;
    } else if (pulses(m->state)) {
        demand->action = DPF_ACTION_RAMP_STOP;
    }
    return status_word(m, feedback, demand);
}

dpf_abb_state profidrive_model_abb_state(const profidrive_model *model)
{
    switch (model->state) {
    case S1:
        return DPF_ABB_SWITCH_ON_INHIBITED;
    case NOT_READY:
        return DPF_ABB_NOT_READY;
    case S2:
        return DPF_ABB_READY_TO_SWITCH_ON;
    case S3:
        return model->has_operated ? DPF_ABB_OPERATION_INHIBITED : DPF_ABB_READY_TO_OPERATE;
    case S4:
        if (!bit(model, 4)) {
            return DPF_ABB_OPERATION_ENABLED;
        }
        if (!bit(model, 5)) {
            return DPF_ABB_RAMP_OUTPUT_ENABLED;
        }
        return bit(model, 6) ? DPF_ABB_OPERATING : DPF_ABB_ACCELERATOR_ENABLED;
    case S51:
        return DPF_ABB_OFF1_ACTIVE;
    case S52:
        return DPF_ABB_OFF3_ACTIVE;
    default:
        return DPF_ABB_FAULT;
    }
}
