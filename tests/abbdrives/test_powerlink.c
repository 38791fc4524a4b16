/* Indices, types and scales are from the FEPL-02 manual's table of vendor objects and its parameter T16 scale. */
#include <driveprofile/abb_powerlink.h>

#include "support/suite.h"
#include "virtual_motor.h"

static int16_t values[3];
static const dpf_parameter rows[] = {
    {.number = 30,
     .subindex = 19,
     .type = DPF_TYPE_INT16,
     .flags = DPF_PARAMETER_READ_WRITE | DPF_PARAMETER_CYCLIC,
     .min = -300,
     .max = 300},
    {.number = 255,
     .subindex = 1,
     .count = 2,
     .offset = sizeof(int16_t),
     .type = DPF_TYPE_INT16,
     .flags = DPF_PARAMETER_READ},
    {.number = 256, .subindex = 1, .type = DPF_TYPE_INT16, .flags = DPF_PARAMETER_READ},
};
static const dpf_parameter_table first_table = {.list = rows, .count = 1};
static const dpf_parameter_table second_table = {.list = &rows[1], .count = 2};
static const dpf_parameters second = {.table = &second_table, .storage = values};
static const dpf_parameters parameters = {.table = &first_table, .storage = values, .next = &second};

static dpf_abb_powerlink device;
static dpf_abb_device abb;
static dpf_transparent_device transparent;
static dpf_transparent_words seen;
static virtual_motor motor;
static dpf_axis axis;

/* Bit 0 runs; the actual values are the references, the second negated. */
static void native(void *context, const dpf_transparent_words *setpoints, const dpf_feedback *feedback,
                   uint32_t elapsed_us, dpf_demand *demand, dpf_transparent_words *actuals)
{
    (void)elapsed_us;
    (void)context;
    (void)feedback;
    seen = *setpoints;
    demand->action = ((setpoints->word & 1U) != 0U) ? DPF_ACTION_RUN : DPF_ACTION_COAST;
    *actuals =
        (dpf_transparent_words){.word = ~setpoints->word, .value1 = setpoints->value1, .value2 = -setpoints->value2};
}

static const dpf_transparent_config native_config = {.interpret = native};

static void connect_axis(void)
{
    virtual_motor_init(&motor);
    ck_assert_int_eq(dpf_axis_init(&axis, &device.base, &motor.hal, NULL), DPF_OK);
}

static void set_up_abb(const dpf_abb_config *config)
{
    ck_assert_int_eq(dpf_abb_init(&abb, config), DPF_OK);
    ck_assert_int_eq(dpf_abb_powerlink_init(&device, &abb, &parameters), DPF_OK);
    connect_axis();
}

static void set_up_transparent(bool wide)
{
    const uint64_t bits = wide ? 32U : 16U;
    uint64_t entries[6];
    for (uint64_t i = 0; i < 6U; i++) {
        entries[i] = (bits << 48U) | (((i % 3U) * bits) << 32U) | ((wide ? 0x2001U : 0x2051U) + i);
    }
    ck_assert_int_eq(dpf_transparent_init(&transparent, &native_config, wide), DPF_OK);
    ck_assert_int_eq(dpf_abb_powerlink_init_transparent(&device, &transparent, NULL), DPF_OK);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&device, DPF_SETPOINTS, entries, 3), 0);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&device, DPF_ACTUALS, &entries[3], 3), 0);
    connect_axis();
}

static void idle(void)
{
    ck_assert_int_eq(dpf_axis_cycle(&axis, NULL, 0, NULL, 0, 1000), DPF_OK);
}

/* The diagram has several states on the way to each of a start's two steps. */
static void settle(void)
{
    for (int i = 0; i < 4; i++) {
        idle();
    }
}

static uint32_t set(uint16_t index, uint16_t subindex, uint16_t value)
{
    const dpf_octet octets[2] = {(dpf_octet)(value & 0xFFU), (dpf_octet)(value >> 8U)};
    return dpf_sdo_write(&device.objects, index, subindex, octets, 2);
}

/* The value, or the abort code. */
static uint32_t get(uint16_t index, uint16_t subindex)
{
    dpf_octet octets[2] = {0};
    size_t length = 0;
    const uint32_t code = dpf_sdo_read(&device.objects, index, subindex, octets, 2, &length);
    return (code != 0U) ? code : (octets[0] + (256U * octets[1]));
}

START_TEST(parameter_30_19_is_object_401e_13_with_its_limits)
{
    set_up_abb(NULL);
    ck_assert_uint_eq(set(0x401E, 0x13, 0xFF9C), 0);
    ck_assert_uint_eq(set(0x401E, 0x13, 301), DPF_SDO_TOO_HIGH);
    ck_assert_int_eq(values[0], -100);
    ck_assert_uint_eq(get(0x401E, 0x13), 0xFF9C);
    ck_assert_uint_eq(get(0x401E, 0x12), DPF_SDO_NO_SUBINDEX);
}
END_TEST

START_TEST(subindex_0_is_the_highest_of_a_group_in_any_table_of_the_chain)
{
    set_up_abb(NULL);
    ck_assert_uint_eq(get(0x401E, 0), 19);
    ck_assert_uint_eq(get(0x40FF, 0), 2);
    ck_assert_uint_eq(set(0x401E, 0, 1), DPF_SDO_READ_ONLY);
}
END_TEST

START_TEST(nothing_else_shows_through_the_view)
{
    static const uint16_t absent[] = {30, 0x2001, 0x2051, 0x2202, 0x4000, 0x401F, 0x4100};
    set_up_abb(NULL);
    for (size_t i = 0; i < sizeof absent / sizeof absent[0]; i++) {
        ck_assert_uint_eq(get(absent[i], 0), DPF_SDO_NO_OBJECT);
    }
    ck_assert_uint_eq(get(0x2201, 1), DPF_SDO_NO_SUBINDEX);
}
END_TEST

START_TEST(a_mapped_parameter_is_written_and_a_refused_mapping_changes_nothing)
{
    const uint64_t entries[] = {UINT64_C(0x001000000013401E), UINT64_C(0x000800100000401E)};
    const dpf_octet pdo[] = {0x2C, 0x01};
    set_up_abb(NULL);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&device, DPF_SETPOINTS, entries, 1), 0);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&device, DPF_SETPOINTS, entries, 2), DPF_SDO_NOT_MAPPABLE);
    ck_assert_int_eq(dpf_axis_cycle(&axis, pdo, 2, NULL, 0, 1000), DPF_OK);
    ck_assert_int_eq(values[0], 300);
}
END_TEST

START_TEST(the_fault_code_is_latched_and_the_warning_is_not)
{
    set_up_abb(NULL);
    motor.fault = 0x2310;
    motor.warning = 0x4210;
    idle();
    ck_assert_uint_eq(get(0x2203, 0), 0x4210);
    motor.fault = 0;
    motor.warning = 0;
    idle();
    ck_assert_uint_eq(get(0x2201, 0), 0x2310);
    ck_assert_uint_eq(get(0x2203, 0), 0);
}
END_TEST

START_TEST(sdo_alone_starts_and_stops_the_drive_and_reference_2_can_be_a_speed)
{
    static const dpf_abb_config config = {.ref2_is_speed = true};
    set_up_abb(&config);
    ck_assert_uint_eq(set(0x2103, 0, 5000), 0);
    ck_assert_uint_eq(set(0x2101, 0, 0x47E), 0);
    settle();
    ck_assert_uint_eq(get(0x2104, 0) & 0x7FU, 0x31);
    ck_assert_uint_eq(set(0x2101, 0, 0xC7F), 0);
    settle();
    virtual_motor_advance(&motor, 1000000);
    idle();
    ck_assert_uint_eq(get(0x2105, 0), 10000);
    ck_assert_uint_eq(get(0x2106, 0), 5000);
    ck_assert_uint_eq(set(0x2101, 0, 0xC7D), 0);
    idle();
    ck_assert_int_eq(motor.demand.action, DPF_ACTION_COAST);
}
END_TEST

/* Runs at 50 % through a PDO of the control word and reference 1. */
static void run_by_pdo(const dpf_axis_config *config)
{
    const uint64_t entries[] = {UINT64_C(0x0010000000002101), UINT64_C(0x0010001000002102)};
    static const dpf_octet pdos[][4] = {{0x7E, 0x04, 0x10, 0x27}, {0x7F, 0x04, 0x10, 0x27}};
    set_up_abb(NULL);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&device, DPF_SETPOINTS, entries, 2), 0);
    ck_assert_int_eq(dpf_axis_init(&axis, &device.base, &motor.hal, config), DPF_OK);
    for (size_t i = 0; i < 8U; i++) {
        ck_assert_int_eq(dpf_axis_cycle(&axis, pdos[i / 4U], 4, NULL, 0, 1000), DPF_OK);
    }
    virtual_motor_advance(&motor, 1000000);
    ck_assert_int_eq(motor.demand.speed, DPF_SPEED_PERCENT(50));
}

static void lose_bus(void)
{
    ck_assert_int_eq(dpf_axis_cycle(&axis, NULL, 0, NULL, 0, DPF_BUS_TIMEOUT_DEFAULT_US), DPF_OK);
    settle();
    ck_assert_uint_eq(get(0x2104, 0) & 0x8000U, 0x8000);
}

START_TEST(fail_safe_values_count_without_bit_10)
{
    static const dpf_octet slow[] = {0x7F, 0x00, 0xD0, 0x07};
    static const dpf_axis_config config = {
        .bus_loss = DPF_BUS_LOSS_FAIL_SAFE, .fail_safe = slow, .fail_safe_length = sizeof slow};
    run_by_pdo(&config);
    lose_bus();
    ck_assert_int_eq(motor.demand.speed, DPF_SPEED_PERCENT(10));
}
END_TEST

START_TEST(a_reference_that_came_without_bit_10_does_not_begin_to_count_in_a_bus_loss)
{
    static const dpf_axis_config config = {.bus_loss = DPF_BUS_LOSS_LAST_VALUES};
    static const dpf_octet fast[] = {0x7F, 0x00, 0x20, 0x4E};
    run_by_pdo(&config);
    ck_assert_int_eq(dpf_axis_cycle(&axis, fast, 4, NULL, 0, 1000), DPF_OK);
    lose_bus();
    ck_assert_int_eq(motor.demand.speed, DPF_SPEED_PERCENT(50));
}
END_TEST

START_TEST(a_stop_by_sdo_acts_without_bit_10_and_in_a_bus_loss)
{
    static const dpf_axis_config config = {.bus_loss = DPF_BUS_LOSS_LAST_VALUES};
    for (int lost = 0; lost < 2; lost++) {
        run_by_pdo(&config);
        if (lost == 1) {
            lose_bus();
        }
        ck_assert_uint_eq(set(0x2101, 0, 0), 0);
        idle();
        ck_assert_int_eq(motor.demand.action, DPF_ACTION_COAST);
    }
}
END_TEST

START_TEST(transparent_32_passes_whole_words)
{
    const dpf_octet pdo[] = {0x78, 0x56, 0x34, 0x12, 0xA0, 0x86, 0x01, 0, 0xFE, 0xFF, 0xFF, 0xFF};
    const dpf_octet expected[] = {0x87, 0xA9, 0xCB, 0xED, 0xA0, 0x86, 0x01, 0, 2, 0, 0, 0};
    dpf_octet reply[12];
    set_up_transparent(true);
    ck_assert_int_eq(dpf_axis_cycle(&axis, pdo, 12, reply, 12, 1000), DPF_OK);
    ck_assert_int_eq(seen.value1, 100000);
    ck_assert_mem_eq(reply, expected, sizeof expected);
}
END_TEST

START_TEST(transparent_16_scales_reference_1_by_100)
{
    const dpf_octet pdo[] = {0x34, 0x12, 0x18, 0xFC, 2, 0};
    const dpf_octet expected[] = {0xCB, 0xED, 0x18, 0xFC, 0xFE, 0xFF};
    dpf_octet reply[6];
    set_up_transparent(false);
    ck_assert_int_eq(dpf_axis_cycle(&axis, pdo, 6, reply, 6, 1000), DPF_OK);
    ck_assert_int_eq(seen.value1, -100000);
    ck_assert_mem_eq(reply, expected, sizeof expected);
}
END_TEST

START_TEST(a_transparent_drive_starts_only_after_a_written_off)
{
    set_up_transparent(false);
    idle();
    ck_assert_uint_eq(set(0x2051, 0, 1), 0);
    idle();
    ck_assert_int_eq(motor.demand.action, DPF_ACTION_COAST);
    ck_assert_uint_eq(set(0x2051, 0, 0), 0);
    idle();
    ck_assert_uint_eq(set(0x2051, 0, 1), 0);
    idle();
    ck_assert_int_eq(motor.demand.action, DPF_ACTION_RUN);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&device, DPF_SETPOINTS, NULL, 0), DPF_SDO_STATE);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    static const dpf_parameters no_table = {.table = NULL};
    static dpf_abb_device no_abb;
    static dpf_transparent_device no_transparent;
    static dpf_abb_powerlink no_device;
    dpf_abb_objects objects;
    set_up_transparent(true);
    set_up_abb(NULL);
    ck_assert_int_eq(dpf_abb_objects_init(NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_objects_init(&objects, &no_table), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_powerlink_init(NULL, &abb, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_powerlink_init(&device, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_powerlink_init(&device, &no_abb, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_powerlink_init(&device, &abb, &no_table), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_powerlink_init_transparent(NULL, &transparent, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_powerlink_init_transparent(&device, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_abb_powerlink_init_transparent(&device, &no_transparent, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_uint_eq(dpf_abb_powerlink_map(NULL, DPF_ACTUALS, NULL, 0), DPF_SDO_GENERAL);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&no_device, DPF_ACTUALS, NULL, 0), DPF_SDO_GENERAL);
    ck_assert_uint_eq(dpf_abb_powerlink_map(&device, (dpf_direction)2, NULL, 0), DPF_SDO_GENERAL);
    ck_assert_uint_eq(get(0x401E, 0), 19);
}
END_TEST

TEST_MAIN(parameter_30_19_is_object_401e_13_with_its_limits,
          subindex_0_is_the_highest_of_a_group_in_any_table_of_the_chain, nothing_else_shows_through_the_view,
          a_mapped_parameter_is_written_and_a_refused_mapping_changes_nothing,
          the_fault_code_is_latched_and_the_warning_is_not,
          sdo_alone_starts_and_stops_the_drive_and_reference_2_can_be_a_speed, transparent_32_passes_whole_words,
          transparent_16_scales_reference_1_by_100, a_transparent_drive_starts_only_after_a_written_off,
          fail_safe_values_count_without_bit_10,
          a_reference_that_came_without_bit_10_does_not_begin_to_count_in_a_bus_loss,
          a_stop_by_sdo_acts_without_bit_10_and_in_a_bus_loss, bad_arguments_are_refused)
