#include <driveprofile/pkw_vendors.h>

#define GROUPS       26U
#define LINES        0x200U
#define LAST_ELEMENT 16000U
#define FIRST_NUMBER 0x2000U

#define PKW0_FIRST     1000U
#define PKW0_AXIS      500U
#define PKW0_ELEMENTS  20U
#define PKW0_LAST_LINE 255U

static bool is_valid(const dpf_stoeber_coordinate *coordinate)
{
    return (coordinate != NULL) && (coordinate->group < GROUPS) && (coordinate->line < LINES) &&
           (coordinate->element <= LAST_ELEMENT);
}

static bool give(const dpf_stoeber_coordinate *found, dpf_stoeber_coordinate *coordinate)
{
    if ((coordinate == NULL) || !is_valid(found)) {
        return false;
    }
    *coordinate = *found;
    return true;
}

bool dpf_stoeber_parse(const char *text, size_t length, dpf_stoeber_coordinate *coordinate)
{
    if ((text == NULL) || (length == 0U) || (length >= DPF_STOEBER_TEXT_SIZE)) {
        return false;
    }
    dpf_stoeber_coordinate found = {.group = (uint16_t)(text[0] - ((text[0] >= 'a') ? 'a' : 'A'))};
    uint16_t *field = &found.line;
    bool has_digit = false;
    for (size_t i = 1U; i < length; i++) {
        if ((text[i] == '.') && has_digit && (field == &found.line)) {
            field = &found.element;
            has_digit = false;
        } else if ((text[i] >= '0') && (text[i] <= '9') && (*field <= (LAST_ELEMENT / 10U))) {
            *field = (uint16_t)((*field * 10U) + ((uint16_t)text[i] - (uint16_t)'0'));
            has_digit = true;
        } else {
            return false;
        }
    }
    return has_digit && give(&found, coordinate);
}

static size_t put_backwards(char *text, size_t at, uint16_t value, size_t digits)
{
    size_t end = at;
    for (uint16_t rest = value; (rest != 0U) || (end < (at + digits)); rest /= 10U) {
        text[end] = (char)('0' + (rest % 10U));
        end++;
    }
    return end;
}

bool dpf_stoeber_print(const dpf_stoeber_coordinate *coordinate, char *text, size_t size)
{
    if (!is_valid(coordinate) || (text == NULL)) {
        return false;
    }
    char backwards[DPF_STOEBER_TEXT_SIZE];
    size_t length = put_backwards(backwards, 0U, coordinate->element, 0U);
    if (length != 0U) {
        backwards[length] = '.';
        length++;
    }
    length = put_backwards(backwards, length, coordinate->line, 2U);
    if (size < (length + 2U)) {
        return false;
    }
    text[0] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[coordinate->group];
    for (size_t i = 0U; i < length; i++) {
        text[length - i] = backwards[i];
    }
    text[length + 1U] = '\0';
    return true;
}

bool dpf_stoeber_to_number(const dpf_stoeber_coordinate *coordinate, uint16_t *number)
{
    if (!is_valid(coordinate) || (number == NULL)) {
        return false;
    }
    *number = (uint16_t)(FIRST_NUMBER + (LINES * coordinate->group) + coordinate->line);
    return true;
}

bool dpf_stoeber_from_number(uint16_t number, uint16_t subindex, dpf_stoeber_coordinate *coordinate)
{
    /* A number under the first wraps to a group past Z. */
    const uint16_t offset = (uint16_t)(number - FIRST_NUMBER);
    const dpf_stoeber_coordinate found = {.group = offset / LINES, .line = offset % LINES, .element = subindex};
    return give(&found, coordinate);
}

bool dpf_stoeber_to_pkw0(const dpf_stoeber_coordinate *coordinate, uint16_t object, dpf_stoeber_pkw0 *address)
{
    if ((coordinate == NULL) || (address == NULL) || (object > 3U) ||
        (coordinate->group >= (PKW0_AXIS / PKW0_ELEMENTS)) || (coordinate->line > PKW0_LAST_LINE) ||
        (coordinate->element >= PKW0_ELEMENTS)) {
        return false;
    }
    address->pnu = (uint16_t)(PKW0_FIRST + (PKW0_AXIS * (object & 1U)) + (PKW0_ELEMENTS * coordinate->group) +
                              coordinate->element);
    address->subindex = coordinate->line;
    address->bank = object & 2U;
    return true;
}

bool dpf_stoeber_from_pkw0(const dpf_stoeber_pkw0 *address, dpf_stoeber_coordinate *coordinate, uint16_t *object)
{
    if ((address == NULL) || (coordinate == NULL) || (object == NULL)) {
        return false;
    }
    const uint16_t offset = (uint16_t)(address->pnu - PKW0_FIRST);
    if ((offset >= (2U * PKW0_AXIS)) || (address->subindex > PKW0_LAST_LINE) ||
        ((address->bank != 0U) && (address->bank != 2U))) {
        return false;
    }
    coordinate->group = (offset % PKW0_AXIS) / PKW0_ELEMENTS;
    coordinate->line = address->subindex;
    coordinate->element = offset % PKW0_ELEMENTS;
    *object = (uint16_t)(address->bank + (offset / PKW0_AXIS));
    return true;
}
