#include "kfu_model.h"

#define F2714 0x2714U

typedef enum {
    DISABLE_VOLTAGE,
    QUICK_STOP,
    SHUTDOWN,
    SWITCH_ON, /* Also "disable operation". */
    ENABLE_OPERATION
} command;

typedef struct {
    kfu_model *model;
    const kfu_model_settings *settings;
    const dpf_feedback *feedback;
    const kfu_model_inputs *inputs;
    bool start; /* The word or the contacts ask for a start, whatever overrules them. */
    bool heard; /* They are live, not left over from a lost bus. */
} step;

/* The command table of 10.2.1. */
static command command_of(uint16_t word)
{
    if ((word & 0x2U) == 0) {
        return DISABLE_VOLTAGE;
    }
    if ((word & 0x6U) == 0x2U) {
        return QUICK_STOP;
    }
    if ((word & 0x7U) == 0x6U) {
        return SHUTDOWN;
    }
    return (word & 0xFU) == 0x7U ? SWITCH_ON : ENABLE_OPERATION;
}

static void enter(kfu_model *m, kfu_model_state state, dpf_action action)
{
    if (action == DPF_ACTION_COAST || action == DPF_ACTION_RUN ||
        (action == DPF_ACTION_DC_BRAKE) != (m->action == DPF_ACTION_DC_BRAKE)) {
        m->waited_us = 0;
        m->timing = false;
    }
    m->state = state;
    m->action = action;
}

static void lock(kfu_model *m)
{
    enter(m, KFU_MODEL_DISABLED, DPF_ACTION_COAST);
    m->armed = false;
}

/* 10.2.2 and 10.2.3: P632 from the start of DC braking, otherwise P638 from the threshold. */
static bool braking_ends(const step *s)
{
    kfu_model *m = s->model;
    const bool dc = m->action == DPF_ACTION_DC_BRAKE;
    if (!dc && !s->inputs->slow) {
        m->waited_us = 0;
        m->timing = false;
        return false;
    }
    m->waited_us += m->timing ? s->inputs->elapsed_us : 0;
    m->timing = true;
    return m->waited_us >= (dc ? s->settings->brake_us : s->settings->hold_us);
}

static bool loss_trips(const kfu_model *m)
{
    return m->loss == 1 || m->loss >= 4;
}

static bool can_drive(const dpf_feedback *f)
{
    return f->powered && f->enabled && !f->local;
}

static unsigned way_of_transition_5(const step *s)
{
    return s->settings->p412 == 1 ? s->settings->p392 : 2;
}

/* Transition 5, by P392. Returns whether it is over. */
static bool disable_operation(const step *s)
{
    const unsigned way = way_of_transition_5(s);
    if (way == 0) {
        return true;
    }
    enter(s->model, KFU_MODEL_ENABLED, way == 1 ? DPF_ACTION_DC_BRAKE : DPF_ACTION_RAMP_STOP);
    return braking_ends(s);
}

/* A ramp stop from a terminal shows as quick stop active too. A stop may become harder, but never softer. */
static void quick_stop(const step *s, command order)
{
    const dpf_stop stop = s->feedback->stop;
    const bool quick = order == QUICK_STOP || stop == DPF_STOP_QUICK || s->model->action == DPF_ACTION_QUICK_STOP;
    /* Transitions 11 and 12 take a cycle each, unless a fault follows. */
    const bool may_end = s->model->state == KFU_MODEL_QUICK_STOP || loss_trips(s->model);
    enter(s->model, KFU_MODEL_QUICK_STOP, quick ? DPF_ACTION_QUICK_STOP : DPF_ACTION_RAMP_STOP); /* 11 */
    if (order == DISABLE_VOLTAGE || stop == DPF_STOP_COAST || !can_drive(s->feedback) || (braking_ends(s) && may_end)) {
        lock(s->model); /* 12 */
    }
}

static void in_operation(const step *s, command order)
{
    kfu_model *m = s->model;
    const dpf_feedback *f = s->feedback;
    const bool coasts = order == SHUTDOWN || (order == SWITCH_ON && way_of_transition_5(s) == 0);
    if (order == DISABLE_VOLTAGE || !f->powered || f->local || (f->interlocked && order == ENABLE_OPERATION) ||
        (coasts && f->stop != DPF_STOP_NONE)) {
        lock(m); /* 9 */
    } else if (order == QUICK_STOP || f->stop != DPF_STOP_NONE) {
        quick_stop(s, order);
    } else if (order == SHUTDOWN) {
        enter(m, KFU_MODEL_READY, DPF_ACTION_COAST); /* 8 */
    } else if (!f->enabled) {
        enter(m, KFU_MODEL_ON, DPF_ACTION_COAST); /* 0x37 to 0x33 */
    } else if (order == ENABLE_OPERATION) {
        enter(m, KFU_MODEL_ENABLED, DPF_ACTION_RUN);
    } else if (disable_operation(s)) {
        enter(m, KFU_MODEL_ON, DPF_ACTION_COAST); /* 5 */
    }
}

static void at_rest(const step *s, command order)
{
    kfu_model *m = s->model;
    const dpf_feedback *f = s->feedback;
    if (f->stop != DPF_STOP_NONE || f->local) {
        lock(m);
    } else if (m->state == KFU_MODEL_DISABLED) {
        if (order == SHUTDOWN) {
            m->state = KFU_MODEL_READY; /* 2 */
        } else if (order == ENABLE_OPERATION && m->armed && f->powered && s->heard) {
            m->state = KFU_MODEL_ON; /* The first half of 4'. */
        }
        m->armed = !s->start && s->heard;
    } else if (order <= QUICK_STOP || (m->state == KFU_MODEL_ON && !f->powered)) {
        lock(m); /* 7, 10 */
    } else if (order == SHUTDOWN) {
        m->state = KFU_MODEL_READY; /* 6 */
    } else if (f->powered) {
        m->state = KFU_MODEL_ON; /* 3 */
    }
    if (m->state == KFU_MODEL_ON && order == ENABLE_OPERATION && f->enabled && !f->interlocked) {
        enter(m, KFU_MODEL_ENABLED, DPF_ACTION_RUN); /* 4 */
    }
}

static void trip(kfu_model *m, kfu_model_state state, uint16_t code)
{
    enter(m, state, DPF_ACTION_COAST); /* 13, 14 */
    m->fault = m->fault != 0 ? m->fault : code;
    m->armed = false;
}

/* 10.1: the inputs, as the command that has the same effect. */
static command command_of_inputs(unsigned p412, unsigned inputs)
{
    const unsigned direction = inputs & 0x6U;
    if (p412 == 2 && (inputs & 0x1U) == 0) {
        return DISABLE_VOLTAGE;
    }
    return direction == 0x2U || direction == 0x4U ? ENABLE_OPERATION : SWITCH_ON;
}

/* 7.5: reactions 2 to 5 are commands, which take the place of a softer one in the word. */
static command after_bus_loss(const step *s, command order)
{
    static const command of_p388[] = {ENABLE_OPERATION, DISABLE_VOLTAGE, DISABLE_VOLTAGE,
                                      QUICK_STOP,       SWITCH_ON,       QUICK_STOP};
    kfu_model *m = s->model;
    if (s->feedback->bus_lost && !s->feedback->bus_loss_handled) {
        m->loss = s->settings->p412 != 1 && s->settings->p388 > 1 ? 1 : s->settings->p388;
    }
    return of_p388[m->loss] < order ? of_p388[m->loss] : order;
}

static uint16_t status_of(const step *s)
{
    const kfu_model *m = s->model;
    unsigned status = m->state;
    if (s->settings->p412 != 1 && (status & 0x08U) == 0) {
        status = m->action == DPF_ACTION_COAST ? KFU_MODEL_ON : KFU_MODEL_ENABLED; /* 10.1.1 */
    }
    status |= s->feedback->powered ? 0x0010U : 0U;
    status |= s->settings->p412 == 1 && s->feedback->enabled && !s->feedback->local ? 0x0200U : 0U;
    return (uint16_t)status;
}

uint16_t kfu_model_step(kfu_model *model, const kfu_model_settings *settings, uint16_t control,
                        const dpf_feedback *feedback, const kfu_model_inputs *inputs)
{
    const bool by_word = settings->p412 == 1;
    const unsigned contacts = settings->p412 == 0 ? feedback->terminals : control;
    command order = by_word ? command_of(control) : command_of_inputs(settings->p412, contacts);
    const step s = {.model = model,
                    .settings = settings,
                    .feedback = feedback,
                    .inputs = inputs,
                    .start = order == ENABLE_OPERATION || (!by_word && order == SWITCH_ON && (contacts & 0x6U) != 0),
                    .heard = !feedback->local && (settings->p412 == 0 || !feedback->bus_lost)};
    const bool reset = by_word ? (control & 0x80U) != 0 : (contacts & 0x10U) != 0;
    const bool edge = (reset && model->reset_was_low && s.heard) || feedback->acknowledge;

    model->reset_was_low = !reset && s.heard;
    if (model->action == DPF_ACTION_DC_BRAKE) {
        order = SWITCH_ON; /* 10.2.3: no new word is accepted. */
    } else if (!by_word && (!feedback->enabled || feedback->interlocked)) {
        order = DISABLE_VOLTAGE;
    }
    order = after_bus_loss(&s, order);
    if (model->state == KFU_MODEL_REACTION) {
        trip(model, KFU_MODEL_FAULT, 0);
    } else if (model->state == KFU_MODEL_FAULT) {
        if (edge && feedback->fault == 0 && !loss_trips(model)) {
            model->fault = 0;
            lock(model); /* 15 */
        }
    } else if (feedback->fault != 0) {
        trip(model, KFU_MODEL_REACTION, feedback->fault);
    } else if (model->state == KFU_MODEL_ENABLED) {
        in_operation(&s, order);
    } else if (model->state == KFU_MODEL_QUICK_STOP) {
        quick_stop(&s, order);
    } else {
        at_rest(&s, order);
    }
    if (model->action == DPF_ACTION_COAST) {
        if (loss_trips(model)) {
            trip(model, KFU_MODEL_FAULT, F2714);
        }
        model->loss = 0;
    }
    return status_of(&s);
}
