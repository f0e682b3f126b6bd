/* U and C as a tree. A subroutine's children are its instructions. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/describe.h"

#include <string.h>

/* Goes down from `set` along path->at[from] to path->at[to - 1]. NO_SET if it is not there. */
static Set descend(Set set, const ss_path *path, size_t from, size_t to) {
    for (size_t i = from; i < to && set; i++)
        set = path->at[i] < set_length(set) ? set_at(set, path->at[i]) : NO_SET;
    return set;
}

static bool is_u(const ss_path *path) {
    return path->depth == 1 && path->at[0] == ROOT_U;
}

static uint64_t slot_of(const ss_path *path) {
    return path->depth == 2 && path->at[0] == ROOT_U ? path->at[1] : SS_UNSET;
}

/* The instruction that the node stands for, if its parent is a subroutine. */
static size_t instruction_at(const S5 *s5, const ss_path *path) {
    Set parent = s5_set_at(s5, path->at, path->depth - 1);
    if (!parent || !set_is_subroutine(parent))
        return SS_NONE;
    const Instruction *instructions = s5->program.instructions.items;
    const Instruction *head = &instructions[set_node(parent)->body];
    uint32_t first = s5_body_start(&s5->program, set_node(parent)->body);
    const Instruction *after = &instructions[first + head->length];
    uint64_t index = path->at[path->depth - 1];
    if (after->op == OP_END && after->owner == head->owner)
        return first + (size_t)index;
    uint32_t at = first;
    while (index--)
        at = instructions[at].next;
    return at;
}

bool s5_node_at(Machine *machine, const ss_path *path, ss_node *node) {
    const S5 *s5 = machine->state;
    if (!path->depth) {
        node->children = 2;
        return true;
    }
    Set set = s5_set_at(s5, path->at, path->depth);
    node->open = is_u(path);
    if (!set)
        return s5_is_displaced(s5, machine->chosen.scope, slot_of(path)) ||
               (path->depth == 1 && path->at[0] == ROOT_C);
    node->children = set_length(set);
    node->walkable = !set_is_subroutine(set);
    node->instruction = set_is_subroutine(set) ? set_node(set)->body : instruction_at(s5, path);
    Set parent = s5_set_at(s5, path->at, path->depth - 1);
    /* Under a chosen frame, neighbours that are alike in U may not be so to it. */
    bool may_differ = path->depth == 2 && machine->chosen.scope.routine &&
                      label_of_node(&machine->listing.names, path);
    if (parent && !set_is_subroutine(parent) && !may_differ)
        set_find_run(parent, path->at[path->depth - 1], &node->run_start, &node->run_end);
    return true;
}

/* U's elements are slots, and so are any of C's that are more than a number needs. */
static bool is_term(Set set, const ss_path *path) {
    if (set_is_subroutine(set))
        return false;
    return path->depth > 2 ||
           (path->depth == 2 && path->at[0] == ROOT_C && (set == EMPTY_SET || set == SET_ONE));
}

/* A U that is small enough to be written out is still a set like any other. */
static bool is_memory(Set set, const ss_path *path) {
    enum { MOST_WRITTEN_OUT = 4 };
    return is_u(path) && set_length(set) > MOST_WRITTEN_OUT;
}

/* Braces are kept for as long as they help: a number's say nothing that its strip does not. */
static bool describe_picture(S5 *s5, Set set, const ss_path *path, size_t width, ss_text *text) {
    enum { WIDEST_BRACED_NUMBER = 16 };
    size_t braced = MIN(width, WIDEST_BRACED_NUMBER);
    if (is_u(path)) {
        if (is_memory(set, path) || !s5_describe_literal(set, width, SS_PLAIN, text))
            ss_text_format(text, SS_PLAIN, "%s slot%s", ss_grouped(set_length(set)).digits,
                           plural(set_length(set)));
        return false;
    }
    if (s5_describe_usage(s5, set, slot_of(path), width, text))
        return false;
    if (!s5_is_numeral(set))
        return s5_describe_picture(s5, set, width, text);
    if (s5_describe_literal(set, MAX(braced, 4), SS_PLAIN, text))
        return false;
    s5_describe_strip(set, width, text);
    return true;
}

static bool has_number(S5 *s5, Set set, const ss_path *path, ss_part part) {
    const Label *label = label_of_node(&s5->machine->listing.names, path);
    if (part == SS_NUMBER)
        return !label || !label->elements;
    return part == SS_TELLING_NUMBER && !is_memory(set, path) &&
           s5_usage(s5, set, slot_of(path)) == AS_NUMBER;
}

static void describe_set(S5 *s5, Set set, const ss_path *path, ss_part part, size_t width,
                         ss_text *text) {
    ss_text unused = text_like(text);
    if (part == SS_SUMMARY)
        s5_describe_set(s5, set, width, text);
    else if (part == SS_PICTURE)
        describe_picture(s5, set, path, width, text);
    else if (part == SS_LEGEND && describe_picture(s5, set, path, width, &unused))
        ss_text_add(text, SS_FAINT, STRIP_LEGEND);
    else if (has_number(s5, set, path, part))
        s5_describe_worth(set, width, text);
    else if (part == SS_ROLE && is_term(set, path))
        s5_describe_effect(set, 1, set_length(set) ? SS_OPERATOR : SS_ADDRESS, text);
    ss_text_free(&unused);
}

void s5_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                      ss_text *text) {
    S5 *s5 = machine->state;
    Set set = s5_set_at(s5, path->at, path->depth);
    size_t instruction = set ? instruction_at(s5, path) : SS_NONE;
    bool content = part == SS_SUMMARY || part == SS_PICTURE;
    if (part == SS_LABEL) {
        if (path->depth == 1)
            ss_text_add(text, SS_ADDRESS, path->at[0] == ROOT_U ? "U" : "C");
    } else if (!set && path->depth > 1) {
        const char *lack = s5_why_no_value(s5, machine->chosen.scope, path->at[1]);
        ss_text_add(text, SS_FAINT, content && lack ? lack : "");
    } else if (!set) {
        ss_text_add(text, SS_FAINT, content ? "undefined" : "");
    } else if (instruction == SS_NONE) {
        describe_set(s5, set, path, part, width, text);
    } else if (content) {
        s5_gloss(&s5->program, &machine->listing, &s5->program.instructions.items[instruction],
                 width, text);
    }
}

/* The working comes only with a walk, where nobody asks what the set is worth or why. */
static void explain_set(S5 *s5, Set set, const ss_path *path, uint64_t focus, size_t width,
                        ss_text *text) {
    const Label *label = label_of_node(&s5->machine->listing.names, path);
    bool is_walked = focus != SS_UNSET;
    if (!is_walked && is_memory(set, path))
        text_paragraph(text, SS_PLAIN, width, "The memory: %s slots, U[0] to U[%llu].",
                       ss_grouped(set_length(set)).digits, (unsigned long long)set_length(set) - 1);
    else if (!is_walked && s5_is_number_table(s5, set, slot_of(path)))
        s5_explain_number_table(s5, set, width, text);
    else if (!is_walked && label && label->kind <= LABEL_LOCAL && !set_is_subroutine(set))
        s5_describe_bases(set, width, text);
    else
        s5_explain_set(s5, set, (WorkingStyle){.focus = focus}, width, text);
}

void s5_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                     ss_text *text) {
    S5 *s5 = machine->state;
    Set set = s5_set_at(s5, path->at, path->depth);
    size_t instruction = set ? instruction_at(s5, path) : SS_NONE;
    const Label *label = label_of_node(&machine->listing.names, path);
    if (label && label->elements)
        s5_explain_array(s5, label_at(&machine->listing.names, label->elements), width, text);
    else if (!set && path->depth > 1)
        text_paragraph(text, SS_PLAIN, width,
                       "This call does not read it again, so it was not saved, and a deeper call "
                       "has its slot.");
    else if (!set)
        text_paragraph(text, SS_PLAIN, width,
                       "C is undefined until it is first written. Reading it is an error.");
    else if (instruction == SS_NONE)
        explain_set(s5, set, path, focus, width, text);
    else
        text_paragraph(text, SS_PLAIN, width,
                       "The instruction at %s. As an element it counts as ∅, and adds 1.",
                       listing_where(&machine->listing, instruction).string);
}

Numeric s5_number_at(Machine *machine, const ss_path *path, mpz_t number) {
    Set set = s5_set_at(machine->state, path->at, path->depth);
    return set ? s5_number_of(machine, set, false, number) : NOT_A_NUMBER;
}

/* Equal sets can still hold different subroutines, as two tables of methods do. */
static bool hold_same_bodies(Set a, Set b) {
    enum { MOST_VISITS = 1 << 16 };
    SubroutineWalk left = s5_walk_subroutines(0, a, MOST_VISITS),
                   right = s5_walk_subroutines(0, b, MOST_VISITS);
    for (;;) {
        Set body = s5_next_subroutine(&left);
        if (body != s5_next_subroutine(&right))
            return false;
        if (!body)
            return true;
        if (left.location.depth != right.location.depth ||
            memcmp(left.location.at, right.location.at,
                   left.location.depth * sizeof *left.location.at) != 0)
            return false;
    }
}

bool s5_changed(Machine *machine, const ss_path *path) {
    S5 *s5 = machine->state;
    size_t last = s5->trace.count - 1;
    size_t written = slot_depth(machine->record.touches[last].slot);
    Set before = descend(s5->trace.overwritten, path, written, path->depth);
    Set after = descend(s5->trace.touches[last].value, path, written, path->depth);
    if (before == after || !before || !after || set_is_subroutine(before) ||
        set_is_subroutine(after))
        return before != after;
    return set_equal(&s5->store, before, after) != EQUAL || !hold_same_bodies(before, after);
}
