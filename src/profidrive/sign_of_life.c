#include <driveprofile/profidrive.h>

#include "core/arithmetic.h"

#define COUNTER_BITS 0xF000U
#define COUNTER_ONE  0x1000U
#define PENALTY      10U

uint16_t dpf_sign_of_life_next(uint16_t word)
{
    return (uint16_t)(word + (dpf_all(word, COUNTER_BITS) ? (2U * COUNTER_ONE) : COUNTER_ONE));
}

bool dpf_sign_of_life_check(dpf_sign_of_life *monitor, uint16_t word, uint16_t tolerance)
{
    const uint16_t value = word & COUNTER_BITS;
    const uint32_t limit = (tolerance == DPF_SIGN_OF_LIFE_STRICT) ? 0U : (PENALTY * dpf_or_default(tolerance, 1U));

    if ((monitor->due == 0U) && (value == 0U)) {
        return true;
    }
    /* After a damaged telegram the count goes on from what was due; after a lost one, from what came. */
    const uint16_t last = monitor->last;
    if ((monitor->due == 0U) || ((last != 0U) && (value == dpf_sign_of_life_next(last)))) {
        monitor->due = value;
    }
    uint32_t errors = monitor->errors;
    if (errors > limit) {
        /* The cap lets the fault be acknowledged soon after the count resumes. A value that is stuck is wrong. */
        errors = ((value != monitor->due) || (value == last)) ? (limit + PENALTY) : (errors - 1U);
    } else if (value != monitor->due) {
        errors += PENALTY;
    } else if (errors != 0U) {
        errors--;
    } else {
        /* All is well. */
    }
    monitor->errors = (tolerance == DPF_SIGN_OF_LIFE_OFF) ? 0U : errors;
    monitor->due = dpf_sign_of_life_next(monitor->due);
    monitor->last = value;
    return monitor->errors <= limit;
}
