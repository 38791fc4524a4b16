/* A second PROFIdrive and ABB Drives device, written from the bit tables of ABB's FPBA-01 and FSPS-21 manuals and the
 * state diagram of the FEPL-02 manual. It shares types with the library, but no code and no bit mask. */
#ifndef TESTS_REFERENCE_PROFIDRIVE_MODEL_H
#define TESTS_REFERENCE_PROFIDRIVE_MODEL_H

#include <driveprofile/abbdrives.h>

typedef struct {
    bool abb;
    dpf_profidrive_bit10 bit10;
    dpf_profidrive_stop_status stop_status;

    dpf_profidrive_state state;
    dpf_stop fault_stop;
    uint16_t fault;
    uint16_t word;
    int16_t reference;
    int16_t reference2;
    unsigned jog;     /* 0, or the number of the jog under way. */
    bool jog_braking; /* A released jog has not come to rest yet. */
    bool imposed;     /* The ramp stop under way did not come from the control word. */
    bool bit7_was_low;
    bool has_operated; /* Tells OPERATION INHIBITED from READY TO OPERATE. */
} profidrive_model;

void profidrive_model_receive(profidrive_model *model, uint16_t word, int16_t reference, int16_t reference2);

/* Returns the status word. */
uint16_t profidrive_model_step(profidrive_model *model, const dpf_feedback *feedback, dpf_demand *demand);

dpf_abb_state profidrive_model_abb_state(const profidrive_model *model);

#endif
