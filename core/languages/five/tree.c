/* The state as a tree: accumulator, counter, the queue from its front, the stack from its bottom.
 */
#include "languages/five/view.h"

#include <stdio.h>

static const char *const root_names[ROOTS] = {"acc", "pc", "queue", "stack"};

static uint64_t entry_count(const FiveState *state, uint64_t root) {
    if (root == ROOT_QUEUE)
        return state->queue.count;
    return root == ROOT_STACK ? state->stack.count : 0;
}

Integer five_entry(const FiveState *state, uint64_t root, uint64_t index) {
    switch (root) {
    case ROOT_ACCUMULATOR:
        return state->accumulator;
    case ROOT_PC:
        return integer_of((intptr_t)state->pc);
    case ROOT_QUEUE:
        return five_queue_at(&state->queue, index);
    default:
        return integer_of((intptr_t)five_stack_at(&state->stack, (size_t)index));
    }
}

static bool is_number(const ss_path *path) {
    return path->depth == 2 || path->at[0] < ROOT_QUEUE;
}

static Integer value_at(const FiveState *state, const ss_path *path) {
    return five_entry(state, path->at[0], path->depth == 2 ? path->at[1] : 0);
}

bool five_node_at(Machine *machine, const ss_path *path, ss_node *node) {
    const FiveProgram *program = machine->state;
    if (!path->depth) {
        node->children = ROOTS;
        return true;
    }
    uint64_t root = path->at[0];
    uint64_t count = entry_count(&program->state, root);
    if (root >= ROOTS || path->depth > 2 || (path->depth == 2 && path->at[1] >= count))
        return false;
    if (path->depth == 1) {
        node->children = count;
        node->open = root == ROOT_QUEUE;
    }
    if (root == ROOT_PC)
        node->instruction = MIN(machine->next, machine->shown - 1); /* the last, at the end */
    if (root == ROOT_STACK && path->depth == 2)
        node->instruction = program->cells[integer_small(value_at(&program->state, path))].row;
    return true;
}

void five_describe_entries(const FiveState *state, uint64_t root, size_t width, ss_text *text) {
    uint64_t count = entry_count(state, root);
    size_t start = text->column;
    ss_text rest = text_like(text);
    ss_text_format(&rest, SS_FAINT, "… %s in all", ss_grouped(count).digits);
    size_t fits = text->length;
    ss_text_add(text, SS_FAINT, count ? "" : "empty");
    for (uint64_t i = 0; i < count; i++) {
        integer_describe(text, SS_LITERAL, five_entry(state, root, i), width / 2);
        if (text->column - start > width) {
            text_truncate(text, fits);
            text_append(text, &rest);
            break;
        }
        ss_text_add(text, SS_FAINT, i + 1 < count ? ", " : "");
        if (text->column - start + rest.column <= width)
            fits = text->length;
    }
    ss_text_free(&rest);
}

bool five_describe_rewriting(const FiveProgram *program, uint64_t root, size_t width,
                             ss_text *text) {
    if (root == ROOT_PC ? !five_rewrote_pc(program)
                        : root != ROOT_ACCUMULATOR || !five_rewrote_accumulator(program))
        return false;
    Integer unruled =
        root == ROOT_PC ? integer_of((intptr_t)program->step.next) : program->step.unruled;
    five_describe_digits(unruled, unruled, width / 2, text);
    ss_text_add(text, SS_CAUTION, ", rewritten");
    return true;
}

static void summarise(const FiveProgram *program, const ss_path *path, size_t width,
                      ss_text *text) {
    const FiveState *state = &program->state;
    uint64_t root = path->at[0];
    if (five_describe_rewriting(program, root, width, text))
        return;
    if (root < ROOT_QUEUE) {
        ss_text_add(text, SS_FAINT, root == ROOT_PC ? "program counter" : "accumulator");
    } else if (path->depth == 1) {
        five_describe_entries(state, root, width, text);
    } else if (path->at[1] + 1 == entry_count(state, root)) {
        const char *end_of_queue = path->at[1] ? "back" : "front";
        ss_text_add(text, SS_FAINT, root == ROOT_STACK ? "top" : end_of_queue);
    } else if (root == ROOT_QUEUE && !path->at[1]) {
        ss_text_add(text, SS_FAINT, "front");
    }
}

void five_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                        ss_text *text) {
    const FiveProgram *program = machine->state;
    if (part == SS_LABEL && path->depth == 1)
        ss_text_add(text, SS_ADDRESS, root_names[path->at[0]]);
    else if (part == SS_SUMMARY)
        summarise(program, path, width, text);
    else if (part == SS_NUMBER && is_number(path))
        integer_describe(text, SS_LITERAL, value_at(&program->state, path), width);
}

Numeric five_number_at(Machine *machine, const ss_path *path, mpz_t number) {
    const FiveProgram *program = machine->state;
    return is_number(path) ? integer_export(value_at(&program->state, path), number) : NOT_A_NUMBER;
}

static bool write_root(Machine *machine, uint64_t root, Buffer *json) {
    const FiveState *state = &((const FiveProgram *)machine->state)->state;
    if (root < ROOT_QUEUE)
        return integer_print(machine, five_entry(state, root, 0), json);
    bool written = buffer_add_string(&machine->memory, json, "[");
    for (uint64_t i = 0; written && i < entry_count(state, root); i++)
        written = buffer_add_string(&machine->memory, json, i ? ", " : "") &&
                  integer_print(machine, five_entry(state, root, i), json);
    return written && buffer_add_string(&machine->memory, json, "]");
}

bool five_write_state(Machine *machine, uint64_t depth, Buffer *json) {
    (void)depth;
    for (uint64_t root = 0; root < ROOTS; root++) {
        char key[16];
        snprintf(key, sizeof key, ", \"%s\": ", root_names[root]);
        if (!buffer_add_string(&machine->memory, json, key) || !write_root(machine, root, json))
            return false;
    }
    return true;
}
