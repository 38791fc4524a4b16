#include "reference/profidrive_lockstep.h"
#include "support/suite.h"

START_TEST(every_word_in_every_state)
{
    lockstep_all_words((profidrive_model){.abb = true});
}
END_TEST

START_TEST(every_combination_of_conditions_in_every_state)
{
    lockstep_all_conditions((profidrive_model){.abb = true});
}
END_TEST

START_TEST(a_random_walk_keeps_step_with_the_model)
{
    for (uint32_t seed = 0; seed < 4U; seed++) {
        lockstep_random_walk((profidrive_model){.abb = true}, seed);
    }
}
END_TEST

TEST_MAIN(every_word_in_every_state, every_combination_of_conditions_in_every_state,
          a_random_walk_keeps_step_with_the_model)
