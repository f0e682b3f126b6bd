/*
 * setscope compare: two programs on one input, side by side, until they first differ.
 *
 * While all their writes have agreed, the two states are equal. So where both take the same
 * instruction a glance at what it wrote will do, and only other steps need the sets to be walked.
 */
#include "cli/commands.h"

#include "base/structured.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { GLANCE = 40, IN_FULL = 1 << 16, MOST_NODES = 100000, MOST_WRITES = 4, SHOWN = 48 };

typedef struct {
    const Strings *names;
    Files files;
    ss_session *session;
    size_t given;  /* bytes of the input */
    Bytes printed; /* and not yet compared; each byte follows the number of its stream */
    bool is_over;  /* it was asked for another step, and had none */

    /* Of its latest step. */
    ss_path writes[MOST_WRITES];
    size_t write_count;
    uint64_t events; /* before it */
} Side;

typedef struct {
    const Options *options;
    Side sides[2];
    bool by_variables; /* both are structured, and the compiler's own steps are passed over */

    int descriptor;
    Bytes input;
    bool input_ended;

    size_t *twins; /* by the first's instruction: 1 + one of the second's with the same code */
    size_t twin_count;
    ss_text parting; /* where they first ran different instructions */
    ss_text words[2];
} Comparison;

/* ---- Running ---- */

static void take_output(void *user, int stream, const void *bytes, size_t size) {
    Side *side = user;
    for (const char *at = bytes; at < (const char *)bytes + size; at++)
        bytes_add(&side->printed, (char[]){(char)stream, *at}, 2);
}

static void open_side(Comparison *comparison, Side *side) {
    ss_options options = comparison->options->session;
    options.log = !comparison->options->only_output;
    options.user = side;
    options.output = take_output;
    ss_problem problem;
    ss_monitor monitor = console_monitor();
    ss_close(side->session);
    side->session =
        ss_load(NULL, side->files.items, side->files.count, &options, &monitor, &problem);
    side->given = side->printed.size = 0;
    side->is_over = false;
    if (!side->session)
        console_fail(&problem);
}

static void give_input(Comparison *comparison, Side *side) {
    Bytes *input = &comparison->input;
    size_t before = input->size;
    if (side->given == before && !comparison->input_ended) {
        if (!read_input(comparison->descriptor, input))
            exit(console_finish());
        comparison->input_ended = input->size == before;
    }
    if (side->given == input->size)
        ss_end_input(side->session);
    else
        ss_give_input(side->session, input->at + side->given, input->size - side->given);
    side->given = input->size;
}

/* Does a slice of the motion. False once that is over. */
static bool work(Comparison *comparison, Side *side) {
    ss_status state = ss_work(side->session);
    if (state == SS_NEEDS_INPUT)
        give_input(comparison, side);
    return state == SS_RUNNING || state == SS_NEEDS_INPUT;
}

static void reach(Comparison *comparison, Side *side, uint64_t step) {
    side->is_over = ss_state(side->session) != SS_PAUSED;
    if (side->is_over)
        return;
    ss_seek(side->session, step);
    while (work(comparison, side))
        continue;
    side->is_over = ss_steps(side->session) != step;
}

static void take_step(Comparison *comparison, Side *side) {
    ss_session *session = side->session;
    side->events = ss_event_count(session);
    side->write_count = 0;
    reach(comparison, side, ss_steps(session) + 1);
    ss_access access;
    for (size_t i = 0; !side->is_over && side->write_count < MOST_WRITES; i++) {
        ss_path *path = &side->writes[side->write_count];
        if (!ss_touch_at(session, i, &access, path))
            break;
        side->write_count +=
            access == SS_WRITE && (!comparison->by_variables ||
                                   (path->depth > 1 && ss_owner_of(session, path) == SS_AUTHORS));
    }
}

static bool uses_port(const Comparison *comparison, const Side *side) {
    return !comparison->by_variables && !side->is_over &&
           ss_event_count(side->session) > side->events;
}

static bool has_acted(const Side *side) {
    return side->is_over || side->write_count || side->printed.size;
}

/* ---- Comparing a step ---- */

static void describe_printed(const Bytes *printed, size_t from, size_t most, ss_text *text) {
    Bytes bytes = {0};
    size_t at = from;
    for (; at < printed->size && bytes.size < most; at += 2)
        bytes_add(&bytes, printed->at + at + 1, 1);
    ss_text_add(text, SS_PLAIN, "prints \"");
    ss_text_quote(text, SS_LITERAL, bytes.at, bytes.size);
    ss_text_add(text, SS_PLAIN, at < printed->size ? "…\"" : "\"");
    ss_text_add(text, SS_PLAIN, printed->at[from] == 2 ? " on standard error" : "");
    bytes_free(&bytes);
}

static void describe_ending(ss_session *session, ss_text *text) {
    if (ss_state(session) == SS_ERROR)
        ss_text_format(text, SS_BAD, "fails: %s", ss_failure(session)->message);
    else
        ss_text_add(text, SS_PLAIN, "has ended");
}

/* A slot that stands for an array is shown as that array, so this looks at what was written. */
static void describe_written(ss_session *session, const ss_path *path, ss_part part, size_t width,
                             ss_text *text) {
    ss_access access;
    ss_path touched;
    size_t touch = 0;
    while (ss_touch_at(session, touch + 1, &access, &touched))
        touch++;
    if (is_structured(session))
        ss_describe_touch(session, touch, part, width, text);
    else
        ss_describe_node(session, path, part, width, text);
}

static void describe_write(ss_session *session, const ss_path *path, bool by_name, size_t width,
                           ss_text *text) {
    ss_text_add(text, SS_PLAIN, text->length ? " and " : "writes ");
    (by_name ? describe_by_name : ss_describe_path)(session, path, text);
    ss_text_add(text, SS_PLAIN, " = ");
    describe_written(session, path, SS_NUMBER, width, text);
}

/* What the step did, in words that are the same for steps that agree. */
static void describe_step(const Comparison *comparison, const Side *side, size_t width,
                          bool with_sets, ss_text *text) {
    ss_session *session = side->session;
    ss_text_clear(text);
    if (side->is_over)
        describe_ending(session, text);
    for (const ss_path *path = side->writes; path < side->writes + side->write_count; path++) {
        describe_write(session, path, comparison->by_variables, width, text);
        if (with_sets && !comparison->by_variables) {
            ss_text_add(text, SS_PLAIN, text->bytes[text->length - 1] == ' ' ? "" : "   ");
            describe_written(session, path, SS_PICTURE, width, text);
        }
    }
    if (side->printed.size) {
        ss_text_add(text, SS_PLAIN, text->length ? ", and " : "");
        describe_printed(&side->printed, 0, with_sets ? width : SIZE_MAX, text);
        return;
    }
    ss_event event;
    for (uint64_t i = side->events; uses_port(comparison, side) && i < ss_event_count(session);
         i++) {
        ss_text data = {.ascii = text->ascii};
        if (ss_describe_event(session, i, &event, with_sets ? width : IN_FULL, &data) &&
            event.output)
            ss_text_format(text, SS_PLAIN, "writes %s@%d = %s", event.port, event.descriptor,
                           ss_text_string(&data));
        ss_text_free(&data);
    }
}

static bool same_words(const ss_text words[2]) {
    return strcmp(ss_text_string(&words[0]), ss_text_string(&words[1])) == 0;
}

static bool same_numbers(Comparison *comparison, const ss_path paths[2]) {
    for (size_t i = 0; i < 2; i++) {
        ss_text_clear(&comparison->words[i]);
        ss_describe_node(comparison->sides[i].session, &paths[i], SS_NUMBER, IN_FULL,
                         &comparison->words[i]);
    }
    return same_words(comparison->words);
}

/* Walks both trees, a run of equal elements at a time. If they differ, the paths say where. */
static bool same_sets(Comparison *comparison, ss_path paths[2], size_t most_nodes) {
    uint64_t run_ends[SS_PATH_DEPTH + 1];
    size_t top = paths->depth;
    while (most_nodes--) {
        ss_node a, b;
        bool exists = ss_node_at(comparison->sides[0].session, &paths[0], &a);
        if (exists != ss_node_at(comparison->sides[1].session, &paths[1], &b) ||
            a.children != b.children || (exists && !a.children && !same_numbers(comparison, paths)))
            return false;
        run_ends[paths->depth] = MIN(a.run_end, b.run_end);
        size_t depth = paths->depth - !exists;
        bool descends = exists && a.children && depth < SS_PATH_DEPTH;
        if (!descends && depth <= top)
            return true;
        paths[0].at[depth - !descends] = descends ? 0 : run_ends[depth];
        paths[1].at[depth - !descends] = paths[0].at[depth - !descends];
        paths[0].depth = paths[1].depth = depth + descends;
    }
    return true;
}

/* A step of the compiler's routines is told of as the statement that called them. */
static void describe_place(const Side *side, ss_text *text) {
    ss_session *session = side->session;
    size_t instruction = ss_last_instruction(session);
    for (size_t i = ss_depth(session); i-- && ss_phrase_of(session, instruction).is_setup;)
        instruction = ss_call_at(session, i, NULL).site;
    if (instruction == SS_NONE || (ss_phrase_of(session, instruction).is_setup &&
                                   !ss_phrase_of(session, ss_next_instruction(session)).is_setup))
        instruction = MIN(ss_next_instruction(session), ss_program_of(session).instructions - 1);
    ss_place place = ss_place_of(session, instruction);
    const char *file = *place.file ? place.file : side->files.items[0].name;
    ss_text_add(text, SS_PLAIN, "\n  ");
    ss_text_quote(text, SS_STRONG, file, strlen(file));
    ss_text_format(text, SS_STRONG, ":%zu  ", MAX(place.line, 1));
    ss_describe_instruction(session, instruction, is_structured(session) ? SS_PHRASE : SS_AUTHORED,
                            SHOWN, text);
}

static bool ran_same_code(Comparison *comparison) {
    size_t ran[2];
    for (size_t i = 0; i < 2; i++)
        ran[i] = ss_last_instruction(comparison->sides[i].session);
    /* Code that a run loads is numbered after this, and is not remembered. */
    if (ran[0] < comparison->twin_count && comparison->twins[ran[0]] == ran[1] + 1)
        return true;
    for (size_t i = 0; i < 2; i++) {
        ss_text_clear(&comparison->words[i]);
        ss_describe_instruction(comparison->sides[i].session, ran[i], SS_CODE, IN_FULL,
                                &comparison->words[i]);
    }
    bool is_same = same_words(comparison->words);
    if (is_same && ran[0] < comparison->twin_count)
        comparison->twins[ran[0]] = ran[1] + 1;
    return is_same;
}

static void note_parting(Comparison *comparison) {
    ss_text_format(&comparison->parting, SS_PLAIN,
                   "\nThey first ran different instructions at step %llu:",
                   (unsigned long long)ss_steps(comparison->sides[0].session));
    for (size_t i = 0; i < 2; i++)
        describe_place(&comparison->sides[i], &comparison->parting);
    ss_text_add(&comparison->parting, SS_PLAIN, "\n");
}

static bool steps_agree(Comparison *comparison) {
    Side *sides = comparison->sides;
    bool is_paired = !comparison->by_variables && !sides[0].is_over && !sides[1].is_over;
    bool is_twin = is_paired && ran_same_code(comparison);
    for (size_t i = 0; i < 2; i++)
        describe_step(comparison, &sides[i], is_twin ? GLANCE : IN_FULL, false,
                      &comparison->words[i]);
    if (!same_words(comparison->words))
        return false;
    for (size_t i = 0; is_paired && i < sides[0].write_count; i++) {
        ss_path paths[2] = {sides[0].writes[i], sides[1].writes[i]};
        if (!same_sets(comparison, paths, is_twin ? 1 : MOST_NODES))
            return false;
    }
    if (is_paired && !is_twin && !comparison->parting.length)
        note_parting(comparison);
    return true;
}

static bool has_met_limit(const Side *side) {
    return ss_state(side->session) == SS_LIMIT;
}

/* False if they do not differ. */
static bool find_different_step(Comparison *comparison) {
    Side *sides = comparison->sides;
    while (!(sides[0].is_over && sides[1].is_over)) {
        for (size_t i = 0; i < 2; i++)
            take_step(comparison, &sides[i]);
        for (size_t i = 0; i < 2; i++)
            while (!has_acted(&sides[i]) && (comparison->by_variables || sides[!i].is_over))
                take_step(comparison, &sides[i]);
        if (has_met_limit(&sides[0]) || has_met_limit(&sides[1]))
            return false;
        if (!steps_agree(comparison))
            return true;
        sides[0].printed.size = sides[1].printed.size = 0;
    }
    return false;
}

/* ---- Comparing only the output, at full speed ---- */

/* Runs it again, to the step that prints this place in its output. `near` is at or before that. */
static void find_printing_step(Comparison *comparison, Side *side, uint64_t near, uint64_t place) {
    enum { STRIDE = 1 << 16 };
    open_side(comparison, side);
    for (uint64_t step = 0; !side->is_over && side->printed.size <= place;) {
        place -= side->printed.size;
        side->printed.size = 0;
        step = step < near ? MIN(step + STRIDE, near) : step + 1;
        reach(comparison, side, step);
    }
}

/* Whichever is behind runs, so no more than a slice of output is ever held. */
static bool find_different_output(Comparison *comparison) {
    Side *sides = comparison->sides;
    uint64_t matched = 0, slice_starts[2] = {0};
    for (size_t i = 0; i < 2; i++)
        ss_move(sides[i].session, SS_CONTINUE, false);
    size_t same;
    do {
        for (size_t i = 0; i < 2; i++) {
            while (!sides[i].printed.size && !sides[i].is_over) {
                slice_starts[i] = ss_steps(sides[i].session);
                sides[i].is_over = !work(comparison, &sides[i]);
            }
        }
        size_t shorter = MIN(sides[0].printed.size, sides[1].printed.size);
        for (same = 0;
             same < shorter && !memcmp(sides[0].printed.at + same, sides[1].printed.at + same, 2);)
            same += 2;
        for (size_t i = 0; same && i < 2; i++)
            bytes_remove(&sides[i].printed, 0, same);
        matched += same;
    } while (same);

    for (size_t i = 0; i < 2; i++)
        if (!sides[i].printed.size && (has_met_limit(&sides[i]) || !sides[!i].printed.size))
            return false;
    for (size_t i = 0; i < 2; i++)
        if (sides[i].printed.size)
            find_printing_step(comparison, &sides[i], slice_starts[i], matched);
    return true;
}

/* ---- The report ---- */

static void add_shell_word(const char *word, ss_text *text) {
    bool is_plain =
        *word && !word[strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                    "0123456789+,-./:@_")];
    ss_text_add(text, SS_PLAIN, is_plain ? " " : " '");
    for (size_t size; *word; word += size + (word[size] != '\0')) {
        size = strcspn(word, "'");
        ss_text_quote(text, SS_PLAIN, word, size);
        ss_text_add(text, SS_PLAIN, word[size] ? "'\\''" : "");
    }
    ss_text_add(text, SS_PLAIN, is_plain ? "" : "'");
}

/* Input that was in no file is written out again, if it is short. */
static void add_piped_input(const Bytes *input, ss_text *text) {
    enum { LONGEST = 200 };
    if (input->size > LONGEST) {
        ss_text_add(text, SS_PLAIN, "cat INPUT | ");
        return;
    }
    ss_text_add(text, SS_PLAIN, "printf '");
    for (size_t i = 0; i < input->size; i++) {
        unsigned char byte = (unsigned char)input->at[i];
        if (byte == '\n')
            ss_text_add(text, SS_PLAIN, "\\n");
        else if (byte < ' ' || byte > '~' || strchr("'%\\", byte) || (!i && byte == '-'))
            ss_text_format(text, SS_PLAIN, "\\%03o", byte);
        else
            ss_text_format(text, SS_PLAIN, "%c", byte);
    }
    ss_text_add(text, SS_PLAIN, "' | ");
}

static uint64_t step_of(const Side *side) {
    return ss_steps(side->session) + (ss_state(side->session) == SS_ERROR);
}

static void describe_command(const Comparison *comparison, const Side *side, ss_text *text) {
    const Options *options = comparison->options;
    const uint64_t *buffers = options->session.buffers;
    bool has_file = options->input && strcmp(options->input, "-") != 0;
    if (strcmp(side->names->items[0], "-") == 0)
        ss_text_add(text, SS_PLAIN, "cat PROGRAM | ");
    else if (!has_file && (comparison->input.size || comparison->input_ended))
        add_piped_input(&comparison->input, text);
    ss_text_format(text, SS_PLAIN, "setscope --step %llu", (unsigned long long)step_of(side));
    bool are_alike = buffers[0] == buffers[1] && buffers[1] == buffers[2];
    for (size_t i = 0; i < (are_alike ? 1 : COUNT_OF(options->session.buffers)); i++)
        if (buffers[i] != SS_UNSET)
            ss_text_format(text, SS_PLAIN, " -b%.*s %llu", !are_alike, &"012"[i],
                           (unsigned long long)buffers[i]);
    if (options->session.fuel != ss_default_options().fuel)
        ss_text_format(text, SS_PLAIN, " --fuel %llu", (unsigned long long)options->session.fuel);
    if (options->language)
        ss_text_format(text, SS_PLAIN, " --lang %s", options->language);
    if (has_file) {
        ss_text_add(text, SS_PLAIN, " --input");
        add_shell_word(options->input, text);
    }
    for (size_t i = 0; i < side->names->count; i++)
        add_shell_word(side->names->items[i], text);
}

/* The words of a write name its place, and then have "=". */
static bool write_elsewhere(const Comparison *comparison) {
    const char *first = ss_text_string(&comparison->words[0]);
    return !comparison->options->only_output && comparison->sides[0].write_count &&
           comparison->sides[1].write_count &&
           strncmp(first, ss_text_string(&comparison->words[1]), strcspn(first, "=") + 1) != 0;
}

static void describe_difference(Comparison *comparison, ss_text *text) {
    Side *sides = comparison->sides;
    bool is_paired = step_of(&sides[0]) == step_of(&sides[1]);
    ss_text_format(text, SS_PLAIN, "They differ at step %llu", (unsigned long long)step_of(sides));
    if (!is_paired)
        ss_text_format(text, SS_PLAIN, " of the first, and step %llu of the second",
                       (unsigned long long)step_of(&sides[1]));
    ss_text_add(text, SS_PLAIN, ":");
    for (size_t i = 0; i < 2; i++)
        describe_step(comparison, &sides[i], SHOWN, true, &comparison->words[i]);
    for (size_t i = 0; i < 2; i++) {
        describe_place(&sides[i], text);
        ss_text_add(text, SS_PLAIN, "\n      ");
        append_text(text, &comparison->words[i]);
        ss_text_add(text, SS_PLAIN, comparison->words[i].length ? "" : "writes nothing");
    }
    ss_text_add(text, SS_PLAIN,
                same_words(comparison->words) ? "\nThey differ in a part too far in to show.\n"
                                              : "\n");
    if (write_elsewhere(comparison))
        ss_text_add(text, SS_PLAIN,
                    "They write to different places; --output compares only what they print.\n");
    append_text(text, &comparison->parting);
    ss_text_add(text, SS_PLAIN, "\nTo open each there:");
    for (size_t i = 0; i < 2; i++) {
        ss_text_add(text, SS_PLAIN, "\n  ");
        describe_command(comparison, &sides[i], text);
    }
    ss_text_add(text, SS_PLAIN, "\n");
}

static void describe_agreement(const Comparison *comparison, ss_text *text) {
    const Side *sides = comparison->sides;
    for (size_t i = 0; i < 2; i++) {
        if (has_met_limit(&sides[i])) {
            ss_text_format(text, SS_PLAIN,
                           "They agree as far as step %llu, where the %s met a limit.\n",
                           (unsigned long long)step_of(&sides[i]), i ? "second" : "first");
            console_report(ss_failure(sides[i].session));
            return;
        }
    }
    ss_text_format(text, SS_PLAIN, "They %s, in %s",
                   comparison->options->only_output ? "print the same" : "agree",
                   ss_grouped(ss_steps(sides[0].session)).digits);
    if (ss_steps(sides[0].session) != ss_steps(sides[1].session))
        ss_text_format(text, SS_PLAIN, " and %s", ss_grouped(ss_steps(sides[1].session)).digits);
    ss_text_add(text, SS_PLAIN, " steps.\n");
    for (size_t i = 0; i < 2; i++)
        if (ss_state(sides[i].session) == SS_ERROR)
            ss_text_format(text, SS_CAUTION, "The %s then fails: %s\n", i ? "second" : "first",
                           ss_failure(sides[i].session)->message);
}

static void compare(Comparison *comparison) {
    Side *sides = comparison->sides;
    comparison->by_variables = is_structured(sides[0].session) && is_structured(sides[1].session);
    comparison->twin_count = ss_program_of(sides[0].session).instructions;
    comparison->twins = resize(NULL, comparison->twin_count + 1, sizeof *comparison->twins);
    memset(comparison->twins, 0, comparison->twin_count * sizeof *comparison->twins);
    bool differ = comparison->options->only_output ? find_different_output(comparison)
                                                   : find_different_step(comparison);
    ss_text text = console_text();
    if (differ)
        describe_difference(comparison, &text);
    else
        describe_agreement(comparison, &text);
    console_print(STDOUT_FILENO, &text);
    console_set_status(differ ? EXIT_FAILURE : EXIT_SUCCESS);
}

void command_compare(const Options *options) {
    if (!options->operands.count || !options->others.count)
        usage_error("compare needs two programs: FILE... --with FILE...");
    Comparison comparison = {.options = options,
                             .sides = {{.names = &options->operands}, {.names = &options->others}},
                             .parting = console_text(),
                             .words = {console_text(), console_text()}};
    for (Side *side = comparison.sides; side < comparison.sides + 2; side++) {
        read_program(*side->names, options->language, &side->files);
        open_side(&comparison, side);
    }
    comparison.descriptor = open_input(options);
    compare(&comparison);
    for (size_t i = 0; i < 2; i++) {
        ss_close(comparison.sides[i].session);
        files_free(&comparison.sides[i].files);
        bytes_free(&comparison.sides[i].printed);
        ss_text_free(&comparison.words[i]);
    }
    ss_text_free(&comparison.parting);
    bytes_free(&comparison.input);
    free(comparison.twins);
}
