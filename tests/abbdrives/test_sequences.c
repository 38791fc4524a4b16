/* Start sequences as the manuals print them, and the paths of the FEPL-02 diagram, through the octets of an axis. */
#include "reference/profidrive_rig.h"
#include "support/suite.h"

START_TEST(the_start_sequence_works_in_every_ppo)
{
    /* FEPL-02, FSPS-21 and FPBA-01: 47Eh is READY TO SWITCH ON, 47Fh OPERATING. */
    for (int type = DPF_TELEGRAM_PPO1; type <= DPF_TELEGRAM_PPO8; type++) {
        const dpf_abb_config config = {.telegram = (dpf_telegram)type};
        drive_rig r;
        rig_abb(&r, &config);
        r.setpoints[1] = 10000;
        ck_assert_int_eq(rig_hold(&r, 0x047E), 0x1231);
        ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
        ck_assert_int_eq(rig_hold(&r, 0x047F), 0x1237);
        ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
        rig_turn(&r, RIG_HALF_SPEED);
        ck_assert_int_eq(rig_send(&r, 0x047F), 0x1337);
        ck_assert_int_eq(r.actuals[1], 10000);
    }
}
END_TEST

START_TEST(c7f_operates_in_torque_mode)
{
    /* FPBA-01, PPO 4 with the torque in PZD3: 47Eh, then 47Fh or C7Fh. */
    const dpf_abb_config config = {.telegram = DPF_TELEGRAM_PPO4};
    drive_rig r;
    rig_abb(&r, &config);
    r.setpoints[1] = 10000;
    r.setpoints[2] = (uint16_t)-2500;
    ck_assert_int_eq(rig_hold(&r, 0x047E), 0x1231);
    ck_assert_int_eq(rig_hold(&r, 0x0C7F), 0x1A37);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
    ck_assert_int_eq(r.demand.mode, DPF_MODE_TORQUE);
    ck_assert_int_eq(r.demand.torque, -2500);
    r.feedback.torque = -2500;
    ck_assert_int_eq(rig_send(&r, 0x0C7F), 0x1B37);
    ck_assert_int_eq(r.actuals[2], (uint16_t)-2500);
    ck_assert_int_eq(rig_send(&r, 0x047F), 0x1237);
    ck_assert_int_eq(r.demand.mode, DPF_MODE_SPEED);
    ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
}
END_TEST

START_TEST(the_sequence_4ff_47e_47f_starts_a_healthy_drive)
{
    /* FEPL-02, with Automation Studio. */
    drive_rig r;
    rig_abb(&r, NULL);
    r.setpoints[1] = 10000;
    ck_assert_int_eq(rig_hold(&r, 0x04FF), 0x1270);
    ck_assert_int_eq(rig_hold(&r, 0x047E), 0x1231);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x1237);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
}
END_TEST

START_TEST(the_sequence_4ff_47e_47f_starts_a_tripped_drive)
{
    drive_rig r;
    rig_abb(&r, NULL);
    r.setpoints[1] = 10000;
    r.feedback.fault = 0x2300;
    ck_assert_int_eq(rig_hold(&r, 0x0000), 0x1208);
    r.feedback.fault = 0;
    ck_assert_int_eq(rig_hold(&r, 0x04FF), 0x1270);
    ck_assert_int_eq(rig_hold(&r, 0x047E), 0x1231);
    ck_assert_int_eq(rig_hold(&r, 0x047F), 0x1237);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
}
END_TEST

START_TEST(the_diagram_is_climbed_and_descended_box_by_box)
{
    static const struct {
        uint16_t word;
        dpf_abb_state state;
    } path[] = {
        {0x047F, DPF_ABB_SWITCH_ON_INHIBITED}, {0x0006, DPF_ABB_NOT_READY},
        {0x0407, DPF_ABB_NOT_READY},           {0x0406, DPF_ABB_READY_TO_SWITCH_ON},
        {0x0407, DPF_ABB_READY_TO_OPERATE},    {0x040F, DPF_ABB_OPERATION_ENABLED},
        {0x041F, DPF_ABB_RAMP_OUTPUT_ENABLED}, {0x043F, DPF_ABB_ACCELERATOR_ENABLED},
        {0x047F, DPF_ABB_OPERATING},           {0x043F, DPF_ABB_ACCELERATOR_ENABLED},
        {0x045F, DPF_ABB_RAMP_OUTPUT_ENABLED}, {0x046F, DPF_ABB_OPERATION_ENABLED},
        {0x0477, DPF_ABB_OPERATION_INHIBITED}, {0x047F, DPF_ABB_OPERATING},
        {0x047E, DPF_ABB_OFF1_ACTIVE},         {0x047A, DPF_ABB_OFF3_ACTIVE},
        {0x0478, DPF_ABB_SWITCH_ON_INHIBITED},
    };
    drive_rig r;
    rig_abb(&r, NULL);
    rig_turn(&r, RIG_HALF_SPEED);
    for (size_t i = 0; i < sizeof path / sizeof path[0]; i++) {
        (void)rig_hold(&r, path[i].word);
        ck_assert_int_eq(r.abb.state, path[i].state);
    }
}
END_TEST

TEST_MAIN(the_start_sequence_works_in_every_ppo, c7f_operates_in_torque_mode,
          the_sequence_4ff_47e_47f_starts_a_healthy_drive, the_sequence_4ff_47e_47f_starts_a_tripped_drive,
          the_diagram_is_climbed_and_descended_box_by_box)
