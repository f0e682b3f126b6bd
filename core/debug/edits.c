#include "debug/session.h"

#include <stdio.h>
#include <string.h>

/* ---- The list ---- */

Edit *edits_add(ss_session *session, unsigned number, uint64_t step, size_t level,
                const char *words) {
    Edits *edits = &session->edits;
    Memory *memory = &session->machine.memory;
    Slice trimmed = slice_trim(slice_of(words));
    char *copy = memory_string(memory, trimmed.at, trimmed.size);
    if (!copy || !LIST_RESERVE(memory, edits->list, 1)) {
        memory_free(memory, copy);
        return NULL;
    }
    size_t at = edits->list.count++;
    for (; at && edits->list.items[at - 1].step > step; at--)
        edits->list.items[at] = edits->list.items[at - 1];
    assert(at >= edits->made);
    session->machine.is_edited = true;
    edits->list.items[at] = (Edit){.number = number, .step = step, .level = level, .words = copy};
    return &edits->list.items[at];
}

static void forget_reading(Edit *edit) {
    formula_free(&edit->target);
    formula_free(&edit->value);
    *edit = (Edit){
        .number = edit->number, .step = edit->step, .level = edit->level, .words = edit->words};
}

void edits_remove(ss_session *session, size_t index) {
    Edits *edits = &session->edits;
    Edit *edit = &edits->list.items[index];
    assert(index >= edits->made);
    forget_reading(edit);
    memory_free(&session->machine.memory, edit->words);
    memmove(edit, edit + 1, (--edits->list.count - index) * sizeof *edit);
    session->machine.is_edited = edits->list.count;
}

void edits_close(ss_session *session) {
    session->edits.made = 0;
    while (session->edits.list.count)
        edits_remove(session, session->edits.list.count - 1);
    LIST_FREE(&session->machine.memory, session->edits.list);
}

void edits_forget_future(Edits *edits) {
    for (size_t i = edits->made; i < edits->list.count; i++)
        forget_reading(&edits->list.items[i]);
}

const Edit *edits_find(const Edits *edits, const ss_path *node, size_t saved_for, uint64_t from,
                       uint64_t to) {
    for (size_t i = edits->list.count; i--;) {
        const Edit *edit = &edits->list.items[i];
        if (edit->fate == EDIT_APPLIES && edit->step >= from && edit->step <= to &&
            edit->saved_for == saved_for &&
            (ss_path_within(node, &edit->node) || ss_path_within(&edit->node, node)))
            return edit;
    }
    return NULL;
}

const Edit *edits_find_saved(ss_session *session, const ss_path *node, uint64_t kept) {
    uint64_t now = session->machine.steps;
    return kept < now ? edits_find(&session->edits, node, scope_chosen_call(session), kept, now)
                      : NULL;
}

/* ---- Reading the words ---- */

/* The "=" that is not in an index. */
static char *find_sign(char *words) {
    size_t open = 0;
    for (char *at = words; *at; at++) {
        if (*at == '=' && !open)
            return at;
        open += *at == '[';
        open -= *at == ']' && open;
    }
    return NULL;
}

static const char *value_words(const Edit *edit) {
    const char *sign = find_sign(edit->words), *words = sign ? sign + 1 : "";
    return words + strspn(words, " ");
}

static bool is_own_literal(const ss_session *session, const char *words) {
    return session->language->editing->is_literal && session->language->editing->is_literal(words);
}

static const char *read_words(ss_session *session, const Environment *environment, Edit *edit) {
    char *sign = find_sign(edit->words);
    if (!sign || sign == edit->words || !sign[1] || sign[1] == '=')
        return "set takes a node and its new value, as in NODE = 4";
    char *end = sign - (sign[-1] == ':'), cut = *end;
    *end = '\0';
    const char *refusal = session_parse(session, environment, edit->words, &edit->target);
    *end = cut;
    if (refusal || is_own_literal(session, value_words(edit)))
        return refusal;
    return session_parse(session, environment, value_words(edit), &edit->value);
}

/* ---- Making one ---- */

/* A root need not have a value yet, to be given one. */
static const char *find_target(ss_session *session, const Environment *environment, Edit *edit) {
    const Formula *target = &edit->target;
    if (target->terms.count == 1 && target->terms.items->op == N_ROOT) {
        edit->node = (ss_path){1, {target->terms.items->subject}};
        return NULL;
    }
    Evaluation evaluation = {.formula = target, .environment = environment};
    Answer *answer = formula_evaluate(&evaluation, formula_whole(target));
    if (!answer)
        return session_refuse_for(session, &evaluation);
    AnswerKind kind = answer->kind;
    edit->node.depth = 0;
    if (kind == ANSWER_SET || kind == ANSWER_NODE)
        edit->node = answer->path;
    bool is_out_of_reach =
        answer->scope.list && answer->scope.routine != environment->scope.routine;
    answer_release(&evaluation, answer);
    if (is_out_of_reach)
        return session_refuse(session, "%s is saved for a caller; choose that frame first",
                              target->words);
    const Label *label = label_around(&session->machine.listing.names, &edit->node);
    if (label && label->kind <= LABEL_LOCAL && !label->elements && edit->node.depth > 2)
        return session_refuse(session, "that is inside %s, which holds a number; set it whole",
                              label->name);
    if (label && label->elements)
        return session_refuse(session, "that slot holds the length of %s; set an element",
                              label->name);
    if (kind == ANSWER_ARRAY)
        return session_refuse(session, "an array is set an element at a time, as in %s[0] = 4",
                              target->words);
    if (!edit->node.depth)
        return session_refuse(session, "%s is not a place, so it cannot be set", target->words);
    return NULL;
}

/* Structured statements count on a variable's holding the canonical set of its number. */
static bool is_variable(const ss_session *session, const Edit *edit) {
    const Label *label = label_of_node(&session->machine.listing.names, &edit->node);
    return label && label->kind <= LABEL_LOCAL;
}

static const char *store_value(ss_session *session, const Environment *environment, Edit *edit) {
    const Editing *editing = session->language->editing;
    NewValue value = {.scope = environment->scope};
    if (!edit->value.words) {
        value.literal = value_words(edit);
        return editing->set_node(&session->machine, &edit->node, &value);
    }
    Evaluation evaluation = {.formula = &edit->value, .environment = environment};
    Answer *answer = formula_evaluate(&evaluation, formula_whole(&edit->value));
    bool is_known = answer;
    bool takes_sets = environment->sets || editing->is_literal;
    if (is_known && (!takes_sets || is_variable(session, edit)))
        is_known = answer_to_number(&evaluation, answer);
    if (is_known && environment->sets)
        is_known = answer_to_set(&evaluation, answer);
    const char *refusal;
    if (is_known) {
        value.set = answer->kind == ANSWER_SET ? answer->set : 0;
        value.node = answer->kind == ANSWER_NODE ? &answer->path : NULL;
        value.number = answer->number;
        refusal = editing->set_node(&session->machine, &edit->node, &value);
    } else {
        refusal = session_refuse_for(session, &evaluation);
    }
    if (answer)
        answer_release(&evaluation, answer);
    return refusal;
}

static void note_value(ss_session *session, const ss_path *path, char *words, size_t size) {
    enum { WIDTH = 28 };
    ss_text text = {0};
    ss_node node;
    if (ss_node_at(session, path, &node) && node.instruction == SS_NONE)
        ss_describe_node(session, path, SS_NUMBER, WIDTH, &text);
    if (!text.length)
        ss_describe_node(session, path, SS_PICTURE, WIDTH, &text);
    snprintf(words, size, "%s", ss_text_string(&text));
    ss_text_free(&text);
}

static const char *apply_in_frame(ss_session *session, Edit *edit) {
    Environment environment = session_environment(session, scope_chosen(session));
    const char *refusal = edit->target.words ? NULL : read_words(session, &environment, edit);
    if (refusal || (refusal = find_target(session, &environment, edit)))
        return refusal;
    const Label *label = label_of_node(&session->machine.listing.names, &edit->node);
    if (label && environment.scope.list && label->routine == environment.scope.routine)
        edit->saved_for = scope_chosen_call(session);
    note_value(session, &edit->node, edit->before, sizeof edit->before);
    if ((refusal = store_value(session, &environment, edit)))
        return refusal;
    note_value(session, &edit->node, edit->after, sizeof edit->after);
    return NULL;
}

const char *edit_apply(ss_session *session, Edit *edit) {
    Machine *machine = &session->machine;
    assert(edit->step == machine->steps && edit == &session->edits.list.items[session->edits.made]);
    if (!session->language->editing)
        return session_refuse(session,
                              "%s has nothing to set: its sets are what their definitions say. "
                              "Change a definition, and reload",
                              session->dialect->title);
    if (session->ending == SS_HALTED)
        return "the program has halted; go back a step first";
    if (edit->level > machine->depth)
        return "there is no such frame at that step";
    ChosenFrame chosen = machine->chosen;
    ss_problem problem = machine->problem;
    scope_choose(session, edit->level);
    const char *refusal = apply_in_frame(session, edit);
    machine->chosen = chosen;
    machine->problem = problem;
    if (refusal)
        return refusal;
    edit->fate = EDIT_APPLIES;
    /* The record tells of the step in terms of the state that it left, which is now gone. */
    machine->record.instruction = SS_NONE;
    /* No instruction did this, so searches must not pass over the stretch for want of one. */
    session->index.ran.overflowed |= machine->steps >= session->history.furthest;
    return NULL;
}

bool edits_make(ss_session *session) {
    Edits *edits = &session->edits;
    for (; edits_next_step(edits) == session->machine.steps; edits->made++) {
        Edit *edit = &edits->list.items[edits->made];
        const char *refusal = edit->fate == EDIT_PASSED_OVER ? NULL : edit_apply(session, edit);
        if (!refusal)
            continue;
        bool has_applied = edit->fate == EDIT_APPLIES;
        if (!has_applied)
            forget_reading(edit);
        /* The run must not depend on how much memory happened to be free. */
        if (has_applied || !*refusal || strstr(refusal, NO_MEMORY_LEFT)) {
            session->machine.problem.status = SS_PAUSED;
            machine_failure(&session->machine);
            return false;
        }
        edit->fate = EDIT_PASSED_OVER;
        snprintf(edit->refusal, sizeof edit->refusal, "%s", refusal);
    }
    return true;
}
