/* In the build with 16-bit octets the linker sends these calls here (--wrap), and they go on with rubbish in the upper
 * half of each octet. CMake reads the list from this file. */
#include <driveprofile/abb_profibus.h>
#include <driveprofile/axis.h>
#include <driveprofile/dpv1_client.h>
#include <driveprofile/dpv1_identification.h>
#include <driveprofile/dpv1_server.h>
#include <driveprofile/pdo.h>
#include <driveprofile/pkw.h>
#include <driveprofile/profisafe_device.h>
#include <driveprofile/profisafe_host.h>
#include <driveprofile/safety.h>
#include <driveprofile/telegram.h>

#define ROOM 512U

static const dpf_octet *soiled(dpf_octet *copy, const dpf_octet *octets, size_t length)
{
    if ((octets == NULL) || (length > ROOM)) {
        return octets;
    }
    for (size_t i = 0; i < length; i++) {
        copy[i] = (dpf_octet)(octets[i] | ((0xA5U + i) << 8U));
    }
    return copy;
}

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses): the linker's names, and types as arguments. */
#define WRAP(type, name, parameters, arguments)                                                                        \
    type __real_##name parameters;                                                                                     \
    type __wrap_##name parameters                                                                                      \
    {                                                                                                                  \
        dpf_octet copy[ROOM];                                                                                          \
        return __real_##name arguments;                                                                                \
    }

#define WRAP_VOID(type, name, parameters, arguments)                                                                   \
    type __real_##name parameters;                                                                                     \
    type __wrap_##name parameters                                                                                      \
    {                                                                                                                  \
        dpf_octet copy[ROOM];                                                                                          \
        __real_##name arguments;                                                                                       \
    }

/* For the PDU of a PROFIsafe step. */
#define WRAP_INPUTS(type, name, end)                                                                                   \
    type __real_##name(end *self, const end##_inputs *inputs, uint32_t elapsed_us, end##_outputs *outputs);            \
    type __wrap_##name(end *self, const end##_inputs *inputs, uint32_t elapsed_us, end##_outputs *outputs)             \
    {                                                                                                                  \
        dpf_octet copy[ROOM];                                                                                          \
        end##_inputs changed = *inputs;                                                                                \
        changed.pdu = soiled(copy, inputs->pdu, inputs->pdu_length);                                                   \
        return __real_##name(self, &changed, elapsed_us, outputs);                                                     \
    }

/* clang-format off */
WRAP(dpf_result, dpf_axis_cycle,
     (dpf_axis *axis, const dpf_octet *received, size_t received_length, dpf_octet *reply, size_t reply_size, uint32_t
      elapsed_us),
     (axis, soiled(copy, received, received_length), received_length, reply, reply_size, elapsed_us))
WRAP(dpf_result, dpf_pzd_decode,
     (dpf_pzd *pzd, dpf_direction direction, const dpf_octet *telegram, size_t length),
     (pzd, direction, soiled(copy, telegram, length), length))
WRAP(dpf_result, dpf_pdo_decode,
     (const dpf_pdo *pdo, const dpf_octet *from, size_t length),
     (pdo, soiled(copy, from, length), length))
WRAP(uint32_t, dpf_sdo_write,
     (const dpf_parameters *parameters, uint16_t index, uint16_t subindex, const dpf_octet *from, size_t length),
     (parameters, index, subindex, soiled(copy, from, length), length))
WRAP(dpf_pkw_status, dpf_pkw_decode,
     (const dpf_pkw_dialect *dialect, dpf_direction direction, const dpf_octet *octets, size_t length, dpf_pkw_message
      *message),
     (dialect, direction, soiled(copy, octets, length), length, message))
WRAP(uint16_t, dpf_dpv1_server_write,
     (dpf_dpv1_server *server, uint16_t record, const dpf_octet *request, size_t length),
     (server, record, soiled(copy, request, length), length))
WRAP(dpf_result, dpf_dpv1_client_read,
     (dpf_dpv1_client *client, uint16_t error, const dpf_octet *response, size_t length),
     (client, error, soiled(copy, response, length), length))
WRAP(dpf_access, dpf_kfu_records_write,
     (dpf_kfu_records *server, uint16_t record, const dpf_octet *data, size_t length),
     (server, record, soiled(copy, data, length), length))
WRAP(uint16_t, dpf_im_write,
     (dpf_im *im, uint16_t index, const dpf_octet *data, size_t length),
     (im, index, soiled(copy, data, length), length))
WRAP(dpf_result, dpf_abb_cfg_decode,
     (const dpf_octet *cfg, size_t length, dpf_telegram *telegram),
     (soiled(copy, cfg, length), length, telegram))
WRAP(dpf_result, dpf_abb_prm_decode,
     (const dpf_octet *data, size_t length, dpf_abb_prm *prm),
     (soiled(copy, data, length), length, prm))
WRAP(dpf_result, dpf_f_parameters_parse,
     (dpf_f_parameters *parameters, const dpf_octet *record, size_t length),
     (parameters, soiled(copy, record, length), length))
WRAP(dpf_result, dpf_safety_decode_request,
     (const dpf_safety_format *format, const dpf_octet *data, size_t length, dpf_safety_request *request),
     (format, soiled(copy, data, length), length, request))
WRAP(dpf_result, dpf_safety_decode_status,
     (const dpf_safety_format *format, const dpf_octet *data, size_t length, dpf_safety_status *status),
     (format, soiled(copy, data, length), length, status))
WRAP_VOID(void, dpf_pkw_server_step,
     (dpf_pkw_server *server, const dpf_octet *request, dpf_octet *response, bool bus_lost),
     (server, soiled(copy, request, DPF_PKW_LENGTH), response, bus_lost))
WRAP(dpf_job_result, dpf_pkw_client_step,
     (dpf_pkw_client *client, const dpf_octet *response, dpf_octet *request, uint32_t elapsed_us),
     (client, soiled(copy, response, DPF_PKW_LENGTH), request, elapsed_us))
WRAP(dpf_result, dpf_dpv1_server_profibus,
     (dpf_dpv1_server *server, const dpf_octet *frame, size_t length, dpf_octet *reply, size_t size, size_t *written),
     (server, soiled(copy, frame, length), length, reply, size, written))
WRAP(dpf_dpv1_cause, dpf_dpv1_profibus_parse,
     (dpf_dpv1_profibus_header *header, const dpf_octet *unit, size_t length, bool response, size_t *octet),
     (header, soiled(copy, unit, length), length, response, octet))
WRAP(dpf_result, dpf_im0_parse,
     (dpf_im0 *im0, const dpf_octet *data, size_t length),
     (im0, soiled(copy, data, length), length))
WRAP(bool, dpf_abb_prm_ignores,
     (const dpf_abb_prm *prm, const dpf_octet *telegram, size_t length),
     (prm, soiled(copy, telegram, length), length))
WRAP(dpf_profisafe_diagnosis, dpf_f_device_set_parameters,
     (dpf_f_device *device, const dpf_octet *record, size_t length),
     (device, soiled(copy, record, length), length))
WRAP(uint32_t, dpf_profisafe_crc24,
     (uint32_t crc, const dpf_octet *octets, size_t length),
     (crc, soiled(copy, octets, length), length))
WRAP_INPUTS(dpf_result, dpf_f_device_step,
            dpf_f_device)
WRAP_INPUTS(dpf_result, dpf_f_host_step,
            dpf_f_host)
/* clang-format on */
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */
