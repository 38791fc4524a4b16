/* What abb_adapter.h and abb_transparent.h promise for wrong and unusual use. */
#include <driveprofile/abb_adapter.h>

#include "support/axis_rig.h"

#define UNFIT (DPF_ACCESS_VENDOR + 0x78)

static void native(void *context, const dpf_transparent_words *setpoints, const dpf_feedback *feedback,
                   uint32_t elapsed_us, dpf_demand *demand, dpf_transparent_words *actuals)
{
    (void)elapsed_us;
    (void)context;
    (void)feedback;
    *actuals = *setpoints;
    demand->action = (setpoints->word & 1U) ? DPF_ACTION_RUN : DPF_ACTION_COAST;
}

static const dpf_transparent_config transparent = {.interpret = native};
static const dpf_positioning_config positioning = {.telegram = DPF_TELEGRAM_DEFAULT};
static dpf_abb_adapter_config config = {.transparent = &transparent, .positioning = &positioning};
static dpf_abb_adapter adapter;
static axis_rig rig;

static void attach(dpf_device *device)
{
    ck_assert_int_eq(rig_init(&rig, RIG_ABB, NULL), DPF_OK);
    rig.device = device;
    ck_assert_int_eq(dpf_axis_init(&rig.axis, device, &rig.hal, NULL), DPF_OK);
}

static void set_up(dpf_abb_profile profile, dpf_telegram telegram)
{
    config.profile = profile;
    config.telegram = telegram;
    ck_assert_int_eq(dpf_abb_adapter_init(&adapter, NULL, &config), DPF_OK);
    attach(&adapter.base);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &adapter.profile_parameters.service), DPF_OK);
}

static int put(uint16_t number, uint16_t subindex, uint32_t value)
{
    dpf_parameter_ref ref;
    ck_assert_int_eq(dpf_parameter_find(&adapter.parameters, number, subindex, &ref), DPF_ACCESS_OK);
    return (int)dpf_parameter_write(&ref, value);
}

START_TEST(a_wrong_configuration_of_any_profile_leaves_the_adapter_unusable)
{
    static const dpf_transparent_config no_callback = {.interpret = NULL};
    static const dpf_abb_config abb = {.speed_tolerance = -1};
    static const dpf_profidrive_config profidrive = {.speed_tolerance = -1};
    static const dpf_positioning_config no_telegram = {.telegram = (dpf_telegram)99};
    static const dpf_abb_adapter_config wrong[] = {
        {.transparent = &no_callback},
        {.abb_drives = &abb},
        {.profidrive = &profidrive},
        {.positioning = &no_telegram},
        {.profile = DPF_ABB_PROFILE_POSITIONING, .telegram = DPF_TELEGRAM_PPO3, .positioning = &positioning},
    };
    for (size_t i = 0; i < sizeof wrong / sizeof wrong[0]; i++) {
        ck_assert_int_eq(dpf_abb_adapter_init(&adapter, NULL, &wrong[i]), DPF_ERROR_CONFIG);
        ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_PPO2), DPF_ERROR_ARGUMENT);
        ck_assert_int_eq(dpf_abb_adapter_set_profile(&adapter, DPF_ABB_PROFILE_ABB_DRIVES), DPF_ERROR_ARGUMENT);
    }
}
END_TEST

START_TEST(wrong_arguments_are_refused)
{
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO2);
    ck_assert_int_eq(dpf_abb_adapter_init(NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(NULL, DPF_TELEGRAM_PPO1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, DPF_TELEGRAM_DEFAULT), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_set_telegram(&adapter, (dpf_telegram)99), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_set_profile(NULL, DPF_ABB_PROFILE_ABB_DRIVES), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_adapter_set_profile(&adapter, (dpf_abb_profile)5), DPF_ERROR_ARGUMENT);
    ck_assert(adapter.profile == DPF_ABB_PROFILE_PROFIDRIVE && adapter.pzd.telegram == DPF_TELEGRAM_PPO2);
    ck_assert_int_eq(dpf_abb_adapter_init(&adapter, &adapter.parameters, NULL), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(a_latched_fault_bars_both_transparent_profiles)
{
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO4);
    rig.feedback.fault = 0x2310;
    rig_send(&rig, 0x047E, 4);
    ck_assert_int_eq(dpf_abb_adapter_set_profile(&adapter, DPF_ABB_PROFILE_TRANSPARENT16), DPF_ERROR_STATE);
    ck_assert_int_eq(dpf_abb_adapter_set_profile(&adapter, DPF_ABB_PROFILE_TRANSPARENT32), DPF_ERROR_STATE);
}
END_TEST

START_TEST(the_set_points_cannot_be_remapped_once_the_drive_is_switched_on)
{
    set_up(DPF_ABB_PROFILE_PROFIDRIVE, DPF_TELEGRAM_PPO4);
    rig_send(&rig, 0x0406, 4);
    ck_assert_int_eq(put(53, 3, 21), DPF_ACCESS_OK);
    ck_assert_int_eq(put(53, 3, 0), DPF_ACCESS_OK);
    rig_send(&rig, 0x0406, 4);
    ck_assert_int_eq(put(53, 4, 2), DPF_ACCESS_VENDOR + 0x7A); /* FPBA-01: mapped twice. */
    rig_send(&rig, 0x0407, 1);
    ck_assert_int_eq(put(53, 2, 0), DPF_ACCESS_STATE);
    rig_send(&rig, 0x0407, 4);
    ck_assert_int_eq(put(53, 2, 0), DPF_ACCESS_STATE);
    ck_assert_int_eq(put(52, 3, 24), DPF_ACCESS_OK);
    ck_assert_int_eq(put(52, 4, 10000), UNFIT);
}
END_TEST

START_TEST(the_transparent_device_takes_only_a_ppo)
{
    dpf_transparent_device device;
    ck_assert_int_eq(dpf_transparent_init(&device, &transparent, false), DPF_OK);
    ck_assert_int_eq(dpf_transparent_set_telegram(NULL, DPF_TELEGRAM_PPO1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_transparent_set_telegram(&device, DPF_TELEGRAM_1), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_transparent_set_telegram(&device, DPF_TELEGRAM_9), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(a_node_address_over_126_is_refused)
{
    static const dpf_profile_parameters_config parameters = {.node_address = 127};
    dpf_positioning_device device;
    dpf_profile_parameters shown;
    config.parameters = &parameters;
    ck_assert_int_eq(dpf_abb_adapter_init(&adapter, NULL, &config), DPF_ERROR_CONFIG);
    ck_assert_int_eq(dpf_positioning_init(&device, NULL), DPF_OK);
    ck_assert_int_eq(dpf_profile_parameters_init_positioning(&shown, &device, NULL, &parameters), DPF_ERROR_CONFIG);
}
END_TEST

TEST_MAIN(a_wrong_configuration_of_any_profile_leaves_the_adapter_unusable, wrong_arguments_are_refused,
          a_latched_fault_bars_both_transparent_profiles,
          the_set_points_cannot_be_remapped_once_the_drive_is_switched_on, the_transparent_device_takes_only_a_ppo,
          a_node_address_over_126_is_refused)
