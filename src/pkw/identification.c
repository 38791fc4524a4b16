#include <driveprofile/dpv1_identification.h>

#include "core/arithmetic.h"

#define LAST_RECORD  4U
#define ALL_RECORDS  0x1EU
#define NO_CALL      0xFFFFU
#define SPACE        0x20U
#define DATE_LENGTH  16U
#define BLOCK_TYPE   0x0020U
#define BLOCK_V1_0   0x0100U
#define BLOCK_HEADER 6U
#define CALL         0x0800U
#define CALL_INDEX   65000U
#define CALL_HEADER  4U
#define MAKER_HEADER 10U

/* Places in I&M0. */
#define AT_ORDER    2U
#define AT_SERIAL   22U
#define AT_HARDWARE 38U
#define AT_SOFTWARE 40U
#define AT_COUNTER  44U
#define AT_PROFILE  46U
#define AT_TYPE     48U
#define AT_VERSION  50U
#define AT_SUPPORT  52U

static void copy(dpf_octet *to, const dpf_octet *from, size_t length)
{
    for (size_t i = 0U; i < length; i++) {
        dpf_put_u8(&to[i], from[i]);
    }
}

static void put_text(dpf_octet *to, const char *text, size_t length)
{
    bool ended = false;

    for (size_t i = 0U; i < length; i++) {
        ended = ended || (text[i] == '\0');
        dpf_put_u8(&to[i], ended ? SPACE : (uint16_t)text[i]);
    }
}

static void get_text(char *text, const dpf_octet *from, size_t length)
{
    bool padding = true;

    text[length] = '\0';
    for (size_t i = length; i > 0U; i--) {
        const uint16_t character = dpf_get_u8(&from[i - 1U]);
        padding = padding && (character == SPACE);
        text[i - 1U] = (char)(padding ? 0U : character);
    }
}

static void put_im0(dpf_octet *to, const dpf_im_config *config)
{
    const dpf_im0 *const im0 = &config->im0;

    dpf_put_be16(to, im0->manufacturer);
    put_text(&to[AT_ORDER], im0->order_id, AT_SERIAL - AT_ORDER);
    put_text(&to[AT_SERIAL], im0->serial_number, AT_HARDWARE - AT_SERIAL);
    dpf_put_be16(&to[AT_HARDWARE], im0->hardware_revision);
    copy(&to[AT_SOFTWARE], im0->software_revision, AT_COUNTER - AT_SOFTWARE);
    dpf_put_be16(&to[AT_COUNTER], im0->revision_counter);
    dpf_put_be16(&to[AT_PROFILE], im0->profile_id);
    dpf_put_be16(&to[AT_TYPE], im0->profile_type);
    dpf_put_be16(&to[AT_VERSION], (uint16_t)dpf_or_default(im0->version, 0x0101U));
    dpf_put_be16(&to[AT_SUPPORT], (uint16_t)dpf_or_default(im0->supported, config->records));
}

static bool has_record(const dpf_im *im, uint16_t number)
{
    return (number <= LAST_RECORD) && dpf_any(im->config->records | 1U, (uint16_t)(1U << number));
}

/* PROFINET leaves out the reserved rest of I&M2. */
static size_t content_length(bool profibus, uint16_t number)
{
    return (!profibus && (number == 2U)) ? DATE_LENGTH : DPF_IM_LENGTH;
}

static size_t header_length(bool profibus)
{
    return profibus ? (CALL_HEADER + MAKER_HEADER) : BLOCK_HEADER;
}

/* The first four octets. A block's length counts the two octets of its version. */
static uint32_t heading(bool profibus, uint16_t number)
{
    return profibus ? ((((uint32_t)CALL << 16U) | CALL_INDEX) + number)
                    : ((((uint32_t)BLOCK_TYPE + number) << 16U) | ((uint32_t)content_length(false, number) + 2U));
}

static bool is_headed(const dpf_octet *data, bool profibus, uint16_t number)
{
    return (dpf_get_be32(data) == heading(profibus, number)) && (profibus || (dpf_get_be16(&data[4]) == BLOCK_V1_0));
}

dpf_result dpf_im_init(dpf_im *im, const dpf_im_config *config)
{
    static const dpf_im_config defaults = {.records = 0U};
    const dpf_im_config *const chosen = (config != NULL) ? config : &defaults;

    if (im == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    if (!dpf_all(ALL_RECORDS, chosen->records | chosen->read_only)) {
        return DPF_ERROR_CONFIG;
    }
    for (size_t number = 1U; number <= LAST_RECORD; number++) {
        for (size_t i = 0U; i < DPF_IM_LENGTH; i++) {
            im->records[number - 1U][i] = (number < LAST_RECORD) ? (dpf_octet)SPACE : 0U;
        }
    }
    im->config = chosen;
    im->called = NO_CALL;
    return DPF_OK;
}

uint16_t dpf_im_read(dpf_im *im, uint16_t index, dpf_octet *data, size_t size, size_t *length)
{
    if ((im == NULL) || (im->config == NULL) || (data == NULL) || (length == NULL)) {
        return DPF_DPV1_RECORD_READ_ERROR;
    }
    const bool profibus = index == DPF_IM_RECORD_PROFIBUS;
    const uint16_t number = profibus ? im->called : (uint16_t)(index - DPF_IM_RECORD_PROFINET);
    const size_t start = header_length(profibus);
    const size_t content = content_length(profibus, number);

    if (!has_record(im, number)) {
        return profibus ? DPF_DPV1_RECORD_NOT_READY : DPF_DPV1_RECORD_BAD_INDEX;
    }
    if (size < (start + content)) {
        return DPF_DPV1_RECORD_BAD_RANGE;
    }
    dpf_put_be32(data, heading(profibus, number));
    if (profibus) {
        for (size_t i = 0U; i < MAKER_HEADER; i++) {
            dpf_put_u8(&data[CALL_HEADER + i], (number == 0U) ? (uint16_t)im->config->header[i] : 0U);
        }
        im->called = NO_CALL;
    } else {
        dpf_put_be16(&data[4], BLOCK_V1_0);
    }
    if (number == 0U) {
        put_im0(&data[start], im->config);
    } else {
        copy(&data[start], im->records[number - 1U], content);
    }
    *length = start + content;
    return DPF_DPV1_RECORD_OK;
}

static uint16_t store(dpf_im *im, uint16_t number, const dpf_octet *content, size_t length)
{
    const dpf_im_config *const config = im->config;

    if (dpf_any(config->read_only | 1U, (uint16_t)(1U << number))) {
        return DPF_DPV1_RECORD_DENIED;
    }
    if ((config->save != NULL) && !config->save(config->context, number, content, length)) {
        return DPF_DPV1_RECORD_WRITE_ERROR;
    }
    copy(im->records[number - 1U], content, length);
    return DPF_DPV1_RECORD_OK;
}

uint16_t dpf_im_write(dpf_im *im, uint16_t index, const dpf_octet *data, size_t length)
{
    if ((im == NULL) || (im->config == NULL) || (data == NULL)) {
        return DPF_DPV1_RECORD_WRITE_ERROR;
    }
    const bool profibus = index == DPF_IM_RECORD_PROFIBUS;
    if (profibus && (length < CALL_HEADER)) {
        return DPF_DPV1_RECORD_BAD_LENGTH;
    }
    const uint16_t number =
        (uint16_t)(profibus ? (dpf_get_be16(&data[2]) - CALL_INDEX) : (index - DPF_IM_RECORD_PROFINET));
    const bool only_selects = profibus && (length == CALL_HEADER);
    const size_t start = header_length(profibus);

    if (!has_record(im, number)) {
        return DPF_DPV1_RECORD_BAD_INDEX;
    }
    if (!only_selects && (length != (start + content_length(profibus, number)))) {
        return DPF_DPV1_RECORD_BAD_LENGTH;
    }
    if (!is_headed(data, profibus, number)) {
        return DPF_DPV1_RECORD_BAD_CONTENTS;
    }
    const uint16_t error = only_selects ? DPF_DPV1_RECORD_OK : store(im, number, &data[start], length - start);
    if (profibus && (error == DPF_DPV1_RECORD_OK)) {
        im->called = number;
    }
    return error;
}

dpf_result dpf_im0_parse(dpf_im0 *im0, const dpf_octet *data, size_t length)
{
    if ((im0 == NULL) || (data == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    const bool profibus = length == DPF_IM_MAX_LENGTH;
    if (!profibus && (length != (BLOCK_HEADER + DPF_IM_LENGTH))) {
        return DPF_ERROR_LENGTH;
    }
    if (!is_headed(data, profibus, 0U)) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_octet *const from = &data[length - DPF_IM_LENGTH];
    im0->manufacturer = dpf_get_be16(from);
    get_text(im0->order_id, &from[AT_ORDER], AT_SERIAL - AT_ORDER);
    get_text(im0->serial_number, &from[AT_SERIAL], AT_HARDWARE - AT_SERIAL);
    im0->hardware_revision = dpf_get_be16(&from[AT_HARDWARE]);
    copy(im0->software_revision, &from[AT_SOFTWARE], AT_COUNTER - AT_SOFTWARE);
    im0->revision_counter = dpf_get_be16(&from[AT_COUNTER]);
    im0->profile_id = dpf_get_be16(&from[AT_PROFILE]);
    im0->profile_type = dpf_get_be16(&from[AT_TYPE]);
    im0->version = dpf_get_be16(&from[AT_VERSION]);
    im0->supported = dpf_get_be16(&from[AT_SUPPORT]);
    return DPF_OK;
}
