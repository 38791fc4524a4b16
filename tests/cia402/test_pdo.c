#include <driveprofile/cia402_objects.h>
#include <string.h>

#include "support/suite.h"

#define POWERLINK(index, subindex, offset, bits)                                                                       \
    (((uint64_t)(bits) << 48) | ((uint64_t)(offset) << 32) | ((uint64_t)(subindex) << 16) | (index))
#define CYCLIC (DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC)

static uint16_t words[17];
static const dpf_parameter list[] = {
    {0x2101, 1, 17, 0, DPF_TYPE_UINT16, CYCLIC, 0, 0},
    {0x2200, 0, 2, 0, DPF_TYPE_STRING, CYCLIC, 0, 0},
    {0x2201, 0, 0, 0, DPF_TYPE_UINT16, CYCLIC | DPF_PARAMETER_COMPUTED, 0, 0},
};
static const dpf_parameter_table table = {.list = list, .count = 3};
static const dpf_parameters own = {&table, words, NULL};
static dpf_cia402_device drive;

static void start(void)
{
    static const dpf_cia402_config config = {.parameters = &own};
    ck_assert_int_eq(dpf_cia402_init(&drive, &config), DPF_OK);
}

static void expect_reply(const dpf_octet *expected, size_t length)
{
    dpf_octet reply[17];
    memset(reply, 0x55, sizeof reply);
    ck_assert_uint_eq(drive.base.reply_length, length);
    ck_assert_int_eq(dpf_pdo_encode(&drive.pdo[DPF_ACTUALS], reply, 17), DPF_OK);
    ck_assert_mem_eq(reply, expected, length * sizeof reply[0]);
    ck_assert_uint_eq(reply[length] & 0xFFU, 0x55);
}

/* FEPL-02 manual, the speed control examples. */
START_TEST(the_default_mapping_is_that_of_velocity_mode)
{
    start();
    ck_assert_uint_eq(drive.base.receive_length, 4);
    ck_assert_int_eq(dpf_pdo_decode(&drive.pdo[DPF_SETPOINTS], (const dpf_octet[]){0x7E, 0, 0x18, 0xFC}, 4), DPF_OK);
    ck_assert(drive.setpoints.control == 0x7E && drive.setpoints.vl_velocity == -1000);
    drive.actuals.status = 0x0637;
    drive.actuals.vl_velocity = -2;
    expect_reply((const dpf_octet[]){0x37, 0x06, 0xFE, 0xFF}, 4);
}
END_TEST

/* FEPL-02 manual, the positioning example. */
START_TEST(the_fepl02_starts_empty_and_takes_the_positioning_mapping)
{
    static const uint64_t received[] = {0x0010000000006040, 0x002000100000607A};
    static const uint64_t sent[] = {0x0010000000006041, 0x0020001000006064};
    ck_assert_int_eq(dpf_cia402_init(&drive, &dpf_cia402_config_fepl02), DPF_OK);
    ck_assert(drive.base.receive_length == 0 && drive.base.reply_length == 0);
    ck_assert_uint_eq(dpf_cia402_map_powerlink(&drive, DPF_SETPOINTS, received, 2), 0);
    ck_assert_uint_eq(dpf_cia402_map_powerlink(&drive, DPF_ACTUALS, sent, 2), 0);
    ck_assert_uint_eq(drive.base.receive_length, 6);
    ck_assert_int_eq(dpf_pdo_decode(&drive.pdo[DPF_SETPOINTS], (const dpf_octet[]){0x1F, 0, 4, 3, 2, 1}, 6), DPF_OK);
    ck_assert(drive.setpoints.control == 0x1F && drive.setpoints.position == 0x01020304);
    drive.actuals.status = 0x1237;
    drive.actuals.position = -2;
    expect_reply((const dpf_octet[]){0x37, 0x12, 0xFE, 0xFF, 0xFF, 0xFF}, 6);
}
END_TEST

START_TEST(gaps_padding_and_objects_without_a_value_are_zero)
{
    static const uint64_t scattered[] = {POWERLINK(0x6061, 0, 40, 8), 0, POWERLINK(0x6041, 0, 8, 16)};
    static const uint32_t padded[] = {0x00010001, 0x00000007, 0x60410010, 0x00060010,
                                      0x60610008, 0x22010010, 0x60610008, 0x00000004};
    start();
    drive.actuals.status = 0x0637;
    ck_assert_uint_eq(dpf_cia402_map_powerlink(&drive, DPF_ACTUALS, scattered, 3), 0);
    expect_reply((const dpf_octet[]){0, 0x37, 0x06, 0, 0, 2}, 6);
    ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, DPF_ACTUALS, padded, 8), 0);
    expect_reply((const dpf_octet[]){0, 0x37, 0x06, 0, 0, 2, 0, 0, 2, 0}, 10);
}
END_TEST

START_TEST(a_refused_value_does_not_keep_a_stop_from_the_drive)
{
    static const uint32_t entries[] = {0x60600008, 0x60400010};
    start();
    ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, DPF_SETPOINTS, entries, 2), 0);
    ck_assert_int_eq(dpf_pdo_decode(&drive.pdo[DPF_SETPOINTS], (const dpf_octet[]){3, 0x0F, 0}, 3), DPF_OK);
    ck_assert_int_eq(dpf_pdo_decode(&drive.pdo[DPF_SETPOINTS], (const dpf_octet[]){7, 0x02, 0}, 3), DPF_OK);
    ck_assert(drive.setpoints.mode == 3 && drive.setpoints.control == 0x02);
}
END_TEST

START_TEST(a_bad_mapping_gets_its_abort_code_and_changes_nothing)
{
    static const struct {
        uint64_t entry;
        uint32_t code;
    } rows[] = {
        {POWERLINK(0x6041, 0, 32, 16), 0x06040041}, /* read only */
        {POWERLINK(0x605A, 0, 32, 16), 0x06040041}, /* not cyclic */
        {POWERLINK(0x6042, 0, 32, 8), 0x06040041},  /* too short */
        {POWERLINK(0x6042, 0, 33, 16), 0x06040041}, /* not on an octet */
        {POWERLINK(0x2200, 0, 32, 8), 0x06040041},  /* a string */
        {POWERLINK(0x6046, 0, 32, 8), 0x06040041},  /* a count */
        {POWERLINK(0x0006, 0, 32, 8), 0x06040041},  /* a dummy of the wrong length */
        {POWERLINK(0x0001, 0, 32, 2), 0x06040041},        {POWERLINK(0x6001, 0, 32, 16), 0x06020000},
        {POWERLINK(0x6046, 3, 32, 32), 0x06090011},       {POWERLINK(0x6042, 0, 24, 16), 0x06040043}, /* overlaps */
        {POWERLINK(0x6042, 0, 8, 16), 0x06040043},        {POWERLINK(0x6040, 0, 32, 16), 0x06040043}, /* twice */
        {POWERLINK(0x6042, 0, 1489 * 8, 16), 0x06040042}, {UINT64_MAX, 0x06040042},
    };
    unsigned char before[sizeof drive];
    start();
    memcpy(before, &drive, sizeof drive);
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        const uint64_t entries[] = {POWERLINK(0x6040, 0, 16, 16), rows[i].entry};
        ck_assert_uint_eq(dpf_cia402_map_powerlink(&drive, DPF_SETPOINTS, entries, 2), rows[i].code);
        ck_assert_mem_eq(before, &drive, sizeof drive);
    }
}
END_TEST

/* linuxcnc-ethercat issue 503. */
START_TEST(the_actual_torque_cannot_be_mapped_with_32_bits)
{
    start();
    ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, DPF_ACTUALS, (const uint32_t[]){0x60770020}, 1), 0x06040041);
    ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, DPF_ACTUALS, (const uint32_t[]){0x60770010}, 1), 0);
}
END_TEST

START_TEST(any_table_maps_sixteen_objects_and_no_more)
{
    uint32_t entries[255] = {0};
    dpf_octet data[32] = {[30] = 0x34, [31] = 0x12};
    dpf_pdo pdo = {0};
    for (uint32_t i = 0; i < 16; i++) {
        entries[i] = 0x21010110 + (i << 8);
    }
    ck_assert_uint_eq(dpf_pdo_map_canopen(&pdo, &own, DPF_SETPOINTS, entries, 254), 0);
    ck_assert_uint_eq(dpf_pdo_map_canopen(&pdo, &own, DPF_SETPOINTS, entries, 255), 0x06040042);
    entries[16] = 0x21011110;
    ck_assert_uint_eq(dpf_pdo_map_canopen(&pdo, &own, DPF_SETPOINTS, entries, 17), 0x06040042);
    ck_assert_int_eq(dpf_pdo_decode(&pdo, data, 31), DPF_ERROR_LENGTH);
    ck_assert_int_eq(dpf_pdo_encode(&pdo, data, 31), DPF_ERROR_SPACE);
    ck_assert_uint_eq(words[15], 0);
    ck_assert_int_eq(dpf_pdo_decode(&pdo, data, 32), DPF_OK);
    ck_assert_uint_eq(words[15], 0x1234);
}
END_TEST

START_TEST(the_mapping_is_fixed_while_the_motor_may_be_powered)
{
    static const uint32_t codes[] = {0, 0, 0, 0, 0x08000022, 0x08000022, 0x08000022, 0};
    for (int state = 0; state < 8; state++) {
        start();
        drive.power.machine.state = (dpf_cia402_state)state;
        ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, DPF_SETPOINTS, NULL, 0), codes[state]);
        ck_assert_uint_eq(dpf_cia402_map_powerlink(&drive, DPF_ACTUALS, NULL, 0), codes[state]);
        ck_assert_uint_eq(drive.base.receive_length + drive.base.reply_length, (codes[state] != 0) ? 8 : 0);
    }
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    dpf_octet data[4] = {0};
    dpf_pdo pdo = {0};
    ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, DPF_SETPOINTS, NULL, 0), 0x08000000);
    ck_assert_uint_eq(dpf_pdo_map_canopen(&pdo, &drive.objects, DPF_SETPOINTS, NULL, 0), 0x08000000);
    start();
    ck_assert_uint_eq(dpf_cia402_map_canopen(NULL, DPF_SETPOINTS, NULL, 0), 0x08000000);
    ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, (dpf_direction)2, NULL, 0), 0x08000000);
    ck_assert_uint_eq(dpf_cia402_map_canopen(&drive, DPF_SETPOINTS, NULL, 1), 0x08000000);
    ck_assert_uint_eq(dpf_pdo_map_canopen(NULL, &own, DPF_SETPOINTS, NULL, 0), 0x08000000);
    ck_assert_uint_eq(dpf_pdo_map_canopen(&pdo, NULL, DPF_SETPOINTS, NULL, 0), 0x08000000);
    ck_assert_uint_eq(dpf_pdo_map_canopen(&pdo, &own, (dpf_direction)2, NULL, 0), 0x08000000);
    ck_assert_int_eq(dpf_pdo_decode(NULL, data, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pdo_decode(&pdo, NULL, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pdo_encode(NULL, data, 4), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_pdo_encode(&pdo, NULL, 4), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(powerlink_entries_may_touch_in_either_order)
{
    const uint64_t entries[] = {POWERLINK(0x6042, 0, 16, 16), POWERLINK(0x6040, 0, 0, 16),
                                POWERLINK(0x6071, 0, 32, 16)};
    start();
    ck_assert_uint_eq(dpf_cia402_map_powerlink(&drive, DPF_SETPOINTS, entries, 3), 0);
    ck_assert_uint_eq(drive.base.receive_length, 6);
}
END_TEST

START_TEST(the_velocity_limits_may_be_equal)
{
    const dpf_octet limit[] = {100, 0, 0, 0};
    start();
    for (uint16_t i = 0; i < 4; i++) {
        ck_assert_uint_eq(dpf_sdo_write(&drive.objects, 0x6046, (uint16_t)(1 + i % 2), limit, 4), 0);
    }
}
END_TEST

TEST_MAIN(powerlink_entries_may_touch_in_either_order, the_velocity_limits_may_be_equal,
          the_default_mapping_is_that_of_velocity_mode, the_fepl02_starts_empty_and_takes_the_positioning_mapping,
          gaps_padding_and_objects_without_a_value_are_zero, a_refused_value_does_not_keep_a_stop_from_the_drive,
          a_bad_mapping_gets_its_abort_code_and_changes_nothing, the_actual_torque_cannot_be_mapped_with_32_bits,
          any_table_maps_sixteen_objects_and_no_more, the_mapping_is_fixed_while_the_motor_may_be_powered,
          bad_arguments_are_refused)
