#include "trace.h"

#include "moment.h"
#include "trace_header.h"

#include <inttypes.h>
#include <string.h>

#define DAY_US      INT64_C(86400000000)
#define SPOOL_FAULT "cannot use a temporary file; is the disk full?"

static const char *const word_names[TRACE_WORDS] = {"control word", "status word"};

/* The first fault is the one to report. `text` may be NULL. */
static void describe(char *message, uint64_t line, const char *what, const char *text, const char *cause)
{
    if (message[0] != '\0') {
        return;
    }
    if (text == NULL) {
        snprintf(message, TRACE_MESSAGE_SIZE, "line %" PRIu64 ": %s", line, cause);
        return;
    }
    /* Plain ASCII only: the file must not steer the terminal. */
    char shown[41] = "";
    for (size_t i = 0; (i < (sizeof shown - 1U)) && (text[i] != '\0'); i++) {
        shown[i] = (char)(((text[i] >= ' ') && (text[i] <= '~')) ? text[i] : '?');
    }
    snprintf(message, TRACE_MESSAGE_SIZE, "line %" PRIu64 ": %s '%s': %s", line, what, shown, cause);
}

static bool fail(trace *self, const char *cause)
{
    describe(self->error, self->line, NULL, NULL, cause);
    return false;
}

static bool next_row(trace *self)
{
    const char separator[] = {self->separator, '\0'};
    bool read = text_next(&self->input, false);
    self->line = (self->input.line > 0U) ? self->input.line : 1U;
    const bool comment = read && row_is_comment(self->input.text);
    while (read && !comment && row_is_open(self->input.text, (self->rows > 0U) ? separator : "\t;,")) {
        if (!text_next(&self->input, true)) {
            return fail(self, "a quoted cell is not closed within the file, or within 65536 bytes");
        }
    }
    return (self->input.cause == NULL) ? read : fail(self, self->input.cause);
}

static bool read_time(trace *self)
{
    const char *text = row_cell(&self->cells, self->index[COLUMN_TIME]);
    moment now = {.us = 0};
    if ((self->untimed[0] != '\0') || cell_is_empty(text)) {
        return false;
    }
    const char *cause = moment_parse(text, self->unit_us, &now);
    int64_t elapsed = self->clock_runs ? (now.us - self->clock_us) : 0;
    if (now.of_day && (elapsed < -(DAY_US / 2))) {
        elapsed += DAY_US;
    }
    if ((cause != NULL) || (elapsed < 0)) {
        describe(self->untimed, self->line, "time", text, (cause != NULL) ? cause : "runs backwards");
        return false;
    }
    self->clock_runs = true;
    self->clock_us = now.us;
    self->duration_us += (uint64_t)elapsed;
    return true;
}

/* Cells that have slipped would put another number in a word's place. */
static bool check_width(trace *self)
{
    const row *cells = &self->cells;
    self->first_row_cells = (self->rows == 0U) ? cells->count : self->first_row_cells;
    if ((cells->used > self->header_cells) ||
        ((cells->count > self->header_cells) && (cells->count != self->first_row_cells))) {
        return fail(self, "more cells than the header has; a decimal comma between commas needs quotes");
    }
    for (size_t kind = 0; kind < TRACE_WORDS; kind++) {
        if ((self->index[kind] != NO_COLUMN) && (self->index[kind] >= cells->count)) {
            return fail(self, "too few cells; is the row cut short, or its separator not the header's?");
        }
    }
    return true;
}

static bool flush(trace *self)
{
    const size_t count = self->batch_count;
    self->batch_count = 0;
    return (fwrite(self->batch, sizeof self->batch[0], count, self->spool) == count) || fail(self, SPOOL_FAULT);
}

/* Returns whether the row is sound. */
static bool take_row(trace *self)
{
    trace_record *record = &self->batch[self->batch_count];
    cell_word words[TRACE_WORDS];
    if (!check_width(self)) {
        return false;
    }
    for (size_t kind = 0; kind < TRACE_WORDS; kind++) {
        const char *text = row_cell(&self->cells, self->index[kind]);
        const char *cause = cell_parse(text, self->options.hex, &words[kind]);
        if (cause != NULL) {
            describe(self->error, self->line, word_names[kind], text, cause);
            return false;
        }
    }
    for (size_t kind = 0; kind < TRACE_WORDS; kind++) {
        uint64_t *first = &self->first_line[kind][words[kind].form];
        *first = (*first == 0U) ? self->line : *first;
        record->sample.has[kind] = words[kind].form != CELL_EMPTY;
        record->sample.words[kind] = words[kind].in_decimal;
        record->in_hex[kind] = words[kind].in_hex;
    }
    record->sample.has[COLUMN_TIME] = read_time(self);
    record->sample.us = self->duration_us;
    record->sample.line = self->line;
    self->rows++;
    self->batch_count++;
    return (self->batch_count < TRACE_BATCH) || flush(self);
}

static void read_rows(trace *self)
{
    while (((self->rows == 0U) || (self->error[0] == '\0')) && next_row(self)) {
        if (((self->rows == 0U) && trace_take_heading(self)) || row_is_comment(self->input.text)) {
            continue;
        }
        if (!row_split(&self->cells, self->input.text, self->separator)) {
            (void)fail(self, "more than 4096 cells");
        } else if (self->cells.used > 0U) {
            (void)take_row(self);
        }
    }
}

static bool settle_base(trace *self, size_t kind)
{
    static const struct {
        cell_form hex;
        cell_form other;
        const char *is;
    } clashes[] = {{CELL_HEX, CELL_DECIMAL, "is decimal"},
                   {CELL_PREFIXED, CELL_DECIMAL, "is decimal"},
                   {CELL_PREFIXED, CELL_EITHER, "has bare digits; give --hex if they are hexadecimal too"}};
    const uint64_t *first = self->first_line[kind];
    self->is_hex[kind] = self->options.hex || (first[CELL_HEX] > 0U);
    for (size_t i = 0; (i < (sizeof clashes / sizeof clashes[0])) && !self->options.hex; i++) {
        const uint64_t hex = first[clashes[i].hex];
        const uint64_t other = first[clashes[i].other];
        if ((hex > 0U) && (other > 0U) && !(self->is_hex[kind] && (clashes[i].other == CELL_EITHER))) {
            snprintf(self->error, sizeof self->error,
                     "line %" PRIu64 ": a column has one base, but the %s in line %" PRIu64
                     " is hexadecimal and that in line %" PRIu64 " %s",
                     (hex > other) ? hex : other, word_names[kind], hex, other, clashes[i].is);
            return false;
        }
    }
    return true;
}

static bool has_status(const trace *self)
{
    bool any = false;
    for (size_t form = CELL_PLAIN; form < CELL_FORMS; form++) {
        any = any || (self->first_line[COLUMN_STATUS][form] > 0U);
    }
    return any;
}

bool trace_read(trace *self, FILE *file, const trace_options *options)
{
    memset(self, 0, sizeof *self);
    self->options = *options;
    self->spool = tmpfile();
    if (self->spool == NULL) {
        return fail(self, SPOOL_FAULT);
    }
    text_open(&self->input, file);
    read_rows(self);
    if (self->input.line == 0U) {
        return fail(self, "the file is empty");
    }
    if (self->header_line == 0U) {
        const char *name = options->names[COLUMN_STATUS];
        describe(self->error, 1, "--status", name,
                 (name != NULL) ? "no header has such a column"
                                : "no header with a status word such as sw, ZSW1 or 6041; give --status and "
                                  "--control a heading, or a column number from 1");
    }
    if (!has_status(self)) {
        describe(self->error, self->header_line, NULL, NULL, "no status word follows this header");
    }
    if (!self->clock_runs && (self->untimed[0] == '\0')) {
        snprintf(self->untimed, sizeof self->untimed, "the file has no times");
    }
    return (self->error[0] == '\0') && settle_base(self, COLUMN_CONTROL) && settle_base(self, COLUMN_STATUS) &&
           flush(self) && ((fflush(self->spool) == 0) || fail(self, SPOOL_FAULT));
}

void trace_rewind(trace *self)
{
    self->batch_at = 0;
    self->batch_count = 0;
    if (fseek(self->spool, 0, SEEK_SET) != 0) {
        (void)fail(self, SPOOL_FAULT);
    }
}

bool trace_next(trace *self, trace_sample *sample)
{
    if (self->batch_at == self->batch_count) {
        self->batch_at = 0;
        self->batch_count = fread(self->batch, sizeof self->batch[0], TRACE_BATCH, self->spool);
        if (ferror(self->spool) != 0) {
            return fail(self, SPOOL_FAULT);
        }
        if (self->batch_count == 0U) {
            return false;
        }
    }
    const trace_record *record = &self->batch[self->batch_at++];
    *sample = record->sample;
    for (size_t kind = 0; kind < TRACE_WORDS; kind++) {
        sample->words[kind] = self->is_hex[kind] ? record->in_hex[kind] : sample->words[kind];
    }
    sample->has[COLUMN_TIME] = sample->has[COLUMN_TIME] && (self->untimed[0] == '\0');
    return true;
}

void trace_close(trace *self)
{
    if (self->spool != NULL) {
        fclose(self->spool);
        self->spool = NULL;
    }
}
