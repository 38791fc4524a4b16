#include <driveprofile/parameter_channel.h>

uint16_t dpf_parameter_error_of(dpf_access access)
{
    static const uint_least8_t numbers[] = {
        [DPF_ACCESS_OK] = DPF_PARAMETER_ERROR_OTHER,
        [DPF_ACCESS_BUSY] = DPF_PARAMETER_ERROR_OTHER,
        [DPF_ACCESS_NO_PARAMETER] = DPF_PARAMETER_ERROR_NUMBER,
        [DPF_ACCESS_NO_SUBINDEX] = DPF_PARAMETER_ERROR_SUBINDEX,
        [DPF_ACCESS_NOT_ARRAY] = DPF_PARAMETER_ERROR_NOT_ARRAY,
        [DPF_ACCESS_READ_ONLY] = DPF_PARAMETER_ERROR_READ_ONLY,
        [DPF_ACCESS_WRITE_ONLY] = DPF_PARAMETER_ERROR_OTHER,
        [DPF_ACCESS_TOO_LOW] = DPF_PARAMETER_ERROR_LIMIT,
        [DPF_ACCESS_TOO_HIGH] = DPF_PARAMETER_ERROR_LIMIT,
        [DPF_ACCESS_INVALID] = DPF_PARAMETER_ERROR_VALUE,
        [DPF_ACCESS_MAX_BELOW_MIN] = DPF_PARAMETER_ERROR_VALUE,
        [DPF_ACCESS_RESET_ONLY] = DPF_PARAMETER_ERROR_RESET_ONLY,
        [DPF_ACCESS_STATE] = DPF_PARAMETER_ERROR_STATE,
        [DPF_ACCESS_NO_RIGHT] = DPF_PARAMETER_ERROR_NO_RIGHT,
    };
    const uint32_t code = (uint32_t)access;

    if ((code >= (uint32_t)DPF_ACCESS_VENDOR) && (code <= (uint32_t)DPF_ACCESS_VENDOR_LAST)) {
        return (uint16_t)(code - (uint32_t)DPF_ACCESS_VENDOR);
    }
    return (code <= (uint32_t)DPF_ACCESS_NO_RIGHT) ? numbers[code] : DPF_PARAMETER_ERROR_OTHER;
}

dpf_access dpf_parameter_persist(const dpf_parameter_source *source, const dpf_parameter_ref *ref)
{
    if ((source->persist == NULL) || ((ref->parameter->flags & DPF_PARAMETER_TRANSIENT) != 0U)) {
        return DPF_ACCESS_OK;
    }
    const dpf_access result = source->persist(source->context, ref);
    return (result == DPF_ACCESS_FAILED) ? DPF_ACCESS_CANNOT_STORE : result;
}
