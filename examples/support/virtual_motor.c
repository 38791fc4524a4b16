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
    feedback->powered = motor->powered;
    feedback->enabled = !motor->sto;
    feedback->standstill = motor->speed == 0;
    feedback->interlocked = motor->interlocked;
    feedback->local = motor->local;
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
    };
}

/* A constant torque on an inertia gives a linear ramp, so a second generator serves as the mechanics. */
static void turn_shaft(virtual_motor *motor, int32_t target, uint32_t time_us, uint32_t elapsed_us)
{
    const dpf_ramp_times times = {time_us, time_us, time_us};
    const dpf_demand toward = {.action = DPF_ACTION_RUN, .speed = target};
    motor->shaft.output = motor->speed;
    motor->speed = dpf_ramp_step(&motor->shaft, &times, &toward, motor->speed, elapsed_us);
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
}

void virtual_motor_advance(virtual_motor *motor, uint32_t elapsed_us)
{
    const dpf_demand off = {.action = DPF_ACTION_COAST};
    const dpf_demand *demand = (motor->sto || !motor->powered) ? &off : &motor->demand;
    const bool by_torque = (demand->action == DPF_ACTION_RUN) && (demand->mode == DPF_MODE_TORQUE);

    motor->torque = 0;
    if ((demand->action != DPF_ACTION_COAST) && !by_torque) {
        const int32_t setpoint = dpf_ramp_step(&motor->ramp, &motor->ramp_times, demand, motor->speed, elapsed_us);
        turn_shaft(motor, setpoint, motor->limit_us, elapsed_us);
        return;
    }
    if (by_torque && (demand->torque != 0)) {
        apply_torque(motor, demand->torque, elapsed_us);
    } else {
        turn_shaft(motor, 0, motor->coast_us, elapsed_us);
    }
    /* The generator follows the new speed, so that speed control takes over without a jump. */
    (void)dpf_ramp_step(&motor->ramp, &motor->ramp_times, demand, motor->speed, elapsed_us);
}
