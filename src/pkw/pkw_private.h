/* What the PKW files share. A vendor's addressing is reached through pointers, so that other dialects do not link it.
 */
#ifndef DRIVEPROFILE_PKW_PKW_PRIVATE_H
#define DRIVEPROFILE_PKW_PKW_PRIVATE_H

#include <driveprofile/pkw.h>

#include "core/vendor_error.h"

struct dpf_pkw_addressing {
    /* Optional, for the client: sets the address of `request`, and in `bank` the write that selects its bank. */
    bool (*address)(const dpf_parameter_job *job, dpf_pkw_message *request, dpf_pkw_message *bank);
    /* For the server. The job has the address as it was on the bus. Each may be BUSY, and is then called again. */
    dpf_access (*select)(const dpf_parameter_source *source, const dpf_parameter_job *job,
                         dpf_kfu_selection *selection);
    dpf_access (*read)(dpf_kfu_selection *selection, uint32_t *value);
    dpf_access (*write)(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value);
    uint16_t (*error_of)(dpf_access access);
};

/* One element by number and sub-index. */
extern const dpf_pkw_addressing dpf_pkw_plain;
const dpf_parameters *dpf_pkw_object(const dpf_parameter_source *source, uint16_t object);
dpf_access dpf_pkw_select(const dpf_parameter_source *source, const dpf_parameter_job *job,
                          dpf_kfu_selection *selection);
dpf_access dpf_pkw_read(dpf_kfu_selection *selection, uint32_t *value);
dpf_access dpf_pkw_write(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value);

/* Answers requests 4, 5 and 9. */
dpf_access dpf_pkw_describe(const dpf_parameter_source *source, const dpf_pkw_message *request, uint32_t *value);

static inline const dpf_pkw_dialect *dpf_pkw_or_default(const dpf_pkw_dialect *dialect)
{
    return (dialect != NULL) ? dialect : &dpf_pkw_dialect_profidrive;
}

static inline bool dpf_pkw_is_write(uint16_t id)
{
    return dpf_pkw_value_length(DPF_SETPOINTS, id) != 0U;
}

static inline bool dpf_pkw_same_address(const dpf_pkw_message *a, const dpf_pkw_message *b)
{
    return (a->pnu == b->pnu) && (a->subindex == b->subindex) && (a->node == b->node);
}

/* A word as the 32 bits of `type`. Signed 8-bit values travel as signed words. */
static inline uint32_t dpf_pkw_widen(uint32_t word, dpf_type type)
{
    return ((type >= DPF_TYPE_INT8) && (type <= DPF_TYPE_INT32)) ? ((word ^ 0x8000U) - 0x8000U) : word;
}

#endif
