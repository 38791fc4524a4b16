/* What the process data words and the vendor bits carry: P915, P916, P923 and P933 to P943. */
#include "core/arithmetic.h"
#include "profidrive/machine.h"
#include "profidrive/profile_parameters.h"
#include "profidrive/pzd_map.h"

#define GROUP_SIZE 100U

/* The number of a signal in 915, 916 and 923, or 0 if the device does not have it. */
static uint16_t signal_number(const dpf_profile_parameters *self, size_t signal)
{
    static const uint16_t abb[10] = {1U, 2U, 0U, 0U, 5U, 6U, 0U, 0U, 10000U, 10001U};
    /* Columns: speed control, positioning. */
    static const uint_least8_t numbers[DPF_SIGNAL_COUNT][2] = {
        [DPF_SIGNAL_STW1] = {1U, 1U},        [DPF_SIGNAL_ZSW1] = {2U, 2U},        [DPF_SIGNAL_STW2] = {3U, 3U},
        [DPF_SIGNAL_ZSW2] = {4U, 4U},        [DPF_SIGNAL_NSOLL_A] = {5U, 0U},     [DPF_SIGNAL_NIST_A] = {6U, 0U},
        [DPF_SIGNAL_NSOLL_B] = {7U, 0U},     [DPF_SIGNAL_NIST_B] = {8U, 8U},      [DPF_SIGNAL_XSOLL_A] = {0U, 27U},
        [DPF_SIGNAL_XIST_A] = {0U, 28U},     [DPF_SIGNAL_SATZANW] = {0U, 32U},    [DPF_SIGNAL_AKTSATZ] = {0U, 33U},
        [DPF_SIGNAL_VELOCITY_A] = {0U, 35U}, [DPF_SIGNAL_MDI_ACC] = {0U, 36U},    [DPF_SIGNAL_MDI_DEC] = {0U, 37U},
        [DPF_SIGNAL_MDI_MOD] = {0U, 38U},    [DPF_SIGNAL_IAIST] = {51U, 0U},      [DPF_SIGNAL_MIST] = {53U, 0U},
        [DPF_SIGNAL_PIST] = {54U, 0U},       [DPF_SIGNAL_MELD_NAMUR] = {58U, 0U},
    };

    if ((self->profidrive == NULL) && (self->positioning == NULL)) {
        return (signal <= (size_t)DPF_SIGNAL_ACT2) ? abb[signal] : 0U;
    }
    return numbers[signal][(self->positioning != NULL) ? 1U : 0U];
}

/* DPF_SIGNAL_COUNT if the device has no signal of this number. */
static dpf_signal signal_of(const dpf_profile_parameters *self, uint16_t number)
{
    size_t i = 0U;

    while ((i < (size_t)DPF_SIGNAL_COUNT) && (signal_number(self, i) != number)) {
        i++;
    }
    return (dpf_signal)i;
}

bool dpf_profile_has_signal(const dpf_profile_parameters *self, uint16_t number)
{
    return signal_of(self, number) != DPF_SIGNAL_COUNT;
}

bool dpf_profile_is_switched_on(const dpf_profile_parameters *self)
{
    const dpf_profidrive_state state = self->machine->state;

    /* An ABB Drives OFF1 that ends with ON back passes through the ready state on its way to a start. */
    return dpf_machine_is_powered(self->machine) || (state == DPF_PROFIDRIVE_SWITCHED_ON) ||
           ((state == DPF_PROFIDRIVE_READY) && dpf_any(*self->control, DPF_STW1_ON));
}

uint16_t dpf_profile_mapped(const dpf_profile_parameters *self, dpf_direction direction, uint16_t place)
{
    dpf_pzd_entry entry;

    dpf_pzd_map_get(&self->map, direction, place, &entry);
    return (entry.signal != DPF_SIGNAL_COUNT) ? signal_number(self, (size_t)entry.signal) : entry.name;
}

static bool resolve(const dpf_profile_parameters *self, uint16_t name, dpf_pzd_entry *entry)
{
    *entry = (dpf_pzd_entry){.signal = DPF_SIGNAL_COUNT, .name = name};
    if (name == 0U) {
        return true;
    }
    entry->signal = signal_of(self, name);
    if (entry->signal != DPF_SIGNAL_COUNT) {
        return true;
    }
    const uint16_t group = self->config->flat_numbers ? 1U : GROUP_SIZE;
    return (name >= DPF_FIRST_DRIVE_PARAMETER) && (name <= DPF_LAST_DRIVE_PARAMETER) &&
           (dpf_parameter_find(self->parameters.next, name / group, name % group, &entry->ref) == DPF_ACCESS_OK);
}

dpf_access dpf_profile_remap(dpf_profile_parameters *self, dpf_direction direction, uint16_t place, uint16_t name,
                             bool apply)
{
    dpf_pzd_entry entry;

    /* This also lets a controller name a 32-bit value in both of its words. */
    if (name == dpf_profile_mapped(self, direction, place)) {
        return DPF_ACCESS_OK;
    }
    if ((direction == DPF_SETPOINTS) && dpf_profile_is_switched_on(self)) {
        return DPF_ACCESS_STATE;
    }
    const dpf_access result = resolve(self, name, &entry) ? dpf_pzd_map_check(&self->map, direction, place, &entry)
                                                          : dpf_vendor_error(DPF_PARAMETER_ERROR_PZD_UNFIT);
    if (apply && (result == DPF_ACCESS_OK)) {
        dpf_pzd_map_set(&self->map, direction, place, &entry);
        /* The telegram that brought this request still has the old layout. */
        self->accepted = self->accepted && (direction == DPF_ACTUALS);
        if ((self->profidrive != NULL) && (self->map.pzd->places[DPF_SIGNAL_STW2] == 0U)) {
            /* Or the missing STW2 would be a fault that nothing can acknowledge. */
            self->profidrive->sign_of_life = (dpf_sign_of_life){0};
            self->profidrive->sign_of_life_lost = false;
        }
        if ((self->positioning != NULL) && (self->map.pzd->places[DPF_SIGNAL_STW2] == 0U)) {
            self->positioning->sign_of_life = (dpf_sign_of_life){0};
            self->positioning->sign_of_life_lost = false;
        }
    }
    return result;
}

dpf_access dpf_profile_check_route(const dpf_profile_parameters *self, dpf_direction direction, size_t index,
                                   uint16_t choice)
{
    bool fits = dpf_is_routed(self, direction, index);

    if (choice == self->routes[direction][index]) {
        return DPF_ACCESS_OK;
    }
    if (direction == DPF_SETPOINTS) {
        if (dpf_profile_is_switched_on(self)) {
            return DPF_ACCESS_STATE;
        }
        for (size_t i = 0U; i < DPF_ROUTED_BITS; i++) {
            fits = fits && (self->routes[direction][i] != choice);
        }
    }
    return (fits || (choice == 0U)) ? DPF_ACCESS_OK : dpf_vendor_error(DPF_PARAMETER_ERROR_BIT_MAP);
}

void dpf_route_vendor_bits(dpf_profile_parameters *self, const uint16_t *vendor_bits)
{
    self->vendor_bits[DPF_SETPOINTS] = vendor_bits[DPF_SETPOINTS];
    self->vendor_bits[DPF_ACTUALS] = vendor_bits[DPF_ACTUALS];
    for (uint16_t i = 0U; i < DPF_ROUTED_BITS; i++) {
        const uint16_t own = i + 1U;
        self->routes[DPF_SETPOINTS][i] = dpf_bits_if(dpf_is_routed(self, DPF_SETPOINTS, i), own);
        /* There is no fifth status function. */
        self->routes[DPF_ACTUALS][i] = dpf_bits_if(dpf_is_routed(self, DPF_ACTUALS, i) && (own < DPF_ROUTED_BITS), own);
    }
}
