#include <driveprofile/controller.h>
#include <string.h>

#include "support/suite.h"

static void assert_distinct(const char *const *texts, int count, bool identifiers)
{
    for (int i = 0; i < count; i++) {
        ck_assert_ptr_nonnull(texts[i]);
        ck_assert_uint_gt(strlen(texts[i]), 0);
        ck_assert_msg(!identifiers || texts[i][strspn(texts[i], "abcdefghijklmnopqrstuvwxyz0123456789_")] == '\0', "%s",
                      texts[i]);
        for (int j = 0; j < i; j++) {
            ck_assert_str_ne(texts[i], texts[j]);
        }
    }
}

START_TEST(every_result_has_a_text_of_its_own)
{
    const char *texts[DPF_ERROR_STATE + 1];
    for (int i = 0; i <= DPF_ERROR_STATE; i++) {
        texts[i] = dpf_result_text((dpf_result)i);
    }
    assert_distinct(texts, DPF_ERROR_STATE + 1, false);
}
END_TEST

START_TEST(every_reason_and_phase_has_a_name_of_its_own)
{
    const char *names[DPF_REASON_NOT_AT_REST + 1];
    const char *texts[DPF_REASON_NOT_AT_REST + 1];
    for (int i = 0; i <= DPF_REASON_NOT_AT_REST; i++) {
        names[i] = dpf_reason_name((dpf_reason)i);
        texts[i] = dpf_reason_text((dpf_reason)i);
    }
    assert_distinct(names, DPF_REASON_NOT_AT_REST + 1, true);
    assert_distinct(texts, DPF_REASON_NOT_AT_REST + 1, false);
    for (int i = 0; i <= DPF_PHASE_QUICK_STOP_HELD; i++) {
        names[i] = dpf_phase_name((dpf_phase)i);
    }
    assert_distinct(names, DPF_PHASE_QUICK_STOP_HELD + 1, true);
    ck_assert_str_eq(dpf_reason_name(DPF_REASON_INHIBITED), "inhibited");
    ck_assert_str_eq(dpf_phase_name(DPF_PHASE_SWITCHED_ON), "switched_on");
    ck_assert_ptr_nonnull(strstr(dpf_reason_text(DPF_REASON_NO_ENABLE), "STO"));
}
END_TEST

START_TEST(a_value_outside_its_enum_still_has_a_text)
{
    for (int i = -1; i < 300; i++) {
        ck_assert_ptr_nonnull(dpf_result_text((dpf_result)i));
        ck_assert_ptr_nonnull(dpf_reason_name((dpf_reason)i));
        ck_assert_ptr_nonnull(dpf_reason_text((dpf_reason)i));
        ck_assert_ptr_nonnull(dpf_phase_name((dpf_phase)i));
    }
}
END_TEST

START_TEST(the_most_fundamental_reason_comes_first)
{
    ck_assert_int_eq(dpf_first_reason(0), DPF_REASON_NONE);
    for (int i = 1; i <= DPF_REASON_NOT_AT_REST; i++) {
        ck_assert_int_eq(dpf_first_reason(DPF_REASON_BIT(i) | DPF_REASON_BIT(DPF_REASON_NOT_AT_REST)), i);
    }
}
END_TEST

TEST_MAIN(every_result_has_a_text_of_its_own, every_reason_and_phase_has_a_name_of_its_own,
          a_value_outside_its_enum_still_has_a_text, the_most_fundamental_reason_comes_first)
