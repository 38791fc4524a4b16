/**
 * @file
 * A drive of any profile at the far end of a bus that can lag, stick or fail, for programs that play the PLC. It also
 * does what a PLC's bus driver would: it packs the outputs into octets, unpacks the reply, and carries parameter jobs.
 */
#ifndef VIRTUAL_PLANT_H
#define VIRTUAL_PLANT_H

#include <driveprofile/abbdrives.h>
#include <driveprofile/cia402_device.h>
#include <driveprofile/kfu.h>
#include <driveprofile/pkw.h>
#include <driveprofile/profidrive_positioning_controller.h>
#include <driveprofile/stoeber.h>

#include "virtual_drive.h"

#define VIRTUAL_PLANT_MODELS  8U  /**< Entries in #virtual_plant_models. */
#define VIRTUAL_PLANT_MAX_LAG 15U /**< The longest lag, in exchanges. */

/** A kind of drive. */
typedef struct {
    const char *name;               /**< For people. */
    const dpf_plc_profile *profile; /**< For dpf_motion_init(). */
    const dpf_pkw_dialect *dialect; /**< Of its PKW, or NULL if it has an object dictionary instead. */
    uint16_t number;                /**< The address of virtual_plant::setting. */
    uint16_t subindex;              /**< Its sub-index. */
} virtual_plant_model;

/** One drive for each descriptor. */
extern const virtual_plant_model virtual_plant_models[VIRTUAL_PLANT_MODELS];

/** A telegram on its way. */
typedef struct {
    dpf_octet octets[DPF_TELEGRAM_MAX_LENGTH]; /**< Its content. */
    bool present;                              /**< There is one. */
} virtual_telegram;

/** A plant. Do not copy or move it. */
typedef struct {
    virtual_drive drive;     /**< Set the conditions of its motor to disturb it. Its axis runs the model's device. */
    dpf_plc_channel channel; /**< For dpf_motion_init(). */
    uint16_t setting;        /**< The drive's own parameter, 0 to 1000. */

    /** @name The bus
     * @{ */
    size_t lag; /**< Exchanges by which each direction is late. Set it before the first. */
    bool stuck; /**< The drive answers, but goes on with the last telegram that it took. */
    bool cut;   /**< Nothing passes in either direction. */
    /** @} */

    /** @privatesection */
    const virtual_plant_model *model;
    dpf_device *base;
    union {
        dpf_positioning_device positioning;
        dpf_abb_device abb;
        dpf_cia402_device cia402;
        dpf_kfu_device kfu;
        dpf_stoeber_device stoeber;
    } device;
    virtual_telegram line[2][VIRTUAL_PLANT_MAX_LAG + 1U];
    virtual_telegram taken;
    dpf_parameter row;
    dpf_parameter_table table;
    dpf_parameters parameters;
    dpf_parameter_source source;
    dpf_pkw_server server;
    dpf_pkw_client client;
    dpf_octet pkw_request[DPF_PKW_LENGTH];
    dpf_job_result sdo_result;
} virtual_plant;

/** Powers up a healthy drive of one of #virtual_plant_models, on a bus without lag. */
dpf_result virtual_plant_init(virtual_plant *plant, const virtual_plant_model *model);

/** Sends @p outputs, lets @p elapsed_us pass, and returns the reply: all 0 if none came. */
dpf_plc_inputs virtual_plant_exchange(virtual_plant *plant, const dpf_plc_outputs *outputs, uint32_t elapsed_us);

#endif
