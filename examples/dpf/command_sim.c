#include "command.h"
#include "plot.h"
#include "profile.h"
#include "step.h"
#include "virtual_motor.h"

#include <driveprofile/scale.h>

#include <errno.h>
#include <string.h>

#define CYCLE_US        1000U
#define SIMULATED_FAULT 0x1000U /* Any code but 0 will do. */

typedef struct {
    const profile *drive;
    const dpf_device *device;
    virtual_motor motor;
    dpf_axis axis;
    uint32_t ms;
    uint16_t control;
    int16_t reference;
    uint16_t status;
    bool hinted;
} simulation;

/* To two decimals, and never "-0". */
static double percent_of(int32_t value, int32_t nominal)
{
    return dpf_scale(value, nominal, 10000) / 100.0;
}

static int16_t reference_of(double percent, int32_t nominal)
{
    const double exact = percent * nominal / 100.0;
    if (exact >= INT16_MAX) {
        return INT16_MAX;
    }
    if (exact <= INT16_MIN) {
        return INT16_MIN;
    }
    return (int16_t)(exact + ((exact < 0.0) ? -0.5 : 0.5));
}

static plot_sample sample_of(const simulation *sim)
{
    return (plot_sample){
        .speed = percent_of(sim->motor.speed, DPF_NOMINAL_SPEED),
        .reference = percent_of(sim->reference, sim->drive->rules->nominal_reference),
        .state = sim->drive->device_state(),
        .control = sim->control,
    };
}

static void begin_step(simulation *sim, const step *next)
{
    switch (next->kind) {
    case STEP_WORD:
        sim->control = next->word;
        if (next->has_percent) {
            sim->reference = reference_of(next->percent, sim->drive->rules->nominal_reference);
        }
        break;
    case STEP_FAULT:
    case STEP_CLEAR:
        sim->motor.fault = (next->kind == STEP_FAULT) ? SIMULATED_FAULT : 0U;
        break;
    case STEP_STO:
    case STEP_RELEASE:
        sim->motor.sto = next->kind == STEP_STO;
        break;
    case STEP_SILENCE:
        break;
    }
}

static dpf_result run_step(simulation *sim, const step *next, plot *chart)
{
    dpf_octet telegram[PROFILE_TELEGRAM_SIZE] = {0};
    dpf_octet reply[PROFILE_TELEGRAM_SIZE] = {0};
    const bool silent = next->kind == STEP_SILENCE;

    begin_step(sim, next);
    sim->drive->write_setpoints(telegram, sim->control, sim->reference);
    for (uint32_t i = 0; i < next->ms; i++) {
        const dpf_result result =
            dpf_axis_cycle(&sim->axis, silent ? NULL : telegram, silent ? 0U : sim->device->receive_length, reply,
                           sizeof reply, CYCLE_US);
        if (result != DPF_OK) {
            return result;
        }
        virtual_motor_advance(&sim->motor, CYCLE_US);
        if (chart != NULL) {
            plot_add(chart, sim->ms, sample_of(sim));
        }
        sim->ms++;
    }
    sim->status = sim->drive->read_status(reply);
    return DPF_OK;
}

static void report(simulation *sim, const char *text, bool as_json)
{
    const plot_sample now = sample_of(sim);
    if (!as_json) {
        printf("%7lu  %-18s  0x%04X   %9.2f  0x%04X  %7.2f  %s\n", (unsigned long)sim->ms, text, now.control,
               now.reference, sim->status, now.speed, now.state);
        if (!sim->hinted && (sim->reference != 0)) {
            sim->hinted = profile_print_hint(sim->drive, sim->control, sim->status);
        }
        return;
    }
    json out = json_begin();
    json_string(&out, "step", text);
    json_integer(&out, "ms", sim->ms);
    json_integer(&out, "control", now.control);
    json_decimal(&out, "reference", now.reference);
    json_integer(&out, "status", sim->status);
    json_string(&out, "state", now.state);
    json_decimal(&out, "speed", now.speed);
    json_end();
}

/* The length of the run in ms, or 0 if a step is refused. */
static uint32_t check_steps(const arguments *args)
{
    uint32_t total_ms = 0;
    for (size_t i = 1; i < args->count; i++) {
        step next;
        const char *cause = step_parse(args->operands[i], args->hex, &next);
        total_ms += next.ms;
        if ((cause == NULL) && (total_ms > RUN_MAX_MS)) {
            cause = "it takes the run past " RUN_MAX_TEXT;
        }
        if (cause != NULL) {
            refuse("step", args->operands[i], cause);
            return 0;
        }
    }
    return total_ms;
}

static outcome simulate(const profile *drive, const arguments *args, plot *chart)
{
    dpf_device *device = drive->start_device();
    simulation sim = {.drive = drive, .device = device};
    virtual_motor_init(&sim.motor);
    dpf_result result = dpf_axis_init(&sim.axis, device, &sim.motor.hal, NULL);

    if (!args->json) {
        puts("     ms  step                control  reference  status  speed %  state");
    }
    for (size_t i = 1; (i < args->count) && (result == DPF_OK); i++) {
        step next;
        (void)step_parse(args->operands[i], args->hex, &next);
        result = run_step(&sim, &next, chart);
        if (result == DPF_OK) {
            report(&sim, args->operands[i], args->json);
        }
    }
    return (result == DPF_OK) ? OUTCOME_DONE : refuse("cannot simulate", drive->name, dpf_result_text(result));
}

static outcome simulate_and_plot(const profile *drive, const arguments *args, uint32_t total_ms, const char *path)
{
    static plot chart;
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        return refuse("cannot write", path, strerror(errno));
    }
    plot_init(&chart, total_ms);
    const outcome result = simulate(drive, args, &chart);
    if (result == OUTCOME_DONE) {
        plot_write(&chart, drive->name, file);
    }
    const bool failed = ferror(file) != 0;
    if ((fclose(file) != 0) || failed) {
        return refuse("cannot write", path, strerror(errno));
    }
    return result;
}

static outcome run(const arguments *args)
{
    const profile *drive = profile_find(args->operands[0]);
    const uint32_t total_ms = (drive == NULL) ? 0U : check_steps(args);
    const char *path = arguments_option(args, "--svg");
    if (total_ms == 0U) {
        return OUTCOME_UNREADABLE;
    }
    return (path == NULL) ? simulate(drive, args, NULL) : simulate_and_plot(drive, args, total_ms, path);
}

const command command_sim = {
    .name = "sim",
    .usage = "PROFILE STEP... [--svg FILE]",
    .summary = "Run a virtual drive in 1 ms cycles, and plot the run.",
    .example = "profidrive 0x047E 0x047F:50@1000 0x047B@500 --svg stop.svg",
    .notes = "STEP is WORD[:PERCENT][@MS], or an event with an optional @MS: fault, clear,\n"
             "sto, release, silence. It lasts 10 ms by default; word and reference hold until\n"
             "changed. A run lasts at most " RUN_MAX_TEXT ".",
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .options = {"--svg"},
    .run = run,
};
