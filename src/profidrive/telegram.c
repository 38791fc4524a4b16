#include "profidrive/telegram.h"

#include <driveprofile/octets.h>

/* A layout is the place of its digit in the table of PZD numbers. */
#define SPEED_16    12U
#define SPEED_32    8U
#define POSITIONING 4U
#define PROCESS     0U

typedef struct {
    uint_least8_t words[2];
    bool has_pkw;
    uint_least8_t layout;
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

static size_t pkw_length(const dpf_pzd *pzd)
{
    return pzd->has_pkw ? DPF_PKW_LENGTH : 0U;
}

dpf_result dpf_pzd_init(dpf_pzd *pzd, dpf_telegram telegram)
{
    static const shape shapes[] = {
        [DPF_TELEGRAM_1] = {{2U, 2U}, false, SPEED_16},     [DPF_TELEGRAM_2] = {{4U, 4U}, false, SPEED_32},
        [DPF_TELEGRAM_PPO1] = {{2U, 2U}, true, SPEED_16},   [DPF_TELEGRAM_PPO2] = {{6U, 6U}, true, SPEED_16},
        [DPF_TELEGRAM_PPO3] = {{2U, 2U}, false, SPEED_16},  [DPF_TELEGRAM_PPO4] = {{6U, 6U}, false, SPEED_16},
        [DPF_TELEGRAM_PPO5] = {{10U, 10U}, true, SPEED_16}, [DPF_TELEGRAM_PPO6] = {{10U, 10U}, false, SPEED_16},
        [DPF_TELEGRAM_PPO7] = {{12U, 12U}, true, SPEED_16}, [DPF_TELEGRAM_PPO8] = {{12U, 12U}, false, SPEED_16},
        [DPF_TELEGRAM_9] = {{10U, 5U}, false, POSITIONING}, [DPF_TELEGRAM_20] = {{2U, 6U}, false, PROCESS},
    };
    /* The PZD numbers, one hex digit per layout: speed with 16 bits, with 32, positioning, process. */
    static const uint16_t places[DPF_SIGNAL_COUNT] = {
        [DPF_SIGNAL_STW1] = 0x1111U,       [DPF_SIGNAL_ZSW1] = 0x1111U,       [DPF_SIGNAL_STW2] = 0x0430U,
        [DPF_SIGNAL_ZSW2] = 0x0430U,       [DPF_SIGNAL_NSOLL_A] = 0x2002U,    [DPF_SIGNAL_NIST_A] = 0x2002U,
        [DPF_SIGNAL_NSOLL_B] = 0x0200U,    [DPF_SIGNAL_NIST_B] = 0x0200U,     [DPF_SIGNAL_XSOLL_A] = 0x0040U,
        [DPF_SIGNAL_XIST_A] = 0x0040U,     [DPF_SIGNAL_SATZANW] = 0x0020U,    [DPF_SIGNAL_AKTSATZ] = 0x0020U,
        [DPF_SIGNAL_VELOCITY_A] = 0x0060U, [DPF_SIGNAL_MDI_ACC] = 0x0080U,    [DPF_SIGNAL_MDI_DEC] = 0x0090U,
        [DPF_SIGNAL_MDI_MOD] = 0x00A0U,    [DPF_SIGNAL_IAIST] = 0x0003U,      [DPF_SIGNAL_MIST] = 0x0004U,
        [DPF_SIGNAL_PIST] = 0x0005U,       [DPF_SIGNAL_MELD_NAMUR] = 0x0006U,
    };

    if ((pzd == NULL) || ((uint32_t)telegram >= (sizeof(shapes) / sizeof(shapes[0])))) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_telegram type = (telegram == DPF_TELEGRAM_DEFAULT) ? DPF_TELEGRAM_1 : telegram;
    const shape *const chosen = &shapes[type];
    const size_t layout = chosen->layout;

    *pzd = (dpf_pzd){.telegram = type};
    pzd->word_count[DPF_SETPOINTS] = chosen->words[DPF_SETPOINTS];
    pzd->word_count[DPF_ACTUALS] = chosen->words[DPF_ACTUALS];
    pzd->has_pkw = chosen->has_pkw;
    for (size_t i = 0U; i < (size_t)DPF_SIGNAL_COUNT; i++) {
        pzd->places[i] = (uint_least8_t)((places[i] >> layout) & 0xFU);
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
    const bool fixed = signal <= DPF_SIGNAL_ZSW1;
    const bool first = place == 1U;
    if (fixed != first) {
        return DPF_ERROR_CONFIG;
    }
    const uint32_t end = (uint32_t)place + (uint32_t)dpf_signal_words(signal);
    if ((end - 1U) > pzd->word_count[side_of(signal)]) {
        return DPF_ERROR_SPACE;
    }
    for (size_t i = side_of(signal); (i < (size_t)DPF_SIGNAL_COUNT) && (place != 0U); i += 2U) {
        const dpf_signal other = (dpf_signal)i;
        const size_t start = pzd->places[other];
        if ((other != signal) && (start != 0U) && (start < end) && (place < (start + dpf_signal_words(other)))) {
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
    return (dpf_signal_words(signal) == 2U) ? (((uint32_t)word[0] << 16U) | word[1]) : word[0];
}

void dpf_pzd_set(dpf_pzd *pzd, dpf_signal signal, uint32_t value)
{
    if (is_signal(signal) && (pzd->places[signal] != 0U)) {
        uint16_t *const word = &pzd->words[side_of(signal)][pzd->places[signal] - 1U];
        word[0] = (uint16_t)(value >> 16U);
        word[dpf_signal_words(signal) - 1U] = (uint16_t)value;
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
