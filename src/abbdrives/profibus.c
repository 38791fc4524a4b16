#include <driveprofile/abb_profibus.h>
#include <driveprofile/octets.h>

#define CONSISTENT 0x80U

/* Set_Prm: three DP-V1 status octets and a block header, then ABB's block. */
#define HEAD_LENGTH      7U
#define BLOCK_LENGTH     (DPF_ABB_PRM_LENGTH - HEAD_LENGTH)
#define VALUES_AT        3U
#define VALUES_LENGTH    (BLOCK_LENGTH - VALUES_AT)
#define STATUS1_DPV1     0x80U
#define STATUS1_REFUSED  0x78U
#define STATUS3_BLOCKS   0x08U
#define STATUS3_REFUSED  0xF0U
#define BLOCK_HEADER     UINT32_C(0x1B810000)
#define BLOCK_HEADER_GSD UINT32_C(0x1A810000) /* ABB's configuration tool shows a length of 26, its table 27. */
#define IGNORE_ZEROS     0x04U

typedef struct {
    uint_least8_t telegram;
    uint_least8_t length;
    dpf_octet octets[DPF_ABB_CFG_MAX_LENGTH];
} cfg_row;

static const cfg_row cfg_rows[] = {
    {.telegram = DPF_TELEGRAM_PPO1, .length = 2U, .octets = {0xF3U, 0xF1U, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_PPO2, .length = 2U, .octets = {0xF3U, 0xF5U, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_PPO3, .length = 1U, .octets = {0xF1U, 0U, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_PPO4, .length = 1U, .octets = {0xF5U, 0U, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_PPO5, .length = 2U, .octets = {0xF3U, 0xF9U, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_PPO6, .length = 1U, .octets = {0xF9U, 0U, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_PPO7, .length = 2U, .octets = {0xF3U, 0xFBU, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_PPO8, .length = 1U, .octets = {0xFBU, 0U, 0U, 0U, 0U, 0U}},
    {.telegram = DPF_TELEGRAM_1, .length = 6U, .octets = {0xC3U, 0xC1U, 0xC1U, 0xFDU, 0x00U, 0x01U}},
    {.telegram = DPF_TELEGRAM_2, .length = 6U, .octets = {0xC3U, 0xC3U, 0xC3U, 0xFDU, 0x00U, 0x02U}},
};
#define CFG_ROWS (sizeof(cfg_rows) / sizeof(cfg_rows[0]))

/* In the special format of a standard telegram, bit 7 of the first octet is a direction. */
static uint16_t optional_bit(const cfg_row *row)
{
    return (row->length < DPF_ABB_CFG_MAX_LENGTH) ? CONSISTENT : 0U;
}

static void copy(dpf_octet *to, const dpf_octet *from, size_t length, uint16_t cleared)
{
    for (size_t i = 0U; i < length; i++) {
        dpf_put_u8(&to[i], (uint16_t)(dpf_get_u8(&from[i]) & (0xFFU ^ cleared)));
    }
}

static bool all_zero(const dpf_octet *data, size_t length)
{
    size_t i = 0U;

    while ((i < length) && (dpf_get_u8(&data[i]) == 0U)) {
        i++;
    }
    return i == length;
}

static dpf_result give(const dpf_octet *from, size_t count, uint16_t cleared, dpf_octet *to, size_t size,
                       size_t *length)
{
    if ((to == NULL) || (length == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (size < count) {
        return DPF_ERROR_SPACE;
    }
    copy(to, from, count, cleared);
    *length = count;
    return DPF_OK;
}

static bool matches(const cfg_row *row, const dpf_octet *cfg, size_t length)
{
    bool same = (length == row->length);

    for (size_t i = 0U; same && (i < length); i++) {
        same = ((dpf_get_u8(&cfg[i]) | optional_bit(row)) == row->octets[i]);
    }
    return same;
}

dpf_result dpf_abb_cfg_decode(const dpf_octet *cfg, size_t length, dpf_telegram *telegram)
{
    if ((cfg == NULL) || (telegram == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    for (size_t i = 0U; i < CFG_ROWS; i++) {
        if (matches(&cfg_rows[i], cfg, length)) {
            *telegram = (dpf_telegram)cfg_rows[i].telegram;
            return DPF_OK;
        }
    }
    return DPF_ERROR_CONFIG;
}

dpf_result dpf_abb_cfg_encode(dpf_telegram telegram, bool consistent, dpf_octet *cfg, size_t size, size_t *length)
{
    for (size_t i = 0U; i < CFG_ROWS; i++) {
        const cfg_row *const row = &cfg_rows[i];
        if ((dpf_telegram)row->telegram == telegram) {
            return give(row->octets, row->length, consistent ? 0U : optional_bit(row), cfg, size, length);
        }
    }
    return DPF_ERROR_ARGUMENT;
}

static bool head_is_sound(const dpf_octet *head)
{
    const uint32_t header = dpf_get_be32(&head[3]);

    return ((head[0] & STATUS1_REFUSED) == 0U) && ((head[2] & STATUS3_REFUSED) == 0U) &&
           ((header == BLOCK_HEADER) || (header == BLOCK_HEADER_GSD));
}

dpf_result dpf_abb_prm_decode(const dpf_octet *data, size_t length, dpf_abb_prm *prm)
{
    const bool has_head = (length == DPF_ABB_PRM_LENGTH);

    if ((data == NULL) || (prm == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!has_head && (length != BLOCK_LENGTH)) {
        return DPF_ERROR_LENGTH;
    }
    const dpf_octet *const block = &data[length - BLOCK_LENGTH];
    const uint16_t mode = (uint16_t)(dpf_get_u8(block) & (0xFFU ^ IGNORE_ZEROS));
    if ((mode > (uint16_t)DPF_FAIL_SAFE_VALUES) || (has_head && !head_is_sound(data))) {
        return DPF_ERROR_CONFIG;
    }
    *prm = (dpf_abb_prm){
        .fail_safe = {.mode = (dpf_fail_safe_mode)mode, .cut_off_ms = dpf_get_be16(&block[1])},
        .ignore_zeros = (block[0] & IGNORE_ZEROS) != 0U,
        .dpv1 = has_head && ((data[0] & STATUS1_DPV1) != 0U),
    };
    copy(prm->fail_safe.values, &block[VALUES_AT], VALUES_LENGTH, 0U);
    return DPF_OK;
}

dpf_result dpf_abb_prm_encode(const dpf_abb_prm *prm, dpf_octet *data, size_t size)
{
    if ((prm == NULL) || (data == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (size < DPF_ABB_PRM_LENGTH) {
        return DPF_ERROR_SPACE;
    }
    const dpf_fail_safe *const fail_safe = &prm->fail_safe;
    if (((uint32_t)fail_safe->mode > (uint32_t)DPF_FAIL_SAFE_VALUES) ||
        !all_zero(&fail_safe->values[VALUES_LENGTH], DPF_FAIL_SAFE_LENGTH - VALUES_LENGTH)) {
        return DPF_ERROR_CONFIG;
    }
    dpf_octet *const block = &data[HEAD_LENGTH];
    dpf_put_u8(data, prm->dpv1 ? STATUS1_DPV1 : 0U);
    dpf_put_be16(&data[1], STATUS3_BLOCKS);
    dpf_put_be32(&data[3], BLOCK_HEADER);
    dpf_put_u8(block, (uint16_t)((uint16_t)fail_safe->mode | (prm->ignore_zeros ? IGNORE_ZEROS : 0U)));
    dpf_put_be16(&block[1], fail_safe->cut_off_ms);
    copy(&block[VALUES_AT], fail_safe->values, VALUES_LENGTH, 0U);
    return DPF_OK;
}

bool dpf_abb_prm_ignores(const dpf_abb_prm *prm, const dpf_octet *telegram, size_t length)
{
    return (prm != NULL) && (telegram != NULL) && prm->ignore_zeros && all_zero(telegram, length);
}

dpf_result dpf_abb_diagnosis_encode(uint16_t flags, bool dpv1, dpf_octet *data, size_t size, size_t *length)
{
    /* Length, status message, slot, specifier, flags. DP-V0 has only the first and the last. */
    dpf_octet block[DPF_ABB_DIAGNOSIS_MAX_LENGTH] = {0U, 0x81U, 0U, 0U, 0U};
    const uint16_t count = dpv1 ? (uint16_t)DPF_ABB_DIAGNOSIS_MAX_LENGTH : 2U;

    if (flags > (DPF_ABB_DIAGNOSIS_LOST_TEMPORARILY | DPF_ABB_DIAGNOSIS_LOST_PERMANENTLY)) {
        return DPF_ERROR_ARGUMENT;
    }
    dpf_put_u8(block, count);
    dpf_put_u8(&block[count - 1U], flags);
    return give(block, count, 0U, data, size, length);
}
