/**
 * @file
 * A motor and its drive behind the HAL, for the examples and the tests. In each cycle:
 *
 *     dpf_axis_cycle(&axis, received, received_length, reply, sizeof reply, elapsed_us);
 *     virtual_motor_advance(&motor, elapsed_us);
 */
#ifndef VIRTUAL_MOTOR_H
#define VIRTUAL_MOTOR_H

#include <driveprofile/axis.h>
#include <driveprofile/ramp.h>

#include "virtual_track.h"
#include "virtual_travel.h"

/** The torque at the current limit. */
#define VIRTUAL_MOTOR_MAX_TORQUE (2 * DPF_NOMINAL_TORQUE)

/** A motor. Times are between standstill and 100 % speed, and 0 is a jump. */
typedef struct {
    dpf_hal hal;       /**< For dpf_axis_init(). It points at this struct, so do not copy or move a motor. */
    int32_t speed;     /**< Actual speed. */
    int32_t torque;    /**< Actual torque: the set-point under torque control, else 0. */
    int32_t position;  /**< Actual position in increments. It wraps. Set it to put the shaft somewhere. */
    int16_t current;   /**< The size of the torque that accelerates the shaft, or that pushes against a block. */
    bool limited;      /**< The current limit, the speed limit or a block keeps the shaft from its set-point. */
    dpf_demand demand; /**< The last demand. */

    /** @name Conditions, which may be set at any time
     * They appear in #dpf_feedback.
     * @{ */
    uint16_t fault;      /**< The code of a present fault cause, or 0. */
    dpf_stop fault_stop; /**< How to stop for it. */
    uint16_t warning;    /**< The code of a present warning, or 0. */
    uint16_t terminals;  /**< Digital inputs. */
    bool sto;            /**< Safe torque off: no torque, whatever the demand. */
    bool powered;        /**< Without supply there is no torque either. */
    bool interlocked;    /**< The run enable is missing. */
    bool local;          /**< The panel has control. */
    dpf_stop stop;       /**< A stop from a terminal. */
    /** @} */

    bool blocked;        /**< The shaft is held. The ramp and the trajectory go on, so a following error grows. */
    virtual_track track; /**< Switches and index marks: none. */

    dpf_ramp_times ramp_times; /**< 1 s up, 1 s down, 0.2 s in a quick stop. */
    uint32_t coast_us;         /**< Friction alone: 4 s. */
    uint32_t limit_us;         /**< At the current limit, which no ramp can beat: 0.1 s. */
    int32_t speed_limit;       /**< Under torque control, in either direction: 100 %. */
    int32_t nominal_velocity;  /**< Increments per second at 100 % speed: 102400. */

    dpf_ramp ramp;          /**< Private: the drive's ramp generator. */
    dpf_ramp shaft;         /**< Private: the inertia. */
    dpf_ramp trajectory;    /**< Private: the speed of `demanded`. */
    virtual_point demanded; /**< Private: where the shaft should be, while `positioning`. */
    bool positioning;       /**< Private. */
    int64_t fraction;       /**< Private: of `position`. */
    bool index_pulse;       /**< Private. */
    int32_t index_position; /**< Private. */
} virtual_motor;

/** Sets up a powered, healthy motor at rest. */
void virtual_motor_init(virtual_motor *motor);

/**
 * Lets @p elapsed_us pass under the last demand, as one step at the speed that it ends with. An index pulse shows in
 * the feedback until the next call.
 */
void virtual_motor_advance(virtual_motor *motor, uint32_t elapsed_us);

#endif
