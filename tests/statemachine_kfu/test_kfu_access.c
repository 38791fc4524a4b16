/* A parameter that is written over the bus changes what the drive does. Each test runs over PKW and over records.
 * The values are from the KFU manual's chapters 7.5, 9.3.3 and 10. */
#include <driveprofile/axis.h>
#include <driveprofile/kfu.h>
#include <driveprofile/kfu_codes.h>
#include <driveprofile/kfu_process_data.h>
#include <driveprofile/octets.h>
#include <driveprofile/pkw.h>

#include "support/suite.h"

enum {
    OVER_PKW,
    OVER_RECORDS,
    CHANNELS
};

static struct {
    int channel;
    dpf_kfu_device drive;
    dpf_kfu_mapping mapping;
    dpf_parameter_source source;
    dpf_pkw_server pkw;
    dpf_kfu_records records;
    dpf_axis axis;
    dpf_feedback feedback;
    dpf_demand demand;
    dpf_octet out[24];
    dpf_octet in[24];
} rig;

static void read_feedback(void *context, dpf_feedback *feedback)
{
    (void)context;
    *feedback = rig.feedback;
}

static void apply_demand(void *context, const dpf_demand *demand)
{
    (void)context;
    rig.demand = *demand;
}

static dpf_octet *pzd(dpf_octet *telegram, size_t number)
{
    return &telegram[DPF_PKW_LENGTH + (2 * (number - 1))];
}

static void cycles(int count)
{
    for (int i = 0; i < count; i++) {
        ck_assert_int_eq(dpf_axis_cycle(&rig.axis, rig.out, 24, rig.in, 24, 1000), DPF_OK);
    }
}

static void command(uint16_t control)
{
    dpf_put_be16(pzd(rig.out, 1), control);
    cycles(4);
}

static void lose_the_bus(void)
{
    ck_assert_int_eq(dpf_axis_cycle(&rig.axis, NULL, 0, rig.in, 24, 200000), DPF_OK);
}

/* A drive of 50 Hz, with 50 % in PZD 2. */
static void set_up(int channel)
{
    static const dpf_hal hal = {.read_feedback = read_feedback, .apply_demand = apply_demand};
    rig.channel = channel;
    rig.feedback = (dpf_feedback){.powered = true, .enabled = true, .standstill = true};
    rig.source = (dpf_parameter_source){.parameters = &rig.mapping.parameters};
    ck_assert_int_eq(dpf_kfu_init(&rig.drive, NULL), DPF_OK);
    ck_assert_int_eq(dpf_kfu_set_telegram(&rig.drive, true, 4), DPF_OK);
    ck_assert_int_eq(dpf_kfu_mapping_init(&rig.mapping, &rig.drive.base, &rig.drive.parameters, NULL), DPF_OK);
    ck_assert_int_eq(dpf_pkw_server_init(&rig.pkw, &dpf_pkw_dialect_kfu, &rig.source), DPF_OK);
    ck_assert_int_eq(dpf_kfu_records_init(&rig.records, &rig.source), DPF_OK);
    ck_assert_int_eq(dpf_axis_init(&rig.axis, &rig.drive.base, &hal, NULL), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &rig.pkw.service), DPF_OK);
    ck_assert_int_eq(dpf_axis_attach(&rig.axis, &rig.mapping.service), DPF_OK);
    dpf_put_be16(pzd(rig.out, 2), 0x2000);
    command(0x0000);
}

static void start(void)
{
    command(0x0006);
    command(0x000F);
    ck_assert_int_eq(rig.demand.action, DPF_ACTION_RUN);
    rig.feedback.speed = rig.demand.speed;
    rig.feedback.standstill = false;
}

static bool write_over_pkw(const dpf_parameter_job *job)
{
    static const dpf_pkw_client_config config = {.dialect = &dpf_pkw_dialect_kfu};
    dpf_pkw_client client;
    dpf_job_result result = {.progress = DPF_BUSY};
    ck_assert_int_eq(dpf_pkw_client_init(&client, &config), DPF_OK);
    ck_assert_int_eq(dpf_pkw_client_start(&client, job), DPF_OK);
    while (result.progress == DPF_BUSY) {
        result = dpf_pkw_client_step(&client, rig.in, rig.out, 1000);
        cycles(1);
    }
    ck_assert(result.failure == DPF_JOB_NO_FAILURE || result.failure == DPF_JOB_REFUSED);
    return result.progress == DPF_DONE;
}

static bool written(uint16_t number, uint16_t data_set, dpf_type type, uint32_t value)
{
    const dpf_parameter_job job = {.number = number, .subindex = data_set, .type = type, .write = true, .value = value};
    const size_t length = dpf_type_length(type);
    dpf_octet data[4];
    uint16_t record = 0;
    dpf_put_be32(data, value);
    ck_assert(dpf_kfu_record_of(number, data_set, &record));
    const bool done = rig.channel == OVER_PKW
                          ? write_over_pkw(&job)
                          : dpf_kfu_records_write(&rig.records, record, &data[4 - length], length) == DPF_ACCESS_OK;
    cycles(2);
    return done;
}

static int32_t centihertz(void)
{
    return dpf_n4_to(rig.demand.speed, 5000);
}

START_TEST(p392_chooses_how_transition_5_stops)
{
    static const dpf_action actions[] = {DPF_ACTION_COAST, DPF_ACTION_DC_BRAKE, DPF_ACTION_RAMP_STOP};
    for (int channel = 0; channel < CHANNELS; channel++) {
        for (uint32_t value = 0; value <= 2; value++) {
            set_up(channel);
            ck_assert(written(392, 0, DPF_TYPE_UINT16, value));
            ck_assert(!written(392, 0, DPF_TYPE_UINT16, 3));
            start();
            command(0x0007);
            ck_assert_int_eq(rig.demand.action, actions[value]);
        }
    }
}
END_TEST

START_TEST(p388_chooses_the_reaction_to_bus_loss)
{
    static const dpf_action actions[] = {DPF_ACTION_RUN,        DPF_ACTION_COAST,     DPF_ACTION_COAST,
                                         DPF_ACTION_QUICK_STOP, DPF_ACTION_RAMP_STOP, DPF_ACTION_QUICK_STOP};
    static const uint16_t faults[] = {0, 0x2714, 0, 0, 0x2714, 0x2714};
    for (int channel = 0; channel < CHANNELS; channel++) {
        for (uint32_t value = 0; value <= 5; value++) {
            set_up(channel);
            ck_assert(written(388, 0, DPF_TYPE_UINT16, value));
            start();
            lose_the_bus();
            ck_assert_int_eq(rig.demand.action, actions[value]);
            rig.feedback.speed = 0;
            rig.feedback.standstill = true;
            for (int i = 0; i < 4; i++) {
                lose_the_bus();
            }
            ck_assert_uint_eq(rig.demand.fault, faults[value]);
            ck_assert_uint_eq(dpf_get_be16(pzd(rig.in, 6)), faults[value]);
        }
    }
}
END_TEST

START_TEST(p390_of_60_hz_makes_0x2000_30_hz)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        set_up(channel);
        start();
        ck_assert_int_eq(centihertz(), 2500);
        ck_assert(written(390, 0, DPF_TYPE_INT32, 6000));
        ck_assert_int_eq(centihertz(), 3000);
    }
}
END_TEST

START_TEST(p414_brings_another_data_set_into_force)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        set_up(channel);
        start();
        ck_assert(written(390, 3, DPF_TYPE_INT32, 8000));
        ck_assert_int_eq(centihertz(), 2500);
        ck_assert(written(414, 0, DPF_TYPE_UINT16, 3));
        ck_assert_int_eq(centihertz(), 4000);
        ck_assert_uint_eq(rig.drive.actuals.data_set, 3);
    }
}
END_TEST

START_TEST(p424_of_25_hz_a_second_stops_from_50_hz_in_2_seconds)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        set_up(channel);
        ck_assert(written(424, 0, DPF_TYPE_INT32, 2500));
        start();
        command(0x000B);
        ck_assert_int_eq(rig.demand.action, DPF_ACTION_QUICK_STOP);
        ck_assert_uint_eq(rig.demand.ramp.quick_stop_us, 2000000);
    }
}
END_TEST

START_TEST(p434_chooses_the_internal_reference_the_lines_or_their_sum)
{
    static const int32_t expected[] = {1000, 2500, 3500};
    for (int channel = 0; channel < CHANNELS; channel++) {
        set_up(channel);
        rig.drive.internal_reference = 1000;
        start();
        for (uint32_t value = 1; value <= 3; value++) {
            ck_assert(written(434, 0, DPF_TYPE_UINT16, value));
            ck_assert_int_eq(centihertz(), expected[value - 1]);
        }
    }
}
END_TEST

START_TEST(an_in_pzd_parameter_changes_the_reply)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        set_up(channel);
        rig.feedback.warning = DPF_KFU_WARNING_HEAT_SINK;
        dpf_put_be16(pzd(rig.out, 8), 0x7530);
        cycles(1);
        ck_assert_uint_eq(dpf_get_be16(pzd(rig.in, 5)), 0x0008);
        ck_assert(written(1307, 0, DPF_TYPE_UINT16, 661));
        ck_assert_uint_eq(dpf_get_be16(pzd(rig.in, 5)), 0x7530);
        ck_assert(!written(1307, 0, DPF_TYPE_UINT16, 672));
        ck_assert_uint_eq(dpf_get_be16(pzd(rig.in, 5)), 0x7530);
    }
}
END_TEST

TEST_MAIN(p392_chooses_how_transition_5_stops, p388_chooses_the_reaction_to_bus_loss, p390_of_60_hz_makes_0x2000_30_hz,
          p414_brings_another_data_set_into_force, p424_of_25_hz_a_second_stops_from_50_hz_in_2_seconds,
          p434_chooses_the_internal_reference_the_lines_or_their_sum, an_in_pzd_parameter_changes_the_reply)
