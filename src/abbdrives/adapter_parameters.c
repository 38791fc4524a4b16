/* The adapter's own table: groups 51 to 53, and P930 in place of the profile parameters' own. */
#include "abbdrives/adapter.h"
#include "profidrive/profile_parameters.h"

enum {
    SETTINGS = 51,
    DATA_IN = 52,
    DATA_OUT = 53,
    PROFILE_SWITCH = 930
};

/* Sub-indices of group 51. */
enum {
    TELEGRAM_TYPE = 4,
    PROFILE = 5,
    T16_SCALE = 6,
    REFRESH = 27
};

#define GROUP_LENGTH    99U
#define SETTINGS_ROWS   4U
#define P930_PROFIDRIVE 0x0001U
#define P930_VENDOR     0x8000U

static dpf_direction direction_of(const dpf_parameter *row)
{
    return (row->number == (uint16_t)DATA_IN) ? DPF_ACTUALS : DPF_SETPOINTS;
}

static uint16_t subindex_of(const dpf_parameter_ref *ref)
{
    return ref->parameter->subindex + ref->element;
}

/* The first table with a number hides it in the others, so the rest of group 51 has to be passed on. */
static dpf_access find_drives(const dpf_parameter_ref *ref, dpf_parameter_ref *found)
{
    const dpf_access result = dpf_parameter_find(ref->owner->next, (uint16_t)SETTINGS, subindex_of(ref), found);
    return (result == DPF_ACCESS_OK) ? DPF_ACCESS_OK : DPF_ACCESS_NO_SUBINDEX;
}

static dpf_access read_value(const dpf_parameter_ref *ref, uint32_t *value)
{
    static const uint_least8_t types[] = {0U, 7U, 8U, 1U, 2U, 3U, 4U, 5U, 6U, 9U, 10U, 0U, 0U};
    const dpf_abb_adapter *const adapter = ref->owner->storage;
    const uint16_t number = ref->parameter->number;
    const uint16_t subindex = subindex_of(ref);
    const uint32_t profile = (uint32_t)adapter->profile;

    if (number == (uint16_t)PROFILE_SWITCH) {
        *value = (profile == 0U) ? P930_PROFIDRIVE : (P930_VENDOR + profile);
    } else if (number != (uint16_t)SETTINGS) {
        *value = dpf_adapter_mapped(adapter, direction_of(ref->parameter), subindex);
    } else if (subindex == (uint16_t)TELEGRAM_TYPE) {
        *value = types[adapter->pzd.telegram];
    } else if (subindex == (uint16_t)PROFILE) {
        *value = profile;
    } else if (subindex == (uint16_t)T16_SCALE) {
        *value = adapter->t16_scale;
    } else if (subindex == (uint16_t)REFRESH) {
        *value = 0U;
    } else {
        dpf_parameter_ref found;
        return (find_drives(ref, &found) == DPF_ACCESS_OK) ? dpf_parameter_read(&found, value) : DPF_ACCESS_NO_SUBINDEX;
    }
    return DPF_ACCESS_OK;
}

static dpf_access choose(dpf_abb_adapter *adapter, uint16_t profile, bool apply)
{
    const dpf_result result = dpf_adapter_select(adapter, (dpf_abb_profile)profile, adapter->pzd.telegram, apply);

    if (result == DPF_OK) {
        return DPF_ACCESS_OK;
    }
    return (result == DPF_ERROR_STATE) ? DPF_ACCESS_STATE : DPF_ACCESS_INVALID;
}

static dpf_access change(const dpf_parameter_ref *ref, uint16_t value, bool apply)
{
    dpf_abb_adapter *const adapter = ref->owner->storage;
    const uint16_t number = ref->parameter->number;
    const uint16_t subindex = subindex_of(ref);
    dpf_parameter_ref found;

    if (number == (uint16_t)PROFILE_SWITCH) {
        if (value > P930_VENDOR) {
            return choose(adapter, (uint16_t)(value - P930_VENDOR), apply);
        }
        return (value == P930_PROFIDRIVE) ? choose(adapter, 0U, apply) : DPF_ACCESS_INVALID;
    }
    if (number != (uint16_t)SETTINGS) {
        return dpf_adapter_map(adapter, direction_of(ref->parameter), subindex, value, apply);
    }
    if (subindex == (uint16_t)PROFILE) {
        return choose(adapter, value, apply);
    }
    if ((subindex == (uint16_t)T16_SCALE) || (subindex == (uint16_t)REFRESH)) {
        if (dpf_profile_is_switched_on(&adapter->profile_parameters)) {
            return DPF_ACCESS_STATE;
        }
        if (apply && (subindex == (uint16_t)T16_SCALE)) {
            adapter->t16_scale = value;
        }
        return DPF_ACCESS_OK;
    }
    if (find_drives(ref, &found) != DPF_ACCESS_OK) {
        return DPF_ACCESS_NO_SUBINDEX;
    }
    return apply ? dpf_parameter_write(&found, value) : dpf_parameter_check(&found, value);
}

static dpf_access check_value(const dpf_parameter_ref *ref, uint32_t value)
{
    return change(ref, (uint16_t)value, false);
}

static dpf_access write_value(const dpf_parameter_ref *ref, uint32_t value)
{
    return change(ref, (uint16_t)value, true);
}

#define SHOWN  (DPF_PARAMETER_READ | DPF_PARAMETER_COMPUTED)
#define ACTING (SHOWN | DPF_PARAMETER_WRITE | DPF_PARAMETER_CHECKED)

/* clang-format off */
#define WORDS(n, first, length, how, top) \
    {.number = (n), .subindex = (first), .count = (length), .type = DPF_TYPE_UINT16, .flags = (how), .max = (top)}
/* clang-format on */

static const dpf_parameter list[] = {
    WORDS(SETTINGS, 1U, GROUP_LENGTH, ACTING, 0),
    WORDS(SETTINGS, TELEGRAM_TYPE, 0U, SHOWN, 0),
    WORDS(SETTINGS, PROFILE, 0U, ACTING, DPF_ABB_PROFILE_POSITIONING),
    WORDS(SETTINGS, REFRESH, 0U, ACTING | DPF_PARAMETER_TRANSIENT, 1),
    WORDS(DATA_IN, 1U, DPF_PZD_MAX_WORDS, ACTING, 0),
    WORDS(DATA_OUT, 1U, DPF_PZD_MAX_WORDS, ACTING, 0),
    WORDS(PROFILE_SWITCH, 0U, 0U, ACTING, 0x8004),
};

const dpf_parameter_table dpf_adapter_table = {
    .list = list,
    .count = sizeof(list) / sizeof(list[0]),
    .read = read_value,
    .check = check_value,
    .write = write_value,
};

const dpf_parameter_table dpf_adapter_table_without_51 = {
    .list = &list[SETTINGS_ROWS],
    .count = (sizeof(list) / sizeof(list[0])) - SETTINGS_ROWS,
    .read = read_value,
    .check = check_value,
    .write = write_value,
};
