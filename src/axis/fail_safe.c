#include <driveprofile/axis_fail_safe.h>

dpf_result dpf_axis_config_set_fail_safe(dpf_axis_config *config, const dpf_fail_safe *settings)
{
    static const dpf_bus_loss reactions[] = {
        [DPF_FAIL_SAFE_STOP] = DPF_BUS_LOSS_RAMP_STOP,
        [DPF_FAIL_SAFE_LAST_REFERENCE] = DPF_BUS_LOSS_LAST_VALUES,
        [DPF_FAIL_SAFE_VALUES] = DPF_BUS_LOSS_FAIL_SAFE,
    };

    if ((config == NULL) || (settings == NULL) || ((uint32_t)settings->mode > (uint32_t)DPF_FAIL_SAFE_VALUES)) {
        return DPF_ERROR_ARGUMENT;
    }
    config->bus_loss = reactions[settings->mode];
    /* DPF_BUS_LOSS_NONE would also ignore a loss that the stack reports. */
    config->bus_timeout_us = (settings->cut_off_ms == 0U) ? UINT32_MAX : (settings->cut_off_ms * UINT32_C(1000));
    config->fail_safe = settings->values;
    config->fail_safe_length = DPF_FAIL_SAFE_LENGTH;
    return DPF_OK;
}
