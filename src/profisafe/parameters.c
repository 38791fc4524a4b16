/* The F-parameter record and CRC1. */
#include <driveprofile/octets.h>
#include <driveprofile/profisafe.h>

#include "core/arithmetic.h"

/* F_Prm_Flag1 and F_Prm_Flag2 as one word. */
#define SIL_BITS       0x0C00U
#define SIL_SHIFT      10U
#define CRC_BITS       0x7000U
#define VERSION_BITS   0x00C0U
#define VERSION_2      0x0040U
#define HAS_IPAR_CRC   0x0008U
#define HAS_WATCHDOG2  0x0010U
#define BLOCK_RESERVED 0x0020U
#define CHECK_SEQUENCE 0x0100U /* Means nothing in V2, which always checks. */
#define FIELD_BITS     (SIL_BITS | HAS_IPAR_CRC | HAS_WATCHDOG2)

#define FIXED_LENGTH 8U
#define POLYNOMIAL   0x4EABU

static uint16_t flags_of(const dpf_f_parameters *parameters)
{
    const uint16_t sil = (uint16_t)((uint16_t)parameters->sil << SIL_SHIFT) & SIL_BITS;

    return (uint16_t)(((parameters->other_flags ^ VERSION_2) & (uint16_t)~FIELD_BITS) | sil |
                      dpf_bits_if(parameters->has_ipar_crc, HAS_IPAR_CRC) |
                      dpf_bits_if(parameters->has_watchdog2, HAS_WATCHDOG2));
}

static size_t length_of(uint16_t flags)
{
    return FIXED_LENGTH + (dpf_any(flags, HAS_WATCHDOG2) ? 2U : 0U) + (dpf_any(flags, HAS_IPAR_CRC) ? 4U : 0U) + 2U;
}

static uint16_t feed(uint16_t crc, uint16_t word)
{
    uint16_t next = crc ^ word;

    for (size_t bit = 0U; bit < 16U; bit++) {
        next = (uint16_t)(next << 1U) ^ dpf_bits_if(dpf_any(next, 0x8000U), POLYNOMIAL);
    }
    return next;
}

/* F_iPar_CRC goes in first, though it is last in the record. */
static uint16_t crc1_of(const dpf_f_parameters *parameters, bool with_addresses)
{
    uint16_t crc = 0U;

    if (parameters->has_ipar_crc) {
        crc = feed(feed(crc, (uint16_t)(parameters->ipar_crc >> 16U)), (uint16_t)parameters->ipar_crc);
    }
    crc = feed(crc, flags_of(parameters));
    if (with_addresses) {
        crc = feed(feed(crc, parameters->source), parameters->destination);
    }
    crc = feed(crc, parameters->watchdog_ms);
    if (parameters->has_watchdog2) {
        crc = feed(crc, parameters->watchdog2_ms);
    }
    return (crc != 0U) ? crc : 1U;
}

uint16_t dpf_profisafe_crc1(const dpf_f_parameters *parameters)
{
    return crc1_of(parameters, true);
}

uint16_t dpf_profisafe_crc1_without_addresses(const dpf_f_parameters *parameters)
{
    return crc1_of(parameters, false);
}

dpf_result dpf_f_parameters_parse(dpf_f_parameters *parameters, const dpf_octet *record, size_t length)
{
    if ((parameters == NULL) || (record == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if ((length < FIXED_LENGTH) || (length != length_of(dpf_get_be16(record)))) {
        return DPF_ERROR_LENGTH;
    }
    const uint16_t flags = dpf_get_be16(record);
    const uint16_t sil = (uint16_t)(flags & SIL_BITS) >> SIL_SHIFT;

    *parameters = (dpf_f_parameters){
        .source = dpf_get_be16(&record[2]),
        .destination = dpf_get_be16(&record[4]),
        .watchdog_ms = dpf_get_be16(&record[6]),
        .watchdog2_ms = dpf_any(flags, HAS_WATCHDOG2) ? dpf_get_be16(&record[FIXED_LENGTH]) : 0U,
        .ipar_crc = dpf_any(flags, HAS_IPAR_CRC) ? dpf_get_be32(&record[length - 6U]) : 0U,
        .sil = (dpf_sil)sil,
        .has_watchdog2 = dpf_any(flags, HAS_WATCHDOG2),
        .has_ipar_crc = dpf_any(flags, HAS_IPAR_CRC),
        .other_flags = (flags ^ VERSION_2) & (uint16_t)~FIELD_BITS,
        .crc1 = dpf_get_be16(&record[length - 2U]),
    };
    return DPF_OK;
}

dpf_result dpf_f_parameters_build(const dpf_f_parameters *parameters, dpf_octet *record, size_t size, size_t *length)
{
    if ((parameters == NULL) || (record == NULL) || (length == NULL) ||
        ((uint32_t)parameters->sil > (uint32_t)DPF_SIL_NONE)) {
        return DPF_ERROR_ARGUMENT;
    }
    const uint16_t flags = flags_of(parameters);
    const size_t needed = length_of(flags);

    if (size < needed) {
        return DPF_ERROR_SPACE;
    }
    dpf_put_be16(record, flags);
    dpf_put_be16(&record[2], parameters->source);
    dpf_put_be16(&record[4], parameters->destination);
    dpf_put_be16(&record[6], parameters->watchdog_ms);
    if (parameters->has_watchdog2) {
        dpf_put_be16(&record[FIXED_LENGTH], parameters->watchdog2_ms);
    }
    if (parameters->has_ipar_crc) {
        dpf_put_be32(&record[needed - 6U], parameters->ipar_crc);
    }
    dpf_put_be16(&record[needed - 2U], dpf_profisafe_crc1(parameters));
    *length = needed;
    return DPF_OK;
}

static bool is_address(uint16_t address)
{
    return (address != 0U) && (address != 0xFFFFU);
}

static dpf_profisafe_diagnosis check_form(const dpf_f_parameters *parameters)
{
    const uint16_t other = parameters->other_flags;

    /* V2.6 tools may leave F_CRC_Seed out of CRC1, and "wrong CRC1" would hide the real cause. */
    if (dpf_any(other, CRC_BITS)) {
        return DPF_PROFISAFE_BAD_CRC_LENGTH;
    }
    if (parameters->crc1 != dpf_profisafe_crc1(parameters)) {
        return DPF_PROFISAFE_BAD_CRC1;
    }
    if (dpf_any(other, VERSION_BITS)) {
        return DPF_PROFISAFE_BAD_VERSION;
    }
    if (dpf_any(other, BLOCK_RESERVED)) {
        return DPF_PROFISAFE_BAD_BLOCK_ID;
    }
    if (!is_address(parameters->destination)) {
        return DPF_PROFISAFE_INVALID_DESTINATION;
    }
    if (!is_address(parameters->source)) {
        return DPF_PROFISAFE_INVALID_SOURCE;
    }
    if ((parameters->watchdog_ms == 0U) || (parameters->has_watchdog2 && (parameters->watchdog2_ms == 0U))) {
        return DPF_PROFISAFE_NO_WATCHDOG;
    }
    return dpf_any(other, (uint16_t)~CHECK_SEQUENCE) ? DPF_PROFISAFE_BAD_RECORD : DPF_PROFISAFE_OK;
}

dpf_profisafe_diagnosis dpf_f_parameters_check(const dpf_f_parameters *parameters, const dpf_f_limits *limits)
{
    const dpf_profisafe_diagnosis form = check_form(parameters);

    if ((form != DPF_PROFISAFE_OK) || (limits == NULL)) {
        return form;
    }
    if (parameters->destination != limits->destination) {
        return DPF_PROFISAFE_WRONG_DESTINATION;
    }
    if ((limits->source != 0U) && (parameters->source != limits->source)) {
        return DPF_PROFISAFE_INVALID_SOURCE;
    }
    if ((parameters->sil != DPF_SIL_NONE) && ((limits->sil >= DPF_SIL_NONE) || (parameters->sil > limits->sil))) {
        return DPF_PROFISAFE_SIL_TOO_HIGH;
    }
    if ((parameters->has_watchdog2 && !limits->takes_watchdog2) ||
        (parameters->has_ipar_crc != limits->needs_ipar_crc)) {
        return DPF_PROFISAFE_BAD_BLOCK_ID;
    }
    return (limits->needs_ipar_crc && (parameters->ipar_crc != limits->ipar_crc)) ? DPF_PROFISAFE_BAD_IPAR_CRC
                                                                                  : DPF_PROFISAFE_OK;
}
