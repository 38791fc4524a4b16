/* The motion profile of every drive that has only a control word and a 16-bit speed reference. */
#ifndef DRIVEPROFILE_CORE_PLC_SPEED_H
#define DRIVEPROFILE_CORE_PLC_SPEED_H

#include <driveprofile/plc_profile.h>

/* As the length of an array, it fails to compile if a profile's state outgrows dpf_plc_link::memory. */
#define DPF_PLC_MEMORY_HOLDS(size) (((size) <= sizeof(((dpf_plc_link *)NULL)->memory)) ? 1 : -1)

#define DPF_PLC_SPEED_PROFILE(its_rules, nominal, enable_bit)                                                          \
    {                                                                                                                  \
        .init = dpf_plc_speed_init, .start = dpf_plc_speed_start, .step = dpf_plc_speed_step, .rules = &(its_rules),   \
        .nominal_reference = (nominal), .max_reference = INT16_MAX, .setpoint_enable = (enable_bit),                   \
        .commands = DPF_PLC_CAN(DPF_PLC_VELOCITY),                                                                     \
    }

/* Only the profile reads or writes this memory, and always as its one type. */
static inline void *dpf_plc_memory(dpf_plc_link *link)
{
    return &link->memory;
}

dpf_result dpf_plc_speed_init(dpf_plc_link *link);
void dpf_plc_speed_start(dpf_plc_link *link, dpf_plc_command command, int32_t position, int32_t velocity);
void dpf_plc_speed_step(dpf_plc_link *link, const dpf_plc_inputs *inputs, uint32_t elapsed_us,
                        dpf_plc_outputs *outputs);

#endif
