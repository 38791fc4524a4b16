/**
 * @file
 * ABB's Transparent 16 and Transparent 32: the words pass unchanged to the drive's own (native) profile, which the
 * firmware supplies as a callback.
 *
 * The library cannot know which bit stops such a drive, but it does enforce the stops in #dpf_feedback: STO, a lost
 * supply, local control, an interlock, a fault, `stop`, and so the axis's reaction to bus loss. After one, the motor
 * stays off until the cause has gone and the callback itself has demanded #DPF_ACTION_COAST. The same holds after
 * power-on.
 */
#ifndef DRIVEPROFILE_ABB_TRANSPARENT_H
#define DRIVEPROFILE_ABB_TRANSPARENT_H

#include <driveprofile/telegram.h>

DPF_BEGIN_DECLS

#define DPF_T16_SCALE_DEFAULT 99U /**< The default of dpf_transparent_device::t16_scale. */

/** The words of one direction. */
typedef struct {
    uint32_t word;  /**< The control or status word. */
    int32_t value1; /**< Reference or actual value 1. */
    int32_t value2; /**< Reference or actual value 2. */
} dpf_transparent_words;

/** The configuration of a device. It has no default. */
typedef struct {
    void *context; /**< Handed to the callback. */
    /** The native profile. It runs in every cycle, must not block, and fills in the zeroed @p demand and @p actuals. */
    void (*interpret)(void *context, const dpf_transparent_words *setpoints, const dpf_feedback *feedback,
                      uint32_t elapsed_us, dpf_demand *demand, dpf_transparent_words *actuals);
} dpf_transparent_config;

/** A device. With an axis, the three values lie in order from PZD1, in one word each or two, as far as they fit. */
typedef struct {
    dpf_device base;                      /**< For dpf_axis_init(). */
    const dpf_transparent_config *config; /**< The configuration. Read only. */
    dpf_pzd pzd;                          /**< The process data, when an axis runs the device. */
    dpf_transparent_words setpoints;      /**< In force, as the callback gets them. Read only. */
    dpf_transparent_words actuals;        /**< As they go to the bus. Read only. */
    /** Transparent 16 multiplies reference 1 by this plus 1, and divides actual value 1 by it. Yours to set. */
    uint16_t t16_scale;
    bool wide;    /**< Transparent 32. Read only. */
    bool powered; /**< The last demand had the power stage on. Read only. */
    /** @privatesection */
    bool heard;
    bool released;
    dpf_stop stop;
} dpf_transparent_device;

/**
 * Sets up Transparent 32 (@p wide) or 16, with PPO 4.
 * @return #DPF_OK, or #DPF_ERROR_ARGUMENT if something is NULL.
 */
dpf_result dpf_transparent_init(dpf_transparent_device *device, const dpf_transparent_config *config, bool wide);

/**
 * Changes the PPO type, and zeroes the references.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT if it is no PPO, or #DPF_ERROR_STATE while the motor is powered.
 */
dpf_result dpf_transparent_set_telegram(dpf_transparent_device *device, dpf_telegram telegram);

/**
 * Runs one cycle on words. Under Transparent 16 only the low 16 bits of each count, and the actual values saturate.
 *
 * @param device     An initialised device.
 * @param received   A new telegram, or NULL to go on with the last.
 * @param feedback   What the motor does.
 * @param elapsed_us Time since the last call.
 * @param demand     Gets what the motor should do.
 * @return The status word. The rest is in `actuals`.
 */
uint32_t dpf_transparent_step(dpf_transparent_device *device, const dpf_transparent_words *received,
                              const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand);

DPF_END_DECLS
#endif
