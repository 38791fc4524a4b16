#include "command.h"
#include "profile.h"
#include "word.h"

static outcome run(const arguments *args)
{
    const profile *drive = profile_find(args->operands[0]);
    uint16_t word = 0;
    if ((drive == NULL) || !word_read("control word", args->operands[1], args->hex, &word)) {
        return OUTCOME_UNREADABLE;
    }
    if (args->json) {
        json out = json_begin();
        json_integer(&out, "word", word);
        json_string(&out, "command", drive->command_of(word));
        json_bits(&out, "bits", word, drive->control_bit_name);
        json_end();
    } else {
        printf("control 0x%04X (%d): %s\n", word, word, drive->command_of(word));
        print_bits(word, drive->control_bit_name);
    }
    return OUTCOME_DONE;
}

const command command_control = {
    .name = "control",
    .usage = "PROFILE WORD",
    .summary = "Decode a control word.",
    .example = "abb 1150",
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
