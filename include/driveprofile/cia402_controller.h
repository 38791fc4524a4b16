/**
 * @file
 * The PLC's side of CiA 402: a #dpf_controller that also changes modes, hands over set-points and homes.
 *
 *     dpf_cia402_controller_init(&controller, NULL);
 *     move = (dpf_cia402_task){.mode = DPF_CIA402_MODE_PP, .target = 50000, .profile_velocity = 20000};
 *     dpf_cia402_controller_start(&controller, &move);
 *     // every scan, until move.state is DPF_TASK_DONE or later:
 *     dpf_cia402_controller_step(&controller, &request, &inputs, elapsed_us, &outputs);
 *
 * The **goal** switches the drive on and off, as in controller.h. A **task** moves it. Until the drive is in operation,
 * shows the task's mode and has a task, the target position is the actual one and the other targets are 0. A stop or a
 * drop-out ends the task in the same step, and nothing of it is sent again. A move that was cut short, and a drive that
 * has refused a mode, stay under halt until the drive has taken the next task or the power stage is off. So does a
 * drive that a new controller finds in operation.
 *
 * A move that replaces a halted one goes out under halt, which falls only after the drive's acknowledge.
 *
 * A task that replaces one of its own mode, other than pp and hm, is like a change of `target`: it is not checked.
 *
 * Units are the drive's own. Ramps and the homing method (6098h) are not sent: write them by SDO.
 *
 * @warning In csp a target that follows the actual position does not hold a hanging load: start a task with the goal.
 * @warning Leaving vl clears control bits 4 to 6, so a drive that is slow to change its mode brakes hard. Halt first.
 * @warning With `no_mode_display`, 607Ah is 0 while the bits of vl are out, so that a drive left in pp stays put. One
 *          left in csp would go to position 0: check 6061h by SDO first.
 */
#ifndef DRIVEPROFILE_CIA402_CONTROLLER_H
#define DRIVEPROFILE_CIA402_CONTROLLER_H

#include <driveprofile/cia402.h>

DPF_BEGIN_DECLS

/** A task. The controller reads and writes it in place: keep it alive until it has ended. */
typedef struct {
    /** What to do: pp is a move, hm a homing run, #DPF_CIA402_MODE_NONE a halt, and any other follows `target`. */
    dpf_cia402_mode mode;
    /**
     * A position, velocity or torque, as the mode has it. In pp it is read once. In the others it is read in every
     * step, and may be changed. It saturates at 16 bits in vl, tq and cst.
     */
    int32_t target;
    uint32_t profile_velocity; /**< pp: for 6081h. */
    /** pp: `target` is a distance, from the base that the drive's 60F2h selects; after a halt, from the position. */
    bool relative;
    bool buffered;        /**< pp: let the present move end first. Some drives move only without it. */
    dpf_task_state state; /**< How far it has come. Read only. */
    dpf_reason reason;    /**< Why it failed; otherwise #DPF_REASON_NONE. Read only. */
} dpf_cia402_task;

/** The configuration. A field that is 0 has its default. */
typedef struct {
    /** Its `hold_us` also holds each level of a handshake, and its `timeout_us` bounds the wait for an acknowledge. */
    dpf_controller_config sequence;
    uint32_t mode_timeout_us;   /**< For 6061h to agree, counted in operation. Default 10 s. */
    uint32_t motion_timeout_us; /**< For a move, a homing run or a halt to end. Default 10 min. */
    /** If bit 10 was never seen clear, a move is done only this near its target. Default 100. */
    uint32_t position_window;
    uint32_t velocity_window;     /**< A halt in csp, csv or cst is done at this velocity or less. Default 0. */
    uint32_t capture_distance;    /**< A csp task fails if its first target is further away. Default 1024. */
    dpf_cia402_mode initial_mode; /**< 6060h until the first task. Default: 0, no change. */
    bool no_mode_display;         /**< 6061h is not mapped: trust a mode after the hold time in operation. */
    bool halt_for_mode_change;    /**< Set halt while a task waits for its mode. Some drives then never change. */
    /** For drives that change no mode and take no set-point under halt. @warning A halted move may then resume. */
    bool release_halt_early;
    bool resume_quick_stop; /**< Use #dpf_cia402_resuming_rules. */
} dpf_cia402_controller_config;

/** What the PLC program wants of the power stage. */
typedef struct {
    dpf_goal goal; /**< The goal. */
    /** Added to every control word: any of 0xFF70, but not bits 4 to 6 in pp and hm. Halt fails any other task. */
    uint16_t extra_bits;
} dpf_cia402_request;

/** What the drive has sent. */
typedef struct {
    int32_t position;  /**< 6064h. */
    int32_t velocity;  /**< 606Ch. Needed only for a halt in csp, csv and cst. */
    uint16_t status;   /**< 6041h. Pass 0 while the bus has none, never an old one. */
    int_least8_t mode; /**< 6061h. */
} dpf_cia402_inputs;

/** What to send, all in one telegram, and where the drive is. */
typedef struct {
    int32_t position;          /**< 607Ah. */
    int32_t velocity;          /**< 60FFh. */
    uint32_t profile_velocity; /**< 6081h: that of the last move. */
    uint16_t control;          /**< 6040h. */
    int16_t vl_velocity;       /**< 6042h. */
    int16_t torque;            /**< 6071h. */
    int_least8_t mode;         /**< 6060h. */
    dpf_phase phase;           /**< Where the drive is. */
    dpf_progress progress;     /**< How far the goal has come. */
    dpf_reason reason;         /**< Why the goal failed; otherwise #DPF_REASON_NONE. */
} dpf_cia402_outputs;

/** A controller for one drive. All fields are private. */
typedef struct {
    /** @privatesection */
    uint_least8_t stage;
    bool mode_shown;
    bool halted;
    bool unfinished;
    bool moved;
    bool loaded;
    bool steady;
    uint16_t extra_bits;
    uint16_t bits;
    uint16_t status_at_edge;
    dpf_cia402_mode mode;
    const dpf_cia402_controller_config *config;
    dpf_cia402_task *task;
    dpf_cia402_task *ahead;
    dpf_timer timer;
    int32_t target;
    int32_t destination;
    dpf_cia402_outputs outputs;
    dpf_controller sequencer;
} dpf_cia402_controller;

/**
 * Sets up a controller. @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_CONFIG.
 */
dpf_result dpf_cia402_controller_init(dpf_cia402_controller *controller, const dpf_cia402_controller_config *config);

/**
 * Starts a task in the next step, whose goal must be #DPF_GOAL_RUN; the drive need not be in operation yet. It
 * supersedes the present task, unless it is a buffered move behind a move. A task may supersede itself.
 *
 * @return #DPF_OK; #DPF_ERROR_ARGUMENT; or #DPF_ERROR_STATE for a buffered move while the present one is still being
 *         handed over or is itself in the buffer, or is the same struct; #DPF_ERROR_CONFIG for a change to vl
 *         with `no_mode_display`. After an error nothing has changed.
 */
dpf_result dpf_cia402_controller_start(dpf_cia402_controller *controller, dpf_cia402_task *task);

/** Runs one scan of an initialised controller. Send @p outputs whatever the progress. */
void dpf_cia402_controller_step(dpf_cia402_controller *controller, const dpf_cia402_request *request,
                                const dpf_cia402_inputs *inputs, uint32_t elapsed_us, dpf_cia402_outputs *outputs);

DPF_END_DECLS
#endif
