/* Recordings of real drives. */
#include <stdlib.h>
#include <string.h>

#include "support/cia402_plc.h"

/* Checks each row's state, and plays its status to the controller for 30 ms. */
static void play(const char *name, unsigned expected_rows)
{
    char line[256];
    char status[16];
    char state[32];
    unsigned rows = 0;
    (void)snprintf(line, sizeof line, "vectors/traces/%s.tsv", name);
    FILE *file = reference_open(line);
    while (fgets(line, sizeof line, file) != NULL) {
        if (line[0] != '#' && sscanf(line, "%*s %*s %15s %31s", status, state) == 2 && strcmp(status, "sw") != 0) {
            const uint16_t word = (uint16_t)strtoul(status, NULL, 16);
            ck_assert_str_eq(dpf_cia402_state_name(dpf_cia402_state_of(word)), state);
            (void)answer(word, 30);
            rows++;
        }
    }
    (void)fclose(file);
    ck_assert_uint_eq(rows, expected_rows);
}

START_TEST(the_lasting_fault_is_reported)
{
    plc_init(DPF_GOAL_RESET);
    play("fault_reset_held", 1);
    (void)answer(plc.in.status, 4000);
    ck_assert_int_eq(plc.out.reason, DPF_REASON_RESET_FAILED);
}
END_TEST

START_TEST(the_maxon_epos_is_enabled)
{
    plc_init(DPF_GOAL_RUN);
    play("maxon_epos_enable", 4);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
}
END_TEST

START_TEST(the_quick_stop_is_done)
{
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc.request.goal = DPF_GOAL_QUICK_STOP;
    play("quick_stop", 3);
    ck_assert_int_eq(plc.out.progress, DPF_DONE);
}
END_TEST

START_TEST(the_somanet_is_found_to_withhold_operation)
{
    plc_init(DPF_GOAL_RUN);
    play("somanet_no_transition4", 6);
    (void)answer(plc.in.status, 3000);
    ck_assert_int_eq(plc.out.reason, DPF_REASON_NO_ENABLE);
}
END_TEST

START_TEST(the_move_of_the_yh052_is_done)
{
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 5000};
    plc_begin(&move);
    (void)answer(0x0637, 30);
    play("yh052_pp_move", 16);
    ck_assert_int_eq(move.state, DPF_TASK_DONE);
}
END_TEST

START_TEST(the_move_that_the_yh052_never_makes_fails)
{
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 5000, .buffered = true};
    plc.config.motion_timeout_us = 1000000;
    plc_begin(&move);
    (void)answer(0x0637, 30);
    play("yh052_pp_no_move", 3);
    (void)answer(plc.in.status, 1000);
    assert_failed(&move, DPF_REASON_NOT_REACHED);
}
END_TEST

TEST_MAIN(the_lasting_fault_is_reported, the_maxon_epos_is_enabled, the_quick_stop_is_done,
          the_somanet_is_found_to_withhold_operation, the_move_of_the_yh052_is_done,
          the_move_that_the_yh052_never_makes_fails)
