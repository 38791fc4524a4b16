/* Expected values: KFU manual 9.1.3 to 9.2, STÖBER PN 5000 manual 6.1 and 6.2. */
#include "pkw/data_sets.h"
#include "support/suite.h"

#include <string.h>

typedef struct {
    int16_t switching;
    int32_t fixed[4];
    int16_t inputs[32];
    uint16_t mux[2];
    uint16_t selectors[4];
    char name[6];
    dpf_octet essay[100];
} settings;

static settings mine, remote;
static unsigned writes, saves, busy_writes, busy_saves;
static int refused_element = -1;
static dpf_access saving = DPF_ACCESS_OK;
static bool locked;

static dpf_access check(const dpf_parameter_ref *ref, uint32_t value)
{
    return ((ref->element == refused_element) && (value != 0U)) ? DPF_ACCESS_STATE : DPF_ACCESS_OK;
}

static dpf_access notify(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)value;
    if ((ref->element == 1U) && (busy_writes > 0U)) {
        busy_writes--;
        return DPF_ACCESS_BUSY;
    }
    writes++;
    return DPF_ACCESS_OK;
}

static bool permit(const dpf_parameters *self, uint16_t number)
{
    (void)self;
    return !locked || (number != 400U);
}

static dpf_access persist(void *context, const dpf_parameter_ref *ref)
{
    (void)context;
    if ((ref->element == 2U) && (busy_saves > 0U)) {
        busy_saves--;
        return DPF_ACCESS_BUSY;
    }
    saves++;
    return saving;
}

#define RW DPF_PARAMETER_READ_WRITE
#define ROW(n, first, elements, kind, rights, field)                                                                   \
    {                                                                                                                  \
        .number = (n), .subindex = (first), .count = (elements), .type = DPF_TYPE_##kind, .flags = (rights),           \
        .offset = offsetof(settings, field)                                                                            \
    }

static const dpf_parameter list[] = {
    {.number = 400, .type = DPF_TYPE_INT16, .flags = RW, .offset = offsetof(settings, switching), .min = -1, .max = 8},
    ROW(480, 1, 4, INT32, RW | DPF_PARAMETER_CHECKED | DPF_PARAMETER_NOTIFY, fixed),
    ROW(1344, 1, 32, INT16, RW, inputs),
    ROW(1252, 1, 2, UINT16, RW, mux),
    ROW(1422, 1, 2, UINT16, RW, mux),
    ROW(1341, 0, 0, UINT16, RW, selectors[0]),
    ROW(1342, 0, 0, UINT16, RW, selectors[1]),
    ROW(1250, 0, 0, UINT16, RW, selectors[2]),
    ROW(1251, 0, 0, UINT16, RW, selectors[3]),
    ROW(29, 0, 6, STRING, RW, name),
    ROW(30, 0, 100, OCTETS, RW, essay),
    ROW(31, 0, 6, STRING, DPF_PARAMETER_WRITE, name),
    ROW(32, 0, 0, INT16, DPF_PARAMETER_WRITE, switching),
};
static const dpf_parameter_table table = {
    .list = list, .count = sizeof list / sizeof list[0], .check = check, .write = notify, .permit = permit};
static const dpf_parameters nodes[] = {{.table = &table, .storage = &mine}, {.table = &table, .storage = &remote}};
static dpf_parameter_source source = {.parameters = nodes, .persist = persist};
static dpf_kfu_records server;
static dpf_octet got[128];
static size_t got_length;

enum {
    DONE = -1,
    BUSY = -2
};

static int outcome(dpf_access access)
{
    if (access == DPF_ACCESS_BUSY) {
        return BUSY;
    }
    return (access == DPF_ACCESS_OK) ? DONE : dpf_kfu_error_of(access);
}

static void start(void)
{
    ck_assert_int_eq(dpf_kfu_records_init(&server, &source), DPF_OK);
}

static int put(unsigned number, unsigned set, const char *text, size_t length)
{
    dpf_octet data[128];
    for (size_t i = 0; i < length; i++) {
        data[i] = (unsigned char)text[i];
    }
    return outcome(dpf_kfu_records_write(&server, (uint16_t)((set << 11U) | number), data, length));
}

static int get(unsigned number, unsigned set)
{
    return outcome(dpf_kfu_records_read(&server, (uint16_t)((set << 11U) | number), got, 128, &got_length));
}

static bool gives(unsigned number, unsigned set, const char *text, size_t length)
{
    bool same = (get(number, set) == DONE) && (got_length == length);
    for (size_t i = 0; i < length; i++) {
        same = same && (got[i] == (unsigned char)text[i]);
    }
    return same;
}

#define PUT(number, set, text, expected) ck_assert_int_eq(put(number, set, text, sizeof(text) - 1U), expected)
#define GIVES(number, set, text)         ck_assert(gives(number, set, text, sizeof(text) - 1U))

START_TEST(set_0_writes_all_four_and_reads_only_if_they_agree)
{
    start();
    PUT(480, 3, "\xFF\xFF\x8A\xD0", DONE);
    ck_assert(mine.fixed[2] == -30000 && mine.fixed[3] == 0 && saves == 1U);
    GIVES(480, 3, "\xFF\xFF\x8A\xD0");
    ck_assert_int_eq(get(480, 0), 107);
    PUT(480, 0, "\0\0\1\xF4", DONE);
    GIVES(480, 0, "\0\0\1\xF4");
    ck_assert(mine.fixed[0] == 500 && mine.fixed[3] == 500 && saves == 5U);
    refused_element = 3;
    PUT(480, 0, "\0\0\0\1", 106);
    ck_assert(mine.fixed[0] == 500 && writes == 5U);
}
END_TEST

START_TEST(sets_5_to_9_spare_the_eeprom)
{
    start();
    PUT(480, 5, "\0\0\0\1", DONE);
    PUT(480, 9, "\0\0\0\2", DONE);
    PUT(400, 5, "\xFF\xFF", DONE);
    ck_assert(mine.fixed[0] == 1 && mine.fixed[2] == 1 && mine.fixed[3] == 2 && mine.switching == -1 && saves == 0U);
}
END_TEST

START_TEST(a_slow_write_is_waited_for_and_made_once)
{
    start();
    busy_writes = busy_saves = 1U;
    PUT(480, 0, "\0\0\0\7", BUSY);
    PUT(400, 0, "\0\1", 18);
    ck_assert_int_eq(get(400, 0), 18);
    ck_assert_int_eq(outcome(dpf_kfu_records_resume(&server)), BUSY);
    ck_assert_int_eq(mine.fixed[3], 7);
    ck_assert_int_eq(outcome(dpf_kfu_records_resume(&server)), DONE);
    ck_assert_int_eq(outcome(dpf_kfu_records_resume(&server)), DONE);
    ck_assert(writes == 4U && saves == 4U && mine.switching == 0);
}
END_TEST

START_TEST(refusals_have_the_manuals_numbers)
{
    start();
    ck_assert_int_eq(get(401, 0), 0);
    PUT(400, 0, "\0\x09", 2);
    PUT(480, 10, "\0\0\0\1", 3);
    PUT(400, 1, "\0\1", 4);
    PUT(400, 0, "\0\0\0\1", 5);
    PUT(400, 0, "", 5);
    ck_assert_int_eq(get(31, 0), 101);
    ck_assert_int_eq(get(32, 0), 101);
    locked = true;
    PUT(400, 0, "\0\1", 1);
    GIVES(400, 0, "\0\0");
    saving = DPF_ACCESS_FAILED;
    PUT(32, 0, "\0\1", 104);
    ck_assert_int_eq(outcome(DPF_ACCESS_INVALID), 2);
}
END_TEST

START_TEST(a_selector_picks_one_index_or_all_or_ram_only)
{
    start();
    PUT(1341, 5, "\0\x22", DONE);
    PUT(1344, 0, "\x09\x4C", DONE);
    ck_assert(mine.inputs[0] == 2380 && mine.inputs[1] == 0 && saves == 0U);
    ck_assert_int_eq(get(1344, 0), 107);
    mine.selectors[1] = 1;
    GIVES(1344, 0, "\x09\x4C");
    mine.selectors[0] = 33;
    PUT(1344, 0, "\0\6", DONE);
    ck_assert(mine.inputs[0] == 6 && mine.inputs[31] == 6 && saves == 0U);
    mine.selectors[0] = 0;
    PUT(1344, 5, "\0\7", DONE);
    PUT(1344, 0, "\0\7", DONE);
    ck_assert_uint_eq(saves, 32);
    PUT(1344, 1, "\0\7", 4);
    mine.selectors[0] = 66;
    PUT(1344, 0, "\0\7", 3);
    mine.selectors[2] = 19;
    PUT(1252, 0, "\xFF\xFF", DONE);
    ck_assert(mine.mux[0] == 0U && mine.mux[1] == 0xFFFFU && saves == 32U);
    mine.selectors[3] = 3;
    ck_assert_int_eq(get(1252, 0), 3);
    ck_assert_int_eq(get(1422, 0), 0);
}
END_TEST

START_TEST(a_string_has_1_to_99_characters)
{
    start();
    GIVES(29, 0, "\0");
    PUT(29, 0, "Mixers", DONE);
    GIVES(29, 0, "Mixers");
    PUT(29, 0, "Fan", DONE);
    PUT(29, 0, "Blowers", 5);
    GIVES(29, 0, "Fan");
    ck_assert_mem_eq(mine.name, "Fan\0\0", 6);
    ck_assert_int_eq(dpf_kfu_records_read(&server, 29, got, 2, &got_length), DPF_ACCESS_FAILED);
    ck_assert_int_eq(put(30, 0, (const char[100]){0}, 100), 5);
    ck_assert_int_eq(get(30, 0), 18);
}
END_TEST

static const dpf_parameters *node(void *context, uint16_t object)
{
    (void)context;
    return (object < 2U) ? &nodes[object] : NULL;
}

START_TEST(parameter_1600_selects_the_node)
{
    start();
    PUT(1600, 0, "\0\x3F", DONE);
    PUT(1600, 5, "\0\x40", 2);
    PUT(1600, 0, "\1", 5);
    GIVES(1600, 0, "\0\x3F");
    ck_assert_int_eq(get(400, 0), 20);
    source = (dpf_parameter_source){.object = node};
    start();
    PUT(1600, 0, "\0\1", DONE);
    PUT(400, 0, "\0\3", DONE);
    const dpf_parameter_job job = {.number = 480, .subindex = 2, .object = 1, .write = true};
    dpf_kfu_selection selection;
    ck_assert_int_eq(dpf_kfu_select(&source, &job, &selection), DPF_ACCESS_OK);
    ck_assert_int_eq(dpf_kfu_write(&source, &selection, 9), DPF_ACCESS_OK);
    ck_assert(remote.switching == 3 && remote.fixed[1] == 9 && mine.switching == 0);
}
END_TEST

START_TEST(a_record_index_is_data_set_and_number)
{
    uint16_t a = 0;
    uint16_t b = 0;
    ck_assert(dpf_kfu_record_of(480, 3, &a) && a == 0x19E0U);
    ck_assert(dpf_kfu_record_split(0x4E40, &a, &b) && a == 1600U && b == 9U);
    ck_assert(!dpf_kfu_record_of(2048, 0, &a) && !dpf_kfu_record_of(1, 10, &a) && !dpf_kfu_record_of(1, 0, NULL));
    ck_assert(!dpf_kfu_record_split(0x5000, &a, &b) && !dpf_kfu_record_split(1, NULL, &b));
    ck_assert(!dpf_kfu_record_split(1, &a, NULL));
}
END_TEST

START_TEST(a_misused_server_refuses)
{
    const dpf_parameter_source empty = {.parameters = NULL};
    ck_assert_int_eq(dpf_kfu_records_init(NULL, &source), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_kfu_records_init(&server, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_kfu_records_init(&server, &empty), DPF_ERROR_CONFIG);
    ck_assert_int_eq(get(400, 0), 18);
    ck_assert_int_eq(dpf_kfu_records_resume(&server), DPF_ACCESS_FAILED);
    ck_assert_int_eq(dpf_kfu_records_resume(NULL), DPF_ACCESS_FAILED);
    start();
    ck_assert_int_eq(dpf_kfu_records_write(NULL, 400, got, 2), DPF_ACCESS_FAILED);
    ck_assert_int_eq(dpf_kfu_records_write(&server, 400, NULL, 2), DPF_ACCESS_FAILED);
    ck_assert_int_eq(dpf_kfu_records_read(&server, 400, NULL, 2, &got_length), DPF_ACCESS_FAILED);
    ck_assert_int_eq(dpf_kfu_records_read(&server, 400, got, 2, NULL), DPF_ACCESS_FAILED);
    ck_assert_int_eq(dpf_kfu_records_read(&server, 400, got, 1, &got_length), DPF_ACCESS_FAILED);
}
END_TEST

static dpf_stoeber_coordinate parsed(const char *text)
{
    dpf_stoeber_coordinate at;
    ck_assert_msg(dpf_stoeber_parse(text, strlen(text), &at), "%s", text);
    return at;
}

START_TEST(coordinates_have_the_manuals_addresses)
{
    static const struct {
        const char *text;
        uint16_t number, object, pnu, subindex, bank;
    } rows[] = {{"D00", 0x2600, 0, 1060, 0, 0},
                {"A11.1", 0x200B, 0, 1001, 11, 0},
                {"E03", 0x2803, 2, 1080, 3, 2},
                {"Y255.19", 0x50FF, 3, 1999, 255, 2}};
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        const dpf_stoeber_coordinate at = parsed(rows[i].text);
        dpf_stoeber_coordinate back[2];
        dpf_stoeber_pkw0 pkw;
        uint16_t n = 0;
        char text[DPF_STOEBER_TEXT_SIZE];
        ck_assert(dpf_stoeber_to_number(&at, &n) && n == rows[i].number);
        ck_assert(dpf_stoeber_from_number(n, at.element, &back[0]));
        ck_assert(dpf_stoeber_to_pkw0(&at, rows[i].object, &pkw));
        ck_assert(pkw.pnu == rows[i].pnu && pkw.subindex == rows[i].subindex && pkw.bank == rows[i].bank);
        ck_assert(dpf_stoeber_from_pkw0(&pkw, &back[1], &n) && n == rows[i].object);
        for (size_t k = 0; k < 2U; k++) {
            ck_assert(dpf_stoeber_print(&back[k], text, strlen(rows[i].text) + 1U));
            ck_assert_str_eq(text, rows[i].text);
        }
        ck_assert(!dpf_stoeber_print(&at, text, strlen(rows[i].text)));
    }
}
END_TEST

START_TEST(what_has_no_address_is_refused)
{
    static const char *const bad[] = {"",    "A",   "A.1", "A1.",      "A1.1.1",   "A512",       "11",
                                      "[00", "A1x", "A-1", "A1.16001", "A0.65536", "A0000000000"};
    static const char *const beyond_pkw0[] = {"Z00", "a256", "A00.20", "Z511.16000"};
    static const uint16_t addresses[][3] = {{999, 0, 0}, {2000, 0, 0}, {1000, 256, 0}, {1000, 0, 1}};
    dpf_stoeber_coordinate at = parsed("A00");
    dpf_stoeber_pkw0 pkw = {.pnu = 1000};
    uint16_t n = 0;
    char text[DPF_STOEBER_TEXT_SIZE];
    ck_assert(!dpf_stoeber_parse(NULL, 3, &at) && !dpf_stoeber_parse("A00", 3, NULL));
    ck_assert(!dpf_stoeber_print(NULL, text, sizeof text) && !dpf_stoeber_print(&at, NULL, sizeof text));
    ck_assert(!dpf_stoeber_to_number(NULL, &n) && !dpf_stoeber_to_number(&at, NULL));
    ck_assert(!dpf_stoeber_from_number(0x1FFF, 0, &at) && !dpf_stoeber_from_number(0x5400, 0, &at));
    ck_assert(!dpf_stoeber_to_pkw0(NULL, 0, &pkw) && !dpf_stoeber_to_pkw0(&at, 0, NULL));
    ck_assert(!dpf_stoeber_to_pkw0(&at, 4, &pkw) && !dpf_stoeber_from_pkw0(NULL, &at, &n));
    ck_assert(!dpf_stoeber_from_pkw0(&pkw, NULL, &n) && !dpf_stoeber_from_pkw0(&pkw, &at, NULL));
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        ck_assert_msg(!dpf_stoeber_parse(bad[i], strlen(bad[i]), &at), "%s", bad[i]);
    }
    for (size_t i = 0; i < 4U; i++) {
        at = parsed(beyond_pkw0[i]);
        ck_assert(!dpf_stoeber_to_pkw0(&at, 0, &pkw) && dpf_stoeber_print(&at, text, sizeof text));
        pkw = (dpf_stoeber_pkw0){.pnu = addresses[i][0], .subindex = addresses[i][1], .bank = addresses[i][2]};
        ck_assert(!dpf_stoeber_from_pkw0(&pkw, &at, &n));
    }
}
END_TEST

TEST_MAIN(set_0_writes_all_four_and_reads_only_if_they_agree, sets_5_to_9_spare_the_eeprom,
          a_slow_write_is_waited_for_and_made_once, refusals_have_the_manuals_numbers,
          a_selector_picks_one_index_or_all_or_ram_only, a_string_has_1_to_99_characters,
          parameter_1600_selects_the_node, a_record_index_is_data_set_and_number, a_misused_server_refuses,
          coordinates_have_the_manuals_addresses, what_has_no_address_is_refused)
