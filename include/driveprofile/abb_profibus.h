/**
 * @file
 * What a PROFIBUS DP stack hands to the application, in the layout of ABB's FPBA-01, for both sides.
 *
 * | The stack's event | Call | If it fails |
 * |---|---|---|
 * | Set_Prm | dpf_abb_prm_decode(), then dpf_axis_config_set_fail_safe() | Prm_Fault |
 * | Chk_Cfg | dpf_abb_cfg_decode(), then set the device's telegram | Cfg_Fault |
 * | Get_Cfg | dpf_abb_cfg_encode() | |
 * | Data_Exchange | dpf_axis_cycle(), without the telegram if dpf_abb_prm_ignores() it | |
 * | Clear, watchdog | dpf_axis_report_bus_loss(), and pass no telegram while it lasts | |
 * | Slave_Diag | dpf_abb_diagnosis_encode() | |
 *
 * The first seven octets of Set_Prm and the first six of Slave_Diag are the stack's. A call that fails changes nothing.
 */
#ifndef DRIVEPROFILE_ABB_PROFIBUS_H
#define DRIVEPROFILE_ABB_PROFIBUS_H

#include <driveprofile/fail_safe.h>
#include <driveprofile/telegram.h>

DPF_BEGIN_DECLS

#define DPF_ABB_CFG_MAX_LENGTH       6U  /**< The most octets in Chk_Cfg. */
#define DPF_ABB_PRM_LENGTH           30U /**< Octets in the user data of Set_Prm. */
#define DPF_ABB_DIAGNOSIS_MAX_LENGTH 5U  /**< The most octets in the extended diagnosis. */

/** @name Flags of the diagnosis
 * @{ */
#define DPF_ABB_DIAGNOSIS_LOST_TEMPORARILY 0x01U /**< Communication is interrupted for the moment. */
#define DPF_ABB_DIAGNOSIS_LOST_PERMANENTLY 0x02U /**< Communication is interrupted for good. */
/** @} */

/** The user data of Set_Prm. */
typedef struct {
    dpf_fail_safe fail_safe; /**< For a PLC that goes to STOP. The bus carries ten words; PZD11 and 12 are 0. */
    bool ignore_zeros;       /**< Control-zero mode: a telegram of nothing but zeros is ignored. */
    bool dpv1;               /**< The slave works in DP-V1 mode. */
} dpf_abb_prm;

/**
 * The telegram type that the @p length octets of a Chk_Cfg select: PPO 1 to 8, with or without the consistency bits, or
 * standard telegram 1 or 2.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, or #DPF_ERROR_CONFIG for any other octets.
 */
dpf_result dpf_abb_cfg_decode(const dpf_octet *cfg, size_t length, dpf_telegram *telegram);

/**
 * Writes the Chk_Cfg for @p telegram into the @p size octets of @p cfg, and sets @p length. Without @p consistent, a
 * PPO is consistent only word by word; a standard telegram has just one form.
 * @return #DPF_OK, #DPF_ERROR_SPACE, or #DPF_ERROR_ARGUMENT, also for a type that the FPBA-01 does not have.
 */
dpf_result dpf_abb_cfg_encode(dpf_telegram telegram, bool consistent, dpf_octet *cfg, size_t size, size_t *length);

/**
 * Reads the @p length octets that follow the seven standard ones of a Set_Prm: #DPF_ABB_PRM_LENGTH, or the last 23 of
 * those alone, which is DP-V0. The settings for alarms and for the stack are passed over.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, #DPF_ERROR_LENGTH, or #DPF_ERROR_CONFIG for an unknown mode or block header, a
 * reserved bit, or a request for publisher, isochronous or DP-V1 fail-safe operation.
 */
dpf_result dpf_abb_prm_decode(const dpf_octet *data, size_t length, dpf_abb_prm *prm);

/**
 * Writes #DPF_ABB_PRM_LENGTH octets into the @p size octets of @p data.
 * @return #DPF_OK, #DPF_ERROR_ARGUMENT, #DPF_ERROR_SPACE, or #DPF_ERROR_CONFIG for an unknown mode or a fail-safe value
 * in PZD11 or 12.
 */
dpf_result dpf_abb_prm_encode(const dpf_abb_prm *prm, dpf_octet *data, size_t size);

/**
 * Whether control-zero mode drops the @p length octets of @p telegram. False for a NULL pointer. To the axis a dropped
 * telegram is silence, so the fail-safe reaction follows after the cut-off time.
 * @warning With a cut-off time of 0, a PLC that sends only zeros then leaves the motor running.
 */
bool dpf_abb_prm_ignores(const dpf_abb_prm *prm, const dpf_octet *telegram, size_t length);

/**
 * Writes the extended diagnosis into the @p size octets of @p data, and sets @p length: 5 with @p dpv1, else 2.
 * @return #DPF_OK, #DPF_ERROR_SPACE, or #DPF_ERROR_ARGUMENT, also for @p flags other than `DPF_ABB_DIAGNOSIS_LOST_`.
 */
dpf_result dpf_abb_diagnosis_encode(uint16_t flags, bool dpv1, dpf_octet *data, size_t size, size_t *length);

DPF_END_DECLS
#endif
