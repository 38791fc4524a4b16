#include <driveprofile/parameter.h>

#include "support/suite.h"

#define RW         DPF_PARAMETER_READ_WRITE
#define AT(member) offsetof(values, member)

typedef struct {
    bool flag[3];
    int_least8_t i8[3];
    int16_t i16[3];
    int32_t i32[3];
    uint_least8_t u8[3];
    uint16_t u16[3];
    uint32_t u32[3];
    uint32_t real[3];
    char text[3];
    dpf_octet octets[3];
    int16_t limited;
    uint32_t wide;
    uint32_t heard;
    dpf_access answer;
} values;

static dpf_access on_read(const dpf_parameter_ref *ref, uint32_t *value)
{
    *value = 700U + ref->element;
    return DPF_ACCESS_OK;
}

static dpf_access on_check(const dpf_parameter_ref *ref, uint32_t value)
{
    (void)ref;
    return (value % 2U == 0U) ? DPF_ACCESS_OK : DPF_ACCESS_INVALID;
}

static dpf_access on_write(const dpf_parameter_ref *ref, uint32_t value)
{
    values *const self = ref->owner->storage;
    self->heard = value;
    return self->answer;
}

/* Numbers 1 to 10 are arrays of the type with that number. */
static const dpf_parameter list[] = {
    {1, 0, 3, AT(flag), DPF_TYPE_BOOLEAN, RW, 0, 0},
    {2, 0, 3, AT(i8), DPF_TYPE_INT8, RW, 0, 0},
    {3, 0, 3, AT(i16), DPF_TYPE_INT16, RW, 0, 0},
    {4, 0, 3, AT(i32), DPF_TYPE_INT32, RW, 0, 0},
    {5, 0, 3, AT(u8), DPF_TYPE_UINT8, RW, 0, 0},
    {6, 0, 3, AT(u16), DPF_TYPE_UINT16, RW, 0, 0},
    {7, 0, 3, AT(u32), DPF_TYPE_UINT32, RW, 0, 0},
    {8, 0, 3, AT(real), DPF_TYPE_FLOAT32, RW, 1, 2},
    {9, 0, 3, AT(text), DPF_TYPE_STRING, RW, 0, 0},
    {10, 0, 3, AT(octets), DPF_TYPE_OCTETS, RW, 0, 0},
    {20, 0, 0, AT(limited), DPF_TYPE_INT16, RW, -500, 500},
    {21, 0, 0, AT(wide), DPF_TYPE_UINT32, RW, 10, -2},
    {22, 0, 0, AT(wide), DPF_TYPE_UINT32, DPF_PARAMETER_READ, 0, 0},
    {23, 0, 0, AT(wide), DPF_TYPE_UINT32, DPF_PARAMETER_WRITE | DPF_PARAMETER_RESET_ONLY, 0, 0},
    {24, 1, 2, 0, DPF_TYPE_UINT32, RW | DPF_PARAMETER_COMPUTED, 0, 0},
    {25, 0, 0, AT(wide), DPF_TYPE_UINT32, RW | DPF_PARAMETER_CHECKED, 0, 100},
    {26, 0, 0, AT(wide), DPF_TYPE_UINT32, RW | DPF_PARAMETER_NOTIFY, 0, 0},
    {27, 0, 0, AT(wide), 11, RW, 0, 0},
    {30, 1, 3, AT(text), DPF_TYPE_STRING, RW, 0, 0},
    {30, 2, 0, AT(wide), DPF_TYPE_UINT32, RW, 0, 0},
    {30, 0, 3, AT(octets), DPF_TYPE_OCTETS, RW, 0, 0},
};
static const dpf_parameter_table table = {
    .list = list, .count = sizeof list / sizeof list[0], .read = on_read, .check = on_check, .write = on_write};
static values mine;
static dpf_parameters parameters = {&table, &mine, NULL};

static dpf_access put(uint16_t number, uint16_t subindex, int64_t value)
{
    dpf_parameter_ref ref;
    ck_assert_int_eq(dpf_parameter_find(&parameters, number, subindex, &ref), DPF_ACCESS_OK);
    return dpf_parameter_write(&ref, (uint32_t)value);
}

static dpf_access get(uint16_t number, uint16_t subindex, uint32_t *value)
{
    dpf_parameter_ref ref;
    const dpf_access found = dpf_parameter_find(&parameters, number, subindex, &ref);
    return (found == DPF_ACCESS_OK) ? dpf_parameter_read(&ref, value) : found;
}

START_TEST(every_type_holds_its_whole_range_and_no_more)
{
    static const struct {
        size_t length;
        int64_t low;
        int64_t high;
    } types[] = {{1, 0, 1},   {1, -128, 127}, {2, -32768, 32767}, {4, INT32_MIN, INT32_MAX},
                 {1, 0, 255}, {2, 0, 65535},  {4, 0, UINT32_MAX}, {4, 0, UINT32_MAX},
                 {1, 0, 255}, {1, 0, 255}};
    for (uint16_t type = 1; type <= 10; type++) {
        const int64_t low = types[type - 1].low;
        const int64_t high = types[type - 1].high;
        ck_assert_uint_eq(dpf_type_length((dpf_type)type), types[type - 1].length);
        ck_assert_int_eq(put(type, 1, high), DPF_ACCESS_OK);
        ck_assert_int_eq(put(type, 0, low), DPF_ACCESS_OK);
        if (types[type - 1].length < 4) {
            ck_assert_int_eq(put(type, 1, high + 1), DPF_ACCESS_TOO_HIGH);
            ck_assert_int_eq(put(type, 0, low - 1), (low < 0) ? DPF_ACCESS_TOO_LOW : DPF_ACCESS_TOO_HIGH);
        }
        const uint32_t expected[] = {(uint32_t)low, (uint32_t)high, 0};
        for (uint16_t i = 0; i < 3; i++) {
            uint32_t value = 99;
            ck_assert_int_eq(get(type, i, &value), DPF_ACCESS_OK);
            ck_assert_uint_eq(value, expected[i]);
        }
    }
    ck_assert(mine.flag[1] && mine.i8[0] == -128 && mine.i16[0] == -32768 && mine.i32[1] == INT32_MAX);
    ck_assert(mine.u8[1] == 255 && mine.u16[1] == 65535 && mine.octets[1] == 255);
    ck_assert_uint_eq(dpf_type_length((dpf_type)0) + dpf_type_length((dpf_type)11), 0);
}
END_TEST

START_TEST(limits_are_inclusive_and_a_refused_value_changes_nothing)
{
    ck_assert_int_eq(put(20, 0, 500), DPF_ACCESS_OK);
    ck_assert_int_eq(put(20, 0, -500), DPF_ACCESS_OK);
    ck_assert_int_eq(put(20, 0, 501), DPF_ACCESS_TOO_HIGH);
    ck_assert_int_eq(put(20, 0, -501), DPF_ACCESS_TOO_LOW);
    ck_assert_int_eq(mine.limited, -500);
    ck_assert_int_eq(put(21, 0, 0xFFFFFFFE), DPF_ACCESS_OK);
    ck_assert_int_eq(put(21, 0, 0xFFFFFFFF), DPF_ACCESS_TOO_HIGH);
    ck_assert_int_eq(put(21, 0, 9), DPF_ACCESS_TOO_LOW);
    ck_assert_int_eq(put(22, 0, 0), DPF_ACCESS_READ_ONLY);
    ck_assert_int_eq(put(23, 0, 1), DPF_ACCESS_RESET_ONLY);
    ck_assert_int_eq(put(25, 0, 3), DPF_ACCESS_INVALID);
    ck_assert_int_eq(put(25, 0, 101), DPF_ACCESS_TOO_HIGH);
    ck_assert_uint_eq(mine.wide, 0xFFFFFFFE);
    ck_assert_int_eq(put(25, 0, 4), DPF_ACCESS_OK);
    ck_assert_int_eq(put(23, 0, 0), DPF_ACCESS_OK);
    ck_assert_uint_eq(mine.wide, 0);
}
END_TEST

START_TEST(a_miss_says_what_is_missing)
{
    uint32_t value;
    ck_assert_int_eq(get(99, 0, &value), DPF_ACCESS_NO_PARAMETER);
    ck_assert_int_eq(get(20, 1, &value), DPF_ACCESS_NOT_ARRAY);
    ck_assert_int_eq(get(3, 3, &value), DPF_ACCESS_NO_SUBINDEX);
    ck_assert_int_eq(get(24, 0, &value), DPF_ACCESS_NO_SUBINDEX);
    ck_assert_int_eq(get(30, 0xFFFF, &value), DPF_ACCESS_NO_SUBINDEX);
    ck_assert_int_eq(get(23, 0, &value), DPF_ACCESS_WRITE_ONLY);
}
END_TEST

START_TEST(of_overlapping_rows_the_one_that_starts_last_has_the_element)
{
    ck_assert_int_eq(put(30, 2, 1234), DPF_ACCESS_OK);
    ck_assert_int_eq(put(30, 3, 'c'), DPF_ACCESS_OK);
    ck_assert(mine.wide == 1234 && mine.text[2] == 'c');
}
END_TEST

START_TEST(the_first_table_with_a_number_has_all_of_it)
{
    static const dpf_parameter more[] = {{20, 0, 2, 0, DPF_TYPE_UINT16, RW, 0, 0},
                                         {40, 0, 2, 0, DPF_TYPE_UINT16, RW, 0, 0}};
    static const dpf_parameter_table second = {.list = more, .count = 2};
    static uint16_t words[2] = {5, 6};
    static const dpf_parameters next = {&second, words, NULL};
    uint32_t value = 0;
    parameters.next = &next;
    ck_assert_int_eq(get(20, 1, &value), DPF_ACCESS_NOT_ARRAY);
    ck_assert_int_eq(get(40, 1, &value), DPF_ACCESS_OK);
    ck_assert_uint_eq(value, 6);
}
END_TEST

START_TEST(callbacks_compute_and_may_take_a_stored_value_back)
{
    uint32_t value = 0;
    ck_assert_int_eq(get(24, 2, &value), DPF_ACCESS_OK);
    ck_assert_uint_eq(value, 701);
    ck_assert_int_eq(put(24, 1, 7), DPF_ACCESS_OK);
    ck_assert(mine.heard == 7 && !mine.flag[0]);
    ck_assert_int_eq(put(26, 0, 8), DPF_ACCESS_OK);
    ck_assert(mine.heard == 8 && mine.wide == 8);
    mine.answer = DPF_ACCESS_BUSY;
    ck_assert_int_eq(put(26, 0, 9), DPF_ACCESS_BUSY);
    mine.answer = DPF_ACCESS_STATE;
    ck_assert_int_eq(put(26, 0, 10), DPF_ACCESS_STATE);
    ck_assert_uint_eq(mine.wide, 8);
}
END_TEST

START_TEST(a_missing_callback_or_an_unknown_type_fails_and_changes_nothing)
{
    static const dpf_parameter_table bare = {.list = list, .count = sizeof list / sizeof list[0]};
    uint32_t value;
    parameters.table = &bare;
    ck_assert_int_eq(get(24, 1, &value), DPF_ACCESS_FAILED);
    ck_assert_int_eq(get(27, 0, &value), DPF_ACCESS_FAILED);
    ck_assert_int_eq(put(24, 1, 2), DPF_ACCESS_FAILED);
    for (uint16_t number = 25; number <= 27; number++) {
        ck_assert_int_eq(put(number, 0, 2), DPF_ACCESS_FAILED);
    }
    ck_assert_uint_eq(mine.wide, 0);
}
END_TEST

TEST_MAIN(every_type_holds_its_whole_range_and_no_more, limits_are_inclusive_and_a_refused_value_changes_nothing,
          a_miss_says_what_is_missing, of_overlapping_rows_the_one_that_starts_last_has_the_element,
          the_first_table_with_a_number_has_all_of_it, callbacks_compute_and_may_take_a_stored_value_back,
          a_missing_callback_or_an_unknown_type_fails_and_changes_nothing)
