/* Both STÖBER device controls against the reference model, and against safety properties that do not depend on it. */
#include <driveprofile/octets.h>
#include <string.h>

#include "reference/stoeber_model.h"
#include "support/suite.h"

#define COUNT(array)  (sizeof(array) / sizeof((array)[0]))
#define FEEDBACK_SETS 4096U
#define MOST_STATES   256U
#define SETPOINT      0x2000U /* 50 %. */
#define CYCLE_US      200000U /* A109's default, so that one silent cycle trips a drive that has it on. */

/* Every mix of enable, reset and quick stop; no axis; axis 4, which only one configuration has. */
static const uint16_t standard_words[] = {0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x20, 0x21, 0x19};
/* Each command, without and with bit 7. */
static const uint16_t dsp402_words[] = {0x00, 0x02, 0x06, 0x07, 0x0F, 0x8D, 0x8B, 0x8E, 0x87, 0x8F};

/* What the properties remember. It comes from the inputs and the demand alone. */
typedef struct {
    bool torque;
    bool tripped;
    bool reset_was_low;
    bool armed;     /* An off command has come since the last fault, STO or loss of supply. */
    bool commanded; /* The same since the last bus loss, local control or stop from a terminal. */
} history;

typedef struct {
    dpf_stoeber_device device; /* It points into `drive`, and runs only there. */
    stoeber_model model;
    history past;
} snapshot;

static dpf_stoeber_config config;
static dpf_stoeber_device drive;
static snapshot states[MOST_STATES];
static size_t state_count;

static dpf_feedback feedback_of(unsigned set)
{
    return (dpf_feedback){.standstill = (set & 0x01U) != 0,
                          .fault = (set & 0x02U) != 0 ? 0x2310 : 0,
                          .bus_lost = (set & 0x04U) != 0,
                          .enabled = (set & 0x08U) == 0,
                          .interlocked = (set & 0x10U) != 0,
                          .powered = (set & 0x20U) == 0,
                          .local = (set & 0x40U) != 0,
                          .acknowledge = (set & 0x80U) != 0,
                          .stop = (dpf_stop)((set >> 8U) & 3U),
                          .fault_stop = (dpf_stop)((set >> 10U) & 3U)};
}

static const char *broken_property(history *past, uint16_t control, const dpf_feedback *feedback,
                                   const dpf_demand *demand)
{
    const history was = *past;
    const bool torque = demand->action != DPF_ACTION_COAST;
    const bool dead = !feedback->enabled || !feedback->powered || (config.dsp402 && feedback->interlocked);
    const bool taken_over = feedback->bus_lost || feedback->local || feedback->stop != DPF_STOP_NONE;
    const bool run =
        !feedback->interlocked && (config.dsp402 ? (control & 0x0FU) == 0x0FU : (control & 0x25U) == 0x01U);
    const bool off = config.dsp402 ? (control & 0x07U) == 0x06U : (control & 0x01U) == 0;
    const bool terminal_off = !config.dsp402 && feedback->interlocked;
    const bool reset = (control & (config.dsp402 ? 0x80U : 0x02U)) != 0;

    *past = (history){.torque = torque,
                      .tripped = demand->fault != 0,
                      .reset_was_low = !reset && !feedback->bus_lost,
                      .armed = (was.armed || off || terminal_off) && !dead && demand->fault == 0,
                      .commanded = (was.commanded || off) && !taken_over};
    if (torque && (dead || feedback->local)) {
        return "STO, a lost supply and local control coast in the same step";
    }
    if (torque && !was.torque && (!run || reset || !(was.armed || config.autostart))) {
        return "no torque without an enabling sequence, unless A34 is set";
    }
    if (demand->action == DPF_ACTION_RUN && !(past->commanded && (past->armed || config.autostart))) {
        return "no restart under a steady word after a fault, STO, a bus loss or a terminal's stop";
    }
    if (demand->action == DPF_ACTION_RUN && (!run || feedback->fault != 0 || past->tripped)) {
        return "a stop wins over a start";
    }
    if (was.tripped && !past->tripped &&
        (feedback->fault != 0 || !(feedback->acknowledge || (reset && was.reset_was_low && !feedback->bus_lost)))) {
        return "a held reset bit resets nothing, and nothing resets a cause that is present";
    }
    return NULL;
}

/* Leaves the library's next state in `drive`. */
static void step(const snapshot *was, uint16_t control, unsigned set, stoeber_model *model, history *past)
{
    dpf_octet telegram[4] = {(dpf_octet)(control >> 8U), (dpf_octet)(control & 0xFFU), SETPOINT >> 8U, 0};
    dpf_octet reply[4];
    dpf_cycle cycle = {.reply = reply, .elapsed_us = CYCLE_US, .feedback = feedback_of(set)};
    const dpf_feedback feedback = cycle.feedback;
    const dpf_demand *demand = &cycle.demand;
    dpf_demand expected;
    cycle.received = feedback.bus_lost ? NULL : telegram;
    drive = was->device;
    *model = was->model;
    *past = was->past;
    drive.base.profile->cycle(&drive.base, &cycle);
    const uint16_t status = stoeber_model_step(model, &config, control, &feedback, CYCLE_US, &expected);

    const char *broken = broken_property(past, control, &feedback, demand);
    if (demand->speed != (demand->action == DPF_ACTION_RUN ? DPF_NOMINAL_SPEED / 2 : 0)) {
        broken = "the set-point counts in operation, and only there";
    }
    if (broken == NULL && (dpf_get_be16(reply) != status || drive.power.machine.state != model->core.state ||
                           demand->action != expected.action || demand->fault != expected.fault ||
                           demand->vendor_bits != expected.vendor_bits || demand->switched_on != expected.switched_on ||
                           demand->acknowledge != expected.acknowledge)) {
        broken = "library and model agree";
    }
    if (broken != NULL) {
        ck_abort_msg("%s: A34 %d, A44 %d, A45 %d, state %d, word %04X and feedback %03X give state %d, status %04X and "
                     "action %d; model %d, %04X and %d",
                     broken, config.autostart, config.quick_stop_on_disable, config.quick_stop_to_rest,
                     was->model.core.state, control, set, drive.power.machine.state, dpf_get_be16(reply),
                     demand->action, model->core.state, status, expected.action);
    }
}

static bool same_machine(const snapshot *known, const stoeber_model *b)
{
    const stoeber_model *a = &known->model;
    const dpf_stoeber_device *device = &known->device;
    return a->core.state == b->core.state && a->core.action == b->core.action && a->axis == b->axis &&
           a->core.bit_7_was_low == b->core.bit_7_was_low && a->reset_was_low == b->reset_was_low &&
           a->needs_low == b->needs_low && a->resumable == b->resumable && device->locked == drive.locked &&
           device->commanded == drive.commanded && device->power.staying == drive.power.staying &&
           device->power.machine.reset_armed == drive.power.machine.reset_armed;
}

static void visit(const snapshot *was, uint16_t control, unsigned set)
{
    stoeber_model model;
    history past;
    step(was, control, set, &model, &past);
    /* Neighbouring inputs mostly lead to the same state, so the look-up begins at the last match. */
    static size_t last;
    for (size_t tried = 0; tried < state_count; tried++) {
        last = last < state_count ? last : 0;
        if (same_machine(&states[last], &model) && memcmp(&states[last].past, &past, sizeof past) == 0) {
            return;
        }
        last++;
    }
    ck_assert_uint_lt(state_count, MOST_STATES);
    states[state_count++] = (snapshot){.device = drive, .model = model, .past = past};
}

/* Breadth first from power-on. Returns a bit for each state that it has seen. */
static unsigned search(void)
{
    const uint16_t *words = config.dsp402 ? dsp402_words : standard_words;
    const size_t word_count = config.dsp402 ? COUNT(dsp402_words) : COUNT(standard_words);
    unsigned seen = 0;
    ck_assert_int_eq(dpf_stoeber_init(&drive, &config), DPF_OK);
    states[0] = (snapshot){.device = drive, .past = {.commanded = true}};
    state_count = 1;
    for (size_t i = 0; i < state_count; i++) {
        seen |= 1U << (unsigned)states[i].model.core.state;
        for (unsigned set = 0; set < FEEDBACK_SETS; set++) {
            /* `fault_stop` means nothing without a cause, or where the motor coasts anyway. */
            for (size_t w = 0; w < word_count && (set < 0x400U || (set & 0x6AU) == 0x02U); w++) {
                visit(&states[i], words[w], set);
            }
        }
    }
    return seen;
}

/* All 65,536 words from each state and action, and the first 1,024 from those that differ only in memory. The
 * feedback changes with the word; search() has its combinations. */
static void sweep(void)
{
    bool swept[DPF_CIA402_INVALID][DPF_ACTION_DC_BRAKE] = {{false}};
    for (size_t i = 0; i < state_count; i++) {
        bool *done = &swept[states[i].model.core.state][states[i].model.core.action];
        const uint32_t words = !*done ? 0x10000U : 0x400U;
        *done = true;
        for (uint32_t word = 0; word < words; word++) {
            stoeber_model model;
            history past;
            step(&states[i], (uint16_t)word, config.dsp402 ? (word >> 9U) & 1U : word >> 8U, &model, &past);
        }
    }
}

START_TEST(the_standard_machine_is_safe_and_follows_the_model_under_a34_a44_and_a45)
{
    for (unsigned options = 0; options < 8; options++) {
        config = (dpf_stoeber_config){.autostart = (options & 1U) != 0,
                                      .quick_stop_on_disable = (options & 2U) != 0,
                                      .quick_stop_to_rest = (options & 4U) != 0,
                                      .axes = options == 0 ? 4 : 1,
                                      .timeout_ms = options < 4 ? 65535 : 0};
        /* Enable passes through switched on within one cycle. */
        ck_assert_uint_eq(search(), 0xFFU & ~(1U << DPF_CIA402_SWITCHED_ON));
        sweep();
    }
}
END_TEST

START_TEST(dsp_402_is_safe_and_follows_the_model_with_and_without_a109)
{
    for (unsigned off = 0; off < 2; off++) {
        config = (dpf_stoeber_config){.dsp402 = true, .axes = 1, .timeout_ms = off ? 65535 : 0};
        ck_assert_uint_eq(search(), 0xFFU);
        sweep();
    }
}
END_TEST

TEST_MAIN(the_standard_machine_is_safe_and_follows_the_model_under_a34_a44_and_a45,
          dsp_402_is_safe_and_follows_the_model_with_and_without_a109)
