#include "core/wire.h"

/* What an index and sub-index address: one number, or all the characters of a string. */
typedef struct {
    dpf_parameter_ref ref; /* Without a row for a sub-index 0 that the table leaves out. */
    size_t size;
    uint16_t highest; /* The value of that sub-index 0. */
} object;

uint32_t dpf_sdo_code_of(dpf_access access)
{
    static const uint32_t codes[] = {
        [DPF_ACCESS_OK] = DPF_SDO_OK,
        [DPF_ACCESS_BUSY] = DPF_SDO_BUSY,
        [DPF_ACCESS_NO_PARAMETER] = DPF_SDO_NO_OBJECT,
        [DPF_ACCESS_NO_SUBINDEX] = DPF_SDO_NO_SUBINDEX,
        [DPF_ACCESS_NOT_ARRAY] = DPF_SDO_NO_SUBINDEX,
        [DPF_ACCESS_READ_ONLY] = DPF_SDO_READ_ONLY,
        [DPF_ACCESS_WRITE_ONLY] = DPF_SDO_WRITE_ONLY,
        [DPF_ACCESS_TOO_LOW] = DPF_SDO_TOO_LOW,
        [DPF_ACCESS_TOO_HIGH] = DPF_SDO_TOO_HIGH,
        [DPF_ACCESS_INVALID] = DPF_SDO_INVALID,
        [DPF_ACCESS_MAX_BELOW_MIN] = DPF_SDO_MAX_BELOW_MIN,
        [DPF_ACCESS_RESET_ONLY] = DPF_SDO_INVALID,
        [DPF_ACCESS_STATE] = DPF_SDO_STATE,
        [DPF_ACCESS_NO_RIGHT] = DPF_SDO_LOCAL_CONTROL,
        [DPF_ACCESS_NO_DATA] = DPF_SDO_NO_DATA,
        [DPF_ACCESS_FAILED] = DPF_SDO_HARDWARE,
        [DPF_ACCESS_CANNOT_STORE] = DPF_SDO_CANNOT_STORE,
    };
    return ((uint32_t)access < (sizeof(codes) / sizeof(codes[0]))) ? codes[access] : DPF_SDO_GENERAL;
}

static uint16_t highest_subindex(const dpf_parameters *parameters, uint16_t index)
{
    uint32_t highest = 0U;
    for (const dpf_parameters *at = parameters; (at != NULL) && (highest == 0U); at = at->next) {
        for (size_t i = 0U; i < at->table->count; i++) {
            const dpf_parameter *const row = &at->table->list[i];
            const bool array = (row->count != 0U) && !dpf_wire_is_string(row);
            const uint32_t last = (uint32_t)row->subindex + (array ? (row->count - 1U) : 0U);
            if ((row->number == index) && (last > highest)) {
                highest = last;
            }
        }
    }
    return (uint16_t)((highest > 0xFFU) ? 0xFFU : highest);
}

static uint32_t locate(const dpf_parameters *parameters, uint16_t index, uint16_t subindex, object *found)
{
    if ((parameters == NULL) || (parameters->table == NULL)) {
        return DPF_SDO_GENERAL;
    }
    const dpf_access access = dpf_parameter_find(parameters, index, subindex, &found->ref);
    found->size = 1U;
    found->highest = 0U;
    if ((access == DPF_ACCESS_NO_SUBINDEX) && (subindex == 0U)) {
        found->ref.parameter = NULL;
        found->highest = highest_subindex(parameters, index);
        return DPF_SDO_OK;
    }
    if (access != DPF_ACCESS_OK) {
        return dpf_sdo_code_of(access);
    }
    const dpf_parameter *const row = found->ref.parameter;
    found->size = dpf_type_length((dpf_type)row->type);
    if (found->size == 0U) {
        return DPF_SDO_HARDWARE;
    }
    if (dpf_wire_is_string(row) && (row->count != 0U)) {
        found->size = row->count;
        return (found->ref.element == 0U) ? DPF_SDO_OK : DPF_SDO_NO_SUBINDEX;
    }
    return DPF_SDO_OK;
}

uint32_t dpf_sdo_size(const dpf_parameters *parameters, uint16_t index, uint16_t subindex, size_t *size)
{
    object found;
    const uint32_t code = (size != NULL) ? locate(parameters, index, subindex, &found) : DPF_SDO_GENERAL;
    if (code == DPF_SDO_OK) {
        *size = found.size;
    }
    return code;
}

uint32_t dpf_sdo_read(const dpf_parameters *parameters, uint16_t index, uint16_t subindex, dpf_octet *to, size_t room,
                      size_t *length)
{
    object found;
    const uint32_t code =
        ((to != NULL) && (length != NULL)) ? locate(parameters, index, subindex, &found) : DPF_SDO_GENERAL;
    if (code != DPF_SDO_OK) {
        return code;
    }
    const dpf_parameter *const row = found.ref.parameter;
    const size_t step = (row != NULL) ? dpf_type_length((dpf_type)row->type) : 1U;
    size_t done = 0U;
    for (; done < found.size; done += step) {
        uint32_t value = found.highest;
        if (row != NULL) {
            const dpf_access access = dpf_parameter_read(&found.ref, &value);
            if (access != DPF_ACCESS_OK) {
                return dpf_sdo_code_of(access);
            }
            if ((row->type == (uint_least8_t)DPF_TYPE_STRING) && (value == 0U)) {
                break;
            }
            found.ref.element++;
        }
        if (step > (room - done)) {
            return DPF_SDO_NO_MEMORY;
        }
        dpf_wire_put(&to[done], step, value);
    }
    *length = done;
    return DPF_SDO_OK;
}

static dpf_access for_each_element(const object *found, const dpf_octet *from, size_t length,
                                   dpf_access (*take)(const dpf_parameter_ref *ref, uint32_t value))
{
    dpf_parameter_ref ref = found->ref;
    const size_t step = dpf_type_length((dpf_type)ref.parameter->type);
    dpf_access access = DPF_ACCESS_OK;
    for (size_t done = 0U; (done < found->size) && (access == DPF_ACCESS_OK); done += step) {
        access = take(&ref, (done < length) ? dpf_wire_get(ref.parameter, &from[done], step) : 0U);
        ref.element++;
    }
    return access;
}

uint32_t dpf_sdo_write(const dpf_parameters *parameters, uint16_t index, uint16_t subindex, const dpf_octet *from,
                       size_t length)
{
    object found;
    const uint32_t code = (from != NULL) ? locate(parameters, index, subindex, &found) : DPF_SDO_GENERAL;
    if (code != DPF_SDO_OK) {
        return code;
    }
    const dpf_parameter *const row = found.ref.parameter;
    if ((row == NULL) || ((row->flags & DPF_PARAMETER_WRITE) == 0U)) {
        return DPF_SDO_READ_ONLY;
    }
    if (length > found.size) {
        return DPF_SDO_TOO_LONG;
    }
    if ((length < found.size) && (row->type != (uint_least8_t)DPF_TYPE_STRING)) {
        return DPF_SDO_TOO_SHORT;
    }
    /* A string is judged whole before its first character is written. */
    dpf_access access = for_each_element(&found, from, length, dpf_parameter_check);
    if (access == DPF_ACCESS_OK) {
        access = for_each_element(&found, from, length, dpf_parameter_write);
    }
    return dpf_sdo_code_of(access);
}
