#include "dpv1_messages.h"
#include "support/random.h"

#define COUNT(table) (sizeof(table) / sizeof((table)[0]))

static const struct {
    bool response;
    const char *text;
} examples[] = {
    /* STÖBER 6.2.3 and 6.2.4: read E03, write C230, and their answers. */
    {false, "01010001 100128030000"},
    {true, "01010001 4301 00001518"},
    {true, "01810001 4301 00020000"},
    {false, "05020101 100124E60000 4301 00000064"},
    {true, "05020101"},
    /* ABB FPBA-01 and FSPS-21, examples 1a, 1b, 2a, 3, 4 and 5: their numbers, laid out by the field tables. */
    {false, "05010101 1001000C0004"},
    {false, "06010103 1001000C0004 100100140008 1001001E0013"},
    {true, "06010103 42010190 420101F4 4201001E"},
    {false, "07020101 1001000C0002 42010258"},
    {false, "09010101 100003970000"},
    {true, "09010101 4201020B"},
    {false, "0A020101 100103930003 42010C06"},
    {true, "0B010101 42010C05"},
    /* By the same tables: strings and padding, descriptions and texts, mixed results. */
    {false, "01020002 100000010000 100300020000 0903 41424300 0503 01020300"},
    {false, "01010002 200100010006 300200010000"},
    {false, "01020001 300100010000 0902 4F4E"},
    {true, "01820003 4000 44010001 440200020005"},
    {true, "01810003 4301 00000007 44010000 0101 0100"},
};

static dpf_dpv1_item item_of(const char *text, bool response, unsigned index)
{
    static message in;
    dpf_dpv1_reader reader;
    dpf_dpv1_item item;
    in = hex(text);
    ck_assert_msg(parse(&reader, in.octets, in.length, response) == DPF_DPV1_OK, "%s", text);
    for (unsigned i = 0; i <= index; i++) {
        ck_assert(dpf_dpv1_next(&reader, &item));
    }
    return item;
}

START_TEST(the_examples_decode_and_encode_to_the_same_octets)
{
    for (size_t i = 0; i < COUNT(examples); i++) {
        assert_round_trip(examples[i].text, examples[i].response);
    }
    const dpf_dpv1_item item = item_of(examples[3].text, false, 0);
    ck_assert(item.address.attribute == 0x10 && item.address.elements == 1 && item.address.number == 0x24E6);
    ck_assert(!item.failed && dpf_dpv1_value(&item, 0) == 100 && dpf_dpv1_value(&item, 1) == 0);
    ck_assert_uint_eq(item_of(examples[6].text, false, 2).address.subindex, 19);
}
END_TEST

START_TEST(each_format_has_its_width_and_sign)
{
    static const struct {
        const char *text;
        uint64_t value;
    } cases[] = {
        {"01010001 0201 FE00", UINT64_MAX - 1},
        {"01010001 0301 FFFE", UINT64_MAX - 1},
        {"01010001 0401 FFFFFFFE", UINT64_MAX - 1},
        {"01010001 3701 FFFFFFFFFFFFFFFE", UINT64_MAX - 1},
        {"01010001 0301 7FFF", 0x7FFF},
        {"01010001 0501 FE00", 0xFE},
        {"01010001 0601 FFFE", 0xFFFE},
        {"01010001 0701 FFFFFFFE", 0xFFFFFFFE},
        {"01010001 3801 8102030405060708", 0x8102030405060708},
        {"01010001 0801 C3960000", 0xC3960000},
        {"01010001 0F01 3FF0000000000000", 0x3FF0000000000000},
        {"01010001 7101 FFFF", UINT64_MAX},
        {"01010001 7201 FFFFFFFF", UINT64_MAX},
        {"01010001 7301 FFFF", 0xFFFF},
        {"01010001 7C01 FFFFFFFF", UINT64_MAX},
        {"01010001 4101 FE00", 0xFE},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const dpf_dpv1_item item = item_of(cases[i].text, true, 0);
        ck_assert_msg(dpf_dpv1_value64(&item, 0) == cases[i].value, "%s", cases[i].text);
        assert_round_trip(cases[i].text, true);
    }
    for (uint16_t format = 0; format < 0x200; format++) {
        const bool named = strcmp(dpf_dpv1_format_name(format), "unknown") != 0;
        ck_assert(named == (dpf_dpv1_format_length(format) != 0 || format == 0x40));
        ck_assert(named || !dpf_dpv1_format_signed(format));
    }
}
END_TEST

START_TEST(vendor_variations_are_understood)
{
    ck_assert_uint_eq(item_of("01810001 4301 00B2FFFF", true, 0).error, 0xB2); /* STÖBER */
    /* STÖBER 6.2.4 ends a refused write after the error number. */
    const dpf_dpv1_item half = item_of("05820101 4301 0011", true, 0);
    ck_assert(half.failed && half.error == 0x11 && half.count == 0);
    ck_assert_uint_eq(item_of("05820101 4301 00110000", true, 0).error, 0x11);
    ck_assert_uint_eq(item_of("05820101 4401 0011", true, 0).count, 1);
    ck_assert(!item_of("01810002 4301 00B2FFFF 44010003", true, 0).failed);
    ck_assert(!item_of("01810002 4300 4301 00B2FFFF", true, 0).failed);
    ck_assert_uint_eq(item_of("01810001 44010811", true, 0).error, 0x0811);          /* SEW */
    ck_assert_uint_eq(item_of("01400001 100100010000", false, 0).count, 0);          /* SEW */
    ck_assert_uint_eq(item_of("01400001 100100010000 42010001", false, 0).count, 1); /* SEW */
    ck_assert_uint_eq(item_of("01420001 100100010000 42010001", false, 0).count, 1); /* Danfoss */
    ck_assert_uint_eq(item_of("01520001 100100010000 42010001", false, 0).count, 1); /* Danfoss */
    ck_assert_uint_eq(item_of("01510001 42010001", true, 0).count, 1);               /* Danfoss */
    ck_assert_uint_eq(item_of("01800001", true, 0).error, 0x21);                     /* Hitachi */
    ck_assert_uint_eq(item_of("01800001 44010066", true, 0).error, 0x66);
}
END_TEST

START_TEST(a_bad_message_names_the_octet_and_the_cause)
{
    static const struct {
        bool response;
        dpf_dpv1_cause cause;
        size_t octet;
        const char *text;
    } cases[] = {
        {false, DPF_DPV1_BAD_ID, 1, "01030001 100100010000"},
        {false, DPF_DPV1_BAD_ID, 1, "01810001 100100010000"},
        {true, DPF_DPV1_BAD_ID, 1, "01000001"},
        {false, DPF_DPV1_BAD_COUNT, 3, "01010000"},
        {false, DPF_DPV1_TRAILING, 10, "01010001 100100010000 00"},
        {false, DPF_DPV1_BAD_FORMAT, 10, "01020001 100100010000 4501 0000"},
        {false, DPF_DPV1_BAD_FORMAT, 10, "01020001 100100010000 4000"},
        {true, DPF_DPV1_BAD_FORMAT, 4, "01010001 4000"},
        {true, DPF_DPV1_BAD_FORMAT, 8, "01010002 42010001 44010000"},
        {true, DPF_DPV1_BAD_COUNT, 5, "01810001 4400"},
        {true, DPF_DPV1_BAD_COUNT, 5, "01820001 4001"},
        {true, DPF_DPV1_TRUNCATED, 8, "01820002 4301 0011"},
        {true, DPF_DPV1_NO_ERROR, 1, "01810001 42010000"},
    };
    dpf_dpv1_reader reader;
    dpf_dpv1_item item;
    for (size_t i = 0; i < COUNT(cases); i++) {
        const message in = hex(cases[i].text);
        ck_assert_msg(parse(&reader, in.octets, in.length, cases[i].response) == cases[i].cause, "%s", cases[i].text);
        ck_assert(reader.octet == cases[i].octet && reader.header.reference == 1 && !dpf_dpv1_next(&reader, &item));
    }
    ck_assert_int_eq(dpf_dpv1_parse_request(&reader, NULL, 4), DPF_DPV1_BAD_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_parse_request(NULL, NULL, 4), DPF_DPV1_BAD_ARGUMENT);
    ck_assert_str_eq(dpf_dpv1_cause_text(DPF_DPV1_TRUNCATED), "the message ends too early");
}
END_TEST

START_TEST(mutated_messages_are_refused_or_read_within_their_bounds)
{
    random_source source = {47};
    unsigned accepted = 0;
    for (int round = 0; round < 200000; round++) {
        const size_t pick = random_below(&source, COUNT(examples));
        message in = hex(examples[pick].text);
        for (uint32_t n = 1 + random_below(&source, 3); n > 0; n--) {
            in.octets[random_below(&source, (uint32_t)in.length)] ^= (dpf_octet)(1U << random_below(&source, 8));
        }
        in.length -= random_one_in(&source, 4) ? random_below(&source, (uint32_t)in.length) : 0;
        /* An exact allocation lets the sanitizer see one octet too far. */
        dpf_octet *exact = malloc(in.length * sizeof(dpf_octet));
        ck_assert_ptr_nonnull(exact);
        memcpy(exact, in.octets, in.length * sizeof(dpf_octet));
        dpf_dpv1_reader reader;
        dpf_dpv1_item item;
        message out;
        if (parse(&reader, exact, in.length, examples[pick].response) == DPF_DPV1_OK) {
            accepted++;
            ck_assert(rebuild(reader, examples[pick].response, &out, 400) != DPF_DPV1_OK || out.length == in.length);
        }
        ck_assert_uint_le(reader.octet, in.length);
        while (dpf_dpv1_next(&reader, &item)) {
            ck_assert(!item.data || item.data + item.count * dpf_dpv1_format_length(item.format) <= exact + in.length);
        }
        free(exact);
    }
    ck_assert_uint_gt(accepted, 10000);
}
END_TEST

static dpf_dpv1_writer writer;
static message built;

static void begin(bool response, uint16_t id, uint16_t count)
{
    const dpf_dpv1_header header = {.reference = 1, .id = id, .count = count};
    (response ? dpf_dpv1_begin_response : dpf_dpv1_begin_request)(&writer, built.octets, 400, &header);
}

static void address(uint16_t attribute, uint16_t elements)
{
    dpf_dpv1_add_address(&writer, &(dpf_dpv1_address){.attribute = attribute, .elements = elements});
}

static dpf_dpv1_cause finish(void)
{
    return dpf_dpv1_finish(&writer, &built.length);
}

static dpf_dpv1_cause write_one(uint16_t elements, uint16_t format, uint16_t count, uint32_t value)
{
    begin(false, DPF_DPV1_WRITE, 1);
    address(DPF_DPV1_VALUE, elements);
    dpf_dpv1_add_block(&writer, format, count);
    dpf_dpv1_add_value(&writer, value);
    return finish();
}

START_TEST(the_writer_never_cuts_a_value_or_leaves_a_part_out)
{
    ck_assert_int_eq(write_one(1, 0x02, 1, 0xFFFFFF80), DPF_DPV1_OK);
    ck_assert_int_eq(write_one(1, 0x42, 1, 0xFFFF8000), DPF_DPV1_OK);
    ck_assert_int_eq(write_one(1, 0x43, 1, 0x80000000), DPF_DPV1_OK);
    ck_assert_int_eq(write_one(1, 0x07, 1, 0x80000000), DPF_DPV1_OK);
    ck_assert_int_eq(write_one(1, 0x02, 1, 0x80), DPF_DPV1_BAD_VALUE);
    ck_assert_int_eq(write_one(1, 0x06, 1, 0xFFFFFFFF), DPF_DPV1_BAD_VALUE);
    ck_assert_int_eq(write_one(1, 0x42, 1, 0x10000), DPF_DPV1_BAD_VALUE);
    ck_assert_int_eq(write_one(1, 0x42, 1, 0xFFFF7FFF), DPF_DPV1_BAD_VALUE);
    ck_assert_int_eq(write_one(235, 0x41, 1, 0), DPF_DPV1_BAD_VALUE);
    ck_assert_int_eq(write_one(2, 0x42, 1, 0), DPF_DPV1_BAD_COUNT);
    ck_assert_int_eq(write_one(2, 0x09, 1, 0), DPF_DPV1_BAD_COUNT);
    ck_assert_int_eq(write_one(1, 0x0A, 235, 0), DPF_DPV1_BAD_COUNT);
    ck_assert_int_eq(write_one(2, 0x42, 2, 0), DPF_DPV1_BAD_ORDER);
    ck_assert_int_eq(write_one(1, 0x44, 1, 0), DPF_DPV1_BAD_FORMAT);
    ck_assert_int_eq(write_one(1, 0x45, 1, 0), DPF_DPV1_BAD_FORMAT);
    begin(false, 0x42, 1);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_ID);
    begin(false, DPF_DPV1_READ, 0);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_COUNT);
    begin(false, DPF_DPV1_READ, 256);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_VALUE);
    begin(false, DPF_DPV1_READ, 1);
    address(0x40, 1);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_VALUE);
    begin(false, DPF_DPV1_READ, 1);
    address(DPF_DPV1_VALUE, 234);
    ck_assert_int_eq(finish(), DPF_DPV1_OK);
    begin(true, DPF_DPV1_READ, 1);
    address(DPF_DPV1_VALUE, 1);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_ORDER);
    begin(true, DPF_DPV1_WRITE, 1);
    dpf_dpv1_add_block(&writer, 0x42, 1);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_FORMAT);
    dpf_dpv1_begin_request(NULL, built.octets, 4, NULL);
    dpf_dpv1_begin_request(&writer, built.octets, 4, NULL);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_ARGUMENT);
    dpf_dpv1_begin_request(&writer, NULL, 4, NULL);
    ck_assert_int_eq(finish(), DPF_DPV1_BAD_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_finish(NULL, &built.length), DPF_DPV1_BAD_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_finish(&writer, NULL), DPF_DPV1_BAD_ARGUMENT);
}
END_TEST

START_TEST(a_write_response_has_blocks_only_if_a_parameter_failed)
{
    const uint16_t subindex = 5;
    begin(true, DPF_DPV1_WRITE, 3);
    dpf_dpv1_add_block(&writer, DPF_DPV1_FORMAT_ZERO, 0);
    const dpf_dpv1_writer before = writer;
    dpf_dpv1_add_error(&writer, 1, NULL);
    dpf_dpv1_add_error(&writer, 2, &subindex);
    ck_assert_int_eq(finish(), DPF_DPV1_OK);
    assert_octets(built.octets, built.length, "01820003 4000 44010001 440200020005");
    writer = before;
    ck_assert_int_eq(finish(), DPF_DPV1_OK);
    assert_octets(built.octets, built.length, "01020003");
}
END_TEST

/* FPBA-01: the tables of the data unit and of the error answers. */
START_TEST(profibus_headers_go_both_ways_and_are_checked)
{
    static const struct {
        bool response;
        dpf_dpv1_cause cause;
        size_t octet;
        const char *text;
    } cases[] = {
        {false, DPF_DPV1_OK, 9, "5F012F0A 050101011001000C0004"},
        {true, DPF_DPV1_OK, 9, "5F012F0A"},
        {false, DPF_DPV1_OK, 9, "5E012FF0"},
        {true, DPF_DPV1_OK, 9, "5E012F04 07020101"},
        {true, DPF_DPV1_OK, 9, "DF80B000"},
        {false, DPF_DPV1_BAD_ID, 0, "DE80B500"},
        {true, DPF_DPV1_BAD_ID, 0, "5C012F00"},
        {true, DPF_DPV1_TRUNCATED, 3, "5E012F"},
        {true, DPF_DPV1_TRUNCATED, 5, "5E012F04 07"},
        {true, DPF_DPV1_TRAILING, 4, "5F012F01 07"},
        {true, DPF_DPV1_OK, 9, "DE80B500"},
    };
    dpf_dpv1_profibus_header header;
    dpf_octet out[4];
    for (size_t i = 0; i < COUNT(cases); i++) {
        const message in = hex(cases[i].text);
        size_t octet = 9;
        ck_assert_int_eq(dpf_dpv1_profibus_parse(&header, in.octets, in.length, cases[i].response, &octet),
                         cases[i].cause);
        ck_assert_uint_eq(octet, cases[i].octet);
        if (cases[i].cause == DPF_DPV1_OK) {
            ck_assert(header.function > 0x80 || (header.slot == 1 && header.index == DPF_DPV1_RECORD_PROFIBUS));
            ck_assert_int_eq(dpf_dpv1_profibus_build(&header, out, 4), DPF_DPV1_OK);
            ck_assert_mem_eq(out, in.octets, sizeof(out));
        }
    }
    ck_assert(header.error_decode == 0x80 && header.error == DPF_DPV1_RECORD_NOT_READY && header.index == 0);
    ck_assert_str_eq(dpf_dpv1_record_error_text(header.error), "state conflict");
    ck_assert_int_eq(dpf_dpv1_profibus_build(&header, out, 3), DPF_DPV1_NO_SPACE);
    header = (dpf_dpv1_profibus_header){.function = 0x5E, .index = DPF_DPV1_RECORD_LOCAL};
    ck_assert_int_eq(dpf_dpv1_profibus_build(&header, out, 4), DPF_DPV1_BAD_VALUE);
    header = (dpf_dpv1_profibus_header){.function = 0x5E, .length = 241};
    ck_assert_int_eq(dpf_dpv1_profibus_build(&header, out, 4), DPF_DPV1_BAD_VALUE);
    header.function = 0x15E;
    ck_assert_int_eq(dpf_dpv1_profibus_build(&header, out, 4), DPF_DPV1_BAD_ID);
    ck_assert_int_eq(dpf_dpv1_profibus_build(NULL, out, 4), DPF_DPV1_BAD_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_profibus_build(&header, NULL, 4), DPF_DPV1_BAD_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_profibus_parse(NULL, out, 4, true, NULL), DPF_DPV1_BAD_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_profibus_parse(&header, NULL, 4, true, NULL), DPF_DPV1_BAD_ARGUMENT);
}
END_TEST

TEST_MAIN(the_examples_decode_and_encode_to_the_same_octets, each_format_has_its_width_and_sign,
          vendor_variations_are_understood, a_bad_message_names_the_octet_and_the_cause,
          mutated_messages_are_refused_or_read_within_their_bounds, the_writer_never_cuts_a_value_or_leaves_a_part_out,
          a_write_response_has_blocks_only_if_a_parameter_failed, profibus_headers_go_both_ways_and_are_checked)
