/* What cia402_controller.h promises for `buffered` where there is no move to wait for, and after a long run. */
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

START_TEST(a_long_steady_run_answers_each_change_in_the_same_scan)
{
    static const struct {
        dpf_cia402_request request;
        dpf_cia402_inputs in;
        dpf_task_state state;
    } rows[] = {
        {{DPF_GOAL_RUN, 0}, {.status = 0x0237, .mode = DPF_CIA402_MODE_PV}, DPF_TASK_ACTIVE},
        {{DPF_GOAL_QUICK_STOP, 0}, {.status = 0x0237, .mode = DPF_CIA402_MODE_PV}, DPF_TASK_SUPERSEDED},
        {{DPF_GOAL_RUN, DPF_CIA402_CW_HALT}, {.status = 0x0237, .mode = DPF_CIA402_MODE_PV}, DPF_TASK_FAILED},
        {{DPF_GOAL_RUN, 0}, {.status = 0x0250, .mode = DPF_CIA402_MODE_PV}, DPF_TASK_FAILED},
        {{DPF_GOAL_RUN, 0}, {.status = 0x0237, .mode = DPF_CIA402_MODE_TQ}, DPF_TASK_FAILED},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        dpf_cia402_task run = {.mode = DPF_CIA402_MODE_PV, .target = 100};
        dpf_cia402_outputs out;
        plc_begin(&run);
        (void)answer(0x0237, 200);
        ck_assert_int_eq(run.state, DPF_TASK_ACTIVE);
        run.target = 200;
        dpf_cia402_controller_step(&plc.controller, &rows[i].request, &rows[i].in, 1000, &out);
        ck_assert_int_eq(run.state, rows[i].state);
        ck_assert_int_eq(out.velocity, (rows[i].state == DPF_TASK_ACTIVE) ? 200 : 0);
    }
}
END_TEST

START_TEST(a_move_that_has_arrived_leaves_nothing_to_halt)
{
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 9000};
    plc_begin(&move);
    (void)answer(0x0637, 70);
    (void)answer(0x1237, 5);
    (void)answer(0x0237, 30);
    plc.in.position = 9000;
    ck_assert_uint_eq(answer(0x0637, 30), 0x0F);
    ck_assert_int_eq(move.state, DPF_TASK_DONE);
}
END_TEST

START_TEST(a_blank_telegram_does_not_take_the_ramp_from_a_stop_in_vl)
{
    dpf_cia402_task run = {.mode = DPF_CIA402_MODE_VL, .target = 100};
    plc_begin(&run);
    ck_assert_uint_eq(answer(0x0237, 50), 0x7F);
    plc.request.goal = DPF_GOAL_RAMP_STOP;
    (void)answer(0x0237, 1);
    plc.in.mode = 0;
    (void)answer(0, 1);
    plc.in.mode = DPF_CIA402_MODE_VL;
    ck_assert_uint_eq(answer(0x0237, 1) & 0x78U, 0x70);
}
END_TEST

TEST_MAIN(a_long_steady_run_answers_each_change_in_the_same_scan, a_buffered_move_supersedes_a_task_that_is_no_move,
          a_buffered_move_cannot_follow_itself_and_a_halt_is_never_buffered,
          a_move_that_has_arrived_leaves_nothing_to_halt, a_blank_telegram_does_not_take_the_ramp_from_a_stop_in_vl)
