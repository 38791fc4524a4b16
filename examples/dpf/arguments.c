#include "arguments.h"

#include "output.h"

#include <string.h>

/* One dash is not enough: -5312 is a word. */
static bool is_option(const char *text)
{
    return strncmp(text, "--", 2) == 0;
}

static bool add_option(arguments *args, const char *name, const char *value)
{
    const char *cause = NULL;
    if ((value == NULL) || is_option(value)) {
        cause = "needs a value";
    } else if (arguments_option(args, name) != NULL) {
        cause = "given twice";
    } else if (args->option_count == MAX_OPTIONS) {
        cause = "too many options";
    } else {
        args->options[args->option_count++] = (option){name, value};
        return true;
    }
    refuse("option", name, cause);
    return false;
}

bool arguments_read(arguments *args, int argc, char **argv, bool (*takes_value)(const char *name))
{
    *args = (arguments){.operands = argv};
    for (int i = 1; i < argc; i++) {
        char *text = argv[i];
        if (strcmp(text, "--json") == 0) {
            args->json = true;
        } else if (strcmp(text, "--hex") == 0) {
            args->hex = true;
        } else if ((strcmp(text, "--help") == 0) || (strcmp(text, "-h") == 0)) {
            args->help = true;
        } else if (strcmp(text, "--version") == 0) {
            args->version = true;
        } else if (!is_option(text)) {
            argv[args->count++] = text;
        } else if (!takes_value(text)) {
            refuse("option", text, "unknown; see dpf --help");
            return false;
        } else if (!add_option(args, text, argv[++i])) {
            return false;
        }
    }
    return true;
}

const char *arguments_option(const arguments *args, const char *name)
{
    for (size_t i = 0; i < args->option_count; i++) {
        if (strcmp(args->options[i].name, name) == 0) {
            return args->options[i].value;
        }
    }
    return NULL;
}
