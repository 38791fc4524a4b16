/* Values are those of the FSPS-21 manual, unless a test names another source. */
#include <driveprofile/profisafe.h>

#include "pkw/dpv1_messages.h"

static const dpf_f_parameters manual = {.source = 1, .destination = 100, .watchdog_ms = 200, .sil = DPF_SIL_3};
static const dpf_f_limits fsps21 = {.destination = 100, .sil = DPF_SIL_3};

START_TEST(the_manuals_record_has_crc_30784_and_8300_without_addresses)
{
    dpf_octet record[16];
    size_t length = 0;
    ck_assert_uint_eq(dpf_profisafe_crc1(&manual), 30784);
    ck_assert_uint_eq(dpf_profisafe_crc1_without_addresses(&manual), 8300);
    ck_assert_int_eq(dpf_f_parameters_build(&manual, record, 9, &length), DPF_ERROR_SPACE);
    ck_assert_int_eq(dpf_f_parameters_build(&manual, NULL, 10, &length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_parameters_build(&(dpf_f_parameters){.sil = (dpf_sil)4}, record, 10, &length),
                     DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_parameters_build(&manual, record, 10, &length), DPF_OK);
    assert_octets(record, length, "0840 0001 0064 00C8 7840");
}
END_TEST

START_TEST(the_second_watchdog_precedes_the_ipar_crc_and_the_length_must_fit_the_block)
{
    const message record = hex("0858 0001 0064 00C8 0190 01020304 0000");
    dpf_f_parameters p = manual;
    dpf_octet again[16];
    size_t length = 0;
    for (size_t cut = 0; cut < 16; cut++) {
        ck_assert_int_eq(dpf_f_parameters_parse(&p, record.octets, cut), DPF_ERROR_LENGTH);
    }
    ck_assert_int_eq(dpf_f_parameters_parse(&p, NULL, 16), DPF_ERROR_ARGUMENT);
    ck_assert(!p.has_watchdog2);
    ck_assert_int_eq(dpf_f_parameters_parse(&p, record.octets, 16), DPF_OK);
    ck_assert(p.watchdog2_ms == 400 && p.ipar_crc == 0x01020304 && p.other_flags == 0);
    ck_assert_int_eq(dpf_f_parameters_build(&p, again, 16, &length), DPF_OK);
    assert_octets(again, length - 2, "0858 0001 0064 00C8 0190 01020304");
}
END_TEST

/* Judges a record after giving it the right CRC1. */
static int judge(const char *text, const dpf_f_limits *limits)
{
    const message record = hex(text);
    dpf_f_parameters p;
    ck_assert_int_eq(dpf_f_parameters_parse(&p, record.octets, record.length + 2U), DPF_OK);
    p.crc1 = dpf_profisafe_crc1(&p);
    return (int)dpf_f_parameters_check(&p, limits);
}

START_TEST(each_refusal_has_its_diagnosis_code)
{
    static const struct {
        const char *record;
        int code;
    } cases[] = {
        {"0840 0001 0064 00C8", 0},         {"0C40 FFFE 0064 0001", 0},
        {"0940 0001 0064 00C8", 0},         {"0840 0001 0065 00C8", 0x40},
        {"0840 0001 0000 00C8", 0x41},      {"0840 0001 FFFF 00C8", 0x41},
        {"0840 0000 0064 00C8", 0x42},      {"0840 FFFF 0064 00C8", 0x42},
        {"0840 0001 0064 0000", 0x43},      {"0850 0001 0064 00C8 0000", 0x43},
        {"1840 0001 0064 00C8", 0x45},      {"2840 0001 0064 00C8", 0x45},
        {"4840 0001 0064 00C8", 0x45},      {"0800 0001 0064 00C8", 0x46},
        {"08C0 0001 0064 00C8", 0x46},      {"8840 0001 0064 00C8", 0x48},
        {"0841 0001 0064 00C8", 0x48},      {"0860 0001 0064 00C8", 0x4C},
        {"0850 0001 0064 00C8 0190", 0x4C}, {"0848 0001 0064 00C8 01020304", 0x4C},
    };
    const dpf_f_limits other = {.destination = 100,
                                .source = 1,
                                .sil = DPF_SIL_2,
                                .takes_watchdog2 = true,
                                .needs_ipar_crc = true,
                                .ipar_crc = 7};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        ck_assert_msg(judge(cases[i].record, &fsps21) == cases[i].code, "%s", cases[i].record);
    }
    ck_assert_int_eq(judge("0458 0001 0064 00C8 0190 00000007", &other), 0);
    ck_assert_int_eq(judge("0458 0002 0064 00C8 0190 00000007", &other), 0x42);
    ck_assert_int_eq(judge("0858 0001 0064 00C8 0190 00000007", &other), 0x44);
    ck_assert_int_eq(judge("0040 0001 0064 00C8", &(dpf_f_limits){.destination = 100, .sil = DPF_SIL_NONE}), 0x44);
    ck_assert_int_eq(judge("0458 0001 0064 00C8 0190 00000008", &other), 0x4B);
    ck_assert_int_eq(judge("0440 0001 0064 00C8", &other), 0x4C);
    ck_assert_int_eq(dpf_f_parameters_check(&manual, &fsps21), 0x47);
}
END_TEST

START_TEST(a_frame_of_a_kuka_controller_is_sealed_alike_and_all_zeros_is_never_intact)
{
    message pdu = hex("4101000400000000 40 000000");
    const dpf_octet zeros[8] = {0};
    dpf_profisafe_seal(0x22FF, 0, pdu.octets, 8);
    assert_octets(pdu.octets, 12, "4101000400000000 40 BB5FB5");
    ck_assert(!dpf_profisafe_is_intact(0, 0, zeros, 4));
    ck_assert_uint_eq(dpf_profisafe_crc1(&(dpf_f_parameters){.other_flags = 0x0040}), 1);
}
END_TEST

START_TEST(the_manuals_watchdog_is_52_ms_and_its_response_time_157_5_ms)
{
    const dpf_profisafe_stage stages[] = {{76500, 76500}, dpf_profisafe_link_stage(30),
                                          {6000, 6000},   dpf_profisafe_link_stage(50),
                                          {10000, 10000}, {UINT32_MAX, 0}};
    ck_assert_uint_eq(dpf_profisafe_round_trip_us(10000, 14000, 8000), 40000);
    ck_assert_uint_eq(dpf_profisafe_watchdog_ms(40000), 52);
    ck_assert_uint_eq(dpf_profisafe_watchdog_ms(40001), 53);
    ck_assert_uint_eq(dpf_profisafe_watchdog_ms(50411538), 65535);
    ck_assert_uint_eq(dpf_profisafe_watchdog_ms(50411539), 0);
    ck_assert_uint_eq(dpf_profisafe_sfrt_us(stages, 5), 157500);
    ck_assert_uint_eq(dpf_profisafe_sfrt_us(stages, 6), UINT32_MAX);
}
END_TEST

START_TEST(codes_and_bits_have_names)
{
    ck_assert_str_eq(dpf_profisafe_diagnosis_text(DPF_PROFISAFE_OK), "no fault");
    ck_assert_str_eq(dpf_profisafe_diagnosis_text((dpf_profisafe_diagnosis)0x47), "CRC1 is wrong");
    ck_assert_str_eq(dpf_profisafe_diagnosis_text((dpf_profisafe_diagnosis)0x4E), "the watchdog has run out");
    ck_assert_str_eq(dpf_profisafe_diagnosis_text((dpf_profisafe_diagnosis)1), "unknown");
    ck_assert_str_eq(dpf_profisafe_bit_name(true, 3), "wd_timeout");
    ck_assert_str_eq(dpf_profisafe_bit_name(false, 4), "activate_fv");
}
END_TEST

TEST_MAIN(the_manuals_record_has_crc_30784_and_8300_without_addresses,
          the_second_watchdog_precedes_the_ipar_crc_and_the_length_must_fit_the_block,
          each_refusal_has_its_diagnosis_code,
          a_frame_of_a_kuka_controller_is_sealed_alike_and_all_zeros_is_never_intact,
          the_manuals_watchdog_is_52_ms_and_its_response_time_157_5_ms, codes_and_bits_have_names)
