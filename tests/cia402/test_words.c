#include <driveprofile/cia402.h>

#include "support/suite.h"

/* The masks of the SEW, Elmo, AMK and Festo manuals. */
static const struct {
    uint16_t mask, value;
    dpf_cia402_state state;
} masks[] = {
    {0x4F, 0x00, DPF_CIA402_NOT_READY_TO_SWITCH_ON}, {0x4F, 0x40, DPF_CIA402_SWITCH_ON_DISABLED},
    {0x4F, 0x0F, DPF_CIA402_FAULT_REACTION_ACTIVE},  {0x4F, 0x08, DPF_CIA402_FAULT},
    {0x6F, 0x21, DPF_CIA402_READY_TO_SWITCH_ON},     {0x6F, 0x23, DPF_CIA402_SWITCHED_ON},
    {0x6F, 0x27, DPF_CIA402_OPERATION_ENABLED},      {0x6F, 0x07, DPF_CIA402_QUICK_STOP_ACTIVE},
};

START_TEST(every_status_word_decodes_by_the_masks)
{
    for (uint32_t word = 0; word <= 0xFFFF; word++) {
        dpf_cia402_state expected = DPF_CIA402_INVALID;
        for (size_t i = 0; i < 8; i++) {
            expected = (word & masks[i].mask) == masks[i].value ? masks[i].state : expected;
        }
        ck_assert_int_eq(dpf_cia402_state_of((uint16_t)word), expected);
        ck_assert((dpf_cia402_why(0x0F, (uint16_t)word) == 0) == (expected == DPF_CIA402_OPERATION_ENABLED));
    }
}
END_TEST

START_TEST(a_stop_goes_out_whatever_the_status_and_keeps_the_other_bits)
{
    for (uint32_t word = 0; word <= 0xFFFF; word++) {
        ck_assert_uint_eq(dpf_cia402_next_control(DPF_GOAL_RAMP_STOP, 0xFF7F, (uint16_t)word), 0xFF77);
        ck_assert_uint_eq(dpf_cia402_next_control(DPF_GOAL_QUICK_STOP, 0xFFFF, (uint16_t)word), 0xFF72);
        ck_assert_uint_eq(dpf_cia402_next_control(DPF_GOAL_COAST, 0xFFFF, (uint16_t)word), 0xFF70);
        ck_assert_uint_eq(dpf_cia402_next_control((dpf_goal)7, 0x0F, (uint16_t)word), 0);
    }
}
END_TEST

START_TEST(the_next_word_follows_the_transitions)
{
    static const uint16_t rows[][4] = {
        {DPF_GOAL_RUN, 0x0F, 0x0250, 0x06},       {DPF_GOAL_RUN, 0x06, 0x0231, 0x07},
        {DPF_GOAL_RUN, 0x07, 0x0233, 0x0F},       {DPF_GOAL_RUN, 0x02, 0x0237, 0x02},
        {DPF_GOAL_RUN, 0x02, 0x0217, 0x02},       {DPF_GOAL_RUN, 0x0F, 0x0617, 0x02},
        {DPF_GOAL_RUN, 0x02, 0x0617, 0x00},       {DPF_GOAL_RUN, 0x0F, 0x0218, 0x06},
        {DPF_GOAL_RAMP_STOP, 0x07, 0x0237, 0x07}, {DPF_GOAL_RAMP_STOP, 0x07, 0x0000, 0x07},
        {DPF_GOAL_RAMP_STOP, 0x06, 0x0000, 0x06}, {DPF_GOAL_RAMP_STOP, 0x07, 0x0233, 0x06},
        {DPF_GOAL_RAMP_STOP, 0x02, 0x0217, 0x02}, {DPF_GOAL_RESET, 0x06, 0x0218, 0x86},
        {DPF_GOAL_RESET, 0x86, 0x0218, 0x06},     {DPF_GOAL_RESET, 0x86, 0x0250, 0x06},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        ck_assert_msg(dpf_cia402_next_control((dpf_goal)rows[i][0], rows[i][1], rows[i][2]) == rows[i][3], "row %zu",
                      i);
    }
}
END_TEST

START_TEST(why_names_the_first_obstacle)
{
    static const uint16_t rows[][3] = {
        {0x0F, 0x0000, DPF_REASON_INVALID_STATUS}, {0x0F, 0x0200, DPF_REASON_NOT_READY},
        {0x0F, 0x0250, DPF_REASON_INHIBITED},      {0x0F, 0x0231, DPF_REASON_NOT_SWITCHED_ON},
        {0x0F, 0x0033, DPF_REASON_NO_ENABLE},      {0x8F, 0x0233, DPF_REASON_RESET_HELD},
        {0x8F, 0x0231, DPF_REASON_RESET_HELD},     {0x0F, 0x0217, DPF_REASON_DRIVE_QUICK_STOP},
        {0x0B, 0x0617, DPF_REASON_QUICK_STOP},     {0x0F, 0x0218, DPF_REASON_FAULT},
        {0x10F, 0x0637, DPF_REASON_HALT},          {0x06, 0x0231, DPF_REASON_OFF},
        {0x0D, 0x0237, DPF_REASON_COAST_STOP},     {0x07, 0x0233, DPF_REASON_OPERATION_DISABLED},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        ck_assert_int_eq(dpf_first_reason(dpf_cia402_why(rows[i][0], rows[i][1])), rows[i][2]);
    }
}
END_TEST

TEST_MAIN(every_status_word_decodes_by_the_masks, a_stop_goes_out_whatever_the_status_and_keeps_the_other_bits,
          the_next_word_follows_the_transitions, why_names_the_first_obstacle)
