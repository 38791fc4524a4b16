/* Process data: parameters packed one after another, big-endian. */
#include "core/arithmetic.h"
#include "statemachine_kfu/stoeber_device.h"

static size_t length_of(const dpf_parameter_ref *ref)
{
    return (ref->parameter != NULL) ? dpf_type_length((dpf_type)ref->parameter->type) : 0U;
}

dpf_access dpf_stoeber_resolve(const dpf_parameters *parameters, dpf_direction direction, uint32_t entry,
                               dpf_parameter_ref *ref, size_t *length)
{
    const uint16_t needed =
        DPF_PARAMETER_CYCLIC | ((direction == DPF_SETPOINTS) ? DPF_PARAMETER_WRITE : DPF_PARAMETER_READ);

    ref->parameter = NULL;
    if (entry == 0U) {
        return DPF_ACCESS_OK;
    }
    if ((dpf_parameter_find(parameters, (uint16_t)(entry >> 16U), (uint16_t)entry, ref) != DPF_ACCESS_OK) ||
        (length_of(ref) == 0U) || !dpf_all(ref->parameter->flags, needed)) {
        return DPF_ACCESS_INVALID;
    }
    *length += length_of(ref);
    return DPF_ACCESS_OK;
}

void dpf_stoeber_map(dpf_stoeber_device *self, dpf_direction direction)
{
    size_t length = 0U;

    for (size_t i = 0U; i < DPF_STOEBER_MAP_ENTRIES; i++) {
        (void)dpf_stoeber_resolve(&self->parameters, direction, self->mapping[direction][i],
                                  &self->mapped[direction][i], &length);
    }
    self->lengths[direction] = (uint_least8_t)length;
}

static uint32_t value_at(const dpf_octet *octets, const dpf_parameter_ref *ref, size_t length)
{
    const dpf_type type = (dpf_type)ref->parameter->type;
    const bool negative = ((type == DPF_TYPE_INT8) || (type == DPF_TYPE_INT16)) && (dpf_get_u8(octets) >= 0x80U);
    uint32_t value = negative ? UINT32_MAX : 0U;

    for (size_t i = 0U; i < length; i++) {
        value = (value << 8U) | dpf_get_u8(&octets[i]);
    }
    return value;
}

void dpf_stoeber_receive(const dpf_stoeber_device *self, const dpf_octet *received)
{
    size_t at = 0U;

    const dpf_parameter_ref *ref = self->mapped[DPF_SETPOINTS];
    while (at < self->lengths[DPF_SETPOINTS]) {
        const size_t length = length_of(ref);
        if (length != 0U) {
            /* Process data has no way to report a refusal: the parameter keeps its value. */
            (void)dpf_parameter_write(ref, (received != NULL) ? value_at(&received[at], ref, length) : 0U);
            at += length;
        }
        ref++;
    }
}

void dpf_stoeber_reply(const dpf_stoeber_device *self, dpf_octet *reply)
{
    size_t at = 0U;

    const dpf_parameter_ref *ref = self->mapped[DPF_ACTUALS];
    while (at < self->lengths[DPF_ACTUALS]) {
        const size_t length = length_of(ref);
        uint32_t value = 0U;
        if ((length != 0U) && (dpf_parameter_read(ref, &value) != DPF_ACCESS_OK)) {
            value = 0U;
        }
        for (size_t left = length; left > 0U; left--) {
            dpf_put_u8(&reply[at], (uint16_t)(value >> (8U * (left - 1U))));
            at++;
        }
        ref++;
    }
    for (; at < self->room; at++) {
        reply[at] = 0U;
    }
}
