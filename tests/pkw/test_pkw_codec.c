#include "pkw_octets.h"

static const dpf_pkw_dialect uss = {.pages = true, .swapped_index = true};
static const dpf_pkw_dialect lenze = {.word_first = true};

START_TEST(the_manuals_examples_mean_what_they_say)
{
    static const struct {
        const dpf_pkw_dialect *dialect;
        dpf_direction direction;
        uint64_t octets;
        uint32_t id, pnu, subindex, value;
    } rows[] = {
        /* KFU 9.1.5.1, with the factory setting as the value; 9.1.6, with a read's identifier for the last. */
        {KFU, DPF_SETPOINTS, 0x1190000000000000, 1, 400, 0, 0},
        {KFU, DPF_ACTUALS, 0x1190000000000002, 1, 400, 0, 2},
        {KFU, DPF_SETPOINTS, 0x81E00300FFFF8AD0, 8, 480, 3, 0xFFFF8AD0},
        {KFU, DPF_ACTUALS, 0x51E00300FFFF8AD0, 5, 480, 3, 0xFFFF8AD0},
        {KFU, DPF_SETPOINTS, 0x253D000000000022, 2, 1341, 0, 34},
        {KFU, DPF_SETPOINTS, 0x254000000000094C, 2, 1344, 0, 2380},
        {KFU, DPF_SETPOINTS, 0x253E000000000001, 2, 1342, 0, 1},
        {KFU, DPF_ACTUALS, 0x1540000000000006, 1, 1344, 0, 6},
        /* STÖBER 6.1. */
        {STOEBER, DPF_SETPOINTS, 0x342400000000012C, 3, 1060, 0, 300},
        {STOEBER, DPF_ACTUALS, 0x2424000000000000, 2, 1060, 0, 0},
        /* FPBA-01 examples 1 to 4; 5 to 7 are assembled from their text. */
        {ABB, DPF_SETPOINTS, 0x60540B0000000000, 6, 84, 11, 0},
        {ABB, DPF_SETPOINTS, 0x700C020000000064, 7, 12, 2, 100},
        {ABB, DPF_ACTUALS, 0x1396000000000002, 1, 918, 0, 2},
        {ABB, DPF_SETPOINTS, 0x23CB000000000001, 2, 971, 0, 1},
        {ABB, DPF_ACTUALS, 0x43B1010000002300, 4, 945, 1, 0x2300},
        {ABB, DPF_SETPOINTS, 0x7393030000000C02, 7, 915, 3, 0x0C02},
        {ABB, DPF_SETPOINTS, 0x7394030000000104, 7, 916, 3, 0x0104},
        /* SINAMICS G120: r7841[2], and the last page. Then the same on USS, and Lenze's place for a word. */
        {NULL, DPF_SETPOINTS, 0x6731029000000000, 6, 7841, 2, 0},
        {NULL, DPF_SETPOINTS, 0x1800007400000000, 1, 60000, 0, 0},
        {&uss, DPF_SETPOINTS, 0x6731900200000000, 6, 7841, 2, 0},
        {&lenze, DPF_ACTUALS, 0x1001000012340000, 1, 1, 0, 0x1234},
        {&lenze, DPF_ACTUALS, 0x7001000000000002, 7, 1, 0, 2},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        const dpf_pkw_message m = pkw_round_trip(rows[i].dialect, rows[i].direction, rows[i].octets);
        ck_assert_msg(m.id == rows[i].id && m.pnu == rows[i].pnu && m.subindex == rows[i].subindex &&
                          m.value == rows[i].value,
                      "row %zu", i);
    }
}
END_TEST

static void expect(dpf_pkw_status status, dpf_pkw_cause cause, int octet)
{
    ck_assert_int_eq(status.cause, cause);
    ck_assert_int_eq(status.octet, octet);
    ck_assert_str_ne(dpf_pkw_cause_text(cause), "unknown");
}

static dpf_pkw_status decode(const dpf_pkw_dialect *dialect, dpf_direction direction, uint64_t printed, size_t length)
{
    dpf_octet octets[9] = {0};
    dpf_pkw_message message = {.pnu = 77};
    pkw_put(octets, printed);
    const dpf_pkw_status status = dpf_pkw_decode(dialect, direction, octets, length, &message);
    ck_assert_int_eq(message.pnu, 77);
    return status;
}

START_TEST(a_bad_message_names_the_octet_and_the_cause)
{
    dpf_octet octets[8] = {0};
    dpf_pkw_message message;
    expect(decode(ABB, DPF_SETPOINTS, 0, 5), DPF_PKW_BAD_LENGTH, 5);
    expect(decode(ABB, DPF_SETPOINTS, 0, 9), DPF_PKW_BAD_LENGTH, 8);
    expect(decode(ABB, (dpf_direction)2, 0, 8), DPF_PKW_BAD_ARGUMENT, 0);
    expect(decode(ABB, DPF_SETPOINTS, 0xA001000000000000, 8), DPF_PKW_BAD_ID, 0);
    expect(decode(STOEBER, DPF_ACTUALS, 0x1424000000000000, 8), DPF_PKW_BAD_ID, 0);
    expect(decode(ABB, DPF_SETPOINTS, 0x1001008000000000, 8), DPF_PKW_BAD_NODE, 3);
    expect(decode(NULL, DPF_SETPOINTS, 0x1001000100000000, 8), DPF_PKW_BAD_PAGE, 3);
    expect(decode(NULL, DPF_SETPOINTS, 0x17D0000000000000, 8), DPF_PKW_BAD_NUMBER, 0);
    expect(dpf_pkw_decode(NULL, DPF_ACTUALS, NULL, 8, &message), DPF_PKW_BAD_ARGUMENT, 0);
    expect(dpf_pkw_decode(NULL, DPF_ACTUALS, octets, 8, NULL), DPF_PKW_BAD_ARGUMENT, 0);
}
END_TEST

START_TEST(the_encoder_refuses_what_does_not_fit_and_writes_nothing)
{
    dpf_octet to[8] = {0};
    const dpf_pkw_message good = {.id = 1};
    expect(dpf_pkw_encode(NULL, DPF_ACTUALS, NULL, to, 8), DPF_PKW_BAD_ARGUMENT, 0);
    expect(dpf_pkw_encode(NULL, DPF_ACTUALS, &good, NULL, 8), DPF_PKW_BAD_ARGUMENT, 0);
    expect(dpf_pkw_encode(NULL, (dpf_direction)2, &good, to, 8), DPF_PKW_BAD_ARGUMENT, 0);
    expect(dpf_pkw_encode(NULL, DPF_ACTUALS, &good, to, 7), DPF_PKW_BAD_LENGTH, 7);
    expect(dpf_pkw_encode(NULL, DPF_ACTUALS, &(dpf_pkw_message){.id = 11}, to, 8), DPF_PKW_BAD_ID, 0);
    expect(dpf_pkw_encode(NULL, DPF_ACTUALS, &(dpf_pkw_message){.pnu = 4000}, to, 8), DPF_PKW_BAD_NUMBER, 0);
    expect(dpf_pkw_encode(ABB, DPF_ACTUALS, &(dpf_pkw_message){.pnu = 2048}, to, 8), DPF_PKW_BAD_NUMBER, 0);
    expect(dpf_pkw_encode(ABB, DPF_ACTUALS, &(dpf_pkw_message){.subindex = 256}, to, 8), DPF_PKW_BAD_SUBINDEX, 2);
    expect(dpf_pkw_encode(ABB, DPF_ACTUALS, &(dpf_pkw_message){.node = 1}, to, 8), DPF_PKW_BAD_NODE, 3);
    expect(dpf_pkw_encode(KFU, DPF_ACTUALS, &(dpf_pkw_message){.id = 7, .value = 256}, to, 8), DPF_PKW_BAD_VALUE, 4);
    assert_pkw(pkw_get(to), 0);
}
END_TEST

START_TEST(an_error_number_means_what_the_dialects_manual_says)
{
    ck_assert_str_eq(dpf_pkw_error_text(NULL, 20), "the value is not allowed");
    ck_assert_str_eq(dpf_pkw_error_text(KFU, 20), "the system bus does not answer");
    ck_assert_str_eq(dpf_pkw_error_text(ABB, 103), "communication error");
    ck_assert_str_eq(dpf_pkw_error_text(KFU, 1), "the value cannot be changed");
    ck_assert_str_eq(dpf_pkw_error_text(STOEBER, 103), "unknown");
    ck_assert_str_eq(dpf_pkw_id_name(DPF_SETPOINTS, 9), "read_count");
    ck_assert_str_eq(dpf_pkw_id_name(DPF_ACTUALS, 10), "spontaneous_double");
}
END_TEST

/* STÖBER 6.1. */
START_TEST(stoeber_has_three_responses)
{
    for (uint64_t id = 0; id < 16U; id++) {
        const bool known = id == 0U || id == 2U || id == 7U;
        dpf_octet octets[8];
        dpf_pkw_message message;
        pkw_put(octets, id << 60U);
        expect(dpf_pkw_decode(STOEBER, DPF_ACTUALS, octets, 8, &message), known ? DPF_PKW_OK : DPF_PKW_BAD_ID, 0);
        message = (dpf_pkw_message){.id = (uint16_t)id};
        expect(dpf_pkw_encode(STOEBER, DPF_ACTUALS, &message, octets, 8), known ? DPF_PKW_OK : DPF_PKW_BAD_ID, 0);
    }
}
END_TEST

TEST_MAIN(the_manuals_examples_mean_what_they_say, a_bad_message_names_the_octet_and_the_cause,
          the_encoder_refuses_what_does_not_fit_and_writes_nothing, an_error_number_means_what_the_dialects_manual_says,
          stoeber_has_three_responses)
