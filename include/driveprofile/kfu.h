/**
 * @file
 * Küenle KFU A2/A4 on PROFINET: the device with its parameters, and the rules for a controller. Its words and states
 * are those of cia402.h, whose decoders and names apply. See also kfu_process_data.h and kfu_codes.h.
 *
 * **State machine (P412 = 1).** It differs from CiA 402 in this:
 * - 0x000F starts the drive straight from switch on disabled, if it follows another command seen in that state and the
 *   mains are there. A steady 0x000F starts nothing after power-on, a quick stop, a fault or a bus loss.
 *   But taking back a quick stop or disable voltage at rest is such a change, and so a start.
 * - Transition 3 waits for the mains (dpf_feedback::powered). Transition 4 waits for STO (`enabled`) and for the start
 *   input: **set `interlocked` while IN1D and IN2D are both open**, since `terminals` is not read for that. A drive
 *   that loses its mains, or its start input under 0x000F, coasts to switch on disabled. A stop under way goes on.
 * - Transition 5 follows P392, and 8 coasts. There is no transition 16 and no halt, and bit 7 blocks no command.
 * - A braking stop ends P638 after the speed has fallen to P637, or dpf_feedback::standstill is set.
 *
 * @warning **The drive restarts when STO is released under a steady 0x000F.** STO takes it from 0x37 to 0x33 without a
 * fault, as the manual has it. A start that is waiting in transition 3 or 4 goes ahead likewise, and so does a
 * 0x000F that is there when DC braking ends. #dpf_kfu_rules withdraws 0x000F in the scan that sees the fall, which is
 * too late for an STO shorter than the bus's round trip, or during a bus loss with P388 = 0. To rule the restart out,
 * set dpf_feedback::stop along with STO in the drive.
 *
 * **Contacts (P412 = 0) and remote contacts (2).** The `DPF_KFU_IN_` bits come from dpf_feedback::terminals, or from
 * the control word. Exactly one direction starts the motor, and only as it is newly asked for; none or both is a ramp
 * stop. A clear release bit, or `interlocked`, coasts. The status is switched on, operation enabled or fault.
 *
 * Any other P412 is the panel's, as with dpf_feedback::local. When P412 changes, by a write or with the data set, the
 * motor coasts and needs a new start. Frequencies are in 0.01 Hz throughout.
 */
#ifndef DRIVEPROFILE_KFU_H
#define DRIVEPROFILE_KFU_H

#include <driveprofile/cia402.h>
#include <driveprofile/device.h>
#include <driveprofile/parameter.h>

DPF_BEGIN_DECLS

#define DPF_KFU_DATA_SETS 4U  /**< The number of data sets. */
#define DPF_KFU_WORDS     12U /**< The most PZD words in each direction. */

/** Status bit 15: a trip is near. It comes from dpf_feedback::vendor_bits; bit 7 is set while P270 is not 0. */
#define DPF_KFU_SW_WARNING_2 0x8000U

/** @name Digital inputs
 * In dpf_feedback::terminals, in the control word under remote contacts, and in P250.
 * @{ */
#define DPF_KFU_IN_RELEASE       0x01U /**< STO. Remote contacts need it as well as `enabled`; no terminal does. */
#define DPF_KFU_IN_CLOCKWISE     0x02U /**< IN1D: start. */
#define DPF_KFU_IN_ANTICLOCKWISE 0x04U /**< IN2D: start, with the reference reversed. */
#define DPF_KFU_IN_DATA_SET_1    0x08U /**< IN3D: adds 1 to the data set. */
#define DPF_KFU_IN_ACKNOWLEDGE   0x10U /**< IN4D: a rising edge resets a fault, unless P412 is 1. */
#define DPF_KFU_IN_DATA_SET_2    0x20U /**< IN5D: adds 2 to the data set. */
/** @} */

/** The values of P412 that concern the bus. */
typedef enum {
    DPF_KFU_CONTROL_CONTACTS = 0,   /**< The terminals. */
    DPF_KFU_CONTROL_STATE_MACHINE,  /**< The control word's commands. */
    DPF_KFU_CONTROL_REMOTE_CONTACTS /**< The control word's bits as terminals. */
} dpf_kfu_control;

/** The values of P392. */
typedef enum {
    DPF_KFU_DISABLE_COAST = 0, /**< Coast. */
    DPF_KFU_DISABLE_DC_BRAKE,  /**< Brake for P632. Until then **no control word counts**, not even a stop. */
    DPF_KFU_DISABLE_RAMP       /**< The normal ramp, which 0x000F takes back. */
} dpf_kfu_disable;

/** The values of P388. Unless P412 is 1, 2 to 5 act as 1. A reaction runs to its end even if the bus returns. */
typedef enum {
    DPF_KFU_LOSS_NOTHING = 0,          /**< Carry on. */
    DPF_KFU_LOSS_FAULT,                /**< Fault F2714 at once. */
    DPF_KFU_LOSS_DISABLE_VOLTAGE,      /**< Coast to switch on disabled. */
    DPF_KFU_LOSS_QUICK_STOP,           /**< A quick stop to switch on disabled. */
    DPF_KFU_LOSS_STOP_THEN_FAULT,      /**< Stop by P392, then F2714. */
    DPF_KFU_LOSS_QUICK_STOP_THEN_FAULT /**< A quick stop, then F2714. */
} dpf_kfu_loss;

/** The values of P434. */
typedef enum {
    DPF_KFU_REFERENCE_INTERNAL = 1, /**< P228 alone. */
    DPF_KFU_REFERENCE_LINE,         /**< PZD2 alone. At 0, P418 takes the sign of the last other value. */
    DPF_KFU_REFERENCE_SUM           /**< Both, added. */
} dpf_kfu_reference;

/** The parameters that can be written. An array holds data sets 1 to 4. "Nominal" is the config's frequency. */
typedef struct {
    int32_t rated_frequency[DPF_KFU_DATA_SETS];     /**< P375: 0x4000 in PZD2, 1000 to 100000. Default nominal. */
    int32_t bus_frequency[DPF_KFU_DATA_SETS];       /**< P390: replaces P375 unless 0, up to 99999. Default 0. */
    int32_t min_frequency[DPF_KFU_DATA_SETS];       /**< P418: up to 99999. Default 0. */
    int32_t max_frequency[DPF_KFU_DATA_SETS];       /**< P419: up to 99999; wins over P418. Default twice nominal. */
    int32_t quick_clockwise[DPF_KFU_DATA_SETS];     /**< P424: 1 to 999999 a second. Default nominal in 0.2 s. */
    int32_t quick_anticlockwise[DPF_KFU_DATA_SETS]; /**< P425: the same at negative speed. */
    uint16_t control[DPF_KFU_DATA_SETS];            /**< P412: a #dpf_kfu_control, or up to 44. Default 1. */
    uint16_t source[DPF_KFU_DATA_SETS];             /**< P434: a #dpf_kfu_reference. Default 3. */
    uint16_t brake_time[DPF_KFU_DATA_SETS];         /**< P632: in 0.1 s, up to 2000. Default 10. */
    uint16_t stop_threshold[DPF_KFU_DATA_SETS];     /**< P637: in 0.1 % of P419, up to 1000. Default 0. */
    uint16_t hold_time[DPF_KFU_DATA_SETS];          /**< P638: in 0.1 s, up to 2000. Default 0. */
    uint16_t bus_loss;                              /**< P388: a #dpf_kfu_loss. Default 1. */
    uint16_t disable_operation;                     /**< P392: a #dpf_kfu_disable. Default 2. */
    /** P414: data set 1 to 4; 0, the default, leaves it to the inputs, and 5 too, but only with the power stage off. */
    uint16_t data_set;
    uint16_t tolerance; /**< P549: for target reached, in 0.01 % of P419, 1 to 2000. Default 50. */
} dpf_kfu_settings;

/** The actual values, as of the last step. */
typedef struct {
    int32_t line_reference; /**< P282: PZD2 as a frequency. */
    int32_t ramp_reference; /**< P283: what P434 selects, before P418 and P419. */
    uint16_t data_set;      /**< P249: the active data set, 1 to 4. */
    uint16_t inputs;        /**< P250: the `DPF_KFU_IN_` bits in force. */
    uint16_t fault;         /**< P260: the latched fault, or 0. */
    uint16_t warnings;      /**< P270: dpf_feedback::warning as a set of bits, and bit 15 while P274 is not 0. */
} dpf_kfu_actuals;

/** What the firmware is. It is copied. */
typedef struct {
    int32_t nominal_frequency; /**< The frequency at #DPF_NOMINAL_SPEED, 1000 to 100000. Default 5000. */
    bool no_dc_brake;          /**< There is no #DPF_ACTION_DC_BRAKE, as in field-oriented control: P392 refuses 1. */
    bool torque_control;       /**< The same, and P392 is 0 by default. */
} dpf_kfu_config;

/** The content of a telegram from the controller. */
typedef struct {
    uint16_t control;  /**< PZD1. */
    int16_t reference; /**< PZD2: 0x4000 is P390, or P375. */
} dpf_kfu_setpoints;

/** A drive. It points into itself, so do not copy or move it. */
typedef struct {
    dpf_device base;                  /**< For dpf_axis_init(). */
    dpf_parameters parameters;        /**< The settings, the actual values, P228 and P274. Set `next` to add yours. */
    dpf_kfu_settings settings;        /**< Write them through `parameters`, or directly and within their ranges. */
    dpf_kfu_actuals actuals;          /**< Read only. */
    uint16_t received[DPF_KFU_WORDS]; /**< The last PZD words from the controller: control word, reference, others. */
    uint16_t reply[DPF_KFU_WORDS];    /**< The PZD words to it. A step sets the first two; the others are yours. */
    int32_t internal_reference;       /**< P228, yours to set: the drive's own reference, within ±100000. */
    uint16_t application_warnings;    /**< P274, yours to set. */
    dpf_cia402_machine machine;       /**< The state machine. Read only. */
    /** @privatesection */
    dpf_kfu_config config;
    dpf_timer stopping;
    dpf_stop stop;
    uint16_t mode;
    uint16_t loss;
    bool dc_braking;
    bool timing;
    bool heard;
    bool start_armed;
    bool reset_armed;
    bool reversed;
    bool line_negative;
} dpf_kfu_device;

/**
 * Sets up a drive in switch on disabled, with the default settings, no PKW and one PZD object.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_CONFIG. @p config may be NULL.
 */
dpf_result dpf_kfu_init(dpf_kfu_device *device, const dpf_kfu_config *config);

/**
 * Sets the telegram as the controller has configured it: PKW or not, and @p pzd_objects of two words each. Received
 * words that it no longer carries become 0. The present telegram is always accepted, so that a controller can come
 * back to a drive that has run on without it.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, #DPF_ERROR_STATE while the power stage is on, or #DPF_ERROR_CONFIG for no PZD
 *         or more than 24 octets. To trip the drive for that, report F2750 in dpf_feedback::fault.
 */
dpf_result dpf_kfu_set_telegram(dpf_kfu_device *device, bool pkw, uint16_t pzd_objects);

/**
 * Runs one cycle on words, for firmware that uses no #dpf_axis and watches the bus itself.
 *
 * @param device     An initialised drive.
 * @param received   A new telegram, or NULL to go on with the last. Pass NULL until the first has come: made-up zeros
 *                   would let a steady 0x000F start the motor.
 * @param feedback   What the motor does. Without `fault_stop`, a fault coasts.
 * @param elapsed_us Time since the last call.
 * @param demand     Gets what the motor should do.
 * @return The status word. The actual value is in `reply[1]`.
 */
uint16_t dpf_kfu_step(dpf_kfu_device *device, const dpf_kfu_setpoints *received, const dpf_feedback *feedback,
                      uint32_t elapsed_us, dpf_demand *demand);

/**
 * For dpf_controller_init(), with P412 = 1. A start lets a stop finish first, so that every fall from 0x37 to 0x33
 * under 0x000F is a drop-out, and ends the request.
 *
 * Its `why` gives #DPF_REASON_NOT_READY without mains, #DPF_REASON_NO_ENABLE for STO or the start input, and
 * #DPF_REASON_LOCAL where status bit 9 is clear and the drive does not follow its control word.
 */
extern const dpf_controller_rules dpf_kfu_rules;

/**
 * For dpf_monitor_init(), with P412 = 1. The direct start and the restart after STO are legal. DC braking (P392 = 1)
 * obeys no stop: if it is in use, add P632 to the monitor's lag.
 */
extern const dpf_monitor_rules dpf_kfu_monitor_rules;

/**
 * For dpf_motion_init(): a speed drive, with 0x4000 as 100 %.
 * @warning P418 must be 0, and P434 must add nothing from P228. Otherwise the motor turns once Power is on, and Stop
 * ends in an error and a quick stop.
 */
extern const dpf_plc_profile dpf_kfu_plc;

DPF_END_DECLS
#endif
