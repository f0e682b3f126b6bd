/* setscope profile: where the steps go, as tables, as JSON, or as collapsed stacks. */
#include "charts/profile.h"
#include "base/structured.h"
#include "cli/commands.h"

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
    Profile profile;
    Routine *routines;
    NodeUse *nodes;
    Bytes hot, cold; /* of Lines */
    size_t routine_count, node_count;
} Report;

static int descending(uint64_t a, uint64_t b, uint64_t tie_a, uint64_t tie_b) {
    return a != b ? (a < b) - (a > b) : (tie_a > tie_b) - (tie_a < tie_b);
}

static int by_total(const void *left, const void *right) {
    const Routine *a = left, *b = right;
    return descending(a->total, b->total, a->instruction + 1, b->instruction + 1);
}

static int by_steps(const void *left, const void *right) {
    const Lines *a = left, *b = right;
    return descending(a->steps, b->steps, a->first, b->first);
}

static int by_use(const void *left, const void *right) {
    const NodeUse *a = left, *b = right;
    return descending(a->reads + a->writes, b->reads + b->writes, a->root << 56 | (a->index + 1),
                      b->root << 56 | (b->index + 1));
}

static void gather_lines(Report *report) {
    ss_session *session = report->profile.session;
    Bytes lines = {0};
    ss_place before = {0};
    for (size_t i = 0; i < ss_program_of(session).instructions; i++) {
        ss_place place = ss_place_of(session, i);
        ss_phrase phrase = ss_phrase_of(session, i);
        if (!place.runs || phrase.is_setup)
            continue;
        if (!lines.at || place.line != before.line || place.file != before.file)
            bytes_add(&lines, &(Lines){i, i, 0}, sizeof(Lines));
        Lines *latest = ITEMS(Lines, lines) + ITEM_COUNT(Lines, lines) - 1;
        /* A statement's subroutines are defined even if it never runs. */
        if (!phrase.compiled || profile_runs(&report->profile, phrase.entry))
            latest->steps += profile_runs(&report->profile, i);
        before = place;
    }
    const Lines *all = ITEMS(Lines, lines);
    for (size_t i = 0; i < ITEM_COUNT(Lines, lines); i++) {
        bool goes_on =
            i && !all[i - 1].steps &&
            ss_place_of(session, all[i].first).file == ss_place_of(session, all[i - 1].first).file;
        if (!all[i].steps && goes_on)
            ITEMS(Lines, report->cold)[ITEM_COUNT(Lines, report->cold) - 1].last = all[i].first;
        else
            bytes_add(all[i].steps ? &report->hot : &report->cold, &all[i], sizeof *all);
    }
    bytes_free(&lines);
    if (report->hot.size)
        qsort(report->hot.at, ITEM_COUNT(Lines, report->hot), sizeof(Lines), by_steps);
}

/* In a structured program, U itself and the slot with an array's length are the compiler's too. */
static bool is_authors(ss_session *session, const NodeUse *use) {
    ss_path path = {use->index == SS_UNSET ? 1 : 2, {use->root, use->index}};
    const char *name = ss_name_of(session, &path);
    return !is_structured(session) ||
           (path.depth == 2 && !is_compilers_node(session, &path) && !(name && strstr(name, "[]")));
}

static void gather(Report *report) {
    const Profile *profile = &report->profile;
    report->routine_count = ITEM_COUNT(Routine, profile->routines);
    report->routines = memcpy(resize(NULL, report->routine_count, sizeof(Routine)),
                              profile->routines.at, profile->routines.size);
    qsort(report->routines, report->routine_count, sizeof(Routine), by_total);
    report->nodes = resize(NULL, profile->node_count + 1, sizeof(NodeUse));
    for (const NodeUse *use = profile->nodes; use && use < profile->nodes + profile->node_capacity;
         use++)
        if (use->root != SS_UNSET && is_authors(profile->session, use))
            report->nodes[report->node_count++] = *use;
    qsort(report->nodes, report->node_count, sizeof(NodeUse), by_use);
    gather_lines(report);
}

static void describe_node(ss_session *session, const NodeUse *use, ss_text *text) {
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

static void print_tables(const Report *report) {
    ss_session *session = report->profile.session;
    double percent = 100 / (double)MAX(ss_steps(session), 1);
    ss_text text = console_text();
    ss_text_format(&text, SS_STRONG, "%s steps\n\nSubroutines\n",
                   ss_grouped(ss_steps(session)).digits);
    ss_text_format(&text, SS_FAINT, "%13s%13s%13s%13s\n", "calls", "turns", "own steps",
                   "total steps");
    for (const Routine *routine = report->routines;
         routine < report->routines + report->routine_count; routine++) {
        add_counts(&text,
                   (uint64_t[]){routine->calls, routine->turns, routine->own, routine->total}, 4);
        ss_text_format(&text, SS_FAINT, "%5.0f%%  ", (double)routine->total * percent);
        ss_text_format(&text, SS_ADDRESS, "%s\n", routine->name);
    }
    ss_text_add(&text, SS_STRONG, "\nHottest lines\n");
    for (size_t i = 0; i < MIN(ITEM_COUNT(Lines, report->hot), MOST_ROWS); i++) {
        const Lines *line = &ITEMS(Lines, report->hot)[i];
        add_counts(&text, &line->steps, 1);
        ss_text_format(&text, SS_FAINT, "%5.0f%%", (double)line->steps * percent);
        add_lines(session, line, &text);
    }
    ss_text_add(&text, SS_STRONG, "\nBusiest slots\n");
    ss_text_format(&text, SS_FAINT, "%13s%13s\n", "reads", "writes");
    for (size_t i = 0; i < MIN(report->node_count, MOST_ROWS); i++) {
        add_counts(&text, (uint64_t[]){report->nodes[i].reads, report->nodes[i].writes}, 2);
        ss_text_add(&text, SS_PLAIN, "  ");
        describe_node(session, &report->nodes[i], &text);
        ss_text_add(&text, SS_PLAIN, "\n");
    }
    ss_text_add(&text, SS_STRONG, "\nNever ran\n");
    for (size_t i = 0; i < ITEM_COUNT(Lines, report->cold); i++)
        add_lines(session, &ITEMS(Lines, report->cold)[i], &text);
    ss_text_add(&text, SS_FAINT, report->cold.size ? "" : "  Every line ran.\n");
    console_print(STDOUT_FILENO, &text);
}

/* ---- For other programs ---- */

static void put_place(ss_session *session, size_t instruction, Bytes *json) {
    ss_place place = ss_place_of(session, instruction);
    bytes_format(json, "\"file\":");
    bytes_add_json(json, place.file, strlen(place.file));
    bytes_format(json, ",\"line\":%zu", place.line);
}

static void spell_json(const Report *report, Bytes *json) {
    ss_session *session = report->profile.session;
    bytes_format(json, "{\"steps\":%llu,\n\"subroutines\":[",
                 (unsigned long long)ss_steps(session));
    for (size_t i = 0; i < report->routine_count; i++) {
        const Routine *routine = &report->routines[i];
        bytes_format(json, "%s\n{\"name\":", i ? "," : "");
        bytes_add_json(json, routine->name, strlen(routine->name));
        bytes_format(json, ",\"calls\":%llu,\"turns\":%llu,\"own\":%llu,\"total\":%llu}",
                     (unsigned long long)routine->calls, (unsigned long long)routine->turns,
                     (unsigned long long)routine->own, (unsigned long long)routine->total);
    }
    bytes_format(json, "],\n\"lines\":[");
    for (size_t i = 0; i < ITEM_COUNT(Lines, report->hot); i++) {
        bytes_format(json, "%s\n{", i ? "," : "");
        put_place(session, ITEMS(Lines, report->hot)[i].first, json);
        bytes_format(json, ",\"steps\":%llu}",
                     (unsigned long long)ITEMS(Lines, report->hot)[i].steps);
    }
    bytes_format(json, "],\n\"slots\":[");
    for (size_t i = 0; i < report->node_count; i++) {
        ss_text name = {0};
        describe_node(session, &report->nodes[i], &name);
        bytes_format(json, "%s\n{\"node\":", i ? "," : "");
        bytes_add_json(json, name.bytes, name.length);
        bytes_format(json, ",\"reads\":%llu,\"writes\":%llu}",
                     (unsigned long long)report->nodes[i].reads,
                     (unsigned long long)report->nodes[i].writes);
        ss_text_free(&name);
    }
    bytes_format(json, "],\n\"never_ran\":[");
    for (size_t i = 0; i < ITEM_COUNT(Lines, report->cold); i++) {
        bytes_format(json, "%s\n{", i ? "," : "");
        put_place(session, ITEMS(Lines, report->cold)[i].first, json);
        bytes_format(json, ",\"last_line\":%zu}",
                     ss_place_of(session, ITEMS(Lines, report->cold)[i].last).line);
    }
    bytes_format(json, "]}\n");
}

static void spell_folded(const Profile *profile, Bytes *folded) {
    const CallPath *paths = ITEMS(CallPath, profile->paths);
    for (size_t i = 0; i < ITEM_COUNT(CallPath, profile->paths); i++) {
        size_t start = folded->size;
        for (size_t at = i; paths[i].steps; at = paths[at].parent) {
            const char *name = ITEMS(Routine, profile->routines)[paths[at].routine].name;
            bytes_insert(folded, start, ";", at != i);
            bytes_insert(folded, start, name, strlen(name));
            if (!at) {
                bytes_format(folded, " %llu\n", (unsigned long long)paths[i].steps);
                break;
            }
        }
    }
}

static int profile_run(ss_session *session, const Options *options, int input) {
    int status = EXIT_SUCCESS;
    Report report = {0};
    profile_start(&report.profile, session,
                  options->json || options->folded ? options->ascii : console_text().ascii);
    while (reach_step(session, ss_steps(session) + 1, input, &status))
        profile_step(&report.profile);
    profile_end(&report.profile);
    gather(&report);
    Bytes bytes = {0};
    if (options->json)
        spell_json(&report, &bytes);
    else if (options->folded)
        spell_folded(&report.profile, &bytes);
    else
        print_tables(&report);
    console_write(STDOUT_FILENO, bytes.at, bytes.size);
    bytes_free(&bytes);
    bytes_free(&report.hot);
    bytes_free(&report.cold);
    free(report.routines);
    free(report.nodes);
    profile_free(&report.profile);
    return status ? status : console_report_run(session);
}

int command_profile(const Options *options) {
    if (options->json && options->folded)
        return usage_error("profile", "give --json or --folded, not both");
    int status;
    ss_session *session = open_program(options, &options->session, &status);
    int input = session ? open_input(options, &status) : -1;
    if (input >= 0)
        status = profile_run(session, options, input);
    ss_close(session);
    return status;
}
