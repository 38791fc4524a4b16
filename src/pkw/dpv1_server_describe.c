#include "pkw/dpv1_server_describe.h"

#include <driveprofile/dpv1.h>

#include "core/arithmetic.h"

#define FLOAT_ONE UINT32_C(0x3F800000)

#define IDENTIFIER_READ_ONLY  0x0200U
#define IDENTIFIER_HAS_TEXT   0x0400U
#define IDENTIFIER_RESET_ONLY 0x2000U
#define IDENTIFIER_ARRAY      0x4000U

enum {
    AT_IDENTIFIER = 0,
    AT_SIZE = 2,
    AT_FACTOR = 4,
    AT_NAME = 14,
    AT_LOW = 30,
    AT_HIGH = 34
};

const dpf_description_element dpf_description_elements[DPF_DESCRIPTION_ELEMENTS + 1U] = {
    {0U, DPF_TYPE_OCTETS, DPF_DESCRIPTION_LENGTH},
    {AT_IDENTIFIER, DPF_DPV1_FORMAT_WORD, 1U},
    {AT_SIZE, DPF_TYPE_UINT16, 1U},
    {AT_FACTOR, DPF_TYPE_FLOAT32, 1U},
    {8U, DPF_TYPE_OCTETS, 2U},  /* variable attribute */
    {10U, DPF_TYPE_OCTETS, 4U}, /* reserved */
    {AT_NAME, DPF_TYPE_STRING, DPF_TEXT_LENGTH},
    {AT_LOW, DPF_TYPE_OCTETS, 4U},
    {AT_HIGH, DPF_TYPE_OCTETS, 4U},
    {38U, DPF_TYPE_OCTETS, 2U},      /* reserved */
    {40U, DPF_DPV1_FORMAT_WORD, 1U}, /* identifier extension */
    {42U, DPF_TYPE_UINT16, 1U},      /* reference parameter */
    {44U, DPF_DPV1_FORMAT_WORD, 1U}, /* normalisation */
};

void dpf_put_text(dpf_octet *to, const char *text)
{
    bool ended = text == NULL;
    for (size_t i = 0U; i < DPF_TEXT_LENGTH; i++) {
        ended = ended || (text[i] == '\0');
        dpf_put_u8(&to[i], ended ? 0x20U : (uint16_t)(unsigned char)text[i]);
    }
}

void dpf_describe(const dpf_parameter_source *source, const dpf_parameter_ref *ref, dpf_octet *to)
{
    /* A float's limits are the greatest finite values. */
    static const uint32_t greatest[] = {0U,      1U,         0x7FU,       0x7FFFU, 0x7FFFFFFFU, 0xFFU,
                                        0xFFFFU, UINT32_MAX, 0x7F7FFFFFU, 0xFFU,   0xFFU};
    const dpf_parameter *const row = ref->parameter;
    const bool has_text = (source->text != NULL) && (source->text(source->context, ref, 0U) != NULL);
    const bool is_array = (row->count != 0U) && (row->type < (uint_least8_t)DPF_TYPE_STRING);
    uint32_t low = (uint32_t)row->min;
    uint32_t high = (uint32_t)row->max;

    if (row->type == (uint_least8_t)DPF_TYPE_FLOAT32) {
        high = greatest[DPF_TYPE_FLOAT32];
        low = high | 0x80000000U;
    } else if ((low | high) == 0U) {
        high = greatest[row->type];
        low = dpf_dpv1_format_signed(row->type) ? ~high : 0U;
    } else {
        /* The row has limits of its own. */
    }
    for (size_t i = 0U; i < DPF_DESCRIPTION_LENGTH; i++) {
        to[i] = 0U;
    }
    dpf_put_be16(&to[AT_IDENTIFIER],
                 (uint16_t)(row->type | dpf_bits_if(!dpf_any(row->flags, DPF_PARAMETER_WRITE), IDENTIFIER_READ_ONLY) |
                            dpf_bits_if(has_text, IDENTIFIER_HAS_TEXT) | dpf_bits_if(is_array, IDENTIFIER_ARRAY) |
                            dpf_bits_if(dpf_any(row->flags, DPF_PARAMETER_RESET_ONLY), IDENTIFIER_RESET_ONLY)));
    dpf_put_be16(&to[AT_SIZE], row->count);
    dpf_put_be32(&to[AT_FACTOR], FLOAT_ONE);
    dpf_put_text(&to[AT_NAME], (source->name != NULL) ? source->name(source->context, ref) : NULL);
    dpf_put_be32(&to[AT_LOW], low);
    dpf_put_be32(&to[AT_HIGH], high);
}
