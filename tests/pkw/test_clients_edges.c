/* Unusual answers to the two clients. Messages are laid out as in the FPBA-01, KFU and STÖBER manuals. */
#include <driveprofile/dpv1_client.h>

#include "dpv1_messages.h"
#include "pkw_client_rig.h"

START_TEST(a_pkw_answer_for_another_node_or_a_spontaneous_message_is_passed_over)
{
    set_up(KFU);
    const uint64_t request = ask((dpf_parameter_job){.number = 480, .subindex = 3});
    assert_pkw(hear(0x41E0030100000001), request);
    assert_pkw(hear(0x41E0030000000002), 0);
    ck_assert(result.progress == DPF_DONE && result.value == 2U);
    set_up(PROFIDRIVE);
    assert_pkw(ask((dpf_parameter_job){.number = 100}), 0x1064000000000000);
    assert_pkw(hear(0x9064000000000001), 0x1064000000000000);
    ck_assert_int_eq(result.progress, DPF_BUSY);
}
END_TEST

START_TEST(an_empty_pkw_answer_is_no_value_of_parameter_0)
{
    set_up(PROFIDRIVE);
    assert_pkw(ask((dpf_parameter_job){.number = 0}), 0x1000000000000000);
    assert_pkw(hear(0), 0x1000000000000000);
    ck_assert_int_eq(result.progress, DPF_BUSY);
}
END_TEST

/* A11.1 is PNU 1001, sub-index 11. */
START_TEST(a_bank_that_may_have_changed_is_set_back_before_the_next_job)
{
    const dpf_parameter_job d00 = {.number = 0x2600};
    set_up(STOEBER);
    assert_pkw(ask((dpf_parameter_job){.number = 0x2600, .object = 2}) >> 32U, 0x33E90B00);
    for (int i = 0; i < 40; i++) {
        (void)hear(0);
    }
    ck_assert_int_eq(result.failure, DPF_JOB_TIMEOUT);
    assert_pkw(ask(d00), 0x33E90B0000000000);

    set_up(STOEBER);
    (void)ask((dpf_parameter_job){.number = 0x2600, .object = 2});
    (void)hear(0x73E90B0000000001);
    ck_assert_int_eq(result.failure, DPF_JOB_REFUSED);
    assert_pkw(ask(d00), 0x1424000000000000);

    set_up(STOEBER);
    assert_pkw(ask((dpf_parameter_job){.number = 0x200B, .subindex = 1, .type = DPF_TYPE_UINT8, .write = true}),
               0x33E90B0000000000);
    (void)hear(0x23E90B0000000000);
    assert_pkw(ask(d00), 0x1424000000000000);
}
END_TEST

static dpf_job_result read_over_dpv1(dpf_type type, const char *response)
{
    const dpf_parameter_job job = {.number = 1, .type = type};
    const message in = hex(response);
    dpf_dpv1_client dpv1;
    ck_assert_int_eq(dpf_dpv1_client_init(&dpv1, NULL), DPF_OK);
    ck_assert_int_eq(dpf_dpv1_client_start_job(&dpv1, &job), DPF_OK);
    ck_assert_int_eq(dpf_dpv1_client_step(&dpv1, 1000), DPF_DPV1_SERVICE_WRITE);
    ck_assert_int_eq(dpf_dpv1_client_written(&dpv1, 0), DPF_OK);
    ck_assert_int_eq(dpf_dpv1_client_step(&dpv1, 1000), DPF_DPV1_SERVICE_READ);
    ck_assert_int_eq(dpf_dpv1_client_read(&dpv1, 0, in.octets, in.length), DPF_OK);
    return dpv1.result;
}

START_TEST(a_dpv1_job_takes_one_value_of_at_most_32_bits)
{
    ck_assert_uint_eq(read_over_dpv1(DPF_TYPE_INT16, "01010001 4201 7FFF").value, 0x7FFF);
    ck_assert_uint_eq(read_over_dpv1(DPF_TYPE_INT16, "01010001 4201 8000").value, 0xFFFF8000);
    ck_assert_int_eq(read_over_dpv1(DPF_TYPE_INT16, "01010001 4202 0001 0002").failure, DPF_JOB_BAD_ANSWER);
    ck_assert_int_eq(read_over_dpv1(DPF_TYPE_INT16, "01010001 0F01 0000000000000001").failure, DPF_JOB_BAD_ANSWER);
    ck_assert_int_eq(read_over_dpv1(DPF_TYPE_INT16, "01010001 0902 4142").failure, DPF_JOB_BAD_ANSWER);
}
END_TEST

TEST_MAIN(a_pkw_answer_for_another_node_or_a_spontaneous_message_is_passed_over,
          an_empty_pkw_answer_is_no_value_of_parameter_0, a_bank_that_may_have_changed_is_set_back_before_the_next_job,
          a_dpv1_job_takes_one_value_of_at_most_32_bits)
