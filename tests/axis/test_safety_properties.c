/* Searches every state that each profile can reach through dpf_axis_cycle(), and judges every step from it.
 *
 * The inputs of a step are one of the row's control words or silence, one condition or none, a motor at rest or
 * turning, and no time or more than every time-out. -DMOST_CONDITIONS=5 combines the conditions in every way. */
#include <driveprofile/abbdrives.h>
#include <driveprofile/axis.h>
#include <driveprofile/cia402_device.h>
#include <driveprofile/kfu.h>
#include <driveprofile/octets.h>
#include <driveprofile/profidrive_positioning.h>
#include <driveprofile/stoeber.h>

#include "support/safety_history.h"
#include "support/state_set.h"

#ifndef MOST_CONDITIONS
#define MOST_CONDITIONS 1
#endif

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* An input is these bits, with the index of its word above them. */
enum {
    IN_STOP = 0x03, /* A dpf_stop. */
    IN_STO = 0x04,
    IN_FAULT = 0x08,
    IN_NO_SUPPLY = 0x10,
    IN_LOCAL = 0x20,
    IN_TURNING = 0x40,
    IN_LATE = 0x80,
    IN_WORD = 0x100
};

typedef struct {
    uint16_t control;
    meaning says;
} word;

/* From the tables in the profiles' headers. */
static const word profidrive_words[] = {{0x0000, SAYS_COAST},      {0x047D, SAYS_COAST}, {0x047B, SAYS_QUICK_STOP},
                                        {0x047A, SAYS_QUICK_STOP}, {0x047E, SAYS_READY}, {0x04FE, SAYS_READY},
                                        {0x0477, SAYS_SWITCH_ON},  {0x047F, SAYS_RUN},   {0x04FF, SAYS_RUN},
                                        {0x043F, SAYS_RUN},        {0x050F, SAYS_RUN},   {0x007F, SAYS_NOTHING}};
static const word cia402_words[] = {{0x0000, SAYS_COAST},      {0x007D, SAYS_COAST},      {0x0080, SAYS_COAST},
                                    {0x0002, SAYS_QUICK_STOP}, {0x007B, SAYS_QUICK_STOP}, {0x0006, SAYS_OFF},
                                    {0x0007, SAYS_SWITCH_ON},  {0x000F, SAYS_RUN},        {0x007F, SAYS_RUN},
                                    {0x00FF, SAYS_RUN},        {0x017F, SAYS_RUN}};
static const word stoeber_words[] = {{0x00, SAYS_OFF}, {0x02, SAYS_OFF},        {0x04, SAYS_READY}, {0x01, SAYS_RUN},
                                     {0x03, SAYS_RUN}, {0x05, SAYS_QUICK_STOP}, {0x21, SAYS_COAST}};

/* Devices and axes point into themselves, so every state is restored to this one place. */
static struct {
    safety_history past;
    dpf_axis axis;
    union {
        dpf_device base;
        dpf_profidrive_device speed;
        dpf_positioning_device positioning;
        dpf_abb_device abb;
        dpf_cia402_device cia402;
        dpf_kfu_device kfu;
        dpf_stoeber_device stoeber;
    } device;
} world;

typedef enum {
    SPEED,
    POSITIONING,
    ABB,
    CIA402,
    KFU,
    STOEBER,
    STOEBER_402
} family;

typedef struct {
    const char *name;
    family family;
    dpf_cia402_mode mode;
    int16_t quick_stop; /* 605Ah, if not the default. */
    unsigned exceptions;
    dpf_bus_loss bus_loss;
} profile;

static const profile profiles[] = {
    {.name = "PROFIdrive speed", .family = SPEED},
    {.name = "PROFIdrive positioning", .family = POSITIONING},
    {.name = "ABB Drives", .family = ABB},
    {.name = "CiA 402 vl", .family = CIA402, .mode = DPF_CIA402_MODE_VL},
    {.name = "CiA 402 pp", .family = CIA402, .mode = DPF_CIA402_MODE_PP},
    {.name = "CiA 402 vl, 605Ah = 6",
     .family = CIA402,
     .mode = DPF_CIA402_MODE_VL,
     .quick_stop = 6,
     .exceptions = RESUMES_QUICK_STOP},
    {.name = "CiA 402 pp, 605Ah = 6",
     .family = CIA402,
     .mode = DPF_CIA402_MODE_PP,
     .quick_stop = 6,
     .exceptions = RESUMES_QUICK_STOP},
    {.name = "KFU", .family = KFU, .exceptions = RESTARTS_AFTER_STO | STARTS_DIRECTLY | WAITS_FOR_SUPPLY},
    {.name = "STOEBER standard", .family = STOEBER, .exceptions = RESUMES_QUICK_STOP},
    {.name = "STOEBER DSP 402", .family = STOEBER_402},
    {.name = "CiA 402 pv", .family = CIA402, .mode = DPF_CIA402_MODE_PV},
    {.name = "CiA 402 tq", .family = CIA402, .mode = DPF_CIA402_MODE_TQ},
    {.name = "CiA 402 hm", .family = CIA402, .mode = DPF_CIA402_MODE_HM},
    {.name = "CiA 402 csp", .family = CIA402, .mode = DPF_CIA402_MODE_CSP},
    {.name = "CiA 402 csv", .family = CIA402, .mode = DPF_CIA402_MODE_CSV},
    {.name = "CiA 402 cst", .family = CIA402, .mode = DPF_CIA402_MODE_CST},
    {.name = "PROFIdrive speed, ramp on bus loss", .family = SPEED, .bus_loss = DPF_BUS_LOSS_RAMP_STOP},
    {.name = "ABB Drives, ramp on bus loss", .family = ABB, .bus_loss = DPF_BUS_LOSS_RAMP_STOP},
    {.name = "CiA 402 vl, ramp on bus loss", .family = CIA402, .bus_loss = DPF_BUS_LOSS_RAMP_STOP},
    {.name = "KFU, ramp on bus loss",
     .family = KFU,
     .exceptions = RESTARTS_AFTER_STO | STARTS_DIRECTLY | WAITS_FOR_SUPPLY,
     .bus_loss = DPF_BUS_LOSS_RAMP_STOP},
    {.name = "STOEBER standard, ramp on bus loss",
     .family = STOEBER,
     .exceptions = RESUMES_QUICK_STOP,
     .bus_loss = DPF_BUS_LOSS_RAMP_STOP},
};

static const struct {
    const word *words;
    size_t word_count;
    size_t size;
} families[] = {
    [SPEED] = {profidrive_words, COUNT(profidrive_words), sizeof world.device.speed},
    [POSITIONING] = {profidrive_words, COUNT(profidrive_words), sizeof world.device.positioning},
    [ABB] = {profidrive_words, COUNT(profidrive_words), sizeof world.device.abb},
    [CIA402] = {cia402_words, COUNT(cia402_words), sizeof world.device.cia402},
    [KFU] = {cia402_words, COUNT(cia402_words), sizeof world.device.kfu},
    [STOEBER] = {stoeber_words, COUNT(stoeber_words), sizeof world.device.stoeber},
    [STOEBER_402] = {cia402_words, COUNT(cia402_words), sizeof world.device.stoeber},
};

static dpf_feedback feedback;
static dpf_demand demand;
static state_set found;

static void read_feedback(void *context, dpf_feedback *to)
{
    (void)context;
    *to = feedback;
}

static void apply_demand(void *context, const dpf_demand *from)
{
    (void)context;
    demand = *from;
}

static dpf_result init_device(const profile *row)
{
    static dpf_cia402_options options;
    static dpf_cia402_config cia402;
    const dpf_stoeber_config stoeber = {.dsp402 = row->family == STOEBER_402};
    switch (row->family) {
    case SPEED:
        return dpf_profidrive_init(&world.device.speed, NULL);
    case POSITIONING:
        return dpf_positioning_init(&world.device.positioning, NULL);
    case ABB:
        return dpf_abb_init(&world.device.abb, NULL);
    case CIA402:
        options = dpf_cia402_options_default;
        options.quick_stop = row->quick_stop;
        cia402 = (dpf_cia402_config){.initial_mode = row->mode, .options = row->quick_stop != 0 ? &options : NULL};
        return dpf_cia402_init(&world.device.cia402, &cia402);
    case KFU:
        return dpf_kfu_init(&world.device.kfu, NULL);
    default:
        return dpf_stoeber_init(&world.device.stoeber, &stoeber);
    }
}

/* Whether the decoder knows the status, and agrees with the demand on a fault and on a running motor. */
static bool recognised(family kind, uint16_t status)
{
    bool known = true;
    bool fault = false;
    bool operating = false;
    if (kind == SPEED || kind == POSITIONING) {
        const dpf_profidrive_state state = dpf_profidrive_state_of(status);
        known = state != DPF_PROFIDRIVE_INVALID;
        fault = state == DPF_PROFIDRIVE_FAULT || state == DPF_PROFIDRIVE_FAULT_REACTION;
        operating = state == DPF_PROFIDRIVE_OPERATION;
    } else if (kind == ABB) {
        const dpf_abb_state state = dpf_abb_state_of(status);
        known = state != DPF_ABB_INVALID;
        fault = state == DPF_ABB_FAULT;
        operating = state == DPF_ABB_OPERATION_ENABLED || state == DPF_ABB_OPERATING;
    } else if (kind == STOEBER) {
        const dpf_stoeber_state state = dpf_stoeber_state_of(status);
        fault = state == DPF_STOEBER_FAULT || state == DPF_STOEBER_FAULT_REACTION;
        operating = state == DPF_STOEBER_ENABLED;
    } else {
        const dpf_cia402_state state = dpf_cia402_state_of(status);
        known = state != DPF_CIA402_INVALID;
        fault = state == DPF_CIA402_FAULT || state == DPF_CIA402_FAULT_REACTION_ACTIVE;
        operating = state == DPF_CIA402_OPERATION_ENABLED;
    }
    return known && fault == (demand.fault != 0) &&
           (operating ? demand.action != DPF_ACTION_COAST : demand.action != DPF_ACTION_RUN);
}

static void fill_telegram(family kind, uint16_t control, dpf_octet *telegram)
{
    (kind == CIA402 ? dpf_put_le16 : dpf_put_be16)(telegram, control);
    if (control == 0) {
        return; /* Without bit 10, PROFIdrive coasts only if the set-point is 0 too. */
    }
    if (kind == POSITIONING) {
        dpf_put_be16(&telegram[2], DPF_SATZANW_DIRECT);
        dpf_put_be32(&telegram[6], 1000);
        dpf_put_be32(&telegram[10], 0x10000000);
        dpf_put_be16(&telegram[18], DPF_MDI_MOD_ABSOLUTE);
    } else {
        dpf_put_be16(&telegram[2], 0x0202);
    }
}

/* Runs one cycle, and returns the promise that it broke, or NULL. */
static const char *step(family kind, unsigned exceptions, uint32_t input)
{
    dpf_octet telegram[DPF_TELEGRAM_MAX_LENGTH] = {0};
    dpf_octet reply[DPF_TELEGRAM_MAX_LENGTH] = {0};
    const bool silent = input / IN_WORD == families[kind].word_count;
    safety_history *past = &world.past;
    if (silent) {
        past->lost = past->lost || (past->heard && (input & IN_LATE) != 0);
    } else {
        const word *sent = &families[kind].words[input / IN_WORD];
        fill_telegram(kind, sent->control, telegram);
        past->command = sent->says == SAYS_NOTHING ? past->command : sent->says;
        past->heard = true;
        past->lost = false;
    }
    feedback = (dpf_feedback){.stop = (dpf_stop)(input & IN_STOP),
                              .enabled = (input & IN_STO) == 0,
                              .fault = (input & IN_FAULT) != 0 ? 0x2310U : 0U,
                              .powered = (input & IN_NO_SUPPLY) == 0,
                              .local = (input & IN_LOCAL) != 0,
                              .standstill = (input & IN_TURNING) == 0,
                              .speed = (input & IN_TURNING) != 0 ? DPF_NOMINAL_SPEED / 2 : 0};
    const dpf_result result =
        dpf_axis_cycle(&world.axis, silent ? NULL : telegram, silent ? 0U : world.device.base.receive_length, reply,
                       COUNT(reply), (input & IN_LATE) != 0 ? UINT32_MAX : 0U);
    ck_assert(result == DPF_OK);
    if (kind == CIA402) {
        /* The log of past faults (1003h) would repeat every state for each order of faults. */
        memset(&world.device.cia402.history, 0, sizeof world.device.cia402.history);
    }
    if (!recognised(kind, kind == CIA402 ? dpf_get_le16(reply) : dpf_get_be16(reply))) {
        return "the decoder recognises every reported state";
    }
    return history_step(past, exceptions, &feedback, &demand);
}

static bool in_alphabet(uint32_t input)
{
    int conditions = (input & IN_STOP) != 0;
    for (uint32_t bit = IN_STO; bit <= IN_LOCAL; bit <<= 1U) {
        conditions += (input & bit) != 0;
    }
    return conditions <= MOST_CONDITIONS;
}

/* Prints the shortest way to a state, and one more input, from the last step back to the first. */
static void print_way(family kind, uint32_t state, uint32_t input)
{
    for (;; input = found.input[state], state = found.parent[state]) {
        if (input / IN_WORD == families[kind].word_count) {
            printf("silence");
        } else {
            printf("%04X", (unsigned)families[kind].words[input / IN_WORD].control);
        }
        printf(" with IN_ bits %02X%s", (unsigned)(input % IN_WORD), state == 0 ? "\n" : ", after ");
        if (state == 0) {
            return;
        }
    }
}

/* Returns the first broken promise, or NULL once every input has been tried in every state found. */
static const char *search(const profile *row, unsigned exceptions)
{
    static const dpf_hal hal = {.read_feedback = read_feedback, .apply_demand = apply_demand};
    static dpf_axis_config config;
    config.bus_loss = row->bus_loss;
    const family kind = row->family;
    const size_t size = sizeof world - sizeof world.device + families[kind].size;
    memset(&world, 0, sizeof world);
    ck_assert_int_eq(init_device(row), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&world.axis, &world.device.base, &hal, &config), DPF_OK);
    state_set_open(&found, size);
    state_set_add(&found, &world, 0, 0);
    const char *broken = NULL;
    unsigned actions = 0;
    for (uint32_t state = 0; state < found.count && broken == NULL; state++) {
        for (uint32_t input = 0; input < (families[kind].word_count + 1U) * IN_WORD && broken == NULL; input++) {
            if (in_alphabet(input)) {
                memcpy(&world, state_set_at(&found, state), size);
                broken = step(kind, exceptions, input);
                actions |= 1U << (unsigned)demand.action;
                state_set_add(&found, &world, state, input);
                if (broken != NULL && exceptions == row->exceptions) {
                    printf("%s, \"%s\": ", row->name, broken);
                    print_way(kind, state, input);
                }
            }
        }
    }
    state_set_close(&found);
    /* A drive that never starts would keep every promise. */
    const unsigned expected = (1U << DPF_ACTION_RUN) | (1U << DPF_ACTION_QUICK_STOP);
    ck_assert_msg(broken != NULL || (actions & expected) == expected, "%s never ran and braked", row->name);
    return broken;
}

START_TEST(every_reachable_state_keeps_the_five_safety_properties)
{
    int failures = 0;
    for (size_t i = 0; i < COUNT(profiles); i++) {
        failures += search(&profiles[i], profiles[i].exceptions) != NULL;
        printf("%s: %lu states\n", profiles[i].name, (unsigned long)found.count);
        (void)fflush(stdout);
    }
    ck_assert_int_eq(failures, 0);
}
END_TEST

START_TEST(each_exception_that_a_header_warns_of_really_occurs)
{
    for (size_t i = 0; i < COUNT(profiles); i++) {
        const profile *row = &profiles[i];
        for (unsigned flag = 1; flag <= row->exceptions; flag <<= 1U) {
            if ((row->exceptions & flag) != 0) {
                ck_assert_msg(search(row, row->exceptions & ~flag) != NULL, "%s needs no flag %u", row->name, flag);
            }
        }
    }
}
END_TEST

TEST_MAIN(every_reachable_state_keeps_the_five_safety_properties, each_exception_that_a_header_warns_of_really_occurs)
