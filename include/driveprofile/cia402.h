/**
 * @file
 * CiA 402: the words and the state machine. The whole device, with modes and objects, is in cia402_device.h, and the
 * PLC's side in cia402_controller.h; what is here links without either.
 *
 * A drive starts with 0x0006, then 0x000F, with or without 0x0007 between. A steady 0x000F never starts it: not after
 * power-on, a fault, a quick stop, STO, local control or a bus loss that took it out of operation.
 *
 * | From | On | To | Transition |
 * |---|---|---|---|
 * | not ready to switch on | start-up has finished | switch on disabled | 1 |
 * | switch on disabled | shutdown | ready to switch on | 2 |
 * | ready to switch on | switch on; enable operation | switched on; operation enabled | 3; 3 and 4 |
 * | switched on | enable operation; shutdown | operation enabled; ready to switch on | 4; 6 |
 * | operation enabled | disable operation; shutdown | switched on; ready to switch on, after 605Ch; 605Bh | 5; 8 |
 * | ready to switch on, switched on | quick stop or disable voltage | switch on disabled | 7, 10 |
 * | operation enabled | disable voltage; quick stop | switch on disabled, coasting; quick stop active | 9; 11 |
 * | quick stop active | disable voltage, or standstill with 605Ah 0 to 4 | switch on disabled | 12 |
 * | quick stop active | enable operation, with 605Ah 5 to 8 only | operation enabled | 16 |
 * | any | a fault | fault reaction active, then fault | 13, 14 |
 * | fault | a rising bit 7, once the cause has gone | switch on disabled | 15 |
 *
 * While bit 7 is set every stop is obeyed, and no step toward operation is taken.
 */
#ifndef DRIVEPROFILE_CIA402_H
#define DRIVEPROFILE_CIA402_H

#include <driveprofile/controller.h>
#include <driveprofile/monitor.h>
#include <driveprofile/plc_profile.h>

DPF_BEGIN_DECLS

/** @name Control word (6040h)
 * @{ */
#define DPF_CIA402_CW_SWITCH_ON        0x0001U /**< Switch on. */
#define DPF_CIA402_CW_ENABLE_VOLTAGE   0x0002U /**< 0 switches the power stage off. */
#define DPF_CIA402_CW_NO_QUICK_STOP    0x0004U /**< 0 is a quick stop. */
#define DPF_CIA402_CW_ENABLE_OPERATION 0x0008U /**< Enable operation. */
#define DPF_CIA402_CW_ENABLE_RAMP      0x0010U /**< vl: 0 sets the ramp's output to zero. Wins over the next two. */
#define DPF_CIA402_CW_UNFREEZE_RAMP    0x0020U /**< vl: 0 freezes the ramp's output. Wins over the next. */
#define DPF_CIA402_CW_ENABLE_SETPOINT  0x0040U /**< vl: 0 sets the ramp's input to zero. */
#define DPF_CIA402_CW_NEW_SETPOINT     0x0010U /**< pp: a rising edge hands over a set-point. */
#define DPF_CIA402_CW_IMMEDIATELY      0x0020U /**< pp: it replaces the present move. */
#define DPF_CIA402_CW_RELATIVE         0x0040U /**< pp: it is a distance. */
#define DPF_CIA402_CW_START_HOMING     0x0010U /**< hm: a rising edge starts, and 0 interrupts. */
#define DPF_CIA402_CW_FAULT_RESET      0x0080U /**< A rising edge acknowledges a fault. */
#define DPF_CIA402_CW_HALT             0x0100U /**< Brake by 605Dh, and stay in operation. */
#define DPF_CIA402_CW_PASS_THROUGH     0x0200U /**< pp: do not stop at the present target on the way to this one. */
#define DPF_CIA402_CW_VENDOR_BITS      0xF800U /**< Passed on in dpf_demand::vendor_bits. */
/** @} */

/** @name Status word (6041h)
 * @{ */
#define DPF_CIA402_SW_READY_TO_SWITCH_ON 0x0001U /**< Part of the state. */
#define DPF_CIA402_SW_SWITCHED_ON        0x0002U /**< Part of the state. */
#define DPF_CIA402_SW_OPERATION_ENABLED  0x0004U /**< Part of the state. */
#define DPF_CIA402_SW_FAULT              0x0008U /**< Part of the state. */
#define DPF_CIA402_SW_VOLTAGE_ENABLED    0x0010U /**< The supply is there. */
#define DPF_CIA402_SW_NO_QUICK_STOP      0x0020U /**< Part of the state. */
#define DPF_CIA402_SW_SWITCH_ON_DISABLED 0x0040U /**< Part of the state. */
#define DPF_CIA402_SW_WARNING            0x0080U /**< A warning is present, or the bus is lost. */
#define DPF_CIA402_SW_REMOTE             0x0200U /**< The drive is not under local control. */
#define DPF_CIA402_SW_TARGET_REACHED     0x0400U /**< At the mode's target; under halt or in a quick stop, at rest. */
#define DPF_CIA402_SW_INTERNAL_LIMIT     0x0800U /**< A limit keeps the motor from its target. */
#define DPF_CIA402_SW_SETPOINT_TAKEN     0x1000U /**< pp: the set-point is taken, or there is no room for another. */
#define DPF_CIA402_SW_ZERO_SPEED         0x1000U /**< pv: the motor is at rest. */
#define DPF_CIA402_SW_HOMING_ATTAINED    0x1000U /**< hm: home is found. */
#define DPF_CIA402_SW_FOLLOWS_TARGET     0x1000U /**< csp, csv, cst: the drive follows the target. */
#define DPF_CIA402_SW_FOLLOWING_ERROR    0x2000U /**< pp, csp: the position lags too far. */
#define DPF_CIA402_SW_HOMING_ERROR       0x2000U /**< hm: the run has failed. */
#define DPF_CIA402_SW_VENDOR_BITS        0xC100U /**< Taken from dpf_feedback::vendor_bits. */
/** @} */

/** The states. */
typedef enum {
    DPF_CIA402_NOT_READY_TO_SWITCH_ON = 0, /**< Starting up. */
    DPF_CIA402_SWITCH_ON_DISABLED,         /**< Locked against a start until it sees shutdown. */
    DPF_CIA402_READY_TO_SWITCH_ON,         /**< Ready. */
    DPF_CIA402_SWITCHED_ON,                /**< On, with the power stage still off. */
    DPF_CIA402_OPERATION_ENABLED,          /**< In operation, or on the ramp of transition 5 or 8. */
    DPF_CIA402_QUICK_STOP_ACTIVE,          /**< In a quick stop. */
    DPF_CIA402_FAULT_REACTION_ACTIVE,      /**< Stopping for a fault. */
    DPF_CIA402_FAULT,                      /**< Tripped. */
    DPF_CIA402_INVALID                     /**< A status word that fits no state. */
} dpf_cia402_state;

/** The command in bits 0 to 3 of a control word. */
typedef enum {
    DPF_CIA402_COMMAND_DISABLE_VOLTAGE = 0, /**< xx0x. */
    DPF_CIA402_COMMAND_QUICK_STOP,          /**< x01x. */
    DPF_CIA402_COMMAND_SHUTDOWN,            /**< x110. */
    DPF_CIA402_COMMAND_SWITCH_ON,           /**< 0111, which in operation is "disable operation". */
    DPF_CIA402_COMMAND_ENABLE_OPERATION     /**< All four set. */
} dpf_cia402_command;

/** The modes of operation, as in 6060h. */
typedef enum {
    DPF_CIA402_MODE_NONE = 0, /**< No mode; as a request, no change. */
    DPF_CIA402_MODE_PP = 1,   /**< Profile position. */
    DPF_CIA402_MODE_VL = 2,   /**< Velocity, the frequency converter's mode. */
    DPF_CIA402_MODE_PV = 3,   /**< Profile velocity. */
    DPF_CIA402_MODE_TQ = 4,   /**< Profile torque. */
    DPF_CIA402_MODE_HM = 6,   /**< Homing. */
    DPF_CIA402_MODE_CSP = 8,  /**< Cyclic synchronous position. */
    DPF_CIA402_MODE_CSV = 9,  /**< Cyclic synchronous velocity. */
    DPF_CIA402_MODE_CST = 10  /**< Cyclic synchronous torque. */
} dpf_cia402_mode;

/** The bit of a mode from 1 up in 6502h. */
#define DPF_CIA402_MODE_BIT(mode) (UINT32_C(1) << ((uint32_t)(mode)-1U))

/** @name Words
 * Pure functions.
 * @{ */

/** Decodes a control word. Bit 7 is no part of the command. */
dpf_cia402_command dpf_cia402_command_of(uint16_t control);

/** Decodes a status word. It ignores the bits that select no state, 4 and 9 among them. */
dpf_cia402_state dpf_cia402_state_of(uint16_t status);

/**
 * The control word that follows @p control on the way to @p goal. It sets bits 0 to 3 and 7, and keeps the others. A
 * start is 0x06, 0x07, 0x0F; a ramp stop 0x07, then 0x06; a quick stop 0x02; a coast stop 0x00. A quick stop under way
 * is never cancelled: where the drive stays in it (605Ah 5 to 8), a start waits for bit 10 and goes on by 0x00. In a
 * fault, #DPF_GOAL_RESET inverts bit 7.
 *
 * @warning It has no memory, so under #DPF_GOAL_RUN it restarts a drive that has dropped out. #dpf_controller does not.
 */
uint16_t dpf_cia402_next_control(dpf_goal goal, uint16_t control, uint16_t status);

/** Why a drive with these words does not run. Empty if it does. Bits 4 to 6 depend on the mode, and are not judged. */
dpf_reasons dpf_cia402_why(uint16_t control, uint16_t status);

/** For dpf_controller_init(), if the mode is your own affair. In vl, ask for 0x0070 as `extra_bits`. */
extern const dpf_controller_rules dpf_cia402_rules;

/** The same, but a start leaves a quick stop that has come to rest by transition 16, so the torque is never off. */
extern const dpf_controller_rules dpf_cia402_resuming_rules;

/** For dpf_monitor_init(), and for STÖBER's DSP 402 too. Transition 16 is legal, since 605Ah is not known. */
extern const dpf_monitor_rules dpf_cia402_monitor_rules;

/** For dpf_motion_init(): a speed drive in vl, with 6042h and 6044h. By default 100 % is 1500. */
extern const dpf_plc_profile dpf_cia402_vl_plc;

/** For dpf_motion_init(): a servo drive in pv, pp and hm, with 60FFh and 606Ch. By default 100 % is 102400. */
extern const dpf_plc_profile dpf_cia402_pv_plc;

/** @} */

/** @name The bare state machine
 * For firmware that decides for itself how to stop.
 * @{ */

#define DPF_CIA402_IF_FAULT       0x01U /**< Condition: the cause of a fault is present. */
#define DPF_CIA402_IF_BRAKING     0x02U /**< Condition: the motor may not be switched off, so 5, 8, 12 and 14 wait. */
#define DPF_CIA402_IF_STAYING     0x04U /**< Condition: 605Ah is 5 to 8, so a quick stop holds and 16 is possible. */
#define DPF_CIA402_IF_NO_ENABLE   0x08U /**< Condition: operation is withheld, so 4 and 16 wait. */
#define DPF_CIA402_IF_STARTING_UP 0x10U /**< Condition: transition 1 waits. */
#define DPF_CIA402_IF_ACKNOWLEDGE 0x20U /**< Condition: the drive's own reset key stands in for the edge of bit 7. */

/** The state machine. Zeroed, it has just been powered. */
typedef struct {
    dpf_cia402_state state; /**< The state. Read only. */
    uint16_t reset_armed;   /**< Private. */
} dpf_cia402_machine;

/**
 * Takes one transition. Disable voltage waits for nothing.
 *
 * @param machine    The machine.
 * @param control    The control word.
 * @param conditions `DPF_CIA402_IF_` bits; 0 for a healthy drive that has no stop to finish.
 * @return The state bits of the status word.
 */
uint16_t dpf_cia402_machine_step(dpf_cia402_machine *machine, uint16_t control, uint16_t conditions);

/** @} */

/** @name The state machine with its option codes
 * For firmware that has modes of its own.
 * @{ */

/**
 * The option codes. As a way to stop, 0 is coast, 1 the normal ramp, 2 the quick-stop ramp, and 3 and 4 the current and
 * voltage limit (#DPF_ACTION_LIMIT_STOP). A code outside its range coasts; for halt it is 1, for bus loss a fault.
 */
typedef struct {
    int16_t quick_stop;        /**< 605Ah: 0 to 4; 5 to 8 are 1 to 4, staying in quick stop active. */
    int16_t shutdown;          /**< 605Bh: 0 or 1. Enable operation takes the ramp back, as for the next. */
    int16_t disable_operation; /**< 605Ch: 0 or 1. */
    int16_t halt;              /**< 605Dh: 1 to 4. */
    int16_t fault;             /**< 605Eh: 0 to 4. dpf_feedback::fault_stop overrides it. */
    int16_t bus_loss;          /**< 6007h: 0 nothing, 1 fault, 2 disable voltage, 3 quick stop. */
} dpf_cia402_options;

/** The profile's defaults: 2, 0, 1, 1, 2 and 1. */
extern const dpf_cia402_options dpf_cia402_options_default;

/** The state machine and the stop that it is making. Zeroed, it has just been powered. */
typedef struct {
    dpf_cia402_machine machine; /**< The state machine. Read only. */
    uint16_t fault;             /**< The latched fault code, or 0. Read only. */
    /** @privatesection */
    dpf_action action;
    bool staying;
} dpf_cia402_power;

/**
 * Runs one cycle, and writes the whole of @p demand with set-points of 0. The action is #DPF_ACTION_RUN in operation:
 * halt (bit 8) is left to the mode.
 *
 * A quick stop or fault reaction can only get harder, and a quick stop stays only if 605Ah has been 5 to 8 throughout.
 * dpf_feedback::stop and a bus loss under 6007h = 3 brake in quick stop active and always end in switch on disabled.
 * STO, a lost supply and local control coast, and hold the drive there. An interlock keeps it from operation: it acts
 * like STO on a running or halted motor, and lets any other stop finish. Bit 7 resets nothing in a bus loss or under
 * local control.
 *
 * @return The status word without bits 10 to 13.
 */
uint16_t dpf_cia402_power_step(dpf_cia402_power *power, const dpf_cia402_options *options, uint16_t control,
                               const dpf_feedback *feedback, dpf_demand *demand);

/** @} */

/** @name Names
 * In lower case with underscores. Never NULL.
 * @{ */
const char *dpf_cia402_state_name(dpf_cia402_state state);       /**< A state's name. */
const char *dpf_cia402_command_name(dpf_cia402_command command); /**< A command's name. */
const char *dpf_cia402_mode_name(dpf_cia402_mode mode);          /**< A mode's short name, such as "csp". */
const char *dpf_cia402_control_bit_name(uint16_t bit);           /**< The name of control bit 0 to 15. */
const char *dpf_cia402_status_bit_name(uint16_t bit);            /**< The name of status bit 0 to 15. */
const char *dpf_cia402_error_name(uint16_t code); /**< The name of an error code (603Fh), or its group's. */
/** @} */

DPF_END_DECLS
#endif
