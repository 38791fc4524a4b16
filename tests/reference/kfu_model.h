/* A second KFU state machine, in the terms of its manual (7.5, 10.1, 10.2): word patterns and numbered transitions.
 * It shares the feedback and the actions with the library, but no logic. */
#ifndef TESTS_REFERENCE_KFU_MODEL_H
#define TESTS_REFERENCE_KFU_MODEL_H

#include <driveprofile/drive.h>

/* Each state is its bits 0-3, 5 and 6 of the status word (10.2.1), with 0 where the manual has X. */
typedef enum {
    KFU_MODEL_DISABLED = 0x40,
    KFU_MODEL_READY = 0x21,
    KFU_MODEL_ON = 0x23,
    KFU_MODEL_ENABLED = 0x27,
    KFU_MODEL_QUICK_STOP = 0x07,
    KFU_MODEL_REACTION = 0x0F,
    KFU_MODEL_FAULT = 0x08
} kfu_model_state;

typedef struct {
    unsigned p412, p392, p388;
    uint32_t hold_us;  /* P638 */
    uint32_t brake_us; /* P632 */
} kfu_model_settings;

/* What the drive senses beyond dpf_feedback's flags. */
typedef struct {
    bool slow; /* Under the threshold P637. */
    uint32_t elapsed_us;
} kfu_model_inputs;

/* It starts in KFU_MODEL_DISABLED, with all else 0. */
typedef struct {
    kfu_model_state state;
    dpf_action action;
    uint32_t waited_us;
    uint16_t fault;
    unsigned loss; /* The P388 reaction under way. */
    bool timing;   /* `waited_us` is counting. */
    bool reset_was_low;
    bool armed; /* A word that is no start has been seen since the drive was last locked. */
} kfu_model;

/* Returns bits 0-6 and 9 of the status word. A fault coasts: dpf_feedback::fault_stop is not modelled. */
uint16_t kfu_model_step(kfu_model *model, const kfu_model_settings *settings, uint16_t control,
                        const dpf_feedback *feedback, const kfu_model_inputs *inputs);

#endif
