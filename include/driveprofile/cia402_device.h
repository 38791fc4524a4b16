/**
 * @file
 * A CiA 402 device: the state machine of cia402.h with the modes, the objects and the process data.
 *
 *     dpf_cia402_init(&drive, NULL);
 *     dpf_axis_init(&axis, &drive.base, &hal, NULL);
 *
 * The library owns the handshakes and sequences; the trajectory is the firmware's (#DPF_MODE_POSITION).
 */
#ifndef DRIVEPROFILE_CIA402_DEVICE_H
#define DRIVEPROFILE_CIA402_DEVICE_H

#include <driveprofile/cia402_pdo.h>
#include <driveprofile/cia402_values.h>
#include <driveprofile/device.h>
#include <driveprofile/homing.h>
#include <driveprofile/parameter.h>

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
    bool no_default_mapping;           /**< Start with empty PDOs, not with 6040h, 6042h and 6041h, 6044h. */
    bool halt_at_limit;                /**< 605Dh = 2 brakes like 3 and 4, by setting the ramp's output to zero. */
    bool cyclic_modes_ignore_halt;     /**< As newer editions have it. @warning Bit 8 then stops nothing there. */
} dpf_cia402_config;

/** As ABB's FEPL-02: pp, vl, pv, tq and hm, its option codes, and nothing mapped. */
extern const dpf_cia402_config dpf_cia402_config_fepl02;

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
    dpf_homing homing;
} dpf_cia402_device;

/**
 * Sets up a device in not ready to switch on. @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT or #DPF_ERROR_CONFIG.
 */
dpf_result dpf_cia402_init(dpf_cia402_device *device, const dpf_cia402_config *config);

/**
 * Runs one cycle on `setpoints` and updates `actuals`, for firmware that uses no #dpf_axis.
 * @return The status word.
 */
uint16_t dpf_cia402_step(dpf_cia402_device *device, const dpf_feedback *feedback, uint32_t elapsed_us,
                         dpf_demand *demand);

DPF_END_DECLS
#endif
