/**
 * @file
 * Judges a drive by its control and status words: it reports each transition that the profile forbids, and each stop
 * that was not obeyed. It only watches, and is no safety function.
 *
 *     dpf_monitor_init(&monitor, &dpf_cia402_monitor_rules, NULL);
 *     violation = dpf_monitor_step(&monitor, &sample);
 *
 * A change of state is legal if some chain of transitions explains it, using the control words that the drive may have
 * seen since it was last known to be in the old state. So the status may lag, and states may fall between samples. The
 * first status may be any state. A drive may withhold a transition, trip, fall to its inhibited state, make a quick
 * stop, or leave a fault (it has a key of its own) at any time. Until a control word is known, anything may have been
 * commanded; one in the first sample is taken to have stood before it. More than eight commands within the lag are
 * judged leniently, as if in any order.
 *
 * A status of 0x0000 is a dead bus, and is passed over. A ramp stop is not judged: it may take any time, and many
 * drives show it as operation.
 *
 * @warning The samples must hold every control word. If the one that unlocked a start is missing, the start is
 * reported.
 */
#ifndef DRIVEPROFILE_MONITOR_H
#define DRIVEPROFILE_MONITOR_H

#include <driveprofile/core.h>

DPF_BEGIN_DECLS

/** What a drive did wrong. */
typedef enum {
    DPF_VIOLATION_NONE = 0,           /**< Nothing new. */
    DPF_VIOLATION_INVALID_STATUS,     /**< The status word fits no state. */
    DPF_VIOLATION_UNASKED_START,      /**< It went into operation without the commands that lead there. */
    DPF_VIOLATION_TRANSITION,         /**< It made another change of state that no command explains. */
    DPF_VIOLATION_QUICK_STOP_IGNORED, /**< It is in plain operation under a quick stop. */
    DPF_VIOLATION_COAST_STOP_IGNORED  /**< It is in operation under OFF2 or disable voltage. */
} dpf_violation;

/** What was seen at one time. */
typedef struct {
    uint16_t control;    /**< The control word. It holds until the next, and precedes this sample's status. */
    uint16_t status;     /**< The status word. */
    uint32_t elapsed_us; /**< Time since the last sample. */
    bool has_control;    /**< `control` is known. */
    bool has_status;     /**< `status` is known. */
    bool has_time;       /**< `elapsed_us` is known. */
} dpf_monitor_sample;

/** How far the status may lag the control word. A field that is 0 has its default. */
typedef struct {
    uint32_t lag_us;      /**< With time. Default 100 ms. However long they take, two samples are always allowed. */
    uint16_t lag_samples; /**< Without time, in samples that have a status. Default 3. */
} dpf_monitor_config;

/** A profile's states and transitions. Each profile's header declares its own. */
typedef struct dpf_monitor_rules dpf_monitor_rules;

/** Private: how long ago something happened. */
typedef struct {
    /** @privatesection */
    uint32_t us;
    uint16_t samples;
    uint16_t untimed;
} dpf_monitor_age;

/** Private: a command that the status may still be answering. */
typedef struct {
    /** @privatesection */
    dpf_monitor_age replaced;
    uint16_t commands;
    uint16_t states;
} dpf_monitor_entry;

/** A monitor for one drive. All fields are private. */
typedef struct {
    /** @privatesection */
    const dpf_monitor_rules *rules;
    dpf_monitor_config config;
    dpf_monitor_entry history[8];
    dpf_monitor_age stop;
    uint16_t count;
    bool tracking;
    bool invalid_reported;
    bool stop_reported;
} dpf_monitor;

/**
 * Sets up a monitor that knows nothing yet. @p config may be NULL, and is copied.
 * @return #DPF_OK or #DPF_ERROR_ARGUMENT.
 */
dpf_result dpf_monitor_init(dpf_monitor *monitor, const dpf_monitor_rules *rules, const dpf_monitor_config *config);

/** Judges the next sample. A violation is reported once, at the first sample that proves it. */
dpf_violation dpf_monitor_step(dpf_monitor *monitor, const dpf_monitor_sample *sample);

/** The name of @p violation, in lower case with underscores. Never NULL. */
const char *dpf_violation_name(dpf_violation violation);

/** A short English text for @p violation. Never NULL. */
const char *dpf_violation_text(dpf_violation violation);

DPF_END_DECLS
#endif
