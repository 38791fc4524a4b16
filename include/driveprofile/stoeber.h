/**
 * @file
 * STÖBER's 5th generation, both sides, with both device controls: the standard machine (A180, E200) and DSP 402 (A576).
 *
 *     dpf_stoeber_init(&drive, NULL);
 *     dpf_axis_init(&axis, &drive.base, &hal, NULL);
 *
 * By default a telegram is two big-endian words: the control or status word (A180 and E200 in its low octet), and the
 * speed with 0x4000 as 100 %.
 *
 * **The standard machine** has CiA 402's states. It starts with 0x00, then 0x01. *Enable* is bit 0 of A180 with an
 * active axis and without dpf_feedback::interlocked, which stands for an open enable terminal. No published table
 * confirms these transitions.
 *
 * | From | On | To |
 * |---|---|---|
 * | switch on disabled | no enable (or A34), with supply, no STO and an active axis | ready to switch on |
 * | ready to switch on | enable; enable with quick stop, or no active axis | operation enabled; switch on disabled |
 * | operation enabled | quick stop | quick stop active |
 * | operation enabled | no enable | ready to switch on, coasting; under A44, quick stop active |
 * | quick stop active | no enable | switch on disabled: at rest under A44 or bit 2, else coasting at once |
 * | quick stop active | the request ends, enable having been held; under A45, at rest | operation enabled |
 * | any but a fault | STO, no supply, local control, dpf_feedback::stop, bus loss | switch on disabled |
 * | any | a fault | fault reaction active, then fault |
 * | fault | a rising bit 1, once the cause has gone | switch on disabled |
 *
 * @warning Under a held bit 0 the motor **restarts** when the quick-stop bit falls, and when the enable terminal closes
 * again. With autostart (A34) it also starts after power-on, STO, a lost supply, an acknowledge or a quick stop without
 * enable, and when its axis becomes active. After a bus loss, local control, dpf_feedback::stop or a write of A34 it
 * always needs bit 0 low from the controller first.
 * @warning While the control word is mapped, a parameter channel cannot write it. If it is not mapped, the drive runs
 * unwatched until the first telegram.
 * @warning dpf_demand::vendor_bits has the brake bit in every state, STO included, and the selected axis even if it is
 * disabled or beyond `axes`. The firmware decides whether a brake may open without torque.
 *
 * **DSP 402** is the machine of cia402.h with its default option codes, but for 6007h, so without transition 16. An
 * open enable terminal acts like STO. It follows D230, obeys halt, and has no modes: status bits 10 to 13 are 0.
 *
 * **Bus loss**, under #DPF_BUS_LOSS_DEFAULT. The axis's time-out stands for the controller's watchdog. When it ends,
 * all set-points become 0, the firmware's mapped ones too if their limits allow it. A109 later comes
 * #DPF_STOEBER_FAULT_PZD_TIMEOUT, which cannot be acknowledged until telegrams are back.
 * @warning A mapped parameter for which 0 means motion, such as a target position, gets that 0 too.
 *
 * **Parameters** have the numbers of #DPF_STOEBER_NUMBER. Those marked * can be mapped.
 *
 * | Parameter | Meaning | Default |
 * |---|---|---|
 * | A34, A44, A45 | autostart; quick stop when enable falls; a quick stop ends only at rest | 0 |
 * | A90.0-5, A91.0-5 | set-point mapping, each a #DPF_STOEBER_ENTRY or 0 | A101, A180, D230; or A576, D230 |
 * | A94.0-5, A95.0-5 | actual-value mapping | A101, E200, E100; or the status word, E100 |
 * | A93, A97 | octets mapped in each direction, read only | 4 |
 * | A101*, A102*, A103* | dummies of 1, 2 and 4 octets, which read 0 | |
 * | A109 | time-out in ms; with 0 or 65535 there is no fault, but the set-points are still zeroed | 200 |
 * | A180*, E200* | the standard machine's control and status octets | |
 * | 6040h*, 6041h* | DSP 402's control word (A576, whose line fits no table number) and status word | |
 * | D230*, E100* | speed set-point and actual speed | |
 * | E48* | the state: 0 to 4 as in #dpf_cia402_state, 5 fault, 6 fault reaction, 7 quick stop | |
 *
 * A mapping must fit the module, and changes only while the drive is not switched on. A change to the set-point mapping
 * zeroes the control word and D230, and the drive then needs a new start sequence.
 */
#ifndef DRIVEPROFILE_STOEBER_H
#define DRIVEPROFILE_STOEBER_H

#include <driveprofile/cia402.h>
#include <driveprofile/device.h>
#include <driveprofile/parameter.h>

DPF_BEGIN_DECLS

/** @name Control octet (A180)
 * @{ */
#define DPF_STOEBER_CW_ENABLE       0x01U /**< Enable. */
#define DPF_STOEBER_CW_FAULT_RESET  0x02U /**< A rising edge acknowledges a fault. While set, it blocks a start. */
#define DPF_STOEBER_CW_QUICK_STOP   0x04U /**< 1 is a quick stop. */
#define DPF_STOEBER_CW_AXIS         0x18U /**< Selects axis 1 to 4. Taken only while the power stage is off. */
#define DPF_STOEBER_CW_AXIS_DISABLE 0x20U /**< No axis is active, so there is no enable. */
#define DPF_STOEBER_CW_BRAKE        0x40U /**< Release the brake. In dpf_demand::vendor_bits, with the axis. */
#define DPF_STOEBER_CW_TOGGLE       0x80U /**< Comes back in E200. */
/** @} */

/** @name Status octet (E200)
 * @{ */
#define DPF_STOEBER_SW_ENABLED     0x01U /**< In operation. */
#define DPF_STOEBER_SW_FAULT       0x02U /**< Fault or fault reaction. */
#define DPF_STOEBER_SW_QUICK_STOP  0x04U /**< In a quick stop, that of a fault reaction included. */
#define DPF_STOEBER_SW_AXIS        0x18U /**< The axis, 1 to 4. */
#define DPF_STOEBER_SW_AXIS_ACTIVE 0x20U /**< That axis is active. */
#define DPF_STOEBER_SW_LOCAL       0x40U /**< Local control. */
#define DPF_STOEBER_SW_TOGGLE      0x80U /**< Bit 7 of A180; 0 under DSP 402. */
/** @} */

#define DPF_STOEBER_FAULT_PZD_TIMEOUT 0x3404U /**< Event 52 in the high octet, and cause 4 in the low one. */
#define DPF_STOEBER_MAP_ENTRIES       12U     /**< Entries in the mapping of one direction. */

/** The table number of a coordinate, as a constant: `DPF_STOEBER_NUMBER('A', 180)`. */
#define DPF_STOEBER_NUMBER(letter, line)                                                                               \
    ((uint16_t)(0x2000U + (0x200U * ((uint16_t)(letter) - (uint16_t)'A')) + (uint16_t)(line)))

/** A mapping entry for an element of a #DPF_PARAMETER_CYCLIC parameter. */
#define DPF_STOEBER_ENTRY(number, element) (((uint32_t)(number) << 16U) | (uint32_t)(element))

/** What E200 tells of the state. */
typedef enum {
    DPF_STOEBER_NOT_ENABLED = 0, /**< Any state from self-test to switched on. */
    DPF_STOEBER_ENABLED,         /**< In operation. */
    DPF_STOEBER_QUICK_STOP,      /**< In a quick stop, braking or at rest. */
    DPF_STOEBER_FAULT_REACTION,  /**< Braking for a fault. */
    DPF_STOEBER_FAULT            /**< Tripped. */
} dpf_stoeber_state;

/** The command in A180. */
typedef enum {
    DPF_STOEBER_COMMAND_DISABLE = 0, /**< No enable, or no axis. */
    DPF_STOEBER_COMMAND_QUICK_STOP,  /**< Bit 2, with or without enable. */
    DPF_STOEBER_COMMAND_ENABLE       /**< Run. */
} dpf_stoeber_command;

/** Decodes E200, from bits 0 to 2. */
dpf_stoeber_state dpf_stoeber_state_of(uint16_t status);

/** Decodes A180, from bits 0, 2 and 5. */
dpf_stoeber_command dpf_stoeber_command_of(uint16_t control);

/**
 * The standard machine, for dpf_controller_init(). The axis and brake bits are free for `extra_bits`.
 *
 * E200 = 0 is both "not enabled" and what a dead bus delivers. So every word has the toggle bit set, and only a status
 * that echoes it confirms a stop or lets a start begin. Every stop takes enable away, so none can resume.
 *
 * @warning A180 has no ramp stop: for #DPF_GOAL_RAMP_STOP and #DPF_GOAL_COAST alike, A44 decides between coasting and a
 * quick stop. To use the ramp, run at speed 0 first. Set A44 on STÖBER's own drives, or a quick stop may coast too.
 */
extern const dpf_controller_rules dpf_stoeber_rules;

/** DSP 402: #dpf_cia402_rules with 0x4000 as 100 % speed. */
extern const dpf_controller_rules dpf_stoeber_402_rules;

/**
 * The standard machine, for dpf_monitor_init(). Any start under enable is legal, since E200 shows neither the enable
 * terminal nor A34. Nothing is judged under local control.
 */
extern const dpf_monitor_rules dpf_stoeber_monitor_rules;

/** For dpf_motion_init(): the standard machine, with 0x4000 as 100 %. Use Stop before Power goes off. */
extern const dpf_plc_profile dpf_stoeber_plc;

/** For dpf_motion_init(): DSP 402, with 0x4000 as 100 %. */
extern const dpf_plc_profile dpf_stoeber_402_plc;

/** The configuration of a device. It is read only by dpf_stoeber_init(). */
typedef struct {
    bool dsp402;                /**< The device control is DSP 402, not the standard machine. */
    bool autostart;             /**< A34. See the warning above. */
    bool quick_stop_on_disable; /**< A44. */
    bool quick_stop_to_rest;    /**< A45. */
    uint16_t module;            /**< The module, as for dpf_stoeber_module_of(). 0 is 101. */
    uint16_t axes;              /**< How many axes A180 can select, up to 4. 0 is 1. */
    uint16_t timeout_ms;        /**< A109. 0 is 200; 65535 is off. */
    /** By #dpf_direction: A90 and A91, then A94 and A95. A direction that is all 0 has its default. */
    uint32_t mapping[2][DPF_STOEBER_MAP_ENTRIES];
    const dpf_parameters *parameters; /**< The firmware's parameters, or NULL. Read in place. */
} dpf_stoeber_config;

/** The content of a telegram from the controller. */
typedef struct {
    uint16_t control; /**< A180, or DSP 402's control word. */
    int16_t speed;    /**< D230: 0x4000 is 100 %. */
} dpf_stoeber_setpoints;

/** A device. It points into itself, so do not copy it. */
typedef struct {
    dpf_device base;           /**< For dpf_axis_init(). */
    dpf_parameters parameters; /**< Its parameters, then the firmware's: for PKW and records. Read only. */
    dpf_cia402_power power;    /**< The state and the latched fault. Read only. */
    /** @privatesection */
    dpf_cia402_options options;
    dpf_timer lost;
    uint16_t timeout_ms;
    uint16_t axes;
    uint16_t axis;
    uint16_t room;
    uint16_t control_402;
    uint16_t status_402;
    int16_t setpoint;
    int16_t speed;
    uint_least8_t control;
    uint_least8_t status;
    uint_least8_t shown_state;
    uint_least8_t lengths[2];
    uint_least8_t counts[2];
    bool dsp402;
    bool autostart;
    bool quick_stop_on_disable;
    bool quick_stop_to_rest;
    bool control_mapped;
    bool commanded;
    bool locked;
    uint32_t mapping[2][DPF_STOEBER_MAP_ENTRIES];
    struct dpf_stoeber_mapped {
        dpf_parameter_ref ref;
        uint_least8_t at;
        uint_least8_t length;
        bool own;
    } mapped[2][DPF_STOEBER_MAP_ENTRIES];
} dpf_stoeber_device;

/**
 * Sets up a device. @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for an unknown module, more than four axes, or a mapping
 *         that cannot be resolved or does not fit. The device is then unchanged.
 */
dpf_result dpf_stoeber_init(dpf_stoeber_device *device, const dpf_stoeber_config *config);

/**
 * Takes the @p module that a controller asks for as it connects, and keeps all parameters. One with the present layout
 * is always accepted and changes nothing. After any other the set-points are 0, and the drive needs a new start
 * sequence.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, #DPF_ERROR_CONFIG for an unknown module or one that the mapping does not fit,
 * or #DPF_ERROR_STATE while the drive is switched on. An error changes nothing.
 */
dpf_result dpf_stoeber_set_module(dpf_stoeber_device *device, uint16_t module);

/**
 * Runs one cycle on words, for firmware that uses no #dpf_axis and watches the bus itself.
 *
 * @param device     An initialised device.
 * @param received   A new telegram, or NULL to go on with the last. It does not pass through the mapping.
 * @param feedback   What the motor does.
 * @param elapsed_us Time since the last call.
 * @param demand     Gets what the motor should do.
 * @return E200, or DSP 402's status word.
 */
uint16_t dpf_stoeber_step(dpf_stoeber_device *device, const dpf_stoeber_setpoints *received,
                          const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand);

/** @name Names
 * In lower case with underscores. Never NULL.
 * @{ */
const char *dpf_stoeber_state_name(dpf_stoeber_state state);       /**< A state's name. */
const char *dpf_stoeber_command_name(dpf_stoeber_command command); /**< A command's name. */
const char *dpf_stoeber_control_bit_name(uint16_t bit);            /**< The name of bit 0 to 7 of A180. */
const char *dpf_stoeber_status_bit_name(uint16_t bit);             /**< The name of bit 0 to 7 of E200. */
/** @} */

DPF_END_DECLS
#endif
