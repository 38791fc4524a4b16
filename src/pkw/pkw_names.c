#include "core/names.h"
#include "pkw/pkw_private.h"

const char *dpf_pkw_id_name(dpf_direction direction, uint16_t id)
{
    static const char *const requests[] = {
        "none",
        "read",
        "write_word",
        "write_double",
        "read_description",
        "write_description",
        "read_array",
        "write_array_word",
        "write_array_double",
        "read_count",
    };
    static const char *const responses[] = {
        "none",  "word",  "double",   "description",      "array_word",         "array_double",
        "count", "error", "no_right", "spontaneous_word", "spontaneous_double",
    };
    return (direction == DPF_SETPOINTS) ? DPF_NAME_IN(requests, id) : DPF_NAME_IN(responses, id);
}

const char *dpf_pkw_cause_text(dpf_pkw_cause cause)
{
    static const char *const texts[] = {
        [DPF_PKW_OK] = "no error",
        [DPF_PKW_BAD_ARGUMENT] = "an argument is missing",
        [DPF_PKW_BAD_LENGTH] = "a PKW message has 8 octets",
        [DPF_PKW_BAD_ID] = "the dialect has no such identifier",
        [DPF_PKW_BAD_NUMBER] = "the parameter number is out of range",
        [DPF_PKW_BAD_SUBINDEX] = "the sub-index is over 255",
        [DPF_PKW_BAD_PAGE] = "the page is unknown",
        [DPF_PKW_BAD_NODE] = "the octet is reserved, or the node is out of range",
        [DPF_PKW_BAD_VALUE] = "the value is too wide for the identifier",
    };
    return DPF_NAME_IN(texts, cause);
}

const char *dpf_pkw_error_text(const dpf_pkw_dialect *dialect, uint16_t error)
{
    /* A vendor's rows come first, since they override PROFIdrive's. */
    static const struct {
        uint_least8_t errors;
        uint_least8_t number;
        const char *text;
    } rows[] = {
        {DPF_PKW_ERRORS_KFU, 3U, "no such data set"},
        {DPF_PKW_ERRORS_KFU, 4U, "the parameter has no data sets"},
        {DPF_PKW_ERRORS_KFU, 20U, "the system bus does not answer"},
        {DPF_PKW_ERRORS_KFU, 101U, "the parameter cannot be read"},
        {DPF_PKW_ERRORS_KFU, 103U, "reading the EEPROM failed"},
        {DPF_PKW_ERRORS_KFU, 104U, "writing the EEPROM failed"},
        {DPF_PKW_ERRORS_KFU, 105U, "the EEPROM's checksum is wrong"},
        {DPF_PKW_ERRORS_KFU, 106U, "cannot be written in operation"},
        {DPF_PKW_ERRORS_KFU, 107U, "the data sets differ"},
        {DPF_PKW_ERRORS_KFU, 108U, "the request is unknown"},
        {DPF_PKW_ERRORS_ABB, 101U, "drive-specific error"},
        {DPF_PKW_ERRORS_ABB, 102U, "the request is not supported"},
        {DPF_PKW_ERRORS_ABB, 103U, "communication error"},
        {DPF_PKW_ERRORS_ABB, 110U, "saving failed"},
        {DPF_PKW_ERRORS_ABB, 111U, "the request timed out"},
        {DPF_PKW_ERRORS_ABB, 120U, "cannot be mapped: wrong size, or no such parameter"},
        {DPF_PKW_ERRORS_ABB, 121U, "cannot be mapped: no room"},
        {DPF_PKW_ERRORS_ABB, 122U, "cannot be mapped: written twice"},
        {DPF_PKW_ERRORS_ABB, 130U, "the control word bit cannot be mapped"},
        {DPF_PKW_ERRORS_ABB, 140U, "cannot change to torque mode"},
        {DPF_PKW_ERRORS_ABB, 150U, "internal buffer overflow"},
        {DPF_PKW_ERRORS_ABB, 160U, "internal communication error"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 0U, "no such parameter"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 1U, "the value cannot be changed"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 2U, "the value is outside the limits"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 3U, "no such sub-index"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 4U, "the parameter is no array"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 5U, "wrong data type"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 6U, "only 0 may be written"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 7U, "the description cannot be changed"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 9U, "there is no description"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 11U, "no right to change parameters"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 15U, "there is no text"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 17U, "not in this operating state"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 18U, "other error"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 20U, "the value is not allowed"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 21U, "the response would not fit"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 22U, "the address is wrong"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 23U, "the format is unknown"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 24U, "the number of values is wrong"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 25U, "no such drive object"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 32U, "the text cannot be changed"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 33U, "the request is not supported"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 34U, "too many parameters in one request"},
        {DPF_PKW_ERRORS_PROFIDRIVE, 35U, "only one parameter per request"},
    };
    const dpf_pkw_errors errors = dpf_pkw_or_default(dialect)->errors;

    for (size_t i = 0U; i < (sizeof(rows) / sizeof(rows[0])); i++) {
        const dpf_pkw_errors owner = (dpf_pkw_errors)rows[i].errors;
        if ((rows[i].number == error) && ((owner == errors) || (owner == DPF_PKW_ERRORS_PROFIDRIVE))) {
            return rows[i].text;
        }
    }
    return "unknown";
}
