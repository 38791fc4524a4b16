#include "virtual_motor.h"

static void read_feedback(void *context, dpf_feedback *feedback)
{
    const virtual_motor *motor = context;
    feedback->speed = motor->speed;
    feedback->torque = motor->torque;
    feedback->fault = motor->fault;
    feedback->fault_stop = motor->fault_stop;
    feedback->warning = motor->warning;
    feedback->stop = motor->stop;
    feedback->terminals = motor->terminals;
    feedback->powered = motor->powered;
    feedback->enabled = !motor->sto;
    feedback->standstill = motor->speed == 0;
    feedback->interlocked = motor->interlocked;
    feedback->local = motor->local;
    feedback->position = motor->position;
    feedback->speed_demand = motor->positioning ? motor->trajectory.output : motor->ramp.output;
    feedback->position_demand = motor->positioning ? motor->demanded.position : motor->position;
    feedback->current = motor->current;
    feedback->limited = motor->limited;
    feedback->index_pulse = motor->index_pulse;
    feedback->index_position = motor->index_position;
    virtual_track_read(&motor->track, motor->position, feedback);
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    virtual_motor *motor = context;
    motor->demand = *demand;
}

void virtual_motor_init(virtual_motor *motor)
{
    *motor = (virtual_motor){
        .hal = {.context = motor, .read_feedback = read_feedback, .apply_demand = apply_demand},
        .powered = true,
        .ramp_times = {.up_us = 1000000, .down_us = 1000000, .quick_stop_us = 200000},
        .coast_us = 4000000,
        .limit_us = 100000,
        .speed_limit = DPF_NOMINAL_SPEED,
        .nominal_velocity = 102400,
    };
}

/* A constant torque on an inertia gives a linear ramp, so a second generator serves as the mechanics. */
static void turn_shaft(virtual_motor *motor, int32_t target, uint32_t time_us, uint32_t elapsed_us)
{
    const dpf_ramp_times times = {time_us, time_us, time_us};
    const dpf_demand toward = {.action = DPF_ACTION_RUN, .speed = target};
    motor->shaft.output = motor->speed;
    motor->speed = motor->blocked ? 0 : dpf_ramp_step(&motor->shaft, &times, &toward, motor->speed, elapsed_us);
}

static void apply_torque(virtual_motor *motor, int32_t torque, uint32_t elapsed_us)
{
    const int32_t sign = (torque < 0) ? -1 : 1;
    const int64_t asked = (int64_t)torque * sign;
    const int32_t most = VIRTUAL_MOTOR_MAX_TORQUE;
    const int32_t size = (asked > most) ? most : (int32_t)asked;
    const int64_t time_us = (int64_t)motor->limit_us * most / size;
    motor->torque = sign * size;
    turn_shaft(motor, sign * motor->speed_limit, (time_us > UINT32_MAX) ? UINT32_MAX : (uint32_t)time_us, elapsed_us);
    motor->current = (int16_t)size;
    motor->limited = (asked > most) || (motor->speed == (sign * motor->speed_limit));
}

static void control_speed(virtual_motor *motor, int32_t setpoint, uint32_t elapsed_us)
{
    const int64_t before = motor->speed;
    turn_shaft(motor, setpoint, motor->limit_us, elapsed_us);
    motor->limited = motor->speed != setpoint;
    if (motor->limited) {
        motor->current = VIRTUAL_MOTOR_MAX_TORQUE;
    } else if ((elapsed_us != 0U) && !motor->blocked) {
        const int64_t change = (setpoint > before) ? (setpoint - before) : (before - setpoint);
        const int64_t share = (change * motor->limit_us) / elapsed_us;
        const int32_t most = VIRTUAL_MOTOR_MAX_TORQUE;
        motor->current = (int16_t)((share * most) / DPF_NOMINAL_SPEED);
    }
}

/* Moves the demanded point, and returns its speed. */
static int32_t run_trajectory(virtual_motor *motor, const dpf_demand *demand, int64_t increment, uint32_t elapsed_us)
{
    const virtual_point target = {demand->position, 0};
    const int64_t way = virtual_way(motor->demanded, target, increment);

    if (demand->mode == DPF_MODE_CYCLIC_POSITION) {
        motor->demanded = target;
        return virtual_at_most(way / elapsed_us, INT32_MAX);
    }
    const uint32_t down_us = (demand->ramp.down_us != 0U) ? demand->ramp.down_us : motor->ramp_times.down_us;
    const dpf_demand toward = {
        .action = DPF_ACTION_RUN,
        .speed =
            virtual_at_most(virtual_approach_speed(way, down_us, elapsed_us), (demand->speed > 0) ? demand->speed : 0),
        .ramp = demand->ramp,
    };
    const int32_t speed = dpf_ramp_step(&motor->trajectory, &motor->ramp_times, &toward, motor->speed, elapsed_us);
    (void)virtual_move(&motor->demanded, speed, elapsed_us, increment);
    return speed;
}

/* The trajectory's speed is fed forward, so a shaft that can follow has no lag at all. */
static void control_position(virtual_motor *motor, const dpf_demand *demand, uint32_t elapsed_us)
{
    const int64_t increment = virtual_increment(motor->nominal_velocity);
    const virtual_point shaft = {motor->position, motor->fraction};

    if (!motor->positioning) {
        motor->demanded = shaft;
        motor->trajectory.output = motor->speed;
    }
    if (elapsed_us == 0U) {
        return;
    }
    const int64_t lag = virtual_way(shaft, motor->demanded, increment);
    const int64_t catch_up = virtual_approach_speed(lag, motor->limit_us, elapsed_us);
    const int32_t speed = run_trajectory(motor, demand, increment, elapsed_us);
    control_speed(motor, virtual_at_most(speed + catch_up, INT32_MAX), elapsed_us);
    if (demand->mode == DPF_MODE_CYCLIC_POSITION) {
        /* A jump of the target is no speed for a later trajectory to start from. */
        motor->trajectory.output = motor->speed;
    }
}

static void travel(virtual_motor *motor, uint32_t elapsed_us)
{
    virtual_point shaft = {motor->position, motor->fraction};
    const int64_t distance = virtual_move(&shaft, motor->speed, elapsed_us, virtual_increment(motor->nominal_velocity));
    motor->index_pulse = virtual_track_index(&motor->track, motor->position, distance, &motor->index_position);
    motor->position = shaft.position;
    motor->fraction = shaft.fraction;
}

void virtual_motor_advance(virtual_motor *motor, uint32_t elapsed_us)
{
    const dpf_demand off = {.action = DPF_ACTION_COAST};
    const dpf_demand *demand = (motor->sto || !motor->powered) ? &off : &motor->demand;
    const dpf_mode mode = (demand->action == DPF_ACTION_RUN) ? demand->mode : DPF_MODE_SPEED;
    const bool by_torque = mode == DPF_MODE_TORQUE;
    const bool by_position = (mode == DPF_MODE_POSITION) || (mode == DPF_MODE_CYCLIC_POSITION);

    motor->torque = 0;
    motor->current = 0;
    motor->limited = false;
    if ((demand->action != DPF_ACTION_COAST) && !by_torque && !by_position) {
        control_speed(motor, dpf_ramp_step(&motor->ramp, &motor->ramp_times, demand, motor->speed, elapsed_us),
                      elapsed_us);
    } else {
        if (by_position) {
            control_position(motor, demand, elapsed_us);
        } else if (by_torque && (demand->torque != 0)) {
            apply_torque(motor, demand->torque, elapsed_us);
        } else {
            turn_shaft(motor, 0, motor->coast_us, elapsed_us);
        }
        /* The generator follows the new speed, so that speed control takes over without a jump. */
        (void)dpf_ramp_step(&motor->ramp, &motor->ramp_times, demand, motor->speed, elapsed_us);
    }
    motor->positioning = by_position;
    travel(motor, elapsed_us);
}
