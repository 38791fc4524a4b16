/* An SVG plot of a run. It keeps one column per pixel, so its size does not grow with the length of the run. */
#ifndef PLOT_H
#define PLOT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define PLOT_COLUMNS 800U

typedef struct {
    double speed;      /* In percent. */
    double reference;  /* In percent. */
    const char *state; /* It must outlive the plot. */
    uint16_t control;
} plot_sample;

/* The extremes keep a peak visible that is narrower than a column. */
typedef struct {
    double low;
    double high;
    double last;
} plot_range;

typedef enum {
    PLOT_SPEED = 0,
    PLOT_REFERENCE,
    PLOT_CURVES
} plot_curve;

typedef struct {
    plot_range curves[PLOT_CURVES];
    const char *state;
    uint16_t control;
} plot_column;

typedef struct {
    uint32_t total_ms;
    uint32_t count;
    plot_column columns[PLOT_COLUMNS];
} plot;

/* `total_ms` is at least 1. */
void plot_init(plot *chart, uint32_t total_ms);

/* Call it for each `ms` from 0 to `total_ms` - 1. */
void plot_add(plot *chart, uint32_t ms, plot_sample sample);

/* The caller checks the file for errors. */
void plot_write(const plot *chart, const char *title, FILE *file);

#endif
