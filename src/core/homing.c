/*
 * Every method with a switch seeks one edge. The run keeps track of which side of that edge the axis is on, and the
 * direction follows from that, so an overrun needs no stage of its own.
 */
#include <driveprofile/homing.h>

#include "core/arithmetic.h"

#define NEGATIVE_LIMIT 0x01U
#define POSITIVE_LIMIT 0x02U
#define BOTH_LIMITS    0x03U
#define HOME_SWITCH    0x04U
#define ANY_SWITCH     0x07U
#define ACTIVE_ABOVE   0x08U /* The switch is active on the + side of the edge. */
#define STARTS_UP      0x10U /* Off the switch, the search starts in the + direction. */
#define ENDS_UP        0x20U /* The edge and the index pulse are taken in the + direction. */
#define CAM            0x40U /* Off the switch, the axis may be on either side of it. */
#define INDEX          0x80U

#define LOWER_EDGE (HOME_SWITCH | CAM | ACTIVE_ABOVE)
#define UPPER_EDGE (HOME_SWITCH | CAM)

enum {
    STAGE_GUESS = 0, /* Fast, toward where the cam may be. */
    STAGE_SEEK,      /* Fast, toward the edge. */
    STAGE_BACK_OFF,  /* Slowly, to the side from which the edge is taken. */
    STAGE_EDGE,
    STAGE_INDEX
};

static const uint_least8_t methods[16] = {
    [1] = NEGATIVE_LIMIT | ENDS_UP,
    [2] = POSITIVE_LIMIT | ACTIVE_ABOVE | STARTS_UP,
    [3] = HOME_SWITCH | ACTIVE_ABOVE | STARTS_UP,
    [4] = HOME_SWITCH | ACTIVE_ABOVE | STARTS_UP | ENDS_UP,
    [5] = HOME_SWITCH | ENDS_UP,
    [6] = HOME_SWITCH,
    [7] = LOWER_EDGE | STARTS_UP,
    [8] = LOWER_EDGE | STARTS_UP | ENDS_UP,
    [9] = UPPER_EDGE | STARTS_UP,
    [10] = UPPER_EDGE | STARTS_UP | ENDS_UP,
    [11] = UPPER_EDGE | ENDS_UP,
    [12] = UPPER_EDGE,
    [13] = LOWER_EDGE | ENDS_UP,
    [14] = LOWER_EDGE,
};

/* 0 for the methods that do not move, and for those that do not exist. */
static uint16_t plan_of(int16_t method)
{
    if ((method == 33) || (method == 34)) {
        return INDEX | dpf_bits_if(method == 34, ENDS_UP);
    }
    if ((method < 1) || (method > 30)) {
        return 0U;
    }
    return methods[(uint16_t)method % 16U] | dpf_bits_if(method < 15, INDEX);
}

static uint16_t switches_of(const dpf_feedback *feedback)
{
    return dpf_bits_if(feedback->negative_limit, NEGATIVE_LIMIT) |
           dpf_bits_if(feedback->positive_limit, POSITIVE_LIMIT) | dpf_bits_if(feedback->home_switch, HOME_SWITCH);
}

static bool points(int32_t value, bool up)
{
    return up ? (value > 0) : (value < 0);
}

static uint16_t limit_toward(bool up)
{
    return up ? POSITIVE_LIMIT : NEGATIVE_LIMIT;
}

/*
 * Until the edge is taken, `home` is where the switch was entered. That tells which end it is left by, where the
 * commanded direction would not: the motor may still be braking.
 */
static void track_side(dpf_homing *homing, bool on_switch, int32_t position)
{
    const bool active_above = dpf_any(homing->method, ACTIVE_ABOVE);
    const bool was_above = homing->above_edge;

    if (on_switch == homing->on_switch) {
        return;
    }
    homing->on_switch = on_switch;
    if (on_switch) {
        homing->home = position;
    }
    const bool on_active_side = on_switch || points(dpf_position_minus(position, homing->home), active_above);
    homing->above_edge = on_active_side == active_above;
    if (homing->stage <= STAGE_SEEK) {
        homing->stage = (homing->above_edge == was_above) ? STAGE_SEEK : STAGE_BACK_OFF;
    }
}

/* The edge counts only once the motor has turned round before it: a bouncing contact cannot end the run at speed. */
static void take_edge(dpf_homing *homing, const dpf_feedback *feedback, bool up)
{
    if (homing->above_edge != up) {
        if (!points(feedback->speed, up)) {
            homing->stage = STAGE_EDGE;
        }
    } else if ((homing->stage == STAGE_EDGE) && !points(feedback->speed, !up)) {
        homing->home = feedback->position;
        homing->stage = STAGE_INDEX;
    } else {
        homing->stage = STAGE_BACK_OFF;
    }
}

static void take_index(dpf_homing *homing, const dpf_feedback *feedback, bool up)
{
    if (!dpf_any(homing->method, INDEX)) {
        homing->state = DPF_HOMING_FOUND;
    } else if (feedback->index_pulse && points(dpf_position_minus(feedback->index_position, homing->home), up)) {
        homing->home = feedback->index_position;
        homing->state = DPF_HOMING_FOUND;
    } else {
        /* No pulse, or one from before the edge or the start. */
    }
}

static bool limits_contradict(dpf_homing *homing, uint16_t limits, int32_t speed)
{
    const uint16_t behind = dpf_bits_if(speed != 0, limit_toward(speed < 0));
    const uint16_t ahead = limit_toward(homing->positive);
    const uint16_t forbidden = (behind & (BOTH_LIMITS ^ homing->limits_met)) | (ahead & (0xFFU ^ homing->method));

    homing->limits_met |= (uint_least8_t)limits;
    return (limits == BOTH_LIMITS) || dpf_any(limits, forbidden);
}

bool dpf_homing_supports(int16_t method)
{
    return (plan_of(method) != 0U) || (method == 35) || (method == 37);
}

void dpf_homing_start(dpf_homing *homing, int16_t method, const dpf_feedback *feedback)
{
    const uint16_t plan = plan_of(method);
    const uint16_t switches = switches_of(feedback);

    *homing = (dpf_homing){
        .state = DPF_HOMING_SEARCHING,
        .home = feedback->position,
        .method = (uint_least8_t)plan,
        .limits_met = (uint_least8_t)switches,
        .above_edge = !dpf_any(plan, STARTS_UP),
    };
    if (plan == 0U) {
        homing->state = dpf_homing_supports(method) ? DPF_HOMING_FOUND : DPF_HOMING_ERROR;
    } else if (!dpf_any(plan, ANY_SWITCH)) {
        homing->stage = STAGE_INDEX;
    } else if (dpf_any(plan, switches)) {
        homing->stage = STAGE_BACK_OFF;
    } else {
        homing->stage = dpf_any(plan, CAM) ? STAGE_GUESS : STAGE_SEEK;
    }
    (void)dpf_homing_step(homing, feedback);
}

dpf_homing_state dpf_homing_step(dpf_homing *homing, const dpf_feedback *feedback)
{
    if (homing->state != DPF_HOMING_SEARCHING) {
        return homing->state;
    }
    const uint16_t switches = switches_of(feedback);
    const bool up = dpf_any(homing->method, ENDS_UP);

    if (homing->stage != STAGE_INDEX) {
        track_side(homing, dpf_any(homing->method, switches), feedback->position);
        if (homing->stage >= STAGE_BACK_OFF) {
            take_edge(homing, feedback, up);
        }
    }
    if ((homing->stage == STAGE_GUESS) && dpf_any(switches, limit_toward(!homing->above_edge))) {
        homing->above_edge = !homing->above_edge;
        homing->stage = STAGE_SEEK;
    }
    homing->slow = homing->stage >= STAGE_BACK_OFF;
    const bool onward = homing->stage != STAGE_BACK_OFF;
    homing->positive = homing->slow ? (up == onward) : !homing->above_edge;

    if (limits_contradict(homing, switches & BOTH_LIMITS, feedback->speed)) {
        homing->state = DPF_HOMING_ERROR;
    } else if (homing->stage == STAGE_INDEX) {
        take_index(homing, feedback, up);
    } else {
        /* Still on the way to the edge. */
    }
    return homing->state;
}
