/**
 * @file
 * The two STO lines of a virtual motor, behind the STO HAL. In each cycle, after dpf_axis_safety_cycle():
 *
 *     virtual_sto_advance(&lines, elapsed_us);
 */
#ifndef VIRTUAL_STO_H
#define VIRTUAL_STO_H

#include <driveprofile/axis_safety.h>

#include "virtual_motor.h"

/** Two lines. The masks are of #DPF_STO_CHANNEL_1 and #DPF_STO_CHANNEL_2, and may be set at any time. */
typedef struct {
    dpf_sto_hal hal;      /**< For dpf_axis_safety_init(). It points at this struct, so do not copy or move that. */
    virtual_motor *motor; /**< Whose `sto` the lines feed. */
    uint16_t driven;      /**< The channels last told to close. */
    uint16_t stuck_high;  /**< Lines that stay closed. */
    uint16_t stuck_low;   /**< Lines that stay open. */
    uint32_t filter_us;   /**< The longest gap on a single line that the power stage rides through: 1 ms. */
    dpf_timer gap;        /**< Private. */
} virtual_sto;

/** Sets up two healthy, open lines, which puts @p motor in STO. */
void virtual_sto_init(virtual_sto *lines, virtual_motor *motor);

/** Lets @p elapsed_us pass, and sets the motor's `sto` for that time. */
void virtual_sto_advance(virtual_sto *lines, uint32_t elapsed_us);

#endif
