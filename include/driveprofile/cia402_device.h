/**
 * @file
 * A CiA 402 device: the state machine of cia402.h with the modes, the objects and the process data.
 *
 *     dpf_cia402_init(&drive, NULL);
 *     dpf_axis_init(&axis, &drive.base, &hal, NULL);
 *
 * The library owns the handshakes and sequences; the trajectory is the firmware's (#DPF_MODE_POSITION).
 *
 * | Mode | Follows | Status bit 10 | Bit 12 | Bit 13 |
 * |---|---|---|---|---|
 * | vl | 6042h within 6046h, while control bits 4 to 6 are set | within 606Dh for 606Eh | | |
 * | pv | 60FFh within 607Fh | the same | at rest | |
 * | tq | 6071h within 6072h, on the slope 6087h | the slope has ended | | |
 * | pp | 607Ah within 607Dh, at each rising bit 4 | at rest within 6067h for 6068h | taken, or no room | lagging |
 * | hm | method 6098h, from a rising bit 4 | at rest, and not searching | home found | failed |
 * | csp | 607Ah within 607Dh | | following | lagging |
 * | csv, cst | 60FFh within 607Fh; 6071h within 6072h | | following | |
 *
 * Bit 11 tells that one of these limits, or the firmware's, is acting. Lagging is more than 6065h for 6066h; it trips
 * nothing. Under halt and in quick stop active, bit 10 means at rest.
 *
 * **Stops.** The normal ramp is 6049h in vl, 609Ah in hm and else 6084h; the quick-stop ramp is 604Ah in vl and else
 * 6085h. Where halt meets another stop, the harder one wins. Every stop but halt drops the move, its queue and the
 * homing run, and so does a change of mode. A pp move is stopped on the harder of 6084h and the 6084h that it was taken
 * with; if either is 0, on the latter.
 *
 * **A change of mode** is made at once, but during a stop or halt only when the motor is at rest. A 6060h that is 0 or
 * not in 6502h is ignored. tq starts from the actual torque; pp and hm brake to rest and hold the position, and so does
 * csp unless its target is near. Bit 4 rises only if it was seen low in operation, in this mode, and since the last bus
 * loss.
 *
 * **pp** takes 607Dh, 607Fh, 6081h, 6083h and 6084h with each set-point: a later limit does not act on a point already
 * taken. With bit 5 it replaces the move and the queue. Without, one set-point can wait and a further one is ignored;
 * bit 9 then passes the present target at speed if the next lies beyond it. A relative move with no earlier target
 * counts from where the axis stands. Positions wrap, and a move goes the shorter way round. An axis that is outside
 * 607Dh can only move toward it. With 607Dh set, no move crosses the wrap: one longer than 7F000000h increments is cut
 * to that, with bit 11.
 *
 * **hm** gives the home point the position 607Ch, and stops wherever braking ends. A low bit 4 or a halt interrupts the
 * search, and a speed of 0 fails it: before it moves, 6099h:2 is checked, and for methods 1 to 30 also 6099h:1. Each
 * start clears bits 10, 12 and 13 for at least 10 ms (but see halt for bit 10). Method 0, the default, fails.
 *
 * **csp** holds until the target is within dpf_cia402_config::capture_distance of the actual position: after enabling,
 * a change of mode, a halt or a bus loss. A target that is already that near is followed at once, even at speed, so one
 * that then stands still stops the motor with no ramp. A step larger than that distance plus what 607Fh covers since
 * the target last changed (100 ms at most) is refused: the axis brakes and holds, with bit 12 clear, until the target
 * is near again.
 *
 * @warning Clearing halt resumes the motion, a pp move included. In vl, pv, tq, csv and cst, enabling or a change of
 * mode follows whatever target is there.
 */
#ifndef DRIVEPROFILE_CIA402_DEVICE_H
#define DRIVEPROFILE_CIA402_DEVICE_H

#include <driveprofile/cia402_values.h>
#include <driveprofile/device.h>
#include <driveprofile/homing.h>
#include <driveprofile/parameter.h>
#include <driveprofile/pdo.h>
#include <driveprofile/timer.h>

DPF_BEGIN_DECLS

/** The sub-indices of 1010h and 1011h. */
typedef enum {
    DPF_CIA402_STORE_ALL = 1,       /**< Communication and profile objects. */
    DPF_CIA402_STORE_COMMUNICATION, /**< 1000h to 1FFFh. */
    DPF_CIA402_STORE_PROFILE,       /**< 6000h to 9FFFh: dpf_cia402_device::settings. */
    DPF_CIA402_STORE_DRIVE          /**< The drive's own parameters. */
} dpf_cia402_store_area;

/** The configuration of a device. A field that is 0 has its default. */
typedef struct {
    uint32_t modes;                    /**< 6502h, made of #DPF_CIA402_MODE_BIT. Default: all eight, 0x3AF. */
    dpf_cia402_mode initial_mode;      /**< The mode after power-on. Default: vl, or else the lowest in `modes`. */
    int32_t nominal_rpm;               /**< 100 % speed in rpm. Default 1500. */
    int32_t nominal_velocity;          /**< 100 % speed in increments per second. Default 102400. */
    const dpf_cia402_options *options; /**< The option codes after power-on. Default #dpf_cia402_options_default. */
    const dpf_parameters *parameters;  /**< The firmware's own objects, served after the library's. */
    void *context;                     /**< Handed to the callbacks. */
    /** Saves @p area (1010h). It may answer #DPF_ACCESS_BUSY. NULL if nothing can be saved. */
    dpf_access (*store)(void *context, dpf_cia402_store_area area);
    /** Arranges for the defaults of @p area to apply after the next reset (1011h). Likewise. */
    dpf_access (*restore)(void *context, dpf_cia402_store_area area);
    /** How near, in increments, csp's target must come to be followed. Default: 10 ms at `nominal_velocity`. */
    uint32_t capture_distance;
    bool no_default_homing_speeds; /**< Start with 6099h at 0, not at 10 % and 1 %. */
    bool method_0_attains;   /**< Homing method 0 means "none needed": it is attained at once, and shifts nothing. */
    bool no_default_mapping; /**< Start with empty PDOs, not with 6040h, 6042h and 6041h, 6044h. */
    bool halt_at_limit;      /**< 605Dh = 2 brakes like 3 and 4, by setting the ramp's output to zero. */
    bool cyclic_modes_ignore_halt; /**< As newer editions have it. @warning Bit 8 then stops nothing there. */
} dpf_cia402_config;

/** As ABB's FEPL-02: pp, vl, pv, tq and hm, its option codes, no homing speeds and nothing mapped. */
extern const dpf_cia402_config dpf_cia402_config_fepl02;

/** A set-point of mode pp. Private. */
typedef struct {
    /** @privatesection */
    int32_t position;
    int32_t speed;
    uint32_t up_us;
    uint32_t down_us;
    bool limited;
} dpf_cia402_point;

/** What the active mode remembers. Private. */
typedef struct {
    /** @privatesection */
    dpf_cia402_point point;
    dpf_cia402_point next;
    dpf_homing homing;
    dpf_timer settled;
    dpf_timer lagging;
    int32_t torque;
    uint32_t torque_remainder;
    uint_least8_t phase;
    int_least8_t passing;
    bool queued;
    bool taken;
    bool armed;
    bool halted; /* A stop will take the place of the mode's demand in this cycle. */
} dpf_cia402_motion;

/** 604Ch and the nominal speed as one fraction. Private. */
typedef struct {
    /** @privatesection */
    int32_t factor[2]; /* The 604Ch that the rest was worked out from. */
    uint32_t units;    /* So many units of mode vl... */
    uint32_t nominals; /* ...are so many times 100 %. */
    bool reversed;
} dpf_cia402_vl_scale;

/** A CiA 402 device. Do not copy or move it. */
typedef struct {
    dpf_device base;                 /**< For dpf_axis_init(). */
    const dpf_cia402_config *config; /**< The configuration. */
    dpf_cia402_power power;          /**< The state machine. Read only. */
    dpf_cia402_settings settings;    /**< The firmware may load saved values here, between cycles. */
    dpf_cia402_setpoints setpoints;  /**< Written by PDO, by SDO or by the firmware. */
    dpf_cia402_actuals actuals;      /**< Read only, but for the upper half of `inputs`. */
    dpf_cia402_history history;      /**< Read only. */
    dpf_parameters objects;          /**< The object dictionary. Read only. */
    dpf_pdo pdo[2];                  /**< The mapping, by #dpf_direction. Read only. */
    /** @privatesection */
    dpf_cia402_motion motion;
    int32_t position_offset;
    int32_t nominal_velocity;
    dpf_cia402_vl_scale vl_scale;
    uint32_t move_down_us;
    uint16_t fault_cause;
    bool on_move;
} dpf_cia402_device;

/**
 * Sets up a device in not ready to switch on. @p config may be NULL.
 *
 * The settings start at 0, but for the option codes and: 6046h:2 and 6065h without limit, 604Ch 1/1, the delta times
 * 1 s, 6072h and 607Fh 200 %, 6081h 10 %, 6099h 10 % and 1 %, 606Dh 1 %, and 6067h 0.1 ms at the nominal velocity.
 *
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_CONFIG.
 */
dpf_result dpf_cia402_init(dpf_cia402_device *device, const dpf_cia402_config *config);

/**
 * Runs one cycle on words, for firmware that uses no #dpf_axis and watches the bus itself.
 *
 * @param device     An initialised device.
 * @param received   New set-points, or NULL to go on with those in `setpoints`.
 * @param feedback   What the motor does.
 * @param elapsed_us Time since the last call.
 * @param demand     Gets what the motor should do.
 * @return The status word. The rest is in `actuals`.
 */
uint16_t dpf_cia402_step(dpf_cia402_device *device, const dpf_cia402_setpoints *received, const dpf_feedback *feedback,
                         uint32_t elapsed_us, dpf_demand *demand);

DPF_END_DECLS
#endif
