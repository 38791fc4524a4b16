/* A new command is a file with a `command`, and a row in main.c. */
#ifndef COMMAND_H
#define COMMAND_H

#include "arguments.h"
#include "output.h"

typedef struct {
    const char *name;
    const char *usage; /* What follows the name. */
    const char *summary;
    const char *example; /* What follows the name. */
    const char *notes;   /* A paragraph for --help, or NULL. */
    size_t min_operands;
    size_t max_operands;
    const char *options[MAX_OPTIONS]; /* Those that take a value. */
    /* The operands start after the name. Their number and the names of the options have been checked. */
    outcome (*run)(const arguments *args);
} command;

#endif
