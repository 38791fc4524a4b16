/**
 * @file
 * The values of a CiA 402 device's objects, in the profile's units. cia402_objects.h gives the bus access to them.
 *
 * Positions are in increments, velocities in increments per second and accelerations in increments per second squared.
 * In mode vl a velocity is in rpm once multiplied by 604Ch. Torque and current are in 0.1 %. A ramp that is 0 leaves
 * the choice to the firmware.
 */
#ifndef DRIVEPROFILE_CIA402_VALUES_H
#define DRIVEPROFILE_CIA402_VALUES_H

#include <driveprofile/cia402.h>

DPF_BEGIN_DECLS

#define DPF_CIA402_HISTORY_LENGTH 8U /**< Entries in the error history (1003h). */

/** A ramp of mode vl. */
typedef struct {
    uint32_t delta_speed; /**< Sub-index 1: this change of velocity (0: the firmware decides)... */
    uint16_t delta_time;  /**< Sub-index 2: ...takes so many seconds. 0 is a jump. */
} dpf_cia402_vl_ramp;

/** What the controller sets once, and 1010h stores. */
typedef struct {
    dpf_cia402_options options;         /**< 605Ah to 605Eh, and 6007h. */
    uint32_t vl_min;                    /**< 6046h:1. A smaller target, but for 0, is raised to it. */
    uint32_t vl_max;                    /**< 6046h:2. */
    dpf_cia402_vl_ramp vl_acceleration; /**< 6048h. */
    dpf_cia402_vl_ramp vl_deceleration; /**< 6049h. */
    dpf_cia402_vl_ramp vl_quick_stop;   /**< 604Ah. */
    int32_t vl_factor[2];               /**< 604Ch: numerator and denominator. Neither may be 0. */
    uint32_t following_error_window;    /**< 6065h. 0xFFFFFFFF turns it off. */
    uint32_t position_window;           /**< 6067h. */
    uint32_t rated_torque;              /**< 6076h. Only kept. */
    int32_t home_offset;                /**< 607Ch: the position that the home point gets. */
    int32_t position_limit[2];          /**< 607Dh: the least and greatest target in pp and csp. Both 0 is none. */
    uint32_t max_profile_velocity;      /**< 607Fh, for pp, pv, hm and csv. */
    uint32_t profile_velocity;          /**< 6081h. */
    uint32_t profile_acceleration;      /**< 6083h. */
    uint32_t profile_deceleration;      /**< 6084h. */
    uint32_t quick_stop_deceleration;   /**< 6085h. */
    uint32_t torque_slope;              /**< 6087h, per second. 0 is a jump. */
    uint32_t homing_speeds[2];          /**< 6099h: for the switch, and for the zero. */
    uint32_t homing_acceleration;       /**< 609Ah. */
    uint16_t following_error_time;      /**< 6066h, in ms. */
    uint16_t position_window_time;      /**< 6068h, in ms. */
    int16_t sensor_selection;           /**< 606Ah. Only kept. */
    uint16_t velocity_window;           /**< 606Dh, in increments per second. It also serves vl. */
    uint16_t velocity_window_time;      /**< 606Eh, in ms. */
    uint16_t max_torque;                /**< 6072h, for tq and cst. */
    int16_t torque_profile_type;        /**< 6088h. Only 0, a linear ramp. */
    uint16_t positioning_option;        /**< 60F2h. Bits 1-0: relative to the last target, the demand, the position. */
    int_least8_t homing_method;         /**< 6098h. See homing.h. */
} dpf_cia402_settings;

/** What the controller sends. */
typedef struct {
    int32_t position;    /**< 607Ah. */
    int32_t velocity;    /**< 60FFh. */
    uint32_t outputs[2]; /**< 60FEh: digital outputs and their mask, for the firmware to read. */
    uint16_t control;    /**< 6040h. */
    int16_t vl_velocity; /**< 6042h. */
    int16_t torque;      /**< 6071h. */
    int_least8_t mode;   /**< 6060h. */
} dpf_cia402_setpoints;

/** What the drive reports. */
typedef struct {
    int32_t position;        /**< 6064h. */
    int32_t position_demand; /**< 6062h. */
    int32_t following_error; /**< 60F4h. */
    int32_t velocity;        /**< 606Ch and 6069h. */
    int32_t velocity_demand; /**< 606Bh. */
    uint32_t inputs;         /**< 60FDh: bit 0 negative limit, 1 positive limit, 2 home switch; 16 up the firmware's. */
    uint16_t status;         /**< 6041h. */
    uint16_t error_code;     /**< 603Fh: the last fault. */
    int16_t vl_velocity;     /**< 6044h. */
    int16_t vl_velocity_demand; /**< 6043h. */
    int16_t torque;             /**< 6077h. */
    int16_t torque_demand;      /**< 6074h. */
    int16_t current;            /**< 6078h. */
    int_least8_t mode;          /**< 6061h. */
} dpf_cia402_actuals;

/** The faults so far. */
typedef struct {
    uint16_t codes[DPF_CIA402_HISTORY_LENGTH]; /**< 1003h:1 and up, the newest first. */
    uint_least8_t count;                       /**< 1003h:0. */
} dpf_cia402_history;

DPF_END_DECLS
#endif
