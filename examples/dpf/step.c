#include "step.h"

#include "word.h"

#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

static step_kind kind_of(const char *text, size_t length)
{
    static const char *const events[] = {
        [STEP_FAULT] = "fault",     [STEP_CLEAR] = "clear",     [STEP_STO] = "sto",
        [STEP_RELEASE] = "release", [STEP_SILENCE] = "silence",
    };
    for (size_t kind = STEP_FAULT; kind < (sizeof events / sizeof events[0]); kind++) {
        if ((strlen(events[kind]) == length) && (strncmp(events[kind], text, length) == 0)) {
            return (step_kind)kind;
        }
    }
    return STEP_WORD;
}

/* The form is checked here because strtod also takes "nan", exponents and hexadecimal. */
static const char *parse_percent(const char *text, double *percent)
{
    const char *at = ((*text == '-') || (*text == '+')) ? &text[1] : text;
    size_t count = strspn(at, digits);
    at += count;
    if (*at == '.') {
        const size_t decimals = strspn(++at, digits);
        count += decimals;
        at += decimals;
    }
    if ((count == 0U) || ((*at != '\0') && (*at != '@'))) {
        return "PERCENT must be a number such as 50 or -12.5";
    }
    *percent = strtod(text, NULL);
    return NULL;
}

static const char *parse_ms(const char *text, uint32_t *ms)
{
    const unsigned long value = strtoul(text, NULL, 10);
    if ((text[strspn(text, digits)] != '\0') || (value == 0U) || (value > RUN_MAX_MS)) {
        return "MS must be a whole number from 1 to " RUN_MAX_TEXT;
    }
    *ms = (uint32_t)value;
    return NULL;
}

const char *step_parse(const char *text, bool hex, step *parsed)
{
    const size_t head = strcspn(text, ":@");
    const char *duration = strchr(text, '@');
    const char *cause = NULL;
    *parsed = (step){.kind = kind_of(text, head), .has_percent = text[head] == ':', .ms = STEP_DEFAULT_MS};

    if (parsed->kind == STEP_WORD) {
        cause = word_parse(text, head, hex, &parsed->word);
        if ((cause != NULL) && (head > 0U) && (strcspn(text, digits) >= head)) {
            cause = "neither a word nor one of fault, clear, sto, release, silence";
        }
    } else if (parsed->has_percent) {
        cause = "an event takes no PERCENT";
    }
    if ((cause == NULL) && parsed->has_percent) {
        cause = parse_percent(&text[head + 1U], &parsed->percent);
    }
    if ((cause == NULL) && (duration != NULL)) {
        cause = parse_ms(&duration[1], &parsed->ms);
    }
    return cause;
}
