#include "moment.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>

#define NOT_A_TIME "is neither a number nor a time such as 12:30:05.250"

double moment_unit(const char *name)
{
    static const struct {
        const char *name;
        double us;
    } units[] = {{"s", 1e6},         {"ms", 1e3},           {"us", 1.0},           {"\xC2\xB5s", 1.0},
                 {"\xCE\xBCs", 1.0}, {"ns", 1e-3},          {"sec", 1e6},          {"sek", 1e6},
                 {"seconds", 1e6},   {"sekunden", 1e6},     {"msec", 1e3},         {"millis", 1e3},
                 {"usec", 1.0},      {"milliseconds", 1e3}, {"microseconds", 1.0}, {"min", 6e7}};
    for (size_t i = 0; i < (sizeof units / sizeof units[0]); i++) {
        if (text_same(name, units[i].name)) {
            return units[i].us;
        }
    }
    return 0.0;
}

static bool is_digit(char c)
{
    return (c >= '0') && (c <= '9');
}

/* Reads digits with a decimal point or comma. Returns where they end, or NULL if there are none. */
static const char *take_number(const char *text, double *value)
{
    bool any = false;
    double divisor = 1.0;
    for (*value = 0.0; is_digit(*text); text++) {
        *value = (*value * 10.0) + (*text - '0');
        any = true;
    }
    if ((*text == '.') || (*text == ',')) {
        for (text++; is_digit(*text); text++) {
            divisor *= 10.0;
            *value += (*text - '0') / divisor;
            any = true;
        }
    }
    return any ? text : NULL;
}

/* A date before the clock and a zone after it are passed over: only differences matter. */
static const char *parse_clock(const char *text, const char *colon, double *us)
{
    double parts[3] = {0.0};
    const char *at = colon;
    while ((at > text) && is_digit(at[-1])) {
        at--;
    }
    for (size_t i = 0; i < 3U; i++) {
        at = take_number(at, &parts[i]);
        if ((at == NULL) || ((i < 2U) && (*at != ':')) || ((i > 0U) && (parts[i] >= 61.0))) {
            return NOT_A_TIME;
        }
        at += (size_t)(i < 2U);
    }
    at += strspn(at, " ");
    if (text_same(at, "am") || text_same(at, "pm")) {
        parts[0] += (text_same(at, "pm") ? 12.0 : 0.0) - ((parts[0] >= 12.0) ? 12.0 : 0.0);
    } else if ((*at != '\0') && (strchr("Z+-", *at) == NULL) && !text_same(at, "utc")) {
        return NOT_A_TIME;
    }
    *us = ((((parts[0] * 60.0) + parts[1]) * 60.0) + parts[2]) * 1e6;
    return NULL;
}

static const char *parse_number(const char *text, double unit_us, double *us)
{
    const bool negative = *text == '-';
    const char *rest = take_number(&text[(size_t)(negative || (*text == '+'))], us);
    if (rest == NULL) {
        return NOT_A_TIME;
    }
    if ((*rest == 'e') || (*rest == 'E')) {
        char *end = NULL;
        const long exponent = strtol(&rest[1], &end, 10);
        if ((end == &rest[1]) || (exponent > 30) || (exponent < -30)) {
            return NOT_A_TIME;
        }
        for (long i = labs(exponent); i > 0; i--) {
            *us *= (exponent < 0) ? 0.1 : 10.0;
        }
        rest = end;
    }
    const double unit = (*rest == '\0') ? unit_us : moment_unit(&rest[strspn(rest, " ")]);
    if (unit <= 0.0) {
        return (*rest == '\0') ? "has no unit; head the column 'time [ms]', or with s or us" : NOT_A_TIME;
    }
    *us *= negative ? -unit : unit;
    return NULL;
}

const char *moment_parse(const char *text, double unit_us, moment *parsed)
{
    const char *colon = strchr(text, ':');
    const bool iec_literal = ((text[0] == 'T') || (text[0] == 't')) && (text[1] == '#');
    double us = 0.0;
    const char *cause =
        (colon != NULL) ? parse_clock(text, colon, &us) : parse_number(&text[iec_literal ? 2 : 0], unit_us, &us);
    if (cause != NULL) {
        return cause;
    }
    if ((us > 1e18) || (us < -1e18)) {
        return "is out of range";
    }
    *parsed = (moment){.us = (int64_t)(us + ((us < 0.0) ? -0.5 : 0.5)), .of_day = colon != NULL};
    return NULL;
}
