/* The names and texts of violations. */
#include <driveprofile/monitor.h>

#include "core/names.h"

const char *dpf_violation_name(dpf_violation violation)
{
    static const char *const names[] = {
        [DPF_VIOLATION_NONE] = "none",
        [DPF_VIOLATION_INVALID_STATUS] = "invalid_status",
        [DPF_VIOLATION_UNASKED_START] = "unasked_start",
        [DPF_VIOLATION_TRANSITION] = "forbidden_transition",
        [DPF_VIOLATION_QUICK_STOP_IGNORED] = "quick_stop_ignored",
        [DPF_VIOLATION_COAST_STOP_IGNORED] = "coast_stop_ignored",
    };
    return DPF_NAME_IN(names, violation);
}

const char *dpf_violation_text(dpf_violation violation)
{
    static const char *const texts[] = {
        [DPF_VIOLATION_NONE] = "No violation.",
        [DPF_VIOLATION_INVALID_STATUS] = "The status word fits no state.",
        [DPF_VIOLATION_UNASKED_START] = "The drive went into operation without a start sequence.",
        [DPF_VIOLATION_TRANSITION] = "No command explains this change of state.",
        [DPF_VIOLATION_QUICK_STOP_IGNORED] = "The drive stays in operation under a quick stop.",
        [DPF_VIOLATION_COAST_STOP_IGNORED] = "The drive stays in operation though told to switch off.",
    };
    return DPF_NAME_IN(texts, violation);
}
