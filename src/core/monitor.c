/* The history holds the commands that the status may still be answering, oldest first. Each has the states that the
 * drive can be in if it has got as far as that command. A status word that leaves no state at all is a violation. */
#include "core/monitor.h"

#include "core/arithmetic.h"

#define DEFAULT_LAG_US      UINT32_C(100000)
#define DEFAULT_LAG_SAMPLES 3U
#define TIMED_LAG_SAMPLES   2U
#define STOPS               (DPF_BY_COAST | DPF_BY_QUICK)

static void add_time(dpf_monitor_age *age, uint32_t elapsed_us)
{
    age->us = (elapsed_us > (UINT32_MAX - age->us)) ? UINT32_MAX : (age->us + elapsed_us);
    age->untimed = 0U;
}

/* Counts a status word, and tells whether it comes later than the lag allows. */
static bool is_late(dpf_monitor_age *age, const dpf_monitor_config *config, bool has_time)
{
    if (age->samples <= TIMED_LAG_SAMPLES) {
        age->samples++;
    }
    if (has_time) {
        return (age->us > config->lag_us) && (age->samples > TIMED_LAG_SAMPLES);
    }
    if (age->untimed >= config->lag_samples) {
        return true;
    }
    age->untimed++;
    return false;
}

/* Everywhere that any chain of transitions leads under these commands. */
static uint16_t reachable(const dpf_monitor_rules *rules, uint16_t states, uint16_t commands)
{
    uint16_t reached = states | dpf_bits_if(states != 0U, DPF_AT_LOCKED | DPF_AT_FAULT);
    uint16_t before = 0U;

    while (reached != before) {
        before = reached;
        for (const dpf_monitor_transition *row = rules->transitions; row->from != 0U; row++) {
            if (dpf_any(reached, row->from) && dpf_any(commands | DPF_BY_ITSELF, row->by)) {
                reached |= row->to;
            }
        }
    }
    return reached;
}

/* There must be a second entry, which inherits the states. */
static void drop_oldest(dpf_monitor *monitor)
{
    dpf_monitor_entry *const history = monitor->history;

    history[1].states |= reachable(monitor->rules, history[0].states, history[0].commands);
    monitor->count--;
    for (size_t i = 0U; i < monitor->count; i++) {
        history[i] = history[i + 1U];
    }
}

static void take_commands(dpf_monitor *monitor, uint16_t given)
{
    dpf_monitor_entry *const history = monitor->history;
    const uint16_t last = (monitor->count == 0U) ? DPF_BY_ANY : history[monitor->count - 1U].commands;
    const uint16_t commands = (given | dpf_bits_if(dpf_any(given, DPF_BY_HELD), last)) & DPF_BY_ANY;

    if ((monitor->count != 0U) && (commands == last)) {
        return;
    }
    if ((last == 0U) || !dpf_all(STOPS, last) || !dpf_all(STOPS, commands)) {
        monitor->stop = (dpf_monitor_age){0};
        monitor->stop_reported = false;
    }
    if (monitor->count == (sizeof(monitor->history) / sizeof(monitor->history[0]))) {
        /* Forgetting the order can hide a violation; forgetting the command could invent one. */
        history[1].commands |= history[0].commands;
        drop_oldest(monitor);
    }
    history[monitor->count] = (dpf_monitor_entry){.commands = commands};
    monitor->count++;
}

static void expire(dpf_monitor *monitor, bool has_time)
{
    size_t late = 0U;

    for (size_t i = 1U; i < monitor->count; i++) {
        if (is_late(&monitor->history[i - 1U].replaced, &monitor->config, has_time)) {
            late = i;
        }
    }
    for (; late > 0U; late--) {
        drop_oldest(monitor);
    }
}

/* Keeps what fits the states shown. If nothing does, it starts afresh from them, so that one fault is one report. */
static bool explain(dpf_monitor *monitor, uint16_t shown)
{
    uint16_t reached = 0U;
    bool explained = false;

    for (size_t i = 0U; i < monitor->count; i++) {
        dpf_monitor_entry *const entry = &monitor->history[i];
        reached = reachable(monitor->rules, reached | entry->states, entry->commands);
        entry->states = reached & shown;
        explained = explained || (entry->states != 0U);
    }
    if (!explained || !monitor->tracking) {
        const uint16_t first = shown & (uint16_t)(0U - (uint32_t)shown);
        monitor->history[0].states = first;
    }
    const bool legal = explained || !monitor->tracking;
    monitor->tracking = true;
    return legal;
}

static dpf_violation judge_stop(dpf_monitor *monitor, uint16_t shown, bool has_time)
{
    const uint16_t commands = monitor->history[monitor->count - 1U].commands;
    const bool coast = commands == DPF_BY_COAST;
    const bool stop = (commands != 0U) && dpf_all(STOPS, commands);

    if (!stop || !dpf_any(shown, DPF_AT_RUNNING) || (!coast && dpf_any(shown, DPF_AT_QUICK))) {
        monitor->stop = (dpf_monitor_age){0};
        return DPF_VIOLATION_NONE;
    }
    if (!is_late(&monitor->stop, &monitor->config, has_time) || monitor->stop_reported) {
        return DPF_VIOLATION_NONE;
    }
    monitor->stop_reported = true;
    return coast ? DPF_VIOLATION_COAST_STOP_IGNORED : DPF_VIOLATION_QUICK_STOP_IGNORED;
}

static dpf_violation judge(dpf_monitor *monitor, uint16_t status, bool has_time)
{
    const uint16_t shown = monitor->rules->states_of(status);
    const bool reported = monitor->invalid_reported;

    monitor->invalid_reported = shown == 0U;
    if (shown == 0U) {
        return reported ? DPF_VIOLATION_NONE : DPF_VIOLATION_INVALID_STATUS;
    }
    if (shown == DPF_AT_ANY) {
        monitor->tracking = false;
        monitor->stop = (dpf_monitor_age){0};
        return DPF_VIOLATION_NONE;
    }
    if (explain(monitor, shown)) {
        return judge_stop(monitor, shown, has_time);
    }
    if (!dpf_any(shown, DPF_AT_RUNNING)) {
        return DPF_VIOLATION_TRANSITION;
    }
    /* A start under a stop command is one violation, not two. */
    monitor->stop_reported = true;
    return DPF_VIOLATION_UNASKED_START;
}

dpf_result dpf_monitor_init(dpf_monitor *monitor, const dpf_monitor_rules *rules, const dpf_monitor_config *config)
{
    if ((monitor == NULL) || (rules == NULL)) {
        return DPF_ERROR_ARGUMENT;
    }
    const dpf_monitor_config given = (config != NULL) ? *config : (dpf_monitor_config){0};
    *monitor = (dpf_monitor){.rules = rules};
    monitor->config.lag_us = dpf_or_default(given.lag_us, DEFAULT_LAG_US);
    monitor->config.lag_samples = (uint16_t)dpf_or_default(given.lag_samples, DEFAULT_LAG_SAMPLES);
    return DPF_OK;
}

dpf_violation dpf_monitor_step(dpf_monitor *monitor, const dpf_monitor_sample *sample)
{
    if (sample->has_time) {
        add_time(&monitor->stop, sample->elapsed_us);
        for (size_t i = 1U; i < monitor->count; i++) {
            add_time(&monitor->history[i - 1U].replaced, sample->elapsed_us);
        }
    }
    if (sample->has_control) {
        take_commands(monitor, monitor->rules->commands_of(sample->control));
    }
    if (!sample->has_status) {
        return DPF_VIOLATION_NONE;
    }
    if (sample->status == 0U) {
        /* A stop does not get through a dead bus either. */
        monitor->stop = (dpf_monitor_age){0};
        return DPF_VIOLATION_NONE;
    }
    if (monitor->count == 0U) {
        take_commands(monitor, DPF_BY_ANY);
    }
    expire(monitor, sample->has_time);
    return judge(monitor, sample->status, sample->has_time);
}
