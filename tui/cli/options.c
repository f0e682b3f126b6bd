#include "cli/options.h"

#include "cli/console.h"
#include "teaching/drill.h"

#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

/* ---- Each of these puts a flag's value in its field of Options. False if it will not do. ---- */

static bool take_switch(const char *none, void *is_on) {
    (void)none;
    return *(bool *)is_on = true;
}

static bool take_word(const char *string, void *word) {
    return (*(const char **)word = string);
}

static bool take_another(const char *string, void *list) {
    Strings *strings = list;
    strings->items = resize(strings->items, strings->count + 1, sizeof *strings->items);
    return (strings->items[strings->count++] = string);
}

static bool take_count(const char *string, void *count) {
    return parse_count(string, count);
}

static bool take_positive(const char *string, void *count) {
    return parse_count(string, count) && *(uint64_t *)count;
}

static bool take_from(const char *string, void *whole) {
    Options *options = whole;
    return options->has_from = parse_count(string, &options->from);
}

static bool take_compile(const char *target, void *whole) {
    Options *options = whole;
    options->compile_target = target;
    return options->compile = true;
}

static bool take_bytes(const char *string, void *bytes) {
    static const char units[] = "KMGT";
    char *end;
    double size = strtod(string, &end);
    if (*string < '0' || *string > '9')
        return false;
    const char *unit = *end ? strchr(units, *end & ~0x20) : NULL;
    if (unit) {
        size *= (double)((uint64_t)1 << 10 * (unit - units + 1));
        end += 1 + (strcasecmp(end + 1, "iB") == 0);
    }
    *(size_t *)bytes = size < (double)(SIZE_MAX / 2) ? (size_t)size : SIZE_MAX / 2;
    return !*end || strcasecmp(end, "B") == 0;
}

static bool take_size(const char *string, void *whole) {
    enum { LARGEST = 1000 };
    Options *options = whole;
    char *end;
    long columns = strtol(string, &end, 10);
    long rows = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    options->columns = (int)columns;
    options->rows = (int)rows;
    return !*end && columns > 0 && rows > 0 && columns <= LARGEST && rows <= LARGEST;
}

/* In the reference interpreter, a negative size never trims the buffer. */
static bool take_buffer(const char *string, void *field) {
    uint64_t *size = field;
    if (!parse_count(string + (*string == '-' || *string == '+'), size))
        return false;
    *size = *string == '-' && *size ? SS_UNSET - 1 : MIN(*size, SS_UNSET - 1);
    return true;
}

static bool take_language(const char *string, void *language) {
    for (size_t i = 0; ss_language_name(i); i++)
        if (strcasecmp(string, ss_language_name(i)) == 0)
            return take_word(ss_language_name(i), language);
    return false;
}

static bool take_view(const char *string, void *view) {
    return (*(const View **)view = view_named(string));
}

static bool take_topic(const char *string, void *topic) {
    return (*(size_t *)topic = topic_named(string)) != SS_NONE;
}

static bool take_theme(const char *string, void *theme) {
    return theme_named(string, theme);
}

/* ---- The flags ---- */

enum {
    FOR_PICTURES = FOR_SNAPSHOT | FOR_RECORD,
    FOR_SCREENS = FOR_VIEW | FOR_PICTURES,
    FOR_RUNNERS = FOR_SCREENS | FOR_RUN | FOR_TRACE | FOR_PROFILE | FOR_COMPARE,
    FOR_LOADERS = FOR_RUNNERS | FOR_CONVERT | FOR_CHECK | FOR_MARK | FOR_WORKSHEET | FOR_READ,
    FOR_NAMERS = FOR_SCREENS | FOR_TRACE | FOR_PROFILE | FOR_CONVERT | FOR_READ,
    FOR_ALL = FOR_LOADERS | FOR_EXPLAIN | FOR_PRACTICE,
    FIRST_FLAG_CODE = 256
};

typedef struct {
    const char *name, *brief, *value;
    unsigned commands;
    bool (*take)(const char *string, void *field);
    size_t field;
    const char *help;
} Flag;

#define FIELD(name) offsetof(Options, name)
#define WHOLE 0 /* for a flag that sets several */

static const Flag flags[] = {
    {"step", NULL, "N", FOR_SCREENS, take_count, FIELD(step), "show step N, not the start"},
    {"size", NULL, "WxH", FOR_PICTURES, take_size, WHOLE,
     "columns and rows (100x30; for record, 80x24)"},
    {"view", NULL, "NAME", FOR_SCREENS, take_view, FIELD(view),
     "start in the view watch, stage or run"},
    {"keys", NULL, "KEYS", FOR_PICTURES, take_word, FIELD(keys),
     "press these; \\t, \\n, \\e are Tab, Enter, Esc"},
    {"to", NULL, "FORM", FOR_CONVERT, take_word, FIELD(form),
     "s5, s5b or s5a (else by -o's extension)"},
    {"output", "o", "PATH", FOR_CONVERT | FOR_PICTURES | FOR_WORKSHEET, take_word, FIELD(output),
     "write to PATH, all or nothing"},
    {"with", NULL, "FILE...", FOR_COMPARE, take_another, FIELD(others),
     "the files of the second program"},
    {"output", NULL, NULL, FOR_COMPARE, take_switch, FIELD(only_output),
     "compare only what they print"},
    {"json", NULL, NULL, FOR_MARK | FOR_TRACE | FOR_PROFILE, take_switch, FIELD(json),
     "print JSON; for trace, one object a line and a step"},
    {"folded", NULL, NULL, FOR_PROFILE, take_switch, FIELD(folded),
     "print collapsed stacks, for flame-graph tools"},
    {"from", NULL, "N", FOR_TRACE | FOR_RECORD, take_from, WHOLE, "begin with step N"},
    {"to", NULL, "N", FOR_TRACE | FOR_RECORD, take_count, FIELD(to), "stop after step N"},
    {"break", NULL, "WHERE", FOR_SCREENS, take_another, FIELD(breakpoints),
     "[FILE:]LINE, PROC, U[12][2] or io; then: if U[4] == 9"},
    {"watch", NULL, "NODE", FOR_SCREENS, take_another, FIELD(watches),
     "stop when a node, such as U[4], changes"},
    {"commands", NULL, "PATH", FOR_NAMERS, take_word, FIELD(commands),
     "take what :keep wrote; with no screen, only its names"},
    {"seed", NULL, "N", FOR_PRACTICE, take_count, FIELD(seed), "set the same questions each time"},
    {"topic", NULL, "NAME", FOR_PRACTICE, take_topic, FIELD(topic),
     "values, sets, tokens, operations or hops"},
    {"count", NULL, "N", FOR_PRACTICE, take_positive, FIELD(count), "stop after N questions"},
    {"csv", NULL, NULL, FOR_MARK, take_switch, FIELD(csv), "print CSV, for a spreadsheet"},
    {"key", NULL, NULL, FOR_WORKSHEET, take_switch, FIELD(key),
     "add the answers, working and solutions"},
    {"live", NULL, NULL, FOR_VIEW, take_switch, FIELD(live),
     "open at the live prompt; with no file, on a new program"},
    {"no-mouse", NULL, NULL, FOR_VIEW, take_switch, FIELD(no_mouse),
     "leave the mouse to the terminal"},
    {"state-json", NULL, "PATH", FOR_RUN, take_word, FIELD(state_json),
     "write the final state as JSON"},
    {"state-depth", NULL, "N", FOR_RUN, take_count, FIELD(state_depth),
     "there, summarise sets nested more than N deep"},
    {"pretty", "p", NULL, FOR_RUN, take_switch, FIELD(pretty),
     "print the S5 program neatly; do not run it"},
    {"compile", "c", "[FILE]", FOR_RUN, take_compile, WHOLE,
     "write FILE.s5b (or out.s5b); do not run"},
    {"repl", NULL, NULL, FOR_RUN, take_switch, FIELD(repl),
     "diagnostics on standard output, then the status"},
    {"lang", NULL, "NAME", FOR_LOADERS, take_language, FIELD(language),
     "s5, s5a, toi, set, 5, 15, 35 or hsl (else by extension)"},
    {"input", NULL, "PATH", FOR_RUNNERS | FOR_CHECK | FOR_WORKSHEET, take_word, FIELD(input),
     "read the program's input from PATH"},
    {"bufsize", "b", "N", FOR_LOADERS, take_buffer, FIELD(every_buffer),
     "keep N bytes in each S5 descriptor buffer"},
    {"bufsize_0", "b0", "N", FOR_LOADERS, take_buffer, FIELD(session.buffers[0]),
     "the same for descriptor 0 alone"},
    {"bufsize_1", "b1", "N", FOR_LOADERS, take_buffer, FIELD(session.buffers[1]),
     "the same for descriptor 1 alone"},
    {"bufsize_2", "b2", "N", FOR_LOADERS, take_buffer, FIELD(session.buffers[2]),
     "the same for descriptor 2 alone"},
    {"max-steps", NULL, "N", FOR_RUNNERS | FOR_MARK, take_count, FIELD(session.max_steps),
     "allow N steps (no limit; for a task, 30 million)"},
    {"max-memory", NULL, "SIZE", FOR_LOADERS, take_bytes, FIELD(session.max_memory),
     "allow SIZE bytes, as in 512M (2G)"},
    {"fuel", NULL, "N", FOR_RUNNERS, take_count, FIELD(session.fuel),
     "Hyper Set Language's search steps (1000000)"},
    {"ascii", NULL, NULL, FOR_ALL, take_switch, FIELD(ascii), "use no characters beyond ASCII"},
    {"theme", NULL, "NAME", FOR_ALL, take_theme, FIELD(theme), "colours for light, dark or mono"},
    {"help", "h", NULL, FOR_ALL, take_switch, FIELD(help), "show this help"},
    {"version", NULL, NULL, FOR_ALL, take_switch, FIELD(version), "show the version"},
};

enum { FLAG_COUNT = COUNT_OF(flags) };

static int arity(const Flag *flag) {
    if (!flag->value)
        return no_argument;
    return *flag->value == '[' ? optional_argument : required_argument;
}

/* How many releases came before the flag. */
static int release_of(const Flag *flag) {
    if (flag->take == take_topic)
        return 2;
    return flag->field == FIELD(state_depth) || flag->field == FIELD(theme) ||
           flag->field == FIELD(view) || flag->field == FIELD(commands);
}

/*
 * As getopt_long. A long flag may be cut short. So that a newer flag does not make a script's
 * abbreviation ambiguous, it is left out wherever an older one would do.
 */
static int next_flag(const Command *command, int count, char **arguments) {
    const char *word =
        optind < count && strncmp(arguments[optind], "--", 2) == 0 ? arguments[optind] + 2 : "";
    size_t size = strcspn(word, "=");
    int oldest = INT_MAX;
    for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++)
        if (flag->commands & command->set && size && strncmp(flag->name, word, size) == 0)
            oldest = MIN(oldest, release_of(flag));
    /* "-" keeps the arguments in order, and ":" tells a missing value from an unknown flag. */
    char shorts[3 * FLAG_COUNT] = "-:";
    struct option longs[FLAG_COUNT + 1] = {{0}}, *next = longs;
    for (int i = 0; i < FLAG_COUNT; i++) {
        const Flag *flag = &flags[i];
        if (!(flag->commands & command->set) || release_of(flag) > oldest)
            continue;
        *next++ = (struct option){flag->name, arity(flag), NULL, FIRST_FLAG_CODE + i};
        if (flag->brief && !flag->brief[1])
            sprintf(shorts + strlen(shorts), "%s%.*s", flag->brief, arity(flag), "::");
    }
    return getopt_long(count, arguments, shorts, longs, NULL);
}

static const Flag *flag_of_code(int code) {
    for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++)
        if (flag->brief && flag->brief[0] == code)
            return flag;
    return &flags[code - FIRST_FLAG_CODE];
}

/* The reference's parser reads "-b0 64" as one flag, and lets "-c" take the next word if it can. */
static const char *value_as_reference(const Flag **flag, int code, int count, char **arguments) {
    const char *value = optarg && code < FIRST_FLAG_CODE && *optarg == '=' ? optarg + 1 : optarg;
    bool is_joined = optarg && optarg != arguments[optind - 1];
    if (code == 'b' && is_joined && *optarg >= '0' && *optarg <= '2' &&
        (!optarg[1] || optarg[1] == '=')) {
        *flag += 1 + (*optarg - '0'); /* those three follow -b in the table */
        if (optarg[1])
            return optarg + 2;
        return optind < count ? arguments[optind++] : "";
    }
    if (arity(*flag) == optional_argument && !value && optind < count && *arguments[optind] != '-')
        return arguments[optind++];
    return value;
}

static _Noreturn void refuse_flag(const Command *command, const char *typed) {
    const char *names[FLAG_COUNT];
    size_t count = 0;
    for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++)
        if (flag->commands & command->set)
            names[count++] = flag->name;
    char word[64];
    const char *name = typed + strspn(typed, "-");
    snprintf(word, sizeof word, "%.*s", (int)strcspn(name, "="), name);
    const char *nearest = ss_suggest(word, names, count);
    if (nearest)
        usage_error("unknown flag %s; did you mean --%s?", typed, nearest);
    usage_error("unknown flag %s", typed);
}

static void add_operand(Options *options, const char *operand) {
    take_another(operand, options->others.count ? &options->others : &options->operands);
}

void options_parse(const Command *command, int count, char **arguments, Options *options) {
    *options = (Options){.session = ss_default_options(),
                         .every_buffer = SS_UNSET,
                         .from = 1,
                         .to = UINT64_MAX,
                         .columns = command->set == FOR_RECORD ? 80 : 100,
                         .rows = command->set == FOR_RECORD ? 24 : 30,
                         .state_depth = SS_UNSET,
                         .seed = (uint64_t)time(NULL) % 1000000,
                         .count = SS_UNSET,
                         .topic = SS_NONE};
    for (int at = optind, code; (code = next_flag(command, count, arguments)) != -1; at = optind) {
        if (code == 1) {
            add_operand(options, optarg);
            continue;
        }
        if (code == '?')
            refuse_flag(command, arguments[at]);
        if (code == ':')
            usage_error("%s needs a value", arguments[at]);
        const Flag *flag = flag_of_code(code);
        const char *value = value_as_reference(&flag, code, count, arguments);
        if (!flag->take(value, (char *)options + flag->field))
            usage_error("\"%s\" will not do for --%s %s: %s", value, flag->name, flag->value,
                        flag->help);
    }
    while (optind < count)
        add_operand(options, arguments[optind++]);
    for (size_t i = 0; i < COUNT_OF(options->session.buffers); i++)
        if (options->session.buffers[i] == SS_UNSET)
            options->session.buffers[i] = options->every_buffer;
}

void options_free(Options *options) {
    free(options->operands.items);
    free(options->others.items);
    free(options->breakpoints.items);
    free(options->watches.items);
}

void options_describe(const Command *command, ss_text *text) {
    for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++) {
        if (!(flag->commands & command->set))
            continue;
        ss_text_add(text, SS_PLAIN, "  ");
        if (flag->brief)
            ss_text_format(text, SS_STRONG, "-%s, ", flag->brief);
        ss_text_format(text, SS_STRONG, "--%s", flag->name);
        ss_text_format(text, SS_PLAIN, " %s", flag->value ? flag->value : "");
        ss_text_pad(text, 24);
        ss_text_format(text, SS_PLAIN, "%s\n", flag->help);
    }
}
