#include "profidrive/pzd_map.h"

#include "core/arithmetic.h"
#include "profidrive/telegram.h"

static uint16_t parameter_words(const dpf_parameter *row)
{
    return (dpf_type_length((dpf_type)row->type) == 4U) ? 2U : 1U;
}

static uint16_t entry_words(const dpf_pzd_entry *entry)
{
    return (entry->ref.parameter != NULL) ? parameter_words(entry->ref.parameter) : dpf_signal_words(entry->signal);
}

/* The parameter that starts at a place. dpf_pzd_init() ends them all by clearing `remapped`. */
static const dpf_parameter_ref *parameter_at(const dpf_pzd_map *map, dpf_direction direction, uint16_t place)
{
    const dpf_parameter_ref *const ref = &map->refs[direction][place - 1U];
    return (map->pzd->remapped && (ref->parameter != NULL)) ? ref : NULL;
}

/* Returns the place where the entry starts. */
static uint16_t look_up(const dpf_pzd_map *map, dpf_direction direction, uint16_t place, dpf_pzd_entry *entry)
{
    *entry = (dpf_pzd_entry){.signal = DPF_SIGNAL_COUNT};
    for (size_t i = (size_t)direction; i < (size_t)DPF_SIGNAL_COUNT; i += 2U) {
        const uint16_t start = map->pzd->places[i];
        if ((start != 0U) && (start <= place) && (place < (start + dpf_signal_words((dpf_signal)i)))) {
            entry->signal = (dpf_signal)i;
            return start;
        }
    }
    for (uint16_t start = place; start > 1U; start--) {
        const dpf_parameter_ref *const ref = parameter_at(map, direction, start);
        if ((ref != NULL) && (place < (start + parameter_words(ref->parameter)))) {
            entry->ref = *ref;
            entry->name = map->names[direction][start - 1U];
            return start;
        }
    }
    return place;
}

void dpf_pzd_map_get(const dpf_pzd_map *map, dpf_direction direction, uint16_t place, dpf_pzd_entry *entry)
{
    (void)look_up(map, direction, place, entry);
}

dpf_access dpf_pzd_map_check(const dpf_pzd_map *map, dpf_direction direction, uint16_t place,
                             const dpf_pzd_entry *entry)
{
    const dpf_parameter *const row = entry->ref.parameter;
    /* The control and status words stay where they are, also where they have 32 bits. */
    bool fits = place > (map->wide_word ? 2U : 1U);
    bool twice = false;

    if (entry->signal != DPF_SIGNAL_COUNT) {
        fits = fits && (entry->signal > DPF_SIGNAL_ZSW1) && (((uint32_t)entry->signal & 1U) == (uint32_t)direction);
        twice = map->pzd->places[entry->signal] != 0U;
    } else if (row != NULL) {
        const uint16_t access = (direction == DPF_SETPOINTS) ? (uint16_t)DPF_PARAMETER_WRITE : DPF_PARAMETER_READ;
        fits = fits && dpf_all(row->flags, DPF_PARAMETER_CYCLIC | access) && (row->type < (uint16_t)DPF_TYPE_STRING);
        for (uint16_t at = 2U; (at <= DPF_PZD_MAX_WORDS) && (direction == DPF_SETPOINTS); at++) {
            const dpf_parameter_ref *const other = parameter_at(map, direction, at);
            twice = twice || ((other != NULL) && (other->owner == entry->ref.owner) && (other->parameter == row) &&
                              (other->element == entry->ref.element));
        }
    } else {
        /* A free word. */
    }
    if (!fits) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_PZD_UNFIT);
    }
    if ((place + entry_words(entry) - 1U) > map->pzd->word_count[direction]) {
        return dpf_vendor_error(DPF_PARAMETER_ERROR_PZD_FULL);
    }
    return twice ? dpf_vendor_error(DPF_PARAMETER_ERROR_PZD_TWICE) : DPF_ACCESS_OK;
}

void dpf_pzd_map_set(dpf_pzd_map *map, dpf_direction direction, uint16_t place, const dpf_pzd_entry *entry)
{
    dpf_pzd *const pzd = map->pzd;
    dpf_pzd_entry old;

    /* ABB's examples name a 32-bit value in its first word, and leave the second 0. */
    if ((entry->signal == DPF_SIGNAL_COUNT) && (entry->ref.parameter == NULL) &&
        (look_up(map, direction, place, &old) != place)) {
        return;
    }
    if (!pzd->remapped) {
        *map = (dpf_pzd_map){.pzd = pzd, .wide_word = map->wide_word};
        pzd->remapped = true;
    }
    for (uint16_t at = place; at < (place + entry_words(entry)); at++) {
        const uint16_t start = look_up(map, direction, at, &old);
        map->refs[direction][start - 1U].parameter = NULL;
        if (old.signal != DPF_SIGNAL_COUNT) {
            pzd->places[old.signal] = 0U;
        }
        /* No word keeps a value from its former use. */
        pzd->words[direction][start - 1U] = 0U;
        pzd->words[direction][start + entry_words(&old) - 2U] = 0U;
    }
    if (entry->signal != DPF_SIGNAL_COUNT) {
        pzd->places[entry->signal] = (uint_least8_t)place;
    }
    map->refs[direction][place - 1U] = entry->ref;
    map->names[direction][place - 1U] = entry->name;
}

void dpf_pzd_map_transfer(const dpf_pzd_map *map, dpf_direction direction)
{
    for (uint16_t place = 2U; place <= map->pzd->word_count[direction]; place++) {
        const dpf_parameter_ref *const ref = parameter_at(map, direction, place);
        if (ref == NULL) {
            continue;
        }
        uint16_t *const word = &map->pzd->words[direction][place - 1U];
        const size_t low = (size_t)parameter_words(ref->parameter) - 1U;
        uint32_t value = word[low];
        if (direction == DPF_SETPOINTS) {
            const dpf_type type = (dpf_type)ref->parameter->type;
            if (low != 0U) {
                value |= (uint32_t)word[0] << 16U;
            } else if ((type == DPF_TYPE_INT8) || (type == DPF_TYPE_INT16)) {
                value = (uint32_t)(int32_t)dpf_signed16(word[0]);
            } else {
                /* Unsigned. */
            }
            (void)dpf_parameter_write(ref, value);
        } else {
            if (dpf_parameter_read(ref, &value) != DPF_ACCESS_OK) {
                value = 0U;
            }
            word[0] = (uint16_t)(value >> 16U);
            word[low] = (uint16_t)value;
        }
    }
}
