/**
 * @file
 * The PLC's side of PROFIdrive positioning: a #dpf_controller that also moves, homes and jogs.
 *
 *     dpf_positioning_controller_init(&controller, NULL);
 *     dpf_positioning_task move = {
 *         .kind = DPF_POSITIONING_TASK_ABSOLUTE, .target = 50000, .velocity = 20000};
 *     dpf_positioning_controller_start(&controller, &move);
 *     // every scan, until move.state is DPF_TASK_DONE or later:
 *     dpf_positioning_controller_step(&controller, &request, &inputs, elapsed_us, &outputs);
 *
 * The **goal** switches the drive on and off, as in controller.h. A **task** moves it. Without a task the control word
 * is 0x040F, which rejects any move. A stop, a drop-out or a time-out ends the task in the same step, and nothing of it
 * is started again.
 *
 * | Task | Control words | Taken when | Done when |
 * |---|---|---|---|
 * | move | 0x043F with the data, 0x047F, 0x043F | status bit 12 rises | bits 10 and 13 are set |
 * | move, paused | 0x041F | | |
 * | home | 0x0C0F | bit 11 is clear | bits 11 and 13 are set |
 * | jog | 0x050F or 0x060F | bit 13 falls | never: end it with a halt |
 * | halt | 0x040F | at once | bit 13 is set |
 *
 * A move replaces a running move without a stop. Any other change of task halts first. Units are the drive's own.
 * Status bit 8 is not judged, since vendors disagree about it. Homing fails if the axis is at rest, not homed, and
 * shows a warning that it did not show before.
 *
 * @warning A drive that keeps status bit 11 set while it homes again gives no answer, and the task fails. So does
 *          one that clears it for less than a scan.
 * @warning If a pause reaches the drive in the telegram that first shows it the start bit, it refuses the move. The
 *          task then fails for want of an acknowledge, and is not sent again.
 */
#ifndef DRIVEPROFILE_PROFIDRIVE_POSITIONING_CONTROLLER_H
#define DRIVEPROFILE_PROFIDRIVE_POSITIONING_CONTROLLER_H

#include <driveprofile/profidrive_positioning.h>

DPF_BEGIN_DECLS

/** What a task does. */
typedef enum {
    DPF_POSITIONING_TASK_HALT = 0, /**< Rejects the move, or ends homing or a jog. The drive stays in operation. */
    DPF_POSITIONING_TASK_ABSOLUTE, /**< Moves to `target`. */
    DPF_POSITIONING_TASK_RELATIVE, /**< Moves by `target`. See dpf_positioning_controller_config::has_mdi_mode. */
    DPF_POSITIONING_TASK_HOME,     /**< Homes by the drive's own method. */
    DPF_POSITIONING_TASK_JOG1,     /**< Jogs at the drive's first jog speed. */
    DPF_POSITIONING_TASK_JOG2      /**< Jogs at its second. */
} dpf_positioning_task_kind;

/** A task. The controller reads and writes it in place: keep it alive until it has ended. */
typedef struct {
    dpf_positioning_task_kind kind; /**< What to do. */
    int32_t target;                 /**< A move's position or distance. Read once, like the next three. */
    uint32_t velocity;              /**< A move's velocity. */
    uint16_t acceleration;          /**< A move's MDI_ACC. Default 0x4000, which is 100 %. */
    uint16_t deceleration;          /**< A move's MDI_DEC. Default 0x4000, which is 100 %. */
    /** Read in every step of a move: true is an intermediate stop, and false resumes. The task goes on meanwhile. */
    bool paused;
    dpf_task_state state; /**< How far it has come. Read only. */
    dpf_reason reason;    /**< Why it failed; otherwise #DPF_REASON_NONE. Read only. */
} dpf_positioning_task;

/** The configuration. A field that is 0 has its default. */
typedef struct {
    /** Its `hold_us` also holds each level of a handshake, and its `timeout_us` bounds the wait for an acknowledge. */
    dpf_controller_config sequence;
    /** For a move, a homing run, a jog or a halt to end. It starts anew after a pause at rest. Default 10 min. */
    uint32_t motion_timeout_us;
    /** If bit 10 was never seen clear, a move is done only this near its target. Default 100. */
    uint32_t position_window;
    /**
     * MDI_MOD reaches the drive, as in telegram 9, and a relative move from rest is sent as a distance. Otherwise,
     * and when it replaces a running move, it is sent as an absolute one, counted from the actual position.
     * @warning Without MDI_MOD, set the drive to absolute moves.
     */
    bool has_mdi_mode;
} dpf_positioning_controller_config;

/** What the PLC program wants of the power stage. */
typedef struct {
    dpf_goal goal;       /**< The goal. */
    uint16_t extra_bits; /**< Added to every control word: any of 0xF000. */
} dpf_positioning_request;

/** What the drive has sent. */
typedef struct {
    int32_t position; /**< XIST_A. */
    uint16_t status;  /**< ZSW1. Pass 0 while the bus has none, never an old one. */
} dpf_positioning_inputs;

/** What to send, all in one telegram, and where the drive is. */
typedef struct {
    /**
     * STW1, SATZANW and the data of the last move. STW2 is 0: add a sign of life if the drive wants one. ABB's PPO
     * layout carries only the control word, the position and the velocity.
     */
    dpf_positioning_setpoints setpoints;
    dpf_phase phase;       /**< Where the drive is. */
    dpf_progress progress; /**< How far the goal has come. */
    dpf_reason reason;     /**< Why the goal failed; otherwise #DPF_REASON_NONE. */
} dpf_positioning_outputs;

/** A controller for one drive. All fields are private. */
typedef struct {
    /** @privatesection */
    uint_least8_t stage;
    bool moved;
    bool warned;
    uint16_t bits;
    dpf_positioning_task_kind kind;
    const dpf_positioning_controller_config *config;
    dpf_positioning_task *task;
    dpf_timer held;
    dpf_timer waited;
    int32_t destination;
    dpf_positioning_setpoints data;
    dpf_controller sequencer;
} dpf_positioning_controller;

/** Switches a positioning drive on (0x040E, 0x040F) and off, and starts no task. */
extern const dpf_controller_rules dpf_positioning_rules;

/**
 * For dpf_motion_init(): moves and homing, but no MoveVelocity. By default 100 % in VELOCITY_A is 0x40000000.
 * @warning Every move is sent as an absolute one. Without MDI_MOD, set the drive to those.
 */
extern const dpf_plc_profile dpf_positioning_plc;

/**
 * Sets up a controller. @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_CONFIG.
 */
dpf_result dpf_positioning_controller_init(dpf_positioning_controller *controller,
                                           const dpf_positioning_controller_config *config);

/**
 * Starts a task in the next step, whose goal must be #DPF_GOAL_RUN; the drive need not be in operation yet. It
 * supersedes the present task. A task may supersede itself.
 *
 * @return #DPF_OK, or #DPF_ERROR_ARGUMENT, also for a move whose velocity is 0. Then nothing has changed.
 */
dpf_result dpf_positioning_controller_start(dpf_positioning_controller *controller, dpf_positioning_task *task);

/** Runs one scan of an initialised controller. Send @p outputs whatever the progress. */
void dpf_positioning_controller_step(dpf_positioning_controller *controller, const dpf_positioning_request *request,
                                     const dpf_positioning_inputs *inputs, uint32_t elapsed_us,
                                     dpf_positioning_outputs *outputs);

DPF_END_DECLS
#endif
