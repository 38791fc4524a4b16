#include <driveprofile/abbdrives.h>

#include "support/suite.h"

/* The state diagram of the FEPL-02 manual. */
START_TEST(each_state_of_the_diagram_is_recognised)
{
    static const struct {
        uint16_t control;
        uint16_t status;
        dpf_abb_state state;
    } rows[] = {
        {0x047F, 0x1270, DPF_ABB_SWITCH_ON_INHIBITED},
        {0x0006, 0x1230, DPF_ABB_NOT_READY},
        {0x0406, 0x1231, DPF_ABB_READY_TO_SWITCH_ON},
        {0x0407, 0x1233, DPF_ABB_READY_TO_OPERATE},
        {0x040F, 0x1237, DPF_ABB_OPERATION_ENABLED},
        {0x046F, 0x1237, DPF_ABB_OPERATION_ENABLED},
        {0x041F, 0x1237, DPF_ABB_RAMP_OUTPUT_ENABLED},
        {0x043F, 0x1237, DPF_ABB_ACCELERATOR_ENABLED},
        {0x047F, 0x1337, DPF_ABB_OPERATING},
        {0x047E, 0x1235, DPF_ABB_OFF1_ACTIVE},
        {0x047B, 0x1217, DPF_ABB_OFF3_ACTIVE},
        {0x047D, 0x1227, DPF_ABB_OFF2_ACTIVE},
        {0x047F, 0x1238, DPF_ABB_FAULT},
        {0x047F, 0x123F, DPF_ABB_FAULT},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        const dpf_abb_state state = dpf_abb_state_under(rows[i].control, rows[i].status);
        ck_assert_msg(state == rows[i].state, "0x%04X under 0x%04X is %s", rows[i].status, rows[i].control,
                      dpf_abb_state_name(state));
        ck_assert((dpf_abb_why(rows[i].control, rows[i].status) == 0) == (state == DPF_ABB_OPERATING));
    }
}
END_TEST

START_TEST(a_status_word_alone_gives_the_state)
{
    ck_assert_int_eq(dpf_abb_state_of(0x1231), DPF_ABB_READY_TO_SWITCH_ON);
    ck_assert_int_eq(dpf_abb_state_of(0x1237), DPF_ABB_OPERATION_ENABLED);
    ck_assert_int_eq(dpf_abb_state_of(0x0337), DPF_ABB_OPERATING);
    ck_assert_int_eq(dpf_abb_state_of(0x1235), DPF_ABB_OFF1_ACTIVE);
    ck_assert_int_eq(dpf_abb_state_of(0x1217), DPF_ABB_OFF3_ACTIVE);
    ck_assert_int_eq(dpf_abb_state_of(0x9238), DPF_ABB_FAULT);
}
END_TEST

/* FPBA-01 manual, control word bit 10. */
START_TEST(without_bit_10_only_the_stops_count)
{
    static const char with_bit_10[] = "CCQQCCRSCCQQCCRO";
    static const char without[] = "CCQQCCRNCCQQCCRN";
    static const char letters[] = "NCQRSO";
    for (uint32_t control = 0; control <= 0xFFFF; control++) {
        ck_assert_int_eq(letters[dpf_abb_command_of((uint16_t)control)],
                         ((control & 0x0400U) ? with_bit_10 : without)[control & 15U]);
    }
}
END_TEST

START_TEST(why_knows_the_run_enable_and_that_there_is_no_jog)
{
    ck_assert_int_eq(dpf_first_reason(dpf_abb_why(0x047F, 0x0233)), DPF_REASON_NO_ENABLE);
    ck_assert_int_eq(dpf_first_reason(dpf_abb_why(0x047F, 0x1270)), DPF_REASON_INHIBITED);
    ck_assert_int_eq(dpf_first_reason(dpf_abb_why(0x050F, 0x1237)), DPF_REASON_RAMP_DISABLED);
    /* The manual's own pair has bit 12 clear. */
    ck_assert_uint_eq(dpf_abb_why(0x047F, 0x0337), 0);
}
END_TEST

START_TEST(a_word_that_fits_no_state_is_no_off2_either)
{
    /* Operation enabled, without ready to switch on. */
    ck_assert_int_eq(dpf_abb_state_of(0x0226), DPF_ABB_INVALID);
}
END_TEST

TEST_MAIN(a_word_that_fits_no_state_is_no_off2_either, each_state_of_the_diagram_is_recognised,
          a_status_word_alone_gives_the_state, without_bit_10_only_the_stops_count,
          why_knows_the_run_enable_and_that_there_is_no_jog)
