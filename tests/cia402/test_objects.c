/* Abort codes are written out as numbers, from the list in Lely's CANopen headers. */
#include <driveprofile/cia402_objects.h>
#include <driveprofile/octets.h>
#include <string.h>

#include "cia402/objects.h"
#include "support/suite.h"

#define RW         DPF_PARAMETER_READ_WRITE
#define NO_DEFAULT (-1)

static dpf_cia402_device drive;

static uint32_t put(uint16_t index, uint16_t subindex, size_t length, int64_t value)
{
    dpf_octet data[8] = {0};
    dpf_put_le32(data, (uint32_t)value);
    return dpf_sdo_write(&drive.objects, index, subindex, data, length);
}

static uint32_t get(uint16_t index, uint16_t subindex)
{
    dpf_octet data[4] = {0};
    size_t length = 0;
    ck_assert_uint_eq(dpf_sdo_read(&drive.objects, index, subindex, data, 4, &length), 0);
    return dpf_get_le32(data);
}

static uint32_t read_code(uint16_t index, uint16_t subindex, size_t room)
{
    dpf_octet data[8];
    size_t length = 0;
    return dpf_sdo_read(&drive.objects, index, subindex, data, room, &length);
}

static void start(const dpf_cia402_config *config)
{
    ck_assert_int_eq(dpf_cia402_init(&drive, config), DPF_OK);
}

START_TEST(every_row_of_the_fepl02_manual_has_its_type_access_and_default)
{
    enum {
        I8 = 2,
        I16,
        I32,
        U8,
        U16,
        U32,
        COUNT
    };
    /* FEPL-02 manual, appendix A. COUNT is a sub-index 0, which it gives as I8 or U8. */
    static const struct {
        uint16_t index;
        uint16_t subindex;
        int type;
        bool writable;
        int initial;
    } rows[] = {
        {0x1001, 0, U8, false, 0},
        {0x1003, 0, U8, true, 0},
        {0x1010, 0, COUNT, false, 4},
        {0x1011, 0, COUNT, false, 4},
        {0x603F, 0, U16, false, 0},
        {0x6040, 0, U16, true, NO_DEFAULT},
        {0x6041, 0, U16, false, NO_DEFAULT},
        {0x6042, 0, I16, true, NO_DEFAULT},
        {0x6043, 0, I16, false, NO_DEFAULT},
        {0x6044, 0, I16, false, NO_DEFAULT},
        {0x6046, 0, COUNT, false, 2},
        {0x6046, 1, U32, true, NO_DEFAULT},
        {0x6046, 2, U32, true, NO_DEFAULT},
        {0x6048, 0, COUNT, false, 2},
        {0x6048, 1, U32, true, NO_DEFAULT},
        {0x6048, 2, U16, true, NO_DEFAULT},
        {0x6049, 0, COUNT, false, 2},
        {0x6049, 1, U32, true, NO_DEFAULT},
        {0x6049, 2, U16, true, NO_DEFAULT},
        {0x604A, 0, COUNT, false, 2},
        {0x604A, 1, U32, true, NO_DEFAULT},
        {0x604A, 2, U16, true, NO_DEFAULT},
        {0x604C, 0, COUNT, false, 2},
        {0x604C, 1, I32, true, 1},
        {0x604C, 2, I32, true, 1},
        {0x605B, 0, I16, true, 0},
        {0x605C, 0, I16, true, 1},
        {0x605D, 0, I16, true, 1},
        {0x6060, 0, I8, true, 0},
        {0x6061, 0, I8, false, NO_DEFAULT},
        {0x6064, 0, I32, false, NO_DEFAULT},
        {0x6069, 0, I32, false, NO_DEFAULT},
        {0x606A, 0, I16, true, NO_DEFAULT},
        {0x606B, 0, I32, false, NO_DEFAULT},
        {0x606C, 0, I32, false, NO_DEFAULT},
        {0x6071, 0, I16, true, 0},
        {0x6076, 0, U32, true, 0},
        {0x6077, 0, I16, false, 0},
        {0x6078, 0, I16, false, 0},
        {0x607A, 0, I32, true, NO_DEFAULT},
        {0x6081, 0, U32, true, NO_DEFAULT},
        {0x6087, 0, U32, true, NO_DEFAULT},
        {0x6088, 0, I16, true, 0},
        {0x6098, 0, I8, true, 0},
        {0x6099, 0, COUNT, false, 2},
        {0x6099, 1, U32, true, 0},
        {0x6099, 2, U32, true, 0},
        {0x60FD, 0, U32, false, NO_DEFAULT},
        {0x60FE, 0, COUNT, false, 2},
        {0x60FE, 1, U32, true, NO_DEFAULT},
        {0x60FE, 2, U32, true, NO_DEFAULT},
        {0x60FF, 0, I32, true, NO_DEFAULT},
    };
    static const size_t lengths[] = {[I8] = 1, [I16] = 2, [I32] = 4, [U8] = 1, [U16] = 2, [U32] = 4, [COUNT] = 1};
    start(&dpf_cia402_config_fepl02);
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        const uint32_t value = get(rows[i].index, rows[i].subindex);
        size_t size = 0;
        ck_assert_uint_eq(dpf_sdo_size(&drive.objects, rows[i].index, rows[i].subindex, &size), 0);
        ck_assert_uint_eq(size, lengths[rows[i].type]);
        ck_assert_msg(rows[i].initial == NO_DEFAULT || value == (uint32_t)rows[i].initial, "%X", rows[i].index);
        ck_assert_uint_eq(put(rows[i].index, rows[i].subindex, size, value), rows[i].writable ? 0 : 0x06010002);
        if (rows[i].type != COUNT) {
            dpf_parameter_ref ref;
            ck_assert_int_eq(dpf_parameter_find(&drive.objects, rows[i].index, rows[i].subindex, &ref), DPF_ACCESS_OK);
            ck_assert_int_eq(ref.parameter->type, rows[i].type);
        }
    }
}
END_TEST

#define IS(index, subindex, member) is(index, subindex, &drive.member, sizeof drive.member)

static void is(uint16_t index, uint16_t subindex, void *member, size_t size)
{
    memset(&drive.settings, 0, sizeof drive.settings);
    memset(&drive.setpoints, 0, sizeof drive.setpoints);
    memset(&drive.actuals, 0, sizeof drive.actuals);
    memset(member, 0xA5, size);
    ck_assert_msg(get(index, subindex) == (0xA5A5A5A5U >> (32 - 8 * size)), "%X:%u", index, subindex);
}

/* As the comments in cia402_values.h assign them. */
START_TEST(every_object_is_the_field_that_the_header_names)
{
    start(NULL);
    IS(0x605A, 0, settings.options.quick_stop);
    IS(0x605B, 0, settings.options.shutdown);
    IS(0x605C, 0, settings.options.disable_operation);
    IS(0x605D, 0, settings.options.halt);
    IS(0x605E, 0, settings.options.fault);
    IS(0x6007, 0, settings.options.bus_loss);
    IS(0x6046, 1, settings.vl_min);
    IS(0x6046, 2, settings.vl_max);
    IS(0x6048, 1, settings.vl_acceleration.delta_speed);
    IS(0x6048, 2, settings.vl_acceleration.delta_time);
    IS(0x6049, 1, settings.vl_deceleration.delta_speed);
    IS(0x6049, 2, settings.vl_deceleration.delta_time);
    IS(0x604A, 1, settings.vl_quick_stop.delta_speed);
    IS(0x604A, 2, settings.vl_quick_stop.delta_time);
    IS(0x604C, 1, settings.vl_factor[0]);
    IS(0x604C, 2, settings.vl_factor[1]);
    IS(0x6065, 0, settings.following_error_window);
    IS(0x6067, 0, settings.position_window);
    IS(0x6076, 0, settings.rated_torque);
    IS(0x607C, 0, settings.home_offset);
    IS(0x607D, 1, settings.position_limit[0]);
    IS(0x607D, 2, settings.position_limit[1]);
    IS(0x607F, 0, settings.max_profile_velocity);
    IS(0x6081, 0, settings.profile_velocity);
    IS(0x6083, 0, settings.profile_acceleration);
    IS(0x6084, 0, settings.profile_deceleration);
    IS(0x6085, 0, settings.quick_stop_deceleration);
    IS(0x6087, 0, settings.torque_slope);
    IS(0x6099, 1, settings.homing_speeds[0]);
    IS(0x6099, 2, settings.homing_speeds[1]);
    IS(0x609A, 0, settings.homing_acceleration);
    IS(0x6066, 0, settings.following_error_time);
    IS(0x6068, 0, settings.position_window_time);
    IS(0x606A, 0, settings.sensor_selection);
    IS(0x606D, 0, settings.velocity_window);
    IS(0x606E, 0, settings.velocity_window_time);
    IS(0x6072, 0, settings.max_torque);
    IS(0x6088, 0, settings.torque_profile_type);
    IS(0x60F2, 0, settings.positioning_option);
    IS(0x6098, 0, settings.homing_method);
    IS(0x607A, 0, setpoints.position);
    IS(0x60FF, 0, setpoints.velocity);
    IS(0x60FE, 1, setpoints.outputs[0]);
    IS(0x60FE, 2, setpoints.outputs[1]);
    IS(0x6040, 0, setpoints.control);
    IS(0x6042, 0, setpoints.vl_velocity);
    IS(0x6071, 0, setpoints.torque);
    IS(0x6060, 0, setpoints.mode);
    IS(0x6064, 0, actuals.position);
    IS(0x6062, 0, actuals.position_demand);
    IS(0x60F4, 0, actuals.following_error);
    IS(0x606C, 0, actuals.velocity);
    IS(0x606B, 0, actuals.velocity_demand);
    IS(0x60FD, 0, actuals.inputs);
    IS(0x6041, 0, actuals.status);
    IS(0x603F, 0, actuals.error_code);
    IS(0x6044, 0, actuals.vl_velocity);
    IS(0x6043, 0, actuals.vl_velocity_demand);
    IS(0x6077, 0, actuals.torque);
    IS(0x6074, 0, actuals.torque_demand);
    IS(0x6078, 0, actuals.current);
    IS(0x6061, 0, actuals.mode);
    IS(0x6069, 0, actuals.velocity);
}
END_TEST

START_TEST(bad_writes_get_their_abort_codes_and_change_nothing)
{
    static const struct {
        uint16_t index;
        uint16_t subindex;
        uint16_t length;
        int32_t value;
        uint32_t code;
    } rows[] = {
        {0x6001, 0, 2, 0, 0x06020000},          {0x6040, 1, 2, 1, 0x06090011},          {0x6046, 3, 4, 1, 0x06090011},
        {0x6040, 0, 4, 1, 0x06070012},          {0x6040, 0, 1, 1, 0x06070013},          {0x6502, 0, 4, 1, 0x06010002},
        {0x605A, 0, 2, 9, 0x06090031},          {0x605A, 0, 2, -1, 0x06090032},         {0x605B, 0, 2, 2, 0x06090031},
        {0x605C, 0, 2, 2, 0x06090031},          {0x605D, 0, 2, 0, 0x06090032},          {0x605D, 0, 2, 5, 0x06090031},
        {0x605E, 0, 2, 5, 0x06090031},          {0x6007, 0, 2, 4, 0x06090031},          {0x604C, 1, 4, 0, 0x06090030},
        {0x604C, 2, 4, 0, 0x06090030},          {0x6088, 0, 2, 1, 0x06090030},          {0x60F2, 0, 2, 3, 0x06090030},
        {0x60F2, 0, 2, 0x10, 0x06090030},       {0x6046, 1, 4, 101, 0x06090036},        {0x6046, 2, 4, 9, 0x06090036},
        {0x607D, 1, 4, 51, 0x06090036},         {0x607D, 2, 4, -51, 0x06090036},        {0x1003, 0, 1, 1, 0x06090030},
        {0x1010, 1, 4, 0x65766173, 0x08000020}, {0x1011, 1, 4, 0x64616F6C, 0x08000020},
    };
    unsigned char before[sizeof drive];
    start(NULL);
    ck_assert_uint_eq(put(0x6046, 2, 4, 100) | put(0x6046, 1, 4, 10) | put(0x60F2, 0, 2, 2), 0);
    ck_assert_uint_eq(put(0x607D, 1, 4, -50) | put(0x607D, 2, 4, 50) | put(0x6042, 0, 2, -2), 0);
    ck_assert_int_eq(drive.setpoints.vl_velocity, -2);
    memcpy(before, &drive, sizeof drive);
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        ck_assert_uint_eq(put(rows[i].index, rows[i].subindex, rows[i].length, rows[i].value), rows[i].code);
        ck_assert_mem_eq(before, &drive, sizeof drive);
    }
}
END_TEST

START_TEST(only_supported_modes_and_homing_methods_are_taken)
{
    start(&dpf_cia402_config_fepl02);
    ck_assert_uint_eq(get(0x6502, 0), 0x2F);
    for (int v = -128; v < 128; v++) {
        const bool mode = (v >= 0 && v <= 4) || v == 6;
        const bool method = (v >= 0 && v <= 14) || (v >= 17 && v <= 30) || (v >= 33 && v <= 35) || v == 37;
        ck_assert_uint_eq(put(0x6060, 0, 1, v), mode ? 0 : 0x06090030);
        ck_assert_uint_eq(put(0x6098, 0, 1, v), method ? 0 : 0x06090030);
    }
}
END_TEST

START_TEST(the_error_register_shows_the_class_of_the_latched_fault)
{
    /* Bits from the FEPL-02 manual's 1001h, classes from its appendix B. */
    static const uint16_t rows[][2] = {{0, 0},         {0x1000, 0x01}, {0x2310, 0x03}, {0x3210, 0x05}, {0x4310, 0x09},
                                       {0x5000, 0x01}, {0x7500, 0x11}, {0x8100, 0x11}, {0x8210, 0x11}, {0x8611, 0x21},
                                       {0x9000, 0x01}, {0xFF01, 0x81}, {0x2380, 0x83}};
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        const dpf_feedback feedback = {.powered = true, .enabled = true, .standstill = true, .fault = rows[i][0]};
        dpf_demand demand;
        start(NULL);
        for (int cycle = 0; cycle < 3; cycle++) {
            (void)dpf_cia402_step(&drive, NULL, &feedback, 1000, &demand);
        }
        ck_assert_uint_eq(get(0x1001, 0), rows[i][1]);
        ck_assert_uint_eq(get(0x603F, 0), rows[i][0]);
    }
}
END_TEST

START_TEST(the_history_keeps_the_newest_eight_until_zero_is_written)
{
    start(NULL);
    for (uint16_t code = 1; code <= 10; code++) {
        dpf_cia402_record_fault(&drive, code);
        ck_assert_uint_eq(get(0x1003, 0), (code < 8) ? code : 8);
    }
    for (uint16_t i = 1; i <= 8; i++) {
        ck_assert_uint_eq(get(0x1003, i), 11U - i);
    }
    ck_assert_uint_eq(read_code(0x1003, 9, 4), 0x06090011);
    ck_assert_uint_eq(put(0x1003, 0, 1, 0), 0);
    ck_assert_uint_eq(read_code(0x1003, 1, 4), 0x08000024);
    ck_assert(drive.history.codes[0] == 0 && get(0x603F, 0) == 10);
}
END_TEST

static dpf_access answer;

static dpf_access on_store(void *context, dpf_cia402_store_area area)
{
    *(int *)context = (int)area;
    return answer;
}

static dpf_access on_restore(void *context, dpf_cia402_store_area area)
{
    *(int *)context = -(int)area;
    return answer;
}

START_TEST(store_and_restore_need_their_own_signatures)
{
    static int called;
    static const dpf_cia402_config config = {.context = &called, .store = on_store, .restore = on_restore};
    start(NULL);
    ck_assert_uint_eq(get(0x1010, 1) + get(0x1011, 1), 0);
    start(&config);
    ck_assert_uint_eq(put(0x1010, 1, 4, 0x64616F6C), 0x08000020);
    ck_assert_uint_eq(put(0x1011, 1, 4, 0x65766173), 0x08000020);
    ck_assert_int_eq(called, 0);
    for (uint16_t area = 1; area <= 4; area++) {
        ck_assert(get(0x1010, area) == 1 && get(0x1011, area) == 1);
        ck_assert(put(0x1010, area, 4, 0x65766173) == 0 && called == area);
        ck_assert(put(0x1011, area, 4, 0x64616F6C) == 0 && called == -area);
    }
    answer = DPF_ACCESS_BUSY;
    ck_assert_uint_eq(put(0x1010, 1, 4, 0x65766173), DPF_SDO_BUSY);
    answer = DPF_ACCESS_FAILED;
    ck_assert_uint_eq(put(0x1010, 1, 4, 0x65766173), 0x06060000);
    answer = DPF_ACCESS_VENDOR;
    ck_assert_uint_eq(put(0x1010, 1, 4, 0x65766173), 0x08000000);
}
END_TEST

START_TEST(the_firmwares_strings_records_and_arrays_are_served)
{
    typedef struct {
        char name[4];
        dpf_octet key[2];
        uint16_t word;
    } own;
    static own mine = {"ab", {0, 7}, 0x1234};
    static const dpf_parameter list[] = {
        {0x2000, 2, 0, offsetof(own, word), DPF_TYPE_UINT16, RW, 0, 0},
        {0x2000, 1, 4, offsetof(own, name), DPF_TYPE_STRING, RW, 0, 127},
        {0x2001, 0, 2, offsetof(own, key), DPF_TYPE_OCTETS, RW, 0, 0},
        {0x2002, 1, 300, 0, DPF_TYPE_UINT8, DPF_PARAMETER_WRITE | DPF_PARAMETER_COMPUTED, 0, 0},
        {0x2003, 0, 0, 0, 0, RW, 0, 0},
        {0x2004, 0, 0, offsetof(own, name), DPF_TYPE_STRING, RW, 0, 0},
    };
    static const dpf_parameter_table table = {.list = list, .count = 6};
    static const dpf_parameters parameters = {&table, &mine, NULL};
    static const dpf_cia402_config config = {.parameters = &parameters};
    dpf_octet data[4];
    size_t length = 0;
    start(&config);
    ck_assert(get(0x2000, 0) == 2 && get(0x2000, 2) == 0x1234 && get(0x2001, 0) == 0x0700 && get(0x2002, 0) == 255);
    ck_assert_uint_eq(get(0x2004, 0), 'a');
    ck_assert_uint_eq(dpf_sdo_read(&drive.objects, 0x2000, 1, data, 2, &length), 0);
    ck_assert(length == 2 && data[0] == 'a' && data[1] == 'b');
    ck_assert_uint_eq(put(0x2000, 1, 4, 0x80414141), 0x06090031);
    ck_assert_uint_eq(put(0x2000, 1, 5, 0x41414141), 0x06070012);
    ck_assert_mem_eq(mine.name, "ab\0", 4);
    ck_assert_uint_eq(put(0x2000, 1, 4, 0x44434241), 0);
    ck_assert_uint_eq(get(0x2000, 1), 0x44434241);
    ck_assert_uint_eq(read_code(0x2000, 1, 3), 0x05040005);
    ck_assert_uint_eq(put(0x2000, 1, 1, 'z'), 0);
    ck_assert_mem_eq(mine.name, "z\0\0", 4);
    ck_assert_uint_eq(put(0x2001, 0, 1, 1), 0x06070013);
    ck_assert_uint_eq(read_code(0x2000, 3, 4), 0x06090011);
    ck_assert_uint_eq(read_code(0x2002, 1, 4), 0x06010001);
    ck_assert_uint_eq(read_code(0x2003, 0, 4), 0x06060000);
    ck_assert_uint_eq(read_code(0x6064, 0, 3), 0x05040005);
}
END_TEST

START_TEST(null_pointers_are_a_general_error)
{
    dpf_octet data[2] = {0};
    size_t length;
    start(NULL);
    ck_assert_uint_eq(dpf_sdo_read(NULL, 0x6040, 0, data, 2, &length), 0x08000000);
    ck_assert_uint_eq(dpf_sdo_read(&drive.objects, 0x6040, 0, NULL, 2, &length), 0x08000000);
    ck_assert_uint_eq(dpf_sdo_read(&drive.objects, 0x6040, 0, data, 2, NULL), 0x08000000);
    ck_assert_uint_eq(dpf_sdo_write(&drive.objects, 0x6040, 0, NULL, 2), 0x08000000);
    ck_assert_uint_eq(dpf_sdo_size(&drive.objects, 0x6040, 0, NULL), 0x08000000);
    memset(&drive, 0, sizeof drive);
    ck_assert_uint_eq(put(0x6040, 0, 2, 0), 0x08000000);
}
END_TEST

TEST_MAIN(every_row_of_the_fepl02_manual_has_its_type_access_and_default,
          every_object_is_the_field_that_the_header_names, bad_writes_get_their_abort_codes_and_change_nothing,
          only_supported_modes_and_homing_methods_are_taken, the_error_register_shows_the_class_of_the_latched_fault,
          the_history_keeps_the_newest_eight_until_zero_is_written, store_and_restore_need_their_own_signatures,
          the_firmwares_strings_records_and_arrays_are_served, null_pointers_are_a_general_error)
