#include "pkw/pkw_private.h"

/* A11.1, on the bus and in the table. */
#define BANK_PNU     1001U
#define BANK_LINE    11U
#define BANK_NUMBER  0x200BU
#define BANK_ELEMENT 1U

static bool address_of(const dpf_parameter_job *job, dpf_pkw_message *request, dpf_pkw_message *bank)
{
    dpf_stoeber_coordinate coordinate;
    dpf_stoeber_pkw0 address;

    if (!dpf_stoeber_from_number(job->number, job->subindex, &coordinate) ||
        !dpf_stoeber_to_pkw0(&coordinate, job->object, &address)) {
        return false;
    }
    request->pnu = address.pnu;
    request->subindex = address.subindex;
    request->node = 0U;
    *bank = (dpf_pkw_message){
        .id = (uint16_t)DPF_PKW_WRITE_DOUBLE, .pnu = BANK_PNU, .subindex = BANK_LINE, .value = address.bank};
    return true;
}

static dpf_access select_coordinate(const dpf_parameter_source *source, const dpf_parameter_job *job,
                                    dpf_kfu_selection *selection)
{
    dpf_stoeber_pkw0 address = {.pnu = job->number, .subindex = job->subindex};
    dpf_parameter_job target = {.write = job->write};
    dpf_stoeber_coordinate coordinate;

    /* A11.1 itself must stay within reach, whatever it holds. A drive without it has two axes at most. */
    if (((job->number != BANK_PNU) || (job->subindex != BANK_LINE)) &&
        (dpf_parameter_find(dpf_pkw_object(source, 0U), BANK_NUMBER, BANK_ELEMENT, &selection->ref) == DPF_ACCESS_OK)) {
        uint32_t bank = 0U;
        const dpf_access result = dpf_parameter_read(&selection->ref, &bank);
        if (result != DPF_ACCESS_OK) {
            return result;
        }
        address.bank = (uint16_t)bank;
    }
    if (!dpf_stoeber_from_pkw0(&address, &coordinate, &target.object)) {
        return DPF_ACCESS_NO_PARAMETER;
    }
    (void)dpf_stoeber_to_number(&coordinate, &target.number);
    target.subindex = coordinate.element;
    return dpf_pkw_select(source, &target, selection);
}

/* Clients write A11.1 before each job on axes 3 and 4. Saved, it would wear the memory and mislead the next client. */
static dpf_access write_coordinate(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value)
{
    const dpf_parameter_ref *const ref = &selection->ref;
    const bool bank =
        (ref->parameter->number == BANK_NUMBER) && ((ref->parameter->subindex + ref->element) == BANK_ELEMENT);
    return bank ? dpf_parameter_write(ref, value) : dpf_pkw_write(source, selection, value);
}

static const dpf_pkw_addressing coordinates = {.address = address_of,
                                               .select = select_coordinate,
                                               .read = dpf_pkw_read,
                                               .write = write_coordinate,
                                               .error_of = dpf_parameter_error_of};

const dpf_pkw_dialect dpf_pkw_dialect_stoeber = {
    .addressing = &coordinates,
    .unused_requests = 0x03F4U,  /* all but 0, 1, 3 */
    .unused_responses = 0x077AU, /* all but 0, 2, 7 */
    .echo = DPF_PKW_ECHO_NONE,
    .always_double = true,
    .short_errors = true,
    .no_strings = true,
};
