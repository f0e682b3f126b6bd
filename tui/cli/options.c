#include "cli/options.h"

#include "cli/console.h"
#include "teaching/drill.h"

#include <getopt.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum {
    FLAG_STEP,
    FLAG_SIZE,
    FLAG_VIEW,
    FLAG_KEYS,
    FLAG_FORM,
    FLAG_OUTPUT,
    FLAG_WITH,
    FLAG_ONLY_OUTPUT,
    FLAG_JSON,
    FLAG_FOLDED,
    FLAG_FROM,
    FLAG_TO,
    FLAG_BREAK,
    FLAG_WATCH,
    FLAG_COMMANDS,
    FLAG_SEED,
    FLAG_TOPIC,
    FLAG_QUESTIONS,
    FLAG_CSV,
    FLAG_KEY,
    FLAG_LIVE,
    FLAG_NO_MOUSE,
    FLAG_STATE_JSON,
    FLAG_STATE_DEPTH,
    FLAG_PRETTY,
    FLAG_COMPILE,
    FLAG_REPL,
    FLAG_LANG,
    FLAG_INPUT,
    FLAG_BUFSIZE,
    FLAG_BUFSIZE_0,
    FLAG_BUFSIZE_1,
    FLAG_BUFSIZE_2,
    FLAG_MAX_STEPS,
    FLAG_MAX_MEMORY,
    FLAG_FUEL,
    FLAG_ASCII,
    FLAG_THEME,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_COUNT
} Flag;

enum {
    FOR_PICTURES = FOR_SNAPSHOT | FOR_RECORD,
    FOR_SCREENS = FOR_VIEW | FOR_PICTURES,
    FOR_RUNNERS = FOR_SCREENS | FOR_RUN | FOR_TRACE | FOR_PROFILE | FOR_COMPARE,
    FOR_LOADERS = FOR_RUNNERS | FOR_CONVERT | FOR_CHECK | FOR_MARK | FOR_WORKSHEET | FOR_READ,
    FOR_NAMERS = FOR_SCREENS | FOR_TRACE | FOR_PROFILE | FOR_CONVERT | FOR_READ,
    FOR_ALL = FOR_LOADERS | FOR_EXPLAIN | FOR_PRACTICE,
    FIRST_FLAG_CODE = 256
};

static const struct {
    const char *name, *brief, *value;
    unsigned commands;
    const char *help;
} flags[FLAG_COUNT] = {
    [FLAG_STEP] = {"step", NULL, "N", FOR_SCREENS, "show step N, not the start"},
    [FLAG_VIEW] = {"view", NULL, "NAME", FOR_SCREENS, "start in the view watch, stage or run"},
    [FLAG_SIZE] = {"size", NULL, "WxH", FOR_PICTURES,
                   "columns and rows (100x30; for record, 80x24)"},
    [FLAG_KEYS] = {"keys", NULL, "KEYS", FOR_PICTURES,
                   "press these; \\t, \\n, \\e are Tab, Enter, Esc"},
    [FLAG_FORM] = {"to", NULL, "FORM", FOR_CONVERT, "s5, s5b or s5a (else by -o's extension)"},
    [FLAG_OUTPUT] = {"output", "o", "PATH", FOR_CONVERT | FOR_PICTURES | FOR_WORKSHEET,
                     "write to PATH, all or nothing"},
    [FLAG_WITH] = {"with", NULL, "FILE...", FOR_COMPARE, "the files of the second program"},
    [FLAG_ONLY_OUTPUT] = {"output", NULL, NULL, FOR_COMPARE, "compare only what they print"},
    [FLAG_JSON] = {"json", NULL, NULL, FOR_MARK | FOR_TRACE | FOR_PROFILE,
                   "print JSON; for trace, one object a line and a step"},
    [FLAG_FOLDED] = {"folded", NULL, NULL, FOR_PROFILE,
                     "print collapsed stacks, for flame-graph tools"},
    [FLAG_FROM] = {"from", NULL, "N", FOR_TRACE | FOR_RECORD, "begin with step N"},
    [FLAG_TO] = {"to", NULL, "N", FOR_TRACE | FOR_RECORD, "stop after step N"},
    [FLAG_BREAK] = {"break", NULL, "WHERE", FOR_SCREENS,
                    "[FILE:]LINE, PROC, U[12][2] or io; then: if U[4] == 9"},
    [FLAG_WATCH] = {"watch", NULL, "NODE", FOR_SCREENS, "stop when a node, such as U[4], changes"},
    [FLAG_COMMANDS] = {"commands", NULL, "PATH", FOR_NAMERS,
                       "take what :keep wrote; with no screen, only its names"},
    [FLAG_SEED] = {"seed", NULL, "N", FOR_PRACTICE, "set the same questions each time"},
    [FLAG_TOPIC] = {"topic", NULL, "NAME", FOR_PRACTICE,
                    "values, sets, tokens, operations or hops"},
    [FLAG_QUESTIONS] = {"count", NULL, "N", FOR_PRACTICE, "stop after N questions"},
    [FLAG_CSV] = {"csv", NULL, NULL, FOR_MARK, "print CSV, for a spreadsheet"},
    [FLAG_KEY] = {"key", NULL, NULL, FOR_WORKSHEET, "add the answers, working and solutions"},
    [FLAG_LIVE] = {"live", NULL, NULL, FOR_VIEW,
                   "open at the live prompt; with no file, on a new program"},
    [FLAG_NO_MOUSE] = {"no-mouse", NULL, NULL, FOR_VIEW, "leave the mouse to the terminal"},
    [FLAG_STATE_JSON] = {"state-json", NULL, "PATH", FOR_RUN, "write the final state as JSON"},
    [FLAG_STATE_DEPTH] = {"state-depth", NULL, "N", FOR_RUN,
                          "there, summarise sets nested more than N deep"},
    [FLAG_PRETTY] = {"pretty", "p", NULL, FOR_RUN, "print the S5 program neatly; do not run it"},
    [FLAG_COMPILE] = {"compile", "c", "[FILE]", FOR_RUN, "write FILE.s5b (or out.s5b); do not run"},
    [FLAG_REPL] = {"repl", NULL, NULL, FOR_RUN, "diagnostics on standard output, then the status"},
    [FLAG_LANG] = {"lang", NULL, "NAME", FOR_LOADERS,
                   "s5, s5a, toi, set, 5, 15, 35 or hsl (else by extension)"},
    [FLAG_INPUT] = {"input", NULL, "PATH", FOR_RUNNERS | FOR_CHECK | FOR_WORKSHEET,
                    "read the program's input from PATH"},
    [FLAG_BUFSIZE] = {"bufsize", "b", "N", FOR_LOADERS,
                      "keep N bytes in each S5 descriptor buffer"},
    [FLAG_BUFSIZE_0] = {"bufsize_0", "b0", "N", FOR_LOADERS, "the same for descriptor 0 alone"},
    [FLAG_BUFSIZE_1] = {"bufsize_1", "b1", "N", FOR_LOADERS, "the same for descriptor 1 alone"},
    [FLAG_BUFSIZE_2] = {"bufsize_2", "b2", "N", FOR_LOADERS, "the same for descriptor 2 alone"},
    [FLAG_MAX_STEPS] = {"max-steps", NULL, "N", FOR_RUNNERS | FOR_MARK,
                        "allow N steps (no limit; for a task, 30 million)"},
    [FLAG_MAX_MEMORY] = {"max-memory", NULL, "SIZE", FOR_LOADERS,
                         "allow SIZE bytes, as in 512M (2G)"},
    [FLAG_FUEL] = {"fuel", NULL, "N", FOR_RUNNERS, "Hyper Set Language's search steps (1000000)"},
    [FLAG_ASCII] = {"ascii", NULL, NULL, FOR_ALL, "use no characters beyond ASCII"},
    [FLAG_THEME] = {"theme", NULL, "NAME", FOR_ALL, "colours for light, dark or mono"},
    [FLAG_HELP] = {"help", "h", NULL, FOR_ALL, "show this help"},
    [FLAG_VERSION] = {"version", NULL, NULL, FOR_ALL, "show the version"},
};

int usage_error(const char *command, const char *format, ...) {
    ss_problem problem = {.status = SS_ERROR};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem.message, sizeof problem.message, format, arguments);
    va_end(arguments);
    snprintf(problem.hint, sizeof problem.hint, "see setscope %s%s--help", command ? command : "",
             command ? " " : "");
    console_report(&problem);
    return EXIT_USAGE;
}

static bool strings_add(Strings *strings, const char *string) {
    strings->items = resize(strings->items, strings->count + 1, sizeof *strings->items);
    strings->items[strings->count++] = string;
    return true;
}

static void add_operand(Options *options, const char *operand) {
    strings_add(options->others.count ? &options->others : &options->operands, operand);
}

static bool parse_bytes(const char *string, size_t *bytes) {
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
    *bytes = size < (double)(SIZE_MAX / 2) ? (size_t)size : SIZE_MAX / 2;
    return !*end || strcasecmp(end, "B") == 0;
}

static bool parse_dimensions(const char *string, Options *options) {
    enum { LARGEST = 1000 };
    char *end;
    long columns = strtol(string, &end, 10);
    long rows = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    options->columns = (int)columns;
    options->rows = (int)rows;
    return !*end && columns > 0 && rows > 0 && columns <= LARGEST && rows <= LARGEST;
}

/* In the reference interpreter, a negative size never trims the buffer. */
static bool parse_buffer(const char *string, uint64_t *size) {
    if (!parse_count(string + (*string == '-' || *string == '+'), size))
        return false;
    *size = *string == '-' && *size ? SS_UNSET - 1 : MIN(*size, SS_UNSET - 1);
    return true;
}

static bool parse_language(const char *string, Options *options) {
    for (size_t i = 0; ss_language_name(i); i++)
        if (strcasecmp(string, ss_language_name(i)) == 0)
            options->language = ss_language_name(i);
    return options->language != NULL;
}

static bool take_flag(Flag flag, const char *value, Options *options, uint64_t *every_buffer) {
    switch (flag) {
    case FLAG_STEP:
        return parse_count(value, &options->step);
    case FLAG_VIEW:
        return (options->view = view_named(value));
    case FLAG_SIZE:
        return parse_dimensions(value, options);
    case FLAG_KEYS:
        return (options->keys = value);
    case FLAG_FORM:
        return (options->form = value);
    case FLAG_OUTPUT:
        return (options->output = value);
    case FLAG_WITH:
        return strings_add(&options->others, value);
    case FLAG_ONLY_OUTPUT:
        return options->only_output = true;
    case FLAG_JSON:
        return options->json = true;
    case FLAG_FOLDED:
        return options->folded = true;
    case FLAG_FROM:
        return options->has_from = parse_count(value, &options->from);
    case FLAG_SEED:
        return options->has_seed = parse_count(value, &options->seed);
    case FLAG_TOPIC:
        return (options->topic = topic_named(value)) != SS_NONE;
    case FLAG_QUESTIONS:
        return parse_count(value, &options->count) && options->count;
    case FLAG_CSV:
        return options->csv = true;
    case FLAG_KEY:
        return options->key = true;
    case FLAG_COMMANDS:
        return (options->commands = value);
    case FLAG_TO:
        return parse_count(value, &options->to);
    case FLAG_BREAK:
        return strings_add(&options->breakpoints, value);
    case FLAG_WATCH:
        return strings_add(&options->watches, value);
    case FLAG_LIVE:
        return options->live = true;
    case FLAG_NO_MOUSE:
        return options->no_mouse = true;
    case FLAG_STATE_JSON:
        return (options->state_json = value);
    case FLAG_STATE_DEPTH:
        return parse_count(value, &options->state_depth);
    case FLAG_THEME:
        return options->has_theme = theme_named(value, &options->theme);
    case FLAG_PRETTY:
        return options->pretty = true;
    case FLAG_COMPILE:
        options->compile_target = value;
        return options->compile = true;
    case FLAG_REPL:
        return options->repl = true;
    case FLAG_LANG:
        return parse_language(value, options);
    case FLAG_INPUT:
        return (options->input = value);
    case FLAG_BUFSIZE:
        return parse_buffer(value, every_buffer);
    case FLAG_BUFSIZE_0:
    case FLAG_BUFSIZE_1:
    case FLAG_BUFSIZE_2:
        return parse_buffer(value, &options->session.buffers[flag - FLAG_BUFSIZE_0]);
    case FLAG_MAX_STEPS:
        return parse_count(value, &options->session.max_steps);
    case FLAG_MAX_MEMORY:
        return parse_bytes(value, &options->session.max_memory);
    case FLAG_FUEL:
        return parse_count(value, &options->session.fuel);
    case FLAG_ASCII:
        return options->ascii = true;
    case FLAG_HELP:
        return options->help = true;
    default:
        return options->version = true;
    }
}

static void complain_of_flag(const Command *command, const char *typed) {
    const char *names[FLAG_COUNT];
    size_t count = 0;
    for (Flag flag = 0; flag < FLAG_COUNT; flag++)
        if (flags[flag].commands & command->set)
            names[count++] = flags[flag].name;
    char word[64];
    const char *name = typed + strspn(typed, "-");
    snprintf(word, sizeof word, "%.*s", (int)strcspn(name, "="), name);
    const char *nearest = ss_suggest(word, names, count);
    if (nearest)
        usage_error(command->name, "unknown flag %s; did you mean --%s?", typed, nearest);
    else
        usage_error(command->name, "unknown flag %s", typed);
}

typedef struct {
    struct option longs[FLAG_COUNT + 1];
    char shorts[3 * FLAG_COUNT];
} Grammar;

static int arity(Flag flag) {
    if (!flags[flag].value)
        return no_argument;
    return flag == FLAG_COMPILE ? optional_argument : required_argument;
}

static void build_grammar(const Command *command, Grammar *grammar) {
    /* "-" keeps the arguments in order, and ":" tells a missing value from an unknown flag. */
    char *shorts = stpcpy(grammar->shorts, "-:");
    struct option *longs = grammar->longs;
    for (Flag flag = 0; flag < FLAG_COUNT; flag++) {
        if (!(flags[flag].commands & command->set))
            continue;
        *longs++ =
            (struct option){flags[flag].name, arity(flag), NULL, FIRST_FLAG_CODE + (int)flag};
        if (flags[flag].brief && !flags[flag].brief[1])
            shorts += sprintf(shorts, "%s%.*s", flags[flag].brief, arity(flag), "::");
    }
    *longs = (struct option){0};
}

/* How many releases came before the flag. */
static int release_of(const struct option *option) {
    Flag flag = (Flag)(option->val - FIRST_FLAG_CODE);
    if (flag == FLAG_TOPIC)
        return 2;
    return flag == FLAG_STATE_DEPTH || flag == FLAG_THEME || flag == FLAG_VIEW ||
           flag == FLAG_COMMANDS;
}

/*
 * A long flag may be cut short. So that a newer flag does not make a script's abbreviation
 * ambiguous, it is left out wherever an older one would do.
 */
static int next_flag(const Grammar *grammar, int count, char **arguments) {
    const char *word =
        optind < count && strncmp(arguments[optind], "--", 2) == 0 ? arguments[optind] + 2 : "";
    size_t size = strcspn(word, "=");
    int oldest = INT_MAX;
    for (const struct option *known = grammar->longs; known->name; known++)
        if (size && strncmp(known->name, word, size) == 0)
            oldest = MIN(oldest, release_of(known));
    struct option longs[FLAG_COUNT + 1] = {{0}}, *kept = longs;
    for (const struct option *known = grammar->longs; known->name; known++)
        if (release_of(known) <= oldest)
            *kept++ = *known;
    return getopt_long(count, arguments, grammar->shorts, longs, NULL);
}

static Flag flag_of_code(int code) {
    for (Flag flag = 0; flag < FLAG_COUNT; flag++)
        if (flags[flag].brief && flags[flag].brief[0] == code)
            return flag;
    return (Flag)(code - FIRST_FLAG_CODE);
}

/* The reference's parser reads "-b0 64" as one flag, and lets "-c" take the next word if it can. */
static const char *value_as_reference(Flag *flag, bool brief, int count, char **arguments) {
    const char *value = optarg && brief && *optarg == '=' ? optarg + 1 : optarg;
    bool joined = brief && optarg && optarg != arguments[optind - 1];
    if (*flag == FLAG_BUFSIZE && joined && *optarg >= '0' && *optarg <= '2' &&
        (!optarg[1] || optarg[1] == '=')) {
        *flag = FLAG_BUFSIZE_0 + (Flag)(*optarg - '0');
        return optarg[1] ? optarg + 2 : optind < count ? arguments[optind++] : "";
    }
    if (*flag == FLAG_COMPILE && !value && optind < count && arguments[optind][0] != '-')
        return arguments[optind++];
    return value;
}

bool options_parse(const Command *command, int count, char **arguments, Options *options) {
    *options = (Options){.session = ss_default_options(),
                         .from = 1,
                         .to = UINT64_MAX,
                         .columns = command->set == FOR_RECORD ? 80 : 100,
                         .rows = command->set == FOR_RECORD ? 24 : 30,
                         .state_depth = SS_UNSET,
                         .count = SS_UNSET,
                         .topic = SS_NONE,
                         .theme = theme_of_environment()};
    uint64_t every_buffer = SS_UNSET;
    Grammar grammar;
    build_grammar(command, &grammar);
    for (int at = optind, code; (code = next_flag(&grammar, count, arguments)) != -1; at = optind) {
        if (code == 1) {
            add_operand(options, optarg);
            continue;
        }
        if (code == '?')
            complain_of_flag(command, arguments[at]);
        else if (code == ':')
            usage_error(command->name, "%s needs a value", arguments[at]);
        if (code == '?' || code == ':')
            return false;
        Flag flag = flag_of_code(code);
        const char *value = value_as_reference(&flag, code < FIRST_FLAG_CODE, count, arguments);
        if (!take_flag(flag, value, options, &every_buffer)) {
            usage_error(command->name, "\"%s\" will not do for --%s %s: %s", value,
                        flags[flag].name, flags[flag].value, flags[flag].help);
            return false;
        }
    }
    while (optind < count)
        add_operand(options, arguments[optind++]);
    for (size_t i = 0; i < COUNT_OF(options->session.buffers); i++)
        if (options->session.buffers[i] == SS_UNSET)
            options->session.buffers[i] = every_buffer;
    return true;
}

void options_free(Options *options) {
    free(options->operands.items);
    free(options->others.items);
    free(options->breakpoints.items);
    free(options->watches.items);
}

void options_describe(const Command *command, ss_text *text) {
    for (Flag flag = 0; flag < FLAG_COUNT; flag++) {
        if (!(flags[flag].commands & command->set))
            continue;
        ss_text_add(text, SS_PLAIN, "  ");
        if (flags[flag].brief)
            ss_text_format(text, SS_STRONG, "-%s, ", flags[flag].brief);
        ss_text_format(text, SS_STRONG, "--%s", flags[flag].name);
        ss_text_format(text, SS_PLAIN, " %s", flags[flag].value ? flags[flag].value : "");
        ss_text_pad(text, 24);
        ss_text_format(text, SS_PLAIN, "%s\n", flags[flag].help);
    }
}
