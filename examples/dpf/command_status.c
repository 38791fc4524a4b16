#include "command.h"
#include "profile.h"
#include "word.h"

static outcome run(const arguments *args)
{
    const profile *drive = profile_find(args->operands[0]);
    uint16_t word = 0;
    if ((drive == NULL) || !word_read("status word", args->operands[1], args->hex, &word)) {
        return OUTCOME_UNREADABLE;
    }
    if (args->json) {
        json out = json_begin();
        json_integer(&out, "word", word);
        json_string(&out, "state", drive->state_of(word));
        json_bits(&out, "bits", word, drive->status_bit_name);
        json_end();
    } else {
        printf("status 0x%04X (%d): %s\n", word, word, drive->state_of(word));
        print_bits(word, drive->status_bit_name);
    }
    return OUTCOME_DONE;
}

const command command_status = {
    .name = "status",
    .usage = "PROFILE WORD",
    .summary = "Decode a status word.",
    .example = "profidrive 0x0B31",
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
