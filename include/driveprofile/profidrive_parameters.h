/**
 * @file
 * PROFIdrive's profile parameters, for a PROFIdrive or an ABB Drives device that an axis runs.
 *
 *     dpf_profile_parameters_init(&profile, &device, &my_parameters, &config);
 *     dpf_axis_attach(&axis, &profile.service);
 *     // Give &profile.parameters to the PKW or DP-V1 server. It leads on to my_parameters.
 *
 * | Number | Content |
 * |---|---|
 * | 915, 916 | What each set-point and actual value word carries. The sub-index is the PZD number, from 1 |
 * | 918, 963 | Node address; baud rate |
 * | 919, 961, 964, 965, 975 | Identity |
 * | 922, 929 | The standard telegram, or 0 for a PPO and after a remap; the PPO type, if it is one |
 * | 923 | By signal number: that number if the device has the signal, else 0 |
 * | 927 | 0 lets PKW and DP-V1 write nothing but 927 |
 * | 928 | 0 ignores new process data |
 * | 930 | The profile: 1 PROFIdrive, 0x8001 ABB Drives, 0x8004 positioning |
 * | 933-937, 939-943 | The vendor function behind control and status bits 11 to 15, or 0 for none |
 * | 944-947, 952 | The fault buffer: see profidrive_faults.h |
 * | 953-957 | The last five warnings, newest first |
 * | 967, 968 | The control word in force; the status word |
 * | 970, 971, 972 | Load the defaults, save, restart: on a change from 0 to 1 |
 * | 980 | The parameter numbers of this table and those after it, then zeros; 1000 elements. Keep the rows of a number
 * together |
 *
 * **Mapping.** An entry of 915 or 916 is 0 for a free word, a signal (1 STW1, 2 ZSW1, 3 STW2, 4 ZSW2, 5 NSOLL_A,
 * 6 NIST_A, 7 NSOLL_B, 8 NIST_B; in ABB Drives 1, 2, 5, 6, 10000 REF2 and 10001 ACT2), or a #DPF_PARAMETER_CYCLIC
 * parameter of yours as 100 x group + index, from 101 to 9999. 32 bits take the next word too, and whatever a new entry
 * overlaps is taken out; but a 0 in a second word changes nothing. So `persist` should save the whole array. PZD1 is
 * fixed. 915 and 933-937 change only while the drive is not switched on. A mapped parameter is written from each later
 * telegram that the device accepts (see #dpf_profidrive_bit10), whatever 927 says; a value that it refuses is dropped.
 * Setting the device's telegram ends the mapping. Do not mix it with dpf_pzd_place().
 *
 * Speed control also has 51 IAIST, 53 MIST, 54 PIST and 58 MELD_NAMUR. Positioning has 1 to 4, 8, 27 XSOLL_A, 28
 * XIST_A, 32 SATZANW, 33 AKTSATZ, 35 VELOCITY_A, 36 MDI_ACC, 37 MDI_DEC and 38 MDI_MOD.
 *
 * **Vendor bits.** Function n is bit 10 + n of dpf_demand::vendor_bits (1 to 5) or dpf_feedback::vendor_bits (1 to 4).
 * At first each is in its own place, and status bit 15 has none.
 *
 * @warning While 928 is 0, a running motor keeps its last set-point, and the controller cannot change it. Stops still
 * act, with or without bit 10: a clear bit 1 or 3 coasts, bit 2 is a quick stop, and bit 0, 4 or 6 a ramp stop. A drive
 * that is or gets switched off stays inhibited, and needs a new start sequence once 928 is 1. Ignored telegrams count
 * for bus supervision, and the reaction to bus loss is unchanged, but the sign of life is neither checked nor sent on.
 *
 * An access to these parameters and dpf_axis_cycle() must not interrupt each other.
 */
#ifndef DRIVEPROFILE_PROFIDRIVE_PARAMETERS_H
#define DRIVEPROFILE_PROFIDRIVE_PARAMETERS_H

#include <driveprofile/parameter.h>
#include <driveprofile/profidrive.h>
#include <driveprofile/profidrive_faults.h>
#include <driveprofile/profidrive_positioning.h>

DPF_BEGIN_DECLS

/** @name ABB's error numbers
 * An access ends with #DPF_ACCESS_VENDOR plus one of these.
 * @{ */
#define DPF_PARAMETER_ERROR_PZD_UNFIT 0x78U /**< No such signal or parameter, or it cannot go into this word. */
#define DPF_PARAMETER_ERROR_PZD_FULL  0x79U /**< It would reach past the telegram's end. */
#define DPF_PARAMETER_ERROR_PZD_TWICE 0x7AU /**< Another word has this signal, or writes this parameter. */
#define DPF_PARAMETER_ERROR_BIT_MAP   0x82U /**< Another control bit has this function, or the bit is the profile's. */
/** @} */

/** The configuration. A field that is 0 has its default. */
typedef struct {
    /** P964: maker, device type, version, firmware year, day and month (ddmm), axes, ident number. P975 shares five. */
    uint16_t identity[7];
    uint32_t system_number;        /**< P919, the first octet highest. */
    uint32_t hardware;             /**< P961, likewise. */
    uint16_t profile_number;       /**< P965, likewise. Default 0x0302: profile 3, version 2. */
    uint16_t node_address;         /**< P918 at first: 0 to 126. */
    dpf_fault_layout fault_layout; /**< The layout of P945 and P947. */
    /** A mapped 1202 is your parameter 1202. By default it is ABB's 12.02: number 12, sub-index 2. */
    bool flat_numbers;
    void *context; /**< Handed to the callbacks. */
    /**
     * Carries out a write of 918 (keep the address for the next start), 930 (change and keep the profile), or 970 to
     * 972. All but 918 need the power stage off and the motor at rest. Without the callback these writes fail.
     *
     * It must not block, but may answer #DPF_ACCESS_BUSY. Except for 918, the drive is then held inhibited until a
     * repeat of the write ends otherwise. Change the profile or restart later, outside the cycle: once 930 or 972
     * is accepted, the drive stays inhibited until these parameters are initialised again.
     */
    dpf_access (*command)(void *context, uint16_t number, uint16_t value);
    /** #DPF_FAULT_LAYOUT_PROFIBUS: the drive's own number for a fault code, for P947. Default: the code. */
    uint16_t (*fault_number)(void *context, uint16_t code);
} dpf_profile_parameters_config;

/** The parameters that are mapped into process data. All fields are private. */
typedef struct {
    /** @privatesection */
    dpf_pzd *pzd;
    dpf_parameter_ref refs[2][DPF_PZD_MAX_WORDS];
    uint16_t names[2][DPF_PZD_MAX_WORDS];
    bool wide_word;
} dpf_pzd_map;

/** The profile parameters of one drive. It must not be copied or moved. */
typedef struct {
    dpf_service service;       /**< For dpf_axis_attach(). */
    dpf_parameters parameters; /**< For a parameter channel. */
    uint16_t baud_rate;        /**< P963, in PROFIBUS's coding; yours to set. At first 255: unknown. */
    /** @privatesection */
    uint16_t node_address;
    uint16_t may_write;
    uint16_t takes_pzd;
    uint16_t vendor_bits[2];
    uint16_t routes[2][5];
    uint16_t warnings[5];
    uint16_t commands[3];
    uint16_t warning;
    uint16_t pending;
    bool restarting;
    bool ignoring;
    bool accepted;
    bool standstill;
    const dpf_profile_parameters_config *config;
    dpf_profidrive_device *profidrive;
    dpf_positioning_device *positioning;
    const dpf_profidrive_machine *machine;
    const uint16_t *control;
    const uint16_t *status;
    /** @publicsection */
    dpf_fault_buffer faults; /**< The service fills it. You may add further faults of the present trip. */
    /** @privatesection */
    dpf_pzd_map map;
} dpf_profile_parameters;

/**
 * Sets up the parameters of an initialised PROFIdrive device. Do so before attaching the service. For ABB Drives,
 * see abb_parameters.h.
 *
 * @param self   The instance.
 * @param device The device.
 * @param drive  The drive's own parameters, or NULL.
 * @param config The configuration, or NULL.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for an unknown layout or an address over 126.
 */
dpf_result dpf_profile_parameters_init(dpf_profile_parameters *self, dpf_profidrive_device *device,
                                       const dpf_parameters *drive, const dpf_profile_parameters_config *config);

/** The same for a positioning device. While 928 is 0, any telegram stops it. */
dpf_result dpf_profile_parameters_init_positioning(dpf_profile_parameters *self, dpf_positioning_device *device,
                                                   const dpf_parameters *drive,
                                                   const dpf_profile_parameters_config *config);

DPF_END_DECLS
#endif
