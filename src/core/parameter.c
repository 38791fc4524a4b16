#include "core/parameter_storage.h"

#include "core/arithmetic.h"

#define SIGN ((uint32_t)0x80000000U)

static bool has(const dpf_parameter *row, uint16_t flags)
{
    return dpf_any(row->flags, flags);
}

size_t dpf_type_length(dpf_type type)
{
    static const uint_least8_t lengths[] = {0U, 1U, 1U, 2U, 4U, 1U, 2U, 4U, 4U, 1U, 1U};
    return ((uint32_t)type <= (uint32_t)DPF_TYPE_OCTETS) ? lengths[type] : 0U;
}

static dpf_access find_in(const dpf_parameters *owner, uint16_t number, uint16_t subindex, dpf_parameter_ref *ref)
{
    dpf_access result = DPF_ACCESS_NO_PARAMETER;
    for (size_t i = 0U; i < owner->table->count; i++) {
        const dpf_parameter *const row = &owner->table->list[i];
        if (row->number != number) {
            continue;
        }
        const uint16_t element = (uint16_t)(subindex - row->subindex);
        if ((subindex >= row->subindex) && ((element == 0U) || (element < row->count))) {
            /* In a CANopen record, a string's characters lie over the sub-indices of the rows after it. */
            if ((result != DPF_ACCESS_OK) || (element < ref->element)) {
                ref->owner = owner;
                ref->parameter = row;
                ref->element = element;
            }
            result = DPF_ACCESS_OK;
        } else if (result != DPF_ACCESS_OK) {
            const bool single = (result == DPF_ACCESS_NO_PARAMETER) && (row->subindex == 0U) && (row->count == 0U);
            result = single ? DPF_ACCESS_NOT_ARRAY : DPF_ACCESS_NO_SUBINDEX;
        } else {
            /* Another row has it. */
        }
    }
    return result;
}

dpf_access dpf_parameter_find(const dpf_parameters *parameters, uint16_t number, uint16_t subindex,
                              dpf_parameter_ref *ref)
{
    dpf_access result = DPF_ACCESS_NO_PARAMETER;
    for (const dpf_parameters *at = parameters; (at != NULL) && (result == DPF_ACCESS_NO_PARAMETER); at = at->next) {
        result = find_in(at, number, subindex, ref);
        if ((result == DPF_ACCESS_NO_PARAMETER) && (at->table->find != NULL)) {
            result = at->table->find(at, number, subindex, ref);
        }
    }
    return result;
}

bool dpf_parameter_permitted(const dpf_parameters *parameters, uint16_t number)
{
    for (const dpf_parameters *at = parameters; at != NULL; at = at->next) {
        if ((at->table->permit != NULL) && !at->table->permit(at, number)) {
            return false;
        }
    }
    return true;
}

static void *first_element(const dpf_parameter_ref *ref)
{
    return &((char *)ref->owner->storage)[ref->parameter->offset];
}

static uint32_t load(const dpf_parameter_ref *ref)
{
    const void *const at = first_element(ref);
    const uint16_t i = ref->element;
    switch (ref->parameter->type) {
    case DPF_TYPE_BOOLEAN:
        return ((const bool *)at)[i] ? 1U : 0U;
    case DPF_TYPE_INT8:
        return (uint32_t)(int32_t)((const int_least8_t *)at)[i];
    case DPF_TYPE_INT16:
        return (uint32_t)(int32_t)((const int16_t *)at)[i];
    case DPF_TYPE_UINT16:
        return ((const uint16_t *)at)[i];
    case DPF_TYPE_UINT8:
        return ((const uint_least8_t *)at)[i] & 0xFFU;
    case DPF_TYPE_STRING:
        return ((const unsigned char *)at)[i] & 0xFFU;
    case DPF_TYPE_OCTETS:
        return dpf_get_u8(&((const dpf_octet *)at)[i]);
    default:
        return ((const uint32_t *)at)[i];
    }
}

/* A signed type may be written as its unsigned twin. */
static void store(const dpf_parameter_ref *ref, uint32_t value)
{
    const uint16_t i = ref->element;
    switch (ref->parameter->type) {
    case DPF_TYPE_BOOLEAN:
        ((bool *)first_element(ref))[i] = value != 0U;
        break;
    case DPF_TYPE_INT8:
    case DPF_TYPE_UINT8:
        ((uint_least8_t *)first_element(ref))[i] = (uint_least8_t)value;
        break;
    case DPF_TYPE_INT16:
    case DPF_TYPE_UINT16:
        ((uint16_t *)first_element(ref))[i] = (uint16_t)value;
        break;
    case DPF_TYPE_STRING:
        ((unsigned char *)first_element(ref))[i] = (unsigned char)value;
        break;
    case DPF_TYPE_OCTETS:
        ((dpf_octet *)first_element(ref))[i] = (dpf_octet)value;
        break;
    default:
        ((uint32_t *)first_element(ref))[i] = value;
        break;
    }
}

void *dpf_parameter_plain_storage(const dpf_parameter_ref *ref)
{
    const dpf_parameter *const row = ref->parameter;
    const size_t length = dpf_type_length((dpf_type)row->type);

    if (has(row, DPF_PARAMETER_COMPUTED | DPF_PARAMETER_CHECKED | DPF_PARAMETER_NOTIFY | DPF_PARAMETER_RESET_ONLY) ||
        (row->min != 0) || (row->max != 0) || (length < 2U)) {
        return NULL;
    }
    if (length == 2U) {
        return &((uint16_t *)first_element(ref))[ref->element];
    }
    return &((uint32_t *)first_element(ref))[ref->element];
}

static bool has_known_type(const dpf_parameter *row)
{
    return dpf_type_length((dpf_type)row->type) != 0U;
}

dpf_access dpf_parameter_read(const dpf_parameter_ref *ref, uint32_t *value)
{
    const dpf_parameter *const row = ref->parameter;
    if (!has(row, DPF_PARAMETER_READ)) {
        return DPF_ACCESS_WRITE_ONLY;
    }
    if (!has_known_type(row)) {
        return DPF_ACCESS_FAILED;
    }
    if (has(row, DPF_PARAMETER_COMPUTED)) {
        const dpf_parameter_table *const table = ref->owner->table;
        return (table->read != NULL) ? table->read(ref, value) : DPF_ACCESS_FAILED;
    }
    *value = load(ref);
    return DPF_ACCESS_OK;
}

static dpf_access check_limits(const dpf_parameter *row, uint32_t value)
{
    static const uint32_t greatest[] = {0U,      1U,         0x7FU,      0x7FFFU, 0x7FFFFFFFU, 0xFFU,
                                        0xFFFFU, UINT32_MAX, UINT32_MAX, 0xFFU,   0xFFU};
    const bool is_signed = (row->type >= (uint_least8_t)DPF_TYPE_INT8) && (row->type <= (uint_least8_t)DPF_TYPE_INT32);
    /* With the sign bit inverted, signed values compare as unsigned ones. */
    const uint32_t bias = is_signed ? SIGN : 0U;
    const uint32_t biased = value ^ bias;
    const uint32_t top = greatest[row->type] ^ bias;
    const bool limited = ((row->min != 0) || (row->max != 0)) && (row->type != (uint_least8_t)DPF_TYPE_FLOAT32);
    if ((biased > top) || (limited && (biased > ((uint32_t)row->max ^ bias)))) {
        return DPF_ACCESS_TOO_HIGH;
    }
    if ((is_signed && (biased < ~top)) || (limited && (biased < ((uint32_t)row->min ^ bias)))) {
        return DPF_ACCESS_TOO_LOW;
    }
    return DPF_ACCESS_OK;
}

dpf_access dpf_parameter_check(const dpf_parameter_ref *ref, uint32_t value)
{
    const dpf_parameter *const row = ref->parameter;
    const dpf_parameter_table *const table = ref->owner->table;
    if (!has(row, DPF_PARAMETER_WRITE)) {
        return DPF_ACCESS_READ_ONLY;
    }
    if (!has_known_type(row) || (has(row, DPF_PARAMETER_COMPUTED | DPF_PARAMETER_NOTIFY) && (table->write == NULL))) {
        return DPF_ACCESS_FAILED;
    }
    if (has(row, DPF_PARAMETER_RESET_ONLY) && (value != 0U)) {
        return DPF_ACCESS_RESET_ONLY;
    }
    const dpf_access result = check_limits(row, value);
    if ((result != DPF_ACCESS_OK) || !has(row, DPF_PARAMETER_CHECKED)) {
        return result;
    }
    return (table->check != NULL) ? table->check(ref, value) : DPF_ACCESS_FAILED;
}

dpf_access dpf_parameter_write(const dpf_parameter_ref *ref, uint32_t value)
{
    dpf_access result = dpf_parameter_check(ref, value);
    if (result != DPF_ACCESS_OK) {
        return result;
    }
    if (has(ref->parameter, DPF_PARAMETER_COMPUTED)) {
        result = ref->owner->table->write(ref, value);
    } else if (has(ref->parameter, DPF_PARAMETER_NOTIFY)) {
        const uint32_t old = load(ref);
        store(ref, value);
        result = ref->owner->table->write(ref, value);
        /* Also while busy, or the repeat could not take a refused value back. */
        if (result != DPF_ACCESS_OK) {
            store(ref, old);
        }
    } else {
        store(ref, value);
    }
    return result;
}
