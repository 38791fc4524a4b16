#include <driveprofile/profidrive_faults.h>

#define ROW 8U

void dpf_fault_buffer_add(dpf_fault_buffer *buffer, uint16_t code)
{
    /* A code of 0 matches the first free entry. */
    for (size_t i = 0U; (i < ROW) && (buffer->codes[i] != code); i++) {
        if (buffer->codes[i] == 0U) {
            buffer->codes[i] = code;
            buffer->changes++;
            if (buffer->count < UINT16_MAX) {
                buffer->count++;
            }
            break;
        }
    }
}

void dpf_fault_buffer_acknowledge(dpf_fault_buffer *buffer)
{
    if (buffer->codes[0] != 0U) {
        for (size_t i = DPF_FAULT_BUFFER_LENGTH; i > 0U; i--) {
            buffer->codes[i - 1U] = (i > ROW) ? buffer->codes[i - 1U - ROW] : 0U;
        }
        buffer->changes++;
    }
}

void dpf_fault_buffer_step(dpf_fault_buffer *buffer, uint16_t latched, uint16_t present)
{
    if (latched == 0U) {
        dpf_fault_buffer_acknowledge(buffer);
    } else {
        dpf_fault_buffer_add(buffer, latched);
        dpf_fault_buffer_add(buffer, present);
    }
}

void dpf_fault_buffer_clear(dpf_fault_buffer *buffer)
{
    if (buffer->codes[ROW] != 0U) {
        buffer->changes++;
    }
    for (size_t i = ROW; i < DPF_FAULT_BUFFER_LENGTH; i++) {
        buffer->codes[i] = 0U;
    }
    buffer->count = 0U;
}

uint16_t dpf_fault_buffer_at(const dpf_fault_buffer *buffer, dpf_fault_layout layout, uint16_t subindex)
{
    const uint16_t first = (layout == DPF_FAULT_LAYOUT_PROFIBUS) ? (uint16_t)1U : 0U;

    return ((subindex >= first) && (subindex < DPF_FAULT_BUFFER_LENGTH)) ? buffer->codes[subindex - first] : 0U;
}
