/**
 * @file
 * Turns a controller's fail-safe settings into the configuration of an axis.
 */
#ifndef DRIVEPROFILE_AXIS_FAIL_SAFE_H
#define DRIVEPROFILE_AXIS_FAIL_SAFE_H

#include <driveprofile/axis.h>
#include <driveprofile/fail_safe.h>

DPF_BEGIN_DECLS

/**
 * Sets the reaction, the time-out and the fail-safe values of @p config. #DPF_FAIL_SAFE_STOP is
 * #DPF_BUS_LOSS_RAMP_STOP. The values are read in place, so keep @p settings alive.
 *
 * @p config may be that of a running axis, between two cycles. If the bus is lost already, a new stop acts at once, but
 * new values wait for the next loss.
 *
 * @warning A cut-off time of 0 gives the longest time-out, 71 minutes. The bus stack must then watch the controller,
 * and call dpf_axis_report_bus_loss().
 * @return #DPF_OK, or with nothing changed #DPF_ERROR_ARGUMENT for a NULL pointer or an unknown mode.
 */
dpf_result dpf_axis_config_set_fail_safe(dpf_axis_config *config, const dpf_fail_safe *settings);

DPF_END_DECLS
#endif
