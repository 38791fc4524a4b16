/* The time in a cell of a trace. */
#ifndef MOMENT_H
#define MOMENT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t us;
    bool of_day; /* It starts again at midnight. */
} moment;

/* The microseconds in a unit such as "ms", or 0. */
double moment_unit(const char *name);

/* `unit_us` is for a number without a unit, and 0 if unknown. Returns NULL, or what is wrong. */
const char *moment_parse(const char *text, double unit_us, moment *parsed);

#endif
