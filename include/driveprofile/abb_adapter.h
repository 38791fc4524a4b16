/**
 * @file
 * One device that behaves as ABB's fieldbus adapters do: it runs whichever of five profiles is chosen.
 *
 *     dpf_abb_adapter_init(&adapter, &my_parameters, &config);
 *     dpf_axis_init(&axis, &adapter.base, &hal, &axis_config);
 *     dpf_axis_attach(&axis, &adapter.profile_parameters.service);
 *     // Give &adapter.parameters to the PKW and DP-V1 servers. It leads on to the profile's and to my_parameters.
 *
 * | Number | Content |
 * |---|---|
 * | 51.04 | The telegram type: 1-6 PPO 1-6, 7 and 8 standard telegram 1 and 2, 9 and 10 PPO 7 and 8, else 0 |
 * | 51.05, 930 | The profile: see #dpf_abb_profile and dpf_abb_adapter_set_profile() |
 * | 51.06 | T16 scale; 99 at first. Not while the drive is switched on |
 * | 51.27 | Refresh. It reads 0, and has nothing to do: every setting acts at once. Not while switched on |
 * | other 51.xx | Those of your own table, as 16 bits |
 * | 52.01-52.12, 53.01-53.12 | DATA IN and DATA OUT: the mapping of 916 and 915, with the same rules |
 *
 * An entry of DATA OUT / DATA IN is 0, a drive parameter from 101 to 9999, or a virtual address:
 *
 * | Profile | Control / status, fixed | Reference / actual value 1 | 2 | Control / status word 2 |
 * |---|---|---|---|---|
 * | PROFIdrive | 1 / 4 | 2 / 5, or 12 / 15 | | 21 / 24 |
 * | ABB Drives, Transparent 16 | 1 / 4 | 2 / 5 | 3 / 6 | |
 * | Transparent 32 | 11 / 14 | 12 / 15 | 13 / 16 | |
 * | Positioning | 1 / 4 | 12 / 15: position | 13 / 16: velocity | 21 / 24 |
 *
 * 11 to 16 take two words, and both show the address. 915 and 916 show 0 for a signal that they have no number for.
 *
 * @warning The transparent profiles' control word means nothing to the library, so P928 = 0 is a ramp stop there.
 *
 * These calls, an access to the parameters and dpf_axis_cycle() must not interrupt each other.
 */
#ifndef DRIVEPROFILE_ABB_ADAPTER_H
#define DRIVEPROFILE_ABB_ADAPTER_H

#include <driveprofile/abb_parameters.h>
#include <driveprofile/abb_transparent.h>
#include <driveprofile/profidrive_positioning.h>

DPF_BEGIN_DECLS

/** The profiles, with their numbers in parameter 51.05. */
typedef enum {
    DPF_ABB_PROFILE_PROFIDRIVE = 0, /**< PROFIdrive speed control; 1 in P930. */
    DPF_ABB_PROFILE_ABB_DRIVES,     /**< ABB Drives; 0x8001. */
    DPF_ABB_PROFILE_TRANSPARENT16,  /**< Transparent 16; 0x8002. */
    DPF_ABB_PROFILE_TRANSPARENT32,  /**< Transparent 32; 0x8003. */
    DPF_ABB_PROFILE_POSITIONING     /**< PROFIdrive positioning; 0x8004. */
} dpf_abb_profile;

/** The configuration. A field that is 0 has its default. The profiles' own `telegram` fields are not used. */
typedef struct {
    dpf_abb_profile profile;                   /**< The profile at first. */
    dpf_telegram telegram;                     /**< The telegram type at first. Default PPO 1; PPO 2 for positioning. */
    const dpf_profidrive_config *profidrive;   /**< Default #dpf_profidrive_config_abb. */
    const dpf_abb_config *abb_drives;          /**< For ABB Drives. */
    const dpf_transparent_config *transparent; /**< Without it, the transparent profiles cannot be chosen. */
    const dpf_positioning_config *positioning; /**< Without it, positioning cannot be chosen. */
    const dpf_profile_parameters_config *parameters; /**< For the profile parameters. `command` never gets 930. */
    /** Leave all of group 51 to your own table. Set it unless it has the FPBA-01's numbers: the FSPS-21's differ. */
    bool own_group_51;
} dpf_abb_adapter_config;

/** An adapter. It must not be copied or moved. Read only, but for the free words of `pzd`. */
typedef struct {
    dpf_device base;                           /**< For dpf_axis_init(). */
    dpf_parameters parameters;                 /**< For the parameter channels. */
    dpf_profile_parameters profile_parameters; /**< Attach its `service`. It has the fault buffer and baud rate. */
    dpf_abb_profile profile;                   /**< The profile in force. */
    dpf_pzd pzd;                               /**< The telegram type and the process data. */
    /** The device of the profile in force. */
    union {
        dpf_device base;                    /**< What they share. */
        dpf_profidrive_device profidrive;   /**< Under PROFIdrive. */
        dpf_abb_device abb_drives;          /**< Under ABB Drives. */
        dpf_transparent_device transparent; /**< Under Transparent 16 and 32. */
        dpf_positioning_device positioning; /**< Under positioning. */
    } device;
    /** @privatesection */
    const dpf_abb_adapter_config *config;
    dpf_pzd *device_pzd;
    dpf_profidrive_machine native_machine;
    uint16_t native_words[2];
    uint16_t t16_scale;
    bool moving;
} dpf_abb_adapter;

/**
 * Sets up an inhibited adapter. @p drive, the drive's own parameters, and @p config may be NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG if any profile's configuration is wrong or the profile
 * and the telegram do not go together. After an error, the adapter is not initialised.
 */
dpf_result dpf_abb_adapter_init(dpf_abb_adapter *adapter, const dpf_parameters *drive,
                                const dpf_abb_adapter_config *config);

/**
 * Changes the telegram type, as a controller does when it connects. The type in force changes nothing, so a mapping
 * outlasts a new connection. Any other inhibits the drive, has its default mapping and loses the home position.
 * Standard telegram 9 selects positioning, and the other standard telegrams PROFIdrive.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or as dpf_abb_adapter_set_profile().
 */
dpf_result dpf_abb_adapter_set_telegram(dpf_abb_adapter *adapter, dpf_telegram telegram);

/**
 * Changes the profile, as a write of P930 or 51.05 does. The drive is then inhibited and needs the new profile's start
 * sequence. A latched fault and the fault buffer stay; the mapping and the vendor bits get their defaults. The profile
 * in force changes nothing.
 * @return #DPF_OK; #DPF_ERROR_ARGUMENT; #DPF_ERROR_CONFIG if the profile is not configured or does not go with the
 * telegram; #DPF_ERROR_STATE while the motor is powered or moving, while P970 to P972 are busy, or for a transparent
 * profile while a fault is latched, which it could not keep.
 */
dpf_result dpf_abb_adapter_set_profile(dpf_abb_adapter *adapter, dpf_abb_profile profile);

DPF_END_DECLS
#endif
