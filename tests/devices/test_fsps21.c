/* The FSPS-21 manual's commissioning (chapters 11 and 13, the ACS880 example) and validation lists (chapter 17). Only
 * octets pass between the PLC and the device; the shaft is watched from outside. */
#include <driveprofile/octets.h>
#include <driveprofile/profisafe_host.h>

#include "device_fsps21.h"
#include "support/suite.h"

#define OCTETS(...) (const dpf_octet[]){__VA_ARGS__}, sizeof((const dpf_octet[]){__VA_ARGS__}) / sizeof(dpf_octet)
#define HIGH(word)  (dpf_octet)((word) >> 8)
#define LOW(word)   (dpf_octet)((word)&0xFF)

/* Status word bits 0 to 3 and 6. */
#define INHIBITED 0x40
#define READY     0x01
#define OPERATING 0x07
#define TRIPPED   0x08

/* The first octet of ABB_PS3's inputs. */
#define RELEASED 0x08
#define IN_STO   0x11
#define SS1      0x20

/* From the manual's tool screens: source 1, destination 100, 200 ms, CRC1 7840h. */
static const dpf_octet f_parameters[] = {0x08, 0x40, 0x00, 0x01, 0x00, 0x64, 0x00, 0xC8, 0x78, 0x40};
static const dpf_f_host_config host_config = {
    .crc1 = 0x7840, .watchdog_ms = 200, .output_length = 4, .input_length = 2};

static device_fsps21 device;
static struct {
    dpf_octet outputs[24];
    size_t length;
    uint16_t iops;
    dpf_octet safety[4];
    dpf_f_host host;
    dpf_f_host_outputs link;
    bool safety_running;
    bool acknowledge;
    bool unplugged;
    dpf_abb_alarm alarm;
    unsigned alarms;
} plc;

static void run(unsigned ms)
{
    for (unsigned i = 0; i < ms; i++) {
        const dpf_f_host_inputs inputs = {.pdu = plc.unplugged ? NULL : device.safety.link.pdu,
                                          .pdu_length = 6,
                                          .data = plc.safety,
                                          .acknowledge = plc.acknowledge};
        if (plc.safety_running) {
            ck_assert_int_eq(dpf_f_host_step(&plc.host, &inputs, 1000, &plc.link), DPF_OK);
        }
        const device_fsps21_outputs drive = {
            .data = plc.unplugged ? NULL : plc.outputs, .length = plc.length, .iops = plc.iops};
        const device_fsps21_outputs safe = {.data = plc.unplugged ? NULL : plc.link.pdu, .length = 8, .iops = 0x80};
        ck_assert(device_fsps21_cycle(&device, &drive, &safe, 1000));
        plc.alarms += dpf_abb_alarms_take(&device.alarms, &plc.alarm) ? 1 : 0;
    }
}

static void send(uint16_t control, unsigned ms)
{
    dpf_put_be16(plc.outputs, control);
    run(ms);
}

static int state(void)
{
    const int bits = device.reply[1] & 0x4F;
    return (bits & TRIPPED) ? TRIPPED : bits;
}

static void exchange(const dpf_octet *request, size_t request_length, const dpf_octet *expected, size_t expected_length)
{
    dpf_octet response[240];
    size_t length = 0;

    ck_assert_uint_eq(device_fsps21_write(&device, 0xB02E, request, request_length), 0);
    run(10);
    ck_assert_uint_eq(device_fsps21_read(&device, 0xB02E, response, 240, &length), 0);
    ck_assert_uint_eq(length, expected_length);
    ck_assert_mem_eq(response, expected, length * sizeof(dpf_octet));
}

static void set(uint16_t number, uint16_t index, uint16_t value)
{
    exchange(OCTETS(1, 2, 1, 1, 0x10, 1, HIGH(number), LOW(number), 0, LOW(index), 0x42, 1, HIGH(value), LOW(value)),
             OCTETS(1, 2, 1, 1));
}

static void expect(uint16_t number, uint16_t index, uint16_t value)
{
    exchange(OCTETS(2, 1, 1, 1, 0x10, 1, HIGH(number), LOW(number), 0, LOW(index)),
             OCTETS(2, 1, 1, 1, 0x42, 1, HIGH(value), LOW(value)));
}

static void power_up(uint16_t module, size_t length)
{
    static const dpf_f_host_outputs silent = {.pdu_length = 0};

    ck_assert(device_fsps21_init(&device, 100));
    ck_assert_int_eq(device_fsps21_plug(&device, module), DPF_OK);
    plc.length = length;
    plc.iops = 0x80;
    plc.link = silent;
    plc.safety_running = plc.acknowledge = plc.unplugged = false;
    plc.alarms = 0;
    dpf_put_be32(plc.safety, 0);
    dpf_put_be32(plc.outputs, 0x2000);
    run(10);
}

static void release_sto(void)
{
    ck_assert_int_eq(device_fsps21_f_parameters(&device, f_parameters, 10), 0);
    ck_assert_int_eq(dpf_f_host_init(&plc.host, &host_config), DPF_OK);
    plc.safety_running = true;
    run(200);
    ck_assert(!plc.link.fail_safe);
    ck_assert_uint_eq(plc.link.data[0], RELEASED);
}

static void start(void)
{
    send(0x047E, 10);
    ck_assert_int_eq(state(), READY);
    send(0x047F, 600);
    ck_assert_int_eq(state(), OPERATING);
    ck_assert_uint_eq(dpf_get_be16(&device.reply[2]), 0x2000);
    ck_assert_int_eq(device.motor.speed, DPF_NOMINAL_SPEED / 2);
}

static void commission(void)
{
    power_up(4, 12);
    set(930, 0, 1);
    release_sto();
    start();
}

/* The PLC's old run word must not start the motor again. */
static void stays_stopped(int expected)
{
    send(0x047F, 2500);
    ck_assert_int_eq(state(), expected);
    ck_assert_int_eq(device.motor.speed, 0);
}

START_TEST(the_ppo4_example_maps_its_words_starts_and_stops)
{
    power_up(4, 12);
    expect(930, 0, 0x8001);
    set(930, 0, 0x8004);
    expect(930, 0, 0x8004);
    set(930, 0, 1);
    expect(52, 1, 4);
    expect(53, 1, 1);
    set(52, 2, 5);
    set(52, 3, 114);
    set(52, 5, 111);
    set(53, 2, 2);
    set(53, 3, 2226);
    set(53, 5, 2227);
    set(51, 27, 1);
    expect(915, 3, 2226);
    expect(929, 0, 4);
    device.power = 0x00012345;
    device.dc_voltage = 56000;
    dpf_put_be32(&plc.outputs[4], 30000);
    dpf_put_be32(&plc.outputs[8], 0x00010203);
    release_sto();
    start();
    ck_assert_uint_eq(dpf_get_be32(&device.reply[4]), 0x00012345);
    ck_assert_uint_eq(dpf_get_be32(&device.reply[8]), 56000);
    exchange(OCTETS(3, 1, 1, 2, 0x10, 1, 0, 22, 0, 26, 0x10, 1, 0, 22, 0, 27),
             OCTETS(3, 1, 1, 2, 0x43, 1, 0, 0, 0x75, 0x30, 0x43, 1, 0, 1, 2, 3));
    send(0x047E, 600);
    ck_assert_int_eq(state(), READY);
    ck_assert_int_eq(device.motor.speed, 0);
}
END_TEST

START_TEST(each_module_has_its_length_and_a_standard_telegram_selects_profidrive)
{
    static const uint16_t modules[][3] = {{3, 4, 0x8001},  {4, 12, 0x8001}, {6, 20, 0x8001},
                                          {7, 24, 0x8001}, {8, 4, 1},       {9, 8, 1}};

    for (size_t i = 0; i < 6; i++) {
        power_up(modules[i][0], modules[i][1]);
        expect(930, 0, modules[i][2]);
    }
    ck_assert_int_eq(device_fsps21_plug(&device, 5), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(device_fsps21_plug(&device, 10), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(sto_holds_until_profisafe_runs)
{
    power_up(8, 4);
    send(0x047E, 10);
    stays_stopped(INHIBITED);
    release_sto();
    stays_stopped(INHIBITED);
    start();
    ck_assert(device_fsps21_init(&device, 101));
    ck_assert_int_eq(device_fsps21_f_parameters(&device, f_parameters, 10), 0x40);
}
END_TEST

START_TEST(the_validation_of_sto_passes)
{
    commission();
    plc.safety[0] = 0x01;
    run(20);
    ck_assert_uint_eq(plc.link.data[0], IN_STO);
    ck_assert(device.motor.sto);
    send(0x047E, 10);
    stays_stopped(INHIBITED);
    plc.safety[0] = 0;
    stays_stopped(INHIBITED);
    start();
}
END_TEST

START_TEST(the_validation_of_ss1_passes_within_its_time_and_past_it)
{
    commission();
    dpf_put_be32(plc.safety, 0x02000015);
    run(50);
    ck_assert_uint_eq(plc.link.data[0], RELEASED | SS1);
    run(100);
    ck_assert_int_eq(device.motor.speed, 0);
    ck_assert_uint_eq(plc.link.data[0] & 0x1F, IN_STO);
    plc.safety[0] = 0;
    stays_stopped(INHIBITED);
    start();

    device.motor.ramp_times.quick_stop_us = 2000000;
    dpf_put_be32(plc.safety, 0x02000002);
    run(220);
    ck_assert(device.motor.sto && device.motor.speed > 0);
    expect(947, 0, 0x7AA0);
    plc.safety[0] = 0;
    stays_stopped(TRIPPED);
    send(0x04FE, 10);
    start();
}
END_TEST

START_TEST(bad_provider_status_keeps_the_last_values_until_the_time_out)
{
    commission();
    plc.iops = 0x60;
    dpf_put_be32(plc.outputs, 0);
    run(290);
    ck_assert_int_eq(state(), OPERATING);
    ck_assert_int_eq(device.motor.speed, DPF_NOMINAL_SPEED / 2);
    run(20);
    ck_assert_int_eq(state(), TRIPPED);
}
END_TEST

START_TEST(a_lost_bus_needs_reintegration_a_reset_and_a_new_start)
{
    commission();
    plc.unplugged = true;
    device_fsps21_abort(&device);
    run(210);
    ck_assert(device.motor.sto);
    run(200);
    plc.unplugged = false;
    stays_stopped(TRIPPED);
    ck_assert(plc.alarms == 1 && plc.alarm.appears);
    ck_assert(device.motor.sto && plc.link.acknowledge_requested);
    plc.acknowledge = true;
    stays_stopped(TRIPPED);
    ck_assert_uint_eq(plc.link.data[0], RELEASED);
    send(0x04FF, 10);
    stays_stopped(INHIBITED);
    ck_assert(plc.alarms == 2 && !plc.alarm.appears);
    start();
}
END_TEST

/* The two trips are those of the manual's example of a fault buffer. */
START_TEST(a_fault_raises_an_alarm_unless_p50000_says_no)
{
    commission();
    device.motor.fault = 0x7510;
    run(10);
    ck_assert(plc.alarms == 1 && plc.alarm.appears && plc.alarm.error_type == 0x900B);
    device.motor.fault = 0;
    send(0x04FE, 10);
    set(50000, 0, 1);
    device.motor.fault = 0x4210;
    run(10);
    ck_assert_uint_eq(plc.alarms, 2);
    expect(947, 0, 0x4210);
    expect(945, 0, 0x9005);
    expect(947, 8, 0x7510);
    expect(945, 8, 0x900B);
}
END_TEST

START_TEST(the_identification_is_the_manuals)
{
    dpf_octet record[60];
    size_t length = 0;
    dpf_im0 im0;

    power_up(3, 4);
    ck_assert_uint_eq(device_fsps21_read(&device, 0xAFF0, record, 60, &length), 0);
    ck_assert_int_eq(dpf_im0_parse(&im0, record, length), DPF_OK);
    ck_assert_str_eq(im0.order_id, "6438177508335");
    ck_assert(im0.manufacturer == 0x1A && im0.profile_id == 0x3A00 && im0.version == 0x0101 && im0.supported == 30);
    for (uint16_t index = 0xAFF1; index <= 0xAFF4; index++) {
        ck_assert_uint_eq(device_fsps21_read(&device, index, record, 60, &length), 0);
        ck_assert_uint_eq(device_fsps21_write(&device, index, record, length), index == 0xAFF4 ? 0xB6 : 0);
    }
}
END_TEST

TEST_MAIN(the_ppo4_example_maps_its_words_starts_and_stops,
          each_module_has_its_length_and_a_standard_telegram_selects_profidrive, sto_holds_until_profisafe_runs,
          the_validation_of_sto_passes, the_validation_of_ss1_passes_within_its_time_and_past_it,
          bad_provider_status_keeps_the_last_values_until_the_time_out,
          a_lost_bus_needs_reintegration_a_reset_and_a_new_start, a_fault_raises_an_alarm_unless_p50000_says_no,
          the_identification_is_the_manuals)
