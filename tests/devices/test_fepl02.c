/* The start-up examples of the FEPL-02 manual, through octets alone. Mappings, control words and scales are the
 * manual's; the status patterns are those of its two state diagrams. */
#include "device_fepl02.h"
#include "support/suite.h"

#define ENTRY(index, subindex, octet, bits) (index) & 0xFF, (index) >> 8, subindex, 0, (octet)*8, 0, bits, 0
#define MAP(direction, ...)                                                                                            \
    device_fepl02_map(&drive, direction, (const dpf_octet[]){__VA_ARGS__},                                             \
                      sizeof((const dpf_octet[]){__VA_ARGS__}) / sizeof(dpf_octet))

static device_fepl02 drive;
static dpf_octet reply[12];
static size_t pdo_length;

static uint32_t set(uint16_t index, uint16_t subindex, uint16_t value, size_t length)
{
    const dpf_octet octets[4] = {(dpf_octet)(value & 0xFFU), (dpf_octet)(value >> 8U)};
    return device_fepl02_write(&drive, index, subindex, octets, length);
}

static unsigned get(uint16_t index, uint16_t subindex)
{
    dpf_octet octets[2] = {0};
    size_t length = 0;
    ck_assert_uint_eq(device_fepl02_read(&drive, index, subindex, octets, 2, &length), 0);
    return octets[0] + (256U * octets[1]);
}

static int word(size_t place)
{
    const int value = reply[2 * place] + (256 * reply[(2 * place) + 1]);
    return ((place > 0) && (value > 32767)) ? value - 65536 : value;
}

static void send(uint16_t control, int first, int second, int ms)
{
    const uint16_t words[3] = {control, (uint16_t)first, (uint16_t)second};
    dpf_octet pdo[6];
    for (size_t i = 0; i < 6; i++) {
        pdo[i] = (dpf_octet)((words[i / 2] >> (8U * (i % 2))) & 0xFF);
    }
    for (int i = 0; i < ms; i++) {
        ck_assert_int_eq(device_fepl02_cycle(&drive, pdo, pdo_length, reply, 12, 1000), DPF_OK);
    }
}

static void silence(int ms)
{
    for (int i = 0; i < ms; i++) {
        ck_assert_int_eq(device_fepl02_cycle(&drive, NULL, 0, reply, 12, 1000), DPF_OK);
    }
}

static void commission(uint16_t profile, uint16_t loss_delay)
{
    device_fepl02_init(&drive);
    ck_assert_uint_eq(set(0x4032, 2, 1, 2), 0);
    ck_assert_uint_eq(set(0x4032, 3, loss_delay, 2), 0);
    ck_assert_uint_eq(get(0x4033, 1), 136);
    ck_assert_uint_eq(set(0x4033, 2, profile, 2), 0);
    ck_assert_uint_eq(set(0x4033, 3, 3, 2), 0);
    ck_assert_uint_eq(set(0x4033, 27, 1, 2), 0);
    ck_assert_uint_eq(get(0x4033, 27), 0);
}

static void start_vl(void)
{
    commission(0, 30);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x6040, 0, 0, 16), ENTRY(0x6042, 0, 2, 16)), 0);
    ck_assert_uint_eq(MAP(DPF_ACTUALS, ENTRY(0x6041, 0, 0, 16), ENTRY(0x6044, 0, 2, 16), ENTRY(0x4001, 1, 4, 32),
                          ENTRY(0x2201, 0, 8, 16)),
                      0);
    pdo_length = 4;
    send(0x7E, 750, 0, 10);
    ck_assert_int_eq(word(0) & 0x6F, 0x21); /* The example's text says switch-on disabled; the diagram has it right. */
    send(0x7F, 750, 0, 1000);
    ck_assert_int_eq(word(0) & 0x46F, 0x427);
    ck_assert_int_eq(word(1), 750);
    ck_assert_int_eq(word(2), 750);
}

static void start_abb(void)
{
    commission(1, 30);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x2101, 0, 0, 16), ENTRY(0x2102, 0, 2, 16), ENTRY(0x2103, 0, 4, 16)), 0);
    ck_assert_uint_eq(MAP(DPF_ACTUALS, ENTRY(0x2104, 0, 0, 16), ENTRY(0x2105, 0, 2, 16), ENTRY(0x2106, 0, 4, 16),
                          ENTRY(0x4001, 1, 6, 32)),
                      0);
    pdo_length = 6;
    send(0x47E, -10000, 0, 10);
    ck_assert_int_eq(word(0) & 0x7F, 0x31);
    send(0x47F, -10000, 0, 1000);
    ck_assert_int_eq(word(0) & 0x97F, 0x137);
    ck_assert_int_eq(word(1), -10000);
    ck_assert_int_eq(word(3), -750); /* 20000 is 1500 rpm. */
}

START_TEST(the_velocity_example_runs_and_stops)
{
    start_vl();
    send(0x77, 750, 0, 600); /* 605Ch is 1 by default: on the ramp. */
    ck_assert_int_eq(word(0) & 0x6F, 0x23);
    ck_assert_int_eq(word(1), 0);
}
END_TEST

START_TEST(the_velocity_example_trips_after_three_seconds_and_needs_a_reset_and_a_start)
{
    start_vl();
    silence(2990);
    ck_assert_int_eq(word(0) & 0x6F, 0x27);
    silence(500);
    ck_assert_int_eq(word(0) & 0x4F, 0x08);
    ck_assert_int_eq(word(4), DPF_FAULT_BUS_LOST);
    ck_assert_uint_eq(get(0x603F, 0), 0x7500); /* Annex B: communication. */
    send(0x7F, 750, 0, 100);
    ck_assert_int_eq(word(0) & 0x4F, 0x08);
    send(0xFF, 750, 0, 10);
    send(0x7F, 750, 0, 100);
    ck_assert_int_eq(word(0) & 0x4F, 0x40);
    ck_assert_int_eq(word(1), 0);
    ck_assert_int_eq(word(4), 0);
    send(0x7E, 750, 0, 10);
    send(0x7F, 750, 0, 1000);
    ck_assert_int_eq(word(1), 750);
}
END_TEST

START_TEST(the_positioning_example_moves_to_its_target)
{
    commission(0, 10);
    ck_assert_uint_eq(set(0x6060, 0, 1, 1), 0);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x6040, 0, 0, 16), ENTRY(0x607A, 0, 2, 32)), 0);
    ck_assert_uint_eq(MAP(DPF_ACTUALS, ENTRY(0x6041, 0, 0, 16), ENTRY(0x6064, 0, 2, 32)), 0);
    pdo_length = 6;
    send(0x0E, 1000, 0, 10);
    send(0x0F, 1000, 0, 100);
    ck_assert_int_eq(word(0) & 0x106F, 0x27);
    ck_assert_int_eq(word(1), 0);
    send(0x1F, 1000, 0, 1000);
    ck_assert_int_eq(word(0) & 0x146F, 0x1427);
    ck_assert_int_eq(word(1), 1000);
    ck_assert_int_eq(word(2), 0);
}
END_TEST

START_TEST(the_abb_drives_example_follows_speed_then_torque_and_stops)
{
    start_abb();
    send(0xC7F, -10000, 2500, 100);
    ck_assert_int_eq(word(0) & 0x87F, 0x837);
    ck_assert_int_eq(word(2), 2500);
    send(0x47E, -10000, 0, 1100);
    ck_assert_int_eq(word(0) & 0x7F, 0x31);
    ck_assert_int_eq(word(1), 0);
}
END_TEST

START_TEST(the_abb_drives_example_trips_after_three_seconds_and_needs_a_reset_and_a_start)
{
    start_abb();
    silence(2990);
    ck_assert_int_eq(word(0) & 0x800F, 0x0007);
    silence(2100);
    ck_assert_int_eq(word(0) & 0x800C, 0x8008);
    ck_assert_uint_eq(get(0x2201, 0), DPF_FAULT_BUS_LOST);
    send(0x47F, 10000, 0, 100);
    ck_assert_int_eq(word(0) & 0x800C, 0x0008);
    send(0x4FF, 10000, 0, 10);
    send(0x47F, 10000, 0, 100);
    ck_assert_int_eq(word(0) & 0x4F, 0x40);
    ck_assert_int_eq(word(1), 0);
    send(0x47E, 10000, 0, 10);
    send(0x47F, 10000, 0, 1000);
    ck_assert_int_eq(word(1), 10000);
}
END_TEST

START_TEST(a_running_drive_refuses_a_refresh_and_a_remap)
{
    start_vl();
    ck_assert_uint_eq(set(0x4033, 27, 1, 2), DPF_SDO_STATE);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x6042, 0, 0, 16)), DPF_SDO_STATE);
    start_abb();
    ck_assert_uint_eq(set(0x4033, 27, 1, 2), DPF_SDO_STATE);
    send(0x47E, 0, 0, 10); /* Still braking. */
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x2102, 0, 0, 16)), DPF_SDO_STATE);
    send(0x47E, 0, 0, 600);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x2101, 0, 0, 16)), 0);
}
END_TEST

START_TEST(a_profile_counts_only_after_the_refresh)
{
    device_fepl02_init(&drive);
    ck_assert_uint_eq(set(0x4033, 2, 1, 2), 0);
    ck_assert_uint_eq(set(0x4033, 27, 0, 2), 0);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x2101, 0, 0, 16)), DPF_SDO_NO_OBJECT);
    ck_assert_uint_eq(set(0x4033, 27, 1, 2), 0);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x2101, 0, 0, 16)), 0);
    ck_assert_uint_eq(MAP(DPF_SETPOINTS, ENTRY(0x6040, 0, 0, 16)), DPF_SDO_NO_OBJECT);
}
END_TEST

START_TEST(a_mapping_of_a_broken_entry_or_of_seventeen_is_refused)
{
    static const dpf_octet entries[17 * 8] = {0};
    device_fepl02_init(&drive);
    ck_assert_uint_eq(device_fepl02_map(&drive, DPF_ACTUALS, entries, 7), DPF_SDO_TOO_SHORT);
    ck_assert_uint_eq(device_fepl02_map(&drive, DPF_ACTUALS, entries, 136), DPF_SDO_PDO_TOO_LONG);
}
END_TEST

TEST_MAIN(the_velocity_example_runs_and_stops,
          the_velocity_example_trips_after_three_seconds_and_needs_a_reset_and_a_start,
          the_positioning_example_moves_to_its_target, the_abb_drives_example_follows_speed_then_torque_and_stops,
          the_abb_drives_example_trips_after_three_seconds_and_needs_a_reset_and_a_start,
          a_running_drive_refuses_a_refresh_and_a_remap, a_profile_counts_only_after_the_refresh,
          a_mapping_of_a_broken_entry_or_of_seventeen_is_refused)
