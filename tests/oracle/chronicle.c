#include "chronicle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void disagree(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: ", file, line);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _exit(EXIT_FAILURE);
}

void expect_equal(const char *file, int line, const char *what, uint64_t got, uint64_t wanted) {
    if (got != wanted)
        disagree(file, line, "%s is %lld, and the oracle says %lld", what, (long long)got,
                 (long long)wanted);
}

#define KEEP(chronicle, list, item) EXPECT(LIST_PUSH(&(chronicle)->memory, (chronicle)->list, item))

ss_session *open_plain(const Subject *subject) {
    ss_options options = subject->options;
    options.log = true;
    ss_problem problem;
    ss_session *session = ss_open(subject->files, subject->file_count, &options, &problem);
    if (session) {
        raise_memory_limit(session);
        ss_give_input(session, subject->input.at, subject->input.size);
        ss_end_input(session);
    }
    return session;
}

size_t make_edits(const Subject *subject, ss_session *plain, ss_path nodes[MOST_EDITS]) {
    size_t count = 0;
    for (const Setting *edit = subject->edits; edit < subject->edits + subject->edit_count; edit++)
        if (edit->step == ss_steps(plain) && !ss_set(plain, edit->words))
            nodes[count++] = LIST_LAST(plain->edits.list).node;
    return count;
}

static bool is_s5(const ss_session *session) {
    return session->language->has_fast_loop;
}

/* An S₅ set is all in its shape. The other languages' leaves have numbers and words. */
static uint64_t hash_leaf(ss_session *session, const ss_path *path) {
    ss_text text = {0};
    ss_describe_node(session, path, SS_NUMBER, 4000, &text);
    if (!text.length && path->depth > 1)
        ss_describe_node(session, path, SS_SUMMARY, 200, &text);
    uint64_t hash = hash_bytes((Slice){text.bytes, text.length});
    ss_text_free(&text);
    return hash;
}

/* A subroutine's elements stand for its instructions, but are only empty sets. */
static bool is_subroutine(ss_session *session, ss_path *path, const ss_node *node) {
    if (node->instruction == SS_NONE)
        return false;
    ss_node parent;
    path->depth--;
    ss_node_at(session, path, &parent);
    path->depth++;
    return parent.instruction == SS_NONE;
}

/* Equal neighbours are hashed as one run, however the language happens to have cut that up. */
/* NOLINTNEXTLINE(misc-no-recursion): the depth of a path bounds it */
static uint64_t hash_tree(ss_session *session, ss_path *path, const ss_node *node, long *budget) {
    if (!is_s5(session) && !node->children)
        return hash_leaf(session, path);
    *budget = path->depth < SS_PATH_DEPTH / 4 ? *budget : -1;
    uint64_t hash = hash_word(node->children + 1), previous = 0;
    if (is_s5(session) && is_subroutine(session, path, node))
        hash += hash_word(node->instruction + 1);
    ss_node child;
    size_t level = path->depth++;
    for (uint64_t at = 0; at < node->children && --*budget >= 0; at = child.run_end) {
        path->at[level] = at;
        EXPECT(ss_node_at(session, path, &child));
        uint64_t inner = hash_tree(session, path, &child, budget);
        if (inner != previous)
            hash = hash_word(hash_word(hash + at) + inner);
        previous = inner;
    }
    path->depth--;
    return hash;
}

/* While C is undefined it has a row in the tree, but no value. */
static bool find_node(ss_session *session, const ss_path *path, ss_node *node) {
    double magnitude;
    return path->depth && ss_node_at(session, path, node) &&
           (node->children || !is_s5(session) || ss_magnitude(session, path, &magnitude));
}

uint64_t hash_node(ss_session *session, const ss_path *path, bool *is_too_large) {
    long budget = is_s5(session) ? 200 : 60;
    ss_node node;
    ss_path walked = *path;
    if (!find_node(session, path, &node))
        return 0;
    uint64_t hash = hash_tree(session, &walked, &node, &budget);
    *is_too_large |= budget < 0;
    return hash;
}

static bool wrote_under_root(const Chronicle *chronicle, const Moment *moment,
                             const ss_path *path) {
    for (size_t i = 0; i < moment->touches.count; i++) {
        const Touch *touch = &chronicle->touches.items[moment->touches.first + i];
        if (touch->access == SS_WRITE && touch->slot.root == path->at[0] &&
            (touch->slot.index == SS_UNSET || path->depth == 1 || touch->slot.index == path->at[1]))
            return true;
    }
    return false;
}

/* In S₅ a node that was not written is only looked at now and then, which would still tell. */
static size_t note_value(Chronicle *chronicle, const Moment *moment, Node *node, size_t before) {
    ss_session *session = chronicle->session;
    bool is_first = !chronicle->moments.count;
    /* A local can come into view, or go out of it, with no write. */
    bool is_local = session->machine.listing.map.is_structured && strchr(node->words, '.');
    if (!is_first &&
        (node->is_unknown || (is_s5(session) && !is_local && chronicle->moments.count % 64 &&
                              moment && !wrote_under_root(chronicle, moment, &node->path))))
        return before;
    Value value = {.hash = hash_node(session, &node->path, &node->is_unknown), .body = SS_NONE};
    if (!is_first && value.hash == chronicle->values.items[before].hash)
        return before;
    ss_node found;
    mpz_init(value.number);
    if ((value.exists = find_node(session, &node->path, &found))) {
        value.length = found.children;
        if (is_s5(session) && found.children && found.instruction != SS_NONE)
            value.body = found.instruction + 1;
        value.numeric = session->language->number_at(&session->machine, &node->path, value.number);
    }
    node->is_unknown |= value.numeric == TOO_LARGE_A_NUMBER;
    KEEP(chronicle, values, value);
    return chronicle->values.count - 1;
}

static bool same_call(ss_call a, ss_call b) {
    return a.routine == b.routine && a.site == b.site && a.turns == b.turns && a.kind == b.kind;
}

static Range note_calls(Chronicle *chronicle, Range before) {
    Range calls = {chronicle->calls.count, ss_depth(chronicle->session)};
    bool is_same = calls.count == before.count;
    for (size_t i = 0; i < calls.count; i++) {
        KEEP(chronicle, calls, ss_call_at(chronicle->session, i, NULL));
        is_same = is_same &&
                  same_call(LIST_LAST(chronicle->calls), chronicle->calls.items[before.first + i]);
    }
    if (is_same)
        chronicle->calls.count = calls.first;
    return is_same ? before : calls;
}

static void note_edits(Chronicle *chronicle, const Subject *subject, Node *nodes) {
    Moment *moment = &LIST_LAST(chronicle->moments);
    ss_path edited[MOST_EDITS];
    size_t count = make_edits(subject, chronicle->session, edited);
    show_slots(chronicle->session);
    memcpy(moment->unedited, moment->values, sizeof moment->values);
    moment->is_edited = count;
    for (size_t i = 0; count && i < NODES; i++) {
        moment->values[i] = note_value(chronicle, NULL, &nodes[i], moment->values[i]);
        for (size_t j = 0; j < count; j++)
            moment->is_set[i] |= ss_path_within(&edited[j], &nodes[i].path) ||
                                 ss_path_within(&nodes[i].path, &edited[j]);
        /* An edit changes nothing but its own node. */
        EXPECT(moment->is_set[i] || moment->values[i] == moment->unedited[i]);
    }
}

static void note_moment(Chronicle *chronicle, const Subject *subject, Node *nodes) {
    const Machine *machine = &chronicle->session->machine;
    Moment before = {.next = SS_NONE};
    show_slots(chronicle->session);
    if (chronicle->moments.count)
        before = LIST_LAST(chronicle->moments);
    Moment moment = {.next = machine->next,
                     .midway = machine->midway,
                     .begun = before.midway ? SS_NONE : before.next,
                     .ran = ss_last_instruction(chronicle->session),
                     .events = machine->tape.at.events,
                     .read = machine->tape.at.read,
                     .written = machine->tape.at.written,
                     .touches = {chronicle->touches.count, machine->record.count},
                     .calls = note_calls(chronicle, before.calls)};
    for (size_t i = 0; i < moment.touches.count; i++)
        KEEP(chronicle, touches, machine->record.touches[i]);
    for (size_t i = 0; i < NODES; i++)
        moment.values[i] = note_value(chronicle, &moment, &nodes[i], before.values[i]);
    KEEP(chronicle, moments, moment);
    note_edits(chronicle, subject, nodes);
}

void chronicle_write(Chronicle *chronicle, const Subject *subject, ss_session *session,
                     Node *nodes) {
    *chronicle = (Chronicle){.memory.limit = SIZE_MAX, .session = session, .nodes = nodes};
    note_moment(chronicle, subject, nodes);
    for (chronicle->ending = ss_state(session); chronicle->ending == SS_PAUSED;) {
        chronicle->ending = ss_step(session);
        if (ss_steps(session) > chronicle->steps)
            note_moment(chronicle, subject, nodes);
        chronicle->steps = ss_steps(session);
    }
}

void chronicle_free(Chronicle *chronicle) {
    ss_close(chronicle->session);
    for (size_t i = 0; i < chronicle->values.count; i++)
        mpz_clear(chronicle->values.items[i].number);
    LIST_FREE(&chronicle->memory, chronicle->moments);
    LIST_FREE(&chronicle->memory, chronicle->touches);
    LIST_FREE(&chronicle->memory, chronicle->calls);
    LIST_FREE(&chronicle->memory, chronicle->values);
    chronicle->session = NULL;
}
