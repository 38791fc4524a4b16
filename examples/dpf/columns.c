#include "columns.h"

#include "moment.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_TOKENS 16U
#define TOKEN_SIZE 24U

typedef struct {
    size_t count;
    char each[MAX_TOKENS][TOKEN_SIZE];
} tokens;

typedef enum {
    FIT_NONE = 0,
    FIT_LOOSE,
    FIT_GOOD
} fit;

static const char *const usual[COLUMN_KINDS] = {
    [COLUMN_CONTROL] = " cw stw stw1 mcw controlword ctrlword steuerwort steuerwort1 6040 6040h 0x6040 x6040 a180 ",
    [COLUMN_STATUS] = " sw zsw zsw1 msw statusword statuswort zustandswort zustandswort1 6041 6041h 0x6041 x6041 e200 ",
    [COLUMN_TIME] = " time timestamp datetime zeit zeitstempel uhrzeit elapsed ",
};

/* These name the column only as the whole heading, apart from a unit. */
static const char *const vague[COLUMN_KINDS] = {
    [COLUMN_CONTROL] = " control ctrl ",
    [COLUMN_STATUS] = " status ",
    [COLUMN_TIME] = " t x s ms us seconds ",
};

static const char remarks[] = " hex dec dez raw word uint uint16 int h 16 0 00 1 axis axis1 achse drive drive1 ";

static bool is_among(const char *list, const char *token)
{
    char padded[(2U * TOKEN_SIZE) + 2U];
    snprintf(padded, sizeof padded, " %s ", token);
    return strstr(list, padded) != NULL;
}

/* "Drive.wStatusWord (6041h)" gives drive, w, status, word and 6041h. */
static tokens tokens_of(const char *heading)
{
    tokens found = {.count = 0};
    size_t length = 0;
    int before = 0;
    for (; *heading != '\0'; heading++) {
        const int c = (unsigned char)*heading;
        const bool part = (c >= 0x80) || (isalnum(c) != 0);
        if (!part || ((isupper(c) != 0) && (islower(before) != 0))) {
            length = 0;
        }
        if (part && (length == 0U) && (found.count == MAX_TOKENS)) {
            break;
        }
        if (part && (length < (TOKEN_SIZE - 1U))) {
            found.count += (size_t)(length == 0U);
            found.each[found.count - 1U][length++] = (char)tolower(c);
        }
        before = c;
    }
    return found;
}

double columns_time_unit(const char *heading)
{
    const tokens words = tokens_of(heading);
    for (size_t i = 0; i < words.count; i++) {
        const double unit = moment_unit(words.each[i]);
        if (unit > 0.0) {
            /* "10 ms" and "0.1 s" are ticks of another size. */
            return ((i > 0U) && (isdigit((unsigned char)words.each[i - 1U][0]) != 0)) ? 0.0 : unit;
        }
    }
    return 0.0;
}

static bool only_remarks(const tokens *words, size_t from, column_kind kind)
{
    for (size_t i = from; i < words->count; i++) {
        const char *word = words->each[i];
        const bool unit = (kind == COLUMN_TIME) && (moment_unit(word) > 0.0);
        if (!unit && !is_among(remarks, word) && !is_among(usual[kind], word)) {
            return false;
        }
    }
    return true;
}

static fit fit_of(const char *heading, column_kind kind)
{
    const tokens words = tokens_of(heading);
    for (size_t i = 0; i < words.count; i++) {
        char pair[2U * TOKEN_SIZE];
        const bool last = (i + 1U) == words.count;
        snprintf(pair, sizeof pair, "%.23s%.23s", words.each[i], last ? "" : words.each[i + 1U]);
        const bool paired = is_among(usual[kind], pair);
        if (!paired && !is_among(usual[kind], words.each[i])) {
            continue;
        }
        if (kind == COLUMN_TIME) {
            /* "Cycle time" and "Ramp time" are durations. */
            return (i > 0U) && !is_among(" elapsed relative rel log trace plc system ", words.each[0]) ? FIT_NONE
                                                                                                       : FIT_GOOD;
        }
        if (only_remarks(&words, i + (paired ? 2U : 1U), kind)) {
            return FIT_GOOD;
        }
        /* "SW version" and "CW limit" are something else. */
        return (strlen(paired ? pair : words.each[i]) > 2U) ? FIT_LOOSE : FIT_NONE;
    }
    return ((words.count > 0U) && is_among(vague[kind], words.each[0]) && only_remarks(&words, 1, kind)) ? FIT_LOOSE
                                                                                                         : FIT_NONE;
}

size_t columns_numbered(const char *name)
{
    /* Four digits are an object's index. */
    if ((name == NULL) || (strlen(name) > 3U) || (strspn(name, "0123456789") != strlen(name))) {
        return NO_COLUMN;
    }
    const size_t number = strtoul(name, NULL, 10);
    return (number == 0U) ? NO_COLUMN : (number - 1U);
}

static void choose(columns *chosen, const row *header, column_kind kind, const char *name)
{
    const size_t numbered = columns_numbered(name);
    fit best = FIT_NONE;
    for (size_t i = 0; i < header->count; i++) {
        fit present = FIT_NONE;
        if (name != NULL) {
            const bool named = (numbered == NO_COLUMN) ? text_same(header->cells[i], name) : (i == numbered);
            present = named ? FIT_GOOD : FIT_NONE;
        } else if ((i != chosen->index[COLUMN_CONTROL]) && (i != chosen->index[COLUMN_STATUS])) {
            present = fit_of(header->cells[i], kind);
        }
        if (present > best) {
            best = present;
            chosen->index[kind] = i;
            chosen->rival[kind] = NO_COLUMN;
        } else if ((present == best) && (best != FIT_NONE)) {
            chosen->rival[kind] = i;
        }
    }
    chosen->found += (size_t)(best != FIT_NONE);
}

columns columns_choose(const row *header, const char *const *names)
{
    columns chosen = {.index = {NO_COLUMN, NO_COLUMN, NO_COLUMN}, .rival = {NO_COLUMN, NO_COLUMN, NO_COLUMN}};
    /* Named columns come first, so that no guess takes one of them. */
    for (size_t round = 0; round < 2U; round++) {
        for (size_t kind = 0; kind < COLUMN_KINDS; kind++) {
            if ((names[kind] != NULL) == (round == 0U)) {
                choose(&chosen, header, (column_kind)kind, names[kind]);
            }
        }
    }
    return chosen;
}
