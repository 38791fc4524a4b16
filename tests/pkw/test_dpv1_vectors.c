#include "dpv1_messages.h"

START_TEST(every_vendor_example_decodes_and_encodes_to_the_same_octets)
{
    FILE *file = reference_open("vectors/parameters.tsv");
    char line[2048];
    char sides[2][512];
    unsigned messages = 0;
    while (fgets(line, sizeof(line), file) != NULL) {
        if (sscanf(line, "bmp %511s %511s", sides[0], sides[1]) != 2) {
            continue;
        }
        for (int side = 0; side < 2; side++) {
            if (sides[side][0] != '-') {
                assert_round_trip(sides[side], side == 1);
                messages++;
            }
        }
    }
    (void)fclose(file);
    ck_assert_uint_ge(messages, 19);
}
END_TEST

TEST_MAIN(every_vendor_example_decodes_and_encodes_to_the_same_octets)
