/**
 * @file
 * The safety side of a drive in one call: a PROFIsafe PDU in, the STO outputs set, a PDU out. It joins the F-Device,
 * the safety functions and the supervisor of safety_sto.h, and links without a drive profile or #dpf_axis.
 *
 *     dpf_axis_safety_init(&safety, &sto_hal, &config);
 *     dpf_axis_attach(&axis, &safety.service);
 *     dpf_f_device_set_parameters(&safety.device, record, length); // when the host writes them
 *     // every cycle, with or without a new PDU:
 *     dpf_axis_safety_cycle(&safety, &inputs, elapsed_us); // then send safety.link.pdu
 *
 * **The service** works under every profile. SS1 reaches the drive as a quick stop, STO as lost enable, and the fault
 * and warning codes as the drive's, unless it has one of its own. After either stop the drive needs a new start
 * sequence. Test pulses are not passed on; the firmware's own dpf_feedback::enabled must ride through them too. In
 * return the service learns standstill and modulation, which can only bring STO sooner. Under local control the
 * profile brakes nothing: the firmware must then obey `outputs.quick_stop` itself.
 *
 * In the fail-safe mode the reply has Device_Fault, so the host passivates the connection until the drive restarts.
 *
 * **Two rates.** The safety cycle and the axis cycle may run at any rates, and on one core either may interrupt the
 * other. STO never waits for the axis. An STO or a fault is kept until the axis has seen it, however short it was. The
 * quick stop begins, and standstill is seen, up to one cycle of each later: allow for that in the time of SS1-t.
 * - If the axis cycle dies, or there is none, the motor counts as turning after dpf_axis_safety_config::silence_us.
 *   Nothing brakes it, and SS1-t ends in STO at its time limit, with the ramp fault.
 * - If the safety cycle dies, the drive loses its enable after the same time. But the STO outputs stay as they are:
 *   opening them then takes a hardware watchdog.
 *
 * @warning This is not certified. A safety product needs its own assessment, and redundant hardware.
 */
#ifndef DRIVEPROFILE_AXIS_SAFETY_H
#define DRIVEPROFILE_AXIS_SAFETY_H

#include <driveprofile/device.h>
#include <driveprofile/profisafe_device.h>
#include <driveprofile/safety.h>
#include <driveprofile/safety_sto.h>

DPF_BEGIN_DECLS

#define DPF_AXIS_SAFETY_SILENCE_DEFAULT_US UINT32_C(100000) /**< The default of dpf_axis_safety_config::silence_us. */

/** The STO outputs, as masks of #DPF_STO_CHANNEL_1 and #DPF_STO_CHANNEL_2. Each callback runs once in every cycle. */
typedef struct {
    void *context;                                        /**< Handed to the callbacks. May be NULL. */
    void (*set_channels)(void *context, uint16_t closed); /**< Closes these channels, and opens the others. */
    uint16_t (*read_channels)(void *context);             /**< The channels that measure closed, at the lines. */
} dpf_sto_hal;

/** The configuration. Only `limits.destination` has no default. */
typedef struct {
    dpf_f_limits limits;                /**< The F-parameters that the drive accepts. */
    const dpf_safety_format *format;    /**< The safety data. NULL is #dpf_safety_format_abb_ps3. */
    const dpf_safety_config *functions; /**< STO and SS1-t. NULL is a manual acknowledge. */
    dpf_sto_config sto;                 /**< The supervision of the outputs. */
    /** When either cycle counts as dead. Longer than both. 0 is #DPF_AXIS_SAFETY_SILENCE_DEFAULT_US. */
    uint32_t silence_us;
} dpf_axis_safety_config;

/** What a cycle takes. */
typedef struct {
    const dpf_octet *pdu; /**< The PDU received, or NULL if none came. */
    size_t pdu_length;    /**< Its length: the format's `request_length` + 4. */
    uint16_t failure;     /**< 0, or the fault code from the firmware's own tests. It holds STO until a restart. */
    uint16_t failure_aux; /**< Its aux code. */
    bool acknowledge;     /**< The manual acknowledge that ends STO. It acts when it goes from false to true. */
} dpf_axis_safety_inputs;

/** The safety side of one drive. It points into itself, so do not copy or move it. */
typedef struct {
    dpf_service service;        /**< For dpf_axis_attach(). */
    dpf_f_device device;        /**< For dpf_f_device_set_parameters(), which must not interrupt a cycle. */
    dpf_f_device_outputs link;  /**< The last cycle's reply PDU, and the state of the link. Read only. */
    dpf_safety_inputs inputs;   /**< What the safety functions last saw, for dpf_safety_words_of(). Read only. */
    dpf_safety_outputs outputs; /**< What they made of it: mode, state, codes and aux codes. Read only. */
    /** @privatesection */
    const dpf_sto_hal *hal;
    const dpf_axis_safety_config *config;
    const dpf_safety_format *format;
    dpf_f_device_config device_config;
    dpf_safety functions;
    dpf_sto sto;
    dpf_timer axis_silence;
    dpf_timer safety_silence;
    volatile uint16_t fault;
    volatile uint16_t unseen_fault;
    volatile uint16_t warning;
    volatile bool released;
    volatile bool unseen_sto;
    volatile bool quick_stop;
    volatile bool safety_ran;
    volatile bool standstill;
    volatile bool modulating;
    volatile bool axis_ran;
} dpf_axis_safety;

/**
 * Starts in STO, and opens both channels. Call it at power-up only, before dpf_axis_attach(): it forgets a failure.
 * @p hal and @p config are read in place.
 *
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT (also for a NULL @p config), or #DPF_ERROR_CONFIG. An error changes nothing.
 */
dpf_result dpf_axis_safety_init(dpf_axis_safety *safety, const dpf_sto_hal *hal, const dpf_axis_safety_config *config);

/**
 * Runs one cycle. Call it at a steady rate **whether or not a PDU came**. A request reaches the STO outputs in the same
 * call. The reply, in `link.pdu`, carries the status that the cycle before ended with.
 *
 * @retval DPF_OK             Done.
 * @retval DPF_ERROR_LENGTH   The PDU was refused for its length. The cycle ran as if none had come.
 * @retval DPF_ERROR_ARGUMENT @p safety is NULL or zeroed, or @p inputs is NULL. Nothing ran.
 */
dpf_result dpf_axis_safety_cycle(dpf_axis_safety *safety, const dpf_axis_safety_inputs *inputs, uint32_t elapsed_us);

DPF_END_DECLS
#endif
