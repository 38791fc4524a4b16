/* The F-Device against a scripted host. Status octets are written out from the FSPS-21 manual's table of bits. */
#include <driveprofile/profisafe_device.h>

#include "support/suite.h"

/* The FSPS-21 manual's example: source 1, destination 100, 200 ms, CRC1 30784. */
static const dpf_octet record[] = {0x08, 0x40, 0x00, 0x01, 0x00, 0x64, 0x00, 0xC8, 0x78, 0x40};
static const dpf_f_device_config config = {.limits = {.destination = 100, .sil = DPF_SIL_3, .takes_watchdog2 = true},
                                           .output_length = 1,
                                           .input_length = 1,
                                           .first_number = 1};
static const dpf_octet input = 0x77;
static dpf_f_device device;
static dpf_f_device_inputs in;
static dpf_f_device_outputs out;
static uint16_t crc1;

static int deliver(const dpf_octet *pdu, uint32_t elapsed_us)
{
    dpf_f_device_inputs inputs = in;
    inputs.pdu = pdu;
    inputs.pdu_length = 5;
    ck_assert_int_eq(dpf_f_device_step(&device, &inputs, elapsed_us, &out), DPF_OK);
    ck_assert_int_eq(out.data[0], out.fail_safe ? 0 : 0x5A);
    return out.pdu[1];
}

/* Returns the status octet. */
static int host_sends(uint32_t number, unsigned control, uint32_t elapsed_us)
{
    dpf_octet pdu[5] = {0x5A, (dpf_octet)control};
    dpf_profisafe_seal(crc1, number, pdu, 1);
    return deliver(pdu, elapsed_us);
}

static void power_up(const dpf_f_device_config *with)
{
    in = (dpf_f_device_inputs){.data = &input};
    crc1 = 30784;
    ck_assert_int_eq(dpf_f_device_init(&device, with), DPF_OK);
    ck_assert_int_eq(dpf_f_device_set_parameters(&device, record, 10), 0);
}

static void run_four_cycles(void)
{
    ck_assert_int_eq(host_sends(1, 0x20, 1000), 0x30);
    ck_assert_int_eq(host_sends(2, 0x00, 1000), 0x10);
    ck_assert_int_eq(host_sends(3, 0x20, 1000), 0x30);
    ck_assert_int_eq(host_sends(4, 0x00, 1000), 0x00);
    ck_assert(!out.fail_safe);
}

static void run(void)
{
    power_up(&config);
    run_four_cycles();
}

START_TEST(a_zeroed_device_is_fail_safe_and_bad_configs_are_refused)
{
    dpf_f_device zeroed = {.config = NULL};
    dpf_f_device_config bad[] = {config, config, config, config, config, config, config, config, config};
    bad[0].output_length = 0;
    bad[1].output_length = 13;
    bad[2].input_length = 0;
    bad[3].input_length = 13;
    bad[4].first_number = 0x1000000;
    bad[5].limits.destination = 0;
    bad[6].limits.destination = 0xFFFF;
    bad[7].limits.source = 0xFFFF;
    bad[8].limits.sil = (dpf_sil)4;
    for (size_t i = 0; i < 9; i++) {
        ck_assert_int_eq(dpf_f_device_init(&zeroed, &bad[i]), DPF_ERROR_CONFIG);
    }
    ck_assert_int_eq(dpf_f_device_init(NULL, &config), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_device_init(&zeroed, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_device_set_parameters(NULL, record, 10), 0x48);
    ck_assert_int_eq(dpf_f_device_set_parameters(&zeroed, record, 10), 0x48);
    ck_assert_int_eq(dpf_f_device_step(&zeroed, &in, 0, &out), DPF_ERROR_ARGUMENT);
    ck_assert(out.fail_safe && out.data[0] == 0 && out.pdu_length == 0);
}
END_TEST

START_TEST(a_refused_record_ends_the_connection)
{
    const dpf_octet wrong[] = {0x08, 0x40, 0x00, 0x01, 0x00, 0x64, 0x00, 0xC8, 0x78, 0x41};
    run();
    ck_assert_int_eq(dpf_f_device_set_parameters(&device, record, 9), 0x48);
    ck_assert_int_eq(dpf_f_device_set_parameters(&device, wrong, 10), 0x47);
    host_sends(5, 0x20, 1000);
    ck_assert(out.fail_safe && out.state == DPF_F_DEVICE_NO_PARAMETERS && out.diagnosis == 0x47);
    for (size_t i = 0; i < 5; i++) {
        ck_assert_int_eq(out.pdu[i], 0);
    }
}
END_TEST

START_TEST(the_watchdog_waits_for_the_first_pdu_and_the_number_skips_zero)
{
    static dpf_f_device_config standard;
    standard = config;
    standard.first_number = 0;
    power_up(&standard);
    deliver(NULL, UINT32_MAX);
    ck_assert_int_eq(out.state, DPF_F_DEVICE_STARTING);
    for (uint32_t i = 0; i < 16; i++) {
        host_sends(0xFFFFF0 + i, (i % 2 == 0) ? 0x20 : 0x00, 199999);
    }
    ck_assert_int_eq(host_sends(1, 0xE0, 1000), 0x20);
    ck_assert(out.pdu[0] == 0x77 && dpf_profisafe_is_intact(crc1, 1, out.pdu, 1));
}
END_TEST

START_TEST(repeats_zeros_wrong_lengths_and_its_own_reply_do_not_feed_the_watchdog)
{
    const dpf_octet zeros[5] = {0};
    run();
    const dpf_f_device_outputs own = out;
    ck_assert_int_eq(deliver(own.pdu, 50000), 0x00);
    ck_assert_int_eq(host_sends(4, 0x00, 50000), 0x00);
    ck_assert_int_eq(deliver(zeros, 50000), 0x00);
    const dpf_f_device_inputs cut = {.pdu = own.pdu, .pdu_length = 4};
    ck_assert_int_eq(dpf_f_device_step(&device, &cut, 49999, &out), DPF_ERROR_LENGTH);
    ck_assert(!out.fail_safe && out.pdu[0] == 0);
    ck_assert_int_eq(host_sends(5, 0x20, 1), 0x38);
    ck_assert(out.fail_safe && out.diagnosis == 0x4E);
}
END_TEST

START_TEST(a_fault_is_reported_until_the_second_reset)
{
    run();
    ck_assert_int_eq(host_sends(6, 0x20, 1000), 0x14);
    for (uint32_t number = 5; number < 20; number++) {
        ck_assert_int_eq(host_sends(number, (number % 2) * 0x20, 1000) & 0x1F, 0x14);
        ck_assert(out.fail_safe);
    }
    deliver(NULL, 200000);
    ck_assert_int_eq(out.diagnosis, 0x4D);
    ck_assert_int_eq(host_sends(0, 0x34, 1000), 0x7C);
    ck_assert_int_eq(host_sends(0, 0x34, 1000), 0x7C);
    ck_assert_int_eq(host_sends(0, 0x14, 1000), 0x50);
    ck_assert_int_eq(out.diagnosis, 0);
    run_four_cycles();
}
END_TEST

START_TEST(parameters_or_a_reset_in_mid_run_are_reported_as_a_fault)
{
    run();
    ck_assert_int_eq(dpf_f_device_set_parameters(&device, record, 10), 0);
    for (uint32_t number = 1; number < 9; number++) {
        ck_assert_int_eq(host_sends(number, (number % 2) * 0x20, 1000) & 0x1F, 0x18);
    }
    run();
    ck_assert_int_eq(host_sends(0, 0x14, 1000), 0x58);
    ck_assert_int_eq(host_sends(1, 0x20, 1000), 0x38);
}
END_TEST

START_TEST(a_reset_at_the_start_or_while_passivated_is_answered_cleanly)
{
    power_up(&config);
    ck_assert_int_eq(host_sends(0, 0x14, 1000), 0x50);
    ck_assert_int_eq(host_sends(1, 0x32, 1000), 0x30);
    ck_assert_int_eq(out.control, 0x32);
    ck_assert_int_eq(host_sends(0, 0x14, 1000), 0x50);
}
END_TEST

START_TEST(activate_fv_and_a_device_fault_passivate_at_once)
{
    run();
    ck_assert_int_eq(host_sends(4, 0x10, 1000), 0x10);
    ck_assert_int_eq(host_sends(4, 0x00, 1000), 0x10);
    ck_assert_int_eq(host_sends(5, 0x20, 1000), 0x20);
    in.device_fault = true;
    in.ipar_ok = true;
    ck_assert_int_eq(deliver(NULL, 1000), 0x33);
    ck_assert(out.fail_safe && out.pdu[0] == 0x77);
}
END_TEST

START_TEST(use_to2_extends_one_gap_and_only_with_a_second_time)
{
    const dpf_f_parameters two = {
        .source = 1, .destination = 100, .watchdog_ms = 200, .watchdog2_ms = 500, .has_watchdog2 = true};
    dpf_octet built[16];
    size_t length = 0;
    power_up(&config);
    ck_assert_int_eq(dpf_f_parameters_build(&two, built, 16, &length), DPF_OK);
    ck_assert_int_eq(dpf_f_device_set_parameters(&device, built, length), 0);
    crc1 = dpf_profisafe_crc1(&two);
    run_four_cycles();
    host_sends(5, 0x28, 1000);
    ck_assert_int_eq(host_sends(6, 0x08, 499999), 0x00);
    ck_assert_int_eq(host_sends(7, 0x28, 1000), 0x20);
    ck_assert_int_eq(deliver(NULL, 200000), 0x38);
    run();
    host_sends(5, 0x28, 1000);
    ck_assert_int_eq(deliver(NULL, 200000), 0x38);
}
END_TEST

START_TEST(the_firmware_sees_ipar_en)
{
    run();
    (void)host_sends(5, 0x21, 1000);
    ck_assert_uint_eq(out.control, 0x21);
}
END_TEST

START_TEST(a_device_may_claim_no_sil)
{
    dpf_f_device_config none = config;
    none.limits.sil = DPF_SIL_NONE;
    ck_assert_int_eq(dpf_f_device_init(&device, &none), DPF_OK);
}
END_TEST

TEST_MAIN(a_zeroed_device_is_fail_safe_and_bad_configs_are_refused, a_refused_record_ends_the_connection,
          the_watchdog_waits_for_the_first_pdu_and_the_number_skips_zero,
          repeats_zeros_wrong_lengths_and_its_own_reply_do_not_feed_the_watchdog,
          a_fault_is_reported_until_the_second_reset, parameters_or_a_reset_in_mid_run_are_reported_as_a_fault,
          a_reset_at_the_start_or_while_passivated_is_answered_cleanly,
          activate_fv_and_a_device_fault_passivate_at_once, use_to2_extends_one_gap_and_only_with_a_second_time,
          the_firmware_sees_ipar_en, a_device_may_claim_no_sil)
