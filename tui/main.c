#include "cli/commands.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const Command commands[] = {
    {NULL, FOR_VIEW, "[FILE...]",
     "Watch a program run, forwards and backwards; with no file, pick a lesson.",
     "setscope --break 7 program.s5", command_view},
    {"run", FOR_RUN, "[FILE...]", "Run a program with no screen.",
     "echo 5 | setscope run -b 64 library.s5 program.s5", command_run},
    {"read", FOR_READ, "FILE...", "Print a program as loops, calls and tables, without running it.",
     "setscope read -b 64 program.s5", command_read},
    {"trace", FOR_TRACE, "FILE...", "Print what each step reads, writes and outputs.",
     "setscope trace --json --from 100 --to 200 program.s5", command_trace},
    {"profile", FOR_PROFILE, "FILE...", "Show where the steps of a run go.",
     "echo 200 | setscope profile -b 64 primes.s5", command_profile},
    {"compare", FOR_COMPARE, "FILE... --with FILE...",
     "Find the first step at which two programs differ.",
     "echo 125 | setscope compare -b 64 old.s5 --with new.s5", command_compare},
    {"explain", FOR_EXPLAIN, "NUMBER|SET|TOKENS",
     "Show how a number, a set or an instruction is encoded.",
     "setscope explain 42\n  setscope explain '{{},{{}}}'\n  setscope explain \"Set sets Set's "
     "sets Set's sets set set's'\"",
     command_explain},
    {"convert", FOR_CONVERT, "FILE...", "Translate between S5 text, binary and readable notation.",
     "setscope convert --to s5 -o program.s5 program.s5a", command_convert},
    {"check", FOR_CHECK, "FILE...", "Report errors and likely mistakes; try a lesson's exercises.",
     "setscope check program.s5", command_check},
    {"snapshot", FOR_SNAPSHOT, "FILE...",
     "Write the screen at a step as text, or as SVG with -o X.svg.",
     "setscope snapshot --step 7 --size 80x24 -o slide.svg program.s5", command_snapshot},
    {"record", FOR_RECORD, "-o PATH FILE...",
     "Record a lesson or some steps as .html, .cast or animated .svg.",
     "setscope record -o tour.html s5/showcase\n  setscope record --view stage --from 20 --to 30 "
     "-o call.svg program.s5",
     command_record},
    {"practice", FOR_PRACTICE, "", "Answer questions on sets, numbers and hops, for a score.",
     "setscope practice --topic hops --count 10", command_practice},
    {"mark", FOR_MARK, "LESSON FILE...", "Mark the files that students wrote with :hand-in.",
     "setscope mark --csv homework.s5a handed-in/*.txt", command_mark},
    {"worksheet", FOR_WORKSHEET, "LESSON", "Write a lesson as a web page to print.",
     "setscope worksheet -o sheet.html lessons/8-dispatch", command_worksheet},
};

static void print_help(const Command *command) {
    ss_text text = console_text();
    ss_text_format(&text, SS_PLAIN, "Usage: setscope %s%s[FLAG...] %s\n",
                   command->name ? command->name : "", command->name ? " " : "", command->operands);
    if (!command->name)
        ss_text_add(&text, SS_PLAIN, "       setscope COMMAND [FLAG...] ...\n");
    ss_text_format(&text, SS_PLAIN, "\n%s\n", command->summary);
    for (size_t i = 1; !command->name && i < COUNT_OF(commands); i++) {
        ss_text_add(&text, SS_PLAIN, i == 1 ? "\nCommands, each with its own --help:\n" : "");
        ss_text_format(&text, SS_STRONG, "  %-10s", commands[i].name);
        ss_text_format(&text, SS_PLAIN, "%s\n", commands[i].summary);
    }
    ss_text_add(&text, SS_PLAIN, "\nFlags:\n");
    options_describe(command, &text);
    ss_text_format(&text, SS_PLAIN, "\nExample:\n  %s\n", command->example);
    console_print(STDOUT_FILENO, &text);
}

static void print_version(void) {
    ss_text text = console_text();
    ss_text_format(&text, SS_PLAIN, "setscope %s\n", ss_version());
    console_print(STDOUT_FILENO, &text);
}

static const Command *find_command(const char *word) {
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i].name && strcmp(word, commands[i].name) == 0)
            return &commands[i];
    return &commands[0];
}

/* A first word that is no file may be a slip for a command. */
static const char *intended_command(const char *word) {
    const char *names[COUNT_OF(commands) - 1];
    for (size_t i = 1; i < COUNT_OF(commands); i++)
        names[i - 1] = commands[i].name;
    return strpbrk(word, "./-") || access(word, F_OK) == 0
               ? NULL
               : ss_suggest(word, names, COUNT_OF(names));
}

static void perform(const Command *command, int count, char **arguments) {
    Options options;
    options_parse(command, count, arguments, &options);
    console_set_look(options.theme, options.ascii);
    bool needs_files = command->set & (FOR_TRACE | FOR_PROFILE | FOR_CONVERT | FOR_CHECK |
                                       FOR_SNAPSHOT | FOR_RECORD | FOR_WORKSHEET | FOR_READ);
    if (options.help)
        print_help(command);
    else if (options.version)
        print_version();
    else if (needs_files && !options.operands.count)
        usage_error("%s needs a file, or - for standard input", command->name);
    else
        command->perform(&options);
    options_free(&options);
}

int main(int count, char **arguments) {
    const char *word = count > 1 ? arguments[1] : "";
    const Command *command = find_command(word);
    /* A script from before these commands may open a program that has one's name. */
    struct stat file;
    if (command->set & (FOR_READ | FOR_PROFILE | FOR_COMPARE | FOR_RECORD | FOR_PRACTICE |
                        FOR_MARK | FOR_WORKSHEET) &&
        count == 2 && stat(word, &file) == 0 && S_ISREG(file.st_mode))
        command = &commands[0];
    console_start(command->name);
    if (command->name)
        perform(command, count - 1, arguments + 1);
    else if (strcmp(word, "help") == 0 && access(word, F_OK) != 0)
        print_help(find_command(count > 2 ? arguments[2] : ""));
    else if (*word && intended_command(word))
        usage_error("there is no command or file \"%s\"; did you mean %s?", word,
                    intended_command(word));
    else
        perform(command, count, arguments);
    return console_finish();
}
