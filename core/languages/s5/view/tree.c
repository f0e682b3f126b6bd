#include "languages/s5/view/tree.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/literal.h"
#include "languages/s5/view/value.h"

/* Goes down from `set` along path->at[from] to path->at[to - 1]. NO_SET if it is not there. */
static Set descend(Set set, const ss_path *path, size_t from, size_t to) {
    for (size_t i = from; i < to && set; i++)
        set = path->at[i] < set_length(set) ? set_at(set, path->at[i]) : NO_SET;
    return set;
}

static Set find(const S5 *s5, const ss_path *path, size_t depth) {
    return depth && path->at[0] <= ROOT_C ? descend(s5->world.roots[path->at[0]], path, 1, depth)
                                          : NO_SET;
}

/* The instruction that the node stands for, if its parent is a subroutine. */
static size_t instruction_at(const S5 *s5, const ss_path *path) {
    Set parent = find(s5, path, path->depth - 1);
    if (!parent || !set_is_subroutine(parent))
        return SS_NONE;
    const Instruction *instructions = s5->program.instructions.items;
    const Instruction *head = &instructions[set_node(parent)->body];
    const Instruction *after = &instructions[head->entry + head->length];
    uint64_t index = path->at[path->depth - 1];
    if (after->op == OP_END && after->owner == head->owner)
        return head->entry + (size_t)index;
    uint32_t at = head->entry;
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
    Set set = find(s5, path, path->depth);
    node->open = path->depth == 1;
    if (!set)
        return path->depth == 1 && path->at[0] == ROOT_C;
    node->children = set_length(set);
    node->walkable = !set_is_subroutine(set);
    node->instruction = set_is_subroutine(set) ? set_node(set)->body : instruction_at(s5, path);
    Set parent = find(s5, path, path->depth - 1);
    if (parent && !set_is_subroutine(parent))
        set_find_run(parent, path->at[path->depth - 1], &node->run_start, &node->run_end);
    return true;
}

/* U's elements are slots, and so are any of C's that are more than a number needs. */
static bool is_term(Set set, const ss_path *path) {
    return path->depth > 2 ||
           (path->depth == 2 && path->at[0] == ROOT_C && (set == EMPTY_SET || set == SET_ONE));
}

void s5_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                      ss_text *text) {
    const S5 *s5 = machine->state;
    Set set = find(s5, path, path->depth);
    size_t instruction = set ? instruction_at(s5, path) : SS_NONE;
    if (part == SS_LABEL)
        ss_text_add(text, SS_ADDRESS, path->depth > 1 ? "" : path->at[0] == ROOT_U ? "U" : "C");
    else if (!set)
        ss_text_add(text, SS_FAINT, part == SS_SUMMARY ? "undefined" : "");
    else if (instruction != SS_NONE && part == SS_SUMMARY)
        s5_gloss(&s5->program, &machine->listing, &s5->program.instructions.items[instruction],
                 width, text);
    else if (instruction != SS_NONE)
        return;
    else if (part == SS_SUMMARY)
        s5_describe_set(s5, set, width, text);
    else if (part == SS_NUMBER)
        s5_describe_value(set, set_length(set), width, text);
    else if (is_term(set, path))
        s5_describe_effect(set, 1, set_length(set) ? SS_OPERATOR : SS_ADDRESS, text);
}

void s5_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                     ss_text *text) {
    S5 *s5 = machine->state;
    Set set = find(s5, path, path->depth);
    size_t instruction = set ? instruction_at(s5, path) : SS_NONE;
    if (!set)
        text_paragraph(text, SS_PLAIN, width,
                       "C is undefined until it is first written. Reading it is an error.");
    else if (instruction == SS_NONE)
        s5_explain_set(s5, set, (WorkingStyle){.focus = focus}, width, text);
    else
        text_paragraph(text, SS_PLAIN, width,
                       "The instruction at %s. As an element it counts as ∅, and adds 1.",
                       listing_where(&machine->listing, instruction).string);
}

Numeric s5_number_at(Machine *machine, const ss_path *path, mpz_t number) {
    enum { LARGEST_COMPARED_BITS = 4096 };
    Set set = find(machine->state, path, path->depth);
    if (!set)
        return NOT_A_NUMBER;
    uint64_t value = set_value(&((const S5 *)machine->state)->store, set);
    if (value <= UINT32_MAX)
        mpz_set_ui(number, (unsigned long)value);
    else if (set_estimate(set, set_length(set)).bits > LARGEST_COMPARED_BITS)
        return TOO_LARGE_A_NUMBER;
    else
        set_big_value(set, set_length(set), number);
    return A_NUMBER;
}

bool s5_changed(Machine *machine, const ss_path *path) {
    S5 *s5 = machine->state;
    size_t last = s5->trace.count - 1;
    size_t written = machine->record.touches[last].depth;
    Set before = descend(s5->trace.overwritten, path, written, path->depth);
    Set after = descend(s5->trace.touches[last].value, path, written, path->depth);
    if (!before || !after || set_is_subroutine(before) || set_is_subroutine(after))
        return before != after;
    return set_equal(&s5->store, before, after) != EQUAL;
}
