#include "profidrive/telegram.h"

#include <driveprofile/octets.h>

typedef struct {
    uint_least8_t words;
    bool has_pkw;
} shape;

static bool is_signal(dpf_signal signal)
{
    return (uint32_t)signal < (uint32_t)DPF_SIGNAL_COUNT;
}

static bool is_direction(dpf_direction direction)
{
    return (direction == DPF_SETPOINTS) || (direction == DPF_ACTUALS);
}

static size_t side_of(dpf_signal signal)
{
    return (size_t)signal & 1U;
}

static size_t words_of(dpf_signal signal)
{
    return ((signal == DPF_SIGNAL_NSOLL_B) || (signal == DPF_SIGNAL_NIST_B)) ? 2U : 1U;
}

static size_t pkw_length(const dpf_pzd *pzd)
{
    return pzd->has_pkw ? DPF_PKW_LENGTH : 0U;
}

static void place_pair(dpf_pzd *pzd, dpf_signal setpoint, uint_least8_t place)
{
    pzd->places[setpoint] = place;
    pzd->places[(size_t)setpoint + 1U] = place;
}

dpf_result dpf_pzd_init(dpf_pzd *pzd, dpf_telegram telegram)
{
    static const shape shapes[] = {
        [DPF_TELEGRAM_1] = {2U, false},     [DPF_TELEGRAM_2] = {4U, false},     [DPF_TELEGRAM_PPO1] = {2U, true},
        [DPF_TELEGRAM_PPO2] = {6U, true},   [DPF_TELEGRAM_PPO3] = {2U, false},  [DPF_TELEGRAM_PPO4] = {6U, false},
        [DPF_TELEGRAM_PPO5] = {10U, true},  [DPF_TELEGRAM_PPO6] = {10U, false}, [DPF_TELEGRAM_PPO7] = {12U, true},
        [DPF_TELEGRAM_PPO8] = {12U, false},
    };

    if ((pzd == NULL) || ((uint32_t)telegram >= (sizeof(shapes) / sizeof(shapes[0])))) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_telegram type = (telegram == DPF_TELEGRAM_DEFAULT) ? DPF_TELEGRAM_1 : telegram;
    *pzd = (dpf_pzd){.telegram = type, .has_pkw = shapes[type].has_pkw};
    pzd->word_count[DPF_SETPOINTS] = shapes[type].words;
    pzd->word_count[DPF_ACTUALS] = shapes[type].words;
    place_pair(pzd, DPF_SIGNAL_STW1, 1U);
    if (telegram == DPF_TELEGRAM_2) {
        place_pair(pzd, DPF_SIGNAL_NSOLL_B, 2U);
        place_pair(pzd, DPF_SIGNAL_STW2, 4U);
    } else {
        place_pair(pzd, DPF_SIGNAL_NSOLL_A, 2U);
    }
    return DPF_OK;
}

static void take_out(dpf_pzd *pzd, dpf_signal signal)
{
    dpf_pzd_set(pzd, signal, 0U);
    pzd->places[signal] = 0U;
}

dpf_result dpf_pzd_place(dpf_pzd *pzd, dpf_signal signal, uint16_t place)
{
    if ((pzd == NULL) || !is_signal(signal)) {
        return DPF_ERROR_ARGUMENT;
    }
    if ((signal <= DPF_SIGNAL_ZSW1) != (place == 1U)) {
        return DPF_ERROR_CONFIG;
    }
    const uint32_t end = (uint32_t)place + (uint32_t)words_of(signal);
    if ((end - 1U) > pzd->word_count[side_of(signal)]) {
        return DPF_ERROR_SPACE;
    }
    for (size_t i = side_of(signal); (i < (size_t)DPF_SIGNAL_COUNT) && (place != 0U); i += 2U) {
        const dpf_signal other = (dpf_signal)i;
        const size_t start = pzd->places[other];
        if ((other != signal) && (start != 0U) && (start < end) && (place < (start + words_of(other)))) {
            take_out(pzd, other);
        }
    }
    if (pzd->places[signal] != place) {
        take_out(pzd, signal);
        pzd->places[signal] = (uint_least8_t)place;
    }
    return DPF_OK;
}

uint32_t dpf_pzd_get(const dpf_pzd *pzd, dpf_signal signal)
{
    if (!is_signal(signal) || (pzd->places[signal] == 0U)) {
        return 0U;
    }
    const uint16_t *const word = &pzd->words[side_of(signal)][pzd->places[signal] - 1U];
    return (words_of(signal) == 2U) ? (((uint32_t)word[0] << 16U) | word[1]) : word[0];
}

void dpf_pzd_set(dpf_pzd *pzd, dpf_signal signal, uint32_t value)
{
    if (is_signal(signal) && (pzd->places[signal] != 0U)) {
        uint16_t *const word = &pzd->words[side_of(signal)][pzd->places[signal] - 1U];
        if (words_of(signal) == 2U) {
            word[0] = (uint16_t)(value >> 16U);
            word[1] = (uint16_t)value;
        } else {
            word[0] = (uint16_t)value;
        }
    }
}

size_t dpf_pzd_length(const dpf_pzd *pzd, dpf_direction direction)
{
    return is_direction(direction) ? (pkw_length(pzd) + (2U * (size_t)pzd->word_count[direction])) : 0U;
}

void dpf_pzd_read(dpf_pzd *pzd, dpf_direction direction, const dpf_octet *data)
{
    const size_t count = pzd->word_count[direction];

    for (size_t i = 0U; i < count; i++) {
        pzd->words[direction][i] = dpf_get_be16(&data[2U * i]);
    }
}

void dpf_pzd_write(const dpf_pzd *pzd, dpf_direction direction, dpf_octet *data)
{
    const size_t count = pzd->word_count[direction];

    for (size_t i = 0U; i < count; i++) {
        dpf_put_be16(&data[2U * i], pzd->words[direction][i]);
    }
}

void dpf_pzd_announce(const dpf_pzd *pzd, dpf_device *device)
{
    device->receive_length = (uint16_t)dpf_pzd_length(pzd, DPF_SETPOINTS);
    device->reply_length = (uint16_t)dpf_pzd_length(pzd, DPF_ACTUALS);
    device->has_pkw = pzd->has_pkw;
}

dpf_result dpf_pzd_decode(dpf_pzd *pzd, dpf_direction direction, const dpf_octet *telegram, size_t length)
{
    if ((pzd == NULL) || (telegram == NULL) || !is_direction(direction)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (length != dpf_pzd_length(pzd, direction)) {
        return DPF_ERROR_LENGTH;
    }
    dpf_pzd_read(pzd, direction, &telegram[pkw_length(pzd)]);
    return DPF_OK;
}

dpf_result dpf_pzd_encode(const dpf_pzd *pzd, dpf_direction direction, dpf_octet *telegram, size_t size)
{
    if ((pzd == NULL) || (telegram == NULL) || !is_direction(direction)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (size < dpf_pzd_length(pzd, direction)) {
        return DPF_ERROR_SPACE;
    }
    dpf_pzd_write(pzd, direction, &telegram[pkw_length(pzd)]);
    return DPF_OK;
}
