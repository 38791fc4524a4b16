/* Expected octets are from the FPBA-01 manual: the tables of SAP 60, 61 and 62, and the AC500 example. */
#include <driveprofile/abb_profibus.h>
#include <driveprofile/axis_fail_safe.h>
#include <string.h>

#include "support/suite.h"

static const struct {
    size_t length;
    dpf_telegram telegram;
    dpf_octet octets[6];
} codes[] = {
    {2, DPF_TELEGRAM_PPO1, {0xF3, 0xF1}},
    {2, DPF_TELEGRAM_PPO2, {0xF3, 0xF5}},
    {1, DPF_TELEGRAM_PPO3, {0xF1}},
    {1, DPF_TELEGRAM_PPO4, {0xF5}},
    {2, DPF_TELEGRAM_PPO5, {0xF3, 0xF9}},
    {1, DPF_TELEGRAM_PPO6, {0xF9}},
    {2, DPF_TELEGRAM_PPO7, {0xF3, 0xFB}},
    {1, DPF_TELEGRAM_PPO8, {0xFB}},
    {6, DPF_TELEGRAM_1, {0xC3, 0xC1, 0xC1, 0xFD, 0x00, 0x01}},
    {6, DPF_TELEGRAM_2, {0xC3, 0xC3, 0xC3, 0xFD, 0x00, 0x02}},
};

/* The AC500 example: fail-safe values, zeros ignored, 50 ms, PZD1 = 1147. PZD10 is added to mark the end. */
static const dpf_octet example[30] = {0x00, 0x00, 0x08, 0x1B, 0x81, 0, 0, 0x06, 0, 50, 0x04, 0x7B, [28] = 0x12, 0x34};

START_TEST(each_code_selects_its_telegram_and_back)
{
    for (size_t i = 0; i < sizeof codes / sizeof codes[0]; i++) {
        dpf_telegram telegram = DPF_TELEGRAM_DEFAULT;
        dpf_octet cfg[6];
        size_t length = 0;
        ck_assert_int_eq(dpf_abb_cfg_decode(codes[i].octets, codes[i].length, &telegram), DPF_OK);
        ck_assert_int_eq(telegram, codes[i].telegram);
        ck_assert_int_eq(dpf_abb_cfg_encode(telegram, true, cfg, codes[i].length, &length), DPF_OK);
        ck_assert_uint_eq(length, codes[i].length);
        ck_assert_mem_eq(cfg, codes[i].octets, length * sizeof cfg[0]);

        ck_assert_int_eq(dpf_abb_cfg_encode(telegram, false, cfg, 6, &length), DPF_OK);
        for (size_t k = 0; k < length; k++) {
            ck_assert_uint_eq(cfg[k], codes[i].octets[k] & ((length == 6) ? 0xFFU : 0x7FU));
        }
        telegram = DPF_TELEGRAM_DEFAULT;
        ck_assert_int_eq(dpf_abb_cfg_decode(cfg, length, &telegram), DPF_OK);
        ck_assert_int_eq(telegram, codes[i].telegram);
    }
}
END_TEST

START_TEST(no_other_code_is_taken)
{
    unsigned taken[3] = {0};
    dpf_telegram telegram;
    for (uint32_t n = 0; n < 0x10000U; n++) {
        const dpf_octet cfg[2] = {(dpf_octet)(n & 0xFFU), (dpf_octet)(n >> 8U)};
        for (size_t length = (n < 0x100U) ? 0U : 2U; length <= 2U; length++) {
            taken[length] += (dpf_abb_cfg_decode(cfg, length, &telegram) == DPF_OK) ? 1U : 0U;
        }
    }
    /* Four PPO types of each length, and each octet with or without its consistency bit. */
    ck_assert_uint_eq(taken[0], 0);
    ck_assert_uint_eq(taken[1], 8);
    ck_assert_uint_eq(taken[2], 16);
    const dpf_octet inputs_only[] = {0x43, 0xC1, 0xC1, 0xFD, 0x00, 0x01};
    telegram = DPF_TELEGRAM_PPO5;
    ck_assert_int_eq(dpf_abb_cfg_decode(inputs_only, 6, &telegram), DPF_ERROR_CONFIG);
    ck_assert_int_eq(telegram, DPF_TELEGRAM_PPO5);
}
END_TEST

START_TEST(the_example_parameters_are_read_and_built)
{
    dpf_abb_prm prm;
    dpf_octet data[30];
    memset(&prm, 0xFF, sizeof prm);
    ck_assert_int_eq(dpf_abb_prm_decode(example, 30, &prm), DPF_OK);
    ck_assert_int_eq(prm.fail_safe.mode, DPF_FAIL_SAFE_VALUES);
    ck_assert_uint_eq(prm.fail_safe.cut_off_ms, 50);
    ck_assert(prm.ignore_zeros && !prm.dpv1);
    const dpf_octet values[24] = {0x04, 0x7B, [18] = 0x12, 0x34};
    ck_assert_mem_eq(prm.fail_safe.values, values, sizeof values);
    ck_assert_int_eq(dpf_abb_prm_encode(&prm, data, 30), DPF_OK);
    ck_assert_mem_eq(data, example, sizeof example);

    prm = (dpf_abb_prm){.fail_safe = {.mode = DPF_FAIL_SAFE_LAST_REFERENCE, .cut_off_ms = 0x8102}, .dpv1 = true};
    const dpf_octet other[30] = {0x80, 0x00, 0x08, 0x1B, 0x81, 0, 0, 0x01, 0x81, 0x02};
    ck_assert_int_eq(dpf_abb_prm_encode(&prm, data, 30), DPF_OK);
    ck_assert_mem_eq(data, other, sizeof other);
    data[3] = 26;
    ck_assert_int_eq(dpf_abb_prm_decode(data, 30, &prm), DPF_OK);
    ck_assert(prm.dpv1 && !prm.ignore_zeros);
    ck_assert_int_eq(dpf_abb_prm_decode(&example[7], 23, &prm), DPF_OK);
    ck_assert(!prm.dpv1 && prm.ignore_zeros);
    ck_assert_mem_eq(prm.fail_safe.values, values, sizeof values);
}
END_TEST

START_TEST(bad_parameters_change_nothing)
{
    static const dpf_octet wrong[][2] = {{0, 0x40}, {0, 0x20}, {0, 0x10}, {0, 0x08}, {2, 0x18}, {2, 0x88}, {3, 28},
                                         {4, 0x80}, {5, 1},    {6, 1},    {7, 0x03}, {7, 0x08}, {7, 0x10}};
    static dpf_abb_prm prm;
    dpf_octet data[40] = {0};
    for (size_t i = 0; i < sizeof wrong / sizeof wrong[0]; i++) {
        memcpy(data, example, sizeof example);
        data[wrong[i][0]] = wrong[i][1];
        ck_assert_int_eq(dpf_abb_prm_decode(data, 30, &prm), DPF_ERROR_CONFIG);
    }
    for (size_t length = 0; length <= 40; length++) {
        ck_assert(length == 23 || length == 30 || dpf_abb_prm_decode(data, length, &prm) == DPF_ERROR_LENGTH);
    }
    ck_assert(!prm.ignore_zeros && prm.fail_safe.mode == DPF_FAIL_SAFE_STOP);
    ck_assert(prm.fail_safe.cut_off_ms == 0 && prm.fail_safe.values[0] == 0);

    memcpy(data, example, sizeof example);
    ck_assert_int_eq(dpf_abb_prm_encode(&prm, data, 29), DPF_ERROR_SPACE);
    prm.fail_safe.values[23] = 1;
    ck_assert_int_eq(dpf_abb_prm_encode(&prm, data, 30), DPF_ERROR_CONFIG);
    prm = (dpf_abb_prm){.fail_safe = {.mode = (dpf_fail_safe_mode)3}};
    ck_assert_int_eq(dpf_abb_prm_encode(&prm, data, 30), DPF_ERROR_CONFIG);
    ck_assert_mem_eq(data, example, sizeof example);
}
END_TEST

START_TEST(only_a_telegram_of_zeros_is_ignored_and_only_on_request)
{
    const dpf_octet telegram[5] = {0, 0, 0, 0, 1};
    dpf_abb_prm prm = {.ignore_zeros = true};
    ck_assert(dpf_abb_prm_ignores(&prm, telegram, 4));
    ck_assert(!dpf_abb_prm_ignores(&prm, telegram, 5));
    ck_assert(!dpf_abb_prm_ignores(&prm, NULL, 4));
    ck_assert(!dpf_abb_prm_ignores(NULL, telegram, 4));
    prm.ignore_zeros = false;
    ck_assert(!dpf_abb_prm_ignores(&prm, telegram, 4));
}
END_TEST

/* The manual's text ends after the slot: the last two octets of DP-V1 are unconfirmed. */
START_TEST(the_diagnosis_has_two_octets_in_dpv0_and_five_in_dpv1)
{
    const dpf_octet v0[] = {0x02, 0x01};
    const dpf_octet v1[] = {0x05, 0x81, 0x00, 0x00, 0x02};
    dpf_octet data[5];
    size_t length = 0;
    ck_assert_int_eq(dpf_abb_diagnosis_encode(DPF_ABB_DIAGNOSIS_LOST_TEMPORARILY, false, data, 2, &length), DPF_OK);
    ck_assert_uint_eq(length, 2);
    ck_assert_mem_eq(data, v0, sizeof v0);
    ck_assert_int_eq(dpf_abb_diagnosis_encode(DPF_ABB_DIAGNOSIS_LOST_PERMANENTLY, true, data, 5, &length), DPF_OK);
    ck_assert_int_eq(dpf_abb_diagnosis_encode(0, true, data, 4, &length), DPF_ERROR_SPACE);
    ck_assert_int_eq(dpf_abb_diagnosis_encode(4, false, data, 5, &length), DPF_ERROR_ARGUMENT);
    ck_assert_uint_eq(length, 5);
    ck_assert_mem_eq(data, v1, sizeof v1);
}
END_TEST

START_TEST(fail_safe_settings_become_an_axis_config)
{
    dpf_axis_config config = {.bus_loss_fault = 7};
    dpf_fail_safe settings = {.cut_off_ms = 65535};
    ck_assert_int_eq(dpf_axis_config_set_fail_safe(&config, &settings), DPF_OK);
    ck_assert_int_eq(config.bus_loss, DPF_BUS_LOSS_RAMP_STOP);
    ck_assert_uint_eq(config.bus_timeout_us, 65535000);
    settings.mode = DPF_FAIL_SAFE_LAST_REFERENCE;
    ck_assert_int_eq(dpf_axis_config_set_fail_safe(&config, &settings), DPF_OK);
    ck_assert_int_eq(config.bus_loss, DPF_BUS_LOSS_LAST_VALUES);
    settings = (dpf_fail_safe){.mode = DPF_FAIL_SAFE_VALUES};
    ck_assert_int_eq(dpf_axis_config_set_fail_safe(&config, &settings), DPF_OK);
    settings = (dpf_fail_safe){.mode = (dpf_fail_safe_mode)3, .cut_off_ms = 1};
    ck_assert_int_eq(dpf_axis_config_set_fail_safe(&config, &settings), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(config.bus_loss, DPF_BUS_LOSS_FAIL_SAFE);
    ck_assert_uint_eq(config.bus_timeout_us, UINT32_MAX);
    ck_assert_ptr_eq(config.fail_safe, settings.values);
    ck_assert_uint_eq(config.fail_safe_length, 24);
    ck_assert_uint_eq(config.bus_loss_fault, 7);
}
END_TEST

START_TEST(missing_arguments_are_refused)
{
    dpf_abb_prm prm = {.dpv1 = false};
    dpf_axis_config config = {.bus_timeout_us = 0};
    dpf_telegram telegram;
    dpf_octet data[30] = {0};
    size_t length;
    ck_assert_int_eq(dpf_abb_cfg_decode(NULL, 1, &telegram), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_cfg_decode(data, 1, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_cfg_encode(DPF_TELEGRAM_DEFAULT, true, data, 6, &length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_cfg_encode(DPF_TELEGRAM_1, true, NULL, 6, &length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_cfg_encode(DPF_TELEGRAM_1, true, data, 6, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_cfg_encode(DPF_TELEGRAM_1, true, data, 5, &length), DPF_ERROR_SPACE);
    ck_assert_int_eq(dpf_abb_prm_decode(NULL, 30, &prm), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_prm_decode(example, 30, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_prm_encode(NULL, data, 30), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_prm_encode(&prm, NULL, 30), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_config_set_fail_safe(NULL, &prm.fail_safe), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_axis_config_set_fail_safe(&config, NULL), DPF_ERROR_ARGUMENT);
}
END_TEST

TEST_MAIN(each_code_selects_its_telegram_and_back, no_other_code_is_taken, the_example_parameters_are_read_and_built,
          bad_parameters_change_nothing, only_a_telegram_of_zeros_is_ignored_and_only_on_request,
          the_diagnosis_has_two_octets_in_dpv0_and_five_in_dpv1, fail_safe_settings_become_an_axis_config,
          missing_arguments_are_refused)
