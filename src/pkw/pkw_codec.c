#include "core/arithmetic.h"
#include "pkw/pkw_private.h"

#define ID_SHIFT    12U
#define SPONTANEOUS 0x0800U
#define PNU_MAX     0x07FFU
#define PAGE_SIZE   2000U
#define PAGE_COUNT  9U
#define OCTET_MAX   0xFFU
#define AT_VALUE    4U

/* The page octet is no plain binary number. */
static const uint_least8_t page_codes[PAGE_COUNT] = {0x00U, 0x80U, 0x90U, 0x20U, 0xA0U, 0x50U, 0x70U, 0xF0U, 0x74U};
static const uint16_t page_offsets[PAGE_COUNT] = {0U, 2000U, 6000U, 8000U, 10000U, 20000U, 29000U, 30000U, 60000U};

const dpf_pkw_dialect dpf_pkw_dialect_profidrive = {.pages = true};
const dpf_pkw_dialect dpf_pkw_dialect_abb = {.arrays_below = 100U, .errors = DPF_PKW_ERRORS_ABB};

size_t dpf_pkw_value_length(dpf_direction direction, uint16_t id)
{
    static const uint_least8_t lengths[2][11] = {
        {0U, 0U, 2U, 4U, 0U, 4U, 0U, 2U, 4U, 0U, 0U},
        {0U, 2U, 4U, 4U, 2U, 4U, 2U, 2U, 0U, 2U, 4U},
    };
    return (id <= (uint16_t)DPF_PKW_SPONTANEOUS_DOUBLE) ? lengths[(direction == DPF_ACTUALS) ? 1 : 0][id] : 0U;
}

static dpf_pkw_status status(dpf_pkw_cause cause, size_t octet)
{
    return (dpf_pkw_status){.cause = cause, .octet = (uint16_t)octet};
}

static bool has_id(const dpf_pkw_dialect *dialect, dpf_direction direction, uint16_t id)
{
    const bool request = direction == DPF_SETPOINTS;
    const uint16_t last = request ? (uint16_t)DPF_PKW_READ_COUNT : (uint16_t)DPF_PKW_SPONTANEOUS_DOUBLE;
    return (id <= last) &&
           !dpf_any(request ? dialect->unused_requests : dialect->unused_responses, (uint16_t)(1U << id));
}

/* The bits that a value may have, and how far to the left they sit in PWE. */
static uint32_t value_mask(const dpf_pkw_dialect *dialect, dpf_direction direction, uint16_t id, uint16_t *shift)
{
    const size_t length = dpf_pkw_value_length(direction, id);
    const bool error = (direction == DPF_ACTUALS) && (id == (uint16_t)DPF_PKW_ERROR);

    *shift = (dialect->word_first && (length == 2U) && !error) ? (uint16_t)16U : 0U;
    if (error && dialect->short_errors) {
        return OCTET_MAX;
    }
    return (length == 4U) ? UINT32_MAX : ((UINT32_C(1) << (8U * length)) - 1U);
}

static size_t subindex_at(const dpf_pkw_dialect *dialect)
{
    return dialect->swapped_index ? 3U : 2U;
}

dpf_pkw_status dpf_pkw_decode(const dpf_pkw_dialect *dialect, dpf_direction direction, const dpf_octet *octets,
                              size_t length, dpf_pkw_message *message)
{
    const dpf_pkw_dialect *const used = dpf_pkw_or_default(dialect);

    if ((octets == NULL) || (message == NULL) || ((uint32_t)direction > (uint32_t)DPF_ACTUALS)) {
        return status(DPF_PKW_BAD_ARGUMENT, 0U);
    }
    if (length != DPF_PKW_LENGTH) {
        return status(DPF_PKW_BAD_LENGTH, (length < DPF_PKW_LENGTH) ? length : DPF_PKW_LENGTH);
    }
    const uint16_t pke = dpf_get_be16(octets);
    const uint16_t id = (uint16_t)(pke >> ID_SHIFT);
    const size_t page_at = subindex_at(used) ^ 1U;
    const uint16_t extra = dpf_get_u8(&octets[page_at]);
    uint16_t pnu = (uint16_t)(pke & PNU_MAX);

    if (id == 0U) {
        *message = (dpf_pkw_message){.id = 0U};
        return status(DPF_PKW_OK, 0U);
    }
    if (!has_id(used, direction, id)) {
        return status(DPF_PKW_BAD_ID, 0U);
    }
    if (used->pages) {
        size_t page = 0U;
        while ((page < PAGE_COUNT) && (page_codes[page] != extra)) {
            page++;
        }
        if (pnu >= PAGE_SIZE) {
            return status(DPF_PKW_BAD_NUMBER, 0U);
        }
        if (page == PAGE_COUNT) {
            return status(DPF_PKW_BAD_PAGE, page_at);
        }
        pnu = (uint16_t)(pnu + page_offsets[page]);
    } else if (!used->nodes && (extra != 0U)) {
        /* To ignore it would write another parameter than the one that a paging controller means. */
        return status(DPF_PKW_BAD_NODE, page_at);
    } else {
        /* A node, or 0. */
    }
    uint16_t shift = 0U;
    const uint32_t mask = value_mask(used, direction, id, &shift);
    *message = (dpf_pkw_message){.id = id,
                                 .pnu = pnu,
                                 .subindex = dpf_get_u8(&octets[subindex_at(used)]),
                                 .node = used->pages ? 0U : extra,
                                 .spontaneous = dpf_any(pke, SPONTANEOUS),
                                 .value = (dpf_get_be32(&octets[AT_VALUE]) >> shift) & mask};
    return status(DPF_PKW_OK, 0U);
}

dpf_pkw_status dpf_pkw_encode(const dpf_pkw_dialect *dialect, dpf_direction direction, const dpf_pkw_message *message,
                              dpf_octet *octets, size_t size)
{
    const dpf_pkw_dialect *const used = dpf_pkw_or_default(dialect);

    if ((octets == NULL) || (message == NULL) || ((uint32_t)direction > (uint32_t)DPF_ACTUALS)) {
        return status(DPF_PKW_BAD_ARGUMENT, 0U);
    }
    if (size < DPF_PKW_LENGTH) {
        return status(DPF_PKW_BAD_LENGTH, size);
    }
    const size_t page_at = subindex_at(used) ^ 1U;
    size_t page = used->pages ? (PAGE_COUNT - 1U) : 0U;
    while (page_offsets[page] > message->pnu) {
        page--;
    }
    const uint16_t pnu = (uint16_t)(message->pnu - page_offsets[page]);
    uint16_t shift = 0U;

    if (!has_id(used, direction, message->id)) {
        return status(DPF_PKW_BAD_ID, 0U);
    }
    if (pnu > (used->pages ? (PAGE_SIZE - 1U) : PNU_MAX)) {
        return status(DPF_PKW_BAD_NUMBER, 0U);
    }
    if (message->subindex > OCTET_MAX) {
        return status(DPF_PKW_BAD_SUBINDEX, subindex_at(used));
    }
    if (message->node > ((used->nodes && !used->pages) ? OCTET_MAX : 0U)) {
        return status(DPF_PKW_BAD_NODE, page_at);
    }
    if (message->value > value_mask(used, direction, message->id, &shift)) {
        return status(DPF_PKW_BAD_VALUE, AT_VALUE);
    }
    dpf_put_be16(
        octets, (uint16_t)((uint16_t)(message->id << ID_SHIFT) | dpf_bits_if(message->spontaneous, SPONTANEOUS) | pnu));
    dpf_put_u8(&octets[subindex_at(used)], message->subindex);
    dpf_put_u8(&octets[page_at], (uint16_t)(page_codes[page] | message->node));
    dpf_put_be32(&octets[AT_VALUE], message->value << shift);
    return status(DPF_PKW_OK, 0U);
}
