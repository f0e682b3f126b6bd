/* The command line: one table of flags drives parsing, help and suggestions. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "screen/theme.h"
#include "views/view.h"

/* Sets of commands, for saying which take a flag. */
enum {
    FOR_VIEW = 1,
    FOR_RUN = 2,
    FOR_TRACE = 4,
    FOR_EXPLAIN = 8,
    FOR_CONVERT = 16,
    FOR_CHECK = 32,
    FOR_SNAPSHOT = 64,
    FOR_PROFILE = 128,
    FOR_RECORD = 256,
    FOR_PRACTICE = 512,
    FOR_COMPARE = 1024,
    FOR_MARK = 4096,
    FOR_WORKSHEET = 8192,
    FOR_READ = 16384
};

typedef struct {
    const char **items;
    size_t count;
} Strings;

typedef struct {
    Strings operands;
    ss_options session;
    const char *language, *input, *output;
    bool help, version, ascii;
    Theme theme;           /* THEME_EITHER unless a flag gives one */
    uint64_t every_buffer; /* for those of the session's that have no flag of their own */

    bool pretty, compile, repl; /* run */
    const char *state_json, *compile_target;
    uint64_t state_depth;
    uint64_t seed, count; /* practice; the count is SS_UNSET for no end */
    size_t topic;         /* SS_NONE for all */
    bool csv, key;        /* mark, and worksheet */
    uint64_t from, to;    /* trace and record */
    bool has_from;
    bool json, folded;
    Strings others; /* compare: the operands after --with */
    bool only_output;
    const char *form; /* convert */
    uint64_t step;    /* the screen */
    int columns, rows;
    const View *view; /* NULL leaves it to the program */
    Strings breakpoints, watches;
    const char *keys, *commands;
    bool no_mouse, live;
} Options;

typedef struct {
    const char *name; /* NULL for the visualizer, which needs none */
    unsigned set;
    const char *operands, *summary, *example;
    void (*perform)(const Options *options);
} Command;

void options_parse(const Command *command, int count, char **arguments, Options *options);
void options_free(Options *options);
void options_describe(const Command *command, ss_text *text);

#endif
