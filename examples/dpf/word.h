/* 16-bit words, as people type them. */
#ifndef WORD_H
#define WORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Parses the first `length` characters; `hex` makes bare digits hexadecimal. Returns NULL, or what is wrong. */
const char *word_parse(const char *text, size_t length, bool hex, uint16_t *word);

/* The same for a whole operand. Says what is wrong with it, calling it `what`, and returns false. */
bool word_read(const char *what, const char *text, bool hex, uint16_t *word);

/* The same for a number from 0 to `most`, which must be under 2^28. */
bool number_read(const char *what, const char *text, bool hex, uint32_t most, uint32_t *number);

#endif
