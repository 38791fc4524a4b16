/* Positioning on words: tasks, homing and jog in S4. Targets are kept in the firmware's count, without the offset. */
#include <driveprofile/profidrive_positioning.h>
#include <driveprofile/scale.h>

#include "core/arithmetic.h"
#include "profidrive/machine.h"
#include "profidrive/positioning.h"

#define CREEP_SPEED    ((uint32_t)DPF_SPEED_PERCENT(10))
#define ZERO_SPEED     ((uint32_t)DPF_SPEED_PERCENT(1))
#define DEFAULT_WINDOW 10U
#define HOME_IS_HERE   35
/* A result that comes at once waits, so that the controller can tell it from the last one. */
#define SHORTEST_HOMING_US UINT32_C(10000)
/* Short of half the count, so that braking in the other direction cannot turn the shorter way round. */
#define LONGEST_MOVE INT32_C(0x7F000000)

/* From JOGGING on the axis is busy, and from MOVING on it has a task. */
#define BRAKING 0U
#define HOLDING 1U
#define ARRIVED 2U
#define JOGGING 3U
#define HOMING  4U
#define MOVING  5U
#define PAUSED  6U

/* Returns whether the telegram counts. */
static bool receive(dpf_positioning_device *device, const dpf_positioning_setpoints *received, bool fail_safe)
{
    const dpf_positioning_config *const config = device->config;
    const uint16_t control =
        received->control | dpf_bits_if(fail_safe || (config->bit10 == DPF_BIT10_UNUSED), DPF_STW1_CONTROL_BY_PLC);
    const bool counts =
        dpf_any(control, DPF_STW1_CONTROL_BY_PLC) ||
        ((config->bit10 == DPF_BIT10_HOLD_UNLESS_ZERO) && (control == 0U) && (received->task.position == 0));

    if (counts) {
        device->control = control;
    }
    device->sign_of_life_lost =
        !dpf_sign_of_life_check(&device->sign_of_life, received->control2, config->sign_of_life_tolerance);
    if (device->sign_of_life.due != 0U) {
        device->status2 = dpf_sign_of_life_next(device->status2);
    }
    return counts;
}

static uint32_t ramp_of(uint32_t steepest_us, uint16_t share)
{
    uint32_t remainder;

    if ((share == 0U) || (share > (uint16_t)DPF_N2_NOMINAL)) {
        return steepest_us;
    }
    return dpf_divide((uint64_t)steepest_us * (uint64_t)DPF_N2_NOMINAL, share, &remainder);
}

static void take_task(dpf_positioning_device *device, const dpf_positioning_setpoints *received, int32_t position)
{
    const dpf_positioning_config *const config = device->config;
    const dpf_traversing_task *task = &received->task;
    uint16_t block = DPF_SATZANW_DIRECT;

    if (!dpf_any(received->block, DPF_SATZANW_DIRECT)) {
        block = received->block & DPF_SATZANW_BLOCK;
        if (block >= config->block_count) {
            return;
        }
        task = &config->blocks[block];
    }
    const bool absolute = dpf_any(task->mode, DPF_MDI_MOD_ABSOLUTE);
    const bool has_target = (device->activity == ARRIVED) || (device->activity >= MOVING);
    /* The target is task->position - origin away. */
    const int32_t origin = absolute ? dpf_position_plus(position, device->offset)
                                    : dpf_position_minus(position, has_target ? device->target : position);
    const int32_t nominal = dpf_positioning_nominal(config);
    const int32_t speed =
        (task->velocity < (uint32_t)nominal) ? dpf_n4_from((int32_t)task->velocity, nominal) : DPF_NOMINAL_SPEED;

    if ((speed == 0) || (dpf_distance(task->position, origin) > (uint32_t)LONGEST_MOVE) ||
        (absolute && config->needs_home && !device->homed)) {
        return;
    }
    device->target = dpf_position_plus(position, dpf_position_minus(task->position, origin));
    device->speed = speed;
    device->up_us = ramp_of(config->up_us, task->acceleration);
    device->down_us = ramp_of(config->down_us, task->deceleration);
    device->block = block;
    device->acknowledged = true;
    device->activity = MOVING;
}

static void go_on_homing(dpf_positioning_device *device, const dpf_feedback *feedback, uint32_t elapsed_us)
{
    const bool lasted = dpf_timer_step(&device->homing_time, elapsed_us, SHORTEST_HOMING_US);
    const dpf_homing_state state = dpf_homing_step(&device->homing, feedback);

    if ((state == DPF_HOMING_FOUND) && lasted && feedback->standstill) {
        device->offset = dpf_position_minus(device->config->home_position, device->homing.home);
        device->homed = true;
        device->activity = BRAKING;
    }
    if (state == DPF_HOMING_ERROR) {
        device->activity = BRAKING;
    }
}

/* Carries on with what is under way, or ends it. */
static void go_on(dpf_positioning_device *device, uint16_t edges, const dpf_feedback *feedback, uint32_t elapsed_us)
{
    const uint16_t control = device->control;
    bool wanted = true;

    if (device->activity == JOGGING) {
        wanted = ((control & DPF_STW1_JOG_BITS) == device->jog) && !feedback->bus_lost;
    } else if (device->activity == HOMING) {
        wanted = dpf_any(control, DPF_STW1_START_HOMING);
        if (wanted) {
            go_on_homing(device, feedback, elapsed_us);
        }
    } else if (device->activity >= MOVING) {
        wanted = dpf_any(control, DPF_STW1_KEEP_TASK);
        if (!dpf_any(control, DPF_STW1_NO_INTERMEDIATE_STOP)) {
            device->activity = PAUSED;
        }
        if (dpf_any(edges, DPF_STW1_NO_INTERMEDIATE_STOP)) {
            device->activity = MOVING;
        }
    } else {
        /* Idle. */
    }
    if (!wanted) {
        device->activity = BRAKING;
    }
}

static void begin(dpf_positioning_device *device, uint16_t edges, const dpf_positioning_setpoints *received,
                  const dpf_feedback *feedback)
{
    const bool idle = device->activity < JOGGING;
    const uint16_t jog = device->control & DPF_STW1_JOG_BITS;

    if (idle && dpf_any(edges, DPF_STW1_START_HOMING)) {
        const int16_t method = device->config->homing_method;
        dpf_homing_start(&device->homing, (int16_t)((method != 0) ? method : HOME_IS_HERE), feedback);
        dpf_timer_restart(&device->homing_time);
        device->homed = false;
        device->activity = HOMING;
    } else if (dpf_any(edges, DPF_STW1_ACTIVATE_TASK) && dpf_all(device->control, DPF_STW1_RAMP_BITS) &&
               (idle || (device->activity >= MOVING))) {
        take_task(device, received, feedback->position);
    } else if (idle && feedback->standstill && dpf_any(edges, jog) && (jog != DPF_STW1_JOG_BITS)) {
        device->jog = jog;
        device->activity = JOGGING;
    } else {
        /* Nothing new. */
    }
}

static void drive(dpf_positioning_device *device, const dpf_feedback *feedback, dpf_demand *demand)
{
    const dpf_positioning_config *const config = device->config;
    const dpf_homing *const homing = &device->homing;

    if ((device->activity == BRAKING) && feedback->standstill) {
        device->activity = HOLDING;
        device->target = feedback->position;
        device->speed = (int32_t)CREEP_SPEED;
    }
    demand->action = DPF_ACTION_RUN;
    if (device->activity == JOGGING) {
        demand->speed =
            dpf_with_sign(dpf_or_default((uint32_t)config->jog_speed, CREEP_SPEED), device->jog == DPF_STW1_JOG2);
    } else if ((device->activity == HOMING) && (homing->state == DPF_HOMING_SEARCHING)) {
        const uint32_t speed = homing->slow ? dpf_or_default((uint32_t)config->homing_speed[1], ZERO_SPEED)
                                            : dpf_or_default((uint32_t)config->homing_speed[0], CREEP_SPEED);
        demand->speed = dpf_with_sign(speed, !homing->positive);
    } else if ((device->activity == HOLDING) || (device->activity == ARRIVED) || (device->activity == MOVING)) {
        demand->mode = DPF_MODE_POSITION;
        demand->position = device->target;
        demand->speed = device->speed;
        demand->ramp.up_us = device->up_us;
        demand->ramp.down_us = device->down_us;
    } else {
        /* No task brakes harder, so a stop never carries the axis past its target. */
        demand->action = DPF_ACTION_RAMP_STOP;
        demand->ramp.down_us = config->down_us;
    }
}

static bool is_near(int32_t a, int32_t b, uint32_t window)
{
    return dpf_magnitude(dpf_position_minus(a, b)) <= window;
}

static uint16_t status_of(const dpf_positioning_device *device, bool reached, const dpf_feedback *feedback)
{
    const dpf_positioning_config *const config = device->config;
    const uint16_t general = dpf_machine_status(&device->machine, config->stop_status, device->control, 0, feedback);
    const bool follows =
        is_near(feedback->position_demand, feedback->position, dpf_or_default(config->following_window, UINT32_MAX));

    return (uint16_t)((dpf_without(general, DPF_ZSW1_ABOVE_LIMIT)) | dpf_bits_if(follows, DPF_ZSW1_NO_FOLLOWING_ERROR) |
                      dpf_bits_if(device->homing.state == DPF_HOMING_ERROR, DPF_ZSW1_WARNING) |
                      dpf_bits_if(reached, DPF_ZSW1_TARGET_REACHED) | dpf_bits_if(device->homed, DPF_ZSW1_HOMED) |
                      dpf_bits_if(device->acknowledged, DPF_ZSW1_TASK_ACKNOWLEDGED) |
                      dpf_bits_if(feedback->standstill, DPF_ZSW1_STANDSTILL) |
                      (feedback->vendor_bits & DPF_ZSW1_POSITIONING_VENDOR_BITS));
}

/* Runs S4, and returns whether the target is reached. */
static bool operate(dpf_positioning_device *device, const dpf_positioning_setpoints *accepted,
                    const dpf_feedback *feedback, uint32_t elapsed_us)
{
    uint16_t edges = 0U;

    if (feedback->bus_lost) {
        device->armed = 0U;
    } else if (accepted != NULL) {
        edges = device->control & device->armed;
        device->armed = (uint16_t)~device->control;
    } else {
        /* No news. */
    }
    const bool there = feedback->standstill && is_near(device->target, feedback->position,
                                                       dpf_or_default(device->config->position_window, DEFAULT_WINDOW));

    device->acknowledged = device->acknowledged && dpf_any(device->control, DPF_STW1_ACTIVATE_TASK);
    go_on(device, edges, feedback, elapsed_us);
    if ((device->activity == MOVING) && there) {
        device->activity = ARRIVED;
    }
    if (edges != 0U) {
        begin(device, edges, accepted, feedback);
    }
    return (device->activity == ARRIVED) && there;
}

uint16_t dpf_positioning_step(dpf_positioning_device *device, const dpf_positioning_setpoints *received,
                              const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand)
{
    const bool counts = (received != NULL) && receive(device, received, feedback->bus_lost);
    const uint16_t fault =
        (feedback->fault != 0U) ? feedback->fault : dpf_bits_if(device->sign_of_life_lost, DPF_FAULT_SIGN_OF_LIFE);
    bool reached = false;

    dpf_machine_step(&device->machine, DPF_DIAGRAM_PROFIDRIVE, device->control, fault, feedback, demand);
    if (device->machine.state == DPF_PROFIDRIVE_OPERATION) {
        reached = operate(device, counts ? received : NULL, feedback, elapsed_us);
        drive(device, feedback, demand);
    } else {
        device->activity = BRAKING;
        device->armed = 0U;
        device->acknowledged = false;
    }
    if (device->activity < MOVING) {
        device->block = 0U;
    }
    if (!dpf_any(device->control, DPF_STW1_START_HOMING)) {
        device->homing.state = DPF_HOMING_IDLE;
    }
    demand->vendor_bits = device->control & DPF_STW1_POSITIONING_VENDOR_BITS;
    device->position = dpf_position_plus(feedback->position, device->offset);
    device->status = status_of(device, reached, feedback);
    return device->status;
}
