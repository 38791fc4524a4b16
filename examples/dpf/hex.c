#include "hex.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool has_prefix(const char *text)
{
    return (text[0] == '0') && ((text[1] == 'x') || (text[1] == 'X'));
}

static bool is_separator(char c)
{
    return (c == ':') || (c == ',') || (isspace((unsigned char)c) != 0);
}

static bool is_digit(const char *text)
{
    return (isxdigit((unsigned char)*text) != 0) && !has_prefix(text);
}

static unsigned digit_value(char c)
{
    return (unsigned)((c <= '9') ? (c - '0') : (tolower((unsigned char)c) - 'a' + 10));
}

/* Returns the cause of a failure, or NULL. */
static const char *append(const char *text, hex_message *message)
{
    while (*text != '\0') {
        if (is_separator(*text)) {
            text++;
            continue;
        }
        const bool prefixed = has_prefix(text);
        text += prefixed ? 2 : 0;
        if (!is_digit(text)) {
            return "not a hexadecimal digit";
        }
        unsigned value = digit_value(*text++);
        if (is_digit(text)) {
            value = (value << 4U) | digit_value(*text++);
        } else if ((*text != '\0') && !is_separator(*text) && !has_prefix(text)) {
            return "not a hexadecimal digit";
        } else if (!prefixed) {
            return "an octet needs two digits";
        }
        if (message->length == HEX_MAX_OCTETS) {
            return "more than 1024 octets";
        }
        message->octets[message->length++] = (dpf_octet)value;
    }
    return NULL;
}

bool hex_read(char *const *operands, size_t count, hex_message *message)
{
    message->length = 0;
    for (size_t i = 0; i < count; i++) {
        const char *cause = append(operands[i], message);
        if (cause != NULL) {
            char what[48];
            snprintf(what, sizeof what, "HEX, octet %zu", message->length);
            refuse(what, NULL, cause);
            return false;
        }
    }
    if (message->length == 0U) {
        refuse("HEX", NULL, "no octets");
        return false;
    }
    return true;
}

bool hex_read_direction(const char *text, bool *response)
{
    *response = strcmp(text, "response") == 0;
    if (!*response && (strcmp(text, "request") != 0)) {
        refuse("direction", text, "neither request nor response");
        return false;
    }
    return true;
}

outcome hex_found_wrong(bool as_json, size_t octet, const char *cause)
{
    fprintf(stderr, "dpf: octet %zu: %s\n", octet, cause);
    if (as_json) {
        json out = json_begin();
        json_integer(&out, "octet", (long long)octet);
        json_string(&out, "cause", cause);
        json_end();
    }
    return OUTCOME_FOUND_WRONG;
}
