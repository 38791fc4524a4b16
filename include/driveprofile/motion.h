/**
 * @file
 * One set of motion commands for every profile, shaped like PLCopen's function blocks.
 *
 *     dpf_motion_init(&axis, &dpf_profidrive_plc, NULL, NULL);
 *     // every scan:
 *     axis.inputs = (dpf_plc_inputs){.status = zsw1, .speed = nist};
 *     power.enable = on;
 *     dpf_motion_power(&axis, &power);
 *     move.execute = start_button;
 *     move.velocity = DPF_SPEED_PERCENT(50);
 *     dpf_motion_move_velocity(&axis, &move);
 *     dpf_motion_step(&axis, elapsed_us);
 *     // send axis.outputs.control and axis.outputs.reference
 *
 * A block is a struct that starts zeroed, belongs to one axis, and is called once in every scan. Call the step after
 * the blocks, so that a stop goes out in the same scan. Nothing keeps a pointer to a block.
 *
 * A command starts, and reads its inputs, when `execute` rises; true in the first call counts as rising. A falling
 * `execute` stops nothing. `done`, `command_aborted` or `error` stays while `execute` is true, and for one call at
 * least. A new command aborts the present one; none is buffered. A refused command changes nothing: the axis goes on.
 *
 * | Block | Taken in | Leads to |
 * |---|---|---|
 * | MoveVelocity | standstill, discrete or continuous motion | continuous motion |
 * | MoveAbsolute, MoveRelative, Halt | the same | discrete motion, then standstill |
 * | Home | standstill | homing, then standstill |
 * | Stop | all but disabled and error stop | stopping; standstill once at rest with `execute` false |
 * | Reset | any | from error stop to disabled |
 *
 * A fault, a drop-out or a failed start leads to error stop. So does a move, homing run or stop that fails, and the
 * drive then gets a quick stop. It runs again only after Reset **and then** a new edge at Power. No command is resumed.
 *
 * @warning An `execute` that is wired to Power's `status` rises again with it, and so restarts the motor.
 * @warning A speed drive stands still by a reference of 0, with the set-point disabled where the profile has a bit for
 *          that. Set any minimum speed and any other reference in the drive to 0. A motor that turns faster than
 *          `rest_speed` plus `velocity_window` for 0.2 s with no command leads to error stop.
 * @warning If a busy block is triggered again and refused, its earlier command goes on, and no block reports its end.
 * @warning While the bus is lost, an axis whose Power is off reads disabled, though nothing has confirmed the stop.
 *
 * Velocities are parts of #DPF_NOMINAL_SPEED. Positions are in the drive's unit, and the ramps are the drive's.
 */
#ifndef DRIVEPROFILE_MOTION_H
#define DRIVEPROFILE_MOTION_H

#include <driveprofile/plc_profile.h>

DPF_BEGIN_DECLS

/** The states of an axis. */
typedef enum {
    DPF_MOTION_DISABLED = 0,     /**< Off, or on the way off or on. The motor may still be slowing down. */
    DPF_MOTION_ERROR_STOP,       /**< Stopped or stopping for an error, until Reset. */
    DPF_MOTION_STOPPING,         /**< Under Stop. */
    DPF_MOTION_HOMING,           /**< Under Home. */
    DPF_MOTION_STANDSTILL,       /**< In operation, with no command. */
    DPF_MOTION_DISCRETE_MOTION,  /**< Under MoveAbsolute, MoveRelative or Halt. */
    DPF_MOTION_CONTINUOUS_MOTION /**< Under MoveVelocity. */
} dpf_motion_state;

/** A block's ErrorID. */
typedef enum {
    DPF_MOTION_NO_ERROR = 0,         /**< None. */
    DPF_MOTION_ERROR_NOT_SUPPORTED,  /**< The profile cannot do this, or the axis has no parameter channel. */
    DPF_MOTION_ERROR_ARGUMENT,       /**< The velocity or the parameter job is out of range. */
    DPF_MOTION_ERROR_STATE,          /**< The axis is in a state that does not take this command. */
    DPF_MOTION_ERROR_DRIVE,          /**< The axis went to error stop, or Reset failed. `reason` says why. */
    DPF_MOTION_ERROR_NEEDS_EDGE,     /**< Power: the error is reset, and `enable` has to fall and rise. */
    DPF_MOTION_ERROR_CHANNEL_BUSY,   /**< The parameter channel is busy with something other than a block. */
    DPF_MOTION_ERROR_JOB_REFUSED,    /**< The drive refused the parameter job. `drive_error` has its number. */
    DPF_MOTION_ERROR_JOB_TIMEOUT,    /**< No answer in time. A write may or may not have been made. */
    DPF_MOTION_ERROR_JOB_BAD_ANSWER, /**< The answer was malformed. */
    DPF_MOTION_ERROR_JOB_TRANSPORT   /**< The bus refused the job. `drive_error` has its number. */
} dpf_motion_error;

/** One drive, as the PLC sees it. It points into itself, so do not copy or move it. */
typedef struct {
    dpf_plc_inputs inputs;   /**< Copy these from the process image before the step. */
    dpf_plc_outputs outputs; /**< Copy these to it after the step. */
    /** @privatesection */
    dpf_motion_state state;
    dpf_reason reason;
    dpf_reason ended_reason;
    dpf_goal stop_goal;
    uint32_t issued;
    uint32_t ticket;
    uint32_t ended;
    int32_t nominal;
    int32_t reference;
    uint32_t rest;
    uint32_t window;
    dpf_timer timer;
    uint16_t holds;
    bool halting;
    bool wanted;
    dpf_plc_channel *channel;
    dpf_plc_link link;
} dpf_motion_axis;

/** The outputs of a block that has `execute`. */
typedef struct {
    bool done;                 /**< The command has succeeded. */
    bool busy;                 /**< It has not ended. */
    bool active;               /**< It controls the axis, or has the parameter channel. */
    bool command_aborted;      /**< Another command, or Power, ended it. */
    bool error;                /**< It was refused, or has failed. */
    dpf_motion_error error_id; /**< Why. */
    dpf_reason reason;         /**< The cause of #DPF_MOTION_ERROR_DRIVE. */
    /** @privatesection */
    uint32_t ticket;
    bool executed;
} dpf_motion_outputs;

/** MC_Power. Use one per axis. */
typedef struct {
    bool enable;               /**< In: rising switches on. False aborts any command, and is a ramp stop. */
    bool status;               /**< The axis takes commands; or `enable` has fallen and the drive still brakes. */
    bool valid;                /**< `enable` is true, and there is no error. */
    bool error;                /**< `enable` is true, and the axis will not switch on. */
    dpf_motion_error error_id; /**< Why. */
    dpf_reason reason;         /**< The cause of #DPF_MOTION_ERROR_DRIVE. */
    /** @privatesection */
    bool enabled;
} dpf_motion_power_block;

/** MC_Reset, MC_Stop, MC_Halt or MC_Home. */
typedef struct {
    bool execute;           /**< In: rising starts the command. */
    dpf_motion_outputs out; /**< How it stands. */
} dpf_motion_block;

/** MC_MoveVelocity. It is never done: it stays busy until it is aborted or fails. */
typedef struct {
    bool execute;           /**< In: rising starts the command. */
    int32_t velocity;       /**< In: the speed, with its sign. */
    bool in_velocity;       /**< The block is busy, and the actual speed is within the window. */
    dpf_motion_outputs out; /**< How it stands. */
} dpf_motion_velocity_block;

/** MC_MoveAbsolute or MC_MoveRelative. */
typedef struct {
    bool execute;           /**< In: rising starts the command. */
    int32_t position;       /**< In: the target, or the distance. */
    int32_t velocity;       /**< In: the greatest speed. It must be at least one step of the drive's unit. */
    dpf_motion_outputs out; /**< How it stands. */
} dpf_motion_move_block;

/** MC_ReadStatus, with the actual values. While `enable` is false, every output is 0. */
typedef struct {
    bool enable;            /**< In: read. */
    bool valid;             /**< The outputs are set. */
    bool disabled;          /**< #DPF_MOTION_DISABLED. */
    bool error_stop;        /**< #DPF_MOTION_ERROR_STOP. */
    bool stopping;          /**< #DPF_MOTION_STOPPING. */
    bool homing;            /**< #DPF_MOTION_HOMING. */
    bool standstill;        /**< #DPF_MOTION_STANDSTILL. */
    bool discrete_motion;   /**< #DPF_MOTION_DISCRETE_MOTION. */
    bool continuous_motion; /**< #DPF_MOTION_CONTINUOUS_MOTION. */
    dpf_motion_state state; /**< The same as one value. */
    dpf_reason reason;      /**< The cause of an error stop. */
    dpf_phase phase;        /**< Where the drive is. */
    int32_t velocity;       /**< The actual speed. */
    int32_t position;       /**< The actual position. */
} dpf_motion_status_block;

/** MC_ReadParameter. It reads again and again while `enable` is true. After an error, `enable` has to rise anew. */
typedef struct {
    bool enable;            /**< In: read. */
    dpf_parameter_job job;  /**< In: what to read. Taken when `enable` rises; `write` is ignored. */
    bool valid;             /**< `value` has been read since `enable` rose, and there is no error. */
    uint32_t value;         /**< The latest value. */
    uint16_t drive_error;   /**< The drive's or the bus's error number. */
    dpf_motion_outputs out; /**< Busy and error. It is never done. */
    /** @privatesection */
    dpf_parameter_job taken;
} dpf_motion_read_block;

/** MC_WriteParameter. If `execute` rises while a write is out, the new one follows it, and gives the outputs. */
typedef struct {
    bool execute;           /**< In: rising starts the write. */
    dpf_parameter_job job;  /**< In: what to write, with its type and value. `write` is ignored. */
    uint16_t drive_error;   /**< The drive's or the bus's error number. */
    dpf_motion_outputs out; /**< How it stands. */
    /** @privatesection */
    dpf_parameter_job taken;
} dpf_motion_write_block;

/**
 * Sets up an axis, disabled. If it was in use, zero its blocks too.
 *
 * @param axis    The axis.
 * @param profile The drive's profile, such as `&dpf_profidrive_plc`.
 * @param config  NULL for the defaults.
 * @param channel The way to its parameters, such as dpf_pkw_client_channel() makes, or NULL. Keep it alive.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for a negative speed, a `nominal_reference` that the
 *         telegram cannot carry, or times that dpf_controller_init() refuses. After an error nothing has changed.
 */
dpf_result dpf_motion_init(dpf_motion_axis *axis, const dpf_plc_profile *profile, const dpf_plc_config *config,
                           dpf_plc_channel *channel);

/** Runs one scan of an initialised axis: takes `inputs` and gives `outputs`. Send them whatever the state. */
void dpf_motion_step(dpf_motion_axis *axis, uint32_t elapsed_us);

/** Switches the drive on and off. An edge during error stop does not count. */
void dpf_motion_power(dpf_motion_axis *axis, dpf_motion_power_block *block);

/** Acknowledges the drive's fault, and is done once the drive is off without one. Outside error stop it is done at
 * once. */
void dpf_motion_reset(dpf_motion_axis *axis, dpf_motion_block *block);

/**
 * Brings the motor to rest on its normal ramp, with the power on. While `execute` is true no motion command is taken,
 * even if Stop itself was refused and the axis was switched on later. @warning This is no emergency stop.
 */
void dpf_motion_stop(dpf_motion_axis *axis, dpf_motion_block *block);

/** Brings the motor to rest as Stop does, but another command may abort it. */
void dpf_motion_halt(dpf_motion_axis *axis, dpf_motion_block *block);

/** Homes by the drive's own method, to the drive's own home position. */
void dpf_motion_home(dpf_motion_axis *axis, dpf_motion_block *block);

/** Runs at a speed. One that the telegram cannot carry is refused. */
void dpf_motion_move_velocity(dpf_motion_axis *axis, dpf_motion_velocity_block *block);

/** Moves to a position. */
void dpf_motion_move_absolute(dpf_motion_axis *axis, dpf_motion_move_block *block);

/** Moves by a distance. If it replaces another motion, the distance counts from the actual position. */
void dpf_motion_move_relative(dpf_motion_axis *axis, dpf_motion_move_block *block);

/** Reads the state and the actual values. */
void dpf_motion_read_status(const dpf_motion_axis *axis, dpf_motion_status_block *block);

/** Reads a parameter, in any state. Blocks take turns at the channel, so go on calling one that is busy. */
void dpf_motion_read_parameter(const dpf_motion_axis *axis, dpf_motion_read_block *block);

/** Writes a parameter, likewise. */
void dpf_motion_write_parameter(const dpf_motion_axis *axis, dpf_motion_write_block *block);

/** The name of @p state, such as "error_stop". Never NULL. */
const char *dpf_motion_state_name(dpf_motion_state state);

/** The name of @p error, such as "not_supported". Never NULL. */
const char *dpf_motion_error_name(dpf_motion_error error);

DPF_END_DECLS
#endif
