/**
 * @file
 * The vendor objects of ABB's POWERLINK adapter FEPL-02: ABB Drives and the transparent profiles in PDOs, the fault
 * codes, and the drive's parameters. Hand `&device.objects` to the functions of sdo.h.
 *
 *     dpf_abb_init(&drive, NULL);
 *     dpf_abb_powerlink_init(&device, &drive, &my_parameters);
 *     dpf_axis_init(&axis, &device.base, &hal, NULL);
 *
 * | Index | Object |
 * |---|---|
 * | 2001h to 2006h | Transparent 32: control word, references 1 and 2, status word, actual values 1 and 2. |
 * | 2051h to 2056h | The same for Transparent 16. |
 * | 2101h to 2106h | The same for ABB Drives. |
 * | 2201h, 2203h | The code of the latched fault, and of the present warning. |
 * | 4001h to 40FFh | The drive's parameters: 30.19 is 401Eh:13h. Sub-index 0 is the group's highest. |
 *
 * Only the words of the profile in use exist, so a controller cannot map a control word that would stop nothing. No
 * SDO or mapping call may interrupt the cycle, or be interrupted by it.
 *
 * @warning The words can be written by SDO too, and the last value before a cycle counts. The axis supervises only
 * PDOs: a drive that has never had one runs unwatched. ABB Drives' OFF1, OFF2 and OFF3 act by SDO in a bus loss too.
 */
#ifndef DRIVEPROFILE_ABB_POWERLINK_H
#define DRIVEPROFILE_ABB_POWERLINK_H

#include <driveprofile/abb_transparent.h>
#include <driveprofile/abbdrives.h>
#include <driveprofile/pdo.h>

DPF_BEGIN_DECLS

/**
 * 2201h, 2203h and the drive's parameters, for any profile. Do not copy or move it. Behind a CiA 402 device:
 *
 *     dpf_abb_objects_init(&vendor, &my_parameters);
 *     config.parameters = &vendor.objects;
 *     // after dpf_cia402_init() and dpf_axis_init():
 *     dpf_axis_attach(&axis, &vendor.service);
 */
typedef struct {
    dpf_service service;    /**< For dpf_axis_attach(). It keeps the codes up to date; a PDO has them a cycle later. */
    dpf_parameters objects; /**< The objects. Set its `next` to serve more of your own. */
    /** @privatesection */
    const dpf_parameters *drive;
    uint16_t fault;
    uint16_t warning;
} dpf_abb_objects;

/**
 * Sets up the objects.
 * @param self  The objects.
 * @param drive The drive's parameters, or NULL: a row's number is its group, 1 to 255, and its sub-index the place in
 *              the group. A row with #DPF_PARAMETER_CYCLIC can be mapped. Read in place; it must not lead to @p self.
 * @return #DPF_OK or #DPF_ERROR_ARGUMENT.
 */
dpf_result dpf_abb_objects_init(dpf_abb_objects *self, const dpf_parameters *drive);

/** A device whose PDOs carry ABB Drives or transparent words. Do not copy or move it. */
typedef struct dpf_abb_powerlink dpf_abb_powerlink;

/** A device whose PDOs carry ABB Drives or transparent words. */
struct dpf_abb_powerlink {
    dpf_device base;        /**< For dpf_axis_init(). */
    dpf_parameters objects; /**< The object dictionary. Read only. */
    dpf_abb_objects vendor; /**< Its second part. The device runs that service itself. */
    dpf_pdo pdo[2];         /**< The mapping, by #dpf_direction. Read only. */
    /** @privatesection */
    void (*step)(dpf_abb_powerlink *self, dpf_cycle *cycle);
    void *drive;
    uint32_t wide[6];
    uint16_t narrow[6];
    bool commanded;
    bool powered;
};

/**
 * Sets up a device for ABB Drives, with nothing mapped.
 * @param self       The device.
 * @param drive      Freshly initialised. @p self steps it from now on; its telegram type means nothing here.
 * @param parameters As for dpf_abb_objects_init().
 * @return #DPF_OK or #DPF_ERROR_ARGUMENT.
 */
dpf_result dpf_abb_powerlink_init(dpf_abb_powerlink *self, dpf_abb_device *drive, const dpf_parameters *parameters);

/** The same for Transparent 16 or 32, whichever @p drive is. */
dpf_result dpf_abb_powerlink_init_transparent(dpf_abb_powerlink *self, dpf_transparent_device *drive,
                                              const dpf_parameters *parameters);

/**
 * Maps one direction as dpf_pdo_map_powerlink() does, and sets its telegram length in dpf_abb_powerlink::base.
 *
 * @warning A set-point that is no longer mapped keeps its last value, the control word included.
 * @return 0 or an abort code, which changes nothing. It is #DPF_SDO_STATE while the motor is powered.
 */
uint32_t dpf_abb_powerlink_map(dpf_abb_powerlink *self, dpf_direction direction, const uint64_t *entries, size_t count);

DPF_END_DECLS
#endif
