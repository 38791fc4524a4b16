/* Splits a row of CSV or TSV into cells. */
#ifndef ROW_H
#define ROW_H

#include "text.h"

#define ROW_MAX_CELLS 4096U

typedef struct {
    size_t count;
    size_t used; /* Up to the last cell that is not empty. */
    const char *cells[ROW_MAX_CELLS];
    char text[TEXT_MAX_LINE + 1U];
} row;

/* Whether the line starts with #, other than with a spreadsheet's error such as #N/A. */
bool row_is_comment(const char *line);

/* Whether the line ends inside a quoted cell. Any of `separators` starts a cell. */
bool row_is_open(const char *line, const char *separators);

/* Unquotes and trims the cells. A run of spaces is one separator. False if there are too many cells. */
bool row_split(row *into, const char *line, char separator);

/* The cell, or "" if the row has none there. */
const char *row_cell(const row *from, size_t index);

#endif
