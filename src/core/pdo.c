#include "core/pdo.h"

#include "core/arithmetic.h"
#include "core/parameter_storage.h"
#include "core/wire.h"

/* A mapping entry of either bus. */
typedef struct {
    uint16_t index;
    uint16_t subindex;
    uint32_t bit_offset;
    uint32_t bits;
} request;

static uint32_t check_padding(const request *wanted)
{
    /* A dummy boolean is one bit in CANopen. */
    const bool fits = (wanted->index == 0U) || (wanted->bits == (8U * dpf_type_length((dpf_type)wanted->index))) ||
                      ((wanted->index == (uint16_t)DPF_TYPE_BOOLEAN) && (wanted->bits == 1U));
    return fits ? DPF_SDO_OK : DPF_SDO_NOT_MAPPABLE;
}

static bool conflicts(const dpf_pdo *pdo, const dpf_pdo_entry *entry, dpf_direction direction)
{
    for (uint16_t i = 0U; i < pdo->count; i++) {
        const dpf_pdo_entry *const other = &pdo->entries[i];
        const bool overlap =
            (entry->offset < (other->offset + other->length)) && (other->offset < (entry->offset + entry->length));
        /* Of two control words in one telegram, the later would hide a stop in the earlier. */
        const bool twice = (direction == DPF_SETPOINTS) && (other->ref.parameter == entry->ref.parameter) &&
                           (other->ref.element == entry->ref.element);
        if (overlap || twice) {
            return true;
        }
    }
    return false;
}

static uint32_t add(dpf_pdo *pdo, const dpf_parameters *parameters, dpf_direction direction, const request *wanted)
{
    const uint32_t end = (wanted->bit_offset + wanted->bits + 7U) / 8U;
    if (end > DPF_PDO_MAX_LENGTH) {
        return DPF_SDO_PDO_TOO_LONG;
    }
    if (end > pdo->length) {
        pdo->length = (uint16_t)end;
    }
    if (wanted->index <= (uint16_t)DPF_TYPE_UINT32) {
        return check_padding(wanted);
    }
    if (pdo->count == DPF_PDO_MAX_OBJECTS) {
        return DPF_SDO_PDO_TOO_LONG;
    }
    dpf_pdo_entry *const entry = &pdo->entries[pdo->count];
    const dpf_access access = dpf_parameter_find(parameters, wanted->index, wanted->subindex, &entry->ref);
    if (access != DPF_ACCESS_OK) {
        /* Sub-index 0 of an array exists even where the table has no row for it. */
        const bool is_count = (access == DPF_ACCESS_NO_SUBINDEX) && (wanted->subindex == 0U);
        return is_count ? DPF_SDO_NOT_MAPPABLE : dpf_sdo_code_of(access);
    }
    const dpf_parameter *const row = entry->ref.parameter;
    const uint16_t right = (direction == DPF_SETPOINTS) ? (uint16_t)DPF_PARAMETER_WRITE : DPF_PARAMETER_READ;
    entry->offset = (uint16_t)(wanted->bit_offset / 8U);
    entry->length = (uint16_t)dpf_type_length((dpf_type)row->type);
    if (!dpf_all(row->flags, right | DPF_PARAMETER_CYCLIC) || dpf_wire_is_string(row) ||
        (wanted->bits != (8U * (uint32_t)entry->length)) || ((wanted->bit_offset % 8U) != 0U)) {
        return DPF_SDO_NOT_MAPPABLE;
    }
    if (conflicts(pdo, entry, direction)) {
        return DPF_SDO_CONFLICT;
    }
    entry->storage = dpf_parameter_plain_storage(&entry->ref);
    pdo->filled += entry->length;
    pdo->count++;
    return DPF_SDO_OK;
}

uint32_t dpf_pdo_map(dpf_pdo *pdo, const dpf_parameters *parameters, dpf_direction direction, const uint32_t *canopen,
                     const uint64_t *powerlink, size_t count)
{
    if ((pdo == NULL) || (parameters == NULL) || (parameters->table == NULL) ||
        ((uint32_t)direction > (uint32_t)DPF_ACTUALS)) {
        return DPF_SDO_GENERAL;
    }
    if (count > DPF_PDO_MAX_ENTRIES) {
        return DPF_SDO_PDO_TOO_LONG;
    }
    dpf_pdo draft = {0};
    request wanted = {0};
    for (size_t i = 0U; i < count; i++) {
        if (canopen != NULL) {
            wanted.index = (uint16_t)(canopen[i] >> 16U);
            wanted.subindex = (uint16_t)((canopen[i] >> 8U) & 0xFFU);
            wanted.bit_offset += wanted.bits;
            wanted.bits = canopen[i] & 0xFFU;
        } else if (powerlink != NULL) {
            wanted.index = (uint16_t)powerlink[i];
            wanted.subindex = (uint16_t)((powerlink[i] >> 16U) & 0xFFU);
            wanted.bit_offset = (uint16_t)(powerlink[i] >> 32U);
            wanted.bits = (uint16_t)(powerlink[i] >> 48U);
        } else {
            return DPF_SDO_GENERAL;
        }
        const uint32_t code = add(&draft, parameters, direction, &wanted);
        if (code != DPF_SDO_OK) {
            return code;
        }
    }
    *pdo = draft;
    return DPF_SDO_OK;
}

uint32_t dpf_pdo_map_canopen(dpf_pdo *pdo, const dpf_parameters *parameters, dpf_direction direction,
                             const uint32_t *entries, size_t count)
{
    return dpf_pdo_map(pdo, parameters, direction, entries, NULL, count);
}

uint32_t dpf_pdo_map_powerlink(dpf_pdo *pdo, const dpf_parameters *parameters, dpf_direction direction,
                               const uint64_t *entries, size_t count)
{
    return dpf_pdo_map(pdo, parameters, direction, NULL, entries, count);
}

void dpf_pdo_read(const dpf_pdo *pdo, const dpf_octet *from)
{
    const dpf_pdo_entry *entry = pdo->entries;

    for (size_t left = pdo->count; left > 0U; left--) {
        if (entry->storage == NULL) {
            (void)dpf_parameter_write(&entry->ref,
                                      dpf_wire_get(entry->ref.parameter, &from[entry->offset], entry->length));
        } else if (entry->length == 2U) {
            *(uint16_t *)entry->storage = dpf_get_le16(&from[entry->offset]);
        } else {
            *(uint32_t *)entry->storage = dpf_get_le32(&from[entry->offset]);
        }
        entry++;
    }
}

void dpf_pdo_write(const dpf_pdo *pdo, dpf_octet *to)
{
    const dpf_pdo_entry *entry = pdo->entries;
    const uint16_t length = pdo->length;

    /* Objects do not overlap, so only then are there gaps. */
    if (pdo->filled < length) {
        for (uint16_t i = 0U; i < length; i++) {
            to[i] = 0U;
        }
    }
    for (size_t left = pdo->count; left > 0U; left--) {
        dpf_octet *const at = &to[entry->offset];
        if (entry->storage == NULL) {
            uint32_t value = 0U;
            const bool has_value = dpf_parameter_read(&entry->ref, &value) == DPF_ACCESS_OK;
            dpf_wire_put(at, entry->length, has_value ? value : 0U);
        } else if (entry->length == 2U) {
            dpf_put_le16(at, *(const uint16_t *)entry->storage);
        } else {
            dpf_put_le32(at, *(const uint32_t *)entry->storage);
        }
        entry++;
    }
}

dpf_result dpf_pdo_decode(const dpf_pdo *pdo, const dpf_octet *from, size_t length)
{
    if ((pdo == NULL) || (from == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (length < pdo->length) {
        return DPF_ERROR_LENGTH;
    }
    dpf_pdo_read(pdo, from);
    return DPF_OK;
}

dpf_result dpf_pdo_encode(const dpf_pdo *pdo, dpf_octet *to, size_t room)
{
    if ((pdo == NULL) || (to == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (room < pdo->length) {
        return DPF_ERROR_SPACE;
    }
    dpf_pdo_write(pdo, to);
    return DPF_OK;
}
