#include "pkw_client_rig.h"

static void ends(uint64_t response, dpf_job_failure failure, uint32_t value_or_error)
{
    assert_pkw(hear(response), 0);
    ck_assert_int_eq(result.progress, failure == DPF_JOB_NO_FAILURE ? DPF_DONE : DPF_FAILED);
    ck_assert_int_eq(result.failure, failure);
    ck_assert_uint_eq(failure == DPF_JOB_NO_FAILURE ? result.value : result.error, value_or_error);
}

START_TEST(the_client_sends_what_the_manuals_print)
{
    set_up(ABB); /* FPBA-01 example 1; the NPBA's write, which is not echoed. */
    assert_pkw(ask((dpf_parameter_job){.number = 84, .subindex = 11}), 0x60540B0000000000);
    ends(0x40540B0000000064, DPF_JOB_NO_FAILURE, 100);
    assert_pkw(ask((dpf_parameter_job){.number = 402, .type = DPF_TYPE_INT16, .write = true, .value = 30}),
               0x219200000000001E);
    ends(0x1192000000000000, DPF_JOB_NO_FAILURE, 0);
    assert_pkw(ask((dpf_parameter_job){.number = 1, .type = DPF_TYPE_INT16}), 0x6001000000000000);
    ends(0x400100000000FFFE, DPF_JOB_NO_FAILURE, 0xFFFFFFFE);
    set_up(KFU); /* 9.1.5.1 */
    assert_pkw(ask((dpf_parameter_job){
                   .number = 480, .subindex = 3, .type = DPF_TYPE_INT32, .write = true, .value = 0xFFFF8AD0}),
               0x81E00300FFFF8AD0);
    assert_pkw(hear(0x51E0030000000001), 0x81E00300FFFF8AD0);
    ends(0x51E00300FFFF8AD0, DPF_JOB_NO_FAILURE, 0);
    set_up(STOEBER); /* 6.1: D00 = 300 */
    assert_pkw(ask((dpf_parameter_job){.number = 0x2600, .type = DPF_TYPE_INT16, .write = true, .value = 300}),
               0x342400000000012C);
    ends(0x2424000000000000, DPF_JOB_NO_FAILURE, 0);
}
END_TEST

START_TEST(a_refusal_passes_its_number_through_even_without_the_address)
{
    static const dpf_pkw_dialect strict = {.errors_have_address = true};
    const dpf_parameter_job job = {.number = 207, .type = DPF_TYPE_UINT32, .write = true, .value = 1000};
    set_up(NULL); /* Danfoss FCM 300 */
    assert_pkw(ask(job), 0x30CF0000000003E8);
    assert_pkw(hear(0x70D0000000000002), 0x30CF0000000003E8);
    ends(0x7000000000000002, DPF_JOB_REFUSED, 2);
    set_up(&strict);
    (void)ask(job);
    assert_pkw(hear(0x7000000000000002), 0x30CF0000000003E8);
    ends(0x70CF000000000811, DPF_JOB_REFUSED, 0x811);
    (void)ask(job);
    ends(0x80CF000000000000, DPF_JOB_REFUSED, 11);
}
END_TEST

START_TEST(an_answer_of_the_wrong_kind_fails_the_job)
{
    static const uint64_t answers[] = {0x1001000000000000, 0x2001000000000000, 0x5001000000000000, 0x6001000000000000,
                                       0xF001000000000000};
    for (size_t i = 0; i < 5; i++) {
        set_up(NULL);
        (void)ask((dpf_parameter_job){.number = 1, .array = true, .type = DPF_TYPE_UINT8, .write = true});
        assert_pkw(hear(0x9001000000000005), 0x7001000000000000);
        assert_pkw(hear(0x4001010000000005), 0x7001000000000000);
        ends(answers[i], DPF_JOB_BAD_ANSWER, 0);
    }
}
END_TEST

/* The drive answers each new read of P1 with its serial number, `lag` cycles late. From 10 cycles on, jobs time out. */
START_TEST(no_job_takes_the_answer_to_another_however_the_drive_lags)
{
    for (int lag = 1; lag < 20; lag++) {
        uint64_t line[400] = {0};
        uint32_t asked = 0;
        uint64_t last = 0;
        int done = 0;
        int failed = 0;
        set_up(NULL);
        for (int now = 0; now < 380; now++) {
            (void)dpf_pkw_client_start(&client, &(dpf_parameter_job){.number = 1});
            const uint64_t sent = hear(line[now]);
            asked += (sent != 0 && last == 0) ? 1U : 0U;
            last = sent;
            line[now + lag] = sent != 0 ? sent | asked : 0;
            ck_assert(result.progress != DPF_DONE || result.value == asked);
            done += result.progress == DPF_DONE;
            failed += result.failure == DPF_JOB_TIMEOUT;
        }
        ck_assert(lag <= 10 ? (done > 10 && failed == 0) : (done == 0 && failed > 5));
    }
}
END_TEST

START_TEST(after_a_time_out_the_next_job_waits_for_a_quiet_channel)
{
    dpf_octet out[8];
    set_up(NULL);
    (void)ask((dpf_parameter_job){.number = 1});
    ck_assert_int_eq(dpf_pkw_client_step(&client, NULL, out, UINT32_MAX).failure, DPF_JOB_TIMEOUT);
    ck_assert_int_eq(dpf_pkw_client_step(&client, NULL, out, UINT32_MAX).failure, DPF_JOB_TIMEOUT);
    assert_pkw(ask((dpf_parameter_job){.number = 1}), 0);
    for (int i = 0; i < 9; i++) {
        assert_pkw(hear(0x0001000000000000), 0);
    }
    assert_pkw(hear(0x0001000000000000), 0x1001000000000000);
    ends(0x2001000012345678, DPF_JOB_NO_FAILURE, 0x12345678);
}
END_TEST

START_TEST(stoebers_upper_axes_are_selected_first_and_deselected_afterwards)
{
    set_up(STOEBER);
    assert_pkw(ask((dpf_parameter_job){.number = 0x2600, .object = 3}), 0x33E90B0000000002);
    assert_pkw(hear(0x23E90B0000000000), 0);
    assert_pkw(hear(0), 0x1618000000000000);
    ends(0x2618000000000007, DPF_JOB_NO_FAILURE, 7);
    assert_pkw(ask((dpf_parameter_job){.number = 0x2600}), 0x33E90B0000000000);
    assert_pkw(hear(0x23E90B0000000000), 0);
    assert_pkw(hear(0), 0x1424000000000000);
    ends(0x2424000000000008, DPF_JOB_NO_FAILURE, 8);
    assert_pkw(
        ask((dpf_parameter_job){.number = 0x200B, .subindex = 1, .type = DPF_TYPE_UINT8, .write = true, .value = 2}),
        0x33E90B0000000002);
    ends(0x23E90B0000000000, DPF_JOB_NO_FAILURE, 0);
    assert_pkw(ask((dpf_parameter_job){.number = 0x2600}), 0x33E90B0000000000);
}
END_TEST

START_TEST(a_job_that_cannot_be_sent_is_refused)
{
    static const dpf_parameter_job jobs[] = {
        {.number = 4000},
        {.object = 1},
        {.write = true},
        {.write = true, .type = DPF_TYPE_INT16, .value = 0x8000},
        {.write = true, .type = DPF_TYPE_INT8, .value = 0x80},
        {.write = true, .type = DPF_TYPE_UINT16, .value = 0x10000},
    };
    const dpf_parameter_job good = {.number = 1};
    client = (dpf_pkw_client){.dialect = NULL};
    ck_assert_int_eq(dpf_pkw_client_start(&client, &good), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pkw_client_start(NULL, &good), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pkw_client_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pkw_client_init(&client, NULL), DPF_OK);
    ck_assert_int_eq(dpf_pkw_client_start(&client, NULL), DPF_ERROR_ARGUMENT);
    for (size_t i = 0; i < sizeof jobs / sizeof jobs[0]; i++) {
        ck_assert_int_eq(dpf_pkw_client_start(&client, &jobs[i]), DPF_ERROR_ARGUMENT);
    }
    assert_pkw(ask(good), 0);
    ck_assert_int_eq(dpf_pkw_client_start(&client, &good), DPF_ERROR_STATE);
    set_up(STOEBER);
    ck_assert_int_eq(dpf_pkw_client_start(&client, &good), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pkw_client_start(&client, &(dpf_parameter_job){.number = 0x2600, .object = 4}),
                     DPF_ERROR_ARGUMENT);
}
END_TEST

TEST_MAIN(the_client_sends_what_the_manuals_print, a_refusal_passes_its_number_through_even_without_the_address,
          an_answer_of_the_wrong_kind_fails_the_job, no_job_takes_the_answer_to_another_however_the_drive_lags,
          after_a_time_out_the_next_job_waits_for_a_quiet_channel,
          stoebers_upper_axes_are_selected_first_and_deselected_afterwards, a_job_that_cannot_be_sent_is_refused)
