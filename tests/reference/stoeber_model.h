/* A second STÖBER drive, state by state from the table in stoeber.h and chapter 7.1 of the PN 5000 manual. No published
 * table confirms the standard machine, so agreement shows only that the library does what its header says. */
#ifndef TESTS_REFERENCE_STOEBER_MODEL_H
#define TESTS_REFERENCE_STOEBER_MODEL_H

#include <driveprofile/stoeber.h>

#include "reference/cia402_model.h"

/* Zeroed, it has just been powered. */
typedef struct {
    cia402_model core; /* The standard machine uses its state, action and fault alone. */
    uint32_t lost_us;
    uint16_t axis;
    bool reset_was_low;
    bool needs_low; /* Not even autostart passes until the controller has sent bit 0 low. */
    bool resumable; /* Enable has been held throughout this quick stop. */
} stoeber_model;

/* One cycle, which brings a telegram unless the bus is lost. Returns the status word. */
uint16_t stoeber_model_step(stoeber_model *model, const dpf_stoeber_config *config, uint16_t control,
                            const dpf_feedback *feedback, uint32_t elapsed_us, dpf_demand *demand);

#endif
