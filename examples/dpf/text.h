/* Lines of UTF-8 from a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with LF, CRLF or CR. */
#ifndef TEXT_H
#define TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* The longest row, in octets of UTF-8. */
#define TEXT_MAX_LINE 65536U

typedef struct {
    FILE *file;
    uint64_t line;     /* The last line read, counted from 1. */
    const char *cause; /* Why that line could not be read, or NULL. */
    size_t width;      /* Of a code unit, in octets. */
    bool big_endian;
    bool after_cr;
    size_t at;
    size_t filled;
    unsigned char block[16384];
    size_t length;
    char text[TEXT_MAX_LINE + 1U];
    char raw[TEXT_MAX_LINE + 4U];
} text_reader;

void text_open(text_reader *reader, FILE *file);

/* Puts the next line in `text`, or with `append` adds it after a space. False at the end, or with a `cause`. */
bool text_next(text_reader *reader, bool append);

/* Copies UTF-8, and takes anything else as Windows-1252. Returns the new length, or SIZE_MAX if it exceeds `room`. */
size_t text_to_utf8(const char *from, size_t length, char *to, size_t room);

/* Compares without regard to ASCII case. */
bool text_same(const char *one, const char *other);

#endif
