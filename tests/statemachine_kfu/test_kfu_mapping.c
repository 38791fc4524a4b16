/* The KFU manual's chapters 7.4, 9.3.2 and 9.3.3. */
#include <driveprofile/kfu_process_data.h>
#include <driveprofile/octets.h>

#include "support/suite.h"

static const dpf_device_profile profile = {0};
static dpf_device device;
static dpf_kfu_mapping mapping;
static dpf_octet out[28];
static dpf_octet in[28];

/* Words 770 to 773 give their own number, Boolean 70 is true, and long 50 is the manual's -80 Hz. */
static bool firmware(void *context, uint16_t number, dpf_kfu_signal type, int32_t *value)
{
    ck_assert(context == &device && number != 0);
    *value = number == 50 ? dpf_signed32(0xFD70A3D8) : number;
    return (type == DPF_KFU_SIGNAL_WORD && number >= 770 && number <= 773) ||
           (type == DPF_KFU_SIGNAL_BOOLEAN && number == 70) || (type == DPF_KFU_SIGNAL_LONG && number == 50);
}

static const dpf_kfu_mapping_config config = {.context = &device, .source = firmware};

static void set_up(uint16_t length, bool pkw)
{
    device = (dpf_device){.profile = &profile, .receive_length = length, .reply_length = length, .has_pkw = pkw};
    ck_assert_int_eq(dpf_kfu_mapping_init(&mapping, &device, NULL, &config), DPF_OK);
    for (size_t i = 0; i < 28; i++) {
        out[i] = (dpf_octet)(0x80U + i);
        in[i] = 0x55;
    }
}

static void serve(const dpf_octet *received)
{
    const dpf_cycle cycle = {.received = received, .reply = in};
    mapping.service.serve(&mapping.service, &cycle);
}

static uint16_t pzd(const dpf_octet *data, size_t number)
{
    return dpf_get_be16(&data[2 * (number - 1)]);
}

static dpf_access set(unsigned number, unsigned value)
{
    dpf_parameter_ref ref;
    const dpf_access found = dpf_parameter_find(&mapping.parameters, (uint16_t)number, 0, &ref);
    return found == DPF_ACCESS_OK ? dpf_parameter_write(&ref, value) : found;
}

START_TEST(the_factory_settings_send_sources_770_to_773_and_then_zeros)
{
    static const uint16_t expected[] = {0x5555, 0x5555, 770, 771, 772, 773, 0, 0, 0, 0, 0, 0, 0x5555};
    set_up(24, false);
    serve(out);
    for (size_t n = 1; n <= 13; n++) {
        ck_assert_uint_eq(pzd(in, n), expected[n - 1]);
    }
}
END_TEST

START_TEST(each_out_pzd_can_be_sent_back_in_each_type_at_each_place)
{
    for (unsigned to = 0; to < 10; to++) {
        for (unsigned from = 0; from < 10; from++) {
            const unsigned first = 1300 + (5 * (to / 2));
            set_up(24, false);
            ck_assert_int_eq(set(first + 2 + (to % 2), 656 + from), DPF_ACCESS_OK);
            serve(out);
            ck_assert_uint_eq(pzd(in, 3 + to), pzd(out, 3 + from));
            ck_assert_int_eq(set(first + (to % 2), 640 + from), DPF_ACCESS_OK);
            serve(out);
            ck_assert_uint_eq(pzd(in, 3 + to), 0);
            dpf_put_be16(&out[4 + (2 * from)], 0xFFFF);
            serve(out);
            ck_assert_uint_eq(pzd(in, 3 + to), 0xFFFF);
            ck_assert_int_eq(set(first + 4, 672 + (from / 2)), DPF_ACCESS_OK);
            serve(out);
            ck_assert_uint_eq(dpf_get_be32(&in[4 + (4 * (to / 2))]), dpf_get_be32(&out[4 + (4 * (from / 2))]));
        }
    }
}
END_TEST

START_TEST(the_firmwares_long_goes_out_high_word_first_and_its_boolean_as_all_ones)
{
    set_up(24, false);
    ck_assert(set(1324, 50) == DPF_ACCESS_OK && set(1301, 70) == DPF_ACCESS_OK && set(1302, 0) == DPF_ACCESS_OK);
    serve(out);
    ck_assert(pzd(in, 11) == 0xFD70 && pzd(in, 12) == 0xA3D8 && pzd(in, 4) == 0xFFFF && pzd(in, 3) == 0);
}
END_TEST

START_TEST(a_source_that_is_unknown_or_of_another_type_is_refused)
{
    static const unsigned refused[][2] = {{1302, 640}, {1302, 672}, {1300, 656}, {1300, 650}, {1302, 666},
                                          {1304, 677}, {1304, 770}, {1302, 769}, {1302, 774}, {1302, 50}};
    set_up(24, false);
    for (size_t i = 0; i < sizeof refused / sizeof refused[0]; i++) {
        ck_assert_int_eq(set(refused[i][0], refused[i][1]), DPF_ACCESS_INVALID);
    }
    ck_assert_int_eq(set(1302, 0x10000 + 656), DPF_ACCESS_TOO_HIGH);
    ck_assert(set(1299, 0) == DPF_ACCESS_NO_PARAMETER && set(1325, 0) == DPF_ACCESS_NO_PARAMETER);
    serve(out);
    ck_assert(pzd(in, 3) == 770 && pzd(in, 4) == 771);
}
END_TEST

START_TEST(only_the_configured_words_are_read_and_written)
{
    int32_t value = 1;
    set_up(16, true);
    serve(out);
    ck_assert(pzd(in, 4) == 771 && pzd(in, 5) == 0x5555);
    ck_assert(dpf_kfu_mapping_source(&mapping, 658, DPF_KFU_SIGNAL_WORD, &value) && value == 0);
    set_up(4, false);
    serve(out);
    ck_assert_uint_eq(pzd(in, 3), 0x5555);
    set_up(28, false);
    serve(out);
    ck_assert_uint_eq(pzd(in, 13), 0x5555);
}
END_TEST

START_TEST(out_words_are_signed_need_no_reply_and_are_held_in_silence)
{
    const dpf_cycle cycle = {.received = out};
    int32_t value = 0;
    set_up(8, false);
    dpf_put_be16(&out[4], 0x8AD0);
    mapping.service.serve(&mapping.service, &cycle);
    serve(NULL);
    ck_assert(dpf_kfu_mapping_source(&mapping, DPF_KFU_PZD_OUT_WORD, DPF_KFU_SIGNAL_WORD, &value));
    ck_assert_int_eq(value, -30000);
}
END_TEST

START_TEST(warnings_and_fault_come_from_the_chain_without_a_callback)
{
    static const dpf_parameter list[] = {
        {.number = 260, .type = DPF_TYPE_UINT16, .flags = DPF_PARAMETER_READ},
        {.number = 270, .type = DPF_TYPE_UINT16, .flags = DPF_PARAMETER_READ, .offset = sizeof(uint16_t)}};
    static const dpf_parameter_table table = {.list = list, .count = 2};
    uint16_t values[] = {0x2714, 0x8001};
    const dpf_parameters drive = {.table = &table, .storage = values};
    set_up(12, false);
    ck_assert_int_eq(dpf_kfu_mapping_init(&mapping, &device, &drive, NULL), DPF_OK);
    ck_assert(set(1303, 770) == DPF_ACCESS_OK && set(1300, 773) == DPF_ACCESS_INVALID);
    serve(out);
    ck_assert(pzd(in, 3) == 0 && pzd(in, 4) == 0 && pzd(in, 5) == 0x8001 && pzd(in, 6) == 0x2714);
}
END_TEST

START_TEST(p1444_switches_the_alarms_off)
{
    set_up(4, false);
    ck_assert_uint_eq(dpf_kfu_mapping_alarm(&mapping, 0x0201), 258);
    ck_assert(set(1444, 2) == DPF_ACCESS_TOO_HIGH && set(1444, 0) == DPF_ACCESS_OK);
    ck_assert_uint_eq(dpf_kfu_mapping_alarm(&mapping, 0x0201), 0);
}
END_TEST

START_TEST(what_is_missing_is_refused)
{
    static const dpf_device no_device = {0};
    static dpf_kfu_mapping zeroed;
    int32_t value = 0;
    set_up(4, false);
    ck_assert_int_eq(dpf_kfu_mapping_init(NULL, &device, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_kfu_mapping_init(&mapping, NULL, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_kfu_mapping_init(&mapping, &no_device, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_kfu_mapping_init(&mapping, &device, &mapping.parameters, NULL), DPF_ERROR_ARGUMENT);
    ck_assert(!dpf_kfu_mapping_source(NULL, 656, DPF_KFU_SIGNAL_WORD, &value));
    ck_assert(!dpf_kfu_mapping_source(&zeroed, 656, DPF_KFU_SIGNAL_WORD, &value));
    ck_assert(!dpf_kfu_mapping_source(&mapping, 656, DPF_KFU_SIGNAL_WORD, NULL));
}
END_TEST

TEST_MAIN(the_factory_settings_send_sources_770_to_773_and_then_zeros,
          each_out_pzd_can_be_sent_back_in_each_type_at_each_place,
          the_firmwares_long_goes_out_high_word_first_and_its_boolean_as_all_ones,
          a_source_that_is_unknown_or_of_another_type_is_refused, only_the_configured_words_are_read_and_written,
          out_words_are_signed_need_no_reply_and_are_held_in_silence,
          warnings_and_fault_come_from_the_chain_without_a_callback, p1444_switches_the_alarms_off,
          what_is_missing_is_refused)
