/* Core's arithmetic, and every device profile behind the axis. */
#include <driveprofile/abb_adapter.h>
#include <driveprofile/cia402_objects.h>
#include <driveprofile/kfu.h>
#include <driveprofile/ramp.h>
#include <driveprofile/scale.h>
#include <driveprofile/stoeber.h>

#include "scenario.h"

static const uint16_t off123[5] = {0x047E, 0x047F, 0x047B, 0x04FE, 0x043F};
static const uint16_t cia402[5] = {0x0066, 0x007F, 0x007B, 0x00F6, 0x006F};

static int32_t any_size(void)
{
    const int32_t value = dpf_signed32(draw(UINT32_C(0x1000000)) * UINT32_C(257));
    return value / (INT32_C(1) << draw(31));
}

static void arithmetic(void)
{
    dpf_ramp ramp = {0};
    for (uint16_t i = 0; i < 1000U; i++) {
        const int32_t value = any_size();
        const int32_t from = any_size();
        const int32_t to = any_size();
        const dpf_ramp_times times = {(uint32_t)from, (uint32_t)to, 1000};
        const dpf_demand demand = {.action = (dpf_action)draw(6), .speed = value};
        mix((uint32_t)dpf_scale(value, from, to));
        mix((uint32_t)dpf_n2_from(value, DPF_NOMINAL_SPEED));
        mix((uint32_t)dpf_ramp_step(&ramp, &times, &demand, to, draw(100000U)));
    }
    report("core", (dpf_n2_from(750, 1500) == 0x2000) ? 1U : 0U);
}

void part_profidrive(void)
{
    static const dpf_profidrive_config configs[] = {{.telegram = DPF_TELEGRAM_20},
                                                    {.telegram = DPF_TELEGRAM_2, .sign_of_life_tolerance = 200}};
    static const dpf_positioning_config ppo4 = {.telegram = DPF_TELEGRAM_PPO4};
    static dpf_profidrive_device speed;
    static dpf_positioning_device positioning;

    arithmetic();
    for (size_t i = 0; i < 2U; i++) {
        mix(dpf_profidrive_init(&speed, &configs[i]));
        report("profidrive", exercise(&speed.base, NULL, off123, false));
    }
    mix(dpf_positioning_init(&positioning, &ppo4));
    report("positioning", exercise(&positioning.base, NULL, off123, false));
}

void part_abb(void)
{
    static const dpf_abb_adapter_config config = {.profile = DPF_ABB_PROFILE_ABB_DRIVES, .telegram = DPF_TELEGRAM_PPO2};
    static dpf_abb_adapter adapter;

    mix(dpf_abb_adapter_init(&adapter, NULL, &config));
    report("abbdrives", exercise(&adapter.base, &adapter.profile_parameters.service, off123, false));
}

void part_cia402(void)
{
    static const uint32_t in[] = {0x60400010, 0x60420010, 0x60FF0020, 0x607A0020, 0x60710010, 0x60830020, 0x60810020};
    static const uint32_t out[] = {0x60410010, 0x60440010, 0x606C0020, 0x60640020, 0x60770010, 0x60610008, 0x10010008};
    static const dpf_octet modes[] = {1, 2, 3, 4, 6, 8, 9, 10};
    static dpf_cia402_device drive;

    for (size_t i = 0; i < 8U; i++) {
        dpf_octet value[4] = {modes[i], 19};
        size_t length = 0;
        soil(value, 2);
        mix(dpf_cia402_init(&drive, NULL));
        mix(dpf_sdo_write(&drive.objects, 0x6060, 0, value, 1));
        mix(dpf_sdo_write(&drive.objects, 0x6098, 0, &value[1], 1));
        mix(dpf_cia402_map_canopen(&drive, DPF_SETPOINTS, in, 7));
        mix(dpf_cia402_map_canopen(&drive, DPF_ACTUALS, out, 7));
        const uint32_t ran = exercise(&drive.base, NULL, cia402, true);
        mix(dpf_sdo_read(&drive.objects, 0x1003, 1, value, 4, &length));
        mix_octets(value, length);
        report("cia402", (drive.actuals.mode == (int_least8_t)modes[i]) ? ran : 0U);
    }
}

void part_vendors(void)
{
    static const uint16_t a180[5] = {0x00, 0x01, 0x05, 0x02, 0x81};
    static const dpf_stoeber_config dsp402 = {.dsp402 = true};
    static dpf_kfu_device kfu;
    static dpf_stoeber_device stoeber;

    mix(dpf_kfu_init(&kfu, NULL));
    report("kfu", exercise(&kfu.base, NULL, cia402, false));
    mix(dpf_stoeber_init(&stoeber, NULL));
    report("stoeber", exercise(&stoeber.base, NULL, a180, false));
    mix(dpf_stoeber_init(&stoeber, &dsp402));
    report("stoeber-402", exercise(&stoeber.base, NULL, cia402, false));
}
