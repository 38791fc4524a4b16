/* A word in a cell of a trace. Bare digits are read both ways, since only the whole column tells their base. */
#ifndef CELL_H
#define CELL_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    CELL_EMPTY = 0,
    CELL_PLAIN,    /* 7 or 2#111: no sign of a base, and no need for one. */
    CELL_EITHER,   /* 237 */
    CELL_HEX,      /* 0237 or 23F */
    CELL_PREFIXED, /* 0x0237 or 237h */
    CELL_DECIMAL,  /* -5312, 33335 or 567.0 */
    CELL_FORMS
} cell_form;

typedef struct {
    cell_form form;
    uint16_t in_decimal; /* The word if the column is decimal. */
    uint16_t in_hex;
} cell_word;

/* Empty, or a dash. */
bool cell_is_empty(const char *text);

/* `hex` makes bare digits hexadecimal. Returns NULL, or what is wrong. */
const char *cell_parse(const char *text, bool hex, cell_word *parsed);

#endif
