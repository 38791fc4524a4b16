/**
 * @file
 * The homing methods of CiA 402 as a state machine over the switches and the index pulse in #dpf_feedback. It says
 * which way to move and how fast; the devices turn that into a demand.
 *
 * | Method | Seeks | Index pulse |
 * |---|---|---|
 * | 1, 2 | the negative, the positive limit switch | the first after leaving it |
 * | 3, 4 | the edge of a home switch that is active on the + side | on the -, the + side |
 * | 5, 6 | the same, active on the - side | on the +, the - side |
 * | 7, 8; 9, 10 | a cam's lower edge; its upper edge. Starts +, and turns at the + limit | on the -, the + side |
 * | 11, 12; 13, 14 | its upper edge; its lower edge. Starts -, and turns at the - limit | on the +, the - side |
 * | 17 to 30 | as 1 to 14 | none: the edge is home |
 * | 33, 34 | nothing | the next going -, going + |
 * | 35, 37 | nothing, and does not move | none: here is home |
 *
 * The edge is found at the speed for the switch, then taken at the speed for the zero, moving toward the side that the
 * table gives for the index pulse. So home does not depend on where the run starts, and the motor may overrun a switch
 * while it turns round. The edge is where the switch is first seen to have changed: up to one cycle's travel late. An
 * index pulse in that cycle may lie before the edge and is passed over, so mount the switch well between two pulses.
 *
 * It needs dpf_feedback::position and the sign of dpf_feedback::speed. These are errors:
 * - a limit switch ahead, unless the method seeks it or turns there; so a missing cam fails at the second limit;
 * - a limit switch that first appears behind the moving axis, as when the two are swapped;
 * - both limit switches at once.
 *
 * A run may start on a limit switch that it moves away from.
 *
 * @warning There is no limit of time or distance. With no limit switches, a search for a missing switch never ends.
 */
#ifndef DRIVEPROFILE_HOMING_H
#define DRIVEPROFILE_HOMING_H

#include <driveprofile/drive.h>

DPF_BEGIN_DECLS

/** How far a homing run is. Only while it is searching may the motor move: in every other state, stop it. */
typedef enum {
    DPF_HOMING_IDLE = 0,  /**< Not started, or interrupted. */
    DPF_HOMING_SEARCHING, /**< Under way. */
    DPF_HOMING_FOUND,     /**< dpf_homing::home is valid. */
    DPF_HOMING_ERROR      /**< No such method, or the switches contradict it. */
} dpf_homing_state;

/** A homing run. Zeroed, it is idle; zero it to interrupt it. */
typedef struct {
    dpf_homing_state state; /**< The state. Read only. */
    int32_t home;           /**< The home point, counted like dpf_feedback::position. Read only. */
    bool positive;          /**< While searching: move in the positive direction. Read only. */
    bool slow;              /**< While searching: at the speed for the zero, not that for the switch. Read only. */
    /** @privatesection */
    uint_least8_t method;
    uint_least8_t stage;
    uint_least8_t limits_met;
    bool on_switch;
    bool above_edge;
} dpf_homing;

/** Whether @p method is in the table above. */
bool dpf_homing_supports(int16_t method);

/** Begins a run from where @p feedback says the axis is. It may be found, or have failed, at once. */
void dpf_homing_start(dpf_homing *homing, int16_t method, const dpf_feedback *feedback);

/** Runs one cycle, and returns the new state. */
dpf_homing_state dpf_homing_step(dpf_homing *homing, const dpf_feedback *feedback);

DPF_END_DECLS
#endif
