/* The PROFIBUS DP-V1 header. */
#include <driveprofile/dpv1.h>
#include <driveprofile/octets.h>

#include "core/arithmetic.h"

static bool is_function(uint16_t function)
{
    const uint16_t service = dpf_without(function, DPF_DPV1_NEGATIVE);
    return (service == DPF_DPV1_FUNCTION_READ) || (service == DPF_DPV1_FUNCTION_WRITE);
}

static dpf_dpv1_cause refuse(dpf_dpv1_cause cause, size_t at, size_t *octet)
{
    if (octet != NULL) {
        *octet = at;
    }
    return cause;
}

dpf_dpv1_cause dpf_dpv1_profibus_parse(dpf_dpv1_profibus_header *header, const dpf_octet *unit, size_t length,
                                       bool response, size_t *octet)
{
    if ((header == NULL) || (unit == NULL)) {
        return refuse(DPF_DPV1_BAD_ARGUMENT, 0U, octet);
    }
    if (length < DPF_DPV1_HEADER_LENGTH) {
        return refuse(DPF_DPV1_TRUNCATED, length, octet);
    }
    const uint16_t function = dpf_get_u8(unit);
    const bool refusal = function >= DPF_DPV1_NEGATIVE;
    if (!is_function(function) || (refusal && !response)) {
        return refuse(DPF_DPV1_BAD_ID, 0U, octet);
    }
    const uint16_t second = dpf_get_u8(&unit[1]);
    const uint16_t third = dpf_get_u8(&unit[2]);
    const uint16_t fourth = dpf_get_u8(&unit[3]);
    const bool has_record = function == (response ? DPF_DPV1_FUNCTION_READ : DPF_DPV1_FUNCTION_WRITE);
    const size_t end = DPF_DPV1_HEADER_LENGTH + (has_record ? (size_t)fourth : 0U);
    if (length != end) {
        return (length < end) ? refuse(DPF_DPV1_TRUNCATED, length, octet) : refuse(DPF_DPV1_TRAILING, end, octet);
    }
    *header = (dpf_dpv1_profibus_header){.function = function};
    if (refusal) {
        header->error_decode = second;
        header->error = third;
        header->error_detail = fourth;
    } else {
        header->slot = second;
        header->index = third;
        header->length = fourth;
    }
    return DPF_DPV1_OK;
}

dpf_dpv1_cause dpf_dpv1_profibus_build(const dpf_dpv1_profibus_header *header, dpf_octet *unit, size_t capacity)
{
    if ((header == NULL) || (unit == NULL)) {
        return DPF_DPV1_BAD_ARGUMENT;
    }
    if (!is_function(header->function)) {
        return DPF_DPV1_BAD_ID;
    }
    const bool refusal = header->function >= DPF_DPV1_NEGATIVE;
    const uint16_t second = refusal ? header->error_decode : header->slot;
    const uint16_t third = refusal ? header->error : header->index;
    const uint16_t fourth = refusal ? header->error_detail : header->length;
    if (((second | third) > 0xFFU) || (fourth > (refusal ? 0xFFU : DPF_DPV1_MAX_LENGTH))) {
        return DPF_DPV1_BAD_VALUE;
    }
    if (capacity < DPF_DPV1_HEADER_LENGTH) {
        return DPF_DPV1_NO_SPACE;
    }
    dpf_put_u8(unit, header->function);
    dpf_put_u8(&unit[1], second);
    dpf_put_u8(&unit[2], third);
    dpf_put_u8(&unit[3], fourth);
    return DPF_DPV1_OK;
}
