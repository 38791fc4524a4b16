/* Numbers and meanings are from appendix A of ABB's FPBA-01 and FSPS-21 manuals. */
#include <driveprofile/abb_parameters.h>

#include "support/axis_rig.h"

#define CYCLIC                       (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)
#define EQ                           ck_assert_uint_eq
#define SET(number, subindex, value) EQ(put(number, subindex, value), DPF_ACCESS_OK)

typedef struct {
    int16_t speed;
    uint16_t current;
    uint32_t wide;
} settings;

static const dpf_parameter list[] = {
    {.number = 12, .subindex = 2, .type = DPF_TYPE_INT16, .flags = CYCLIC, .min = -500, .max = 500},
    {.number = 12, .subindex = 3, .type = DPF_TYPE_UINT32, .flags = CYCLIC, .offset = offsetof(settings, wide)},
    {.number = 12, .subindex = 4, .type = DPF_TYPE_INT16, .flags = DPF_PARAMETER_READ_WRITE},
    {.number = 1,
     .subindex = 4,
     .type = DPF_TYPE_UINT16,
     .flags = DPF_PARAMETER_READ | DPF_PARAMETER_CYCLIC,
     .offset = offsetof(settings, current)},
    {.number = 300, .type = DPF_TYPE_UINT16, .flags = CYCLIC, .offset = offsetof(settings, current)},
};
static const dpf_parameter_table table = {.list = list, .count = 5};
static settings mine;
static const dpf_parameters drive = {.table = &table, .storage = &mine};
static axis_rig rig;
static dpf_profile_parameters profile;
static dpf_profile_parameters_config config;
static dpf_octet reply[12];
static dpf_access answer;
static unsigned calls;
static unsigned last_number;

static dpf_access command(void *context, uint16_t number, uint16_t value)
{
    (void)context;
    (void)value;
    calls++;
    last_number = number;
    return answer;
}

static uint16_t own_number(void *context, uint16_t code)
{
    (void)context;
    return code >> 8;
}

static void set_up(int kind)
{
    config = (dpf_profile_parameters_config){.identity = {26, 2, 3, 2020, 3112, 1, 0x0959},
                                             .system_number = 0x01020304,
                                             .hardware = 0x0A0B0C0D,
                                             .node_address = 2,
                                             .command = command};
    mine = (settings){0};
    calls = 0;
    answer = DPF_ACCESS_OK;
    EQ(rig_init(&rig, kind, NULL), DPF_OK);
    EQ(dpf_abb_set_telegram(&rig.abb, DPF_TELEGRAM_PPO4), DPF_OK);
    EQ(dpf_profidrive_set_telegram(&rig.profidrive, DPF_TELEGRAM_PPO4), DPF_OK);
    EQ(kind == RIG_ABB ? dpf_profile_parameters_init_abb(&profile, &rig.abb, &drive, &config)
                       : dpf_profile_parameters_init(&profile, &rig.profidrive, &drive, &config),
       DPF_OK);
    EQ(dpf_axis_attach(&rig.axis, &profile.service), DPF_OK);
    rig_silence(&rig, 1);
}

static dpf_parameter_ref find(uint16_t number, uint16_t subindex)
{
    dpf_parameter_ref ref;
    EQ(dpf_parameter_find(&profile.parameters, number, subindex, &ref), DPF_ACCESS_OK);
    return ref;
}

static uint32_t get(uint16_t number, uint16_t subindex)
{
    const dpf_parameter_ref ref = find(number, subindex);
    uint32_t value = 0;
    EQ(dpf_parameter_read(&ref, &value), DPF_ACCESS_OK);
    return value;
}

static unsigned put(uint16_t number, uint16_t subindex, uint32_t value)
{
    const dpf_parameter_ref ref = find(number, subindex);
    return dpf_parameter_write(&ref, value);
}

static void send(uint16_t control, uint16_t pzd3, uint32_t pzd4_and_5)
{
    dpf_octet telegram[12] = {0};
    dpf_put_be16(telegram, control);
    dpf_put_be16(&telegram[4], pzd3);
    dpf_put_be32(&telegram[6], pzd4_and_5);
    EQ(dpf_axis_cycle(&rig.axis, telegram, 12, reply, 12, 1000), DPF_OK);
}

START_TEST(mapped_parameters_travel_as_in_examples_6_and_7)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        SET(915, 3, 1202);
        SET(915, 4, 1203);
        SET(915, 5, 1203);
        SET(916, 3, 104);
        SET(916, 5, 1203);
        mine.current = 77;
        send(0x047E, 0xFFFE, 0x12345678);
        ck_assert(mine.speed == -2 && mine.wide == 0x12345678);
        EQ(dpf_get_be16(&reply[4]), 77);
        EQ(dpf_get_be32(&reply[8]), 0x12345678);
        send(0x047E, 501, 1);
        send(0x007E, 5, 2);
        send(0, 0, 0);
        ck_assert(mine.speed == -2 && mine.wide == 1);
        SET(916, 5, 0);
        EQ(get(916, 6), 0);
        send(0x047E, 0, 9);
        EQ(dpf_get_be32(&reply[8]), 0);
    }
}
END_TEST

START_TEST(a_bad_mapping_gets_abbs_error_and_changes_nothing)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        static const uint16_t rows[][3] = {{4, 1299, 0x78}, {4, 1204, 0x78},  {4, 104, 0x78},  {4, 6, 0x78},
                                           {4, 27, 0x78},   {4, 20000, 0x78}, {4, 1, 0x78},    {1, 0, 0x78},
                                           {1, 5, 0x78},    {1, 1203, 0x78},  {6, 1203, 0x79}, {7, 1203, 0x79},
                                           {4, 1202, 0x7A}, {4, 5, 0x7A}};
        SET(915, 3, 1202);
        for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
            const uint32_t before = get(915, rows[i][0]);
            EQ(put(915, rows[i][0], rows[i][1]), 0x100U + rows[i][2]);
            EQ(get(915, rows[i][0]), before);
        }
        EQ(put(916, 4, 2), 0x178); /* ZSW1 */
    }
}
END_TEST

START_TEST(the_setpoint_moves_only_while_the_drive_is_off)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        SET(915, 2, 0);
        SET(915, 3, 5);
        rig_start(&rig);
        EQ(rig.demand.speed, 0);
        send(0x047F, kind == RIG_ABB ? 10000 : 0x2000, 0);
        EQ(rig.demand.speed, DPF_NOMINAL_SPEED / 2);
        EQ(put(915, 3, 0), DPF_ACCESS_STATE);
        EQ(put(933 + 1, 0, 0), DPF_ACCESS_STATE);
        SET(916, 4, 104);
        send(0x0477, 0, 0);
        EQ(put(915, 4, 1202), DPF_ACCESS_STATE);
    }
}
END_TEST

START_TEST(setting_the_telegram_ends_the_mapping)
{
    set_up(RIG_PROFIDRIVE);
    config.flat_numbers = true;
    SET(915, 2, 300);
    rig_send(&rig, 0x047E, 1);
    EQ(mine.current, RIG_REFERENCE);
    EQ(dpf_profidrive_set_telegram(&rig.profidrive, DPF_TELEGRAM_PPO4), DPF_OK);
    SET(916, 3, 8);
    send(0x047E, 0, 0);
    EQ(mine.current, RIG_REFERENCE);
    EQ(get(915, 2), 5);
    EQ(get(916, 4), 8);
    EQ(dpf_profidrive_set_telegram(&rig.profidrive, DPF_TELEGRAM_2), DPF_OK);
    const dpf_parameter_ref ppo = find(929, 0);
    uint32_t value = 0;
    EQ(dpf_parameter_read(&ppo, &value), DPF_ACCESS_NO_PARAMETER);
    EQ(get(922, 0), 2);
    SET(915, 4, 0);
    EQ(get(922, 0), 0);
}
END_TEST

START_TEST(a_lost_sign_of_life_writes_nothing_and_ends_with_its_word)
{
    set_up(RIG_PROFIDRIVE);
    SET(915, 3, 3);
    SET(915, 4, 1203);
    for (int i = 0; i < 9; i++) {
        send(0x047E, 0x1000, 1);
    }
    send(0x047E, 0x1000, 2);
    EQ(rig.demand.fault, DPF_FAULT_SIGN_OF_LIFE);
    EQ(mine.wide, 1);
    SET(915, 3, 0);
    rig_send(&rig, 0x04FE, 1);
    EQ(rig.demand.fault, 0);
}
END_TEST

START_TEST(no_remap_slips_in_between_off1_and_the_start_that_follows_it)
{
    set_up(RIG_ABB);
    rig_start(&rig);
    rig_send(&rig, 0x047E, 1);
    rig_come_to_rest(&rig);
    rig_send(&rig, 0x047F, 1);
    EQ(rig.abb.state, DPF_ABB_READY_TO_SWITCH_ON);
    EQ(put(915, 2, 0), DPF_ACCESS_STATE);
}
END_TEST

START_TEST(p927_locks_all_but_itself)
{
    set_up(RIG_PROFIDRIVE);
    ck_assert(dpf_parameter_permitted(&profile.parameters, 12));
    SET(927, 0, 0);
    ck_assert(!dpf_parameter_permitted(&profile.parameters, 12) && dpf_parameter_permitted(&profile.parameters, 927));
}
END_TEST

START_TEST(p928_ignores_setpoints_but_no_stop)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        static const uint16_t rows[][2] = {{0x047E, DPF_ACTION_RAMP_STOP}, {0x047B, DPF_ACTION_QUICK_STOP},
                                           {0x047D, DPF_ACTION_COAST},     {0x0477, DPF_ACTION_COAST},
                                           {0x043F, DPF_ACTION_RAMP_STOP}, {0, DPF_ACTION_COAST}};
        SET(915, 3, 1202);
        for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
            rig_start(&rig);
            SET(928, 0, 0);
            for (int ms = 0; ms < 200; ms++) {
                send(0x047F, 9, 0);
            }
            ck_assert(rig.demand.speed == rig.feedback.speed && rig.demand.speed > 0 && mine.speed == 0);
            send(rows[i][0], 0, 0);
            EQ(rig.demand.action, rows[i][1]);
            rig_come_to_rest(&rig);
            rig_send(&rig, 0x047E, 4);
            rig_send(&rig, 0x047F, 4);
            EQ(rig.demand.action, DPF_ACTION_COAST);
            SET(928, 0, 1);
        }
    }
}
END_TEST

START_TEST(p928_makes_no_start_from_an_old_off1_and_keeps_bus_supervision)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        rig_send(&rig, 0x047E, 4);
        SET(928, 0, 0);
        rig_send(&rig, 0x047F, 4);
        SET(928, 0, 1);
        rig_silence(&rig, 4);
        rig_send(&rig, 0x047F, 4);
        EQ(rig.demand.action, DPF_ACTION_COAST);
        rig_start(&rig);
        SET(928, 0, 0);
        rig_silence(&rig, 101);
        EQ(rig.demand.fault, DPF_FAULT_BUS_LOST);
    }
}
END_TEST

START_TEST(vendor_bits_go_where_they_are_routed)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        EQ(put(934, 0, 3), 0x100 + 130);
        SET(935, 0, 0);
        SET(934, 0, 3);
        SET(934, 0, 3);
        SET(941, 0, 1);
        rig.feedback.vendor_bits = 0x0800;
        rig_send(&rig, 0x147E, 1);
        EQ(rig.demand.vendor_bits, 0x2000);
        EQ(rig.status & 0x6000U, 0x2000);
        EQ(put(943, 0, 1), kind == RIG_ABB ? 0x100 + 130 : 0);
        EQ(put(941, 0, 5), DPF_ACCESS_TOO_HIGH);
    }
}
END_TEST

START_TEST(commands_act_on_the_edge_with_the_motor_at_rest)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        SET(971, 0, 1);
        SET(971, 0, 1);
        EQ(calls, 1);
        EQ(last_number, 971);
        SET(971, 0, 0);
        answer = DPF_ACCESS_BUSY;
        EQ(put(970, 0, 1), DPF_ACCESS_BUSY);
        EQ(put(972, 0, 1), DPF_ACCESS_STATE);
        EQ(put(970, 0, 0), DPF_ACCESS_STATE);
        rig_send(&rig, 0x047E, 4);
        rig_send(&rig, 0x047F, 4);
        EQ(rig.demand.action, DPF_ACTION_COAST);
        EQ(get(970, 0), 0);
        answer = DPF_ACCESS_OK;
        SET(970, 0, 1);
        EQ(get(970, 0), 1);
        rig_start(&rig);
        EQ(put(971, 0, 1), DPF_ACCESS_STATE);
        EQ(put(930, 0, 0x8002), DPF_ACCESS_STATE);
        SET(918, 0, 9);
        EQ(get(918, 0), 9);
        rig_send(&rig, 0x047C, 1);
        EQ(put(971, 0, 1), DPF_ACCESS_STATE);
        rig_come_to_rest(&rig);
        rig_send(&rig, 0x047C, 1);
        EQ(put(930, 0, 2), DPF_ACCESS_INVALID);
        SET(930, 0, 0x8002);
        EQ(last_number, 930);
        EQ(get(930, 0), kind == RIG_ABB ? 0x8001 : 1);
        rig_send(&rig, 0x047E, 4);
        rig_send(&rig, 0x047F, 4);
        EQ(rig.demand.action, DPF_ACTION_COAST);
        config.command = NULL;
        EQ(put(972, 0, 1), DPF_ACCESS_FAILED);
    }
}
END_TEST

START_TEST(faults_and_warnings_are_recorded)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        rig.feedback.fault = 0x7510;
        rig.feedback.warning = 11;
        rig_send(&rig, 0x047E, 2);
        rig.feedback.fault = 0;
        rig.feedback.warning = 12;
        rig_send(&rig, 0x04FE, 2);
        rig.feedback.fault = 0x4210;
        rig_send(&rig, 0x047E, 2);
        EQ(get(947, 0), 0x4210);
        EQ(get(945, 0), 0x9005);
        EQ(get(945, 8), 0x900B);
        EQ(get(946, 0x2330), 0x9006);
        EQ(get(944, 0), 3);
        EQ(get(952, 0), 2);
        EQ(get(953, 0), 12);
        EQ(get(954, 0), 11);
        EQ(get(955, 0), 0);
        config.fault_layout = DPF_FAULT_LAYOUT_PROFIBUS;
        EQ(get(945, 1), 0x4210);
        EQ(get(947, 9), 0x7510);
        config.fault_number = own_number;
        EQ(get(947, 9), 0x75);
        EQ(put(952, 0, 1), DPF_ACCESS_RESET_ONLY);
        SET(952, 0, 0);
        EQ(get(947, 9), 0);
        EQ(get(952, 0), 0);
    }
}
END_TEST

START_TEST(identity_and_lists_read_as_configured)
{
    for (int kind = 0; kind < RIG_PROFILES; kind++) {
        set_up(kind);
        static const uint16_t rows[][3] = {{918, 0, 2},      {919, 0, 1},      {919, 3, 4},  {961, 1, 0x0B},
                                           {922, 0, 0},      {923, 0, 0},      {923, 5, 5},  {929, 0, 4},
                                           {963, 0, 255},    {964, 6, 0x0959}, {965, 0, 3},  {965, 1, 2},
                                           {967, 0, 0x047E}, {975, 4, 3112},   {975, 5, 2},  {975, 6, 1},
                                           {980, 0, 915},    {980, 41, 12},    {980, 42, 1}, {980, 44, 0}};
        rig_send(&rig, 0x047E, 4);
        for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
            EQ(get(rows[i][0], rows[i][1]), rows[i][2]);
        }
        EQ(get(968, 0), rig.status);
        EQ(get(923, 7), kind == RIG_ABB ? 0 : 7);
    }
}
END_TEST

START_TEST(init_refuses_bad_arguments)
{
    set_up(RIG_PROFIDRIVE);
    dpf_profidrive_device blank = {.speed = 0};
    dpf_abb_device blank_abb = {.status = 0};
    EQ(dpf_profile_parameters_init(NULL, &rig.profidrive, NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_profile_parameters_init(&profile, NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_profile_parameters_init(&profile, &blank, NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_profile_parameters_init_abb(&profile, NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_profile_parameters_init_abb(&profile, &blank_abb, NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_profile_parameters_init_abb(&profile, &rig.abb, &profile.parameters, NULL), DPF_ERROR_ARGUMENT);
    config.node_address = 127;
    EQ(dpf_profile_parameters_init_abb(&profile, &rig.abb, NULL, &config), DPF_ERROR_CONFIG);
    config.fault_layout = (dpf_fault_layout)2;
    EQ(dpf_profile_parameters_init_abb(&profile, &rig.abb, NULL, &config), DPF_ERROR_CONFIG);
}
END_TEST

START_TEST(checking_a_mapping_changes_nothing_and_p933_is_no_command)
{
    set_up(RIG_PROFIDRIVE);
    const dpf_parameter_ref ref = find(915, 3);
    EQ(dpf_parameter_check(&ref, 1202), DPF_ACCESS_OK);
    EQ(get(915, 3), 0);
    EQ(put(933, 0, 2), DPF_ACCESS_VENDOR + 0x82); /* Bit 12 has that function. */
    EQ(calls, 0);
}
END_TEST

TEST_MAIN(checking_a_mapping_changes_nothing_and_p933_is_no_command,
          no_remap_slips_in_between_off1_and_the_start_that_follows_it, mapped_parameters_travel_as_in_examples_6_and_7,
          a_bad_mapping_gets_abbs_error_and_changes_nothing, the_setpoint_moves_only_while_the_drive_is_off,
          setting_the_telegram_ends_the_mapping, a_lost_sign_of_life_writes_nothing_and_ends_with_its_word,
          p927_locks_all_but_itself, p928_ignores_setpoints_but_no_stop,
          p928_makes_no_start_from_an_old_off1_and_keeps_bus_supervision, vendor_bits_go_where_they_are_routed,
          commands_act_on_the_edge_with_the_motor_at_rest, faults_and_warnings_are_recorded,
          identity_and_lists_read_as_configured, init_refuses_bad_arguments)
