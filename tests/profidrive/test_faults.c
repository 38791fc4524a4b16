#include <driveprofile/profidrive_faults.h>

#include "support/suite.h"

/* FSPS-21's picture of the buffer; FPBA-01's table of sub-indices. */
START_TEST(the_active_fault_comes_first_in_both_layouts)
{
    dpf_fault_buffer buffer = {0};
    dpf_fault_buffer_step(&buffer, 0x7510, 0x7510);
    dpf_fault_buffer_step(&buffer, 0, 0);
    dpf_fault_buffer_step(&buffer, 0, 0);
    dpf_fault_buffer_step(&buffer, 0x4210, 0);
    for (uint16_t i = 0; i < 70; i++) {
        ck_assert_uint_eq(dpf_fault_buffer_at(&buffer, DPF_FAULT_LAYOUT_PROFINET, i), i == 0   ? 0x4210
                                                                                      : i == 8 ? 0x7510
                                                                                               : 0);
        ck_assert_uint_eq(dpf_fault_buffer_at(&buffer, DPF_FAULT_LAYOUT_PROFIBUS, i), i == 1   ? 0x4210
                                                                                      : i == 9 ? 0x7510
                                                                                               : 0);
    }
    ck_assert_uint_eq(buffer.changes, 3);
    dpf_fault_buffer_clear(&buffer);
    dpf_fault_buffer_clear(&buffer);
    ck_assert(buffer.codes[0] == 0x4210 && buffer.codes[8] == 0 && buffer.count == 0 && buffer.changes == 4);
}
END_TEST

START_TEST(eight_trips_keep_their_first_eight_faults)
{
    dpf_fault_buffer buffer = {.count = 65500};
    for (unsigned trip = 1; trip <= 10; trip++) {
        dpf_fault_buffer_acknowledge(&buffer);
        for (unsigned i = 0; i < 10; i++) {
            dpf_fault_buffer_add(&buffer, (uint16_t)(trip * 100 + i));
        }
    }
    for (unsigned i = 0; i < 64; i++) {
        ck_assert_uint_eq(buffer.codes[i], (10 - i / 8) * 100 + i % 8);
    }
    ck_assert_uint_eq(buffer.count, 65535);
}
END_TEST

/* One code from each row of FSPS-21's table, then codes that it does not list. */
START_TEST(drivecom_codes_map_to_channel_error_types)
{
    static const uint16_t rows[][2] = {{0xFF55, 0x9000},
                                       {0x3291, 0x9001},
                                       {0x3220, 0x9002},
                                       {0x3210, 0x9003},
                                       {0x2211, 0x9004},
                                       {0x4210, 0x9005},
                                       {0x2330, 0x9006},
                                       {0x7121, 0x9007},
                                       {0xFFA2, 0x9009},
                                       {0x73A1, 0x900A},
                                       {0x7510, 0x900B},
                                       {0x71A5, 0x900D},
                                       {0x9000, 0x900F},
                                       {0x6382, 0x9010},
                                       {0x5080, 0x9012},
                                       {1, 0x9012},
                                       {0, 0}};
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        ck_assert_uint_eq(dpf_channel_error_type(rows[i][0]), rows[i][1]);
    }
}
END_TEST

TEST_MAIN(the_active_fault_comes_first_in_both_layouts, eight_trips_keep_their_first_eight_faults,
          drivecom_codes_map_to_channel_error_types)
