#include "profile.h"

#include <driveprofile/octets.h>

#include <string.h>

extern const profile profile_profidrive;
extern const profile profile_abb;
extern const profile profile_cia402;
extern const profile profile_kfu;
extern const profile profile_stoeber;
extern const profile profile_stoeber_402;

static const profile *const profiles[] = {
    &profile_profidrive, &profile_abb, &profile_cia402, &profile_kfu, &profile_stoeber, &profile_stoeber_402, NULL,
};

const profile *profile_find(const char *name)
{
    for (size_t i = 0; profiles[i] != NULL; i++) {
        if (strcmp(profiles[i]->name, name) == 0) {
            return profiles[i];
        }
    }
    fprintf(stderr, "dpf: profile '%s': unknown; choose from ", name);
    profile_print_names(stderr);
    fputc('\n', stderr);
    return NULL;
}

bool profile_print_hint(const profile *drive, uint16_t control, uint16_t status)
{
    const char *hint = (drive->hint == NULL) ? NULL : drive->hint(control, status);
    if (hint != NULL) {
        puts(hint);
    }
    return hint != NULL;
}

void profile_print_names(FILE *to)
{
    for (size_t i = 0; profiles[i] != NULL; i++) {
        fprintf(to, "%s%s", (i == 0U) ? "" : ", ", profiles[i]->name);
    }
}

void profile_write_words(dpf_octet *telegram, uint16_t control, int16_t reference)
{
    dpf_put_be16(telegram, control);
    dpf_put_be16(&telegram[2], (uint16_t)reference);
}

const char *profile_unused_bit_name(uint16_t bit)
{
    static const char *const names[WORD_BITS] = {
        "unused_0", "unused_1", "unused_2",  "unused_3",  "unused_4",  "unused_5",  "unused_6",  "unused_7",
        "unused_8", "unused_9", "unused_10", "unused_11", "unused_12", "unused_13", "unused_14", "unused_15"};
    return names[bit % WORD_BITS];
}
