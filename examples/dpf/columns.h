/* Finds the columns of a trace by their headings. */
#ifndef COLUMNS_H
#define COLUMNS_H

#include "row.h"

#define NO_COLUMN SIZE_MAX

typedef enum {
    COLUMN_CONTROL = 0,
    COLUMN_STATUS,
    COLUMN_TIME,
    COLUMN_KINDS
} column_kind;

typedef struct {
    size_t index[COLUMN_KINDS]; /* From 0, or NO_COLUMN. */
    size_t rival[COLUMN_KINDS]; /* A column whose heading fits as well, or NO_COLUMN. */
    size_t found;               /* How many kinds have a column. */
} columns;

/* `names` has for each kind a heading, a column number from 1, or NULL for the usual headings. */
columns columns_choose(const row *header, const char *const *names);

/* The index that a name such as "3" stands for, or NO_COLUMN. */
size_t columns_numbered(const char *name);

/* The microseconds in the unit that a heading such as "Zeit [ms]" names, or 0. */
double columns_time_unit(const char *heading);

#endif
