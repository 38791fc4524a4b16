#include "plot.h"

#include <string.h>

#define LEFT         60.0
#define RIGHT        (LEFT + PLOT_COLUMNS)
#define TOP          110.0
#define BOTTOM       370.0
#define IMAGE_WIDTH  1000
#define IMAGE_HEIGHT 490
#define LANES        4U
#define LANE_HEIGHT  15.0
#define LETTER_WIDTH 7.3

typedef struct {
    const plot *chart;
    FILE *file;
    int low; /* The ends of the vertical axis, in percent. */
    int high;
} canvas;

/* Labels of events that are close in time stand in different lanes. */
typedef struct {
    double outer_y;
    double step_y;
    double anchor_y;
    double taken_until[LANES];
} lanes;

void plot_init(plot *chart, uint32_t total_ms)
{
    *chart = (plot){.total_ms = total_ms, .count = (total_ms < PLOT_COLUMNS) ? total_ms : PLOT_COLUMNS};
}

void plot_add(plot *chart, uint32_t ms, plot_sample sample)
{
    plot_column *column = &chart->columns[(uint64_t)ms * chart->count / chart->total_ms];
    const double values[PLOT_CURVES] = {[PLOT_SPEED] = sample.speed, [PLOT_REFERENCE] = sample.reference};
    const bool first = column->state == NULL;
    for (size_t i = 0; i < PLOT_CURVES; i++) {
        plot_range *range = &column->curves[i];
        range->low = (first || (values[i] < range->low)) ? values[i] : range->low;
        range->high = (first || (values[i] > range->high)) ? values[i] : range->high;
        range->last = values[i];
    }
    column->state = sample.state;
    column->control = sample.control;
}

static double x_of(const canvas *on, uint32_t column)
{
    return LEFT + ((RIGHT - LEFT) * column / on->chart->count);
}

static double y_of(const canvas *on, double percent)
{
    return BOTTOM - 10.0 - ((BOTTOM - TOP - 20.0) * (percent - on->low) / (on->high - on->low));
}

static void write_escaped(FILE *file, const char *text)
{
    for (; *text != '\0'; text++) {
        if (strchr("<>&\"'", *text) != NULL) {
            fprintf(file, "&#%d;", *text);
        } else {
            fputc(((unsigned char)*text < ' ') ? ' ' : *text, file);
        }
    }
}

static void write_text(FILE *file, double x, double y, const char *anchor, const char *text)
{
    fprintf(file, "<text x='%.1f' y='%.1f' text-anchor='%s'>", x, y, anchor);
    write_escaped(file, text);
    fputs("</text>\n", file);
}

static void write_line(FILE *file, double x1, double y1, double x2, double y2)
{
    fprintf(file, "<path d='M%.1f %.1fL%.1f %.1f' stroke='#000' opacity='.25'/>\n", x1, y1, x2, y2);
}

/* A label that finds no free lane is left out. */
static void write_label(FILE *file, lanes *rows, double x, const char *text)
{
    for (size_t i = 0; i < LANES; i++) {
        if (rows->taken_until[i] <= x) {
            const double y = rows->outer_y + (rows->step_y * (double)i);
            rows->taken_until[i] = x + (LETTER_WIDTH * (double)(strlen(text) + 1U));
            write_line(file, x, y - 4.0, x, rows->anchor_y);
            write_text(file, x + 2.0, y, "start", text);
            return;
        }
    }
}

static void write_states(const canvas *on)
{
    static const char *const fills[] = {"#e5e5e5", "#fff2bf", "#d3e6f7", "#ecdfd3", "#fbd9c4",
                                        "#e4d9f2", "#c9eeea", "#f8d3e0", "#e6e2c3"};
    const size_t fill_count = sizeof fills / sizeof fills[0];
    const plot_column *columns = on->chart->columns;
    const char *seen[PLOT_COLUMNS];
    size_t seen_count = 0;
    lanes rows = {.outer_y = TOP - 6.0 - ((LANES - 1U) * LANE_HEIGHT), .step_y = LANE_HEIGHT, .anchor_y = TOP};

    for (uint32_t from = 0, to = 0; from < on->chart->count; from = to) {
        const char *state = columns[from].state;
        while ((to < on->chart->count) && (strcmp(columns[to].state, state) == 0)) {
            to++;
        }
        size_t index = 0;
        while ((index < seen_count) && (strcmp(seen[index], state) != 0)) {
            index++;
        }
        if (index == seen_count) {
            seen[seen_count++] = state;
        }
        fprintf(on->file, "<rect x='%.1f' y='%.0f' width='%.1f' height='%.0f' fill='%s'><title>", x_of(on, from), TOP,
                x_of(on, to) - x_of(on, from), BOTTOM - TOP, fills[index % fill_count]);
        write_escaped(on->file, state);
        fputs("</title></rect>\n", on->file);
        write_label(on->file, &rows, x_of(on, from), state);
    }
}

static void write_controls(const canvas *on)
{
    const plot_column *columns = on->chart->columns;
    lanes rows = {.outer_y = IMAGE_HEIGHT - 15.0, .step_y = -LANE_HEIGHT, .anchor_y = BOTTOM + 26.0};
    write_text(on->file, LEFT - 6.0, rows.outer_y, "end", "control");
    for (uint32_t i = 0; i < on->chart->count; i++) {
        if ((i == 0U) || (columns[i].control != columns[i - 1U].control)) {
            char text[8];
            snprintf(text, sizeof text, "0x%04X", columns[i].control);
            write_label(on->file, &rows, x_of(on, i), text);
        }
    }
}

/* The smallest of 1, 2, 5, 10, 20 and so on that gives at most ten intervals. */
static uint32_t tick_for(uint32_t span)
{
    uint32_t decade = 1;
    while (span > (50U * decade)) {
        decade *= 10U;
    }
    if (span <= (10U * decade)) {
        return decade;
    }
    return (span <= (20U * decade)) ? (2U * decade) : (5U * decade);
}

static void write_axes(const canvas *on)
{
    const uint32_t total_ms = on->chart->total_ms;
    const int percent_tick = ((on->high - on->low) > 200) ? 50 : 25;
    char text[24];
    for (int percent = on->low; percent <= on->high; percent += percent_tick) {
        snprintf(text, sizeof text, "%d %%", percent);
        write_line(on->file, LEFT, y_of(on, percent), RIGHT, y_of(on, percent));
        write_text(on->file, LEFT - 6.0, y_of(on, percent) + 4.0, "end", text);
    }
    for (uint32_t ms = 0; ms <= total_ms; ms += tick_for(total_ms)) {
        const double x = LEFT + ((RIGHT - LEFT) * ms / total_ms);
        snprintf(text, sizeof text, "%g s", ms / 1000.0);
        write_line(on->file, x, BOTTOM, x, BOTTOM + 5.0);
        write_text(on->file, x, BOTTOM + 18.0, "middle", text);
    }
}

static void write_curve(const canvas *on, plot_curve curve, const char *name, const char *style)
{
    const double legend_y = TOP + 14.0 + (20.0 * curve);
    double before = 0.0;
    fprintf(on->file, "<polyline id='%s' fill='none' stroke-linejoin='round' %s points='%.1f,%.1f", name, style, LEFT,
            y_of(on, before));
    for (uint32_t i = 0; i < on->chart->count; i++) {
        const plot_range *range = &on->chart->columns[i].curves[curve];
        const double x = x_of(on, i + 1U);
        if (curve == PLOT_REFERENCE && range->last != before) {
            /* A reference jumps at the start of a cycle; the speed gets there by its end. */
            fprintf(on->file, " %.1f,%.1f", x_of(on, i), y_of(on, range->last));
        }
        if ((range->low < before) && (range->low < range->last)) {
            fprintf(on->file, " %.1f,%.1f", x, y_of(on, range->low));
        }
        if ((range->high > before) && (range->high > range->last)) {
            fprintf(on->file, " %.1f,%.1f", x, y_of(on, range->high));
        }
        fprintf(on->file, " %.1f,%.1f", x, y_of(on, range->last));
        before = range->last;
    }
    fprintf(on->file, "'/>\n<path d='M%.0f %.0fh24' %s/>\n", RIGHT + 12.0, legend_y - 4.0, style);
    write_text(on->file, RIGHT + 42.0, legend_y, "start", name);
}

static void fit_axis(canvas *on)
{
    for (uint32_t i = 0; i < on->chart->count; i++) {
        for (size_t curve = 0; curve < PLOT_CURVES; curve++) {
            const plot_range *range = &on->chart->columns[i].curves[curve];
            while (range->low < on->low) {
                on->low -= 50;
            }
            while (range->high > on->high) {
                on->high += 50;
            }
        }
    }
}

void plot_write(const plot *chart, const char *title, FILE *file)
{
    canvas on = {.chart = chart, .file = file, .low = 0, .high = 50};
    fit_axis(&on);
    fprintf(file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='monospace' font-size='12'>\n<rect width='100%%' height='100%%' fill='#fff'/>\n",
            IMAGE_WIDTH, IMAGE_HEIGHT, IMAGE_WIDTH, IMAGE_HEIGHT);
    fputs("<g font-size='16' font-weight='bold'>", file);
    write_text(file, LEFT, 28.0, "start", title);
    fputs("</g>\n", file);
    write_states(&on);
    write_axes(&on);
    write_controls(&on);
    write_curve(&on, PLOT_REFERENCE, "reference", "stroke='#b3470b' stroke-width='1.5' stroke-dasharray='6 4'");
    write_curve(&on, PLOT_SPEED, "speed", "stroke='#14508c' stroke-width='2'");
    fputs("</svg>\n", file);
}
