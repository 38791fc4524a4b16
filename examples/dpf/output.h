/* Exit codes, errors, JSON lines and the pieces of text that commands share. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    OUTCOME_DONE = 0,
    OUTCOME_FOUND_WRONG = 1, /* The input was read and found wrong. */
    OUTCOME_UNREADABLE = 2   /* It could not be read, or the result could not be written. */
} outcome;

#define WORD_BITS 16U

typedef const char *(*bit_namer)(uint16_t bit);

/* Prints "dpf: WHAT 'TEXT': CAUSE" on standard error. TEXT may be NULL. Returns OUTCOME_UNREADABLE. */
outcome refuse(const char *what, const char *text, const char *cause);

/* One line of JSON on standard output. A key is NULL inside an array. */
typedef struct {
    bool needs_comma;
} json;

json json_begin(void);
void json_end(void);
void json_open(json *out, const char *key, char bracket);
void json_close(json *out, char bracket);
void json_string(json *out, const char *key, const char *text);
/* Octets from a drive as a JSON string. Those outside ASCII are taken as Latin-1. */
void json_latin1(json *out, const char *key, const char *text, size_t length);
/* A number, or other JSON, that is already text. */
void json_literal(json *out, const char *key, const char *text);
void json_integer(json *out, const char *key, long long value);
void json_decimal(json *out, const char *key, double value);

/* An array of the names of the set bits. */
void json_bits(json *out, const char *key, uint16_t word, bit_namer name);

/* A table of all bits, since a stop is a bit that is clear. */
void print_bits(uint16_t word, bit_namer name);

#endif
