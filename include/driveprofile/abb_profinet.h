/**
 * @file
 * What ABB's FSPS-21 does between a PROFINET stack and the axis: the provider status, and diagnosis alarms.
 *
 *     dpf_abb_alarms_init(&alarms, &my_parameters);
 *     dpf_axis_attach(&axis, &alarms.service);
 *     // every cycle:
 *     dpf_axis_cycle(&axis, dpf_abb_provided(outputs, iops), length, reply, sizeof reply, elapsed_us);
 *     // whenever the stack can take an alarm, but not interrupting the cycle or interrupted by it:
 *     if (dpf_abb_alarms_take(&alarms, &alarm)) { ... add or remove the channel diagnosis ... }
 */
#ifndef DRIVEPROFILE_ABB_PROFINET_H
#define DRIVEPROFILE_ABB_PROFINET_H

#include <driveprofile/device.h>
#include <driveprofile/parameter.h>

DPF_BEGIN_DECLS

#define DPF_IOPS_GOOD 0x80U /**< The bit of a provider status (IOPS) that marks its data as valid. */

/**
 * @p data if its provider status @p iops is good, else NULL. The drive so keeps its last values, and ignores the zeros
 * of a controller in STOP. To the axis, and to a PROFIsafe watchdog, bad status is silence.
 * @warning A running motor runs on until the bus time-out. To react at once, call dpf_axis_report_bus_loss() too.
 */
const dpf_octet *dpf_abb_provided(const dpf_octet *data, uint16_t iops);

/** A change of the channel diagnosis. */
typedef struct {
    uint16_t error_type; /**< The ChannelErrorType: see dpf_channel_error_type(). */
    uint16_t fault;      /**< The fault code behind it. */
    bool appears;        /**< It appears; otherwise it disappears. */
} dpf_abb_alarm;

/**
 * The alarms of one drive. A diagnosis stands from the trip until its acknowledge, and one stands at a time. A trip
 * that is over before it was taken is still reported; of several such, the first. Do not copy or move it.
 */
typedef struct {
    dpf_service service;       /**< For dpf_axis_attach(). */
    dpf_parameters parameters; /**< P50000, which is `disabled`. */
    uint16_t disabled;         /**< 1 withdraws the diagnosis that stands, and reports no more. Yours to set too. */
    /** @privatesection */
    uint16_t latched;
    uint16_t unreported;
    uint16_t standing;
} dpf_abb_alarms;

/**
 * Sets up enabled alarms. Their `parameters` lead on to @p next, which may be NULL.
 * @return #DPF_OK or #DPF_ERROR_ARGUMENT.
 */
dpf_result dpf_abb_alarms_init(dpf_abb_alarms *alarms, const dpf_parameters *next);

/** Gives the next change, once. @return false if there is none, and then @p alarm is untouched. */
bool dpf_abb_alarms_take(dpf_abb_alarms *alarms, dpf_abb_alarm *alarm);

DPF_END_DECLS
#endif
