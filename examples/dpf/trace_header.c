#include "trace_header.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

/* A heading such as "b" or "dec" would parse as a word, so a number must have a digit. */
static bool is_number(const char *text)
{
    cell_word word;
    return (isdigit((unsigned char)text[0]) != 0) ||
           ((strpbrk(text, "0123456789") != NULL) && (cell_parse(text, true, &word) == NULL));
}

static bool has_number(const row *cells)
{
    for (size_t i = 0; i < cells->used; i++) {
        if (is_number(cells->cells[i])) {
            return true;
        }
    }
    return false;
}

static void check_choice(trace *self, const columns *chosen)
{
    static const char *const kinds[COLUMN_KINDS] = {"control", "status", "time"};
    const row *cells = &self->cells;
    for (size_t kind = 0; kind < COLUMN_KINDS; kind++) {
        const size_t index = chosen->index[kind];
        const size_t rival = chosen->rival[kind];
        if ((kind != COLUMN_TIME) && (rival != NO_COLUMN)) {
            snprintf(self->error, sizeof self->error,
                     "line %" PRIu64 ": columns %zu '%.60s' and %zu '%.60s' may both be the %s word; choose with --%s",
                     self->line, index + 1U, cells->cells[index], rival + 1U, cells->cells[rival], kinds[kind],
                     kinds[kind]);
        } else if ((index == NO_COLUMN) && (self->options.names[kind] != NULL)) {
            snprintf(self->error, sizeof self->error, "line %" PRIu64 ": no column '%.60s' for --%s", self->line,
                     self->options.names[kind], kinds[kind]);
        }
    }
    if (chosen->index[COLUMN_CONTROL] == chosen->index[COLUMN_STATUS]) {
        snprintf(self->error, sizeof self->error, "line %" PRIu64 ": control and status word are the same column",
                 self->line);
    }
}

/* The separator under which most columns are found, or '\0' if the line has no status column. */
static char find_separator(trace *self, const char *line, size_t least)
{
    const char declared[] = {self->declared_separator, '\0'};
    char best = '\0';
    size_t best_score = 0;
    for (const char *each = (declared[0] != '\0') ? declared : "\t;,| "; *each != '\0'; each++) {
        if (!row_split(&self->cells, line, *each)) {
            continue;
        }
        const columns chosen = columns_choose(&self->cells, self->options.names);
        const size_t score = (2U * chosen.found) + (size_t)(self->cells.count > 1U);
        const bool prose = (*each == ' ') && ((chosen.found < 2U) || (strpbrk(line, "\t;,|") != NULL));
        if ((chosen.index[COLUMN_STATUS] != NO_COLUMN) && (chosen.found >= least) && !prose && (score > best_score)) {
            best = *each;
            best_score = score;
        }
    }
    return best;
}

/* A sample may hold the word "status" or the number 6041, too. */
static bool is_sample(trace *self, const char *line)
{
    cell_word word;
    if ((self->header_line == 0U) || !row_split(&self->cells, line, self->separator)) {
        return false;
    }
    const char *status = row_cell(&self->cells, self->index[COLUMN_STATUS]);
    const bool readable = cell_parse(status, self->options.hex, &word) == NULL;
    return readable && (self->cells.count == self->header_cells) && has_number(&self->cells);
}

/* Returns false for a line that only sets the layout, and is itself the first sample. */
static bool take_header(trace *self, const char *line, char separator, bool comment)
{
    (void)row_split(&self->cells, line, separator);
    const columns chosen = columns_choose(&self->cells, self->options.names);
    memcpy(self->index, chosen.index, sizeof self->index);
    self->separator = separator;
    self->header_line = self->line;
    self->header_is_comment = comment;
    self->header_cells = self->cells.count;
    self->unit_us = columns_time_unit(row_cell(&self->cells, chosen.index[COLUMN_TIME]));
    self->error[0] = '\0';
    check_choice(self, &chosen);
    const char *status = self->cells.cells[chosen.index[COLUMN_STATUS]];
    return (columns_numbered(self->options.names[COLUMN_STATUS]) == NO_COLUMN) ||
           (!is_number(status) && !(cell_is_empty(status) && has_number(&self->cells)));
}

static bool is_unit(const char *text)
{
    static const char *const units[] = {"hex", "dec", "dez", "word", "uint", "uint16", "int", "int16", "u16", "raw"};
    bool known = cell_is_empty(text) || (text[0] == '[') || (text[0] == '(');
    for (size_t i = 0; i < (sizeof units / sizeof units[0]); i++) {
        known = known || text_same(text, units[i]);
    }
    return known || (strspn(text, "-=") == strlen(text));
}

static bool take_units(trace *self, const char *line)
{
    const row *cells = &self->cells;
    if ((self->header_line == 0U) || !row_split(&self->cells, line, self->separator)) {
        return false;
    }
    const char *time = row_cell(cells, self->index[COLUMN_TIME]);
    const double unit = columns_time_unit(time);
    const bool words_are_units =
        is_unit(row_cell(cells, self->index[COLUMN_CONTROL])) && is_unit(row_cell(cells, self->index[COLUMN_STATUS]));
    if (has_number(cells) || (!words_are_units && (unit <= 0.0))) {
        return false;
    }
    self->unit_us = (unit > 0.0) ? unit : self->unit_us;
    return true;
}

bool trace_take_heading(trace *self)
{
    const char *line = self->input.text;
    const char *hint = &line[(size_t)(line[0] == '"')];
    if (((strncmp(hint, "sep=", 4) == 0) || (strncmp(hint, "SEP=", 4) == 0)) && (hint[4] != '\0')) {
        self->declared_separator = hint[4];
        return true;
    }
    const bool comment = row_is_comment(line);
    const bool numbered = columns_numbered(self->options.names[COLUMN_STATUS]) != NO_COLUMN;
    if (comment && (numbered || ((self->header_line > 0U) && !self->header_is_comment && (line[1] == ' ')))) {
        return true;
    }
    if (!comment && is_sample(self, line)) {
        return take_units(self, line);
    }
    if (numbered && take_units(self, line)) {
        return true;
    }
    /* Some tools write the header as a comment, and some head the row numbers with #. */
    line += (strncmp(line, "# ", 2) == 0) ? 2U : 0U;
    const char separator = find_separator(self, line, comment ? 2U : 1U);
    if ((separator != '\0') && !(comment && (separator == ' '))) {
        return take_header(self, line, separator, comment);
    }
    return comment || (self->header_line == 0U) || take_units(self, line);
}
