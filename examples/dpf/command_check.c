/* States, violations and the plot each take a walk through the trace, so none of them has to be stored. */
#include "command.h"
#include "moment.h"
#include "profile.h"
#include "timeline.h"
#include "trace.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#define MAX_LAG_US 3600000000

typedef struct {
    const profile *drive;
    dpf_monitor_config config;
    bool has_lag;
    trace *source;
} inspection;

typedef struct {
    const inspection *of;
    dpf_monitor monitor;
    trace_sample sample;
    const char *state; /* NULL before the first status word. */
    uint16_t status;
    bool state_changed;
    dpf_violation violation;
} walk;

static walk walk_begin(const inspection *of)
{
    walk at = {.of = of};
    (void)dpf_monitor_init(&at.monitor, of->drive->monitor_rules, &of->config);
    trace_rewind(of->source);
    return at;
}

static bool walk_on(walk *at)
{
    const uint64_t before_us = at->sample.us;
    if (!trace_next(at->of->source, &at->sample)) {
        return false;
    }
    const uint64_t elapsed_us = at->sample.us - before_us;
    const dpf_monitor_sample sample = {
        .control = at->sample.words[COLUMN_CONTROL],
        .status = at->sample.words[COLUMN_STATUS],
        .elapsed_us = (elapsed_us < UINT32_MAX) ? (uint32_t)elapsed_us : UINT32_MAX,
        .has_control = at->sample.has[COLUMN_CONTROL],
        .has_status = at->sample.has[COLUMN_STATUS],
        .has_time = at->sample.has[COLUMN_TIME],
    };
    at->violation = dpf_monitor_step(&at->monitor, &sample);
    at->state_changed = false;
    if (sample.has_status && ((at->state == NULL) || (sample.status != at->status))) {
        const char *state = at->of->drive->state_of(sample.status);
        at->state_changed = (at->state == NULL) || (strcmp(state, at->state) != 0);
        at->state = state;
        at->status = sample.status;
    }
    return true;
}

static bool draw(const inspection *of, const char *title, const char *path)
{
    const bool timed = (of->source->untimed[0] == '\0') && (of->source->duration_us > 0U);
    timeline chart = {.end = timed ? ((double)of->source->duration_us / 1e6) : (double)of->source->rows,
                      .unit = timed ? "seconds" : "rows"};
    const char *state = NULL;
    double since = 0.0;
    walk at = walk_begin(of);
    for (uint64_t row_index = 0; walk_on(&at); row_index++) {
        const double now = timed ? ((double)at.sample.us / 1e6) : (double)row_index;
        if (at.state_changed) {
            if (state != NULL) {
                timeline_add_state(&chart, state, since, now);
            }
            state = at.state;
            since = now;
        }
        if (at.violation != DPF_VIOLATION_NONE) {
            timeline_add_violation(&chart, now);
        }
    }
    if (state != NULL) {
        timeline_add_state(&chart, state, since, chart.end);
    }
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        return false;
    }
    timeline_write(&chart, title, file);
    const bool failed = ferror(file) != 0;
    return (fclose(file) == 0) && !failed;
}

static uint64_t report_json(const inspection *of)
{
    uint64_t violations = 0;
    json out = json_begin();
    json_integer(&out, "rows", (long long)of->source->rows);
    json_open(&out, "states", '[');
    for (walk at = walk_begin(of); walk_on(&at);) {
        if (at.state_changed) {
            json_string(&out, NULL, at.state);
        }
    }
    json_close(&out, ']');
    json_open(&out, "violations", '[');
    for (walk at = walk_begin(of); walk_on(&at);) {
        if (at.violation != DPF_VIOLATION_NONE) {
            violations++;
            json_open(&out, NULL, '{');
            json_integer(&out, "line", (long long)at.sample.line);
            json_string(&out, "reason", dpf_violation_text(at.violation));
            json_string(&out, "name", dpf_violation_name(at.violation));
            json_close(&out, '}');
        }
    }
    json_close(&out, ']');
    json_literal(&out, "has_control", (of->source->index[COLUMN_CONTROL] != NO_COLUMN) ? "true" : "false");
    json_literal(&out, "has_time", (of->source->untimed[0] == '\0') ? "true" : "false");
    if (of->source->untimed[0] != '\0') {
        json_string(&out, "why_no_time", of->source->untimed);
    }
    json_end();
    return violations;
}

static void print_reading(const trace *source)
{
    static const char *const names[TRACE_WORDS] = {"Control", "Status"};
    for (size_t kind = 0; kind < TRACE_WORDS; kind++) {
        const char *base = source->is_hex[kind] ? ", read as hexadecimal" : ", read as decimal (see --hex)";
        if (source->index[kind] == NO_COLUMN) {
            puts("No control word column (see --control), so starts and stops are not judged.");
        } else {
            printf("%s word: column %zu%s.\n", names[kind], source->index[kind] + 1U,
                   (source->first_line[kind][CELL_EITHER] > 0U) ? base : "");
        }
    }
    if (source->untimed[0] != '\0') {
        printf("Time is not used, and lag is counted in rows: %s.\n", source->untimed);
    }
}

static uint64_t report_text(const inspection *of)
{
    uint64_t violations = 0;
    print_reading(of->source);
    for (walk at = walk_begin(of); walk_on(&at);) {
        if (at.state_changed) {
            printf("line %" PRIu64 ": 0x%04X %s\n", at.sample.line, at.status, at.state);
        }
        if (at.violation != DPF_VIOLATION_NONE) {
            violations++;
            printf("line %" PRIu64 ": VIOLATION: %s\n", at.sample.line, dpf_violation_text(at.violation));
        }
    }
    printf("Rows: %" PRIu64 ". Violations: %" PRIu64 ".\n", of->source->rows, violations);
    return violations;
}

static outcome inspect(const inspection *of, const arguments *args, FILE *file, const char *name)
{
    const trace_options options = {.names = {[COLUMN_CONTROL] = arguments_option(args, "--control"),
                                             [COLUMN_STATUS] = arguments_option(args, "--status")},
                                   .hex = args->hex};
    const char *svg = arguments_option(args, "--svg");
    if (!trace_read(of->source, file, &options)) {
        return refuse(name, NULL, of->source->error);
    }
    if (of->has_lag && (of->source->untimed[0] != '\0')) {
        return refuse("--lag needs the time of", name, of->source->untimed);
    }
    if ((svg != NULL) && !draw(of, name, svg)) {
        return refuse("cannot write", svg, strerror(errno));
    }
    const uint64_t violations = args->json ? report_json(of) : report_text(of);
    if (of->source->error[0] != '\0') {
        return refuse(name, NULL, of->source->error);
    }
    return (violations > 0U) ? OUTCOME_FOUND_WRONG : OUTCOME_DONE;
}

static outcome run(const arguments *args)
{
    static trace source;
    const char *path = args->operands[1];
    const char *lag = arguments_option(args, "--lag");
    const char *svg = arguments_option(args, "--svg");
    inspection of = {.drive = profile_find(args->operands[0]), .has_lag = lag != NULL, .source = &source};
    if (of.drive == NULL) {
        return OUTCOME_UNREADABLE;
    }
    if (lag != NULL) {
        moment span = {.us = 0};
        if ((moment_parse(lag, 1e3, &span) != NULL) || span.of_day || (span.us < 1) || (span.us > MAX_LAG_US)) {
            return refuse("--lag", lag, "not a number of milliseconds from 0.001 to 3600000");
        }
        of.config.lag_us = (uint32_t)span.us;
    }
    if ((svg != NULL) && (strcmp(svg, path) == 0)) {
        return refuse("--svg", svg, "it would overwrite the trace");
    }
    const bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (file == NULL) {
        return refuse("cannot read", path, strerror(errno));
    }
    const outcome result = inspect(&of, args, file, piped ? "standard input" : path);
    trace_close(&source);
    if (!piped) {
        fclose(file);
    }
    return result;
}

const command command_check = {
    .name = "check",
    .usage = "PROFILE FILE [--control COLUMN] [--status COLUMN] [--lag MS] [--svg FILE]",
    .summary = "Judge a recorded trace of control and status words.",
    .example = "profidrive trace.csv --svg states.svg",
    .notes = "A trace is CSV or TSV, or - for standard input, with headings such as\n"
             "time [ms], cw or STW1, and sw or ZSW1. COLUMN is another heading, or a number\n"
             "from 1. --lag is how long the drive may take to answer.",
    .min_operands = 2,
    .max_operands = 2,
    .options = {"--control", "--status", "--lag", "--svg"},
    .run = run,
};
