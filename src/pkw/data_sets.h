/* KFU's data sets and index parameters, for the PKW server and the records. Select once, then read or write.
 * Every result but OK and BUSY goes through dpf_kfu_error_of(); PKW answers DPF_ACCESS_NO_RIGHT with identifier 8. */
#ifndef DRIVEPROFILE_PKW_DATA_SETS_H
#define DRIVEPROFILE_PKW_DATA_SETS_H

#include <driveprofile/pkw_vendors.h>

#include "core/vendor_error.h"

/* Takes the job's number, subindex (the data set), object (the node) and write, and enforces the rights. Afterwards
 * selection->ref.parameter has the type; a string is selected whole, and PKW must refuse it. May be BUSY: call again.
 */
dpf_access dpf_kfu_select(const dpf_parameter_source *source, const dpf_parameter_job *job,
                          dpf_kfu_selection *selection);

/* The value on which the selected elements agree. After BUSY, call again: it goes on at that element. */
dpf_access dpf_kfu_read(dpf_kfu_selection *selection, uint32_t *value);

/* Checks, writes and saves the selected elements; a signed value comes with its sign extended. After BUSY, call again
 * with the same selection and value: it goes on at the callback that was busy. */
dpf_access dpf_kfu_write(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value);

/* The same, but the first `length` elements take the octets of `text`. */
dpf_access dpf_kfu_write_text(const dpf_parameter_source *source, dpf_kfu_selection *selection, uint32_t value,
                              const dpf_octet *text, uint16_t length);

static inline bool dpf_kfu_is_text(const dpf_parameter *row)
{
    return row->type >= (uint_least8_t)DPF_TYPE_STRING;
}

#endif
