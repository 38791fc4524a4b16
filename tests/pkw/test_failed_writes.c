/* Writes that fail late, or at the wrong axis. The error numbers are the FPBA-01's and STÖBER's. */
#include <driveprofile/dpv1_server.h>
#include <driveprofile/pkw.h>

#include "pkw/dpv1_messages.h"

static uint16_t stored = 7;
static dpf_access answers[3];
static int calls;

static dpf_access written(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)ref;
    ck_assert_uint_eq(stored, value);
    return answers[calls++];
}

static dpf_access cannot_save(void *context, const dpf_parameter_ref *ref)
{
    (void)context;
    (void)ref;
    return DPF_ACCESS_FAILED;
}

static const dpf_parameter list[] = {
    {.number = 100, .type = DPF_TYPE_UINT16, .flags = DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_NOTIFY},
    {.number = 101, .type = 11, .flags = DPF_PARAMETER_READ},
};
static const dpf_parameter_table table = {.list = list, .count = 2, .write = written};
static const dpf_parameters parameters = {.table = &table, .storage = &stored};
static dpf_parameter_source source = {.parameters = &parameters};

static void exchange(const dpf_dpv1_server_config *config, const char *request, const char *response)
{
    static dpf_dpv1_server server;
    const message sent = hex(request);
    message got;

    ck_assert_int_eq(dpf_dpv1_server_init(&server, &source, config), DPF_OK);
    ck_assert_uint_eq(dpf_dpv1_server_write(&server, 47, sent.octets, sent.length), 0);
    while (dpf_dpv1_server_step(&server)) {
    }
    ck_assert_uint_eq(dpf_dpv1_server_read(&server, 47, got.octets, DPF_DPV1_MAX_LENGTH, &got.length), 0);
    assert_octets(got.octets, got.length, response);
}

START_TEST(a_value_that_is_refused_after_a_busy_answer_is_taken_back)
{
    answers[0] = DPF_ACCESS_BUSY;
    answers[1] = DPF_ACCESS_FAILED;
    exchange(NULL, "05020101 100100640000 06010063", "05820101 44010012");
    ck_assert(calls == 2 && stored == 7);
}
END_TEST

START_TEST(stoebers_axis_2_is_not_axis_1)
{
    exchange(&dpf_dpv1_server_config_stoeber, "05020101 100100640000 43010000012C", "05820101 43010021");
    ck_assert_uint_eq(stored, 7);
    exchange(&dpf_dpv1_server_config_stoeber, "05020001 100100640000 43010000012C", "05020001");
    ck_assert_uint_eq(stored, 300);
}
END_TEST

START_TEST(abb_has_a_number_for_a_failed_save)
{
    source.persist = cannot_save;
    exchange(&dpf_dpv1_server_config_abb, "05020101 100100640000 42010063", "05820101 4401006E");
}
END_TEST

START_TEST(a_row_of_an_unknown_type_has_no_description_over_pkw)
{
    dpf_pkw_server server;
    dpf_octet response[DPF_PKW_LENGTH];

    ck_assert_int_eq(dpf_pkw_server_init(&server, NULL, &source), DPF_OK);
    dpf_pkw_server_step(&server, hex("4065 0100 00000000").octets, response, false);
    assert_octets(response, DPF_PKW_LENGTH, "7065 0100 00000009");
}
END_TEST

START_TEST(a_profibus_read_never_writes_past_the_room_given)
{
    static dpf_dpv1_server server;
    const message request = hex("05010101 100100640000");
    message reply;

    ck_assert_int_eq(dpf_dpv1_server_init(&server, &source, NULL), DPF_OK);
    ck_assert_uint_eq(dpf_dpv1_server_write(&server, 47, request.octets, request.length), 0);
    ck_assert(!dpf_dpv1_server_step(&server));
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, hex("5E012FF0").octets, 4, reply.octets, 11, &reply.length),
                     DPF_OK);
    assert_octets(reply.octets, reply.length, "DE80B700");
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, hex("5E012FF0").octets, 4, reply.octets, 12, &reply.length),
                     DPF_OK);
    assert_octets(reply.octets, reply.length, "5E012F08 05010101 06010007");
}
END_TEST

START_TEST(each_vendor_has_its_own_number_for_an_error_without_a_name)
{
    answers[0] = DPF_ACCESS_FAILED;
    answers[1] = DPF_ACCESS_FAILED;
    exchange(&dpf_dpv1_server_config_stoeber, "05020001 100100640000 43010000012C", "05820001 430100A5");
    exchange(&dpf_dpv1_server_config_abb, "05020101 100100640000 4201012C", "05820101 44010065");
}
END_TEST

TEST_MAIN(a_profibus_read_never_writes_past_the_room_given, a_value_that_is_refused_after_a_busy_answer_is_taken_back,
          stoebers_axis_2_is_not_axis_1, abb_has_a_number_for_a_failed_save,
          a_row_of_an_unknown_type_has_no_description_over_pkw,
          each_vendor_has_its_own_number_for_an_error_without_a_name)
