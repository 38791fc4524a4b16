/* ABB's names for the shared machine's states. */
#ifndef DRIVEPROFILE_ABBDRIVES_WORDS_H
#define DRIVEPROFILE_ABBDRIVES_WORDS_H

#include <driveprofile/abbdrives.h>

/* In operation, the ramp bits of the control word select the state. */
dpf_abb_state dpf_abb_state_from(dpf_profidrive_state state, uint16_t control);

#endif
