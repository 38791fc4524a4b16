#include "pkw/data_sets.h"
#include "pkw/pkw_private.h"

static const dpf_pkw_addressing data_sets = {
    .select = dpf_kfu_select, .read = dpf_kfu_read, .write = dpf_kfu_write, .error_of = dpf_kfu_error_of};

const dpf_pkw_dialect dpf_pkw_dialect_kfu = {
    .addressing = &data_sets,
    .unused_requests = 0x0230U,  /* 4, 5, 9 */
    .unused_responses = 0x0648U, /* 3, 6, 9, 10 */
    .echo = DPF_PKW_ECHO_REQUIRED,
    .errors = DPF_PKW_ERRORS_KFU,
    .nodes = true,
    .short_errors = true,
    .no_strings = true,
    .needs_zero = true,
};
