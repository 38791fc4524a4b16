#include <stdlib.h>
#include <string.h>

#include "pkw_octets.h"

START_TEST(every_printed_message_decodes_and_encodes_to_the_same_octets)
{
    FILE *file = reference_open("vectors/parameters.tsv");
    char line[1024];
    int messages = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        if (strncmp(line, "pkw\t", 4) != 0 && strncmp(line, "ppo\t", 4) != 0) {
            continue;
        }
        const dpf_pkw_dialect *dialect = strstr(line, "] ABB") != NULL ? ABB : PROFIDRIVE;
        dialect = strstr(line, "] Bonfiglioli") != NULL ? KFU : dialect;
        dialect = strstr(line, "] STOEBER") != NULL ? STOEBER : dialect;
        const char *const fields[] = {&line[4], strchr(&line[4], '\t') + 1};
        for (int i = 0; i < 2; i++) {
            char digits[17] = {0};
            if (fields[i][0] != '-') {
                memcpy(digits, fields[i], 16);
                (void)pkw_round_trip(dialect, (dpf_direction)i, strtoull(digits, NULL, 16));
                messages++;
            }
        }
    }
    (void)fclose(file);
    ck_assert_int_ge(messages, 24);
}
END_TEST

TEST_MAIN(every_printed_message_decodes_and_encodes_to_the_same_octets)
