/* setscope profile: where the steps go, as tables, as JSON, or as collapsed stacks. */
#include "base/structured.h"
#include "cli/commands.h"

#include <setscope/profile.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_ROWS = 10, GLOSS_WIDTH = 48 };

/* One line of a file, or with no steps a stretch of them. */
typedef struct {
    size_t first, last; /* instructions */
    uint64_t steps;
} Lines;

typedef struct {
    ss_session *session;
    ss_profile profile;
    ss_routine *routines; /* these are sorted, the busiest first */
    ss_node_use *nodes;
    size_t node_count;
    Lines *hot, *cold;
    size_t hot_count, cold_count;
} Report;

static int descending(uint64_t a, uint64_t b, uint64_t tie_a, uint64_t tie_b) {
    return a != b ? (a < b) - (a > b) : (tie_a > tie_b) - (tie_a < tie_b);
}

static int by_total(const void *left, const void *right) {
    const ss_routine *a = left, *b = right;
    return descending(a->total, b->total, a->instruction + 1, b->instruction + 1);
}

static int by_steps(const void *left, const void *right) {
    const Lines *a = left, *b = right;
    return descending(a->steps, b->steps, a->first, b->first);
}

static int by_use(const void *left, const void *right) {
    const ss_node_use *a = left, *b = right;
    return descending(a->reads + a->writes, b->reads + b->writes, a->root << 56 | (a->index + 1),
                      b->root << 56 | (b->index + 1));
}

/* A subroutine that is only there for its length is lifted into the row that makes a number of it.
 */
static bool is_only_data(const Report *report, size_t instruction) {
    size_t row =
        report->profile.steps[instruction] ? SS_NONE : ss_row_of(report->session, instruction);
    size_t entry = row == SS_NONE ? SS_NONE : ss_row_at(report->session, row).entry;
    return entry != SS_NONE && report->profile.steps[entry] &&
           ss_place_of(report->session, entry).indent <
               ss_place_of(report->session, instruction).indent;
}

/* Each line that has an instruction, in the order of the text. Gives how many. */
static size_t list_lines(const Report *report, Lines *lines) {
    ss_session *session = report->session;
    size_t count = 0;
    ss_place before = {0};
    for (size_t rank = 0; rank < ss_program_of(session).instructions; rank++) {
        size_t i = ss_instruction_at(session, rank);
        ss_place place = ss_place_of(session, i);
        ss_phrase phrase = ss_phrase_of(session, i);
        if (!place.runs || phrase.is_setup || is_only_data(report, i))
            continue;
        if (!count || place.line != before.line || place.file != before.file)
            lines[count++] = (Lines){i, i, 0};
        /* A statement's subroutines are defined even if it never runs. */
        if (!phrase.compiled || report->profile.steps[phrase.entry])
            lines[count - 1].steps += report->profile.steps[i];
        before = place;
    }
    return count;
}

static void gather_lines(Report *report) {
    ss_session *session = report->session;
    Lines *all = resize(NULL, ss_program_of(session).instructions, sizeof *all);
    size_t count = list_lines(report, all);
    report->hot = resize(NULL, count, sizeof *all);
    report->cold = resize(NULL, count, sizeof *all);
    for (size_t i = 0; i < count; i++) {
        if (all[i].steps)
            report->hot[report->hot_count++] = all[i];
        else if (i && !all[i - 1].steps &&
                 ss_place_of(session, all[i].first).file ==
                     ss_place_of(session, all[i - 1].first).file)
            report->cold[report->cold_count - 1].last = all[i].first;
        else
            report->cold[report->cold_count++] = all[i];
    }
    free(all);
    qsort(report->hot, report->hot_count, sizeof *all, by_steps);
}

/* In a structured program, U itself, an array's length and a proc's slot are the compiler's too. */
static bool is_authors(ss_session *session, const ss_node_use *use) {
    ss_path path = {use->index == SS_UNSET ? 1 : 2, {use->root, use->index}};
    if (!is_structured(session))
        return true;
    ss_node node;
    bool is_proc =
        ss_node_at(session, &path, &node) && ss_phrase_of(session, node.instruction).compiled;
    return path.depth == 2 && ss_owner_of(session, &path) == SS_AUTHORS && !is_proc;
}

/* Keeps the busiest `most` in order, without sorting what may be millions of others. */
static void rank_node(Report *report, const ss_node_use *use, size_t most) {
    if ((report->node_count == most && by_use(use, &report->nodes[most - 1]) > 0) ||
        !is_authors(report->session, use))
        return;
    report->node_count = MIN(report->node_count + 1, most);
    report->nodes[report->node_count - 1] = *use;
    if (report->node_count == most)
        qsort(report->nodes, most, sizeof *use, by_use);
}

static void gather(Report *report, size_t most_nodes) {
    const ss_profile *profile = &report->profile;
    report->routines = memcpy(resize(NULL, profile->routine_count, sizeof(ss_routine)),
                              profile->routines, profile->routine_count * sizeof(ss_routine));
    qsort(report->routines, profile->routine_count, sizeof(ss_routine), by_total);
    report->nodes = resize(NULL, most_nodes, sizeof(ss_node_use));
    for (size_t i = 0; i < profile->node_count; i++)
        rank_node(report, &profile->nodes[i], most_nodes);
    qsort(report->nodes, report->node_count, sizeof(ss_node_use), by_use);
    gather_lines(report);
}

static void describe_node(ss_session *session, const ss_node_use *use, ss_text *text) {
    describe_by_name(session, &(ss_path){use->index == SS_UNSET ? 1 : 2, {use->root, use->index}},
                     text);
}

/* ---- Tables ---- */

static void add_counts(ss_text *text, const uint64_t *counts, size_t count) {
    for (size_t i = 0; i < count; i++)
        ss_text_format(text, SS_PLAIN, "%13s", ss_grouped(counts[i]).digits);
}

static void add_lines(ss_session *session, const Lines *lines, ss_text *text) {
    ss_place place = ss_place_of(session, lines->first);
    size_t last = ss_place_of(session, lines->last).line;
    ss_text_add(text, SS_PLAIN, "  ");
    ss_text_quote(text, SS_FAINT, base_name(place.file), strlen(base_name(place.file)));
    ss_text_format(text, SS_FAINT, last > place.line ? ":%zu-%zu  " : ":%zu  ", place.line, last);
    bool is_statement = ss_phrase_of(session, lines->first).statement;
    ss_describe_instruction(session, lines->first, is_statement ? SS_PHRASE : SS_AUTHORED,
                            GLOSS_WIDTH, text);
    ss_text_add(text, SS_FAINT, last > place.line ? " …\n" : "\n");
}

/* What lifting says of a subroutine that has rows of its own. Its head is "sub" and more. */
static void describe_routine(ss_session *session, const ss_routine *routine, ss_row_part part,
                             ss_text *text) {
    size_t row = ss_row_of(session, routine->instruction);
    if (row != SS_NONE && ss_row_at(session, row).entry == routine->instruction)
        ss_describe_row(session, row, part, console_width(), text);
}

static void add_routine_name(ss_session *session, const ss_routine *routine, ss_text *text) {
    ss_text words = {.ascii = text->ascii};
    describe_routine(session, routine, SS_ROW_TEXT, &words);
    const char *operands = strchr(ss_text_string(&words), '(');
    ss_text_format(text, SS_ADDRESS, "%s%s", routine->name, operands ? operands : "");
    ss_text_clear(&words);
    describe_routine(session, routine, SS_ROW_SEEN, &words);
    if (!words.length)
        describe_routine(session, routine, SS_ROW_EFFECTS, &words);
    ss_text_format(text, SS_FAINT, "%s%s\n", words.length ? "  " : "", ss_text_string(&words));
    ss_text_free(&words);
}

static void print_tables(const Report *report) {
    ss_session *session = report->session;
    double percent = 100 / (double)MAX(ss_steps(session), 1);
    ss_text text = console_text();
    ss_text_format(&text, SS_STRONG, "%s steps\n\nSubroutines\n",
                   ss_grouped(ss_steps(session)).digits);
    ss_text_format(&text, SS_FAINT, "%13s%13s%13s%13s\n", "calls", "turns", "own steps",
                   "total steps");
    for (const ss_routine *routine = report->routines;
         routine < report->routines + report->profile.routine_count; routine++) {
        add_counts(&text,
                   (uint64_t[]){routine->calls, routine->turns, routine->own, routine->total}, 4);
        ss_text_format(&text, SS_FAINT, "%5.0f%%  ", (double)routine->total * percent);
        add_routine_name(session, routine, &text);
    }
    ss_text_add(&text, SS_STRONG, "\nHottest lines\n");
    for (size_t i = 0; i < MIN(report->hot_count, MOST_ROWS); i++) {
        const Lines *line = &report->hot[i];
        add_counts(&text, &line->steps, 1);
        ss_text_format(&text, SS_FAINT, "%5.0f%%", (double)line->steps * percent);
        add_lines(session, line, &text);
    }
    ss_text_add(&text, SS_STRONG, "\nBusiest slots\n");
    ss_text_format(&text, SS_FAINT, "%13s%13s\n", "reads", "writes");
    for (size_t i = 0; i < report->node_count; i++) {
        add_counts(&text, (uint64_t[]){report->nodes[i].reads, report->nodes[i].writes}, 2);
        ss_text_add(&text, SS_PLAIN, "  ");
        describe_node(session, &report->nodes[i], &text);
        ss_text_add(&text, SS_PLAIN, "\n");
    }
    ss_text_add(&text, SS_STRONG, "\nNever ran\n");
    for (size_t i = 0; i < report->cold_count; i++)
        add_lines(session, &report->cold[i], &text);
    ss_text_add(&text, SS_FAINT, report->cold_count ? "" : "  Every line ran.\n");
    console_print(STDOUT_FILENO, &text);
}

/* ---- For other programs ---- */

static void put_place(ss_session *session, size_t instruction, Bytes *json) {
    ss_place place = ss_place_of(session, instruction);
    put_json(json, "\"file\":", place.file);
    bytes_format(json, ",\"line\":%zu", place.line);
}

static void spell_json(const Report *report, Bytes *json) {
    ss_session *session = report->session;
    bytes_format(json, "{\"steps\":%llu,\n\"subroutines\":[",
                 (unsigned long long)ss_steps(session));
    for (size_t i = 0; i < report->profile.routine_count; i++) {
        const ss_routine *routine = &report->routines[i];
        put_json(json, i ? ",\n{\"name\":" : "\n{\"name\":", routine->name);
        ss_text seen = {0};
        describe_routine(session, routine, SS_ROW_SEEN, &seen);
        if (seen.length)
            put_json(json, ",\"seen\":", seen.bytes + strlen("seen: "));
        ss_text_free(&seen);
        bytes_format(json, ",\"calls\":%llu,\"turns\":%llu,\"own\":%llu,\"total\":%llu}",
                     (unsigned long long)routine->calls, (unsigned long long)routine->turns,
                     (unsigned long long)routine->own, (unsigned long long)routine->total);
    }
    bytes_format(json, "],\n\"lines\":[");
    for (size_t i = 0; i < report->hot_count; i++) {
        bytes_format(json, "%s\n{", i ? "," : "");
        put_place(session, report->hot[i].first, json);
        bytes_format(json, ",\"steps\":%llu}", (unsigned long long)report->hot[i].steps);
    }
    bytes_format(json, "],\n\"slots\":[");
    for (size_t i = 0; i < report->node_count; i++) {
        ss_text name = {0};
        describe_node(session, &report->nodes[i], &name);
        put_json(json, i ? ",\n{\"node\":" : "\n{\"node\":", ss_text_string(&name));
        bytes_format(json, ",\"reads\":%llu,\"writes\":%llu}",
                     (unsigned long long)report->nodes[i].reads,
                     (unsigned long long)report->nodes[i].writes);
        ss_text_free(&name);
    }
    bytes_format(json, "],\n\"never_ran\":[");
    for (size_t i = 0; i < report->cold_count; i++) {
        bytes_format(json, "%s\n{", i ? "," : "");
        put_place(session, report->cold[i].first, json);
        bytes_format(json, ",\"last_line\":%zu}", ss_place_of(session, report->cold[i].last).line);
    }
    bytes_format(json, "]}\n");
}

/*
 * Flame-graph tools split a line at each ";", and take up to two numbers off its end. So a frame
 * may hold no ";" or line break, and a number that ends it may not follow a blank.
 */
static void insert_frame(Bytes *folded, size_t at, const char *name) {
    size_t size = strlen(name);
    bytes_insert(folded, at, name, size);
    char *frame = folded->at + at;
    for (size_t i = 0; i < size; i++)
        if (frame[i] == ';' || (unsigned char)frame[i] < ' ')
            frame[i] = '_';
    while (size && strchr("0123456789.", frame[size - 1]))
        size--;
    if (size && frame[size - 1] == ' ')
        frame[size - 1] = ':';
}

static void spell_folded(const ss_profile *profile, Bytes *folded) {
    const ss_call_path *paths = profile->paths;
    for (size_t i = 0; i < profile->path_count; i++) {
        size_t start = folded->size;
        for (size_t at = i; paths[i].steps; at = paths[at].parent) {
            bytes_insert(folded, start, ";", at != i);
            insert_frame(folded, start, profile->routines[paths[at].routine].name);
            if (!at) {
                bytes_format(folded, " %llu\n", (unsigned long long)paths[i].steps);
                break;
            }
        }
    }
}

static void run_to_end(ss_session *session, int input) {
    ss_seek(session, UINT64_MAX);
    while (goes_on(session, ss_work(session), input))
        console_report_warnings(session);
}

void command_profile(const Options *options) {
    if (options->json && options->folded)
        usage_error("give --json or --folded, not both");
    ss_session *session = open_program(options, &options->session);
    int input = open_input(options);
    Report report = {.session = session};
    if (ss_start_profile(session,
                         options->json || options->folded ? options->ascii : console_text().ascii))
        run_to_end(session, input);
    if (!ss_end_profile(session, &report.profile))
        out_of_memory();
    gather(&report, options->json ? report.profile.node_count + 1 : MOST_ROWS);
    Bytes bytes = {0};
    if (options->json)
        spell_json(&report, &bytes);
    else if (options->folded)
        spell_folded(&report.profile, &bytes);
    else
        print_tables(&report);
    deliver(NULL, &bytes);
    free(report.hot);
    free(report.cold);
    free(report.routines);
    free(report.nodes);
    console_report_run(session);
    ss_close(session);
}
