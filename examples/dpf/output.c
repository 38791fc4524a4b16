#include "output.h"

#include <stdio.h>

outcome refuse(const char *what, const char *text, const char *cause)
{
    if (text == NULL) {
        fprintf(stderr, "dpf: %s: %s\n", what, cause);
    } else {
        fprintf(stderr, "dpf: %s '%s': %s\n", what, text, cause);
    }
    return OUTCOME_UNREADABLE;
}

static void quote(const char *text)
{
    putchar('"');
    for (; *text != '\0'; text++) {
        const unsigned char c = (unsigned char)*text;
        if ((c == '"') || (c == '\\')) {
            printf("\\%c", c);
        } else if (c < ' ') {
            printf("\\u%04x", c);
        } else {
            putchar(c);
        }
    }
    putchar('"');
}

static void begin_value(json *out, const char *key)
{
    if (out->needs_comma) {
        fputs(", ", stdout);
    }
    out->needs_comma = true;
    if (key != NULL) {
        quote(key);
        fputs(": ", stdout);
    }
}

json json_begin(void)
{
    putchar('{');
    return (json){.needs_comma = false};
}

void json_end(void)
{
    puts("}");
}

void json_open(json *out, const char *key, char bracket)
{
    begin_value(out, key);
    putchar(bracket);
    out->needs_comma = false;
}

void json_close(json *out, char bracket)
{
    putchar(bracket);
    out->needs_comma = true;
}

void json_string(json *out, const char *key, const char *text)
{
    begin_value(out, key);
    quote(text);
}

void json_latin1(json *out, const char *key, const char *text, size_t length)
{
    begin_value(out, key);
    putchar('"');
    for (size_t i = 0; i < length; i++) {
        const unsigned char c = (unsigned char)text[i];
        if ((c < ' ') || (c > '~') || (c == '"') || (c == '\\')) {
            printf("\\u%04x", c);
        } else {
            putchar(c);
        }
    }
    putchar('"');
}

void json_literal(json *out, const char *key, const char *text)
{
    begin_value(out, key);
    fputs(text, stdout);
}

void json_integer(json *out, const char *key, long long value)
{
    begin_value(out, key);
    printf("%lld", value);
}

void json_decimal(json *out, const char *key, double value)
{
    begin_value(out, key);
    printf("%.10g", value);
}

void json_bits(json *out, const char *key, uint16_t word, bit_namer name)
{
    json_open(out, key, '[');
    for (uint16_t bit = 0; bit < WORD_BITS; bit++) {
        if ((word & (1U << bit)) != 0U) {
            json_string(out, NULL, name(bit));
        }
    }
    json_close(out, ']');
}

void print_bits(uint16_t word, bit_namer name)
{
    for (uint16_t bit = 0; bit < WORD_BITS; bit++) {
        printf("  bit %2d = %d  %s\n", bit, (word & (1U << bit)) != 0U, name(bit));
    }
}
