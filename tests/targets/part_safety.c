/* An F-Host against the safety side of a drive, over a link that corrupts a frame now and then. */
#include <driveprofile/axis_safety.h>
#include <driveprofile/profisafe_host.h>

#include "scenario.h"

static uint16_t lines;

static void set_channels(void *context, uint16_t closed)
{
    (void)context;
    lines = closed;
    mix(closed);
}

static uint16_t read_channels(void *context)
{
    (void)context;
    return lines;
}

void part_safety(void)
{
    static const dpf_f_parameters parameters = {.source = 1, .destination = 100, .watchdog_ms = 200, .sil = DPF_SIL_3};
    static const dpf_sto_hal hal = {NULL, set_channels, read_channels};
    static const dpf_axis_safety_config config = {.limits = {.destination = 100, .sil = DPF_SIL_3},
                                                  .functions = &dpf_safety_config_fsps21};
    /* The CRC1 that the FSPS-21 manual prints for these parameters. */
    static const dpf_f_host_config host_config = {
        .crc1 = 30784, .watchdog_ms = 200, .output_length = 4, .input_length = 2};
    static dpf_axis_safety drive;
    static dpf_f_host host;
    static dpf_f_host_outputs plc;
    dpf_octet octets[DPF_PROFISAFE_MAX_RECORD];
    size_t length = 0;
    uint32_t released = 0;

    mix(dpf_axis_safety_init(&drive, &hal, &config));
    mix(dpf_f_parameters_build(&parameters, octets, DPF_PROFISAFE_MAX_RECORD, &length));
    soil(octets, length);
    mix(dpf_f_device_set_parameters(&drive.device, octets, length));
    mix(dpf_f_host_init(&host, &host_config));
    for (uint16_t cycle = 0; cycle < 2000U; cycle++) {
        const dpf_safety_request request = {.ss1_time = 1, .sto = (cycle % 500U) > 480U, .ss1 = (cycle % 300U) > 280U};
        const dpf_f_host_inputs to_host = {.pdu = (cycle == 0U) ? NULL : drive.link.pdu,
                                           .pdu_length = drive.link.pdu_length,
                                           .data = octets,
                                           .acknowledge = (cycle % 8U) > 3U};
        mix(dpf_safety_encode_request(&dpf_safety_format_abb_ps3, &request, octets, DPF_PROFISAFE_MAX_RECORD));
        soil(octets, 4);
        mix(dpf_f_host_step(&host, &to_host, 1000, &plc));
        mix_octets(plc.pdu, plc.pdu_length);
        plc.pdu[5] ^= (draw(400) == 0U) ? 1U : 0U;
        soil(plc.pdu, plc.pdu_length);
        mix(dpf_axis_safety_cycle(&drive, &(dpf_axis_safety_inputs){.pdu = plc.pdu, .pdu_length = plc.pdu_length},
                                  1000));
        mix_octets(drive.link.pdu, drive.link.pdu_length);
        soil(drive.link.pdu, drive.link.pdu_length);
        released += (lines == DPF_STO_BOTH) ? 1U : 0U;
    }
    report("profisafe", released);
}
