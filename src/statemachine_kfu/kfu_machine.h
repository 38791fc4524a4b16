/* The parts of a KFU's cycle. */
#ifndef DRIVEPROFILE_STATEMACHINE_KFU_KFU_MACHINE_H
#define DRIVEPROFILE_STATEMACHINE_KFU_KFU_MACHINE_H

#include <driveprofile/kfu.h>

/* The active data set as an index. */
static inline size_t dpf_kfu_set(const dpf_kfu_device *self)
{
    return ((size_t)self->actuals.data_set - 1U) % DPF_KFU_DATA_SETS;
}

/* Selects the data set, takes the transitions, and writes the status word and the demand without set-points. */
void dpf_kfu_machine_step(dpf_kfu_device *self, const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand);

/* Adds speed and quick-stop ramp to the demand and "target reached" to the status word, and sets the actual value. */
void dpf_kfu_reference_step(dpf_kfu_device *self, int32_t speed, dpf_demand *demand);

/* Whether a speed is at most a share of P419, in 0.01 %. The share counts as a speed: rounded, and under 200 %. */
bool dpf_kfu_within_share(const dpf_kfu_device *self, uint32_t speed, uint32_t share);

/* Sets the default settings and binds the table. */
void dpf_kfu_parameters_begin(dpf_kfu_device *self);

#endif
