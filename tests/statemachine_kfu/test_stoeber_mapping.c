#include "statemachine_kfu/stoeber_device_rig.h"

#define CYCLIC        (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)
#define ENTRY(number) DPF_STOEBER_ENTRY(number, 0)

typedef struct {
    int32_t positions[2];
    int_least8_t trim;
} values;

static values mine;
static const dpf_parameter list[] = {
    {.number = 0x3000, .count = 2, .type = DPF_TYPE_INT32, .flags = CYCLIC, .offset = offsetof(values, positions)},
    {.number = 0x3001, .type = DPF_TYPE_INT8, .flags = CYCLIC, .offset = offsetof(values, trim)},
    {.number = 0x3002, .type = DPF_TYPE_UINT8, .flags = CYCLIC | DPF_PARAMETER_COMPUTED},
    {.number = 0x3003, .flags = CYCLIC},
};
static const dpf_parameter_table table = {.list = list, .count = 4};
static const dpf_parameters firmware = {.table = &table, .storage = &mine};

START_TEST(values_are_packed_big_endian_and_zeroed_in_a_loss)
{
    static const dpf_stoeber_config config = {
        .module = 102,
        .parameters = &firmware,
        .mapping = {{ENTRY(0x3001), 0, ENTRY(A(102)), [11] = DPF_STOEBER_ENTRY(0x3000, 1)},
                    {DPF_STOEBER_ENTRY(0x3000, 1), ENTRY(0x3002), ENTRY(0x2864)}}};
    static const dpf_octet expected[8] = {0x01, 0x02, 0x03, 0x04, 0, 0xC0, 0x00, 0};
    power_on(&config);
    motor.speed = -DPF_NOMINAL_SPEED;
    reply[7] = 0x55;
    exchange((const dpf_octet[8]){0xFE, 0xAA, 0xBB, 0x01, 0x02, 0x03, 0x04, 0xCC});
    ck_assert(mine.trim == -2 && mine.positions[1] == 0x01020304);
    ck_assert_mem_eq(reply, expected, sizeof expected);
    ck_assert(get(A(93)) == 7 && get(A(97)) == 7 && get(A(102)) == 0);
    silence(100);
    ck_assert(mine.trim == 0 && mine.positions[1] == 0);
}
END_TEST

START_TEST(an_entry_that_does_not_fit_is_refused)
{
    power_on(&(dpf_stoeber_config){.parameters = &firmware});
    ck_assert_int_eq(set(A(91), 0, ENTRY(A(101))), DPF_ACCESS_INVALID);
    ck_assert_int_eq(set(A(90), 2, ENTRY(A(103))), DPF_ACCESS_INVALID);
    ck_assert_int_eq(set(A(90), 2, ENTRY(A(109))), DPF_ACCESS_INVALID);
    ck_assert_int_eq(set(A(90), 2, ENTRY(0x2864)), DPF_ACCESS_INVALID);
    ck_assert_int_eq(set(A(90), 2, ENTRY(0x3003)), DPF_ACCESS_INVALID);
    start();
    ck_assert_int_eq(set(A(94), 2, 0), DPF_ACCESS_STATE);
    (void)send(0x00);
    ck_assert_int_eq(set(A(94), 2, 0), DPF_ACCESS_OK);
    ck_assert_int_eq(set(A(95), 5, ENTRY(E48)), DPF_ACCESS_OK);
    (void)send(0x01);
    ck_assert(reply[2] == 4 && reply[3] == 0 && get(A(97)) == 3);
}
END_TEST

START_TEST(moving_the_control_octet_starts_nothing)
{
    power_on(NULL);
    (void)send(0x0100);
    ck_assert_int_eq(set(A(90), 0, 0), DPF_ACCESS_OK);
    ck_assert_uint_eq(send(0x0100), 0x20);
    (void)send(0x0000);
    ck_assert_uint_eq(send(0x0100), 0x21);
}
END_TEST

/* Process data bypasses the table for these rows, so a limit or a check on one would be ignored. */
START_TEST(the_devices_own_cyclic_values_are_plain_octets_or_words)
{
    dpf_stoeber_device device;
    unsigned plain = 0;
    ck_assert_int_eq(dpf_stoeber_init(&device, NULL), DPF_OK);
    for (size_t i = 0; i < device.parameters.table->count; i++) {
        const dpf_parameter *const row = &device.parameters.table->list[i];
        if ((row->flags & (DPF_PARAMETER_CYCLIC | DPF_PARAMETER_COMPUTED)) == DPF_PARAMETER_CYCLIC) {
            ck_assert(row->type == DPF_TYPE_UINT8 || row->type == DPF_TYPE_UINT16 || row->type == DPF_TYPE_INT16);
            ck_assert(row->count == 0 && row->min == 0 && row->max == 0 && (row->flags & DPF_PARAMETER_CHECKED) == 0);
            plain++;
        }
    }
    ck_assert_uint_eq(plain, 7);
}
END_TEST

START_TEST(a_direction_that_is_all_0_has_its_default_whatever_the_other_has)
{
    static const dpf_stoeber_config config = {.mapping = {[DPF_ACTUALS] = {ENTRY(0x2864)}}};
    power_on(&config);
    start();
}
END_TEST

START_TEST(a_parameter_job_may_write_the_control_octet_only_if_the_telegram_does_not)
{
    static const dpf_stoeber_config with = {.mapping = {{ENTRY(A(180))}}};
    static const dpf_stoeber_config without = {.mapping = {{ENTRY(A(102))}}};
    power_on(&with);
    ck_assert_int_eq(set(A(180), 0, 0), DPF_ACCESS_STATE);
    power_on(&without);
    ck_assert_int_eq(set(A(180), 0, 0), DPF_ACCESS_OK);
}
END_TEST

TEST_MAIN(the_devices_own_cyclic_values_are_plain_octets_or_words, values_are_packed_big_endian_and_zeroed_in_a_loss,
          an_entry_that_does_not_fit_is_refused, moving_the_control_octet_starts_nothing,
          a_direction_that_is_all_0_has_its_default_whatever_the_other_has,
          a_parameter_job_may_write_the_control_octet_only_if_the_telegram_does_not)
