#include <driveprofile/dpv1.h>

#include "core/names.h"

typedef struct {
    uint16_t code;
    const char *name;
} coded_name;

static const char *look_up(const coded_name *table, size_t count, uint16_t code)
{
    for (size_t i = 0U; i < count; i++) {
        if (table[i].code == code) {
            return table[i].name;
        }
    }
    return "unknown";
}

const char *dpf_dpv1_cause_text(dpf_dpv1_cause cause)
{
    static const char *const texts[] = {
        [DPF_DPV1_OK] = "no error",
        [DPF_DPV1_BAD_ARGUMENT] = "an argument is missing",
        [DPF_DPV1_TRUNCATED] = "the message ends too early",
        [DPF_DPV1_TRAILING] = "octets follow the end of the message",
        [DPF_DPV1_BAD_ID] = "the identifier is unknown",
        [DPF_DPV1_BAD_COUNT] = "the number of parameters or values is wrong",
        [DPF_DPV1_BAD_FORMAT] = "the format is unknown or not allowed here",
        [DPF_DPV1_NO_ERROR] = "the response is negative but holds no error",
        [DPF_DPV1_BAD_VALUE] = "a field or value is out of range",
        [DPF_DPV1_BAD_ORDER] = "a part is missing or out of turn",
        [DPF_DPV1_NO_SPACE] = "the message does not fit",
    };
    return DPF_NAME_IN(texts, cause);
}

const char *dpf_dpv1_format_name(uint16_t format)
{
    static const coded_name names[] = {
        {0x01U, "boolean"}, {0x02U, "int8"},        {0x03U, "int16"},   {0x04U, "int32"},  {0x05U, "uint8"},
        {0x06U, "uint16"},  {0x07U, "uint32"},      {0x08U, "float32"}, {0x09U, "string"}, {0x0AU, "octets"},
        {0x0FU, "float64"}, {0x37U, "int64"},       {0x38U, "uint64"},  {0x40U, "zero"},   {0x41U, "byte"},
        {0x42U, "word"},    {0x43U, "double_word"}, {0x44U, "error"},   {0x71U, "n2"},     {0x72U, "n4"},
        {0x73U, "v2"},      {0x74U, "l2"},          {0x75U, "r2"},      {0x76U, "t2"},     {0x77U, "t4"},
        {0x78U, "d2"},      {0x79U, "e2"},          {0x7AU, "c4"},      {0x7BU, "x2"},     {0x7CU, "x4"},
    };
    return look_up(names, sizeof(names) / sizeof(names[0]), format);
}

const char *dpf_dpv1_record_error_text(uint16_t error)
{
    static const coded_name texts[] = {
        {0x00U, "no error"},
        {0xA0U, "read error"},
        {0xA1U, "write error"},
        {0xA2U, "module failure"},
        {0xA8U, "version conflict"},
        {0xA9U, "feature not supported"},
        {0xB0U, "invalid index"},
        {0xB1U, "wrong write length"},
        {0xB2U, "invalid slot"},
        {0xB3U, "type conflict"},
        {0xB4U, "invalid area"},
        {0xB5U, "state conflict"},
        {0xB6U, "access denied"},
        {0xB7U, "invalid range"},
        {0xB8U, "invalid parameter"},
        {0xB9U, "invalid type"},
        {0xC0U, "read constraint conflict"},
        {0xC1U, "write constraint conflict"},
        {0xC2U, "resource busy"},
        {0xC3U, "resource unavailable"},
    };
    return look_up(texts, sizeof(texts) / sizeof(texts[0]), error);
}
