#include <driveprofile/profidrive.h>

#include "support/closed_loop.h"

START_TEST(no_stop_is_missed_and_no_start_is_unasked)
{
    unsigned starts = 0;
    for (uint32_t seed = 0; seed < 270; seed++) {
        const dpf_profidrive_config config = {.stop_status = (dpf_profidrive_stop_status)(seed % 3),
                                              .bit10 = (dpf_profidrive_bit10)(seed / 3 % 3)};
        dpf_profidrive_device device;
        ck_assert_int_eq(dpf_profidrive_init(&device, &config), DPF_OK);
        starts += closed_loop_run(&device.base, &dpf_profidrive_rules, seed);
    }
    ck_assert_uint_gt(starts, 1000);
}
END_TEST

TEST_MAIN(no_stop_is_missed_and_no_start_is_unasked)
