/**
 * @file
 * A linear ramp generator that turns a #dpf_demand into the speed controller's set-point. No profile depends on it:
 * firmware that has its own leaves it out.
 */
#ifndef DRIVEPROFILE_RAMP_H
#define DRIVEPROFILE_RAMP_H

#include <driveprofile/drive.h>

DPF_BEGIN_DECLS

/** A ramp generator. Zeroed, it is at rest. */
typedef struct {
    int32_t output;     /**< The present output. */
    uint32_t remainder; /**< Private: the fraction of a step that is carried over. */
    uint32_t time_us;   /**< Private: the ramp time that the fraction belongs to. */
    dpf_action action;  /**< Private: that of the last step. */
} dpf_ramp;

/**
 * Advances the ramp and returns its output.
 *
 * A reversal goes down to zero on the down ramp and on from there on the up ramp. While the motor coasts or is not
 * under speed control the output follows @p actual_speed, so that a start or a stop takes over without a jump. If the
 * motor lags behind when a ramp stop or quick stop begins, the stop starts from @p actual_speed, so it gains no speed.
 *
 * @param ramp         The generator.
 * @param times        The firmware's ramps, used where `demand->ramp` has none. A time of 0 is a jump.
 * @param demand       What the profile asks for.
 * @param actual_speed The motor's speed.
 * @param elapsed_us   Time since the last call.
 * @return The speed set-point.
 */
int32_t dpf_ramp_step(dpf_ramp *ramp, const dpf_ramp_times *times, const dpf_demand *demand, int32_t actual_speed,
                      uint32_t elapsed_us);

DPF_END_DECLS
#endif
