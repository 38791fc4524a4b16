/* The server behind the PROFIBUS DP-V1 header. */
#include <driveprofile/dpv1_server.h>
#include <driveprofile/octets.h>

#define ERROR_DECODE_DPV1 0x80U

dpf_result dpf_dpv1_server_profibus(dpf_dpv1_server *server, const dpf_octet *frame, size_t length, dpf_octet *reply,
                                    size_t size, size_t *reply_length)
{
    if ((server == NULL) || (frame == NULL) || (reply == NULL) || (reply_length == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    if (length < DPF_DPV1_HEADER_LENGTH) {
        return DPF_ERROR_LENGTH;
    }
    if (size < DPF_DPV1_HEADER_LENGTH) {
        return DPF_ERROR_SPACE;
    }
    dpf_dpv1_profibus_header header;
    const dpf_dpv1_cause cause = dpf_dpv1_profibus_parse(&header, frame, length, false, NULL);
    const size_t room = size - DPF_DPV1_HEADER_LENGTH;
    size_t record_length = 0U;
    uint16_t error;
    if (cause != DPF_DPV1_OK) {
        error = (cause == DPF_DPV1_BAD_ID) ? (uint16_t)DPF_DPV1_RECORD_UNSUPPORTED : DPF_DPV1_RECORD_BAD_LENGTH;
    } else if (header.slot > 1U) {
        error = DPF_DPV1_RECORD_BAD_SLOT;
    } else if (header.function == DPF_DPV1_FUNCTION_WRITE) {
        error = dpf_dpv1_server_write(server, header.index, &frame[DPF_DPV1_HEADER_LENGTH], header.length);
    } else {
        error = dpf_dpv1_server_read(server, header.index, &reply[DPF_DPV1_HEADER_LENGTH],
                                     (header.length < room) ? header.length : room, &record_length);
        header.length = (uint16_t)record_length;
    }
    if (error == DPF_DPV1_RECORD_OK) {
        (void)dpf_dpv1_profibus_build(&header, reply, size);
    } else {
        /* The codec builds no header for a function that it does not know. */
        dpf_put_u8(reply, dpf_get_u8(frame) | DPF_DPV1_NEGATIVE);
        dpf_put_u8(&reply[1], ERROR_DECODE_DPV1);
        dpf_put_u8(&reply[2], error);
        dpf_put_u8(&reply[3], 0U);
    }
    *reply_length = DPF_DPV1_HEADER_LENGTH + record_length;
    return DPF_OK;
}
