/* The PN 5000 manual's chapters 5.1.2, 5.2.3 and 7.4. */
#include <driveprofile/stoeber_profinet.h>
#include <string.h>

#include "support/suite.h"

START_TEST(each_module_has_the_manuals_length_and_no_other_exists)
{
    static const unsigned octets[][2] = {{101, 4},  {102, 8},  {103, 12}, {104, 24}, {105, 36}, {106, 48},
                                         {111, 4},  {112, 8},  {113, 12}, {114, 24}, {115, 36}, {116, 48},
                                         {121, 12}, {122, 24}, {123, 36}, {124, 48}};
    dpf_stoeber_module module;
    size_t found = 0;
    for (uint32_t id = 0; id <= UINT16_MAX; id++) {
        if (dpf_stoeber_module_of((uint16_t)id, &module)) {
            ck_assert(found < 16 && id == octets[found][0]);
            ck_assert_uint_eq((2U * module.words) + (module.has_pkw ? 8U : 0U), octets[found][1]);
            ck_assert(module.has_pkw == (id > 120) && module.item_consistent == (id / 10 == 11));
            found++;
        }
    }
    ck_assert_uint_eq(found, 16);
    ck_assert(!dpf_stoeber_module_of(101, NULL));
}
END_TEST

START_TEST(the_manuals_error_is_the_watchdog)
{
    const dpf_stoeber_history_entry error = dpf_stoeber_history_entry_of(3481402629U);
    ck_assert(error.code == 0xCF && error.decode == 0x81 && error.code1 == 0xFD && error.code2 == 5);
    ck_assert_str_eq(dpf_stoeber_history_text(3481402629U), "the PROFINET watchdog has run out");
    ck_assert_str_eq(dpf_stoeber_history_text(0xCF81FD00U), "protocol error in acyclic real-time traffic");
    ck_assert_str_eq(dpf_stoeber_history_text(0xCF000000U), "error in acyclic real-time traffic");
    ck_assert_str_eq(dpf_stoeber_history_text(0), "no error");
    ck_assert_str_eq(dpf_stoeber_history_text(1), "unknown");
}
END_TEST

START_TEST(each_rule_for_station_names_holds)
{
    static const struct {
        const char *name;
        dpf_stoeber_name_fault fault;
    } cases[] = {
        {"axis-1.line-2", DPF_STOEBER_NAME_OK}, {"port-123", DPF_STOEBER_NAME_OK},
        {"port-12a-x", DPF_STOEBER_NAME_OK},    {"", DPF_STOEBER_NAME_LENGTH},
        {"-a", DPF_STOEBER_NAME_START},         {".a", DPF_STOEBER_NAME_START},
        {"0a", DPF_STOEBER_NAME_START},         {"999.1.2.3", DPF_STOEBER_NAME_START},
        {"port-091-x", DPF_STOEBER_NAME_PORT},  {"a_b", DPF_STOEBER_NAME_CHARACTER},
    };
    char text[81];
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        ck_assert_msg(dpf_stoeber_check_name(cases[i].name, strlen(cases[i].name)) == cases[i].fault, "%s",
                      cases[i].name);
    }
    memset(text, 'a', sizeof text);
    ck_assert_int_eq(dpf_stoeber_check_name(text, 64), DPF_STOEBER_NAME_PART);
    text[63] = '.';
    ck_assert_int_eq(dpf_stoeber_check_name(text, 80), DPF_STOEBER_NAME_OK);
    ck_assert_int_eq(dpf_stoeber_check_name(text, 81), DPF_STOEBER_NAME_LENGTH);
    ck_assert_int_eq(dpf_stoeber_check_name(NULL, 1), DPF_STOEBER_NAME_LENGTH);
}
END_TEST

TEST_MAIN(each_module_has_the_manuals_length_and_no_other_exists, the_manuals_error_is_the_watchdog,
          each_rule_for_station_names_holds)
