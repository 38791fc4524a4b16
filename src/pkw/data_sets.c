#include "pkw/data_sets.h"

#include <driveprofile/octets.h>

#define DATA_SETS 4U

typedef struct {
    uint16_t first;
    uint16_t last;
    uint16_t write_selector; /* The one for reading follows it. */
    uint16_t elements;
} index_family;

uint16_t dpf_kfu_error_of(dpf_access access)
{
    switch (access) {
    case DPF_ACCESS_WRITE_ONLY:
        return DPF_KFU_ERROR_UNREADABLE;
    case DPF_ACCESS_CANNOT_STORE:
        return DPF_KFU_ERROR_EEPROM_WRITE;
    case DPF_ACCESS_STATE:
        return DPF_KFU_ERROR_RUNNING;
    case DPF_ACCESS_NO_RIGHT:
        return DPF_PARAMETER_ERROR_READ_ONLY;
    /* PROFIdrive's 20 would mean a silent system bus, and KFU has no 6. */
    case DPF_ACCESS_INVALID:
    case DPF_ACCESS_MAX_BELOW_MIN:
    case DPF_ACCESS_RESET_ONLY:
        return DPF_PARAMETER_ERROR_LIMIT;
    default:
        return dpf_parameter_error_of(access);
    }
}

static const index_family *family_of(uint16_t number)
{
    static const index_family families[] = {
        {.first = 1343U, .last = 1352U, .write_selector = 1341U, .elements = 32U},
        {.first = 1252U, .last = 1252U, .write_selector = 1250U, .elements = 16U},
        {.first = 1422U, .last = 1422U, .write_selector = 1420U, .elements = 16U},
    };
    for (size_t i = 0U; i < (sizeof(families) / sizeof(families[0])); i++) {
        if ((number >= families[i].first) && (number <= families[i].last)) {
            return &families[i];
        }
    }
    return NULL;
}

/* Data sets and indices count alike: 0 for all, 1 to n for one, then the same again for RAM only. */
static dpf_access choose(dpf_kfu_selection *selection, uint32_t choice, uint16_t elements)
{
    const dpf_parameter *const row = selection->ref.parameter;
    const bool ram_only = choice > elements;
    const uint32_t one = ram_only ? (choice - elements - 1U) : choice;
    const bool single = (row->count == 0U) || dpf_kfu_is_text(row);
    if (one > elements) {
        return DPF_ACCESS_NO_SUBINDEX;
    }
    if (single && (one != 0U)) {
        return DPF_ACCESS_NOT_ARRAY;
    }
    if (one > row->count) {
        return DPF_ACCESS_NO_SUBINDEX;
    }
    selection->persist = !ram_only;
    selection->ref.element = (one != 0U) ? (uint16_t)(one - 1U) : 0U;
    selection->count = ((one != 0U) || (row->count == 0U)) ? 1U : row->count;
    return DPF_ACCESS_OK;
}

dpf_access dpf_kfu_select(const dpf_parameter_source *source, const dpf_parameter_job *job,
                          dpf_kfu_selection *selection)
{
    const dpf_parameters *parameters = (job->object == 0U) ? source->parameters : NULL;
    if (source->object != NULL) {
        parameters = source->object(source->context, job->object);
    }
    if (parameters == NULL) {
        return dpf_vendor_error(DPF_KFU_ERROR_NO_NODE);
    }
    *selection = (dpf_kfu_selection){.count = 0U};
    dpf_access result = dpf_parameter_find(parameters, job->number, 0U, &selection->ref);
    if (result == DPF_ACCESS_NO_SUBINDEX) {
        result = dpf_parameter_find(parameters, job->number, 1U, &selection->ref);
    }
    if (result != DPF_ACCESS_OK) {
        return result;
    }
    if (job->write && !dpf_parameter_permitted(parameters, job->number)) {
        return DPF_ACCESS_NO_RIGHT;
    }
    const index_family *const family = family_of(job->number);
    if ((family == NULL) || dpf_kfu_is_text(selection->ref.parameter)) {
        return choose(selection, job->subindex, DATA_SETS);
    }
    if ((job->subindex != 0U) && (job->subindex != (DATA_SETS + 1U))) {
        return DPF_ACCESS_NOT_ARRAY;
    }
    dpf_parameter_ref selector;
    uint32_t choice = 0U;
    result = dpf_parameter_find(parameters, (uint16_t)(family->write_selector + (job->write ? 0U : 1U)), 0U, &selector);
    if (result == DPF_ACCESS_OK) {
        result = dpf_parameter_read(&selector, &choice);
    }
    if (result == DPF_ACCESS_OK) {
        result = choose(selection, choice, family->elements);
    }
    /* Either way of asking for RAM spares the EEPROM. */
    selection->persist = selection->persist && (job->subindex == 0U);
    return result;
}

dpf_access dpf_kfu_read(dpf_kfu_selection *selection, uint32_t *value)
{
    for (; selection->done < selection->count; selection->done++) {
        dpf_parameter_ref ref = selection->ref;
        uint32_t each = 0U;
        ref.element = (uint16_t)(ref.element + selection->done);
        const dpf_access result = dpf_parameter_read(&ref, &each);
        if (result != DPF_ACCESS_OK) {
            return result;
        }
        if ((selection->done != 0U) && (each != selection->agreed)) {
            return dpf_vendor_error(DPF_KFU_ERROR_SETS_DIFFER);
        }
        selection->agreed = each;
    }
    *value = selection->agreed;
    return DPF_ACCESS_OK;
}

/* Three passes, so that a refused value changes nothing and a slow EEPROM never leaves the sets unequal. */
dpf_access dpf_kfu_write_text(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value,
                              const dpf_octet *text, uint16_t length)
{
    while (selection->done < selection->count) {
        const uint32_t each = (selection->done < length) ? dpf_get_u8(&text[selection->done]) : value;
        dpf_parameter_ref ref = selection->ref;
        dpf_access result = DPF_ACCESS_OK;
        ref.element = (uint16_t)(ref.element + selection->done);
        if (!selection->checked) {
            result = dpf_parameter_check(&ref, each);
        } else if (!selection->written) {
            result = dpf_parameter_write(&ref, each);
        } else if (selection->persist) {
            result = dpf_parameter_persist(source, &ref);
            result = (result == DPF_ACCESS_FAILED) ? DPF_ACCESS_CANNOT_STORE : result;
        } else {
            /* RAM only. */
        }
        if (result != DPF_ACCESS_OK) {
            return result;
        }
        selection->done++;
        if ((selection->done == selection->count) && !selection->written) {
            selection->written = selection->checked;
            selection->checked = true;
            selection->done = 0U;
        }
    }
    return DPF_ACCESS_OK;
}

dpf_access dpf_kfu_write(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value)
{
    return dpf_kfu_write_text(source, selection, value, NULL, 0U);
}
