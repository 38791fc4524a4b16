/* Unusual parameters behind the two servers. Layouts and error numbers are those of the FPBA-01 manual. */
#include <driveprofile/dpv1_server.h>

#include "dpv1_messages.h"
#include "pkw_octets.h"

#define COMPUTED (DPF_PARAMETER_READ | DPF_PARAMETER_COMPUTED)

static uint32_t computed = 0x41;
static dpf_access outcome = DPF_ACCESS_OK;

static dpf_access on_read(const dpf_parameter_ref *ref, uint32_t *value)
{
    *value = computed + ref->element;
    return outcome;
}

static const dpf_parameter rows[] = {
    {.number = 201, .count = 2, .type = DPF_TYPE_OCTETS, .flags = COMPUTED},
    {.number = 202, .type = DPF_TYPE_FLOAT32, .flags = COMPUTED},
    {.number = 203, .subindex = 5, .type = DPF_TYPE_UINT16, .flags = COMPUTED},
    {.number = 204, .type = DPF_TYPE_UINT16, .flags = COMPUTED},
    {.number = 205, .count = 1, .type = DPF_TYPE_UINT16, .flags = COMPUTED},
    {.number = 0x200B, .subindex = 1, .type = DPF_TYPE_UINT8, .flags = COMPUTED},
};
static const dpf_parameter_table table = {.list = rows, .count = 6, .read = on_read};
static const dpf_parameters parameters = {.table = &table};
static const dpf_parameter_source source = {.parameters = &parameters};

static const dpf_parameters *any_object(void *context, uint16_t object)
{
    (void)context;
    (void)object;
    return &parameters;
}

static void ask(const char *request, const char *response)
{
    static const dpf_parameter_source by_callback = {.object = any_object};
    const message in = hex(request);
    message out;
    dpf_dpv1_server server;
    ck_assert_int_eq(dpf_dpv1_server_init(&server, &by_callback, NULL), DPF_OK);
    ck_assert_uint_eq(dpf_dpv1_server_write(&server, 47, in.octets, in.length), 0);
    for (int steps = 0; dpf_dpv1_server_step(&server); steps++) {
        ck_assert_int_lt(steps, 1000);
    }
    ck_assert_uint_eq(dpf_dpv1_server_read(&server, 47, out.octets, 240, &out.length), 0);
    assert_octets(out.octets, out.length, response);
}

static uint64_t send(const dpf_pkw_dialect *dialect, uint64_t request)
{
    dpf_pkw_server server;
    dpf_octet in[8];
    dpf_octet out[8];
    ck_assert_int_eq(dpf_pkw_server_init(&server, dialect, &source), DPF_OK);
    pkw_put(in, request);
    dpf_pkw_server_step(&server, in, out, false);
    return pkw_get(out);
}

START_TEST(an_octet_string_is_read_whole)
{
    ask("01010101 100000C90000", "01010101 0A02 4142");
    assert_pkw(send(PROFIDRIVE, 0x10C9000000000000), 0x10C9000000004142);
}
END_TEST

/* Element 8 is the high limit, and 7F7FFFFF the greatest finite number of IEEE 754. */
START_TEST(a_row_without_limits_is_described_with_the_greatest_value_of_its_type)
{
    ask("01010101 2001200B0008", "01010101 0A04 000000FF");
    assert_pkw(send(PROFIDRIVE, 0x40CA080000000000), 0x30CA08007F7FFFFF);
}
END_TEST

START_TEST(a_parameter_that_starts_past_sub_index_1_has_no_description)
{
    ask("01010101 200100CB0001", "01810101 4401 0009");
}
END_TEST

START_TEST(one_element_counts_as_an_array_if_it_has_a_count_or_a_sub_index)
{
    assert_pkw(send(PROFIDRIVE, 0x90CB000000000000), 0x60CB000000000001);
    assert_pkw(send(PROFIDRIVE, 0x90CD000000000000), 0x60CD000000000001);
    assert_pkw(send(PROFIDRIVE, 0x90CC000000000000), 0x70CC000000000004);
}
END_TEST

START_TEST(a_computed_value_too_wide_for_its_type_is_an_error)
{
    computed = 0x10000;
    ask("01010101 100100CC0000", "01810101 4401 0012");
}
END_TEST

START_TEST(a_read_that_fails_gives_its_error_and_no_part_of_a_value)
{
    outcome = DPF_ACCESS_STATE;
    assert_pkw(send(PROFIDRIVE, 0x10C9000000000000), 0x70C9000000000011);
    /* Without its bank, A11.1, no STÖBER address can be resolved. */
    assert_pkw(send(STOEBER, 0x1424000000000000), 0x7424000000000011);
}
END_TEST

START_TEST(a_pkw_request_for_a_missing_node_has_no_description)
{
    const dpf_pkw_dialect nodes = {.nodes = true};
    assert_pkw(send(&nodes, 0x40CC010100000000), 0x70CC010100000000);
}
END_TEST

TEST_MAIN(an_octet_string_is_read_whole, a_row_without_limits_is_described_with_the_greatest_value_of_its_type,
          a_parameter_that_starts_past_sub_index_1_has_no_description,
          one_element_counts_as_an_array_if_it_has_a_count_or_a_sub_index,
          a_computed_value_too_wide_for_its_type_is_an_error, a_read_that_fails_gives_its_error_and_no_part_of_a_value,
          a_pkw_request_for_a_missing_node_has_no_description)
