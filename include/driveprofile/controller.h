/**
 * @file
 * The PLC's side of every profile: say what you want, hand in the status word, and get the control word.
 *
 *     dpf_controller_init(&controller, &dpf_profidrive_rules, NULL);
 *     // every scan:
 *     dpf_request request = {DPF_GOAL_RUN, DPF_SPEED_PERCENT(50), 0};
 *     dpf_controller_step(&controller, &request, status, elapsed_us, &out);
 *
 * A **request** begins when the goal changes. A stop goes out in the same step. A start that fails or times out is
 * withdrawn, and a drive that drops out of operation or goes local is told to stop: neither is tried again, and no
 * fault is acknowledged, until there is a new request. To ask for the same goal again, ask for a stop in between.
 */
#ifndef DRIVEPROFILE_CONTROLLER_H
#define DRIVEPROFILE_CONTROLLER_H

#include <driveprofile/drive.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

/** What the controller should bring about. A value outside this list counts as #DPF_GOAL_COAST. */
typedef enum {
    DPF_GOAL_COAST = 0,  /**< Power stage off. Done does not mean that the motor is at rest. */
    DPF_GOAL_QUICK_STOP, /**< Brake on the quick-stop ramp. */
    DPF_GOAL_RAMP_STOP,  /**< Brake on the normal ramp, and stay ready for a start. */
    DPF_GOAL_RESET,      /**< As a ramp stop, and acknowledge the present fault, but no later one. */
    DPF_GOAL_RUN         /**< Run at the requested speed. */
} dpf_goal;

/** Where a drive is, in terms that fit every profile. */
typedef enum {
    DPF_PHASE_UNKNOWN = 0,    /**< The status word means nothing. */
    DPF_PHASE_NOT_READY,      /**< Starting up, or without supply. */
    DPF_PHASE_INHIBITED,      /**< Locked against a start until it sees an off command. */
    DPF_PHASE_READY,          /**< Ready to be switched on. */
    DPF_PHASE_SWITCHED_ON,    /**< On, with the power stage still off. */
    DPF_PHASE_RUNNING,        /**< Following its set-point. */
    DPF_PHASE_RAMP_STOP,      /**< On its way out of operation, other than by a quick stop. */
    DPF_PHASE_QUICK_STOP,     /**< In a quick stop. */
    DPF_PHASE_FAULT_REACTION, /**< Stopping for a fault. */
    DPF_PHASE_FAULT,          /**< Tripped. */
    DPF_PHASE_QUICK_STOP_HELD /**< At rest after a quick stop, with the power stage still on. */
} dpf_phase;

/** Why a drive does not do what it should. The more fundamental reason comes first. */
typedef enum {
    DPF_REASON_NONE = 0,           /**< Nothing is wrong. */
    DPF_REASON_INVALID_STATUS,     /**< The status word fits no state. */
    DPF_REASON_FAULT,              /**< The drive has a fault. */
    DPF_REASON_LOCAL,              /**< The drive is under local control. */
    DPF_REASON_DRIVE_COAST_STOP,   /**< The drive reports a coast stop that was not sent: STO or a terminal. */
    DPF_REASON_DRIVE_QUICK_STOP,   /**< The drive reports a quick stop that is not being sent. */
    DPF_REASON_INHIBITED,          /**< Switching on is inhibited. */
    DPF_REASON_NOT_READY,          /**< The drive is not ready. */
    DPF_REASON_NO_BUS_CONTROL,     /**< The control word does not claim control. */
    DPF_REASON_COAST_STOP,         /**< The control word asks for a coast stop. */
    DPF_REASON_QUICK_STOP,         /**< The control word asks for a quick stop. */
    DPF_REASON_OFF,                /**< The control word does not switch on. */
    DPF_REASON_OPERATION_DISABLED, /**< The control word does not enable operation. */
    DPF_REASON_NO_ENABLE,          /**< The drive withholds operation: STO or an enable input. */
    DPF_REASON_NOT_SWITCHED_ON,    /**< The drive has not followed the command to switch on. */
    DPF_REASON_STOPPING,           /**< A stop has not finished. */
    DPF_REASON_RAMP_DISABLED,      /**< The control word holds the ramp's output at zero. */
    DPF_REASON_RAMP_FROZEN,        /**< The control word freezes the ramp. */
    DPF_REASON_SETPOINT_DISABLED,  /**< The control word holds the ramp's input at zero. */
    DPF_REASON_DROPPED_OUT,        /**< The drive left operation unasked, and its status word gives no cause. */
    DPF_REASON_STOP_TIMEOUT,       /**< The drive has not confirmed a stop in time. */
    DPF_REASON_RESET_FAILED,       /**< The fault outlasted every acknowledge. */
    DPF_REASON_HALT,               /**< The control word asks for a halt. */
    DPF_REASON_RESET_HELD,         /**< The acknowledge bit is still set, which blocks a start. */
    DPF_REASON_MODE_REFUSED,       /**< The drive does not show the mode that was asked for. */
    DPF_REASON_NO_ACKNOWLEDGE,     /**< The drive has not taken a set-point, or begun to home. */
    DPF_REASON_NOT_REACHED,        /**< A move, a homing run or a halt has not ended in time. */
    DPF_REASON_FOLLOWING_ERROR,    /**< The position lags too far. */
    DPF_REASON_HOMING_ERROR,       /**< The drive reports that homing has failed. */
    DPF_REASON_HOMING_STOPPED,     /**< The drive has interrupted homing. */
    DPF_REASON_TARGET_TOO_FAR,     /**< The first cyclic position target would be a jump. */
    DPF_REASON_LIMITED,            /**< A limit of the drive has cut the move short. */
    DPF_REASON_NOT_AT_REST         /**< The motor turns although its speed reference is 0. */
} dpf_reason;

/** A set of reasons, as bits made by #DPF_REASON_BIT. */
typedef uint64_t dpf_reasons;

/** The bit of @p reason in a #dpf_reasons. */
#define DPF_REASON_BIT(reason) ((dpf_reasons)1U << (uint32_t)(reason))

/**
 * How far the present request has come. Some drives (Parker, Lenze 2133) report that they are ready while they still
 * brake: with those, only the actual speed tells when a stop has ended.
 */
typedef enum {
    DPF_BUSY = 0, /**< On the way. */
    DPF_DONE,     /**< The drive confirms the goal. For #DPF_GOAL_RUN: it is in operation, at whatever speed. */
    /** Given up until the next request. A stop is never given up: it goes on being sent, and may yet become done. */
    DPF_FAILED
} dpf_progress;

/** How far a task has come. From #DPF_TASK_DONE on it has ended, and the controller has let go of it. */
typedef enum {
    DPF_TASK_IDLE = 0,   /**< Never started. */
    DPF_TASK_WAITING,    /**< For operation, for the mode, or for the drive to take it. */
    DPF_TASK_ACTIVE,     /**< The drive has it. A task without a destination stays so until it is ended. */
    DPF_TASK_DONE,       /**< At the target, homed, or at rest. */
    DPF_TASK_SUPERSEDED, /**< Ended by another task, or by a goal other than #DPF_GOAL_RUN. */
    DPF_TASK_FAILED      /**< Ended for the task's `reason`. */
} dpf_task_state;

/** A profile's controller side. Each profile's header has one. */
typedef struct {
    /** Decodes @p status, using the control word that was last sent where vendors differ. */
    dpf_phase (*phase_of)(uint16_t control, uint16_t status);
    /** The word that follows @p control on the way to @p goal. It has no memory and no timing. */
    uint16_t (*next_control)(dpf_goal goal, uint16_t control, uint16_t status);
    /** Why a drive with these words does not run. Empty if it does. */
    dpf_reasons (*why)(uint16_t control, uint16_t status);
    int32_t nominal_reference; /**< 100 % in the 16-bit speed reference. */
    uint16_t free_bits;        /**< The control bits that dpf_request::extra_bits may set. */
} dpf_controller_rules;

/** The configuration of a controller. A field that is 0 has its default. */
typedef struct {
    /**
     * How long each control word is held before the status counts as its answer and the sequence moves on; a stop never
     * waits. Make it longer than the drive's sampling time plus the round trip of the bus. Default 20 ms.
     */
    uint32_t hold_us;
    uint32_t timeout_us;       /**< For a start or a reset, not counting a stop that must finish first. Default 3 s. */
    uint32_t stop_timeout_us;  /**< For a stop. Default 60 s. */
    uint16_t reset_attempts;   /**< Acknowledge pulses, spread over `timeout_us`. Default 3. */
    int32_t nominal_reference; /**< 100 % in the 16-bit speed reference. Default: the profile's. */
} dpf_controller_config;

/** What the PLC program wants. */
typedef struct {
    dpf_goal goal;       /**< The goal. */
    int32_t speed;       /**< For #DPF_GOAL_RUN; #DPF_NOMINAL_SPEED is 100 %. */
    uint16_t extra_bits; /**< Added to every control word, stops included: vendor bits, EXT2, a reverse bit. */
} dpf_request;

/** What a step gives. */
typedef struct {
    uint16_t control;      /**< The control word to send. */
    int16_t reference;     /**< The 16-bit speed reference to send. 0 unless the drive runs as asked. */
    int32_t speed;         /**< The same as N4, for a 32-bit reference. */
    dpf_phase phase;       /**< Where the drive is. */
    dpf_progress progress; /**< How far the request has come. */
    dpf_reason reason;     /**< Why it failed; otherwise #DPF_REASON_NONE. */
} dpf_controller_outputs;

/** A controller for one drive. All fields are private. */
typedef struct {
    /** @privatesection */
    const dpf_controller_rules *rules;
    const dpf_controller_config *config;
    dpf_timer held;
    dpf_timer waited;
    dpf_timer stopping;
    dpf_goal goal;
    dpf_goal sent_goal;
    dpf_phase reached;
    dpf_phase phase;
    dpf_reason failure;
    uint16_t control;
    uint16_t previous_control;
    uint16_t status;
    uint16_t attempts;
    bool started;
    bool steady;
} dpf_controller;

/**
 * Sets up a controller.
 *
 * @param controller The controller.
 * @param rules      The drive's profile, such as `&dpf_profidrive_rules`.
 * @param config     NULL for the defaults.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG if `timeout_us` leaves no room for four times `hold_us`.
 */
dpf_result dpf_controller_init(dpf_controller *controller, const dpf_controller_rules *rules,
                               const dpf_controller_config *config);

/**
 * Runs one scan.
 *
 * @param controller An initialised controller.
 * @param request    What is wanted.
 * @param status     The drive's latest status word. Pass 0 while the bus has none, never an old one.
 * @param elapsed_us Time since the last call.
 * @param output     Gets the words to send, and the progress.
 */
void dpf_controller_step(dpf_controller *controller, const dpf_request *request, uint16_t status, uint32_t elapsed_us,
                         dpf_controller_outputs *output);

/** The first reason in @p reasons, or #DPF_REASON_NONE. */
dpf_reason dpf_first_reason(dpf_reasons reasons);

/** The name of @p reason for programs, such as "inhibited". Never NULL. */
const char *dpf_reason_name(dpf_reason reason);

/** An English sentence for @p reason, with the likely cause. Never NULL. */
const char *dpf_reason_text(dpf_reason reason);

/** The name of @p phase, such as "switched_on". Never NULL. */
const char *dpf_phase_name(dpf_phase phase);

DPF_END_DECLS
#endif
