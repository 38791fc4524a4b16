/* Every fault code against the FSPS-21 manual's own table, whose rows are: type, tab, description, tab, codes. */
#include <driveprofile/profidrive_faults.h>
#include <stdlib.h>
#include <string.h>

#include "support/suite.h"

#define OTHER 0x9012U

START_TEST(each_code_has_the_channel_error_type_that_the_manual_lists)
{
    static uint16_t listed[0x10000];
    static char line[4096];
    FILE *const manual = reference_open("manuals/abb-fsps-21.txt");
    int count = 0;

    while (fgets(line, sizeof line, manual) != NULL) {
        const unsigned long type = strtoul(line, NULL, 16);
        char *at = (strncmp(line, "0x90", 4) == 0 && type < OTHER) ? strrchr(line, '\t') : NULL;
        while (at != NULL && (*at == '\t' || *at == ',')) {
            const unsigned long code = strtoul(at + 1, &at, 16);
            listed[code & 0xFFFFU] = (uint16_t)type;
            count += code != 0;
        }
    }
    (void)fclose(manual);
    ck_assert_int_gt(count, 100);
    for (uint32_t code = 1; code <= 0xFFFFU; code++) {
        ck_assert_uint_eq(dpf_channel_error_type((uint16_t)code), listed[code] != 0 ? listed[code] : OTHER);
    }
}
END_TEST

TEST_MAIN(each_code_has_the_channel_error_type_that_the_manual_lists)
