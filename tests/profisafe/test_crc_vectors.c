/* Records and frames of real devices, and values printed in their manuals. */
#include <driveprofile/octets.h>
#include <driveprofile/profisafe.h>

#include "pkw/dpv1_messages.h"

static void check_record(const message *m)
{
    dpf_f_parameters parameters;
    dpf_octet again[DPF_PROFISAFE_MAX_RECORD];
    size_t length = 0;
    ck_assert_int_eq(dpf_f_parameters_parse(&parameters, m->octets, m->length), DPF_OK);
    ck_assert_int_eq(dpf_f_parameters_check(&parameters, NULL), DPF_PROFISAFE_OK);
    ck_assert_int_eq(dpf_f_parameters_build(&parameters, again, DPF_PROFISAFE_MAX_RECORD, &length), DPF_OK);
    ck_assert_uint_eq(length, m->length);
    ck_assert_mem_eq(again, m->octets, length * sizeof(dpf_octet));
}

START_TEST(every_record_and_frame_has_its_crc)
{
    FILE *file = reference_open("vectors/profisafe.tsv");
    char line[512];
    int records = 0;
    int frames = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        const char *kind = strtok(line, "\t");
        if ((kind[0] == '#') || (strcmp(kind, "kind") == 0)) {
            continue;
        }
        const message m = hex(strtok(NULL, "\t"));
        const uint16_t crc1 = (uint16_t)strtoul(strtok(NULL, "\t"), NULL, 16);
        const uint32_t number = (uint32_t)strtoul(strtok(NULL, "\t"), NULL, 16);
        if (strcmp(kind, "pdu_status") == 0) {
            ck_assert(dpf_profisafe_is_intact(crc1, number, m.octets, 8));
            ck_assert(!dpf_profisafe_is_intact(crc1, number + 1U, m.octets, 8));
            frames++;
        } else if (strcmp(kind, "fpar_noaddr") == 0) {
            const dpf_f_parameters parameters = {.sil = DPF_SIL_3, .watchdog_ms = dpf_get_be16(&m.octets[2])};
            ck_assert_uint_eq(dpf_profisafe_crc1_without_addresses(&parameters), dpf_get_be16(&m.octets[4]));
        } else {
            check_record(&m);
            records++;
        }
    }
    fclose(file);
    ck_assert(records >= 6 && frames >= 29);
}
END_TEST

TEST_MAIN(every_record_and_frame_has_its_crc)
