/* Process data: parameters packed one after another, big-endian. Only the firmware's go through their table. */
#include "core/arithmetic.h"
#include "statemachine_kfu/stoeber_device.h"

typedef struct dpf_stoeber_mapped mapped;

static size_t length_of(const dpf_parameter_ref *ref)
{
    return (ref->parameter != NULL) ? dpf_type_length((dpf_type)ref->parameter->type) : 0U;
}

dpf_access dpf_stoeber_resolve(const dpf_parameters *parameters, dpf_direction direction, uint32_t entry,
                               dpf_parameter_ref *ref, size_t *length)
{
    const uint16_t needed =
        DPF_PARAMETER_CYCLIC | ((direction == DPF_SETPOINTS) ? (uint16_t)DPF_PARAMETER_WRITE : DPF_PARAMETER_READ);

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
    const uint16_t control = self->dsp402 ? STOEBER_CONTROL_402 : STOEBER_CONTROL;
    size_t length = 0U;
    size_t count = 0U;
    bool has_control = false;

    for (size_t i = 0U; i < DPF_STOEBER_MAP_ENTRIES; i++) {
        mapped *const entry = &self->mapped[direction][count];
        const size_t at = length;

        (void)dpf_stoeber_resolve(&self->parameters, direction, self->mapping[direction][i], &entry->ref, &length);
        if (length != at) {
            const dpf_parameter *const row = entry->ref.parameter;

            entry->at = (uint_least8_t)at;
            entry->length = (uint_least8_t)(length - at);
            entry->own = entry->ref.owner == &self->parameters;
            has_control = has_control || (row->number == control);
            /* A dummy only takes up room. */
            count += (entry->own && dpf_any(row->flags, DPF_PARAMETER_COMPUTED)) ? 0U : 1U;
        }
    }
    self->lengths[direction] = (uint_least8_t)length;
    self->counts[direction] = (uint_least8_t)count;
    if (direction == DPF_SETPOINTS) {
        self->control_mapped = has_control;
    }
}

static uint32_t value_at(const dpf_octet *octets, const mapped *entry)
{
    const dpf_type type = (dpf_type)entry->ref.parameter->type;
    const bool negative = ((type == DPF_TYPE_INT8) || (type == DPF_TYPE_INT16)) && (dpf_get_u8(octets) >= 0x80U);
    uint32_t value = negative ? UINT32_MAX : 0U;

    for (size_t i = 0U; i < entry->length; i++) {
        value = (value << 8U) | dpf_get_u8(&octets[i]);
    }
    return value;
}

static void *storage_of(dpf_stoeber_device *self, const mapped *entry)
{
    return &((char *)self)[entry->ref.parameter->offset];
}

void dpf_stoeber_receive(dpf_stoeber_device *self, const dpf_octet *received)
{
    if (self->control_mapped) {
        self->commanded = true;
    }
    /* The count is read anew each time, since a callback of the firmware may change the mapping. */
    for (size_t i = 0U; i < self->counts[DPF_SETPOINTS]; i++) {
        const mapped *const entry = &self->mapped[DPF_SETPOINTS][i];
        const dpf_octet *const from = &received[entry->at];

        if (!entry->own) {
            /* Process data has no way to report a refusal: the parameter keeps its value. */
            (void)dpf_parameter_write(&entry->ref, value_at(from, entry));
        } else if (entry->length == 2U) {
            *(uint16_t *)storage_of(self, entry) = dpf_get_be16(from);
        } else {
            *(uint_least8_t *)storage_of(self, entry) = (uint_least8_t)dpf_get_u8(from);
        }
    }
}

void dpf_stoeber_zero_setpoints(dpf_stoeber_device *self)
{
    for (size_t i = 0U; i < self->counts[DPF_SETPOINTS]; i++) {
        const mapped *const entry = &self->mapped[DPF_SETPOINTS][i];

        if (!entry->own) {
            (void)dpf_parameter_write(&entry->ref, 0U);
        }
    }
    dpf_stoeber_forget_setpoints(self);
}

/* A value that cannot be read leaves its zeros. */
static void put_value(dpf_octet *octets, const mapped *entry)
{
    uint32_t value = 0U;

    if (dpf_parameter_read(&entry->ref, &value) == DPF_ACCESS_OK) {
        for (size_t left = entry->length; left > 0U; left--) {
            dpf_put_u8(&octets[left - 1U], (uint16_t)value);
            value >>= 8U;
        }
    }
}

void dpf_stoeber_reply(dpf_stoeber_device *self, dpf_octet *reply)
{
    for (size_t at = 0U; at < self->room; at += 2U) {
        dpf_put_be16(&reply[at], 0U);
    }
    for (size_t i = 0U; i < self->counts[DPF_ACTUALS]; i++) {
        const mapped *const entry = &self->mapped[DPF_ACTUALS][i];
        dpf_octet *const to = &reply[entry->at];

        if (!entry->own) {
            put_value(to, entry);
        } else if (entry->length == 2U) {
            dpf_put_be16(to, *(const uint16_t *)storage_of(self, entry));
        } else {
            dpf_put_u8(to, *(const uint_least8_t *)storage_of(self, entry));
        }
    }
}
