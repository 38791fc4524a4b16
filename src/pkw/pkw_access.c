/* The server's way to the parameter table, where a number and a sub-index name one element. */
#include "core/arithmetic.h"
#include "pkw/dpv1_server_describe.h"
#include "pkw/pkw_private.h"

const dpf_pkw_addressing dpf_pkw_plain = {
    .select = dpf_pkw_select, .read = dpf_pkw_read, .write = dpf_pkw_write, .error_of = dpf_parameter_error_of};

const dpf_parameters *dpf_pkw_object(const dpf_parameter_source *source, uint16_t object)
{
    if (source->object != NULL) {
        return source->object(source->context, object);
    }
    return (object == 0U) ? source->parameters : NULL;
}

dpf_access dpf_pkw_select(const dpf_parameter_source *source, const dpf_parameter_job *job,
                          dpf_kfu_selection *selection)
{
    const dpf_parameters *const parameters = dpf_pkw_object(source, job->object);
    const dpf_access result = dpf_parameter_find(parameters, job->number, job->subindex, &selection->ref);

    selection->written = false;
    if ((result == DPF_ACCESS_OK) && job->write && !dpf_parameter_permitted(parameters, job->number)) {
        return DPF_ACCESS_NO_RIGHT;
    }
    return result;
}

dpf_access dpf_pkw_read(dpf_kfu_selection *selection, uint32_t *value)
{
    return dpf_parameter_read(&selection->ref, value);
}

dpf_access dpf_pkw_write(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value)
{
    if (!selection->written) {
        const dpf_access result = dpf_parameter_write(&selection->ref, value);
        if (result != DPF_ACCESS_OK) {
            return result;
        }
        selection->written = true;
    }
    return dpf_parameter_persist(source, &selection->ref);
}

/* Counts the elements in all rows of a number, whichever sub-index they start at, and finds the first row. */
static uint32_t count_elements(const dpf_parameters *parameters, uint16_t number, dpf_parameter_ref *ref)
{
    uint32_t count = 0U;
    for (const dpf_parameters *at = parameters; (at != NULL) && (count == 0U); at = at->next) {
        for (size_t i = at->table->count; i > 0U; i--) {
            const dpf_parameter *const row = &at->table->list[i - 1U];
            if (row->number == number) {
                *ref = (dpf_parameter_ref){.owner = at, .parameter = row};
                count += dpf_or_default(row->count, 1U);
            }
        }
    }
    return count;
}

dpf_access dpf_pkw_describe(const dpf_parameter_source *source, const dpf_pkw_message *request, uint32_t *value)
{
    dpf_parameter_ref ref = {.owner = NULL};
    const uint32_t count = count_elements(dpf_pkw_object(source, request->node), request->pnu, &ref);
    const uint16_t element = request->subindex;

    if (ref.parameter == NULL) {
        return DPF_ACCESS_NO_PARAMETER;
    }
    if (request->id == (uint16_t)DPF_PKW_READ_COUNT) {
        const bool single = (count == 1U) && (ref.parameter->count == 0U) && (ref.parameter->subindex == 0U);
        *value = count;
        return single ? DPF_ACCESS_NOT_ARRAY : DPF_ACCESS_OK;
    }
    if (request->id == (uint16_t)DPF_PKW_WRITE_DESCRIPTION) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_DESCRIPTION_FIXED);
    }
    if (dpf_type_length((dpf_type)ref.parameter->type) == 0U) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_NO_DESCRIPTION);
    }
    if (element > DPF_DESCRIPTION_ELEMENTS) {
        return DPF_ACCESS_NO_SUBINDEX;
    }
    const size_t start = dpf_description_elements[element].offset;
    const size_t end = ((element == 0U) || (element == DPF_DESCRIPTION_ELEMENTS))
                           ? DPF_DESCRIPTION_LENGTH
                           : dpf_description_elements[element + 1U].offset;
    if ((end - start) > 4U) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_TOO_LONG);
    }
    dpf_octet description[DPF_DESCRIPTION_LENGTH];
    dpf_describe(source, &ref, description);
    *value = 0U;
    for (size_t i = start; i < end; i++) {
        *value = (*value << 8U) | dpf_get_u8(&description[i]);
    }
    return DPF_ACCESS_OK;
}
