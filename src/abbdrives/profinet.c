#include <driveprofile/abb_profinet.h>
#include <driveprofile/profidrive_faults.h>

#include "core/arithmetic.h"

const dpf_octet *dpf_abb_provided(const dpf_octet *data, uint16_t iops)
{
    return dpf_any(iops, DPF_IOPS_GOOD) ? data : NULL;
}

static void serve(dpf_service *service, const dpf_cycle *cycle)
{
    dpf_abb_alarms *const alarms = (dpf_abb_alarms *)service;
    const uint16_t fault = (alarms->disabled != 0U) ? 0U : cycle->demand.fault;

    if (alarms->disabled != 0U) {
        alarms->unreported = 0U;
    } else if ((alarms->unreported == 0U) && (fault != alarms->latched)) {
        alarms->unreported = fault;
    } else {
        /* Nothing new, or an earlier trip is still to be told. */
    }
    alarms->latched = fault;
}

dpf_result dpf_abb_alarms_init(dpf_abb_alarms *alarms, const dpf_parameters *next)
{
    static const dpf_parameter p50000 = {.number = 50000U,
                                         .offset = (uint16_t)offsetof(dpf_abb_alarms, disabled),
                                         .type = DPF_TYPE_UINT16,
                                         .flags = DPF_PARAMETER_READ_WRITE,
                                         .max = 1};
    static const dpf_parameter_table table = {.list = &p50000, .count = 1U};

    if (alarms == NULL) {
        return DPF_ERROR_ARGUMENT;
    }
    *alarms =
        (dpf_abb_alarms){.service = {.serve = serve}, .parameters = {.table = &table, .storage = alarms, .next = next}};
    return DPF_OK;
}

bool dpf_abb_alarms_take(dpf_abb_alarms *alarms, dpf_abb_alarm *alarm)
{
    const uint16_t before = alarms->standing;

    if (before == 0U) {
        alarms->standing = (uint16_t)dpf_or_default(alarms->unreported, alarms->latched);
        alarms->unreported = 0U;
    } else if ((before != alarms->latched) || (alarms->unreported != 0U)) {
        alarms->standing = 0U;
    } else {
        /* The same trip lasts. */
    }
    if (alarms->standing == before) {
        return false;
    }
    const uint16_t fault = before | alarms->standing;
    *alarm = (dpf_abb_alarm){.error_type = dpf_channel_error_type(fault), .fault = fault, .appears = before == 0U};
    return true;
}
