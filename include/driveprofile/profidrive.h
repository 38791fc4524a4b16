/**
 * @file
 * PROFIdrive speed control: the words, the device and the controller's rules.
 *
 * A drive starts with 0x047E, then 0x047F. A steady 0x047F never starts it: not after power-on, a fault, a coast or
 * quick stop, STO, local control or a bus loss.
 *
 * | From | On | To |
 * |---|---|---|
 * | S1 inhibited | OFF1, without OFF2 or OFF3 | S2 |
 * | S2 ready | ON | S3 |
 * | S3 switched on | enable operation / OFF1 | S4 / S2 |
 * | S4 operation | disable operation | S3, coasting |
 * | S4 | OFF1 | S51 ramp stop: S2 at standstill, or S4 if ON returns first |
 * | S4, S51 | OFF3 | S52 quick stop: S1 at standstill; taking OFF3 back does not cancel it |
 * | S51, S52 | disable operation | S2 (S3 if ON is back), S1; at once, coasting |
 * | S2, S3 | OFF3 | S1 |
 * | S4 | an interlock, which also keeps the drive in S3 | S1, coasting |
 * | any but a fault | OFF2, STO, no supply, local control | S1, coasting |
 * | any | a fault | fault, after its reaction; S1 on a rising bit 7 once the cause has gone |
 *
 * OFF2 wins over OFF3, and OFF3 over OFF1. The drive takes one transition per step, and a stop acts in the step that
 * receives it.
 */
#ifndef DRIVEPROFILE_PROFIDRIVE_H
#define DRIVEPROFILE_PROFIDRIVE_H

#include <driveprofile/controller.h>
#include <driveprofile/monitor.h>
#include <driveprofile/plc_profile.h>
#include <driveprofile/telegram.h>

DPF_BEGIN_DECLS

/** @name Control word 1
 * @{ */
#define DPF_STW1_ON               0x0001U /**< 0 is OFF1: ramp stop. */
#define DPF_STW1_NO_COAST_STOP    0x0002U /**< 0 is OFF2. */
#define DPF_STW1_NO_QUICK_STOP    0x0004U /**< 0 is OFF3. */
#define DPF_STW1_ENABLE_OPERATION 0x0008U /**< 0 switches the power stage off. */
#define DPF_STW1_ENABLE_RAMP      0x0010U /**< 0 sets the ramp's output to zero. Wins over the next two. */
#define DPF_STW1_UNFREEZE_RAMP    0x0020U /**< 0 freezes the ramp's output. Wins over the next. */
#define DPF_STW1_ENABLE_SETPOINT  0x0040U /**< 0 sets the ramp's input to zero. */
#define DPF_STW1_ACKNOWLEDGE      0x0080U /**< A rising edge acknowledges a fault. */
#define DPF_STW1_JOG1             0x0100U /**< Jogs: in S4, from standstill, with bits 4 to 6 clear. */
#define DPF_STW1_JOG2             0x0200U /**< The same with the second jog speed. Both at once is no jog. */
#define DPF_STW1_CONTROL_BY_PLC   0x0400U /**< The word is valid. See #dpf_profidrive_bit10. */
#define DPF_STW1_VENDOR_BITS      0xF800U /**< Passed on in dpf_demand::vendor_bits. */
/** @} */

/** @name Status word 1
 * @{ */
#define DPF_ZSW1_READY_TO_SWITCH_ON 0x0001U /**< S2 or later. */
#define DPF_ZSW1_READY_TO_OPERATE   0x0002U /**< S3 or later. */
#define DPF_ZSW1_OPERATION_ENABLED  0x0004U /**< S4. */
#define DPF_ZSW1_FAULT              0x0008U /**< A fault is latched. */
#define DPF_ZSW1_NO_COAST_STOP      0x0010U /**< 0 while OFF2 is asked for, by the bus, STO or the drive. */
#define DPF_ZSW1_NO_QUICK_STOP      0x0020U /**< 0 while OFF3 is asked for or under way. */
#define DPF_ZSW1_INHIBITED          0x0040U /**< S1. */
#define DPF_ZSW1_WARNING            0x0080U /**< A warning is present, or the bus is lost. */
#define DPF_ZSW1_AT_SETPOINT        0x0100U /**< The motor follows a set-point and is within the tolerance of it. */
#define DPF_ZSW1_REMOTE             0x0200U /**< The drive is not under local control. */
#define DPF_ZSW1_ABOVE_LIMIT        0x0400U /**< The speed, in either direction, is at or above the supervision limit. */
#define DPF_ZSW1_VENDOR_BITS        0xF800U /**< Taken from dpf_feedback::vendor_bits. */
/** @} */

/** The states. */
typedef enum {
    DPF_PROFIDRIVE_INHIBITED = 0,  /**< S1: switching on inhibited. */
    DPF_PROFIDRIVE_NOT_READY,      /**< Between S1 and S2. Only ABB Drives and other makers' drives show it. */
    DPF_PROFIDRIVE_READY,          /**< S2: ready for switching on. */
    DPF_PROFIDRIVE_SWITCHED_ON,    /**< S3: switched on. */
    DPF_PROFIDRIVE_OPERATION,      /**< S4: operation. */
    DPF_PROFIDRIVE_RAMP_STOP,      /**< S51: ramp stop. */
    DPF_PROFIDRIVE_QUICK_STOP,     /**< S52: quick stop. */
    DPF_PROFIDRIVE_FAULT_REACTION, /**< Braking for a fault. */
    DPF_PROFIDRIVE_FAULT,          /**< Tripped. */
    DPF_PROFIDRIVE_INVALID         /**< A status word that fits no state. */
} dpf_profidrive_state;

/** The command in bits 0 to 3 and 10 of a control word. */
typedef enum {
    DPF_PROFIDRIVE_COMMAND_NO_CONTROL = 0, /**< Bit 10 is clear. */
    DPF_PROFIDRIVE_COMMAND_COAST_STOP,     /**< OFF2. */
    DPF_PROFIDRIVE_COMMAND_QUICK_STOP,     /**< OFF3. */
    DPF_PROFIDRIVE_COMMAND_RAMP_STOP,      /**< OFF1, which also makes an inhibited drive ready. */
    DPF_PROFIDRIVE_COMMAND_SWITCH_ON,      /**< ON with operation disabled. */
    DPF_PROFIDRIVE_COMMAND_OPERATE         /**< ON with operation enabled. */
} dpf_profidrive_command;

/** @name Words
 * Pure functions.
 * @{ */

/** Decodes a control word. */
dpf_profidrive_command dpf_profidrive_command_of(uint16_t control);

/**
 * Decodes a status word of any maker. Vendors differ during stops, and many show a ramp stop as S3 or S4: if you have
 * the control word, dpf_profidrive_state_under() knows more.
 */
dpf_profidrive_state dpf_profidrive_state_of(uint16_t status);

/** Decodes @p status as the answer to @p control: a drive that is still on under a stop command is stopping. */
dpf_profidrive_state dpf_profidrive_state_under(uint16_t control, uint16_t status);

/**
 * The control word that follows @p control on the way to @p goal; the vendor bits stay. A coast stop is 0x047C, a quick
 * stop 0x047A, a ramp stop 0x047E. In a fault, #DPF_GOAL_RESET inverts bit 7.
 *
 * @warning It has no memory, so under #DPF_GOAL_RUN it restarts a drive that has dropped out. #dpf_controller does not.
 */
uint16_t dpf_profidrive_next_control(dpf_goal goal, uint16_t control, uint16_t status);

/** Why a drive with these words does not run. Empty if it runs or jogs under the control of the bus. */
dpf_reasons dpf_profidrive_why(uint16_t control, uint16_t status);

/** For dpf_controller_init(). */
extern const dpf_controller_rules dpf_profidrive_rules;

/** For dpf_monitor_init(). A word without bit 10 may be obeyed or ignored. */
extern const dpf_monitor_rules dpf_profidrive_monitor_rules;

/** For dpf_motion_init(): a speed drive, with NSOLL_A and NIST_A. */
extern const dpf_plc_profile dpf_profidrive_plc;

/** @} */

/** @name Sign of life
 * Bits 12 to 15 of STW2 and ZSW2 count from 1 to 15 and round again, once per telegram. For both sides.
 * @{ */

#define DPF_SIGN_OF_LIFE_STRICT 0xFFFEU /**< A tolerance: no wrong value at all. */
#define DPF_SIGN_OF_LIFE_OFF    0xFFFFU /**< A tolerance: no supervision. */
#define DPF_FAULT_SIGN_OF_LIFE  0x8100U /**< The device's fault code for a lost sign of life: "communication". */

/** Watches the other side's sign of life. Zeroed, it waits for the first value that is not 0. All fields are private.
 */
typedef struct {
    /** @privatesection */
    uint32_t errors;
    uint16_t last;
    uint16_t due;
} dpf_sign_of_life;

/** @p word with its sign of life advanced. */
uint16_t dpf_sign_of_life_next(uint16_t word);

/**
 * Judges the STW2 or ZSW2 of a new telegram. A wrong value adds 10 to a counter and a right one takes 1 off; above 10
 * times @p tolerance (P925; 0 is the default, 1) the sign of life is lost. One lost or damaged telegram counts once.
 *
 * @return False while it is lost.
 */
bool dpf_sign_of_life_check(dpf_sign_of_life *monitor, uint16_t word, uint16_t tolerance);

/** @} */

/** What a device does with a telegram whose bit 10 is clear. Fail-safe values always count; so do the free words. */
typedef enum {
    /**
     * ABB: it keeps the last control word and set-point, unless both arrive as zero, which is a coast stop.
     * @warning Any other stop without bit 10 is not obeyed.
     */
    DPF_BIT10_HOLD_UNLESS_ZERO = 0,
    /** Siemens, Danfoss: it ignores the telegram. @warning A PLC that sends all zeros leaves the motor running. */
    DPF_BIT10_IGNORE_TELEGRAM,
    DPF_BIT10_UNUSED /**< ABB ACS400: the bit means nothing, and every telegram counts. */
} dpf_profidrive_bit10;

/** What status bits 2 to 0 show during a ramp stop and a quick stop. In a quick stop, bit 5 is always 0. */
typedef enum {
    DPF_STOP_STATUS_SWITCHED_ON = 0, /**< 011 in both. */
    DPF_STOP_STATUS_OPERATION,       /**< 111 in both, as Lenze and NORD. */
    DPF_STOP_STATUS_ABB              /**< 101 in a ramp stop and 111 in a quick stop. */
} dpf_profidrive_stop_status;

/** The configuration of a device. A field that is 0 has its default. */
typedef struct {
    dpf_telegram telegram;                  /**< The telegram type. Read only by dpf_profidrive_init(). */
    dpf_profidrive_bit10 bit10;             /**< The meaning of a clear bit 10. */
    dpf_profidrive_stop_status stop_status; /**< The status during stops. */
    /** How a clear bit 4 stops the motor, over any softer stop. It runs again with the bit. Default: at the limit. */
    dpf_stop ramp_disabled_stop;
    int32_t speed_tolerance;         /**< For #DPF_ZSW1_AT_SETPOINT. Default 2 %. */
    int32_t speed_limit;             /**< For #DPF_ZSW1_ABOVE_LIMIT. Default 100 %. */
    int32_t jog_speed[2];            /**< Defaults +10 % and -10 %. */
    uint32_t jog_pause_us;           /**< Rest after a jog has come to a standstill, before the next. Default none. */
    uint16_t reverse_bit;            /**< The vendor bit that inverts the set-point, as a mask. Default none. */
    uint16_t sign_of_life_tolerance; /**< See dpf_sign_of_life_check(). */
    bool no_jog;                     /**< Bits 8 and 9 do nothing. */
} dpf_profidrive_config;

/** As ABB's adapters: bit 10 holds unless all is zero, OFF1 shows in status bit 1, the speed tolerance is 10 %. */
extern const dpf_profidrive_config dpf_profidrive_config_abb;

/** As Siemens drives: a telegram without bit 10 is ignored, and bit 11 reverses. */
extern const dpf_profidrive_config dpf_profidrive_config_siemens;

/** The OFF1, OFF2 and OFF3 machine that PROFIdrive and ABB Drives share. */
typedef struct {
    dpf_profidrive_state state; /**< The state. Read only. */
    /** @privatesection */
    dpf_stop stop;
    uint16_t fault;
    bool stop_inhibits;
    bool acknowledge_armed;
} dpf_profidrive_machine;

/** The content of a telegram from the controller. */
typedef struct {
    uint16_t control;  /**< STW1. */
    uint16_t control2; /**< STW2, or 0. */
    int32_t speed;     /**< NSOLL_B, or NSOLL_A times 65536. */
} dpf_profidrive_setpoints;

/** A PROFIdrive device. Read only, but for the free words and the layout of `pzd`. */
typedef struct {
    dpf_device base;                     /**< For dpf_axis_init(). */
    const dpf_profidrive_config *config; /**< The configuration. */
    dpf_profidrive_machine machine;      /**< The state machine. */
    /** @privatesection */
    bool jog_ending;
    bool sign_of_life_lost;
    dpf_timer jog_pause;
    dpf_sign_of_life sign_of_life;
    uint16_t jog;
    /** @publicsection */
    dpf_pzd pzd;      /**< The process data, when an axis runs the device. */
    int32_t speed;    /**< The set-point in force. */
    uint16_t control; /**< The control word in force. */
    uint16_t status;  /**< ZSW1. */
    uint16_t status2; /**< ZSW2. */
} dpf_profidrive_device;

/** @name Device
 * @{ */

/**
 * Sets up a device in S1. @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for an unknown enum value, a negative tolerance or limit,
 * or a reverse bit outside the vendor bits.
 */
dpf_result dpf_profidrive_init(dpf_profidrive_device *device, const dpf_profidrive_config *config);

/**
 * Changes the telegram type, as a controller does when it connects.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_STATE while the motor is powered.
 */
dpf_result dpf_profidrive_set_telegram(dpf_profidrive_device *device, dpf_telegram telegram);

/**
 * Runs one cycle on words, for firmware that uses no #dpf_axis and watches the bus itself.
 *
 * @param device     An initialised device.
 * @param received   A new telegram, or NULL to go on with the last.
 * @param feedback   What the motor does.
 * @param elapsed_us Time since the last call.
 * @param demand     Gets what the motor should do.
 * @return ZSW1.
 */
uint16_t dpf_profidrive_step(dpf_profidrive_device *device, const dpf_profidrive_setpoints *received,
                             const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand);

/** @} */

/** @name Names
 * In lower case with underscores. Never NULL.
 * @{ */
const char *dpf_profidrive_state_name(dpf_profidrive_state state);       /**< A state's name. */
const char *dpf_profidrive_command_name(dpf_profidrive_command command); /**< A command's name. */
const char *dpf_profidrive_control_bit_name(uint16_t bit);               /**< The name of STW1 bit 0 to 15. */
const char *dpf_profidrive_status_bit_name(uint16_t bit);                /**< The name of ZSW1 bit 0 to 15. */
/** @} */

DPF_END_DECLS
#endif
