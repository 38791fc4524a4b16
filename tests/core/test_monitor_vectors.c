/* Recordings of real drives, none of which does anything wrong. */
#include <driveprofile/cia402.h>
#include <stdlib.h>
#include <string.h>

#include "support/suite.h"

/* The times are bus cycles of unknown length, so each trace is played without time and with several. */
static void play(const char *name, unsigned expected_rows, uint32_t row_us)
{
    char line[256];
    char control[16];
    char status[16];
    unsigned rows = 0;
    dpf_monitor monitor;
    ck_assert_int_eq(dpf_monitor_init(&monitor, &dpf_cia402_monitor_rules, NULL), DPF_OK);
    (void)snprintf(line, sizeof line, "vectors/traces/%s.tsv", name);
    FILE *file = reference_open(line);
    while (fgets(line, sizeof line, file) != NULL) {
        if (line[0] != '#' && sscanf(line, "%*s %15s %15s", control, status) == 2 && strcmp(status, "sw") != 0) {
            const dpf_monitor_sample sample = {.control = (uint16_t)strtoul(control, NULL, 16),
                                               .status = (uint16_t)strtoul(status, NULL, 16),
                                               .elapsed_us = row_us,
                                               .has_control = control[0] != '-',
                                               .has_status = status[0] != '-',
                                               .has_time = row_us != 0};
            rows++;
            ck_assert_msg(dpf_monitor_step(&monitor, &sample) == DPF_VIOLATION_NONE, "%s, row %u", name, rows);
        }
    }
    (void)fclose(file);
    ck_assert_uint_eq(rows, expected_rows);
}

START_TEST(every_recorded_drive_passes)
{
    static const uint32_t row_us[] = {0, 1000, 1000000};
    for (size_t i = 0; i < 3; i++) {
        play("fault_reset_held", 1, row_us[i]);
        play("maxon_epos_enable", 4, row_us[i]);
        play("quick_stop", 3, row_us[i]);
        play("somanet_no_transition4", 6, row_us[i]);
        play("yh052_pp_move", 16, row_us[i]);
        play("yh052_pp_no_move", 3, row_us[i]);
    }
}
END_TEST

TEST_MAIN(every_recorded_drive_passes)
