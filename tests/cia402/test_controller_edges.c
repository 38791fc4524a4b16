/* What cia402_controller.h promises for `buffered` where there is no move to wait for. */
#include "support/cia402_plc.h"

START_TEST(a_buffered_move_supersedes_a_task_that_is_no_move)
{
    dpf_cia402_task run = {.mode = DPF_CIA402_MODE_PV, .target = 100};
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 9000, .buffered = true};
    plc_begin(&run);
    plc_start(&move);
    ck_assert(run.state == DPF_TASK_SUPERSEDED && move.state == DPF_TASK_WAITING);
}
END_TEST

START_TEST(a_buffered_move_cannot_follow_itself_and_a_halt_is_never_buffered)
{
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 9000, .buffered = true};
    dpf_cia402_task halt = {.mode = DPF_CIA402_MODE_NONE, .buffered = true};
    plc_begin(&move);
    (void)answer(0x0637, 70);
    (void)answer(0x1237, 5);
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, &move), DPF_ERROR_STATE);
    ck_assert_int_eq(move.state, DPF_TASK_ACTIVE);
    plc_start(&halt);
    ck_assert_int_eq(move.state, DPF_TASK_SUPERSEDED);
    ck_assert_uint_ne(answer(0x0237, 1) & DPF_CIA402_CW_HALT, 0);
}
END_TEST

TEST_MAIN(a_buffered_move_supersedes_a_task_that_is_no_move,
          a_buffered_move_cannot_follow_itself_and_a_halt_is_never_buffered)
