#include "text.h"

#include <ctype.h>
#include <string.h>

#define END_OF_TEXT UINT32_MAX
#define TOO_LONG    "the row is longer than 65536 bytes"

static size_t encode(uint32_t code, char *to)
{
    static const uint32_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t tail = (size_t)(code >= 0x80U) + (size_t)(code >= 0x800U) + (size_t)(code >= 0x10000U);
    for (size_t i = tail; i > 0U; i--) {
        to[i] = (char)(0x80U | (code & 0x3FU));
        code >>= 6U;
    }
    to[0] = (char)(leads[tail] | code);
    return tail + 1U;
}

static bool is_utf8(const unsigned char *text, size_t length)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    size_t at = 0;
    while (at < length) {
        const uint32_t lead = text[at++];
        if (lead < 0x80U) {
            continue;
        }
        const size_t tail = 1U + (size_t)(lead >= 0xE0U) + (size_t)(lead >= 0xF0U);
        uint32_t code = lead & (0x7FU >> tail);
        for (size_t i = 0; i < tail; i++) {
            if ((at == length) || ((text[at] & 0xC0U) != 0x80U)) {
                return false;
            }
            code = (code << 6U) | (text[at++] & 0x3FU);
        }
        if ((lead < 0xC2U) || (code < least[tail]) || (code > 0x10FFFFU) || ((code >> 11U) == 0x1BU)) {
            return false;
        }
    }
    return true;
}

size_t text_to_utf8(const char *from, size_t length, char *to, size_t room)
{
    /* 80h to 9Fh, where Windows-1252 is not Latin-1. */
    static const uint16_t windows[] = {0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                       0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
                                       0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                       0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    if (length > room) {
        return SIZE_MAX;
    }
    if (is_utf8((const unsigned char *)from, length)) {
        memcpy(to, from, length);
        return length;
    }
    size_t used = 0;
    for (size_t i = 0; i < length; i++) {
        const uint32_t octet = (unsigned char)from[i];
        char encoded[4];
        const size_t size = encode(((octet & 0xE0U) == 0x80U) ? windows[octet & 0x1FU] : octet, encoded);
        if (size > (room - used)) {
            return SIZE_MAX;
        }
        memcpy(&to[used], encoded, size);
        used += size;
    }
    return used;
}

bool text_same(const char *one, const char *other)
{
    while ((*one != '\0') && (tolower((unsigned char)*one) == tolower((unsigned char)*other))) {
        one++;
        other++;
    }
    return (*one == '\0') && (*other == '\0');
}

static void fill(text_reader *reader)
{
    reader->at = 0;
    reader->filled = fread(reader->block, 1, sizeof reader->block, reader->file);
    if (ferror(reader->file) != 0) {
        reader->cause = "it cannot be read; is it a folder?";
        reader->filled = 0;
    }
}

void text_open(text_reader *reader, FILE *file)
{
    static const struct {
        const char *octets;
        size_t length;
        size_t width;
        bool big_endian;
    } marks[] = {{"\xEF\xBB\xBF", 3, 1, false},
                 {"\xFF\xFE\0\0", 4, 4, false},
                 {"\0\0\xFE\xFF", 4, 4, true},
                 {"\xFF\xFE", 2, 2, false},
                 {"\xFE\xFF", 2, 2, true}};
    memset(reader, 0, sizeof *reader);
    reader->file = file;
    reader->width = 1;
    fill(reader);
    for (size_t i = 0; i < (sizeof marks / sizeof marks[0]); i++) {
        if ((reader->filled >= marks[i].length) && (memcmp(reader->block, marks[i].octets, marks[i].length) == 0)) {
            reader->at = marks[i].length;
            reader->width = marks[i].width;
            reader->big_endian = marks[i].big_endian;
            return;
        }
    }
    /* UTF-16 without a mark shows in the zero half of its first character. */
    if ((reader->filled >= 2U) && ((reader->block[0] == 0U) != (reader->block[1] == 0U))) {
        reader->width = 2;
        reader->big_endian = reader->block[0] == 0U;
    }
}

static uint32_t next_unit(text_reader *reader)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < reader->width; i++) {
        if (reader->at == reader->filled) {
            fill(reader);
        }
        if (reader->filled == 0U) {
            reader->cause = (i > 0U) ? "the file ends inside a character" : reader->cause;
            return END_OF_TEXT;
        }
        const uint32_t octet = reader->block[reader->at++];
        unit = reader->big_endian ? ((unit << 8U) | octet) : (unit | (octet << (8U * i)));
    }
    return unit;
}

static uint32_t next_code(text_reader *reader)
{
    if ((reader->width == 1U) && (reader->at < reader->filled)) {
        return reader->block[reader->at++];
    }
    uint32_t code = next_unit(reader);
    if ((code >> 10U) == 0x36U) {
        const uint32_t low = next_unit(reader);
        code = ((low >> 10U) == 0x37U) ? (0x10000U + ((code & 0x3FFU) << 10U) + (low & 0x3FFU)) : code;
    }
    if (((code >> 11U) == 0x1BU) || ((code > 0x10FFFFU) && (reader->filled > 0U))) {
        reader->cause = "broken UTF-16 or UTF-32";
        return END_OF_TEXT;
    }
    return code;
}

bool text_next(text_reader *reader, bool append)
{
    size_t length = 0;
    uint32_t code = next_code(reader);
    if (reader->after_cr && (code == '\n')) {
        code = next_code(reader);
    }
    if ((code == END_OF_TEXT) && (reader->cause == NULL)) {
        return false;
    }
    reader->line++;
    if (append) {
        reader->raw[length++] = ' ';
    }
    for (; (code != '\n') && (code != '\r') && (code != END_OF_TEXT); code = next_code(reader)) {
        if ((code == 0U) || (length > TEXT_MAX_LINE)) {
            reader->cause = (code == 0U) ? "a zero byte: this is not text; export the trace as CSV" : TOO_LONG;
            return false;
        }
        if (reader->width == 1U) {
            reader->raw[length++] = (char)code;
        } else {
            length += encode(code, &reader->raw[length]);
        }
    }
    reader->after_cr = code == '\r';
    const size_t start = append ? reader->length : 0U;
    length = text_to_utf8(reader->raw, length, &reader->text[start], TEXT_MAX_LINE - start);
    if (length == SIZE_MAX) {
        reader->cause = TOO_LONG;
        return false;
    }
    reader->length = start + length;
    reader->text[reader->length] = '\0';
    return reader->cause == NULL;
}
