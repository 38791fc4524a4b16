/* The F-Host against a scripted device. Control octets are written out from the FSPS-21 manual's table of bits, with
 * Loopcheck in bit 7. */
#include <driveprofile/profisafe_host.h>

#include "support/suite.h"

static const dpf_f_host_config config = {.crc1 = 30784,
                                         .watchdog_ms = 200,
                                         .watchdog2_ms = 500,
                                         .output_length = 1,
                                         .input_length = 1,
                                         .first_number = 0xFFFFFF};
static const dpf_octet output = 0x5A;
static dpf_f_host host;
static dpf_f_host_inputs in;
static dpf_f_host_outputs out;

static int deliver(const dpf_octet *pdu, uint32_t elapsed_us)
{
    dpf_f_host_inputs inputs = in;
    inputs.pdu = pdu;
    inputs.pdu_length = 5;
    ck_assert_int_eq(dpf_f_host_step(&host, &inputs, elapsed_us, &out), DPF_OK);
    ck_assert_int_eq(out.data[0], out.fail_safe ? 0 : 0x77);
    ck_assert_int_eq(out.pdu[0], ((out.pdu[1] & 0x10) != 0) ? 0 : 0x5A);
    ck_assert(dpf_profisafe_is_intact(30784, out.number, out.pdu, 1));
    return out.pdu[1];
}

/* Returns the control octet. */
static int device_sends(uint32_t number, unsigned status, uint32_t elapsed_us)
{
    dpf_octet pdu[5] = {0x77, (dpf_octet)status};
    dpf_profisafe_seal(30784, number, pdu, 1);
    return deliver(pdu, elapsed_us);
}

static void run(void)
{
    in = (dpf_f_host_inputs){.data = &output};
    ck_assert_int_eq(dpf_f_host_init(&host, &config), DPF_OK);
    ck_assert_int_eq(deliver(NULL, UINT32_MAX), 0xB0);
    ck_assert_int_eq(device_sends(9, 0x00, 1000), 0xB0);
    ck_assert_int_eq(device_sends(0, 0x60, 1000), 0xB0);
    ck_assert(out.fail_safe);
    ck_assert_int_eq(device_sends(0xFFFFFF, 0x20, 1000), 0x80);
    ck_assert(!out.fail_safe && out.number == 1);
}

START_TEST(a_zeroed_host_is_fail_safe_and_bad_configs_are_refused)
{
    dpf_f_host zeroed = {.config = NULL};
    dpf_f_host_config bad[] = {config, config, config, config, config, config, config};
    bad[0].output_length = 0;
    bad[1].output_length = 13;
    bad[2].input_length = 0;
    bad[3].input_length = 13;
    bad[4].first_number = 0x1000000;
    bad[5].crc1 = 0;
    bad[6].watchdog_ms = 0;
    for (size_t i = 0; i < 7; i++) {
        ck_assert_int_eq(dpf_f_host_init(&zeroed, &bad[i]), DPF_ERROR_CONFIG);
    }
    ck_assert_int_eq(dpf_f_host_init(NULL, &config), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_host_init(&zeroed, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_host_step(&zeroed, &in, 0, &out), DPF_ERROR_ARGUMENT);
    ck_assert(out.fail_safe && out.data[0] == 0 && out.pdu_length == 0);
}
END_TEST

START_TEST(repeats_zeros_and_wrong_lengths_do_not_feed_the_watchdog)
{
    const dpf_octet zeros[5] = {0};
    run();
    ck_assert_int_eq(device_sends(0xFFFFFF, 0x20, 100000), 0x80);
    ck_assert_int_eq(deliver(zeros, 50000), 0x80);
    const dpf_f_host_inputs cut = {.pdu = zeros, .pdu_length = 4, .data = &output};
    ck_assert_int_eq(dpf_f_host_step(&host, &cut, 49999, &out), DPF_ERROR_LENGTH);
    ck_assert(!out.fail_safe);
    ck_assert_int_eq(device_sends(1, 0x00, 1), 0xB4);
    ck_assert(out.fail_safe && out.diagnosis == 0x4E && out.number == 0);
}
END_TEST

START_TEST(a_wrong_number_a_reported_fault_and_a_loop_back_reset_the_number)
{
    static const uint32_t cases[][3] = {
        {2, 0x00, 0x4D}, {1, 0x20, 0x4D}, {1, 0x04, 0x4D}, {0xFFFFFF, 0x28, 0x4E}, {1, 0x80, 0x4D}};
    for (size_t i = 0; i < 5; i++) {
        run();
        ck_assert_int_eq(device_sends(cases[i][0], cases[i][1], 1000), 0xB4);
        ck_assert(out.fail_safe && !out.acknowledge_requested);
        ck_assert_uint_eq(out.diagnosis, cases[i][2]);
    }
}
END_TEST

START_TEST(only_an_edge_after_the_request_reintegrates)
{
    run();
    deliver(NULL, 200000);
    in.acknowledge = true;
    ck_assert_int_eq(device_sends(0, 0x20, 1000), 0xB4);
    ck_assert_int_eq(device_sends(0, 0x74, 1000), 0x94);
    ck_assert_int_eq(device_sends(0, 0x40, 1000), 0xB2);
    ck_assert_int_eq(device_sends(1, 0x20, 1000), 0x92);
    ck_assert(out.fail_safe && out.acknowledge_requested && out.diagnosis == 0x4E);
    in.acknowledge = false;
    ck_assert_int_eq(device_sends(2, 0x00, 1000), 0xB2);
    /* A further fault takes the edge back. */
    in.acknowledge = true;
    ck_assert_int_eq(deliver(NULL, 200000), 0x94);
    ck_assert_int_eq(device_sends(0, 0x40, 1000), 0xB2);
    ck_assert_int_eq(device_sends(1, 0x20, 1000), 0x92);
    in.acknowledge = false;
    deliver(NULL, 1000);
    in.acknowledge = true;
    ck_assert_int_eq(device_sends(2, 0x00, 1000), 0xA0);
    ck_assert(!out.fail_safe && !out.acknowledge_requested && out.diagnosis == 0);
}
END_TEST

START_TEST(passivation_needs_no_new_number_and_no_acknowledge)
{
    run();
    in.passivate = true;
    ck_assert_int_eq(deliver(NULL, 1000), 0x90);
    ck_assert_int_eq(out.state, DPF_F_HOST_PASSIVATED);
    in.passivate = false;
    ck_assert_int_eq(device_sends(1, 0x10, 1000), 0xA0);
    ck_assert(out.fail_safe);
    ck_assert_int_eq(device_sends(2, 0x22, 1000), 0x90);
    ck_assert(out.fail_safe && out.status == 0x22);
    in.ipar_enable = true;
    ck_assert_int_eq(device_sends(3, 0x00, 1000), 0xA1);
    ck_assert(!out.fail_safe);
    in.data = NULL;
    ck_assert_int_eq(device_sends(4, 0x20, 1000), 0x91);
}
END_TEST

START_TEST(use_to2_extends_one_gap_until_it_is_raised_again)
{
    run();
    in.use_watchdog2 = true;
    ck_assert_int_eq(device_sends(1, 0x00, 1000), 0xA8);
    ck_assert_int_eq(device_sends(2, 0x20, 499999), 0x88);
    in.use_watchdog2 = false;
    ck_assert_int_eq(device_sends(3, 0x00, 1000), 0xA0);
    in.use_watchdog2 = true;
    ck_assert_int_eq(device_sends(4, 0x20, 1000), 0x88);
    ck_assert_int_eq(device_sends(5, 0x00, 499999), 0xA8);
    ck_assert_int_eq(device_sends(6, 0x20, 1000), 0x88);
    deliver(NULL, 200000);
    ck_assert_int_eq(out.diagnosis, 0x4E);
}
END_TEST

TEST_MAIN(a_zeroed_host_is_fail_safe_and_bad_configs_are_refused,
          repeats_zeros_and_wrong_lengths_do_not_feed_the_watchdog,
          a_wrong_number_a_reported_fault_and_a_loop_back_reset_the_number, only_an_edge_after_the_request_reintegrates,
          passivation_needs_no_new_number_and_no_acknowledge, use_to2_extends_one_gap_until_it_is_raised_again)
