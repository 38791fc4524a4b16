/* An SVG of a trace, with a lane per state. It keeps a flag per pixel, so no state is too short to show. */
#ifndef TIMELINE_H
#define TIMELINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define TIMELINE_COLUMNS 800U
#define TIMELINE_LANES   24U

typedef struct {
    double end;       /* The axis runs from 0 to here; more than 0. */
    const char *unit; /* Of the axis. */
    size_t lane_count;
    const char *names[TIMELINE_LANES];
    bool marks[TIMELINE_LANES][TIMELINE_COLUMNS];
    bool violations[TIMELINE_COLUMNS];
} timeline;

/* `state` must outlive the chart. */
void timeline_add_state(timeline *chart, const char *state, double from, double to);

void timeline_add_violation(timeline *chart, double at);

/* The caller checks the file for errors. */
void timeline_write(const timeline *chart, const char *title, FILE *file);

#endif
