/**
 * @file
 * The axis joins a profile to the motor control: octets in, octets out, and two callbacks.
 *
 *     dpf_profidrive_init(&drive, NULL);
 *     dpf_axis_init(&axis, &drive.base, &hal, NULL);
 *     // every cycle, with or without a new telegram:
 *     dpf_axis_cycle(&axis, received, received_length, reply, sizeof reply, elapsed_us);
 *
 * It also watches the bus. Supervision begins with the first good telegram, so a drive may be powered before its
 * controller. After a bus loss that stopped it, the drive stays stopped until it gets a new start sequence.
 */
#ifndef DRIVEPROFILE_AXIS_H
#define DRIVEPROFILE_AXIS_H

#include <driveprofile/device.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

#define DPF_BUS_TIMEOUT_DEFAULT_US UINT32_C(100000) /**< The default of dpf_axis_config::bus_timeout_us. */

/** The firmware's side. Each callback runs once in every dpf_axis_cycle(), in its context, and must not block. */
typedef struct {
    void *context;                                                 /**< Handed to the callbacks. May be NULL. */
    void (*read_feedback)(void *context, dpf_feedback *feedback);  /**< Fills in a zeroed @p feedback. */
    void (*apply_demand)(void *context, const dpf_demand *demand); /**< Acts on @p demand. */
} dpf_hal;

/** What a drive does when telegrams stop. */
typedef enum {
    DPF_BUS_LOSS_DEFAULT = 0, /**< What the profile's own setting says (6007h in CiA 402). Without one, it trips. */
    DPF_BUS_LOSS_FAULT,       /**< Trips. It takes a returned bus, an acknowledge and a new start. */
    DPF_BUS_LOSS_COAST,       /**< Coasts, and is inhibited. */
    DPF_BUS_LOSS_RAMP_STOP,   /**< Brakes on the normal ramp, and is inhibited. */
    DPF_BUS_LOSS_QUICK_STOP,  /**< Brakes on the quick-stop ramp, and is inhibited. */
    /**
     * Goes on with the last telegram, and reports the loss. A drive whose power stage is off meanwhile needs a new
     * start sequence. @warning Nobody can stop the motor over the bus.
     */
    DPF_BUS_LOSS_LAST_VALUES,
    /**
     * Takes dpf_axis_config::fail_safe as the last telegram. It can keep a turning motor running or stop it, but not
     * start it or acknowledge a fault. A motor that stops or is at rest meanwhile needs a new start sequence.
     */
    DPF_BUS_LOSS_FAIL_SAFE,
    DPF_BUS_LOSS_NONE /**< No supervision. @warning Nobody can stop the motor over the bus, and nothing says so. */
} dpf_bus_loss;

/** The configuration of an axis. */
typedef struct {
    uint32_t bus_timeout_us; /**< Silence that counts as bus loss. 0 is #DPF_BUS_TIMEOUT_DEFAULT_US. */
    dpf_bus_loss bus_loss;   /**< The reaction. */
    uint16_t bus_loss_fault; /**< The code for #DPF_BUS_LOSS_FAULT. 0 is #DPF_FAULT_BUS_LOST. */
    /** Process data for #DPF_BUS_LOSS_FAIL_SAFE, as on the bus but without the parameter channel. */
    const dpf_octet *fail_safe;
    /** Its length; a surplus is ignored. If a later telegram type outgrows it, bus loss trips the drive instead. */
    size_t fail_safe_length;
} dpf_axis_config;

/** An axis. All fields are private. */
typedef struct {
    /** @privatesection */
    dpf_device *device;
    const dpf_hal *hal;
    const dpf_axis_config *config;
    dpf_service *services;
    dpf_timer silence;
    bool supervised;
    bool lost;
    bool loss_reported;
    dpf_action action;
} dpf_axis;

/**
 * Sets up an axis. It calls no callback.
 *
 * @param axis   The axis.
 * @param device The `base` of an initialised device of any profile.
 * @param hal    Both callbacks. Read in place, like @p config.
 * @param config NULL for the defaults: #DPF_BUS_LOSS_DEFAULT after 100 ms of silence.
 * @retval DPF_OK             Ready.
 * @retval DPF_ERROR_ARGUMENT Something is missing.
 * @retval DPF_ERROR_CONFIG   An unknown reaction, or too few fail-safe values.
 */
dpf_result dpf_axis_init(dpf_axis *axis, dpf_device *device, const dpf_hal *hal, const dpf_axis_config *config);

/**
 * Adds @p service to each cycle of @p axis, after those already there. A service belongs to one axis.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_STATE if the axis has it already.
 */
dpf_result dpf_axis_attach(dpf_axis *axis, dpf_service *service);

/**
 * Runs one cycle: reads the feedback, steps the profile, applies the demand and writes the reply.
 *
 * Call it at a steady rate **whether or not a telegram came**: stops, STO and the bus supervision all act here. Pass
 * each telegram once. A refused telegram changes nothing and does not feed the watchdog; the cycle still runs, exactly
 * as if the bus had been silent.
 *
 * @param axis            The axis.
 * @param received        A new telegram, or NULL.
 * @param received_length Its length, which must be the device's `receive_length`.
 * @param reply           Gets the device's `reply_length` octets. NULL if none is wanted. Must not overlap @p received.
 * @param reply_size      The room in @p reply.
 * @param elapsed_us      Time since the last call.
 * @retval DPF_OK             Done.
 * @retval DPF_ERROR_LENGTH   The telegram was refused for its length. The reply is valid.
 * @retval DPF_ERROR_SPACE    @p reply is too small and was not written. The telegram was refused.
 * @retval DPF_ERROR_ARGUMENT The axis is NULL or zeroed. Nothing ran.
 */
dpf_result dpf_axis_cycle(dpf_axis *axis, const dpf_octet *received, size_t received_length, dpf_octet *reply,
                          size_t reply_size, uint32_t elapsed_us);

/**
 * Reports a loss that the bus stack has seen (an aborted connection, a controller in STOP), so that the reaction comes
 * in the next cycle and not after the time-out. It comes even if that cycle brings a telegram, which is then dropped.
 * Before the first good telegram there is nothing to lose, and the report is ignored.
 */
void dpf_axis_report_bus_loss(dpf_axis *axis);

/** Whether the bus counts as lost. */
bool dpf_axis_bus_lost(const dpf_axis *axis);

DPF_END_DECLS
#endif
