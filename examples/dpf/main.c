/* dpf: a commissioning tool made of public library calls only. */
#include "command.h"
#include "profile.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

extern const command command_status;
extern const command command_control;
extern const command command_why;
extern const command command_sim;
extern const command command_check;
extern const command command_pkw;
extern const command command_param;
extern const command command_fpar;
extern const command command_pdu;

static const command *const commands[] = {
    &command_status, &command_control, &command_why,  &command_sim, &command_check,
    &command_pkw,    &command_param,   &command_fpar, &command_pdu, NULL,
};

static bool has_option(const command *chosen, const char *name)
{
    for (size_t i = 0; (i < MAX_OPTIONS) && (chosen->options[i] != NULL); i++) {
        if (strcmp(chosen->options[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static bool any_has_option(const char *name)
{
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (has_option(commands[i], name)) {
            return true;
        }
    }
    return false;
}

static void print_help(void)
{
    puts("Usage: dpf COMMAND ... [--json] [--hex]\n");
    for (size_t i = 0; commands[i] != NULL; i++) {
        const command *each = commands[i];
        printf("  %s %s\n      %s\n      dpf %s %s\n", each->name, each->usage, each->summary, each->name,
               each->example);
    }
    fputs("\nPROFILE is one of: ", stdout);
    profile_print_names(stdout);
    puts(".\n\nWORD is 0x047E, 47Eh, 16#047E, W#16#47E, 2#0100_0111_1110, 047E, 1150 or -5312.\n"
         "Bare digits are decimal unless they have a leading zero.");
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (commands[i]->notes != NULL) {
            printf("\n%s\n", commands[i]->notes);
        }
    }
    puts("\n  --json     Print one JSON object per line.\n"
         "  --hex      Read a WORD of bare digits as hexadecimal.\n"
         "  --help     Print this text.\n"
         "  --version  Print the version.\n\n"
         "Exit status: 0; 1 if the input was read and found wrong;\n"
         "2 if it could not be read or the output not written.");
}

static void print_version(bool as_json)
{
    char version[24];
    snprintf(version, sizeof version, "%d.%d.%d", DPF_VERSION_MAJOR, DPF_VERSION_MINOR, DPF_VERSION_PATCH);
    if (as_json) {
        json out = json_begin();
        json_string(&out, "version", version);
        json_end();
    } else {
        printf("dpf %s\n", version);
    }
}

static outcome run_command(const command *chosen, arguments args)
{
    args.operands++;
    args.count--;
    for (size_t i = 0; i < args.option_count; i++) {
        if (!has_option(chosen, args.options[i].name)) {
            return refuse("option", args.options[i].name, "it belongs to another command");
        }
    }
    if ((args.count < chosen->min_operands) || (args.count > chosen->max_operands)) {
        fprintf(stderr, "dpf: too %s arguments\nUsage: dpf %s %s\n",
                (args.count < chosen->min_operands) ? "few" : "many", chosen->name, chosen->usage);
        return OUTCOME_UNREADABLE;
    }
    return chosen->run(&args);
}

static outcome dispatch(int argc, char **argv)
{
    arguments args;
    if (!arguments_read(&args, argc, argv, any_has_option)) {
        return OUTCOME_UNREADABLE;
    }
    if (args.help) {
        print_help();
        return OUTCOME_DONE;
    }
    if (args.version) {
        print_version(args.json);
        return OUTCOME_DONE;
    }
    if (args.count == 0U) {
        return refuse("command", NULL, "missing; see dpf --help");
    }
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (strcmp(commands[i]->name, args.operands[0]) == 0) {
            return run_command(commands[i], args);
        }
    }
    return refuse("command", args.operands[0], "unknown; see dpf --help");
}

int main(int argc, char **argv)
{
#ifdef SIGPIPE
    /* A closed pipe must not end the program half-way through a plot. */
    signal(SIGPIPE, SIG_IGN);
#endif
    const outcome result = dispatch(argc, argv);
    if ((fflush(stdout) != 0) || (ferror(stdout) != 0)) {
        return (int)refuse("cannot write standard output", NULL, strerror(errno));
    }
    return (int)result;
}
