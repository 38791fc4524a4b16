/* F-parameters, and an F-Host joined to a drive's safety cycle by a link that loses, damages and forges PDUs. */
#include <driveprofile/axis_safety.h>
#include <driveprofile/profisafe_host.h>

#include "fuzz.h"

static dpf_axis_safety safety;
static uint16_t closed;

static void set_channels(void *context, uint16_t channels)
{
    (void)context;
    closed = channels;
}

static uint16_t read_channels(void *context)
{
    (void)context;
    return closed;
}

static void try_parameters(void)
{
    const size_t length = take(1) % 20U;
    dpf_octet *const record = take_octets(length);
    dpf_f_parameters parameters = {.source = 77U};
    SNAPSHOT(before, parameters);

    if (dpf_f_parameters_parse(&parameters, record, length) == DPF_OK) {
        dpf_octet *const again = room(length);
        size_t built = 0;
        REQUIRE(dpf_f_parameters_build(&parameters, again, length, &built) == DPF_OK);
        REQUIRE(built == length && same(again, record, length - 2U));
        if (take_flag()) {
            memcpy(record, again, length);
        }
        const bool accepted = dpf_f_device_set_parameters(&safety.device, record, length) == DPF_PROFISAFE_OK;
        REQUIRE(!accepted || (parameters.destination == 2U && same(again, record, length)));
    } else {
        REQUIRE(UNCHANGED(before, parameters));
        REQUIRE(dpf_f_device_set_parameters(&safety.device, record, length) != DPF_PROFISAFE_OK);
    }
}

static const dpf_octet *carry(const dpf_octet *pdu, size_t *length, uint16_t crc1, uint32_t number)
{
    dpf_octet *copy = NULL;

    switch (take(1)) {
    case 1:
        return NULL;
    case 2:
        *length = take_length(*length);
        return take_octets(*length);
    case 3:
        copy = take_octets(*length);
        dpf_profisafe_seal(crc1, number, copy, *length - DPF_PROFISAFE_TRAILER_LENGTH);
        return copy;
    default:
        return exact(pdu, *length);
    }
}

static void require_sto(const dpf_safety_format *format)
{
    static const dpf_octet zeros[DPF_PROFISAFE_MAX_DATA];

    REQUIRE(safety.link.fail_safe == (safety.link.state != DPF_F_DEVICE_RUNNING));
    REQUIRE(!safety.link.fail_safe || same(safety.link.data, zeros, format->request_length));
    REQUIRE(safety.outputs.status.sto || !(safety.link.fail_safe || safety.inputs.request.sto));
    /* The start-up test closes one channel at a time, which permits no torque. */
    REQUIRE(!safety.outputs.status.sto || closed != DPF_STO_BOTH);
}

static void run(void)
{
    static const dpf_safety_format *const formats[] = {&dpf_safety_format_abb_ps3, &dpf_safety_format_abb_ps3_short,
                                                       &dpf_safety_format_telegram_30};
    static const dpf_sto_hal hal = {.set_channels = set_channels, .read_channels = read_channels};
    static const dpf_f_parameters parameters = {.source = 1U, .destination = 2U, .watchdog_ms = 12U};
    const dpf_safety_format *const format = PICK(formats);
    const dpf_axis_safety_config config = {
        .limits = {.destination = 2U}, .format = format, .functions = take_flag() ? &dpf_safety_config_fsps21 : NULL};
    const dpf_f_host_config host_config = {.crc1 = dpf_profisafe_crc1(&parameters),
                                           .watchdog_ms = parameters.watchdog_ms,
                                           .output_length = format->request_length,
                                           .input_length = format->status_length};
    dpf_octet record[DPF_PROFISAFE_MAX_RECORD];
    dpf_octet request[DPF_PROFISAFE_MAX_DATA];
    dpf_f_host host;
    dpf_f_host_outputs sent = {.number = 0};
    size_t length = 0;

    REQUIRE(dpf_axis_safety_init(&safety, &hal, &config) == DPF_OK && dpf_f_host_init(&host, &host_config) == DPF_OK);
    REQUIRE(dpf_f_parameters_build(&parameters, record, COUNT(record), &length) == DPF_OK);
    REQUIRE(dpf_f_device_set_parameters(&safety.device, record, length) == DPF_PROFISAFE_OK);
    REQUIRE(dpf_safety_encode_request(format, &(dpf_safety_request){.sto = false}, request, COUNT(request)) == DPF_OK);
    while (next_step()) {
        const uint32_t choice = take(1);
        const uint32_t elapsed_us = take_time();
        dpf_f_host_inputs to_host = {.pdu_length = format->status_length + DPF_PROFISAFE_TRAILER_LENGTH,
                                     .acknowledge = (choice & 1U) != 0U,
                                     .passivate = choice == 4U};
        dpf_axis_safety_inputs to_drive = {.acknowledge = (choice & 2U) != 0U, .failure = choice == 5U ? 1U : 0U};

        if (choice == 6U) {
            try_parameters();
        } else if (choice % 16U == 8U) {
            memcpy(request, take_octets(format->request_length), format->request_length);
        }
        to_host.data = exact(request, format->request_length);
        to_host.pdu = carry(safety.link.pdu, &to_host.pdu_length, host_config.crc1, sent.number);
        (void)dpf_f_host_step(&host, &to_host, elapsed_us, &sent);
        REQUIRE(sent.fail_safe == (sent.state != DPF_F_HOST_RUNNING) && (sent.fail_safe || !to_host.passivate));

        to_drive.pdu_length = sent.pdu_length;
        to_drive.pdu = carry(sent.pdu, &to_drive.pdu_length, host_config.crc1, sent.number);
        REQUIRE(dpf_axis_safety_cycle(&safety, &to_drive, elapsed_us) ==
                (to_drive.pdu == NULL || to_drive.pdu_length == sent.pdu_length ? DPF_OK : DPF_ERROR_LENGTH));
        require_sto(format);
    }
}
