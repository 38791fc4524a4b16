#include "support/axis_rig.h"

static const dpf_octet off1[] = {0x04, 0x7E, 0, 0};
static const dpf_octet off2[] = {0x04, 0x7C, 0, 0};
static const dpf_octet off3[] = {0x04, 0x7B, 0, 0};
static const dpf_octet disable[] = {0x04, 0x77, 0, 0};
static const dpf_octet disable_without_bit_10[] = {0x00, 0x77, 0, 0};
static const dpf_octet zeros[] = {0, 0, 0, 0};
static const dpf_octet crawl[] = {0x04, 0x7F, 0x03, 0xE8};
static const dpf_octet acknowledge[] = {0x04, 0xFE, 0, 0};

#define FAIL_SAFE(values)                                                                                              \
    {                                                                                                                  \
        .bus_loss = DPF_BUS_LOSS_FAIL_SAFE, .fail_safe = (values), .fail_safe_length = 4                               \
    }

static const struct {
    dpf_axis_config config;
    dpf_action action;
} stops[] = {
    {{.bus_loss = DPF_BUS_LOSS_FAULT}, DPF_ACTION_COAST},
    {{.bus_loss = DPF_BUS_LOSS_COAST}, DPF_ACTION_COAST},
    {{.bus_loss = DPF_BUS_LOSS_RAMP_STOP}, DPF_ACTION_RAMP_STOP},
    {{.bus_loss = DPF_BUS_LOSS_QUICK_STOP}, DPF_ACTION_QUICK_STOP},
    {FAIL_SAFE(off1), DPF_ACTION_RAMP_STOP},
    {FAIL_SAFE(off2), DPF_ACTION_COAST},
    {FAIL_SAFE(off3), DPF_ACTION_QUICK_STOP},
    {FAIL_SAFE(disable), DPF_ACTION_COAST},
    {FAIL_SAFE(disable_without_bit_10), DPF_ACTION_COAST},
    {FAIL_SAFE(zeros), DPF_ACTION_COAST},
};
#define STOPS (sizeof stops / sizeof stops[0])

static axis_rig rig;

static void set_up(int profile, const dpf_axis_config *config)
{
    ck_assert_int_eq(rig_init(&rig, profile, config), DPF_OK);
}

START_TEST(each_reaction_comes_exactly_at_the_time_out)
{
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        for (size_t i = 0; i < STOPS; i++) {
            set_up(profile, &stops[i].config);
            rig_start(&rig);
            rig_silence(&rig, 99);
            ck_assert(!dpf_axis_bus_lost(&rig.axis));
            ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
            rig_silence(&rig, 1);
            ck_assert(dpf_axis_bus_lost(&rig.axis));
            ck_assert_msg(rig.demand.action == stops[i].action, "profile %d, stop %zu", profile, i);
            ck_assert_uint_eq(rig.demand.fault, i == 0 ? DPF_FAULT_BUS_LOST : 0);
            ck_assert(rig.status & (profile == RIG_ABB ? DPF_ABB_STATUS_FBA_ERROR : DPF_ZSW1_WARNING));
        }
    }
}
END_TEST

static void assert_no_restart(int profile, size_t stop, int braking_cycles, int resting_cycles)
{
    set_up(profile, &stops[stop].config);
    rig_start(&rig);
    rig_silence(&rig, 100 + braking_cycles);
    if (resting_cycles > 0) {
        rig_come_to_rest(&rig);
        rig_silence(&rig, resting_cycles);
    }
    for (int cycle = 0; cycle < 20; cycle++) {
        if (cycle == 10) {
            rig_come_to_rest(&rig);
        }
        rig_send(&rig, 0x047F, 1);
        ck_assert_msg(rig.demand.action != DPF_ACTION_RUN, "profile %d, stop %zu, braked %d, rested %d, cycle %d",
                      profile, stop, braking_cycles, resting_cycles, cycle);
    }
    ck_assert(!dpf_axis_bus_lost(&rig.axis));
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
    rig_send(&rig, stop == 0 ? 0x04FE : 0x047E, 1);
    rig_start(&rig);
}

START_TEST(a_returning_bus_does_not_restart_the_motor)
{
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        for (size_t i = 0; i < STOPS; i++) {
            for (int moment = 0; moment < 25; moment++) {
                assert_no_restart(profile, i, moment % 5, moment / 5);
            }
        }
    }
}
END_TEST

START_TEST(a_reported_loss_acts_at_once_and_drops_that_cycles_telegram)
{
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        for (size_t i = 0; i < STOPS; i++) {
            set_up(profile, &stops[i].config);
            rig_start(&rig);
            dpf_axis_report_bus_loss(&rig.axis);
            rig_send(&rig, 0x047F, 1);
            ck_assert_int_eq(rig.demand.action, stops[i].action);
            rig_send(&rig, 0x047F, 5);
            rig_come_to_rest(&rig);
            rig_send(&rig, 0x047F, 5);
            ck_assert_msg(rig.demand.action == DPF_ACTION_COAST, "profile %d, stop %zu", profile, i);
        }
    }
}
END_TEST

START_TEST(supervision_begins_with_the_first_telegram_and_takes_its_settings)
{
    const dpf_axis_config config = {.bus_timeout_us = 5000, .bus_loss_fault = 0x1234};
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, &config);
        ck_assert_int_eq(rig_cycle(&rig, NULL, 0, UINT32_MAX), DPF_OK);
        ck_assert(!dpf_axis_bus_lost(&rig.axis));
        rig_start(&rig);
        for (int i = 0; i < 10; i++) {
            rig_silence(&rig, 3);
            rig_send(&rig, 0x047F, 1);
        }
        rig_silence(&rig, 4);
        ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
        ck_assert_int_eq(rig_cycle(&rig, NULL, 0, UINT32_MAX), DPF_OK);
        ck_assert_uint_eq(rig.demand.fault, 0x1234);
    }
}
END_TEST

START_TEST(the_trip_cannot_be_acknowledged_while_the_bus_is_away)
{
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, NULL);
        rig_start(&rig);
        rig_silence(&rig, 110);
        rig.feedback.acknowledge = true;
        rig_silence(&rig, 1);
        ck_assert(rig.status & DPF_ZSW1_FAULT);
        rig.feedback.acknowledge = false;
        rig_send(&rig, 0x047E, 5);
        ck_assert(rig.status & DPF_ZSW1_FAULT);
    }
}
END_TEST

START_TEST(last_values_and_no_supervision_keep_the_motor_running)
{
    const dpf_axis_config configs[] = {{.bus_loss = DPF_BUS_LOSS_LAST_VALUES}, {.bus_loss = DPF_BUS_LOSS_NONE}};
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        for (int i = 0; i < 2; i++) {
            set_up(profile, &configs[i]);
            rig_start(&rig);
            rig_silence(&rig, 500);
            ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
            ck_assert_int_eq(rig.demand.speed, rig.feedback.speed);
            ck_assert(dpf_axis_bus_lost(&rig.axis) == (i == 0));
            rig.feedback.enabled = false;
            rig_silence(&rig, 1);
            ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
            rig.feedback.enabled = true;
            rig_silence(&rig, 10);
            ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
        }
    }
}
END_TEST

START_TEST(fail_safe_values_keep_a_running_motor_at_their_speed)
{
    const dpf_axis_config config = FAIL_SAFE(crawl);
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, &config);
        rig_start(&rig);
        rig_silence(&rig, 200);
        ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
        /* 1000 in 20000, or in 16384. */
        ck_assert_int_eq(rig.demand.speed, profile == RIG_ABB ? 53687091 : 65536000);
        rig_send(&rig, 0x047F, 1);
        ck_assert_int_eq(rig.demand.speed, rig.feedback.speed);
    }
}
END_TEST

START_TEST(fail_safe_values_neither_start_a_motor_nor_cancel_a_stop)
{
    /* The last three hold the motor with the ramp bits. */
    const uint16_t last_words[] = {0x047E, 0x0477, 0x047B, 0x047C, 0x046F, 0x043F, 0x040F};
    const dpf_axis_config config = FAIL_SAFE(crawl);
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        for (size_t i = 0; i < 2 * sizeof last_words / sizeof last_words[0]; i++) {
            set_up(profile, &config);
            rig_start(&rig);
            if (i % 2 == 0) {
                rig_come_to_rest(&rig);
            }
            rig_send(&rig, last_words[i / 2], 5);
            for (int cycle = 0; cycle < 200; cycle++) {
                if (cycle == 150) {
                    rig_come_to_rest(&rig);
                }
                rig_silence(&rig, 1);
                ck_assert_msg(rig.demand.speed == 0, "profile %d, after 0x%04X", profile, last_words[i / 2]);
            }
        }
    }
}
END_TEST

START_TEST(fail_safe_values_do_not_start_a_motor_that_is_frozen_at_rest)
{
    const dpf_axis_config config = FAIL_SAFE(crawl);
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, &config);
        rig_send(&rig, 0x047E, 4);
        rig_send(&rig, 0x045F, 4);
        ck_assert_int_eq(rig.demand.action, DPF_ACTION_FREEZE);
        rig_silence(&rig, 110);
        ck_assert_int_eq(rig.demand.speed, 0);
    }
}
END_TEST

START_TEST(a_motor_stopped_by_a_fail_safe_reference_of_zero_stays_stopped)
{
    static const dpf_octet no_speed[] = {0x04, 0x7F, 0, 0};
    const dpf_axis_config config = FAIL_SAFE(no_speed);
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, &config);
        rig_start(&rig);
        rig_silence(&rig, 110);
        rig_come_to_rest(&rig);
        rig_silence(&rig, 10);
        rig_send(&rig, 0x047F, 10);
        ck_assert_int_eq(rig.demand.speed, 0);
    }
}
END_TEST

START_TEST(fail_safe_zeros_stop_a_drive_that_ignores_words_without_bit_10)
{
    const dpf_axis_config config = FAIL_SAFE(zeros);
    set_up(RIG_PROFIDRIVE, &config);
    ck_assert_int_eq(dpf_profidrive_init(&rig.profidrive, &dpf_profidrive_config_siemens), DPF_OK);
    rig_start(&rig);
    rig_silence(&rig, 110);
    ck_assert_int_ne(rig.demand.action, DPF_ACTION_RUN);
}
END_TEST

START_TEST(fail_safe_values_acknowledge_no_fault)
{
    const dpf_axis_config config = FAIL_SAFE(acknowledge);
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, &config);
        rig_start(&rig);
        rig.feedback.fault = 7;
        rig_send(&rig, 0x047F, 3);
        rig.feedback.fault = 0;
        rig_silence(&rig, 200);
        ck_assert_uint_eq(rig.demand.fault, 7);
    }
}
END_TEST

START_TEST(a_telegram_that_outgrows_the_fail_safe_values_trips_the_drive)
{
    const dpf_axis_config config = FAIL_SAFE(crawl);
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, &config);
        ck_assert_int_eq(dpf_profidrive_set_telegram(&rig.profidrive, DPF_TELEGRAM_PPO2), DPF_OK);
        ck_assert_int_eq(dpf_abb_set_telegram(&rig.abb, DPF_TELEGRAM_PPO2), DPF_OK);
        rig_start(&rig);
        rig_silence(&rig, 100);
        ck_assert_uint_eq(rig.demand.fault, DPF_FAULT_BUS_LOST);
        ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
    }
}
END_TEST

START_TEST(bus_loss_does_not_soften_the_drives_own_stop_or_hide_its_fault)
{
    for (int profile = 0; profile < RIG_PROFILES; profile++) {
        set_up(profile, &stops[2].config);
        rig_start(&rig);
        rig_silence(&rig, 100);
        rig.feedback.stop = DPF_STOP_QUICK;
        rig_silence(&rig, 1);
        ck_assert_int_eq(rig.demand.action, DPF_ACTION_QUICK_STOP);

        set_up(profile, NULL);
        rig_start(&rig);
        rig_silence(&rig, 99);
        rig.feedback.fault = 7;
        rig_silence(&rig, 1);
        ck_assert_uint_eq(rig.demand.fault, 7);
    }
}
END_TEST

START_TEST(a_run_enable_that_returns_during_a_bus_loss_starts_nothing)
{
    static const dpf_axis_config config = {.bus_loss = DPF_BUS_LOSS_LAST_VALUES};
    set_up(RIG_ABB, &config);
    rig_start(&rig);
    rig.feedback.interlocked = true;
    rig_silence(&rig, 200);
    rig.feedback.interlocked = false;
    rig_silence(&rig, 10);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
    rig_send(&rig, 0x047F, 10);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(fail_safe_values_do_not_turn_a_jog_into_a_run)
{
    static const dpf_axis_config config = FAIL_SAFE(crawl);
    set_up(RIG_PROFIDRIVE, &config);
    rig_send(&rig, 0x047E, 4);
    rig_send(&rig, 0x050F, 4);
    ck_assert_int_eq(rig.demand.speed, DPF_SPEED_PERCENT(10));
    rig.feedback.standstill = false;
    rig_silence(&rig, 200);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_RAMP_STOP);
}
END_TEST

START_TEST(fail_safe_values_are_not_judged_as_a_sign_of_life)
{
    static const dpf_profidrive_config strict = {.sign_of_life_tolerance = DPF_SIGN_OF_LIFE_STRICT};
    set_up(RIG_PROFIDRIVE, NULL);
    ck_assert_int_eq(dpf_profidrive_init(&rig.profidrive, &strict), DPF_OK);
    for (uint16_t life = 1; life <= 4; life++) {
        const dpf_profidrive_setpoints words = {.control = 0x047E, .control2 = (uint16_t)((life % 4U) << 12U)};
        rig.feedback.bus_lost = life == 4;
        (void)dpf_profidrive_step(&rig.profidrive, &words, &rig.feedback, 1000, &rig.demand);
        ck_assert_uint_eq(rig.demand.fault, 0);
    }
}
END_TEST

TEST_MAIN(a_run_enable_that_returns_during_a_bus_loss_starts_nothing, fail_safe_values_do_not_turn_a_jog_into_a_run,
          fail_safe_values_are_not_judged_as_a_sign_of_life, each_reaction_comes_exactly_at_the_time_out,
          a_returning_bus_does_not_restart_the_motor, a_reported_loss_acts_at_once_and_drops_that_cycles_telegram,
          supervision_begins_with_the_first_telegram_and_takes_its_settings,
          the_trip_cannot_be_acknowledged_while_the_bus_is_away, last_values_and_no_supervision_keep_the_motor_running,
          fail_safe_values_keep_a_running_motor_at_their_speed,
          fail_safe_values_neither_start_a_motor_nor_cancel_a_stop, fail_safe_values_acknowledge_no_fault,
          fail_safe_values_do_not_start_a_motor_that_is_frozen_at_rest,
          a_motor_stopped_by_a_fail_safe_reference_of_zero_stays_stopped,
          fail_safe_zeros_stop_a_drive_that_ignores_words_without_bit_10,
          a_telegram_that_outgrows_the_fail_safe_values_trips_the_drive,
          bus_loss_does_not_soften_the_drives_own_stop_or_hide_its_fault)
