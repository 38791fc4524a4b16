/* What the DP-V1 server's record services share with its step. */
#ifndef DRIVEPROFILE_PKW_DPV1_SERVER_JOB_H
#define DRIVEPROFILE_PKW_DPV1_SERVER_JOB_H

/* dpf_dpv1_server::phase. From PHASE_BEGIN on, a request is being served. */
#define PHASE_IDLE    0U
#define PHASE_READY   1U
#define PHASE_BEGIN   2U
#define PHASE_ITEM    3U
#define PHASE_READ    4U
#define PHASE_CHECK   5U
#define PHASE_WRITE   6U
#define PHASE_PERSIST 7U

/* 0 is an error number, so these two stand outside them. */
#define NO_ERROR    0xFFFFU
#define IN_PROGRESS 0xFFFEU

#include <driveprofile/dpv1_server.h>

#include "core/arithmetic.h"

static inline bool dpf_dpv1_is_string(uint16_t format)
{
    return (format == (uint16_t)DPF_TYPE_STRING) || (format == (uint16_t)DPF_TYPE_OCTETS);
}

/* Does one element of the present item: NO_ERROR once the item is done, IN_PROGRESS, or an error number. */
uint16_t dpf_dpv1_server_element(dpf_dpv1_server *server);

#endif
