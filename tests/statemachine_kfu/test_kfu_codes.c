/* The KFU manual's chapters 7.4 and 12.3 to 12.5. */
#include <driveprofile/kfu_codes.h>
#include <string.h>

#include "support/suite.h"

START_TEST(each_fault_group_has_the_manuals_alarm_and_all_others_are_generic)
{
    static const uint16_t alarms[256] = {
        [0x01] = 257, [0x02] = 258, [0x03] = 259, [0x04] = 260, [0x05] = 261, [0x06] = 262, [0x07] = 263,
        [0x08] = 264, [0x09] = 265, [0x10] = 272, [0x11] = 273, [0x12] = 274, [0x13] = 275, [0x14] = 276,
        [0x15] = 277, [0x16] = 278, [0x17] = 279, [0x21] = 289, [0x22] = 290, [0x24] = 292, [0x30] = 304};
    ck_assert_uint_eq(dpf_kfu_alarm_of(0), 0);
    for (uint32_t fault = 1; fault <= UINT16_MAX; fault++) {
        const uint16_t listed = alarms[fault >> 8U];
        ck_assert_uint_eq(dpf_kfu_alarm_of((uint16_t)fault), listed != 0 ? listed : 511);
    }
    for (uint16_t alarm = 0; alarm < 1024; alarm++) {
        const bool known = alarm == 511 || (alarm > 256 && alarms[alarm & 0xFFU] == alarm);
        ck_assert(known == (strcmp(dpf_kfu_alarm_text(alarm), "unknown") != 0));
    }
}
END_TEST

START_TEST(a_fault_has_its_own_text_or_that_of_its_group)
{
    ck_assert_str_eq(dpf_kfu_fault_text(0), "no fault");
    ck_assert_str_eq(dpf_kfu_fault_text(0x2714), "connection to the PLC lost");
    ck_assert_str_eq(dpf_kfu_fault_text(0x2750), "wrong configuration of the cyclic objects");
    ck_assert_str_eq(dpf_kfu_fault_text(0x1201), "safety function STO");
    ck_assert_str_eq(dpf_kfu_fault_text(0x2715), "unknown");
}
END_TEST

START_TEST(the_warnings_are_in_the_manuals_order)
{
    static const struct {
        unsigned mask;
        const char *name;
    } bits[16] = {
        {DPF_KFU_WARNING_IXT, "ixt"},
        {DPF_KFU_WARNING_SHORT_TERM_IXT, "short_term_ixt"},
        {DPF_KFU_WARNING_LONG_TERM_IXT, "long_term_ixt"},
        {DPF_KFU_WARNING_HEAT_SINK, "heat_sink"},
        {DPF_KFU_WARNING_INSIDE_TEMPERATURE, "inside_temperature"},
        {DPF_KFU_WARNING_LIMIT, "limit"},
        {DPF_KFU_WARNING_INIT, "init"},
        {DPF_KFU_WARNING_MOTOR_TEMPERATURE, "motor_temperature"},
        {DPF_KFU_WARNING_MAINS_PHASE, "mains_phase"},
        {DPF_KFU_WARNING_MOTOR_PROTECTION, "motor_protection"},
        {DPF_KFU_WARNING_MAXIMUM_FREQUENCY, "maximum_frequency"},
        {DPF_KFU_WARNING_ANALOG_INPUT_1, "analog_input_1"},
        {DPF_KFU_WARNING_ANALOG_INPUT_2, "analog_input_2"},
        {DPF_KFU_WARNING_SYSTEM_BUS, "system_bus"},
        {DPF_KFU_WARNING_DC_LINK, "dc_link"},
        {DPF_KFU_WARNING_APPLICATION, "application"},
    };
    for (uint16_t bit = 0; bit < 16; bit++) {
        ck_assert_uint_eq(bits[bit].mask, 1U << bit);
        ck_assert_str_eq(dpf_kfu_warning_name(bit), bits[bit].name);
    }
    ck_assert_str_eq(dpf_kfu_warning_name(16), "unknown");
}
END_TEST

START_TEST(four_application_warnings_have_names)
{
    const char *const names[17] = {[0] = "belt", [6] = "service", [7] = "user_1", [8] = "user_2"};
    for (uint16_t bit = 0; bit <= 16; bit++) {
        ck_assert_str_eq(dpf_kfu_application_warning_name(bit), names[bit] != NULL ? names[bit] : "unknown");
    }
    ck_assert_uint_eq(DPF_KFU_APPLICATION_BELT, 0x0001);
    ck_assert_uint_eq(DPF_KFU_APPLICATION_SERVICE, 0x0040);
    ck_assert_uint_eq(DPF_KFU_APPLICATION_USER_1, 0x0080);
    ck_assert_uint_eq(DPF_KFU_APPLICATION_USER_2, 0x0100);
}
END_TEST

TEST_MAIN(each_fault_group_has_the_manuals_alarm_and_all_others_are_generic,
          a_fault_has_its_own_text_or_that_of_its_group, the_warnings_are_in_the_manuals_order,
          four_application_warnings_have_names)
