/* Drives the library's device and the model with the same inputs, and fails the test at their first difference.
 * The argument is a fresh model, whose first fields choose the profile and its configuration. */
#ifndef TESTS_REFERENCE_PROFIDRIVE_LOCKSTEP_H
#define TESTS_REFERENCE_PROFIDRIVE_LOCKSTEP_H

#include "profidrive_model.h"

/* Every state, all 65,536 control words, and each feedback condition in turn. */
void lockstep_all_words(profidrive_model model);

/* Every state, every combination of feedback conditions, and every value of control bits 0 to 3, 7 and 10. */
void lockstep_all_conditions(profidrive_model model);

void lockstep_random_walk(profidrive_model model, uint32_t seed);

#endif
