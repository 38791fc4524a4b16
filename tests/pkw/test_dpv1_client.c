#include <driveprofile/dpv1_client.h>

#include "dpv1_messages.h"

static dpf_dpv1_client client;
/* STÖBER 6.2.3: E03. */
static const dpf_parameter_job read_e03 = {.number = 0x2803};

static void send_request(void)
{
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 1000), DPF_DPV1_SERVICE_WRITE);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 1000), DPF_DPV1_SERVICE_NONE);
    ck_assert_int_eq(dpf_dpv1_client_written(&client, 0), DPF_OK);
}

static void start(const dpf_dpv1_client_config *config, const dpf_parameter_job *job)
{
    ck_assert_int_eq(dpf_dpv1_client_init(&client, config), DPF_OK);
    ck_assert_int_eq(dpf_dpv1_client_start_job(&client, job), DPF_OK);
    send_request();
}

static dpf_progress answer(uint16_t error, const char *text)
{
    const message in = hex(text);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 1000), DPF_DPV1_SERVICE_READ);
    ck_assert_int_eq(dpf_dpv1_client_read(&client, error, error ? NULL : in.octets, in.length), DPF_OK);
    return client.result.progress;
}

START_TEST(a_read_is_repeated_until_its_own_answer_comes)
{
    start(NULL, &read_e03);
    assert_octets(client.request, client.request_length, "01010001 100128030000");
    ck_assert_int_eq(answer(0xB5, ""), DPF_BUSY);
    ck_assert_int_eq(answer(0xC2, ""), DPF_BUSY);
    ck_assert_int_eq(answer(0, ""), DPF_BUSY);
    ck_assert_int_eq(answer(0, "FF010001 4301 00000001"), DPF_BUSY);
    ck_assert_int_eq(dpf_dpv1_client_start_job(&client, &read_e03), DPF_ERROR_STATE);
    ck_assert_int_eq(answer(0, "01010001 4301 00001518"), DPF_DONE);
    ck_assert_uint_eq(client.result.value, 5400);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, UINT32_MAX), DPF_DPV1_SERVICE_NONE);
    ck_assert_int_eq(client.result.progress, DPF_DONE);
}
END_TEST

START_TEST(a_write_has_the_format_that_the_drive_needs)
{
    static const dpf_dpv1_client_config configs[] = {{.untyped = false}, {.untyped = true}, {.double_words = true}};
    static const char *const requests[] = {"01020101 100124E60000 0301 FFFE", "01020101 100124E60000 4201 FFFE",
                                           "01020101 100124E60000 4301 FFFFFFFE"};
    const dpf_parameter_job job = {
        .number = 0x24E6, .object = 1, .type = DPF_TYPE_INT16, .write = true, .value = 0xFFFFFFFE};
    for (int i = 0; i < 3; i++) {
        start(&configs[i], &job);
        assert_octets(client.request, client.request_length, requests[i]);
        ck_assert_int_eq(answer(0, "01020101"), DPF_DONE);
    }
}
END_TEST

START_TEST(each_answer_gives_its_result)
{
    static const struct {
        dpf_type type;
        dpf_job_failure failure;
        uint32_t number;
        const char *text;
    } cases[] = {
        {DPF_TYPE_INT16, DPF_JOB_NO_FAILURE, 0xFFFFFFFE, "01010001 4201FFFE"},
        {DPF_TYPE_INT32, DPF_JOB_NO_FAILURE, 0xFFFFFFFE, "01010001 4101FE00"},
        {DPF_TYPE_INT16, DPF_JOB_NO_FAILURE, 0x12345, "01010001 430100012345"},
        {DPF_TYPE_UINT16, DPF_JOB_NO_FAILURE, 0xFFFE, "01010101 4201FFFE"},
        {DPF_TYPE_UINT16, DPF_JOB_REFUSED, 0x0811, "01810001 44010811"},
        {DPF_TYPE_UINT16, DPF_JOB_REFUSED, 0xB2, "01810001 430100B20000"},
        {DPF_TYPE_UINT16, DPF_JOB_REFUSED, 0x21, "01800001"},
        {DPF_TYPE_UINT16, DPF_JOB_BAD_ANSWER, 0, "01020001"},
        {DPF_TYPE_UINT16, DPF_JOB_BAD_ANSWER, 0, "01010001 4201FF"},
        {DPF_TYPE_UINT16, DPF_JOB_BAD_ANSWER, 0, "01010001 4200"},
        {DPF_TYPE_UINT16, DPF_JOB_BAD_ANSWER, 0, "01010002 42010001 42010001"},
        {DPF_TYPE_UINT16, DPF_JOB_BAD_ANSWER, 0, "01810002 44010001 42010001"},
        {DPF_TYPE_UINT16, DPF_JOB_BAD_ANSWER, 0, "01010001 3801 0000000100000000"},
    };
    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        const bool good = cases[i].failure == DPF_JOB_NO_FAILURE;
        start(NULL, &(dpf_parameter_job){.type = cases[i].type});
        ck_assert_int_eq(answer(0, cases[i].text), good ? DPF_DONE : DPF_FAILED);
        ck_assert_int_eq(client.result.failure, cases[i].failure);
        ck_assert_uint_eq(good ? client.result.value : client.result.error, cases[i].number);
    }
    start(NULL, &read_e03);
    ck_assert_int_eq(answer(0xB0, ""), DPF_FAILED);
    ck_assert(client.result.failure == DPF_JOB_TRANSPORT && client.result.error == 0xB0);
}
END_TEST

START_TEST(an_answer_after_the_time_out_is_never_taken)
{
    const message late = hex("01010001 4301 00001518");
    static const dpf_dpv1_client_config config = {.timeout_us = 3000};
    start(&config, &read_e03);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 999), DPF_DPV1_SERVICE_READ);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 1), DPF_DPV1_SERVICE_NONE);
    ck_assert_int_eq(dpf_dpv1_client_start_job(&client, &read_e03), DPF_ERROR_STATE);
    ck_assert_int_eq(dpf_dpv1_client_read(&client, 0, late.octets, late.length), DPF_OK);
    ck_assert(client.result.failure == DPF_JOB_TIMEOUT && client.result.value == 0);
    ck_assert_int_eq(dpf_dpv1_client_start_job(&client, &read_e03), DPF_OK);
    send_request();
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 0), DPF_DPV1_SERVICE_READ);
    ck_assert_int_eq(dpf_dpv1_client_read(&client, 0, late.octets, late.length), DPF_OK);
    ck_assert_int_eq(client.result.progress, DPF_BUSY);
}
END_TEST

START_TEST(a_prebuilt_request_gets_references_from_1_to_255)
{
    message request = hex("00010102 1001000C0004 100100140008");
    ck_assert_int_eq(dpf_dpv1_client_init(&client, NULL), DPF_OK);
    for (unsigned i = 0; i < 300; i++) {
        char text[40];
        ck_assert_int_eq(dpf_dpv1_client_start(&client, request.octets, request.length), DPF_OK);
        ck_assert_int_eq(dpf_dpv1_client_start(&client, request.octets, request.length), DPF_ERROR_STATE);
        ck_assert_uint_eq(request.octets[0], i % 255 + 1);
        ck_assert_int_eq(dpf_dpv1_client_step(&client, 0), DPF_DPV1_SERVICE_WRITE);
        ck_assert_int_eq(dpf_dpv1_client_written(&client, 0xB5), DPF_OK);
        send_request();
        static const char *const answers[] = {"010102 42010190 420101F4", "810102 42010190 44010003",
                                              "810101 44010003"};
        (void)snprintf(text, sizeof(text), "%02X%s", i % 255 + 1, answers[i % 3]);
        ck_assert_int_eq(answer(0, text), i % 3 ? DPF_FAILED : DPF_DONE);
        ck_assert_uint_eq(client.result.error, i % 3 ? 3 : 0);
    }
}
END_TEST

START_TEST(misuse_is_refused_and_starts_nothing)
{
    static const dpf_parameter_job bad[] = {{.object = 256},
                                            {.write = true},
                                            {.write = true, .type = DPF_TYPE_UINT8, .value = 256},
                                            {.write = true, .type = DPF_TYPE_INT16, .value = 0x8000}};
    client = (dpf_dpv1_client){.config = NULL};
    ck_assert_int_eq(dpf_dpv1_client_start_job(&client, &read_e03), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_init(&client, NULL), DPF_OK);
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(dpf_dpv1_client_start_job(&client, &bad[i]), DPF_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(dpf_dpv1_client_start_job(&client, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_start_job(NULL, &read_e03), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_start(&client, NULL, 10), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_written(NULL, 0), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_written(&client, 0), DPF_ERROR_STATE);
    ck_assert_int_eq(dpf_dpv1_client_read(&client, 0, NULL, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_client_step(&client, 0), DPF_DPV1_SERVICE_NONE);
}
END_TEST

START_TEST(an_answer_with_too_few_values_is_no_answer)
{
    message request = hex("01010001 100300050001");
    ck_assert_int_eq(dpf_dpv1_client_init(&client, NULL), DPF_OK);
    ck_assert_int_eq(dpf_dpv1_client_start(&client, request.octets, request.length), DPF_OK);
    send_request();
    ck_assert_int_eq(answer(0, "01010001 4201 0007"), DPF_FAILED);
    ck_assert_int_eq(client.result.failure, DPF_JOB_BAD_ANSWER);
}
END_TEST

TEST_MAIN(an_answer_with_too_few_values_is_no_answer, a_read_is_repeated_until_its_own_answer_comes,
          a_write_has_the_format_that_the_drive_needs, each_answer_gives_its_result,
          an_answer_after_the_time_out_is_never_taken, a_prebuilt_request_gets_references_from_1_to_255,
          misuse_is_refused_and_starts_nothing)
