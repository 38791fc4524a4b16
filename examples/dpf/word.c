#include "word.h"

#include "output.h"

#include <ctype.h>
#include <string.h>

#define NO_DIGIT 16U

typedef struct {
    const char *text;
    size_t length;
} span;

static uint32_t digit_value(char c)
{
    static const char digits[] = "0123456789abcdef";
    const char *found = strchr(digits, tolower((unsigned char)c));
    return (found == NULL) ? NO_DIGIT : (uint32_t)(found - digits);
}

static bool take_prefix(span *rest, const char *prefix)
{
    const size_t length = strlen(prefix);
    for (size_t i = 0; i < length; i++) {
        if ((i == rest->length) || (tolower((unsigned char)rest->text[i]) != prefix[i])) {
            return false;
        }
    }
    rest->text += length;
    rest->length -= length;
    return true;
}

/* There is no 0b prefix: 0B70 is a status word. */
static uint32_t take_base(span *rest, bool hex)
{
    if (take_prefix(rest, "0x") || take_prefix(rest, "16#") || take_prefix(rest, "w#16#")) {
        return 16;
    }
    if (take_prefix(rest, "2#")) {
        return 2;
    }
    if ((rest->length > 0U) && (tolower((unsigned char)rest->text[rest->length - 1U]) == 'h')) {
        rest->length--;
        return 16;
    }
    for (size_t i = 0; i < rest->length; i++) {
        if (isalpha((unsigned char)rest->text[i])) {
            return 16;
        }
    }
    return (hex || ((rest->length > 0U) && (rest->text[0] == '0'))) ? 16 : 10;
}

static const char *parse_digits(span digits, uint32_t base, uint32_t most, uint32_t *value)
{
    *value = 0;
    if (digits.length == 0U) {
        return "it has no digits";
    }
    for (size_t i = 0; i < digits.length; i++) {
        const bool inside = (i > 0U) && ((i + 1U) < digits.length) && (digits.text[i - 1U] != '_');
        if (inside && (digits.text[i] == '_')) {
            continue;
        }
        const uint32_t digit = digit_value(digits.text[i]);
        if (digit >= base) {
            return (base == 2U) ? "not a binary number" : "not a number such as 0x047E, 47Eh, 16#047E or 1150";
        }
        if (*value <= most) {
            *value = (*value * base) + digit;
        }
    }
    if (*value <= most) {
        return NULL;
    }
    return (most <= 0xFFFFU) ? "out of range: a word is -32768 to 65535 (0xFFFF)" : "out of range";
}

const char *word_parse(const char *text, size_t length, bool hex, uint16_t *word)
{
    span rest = {text, length};
    const bool negative = take_prefix(&rest, "-");
    /* Only a PLC's signed decimal display shows a sign, so --hex does not apply. */
    const uint32_t base = take_base(&rest, hex && !negative);
    uint32_t value = 0;
    const char *cause = parse_digits(rest, base, negative ? 0x8000U : 0xFFFFU, &value);
    if (cause != NULL) {
        return cause;
    }
    if (negative && (base != 10U) && (value != 0U)) {
        return "a negative word must be decimal, without a leading zero";
    }
    *word = (uint16_t)(negative ? (0U - value) : value);
    return NULL;
}

bool word_read(const char *what, const char *text, bool hex, uint16_t *word)
{
    const char *cause = word_parse(text, strlen(text), hex, word);
    if (cause != NULL) {
        refuse(what, text, cause);
    }
    return cause == NULL;
}

bool number_read(const char *what, const char *text, bool hex, uint32_t most, uint32_t *number)
{
    span rest = {text, strlen(text)};
    const uint32_t base = take_base(&rest, hex);
    const char *cause = parse_digits(rest, base, most, number);
    if (cause != NULL) {
        refuse(what, text, cause);
    }
    return cause == NULL;
}
