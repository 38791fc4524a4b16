#include "profidrive_lockstep.h"

#include "support/random.h"
#include "support/suite.h"

#define MAX_STATES 64U
#define WALK_STEPS 1000000U

/* A feedback condition is a number: these flags, an imposed stop, and a fault with its stop. */
enum {
    AT_REST = 1,
    NO_SUPPLY = 2,
    STO = 4,
    INTERLOCKED = 8,
    LOCAL = 16,
    RESET_KEY = 32,
    STOP_UNIT = 64,
    FAULT_UNIT = 256,
    CONDITIONS = 5 * FAULT_UNIT
};
#define STOPPED_BY(stop) ((unsigned)(stop)*STOP_UNIT)
#define FAULT_WITH(stop) (((unsigned)(stop) + 1U) * FAULT_UNIT)

static const unsigned single_conditions[] = {
    0,
    AT_REST,
    NO_SUPPLY,
    STO,
    INTERLOCKED,
    LOCAL,
    STOPPED_BY(DPF_STOP_RAMP),
    STOPPED_BY(DPF_STOP_QUICK),
    STOPPED_BY(DPF_STOP_COAST),
    FAULT_WITH(DPF_STOP_NONE),
    FAULT_WITH(DPF_STOP_RAMP),
    FAULT_WITH(DPF_STOP_QUICK),
};
#define SINGLE_CONDITIONS (sizeof single_conditions / sizeof single_conditions[0])

typedef struct {
    profidrive_model model;
    union {
        dpf_profidrive_device profidrive;
        dpf_abb_device abb;
    } device;
} pair;

static dpf_feedback feedback_of(unsigned condition)
{
    const unsigned fault = condition / FAULT_UNIT;
    return (dpf_feedback){
        .speed = (condition & AT_REST) != 0U ? 0 : 0x20000000,
        .standstill = (condition & AT_REST) != 0U,
        .powered = (condition & NO_SUPPLY) == 0U,
        .enabled = (condition & STO) == 0U,
        .interlocked = (condition & INTERLOCKED) != 0U,
        .local = (condition & LOCAL) != 0U,
        .acknowledge = (condition & RESET_KEY) != 0U,
        .stop = (dpf_stop)((condition / STOP_UNIT) % 4U),
        .fault = (uint16_t)(fault != 0U ? 0x2300U + fault : 0U),
        .fault_stop = (dpf_stop)(fault != 0U ? fault - 1U : 0U),
    };
}

static pair power_on(profidrive_model model, dpf_profidrive_config *config)
{
    pair p = {.model = model};
    *config = (dpf_profidrive_config){.bit10 = model.bit10, .stop_status = model.stop_status};
    ck_assert_int_eq(model.abb ? dpf_abb_init(&p.device.abb, NULL) : dpf_profidrive_init(&p.device.profidrive, config),
                     DPF_OK);
    return p;
}

static bool same_demand(const dpf_demand *a, const dpf_demand *b)
{
    return a->action == b->action && a->mode == b->mode && a->speed == b->speed && a->torque == b->torque &&
           a->fault == b->fault && a->vendor_bits == b->vendor_bits && a->switched_on == b->switched_on &&
           a->acknowledge == b->acknowledge && a->ramp.up_us == 0U && a->ramp.down_us == 0U &&
           a->ramp.quick_stop_us == 0U;
}

#define OUTCOME_FORMAT "state %d status %04X action %d speed %ld torque %ld fault %04X vendor %04X on %d ack %d"
#define OUTCOME(state, status, d)                                                                                      \
    (state), (status), (d).action, (long)(d).speed, (long)(d).torque, (d).fault, (d).vendor_bits, (d).switched_on,     \
        (d).acknowledge

static void step(pair *p, const dpf_abb_setpoints *telegram, const dpf_feedback *f)
{
    const dpf_profidrive_state before = p->model.state;
    const uint16_t word_before = p->model.word;
    dpf_demand want;
    dpf_demand got = {.action = DPF_ACTION_RUN, .speed = 1, .torque = 1, .ramp = {1, 1, 1}, .fault = 1};
    uint16_t status = 0;
    int state = 0;

    if (telegram != NULL) {
        /* A telegram on a lost bus is the fail-safe values, which count without bit 10. */
        const uint16_t valid = f->bus_lost ? 0x0400U : 0U;
        const uint16_t ends_jog = (f->bus_lost && p->model.jog != 0) ? 0x0001U : 0U;
        profidrive_model_receive(&p->model, (uint16_t)((telegram->control | valid) & ~ends_jog), telegram->ref1,
                                 telegram->ref2);
    }
    const uint16_t want_status = profidrive_model_step(&p->model, f, &want);
    int want_state = (int)p->model.state;
    if (p->model.abb) {
        status = dpf_abb_step(&p->device.abb, telegram, f, 1000, &got);
        state = (int)p->device.abb.state;
        want_state = (int)profidrive_model_abb_state(&p->model);
    } else {
        dpf_profidrive_setpoints setpoints = {0};
        if (telegram != NULL) {
            setpoints.control = telegram->control;
            setpoints.speed = telegram->ref1 * 65536;
        }
        status = dpf_profidrive_step(&p->device.profidrive, telegram != NULL ? &setpoints : NULL, f, 1000, &got);
        state = (int)p->device.profidrive.machine.state;
    }
    if (state != want_state || status != want_status || !same_demand(&got, &want)) {
        ck_abort_msg("in %s under %04X, word %04X; rest %d supply %d enabled %d interlocked %d local %d key %d stop %d "
                     "fault %04X/%d\n library " OUTCOME_FORMAT "\n model   " OUTCOME_FORMAT,
                     dpf_profidrive_state_name(before), word_before, telegram != NULL ? telegram->control : word_before,
                     f->standstill, f->powered, f->enabled, f->interlocked, f->local, f->acknowledge, f->stop, f->fault,
                     f->fault_stop, OUTCOME(state, status, got), OUTCOME(want_state, want_status, want));
    }
}

static pair after(const pair *from, unsigned word, int16_t reference, const dpf_feedback *feedback)
{
    pair p = *from;
    const dpf_abb_setpoints telegram = {(uint16_t)word, reference, 1234, false};
    step(&p, &telegram, feedback);
    return p;
}

static bool known(const pair *states, size_t count, const profidrive_model *m)
{
    for (size_t i = 0; i < count; i++) {
        const profidrive_model *k = &states[i].model;
        if (k->state == m->state && k->fault_stop == m->fault_stop && k->imposed == m->imposed && k->jog == m->jog &&
            k->jog_braking == m->jog_braking && k->bit7_was_low == m->bit7_was_low &&
            (!m->abb || profidrive_model_abb_state(k) == profidrive_model_abb_state(m))) {
            return true;
        }
    }
    return false;
}

/* A breadth-first search from power-on, so that each state is one the device reached by itself. */
static size_t find_states(pair *states)
{
    static const uint16_t words[] = {0x047F, 0x047E, 0x047B, 0x0477, 0x040F, 0x041F, 0x043F, 0x050F, 0x060F};
    size_t count = 1;
    unsigned seen = 0;
    for (size_t i = 0; i < count; i++) {
        seen |= 1U << states[i].model.state;
        for (size_t c = 0; c < SINGLE_CONDITIONS; c++) {
            const dpf_feedback feedback = feedback_of(single_conditions[c]);
            for (size_t w = 0; w < 2U * (sizeof words / sizeof words[0]); w++) {
                const pair p = after(&states[i], words[w / 2U] | ((w % 2U) << 7U), 0x2000, &feedback);
                if (!known(states, count, &p.model)) {
                    ck_assert_uint_lt(count, MAX_STATES);
                    states[count++] = p;
                }
            }
        }
    }
    ck_assert_uint_eq(seen, states[0].model.abb ? 0x1FFU : 0x1FDU);
    return count;
}

void lockstep_all_words(profidrive_model model)
{
    dpf_profidrive_config config;
    pair states[MAX_STATES] = {power_on(model, &config)};
    const size_t count = find_states(states);
    for (size_t i = 0; i < count; i++) {
        for (size_t c = 0; c < SINGLE_CONDITIONS; c++) {
            const dpf_feedback feedback = feedback_of(single_conditions[c]);
            for (unsigned word = 0; word <= 0xFFFFU; word++) {
                (void)after(&states[i], word, -0x1000, &feedback);
            }
            (void)after(&states[i], 0, 0, &feedback);
        }
    }
}

void lockstep_all_conditions(profidrive_model model)
{
    dpf_profidrive_config config;
    pair states[MAX_STATES] = {power_on(model, &config)};
    const size_t count = find_states(states);
    for (size_t i = 0; i < count; i++) {
        for (unsigned condition = 0; condition < CONDITIONS; condition++) {
            const dpf_feedback feedback = feedback_of(condition);
            for (unsigned n = 0; n < 64U; n++) {
                (void)after(&states[i], 0x0070U | (n & 15U) | ((n & 16U) << 3U) | ((n & 32U) << 5U), 0x2000, &feedback);
            }
        }
    }
}

/* Uniform words would hardly ever start the drive. */
static dpf_abb_setpoints random_telegram(random_source *source)
{
    static const uint16_t words[] = {0x047E, 0x047E, 0x047F, 0x047F, 0x047F, 0x047F, 0x047F, 0x04FF, 0x050F, 0x060F, 0};
    dpf_abb_setpoints telegram = {words[random_below(source, sizeof words / sizeof words[0])], 0, 0, false};
    while (random_one_in(source, 3)) {
        telegram.control ^= (uint16_t)(1U << random_below(source, 16));
    }
    if (!random_one_in(source, 4)) {
        telegram.ref1 = (int16_t)random_between(source, INT16_MIN, INT16_MAX);
        telegram.ref2 = (int16_t)random_between(source, INT16_MIN, INT16_MAX);
    }
    return telegram;
}

static dpf_feedback random_feedback(random_source *source)
{
    unsigned condition = random_one_in(source, 3) ? AT_REST : 0U;
    if (random_one_in(source, 15)) {
        condition |= single_conditions[random_below(source, SINGLE_CONDITIONS)];
    } else if (random_one_in(source, 100)) {
        condition = random_below(source, CONDITIONS);
    }
    dpf_feedback feedback = feedback_of(condition);
    feedback.speed = random_between(source, INT32_MIN, INT32_MAX);
    feedback.torque = random_between(source, -30000, 30000);
    feedback.vendor_bits = (uint16_t)random_next(source);
    feedback.warning = random_one_in(source, 8) ? 0x4210U : 0U;
    feedback.bus_lost = random_one_in(source, 50);
    return feedback;
}

void lockstep_random_walk(profidrive_model model, uint32_t seed)
{
    dpf_profidrive_config config;
    pair p = power_on(model, &config);
    random_source source = {seed};
    unsigned long visits[DPF_PROFIDRIVE_INVALID] = {0};
    for (unsigned long i = 0; i < WALK_STEPS; i++) {
        const dpf_abb_setpoints telegram = random_telegram(&source);
        const dpf_feedback feedback = random_feedback(&source);
        step(&p, random_one_in(&source, 2) ? NULL : &telegram, &feedback);
        visits[p.model.state]++;
    }
    for (int state = 0; state < DPF_PROFIDRIVE_INVALID; state++) {
        ck_assert_msg(visits[state] >= 100U || (state == DPF_PROFIDRIVE_NOT_READY && !model.abb),
                      "the walk hardly visited state %d", state);
    }
}
