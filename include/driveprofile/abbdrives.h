/**
 * @file
 * The ABB Drives profile: the words, the device and the controller's rules.
 *
 * It is PROFIdrive's machine (see profidrive.h), and control bits 0 to 7 and 10 and status bits 0 to 10 are the same.
 * What differs:
 * - Without bit 10, only OFF1, OFF2 and OFF3 get through. They can stop the drive; nothing can start it.
 * - NOT READY TO SWITCH ON lies between SWITCH-ON INHIBITED and READY TO SWITCH ON, and is left only with bit 10.
 * - OFF1 and OFF3 brake to a standstill whatever bits 0 and 3 do meanwhile. If ON is back by then, OFF1 ends in a
 * start.
 * - Bit 11 selects control location EXT2, which follows REF2 if the telegram has one. There is no jog.
 *
 * @warning With ON and operation enabled, the drive starts when its run enable returns (dpf_feedback::interlocked).
 * That is ABB's diagram. #dpf_controller withdraws ON as soon as it sees the drive drop out.
 */
#ifndef DRIVEPROFILE_ABBDRIVES_H
#define DRIVEPROFILE_ABBDRIVES_H

#include <driveprofile/profidrive.h>

DPF_BEGIN_DECLS

/** @name Bits that differ from PROFIdrive
 * @{ */
#define DPF_ABB_CONTROL_EXT2        0x0800U /**< Selects EXT2. */
#define DPF_ABB_CONTROL_VENDOR_BITS 0xF000U /**< Passed on in dpf_demand::vendor_bits. */
#define DPF_ABB_STATUS_EXT2         0x0800U /**< EXT2 is selected. */
#define DPF_ABB_STATUS_RUN_ENABLE   0x1000U /**< The external run enable is present. */
#define DPF_ABB_STATUS_VENDOR_BITS  0x6000U /**< Taken from dpf_feedback::vendor_bits. */
#define DPF_ABB_STATUS_FBA_ERROR    0x8000U /**< The bus is lost. */
/** @} */

/** The states of ABB's diagram. */
typedef enum {
    DPF_ABB_SWITCH_ON_INHIBITED = 0, /**< Needs OFF1. */
    DPF_ABB_NOT_READY,               /**< Needs OFF1 with bit 10. */
    DPF_ABB_READY_TO_SWITCH_ON,      /**< Needs ON. */
    DPF_ABB_READY_TO_OPERATE,        /**< Needs bit 3 and the run enable. */
    DPF_ABB_OPERATION_INHIBITED,     /**< The same, after operation. The status word does not tell the two apart. */
    DPF_ABB_OPERATION_ENABLED,       /**< Powered, with the ramp's output at zero. */
    DPF_ABB_RAMP_OUTPUT_ENABLED,     /**< With bit 4: the ramp is frozen. */
    DPF_ABB_ACCELERATOR_ENABLED,     /**< With bit 5 too: the ramp's input is zero. */
    DPF_ABB_OPERATING,               /**< With bit 6 too: following the reference. */
    DPF_ABB_OFF1_ACTIVE,             /**< In a ramp stop. */
    DPF_ABB_OFF2_ACTIVE,             /**< Going to SWITCH-ON INHIBITED. Our device passes through within one step. */
    DPF_ABB_OFF3_ACTIVE,             /**< In a quick stop. */
    DPF_ABB_FAULT,                   /**< Tripped, or braking for a fault. */
    DPF_ABB_INVALID                  /**< A status word that fits no state. */
} dpf_abb_state;

/** @name Words
 * Pure functions. dpf_profidrive_next_control() serves this profile too.
 * @{ */

/** Decodes a control word. Without bit 10 it is a stop or #DPF_PROFIDRIVE_COMMAND_NO_CONTROL. */
dpf_profidrive_command dpf_abb_command_of(uint16_t control);

/** Decodes a status word. A powered drive is #DPF_ABB_OPERATING if it is at its set-point, else only enabled. */
dpf_abb_state dpf_abb_state_of(uint16_t status);

/** Decodes @p status as the answer to @p control, which also tells the ramp generator's states apart. */
dpf_abb_state dpf_abb_state_under(uint16_t control, uint16_t status);

/** Why a drive with these words does not run. Empty if it does. */
dpf_reasons dpf_abb_why(uint16_t control, uint16_t status);

/** For dpf_controller_init(). The reference is REF1. */
extern const dpf_controller_rules dpf_abb_rules;

/** For dpf_monitor_init(). OFF2 and OFF3 must be obeyed without bit 10 too. */
extern const dpf_monitor_rules dpf_abb_monitor_rules;

/** For dpf_motion_init(): a speed drive, with REF1 and ACT1. */
extern const dpf_plc_profile dpf_abb_plc;

/** @} */

/** The configuration of a device. A field that is 0 has its default. */
typedef struct {
    /**
     * A PPO type; the default is PPO 3. With six words or more, PZD3 is REF2 and ACT2. Read only by dpf_abb_init().
     */
    dpf_telegram telegram;
    int32_t speed_tolerance;  /**< For #DPF_ZSW1_AT_SETPOINT. Default 10 %. */
    int32_t torque_tolerance; /**< The same under torque control. Default 10 %. */
    int32_t speed_limit;      /**< For #DPF_ZSW1_ABOVE_LIMIT. Default 100 %. */
    bool ref2_is_speed;       /**< REF2 and ACT2 are a speed. By default they are a torque, as in ABB's examples. */
    bool no_ext2;             /**< The bus does not select the control location: bit 11 does nothing. */
} dpf_abb_config;

/** The content of a telegram from the controller. */
typedef struct {
    uint16_t control; /**< The control word. */
    int16_t ref1;     /**< REF1: 20000 is 100 %. */
    int16_t ref2;     /**< REF2: 10000 is 100 %. */
    bool no_ref2;     /**< The telegram has no REF2, so EXT2 follows REF1 too. */
} dpf_abb_setpoints;

/** An ABB Drives device. Read only, but for the free words and the layout of `pzd`. */
typedef struct {
    dpf_device base;                /**< For dpf_axis_init(). */
    const dpf_abb_config *config;   /**< The configuration. */
    dpf_profidrive_machine machine; /**< The state machine, in PROFIdrive's terms. */
    dpf_pzd pzd;                    /**< The process data, when an axis runs the device. */
    dpf_abb_state state;            /**< The state in ABB's diagram. */
    dpf_abb_setpoints setpoints;    /**< The control word and the references in force. */
    uint16_t status;                /**< The status word. */
} dpf_abb_device;

/** @name Device
 * @{ */

/**
 * Sets up a device in SWITCH-ON INHIBITED. @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for a negative tolerance or limit, or a telegram that is
 * no PPO: the standard telegrams imply PROFIdrive.
 */
dpf_result dpf_abb_init(dpf_abb_device *device, const dpf_abb_config *config);

/**
 * Changes the PPO type, as a controller does when it connects.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT if it is no PPO, or #DPF_ERROR_STATE while the motor is powered.
 */
dpf_result dpf_abb_set_telegram(dpf_abb_device *device, dpf_telegram telegram);

/** Runs one cycle on words, as dpf_profidrive_step() does. @return The status word. */
uint16_t dpf_abb_step(dpf_abb_device *device, const dpf_abb_setpoints *received, const dpf_feedback *feedback,
                      uint32_t elapsed_us, dpf_demand *demand);

/** @} */

/** @name Names
 * In lower case with underscores. Never NULL.
 * @{ */
const char *dpf_abb_state_name(dpf_abb_state state); /**< A state's name. */
const char *dpf_abb_control_bit_name(uint16_t bit);  /**< The name of control bit 0 to 15. */
const char *dpf_abb_status_bit_name(uint16_t bit);   /**< The name of status bit 0 to 15. */
/** @} */

DPF_END_DECLS
#endif
