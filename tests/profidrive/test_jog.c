/* Hitachi: a jog needs operation enabled, bits 4 to 6 clear and standstill; a pause follows its release. */
#include "reference/profidrive_rig.h"
#include "support/suite.h"

static const dpf_profidrive_config config = {.jog_speed = {0x1000000, -0x2000000}, .jog_pause_us = 10000};

START_TEST(each_jog_bit_has_its_speed)
{
    for (unsigned n = 0; n < 2U; n++) {
        drive_rig r;
        rig_profidrive(&r, &config);
        rig_start(&r, 0x2000);
        (void)rig_send(&r, n == 0U ? 0x050F : 0x060F);
        ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
        ck_assert_int_eq(r.demand.speed, config.jog_speed[n]);
    }
}
END_TEST

START_TEST(a_jog_does_not_switch_the_drive_on)
{
    drive_rig r;
    rig_profidrive(&r, &config);
    ck_assert_int_eq(rig_hold(&r, 0x050F), 0x0270);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    ck_assert_int_eq(rig_hold(&r, 0x050E), 0x0231);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
    ck_assert_int_eq(rig_hold(&r, 0x0507), 0x0233);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(a_jog_waits_for_standstill)
{
    drive_rig r;
    rig_profidrive(&r, &config);
    rig_start(&r, 0x2000);
    rig_turn(&r, RIG_HALF_SPEED);
    (void)rig_hold(&r, 0x050F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_LIMIT_STOP);
    rig_turn(&r, 0);
    (void)rig_send(&r, 0x050F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
}
END_TEST

START_TEST(both_bits_or_a_ramp_bit_make_no_jog)
{
    drive_rig r;
    rig_profidrive(&r, &config);
    rig_start(&r, 0x2000);
    (void)rig_hold(&r, 0x070F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_LIMIT_STOP);
    (void)rig_hold(&r, 0x054F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_LIMIT_STOP);
    (void)rig_hold(&r, 0x057F);
    ck_assert_int_eq(r.demand.speed, RIG_HALF_SPEED);
}
END_TEST

START_TEST(a_released_jog_brakes_and_the_pause_counts_from_standstill)
{
    drive_rig r;
    rig_profidrive(&r, &config);
    rig_start(&r, 0);
    (void)rig_send(&r, 0x050F);
    rig_turn(&r, 0x1000000);
    (void)rig_send(&r, 0x040F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RAMP_STOP);
    (void)rig_wait(&r, 50000);
    rig_turn(&r, 0);
    for (int ms = 0; ms < 9; ms++) {
        (void)rig_send(&r, 0x050F);
        ck_assert_int_ne(r.demand.action, DPF_ACTION_RUN);
    }
    (void)rig_hold(&r, 0x050F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_RUN);
}
END_TEST

START_TEST(every_stop_ends_a_jog_at_once)
{
    static const struct {
        uint16_t word;
        dpf_action action;
    } stops[] = {{0x050E, DPF_ACTION_RAMP_STOP},
                 {0x050B, DPF_ACTION_QUICK_STOP},
                 {0x050D, DPF_ACTION_COAST},
                 {0x0507, DPF_ACTION_COAST}};
    for (size_t i = 0; i < sizeof stops / sizeof stops[0]; i++) {
        drive_rig r;
        rig_profidrive(&r, &config);
        rig_start(&r, 0);
        (void)rig_send(&r, 0x050F);
        rig_turn(&r, 0x1000000);
        (void)rig_send(&r, stops[i].word);
        ck_assert_int_eq(r.demand.action, stops[i].action);
    }
}
END_TEST

START_TEST(a_drive_without_jog_ignores_the_bits)
{
    const dpf_profidrive_config no_jog = {.no_jog = true};
    drive_rig r;
    rig_profidrive(&r, &no_jog);
    rig_start(&r, 0x2000);
    (void)rig_hold(&r, 0x050F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_LIMIT_STOP);
    (void)rig_hold(&r, 0x060F);
    ck_assert_int_eq(r.demand.action, DPF_ACTION_LIMIT_STOP);
}
END_TEST

TEST_MAIN(each_jog_bit_has_its_speed, a_jog_does_not_switch_the_drive_on, a_jog_waits_for_standstill,
          both_bits_or_a_ramp_bit_make_no_jog, a_released_jog_brakes_and_the_pause_counts_from_standstill,
          every_stop_ends_a_jog_at_once, a_drive_without_jog_ignores_the_bits)
