/* Words, addresses and parameter numbers are those of the FPBA-01 manual's commissioning chapter. */
#include <driveprofile/abb_adapter.h>

#include "support/axis_rig.h"

#define UNFIT (DPF_ACCESS_VENDOR + 0x78)
#define FULL  (DPF_ACCESS_VENDOR + 0x79)
#define TWICE (DPF_ACCESS_VENDOR + 0x7A)
#define RW    (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)

typedef struct {
    uint32_t actuals[22];
    uint32_t ramps[2];
    uint16_t short_ramp;
    uint16_t node;
} settings;

static const dpf_parameter list[] = {
    {.number = 1, .subindex = 1, .count = 22, .type = DPF_TYPE_UINT32, .flags = RW},
    {.number = 25,
     .subindex = 3,
     .count = 2,
     .type = DPF_TYPE_UINT32,
     .flags = RW,
     .offset = offsetof(settings, ramps)},
    {.number = 22, .subindex = 2, .type = DPF_TYPE_UINT16, .flags = RW, .offset = offsetof(settings, short_ramp)},
    {.number = 51, .subindex = 2, .type = DPF_TYPE_UINT16, .flags = RW, .offset = offsetof(settings, node)},
};
static const dpf_parameter_table table = {.list = list, .count = 4};
static settings stored;
static const dpf_parameters drive = {.table = &table, .storage = &stored};
static dpf_transparent_words heard;

/* A native profile that runs on bit 0 and echoes the rest. */
static void native(void *context, const dpf_transparent_words *setpoints, const dpf_feedback *feedback,
                   uint32_t elapsed_us, dpf_demand *demand, dpf_transparent_words *actuals)
{
    (void)elapsed_us;
    (void)context;
    (void)feedback;
    heard = *setpoints;
    *actuals = *setpoints;
    demand->action = (setpoints->word & 1U) ? DPF_ACTION_RUN : DPF_ACTION_COAST;
}

static const dpf_transparent_config transparent = {.interpret = native};
static const dpf_positioning_config positioning = {.telegram = DPF_TELEGRAM_DEFAULT};
static dpf_abb_adapter_config config;
static dpf_abb_adapter adapter;
static axis_rig rig;
static uint16_t out[DPF_PZD_MAX_WORDS];
static uint16_t in[DPF_PZD_MAX_WORDS];

static void set_up(dpf_abb_profile profile, dpf_telegram telegram)
{
    config = (dpf_abb_adapter_config){
        .profile = profile, .telegram = telegram, .transparent = &transparent, .positioning = &positioning};
    ck_assert_int_eq(rig_init(&rig, RIG_ABB, NULL), DPF_OK);
    ck_assert_int_eq(dpf_abb_adapter_init(&adapter, &drive, &config), DPF_OK);
    rig.device = &adapter.base;
    ck_assert_int_eq(dpf_axis_init(&rig.axis, rig.device, &rig.hal, NULL), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &adapter.profile_parameters.service), DPF_OK);
}

static void send(uint16_t first)
{
    dpf_octet telegram[DPF_TELEGRAM_MAX_LENGTH] = {0};
    dpf_octet reply[DPF_TELEGRAM_MAX_LENGTH] = {0};
    const size_t offset = adapter.base.has_pkw ? DPF_PKW_LENGTH : 0U;
    out[0] = first;
    for (size_t i = 0; i < DPF_PZD_MAX_WORDS; i++) {
        dpf_put_be16(&telegram[offset + 2 * i], out[i]);
    }
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(
            dpf_axis_cycle(&rig.axis, telegram, adapter.base.receive_length, reply, DPF_TELEGRAM_MAX_LENGTH, 1000),
            DPF_OK);
    }
    for (size_t i = 0; i < DPF_PZD_MAX_WORDS; i++) {
        in[i] = dpf_get_be16(&reply[offset + 2 * i]);
    }
}

static int put(uint16_t number, uint16_t subindex, uint32_t value)
{
    dpf_parameter_ref ref;
    ck_assert_int_eq(dpf_parameter_find(&adapter.parameters, number, subindex, &ref), DPF_ACCESS_OK);
    return (int)dpf_parameter_write(&ref, value);
}

static uint32_t get(uint16_t number, uint16_t subindex)
{
    dpf_parameter_ref ref;
    uint32_t value = 0;
    ck_assert_int_eq(dpf_parameter_find(&adapter.parameters, number, subindex, &ref), DPF_ACCESS_OK);
    ck_assert_int_eq(dpf_parameter_read(&ref, &value), DPF_ACCESS_OK);
    return value;
}

static void put_all(const uint16_t (*rows)[3])
{
    for (size_t i = 0; rows[i][0] != 0; i++) {
        ck_assert_int_eq(put(rows[i][0], rows[i][1], rows[i][2]), DPF_ACCESS_OK);
        ck_assert_uint_eq(get(rows[i][0], rows[i][1]), rows[i][2]);
    }
    ck_assert_int_eq(put(51, 27, 1), DPF_ACCESS_OK);
    ck_assert_uint_eq(get(51, 27), 0);
}

static void start(void)
{
    send(0x047E);
    send(0x047F);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
}

START_TEST(the_speed_example_with_ppo_2_runs_and_carries_its_parameters)
{
    static const uint16_t rows[][3] = {{51, 2, 3}, {51, 5, 0}, {52, 1, 4},    {52, 2, 5},    {52, 3, 122}, {52, 5, 107},
                                       {53, 1, 1}, {53, 2, 2}, {53, 3, 2503}, {53, 5, 2504}, {0}};
    set_up(DPF_ABB_PROFILE_ABB_DRIVES, DPF_TELEGRAM_PPO2);
    put_all(rows);
    ck_assert(get(51, 4) == 2 && get(930, 0) == 1 && get(915, 3) == 2503 && get(916, 5) == 107 && stored.node == 3);
    stored.actuals[21] = 0x12345678;
    out[1] = 0x4000;
    out[4] = 1;
    out[5] = 2;
    start();
    ck_assert_int_eq(rig.demand.speed, DPF_NOMINAL_SPEED);
    ck_assert(stored.ramps[1] == 0x10002 && in[2] == 0x1234 && in[3] == 0x5678);
}
END_TEST

START_TEST(the_positioning_example_with_ppo_4_takes_a_task_and_homes)
{
    static const uint16_t rows[][3] = {{51, 5, 4}, {52, 1, 4},  {52, 2, 15}, {52, 4, 16},
                                       {53, 1, 1}, {53, 2, 12}, {53, 4, 13}, {0}};
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO4);
    put_all(rows);
    ck_assert(get(915, 2) == 27 && get(916, 2) == 28); /* PROFIdrive's numbers of XSOLL_A and XIST_A. */
    out[1] = 1;
    out[2] = 2;
    out[3] = 0x2000;
    rig.feedback.position = 0x30004;
    send(0x0406);
    send(0x040F);
    send(0x043F);
    send(0x047F);
    ck_assert(rig.demand.mode == DPF_MODE_POSITION && rig.demand.position == 0x10002 && in[1] == 3 && in[2] == 4);
    ck_assert_int_eq(rig.demand.speed, DPF_NOMINAL_SPEED / 2);
    send(0x040F);
    for (int i = 0; i < 10; i++) {
        send(0x0C0F);
    }
    ck_assert(in[0] & DPF_ZSW1_HOMED);
}
END_TEST

START_TEST(the_abb_drives_example_with_ppo_4_changes_to_torque)
{
    static const uint16_t rows[][3] = {{930, 0, 0x8001}, {52, 2, 5}, {52, 3, 6}, {53, 2, 2}, {53, 3, 3}, {0}};
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO4);
    put_all(rows);
    out[1] = 20000;
    out[2] = 10000;
    start();
    ck_assert_int_eq(rig.demand.speed, DPF_NOMINAL_SPEED);
    send(0x0C7F);
    ck_assert(rig.demand.mode == DPF_MODE_TORQUE && rig.demand.torque == DPF_NOMINAL_TORQUE);
}
END_TEST

START_TEST(transparent_16_scales_and_writes_mapped_parameters_without_bit_10)
{
    set_up(DPF_ABB_PROFILE_TRANSPARENT16, DPF_TELEGRAM_PPO4);
    ck_assert_uint_eq(get(51, 6), 99);
    ck_assert_int_eq(put(53, 4, 2202), DPF_ACCESS_OK);
    out[1] = 1000;
    out[2] = 0xFFFF;
    out[3] = 77;
    send(0);
    ck_assert(heard.word == 0 && heard.value1 == 100000 && heard.value2 == -1 && in[1] == 1000);
    ck_assert_uint_eq(stored.short_ramp, 77);
    ck_assert_int_eq(put(51, 6, 9), DPF_ACCESS_OK);
    ck_assert_int_eq(put(51, 27, 1), DPF_ACCESS_OK);
    ck_assert_uint_eq(get(51, 6), 9);
    send(1);
    ck_assert(heard.value1 == 10000 && rig.demand.action == DPF_ACTION_RUN && get(967, 0) == 1);
    ck_assert(put(51, 6, 1) == DPF_ACCESS_STATE && put(930, 0, 1) == DPF_ACCESS_STATE);
    ck_assert_int_eq(put(928, 0, 0), DPF_ACCESS_OK);
    send(0x047F);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_COAST);
}
END_TEST

START_TEST(transparent_32_has_two_words_for_each_signal)
{
    set_up(DPF_ABB_PROFILE_TRANSPARENT32, DPF_TELEGRAM_PPO6);
    ck_assert(get(53, 1) == 11 && get(53, 2) == 11 && get(52, 1) == 14 && get(53, 3) == 12 && get(52, 5) == 16);
    ck_assert(put(53, 2, 12) == UNFIT && put(53, 7, 11) == UNFIT && put(53, 7, 13) == TWICE);
    ck_assert(put(53, 5, 0) == DPF_ACCESS_OK && put(53, 10, 13) == FULL && put(53, 9, 13) == DPF_ACCESS_OK);
    for (uint16_t i = 1; i < 10; i++) {
        out[i] = 2 * i;
    }
    send(0x8000);
    ck_assert(heard.word == 0x80000002 && heard.value1 == 0x40006 && heard.value2 == 0x100012);
    ck_assert(in[0] == 0x8000 && in[1] == 2 && in[3] == 6 && in[4] == 0x10 && in[5] == 0x12);
}
END_TEST

START_TEST(p915_cannot_take_the_low_half_of_a_32_bit_word_away)
{
    set_up(DPF_ABB_PROFILE_TRANSPARENT32, DPF_TELEGRAM_PPO4);
    ck_assert_int_eq(put(52, 5, 0), DPF_ACCESS_OK);
    ck_assert_int_eq(put(915, 2, 5), UNFIT);
    ck_assert_int_eq(put(916, 2, 6), UNFIT);
    ck_assert_int_eq(put(915, 2, 2202), UNFIT);
    out[1] = 0x1230;
    send(0);
    ck_assert_uint_eq(heard.word, 0x1230);
}
END_TEST

START_TEST(a_zero_in_the_second_word_leaves_a_32_bit_parameter_mapped)
{
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO2);
    ck_assert_int_eq(put(915, 3, 2503), DPF_ACCESS_OK);
    ck_assert_int_eq(put(915, 4, 0), DPF_ACCESS_OK);
    ck_assert_uint_eq(get(915, 3), 2503);
    ck_assert_int_eq(put(915, 3, 0), DPF_ACCESS_OK);
    ck_assert_uint_eq(get(915, 4), 0);
}
END_TEST

START_TEST(no_change_of_profile_starts_the_motor)
{
    for (uint16_t from = 0; from < 5; from++) {
        for (uint16_t to = 0; to < 5; to++) {
            set_up((dpf_abb_profile)from, DPF_TELEGRAM_PPO4);
            out[1] = 0x047E;
            send(0x047E);
            ck_assert_int_eq(put(51, 5, to), DPF_ACCESS_OK);
            rig_silence(&rig, 2);
            out[1] = 0x047F;
            send(0x047F);
            ck_assert_int_eq(rig.demand.action != DPF_ACTION_COAST, from == to);
            out[1] = 0x047E;
            send(0x047E);
            out[1] = 0x047F;
            send(0x047F);
            ck_assert_int_ne(rig.demand.action, DPF_ACTION_COAST);
        }
    }
}
END_TEST

START_TEST(a_running_or_coasting_drive_keeps_its_profile_telegram_and_mapping)
{
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO4);
    ck_assert_int_eq(put(53, 3, 2202), DPF_ACCESS_OK);
    start();
    ck_assert(put(51, 5, 1) == DPF_ACCESS_STATE && put(53, 2, 0) == DPF_ACCESS_STATE);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_PPO2), DPF_ERROR_STATE);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_PPO4), DPF_OK);
    rig.feedback.standstill = false;
    send(0x047C);
    ck_assert_int_eq(dpf_abb_adapter_set_profile(&adapter, DPF_ABB_PROFILE_ABB_DRIVES), DPF_ERROR_STATE);
    ck_assert_uint_eq(get(53, 3), 2202);
}
END_TEST

START_TEST(a_latched_fault_outlasts_a_change_and_a_held_acknowledge)
{
    static const uint16_t profiles[] = {1, 4, 0};
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO4);
    rig.feedback.fault = 0x2310;
    send(0x04FE);
    rig.feedback.fault = 0;
    ck_assert_int_eq(put(51, 5, 2), DPF_ACCESS_STATE);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_int_eq(put(51, 5, profiles[i]), DPF_ACCESS_OK);
        rig_silence(&rig, 2);
        send(0x04FE);
        ck_assert_uint_eq(rig.demand.fault, 0x2310);
    }
    ck_assert_uint_eq(get(952, 0), 1);
    send(0x047E);
    send(0x04FE);
    start();
}
END_TEST

START_TEST(a_standard_telegram_selects_its_profile)
{
    set_up(DPF_ABB_PROFILE_ABB_DRIVES, DPF_TELEGRAM_DEFAULT);
    ck_assert(get(51, 4) == 1 && put(51, 5, 4) == DPF_ACCESS_INVALID);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_2), DPF_OK);
    ck_assert(get(51, 4) == 8 && get(51, 5) == 0 && get(53, 2) == 12 && get(52, 4) == 24);
    ck_assert_int_eq(put(51, 5, 1), DPF_ACCESS_INVALID);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_9), DPF_OK);
    ck_assert(get(930, 0) == 0x8004 && adapter.base.receive_length == 20);
}
END_TEST

START_TEST(bad_input_is_refused)
{
    const dpf_abb_config negative = {.speed_limit = -1};
    const dpf_abb_adapter_config bad[] = {{.profile = (dpf_abb_profile)5},
                                          {.telegram = (dpf_telegram)15},
                                          {.profile = DPF_ABB_PROFILE_TRANSPARENT16},
                                          {.profile = DPF_ABB_PROFILE_POSITIONING},
                                          {.abb_drives = &negative}};
    for (size_t i = 0; i < 5; i++) {
        ck_assert_int_eq(dpf_abb_adapter_init(&adapter, NULL, &bad[i]), DPF_ERROR_CONFIG);
    }
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_set_profile(NULL, DPF_ABB_PROFILE_ABB_DRIVES), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_init(NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_init(&adapter, NULL, NULL), DPF_OK);
    ck_assert(put(930, 0, 0x8000) == DPF_ACCESS_INVALID && put(930, 0, 0x8005) == DPF_ACCESS_TOO_HIGH);
    ck_assert(put(51, 4, 2) == DPF_ACCESS_READ_ONLY && put(51, 2, 3) == DPF_ACCESS_NO_SUBINDEX);
    ck_assert(put(53, 2, 5) == UNFIT && put(53, 2, 101) == UNFIT && put(53, 1, 0) == UNFIT && put(53, 2, 12) == FULL);
    ck_assert_uint_eq(get(53, 2), 2);
}
END_TEST

START_TEST(group_51_can_be_left_to_the_firmware)
{
    const dpf_abb_adapter_config own = {.own_group_51 = true};
    dpf_parameter_ref ref;
    ck_assert_int_eq(dpf_abb_adapter_init(&adapter, NULL, &own), DPF_OK);
    ck_assert_int_eq(dpf_parameter_find(&adapter.parameters, 51, 5, &ref), DPF_ACCESS_NO_PARAMETER);
    ck_assert_int_eq(dpf_parameter_find(&adapter.parameters, 52, 1, &ref), DPF_ACCESS_OK);
    ck_assert_uint_eq(adapter.parameters.table->count, 3); /* 52, 53 and 930. */
}
END_TEST

START_TEST(a_new_profile_begins_inhibited)
{
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO4);
    ck_assert_int_eq(dpf_abb_adapter_set_profile(&adapter, DPF_ABB_PROFILE_ABB_DRIVES), DPF_OK);
    ck_assert_int_eq(adapter.device.abb_drives.machine.state, DPF_PROFIDRIVE_INHIBITED);
}
END_TEST

/* The FPBA-01 has five functions for the control word's bits 11 to 15, and four for the status word's. */
START_TEST(telegram_20_selects_profidrive_whose_vendor_bits_each_have_their_own_function)
{
    set_up(DPF_ABB_PROFILE_TRANSPARENT16, DPF_TELEGRAM_PPO4);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_20), DPF_OK);
    ck_assert(adapter.profile == DPF_ABB_PROFILE_PROFIDRIVE && get(922, 0) == 20);
    for (uint16_t i = 0; i < 5; i++) {
        ck_assert_uint_eq(get((uint16_t)(933 + i), 0), i + 1U);
        ck_assert_uint_eq(get((uint16_t)(939 + i), 0), (i < 4) ? i + 1U : 0);
    }
}
END_TEST

TEST_MAIN(a_new_profile_begins_inhibited, a_zero_in_the_second_word_leaves_a_32_bit_parameter_mapped,
          group_51_can_be_left_to_the_firmware, the_speed_example_with_ppo_2_runs_and_carries_its_parameters,
          the_positioning_example_with_ppo_4_takes_a_task_and_homes,
          the_abb_drives_example_with_ppo_4_changes_to_torque,
          transparent_16_scales_and_writes_mapped_parameters_without_bit_10,
          transparent_32_has_two_words_for_each_signal, p915_cannot_take_the_low_half_of_a_32_bit_word_away,
          no_change_of_profile_starts_the_motor, a_running_or_coasting_drive_keeps_its_profile_telegram_and_mapping,
          a_latched_fault_outlasts_a_change_and_a_held_acknowledge, a_standard_telegram_selects_its_profile,
          bad_input_is_refused, telegram_20_selects_profidrive_whose_vendor_bits_each_have_their_own_function)
