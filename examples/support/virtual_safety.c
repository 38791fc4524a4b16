#include "virtual_safety.h"

bool virtual_safety_init(virtual_safety *cell, virtual_motor *motor, const dpf_safety_config *functions)
{
    const dpf_f_parameters parameters = {.source = 1, .destination = 2, .watchdog_ms = 50};
    dpf_octet record[DPF_PROFISAFE_MAX_RECORD];
    size_t length = 0;

    *cell = (virtual_safety){
        .config = {.limits = {.destination = parameters.destination}, .functions = functions},
        .host_config = {.crc1 = dpf_profisafe_crc1(&parameters),
                        .watchdog_ms = parameters.watchdog_ms,
                        .output_length = dpf_safety_format_abb_ps3.request_length,
                        .input_length = dpf_safety_format_abb_ps3.status_length},
    };
    virtual_sto_init(&cell->lines, motor);
    return dpf_axis_safety_init(&cell->drive, &cell->lines.hal, &cell->config) == DPF_OK &&
           dpf_f_parameters_build(&parameters, record, sizeof record, &length) == DPF_OK &&
           dpf_f_device_set_parameters(&cell->drive.device, record, length) == DPF_PROFISAFE_OK &&
           dpf_f_host_init(&cell->host, &cell->host_config) == DPF_OK;
}

bool virtual_safety_cycle(virtual_safety *cell, uint32_t elapsed_us)
{
    const dpf_safety_format *format = &dpf_safety_format_abb_ps3;
    dpf_octet data[DPF_PROFISAFE_MAX_DATA];
    const dpf_f_host_inputs to_host = {
        .pdu = (cell->unplugged || cell->drive.link.pdu_length == 0) ? NULL : cell->drive.link.pdu,
        .pdu_length = cell->drive.link.pdu_length,
        .data = data,
        .acknowledge = cell->operator_acknowledge,
    };

    if (dpf_safety_encode_request(format, &cell->request, data, DPF_PROFISAFE_MAX_DATA) != DPF_OK ||
        dpf_f_host_step(&cell->host, &to_host, elapsed_us, &cell->plc) != DPF_OK ||
        dpf_safety_decode_status(format, cell->plc.data, format->status_length, &cell->status) != DPF_OK) {
        return false;
    }
    cell->inputs.pdu = cell->unplugged ? NULL : cell->plc.pdu;
    cell->inputs.pdu_length = cell->plc.pdu_length;
    const dpf_result result = dpf_axis_safety_cycle(&cell->drive, &cell->inputs, elapsed_us);
    virtual_sto_advance(&cell->lines, elapsed_us);
    return result == DPF_OK;
}
