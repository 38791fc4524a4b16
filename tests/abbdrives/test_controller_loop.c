#include <driveprofile/abbdrives.h>

#include "support/closed_loop.h"

START_TEST(no_stop_is_missed_and_no_start_is_unasked)
{
    unsigned starts = 0;
    for (uint32_t seed = 0; seed < 270; seed++) {
        dpf_abb_device device;
        ck_assert_int_eq(dpf_abb_init(&device, NULL), DPF_OK);
        starts += closed_loop_run(&device.base, &dpf_abb_rules, seed);
    }
    ck_assert_uint_gt(starts, 1000);
}
END_TEST

TEST_MAIN(no_stop_is_missed_and_no_start_is_unasked)
