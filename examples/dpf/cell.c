#include "cell.h"

#include "word.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS    "0123456789"
#define NOT_WHOLE "not a whole number; save words without fractions or thousands separators"

bool cell_is_empty(const char *text)
{
    return (text[0] == '\0') || ((text[0] == '-') && (text[1] == '\0')) || (strcmp(text, "\xE2\x80\x93") == 0) ||
           (strcmp(text, "\xE2\x80\x94") == 0);
}

/* A spreadsheet's 567.0 or 4.7E+01. */
static const char *parse_real(const char *text, uint16_t *word)
{
    const bool negative = text[0] == '-';
    const char *whole = &text[(size_t)negative];
    const size_t whole_length = strspn(whole, DIGITS);
    const char *fraction = &whole[whole_length + (size_t)(strspn(&whole[whole_length], ".,") == 1U)];
    const size_t fraction_length = strspn(fraction, DIGITS);
    const char *rest = &fraction[fraction_length];
    long exponent = 0;
    if ((rest[0] == 'E') || (rest[0] == 'e')) {
        char *end = NULL;
        exponent = strtol(&rest[1], &end, 10);
        rest = (end == &rest[1]) ? rest : end;
    } else if ((fraction_length == 3U) && (whole_length < 3U) && (whole[0] != '0')) {
        return "its mark may be a decimal or a thousands separator; save words without either";
    }
    if ((whole_length == 0U) || (*rest != '\0') || (exponent < 0)) {
        return NOT_WHOLE;
    }
    if ((size_t)exponent > fraction_length) {
        return "its last digits are rounded away; save words as whole numbers";
    }
    if (strspn(&fraction[exponent], "0") < (fraction_length - (size_t)exponent)) {
        return NOT_WHOLE;
    }
    uint32_t value = 0;
    for (size_t i = 0; i < (whole_length + (size_t)exponent); i++) {
        value = (value * 10U) + (uint32_t)(((i < whole_length) ? whole[i] : fraction[i - whole_length]) - '0');
        if (value > (negative ? 0x8000U : 0xFFFFU)) {
            return "out of range: a word is -32768 to 65535 (0xFFFF)";
        }
    }
    *word = (uint16_t)(negative ? (0U - value) : value);
    return NULL;
}

static cell_form form_of(const char *text, size_t length)
{
    if (text[0] == '-') {
        return CELL_DECIMAL;
    }
    if (strpbrk(text, "xX#hH") != NULL) {
        return (strncmp(text, "2#", 2) == 0) ? CELL_PLAIN : CELL_PREFIXED;
    }
    if (strspn(text, DIGITS "_") < length) {
        return CELL_HEX;
    }
    if (length == 1U) {
        return CELL_PLAIN;
    }
    return (text[0] == '0') ? CELL_HEX : CELL_EITHER;
}

const char *cell_parse(const char *text, bool hex, cell_word *parsed)
{
    const size_t length = strlen(text);
    const char *cause = NULL;
    *parsed = (cell_word){.form = CELL_EMPTY};
    if (cell_is_empty(text)) {
        return NULL;
    }
    if (strpbrk(text, ".,+") != NULL) {
        parsed->form = CELL_DECIMAL;
        cause = hex ? "a decimal number, but --hex was given" : parse_real(text, &parsed->in_decimal);
    } else if (!hex && (length > 4U) && (text[0] == '0') && (strspn(text, DIGITS) == length)) {
        cause = "so many digits with a leading zero may be decimal or binary; give --hex if they are hexadecimal";
    } else {
        parsed->form = form_of(text, length);
        cause = word_parse(text, length, hex, &parsed->in_decimal);
    }
    parsed->in_hex = parsed->in_decimal;
    if ((parsed->form == CELL_EITHER) && (word_parse(text, length, true, &parsed->in_hex) != NULL)) {
        parsed->form = CELL_DECIMAL;
    }
    return cause;
}
