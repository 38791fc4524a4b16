/* What the commands know of a profile. A new one is a file with a `profile`, and a row in profile.c. */
#ifndef PROFILE_H
#define PROFILE_H

#include "output.h"

#include <driveprofile/controller.h>
#include <driveprofile/device.h>
#include <driveprofile/monitor.h>

#include <stdio.h>

/* The room for a simulated telegram, in octets. */
#define PROFILE_TELEGRAM_SIZE 64U

typedef struct {
    const char *name;
    const dpf_controller_rules *rules;
    const dpf_monitor_rules *monitor_rules;
    const char *(*state_of)(uint16_t status);
    const char *(*state_under)(uint16_t control, uint16_t status);
    const char *(*command_of)(uint16_t control);
    bit_namer control_bit_name;
    bit_namer status_bit_name;
    /* The bits of `control` whose present value causes `reason`. */
    uint16_t (*bits_at_fault)(dpf_reason reason, uint16_t control);
    /* What else may hold the motor of a running drive, or NULL. A profile may leave this out. */
    const char *(*hint)(uint16_t control, uint16_t status);

    /* Sets up the profile's one simulated device with its defaults. NULL if that fails. */
    dpf_device *(*start_device)(void);
    const char *(*device_state)(void);
    /* The controller's side of that device's telegram. */
    void (*write_setpoints)(dpf_octet *telegram, uint16_t control, int16_t reference);
    uint16_t (*read_status)(const dpf_octet *reply);
} profile;

/* Says so and returns NULL if there is none of that name. */
const profile *profile_find(const char *name);

/* Prints the hint for these words, and returns whether there is one. */
bool profile_print_hint(const profile *drive, uint16_t control, uint16_t status);

void profile_print_names(FILE *to);

/* A `write_setpoints` for two big-endian words. */
void profile_write_words(dpf_octet *telegram, uint16_t control, int16_t reference);

const char *profile_unused_bit_name(uint16_t bit);

#endif
