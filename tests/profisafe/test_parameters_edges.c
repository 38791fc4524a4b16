/* What profisafe.h promises for wrong and unusual arguments. */
#include <driveprofile/profisafe.h>

#include "support/suite.h"

START_TEST(a_missing_argument_is_refused)
{
    dpf_f_parameters parameters = {.sil = DPF_SIL_NONE};
    dpf_octet record[14] = {0};
    size_t length = 0;
    ck_assert_int_eq(dpf_f_parameters_parse(NULL, record, 10), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_parameters_parse(&parameters, NULL, 10), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_parameters_build(NULL, record, 14, &length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_parameters_build(&parameters, NULL, 14, &length), DPF_ERROR_ARGUMENT);
    ck_assert_int_eq(dpf_f_parameters_build(&parameters, record, 14, NULL), DPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(the_response_time_waits_for_the_longest_watchdog_wherever_it_is)
{
    const dpf_profisafe_stage stages[] = {{.delay_us = 10, .watchdog_us = 100}, {.delay_us = 80, .watchdog_us = 110}};
    ck_assert_uint_eq(dpf_profisafe_sfrt_us(stages, 2), 10 + 80 + (100 - 10));
}
END_TEST

TEST_MAIN(a_missing_argument_is_refused, the_response_time_waits_for_the_longest_watchdog_wherever_it_is)
