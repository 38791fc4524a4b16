/* The trace reader of dpf. */
#define _POSIX_C_SOURCE 200809L

#include "../../examples/dpf/trace.h"
#include "fuzz.h"

static trace reader;

static uint64_t walk(void)
{
    trace_sample sample;
    uint64_t line = 0;
    uint64_t us = 0;
    uint64_t sum = 0;

    trace_rewind(&reader);
    while (trace_next(&reader, &sample)) {
        REQUIRE(sample.line > line && sample.us >= us);
        line = sample.line;
        us = sample.us;
        sum = (sum * 31U) + line + us + sample.words[COLUMN_CONTROL] + sample.words[COLUMN_STATUS];
    }
    REQUIRE(reader.error[0] == '\0');
    return sum;
}

static void run(void)
{
    static const char *const starts[] = {"", "time,control,status\n", "Time [ms];STW1;ZSW1\n0;16#047E;16#0231\n",
                                         "time\tcontrol\tstatus\n2024-02-28 23:59:59.5\t0x47E\t0x231\n2024-02-29 "};
    static const trace_options choices[] = {{.hex = false}, {.hex = true}, {.names = {"2", "3", "1"}}};
    const char *const start = PICK(starts);
    const trace_options *const options = &PICK(choices);
    const size_t lead = strlen(start);
    const size_t length = lead + script_left;

    if (length == 0U) {
        return;
    }
    dpf_octet *const text = room(length);
    for (size_t i = 0; i < length; i++) {
        text[i] = i < lead ? (dpf_octet)start[i] : script[i - lead];
    }
    FILE *const file = fmemopen(text, length, "r");
    REQUIRE(file != NULL);
    if (trace_read(&reader, file, options)) {
        const uint64_t first = walk();
        REQUIRE(walk() == first);
    } else {
        REQUIRE(reader.error[0] != '\0' && strlen(reader.error) < TRACE_MESSAGE_SIZE);
    }
    trace_close(&reader);
    fclose(file);
}
