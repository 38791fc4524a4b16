#include "timeline.h"

#include "text.h"

#include <string.h>

#define LEFT        220U
#define TOP         48U
#define LANE_HEIGHT 26U
#define TITLE_SIZE  1024U

static size_t column_of(const timeline *chart, double at)
{
    const double column = at * TIMELINE_COLUMNS / chart->end;
    return (column < TIMELINE_COLUMNS) ? (size_t)column : (TIMELINE_COLUMNS - 1U);
}

void timeline_add_state(timeline *chart, const char *state, double from, double to)
{
    size_t lane = 0;
    while ((lane < chart->lane_count) && (strcmp(chart->names[lane], state) != 0)) {
        lane++;
    }
    if (lane == TIMELINE_LANES) {
        return;
    }
    chart->lane_count += (size_t)(lane == chart->lane_count);
    chart->names[lane] = state;
    for (size_t i = column_of(chart, from); i <= column_of(chart, to); i++) {
        chart->marks[lane][i] = true;
    }
}

void timeline_add_violation(timeline *chart, double at)
{
    chart->violations[column_of(chart, at)] = true;
}

/* A file's name may hold markup, and need not be UTF-8. */
static void write_title(FILE *file, const char *title)
{
    char text[TITLE_SIZE];
    const size_t length = text_to_utf8(title, strlen(title), text, sizeof text);
    fputs("<text x='16' y='28' font-size='16' font-weight='bold'>", file);
    for (size_t i = 0; (length != SIZE_MAX) && (i < length); i++) {
        if (((unsigned char)text[i] < ' ') || (strchr("<>&", text[i]) != NULL)) {
            fprintf(file, "&#%d;", (text[i] < ' ') ? ' ' : text[i]);
        } else {
            fputc(text[i], file);
        }
    }
    fputs("</text>\n", file);
}

static void write_lane(FILE *file, size_t lane, const char *name, const bool *marks, const char *fill)
{
    const size_t y = TOP + (lane * LANE_HEIGHT);
    fprintf(file, "<text x='%u' y='%zu' text-anchor='end'>%s</text>\n", LEFT - 8U, y + 14U, name);
    fprintf(file, "<rect x='%u' y='%zu' width='%u' height='20' fill='#f1f1f1'/>\n", LEFT, y, TIMELINE_COLUMNS);
    for (size_t from = 0, to = 0; from < TIMELINE_COLUMNS; from = to) {
        while ((to < TIMELINE_COLUMNS) && (marks[to] == marks[from])) {
            to++;
        }
        if (marks[from]) {
            fprintf(file, "<rect class='%s' x='%zu' y='%zu' width='%zu' height='20' fill='%s'/>\n", name, LEFT + from,
                    y, to - from + 1U, fill);
        }
    }
}

static void write_axis(const timeline *chart, size_t y, FILE *file)
{
    static const double factors[] = {2.0, 2.5, 2.0};
    double tick = (strcmp(chart->unit, "rows") == 0) ? 1.0 : 1e-6;
    for (size_t i = 0; (tick * 10.0) < chart->end; i++) {
        tick *= factors[i % 3U];
    }
    for (unsigned i = 0; (i * tick) <= chart->end; i++) {
        const double x = LEFT + (i * tick * TIMELINE_COLUMNS / chart->end);
        fprintf(file, "<path d='M%.1f %uV%zu' stroke='#000' opacity='.2'/>\n", x, TOP, y);
        fprintf(file, "<text x='%.1f' y='%zu' text-anchor='middle'>%.8g</text>\n", x, y + 14U, i * tick);
    }
    fprintf(file, "<text x='%u' y='%zu' text-anchor='middle'>%s from the start</text>\n",
            LEFT + (TIMELINE_COLUMNS / 2U), y + 32U, chart->unit);
}

void timeline_write(const timeline *chart, const char *title, FILE *file)
{
    const size_t bottom = TOP + ((chart->lane_count + 1U) * LANE_HEIGHT);
    const unsigned width = LEFT + TIMELINE_COLUMNS + 40U;
    fprintf(file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%u' height='%zu' viewBox='0 0 %u %zu' "
            "font-family='monospace' font-size='12'>\n<rect width='100%%' height='100%%' fill='#fff'/>\n",
            width, bottom + 46U, width, bottom + 46U);
    write_title(file, title);
    for (size_t lane = 0; lane < chart->lane_count; lane++) {
        write_lane(file, lane, chart->names[lane], chart->marks[lane], "#14508c");
    }
    write_lane(file, chart->lane_count, "violations", chart->violations, "#c4160b");
    write_axis(chart, bottom, file);
    fputs("</svg>\n", file);
}
