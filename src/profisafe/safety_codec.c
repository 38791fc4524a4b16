/* ABB_PS3 and telegram 30, for both sides. Every bit that is used lies in the first octet. */
#include <driveprofile/safety.h>

#include "core/arithmetic.h"

/* All formats agree on these places, though not on the polarity of a request. */
#define REQUEST_STO           0x01U
#define REQUEST_SS1           0x02U
#define STATUS_SAFE           0x01U
#define STATUS_FAULT_DETECTED 0x02U
#define STATUS_FAIL_SAFE      0x04U

const dpf_safety_format dpf_safety_format_abb_ps3 = {
    .request_length = 4U,
    .status_length = 2U,
    .time_at = 2U,
    .mode = 0x06U,
    .signals_on = 0x08U,
    .sto = 0x10U,
    .ss1 = 0x20U,
};

const dpf_safety_format dpf_safety_format_abb_ps3_short = {
    .request_length = 3U,
    .status_length = 1U,
    .time_at = 1U,
    .mode = 0x06U,
    .signals_on = 0x08U,
    .sto = 0x10U,
    .ss1 = 0x20U,
};

/* Its one STO bit carries `safe`, so that the host is not told before the read-back agrees. */
const dpf_safety_format dpf_safety_format_telegram_30 = {
    .request_length = 2U,
    .status_length = 2U,
    .idle = 0x315FU,
    .acknowledge = 0x80U,
    .ss1 = 0x02U,
    .fault = 0x80U,
};

dpf_result dpf_safety_decode_request(const dpf_safety_format *format, const dpf_octet *data, size_t length,
                                     dpf_safety_request *request)
{
    if ((format == NULL) || (data == NULL) || (request == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (length != format->request_length) {
        return DPF_ERROR_LENGTH;
    }
    const uint16_t bits = (uint16_t)(dpf_get_u8(data) ^ format->idle);
    request->untimed = format->time_at == 0U;
    request->ss1_time = dpf_signed16(request->untimed ? 0U : dpf_get_be16(&data[format->time_at]));
    request->sto = dpf_any(bits, REQUEST_STO);
    request->ss1 = dpf_any(bits, REQUEST_SS1);
    request->acknowledge = dpf_any(bits, format->acknowledge);
    return DPF_OK;
}

dpf_result dpf_safety_encode_request(const dpf_safety_format *format, const dpf_safety_request *request,
                                     dpf_octet *data, size_t room)
{
    if ((format == NULL) || (data == NULL) || (request == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (room < format->request_length) {
        return DPF_ERROR_SPACE;
    }
    const uint16_t bits = (uint16_t)(dpf_bits_if(request->sto, REQUEST_STO) | dpf_bits_if(request->ss1, REQUEST_SS1) |
                                     dpf_bits_if(request->acknowledge, format->acknowledge));
    dpf_put_le16(data, (uint16_t)(bits ^ format->idle));
    if (format->time_at != 0U) {
        dpf_put_be16(&data[format->time_at], (uint16_t)request->ss1_time);
    }
    return DPF_OK;
}

dpf_result dpf_safety_encode_status(const dpf_safety_format *format, const dpf_safety_status *status, dpf_octet *data,
                                    size_t room)
{
    if ((format == NULL) || (data == NULL) || (status == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (room < format->status_length) {
        return DPF_ERROR_SPACE;
    }
    const uint16_t mode =
        (uint16_t)(dpf_bits_if(status->mode == DPF_SAFETY_MODE_FAULT_DETECTED, STATUS_FAULT_DETECTED) |
                   dpf_bits_if(status->mode == DPF_SAFETY_MODE_FAIL_SAFE, STATUS_FAIL_SAFE));
    /* The reserved octet, where there is one. */
    data[format->status_length - 1U] = 0U;
    dpf_put_u8(data, (uint16_t)((mode & format->mode) | dpf_bits_if(status->safe, STATUS_SAFE) |
                                dpf_bits_if(status->sto, format->sto) | dpf_bits_if(status->ss1, format->ss1) |
                                dpf_bits_if(status->signals_on, format->signals_on) |
                                dpf_bits_if(status->fault, format->fault)));
    return DPF_OK;
}

dpf_result dpf_safety_decode_status(const dpf_safety_format *format, const dpf_octet *data, size_t length,
                                    dpf_safety_status *status)
{
    static const dpf_safety_mode modes[] = {DPF_SAFETY_MODE_RUN, DPF_SAFETY_MODE_FAULT_DETECTED,
                                            DPF_SAFETY_MODE_FAIL_SAFE, DPF_SAFETY_MODE_FAIL_SAFE};
    if ((format == NULL) || (data == NULL) || (status == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (length != format->status_length) {
        return DPF_ERROR_LENGTH;
    }
    const uint16_t bits = dpf_get_u8(data);
    status->mode = modes[((uint16_t)(bits & format->mode) >> 1U) & 3U];
    status->safe = dpf_any(bits, STATUS_SAFE);
    status->sto = (format->sto != 0U) ? dpf_any(bits, format->sto) : status->safe;
    status->ss1 = dpf_any(bits, format->ss1);
    status->signals_on = dpf_any(bits, format->signals_on);
    status->fault = dpf_any(bits, format->fault);
    return DPF_OK;
}
