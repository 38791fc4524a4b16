/* Reads a recorded trace. It has no global state and prints nothing. The input is read once, into a temporary file,
 * so it may be a pipe, and every fault is known before the first sample is handed out. */
#ifndef TRACE_H
#define TRACE_H

#include "cell.h"
#include "columns.h"

#define TRACE_WORDS        2U /* COLUMN_CONTROL and COLUMN_STATUS. */
#define TRACE_MESSAGE_SIZE 400U
#define TRACE_BATCH        1024U

typedef struct {
    const char *names[COLUMN_KINDS]; /* As for columns_choose. */
    bool hex;
} trace_options;

typedef struct {
    uint64_t line;
    uint64_t us; /* Since the first time in the file. A row without a time has that of the one before. */
    uint16_t words[TRACE_WORDS];
    bool has[COLUMN_KINDS];
} trace_sample;

/* A sample whose base is not yet known. */
typedef struct {
    trace_sample sample;
    uint16_t in_hex[TRACE_WORDS];
} trace_record;

/* About 300 KB. */
typedef struct {
    uint64_t rows;
    uint64_t duration_us;
    size_t index[COLUMN_KINDS];
    bool is_hex[TRACE_WORDS];
    uint64_t first_line[TRACE_WORDS][CELL_FORMS]; /* Of each form in a column, or 0. */
    char untimed[TRACE_MESSAGE_SIZE];             /* Why no sample has a time, or "". */
    char error[TRACE_MESSAGE_SIZE];               /* "line N: cause", or "". */

    /* The rest is private. */
    trace_options options;
    uint64_t line;
    uint64_t header_line;
    bool header_is_comment;
    char separator;
    char declared_separator;
    size_t header_cells;
    size_t first_row_cells;
    double unit_us;
    bool clock_runs;
    int64_t clock_us;
    FILE *spool;
    size_t batch_at;
    size_t batch_count;
    trace_record batch[TRACE_BATCH];
    text_reader input;
    row cells;
} trace;

/* Reads all of `file`, which stays open. False with an `error` if it cannot. Call trace_close in either case. */
bool trace_read(trace *self, FILE *file, const trace_options *options);

/* Starts a walk through the samples. There may be any number of walks. */
void trace_rewind(trace *self);

/* False after the last sample, or with an `error`. */
bool trace_next(trace *self, trace_sample *sample);

void trace_close(trace *self);

#endif
