/* The motion blocks against a virtual drive of each profile. What is expected comes from the rules in motion.h, and is
 * judged at the motor: a stop means that the shaft comes to rest, and stays there until a new command. */
#include <driveprofile/motion.h>

#include "support/random.h"
#include "support/suite.h"
#include "virtual_plant.h"

#define SCAN_US  10000U
#define SECONDS  100 /* Scans. */
#define MAX_LAG  3U
#define CASES    (VIRTUAL_PLANT_MODELS * (MAX_LAG + 1U))
#define FAR_AWAY 1000000

#define EXPECT(condition) ck_assert_msg(condition, "%s, lag %u, scan %ld: %s", model->name, lag, scans, #condition)

enum {
    RESET,
    STOP,
    HALT,
    HOME,
    RUN,
    MOVE_TO,
    MOVE_BY,
    WRITE,
    BLOCKS
};
enum {
    FAULT,
    STO,
    CUT,
    LOCAL,
    NO_SUPPLY,
    TERMINAL_STOP,
    DISTURBANCES
};

static const dpf_plc_config config = {
    .sequence = {.hold_us = 100000, .stop_timeout_us = 6000000},
    .motion_timeout_us = 30000000,
};

static const virtual_plant_model *model;
static unsigned lag;
static long scans;
static virtual_plant plant;
static virtual_motor *const motor = &plant.drive.motor;

static struct program {
    dpf_motion_axis axis;
    dpf_motion_power_block power;
    dpf_motion_block plain[HOME + 1];
    dpf_motion_velocity_block run;
    dpf_motion_move_block move_to;
    dpf_motion_move_block move_by;
    dpf_motion_write_block write;
    dpf_motion_status_block status;
    bool executed[BLOCKS];
} plc;

static bool *const execute[BLOCKS] = {
    &plc.plain[RESET].execute, &plc.plain[STOP].execute, &plc.plain[HALT].execute, &plc.plain[HOME].execute,
    &plc.run.execute,          &plc.move_to.execute,     &plc.move_by.execute,     &plc.write.execute,
};
static const dpf_motion_outputs *const out[BLOCKS] = {
    &plc.plain[RESET].out, &plc.plain[STOP].out, &plc.plain[HALT].out, &plc.plain[HOME].out,
    &plc.run.out,          &plc.move_to.out,     &plc.move_by.out,     &plc.write.out,
};

static void check_outputs(int block, bool was_busy)
{
    const dpf_motion_outputs *const now = out[block];
    const int shown = (int)now->busy + (int)now->done + (int)now->command_aborted + (int)now->error;

    EXPECT(shown == ((*execute[block] || was_busy) ? 1 : 0));
    EXPECT(!now->busy || was_busy || (*execute[block] && !plc.executed[block]));
    EXPECT(now->busy || !now->active);
    EXPECT(now->error == (now->error_id != DPF_MOTION_NO_ERROR));
    EXPECT((now->error_id == DPF_MOTION_ERROR_DRIVE) == (now->reason != DPF_REASON_NONE));
    plc.executed[block] = *execute[block];
}

static void scan(void)
{
    bool was_busy[BLOCKS];

    for (int block = 0; block < BLOCKS; block++) {
        was_busy[block] = out[block]->busy;
    }
    dpf_motion_power(&plc.axis, &plc.power);
    dpf_motion_reset(&plc.axis, &plc.plain[RESET]);
    dpf_motion_stop(&plc.axis, &plc.plain[STOP]);
    dpf_motion_halt(&plc.axis, &plc.plain[HALT]);
    dpf_motion_home(&plc.axis, &plc.plain[HOME]);
    dpf_motion_move_velocity(&plc.axis, &plc.run);
    dpf_motion_move_absolute(&plc.axis, &plc.move_to);
    dpf_motion_move_relative(&plc.axis, &plc.move_by);
    dpf_motion_write_parameter(&plc.axis, &plc.write);
    dpf_motion_read_status(&plc.axis, &plc.status);
    dpf_motion_step(&plc.axis, SCAN_US);
    plc.axis.inputs = virtual_plant_exchange(&plant, &plc.axis.outputs, SCAN_US);
    scans++;
    for (int block = 0; block < BLOCKS; block++) {
        check_outputs(block, was_busy[block]);
    }
    EXPECT(!plc.run.out.done && (plc.run.out.busy || !plc.run.in_velocity));
}

static void pass(int count)
{
    for (int i = 0; i < count; i++) {
        scan();
    }
}

static void begin(int block)
{
    *execute[block] = false;
    scan();
    *execute[block] = true;
    scan();
}

static const dpf_motion_outputs *finish(int block)
{
    begin(block);
    for (int i = 0; i < 40 * SECONDS && out[block]->busy; i++) {
        scan();
    }
    EXPECT(!out[block]->busy);
    return out[block];
}

/* A drive that holds a position may creep by a fraction of an increment. */
static bool is_at_rest(void)
{
    return motor->speed < DPF_NOMINAL_SPEED / 400 && motor->speed > -DPF_NOMINAL_SPEED / 400;
}

static void expect_rest_for(int count)
{
    for (int i = 0; i < count; i++) {
        scan();
        EXPECT(is_at_rest());
    }
}

static void switch_on(void)
{
    plc.power.enable = false;
    scan();
    plc.power.enable = true;
    pass(2 * SECONDS);
    EXPECT(plc.power.status && plc.status.standstill);
}

static void set_up(unsigned index)
{
    model = &virtual_plant_models[index % VIRTUAL_PLANT_MODELS];
    lag = (index / VIRTUAL_PLANT_MODELS) % (MAX_LAG + 1U);
    scans = 0;
    plc = (struct program){
        .run = {.velocity = DPF_SPEED_PERCENT(50)},
        .move_to = {.position = FAR_AWAY, .velocity = DPF_SPEED_PERCENT(50)},
        .move_by = {.position = FAR_AWAY, .velocity = DPF_SPEED_PERCENT(50)},
        .write = {.job = {.number = model->number, .subindex = model->subindex, .type = DPF_TYPE_UINT16, .value = 7}},
        .status = {.enable = true},
    };
    EXPECT(virtual_plant_init(&plant, model) == DPF_OK);
    EXPECT(dpf_motion_init(&plc.axis, model->profile, &config, &plant.channel) == DPF_OK);
    plant.lag = lag;
    pass(10);
}

/* A move where the profile has one, since only a move can be resumed by the drive. Its `execute` stays true. */
static int get_moving(void)
{
    const bool can_move = model->profile == &dpf_positioning_plc || model->profile == &dpf_cia402_pv_plc;
    const int block = can_move ? MOVE_BY : RUN;

    switch_on();
    begin(block);
    pass(2 * SECONDS);
    EXPECT(out[block]->active && motor->speed > DPF_SPEED_PERCENT(49) && motor->speed < DPF_SPEED_PERCENT(51));
    return block;
}

static void disturb(int kind, bool on)
{
    motor->fault = (on && kind == FAULT) ? 0x2310U : 0U;
    motor->sto = on && kind == STO;
    plant.cut = on && kind == CUT;
    motor->local = on && kind == LOCAL;
    motor->powered = !(on && kind == NO_SUPPLY);
    motor->stop = (on && kind == TERMINAL_STOP) ? DPF_STOP_QUICK : DPF_STOP_NONE;
}

START_TEST(stop_and_halt_bring_the_motor_to_rest_and_nothing_resumes)
{
    for (unsigned i = 0; i < 2U * CASES; i++) {
        const int brake = (i < CASES) ? STOP : HALT;
        set_up(i);
        const int block = get_moving();
        EXPECT(finish(brake)->done && is_at_rest() && out[block]->command_aborted);
        *execute[brake] = false;
        expect_rest_for(SECONDS);
        EXPECT(plc.status.standstill);
        switch_on();
        expect_rest_for(SECONDS);
    }
}
END_TEST

START_TEST(a_stop_that_overtakes_a_start_is_done_only_at_rest)
{
    for (unsigned i = 0; i < 30U * CASES; i++) {
        set_up(i);
        switch_on();
        plc.run.execute = true;
        plc.move_to.execute = true;
        pass((int)(i / CASES) * 2);
        EXPECT(finish(STOP)->done);
        plc.plain[STOP].execute = false;
        expect_rest_for(SECONDS / 2);
    }
}
END_TEST

START_TEST(power_off_stops_the_motor_and_power_on_resumes_nothing)
{
    for (unsigned i = 0; i < 12U * CASES; i++) {
        set_up(i);
        const int block = get_moving();
        plc.power.enable = false;
        pass(1 + ((int)(i / CASES) * 7));
        EXPECT(out[block]->command_aborted);
        plc.power.enable = true;
        pass(4 * SECONDS);
        expect_rest_for(SECONDS);
        EXPECT(plc.power.status && plc.status.standstill);
    }
}
END_TEST

START_TEST(after_a_disturbance_it_takes_reset_an_edge_at_power_and_a_new_command)
{
    for (unsigned i = 0; i < 2U * DISTURBANCES * CASES; i++) {
        const unsigned variant = i / CASES;
        set_up(i);
        const int block = get_moving();
        disturb((int)(variant / 2U), true);
        pass((variant % 2U == 0U) ? 15 : SECONDS);
        disturb(FAULT, false);
        pass(4 * SECONDS);
        EXPECT(out[block]->error_id == DPF_MOTION_ERROR_DRIVE && plc.status.error_stop && plc.power.error);
        expect_rest_for(SECONDS);
        EXPECT(finish(RESET)->done);
        expect_rest_for(SECONDS);
        EXPECT(plc.power.error_id == DPF_MOTION_ERROR_NEEDS_EDGE && motor->demand.action == DPF_ACTION_COAST);
        switch_on();
        expect_rest_for(SECONDS);
        (void)get_moving();
    }
}
END_TEST

START_TEST(a_stuck_drive_fails_the_stop_and_obeys_it_when_it_comes_back)
{
    for (unsigned i = 0; i < CASES; i++) {
        set_up(i);
        (void)get_moving();
        plant.stuck = true;
        EXPECT(finish(STOP)->error_id == DPF_MOTION_ERROR_DRIVE && plc.status.error_stop && !is_at_rest());
        EXPECT(finish(RESET)->error);
        plant.stuck = false;
        pass(SECONDS);
        expect_rest_for(SECONDS);
    }
}
END_TEST

START_TEST(a_start_that_a_stuck_drive_missed_is_withdrawn)
{
    for (unsigned i = 0; i < CASES; i++) {
        set_up(i);
        plant.stuck = true;
        plc.power.enable = true;
        pass(4 * SECONDS);
        EXPECT(plc.power.error_id == DPF_MOTION_ERROR_DRIVE && !plc.power.status);
        plant.stuck = false;
        for (int n = 0; n < SECONDS; n++) {
            scan();
            EXPECT(motor->demand.action == DPF_ACTION_COAST);
        }
    }
}
END_TEST

START_TEST(reset_fails_while_the_cause_of_the_fault_is_there)
{
    for (unsigned i = 0; i < CASES; i++) {
        set_up(i);
        disturb(FAULT, true);
        pass(SECONDS);
        EXPECT(finish(RESET)->reason == DPF_REASON_RESET_FAILED && plc.status.error_stop);
        disturb(FAULT, false);
        pass(SECONDS);
        EXPECT(plc.status.error_stop && finish(RESET)->done && plc.status.disabled);
    }
}
END_TEST

START_TEST(a_write_ends_whether_it_is_taken_refused_or_lost)
{
    for (unsigned i = 0; i < CASES; i++) {
        set_up(i);
        EXPECT(finish(WRITE)->done && plant.setting == 7U);
        plc.write.job.value = 1001;
        EXPECT(finish(WRITE)->error_id == DPF_MOTION_ERROR_JOB_REFUSED);
        plc.write.job.value = 8;
        plant.cut = true;
        EXPECT(finish(WRITE)->error_id == DPF_MOTION_ERROR_JOB_TIMEOUT && plant.setting == 7U);
    }
}
END_TEST

static void act_at_random(random_source *source)
{
    const uint32_t choice = random_below(source, 40);

    if (choice < 3U * BLOCKS) {
        const uint32_t block = choice % BLOCKS;
        /* Stop is rarer, or little would move. A second Home is refused, and the first goes on with no block busy. */
        const bool skip = (block == STOP && choice != STOP) || (block == HOME && out[HOME]->busy);
        *execute[block] = !*execute[block] && !skip;
    } else if (choice < 30U) {
        plc.power.enable = !plc.power.enable || (!plc.power.error && choice != 24U);
    } else if (choice == 30U) {
        disturb((int)random_below(source, DISTURBANCES), true);
    } else if (choice == 31U) {
        plant.stuck = random_one_in(source, 2);
    } else {
        disturb(FAULT, false);
        plant.stuck = false;
    }
    plc.run.velocity = random_between(source, DPF_SPEED_PERCENT(-50), DPF_SPEED_PERCENT(50));
    plc.move_to.position = random_between(source, -50000, 50000);
    plc.move_by.position = random_between(source, -50000, 50000);
}

START_TEST(under_random_use_the_motor_turns_only_for_a_busy_block_and_every_block_ends)
{
    long turning = 0;

    for (unsigned i = 0; i < 2U * CASES; i++) {
        random_source source = {i};
        int unasked = 0;
        set_up(i);
        for (int n = 0; n < 400 * SECONDS; n++) {
            const int64_t before = motor->speed;
            if (random_one_in(&source, 20)) {
                act_at_random(&source);
            }
            scan();
            const bool asked = out[HOME]->busy || out[RUN]->busy || out[MOVE_TO]->busy || out[MOVE_BY]->busy;
            unasked = (asked || plant.stuck || plant.cut) ? 0 : (unasked + 1);
            /* Once the stop has had time to arrive, the motor never gains speed; coasting ends within 2 s. */
            EXPECT(unasked < 20 || is_at_rest() || (int64_t)motor->speed * motor->speed <= before * before);
            EXPECT(unasked < 3 * SECONDS || is_at_rest());
            turning += is_at_rest() ? 0 : 1;
        }
        plc.power.enable = false;
        pass(12 * SECONDS);
        for (int block = 0; block < BLOCKS; block++) {
            EXPECT(!out[block]->busy);
        }
    }
    ck_assert_int_gt(turning, 50000);
}
END_TEST

START_TEST(a_distance_that_replaces_a_move_counts_from_the_position)
{
    for (unsigned i = 0; i < CASES; i++) {
        set_up(i);
        if (get_moving() == MOVE_BY) {
            *execute[MOVE_BY] = false;
            scan();
            const int32_t target = plc.axis.inputs.position - 1000;
            plc.move_by.position = -1000;
            EXPECT(finish(MOVE_BY)->done);
            EXPECT(plc.axis.inputs.position > target - 1000 && plc.axis.inputs.position < target + 1000);
        }
    }
}
END_TEST

START_TEST(a_new_start_of_the_program_frees_the_parameter_channel)
{
    set_up(0);
    begin(WRITE);
    plc = (struct program){.write = {.job = plc.write.job}};
    EXPECT(dpf_motion_init(&plc.axis, model->profile, &config, &plant.channel) == DPF_OK);
    pass(SECONDS);
    EXPECT(finish(WRITE)->done);
}
END_TEST

TEST_MAIN(a_distance_that_replaces_a_move_counts_from_the_position,
          a_new_start_of_the_program_frees_the_parameter_channel,
          stop_and_halt_bring_the_motor_to_rest_and_nothing_resumes, a_stop_that_overtakes_a_start_is_done_only_at_rest,
          power_off_stops_the_motor_and_power_on_resumes_nothing,
          after_a_disturbance_it_takes_reset_an_edge_at_power_and_a_new_command,
          a_stuck_drive_fails_the_stop_and_obeys_it_when_it_comes_back, a_start_that_a_stuck_drive_missed_is_withdrawn,
          reset_fails_while_the_cause_of_the_fault_is_there, a_write_ends_whether_it_is_taken_refused_or_lost,
          under_random_use_the_motor_turns_only_for_a_busy_block_and_every_block_ends)
