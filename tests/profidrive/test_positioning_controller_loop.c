/* The positioning controller, the device and the virtual motor in one loop, with a bus that lags each way. */
#include <driveprofile/profidrive_positioning_controller.h>

#include "support/suite.h"
#include "virtual_motor.h"

#define LAG    4
#define WINDOW 10 /* The device's default. */
#define HALF   0x20000000U

static dpf_positioning_controller_config config;
static dpf_positioning_controller plc;
static dpf_positioning_device device;
static virtual_motor motor;
static dpf_goal goal = DPF_GOAL_RUN;
static dpf_positioning_outputs down[LAG];
static dpf_positioning_inputs up[LAG];
static dpf_positioning_task task;

static void run(int ms)
{
    static int slot;

    for (int i = 0; i < ms; i++) {
        const dpf_positioning_request request = {.goal = goal};
        const dpf_positioning_setpoints received = down[slot].setpoints;
        dpf_feedback feedback = {.speed = 0};
        dpf_demand demand = {.action = DPF_ACTION_COAST};

        dpf_positioning_controller_step(&plc, &request, &up[slot], 1000U, &down[slot]);
        motor.hal.read_feedback(motor.hal.context, &feedback);
        up[slot].status = dpf_positioning_step(&device, &received, &feedback, 1000U, &demand);
        up[slot].position = device.position;
        motor.hal.apply_demand(motor.hal.context, &demand);
        virtual_motor_advance(&motor, 1000U);
        slot = (slot + 1) % LAG;
    }
}

static void set_up(void)
{
    virtual_motor_init(&motor);
    ck_assert_int_eq(dpf_positioning_init(&device, NULL), DPF_OK);
    ck_assert_int_eq(dpf_positioning_controller_init(&plc, &config), DPF_OK);
}

static void play(dpf_positioning_task_kind kind, int32_t target, int ms, dpf_task_state expected)
{
    task = (dpf_positioning_task){.kind = kind, .target = target, .velocity = HALF};
    ck_assert_int_eq(dpf_positioning_controller_start(&plc, &task), DPF_OK);
    run(ms);
    ck_assert_int_eq(task.state, expected);
}

static void expect_at(int32_t position)
{
    ck_assert_int_le(device.position, position + WINDOW);
    ck_assert_int_ge(device.position, position - WINDOW);
}

START_TEST(the_axis_moves_and_homes_again_and_again)
{
    set_up();
    for (int round = 0; round < 2; round++) {
        config.has_mdi_mode = round == 1;
        play(DPF_POSITIONING_TASK_ABSOLUTE, 30000, 3000, DPF_TASK_DONE);
        play(DPF_POSITIONING_TASK_ABSOLUTE, 30000, 200, DPF_TASK_DONE);
        expect_at(30000);
        play(DPF_POSITIONING_TASK_RELATIVE, -8000, 3000, DPF_TASK_DONE);
        expect_at(22000);
        play(DPF_POSITIONING_TASK_HOME, 0, 200, DPF_TASK_DONE);
        expect_at(0);
    }
}
END_TEST

START_TEST(a_move_is_replaced_paused_and_resumed)
{
    set_up();
    play(DPF_POSITIONING_TASK_ABSOLUTE, 900000, 1000, DPF_TASK_ACTIVE);
    play(DPF_POSITIONING_TASK_ABSOLUTE, 100000, 100, DPF_TASK_ACTIVE);
    ck_assert_int_gt(motor.speed, DPF_SPEED_PERCENT(49));
    task.paused = true;
    run(2000);
    ck_assert_int_eq(motor.speed, 0);
    ck_assert_int_lt(device.position, 90000);
    task.paused = false;
    run(3000);
    ck_assert_int_eq(task.state, DPF_TASK_DONE);
    expect_at(100000);
}
END_TEST

START_TEST(the_axis_jogs_both_ways_until_a_halt)
{
    set_up();
    play(DPF_POSITIONING_TASK_JOG1, 0, 1000, DPF_TASK_ACTIVE);
    ck_assert_int_gt(motor.speed, 0);
    play(DPF_POSITIONING_TASK_JOG2, 0, 1000, DPF_TASK_ACTIVE);
    ck_assert_int_lt(motor.speed, 0);
    play(DPF_POSITIONING_TASK_HALT, 0, 1000, DPF_TASK_DONE);
    ck_assert_int_eq(motor.speed, 0);
}
END_TEST

START_TEST(a_move_that_sto_has_cut_short_never_goes_on)
{
    set_up();
    play(DPF_POSITIONING_TASK_ABSOLUTE, 900000, 1000, DPF_TASK_ACTIVE);
    motor.sto = true;
    run(LAG + 1);
    ck_assert_int_eq(task.state, DPF_TASK_FAILED);
    motor.sto = false;
    goal = DPF_GOAL_RAMP_STOP;
    run(3000);
    const int32_t rest = device.position;
    goal = DPF_GOAL_RUN;
    run(1000);
    ck_assert_int_eq(device.machine.state, DPF_PROFIDRIVE_OPERATION);
    ck_assert_int_eq(device.position, rest);
}
END_TEST

TEST_MAIN(the_axis_moves_and_homes_again_and_again, a_move_is_replaced_paused_and_resumed,
          the_axis_jogs_both_ways_until_a_halt, a_move_that_sto_has_cut_short_never_goes_on)
