#include <driveprofile/stoeber_profinet.h>

#define PART_MAX 63U

bool dpf_stoeber_module_of(uint16_t id, dpf_stoeber_module *module)
{
    /* Rows are M10x, M11x and M12x. */
    static const uint_least8_t words[3][10] = {
        {0U, 2U, 4U, 6U, 12U, 18U, 24U, 0U, 0U, 0U},
        {0U, 2U, 4U, 6U, 12U, 18U, 24U, 0U, 0U, 0U},
        {0U, 2U, 8U, 14U, 20U, 0U, 0U, 0U, 0U, 0U},
    };
    const size_t row = ((size_t)id / 10U) - 10U;

    if ((module == NULL) || (row > 2U) || (words[row][id % 10U] == 0U)) {
        return false;
    }
    *module = (dpf_stoeber_module){.words = words[row][id % 10U], .has_pkw = row == 2U, .item_consistent = row == 1U};
    return true;
}

dpf_stoeber_history_entry dpf_stoeber_history_entry_of(uint32_t element)
{
    return (dpf_stoeber_history_entry){.code = (uint16_t)(element >> 24U),
                                       .decode = (uint16_t)((element >> 16U) & 0xFFU),
                                       .code1 = (uint16_t)((element >> 8U) & 0xFFU),
                                       .code2 = (uint16_t)(element & 0xFFU)};
}

static bool is_digit(char c)
{
    return (c >= '0') && (c <= '9');
}

static bool begins_like_a_port(const char *name, size_t length)
{
    static const char pattern[] = "port-###-";

    for (size_t i = 0U; pattern[i] != '\0'; i++) {
        const char wanted = pattern[i];
        if ((i == length) || ((wanted == '#') && !is_digit(name[i])) || ((wanted != '#') && (name[i] != wanted))) {
            return false;
        }
    }
    return true;
}

dpf_stoeber_name_fault dpf_stoeber_check_name(const char *name, size_t length)
{
    size_t part = 0U;

    if ((name == NULL) || (length == 0U) || (length > DPF_STOEBER_NAME_MAX)) {
        return DPF_STOEBER_NAME_LENGTH;
    }
    if ((name[0] == '-') || (name[0] == '.') || is_digit(name[0])) {
        return DPF_STOEBER_NAME_START;
    }
    if (begins_like_a_port(name, length)) {
        return DPF_STOEBER_NAME_PORT;
    }
    for (size_t i = 0U; i < length; i++) {
        part = (name[i] == '.') ? 0U : (part + 1U);
        if (name[i] == '_') {
            return DPF_STOEBER_NAME_CHARACTER;
        }
        if (part > PART_MAX) {
            return DPF_STOEBER_NAME_PART;
        }
    }
    return DPF_STOEBER_NAME_OK;
}
