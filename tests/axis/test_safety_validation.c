/* The validation lists of the FSPS-21 manual's chapter 17, for each format of the safety data and the profiles that
 * test_safety.c leaves out. ABB_PS3's octets are those of chapter 16, the codes chapter 19's, and telegram 30's bits
 * those of S_STW1 and S_ZSW1 in Siemens' Safety Integrated manuals. The library's codecs are not used on the PLC's
 * side. */
#include <driveprofile/abb_transparent.h>
#include <driveprofile/kfu.h>
#include <driveprofile/octets.h>
#include <driveprofile/profidrive.h>
#include <driveprofile/profisafe_host.h>
#include <driveprofile/stoeber.h>

#include "support/suite.h"
#include "virtual_sto.h"

enum {
    TELEGRAM_30,
    PS3,
    PS3_SHORT,
    FORMATS
};
enum {
    PROFIDRIVE,
    STOEBER,
    STOEBER_402,
    TRANSPARENT,
    KFU,
    PROFILES
};

/* The first octet of each request and status. `rest` completes a request, with 0.5 s for SS1-t in ABB_PS3. */
static const struct {
    const dpf_safety_format *format;
    dpf_octet rest[3];
    dpf_octet idle, sto, ss1;
    dpf_octet released, in_sto, braking;
} formats[FORMATS] = {
    [TELEGRAM_30] = {.format = &dpf_safety_format_telegram_30,
                     .rest = {0x31, 0, 0},
                     .idle = 0x5F,
                     .sto = 0x5E,
                     .ss1 = 0x5D,
                     .released = 0x00,
                     .in_sto = 0x01,
                     .braking = 0x02},
    [PS3] = {.format = &dpf_safety_format_abb_ps3,
             .rest = {0, 0, 5},
             .idle = 0x00,
             .sto = 0x01,
             .ss1 = 0x02,
             .released = 0x08,
             .in_sto = 0x11,
             .braking = 0x28},
    [PS3_SHORT] = {.format = &dpf_safety_format_abb_ps3_short,
                   .rest = {0, 5, 0},
                   .idle = 0x00,
                   .sto = 0x01,
                   .ss1 = 0x02,
                   .released = 0x08,
                   .in_sto = 0x11,
                   .braking = 0x28},
};
#define BIT_7 0x80 /* Telegram 30: the acknowledge, and the internal event. */

static const struct {
    uint16_t off, on;
} words[PROFILES] = {
    [PROFIDRIVE] = {.off = 0x047E, .on = 0x047F},  [STOEBER] = {.off = 0x0000, .on = 0x0001},
    [STOEBER_402] = {.off = 0x0006, .on = 0x000F}, [TRANSPARENT] = {.off = 0x0000, .on = 0x0001},
    [KFU] = {.off = 0x0006, .on = 0x000F},
};

static const dpf_safety_config manual = {.ss1_time = 4, .host_acknowledge = true};
static const dpf_safety_config automatic = {.ss1_time = 4, .automatic_acknowledge = true};
static const dpf_f_parameters agreed = {.source = 1, .destination = 100, .watchdog_ms = 50};

static virtual_motor motor;
static virtual_sto lines;
static dpf_axis axis;
static dpf_axis_safety safety;
static dpf_axis_safety_config config;
static dpf_axis_safety_inputs drive;
static int format;
static int profile;
static struct {
    dpf_f_host host;
    dpf_f_host_config config;
    dpf_f_host_inputs inputs;
    dpf_f_host_outputs link;
    dpf_octet request[4];
    dpf_octet reply[DPF_TELEGRAM_MAX_LENGTH];
    bool unplugged;
} plc;

static void safety_cycle(void)
{
    plc.inputs.pdu = (plc.unplugged || safety.link.pdu_length == 0) ? NULL : safety.link.pdu;
    plc.inputs.pdu_length = safety.link.pdu_length;
    ck_assert_int_eq(dpf_f_host_step(&plc.host, &plc.inputs, 1000, &plc.link), DPF_OK);
    drive.pdu = plc.unplugged ? NULL : plc.link.pdu;
    drive.pdu_length = plc.link.pdu_length;
    ck_assert_int_eq(dpf_axis_safety_cycle(&safety, &drive, 1000), DPF_OK);
    virtual_sto_advance(&lines, 1000);
}

static void send(uint16_t control, int ms)
{
    dpf_octet telegram[DPF_TELEGRAM_MAX_LENGTH] = {0};

    dpf_put_be16(telegram, control);
    dpf_put_be16(&telegram[2], 0x2000);
    for (int i = 0; i < ms; i++) {
        safety_cycle();
        ck_assert_int_eq(
            dpf_axis_cycle(&axis, telegram, axis.device->receive_length, plc.reply, DPF_TELEGRAM_MAX_LENGTH, 1000),
            DPF_OK);
        virtual_motor_advance(&motor, 1000);
    }
}

static void run(int ms)
{
    send(words[profile].on, ms);
}

/* A native profile that looks at no feedback, so that every stop is the library's. */
static void native(void *context, const dpf_transparent_words *setpoints, const dpf_feedback *feedback,
                   uint32_t elapsed_us, dpf_demand *demand, dpf_transparent_words *actuals)
{
    (void)context;
    (void)feedback;
    (void)elapsed_us;
    (void)actuals;
    if (setpoints->word == 1) {
        *demand = (dpf_demand){.action = DPF_ACTION_RUN, .speed = DPF_NOMINAL_SPEED / 2};
    }
}

static dpf_device *new_device(void)
{
    static const dpf_transparent_config callback = {.interpret = native};
    static dpf_profidrive_device profidrive;
    static dpf_stoeber_device stoeber;
    static dpf_transparent_device transparent;
    static dpf_kfu_device kfu;
    const dpf_stoeber_config control = {.dsp402 = profile == STOEBER_402};
    dpf_device *const devices[PROFILES] = {&profidrive.base, &stoeber.base, &stoeber.base, &transparent.base,
                                           &kfu.base};

    ck_assert_int_eq(dpf_profidrive_init(&profidrive, NULL), DPF_OK);
    ck_assert_int_eq(dpf_stoeber_init(&stoeber, &control), DPF_OK);
    ck_assert_int_eq(dpf_transparent_init(&transparent, &callback, false), DPF_OK);
    ck_assert_int_eq(dpf_kfu_init(&kfu, NULL), DPF_OK);
    return devices[profile];
}

static dpf_profisafe_diagnosis connect_with(const dpf_f_parameters *parameters)
{
    dpf_octet record[DPF_PROFISAFE_MAX_RECORD];
    size_t length = 0;

    plc.config = (dpf_f_host_config){.crc1 = dpf_profisafe_crc1(parameters),
                                     .watchdog_ms = parameters->watchdog_ms,
                                     .output_length = config.format->request_length,
                                     .input_length = config.format->status_length};
    ck_assert_int_eq(dpf_f_host_init(&plc.host, &plc.config), DPF_OK);
    ck_assert_int_eq(dpf_f_parameters_build(parameters, record, DPF_PROFISAFE_MAX_RECORD, &length), DPF_OK);
    return dpf_f_device_set_parameters(&safety.device, record, length);
}

static void power_up(int which_format, int which_profile, const dpf_safety_config *functions)
{
    format = which_format;
    profile = which_profile;
    config = (dpf_axis_safety_config){
        .limits = {.destination = 100, .source = 1}, .format = formats[format].format, .functions = functions};
    drive = (dpf_axis_safety_inputs){.pdu = NULL};
    plc.inputs = (dpf_f_host_inputs){.data = plc.request};
    plc.unplugged = false;
    plc.request[0] = formats[format].idle;
    for (int i = 0; i < 3; i++) {
        plc.request[i + 1] = formats[format].rest[i];
    }
    virtual_motor_init(&motor);
    virtual_sto_init(&lines, &motor);
    ck_assert_int_eq(dpf_axis_safety_init(&safety, &lines.hal, &config), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&axis, new_device(), &motor.hal, NULL), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&axis, &safety.service), DPF_OK);
}

/* From the PLC where the format has a bit for it. */
static void acknowledge(void)
{
    if (format == TELEGRAM_30) {
        plc.request[0] |= BIT_7;
        run(5);
        plc.request[0] ^= BIT_7;
    } else {
        drive.acknowledge = true;
    }
    run(5);
    drive.acknowledge = false;
}

static void start(void)
{
    send(words[profile].off, 10);
    run(1000);
    ck_assert_msg(motor.demand.action == DPF_ACTION_RUN && motor.speed > DPF_SPEED_PERCENT(5), "profile %d", profile);
    ck_assert(motor.demand.fault == 0 && safety.outputs.fault == 0 && safety.outputs.warning == 0);
    ck_assert(!plc.link.fail_safe && plc.link.diagnosis == DPF_PROFISAFE_OK);
    ck_assert(safety.link.diagnosis == DPF_PROFISAFE_OK && plc.link.data[0] == formats[format].released);
}

static void commission(int which_format, int which_profile, const dpf_safety_config *functions)
{
    power_up(which_format, which_profile, functions);
    ck_assert_int_eq(connect_with(&agreed), DPF_PROFISAFE_OK);
    send(words[profile].off, 30);
    acknowledge();
    start();
}

static void stays_off(void)
{
    for (int ms = 0; ms < 100; ms++) {
        run(1);
        ck_assert_msg(motor.demand.action == DPF_ACTION_COAST, "format %d, profile %d", format, profile);
    }
}

static void cannot_start(void)
{
    send(words[profile].off, 10);
    stays_off();
    ck_assert(motor.sto && lines.driven == 0);
}

/* Steps 7 to 14 for STO, and 8 to 15 for SS1-t. */
static void validate_the_way_back(void)
{
    acknowledge();
    cannot_start();
    plc.request[0] = formats[format].idle;
    if (config.functions == &manual) {
        cannot_start();
    }
    acknowledge();
    stays_off();
    ck_assert(!motor.sto);
    start();
}

static void commission_case(int i)
{
    commission(i % FORMATS, i / FORMATS % PROFILES, i < FORMATS * PROFILES ? &manual : &automatic);
}
#define CASES (2 * FORMATS * PROFILES)

START_TEST(sto_passes_its_validation_list_in_each_format)
{
    for (int i = 0; i < CASES; i++) {
        commission_case(i);
        const int32_t speed = motor.speed;
        plc.request[0] = formats[format].sto;
        run(1);
        ck_assert(lines.driven == 0 && motor.demand.action == DPF_ACTION_COAST && motor.speed < speed);
        run(5);
        ck_assert_uint_eq(plc.link.data[0], formats[format].in_sto);
        validate_the_way_back();
    }
}
END_TEST

START_TEST(ss1_passes_its_validation_list_in_each_format)
{
    for (int i = 0; i < CASES; i++) {
        commission_case(i);
        plc.request[0] = formats[format].ss1;
        run(5);
        ck_assert(motor.demand.action == DPF_ACTION_QUICK_STOP && plc.link.data[0] == formats[format].braking);
        for (int ms = 0; motor.speed != 0; ms++) {
            const int32_t speed = motor.speed;
            ck_assert(ms < 390 && !motor.sto);
            run(1);
            ck_assert_int_lt(motor.speed, speed);
        }
        run(2);
        ck_assert(motor.sto && motor.demand.fault == 0);
        validate_the_way_back();
    }
}
END_TEST

START_TEST(the_ss1_time_limit_needs_both_acknowledges_and_then_ss1_works_again)
{
    for (int i = 0; i < FORMATS; i++) {
        commission(i, PROFIDRIVE, &manual);
        motor.ramp_times.quick_stop_us = 5000000;
        plc.request[0] = formats[format].ss1;
        run(format == TELEGRAM_30 ? 400 : 500);
        ck_assert(!motor.sto);
        run(1);
        ck_assert(motor.sto && motor.speed > 0 && motor.demand.fault == 0x7AA0);
        run(5);
        ck_assert_uint_eq(plc.link.data[0], format == TELEGRAM_30 ? 0x83 : 0x31);
        motor.ramp_times.quick_stop_us = 200000;
        plc.request[0] = formats[format].idle;
        send(0x04FE, 10);
        cannot_start();
        ck_assert_uint_eq(motor.demand.fault, 0x7AA0);
        acknowledge();
        send(words[profile].off, 10);
        stays_off();
        ck_assert(!motor.sto && motor.demand.fault == 0x7AA0);
        send(0x04FE, 10);
        start();
        plc.request[0] = formats[format].ss1;
        run(110);
        ck_assert(motor.sto && motor.speed == 0 && motor.demand.fault == 0);
    }
}
END_TEST

/* Chapter 5's other timing cases. */
START_TEST(a_pulse_of_ss1_runs_to_its_end_and_a_coast_stop_or_sto_cuts_it_short)
{
    for (int i = 0; i < 3 * FORMATS; i++) {
        commission(i / 3, PROFIDRIVE, &manual);
        plc.request[0] = formats[format].ss1;
        run(5);
        plc.request[0] = i % 3 == 2 ? formats[format].sto : formats[format].idle;
        send(i % 3 == 1 ? 0x047D : 0x047F, 2);
        if (i % 3 == 0) {
            ck_assert(!motor.sto && motor.demand.action == DPF_ACTION_QUICK_STOP);
            run(100);
        }
        ck_assert(motor.sto && (motor.speed == 0) == (i % 3 == 0) && motor.demand.fault == 0);
        plc.request[0] = formats[format].idle;
        cannot_start();
    }
}
END_TEST

/* Steps 4 and 5 of the connection's list. */
START_TEST(a_wrong_address_holds_sto_and_is_named_until_it_is_mended)
{
    static const struct {
        dpf_f_parameters parameters;
        int diagnosis;
        uint16_t aux;
    } cases[] = {
        {.parameters = {.source = 1, .destination = 101, .watchdog_ms = 50}, .diagnosis = 0x40, .aux = 0x01},
        {.parameters = {.source = 0, .destination = 100, .watchdog_ms = 50}, .diagnosis = 0x42, .aux = 0x04},
    };
    for (int i = 0; i < 2; i++) {
        power_up(PS3, PROFIDRIVE, &automatic);
        ck_assert_int_eq(connect_with(&cases[i].parameters), cases[i].diagnosis);
        cannot_start();
        ck_assert(plc.link.fail_safe && (dpf_get_be16(plc.reply) & 0x0080) != 0);
        ck_assert(safety.outputs.warning == 0xA7DD && safety.outputs.warning_aux == cases[i].aux);
        ck_assert_int_eq(connect_with(&agreed), DPF_PROFISAFE_OK);
        stays_off();
        start();
        ck_assert_uint_eq(dpf_get_be16(plc.reply) & 0x0080, 0);
    }
}
END_TEST

/* Step 3 of the connection's list, with chapter 16's example: a cycle of 40 ms takes an F_WD_Time of 52 ms. */
START_TEST(the_calculated_watchdog_rides_through_its_cycle_and_trips_on_time)
{
    const dpf_f_parameters parameters = {
        .source = 1, .destination = 100, .watchdog_ms = dpf_profisafe_watchdog_ms(40000)};

    power_up(PS3, PROFIDRIVE, &automatic);
    ck_assert_int_eq(connect_with(&parameters), DPF_PROFISAFE_OK);
    run(30);
    start();
    for (int i = 0; i < 10; i++) {
        plc.unplugged = true;
        run(39);
        plc.unplugged = false;
        run(1);
    }
    plc.unplugged = true;
    run(51);
    ck_assert(!motor.sto && motor.demand.action == DPF_ACTION_RUN);
    run(1);
    ck_assert(motor.sto && safety.outputs.warning_aux == 0x13);
}
END_TEST

/* The zeros of a passivated link request nothing in ABB_PS3, and look like a falling bit 7 in telegram 30. */
START_TEST(passivation_gives_sto_in_each_format_and_acknowledges_nothing)
{
    for (int i = 0; i < FORMATS; i++) {
        commission(i, PROFIDRIVE, &manual);
        for (int round = 0; round < 2; round++) {
            plc.request[0] |= format == TELEGRAM_30 ? BIT_7 : 0;
            run(5);
            plc.inputs.passivate = true;
            run(1);
            ck_assert(motor.sto && safety.outputs.warning == 0xA7DD && safety.outputs.warning_aux == 0x14);
            plc.request[0] = formats[format].idle;
            run(5);
            plc.inputs.passivate = false;
            cannot_start();
        }
        acknowledge();
        stays_off();
        start();
    }
}
END_TEST

START_TEST(by_default_no_bit_in_a_pdu_acknowledges)
{
    power_up(TELEGRAM_30, PROFIDRIVE, NULL);
    ck_assert_int_eq(connect_with(&agreed), DPF_PROFISAFE_OK);
    run(30);
    acknowledge();
    cannot_start();
    drive.acknowledge = true;
    run(5);
    start();
}
END_TEST

START_TEST(a_short_drop_of_both_lines_needs_a_new_start)
{
    commission(PS3, PROFIDRIVE, &manual);
    lines.stuck_low = DPF_STO_BOTH;
    safety_cycle();
    safety_cycle();
    lines.stuck_low = 0;
    safety_cycle();
    safety_cycle();
    stays_off();
    start();
}
END_TEST

/* Chapter 16: with the STO cable pulled, the module is passivated, with 0x7A9C and 0xA7DD, until it restarts. */
START_TEST(a_pulled_sto_cable_passivates_the_module)
{
    commission(PS3, PROFIDRIVE, &automatic);
    lines.stuck_low = DPF_STO_BOTH;
    run(20);
    lines.stuck_low = 0;
    cannot_start();
    ck_assert(plc.link.fail_safe && (plc.link.status & DPF_PROFISAFE_DEVICE_FAULT) != 0);
    ck_assert(motor.demand.fault == 0x7A9C && safety.outputs.warning == 0xA7DD);
}
END_TEST

TEST_MAIN(by_default_no_bit_in_a_pdu_acknowledges, a_short_drop_of_both_lines_needs_a_new_start,
          a_pulled_sto_cable_passivates_the_module, sto_passes_its_validation_list_in_each_format,
          ss1_passes_its_validation_list_in_each_format,
          the_ss1_time_limit_needs_both_acknowledges_and_then_ss1_works_again,
          a_pulse_of_ss1_runs_to_its_end_and_a_coast_stop_or_sto_cuts_it_short,
          a_wrong_address_holds_sto_and_is_named_until_it_is_mended,
          the_calculated_watchdog_rides_through_its_cycle_and_trips_on_time,
          passivation_gives_sto_in_each_format_and_acknowledges_nothing)
