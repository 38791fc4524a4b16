/* The safety promises of drive.h, axis.h and the profiles' headers, as an automaton that sees only what goes into a
 * drive and what it demands. It knows nothing of a profile's states. */
#ifndef TESTS_SUPPORT_SAFETY_HISTORY_H
#define TESTS_SUPPORT_SAFETY_HISTORY_H

#include <driveprofile/drive.h>

/* What a header says that a control word means. */
typedef enum {
    SAYS_NOTHING = 0, /* No telegram, or one that is not valid. */
    SAYS_COAST,
    SAYS_QUICK_STOP,
    SAYS_READY, /* The first half of the enabling sequence: OFF1, shutdown. */
    SAYS_OFF,   /* The same, where it coasts a running motor. A stop under way goes on. */
    SAYS_SWITCH_ON,
    SAYS_RUN
} meaning;

/* The exceptions that a header warns of. */
#define RESTARTS_AFTER_STO 0x1U /* kfu.h: STO does not undo the enabling sequence. */
#define STARTS_DIRECTLY    0x2U /* kfu.h: any other command will do in place of shutdown. */
#define WAITS_FOR_SUPPLY   0x4U /* kfu.h: a start that waits for the mains goes ahead when they come. */
#define RESUMES_QUICK_STOP 0x8U /* stoeber.h, and cia402.h with 605Ah 5 to 8: only one from the control word. */

typedef struct {
    meaning command; /* The one in force. */
    bool heard;
    bool lost;
    bool torque;
    bool running;
    bool sequenced;     /* The sequence has begun since power-on and the last coast or quick stop command. */
    bool interrupted;   /* Something other than a command has stopped the drive since it last began. */
    bool quick_stop;    /* One has begun, and the power stage has been on ever since. */
    bool imposed_quick; /* The same, for one that no exception covers. */
} safety_history;

static inline void history_note_stops(safety_history *past, unsigned exceptions, const dpf_feedback *feedback,
                                      const dpf_demand *demand)
{
    const meaning command = past->command;
    const bool resumable = (exceptions & RESUMES_QUICK_STOP) != 0 && past->torque;
    const bool direct = (exceptions & STARTS_DIRECTLY) != 0 && command != SAYS_RUN && command != SAYS_NOTHING;
    const bool braking = demand->action == DPF_ACTION_QUICK_STOP;
    if ((command == SAYS_READY || command == SAYS_OFF || direct) && !braking) {
        past->sequenced = true;
        past->interrupted = false;
    } else if (command == SAYS_COAST || (command == SAYS_QUICK_STOP && !resumable)) {
        past->sequenced = false;
    }
    const bool sto = !feedback->enabled && (exceptions & RESTARTS_AFTER_STO) == 0;
    const bool supply = !feedback->powered && ((exceptions & WAITS_FOR_SUPPLY) == 0 || past->torque);
    if (sto || supply || feedback->local || feedback->stop != DPF_STOP_NONE || feedback->fault != 0 ||
        demand->fault != 0 || past->lost) {
        past->interrupted = true;
    }
    past->quick_stop = past->torque && (command == SAYS_QUICK_STOP || (past->quick_stop && !resumable));
    past->imposed_quick = past->torque && (past->imposed_quick || feedback->stop == DPF_STOP_QUICK);
}

/* Takes one cycle, and returns the promise that it broke, or NULL. */
static inline const char *history_step(safety_history *past, unsigned exceptions, const dpf_feedback *feedback,
                                       const dpf_demand *demand)
{
    history_note_stops(past, exceptions, feedback, demand);
    const dpf_action action = demand->action;
    const bool torque = action != DPF_ACTION_COAST;
    const bool drives = action == DPF_ACTION_RUN || action == DPF_ACTION_FREEZE || (torque && !past->torque);
    const bool switched_off =
        past->command == SAYS_OFF && past->running && demand->fault == 0 && feedback->stop == DPF_STOP_NONE;
    past->torque = torque;
    past->running = action == DPF_ACTION_RUN;
    if (!torque) {
        past->quick_stop = false;
        past->imposed_quick = false;
        return NULL;
    }
    if (past->command == SAYS_COAST || switched_off || !feedback->enabled || !feedback->powered || feedback->local ||
        feedback->stop == DPF_STOP_COAST) {
        return "coast and STO act in the same cycle";
    }
    if ((past->quick_stop || past->imposed_quick) && action != DPF_ACTION_QUICK_STOP &&
        action != DPF_ACTION_LIMIT_STOP) {
        return "a quick stop cannot be cancelled";
    }
    if (drives && (!past->sequenced || past->command != SAYS_RUN)) {
        return "no torque without the enabling sequence";
    }
    return drives && past->interrupted ? "no unasked restart" : NULL;
}

#endif
