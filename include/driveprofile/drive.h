/**
 * @file
 * The two structs between a profile and the motor control: what the motor does (#dpf_feedback) and what it should do
 * (#dpf_demand). They are the same for every profile.
 *
 * Speeds are fractions of the drive's nominal speed (#DPF_NOMINAL_SPEED is 100 %) and torques of its nominal torque
 * (#DPF_NOMINAL_TORQUE). `dpf_n4_to(demand->speed, 1500)` gives rpm, and `dpf_n4_from(rpm, 1500)` the way back.
 * Positions are the encoder's own increments, and may wrap: homing shifts what the bus sees, never these. A drive
 * without positioning leaves them 0.
 */
#ifndef DRIVEPROFILE_DRIVE_H
#define DRIVEPROFILE_DRIVE_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

#define DPF_NOMINAL_SPEED  INT32_C(0x40000000) /**< 100 % speed. The range is -200 % to one step under +200 %. */
#define DPF_NOMINAL_TORQUE INT32_C(10000)      /**< 100 % torque. */

/** A speed from a whole percentage, rounded toward zero and saturated. For constants: it divides in 64 bits. */
#define DPF_SPEED_PERCENT(percent)                                                                                     \
    ((int32_t)(((percent) >= 200)    ? INT32_MAX                                                                       \
               : ((percent) <= -200) ? INT32_MIN                                                                       \
                                     : (((int64_t)(percent)*DPF_NOMINAL_SPEED) / 100)))

#define DPF_FAULT_BUS_LOST 0x7500U /**< The default fault code for bus loss: "communication". */

/** The ways to stop. Where two meet, the later one in this list wins. */
typedef enum {
    DPF_STOP_NONE = 0, /**< No stop. */
    DPF_STOP_RAMP,     /**< Brake on the normal ramp (OFF1). */
    DPF_STOP_QUICK,    /**< Brake on the quick-stop ramp (OFF3). */
    DPF_STOP_COAST     /**< Switch the power stage off (OFF2). */
} dpf_stop;

/** What the motor and its drive do. Zeroed, it describes a drive that cannot run. */
typedef struct {
    int32_t speed;    /**< Actual speed. */
    int32_t torque;   /**< Actual torque. */
    int32_t position; /**< Actual position. */
    int16_t current;  /**< Actual current, with #DPF_NOMINAL_TORQUE as 100 %. */
    /**
     * The code of a fault whose cause is present now, or 0. Do not latch it: the profile does, and accepts an
     * acknowledge only once this is 0 again.
     */
    uint16_t fault;
    uint16_t warning; /**< The code of a present warning, or 0. */
    /**
     * How to stop for `fault`, and for the library's own faults such as bus loss. #DPF_STOP_NONE leaves it to the
     * profile: PROFIdrive and ABB Drives then coast, and CiA 402 follows 605Eh.
     */
    dpf_stop fault_stop;
    /**
     * A stop that does not come from the control word: a terminal, SS1, bus loss. Once begun it runs to its end, and
     * the drive then needs a new start sequence.
     */
    dpf_stop stop;
    bool powered; /**< The supply is there and the drive has finished starting up. While false, the motor coasts. */
    /**
     * The power stage may switch: STO is released. While false the motor coasts, and it then needs a new start.
     * @warning A KFU, and STÖBER's autostart, restart by themselves when it returns, unless `stop` was set with it.
     */
    bool enabled;
    bool standstill; /**< The motor is at rest, by the drive's own threshold and delay. It ends every braking stop. */
    /**
     * An interlock withholds operation: ABB's run enable is missing.
     * @warning A start that is waiting for it goes ahead when it clears, and under ABB Drives a drive that it stopped
     * restarts, as ABB's diagram has it. Use `stop` or `enabled` for anything that must not restart.
     */
    bool interlocked;
    /**
     * The panel has control, not the bus. The profile goes to its inhibited state and demands #DPF_ACTION_COAST, which
     * the firmware's local control overrides. Back on the bus, the drive needs a new start sequence.
     */
    bool local;
    bool acknowledge;    /**< The drive's own reset key or terminal acknowledges a fault. Set it for one cycle. */
    bool limited;        /**< A current, torque or voltage limit keeps the motor from its set-point. */
    bool negative_limit; /**< The limit switch at the negative end is active. Only homing acts on it. */
    bool positive_limit; /**< The same at the positive end. */
    bool home_switch;    /**< The home switch is active. */
    bool index_pulse;    /**< The encoder's index pulse has passed since the last cycle. */
    bool bus_lost;       /**< Telegrams have stopped. dpf_axis_cycle() sets it. */
    /** The reaction to `bus_lost` is in `fault` or `stop`, in place of the profile's own. dpf_axis_cycle() sets it. */
    bool bus_loss_handled;
    uint16_t terminals;   /**< Digital inputs, for a profile whose header lists them. */
    uint16_t vendor_bits; /**< Drive-specific status bits, each in its place in the status word. Others are ignored. */
    int32_t speed_demand; /**< The output of the ramp generator, for display. */
    int32_t position_demand; /**< The output of the trajectory generator; `position` while that is idle. */
    int32_t index_position;  /**< Where the index pulse was, if `index_pulse` is set. */
} dpf_feedback;

/** What to do with the motor. With every action but #DPF_ACTION_RUN the set-points are 0 and the mode is speed. */
typedef enum {
    DPF_ACTION_COAST = 0,  /**< Power stage off, now. Every other action has it on. */
    DPF_ACTION_RUN,        /**< Follow the set-point of the mode. */
    DPF_ACTION_FREEZE,     /**< Keep the ramp generator's output as it is. */
    DPF_ACTION_RAMP_STOP,  /**< Brake to zero on the normal ramp, and hold there. */
    DPF_ACTION_QUICK_STOP, /**< Brake to zero on the quick-stop ramp, and hold there. */
    DPF_ACTION_LIMIT_STOP, /**< Set the ramp's output to zero: brake as hard as the current and voltage limits allow. */
    DPF_ACTION_DC_BRAKE    /**< Brake with direct current. Only the KFU asks for it, and only if set to. */
} dpf_action;

/** Which set-point #DPF_ACTION_RUN follows. */
typedef enum {
    DPF_MODE_SPEED = 0, /**< `speed`, through the ramp generator. */
    DPF_MODE_TORQUE,    /**< `torque`. The firmware limits the speed. */
    /**
     * Travel to `position` and hold there, no faster than `speed` (never negative) and on the ramps. The trajectory
     * is the firmware's, and must take a new target at any time. Go the shorter way round the 32 bits.
     */
    DPF_MODE_POSITION,
    DPF_MODE_CYCLIC_SPEED,   /**< `speed`, with no ramp: the controller makes the trajectory. */
    DPF_MODE_CYCLIC_POSITION /**< `position`, with no trajectory: be there by the next cycle. */
} dpf_mode;

/** Ramps, each as the time between standstill and 100 % speed. */
typedef struct {
    uint32_t up_us;         /**< Away from zero, in either direction. */
    uint32_t down_us;       /**< Toward zero. */
    uint32_t quick_stop_us; /**< Toward zero in a quick stop. */
} dpf_ramp_times;

/** What the motor should do. Zeroed, it is the safe demand: power stage off. */
typedef struct {
    dpf_action action; /**< What to do. */
    dpf_mode mode;     /**< Which set-point counts. */
    bool switched_on;  /**< Close the main contactor, if there is one. */
    /** True for one cycle with each acknowledge: reset hardware latches. The next acknowledge then ends the fault. */
    bool acknowledge;
    int32_t speed;        /**< Speed set-point, before the ramp. */
    int32_t torque;       /**< Torque set-point. */
    int32_t position;     /**< Position set-point. */
    dpf_ramp_times ramp;  /**< Ramps that the profile prescribes. Where one is 0, the firmware's own applies. */
    uint16_t fault;       /**< The code of the latched fault, the library's own included, or 0. */
    uint16_t vendor_bits; /**< Drive-specific control bits, each in its place in the control word. */
} dpf_demand;

DPF_END_DECLS
#endif
