#include "row.h"

#include <string.h>

bool row_is_comment(const char *line)
{
    while ((*line == ' ') || (*line == '"')) {
        line++;
    }
    if (*line != '#') {
        return false;
    }
    const size_t name = strspn(&line[1], "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    const bool error = (name > 0U) && ((line[name + 1U] == '!') || (line[name + 1U] == '?'));
    return !error && (strncmp(line, "#N/A", 4) != 0) && (strncmp(line, "#NV", 3) != 0);
}

bool row_is_open(const char *line, const char *separators)
{
    bool quoted = false;
    bool may_open = true;
    if (strchr(line, '"') == NULL) {
        return false;
    }
    for (; *line != '\0'; line++) {
        if ((*line == '"') && (quoted || may_open)) {
            quoted = !quoted;
            may_open = true;
        } else {
            may_open = (strchr(separators, *line) != NULL) || (may_open && (*line == ' '));
        }
    }
    return quoted;
}

/* The length of the blank at `text`: also a no-break or zero-width space, a stray byte-order mark, or DOS's end mark.
 */
static size_t blank_length(const char *text)
{
    static const char *const blanks[] = {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xEF\xBB\xBF"};
    if ((unsigned char)*text < 0x80U) {
        return (size_t)((*text == ' ') || (*text == '\t') || (*text == '\x1A'));
    }
    for (size_t i = 0; i < (sizeof blanks / sizeof blanks[0]); i++) {
        if (strncmp(text, blanks[i], strlen(blanks[i])) == 0) {
            return strlen(blanks[i]);
        }
    }
    return 0;
}

/* Returns where the cell ends in the line. */
static const char *copy_cell(const char *from, char separator, char *to, size_t *length)
{
    size_t used = 0;
    bool quoted = false;
    *length = 0;
    while ((*from != '\0') && (quoted || (*from != separator))) {
        const size_t blank = blank_length(from);
        if (blank > 0U) {
            to[used] = ' ';
            used += (size_t)(used > 0U);
            from += blank;
        } else if ((*from == '"') && quoted && (from[1] == '"')) {
            to[used++] = '"';
            *length = used;
            from += 2;
        } else if ((*from == '"') && (quoted || (used == 0U))) {
            quoted = !quoted;
            from++;
        } else {
            to[used++] = *from++;
            *length = used;
        }
    }
    to[*length] = '\0';
    return from;
}

bool row_split(row *into, const char *line, char separator)
{
    char *to = into->text;
    into->count = 0;
    into->used = 0;
    while (into->count < ROW_MAX_CELLS) {
        size_t length = 0;
        line = copy_cell((separator == ' ') ? &line[strspn(line, " ")] : line, separator, to, &length);
        into->cells[into->count++] = to;
        into->used = (length > 0U) ? into->count : into->used;
        if (*line == '\0') {
            return true;
        }
        to += length + 1U;
        line++;
    }
    return false;
}

const char *row_cell(const row *from, size_t index)
{
    return (index < from->count) ? from->cells[index] : "";
}
