/* The FPBA-01 manual's start-up chapter, through octets alone. Words, codes and parameter numbers are the manual's;
 * times follow from the ramps that the test sets. */
#include <driveprofile/octets.h>
#include <string.h>

#include "device_fpba01.h"
#include "support/suite.h"

enum {
    READY = 0x01,
    OPERATION = 0x07,
    FAULT = 0x08,
    INHIBITED = 0x40,
    STATE_BITS = 0x4F
};
enum {
    STOP = 0,
    LAST_REFERENCE = 1,
    FAIL_SAFE = 2,
    IGNORE_ZEROS = 4
};
enum {
    DATA_IN = 52,
    DATA_OUT = 53
};

static device_fpba01 drive;
static dpf_octet out[32];
static dpf_octet in[32];
static size_t pkw_length;
static size_t length;

static void run(const dpf_octet *telegram, unsigned ms)
{
    for (unsigned i = 0; i < ms; i++) {
        ck_assert_int_eq(device_fpba01_cycle(&drive, telegram, length, in, length, 1000), DPF_OK);
    }
}

static void put(size_t pzd, uint16_t value)
{
    dpf_put_be16(&out[pkw_length + (2 * (pzd - 1))], value);
}

static uint16_t got(size_t pzd)
{
    return dpf_get_be16(&in[pkw_length + (2 * (pzd - 1))]);
}

static int state(void)
{
    return got(1) & STATE_BITS;
}

static int send(uint16_t control, unsigned ms)
{
    put(1, control);
    run(out, ms);
    return state();
}

/* Set_Prm in DP-V1 mode, then Chk_Cfg for a PPO with so many words. */
static void connect(dpf_octet mode, dpf_octet cut_off_ms, uint32_t fail_safe, bool pkw, size_t words)
{
    dpf_octet prm[30] = {0x80, 0x00, 0x08, 0x1B, 0x81, 0, 0, mode, 0, cut_off_ms};
    const dpf_octet cfg[] = {0xF3, (dpf_octet)(0xEF + words)};
    dpf_put_be32(&prm[10], fail_safe);
    ck_assert_int_eq(device_fpba01_set_prm(&drive, prm, 30), DPF_OK);
    ck_assert_int_eq(device_fpba01_chk_cfg(&drive, pkw ? cfg : &cfg[1], pkw ? 2 : 1), DPF_OK);
    pkw_length = pkw ? 8 : 0;
    length = pkw_length + (2 * words);
}

/* Writes a word through record 47 while no cyclic data flow. */
static void set(uint16_t number, dpf_octet subindex, uint16_t value)
{
    dpf_octet request[14] = {0x05, 0x02, 0x01, 0x01, 0x10, 0x01, 0, 0, 0, subindex, 0x42, 0x01};
    dpf_octet response[240];
    size_t response_length = 0;
    dpf_put_be16(&request[6], number);
    dpf_put_be16(&request[12], value);
    ck_assert_uint_eq(device_fpba01_write(&drive, 47, request, 14), 0);
    for (int i = 0; i < 10; i++) {
        ck_assert_int_eq(device_fpba01_cycle(&drive, NULL, 0, NULL, 0, 1000), DPF_OK);
    }
    ck_assert_uint_eq(device_fpba01_read(&drive, 47, response, 240, &response_length), 0);
    ck_assert_msg(response_length == 4 && response[1] == 0x02, "%u.%u: error %02X", number, subindex, response[7]);
}

static uint16_t read_pkw(uint16_t pke, dpf_octet subindex)
{
    dpf_put_be16(out, pke);
    out[2] = subindex;
    run(out, 5);
    const uint16_t value = dpf_get_be16(&in[6]);
    ck_assert_uint_ne(in[0] >> 4U, 7);
    ck_assert_uint_eq(dpf_get_be16(in) & 0x7FFU, pke & 0x7FFU);
    memset(out, 0, 8 * sizeof out[0]);
    run(out, 5);
    return value;
}

static void power_up(uint16_t profile)
{
    memset(out, 0, sizeof out);
    ck_assert_int_eq(device_fpba01_init(&drive), DPF_OK);
    set(51, 5, profile);
    set(51, 27, 1);
}

static void start(uint16_t reference)
{
    put(2, reference);
    ck_assert_int_eq(send(0x47E, 10), READY);
    ck_assert_int_eq(send(0x47F, 1100), OPERATION);
    ck_assert_uint_eq(got(2), reference);
}

START_TEST(profidrive_with_ppo2_starts_stops_and_maps_parameters)
{
    power_up(0);
    connect(STOP, 50, 0, true, 6);
    set(DATA_IN, 3, 106);
    set(DATA_IN, 4, 107);
    set(DATA_OUT, 3, 2202);
    set(DATA_OUT, 4, 2203);
    set(51, 27, 1);
    put(2, 0x4000);
    put(3, 20);
    put(4, 5);
    ck_assert_int_eq(send(0x47F, 10), INHIBITED);
    ck_assert_int_eq(send(0x47E, 10), READY);
    ck_assert_int_eq(send(0x47F, 1000), OPERATION);
    ck_assert(got(2) > 0x1F80 && got(2) < 0x2080);
    run(out, 1100);
    ck_assert_uint_eq(got(2), 0x4000);
    ck_assert_uint_eq(got(4), 540);
    ck_assert_uint_eq(read_pkw(0x6016, 2), 20);
    ck_assert_uint_eq(read_pkw(0x1000 + 929, 0), 2);
    ck_assert_uint_eq(read_pkw(0x1000 + 930, 0), 1);
    ck_assert_uint_eq(read_pkw(0x1000 + 918, 0), 3);
    ck_assert_int_ne(send(0x47E, 450), READY);
    ck_assert_int_eq(send(0x47E, 100), READY);
    ck_assert_uint_eq(got(2), 0);
}
END_TEST

START_TEST(abb_drives_with_ppo4_goes_from_speed_to_torque)
{
    power_up(1);
    connect(STOP, 50, 0, false, 6);
    set(DATA_IN, 3, 6);
    set(DATA_OUT, 3, 3);
    set(51, 27, 1);
    put(3, 2500);
    start(20000);
    ck_assert_int_eq(drive.motor.speed, DPF_NOMINAL_SPEED);
    ck_assert_int_eq(send(0xC7F, 10), OPERATION);
    ck_assert_uint_eq(got(1) & 0x0800U, 0x0800);
    ck_assert_uint_eq(got(3), 2500);
    ck_assert_int_eq(send(0x47E, 1100), READY);
}
END_TEST

START_TEST(positioning_with_ppo4_travels_and_homes)
{
    power_up(1);
    connect(STOP, 50, 0, false, 6);
    set(51, 5, 4);
    set(DATA_IN, 2, 15);
    set(DATA_IN, 4, 16);
    set(DATA_OUT, 2, 12);
    set(DATA_OUT, 4, 13);
    set(51, 27, 1);
    dpf_put_be32(&out[2], 70000);
    dpf_put_be32(&out[6], 0x20000000);
    ck_assert_int_eq(send(0x406, 10), READY);
    ck_assert_int_eq(send(0x40F, 10), OPERATION);
    ck_assert_int_eq(send(0x43F, 100), OPERATION);
    ck_assert_uint_eq(dpf_get_be32(&in[2]), 0);
    ck_assert_int_eq(send(0x47F, 4000), OPERATION);
    ck_assert_uint_eq(dpf_get_be32(&in[2]), 70000);
    ck_assert_uint_eq(got(1) & 0x1C00U, 0x1400);
    ck_assert_int_eq(send(0xC0F, 1000), OPERATION);
    ck_assert_uint_eq(got(1) & 0x0800U, 0x0800);
    ck_assert_uint_eq(dpf_get_be32(&in[2]), 0);
}
END_TEST

START_TEST(a_standard_telegram_selects_profidrive_and_bad_data_change_nothing)
{
    const dpf_octet st1[] = {0xC3, 0xC1, 0xC1, 0xFD, 0x00, 0x01};
    const dpf_octet ppo6[] = {0xF9};
    const dpf_octet no_such_mode[23] = {0x03};
    power_up(1);
    connect(STOP, 50, 0, false, 2);
    ck_assert_int_eq(device_fpba01_chk_cfg(&drive, st1, 6), DPF_OK);
    start(0x4000);
    ck_assert_int_eq(drive.motor.speed, DPF_NOMINAL_SPEED);
    ck_assert_int_eq(device_fpba01_chk_cfg(&drive, st1, 5), DPF_ERROR_CONFIG);
    ck_assert_int_eq(device_fpba01_chk_cfg(&drive, ppo6, 1), DPF_ERROR_STATE);
    ck_assert_int_eq(device_fpba01_set_prm(&drive, no_such_mode, 23), DPF_ERROR_CONFIG);
    ck_assert_int_eq(send(0x47F, 10), OPERATION);
    run(NULL, 1100);
    ck_assert_int_eq(state(), INHIBITED);
}
END_TEST

START_TEST(a_plc_in_stop_brings_on_the_fail_safe_mode)
{
    /* 1147 is the control word of the AC500 example: a quick stop. */
    static const struct {
        uint32_t values;
        unsigned ms;
        int state;
        uint16_t speed;
        dpf_octet mode;
    } rows[] = {
        {0, 600, INHIBITED, 0, STOP},
        {0, 600, OPERATION, 0x2000, LAST_REFERENCE},
        {UINT32_C(1147) << 16U, 150, INHIBITED, 0, FAIL_SAFE},
        {0x047F1000, 600, OPERATION, 0x1000, FAIL_SAFE},
    };
    for (size_t i = 0; i < 8; i++) {
        power_up((uint16_t)(i / 4));
        connect(rows[i % 4].mode, 0, rows[i % 4].values, true, 12);
        start(0x2000);
        run(NULL, 500);
        ck_assert_uint_eq(got(2), 0x2000);
        device_fpba01_clear(&drive);
        run(NULL, rows[i % 4].ms);
        ck_assert_int_eq(state(), rows[i % 4].state);
        ck_assert_uint_eq(got(2), rows[i % 4].speed);
        ck_assert_int_eq(send(0x47F, 100), rows[i % 4].state);
    }
}
END_TEST

START_TEST(ignored_zeros_stop_the_drive_after_the_cut_off_time)
{
    const dpf_octet zeros[32] = {0};
    power_up(0);
    connect(STOP | IGNORE_ZEROS, 50, 0, true, 2);
    start(0x2000);
    run(zeros, 49);
    ck_assert_int_eq(state(), OPERATION);
    ck_assert_uint_eq(got(2), 0x2000);
    run(zeros, 600);
    ck_assert_int_eq(state(), INHIBITED);
    ck_assert_uint_eq(got(2), 0);
    start(0x2000);
}
END_TEST

START_TEST(a_lost_bus_trips_and_needs_an_acknowledge_and_a_new_start)
{
    dpf_octet diagnosis[5];
    size_t count = 0;
    for (uint16_t profile = 0; profile < 2; profile++) {
        power_up(profile);
        connect(LAST_REFERENCE, 50, 0, true, 6);
        set(DATA_IN, 4, 107);
        set(51, 27, 1);
        start(0x2000);
        device_fpba01_disconnect(&drive);
        ck_assert_int_eq(device_fpba01_diagnosis(&drive, diagnosis, 5, &count), DPF_OK);
        ck_assert(count == 5 && diagnosis[4] == 0x01);
        connect(LAST_REFERENCE, 50, 0, true, 6);
        ck_assert_int_eq(send(0x47F, 2500) & (FAULT | 0x04), FAULT);
        ck_assert_uint_eq(got(2), 0);
        ck_assert_uint_eq(got(4), 540);
        ck_assert_uint_ne(read_pkw(0x6000 + 945, 1), 0);
        ck_assert_int_eq(device_fpba01_diagnosis(&drive, diagnosis, 5, &count), DPF_OK);
        ck_assert_uint_eq(diagnosis[4], 0);
        ck_assert_int_eq(send(0x4FF, 100), INHIBITED);
        start(0x2000);
    }
}
END_TEST

START_TEST(im0_names_the_adapter)
{
    const dpf_octet call[] = {0x08, 0x00, 0xFD, 0xE8};
    dpf_octet record[68];
    size_t count = 0;
    power_up(1);
    ck_assert_uint_eq(device_fpba01_write(&drive, 255, call, 4), 0);
    ck_assert_uint_eq(device_fpba01_read(&drive, 255, record, 68, &count), 0);
    ck_assert_uint_eq(count, 68);
    for (size_t i = 0; i < 7; i++) {
        ck_assert_int_eq(record[4 + i], "FPBA-01"[i]);
    }
    ck_assert_uint_eq(dpf_get_be16(&record[14]), 0x001A);
    ck_assert_uint_eq(dpf_get_be16(&record[60]), 0x3A00);
}
END_TEST

TEST_MAIN(profidrive_with_ppo2_starts_stops_and_maps_parameters, abb_drives_with_ppo4_goes_from_speed_to_torque,
          positioning_with_ppo4_travels_and_homes, a_standard_telegram_selects_profidrive_and_bad_data_change_nothing,
          a_plc_in_stop_brings_on_the_fail_safe_mode, ignored_zeros_stop_the_drive_after_the_cut_off_time,
          a_lost_bus_trips_and_needs_an_acknowledge_and_a_new_start, im0_names_the_adapter)
