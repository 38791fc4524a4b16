/* The library against the reference model, and against safety properties that do not depend on the model. */
#include "reference/cia402_model.h"
#include "support/random.h"
#include "support/suite.h"

#define COUNT(array)  (sizeof(array) / sizeof((array)[0]))
#define COMMAND_BITS  0x008FU
#define FEEDBACK_SETS 8192U
#define MOST_STATES   128U

/* Each command, without and with bit 7. */
static const uint16_t commands[] = {0x00, 0x02, 0x06, 0x07, 0x0F, 0x8D, 0x8B, 0x8E, 0x87, 0x8F};

static const dpf_cia402_options option_sets[] = {
    {2, 0, 1, 1, 2, 1}, {5, 1, 1, 1, 1, 3}, {6, 1, 0, 1, 3, 0}, {0, 0, 0, 1, 0, 2}, {7, 1, 1, 1, 1, 1}};

/* Library and model side by side, with the history that the properties need. */
typedef struct {
    dpf_cia402_power power;
    cia402_model model;
    dpf_demand demand;
    uint16_t status;
    uint16_t control;
    bool interlocked;
    bool shut_down; /* Shutdown has come since the last event that locks the drive. */
} pair;

static bool in_fault(uint16_t status)
{
    return (status & 0x08U) != 0;
}

static bool in_quick_stop(uint16_t status)
{
    return (status & 0x6FU) == 0x07U;
}

static const char *broken_property(const pair *was, const pair *now, const dpf_cia402_options *options,
                                   const dpf_feedback *feedback)
{
    const bool torque = now->demand.action != DPF_ACTION_COAST;
    const bool runs = now->demand.action == DPF_ACTION_RUN;
    const bool starts = runs && was->demand.action != DPF_ACTION_RUN;
    const bool enable = (now->control & COMMAND_BITS) == 0x0FU;
    const bool edge = (now->control & 0x80U) != 0 && (was->control & 0x80U) == 0;

    if (torque && was->demand.action == DPF_ACTION_COAST && !(was->shut_down && enable)) {
        return "no torque without shutdown, then enable operation";
    }
    if (torque && ((now->control & 0x02U) == 0 || !feedback->enabled || !feedback->powered || feedback->local)) {
        return "disable voltage and STO coast in the same step";
    }
    if (runs && ((now->control & 0x0FU) != 0x0FU || feedback->fault != 0 || feedback->stop != DPF_STOP_NONE ||
                 feedback->interlocked)) {
        return "a stop wins over a start";
    }
    if (runs && in_quick_stop(was->status) && (options->quick_stop < 5 || options->quick_stop > 8)) {
        return "a quick stop is not cancelled unless 605Ah is 5 to 8";
    }
    /* drive.h warns that a start which waits for an interlock goes ahead. */
    if (starts && (!enable || (now->control == was->control && !was->interlocked))) {
        return "no restart under a steady word or bit 7";
    }
    if (in_fault(was->status) && !in_fault(now->status) && (feedback->fault != 0 || !(edge || feedback->acknowledge))) {
        return "a held bit 7 resets nothing, and nothing resets a cause that is present";
    }
    return NULL;
}

static bool same_demand(const dpf_demand *a, const dpf_demand *b)
{
    return a->action == b->action && a->fault == b->fault && a->vendor_bits == b->vendor_bits &&
           a->switched_on == b->switched_on && a->acknowledge == b->acknowledge && a->mode == b->mode &&
           a->speed == b->speed && a->torque == b->torque && a->position == b->position;
}

static pair after(const pair *was, const dpf_cia402_options *options, uint16_t control, const dpf_feedback *feedback)
{
    pair now = *was;
    dpf_demand expected;
    const uint16_t status = cia402_model_step(&now.model, options, control, feedback, &expected);
    now.status = dpf_cia402_power_step(&now.power, options, control, feedback, &now.demand);
    now.control = control;
    now.interlocked = feedback->interlocked;
    now.shut_down = (was->shut_down || (control & 0x07U) == 0x06U) && (control & 0x02U) != 0 && feedback->enabled &&
                    feedback->powered && !feedback->local && feedback->fault == 0 && feedback->stop == DPF_STOP_NONE &&
                    ((control & 0x04U) != 0 || now.demand.action != DPF_ACTION_COAST);

    const char *broken = broken_property(was, &now, options, feedback);
    if (broken == NULL && (now.status != status || !same_demand(&now.demand, &expected))) {
        broken = "library and model agree";
    }
    if (broken != NULL) {
        ck_abort_msg("%s: %04X under %04X, codes %d %d %d %d %d, gives %04X and action %d; model %04X and %d", broken,
                     was->status, control, options->quick_stop, options->shutdown, options->disable_operation,
                     options->fault, options->bus_loss, now.status, now.demand.action, status, expected.action);
    }
    return now;
}

/* Bits of a feedback set. Set 0 is a healthy drive in motion. */
enum {
    AT_REST = 1,
    FAULTY = 2,
    BUS_LOST = 4
};

static dpf_feedback feedback_of(unsigned set)
{
    return (dpf_feedback){.standstill = (set & AT_REST) != 0,
                          .fault = (set & FAULTY) != 0 ? 0x2310 : 0,
                          .bus_lost = (set & BUS_LOST) != 0,
                          .bus_loss_handled = (set & 0x008U) != 0,
                          .powered = (set & 0x010U) == 0,
                          .enabled = (set & 0x020U) == 0,
                          .interlocked = (set & 0x040U) != 0,
                          .local = (set & 0x080U) != 0,
                          .acknowledge = (set & 0x100U) != 0,
                          .stop = (dpf_stop)((set >> 9U) & 3U),
                          .fault_stop = (dpf_stop)((set >> 11U) & 3U)};
}

static bool same_power(const dpf_cia402_power *a, const dpf_cia402_power *b)
{
    return a->machine.state == b->machine.state && a->machine.reset_armed == b->machine.reset_armed &&
           a->fault == b->fault && a->action == b->action && a->staying == b->staying;
}

static pair states[MOST_STATES];
static size_t state_count;

static void remember(const pair *found)
{
    for (size_t i = 0; i < state_count; i++) {
        if (same_power(&states[i].power, &found->power)) {
            return;
        }
    }
    ck_assert_uint_lt(state_count, MOST_STATES);
    states[state_count++] = *found;
}

/* Breadth first from power-on, under the first `sets` feedback sets. */
static void search(unsigned sets)
{
    unsigned seen = 0;
    states[0] = (pair){.control = 0x80}; /* Bit 7 has not been seen low. */
    state_count = 1;
    for (size_t i = 0; i < state_count; i++) {
        seen |= 1U << (unsigned)states[i].power.machine.state;
        for (unsigned set = 0; set < sets; set++) {
            const dpf_feedback feedback = feedback_of(set);
            for (size_t n = 0; n < COUNT(option_sets) * COUNT(commands); n++) {
                const pair found =
                    after(&states[i], &option_sets[n / COUNT(commands)], commands[n % COUNT(commands)], &feedback);
                remember(&found);
            }
        }
    }
    ck_assert_uint_eq(seen, 0xFF);
}

/* The next test shows that these sets reach every state. */
#define ENOUGH_SETS 32U

START_TEST(every_combination_of_feedback_agrees_in_every_reachable_state)
{
    search(ENOUGH_SETS);
    const size_t found = state_count;
    search(FEEDBACK_SETS);
    ck_assert_uint_eq(state_count, found);
}
END_TEST

START_TEST(the_bare_machine_agrees_for_every_state_word_and_condition)
{
    for (unsigned n = 0; n < 8U * 2U * 64U; n++) {
        const dpf_cia402_state state = (dpf_cia402_state)(n & 7U);
        const bool was_low = (n & 8U) != 0;
        const uint16_t conditions = (uint16_t)(n >> 4U);
        dpf_cia402_machine start = {0};
        (void)dpf_cia402_machine_step(&start, was_low ? 0x00 : 0x80, 0);
        start.state = state;
        for (uint32_t word = 0; word <= UINT16_MAX; word++) {
            dpf_cia402_machine machine = start;
            cia402_model model = {.state = state, .bit_7_was_low = was_low};
            const uint16_t status = dpf_cia402_machine_step(&machine, (uint16_t)word, conditions);
            if (status != cia402_model_diagram(&model, (uint16_t)word, conditions) || machine.state != model.state ||
                (machine.reset_armed != 0) != model.bit_7_was_low) {
                ck_abort_msg("state %d, word %04X, conditions %02X", state, (unsigned)word, conditions);
            }
        }
    }
}
END_TEST

/* The model is asked once for each value of bits 0 to 3 and 7. The others must change nothing but the vendor bits. */
static void sweep_words(const pair *start, const dpf_cia402_options *options, const dpf_feedback *feedback)
{
    for (unsigned n = 0; n < 32U; n++) {
        const uint16_t command = (uint16_t)((n & 0x0FU) | ((n & 0x10U) << 3U));
        pair expected = after(start, options, command, feedback);
        for (unsigned rest = 0; rest < 2048U; rest++) {
            const uint16_t word = (uint16_t)(command | ((rest & 7U) << 4U) | ((rest >> 3U) << 8U));
            dpf_cia402_power power = start->power;
            dpf_demand demand;
            expected.demand.vendor_bits = word & 0xF800U;
            if (dpf_cia402_power_step(&power, options, word, feedback, &demand) != expected.status ||
                !same_demand(&demand, &expected.demand) || !same_power(&power, &expected.power)) {
                ck_abort_msg("in %04X, %04X does not act like %04X", start->status, word, command);
            }
        }
    }
}

static void sweep_states(int16_t code, unsigned event)
{
    const dpf_cia402_options options = {code, code, code, code, code, code};
    const dpf_feedback moving = feedback_of(event);
    const dpf_feedback at_rest = feedback_of(event | AT_REST);
    for (size_t i = 0; i < state_count; i++) {
        sweep_words(&states[i], &options, &moving);
        sweep_words(&states[i], &options, &at_rest);
    }
}

/* Each code runs from one below its range to one above, with the event that it is for. */
START_TEST(every_word_agrees_in_every_reachable_state_for_each_option_code)
{
    search(ENOUGH_SETS);
    for (int16_t code = -1; code <= 9; code++) {
        sweep_states(code, 0);
        if (code <= 5) {
            sweep_states(code, FAULTY);
        }
        if (code <= 4) {
            sweep_states(code, BUS_LOST);
        }
    }
}
END_TEST

START_TEST(all_65536_values_of_each_option_code_agree_in_operation)
{
    const dpf_feedback healthy = feedback_of(0);
    pair running = {0};
    running = after(&running, option_sets, 0x06, &healthy);
    running = after(&running, option_sets, 0x06, &healthy);
    running = after(&running, option_sets, 0x0F, &healthy);
    ck_assert_int_eq(running.demand.action, DPF_ACTION_RUN);
    for (int32_t value = INT16_MIN; value <= INT16_MAX; value++) {
        const int16_t code = (int16_t)value;
        const dpf_cia402_options options = {code, code, code, code, code, code};
        for (unsigned n = 0; n < 3U * 5U; n++) {
            const dpf_feedback feedback = feedback_of((n / 5U) * 2U); /* Healthy, FAULTY, BUS_LOST. */
            const pair stopping = after(&running, &options, commands[n % 5U], &feedback);
            (void)after(&stopping, &options, 0x0F, &healthy);
        }
    }
}
END_TEST

/* Takes one digit of a mixed-radix number: a code from `lowest` to `highest`. */
static int16_t take_code(unsigned *number, int lowest, int highest)
{
    const unsigned radix = (unsigned)(highest - lowest + 1);
    const int code = lowest + (int)(*number % radix);
    *number /= radix;
    return (int16_t)code;
}

#define CODE_COMBINATIONS (10U * 3U * 3U * 6U * 5U)

static dpf_cia402_options options_of(unsigned number)
{
    dpf_cia402_options options = {.halt = 1};
    options.quick_stop = take_code(&number, 0, 9);
    options.shutdown = take_code(&number, 0, 2);
    options.disable_operation = take_code(&number, 0, 2);
    options.fault = take_code(&number, 0, 5);
    options.bus_loss = take_code(&number, 0, 4);
    return options;
}

START_TEST(every_combination_of_option_codes_agrees_in_every_reachable_state)
{
    search(ENOUGH_SETS);
    for (unsigned number = 0; number < CODE_COMBINATIONS; number++) {
        const dpf_cia402_options options = options_of(number);
        for (unsigned set = 0; set <= (AT_REST | FAULTY | BUS_LOST); set++) {
            const dpf_feedback feedback = feedback_of(set);
            for (size_t n = 0; n < state_count * COUNT(commands); n++) {
                (void)after(&states[n / COUNT(commands)], &options, commands[n % COUNT(commands)], &feedback);
            }
        }
    }
}
END_TEST

START_TEST(random_walks_agree_and_keep_the_safety_properties)
{
    static const uint16_t starting[] = {0x06, 0x07, 0x0F, 0x0F, 0x0F, 0x02, 0x86};
    random_source source = {402};
    dpf_cia402_options options = option_sets[0];
    pair drive = {.control = 0x80};
    uint16_t control = 0;
    unsigned long running = 0;
    for (unsigned long step = 0; step < 2000000UL; step++) {
        unsigned set = random_one_in(&source, 3) ? AT_REST : 0;
        for (unsigned bit = FAULTY; bit < FEEDBACK_SETS; bit <<= 1U) {
            set |= random_one_in(&source, 80) ? bit : 0;
        }
        if (random_one_in(&source, 30)) {
            options = options_of(random_below(&source, CODE_COMBINATIONS));
        }
        if (random_one_in(&source, 2)) {
            control = random_one_in(&source, 8) ? (uint16_t)random_next(&source)
                                                : starting[random_below(&source, COUNT(starting))];
        }
        dpf_feedback feedback = feedback_of(set);
        feedback.warning = (uint16_t)random_below(&source, 2);
        feedback.vendor_bits = (uint16_t)random_next(&source);
        drive = after(&drive, &options, control, &feedback);
        running += drive.demand.action == DPF_ACTION_RUN ? 1U : 0U;
    }
    ck_assert_uint_gt(running, 50000); /* A walk that seldom runs would show little. */
}
END_TEST

TEST_MAIN(every_combination_of_feedback_agrees_in_every_reachable_state,
          the_bare_machine_agrees_for_every_state_word_and_condition,
          every_word_agrees_in_every_reachable_state_for_each_option_code,
          all_65536_values_of_each_option_code_agree_in_operation,
          every_combination_of_option_codes_agrees_in_every_reachable_state,
          random_walks_agree_and_keep_the_safety_properties)
