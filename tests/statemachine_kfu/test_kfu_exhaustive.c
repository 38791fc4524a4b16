/* The KFU against the reference model, and against safety properties that do not depend on the model.
 * For each P412, P392 and P388, every reachable state meets every command under any two upsets, at speed and at rest,
 * with random values in the other bits of the word. Then each state of the diagram meets all 65,536 words. */
#include <driveprofile/kfu.h>
#include <string.h>

#include "reference/kfu_model.h"
#include "support/random.h"
#include "support/suite.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define STEP_US      100000U
#define MOST_STATES  1024U
#define MEMORY_START offsetof(dpf_kfu_device, machine)
#define MEMORY_SIZE  (sizeof(dpf_kfu_device) - MEMORY_START)

/* Bits of a set of conditions. Set 0 is a healthy drive in motion. The two bits above them are a dpf_stop. */
enum {
    SLOW = 0x01,
    STO = 0x02,
    NO_MAINS = 0x04,
    NO_START_INPUT = 0x08,
    FAULTY = 0x10,
    BUS_LOST = 0x20,
    LOCAL = 0x40,
    RESET_KEY = 0x80,
    CONDITION_SETS = 0x400
};

/* Library and model side by side, with the history that the properties need. */
typedef struct {
    unsigned char memory[MEMORY_SIZE];
    uint16_t p260; /* The one actual value that is state too. */
    kfu_model model;
    dpf_action action;
    bool faulted, quick_stop;
    bool start, reset;  /* What the last word asked for. */
    bool may_start;     /* A word that is no start has come since the last event that locks the drive. */
    bool start_pending; /* The last word's start was held up: by STO, mains, start input or DC braking. */
} pair;

static dpf_kfu_device device;
static kfu_model_settings settings;
static pair states[MOST_STATES];
static size_t state_count;
static const void *slots[4096]; /* A hash table of `states`. */

static dpf_feedback feedback_of(unsigned set, uint16_t word)
{
    return (dpf_feedback){.speed = (set & SLOW) != 0 ? DPF_SPEED_PERCENT(1) : DPF_SPEED_PERCENT(50),
                          .enabled = (set & STO) == 0,
                          .powered = (set & NO_MAINS) == 0,
                          .interlocked = (set & NO_START_INPUT) != 0,
                          .fault = (set & FAULTY) != 0 ? 0x0500 : 0,
                          .bus_lost = (set & BUS_LOST) != 0,
                          .local = (set & LOCAL) != 0,
                          .acknowledge = (set & RESET_KEY) != 0,
                          .stop = (dpf_stop)(set >> 8U),
                          .terminals = settings.p412 == 0 ? word : (uint16_t)~word};
}

static bool asks_for_start(uint16_t word)
{
    if (settings.p412 == 1) {
        return (word & 0x0FU) == 0x0FU;
    }
    return ((word & 0x06U) == 0x02U || (word & 0x06U) == 0x04U) && (settings.p412 == 0 || (word & 0x01U) != 0);
}

static bool disables_voltage(uint16_t word)
{
    return settings.p412 != 0 && (word & (settings.p412 == 1 ? 0x02U : 0x01U)) == 0;
}

static bool must_stop(const dpf_feedback *f)
{
    return f->fault != 0 || f->stop != DPF_STOP_NONE || f->local || (f->bus_lost && settings.p388 != 0);
}

static const char *broken_property(const pair *was, const pair *now, uint16_t word, const dpf_feedback *f)
{
    const bool torque = now->action != DPF_ACTION_COAST;
    const bool runs = now->action == DPF_ACTION_RUN;
    /* 10.2.3: DC braking takes no word. */
    const bool deaf = was->action == DPF_ACTION_DC_BRAKE;

    if (torque && was->action == DPF_ACTION_COAST && !(was->may_start && now->start)) {
        return "no torque without an enabling sequence";
    }
    if (torque && ((disables_voltage(word) && !deaf) || !f->enabled || !f->powered || f->local)) {
        return "disable voltage and STO coast in the same step";
    }
    if (runs && (!now->start || must_stop(f) || f->interlocked)) {
        return "a stop wins over a start";
    }
    if ((was->quick_stop && runs) || (was->action == DPF_ACTION_QUICK_STOP && torque && now->action != was->action)) {
        return "a quick stop is never cancelled";
    }
    if (runs && was->action != DPF_ACTION_RUN && was->start && !was->start_pending) {
        return "no restart under a steady word, unless the start was held up";
    }
    if (was->faulted && !now->faulted && (f->fault != 0 || !((now->reset && !was->reset) || f->acknowledge))) {
        return "a held reset bit resets nothing, and nothing resets a cause that is present";
    }
    return NULL;
}

static void remember(const pair *was, pair *now, uint16_t word, const dpf_feedback *f)
{
    const bool ran = was->action != DPF_ACTION_COAST;
    const bool deaf = was->action == DPF_ACTION_DC_BRAKE;
    const bool locks =
        must_stop(f) || now->faulted || was->quick_stop || (ran && (!f->powered || (f->interlocked && !deaf)));
    const bool held_up = !f->enabled || !f->powered || f->interlocked || deaf;
    now->start = asks_for_start(word);
    now->reset = (word & (settings.p412 == 1 ? 0x80U : 0x10U)) != 0;
    now->may_start = !now->start || (was->may_start && !locks);
    now->start_pending = settings.p412 == 1 && now->start && now->may_start && held_up;
}

static void step(const pair *was, uint16_t word, unsigned set, pair *now)
{
    const dpf_feedback feedback = feedback_of(set, word);
    const kfu_model_inputs inputs = {.slow = (set & SLOW) != 0, .elapsed_us = STEP_US};
    const uint16_t control = settings.p412 == 0 ? (uint16_t)~word : word;
    dpf_demand demand;

    memcpy(now, was, sizeof *now);
    memcpy((unsigned char *)&device + MEMORY_START, was->memory, MEMORY_SIZE);
    device.actuals.fault = was->p260;
    const uint16_t status =
        dpf_kfu_step(&device, &(dpf_kfu_setpoints){.control = control}, &feedback, STEP_US, &demand) & 0x027FU;
    memcpy(now->memory, (unsigned char *)&device + MEMORY_START, MEMORY_SIZE);
    const uint16_t expected = kfu_model_step(&now->model, &settings, control, &feedback, &inputs);
    now->p260 = device.actuals.fault;
    now->action = demand.action;
    now->faulted = (status & 0x08U) != 0;
    now->quick_stop = (status & 0x6FU) == 0x07U;
    remember(was, now, word, &feedback);

    /* The status tables leave bit 5 open in switch on disabled and in a fault. */
    const uint16_t open = (expected & 0x48U) != 0 ? 0x20U : 0U;
    const char *broken = broken_property(was, now, word, &feedback);
    if (broken == NULL &&
        ((status & ~open) != expected || demand.action != now->model.action || demand.fault != now->model.fault)) {
        broken = "library and model agree";
    }
    if (broken != NULL) {
        ck_abort_msg("%s: P412 %u, P392 %u, P388 %u; state %02X, action %d, word %04X, conditions %03X give %04X, "
                     "action %d; model %04X, %d",
                     broken, settings.p412, settings.p392, settings.p388, was->model.state, was->action, word, set,
                     status, demand.action, expected, now->model.action);
    }
}

/* Compares octets: stray padding could only list a state twice. */
static void note(const pair *state)
{
    const unsigned char *octets = (const unsigned char *)state;
    uint32_t hash = 0;
    for (size_t i = 0; i + sizeof hash <= sizeof *state; i += sizeof hash) {
        uint32_t part;
        memcpy(&part, &octets[i], sizeof part);
        hash = (hash + part) * 2654435761U;
    }
    for (size_t slot = hash >> 20U;; slot = (slot + 1U) % COUNT(slots)) {
        if (slots[slot] == NULL) {
            ck_assert_uint_lt(state_count, MOST_STATES);
            slots[slot] = memcpy(&states[state_count++], state, sizeof *state);
        }
        if (memcmp(slots[slot], octets, sizeof *state) == 0) {
            return;
        }
    }
}

static void power_on(unsigned p412, unsigned p392, unsigned p388)
{
    settings =
        (kfu_model_settings){.p412 = p412, .p392 = p392, .p388 = p388, .hold_us = STEP_US, .brake_us = 2 * STEP_US};
    ck_assert_int_eq(dpf_kfu_init(&device, NULL), DPF_OK);
    for (size_t set = 0; set < DPF_KFU_DATA_SETS; set++) {
        device.settings.control[set] = (uint16_t)p412;
        device.settings.stop_threshold[set] = 10; /* 1 % of P419 is 2 % of the nominal speed. */
        device.settings.hold_time[set] = 1;
        device.settings.brake_time[set] = 2;
    }
    device.settings.disable_operation = (uint16_t)p392;
    device.settings.bus_loss = (uint16_t)p388;
    /* A change of P412 takes a cycle. The word holds a start and a reset, so that it arms neither. */
    const uint16_t held = p412 == 1 ? 0x8FU : 0x13U;
    const dpf_feedback healthy = feedback_of(0, held);
    dpf_demand demand;
    (void)dpf_kfu_step(&device, &(dpf_kfu_setpoints){.control = held}, &healthy, STEP_US, &demand);
    ck_assert_int_eq(demand.action, DPF_ACTION_COAST);
    memset(states, 0, sizeof states[0]);
    memcpy(states[0].memory, (unsigned char *)&device + MEMORY_START, MEMORY_SIZE);
    states[0].model.state = KFU_MODEL_DISABLED;
    states[0].start = true;
    states[0].reset = true;
    state_count = 1;
    memset((void *)slots, 0, sizeof slots);
}

static unsigned upsets_in(unsigned set)
{
    unsigned count = set >> 8U != 0;
    for (unsigned bits = set & 0xFFU & ~(unsigned)SLOW; bits != 0; bits &= bits - 1U) {
        count++;
    }
    return count;
}

/* Whether an earlier state differs from this one only in its timers and its history. */
static bool is_repeat(size_t index)
{
    const kfu_model *a = &states[index].model;
    for (size_t i = 0; i < index; i++) {
        const kfu_model *b = &states[i].model;
        if (a->state == b->state && a->action == b->action && a->armed == b->armed && a->loss == b->loss &&
            a->reset_was_low == b->reset_was_low) {
            return true;
        }
    }
    return false;
}

/* Fills `states`, and returns the actions that were demanded, as bits. */
static unsigned explore(void)
{
    static const uint16_t commands[] = {0x00, 0x02, 0x06, 0x07, 0x0F, 0x8D, 0x8B, 0x8E, 0x87, 0x8F};
    static const uint16_t contacts[] = {0x00, 0x02, 0x01, 0x03, 0x05, 0x14, 0x17, 0x13, 0x15, 0x11};
    random_source random = {1};
    unsigned actions = 0;
    for (size_t i = 0; i < state_count; i++) {
        actions |= 1U << states[i].action;
        for (size_t c = 0; c < COUNT(commands); c++) {
            for (unsigned set = 0; set < CONDITION_SETS; set++) {
                if (upsets_in(set) > 2) {
                    continue;
                }
                const uint32_t noise = random_below(&random, 0x10000);
                const uint32_t word =
                    settings.p412 == 1 ? commands[c] | (noise & 0xFF70U) : contacts[c] | (noise & 0xFFE8U);
                pair now;
                step(&states[i], (uint16_t)word, set, &now);
                note(&now);
            }
        }
    }
    return actions;
}

START_TEST(every_state_meets_every_command_under_any_two_upsets)
{
    unsigned actions = 0;
    for (unsigned p412 = 0; p412 < 3; p412++) {
        for (unsigned p388 = 0; p388 < 6; p388++) {
            for (unsigned p392 = 0; p392 < 3; p392++) {
                /* P392 concerns the state machine alone, so the contacts meet each value twice, not six times. */
                if (p412 == 1 || p392 == p388 % 3) {
                    power_on(p412, p392, p388);
                    actions |= explore();
                }
            }
        }
    }
    ck_assert_uint_eq(actions, 1U << DPF_ACTION_COAST | 1U << DPF_ACTION_RUN | 1U << DPF_ACTION_RAMP_STOP |
                                   1U << DPF_ACTION_QUICK_STOP | 1U << DPF_ACTION_DC_BRAKE);
}
END_TEST

START_TEST(every_state_meets_every_word)
{
    for (unsigned p412 = 0; p412 < 3; p412++) {
        power_on(p412, 1, 4);
        (void)explore();
        for (size_t i = 0; i < state_count; i++) {
            if (is_repeat(i)) {
                continue;
            }
            for (uint32_t word = 0; word <= 0xFFFFU; word++) {
                pair now;
                step(&states[i], (uint16_t)word, 0, &now);
            }
        }
    }
}
END_TEST

TEST_MAIN(every_state_meets_every_command_under_any_two_upsets, every_state_meets_every_word)
