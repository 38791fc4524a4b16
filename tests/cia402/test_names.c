#include <driveprofile/cia402.h>
#include <driveprofile/sdo.h>

#include "support/suite.h"

START_TEST(states_commands_and_modes_have_their_names)
{
    static const char *const states[] = {"not_ready_to_switch_on",
                                         "switch_on_disabled",
                                         "ready_to_switch_on",
                                         "switched_on",
                                         "operation_enabled",
                                         "quick_stop_active",
                                         "fault_reaction_active",
                                         "fault",
                                         "invalid",
                                         "unknown"};
    static const char *const commands[] = {"disable_voltage", "quick_stop",       "shutdown",
                                           "switch_on",       "enable_operation", "unknown"};
    static const char *const modes[] = {"none", "pp",      "vl",  "pv",  "tq",  "unknown",
                                        "hm",   "unknown", "csp", "csv", "cst", "unknown"};
    for (int i = 0; i < 10; i++) {
        ck_assert_str_eq(dpf_cia402_state_name((dpf_cia402_state)i), states[i]);
    }
    for (int i = 0; i < 6; i++) {
        ck_assert_str_eq(dpf_cia402_command_name((dpf_cia402_command)i), commands[i]);
    }
    for (int i = 0; i < 12; i++) {
        ck_assert_str_eq(dpf_cia402_mode_name((dpf_cia402_mode)i), modes[i]);
    }
}
END_TEST

START_TEST(each_bit_has_a_name_of_its_own)
{
    for (uint16_t a = 0; a < 16; a++) {
        for (uint16_t b = (uint16_t)(a + 1); b <= 16; b++) {
            ck_assert_str_ne(dpf_cia402_control_bit_name(a), dpf_cia402_control_bit_name(b));
            ck_assert_str_ne(dpf_cia402_status_bit_name(a), dpf_cia402_status_bit_name(b));
        }
    }
    ck_assert_str_eq(dpf_cia402_control_bit_name(7), "fault_reset");
    ck_assert_str_eq(dpf_cia402_control_bit_name(8), "halt");
    ck_assert_str_eq(dpf_cia402_status_bit_name(10), "target_reached");
}
END_TEST

/* A code without a name would share its group's. */
START_TEST(each_error_code_of_the_fepl02_manual_has_a_name_of_its_own)
{
    /* Appendix B. */
    static const uint16_t codes[] = {
        0x0000, 0x1000, 0x2000, 0x2100, 0x2110, 0x2120, 0x2121, 0x2122, 0x2123, 0x2130, 0x2131, 0x2132, 0x2133, 0x2200,
        0x2211, 0x2212, 0x2213, 0x2214, 0x2220, 0x2221, 0x2222, 0x2230, 0x2240, 0x2250, 0x2300, 0x2310, 0x2311, 0x2312,
        0x2320, 0x2330, 0x2331, 0x2332, 0x2333, 0x2340, 0x2341, 0x2342, 0x2343, 0x3000, 0x3100, 0x3110, 0x3111, 0x3112,
        0x3113, 0x3120, 0x3121, 0x3122, 0x3123, 0x3130, 0x3131, 0x3132, 0x3133, 0x3134, 0x3140, 0x3141, 0x3142, 0x3200,
        0x3210, 0x3211, 0x3212, 0x3220, 0x3221, 0x3222, 0x3230, 0x3300, 0x3310, 0x3311, 0x3312, 0x3313, 0x3320, 0x3321,
        0x3330, 0x3331, 0x4000, 0x4100, 0x4110, 0x4120, 0x4130, 0x4140, 0x4200, 0x4210, 0x4220, 0x4300, 0x4310, 0x4320,
        0x4400, 0x4410, 0x4420, 0x5000, 0x5100, 0x5110, 0x5111, 0x5112, 0x5113, 0x5114, 0x5115, 0x5116, 0x5117, 0x5118,
        0x5119, 0x5120, 0x5200, 0x5210, 0x5220, 0x5300, 0x5400, 0x5410, 0x5420, 0x5430, 0x5440, 0x5441, 0x5442, 0x5443,
        0x5444, 0x5445, 0x5450, 0x5451, 0x5452, 0x5453, 0x5454, 0x5455, 0x5456, 0x5457, 0x5458, 0x5459, 0x5500, 0x5510,
        0x5520, 0x5530, 0x6000, 0x6010, 0x6100, 0x6200, 0x6300, 0x6301, 0x630F, 0x6310, 0x6320, 0x6330, 0x7000, 0x7100,
        0x7110, 0x7111, 0x7112, 0x7113, 0x7120, 0x7121, 0x7122, 0x7123, 0x7200, 0x7300, 0x7301, 0x7302, 0x7303, 0x7304,
        0x7305, 0x7306, 0x7307, 0x7310, 0x7320, 0x7400, 0x7500, 0x7510, 0x7520, 0x7600, 0x8000, 0x8100, 0x8300, 0x8311,
        0x8312, 0x8313, 0x8321, 0x8331, 0x8400, 0x8500, 0x8600, 0x8611, 0x8612, 0x8700, 0x8800, 0x9000};
    for (size_t a = 0; a < sizeof codes / sizeof codes[0]; a++) {
        const char *const name = dpf_cia402_error_name(codes[a]);
        ck_assert_str_ne(name, "unknown");
        for (size_t b = 0; b < a; b++) {
            ck_assert_str_ne(name, dpf_cia402_error_name(codes[b]));
        }
    }
    ck_assert_str_eq(dpf_cia402_error_name(0x3210), "dc_link_overvoltage");
    ck_assert_str_eq(dpf_cia402_error_name(0x8611), "following_error");
}
END_TEST

START_TEST(an_unlisted_error_code_has_the_name_of_its_group)
{
    ck_assert_str_eq(dpf_cia402_error_name(0x321F), "dc_link_overvoltage");
    ck_assert_str_eq(dpf_cia402_error_name(0x3280), "dc_link_voltage");
    ck_assert_str_eq(dpf_cia402_error_name(0x3F00), "voltage");
    ck_assert_str_eq(dpf_cia402_error_name(0xFFE1), "manufacturer_specific");
    ck_assert_str_eq(dpf_cia402_error_name(0x0001), "unknown");
    ck_assert_str_eq(dpf_cia402_error_name(0xA000), "unknown");
}
END_TEST

START_TEST(abort_codes_have_texts)
{
    ck_assert_str_eq(dpf_sdo_text(0), "done");
    ck_assert_str_eq(dpf_sdo_text(0x06020000), "no such object");
    ck_assert_str_eq(dpf_sdo_text(0x05040000), "the transfer timed out");
    ck_assert_str_eq(dpf_sdo_text(0x12345678), "unknown");
}
END_TEST

TEST_MAIN(states_commands_and_modes_have_their_names, each_bit_has_a_name_of_its_own,
          each_error_code_of_the_fepl02_manual_has_a_name_of_its_own, an_unlisted_error_code_has_the_name_of_its_group,
          abort_codes_have_texts)
