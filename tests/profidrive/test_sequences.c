/* Start sequences and status words as the manuals print them, through the octets of an axis. */
#include "reference/profidrive_rig.h"
#include "support/suite.h"

START_TEST(the_start_sequence_of_abbs_adapters_works_in_every_telegram)
{
    /* FPBA-01 (PPO 1 and 2) and FSPS-21 (PPO 4): 47Eh is READY TO SWITCH ON, 47Fh OPERATING; FPBA-01 answers 0337h. */
    for (int type = DPF_TELEGRAM_1; type <= DPF_TELEGRAM_PPO8; type++) {
        dpf_profidrive_config config = dpf_profidrive_config_abb;
        config.telegram = (dpf_telegram)type;
        drive_rig r;
        rig_profidrive(&r, &config);
        r.setpoints[1] = 0x2000;
        ck_assert_int_eq(rig_hold(&r, 0x047E), 0x0231);
        ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
        ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0237);
        ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
        ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
        rig_turn(&r, RIG_HALF_SPEED);
        ck_assert_int_eq(rig_send(&r, 0x047F), 0x0337);
        ck_assert_int_eq(r.actuals[1], 0x2000);
    }
}
END_TEST

START_TEST(the_start_sequence_of_nord_gives_its_state_bits)
{
    /* NORD BU 0050: 0B70h, 0B31h, 0F37h. Its bit 8 is also set at rest, and its bit 10 has another limit. */
    drive_rig r;
    rig_profidrive(&r, NULL);
    r.feedback.vendor_bits = 0x0800;
    r.setpoints[1] = 0x2000;
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0B70 & ~0x0100);
    ck_assert_int_eq(rig_hold(&r, 0x047E), 0x0B31 & ~0x0100);
    rig_turn(&r, RIG_HALF_SPEED);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0F37 & ~0x0400);
}
END_TEST

START_TEST(a_steady_on_from_power_on_never_starts_the_drive)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    for (int i = 0; i < 100; i++) {
        ck_assert_int_eq(rig_send(&r, 0x047F), 0x0270);
        ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    }
}
END_TEST

START_TEST(the_drive_climbs_one_bit_at_a_time)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    r.setpoints[1] = 0x2000;
    ck_assert_int_eq(rig_hold(&r, 0x0400), 0x0240);
    ck_assert_int_eq(rig_hold(&r, 0x0406), 0x0231);
    ck_assert(!r.demand.switched_on);
    ck_assert_int_eq(rig_hold(&r, 0x0407), 0x0233);
    ck_assert(r.demand.switched_on);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    ck_assert_int_eq(rig_hold(&r, 0x040F), 0x0237);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_LIMIT_STOP);
    ck_assert_int_eq(rig_hold(&r, 0x041F), 0x0237);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_FREEZE);
    ck_assert_int_eq(rig_hold(&r, 0x043F), 0x0237);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RAMP_STOP);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0237);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
}
END_TEST

START_TEST(off1_brakes_and_ends_ready_to_switch_on)
{
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    rig_turn(&r, RIG_HALF_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0233);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RAMP_STOP);
    rig_turn(&r, 0);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0231);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(taking_off3_back_neither_cancels_the_quick_stop_nor_restarts)
{
    /* Lenze 931. */
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    rig_turn(&r, RIG_HALF_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x047B), 0x0213);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_QUICK_STOP);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0213);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_QUICK_STOP);
    rig_turn(&r, 0);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0270);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    rig_start(&r, 0x2000);
}
END_TEST

START_TEST(off2_wins_over_off3_and_off3_over_off1)
{
    /* Lenze 2133. */
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    rig_turn(&r, RIG_HALF_SPEED);
    ck_assert_int_eq(rig_send(&r, 0x047E), 0x0233);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RAMP_STOP);
    ck_assert_int_eq(rig_send(&r, 0x047A), 0x0213);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_QUICK_STOP);
    ck_assert_int_eq(rig_send(&r, 0x0478), 0x0240);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(a_fault_shows_1111_while_braking_then_1000_and_its_reset_ends_inhibited)
{
    /* Lenze 931 and NORD. */
    drive_rig r;
    rig_profidrive(&r, NULL);
    rig_start(&r, 0x2000);
    rig_turn(&r, RIG_HALF_SPEED);
    r.feedback.fault = 0x2300;
    r.feedback.fault_stop = DPF_STOP_RAMP;
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x023F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RAMP_STOP);
    rig_turn(&r, 0);
    r.feedback.fault = 0;
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0238);
    ck_assert_int_eq(r.demand.fault, 0x2300);
    ck_assert_int_eq(rig_hold(&r, 0x04FF), 0x0270);
    ck_assert_int_eq(r.demand.fault, 0);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x0270);
    rig_start(&r, 0x2000);
}
END_TEST

TEST_MAIN(the_start_sequence_of_abbs_adapters_works_in_every_telegram, the_start_sequence_of_nord_gives_its_state_bits,
          a_steady_on_from_power_on_never_starts_the_drive, the_drive_climbs_one_bit_at_a_time,
          off1_brakes_and_ends_ready_to_switch_on, taking_off3_back_neither_cancels_the_quick_stop_nor_restarts,
          off2_wins_over_off3_and_off3_over_off1,
          a_fault_shows_1111_while_braking_then_1000_and_its_reset_ends_inhibited)
