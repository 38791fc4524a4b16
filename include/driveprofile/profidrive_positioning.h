/**
 * @file
 * PROFIdrive positioning: the words and the device. The states, the stops and the faults are those of profidrive.h.
 * The device hands the firmware a target in #DPF_MODE_POSITION, and the firmware makes the trajectory.
 *
 *     0x0406 ready    0x040F operation    0x043F tasks allowed    0x047F go    0x0C0F home
 *
 * | Motion | Starts on a rising | Unless | Ends with |
 * |---|---|---|---|
 * | Task | bit 6, with bits 4 and 5 set | homing or jogging | the target; a new task, at once; a clear bit 4 |
 * | Homing | bit 11 | a task or jog is under way | home; an error; a clear bit 11 |
 * | Jog | bit 8 or 9 alone | the axis is busy or moving | a change of either bit; a bus loss |
 *
 * A clear bit 5 stops a task, and its rising edge lets it go on. Homing and jog do not depend on bits 4 and 5. Between
 * motions the axis brakes on the ramp, then holds its position. Leaving S4 ends every motion for good.
 *
 * An edge counts only between two accepted telegrams in S4: never across enabling, a bus loss or fail-safe values. One
 * that cannot be obeyed is not kept for later. A task is refused, and not acknowledged, if its speed is 0, its block
 * does not exist, its target is more than 0x7F000000 increments away, or dpf_positioning_config::needs_home says so.
 * A task that was under way then goes on.
 *
 * Positions on the bus are encoder increments, shifted by homing. A relative task counts from the last target while
 * that is sought or held, else from the actual position.
 *
 * @warning There are no software limits, and only homing looks at the limit switches: stop with dpf_feedback::stop.
 */
#ifndef DRIVEPROFILE_PROFIDRIVE_POSITIONING_H
#define DRIVEPROFILE_PROFIDRIVE_POSITIONING_H

#include <driveprofile/homing.h>
#include <driveprofile/profidrive.h>

DPF_BEGIN_DECLS

/** @name Control word 1, where it differs from speed control
 * @{ */
#define DPF_STW1_KEEP_TASK               0x0010U /**< 0 rejects the task. */
#define DPF_STW1_NO_INTERMEDIATE_STOP    0x0020U /**< 0 stops the axis and keeps the task. */
#define DPF_STW1_ACTIVATE_TASK           0x0040U /**< A rising edge starts a task. */
#define DPF_STW1_START_HOMING            0x0800U /**< A rising edge starts homing, and 0 stops it. */
#define DPF_STW1_POSITIONING_VENDOR_BITS 0xF000U /**< Passed on in dpf_demand::vendor_bits. */
/** @} */

/** @name Status word 1, where it differs from speed control
 * #DPF_ZSW1_WARNING also shows a failed homing run, until control bit 11 falls.
 * @{ */
#define DPF_ZSW1_NO_FOLLOWING_ERROR      0x0100U /**< The following error is within its window. */
#define DPF_ZSW1_TARGET_REACHED          0x0400U /**< At rest at the last task's target. Taking a task clears it. */
#define DPF_ZSW1_HOMED                   0x0800U /**< Home is valid. Each homing run clears it, for 10 ms at least. */
#define DPF_ZSW1_TASK_ACKNOWLEDGED       0x1000U /**< A task was taken. It falls after control bit 6, or with S4. */
#define DPF_ZSW1_STANDSTILL              0x2000U /**< The axis is at rest. */
#define DPF_ZSW1_POSITIONING_VENDOR_BITS 0xC000U /**< Taken from dpf_feedback::vendor_bits. */
/** @} */

/** @name SATZANW, AKTSATZ and MDI_MOD
 * @{ */
#define DPF_SATZANW_BLOCK    0x007FU /**< The number of a traversing block, from 0. */
#define DPF_SATZANW_DIRECT   0x8000U /**< The task is in the telegram, not in a block. */
#define DPF_MDI_MOD_ABSOLUTE 0x0001U /**< 0 is relative. The other bits, which are for modulo axes, are ignored. */
/** @} */

/** A traversing task, as in a telegram or a block. */
typedef struct {
    int32_t position;      /**< XSOLL_A: the target, or the distance. */
    uint32_t velocity;     /**< VELOCITY_A: see dpf_positioning_config::nominal_velocity. Limited to 100 %. */
    uint16_t acceleration; /**< MDI_ACC: 0x4000 is the configured ramp, 0x2000 half as steep. 0 or more is 0x4000. */
    uint16_t deceleration; /**< MDI_DEC, likewise. */
    uint16_t mode;         /**< MDI_MOD. */
} dpf_traversing_task;

/** The content of a telegram from the controller. */
typedef struct {
    uint16_t control;         /**< STW1. */
    uint16_t control2;        /**< STW2, or 0. */
    uint16_t block;           /**< SATZANW. A telegram without it has #DPF_SATZANW_DIRECT. */
    dpf_traversing_task task; /**< The direct task. */
} dpf_positioning_setpoints;

/** The configuration of a device. A field that is 0 has its default. Speeds are as in drive.h, and not negative. */
typedef struct {
    dpf_telegram telegram;                  /**< See dpf_positioning_layout(). Read only by dpf_positioning_init(). */
    dpf_profidrive_bit10 bit10;             /**< The meaning of a clear bit 10. The set-point is the position. */
    dpf_profidrive_stop_status stop_status; /**< The status during stops. */
    int32_t nominal_velocity;               /**< VELOCITY_A and NIST_B at 100 % speed. Default 0x40000000. */
    uint32_t up_us;                         /**< The steepest ramp of a task. Default: the firmware's, always. */
    uint32_t down_us;                       /**< The same for braking. */
    uint32_t position_window;               /**< For #DPF_ZSW1_TARGET_REACHED. Default 10 increments. */
    uint32_t following_window;              /**< For #DPF_ZSW1_NO_FOLLOWING_ERROR. Default: no limit. */
    int32_t jog_speed;                      /**< Bit 8 jogs forward, bit 9 backward. Default 10 %. */
    int32_t homing_speed[2];                /**< For the switch, and for the zero. Defaults 10 % and 1 %. */
    int32_t home_position;                  /**< What XIST_A shows at home. */
    const dpf_traversing_task *blocks;      /**< The traversing blocks. Default none. */
    uint16_t block_count;                   /**< How many: up to 128. */
    int16_t homing_method;                  /**< See homing.h. Default 35: home is where the axis is. */
    uint16_t sign_of_life_tolerance;        /**< See dpf_sign_of_life_check(). */
    bool relative;                          /**< In a telegram without MDI_MOD, tasks are relative. */
    bool needs_home;                        /**< Refuse absolute tasks until the axis is homed. */
} dpf_positioning_config;

/** A positioning device. Read only, but for the free words and the layout of `pzd`. */
typedef struct {
    dpf_device base;                      /**< For dpf_axis_init(). */
    const dpf_positioning_config *config; /**< The configuration. */
    dpf_profidrive_machine machine;       /**< The state machine. */
    dpf_pzd pzd;                          /**< The process data, when an axis runs the device. */
    int32_t position;                     /**< XIST_A. */
    uint16_t control;                     /**< The control word in force. */
    uint16_t status;                      /**< ZSW1. */
    uint16_t status2;                     /**< ZSW2. */
    uint16_t block; /**< AKTSATZ: the block, or #DPF_SATZANW_DIRECT, of a task under way; else 0. */
    bool homed;     /**< Home is valid. Clear it if the encoder loses its count. */
    /** @privatesection */
    bool acknowledged;
    bool sign_of_life_lost;
    uint_least8_t activity;
    uint16_t armed;
    uint16_t jog;
    int32_t offset;
    int32_t target;
    int32_t speed;
    uint32_t up_us;
    uint32_t down_us;
    dpf_timer homing_time;
    dpf_homing homing;
    dpf_sign_of_life sign_of_life;
} dpf_positioning_device;

/**
 * Lays out @p pzd for positioning, on either side: as #DPF_TELEGRAM_9, the default, or as a PPO of 6 words or more in
 * ABB's order, which is STW1, XSOLL_A, VELOCITY_A and ZSW1, XIST_A, NIST_B.
 * @return #DPF_OK, or #DPF_ERROR_ARGUMENT, also for any other telegram.
 */
dpf_result dpf_positioning_layout(dpf_pzd *pzd, dpf_telegram telegram);

/**
 * Sets up a device in S1, not homed. @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for an unfit telegram, an unknown enum value or homing
 * method, a negative speed, or blocks that are missing or too many.
 */
dpf_result dpf_positioning_init(dpf_positioning_device *device, const dpf_positioning_config *config);

/**
 * Changes the telegram type, as a controller does when it connects.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_STATE while the motor is powered.
 */
dpf_result dpf_positioning_set_telegram(dpf_positioning_device *device, dpf_telegram telegram);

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
uint16_t dpf_positioning_step(dpf_positioning_device *device, const dpf_positioning_setpoints *received,
                              const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand);

DPF_END_DECLS
#endif
