/* Chooses the adapter's profile and telegram. */
#include "abbdrives/adapter.h"

#include "core/arithmetic.h"
#include "profidrive/machine.h"
#include "profidrive/profile_parameters.h"
#include "profidrive/telegram.h"

static bool is_ppo(dpf_telegram telegram)
{
    return (telegram >= DPF_TELEGRAM_PPO1) && (telegram <= DPF_TELEGRAM_PPO8);
}

static bool fits(const dpf_abb_adapter_config *config, dpf_abb_profile profile, dpf_telegram telegram)
{
    if (profile == DPF_ABB_PROFILE_PROFIDRIVE) {
        return telegram != DPF_TELEGRAM_9;
    }
    if (profile == DPF_ABB_PROFILE_POSITIONING) {
        const bool long_ppo = is_ppo(telegram) && (telegram != DPF_TELEGRAM_PPO1) && (telegram != DPF_TELEGRAM_PPO3);
        return (config->positioning != NULL) && (long_ppo || (telegram == DPF_TELEGRAM_9));
    }
    return is_ppo(telegram) && ((config->transparent != NULL) || !dpf_is_transparent(profile));
}

static const dpf_profidrive_config *profidrive_config(const dpf_abb_adapter_config *config)
{
    return (config->profidrive != NULL) ? config->profidrive : &dpf_profidrive_config_abb;
}

static void lay_out_transparent(dpf_abb_adapter *adapter, dpf_telegram telegram, bool wide)
{
    dpf_pzd *const pzd = &adapter->pzd;

    (void)dpf_pzd_init(pzd, telegram);
    /* A telegram refuses what it has no room for. */
    for (size_t side = 0U; side < 2U; side++) {
        const dpf_direction direction = (dpf_direction)side;
        if (wide) {
            (void)dpf_pzd_place(pzd, (side == 0U) ? DPF_SIGNAL_STW2 : DPF_SIGNAL_ZSW2, 2U);
            (void)dpf_pzd_place(pzd, dpf_adapter_value(adapter, direction, 1U), 3U);
        }
        (void)dpf_pzd_place(pzd, dpf_adapter_value(adapter, direction, 2U), wide ? 5U : 3U);
    }
}

static void route_vendor_bits(dpf_profile_parameters *shown, dpf_abb_profile profile)
{
    static const uint16_t bits[][2] = {
        {DPF_STW1_VENDOR_BITS, DPF_ZSW1_VENDOR_BITS},
        {DPF_ABB_CONTROL_VENDOR_BITS, DPF_ABB_STATUS_VENDOR_BITS},
        {DPF_STW1_VENDOR_BITS, DPF_ZSW1_VENDOR_BITS},
        {DPF_STW1_VENDOR_BITS, DPF_ZSW1_VENDOR_BITS},
        {DPF_STW1_POSITIONING_VENDOR_BITS, DPF_ZSW1_POSITIONING_VENDOR_BITS},
    };

    dpf_route_vendor_bits(shown, bits[profile]);
}

/* Nothing here fails: dpf_abb_adapter_init() has tried each configuration, and fits() the telegram. */
static void begin(dpf_abb_adapter *adapter, dpf_abb_profile profile, dpf_telegram telegram, uint16_t fault)
{
    const dpf_abb_adapter_config *const config = adapter->config;
    dpf_profile_parameters *const shown = &adapter->profile_parameters;
    dpf_profidrive_machine *machine = &adapter->native_machine;
    uint16_t *control = &adapter->native_words[DPF_SETPOINTS];

    adapter->profile = profile;
    shown->profidrive = NULL;
    shown->positioning = NULL;
    shown->map.wide_word = profile == DPF_ABB_PROFILE_TRANSPARENT32;
    if (profile == DPF_ABB_PROFILE_PROFIDRIVE) {
        dpf_profidrive_device *const device = &adapter->device.profidrive;
        (void)dpf_profidrive_init(device, profidrive_config(config));
        (void)dpf_profidrive_set_telegram(device, telegram);
        adapter->device_pzd = &device->pzd;
        machine = &device->machine;
        control = &device->control;
        shown->status = &device->status;
        shown->profidrive = device;
    } else if (profile == DPF_ABB_PROFILE_ABB_DRIVES) {
        dpf_abb_device *const device = &adapter->device.abb_drives;
        (void)dpf_abb_init(device, config->abb_drives);
        (void)dpf_abb_set_telegram(device, telegram);
        adapter->device_pzd = &device->pzd;
        machine = &device->machine;
        control = &device->setpoints.control;
        shown->status = &device->status;
    } else if (profile == DPF_ABB_PROFILE_POSITIONING) {
        dpf_positioning_device *const device = &adapter->device.positioning;
        (void)dpf_positioning_init(device, config->positioning);
        (void)dpf_positioning_set_telegram(device, telegram);
        adapter->device_pzd = &device->pzd;
        machine = &device->machine;
        control = &device->control;
        shown->status = &device->status;
        shown->positioning = device;
    } else {
        const bool wide = profile == DPF_ABB_PROFILE_TRANSPARENT32;
        (void)dpf_transparent_init(&adapter->device.transparent, config->transparent, wide);
        lay_out_transparent(adapter, telegram, wide);
        adapter->device_pzd = NULL;
        shown->status = &adapter->native_words[DPF_ACTUALS];
    }
    if (adapter->device_pzd != NULL) {
        adapter->pzd = *adapter->device_pzd;
    }
    *machine = (dpf_profidrive_machine){.state = (fault != 0U) ? DPF_PROFIDRIVE_FAULT : DPF_PROFIDRIVE_INHIBITED,
                                        .fault = fault};
    /* Or a bit 7 that the controller holds would be an edge after a cycle without a telegram. */
    *control = dpf_bits_if(fault != 0U, DPF_STW1_ACKNOWLEDGE);
    shown->machine = machine;
    shown->control = control;
    shown->accepted = false; /* The telegram that brought this change has the old layout. */
    dpf_pzd_announce(&adapter->pzd, &adapter->base);
}

dpf_result dpf_adapter_select(dpf_abb_adapter *adapter, dpf_abb_profile profile, dpf_telegram telegram, bool apply)
{
    dpf_profile_parameters *const shown = &adapter->profile_parameters;
    const uint16_t fault = shown->machine->fault;
    const bool other = profile != adapter->profile;

    if (!other && (telegram == adapter->pzd.telegram)) {
        return DPF_OK;
    }
    if (!fits(adapter->config, profile, telegram)) {
        return DPF_ERROR_CONFIG;
    }
    if (dpf_machine_is_powered(shown->machine) ||
        (other && (adapter->moving || (shown->pending != 0U) || ((fault != 0U) && dpf_is_transparent(profile))))) {
        return DPF_ERROR_STATE;
    }
    if (apply) {
        begin(adapter, profile, telegram, fault);
        if (other) {
            route_vendor_bits(shown, profile);
        }
    }
    return DPF_OK;
}

static bool is_valid(dpf_abb_adapter *adapter, const dpf_abb_adapter_config *config)
{
    /* PROFIdrive comes last, and stays for the profile parameters to be set up with. */
    return ((config->transparent == NULL) ||
            (dpf_transparent_init(&adapter->device.transparent, config->transparent, false) == DPF_OK)) &&
           (dpf_positioning_init(&adapter->device.positioning, config->positioning) == DPF_OK) &&
           (dpf_abb_init(&adapter->device.abb_drives, config->abb_drives) == DPF_OK) &&
           (dpf_profidrive_init(&adapter->device.profidrive, profidrive_config(config)) == DPF_OK);
}

dpf_result dpf_abb_adapter_init(dpf_abb_adapter *adapter, const dpf_parameters *drive,
                                const dpf_abb_adapter_config *config)
{
    static const dpf_abb_adapter_config defaults = {.profile = DPF_ABB_PROFILE_PROFIDRIVE};
    const dpf_abb_adapter_config *const chosen = (config != NULL) ? config : &defaults;
    const dpf_abb_profile profile = chosen->profile;
    const dpf_telegram usual = (profile == DPF_ABB_PROFILE_POSITIONING) ? DPF_TELEGRAM_PPO2 : DPF_TELEGRAM_PPO1;
    const dpf_telegram telegram = (chosen->telegram == DPF_TELEGRAM_DEFAULT) ? usual : chosen->telegram;

    if ((adapter == NULL) || (drive == &adapter->parameters)) {
        return DPF_ERROR_ARGUMENT;
    }
    dpf_profile_parameters *const shown = &adapter->profile_parameters;
    *adapter = (dpf_abb_adapter){.t16_scale = DPF_T16_SCALE_DEFAULT};
    if (((uint32_t)profile > (uint32_t)DPF_ABB_PROFILE_POSITIONING) ||
        (dpf_pzd_init(&adapter->pzd, telegram) != DPF_OK) || !fits(chosen, profile, telegram) ||
        !is_valid(adapter, chosen)) {
        return DPF_ERROR_CONFIG;
    }
    const dpf_result result =
        dpf_profile_parameters_init(shown, &adapter->device.profidrive, drive, chosen->parameters);
    if (result == DPF_OK) {
        adapter->base.profile = &dpf_adapter_profile;
        adapter->parameters =
            (dpf_parameters){.table = chosen->own_group_51 ? &dpf_adapter_table_without_51 : &dpf_adapter_table,
                             .storage = adapter,
                             .next = &shown->parameters};
        adapter->config = chosen;
        shown->map.pzd = &adapter->pzd;
        begin(adapter, profile, telegram, 0U);
        route_vendor_bits(shown, profile);
    }
    return result;
}

dpf_result dpf_abb_adapter_set_telegram(dpf_abb_adapter *adapter, dpf_telegram telegram)
{
    if ((adapter == NULL) || (adapter->config == NULL) || (telegram == DPF_TELEGRAM_DEFAULT) ||
        ((uint32_t)telegram > (uint32_t)DPF_TELEGRAM_20)) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_abb_profile implied =
        (telegram == DPF_TELEGRAM_9) ? DPF_ABB_PROFILE_POSITIONING : DPF_ABB_PROFILE_PROFIDRIVE;
    return dpf_adapter_select(adapter, is_ppo(telegram) ? adapter->profile : implied, telegram, true);
}

dpf_result dpf_abb_adapter_set_profile(dpf_abb_adapter *adapter, dpf_abb_profile profile)
{
    if ((adapter == NULL) || (adapter->config == NULL) || ((uint32_t)profile > (uint32_t)DPF_ABB_PROFILE_POSITIONING)) {
        return DPF_ERROR_ARGUMENT;
    }
    return dpf_adapter_select(adapter, profile, adapter->pzd.telegram, true);
}
