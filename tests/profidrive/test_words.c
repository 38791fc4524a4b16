#include <driveprofile/profidrive.h>

#include "support/suite.h"

#define REASON(name) DPF_REASON_BIT(DPF_REASON_##name)

typedef struct {
    const char *origin;
    uint16_t control;
    uint16_t status;
    dpf_profidrive_state state;
} pair;

/* Where a manual gives only bits 0 to 6, bit 9 (remote) is added. */
static const pair pairs[] = {
    {"NORD", 0x0000, 0x0B70, DPF_PROFIDRIVE_INHIBITED},
    {"NORD", 0x047E, 0x0B31, DPF_PROFIDRIVE_READY},
    {"NORD", 0x047F, 0x0F37, DPF_PROFIDRIVE_OPERATION},
    {"NORD", 0x047B, 0x0217, DPF_PROFIDRIVE_QUICK_STOP},
    {"Siemens", 0x0000, 0xEB40, DPF_PROFIDRIVE_INHIBITED},
    {"Siemens", 0x047E, 0xEB31, DPF_PROFIDRIVE_READY},
    {"Siemens", 0x047F, 0xEF37, DPF_PROFIDRIVE_OPERATION},
    {"Metronix", 0x0477, 0x0233, DPF_PROFIDRIVE_SWITCHED_ON},
    {"ABB", 0x047F, 0x0337, DPF_PROFIDRIVE_OPERATION},
    {"ABB", 0x047E, 0x0235, DPF_PROFIDRIVE_RAMP_STOP},
    {"Lenze 931", 0x047E, 0x0237, DPF_PROFIDRIVE_RAMP_STOP},
    {"Lenze 931", 0x047F, 0x023F, DPF_PROFIDRIVE_FAULT_REACTION},
    {"Lenze 931", 0x047F, 0x0238, DPF_PROFIDRIVE_FAULT},
    {"Lenze 2133", 0x047B, 0x0207, DPF_PROFIDRIVE_QUICK_STOP},
    {"Lenze 2133", 0x047B, 0x0257, DPF_PROFIDRIVE_QUICK_STOP},
    {"Parker", 0x047B, 0x0210, DPF_PROFIDRIVE_QUICK_STOP},
    {"Parker", 0x047B, 0x0200, DPF_PROFIDRIVE_QUICK_STOP},
    {"Danfoss FCD 300", 0x047F, 0x0F07, DPF_PROFIDRIVE_OPERATION},
    {"Danfoss FCD 300", 0x047E, 0x0F03, DPF_PROFIDRIVE_RAMP_STOP},
    {"Danfoss FCD 300", 0x047B, 0x0F23, DPF_PROFIDRIVE_QUICK_STOP},
};

START_TEST(every_makers_words_are_understood)
{
    for (size_t i = 0; i < sizeof pairs / sizeof pairs[0]; i++) {
        const pair *row = &pairs[i];
        const dpf_profidrive_state state = dpf_profidrive_state_under(row->control, row->status);
        ck_assert_msg(state == row->state, "%s: 0x%04X under 0x%04X is %s", row->origin, row->status, row->control,
                      dpf_profidrive_state_name(state));
        ck_assert_msg((dpf_profidrive_why(row->control, row->status) == 0) == (row->state == DPF_PROFIDRIVE_OPERATION),
                      "%s: 0x%04X under 0x%04X", row->origin, row->status, row->control);
    }
}
END_TEST

START_TEST(a_status_word_alone_gives_the_state)
{
    ck_assert_int_eq(dpf_profidrive_state_of(0x0B70), DPF_PROFIDRIVE_INHIBITED);
    ck_assert_int_eq(dpf_profidrive_state_of(0xEB40), DPF_PROFIDRIVE_INHIBITED);
    ck_assert_int_eq(dpf_profidrive_state_of(0x0B31), DPF_PROFIDRIVE_READY);
    ck_assert_int_eq(dpf_profidrive_state_of(0x0233), DPF_PROFIDRIVE_SWITCHED_ON);
    ck_assert_int_eq(dpf_profidrive_state_of(0xEF37), DPF_PROFIDRIVE_OPERATION);
    ck_assert_int_eq(dpf_profidrive_state_of(0x0F07), DPF_PROFIDRIVE_OPERATION);
    ck_assert_int_eq(dpf_profidrive_state_of(0x0217), DPF_PROFIDRIVE_QUICK_STOP);
    ck_assert_int_eq(dpf_profidrive_state_of(0x0235), DPF_PROFIDRIVE_RAMP_STOP);
    ck_assert_int_eq(dpf_profidrive_state_of(0x9238), DPF_PROFIDRIVE_FAULT);
    for (uint32_t status = 0; status <= 0xFFFF; status++) {
        const dpf_profidrive_state state = dpf_profidrive_state_of((uint16_t)status);
        ck_assert_int_eq(state, dpf_profidrive_state_of((uint16_t)(status & 0x7FU)));
        ck_assert((state == DPF_PROFIDRIVE_FAULT || state == DPF_PROFIDRIVE_FAULT_REACTION) == ((status & 8U) != 0));
    }
}
END_TEST

/* The priority is that of the Lenze 2133 manual. */
START_TEST(off2_wins_over_off3_and_off3_over_off1)
{
    static const char by_low_bits[] = "CCQQCCRSCCQQCCRO";
    static const char letters[] = "NCQRSO";
    for (uint32_t control = 0; control <= 0xFFFF; control++) {
        ck_assert_int_eq(letters[dpf_profidrive_command_of((uint16_t)control)],
                         (control & 0x0400U) ? by_low_bits[control & 15U] : 'N');
    }
}
END_TEST

START_TEST(why_names_the_first_thing_to_mend)
{
    static const struct {
        uint16_t control;
        uint16_t status;
        dpf_reason reason;
    } rows[] = {
        {0x047F, 0x0B70, DPF_REASON_INHIBITED},
        {0x047F, 0x9238, DPF_REASON_FAULT},
        {0x047F, 0x0070, DPF_REASON_LOCAL},
        {0x047F, 0x0260, DPF_REASON_DRIVE_COAST_STOP},
        {0x047F, 0x0250, DPF_REASON_DRIVE_QUICK_STOP},
        {0x047F, 0x0230, DPF_REASON_NOT_READY},
        {0x007F, 0x0B31, DPF_REASON_NO_BUS_CONTROL},
        {0x047E, 0x0B31, DPF_REASON_OFF},
        {0x0477, 0x0233, DPF_REASON_OPERATION_DISABLED},
        {0x047F, 0x0233, DPF_REASON_NO_ENABLE},
        {0x047F, 0x0B31, DPF_REASON_NOT_SWITCHED_ON},
        {0x046F, 0x0237, DPF_REASON_RAMP_DISABLED},
        {0x045F, 0x0237, DPF_REASON_RAMP_FROZEN},
        {0x043F, 0x0237, DPF_REASON_SETPOINT_DISABLED},
        {0x047B, 0x0217, DPF_REASON_QUICK_STOP},
        {0x050F, 0x0237, DPF_REASON_NONE},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        const dpf_reason reason = dpf_first_reason(dpf_profidrive_why(rows[i].control, rows[i].status));
        ck_assert_msg(reason == rows[i].reason, "0x%04X, 0x%04X: %s", rows[i].control, rows[i].status,
                      dpf_reason_name(reason));
    }
    ck_assert_uint_eq(dpf_profidrive_why(0x047D, 0x0260) & (REASON(COAST_STOP) | REASON(DRIVE_COAST_STOP)),
                      REASON(COAST_STOP));
}
END_TEST

START_TEST(a_drive_that_does_not_run_always_has_a_reason)
{
    for (uint16_t control = 0; control < 0x0800; control++) {
        for (uint16_t status = 0; status < 0x0400; status++) {
            ck_assert_msg(dpf_profidrive_why(control, status) != 0 || (status & 0x0FU) == 0x07, "0x%04X, 0x%04X",
                          control, status);
        }
    }
}
END_TEST

START_TEST(the_next_word_follows_the_nord_manual)
{
    ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RUN, 0x0000, 0x0B70), 0x047E);
    ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RUN, 0x047F, 0x0B70), 0x047E);
    ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RUN, 0x047E, 0x0B31), 0x047F);
    ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RUN, 0x047F, 0x0F37), 0x047F);
    ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RESET, 0x047E, 0x9238), 0x04FE);
    ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RESET, 0x04FE, 0x9238), 0x047E);
}
END_TEST

START_TEST(a_stop_keeps_the_vendor_bits_whatever_the_status)
{
    for (uint32_t word = 0; word <= 0xFFFF; word++) {
        const uint16_t status = (uint16_t)word;
        ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RAMP_STOP, 0x047F, status), 0x047E);
        ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RAMP_STOP, 0x0C7F, status), 0x0C7E);
        ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_QUICK_STOP, 0xFC7F, status), 0xFC7A);
        ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_COAST, 0x050F, status), 0x047C);
        ck_assert_uint_eq(dpf_profidrive_next_control((dpf_goal)99, 0x047F, status), 0x047C);
        ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RESET, 0x047F, status) & 0xFF7FU, 0x047E);
        ck_assert_uint_eq(dpf_profidrive_next_control(DPF_GOAL_RUN, 0x047E, status) & 0x80U, 0);
    }
}
END_TEST

START_TEST(off1_does_not_make_a_quick_stop_look_like_a_ramp_stop)
{
    ck_assert_int_eq(dpf_profidrive_state_under(0x047E, 0x0213), DPF_PROFIDRIVE_QUICK_STOP);
}
END_TEST

TEST_MAIN(every_makers_words_are_understood, a_status_word_alone_gives_the_state,
          off2_wins_over_off3_and_off3_over_off1, why_names_the_first_thing_to_mend,
          a_drive_that_does_not_run_always_has_a_reason, the_next_word_follows_the_nord_manual,
          a_stop_keeps_the_vendor_bits_whatever_the_status, off1_does_not_make_a_quick_stop_look_like_a_ramp_stop)
