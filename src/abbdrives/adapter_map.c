/* DATA OUT and DATA IN: the mapping of P915 and P916, under ABB's virtual addresses. */
#include "abbdrives/adapter.h"
#include "profidrive/profile_parameters.h"
#include "profidrive/pzd_map.h"

#define ACTUAL_OFFSET 3U /* From the address of a set-point to that of its actual value. */
#define WORD_32       11U
#define NONE          DPF_SIGNAL_COUNT

enum {
    WORD,
    WORD2,
    VALUE1,
    VALUE2,
    WIDE_VALUE1,
    WIDE_VALUE2,
    COLUMNS
};

/* Transparent 32 borrows positioning's signals for their width. */
static dpf_signal signal_in(dpf_abb_profile profile, dpf_direction direction, size_t column)
{
    /* clang-format off */
    static const uint_least8_t signals[][2][COLUMNS] = {
        {{DPF_SIGNAL_STW1, DPF_SIGNAL_STW2, DPF_SIGNAL_NSOLL_A, NONE, DPF_SIGNAL_NSOLL_B, NONE},
         {DPF_SIGNAL_ZSW1, DPF_SIGNAL_ZSW2, DPF_SIGNAL_NIST_A,  NONE, DPF_SIGNAL_NIST_B,  NONE}},
        {{DPF_SIGNAL_STW1, NONE, DPF_SIGNAL_NSOLL_A, DPF_SIGNAL_REF2, NONE, NONE},
         {DPF_SIGNAL_ZSW1, NONE, DPF_SIGNAL_NIST_A,  DPF_SIGNAL_ACT2, NONE, NONE}},
        {{DPF_SIGNAL_STW1, DPF_SIGNAL_STW2, NONE, NONE, DPF_SIGNAL_XSOLL_A, DPF_SIGNAL_VELOCITY_A},
         {DPF_SIGNAL_ZSW1, DPF_SIGNAL_ZSW2, NONE, NONE, DPF_SIGNAL_XIST_A,  DPF_SIGNAL_NIST_B}},
    };
    /* clang-format on */
    static const uint_least8_t rows[] = {0U, 1U, 1U, 2U, 2U};

    return (dpf_signal)signals[rows[profile]][direction][column];
}

static uint16_t address_in(dpf_abb_profile profile, dpf_direction direction, size_t column)
{
    static const uint_least8_t addresses[COLUMNS] = {1U, 21U, 2U, 3U, 12U, 13U};
    const bool wide_word = (profile == DPF_ABB_PROFILE_TRANSPARENT32) && (column <= (size_t)WORD2);

    return (uint16_t)((wide_word ? WORD_32 : addresses[column]) + (ACTUAL_OFFSET * (uint16_t)direction));
}

dpf_signal dpf_adapter_value(const dpf_abb_adapter *adapter, dpf_direction direction, size_t number)
{
    const size_t first = (adapter->profile == DPF_ABB_PROFILE_TRANSPARENT32) ? (size_t)WIDE_VALUE1 : (size_t)VALUE1;
    return signal_in(adapter->profile, direction, first + number - 1U);
}

uint16_t dpf_adapter_mapped(const dpf_abb_adapter *adapter, dpf_direction direction, uint16_t place)
{
    dpf_pzd_entry entry;

    dpf_pzd_map_get(&adapter->profile_parameters.map, direction, place, &entry);
    for (size_t column = 0U; (column < (size_t)COLUMNS) && (entry.signal != NONE); column++) {
        if (signal_in(adapter->profile, direction, column) == entry.signal) {
            return address_in(adapter->profile, direction, column);
        }
    }
    return entry.name;
}

static dpf_access map_address(dpf_abb_adapter *adapter, dpf_direction direction, uint16_t place, uint16_t address,
                              bool apply)
{
    dpf_profile_parameters *const shown = &adapter->profile_parameters;
    dpf_pzd_entry entry = {.signal = NONE};

    for (size_t column = 0U; column < (size_t)COLUMNS; column++) {
        if (address_in(adapter->profile, direction, column) == address) {
            entry.signal = signal_in(adapter->profile, direction, column);
        }
    }
    if ((entry.signal == NONE) && (address != 0U)) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_PZD_UNFIT);
    }
    const dpf_access result = dpf_pzd_map_check(&shown->map, direction, place, &entry);
    if (apply && (result == DPF_ACCESS_OK)) {
        dpf_pzd_map_set(&shown->map, direction, place, &entry);
        /* The telegram that brought this request still has the old layout. */
        shown->accepted = shown->accepted && (direction == DPF_ACTUALS);
    }
    return result;
}

dpf_access dpf_adapter_map(dpf_abb_adapter *adapter, dpf_direction direction, uint16_t place, uint16_t address,
                           bool apply)
{
    if (address == dpf_adapter_mapped(adapter, direction, place)) {
        return DPF_ACCESS_OK;
    }
    if ((direction == DPF_SETPOINTS) && dpf_profile_is_switched_on(&adapter->profile_parameters)) {
        return DPF_ACCESS_STATE;
    }
    if ((adapter->profile == DPF_ABB_PROFILE_TRANSPARENT32) &&
        (address == address_in(adapter->profile, direction, (size_t)WORD))) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_PZD_UNFIT);
    }
    if ((address >= DPF_FIRST_DRIVE_PARAMETER) && (address <= DPF_LAST_DRIVE_PARAMETER)) {
        return dpf_profile_remap(&adapter->profile_parameters, direction, place, address, apply);
    }
    return map_address(adapter, direction, place, address, apply);
}
