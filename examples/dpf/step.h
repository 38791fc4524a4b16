/* The steps of a simulation: WORD[:PERCENT][@MS] or EVENT[@MS]. */
#ifndef STEP_H
#define STEP_H

#include <stdbool.h>
#include <stdint.h>

#define STEP_DEFAULT_MS 10U
#define RUN_MAX_MS      3600000U
#define RUN_MAX_TEXT    "3600000 ms (one hour)"

typedef enum {
    STEP_WORD = 0,
    STEP_FAULT,
    STEP_CLEAR,
    STEP_STO,
    STEP_RELEASE,
    STEP_SILENCE
} step_kind;

typedef struct {
    step_kind kind;
    uint16_t word;
    bool has_percent;
    double percent; /* It may be infinite. */
    uint32_t ms;
} step;

/* Returns NULL, or what is wrong. */
const char *step_parse(const char *text, bool hex, step *parsed);

#endif
