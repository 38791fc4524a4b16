/* Bits, the PPO layout and the start sequence are from ABB's FPBA-01 manual; telegram 9's layout is festo-edcon's. */
#include <driveprofile/octets.h>
#include <driveprofile/profidrive_parameters.h>

#include "support/suite.h"
#include "virtual_motor.h"

#define EQ         ck_assert_int_eq
#define HALF_SPEED 0x20000000U
#define REACHED    0x0400U
#define HOMED      0x0800U
#define TAKEN      0x1000U
#define AT_REST    0x2000U

static virtual_motor motor;
static dpf_positioning_config config;
static dpf_positioning_device device;
static dpf_axis_config axis_config;
static dpf_axis axis;
static dpf_profile_parameters profile;
static dpf_octet out[20];
static dpf_octet in[12];

static void run(const dpf_octet *telegram, int cycles)
{
    for (int i = 0; i < cycles; i++) {
        EQ(dpf_axis_cycle(&axis, telegram, device.base.receive_length, in, sizeof in, 1000), DPF_OK);
        virtual_motor_advance(&motor, 1000);
    }
}

static uint16_t send(uint16_t control, int cycles)
{
    dpf_put_be16(out, control);
    run(out, cycles);
    return dpf_get_be16(in);
}

static void set_up(void)
{
    virtual_motor_init(&motor);
    EQ(dpf_positioning_init(&device, &config), DPF_OK);
    EQ(dpf_axis_init(&axis, &device.base, &motor.hal, &axis_config), DPF_OK);
    EQ(dpf_profile_parameters_init_positioning(&profile, &device, NULL, NULL), DPF_OK);
    EQ(dpf_axis_attach(&axis, &profile.service), DPF_OK);
    EQ(send(0x0406, 3) & 0x47, 0x01);
    EQ(send(0x040F, 3) & 0x47, 0x07);
}

/* In telegram 9. */
static uint16_t task(int32_t position, uint32_t velocity, uint16_t mode)
{
    dpf_put_be16(&out[2], 0x8000);
    dpf_put_be32(&out[6], (uint32_t)position);
    dpf_put_be32(&out[10], velocity);
    dpf_put_be16(&out[18], mode);
    send(0x043F, 1);
    return send(0x047F, 1) & (TAKEN | REACHED);
}

static void assert_rests_at(int32_t position)
{
    EQ(motor.speed, 0);
    EQ(motor.position, position);
}

static uint32_t get(uint16_t number, uint16_t subindex)
{
    dpf_parameter_ref ref;
    uint32_t value = 0;
    EQ(dpf_parameter_find(&profile.parameters, number, subindex, &ref), DPF_ACCESS_OK);
    return dpf_parameter_read(&ref, &value) == DPF_ACCESS_OK ? value : UINT32_MAX;
}

static void put(uint16_t number, uint16_t subindex, uint16_t value)
{
    dpf_parameter_ref ref;
    EQ(dpf_parameter_find(&profile.parameters, number, subindex, &ref), DPF_ACCESS_OK);
    EQ(dpf_parameter_write(&ref, value), DPF_ACCESS_OK);
}

START_TEST(the_manuals_sequence_moves_and_homes_the_motor)
{
    config = (dpf_positioning_config){
        .telegram = DPF_TELEGRAM_PPO4, .nominal_velocity = 1000, .homing_method = 3, .home_position = 500};
    set_up();
    motor.track = (virtual_track){.home = {true, 60000, INT32_MAX}, .index_period = 4096};
    dpf_put_be32(&out[2], 50000);
    dpf_put_be32(&out[6], 250);
    EQ(send(0x043F, 10), 0x2337);
    EQ(send(0x047F, 1000), 0x1337);
    EQ(dpf_get_be32(&in[6]), 250);
    EQ(send(0x047F, 2000), 0x3737);
    EQ(dpf_get_be32(&in[2]), 50000);
    EQ(send(0x0C0F, 10000), 0x2B37);
    /* Method 3 ends on the first index mark below the switch: 14 x 4096. */
    EQ(dpf_signed32(dpf_get_be32(&in[2])), motor.position - 57344 + 500);
    dpf_put_be32(&out[2], 500);
    send(0x043F, 1);
    send(0x047F, 2000);
    assert_rests_at(57344);
}
END_TEST

START_TEST(telegram_9_runs_absolute_and_relative_tasks_and_blocks)
{
    static const dpf_traversing_task blocks[] = {{.position = 0},
                                                 {.position = -700, .velocity = UINT32_MAX, .mode = 1}};
    config = (dpf_positioning_config){.blocks = blocks, .block_count = 2, .up_us = 200000, .down_us = 300000};
    set_up();
    EQ(device.base.receive_length, 20);
    EQ(device.base.reply_length, 10);
    dpf_put_be16(&out[14], 0x2000);
    dpf_put_be16(&out[16], 0x5000);
    EQ(task(10000, HALF_SPEED, 1), TAKEN);
    EQ(motor.demand.ramp.up_us, 400000);
    EQ(motor.demand.ramp.down_us, 300000);
    EQ(dpf_get_be16(&in[2]), 0x8000);
    EQ(task(5000, HALF_SPEED, 0), TAKEN);
    EQ(send(0x043F, 2000) & (TAKEN | REACHED), REACHED);
    EQ(dpf_get_be32(&in[6]), 15000);
    EQ(task(0, HALF_SPEED, 0), TAKEN);
    for (uint16_t block = 3; block-- > 0;) {
        dpf_put_be16(&out[2], block);
        send(0x043F, 1);
        EQ(send(0x047F, 1) & TAKEN, block == 1 ? TAKEN : 0);
    }
    EQ(dpf_get_be16(&in[2]), 1);
    send(0x047F, 2000);
    assert_rests_at(-700);
}
END_TEST

START_TEST(an_intermediate_stop_keeps_the_task_and_a_reject_drops_it)
{
    set_up();
    task(50000, HALF_SPEED, 1);
    send(0x047F, 300);
    EQ(send(0x045F, 1000) & (AT_REST | REACHED), AT_REST);
    send(0x047F, 3000);
    assert_rests_at(50000);
    task(0, HALF_SPEED, 1);
    send(0x047F, 300);
    send(0x046F, 1);
    EQ(send(0x047F, 3000) & (AT_REST | REACHED), AT_REST);
    ck_assert_int_gt(motor.position, 30000);
}
END_TEST

START_TEST(an_unfit_task_is_not_acknowledged)
{
    config.needs_home = true;
    set_up();
    EQ(task(1000, HALF_SPEED, 1), 0);
    EQ(send(0x0C0F, 20) & HOMED, HOMED);
    send(0x040F, 1);
    EQ(send(0x0C0F, 10) & HOMED, 0);
    EQ(send(0x0C0F, 1) & HOMED, HOMED);
    EQ(task(1000, 0, 1), 0);
    EQ(task(INT32_MIN, HALF_SPEED, 1), 0);
    EQ(task(1000, 0, 0), 0);
    dpf_put_be32(&out[10], HALF_SPEED);
    send(0x041F, 1);
    EQ(send(0x045F, 1) & TAKEN, 0);
    send(0x047F, 100);
    assert_rests_at(0);
    EQ(task(1000, HALF_SPEED, 1), TAKEN);
}
END_TEST

START_TEST(leaving_operation_drops_the_task_and_no_edge_counts_across_enabling)
{
    static const uint16_t stops[] = {0x043E, 0x043D, 0x043B, 0x0437};
    static const uint16_t starts[] = {0x047F, 0x0C0F, 0x050F};
    for (size_t i = 0; i < 12; i++) {
        config.homing_method = 3;
        set_up();
        task(500000, HALF_SPEED, 1);
        send(0x047F, 100);
        send(stops[i % 4], 1000);
        const int32_t position = motor.position;
        send(0x043E, 3);
        send(0x0437, 3);
        EQ(send(starts[i % 3], 100), 0x2337);
        assert_rests_at(position);
    }
}
END_TEST

START_TEST(no_edge_counts_across_a_bus_loss_which_also_ends_a_jog)
{
    axis_config.bus_loss = DPF_BUS_LOSS_LAST_VALUES;
    set_up();
    task(50000, 0, 1);
    dpf_put_be32(&out[10], HALF_SPEED);
    send(0x043F, 1);
    run(NULL, 200);
    send(0x003F, 1);
    EQ(send(0x047F, 100) & TAKEN, 0);
    assert_rests_at(0);
    send(0x050F, 200);
    EQ(motor.speed, DPF_SPEED_PERCENT(10));
    run(NULL, 400);
    send(0x050F, 100);
    EQ(motor.speed, 0);
}
END_TEST

START_TEST(fail_safe_values_start_no_task)
{
    set_up();
    task(50000, HALF_SPEED, 1);
    send(0x043F, 1);
    const dpf_positioning_setpoints values = {
        .control = 0x007F, .block = 0x8000, .task = {.position = 9, .velocity = 99}};
    const dpf_feedback feedback = {.powered = true, .enabled = true, .bus_lost = true};
    dpf_demand demand;
    EQ(dpf_positioning_step(&device, &values, &feedback, 1000, &demand) & TAKEN, 0);
    EQ(demand.position, 50000);
}
END_TEST

START_TEST(jog_and_homing_last_while_their_bit_is_held)
{
    config.homing_method = 3;
    set_up();
    send(0x070F, 100);
    assert_rests_at(0);
    send(0x040F, 1);
    send(0x060F, 200);
    EQ(motor.speed, -DPF_SPEED_PERCENT(10));
    send(0x050F, 400);
    EQ(motor.speed, 0);
    send(0x0C0F, 200);
    EQ(motor.speed, DPF_SPEED_PERCENT(10));
    EQ(send(0x0C7F, 1) & TAKEN, 0);
    EQ(send(0x040F, 200), 0x2337);
    motor.track.positive_limit = (virtual_switch){true, 5000, INT32_MAX};
    EQ(send(0x0C0F, 2000), 0x23B7);
    EQ(send(0x040F, 1), 0x2337);
}
END_TEST

START_TEST(a_blocked_shaft_shows_a_following_error_and_bit_10_has_its_policy)
{
    config.following_window = 100;
    set_up();
    motor.blocked = true;
    EQ(task(50000, HALF_SPEED, 1), TAKEN);
    EQ(send(0x047F, 500) & 0x0500, 0);
    EQ(send(0x0000, 1) & 0x47, 0x07);
    dpf_put_be32(&out[6], 0);
    config.bit10 = DPF_BIT10_IGNORE_TELEGRAM;
    EQ(send(0x0000, 1) & 0x47, 0x07);
    config.bit10 = DPF_BIT10_HOLD_UNLESS_ZERO;
    EQ(send(0x0000, 1) & 0x47, 0x40);
    config.bit10 = DPF_BIT10_UNUSED;
    EQ(send(0x0006, 1) & 0x47, 0x01);
    dpf_put_be16(&out[4], 0x1000);
    send(0x0006, 5);
    EQ(motor.demand.fault, DPF_FAULT_SIGN_OF_LIFE);
}
END_TEST

START_TEST(the_profile_parameters_follow_the_device)
{
    set_up();
    EQ(get(930, 0), 0x8004);
    EQ(get(922, 0), 9);
    EQ(get(929, 0), UINT32_MAX);
    EQ(get(923, 28), 28);
    EQ(get(923, 5), 0);
    EQ(get(915, 5), 27);
    EQ(get(915, 6), 35);
    task(50000, HALF_SPEED, 1);
    put(928, 0, 0);
    EQ(send(0x047F, 100) & 0x47, 0x40);
    put(928, 0, 1);
    put(915, 3, 0);
    put(915, 4, 0);
    send(0x0406, 3);
    EQ(send(0x040F, 3) & 0x47, 0x07);
    EQ(task(50000, HALF_SPEED, 1), 0);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    static const dpf_positioning_config bad[] = {{.telegram = DPF_TELEGRAM_PPO3},
                                                 {.telegram = DPF_TELEGRAM_20},
                                                 {.bit10 = (dpf_profidrive_bit10)3},
                                                 {.stop_status = (dpf_profidrive_stop_status)3},
                                                 {.nominal_velocity = -1},
                                                 {.jog_speed = -1},
                                                 {.homing_speed = {-1, 0}},
                                                 {.homing_speed = {0, -1}},
                                                 {.homing_method = 15},
                                                 {.block_count = 1}};
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        EQ(dpf_positioning_init(&device, &bad[i]), DPF_ERROR_CONFIG);
    }
    EQ(dpf_profile_parameters_init_positioning(&profile, &device, NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_profile_parameters_init_positioning(&profile, NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_positioning_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    EQ(dpf_positioning_layout(NULL, DPF_TELEGRAM_9), DPF_ERROR_ARGUMENT);
    EQ(dpf_positioning_set_telegram(NULL, DPF_TELEGRAM_9), DPF_ERROR_ARGUMENT);
    set_up();
    EQ(dpf_positioning_set_telegram(&device, DPF_TELEGRAM_PPO2), DPF_ERROR_STATE);
}
END_TEST

START_TEST(the_speed_device_fills_telegram_20_and_refuses_telegram_9)
{
    dpf_profidrive_device speed;
    dpf_cycle cycle = {.reply = in, .feedback = {.speed = 0x20000000, .torque = -5000, .current = 10000}};
    static const uint16_t expected[] = {0x2000, 0x4000, 0xE000, 0xF000, 0x0081};
    EQ(dpf_profidrive_init(&speed, NULL), DPF_OK);
    EQ(dpf_profidrive_set_telegram(&speed, DPF_TELEGRAM_9), DPF_ERROR_ARGUMENT);
    EQ(dpf_profidrive_set_telegram(&speed, DPF_TELEGRAM_20), DPF_OK);
    EQ(speed.base.receive_length, 4);
    EQ(speed.base.reply_length, 12);
    dpf_pzd_set(&speed.pzd, DPF_SIGNAL_MELD_NAMUR, 0x0081);
    speed.base.profile->cycle(&speed.base, &cycle);
    for (size_t i = 0; i < 5; i++) {
        EQ(dpf_get_be16(&in[2 + (2 * i)]), expected[i]);
    }
    EQ(dpf_profile_parameters_init(&profile, &speed, NULL, NULL), DPF_OK);
    EQ(get(922, 0), 20);
}
END_TEST

START_TEST(the_last_value_of_each_enum_is_a_valid_configuration)
{
    const dpf_positioning_config last = {.bit10 = DPF_BIT10_UNUSED, .stop_status = DPF_STOP_STATUS_ABB};
    dpf_positioning_device fresh;
    ck_assert_int_eq(dpf_positioning_init(&fresh, &last), DPF_OK);
}
END_TEST

TEST_MAIN(the_last_value_of_each_enum_is_a_valid_configuration, the_manuals_sequence_moves_and_homes_the_motor,
          telegram_9_runs_absolute_and_relative_tasks_and_blocks,
          an_intermediate_stop_keeps_the_task_and_a_reject_drops_it, an_unfit_task_is_not_acknowledged,
          leaving_operation_drops_the_task_and_no_edge_counts_across_enabling,
          no_edge_counts_across_a_bus_loss_which_also_ends_a_jog, fail_safe_values_start_no_task,
          jog_and_homing_last_while_their_bit_is_held,
          a_blocked_shaft_shows_a_following_error_and_bit_10_has_its_policy, the_profile_parameters_follow_the_device,
          bad_arguments_are_refused, the_speed_device_fills_telegram_20_and_refuses_telegram_9)
