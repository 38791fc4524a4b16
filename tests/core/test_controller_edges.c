/* What controller.h promises for wrong arguments. */
#include <driveprofile/profidrive.h>

#include "support/suite.h"

START_TEST(rules_that_lack_a_function_are_refused)
{
    dpf_controller controller;
    dpf_controller_rules rules[] = {dpf_profidrive_rules, dpf_profidrive_rules, dpf_profidrive_rules};
    rules[0].phase_of = NULL;
    rules[1].next_control = NULL;
    rules[2].why = NULL;
    for (size_t i = 0; i < 3; i++) {
        ck_assert_int_eq(dpf_controller_init(&controller, &rules[i], NULL), DPF_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(dpf_controller_init(&controller, NULL, NULL), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_controller_init(NULL, &dpf_profidrive_rules, NULL), DPF_ERROR_ARGUMENT);
}
END_TEST

TEST_MAIN(rules_that_lack_a_function_are_refused)
