/* Sorts the command line into options and operands. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_OPTIONS 4U

typedef struct {
    const char *name;
    const char *value;
} option;

typedef struct {
    char **operands;
    size_t count;
    option options[MAX_OPTIONS]; /* Those with a value, such as --svg FILE. */
    size_t option_count;
    bool json;
    bool hex;
    bool help;
    bool version;
} arguments;

/* Reorders argv. Says what is wrong and returns false for an unknown, repeated or incomplete option. */
bool arguments_read(arguments *args, int argc, char **argv, bool (*takes_value)(const char *name));

/* The value of an option, or NULL. */
const char *arguments_option(const arguments *args, const char *name);

#endif
