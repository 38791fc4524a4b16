/* A second CiA 402 state machine, in the terms of the FEPL-02 manual: word patterns and numbered transitions.
 * It shares types with the library, but no logic. */
#ifndef TESTS_REFERENCE_CIA402_MODEL_H
#define TESTS_REFERENCE_CIA402_MODEL_H

#include <driveprofile/cia402.h>

/* Zeroed, it has just been powered (transition 0). */
typedef struct {
    dpf_cia402_state state;
    bool bit_7_was_low;
    bool holds; /* The quick stop under way stays in quick stop active. */
    uint16_t fault;
    dpf_action action;
} cia402_model;

/* The state diagram alone, under DPF_CIA402_IF_ conditions. Returns the state's bits of the status word. */
uint16_t cia402_model_diagram(cia402_model *model, uint16_t control, uint16_t conditions);

/* The diagram with option codes and a motor. Returns the status word. */
uint16_t cia402_model_step(cia402_model *model, const dpf_cia402_options *options, uint16_t control,
                           const dpf_feedback *feedback, dpf_demand *demand);

#endif
