/* The KFU manual's 7.5, 10.2.2 and 10.2.3. The motor's normal ramp takes 1 s from 50 Hz. */
#include "statemachine_kfu/kfu_rig.h"

static kfu_rig rig;

static void run_with(uint16_t number, uint16_t set, int32_t value)
{
    kfu_begin(&rig);
    kfu_set(&rig, number, set, value);
    kfu_run(&rig);
}

START_TEST(a_quick_stop_takes_the_ramp_of_its_direction)
{
    run_with(425, 1, 10000); /* 50 Hz at 100 Hz/s is 0.5 s. */
    ck_assert_uint_eq(kfu_send(&rig, 0x02, 198), 0x17);
    ck_assert_uint_eq(kfu_send(&rig, 0x02, 4), 0x50);
    rig.reference = -0x4000;
    kfu_run(&rig);
    ck_assert_uint_eq(kfu_send(&rig, 0x02, 498), 0x17);
    ck_assert_uint_eq(kfu_send(&rig, 0x02, 4), 0x50);
}
END_TEST

START_TEST(the_hold_time_runs_from_the_threshold)
{
    run_with(637, 1, 250); /* 25 % of 100 Hz, reached after 0.1 s. */
    kfu_set(&rig, 638, 1, 3);
    ck_assert_uint_eq(kfu_send(&rig, 0x02, 398), 0x17);
    ck_assert_int_eq(rig.motor.speed, 0);
    ck_assert_uint_eq(kfu_send(&rig, 0x02, 5), 0x50);
    kfu_run(&rig);
    ck_assert_uint_eq(kfu_send(&rig, 0x07, 798), 0x37);
    ck_assert_uint_eq(kfu_send(&rig, 0x07, 5), 0x33);
}
END_TEST

START_TEST(transition_5_coasts_or_ramps_and_the_ramp_can_be_taken_back)
{
    run_with(392, 0, 0);
    ck_assert_uint_eq(kfu_send(&rig, 0x07, 1), 0x33);
    run_with(392, 0, 2);
    ck_assert_uint_eq(kfu_send(&rig, 0x07, 500), 0x37);
    ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_RAMP_STOP);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 600), 0x37);
    ck_assert_int_eq(rig.motor.speed, DPF_NOMINAL_SPEED);
    ck_assert_uint_eq(kfu_send(&rig, 0x06, 1), 0x31);
}
END_TEST

START_TEST(the_dc_brake_ignores_the_control_word_but_not_sto)
{
    run_with(392, 0, 1);
    kfu_set(&rig, 632, 1, 5);
    kfu_send(&rig, 0x07, 1);
    for (uint16_t word = 0; word < 16; word++) {
        ck_assert_uint_eq(kfu_send(&rig, word, 31), 0x37);
        ck_assert_int_eq(rig.motor.demand.action, DPF_ACTION_DC_BRAKE);
    }
    ck_assert_uint_eq(kfu_send(&rig, 0x07, 4), 0x33);
    kfu_run(&rig);
    kfu_send(&rig, 0x07, 1);
    rig.motor.sto = true;
    ck_assert_uint_eq(kfu_send(&rig, 0x07, 1), 0x33);

    ck_assert_int_eq(dpf_kfu_init(&rig.kfu, &(dpf_kfu_config){.no_dc_brake = true}), DPF_OK);
    ck_assert_int_eq(kfu_write(&rig, 392, 0, 1), DPF_ACCESS_INVALID);
    kfu_set(&rig, 392, 0, 0);
    ck_assert_int_eq(dpf_kfu_init(&rig.kfu, &(dpf_kfu_config){.torque_control = true}), DPF_OK);
    ck_assert_int_eq(kfu_get(&rig, 392), 0);
    ck_assert_int_eq(kfu_write(&rig, 392, 0, 1), DPF_ACCESS_INVALID);
}
END_TEST

START_TEST(each_bus_loss_reaction_runs_to_its_end_though_the_bus_returns)
{
    static const struct {
        dpf_action action;
        unsigned first;
        unsigned last;
    } rows[] = {{DPF_ACTION_RUN, 0x37, 0x37},       {DPF_ACTION_COAST, 0x18, 0x18},
                {DPF_ACTION_COAST, 0x50, 0x50},     {DPF_ACTION_QUICK_STOP, 0x17, 0x50},
                {DPF_ACTION_RAMP_STOP, 0x37, 0x18}, {DPF_ACTION_QUICK_STOP, 0x17, 0x18}};
    for (int32_t i = 0; i < 6; i++) {
        run_with(388, 0, i);
        ck_assert_uint_eq(kfu_silence(&rig, 100), rows[i].first);
        ck_assert_int_eq(rig.motor.demand.action, rows[i].action);
        for (int ms = 0; ms < 1100; ms++) {
            const unsigned status = kfu_send(&rig, 0x0F, 1);
            ck_assert(status == rows[i].first || status == rows[i].last);
        }
        ck_assert_uint_eq(kfu_send(&rig, 0x0F, 1), rows[i].last);
        ck_assert_int_eq(kfu_get(&rig, 260), rows[i].last == 0x18 ? 0x2714 : 0);
    }
    kfu_silence(&rig, 110);
    ck_assert_uint_eq(kfu_send(&rig, 0x80, 1), 0x18);
    kfu_send(&rig, 0x00, 1);
    ck_assert_uint_eq(kfu_send(&rig, 0x80, 1), 0x50);
    kfu_set(&rig, 412, 1, 2);
    kfu_set(&rig, 388, 0, 2);
    ck_assert_uint_eq(kfu_silence(&rig, 110), 0x18);
}
END_TEST

START_TEST(the_drives_own_stops_brake_to_the_end)
{
    run_with(388, 0, 1);
    rig.motor.stop = DPF_STOP_RAMP;
    kfu_send(&rig, 0x0F, 1);
    rig.motor.stop = DPF_STOP_NONE;
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 900), 0x17);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 200), 0x50);
    kfu_run(&rig);
    rig.motor.fault = 1;
    rig.motor.fault_stop = DPF_STOP_QUICK;
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 190), 0x1F);
    ck_assert_uint_eq(kfu_send(&rig, 0x0F, 20), 0x18);
}
END_TEST

START_TEST(the_contactor_is_closed_from_switched_on_until_the_power_stage_is_off)
{
    kfu_rig kfu;
    kfu_begin(&kfu);
    (void)kfu_send(&kfu, 0x0006, 5);
    ck_assert(!kfu.motor.demand.switched_on);
    (void)kfu_send(&kfu, 0x0007, 5);
    ck_assert(kfu.motor.demand.switched_on);
    (void)kfu_send(&kfu, 0x000F, 500);
    ck_assert(kfu.motor.demand.switched_on);
    (void)kfu_send(&kfu, 0x0002, 1);
    ck_assert(kfu.motor.demand.switched_on);
    (void)kfu_send(&kfu, 0x0000, 1);
    ck_assert(!kfu.motor.demand.switched_on);
}
END_TEST

TEST_MAIN(a_quick_stop_takes_the_ramp_of_its_direction, the_hold_time_runs_from_the_threshold,
          transition_5_coasts_or_ramps_and_the_ramp_can_be_taken_back,
          the_dc_brake_ignores_the_control_word_but_not_sto,
          each_bus_loss_reaction_runs_to_its_end_though_the_bus_returns, the_drives_own_stops_brake_to_the_end,
          the_contactor_is_closed_from_switched_on_until_the_power_stage_is_off)
