/* The FSPS-21's parameter group 200. */
#include <driveprofile/safety.h>

#include "core/arithmetic.h"

dpf_safety_words dpf_safety_words_of(const dpf_safety_inputs *inputs, const dpf_safety_outputs *outputs)
{
    const bool linked = inputs->link == DPF_SAFETY_LINK_RUNNING;
    const dpf_safety_status *const status = &outputs->status;
    return (dpf_safety_words){
        .control_1 = (uint16_t)(dpf_bits_if(linked && inputs->request.sto, 0x0001U) |
                                dpf_bits_if(linked && inputs->request.ss1, 0x0004U)),
        .control_2 = dpf_bits_if(outputs->quick_stop, 0x0040U),
        .status_1 = (uint16_t)((uint16_t)status->mode | dpf_bits_if(!status->safe, 0x0008U) |
                               dpf_bits_if(status->sto, 0x0020U) | dpf_bits_if(outputs->ss1_completed, 0x0200U)),
        .status_2 = dpf_bits_if(status->safe, 0x8000U),
        .drive_status =
            (uint16_t)(dpf_bits_if(inputs->modulating, 0x0040U) | dpf_bits_if(inputs->channel_on[0], 0x0080U) |
                       dpf_bits_if(inputs->channel_on[1], 0x0100U) | dpf_bits_if(outputs->quick_stop, 0x0200U)),
    };
}
