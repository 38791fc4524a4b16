#include "reference/profidrive_lockstep.h"
#include "support/suite.h"

START_TEST(every_word_in_every_state_when_bit_10_holds_unless_all_is_zero)
{
    lockstep_all_words((profidrive_model){.bit10 = DPF_BIT10_HOLD_UNLESS_ZERO});
}
END_TEST

START_TEST(every_word_in_every_state_when_a_telegram_without_bit_10_is_ignored)
{
    lockstep_all_words(
        (profidrive_model){.bit10 = DPF_BIT10_IGNORE_TELEGRAM, .stop_status = DPF_STOP_STATUS_OPERATION});
}
END_TEST

START_TEST(every_word_in_every_state_when_bit_10_is_unused)
{
    lockstep_all_words((profidrive_model){.bit10 = DPF_BIT10_UNUSED, .stop_status = DPF_STOP_STATUS_ABB});
}
END_TEST

START_TEST(every_combination_of_conditions_in_every_state)
{
    for (int policy = 0; policy <= DPF_BIT10_UNUSED; policy++) {
        lockstep_all_conditions((profidrive_model){.bit10 = (dpf_profidrive_bit10)policy});
    }
}
END_TEST

START_TEST(a_random_walk_keeps_step_with_the_model)
{
    for (uint32_t n = 0; n < 9U; n++) {
        lockstep_random_walk((profidrive_model){.bit10 = (dpf_profidrive_bit10)(n % 3U),
                                                .stop_status = (dpf_profidrive_stop_status)(n / 3U)},
                             n);
    }
}
END_TEST

TEST_MAIN(every_word_in_every_state_when_bit_10_holds_unless_all_is_zero,
          every_word_in_every_state_when_a_telegram_without_bit_10_is_ignored,
          every_word_in_every_state_when_bit_10_is_unused, every_combination_of_conditions_in_every_state,
          a_random_walk_keeps_step_with_the_model)
