#include "profile.h"

#include <string.h>

extern const profile profile_profidrive;
extern const profile profile_abb;
extern const profile profile_cia402;

static const profile *const profiles[] = {
    &profile_profidrive,
    &profile_abb,
    &profile_cia402,
    NULL,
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
