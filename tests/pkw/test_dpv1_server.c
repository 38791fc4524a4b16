/* Layouts and numbers are those of the ABB FPBA-01 and STÖBER PN 5000 manuals, unless a test names another source. */
#include <driveprofile/dpv1_server.h>
#include <stdlib.h>
#include <string.h>

#include "support/random.h"
#include "support/suite.h"

typedef struct {
    uint16_t group12[8];
    uint16_t p20_08;
    uint16_t p30_19;
    uint16_t address;
    uint16_t pzd[4];
    int16_t torque;
    int16_t link;
    int16_t trims[3];
    uint32_t table[60];
    uint32_t gain;
    char label[4];
    int_least8_t small;
    bool flag;
    uint16_t slow;
} settings;

#define ROW(n, sub, elements, kind, access, field)                                                                     \
    .number = (n), .subindex = (sub), .count = (elements), .type = DPF_TYPE_##kind, .flags = (access),                 \
    .offset = offsetof(settings, field)
#define RW DPF_PARAMETER_READ_WRITE

static const dpf_parameter rows[] = {
    {ROW(12, 0, 8, UINT16, RW, group12)},
    {ROW(12, 8, 0, UINT32, RW, gain)},
    {ROW(20, 8, 0, UINT16, RW, p20_08)},
    {ROW(30, 19, 0, UINT16, RW, p30_19)},
    {ROW(918, 0, 0, UINT16, DPF_PARAMETER_READ, address)},
    {ROW(915, 0, 4, UINT16, RW, pzd)},
    {ROW(916, 0, 4, UINT16, RW, pzd)},
    {ROW(0x24E6, 0, 0, INT16, RW, torque), .min = -750, .max = 750},
    {ROW(0x2803, 0, 0, INT16, DPF_PARAMETER_READ, link)},
    {ROW(1, 0, 3, INT16, RW, trims), .min = -100, .max = 100},
    {ROW(2, 0, 60, UINT32, RW, table)},
    {ROW(3, 0, 0, FLOAT32, RW, gain)},
    {ROW(4, 0, 4, STRING, RW, label)},
    {ROW(5, 0, 0, INT8, RW, small)},
    {ROW(6, 0, 0, BOOLEAN, RW | DPF_PARAMETER_RESET_ONLY, flag)},
    {ROW(7, 0, 2, UINT16, RW | DPF_PARAMETER_COMPUTED | DPF_PARAMETER_CHECKED, slow)},
};

static settings values;
static dpf_dpv1_server server;
static dpf_parameter_source source;
static struct {
    int busy, calls;
    dpf_access result;
} reads, checks, writes, saves;
static bool locked;

#define ANSWER(hook) ((++(hook).calls <= (hook).busy) ? DPF_ACCESS_BUSY : (hook).result)

static dpf_access on_read(const dpf_parameter_ref *ref, uint32_t *value)
{
    *value = 0x1230U + ref->element;
    return ANSWER(reads);
}

static dpf_access on_check(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)ref;
    (void)value;
    return ANSWER(checks);
}

static dpf_access on_write(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)ref;
    values.slow = (uint16_t)value;
    return ANSWER(writes);
}

static bool on_permit(const dpf_parameters *self, uint16_t number)
{
    (void)self;
    (void)number;
    return !locked;
}

static dpf_access on_persist(void *context, const dpf_parameter_ref *ref)
{
    (void)context;
    (void)ref;
    return ANSWER(saves);
}

static const char *name_of(void *context, const dpf_parameter_ref *ref)
{
    (void)context;
    return (ref->parameter->number == 1) ? "Trim of the three phases" : NULL;
}

static const char *text_of(void *context, const dpf_parameter_ref *ref, uint16_t index)
{
    static const char *const texts[] = {"U", "V", "W"};
    (void)context;
    return (ref->parameter->number == 1 && index < 3) ? texts[index] : NULL;
}

static const dpf_parameter_table table = {.list = rows,
                                          .count = sizeof rows / sizeof rows[0],
                                          .read = on_read,
                                          .check = on_check,
                                          .write = on_write,
                                          .permit = on_permit};
static const dpf_parameters parameters = {.table = &table, .storage = &values};

static const dpf_parameters *second_axis_only(void *context, uint16_t object)
{
    (void)context;
    return (object == 1) ? &parameters : NULL;
}

static void start(const dpf_dpv1_server_config *config)
{
    source = (dpf_parameter_source){.parameters = &parameters, .name = name_of, .text = text_of};
    ck_assert_int_eq(dpf_dpv1_server_init(&server, &source, config), DPF_OK);
}

static size_t parse(const char *hex, dpf_octet *to)
{
    size_t length = 0;
    for (const char *at = hex; *at != '\0'; at++) {
        if (*at != ' ') {
            const char pair[] = {at[0], at[1], '\0'};
            to[length++] = (dpf_octet)strtoul(pair, NULL, 16);
            at++;
        }
    }
    return length;
}

static void same(const dpf_octet *got, size_t length, const char *hex)
{
    dpf_octet want[256];
    char text[520] = "";
    for (size_t i = 0; i < length; i++) {
        (void)snprintf(&text[2 * i], 3, "%02X", (unsigned)got[i] & 0xFFU);
    }
    ck_assert_msg(parse(hex, want) == length && memcmp(got, want, length * sizeof *got) == 0, "%s is not %s", text,
                  hex);
}

static uint16_t put(uint16_t record, const char *hex)
{
    dpf_octet request[256];
    return dpf_dpv1_server_write(&server, record, request, parse(hex, request));
}

static void finish(void)
{
    for (int steps = 0; dpf_dpv1_server_step(&server); steps++) {
        ck_assert_int_lt(steps, 1000);
    }
}

static dpf_octet got[244];
static size_t got_length;

static uint16_t get(uint16_t record)
{
    return dpf_dpv1_server_read(&server, record, got, 240, &got_length);
}

static void ask(uint16_t record, const char *request, const char *response)
{
    ck_assert_uint_eq(put(record, request), 0);
    finish();
    ck_assert_uint_eq(get(record), 0);
    if (response != NULL) {
        same(got, got_length, response);
    }
}

static void frame(const char *request, const char *reply)
{
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, got, parse(request, got), got, 244, &got_length), DPF_OK);
    same(got, got_length, reply);
}

/* The requests are printed in ABB's manuals but for 915; the responses follow their field tables and values. */
START_TEST(abb_examples_replay)
{
    start(&dpf_dpv1_server_config_abb);
    values = (settings){.group12 = {[4] = 400}, .p20_08 = 500, .p30_19 = 30, .address = 3, .pzd = {[3] = 0x0C05}};
    ask(47, "050101011001000C0004", "05010101 42010190");
    ask(47, "060101031001000C00041001001400081001001E0013", "0601010342010190420101F44201001E");
    ask(47, "070201011001000C000242010258", "07020101");
    ck_assert_uint_eq(values.group12[2], 600);
    values.p20_08 = 0;
    ask(47, "080201021001000C00021001001400084201012C420101F4", "08020102");
    ck_assert(values.group12[2] == 300 && values.p20_08 == 500);
    ask(47, "09010101100003960000", "0901010142010003");
    ask(47, "0B010101100103940003", "0B010101 42010C05");
    ask(47, "0A020101 100103930003 42010C06", "0A020101");
    ck_assert_uint_eq(values.pzd[3], 0x0C06);
}
END_TEST

START_TEST(abb_has_its_own_formats_and_errors)
{
    start(&dpf_dpv1_server_config_abb);
    values.small = -2;
    reads.result = DPF_ACCESS_FAILED;
    ask(47, "01010103 100100050000 100100020000 100100070000", "01810103 4101FE00 430100000000 44010065");
    ask(47, "01010103 200100010001 300100010000 100100010009", "01810103 44010009 4401000F 44010003");
    ask(47, "01070101 100100010000", "01870101 44010066");
    dpf_octet request[240] = {1, 1, 1, 0};
    for (size_t count = 1; count <= 38; count++) {
        request[3] = (dpf_octet)count;
        const size_t length = (6 * count) - 2 + parse("100100010000", &request[(6 * count) - 2]);
        ck_assert_uint_eq(dpf_dpv1_server_write(&server, 47, request, length), 0);
        finish();
        ck_assert_uint_eq(get(47), 0);
        ck_assert_uint_eq(got_length, (count <= 37) ? 4 + (4 * count) : 8);
    }
    same(got, got_length, "01810101 44010066");
}
END_TEST

START_TEST(stoeber_examples_replay)
{
    start(&dpf_dpv1_server_config_stoeber);
    values.link = 5400;
    ask(0xB02E, "01010001 100128030000", "01010001 430100001518");
    ask(0xB02E, "01010001 100128040000", "01810001 430100000000");
    source.object = second_axis_only;
    ask(0xB02E, "05020101 100124E60000 430100000064", "05020101");
    ck_assert_int_eq(values.torque, 100);
    ask(0xB02E, "05020101 100124E60000 430100010064", "05820101 43010002");
    ask(0xB02E, "05020101 100124E60000 42010064", "05820101 43010017");
    ask(0xB02E, "05020101 100124E60000 4301FFFFFF9C", "05020101");
    ask(0xB02E, "01010101 100124E60000", "01010101 4301FFFFFF9C");
    ask(0xB02E, "01010101 100124E60001", "01810101 430100030000");
    ask(0xB02E, "01010102 100124E60001 100124E60000", "01810102 44010003 4301FFFFFF9C");
    ask(0xB02E, "01010101 100200010000", "01810101 430100160000");
    ask(0xB02E, "01010101 200100010001", "01810101 430100160000");
}
END_TEST

START_TEST(arrays_strings_and_small_types_go_both_ways)
{
    start(NULL);
    ask(47,
        "01020004 100200010001 100300040000 100100050000 100000030000 0302FF9C0064 090341424300 41018000 08013F800000",
        "01020004");
    ck_assert(values.trims[1] == -100 && values.trims[2] == 100 && values.small == -128);
    ck_assert_str_eq(values.label, "ABC");
    ask(47, "01020001 100000040000 09024142", "01020001");
    ask(47, "01010001 100000040000", "01010001 090441420000");
    ask(47, "02010004 100300010000 100300040001 100100050000 100000030000",
        "02010004 03030000FF9C0064 090342000000 02018000 08013F800000");
    /* N4 is no float and N2 no unsigned word; an unknown attribute spoils the whole write. */
    ask(47, "01020001 100000030000 720140000000", "01820001 44010005");
    ask(47, "01020001 100100140008 7101C000", "01820001 44010005");
    ask(47, "01020002 100100140008 500100140008 06010007 06010008", "01820002 44010016 44010016");
    ck_assert_uint_ne(values.p20_08, 7);
}
END_TEST

/* Mixed answers are laid out as in Lenze's 8400 manual. */
START_TEST(items_fail_one_by_one_and_an_array_as_a_whole)
{
    start(NULL);
    ask(47, "01020003 100300010000 1001000C0001 100103960000 0303000100020065 06010007 06010001",
        "01820003 440200020002 4000 440200010000");
    ck_assert(values.trims[0] == 0 && values.trims[1] == 0 && values.group12[1] == 7);
    ask(47, "02010004 100100630000 1001000C0001 100400010000 100203960000",
        "02810004 44010000 06010007 440200030003 44010004");
    ask(47, "03010003 1002000C0007 500100010000 10020001FFFF", "03810003 44010016 44010016 44010016");
    ask(47, "04020003 100100010000 100100010000 100100060000 06010001 430100000001 01010100",
        "04820003 44010005 44010005 440200060000");
    ask(47, "05020002 200100010001 300100010000 42010000 42010000", "05820002 440200070001 44010020");
    locked = true;
    ask(47, "06020001 100100010000 03010001", "06820001 4401000B");
    ck_assert_int_eq(values.trims[0], 0);
}
END_TEST

START_TEST(a_malformed_write_is_refused_whole)
{
    start(NULL);
    ask(47, "01020002 1001000C0001 100200010000 06010007 03010001", "01820002 44010018 44010018");
    ask(47, "01020002 1001000C0001 100100010000 06010007 EE010001", "01820002 44010017 44010017");
    ck_assert_uint_eq(put(47, "01020002 1001000C0001 100100010000 06010007 030100"), 0xB1);
    ck_assert_uint_eq(put(47, "010200"), 0xB1);
    ck_assert_uint_eq(put(47, "01020000"), 0xB8);
    ck_assert_uint_eq(values.group12[1], 0);
}
END_TEST

START_TEST(a_response_that_would_not_fit_is_error_15)
{
    start(NULL);
    ask(47, "01010001 103B00020000", "01810001 44010015");
    ask(47, "01010001 103A00020000", NULL);
    ck_assert_uint_eq(got_length, 4 + 2 + (58 * 4));
    ask(47, "01010002 103A00020000 100100010000", "01810002 44010015 03010000");
    ask(47, "01010003 103800020000 100200010000 100100010009", NULL);
    same(&got[230], got_length - 230, "030200000000 44010003");
}
END_TEST

/* The elements and their lengths are those of the Vacon and Danfoss manuals, the identifier's bits Siemens's. */
START_TEST(descriptions_and_texts_are_read)
{
    static const char *const elements[] = {"4201 4403",     "0601 0003",     "0801 3F800000",
                                           "0A02 0000",     "0A04 00000000", "0910 5472696D206F66207468652074687265",
                                           "0A04 FFFFFF9C", "0A04 00000064", "0A02 0000",
                                           "4201 0000",     "0601 0000",     "4201 0000"};
    start(NULL);
    for (unsigned i = 0; i < 12; i++) {
        char request[32];
        (void)snprintf(request, sizeof request, "01010001 2001000100%02X", i + 1);
        ask(47, request, NULL);
        same(&got[4], got_length - 4, elements[i]);
    }
    ask(47, "01010001 200100010000",
        "01010001 0A2E 4403 0003 3F800000 0000 00000000 5472696D206F66207468652074687265 FFFFFF9C 00000064 "
        "0000000000000000");
    ask(47, "01010005 200103960001 200100060001 200100050007 200100050008 200103960008",
        "01010005 42010206 42012001 0A04FFFFFF80 0A040000007F 0A040000FFFF");
    ask(47, "01010004 20010001000D 200200010001 200100630001 200100140001",
        "01810004 44020003000D 44010016 44010000 44010009");
    ask(47, "01010001 300200010001", "01010001 0920 56202020202020202020202020202020 57202020202020202020202020202020");
    ask(47, "01010003 300200010002 300100020000 301000010000", "01810003 440200030003 4401000F 44010015");
    source.name = NULL;
    source.text = NULL;
    ask(47, "01010002 200100010006 300100010000", "01810002 0910 20202020202020202020202020202020 4401000F");
}
END_TEST

START_TEST(only_the_local_record_ignores_the_drive_object)
{
    start(NULL);
    ask(47, "01010501 100100010000", "01810501 44010019");
    ask(0xB02F, "01010501 100100010000", "01810501 44010019");
    ask(0xB02E, "01010501 100100010000", "01010501 03010000");
    ck_assert_uint_eq(put(48, "01010001 100100010000"), 0xB0);
    ck_assert_uint_eq(get(48), 0xB0);
}
END_TEST

START_TEST(a_slow_parameter_is_waited_for_and_written_once)
{
    start(NULL);
    source.persist = on_persist;
    saves.busy = 5;
    writes.busy = 2;
    checks.busy = 1;
    reads.busy = 3;
    ask(47, "01020001 100100070000 06010009", "01020001");
    ck_assert(writes.calls == 3 && saves.calls == 6 && values.slow == 9);
    ask(47, "01010001 100200070000", "01010001 060212301231");
    saves.result = (dpf_access)(DPF_ACCESS_VENDOR + 0x6E);
    ask(47, "01020001 100100070000 06010009", "01820001 4401006E");
}
END_TEST

START_TEST(a_response_is_given_once_and_only_when_ready)
{
    start(NULL);
    ck_assert_uint_eq(get(47), 0xB5);
    ck_assert_uint_eq(put(47, "01010001 100100010000"), 0);
    ck_assert_uint_eq(get(47), 0xB5);
    ck_assert_uint_eq(put(47, "02010001 100100010000"), 0xB5);
    finish();
    ck_assert_uint_eq(get(0xB02E), 0xB5);
    ck_assert_uint_eq(dpf_dpv1_server_read(&server, 47, got, 7, &got_length), 0xB7);
    ck_assert_uint_eq(put(47, "0301"), 0xB1);
    ck_assert_uint_eq(get(47), 0);
    same(got, got_length, "01010001 03010000");
    ck_assert_uint_eq(get(47), 0xB5);
}
END_TEST

START_TEST(a_dropped_job_ends_its_busy_call_and_begins_no_other)
{
    start(NULL);
    ck_assert_uint_eq(put(47, "01020001 100100010000 03010001"), 0);
    dpf_dpv1_server_drop(&server);
    finish();
    ck_assert(values.trims[0] == 0 && get(47) == 0xB5);
    writes.busy = 3;
    ck_assert_uint_eq(put(47, "01020001 100200070000 060200010002"), 0);
    while (writes.calls == 0) {
        ck_assert(dpf_dpv1_server_step(&server));
    }
    dpf_dpv1_server_drop(&server);
    ck_assert_uint_eq(put(47, "02010001 100100010000"), 0xB5);
    finish();
    ck_assert(writes.calls == 4 && values.slow == 1 && get(47) == 0xB5);
    ask(47, "02010001 100100010000", "02010001 03010000");
}
END_TEST

START_TEST(profibus_frames_carry_the_same_service)
{
    start(&dpf_dpv1_server_config_abb);
    values.group12[4] = 100;
    frame("5F012F0A 050101011001000C0004", "5F012F0A");
    frame("5E012FF0", "DE80B500");
    finish();
    frame("5E012F07", "DE80B700");
    frame("5E012FF0 00", "DE80B100");
    frame("5E012FF0", "5E012F08 0501010142010064");
    frame("5F012F0B 050101011001000C0004", "DF80B100");
    frame("5F022F0A 050101011001000C0004", "DF80B200");
    frame("5F01300A 050101011001000C0004", "DF80B000");
    frame("5C012F00", "DC80A900");
}
END_TEST

START_TEST(misuse_is_named)
{
    static const dpf_dpv1_server_config bad[] = {
        {.max_parameters = 40}, {.answer = (dpf_dpv1_answer)3}, {.alias_count = 1}};
    static const dpf_parameter_source empty = {.parameters = NULL};
    ck_assert(put(47, "01010001 100100010000") == 0xA1 && get(47) == 0xA0 && !dpf_dpv1_server_step(&server));
    start(NULL);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_int_eq(dpf_dpv1_server_init(&server, &source, &bad[i]), DPF_ERROR_CONFIG);
    }
    ck_assert_int_eq(dpf_dpv1_server_init(NULL, &source, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_server_init(&server, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_server_init(&server, &empty, NULL), DPF_ERROR_CONFIG);
    ck_assert_uint_eq(dpf_dpv1_server_write(NULL, 47, got, 10), 0xA1);
    ck_assert_uint_eq(dpf_dpv1_server_write(&server, 47, NULL, 10), 0xA1);
    ck_assert_uint_eq(dpf_dpv1_server_write(&server, 47, got, 241), 0xB1);
    ck_assert_uint_eq(dpf_dpv1_server_read(NULL, 47, got, 10, &got_length), 0xA0);
    ck_assert_uint_eq(dpf_dpv1_server_read(&server, 47, NULL, 10, &got_length), 0xA0);
    ck_assert_uint_eq(dpf_dpv1_server_read(&server, 47, got, 10, NULL), 0xA0);
    ck_assert_int_eq(dpf_dpv1_server_profibus(NULL, got, 4, got, 4, &got_length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, NULL, 4, got, 4, &got_length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, got, 4, NULL, 4, &got_length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, got, 4, got, 4, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, got, 3, got, 4, &got_length), DPF_ERROR_LENGTH);
    ck_assert_int_eq(dpf_dpv1_server_profibus(&server, got, 4, got, 3, &got_length), DPF_ERROR_SPACE);
}
END_TEST

START_TEST(seeded_malformed_requests_change_nothing)
{
    static const settings untouched;
    static const char sound[] = "01020002 1001000C0001 100200010000 06010007 030200010002";
    random_source random = {4};
    start(NULL);
    for (int round = 0; round < 20000; round++) {
        dpf_octet request[64] = {0};
        size_t length = parse(sound, request);
        /* The id, the item count, an element count, or a value count. */
        static const size_t fields[] = {1, 3, 11, 17, 21};
        if (random_one_in(&random, 3)) {
            length = random_one_in(&random, 2) ? random_below(&random, 26) : 28 + random_below(&random, 30);
        } else {
            request[fields[random_below(&random, 5)]] = (dpf_octet)random_between(&random, 3, 255);
        }
        if (dpf_dpv1_server_write(&server, 47, request, length) == 0) {
            finish();
            ck_assert(get(47) == 0 && got[1] >= 0x80);
        }
        ck_assert_mem_eq(&values, &untouched, sizeof values);
    }
    ask(47, sound, "01020002");
}
END_TEST

TEST_MAIN(abb_examples_replay, abb_has_its_own_formats_and_errors, stoeber_examples_replay,
          arrays_strings_and_small_types_go_both_ways, items_fail_one_by_one_and_an_array_as_a_whole,
          a_malformed_write_is_refused_whole, a_response_that_would_not_fit_is_error_15,
          descriptions_and_texts_are_read, only_the_local_record_ignores_the_drive_object,
          a_slow_parameter_is_waited_for_and_written_once, a_response_is_given_once_and_only_when_ready,
          a_dropped_job_ends_its_busy_call_and_begins_no_other, profibus_frames_carry_the_same_service, misuse_is_named,
          seeded_malformed_requests_change_nothing)
