#include "command.h"
#include "profile.h"
#include "word.h"

typedef struct {
    uint16_t control;
    uint16_t status;
    const char *state;
    dpf_reasons reasons;
    uint16_t next_control;
} diagnosis;

static dpf_reason take_reason(dpf_reasons *reasons)
{
    const dpf_reason reason = dpf_first_reason(*reasons);
    *reasons &= *reasons - 1U;
    return reason;
}

static uint16_t next_control(const dpf_controller_rules *rules, uint16_t control, uint16_t status)
{
    const dpf_phase phase = rules->phase_of(control, status);
    const bool faulted = (phase == DPF_PHASE_FAULT) || (phase == DPF_PHASE_FAULT_REACTION);
    return rules->next_control(faulted ? DPF_GOAL_RESET : DPF_GOAL_RUN, control, status);
}

static void json_reasons(json *out, const char *key, dpf_reasons reasons, const char *(*describe)(dpf_reason))
{
    json_open(out, key, '[');
    while (reasons != 0U) {
        json_string(out, NULL, describe(take_reason(&reasons)));
    }
    json_close(out, ']');
}

static void print_json(const diagnosis *found)
{
    json out = json_begin();
    json_string(&out, "state", found->state);
    json_reasons(&out, "reasons", found->reasons, dpf_reason_text);
    json_reasons(&out, "reason_names", found->reasons, dpf_reason_name);
    json_integer(&out, "next_control", found->next_control);
    json_end();
}

static void print_text(const profile *drive, const diagnosis *found)
{
    printf("control 0x%04X: %s\n", found->control, drive->command_of(found->control));
    printf("status  0x%04X: %s\n", found->status, found->state);
    if (found->reasons == 0U) {
        puts("The drive runs. If the motor stands still, check the reference.");
        (void)profile_print_hint(drive, found->control, found->status);
        return;
    }
    for (dpf_reasons rest = found->reasons; rest != 0U;) {
        const dpf_reason reason = take_reason(&rest);
        const uint16_t wrong = drive->bits_at_fault(reason, found->control);
        printf("- %s\n", dpf_reason_text(reason));
        for (uint16_t bit = 0; bit < WORD_BITS; bit++) {
            if ((wrong & (1U << bit)) != 0U) {
                const bool set = (found->control & (1U << bit)) != 0U;
                printf("    control bit %d (%s) is %d and must be %d\n", bit, drive->control_bit_name(bit), set, !set);
            }
        }
    }
    printf("Next: send 0x%04X%s.\n", found->next_control,
           (found->next_control == found->control) ? " as before, until the drive's status changes" : "");
}

static outcome run(const arguments *args)
{
    const profile *drive = profile_find(args->operands[0]);
    diagnosis found = {0};
    if ((drive == NULL) || !word_read("control word", args->operands[1], args->hex, &found.control) ||
        !word_read("status word", args->operands[2], args->hex, &found.status)) {
        return OUTCOME_UNREADABLE;
    }
    found.state = drive->state_under(found.control, found.status);
    found.reasons = drive->rules->why(found.control, found.status);
    /* The way to "run" would turn a jog into a start. */
    found.next_control =
        (found.reasons == 0U) ? found.control : next_control(drive->rules, found.control, found.status);
    /* The rules leave a halt to their caller, so with nothing else wrong they would repeat it for ever. */
    if (found.reasons == DPF_REASON_BIT(DPF_REASON_HALT)) {
        found.next_control &= (uint16_t)~drive->bits_at_fault(DPF_REASON_HALT, found.control);
    }
    if (args->json) {
        print_json(&found);
    } else {
        print_text(drive, &found);
    }
    return OUTCOME_DONE;
}

const command command_why = {
    .name = "why",
    .usage = "PROFILE CONTROL STATUS",
    .summary = "Say why the drive does not run, and what to send next.",
    .example = "profidrive 0x047F 0x0B70",
    .min_operands = 3,
    .max_operands = 3,
    .run = run,
};
