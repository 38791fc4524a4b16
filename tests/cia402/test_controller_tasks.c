/* Tasks against scripted drives. The handshakes are those of the Kollmorgen, Danfoss and KEB manuals. */
#include "support/cia402_plc.h"

START_TEST(the_target_is_the_actual_position_until_enabled_and_after_a_drop_out)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_CSP, .target = 100500};
    plc.in.position = 100000;
    plc_begin(&task);
    ck_assert_int_eq(plc.out.position, 100000);
    (void)answer(0x1237, 30);
    ck_assert_int_eq(plc.out.position, 100500);
    (void)answer(0x0218, 1);
    assert_failed(&task, DPF_REASON_FAULT);
    ck_assert_int_eq(plc.out.position, 100000);
    plc.request.goal = DPF_GOAL_RESET;
    (void)answer(0x0250, 30);
    plc_enable();
    (void)answer(0x1237, 100);
    ck_assert_int_eq(plc.out.position, 100000);
}
END_TEST

START_TEST(nothing_moves_until_the_mode_is_shown)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_PV, .target = 500};
    plc.config.halt_for_mode_change = true;
    plc_init(DPF_GOAL_RUN);
    plc_start(&task);
    (void)answer(0x0250, 1);
    ck_assert_int_eq(plc.out.mode, 3);
    plc_enable();
    ck_assert_uint_eq(answer(0x0637, 5000), 0x10F);
    ck_assert_int_eq(plc.out.velocity, 0);
    plc.in.mode = 3;
    ck_assert_uint_eq(answer(0x0637, 1), 0x0F);
    ck_assert_int_eq(plc.out.velocity, 500);
    plc.in.mode = 1;
    (void)answer(0x0637, 1);
    assert_failed(&task, DPF_REASON_MODE_REFUSED);
    ck_assert_int_eq(plc.out.velocity, 0);
    plc_start(&task);
    (void)answer(0x0637, 10010);
    assert_failed(&task, DPF_REASON_MODE_REFUSED);
}
END_TEST

START_TEST(a_drive_without_6061_is_trusted_after_the_hold_time)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_TQ, .target = -40000};
    plc.config.no_mode_display = true;
    plc_init(DPF_GOAL_RUN);
    plc_start(&task);
    plc_enable();
    ck_assert_int_eq(plc.out.torque, 0);
    (void)answer(0x0237, 25);
    ck_assert_int_eq(plc.out.torque, INT16_MIN);
}
END_TEST

START_TEST(vl_keeps_its_ramp_bits_through_a_stop)
{
    dpf_cia402_task first = {.mode = DPF_CIA402_MODE_VL, .target = 700};
    dpf_cia402_task second = {.mode = DPF_CIA402_MODE_VL, .target = 900};
    plc_begin(&first);
    ck_assert_uint_eq(answer(0x0237, 30), 0x7F);
    plc_start(&second);
    ck_assert_int_eq(first.state, DPF_TASK_SUPERSEDED);
    (void)answer(0x0237, 1);
    ck_assert_int_eq(plc.out.vl_velocity, 900);
    plc.request.goal = DPF_GOAL_RAMP_STOP;
    ck_assert_uint_eq(answer(0x0000, 1), 0x77);
    ck_assert_int_eq(plc.out.vl_velocity, 0);
    ck_assert_int_eq(second.state, DPF_TASK_SUPERSEDED);
}
END_TEST

START_TEST(a_cyclic_halt_is_done_by_the_velocity)
{
    dpf_cia402_task run = {.mode = DPF_CIA402_MODE_CSV, .target = 9};
    dpf_cia402_task halt = {0};
    plc_begin(&run);
    (void)answer(0x1637, 30);
    plc.in.velocity = 9;
    plc_start(&halt);
    ck_assert_uint_eq(answer(0x1637, 1), 0x10F);
    ck_assert_int_eq(plc.out.velocity, 0);
    (void)answer(0x1637, 100);
    ck_assert_int_eq(halt.state, DPF_TASK_ACTIVE);
    plc.in.velocity = 0;
    ck_assert_uint_eq(answer(0x1237, 1), 0x10F);
    ck_assert_int_eq(halt.state, DPF_TASK_DONE);
    plc_start(&run);
    ck_assert_uint_eq(answer(0x1237, 5), 0x0F);
}
END_TEST

START_TEST(a_move_has_its_data_out_before_the_edge_and_needs_its_own_answer)
{
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 5000, .profile_velocity = 7, .relative = true};
    plc_begin(&move);
    ck_assert_uint_eq(answer(0x0637, 25), 0x6F);
    ck_assert_int_eq(plc.out.position, 5000);
    ck_assert_int_eq(plc.out.profile_velocity, 7);
    ck_assert_uint_eq(answer(0x0637, 100), 0x7F);
    ck_assert_int_eq(move.state, DPF_TASK_WAITING);
    ck_assert_uint_eq(answer(0x1237, 1), 0x6F);
    (void)answer(0x0237, 100);
    ck_assert_int_eq(move.state, DPF_TASK_ACTIVE);
    (void)answer(0x0637, 1);
    ck_assert_int_eq(move.state, DPF_TASK_DONE);
}
END_TEST

START_TEST(an_old_or_missing_acknowledge_times_out)
{
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 5000};
    plc_begin(&move);
    (void)answer(0x1637, 3100);
    assert_failed(&move, DPF_REASON_NO_ACKNOWLEDGE);
    ck_assert_int_eq(plc.edges[4], 0);
    plc_start(&move);
    ck_assert_uint_eq(answer(0x0637, 3100), 0x10F);
    assert_failed(&move, DPF_REASON_NO_ACKNOWLEDGE);
}
END_TEST

START_TEST(a_buffered_move_follows_the_one_ahead)
{
    dpf_cia402_task a = {.mode = DPF_CIA402_MODE_PP, .target = 5000};
    dpf_cia402_task b = {.mode = DPF_CIA402_MODE_PP, .target = 9000, .buffered = true};
    dpf_cia402_task c = b;
    plc_begin(&a);
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, &b), DPF_ERROR_STATE);
    (void)answer(0x0637, 70);
    (void)answer(0x1237, 5);
    plc_start(&b);
    ck_assert_uint_eq(answer(0x0237, 50), 0x1F);
    ck_assert_uint_eq(answer(0x1237, 100), 0x0F);
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, &c), DPF_ERROR_STATE);
    ck_assert_int_eq(a.state, DPF_TASK_ACTIVE);
    (void)answer(0x0237, 1);
    ck_assert_int_eq(a.state, DPF_TASK_DONE);
    ck_assert_int_eq(b.state, DPF_TASK_ACTIVE);
    (void)answer(0x0637, 1);
    ck_assert_int_eq(b.state, DPF_TASK_DONE);
}
END_TEST

START_TEST(where_bit_12_lasts_the_whole_move_a_buffered_one_waits_and_a_replacement_passes)
{
    dpf_cia402_task a = {.mode = DPF_CIA402_MODE_PP, .target = 5000};
    dpf_cia402_task b = {.mode = DPF_CIA402_MODE_PP, .target = 9000, .buffered = true};
    plc_begin(&a);
    (void)answer(0x0637, 70);
    (void)answer(0x1237, 5);
    plc_start(&b);
    ck_assert_uint_eq(answer(0x1237, 5000), 0x0F);
    ck_assert_uint_eq(answer(0x0637, 1), 0x1F);
    ck_assert_int_eq(a.state, DPF_TASK_DONE);
    (void)answer(0x1237, 30);
    plc_start(&a);
    ck_assert_int_eq(b.state, DPF_TASK_SUPERSEDED);
    ck_assert_uint_eq(answer(0x1237, 30), 0x3F);
    (void)answer(0x1237, 100);
    plc.in.position = 9000;
    (void)answer(0x0637, 100);
    ck_assert_int_eq(a.state, DPF_TASK_ACTIVE);
    plc.in.position = 5000;
    (void)answer(0x0637, 1);
    ck_assert_int_eq(a.state, DPF_TASK_DONE);
}
END_TEST

START_TEST(a_halted_move_is_released_only_with_the_edge_if_halt_may_fall_early)
{
    plc.config.release_halt_early = true;
    dpf_cia402_task a = {.mode = DPF_CIA402_MODE_PP, .target = 5000};
    dpf_cia402_task b = {.mode = DPF_CIA402_MODE_PP, .buffered = true};
    dpf_cia402_task halt = {0};
    plc_begin(&a);
    (void)answer(0x0637, 45);
    plc_start(&halt);
    ck_assert_uint_eq(answer(0x1237, 1), 0x13F);
    ck_assert_uint_eq(answer(0x0237, 100), 0x10F);
    (void)answer(0x0637, 1);
    ck_assert_int_eq(halt.state, DPF_TASK_DONE);
    plc_start(&b);
    ck_assert_uint_eq(answer(0x0637, 15), 0x12F);
    ck_assert_uint_eq(answer(0x0637, 40), 0x3F);
    (void)answer(0x3237, 5);
    assert_failed(&b, DPF_REASON_FOLLOWING_ERROR);
    ck_assert_int_eq(plc.out.control, 0x10F);
}
END_TEST

START_TEST(a_drop_out_ends_a_move_and_nothing_is_sent_again)
{
    dpf_cia402_task move = {.mode = DPF_CIA402_MODE_PP, .target = 5000};
    plc_begin(&move);
    ck_assert_uint_eq(answer(0x0637, 70), 0x3F);
    ck_assert_uint_eq(answer(0x0250, 1), 0x07);
    assert_failed(&move, DPF_REASON_DROPPED_OUT);
    plc.request.goal = DPF_GOAL_RAMP_STOP;
    (void)answer(0x0250, 30);
    plc_enable();
    ck_assert_uint_eq(answer(0x0637, 500), 0x0F);
    ck_assert_int_eq(plc.edges[4], 1);
}
END_TEST

START_TEST(homing_needs_its_own_answer_and_names_each_result)
{
    dpf_cia402_task home = {.mode = DPF_CIA402_MODE_HM};
    plc.config.motion_timeout_us = 1000000;
    plc_begin(&home);
    ck_assert_uint_eq(answer(0x1637, 3100), 0x0F);
    assert_failed(&home, DPF_REASON_NO_ACKNOWLEDGE);
    static const uint16_t rows[][2] = {{0x1637, DPF_REASON_NONE},
                                       {0x2237, DPF_REASON_HOMING_ERROR},
                                       {0x0637, DPF_REASON_HOMING_STOPPED},
                                       {0x1237, DPF_REASON_NOT_REACHED}};
    for (size_t i = 0; i < 4; i++) {
        plc_start(&home);
        ck_assert_uint_eq(answer(0x1637, 50), 0x1F);
        (void)answer(0x0237, 50);
        ck_assert_int_eq(home.state, DPF_TASK_ACTIVE);
        ck_assert_int_eq(answer(rows[i][0], 1000), 0x0F);
        ck_assert_int_eq(home.state, i == 0 ? DPF_TASK_DONE : DPF_TASK_FAILED);
        ck_assert_int_eq(home.reason, rows[i][1]);
    }
}
END_TEST

static void begin_moving(dpf_cia402_task *move)
{
    *move = (dpf_cia402_task){.mode = DPF_CIA402_MODE_PP, .target = 50000};
    plc_begin(move);
    (void)answer(0x0637, 100);
    (void)answer(0x1237, 30);
    (void)answer(0x0237, 30);
    ck_assert_int_eq(move->state, DPF_TASK_ACTIVE);
    plc.in.position = 4200;
}

START_TEST(extra_bits_cannot_bend_a_move_and_their_halt_ends_it_for_good)
{
    dpf_cia402_task move;
    begin_moving(&move);
    plc.request.extra_bits = 0x0170;
    ck_assert_uint_eq(answer(0x0637, 30), 0x10F);
    assert_failed(&move, DPF_REASON_HALT);
    plc.request.extra_bits = 0;
    ck_assert_uint_eq(answer(0x0637, 30), 0x10F);
}
END_TEST

START_TEST(a_move_is_halted_while_the_next_mode_lags_and_after_it_is_refused)
{
    dpf_cia402_task move;
    dpf_cia402_task run = {.mode = DPF_CIA402_MODE_PV, .target = 9};
    begin_moving(&move);
    plc_start(&run);
    ck_assert_uint_eq(answer(0x0237, 1), 0x10F);
    ck_assert_uint_eq(answer(0x0637, 10100), 0x10F);
    assert_failed(&run, DPF_REASON_MODE_REFUSED);
    plc.config.release_halt_early = true;
    plc_start(&run);
    ck_assert_uint_eq(answer(0x0637, 5), 0x0F);
}
END_TEST

START_TEST(a_relative_move_after_a_halt_counts_from_the_position_and_halt_waits_for_its_acknowledge)
{
    dpf_cia402_task move;
    dpf_cia402_task halt = {0};
    dpf_cia402_task back = {.mode = DPF_CIA402_MODE_PP, .target = -100, .relative = true};
    begin_moving(&move);
    plc_start(&halt);
    (void)answer(0x0637, 30);
    plc_start(&back);
    ck_assert_uint_eq(answer(0x0637, 100), 0x13F);
    ck_assert_int_eq(plc.out.position, 4100);
    ck_assert_uint_eq(answer(0x1637, 1), 0x2F);
}
END_TEST

START_TEST(a_move_that_ends_at_a_limit_fails)
{
    dpf_cia402_task move;
    begin_moving(&move);
    (void)answer(0x0E37, 1);
    assert_failed(&move, DPF_REASON_LIMITED);
}
END_TEST

START_TEST(a_first_cyclic_target_far_away_is_never_sent)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_CSP};
    plc.in.position = 100000;
    plc_begin(&task);
    for (int ms = 0; ms < 50; ms++) {
        (void)answer(0x1237, 1);
        ck_assert_int_eq(plc.out.position, 100000);
    }
    assert_failed(&task, DPF_REASON_TARGET_TOO_FAR);
}
END_TEST

START_TEST(a_change_to_vl_is_refused_where_it_cannot_be_seen)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_VL};
    plc.config.no_mode_display = true;
    plc_init(DPF_GOAL_RUN);
    ck_assert_int_eq(dpf_cia402_controller_start(&plc.controller, &task), DPF_ERROR_CONFIG);
}
END_TEST

START_TEST(the_bits_of_an_unseen_vl_go_out_with_a_distance_of_0)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_VL};
    plc.config.no_mode_display = true;
    plc.config.initial_mode = DPF_CIA402_MODE_VL;
    plc.in.position = 30000;
    plc_begin(&task);
    for (int ms = 0; ms < 50; ms++) {
        const uint16_t control = answer(0x0637, 1);
        ck_assert_int_eq(plc.out.position, control == 0x7F ? 0 : 30000);
    }
    ck_assert_uint_eq(plc.out.control, 0x7F);
    plc.request.goal = DPF_GOAL_RAMP_STOP;
    ck_assert_uint_eq(answer(0x0637, 1), 0x77);
    ck_assert_int_eq(plc.out.position, 0);
}
END_TEST

START_TEST(a_halt_in_tq_outlasts_a_refused_mode)
{
    dpf_cia402_task push = {.mode = DPF_CIA402_MODE_TQ, .target = 300};
    dpf_cia402_task halt = {0};
    dpf_cia402_task run = {.mode = DPF_CIA402_MODE_PV};
    plc_begin(&push);
    ck_assert_uint_eq(answer(0x0237, 30), 0x0F);
    plc_start(&halt);
    (void)answer(0x0637, 30);
    plc_start(&run);
    for (int ms = 0; ms < 10100; ms++) {
        ck_assert_uint_eq(answer(0x0637, 1), 0x10F);
    }
    assert_failed(&run, DPF_REASON_MODE_REFUSED);
}
END_TEST

START_TEST(extra_bits_start_nothing_in_a_drive_that_is_still_in_pp_or_hm)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_PV};
    plc_init(DPF_GOAL_RUN);
    plc.request.extra_bits = 0x70;
    plc.in.mode = 1;
    plc_start(&task);
    (void)answer(0x0231, 50);
    (void)answer(0x0233, 50);
    ck_assert_uint_eq(answer(0x0637, 100), 0x0F);
    plc.in.mode = 6;
    ck_assert_uint_eq(answer(0x0637, 100), 0x0F);
    plc.in.mode = 3;
    ck_assert_uint_eq(answer(0x0637, 100), 0x7F);
}
END_TEST

START_TEST(a_new_controller_leaves_a_halted_move_halted)
{
    plc_init(DPF_GOAL_RUN);
    plc.in.mode = 1;
    ck_assert_uint_eq(answer(0x0637, 1), 0x10F);
    ck_assert_uint_eq(answer(0x0637, 100), 0x10F);
}
END_TEST

START_TEST(a_halt_bit_fails_a_task_in_its_first_scan_too)
{
    dpf_cia402_task task = {.mode = DPF_CIA402_MODE_PV, .target = 500};
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc_start(&task);
    plc.request.extra_bits = 0x100;
    (void)answer(0x0237, 1);
    assert_failed(&task, DPF_REASON_HALT);
}
END_TEST

START_TEST(a_ramp_stop_keeps_a_halt_that_is_braking)
{
    dpf_cia402_task halt = {.mode = DPF_CIA402_MODE_NONE};
    plc_init(DPF_GOAL_RUN);
    plc_enable();
    plc_start(&halt);
    ck_assert_uint_eq(answer(0x0237, 30), 0x10F);
    plc.request.goal = DPF_GOAL_RAMP_STOP;
    ck_assert_uint_eq(answer(0x0237, 30), 0x107);
    ck_assert_uint_eq(answer(0x0233, 30), 0x06);
}
END_TEST

TEST_MAIN(extra_bits_start_nothing_in_a_drive_that_is_still_in_pp_or_hm, a_new_controller_leaves_a_halted_move_halted,
          a_halt_bit_fails_a_task_in_its_first_scan_too, a_ramp_stop_keeps_a_halt_that_is_braking,
          the_bits_of_an_unseen_vl_go_out_with_a_distance_of_0, a_halt_in_tq_outlasts_a_refused_mode,
          extra_bits_cannot_bend_a_move_and_their_halt_ends_it_for_good,
          a_move_is_halted_while_the_next_mode_lags_and_after_it_is_refused,
          a_relative_move_after_a_halt_counts_from_the_position_and_halt_waits_for_its_acknowledge,
          a_move_that_ends_at_a_limit_fails, a_first_cyclic_target_far_away_is_never_sent,
          a_change_to_vl_is_refused_where_it_cannot_be_seen,
          the_target_is_the_actual_position_until_enabled_and_after_a_drop_out, nothing_moves_until_the_mode_is_shown,
          a_drive_without_6061_is_trusted_after_the_hold_time, vl_keeps_its_ramp_bits_through_a_stop,
          a_cyclic_halt_is_done_by_the_velocity, a_move_has_its_data_out_before_the_edge_and_needs_its_own_answer,
          an_old_or_missing_acknowledge_times_out, a_buffered_move_follows_the_one_ahead,
          where_bit_12_lasts_the_whole_move_a_buffered_one_waits_and_a_replacement_passes,
          a_halted_move_is_released_only_with_the_edge_if_halt_may_fall_early,
          a_drop_out_ends_a_move_and_nothing_is_sent_again, homing_needs_its_own_answer_and_names_each_result)
