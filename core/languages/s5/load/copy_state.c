/*
 * Giving one machine the state of another, whose program it extends by a few lines.
 *
 * Each machine has its own store, so sets are copied, a node at a time and each shared node once.
 * The extra lines can move a structured program's slots and instructions. So variables are matched
 * by name, and subroutines by the order of their definitions.
 */
#include "languages/s5/load/load.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/machine/access.h"

typedef struct {
    S5 *to, *from;
    Table heads;  /* by the head of a body in `from`, plus 1: the same body's in `to` */
    Table copies; /* by node; they are owned */
} Copier;

/* ---- Sets ---- */

static size_t next_definition(const S5 *s5, size_t index) {
    const Program *program = &s5->program;
    while (index < program->instructions.count &&
           (program->instructions.items[index].op != OP_DEFINE ||
            listing_in_runtime(&s5->machine->listing, index)))
        index++;
    return index;
}

static bool match_definitions(Copier *copier) {
    size_t old = next_definition(copier->from, 0), new = next_definition(copier->to, 0);
    size_t old_end = listing_own_instructions(&copier->from->machine->listing);
    while (old < old_end && new < copier->to->program.instructions.count) {
        if (!table_put(&copier->to->machine->memory, &copier->heads, old + 1, new))
            return false;
        old = next_definition(copier->from, old + 1);
        new = next_definition(copier->to, new + 1);
    }
    return true;
}

/* Borrowed. The runtime's routines have no match, and need none, as the setup defines them. */
static Set copy_subroutine(const Copier *copier, uint32_t head) {
    const Listing *listing = &copier->from->machine->listing;
    if (head < listing_own_instructions(listing)) {
        const uint64_t *match = table_find(&copier->heads, head + 1);
        return match ? s5_subroutine(copier->to, (uint32_t)*match) : EMPTY_SET;
    }
    uint32_t first = head;
    while (copier->from->program.instructions.items[first].op != OP_LOADED)
        first--;
    const Source *code = &listing->sources.items[listing_location(listing, head)->span.source];
    Set whole = s5_load_code(copier->to, (Slice){code->text, code->size});
    return whole ? s5_subroutine(copier->to, set_node(whole)->body + (head - first)) : NO_SET;
}

/* Borrowed. NO_SET if it has yet to be copied. */
static Set copy_of(const Copier *copier, Set set) {
    if (!set || set_is_inline(set))
        return set;
    const Set *copy = table_find(&copier->copies, set);
    return copy ? *copy : NO_SET;
}

static size_t part_count(Set set) {
    if (set_is_subroutine(set))
        return 0;
    return set_node(set)->height ? 2 : (size_t)set_length(set);
}

/* Its parts have been copied. */
static Set copy_node(const Copier *copier, Set set) {
    Store *store = &copier->to->store;
    const Node *node = set_node(set);
    if (set_is_subroutine(set))
        return set_retain(copy_subroutine(copier, node->body));
    if (node->height)
        return set_union(store, copy_of(copier, node->items[0]), copy_of(copier, node->items[1]));
    Set elements[LEAF_SIZE] = {0};
    size_t count = 0;
    while (count < node->length &&
           (elements[count] = set_intern(store, set_retain(copy_of(copier, node->items[count])))))
        count++;
    Set leaf = count == node->length ? set_of(store, elements, count) : NO_SET;
    while (count)
        set_release(store, elements[--count]);
    return leaf;
}

/* Borrowed. A node waits on the stack until its parts have been copied. */
static Set copy_set(Copier *copier, Set set) {
    Memory *memory = &copier->to->machine->memory;
    LIST(Set) stack = {0};
    bool is_going = LIST_PUSH(memory, stack, set);
    while (is_going && stack.count) {
        size_t height = stack.count;
        Set top = LIST_LAST(stack);
        if (copy_of(copier, top)) {
            stack.count--;
            continue;
        }
        for (size_t i = 0; is_going && i < part_count(top); i++)
            if (!copy_of(copier, set_node(top)->items[i]))
                is_going = LIST_PUSH(memory, stack, set_node(top)->items[i]);
        if (!is_going || stack.count > height)
            continue;
        Set copy = copy_node(copier, top);
        is_going = copy && table_put(memory, &copier->copies, top, copy);
        if (!is_going)
            set_release(&copier->to->store, copy);
    }
    LIST_FREE(memory, stack);
    return copy_of(copier, set);
}

/* ---- A structured program's slots ---- */

/* `value` is borrowed, and may be a failure. U grows to have the slot. */
static bool put_slot(S5 *s5, uint64_t slot, Set value) {
    Set *u = &s5->world.roots[ROOT_U];
    while (*u && set_length(*u) <= slot)
        set_assign(&s5->store, u, set_union(&s5->store, *u, SET_ONE));
    if (!*u || !value)
        return false;
    return set_at(*u, slot) == value || set_put(&s5->store, u, slot, set_retain(value));
}

/* A global gets the value that its name has in the scope. Any other slot is as the setup left it.
 */
static bool fill_slots(Copier *copier, const Label *label, Scope scope, Set set_up) {
    const Labels *labels = copier->from->machine->listing.names.labels;
    const Label *original = NULL;
    if (label->kind == LABEL_GLOBAL && !label->elements) {
        original = labels_find_local(labels, scope.routine, slice_of(label->name));
        if (!original)
            original = labels_find(labels, slice_of(label->name));
    }
    for (uint64_t i = 0; i < MAX(label->length, 1); i++) {
        Set value = original ? s5_slot_in(copier->from, scope, original->slot + i) : NO_SET;
        value = value ? copy_set(copier, value) : set_at(set_up, label->slot + i);
        if (!put_slot(copier->to, label->slot + i, value))
            return false;
    }
    return true;
}

/* Each proc and block is put in its slot, as if the run had been through all their definitions. */
static bool define_all(S5 *s5) {
    for (size_t i = 0; (i = next_definition(s5, i)) < s5->program.instructions.count; i++)
        if (listing_is_compiled(&s5->machine->listing, i) &&
            !put_slot(s5, s5->program.instructions.items[i].d.index,
                      s5_subroutine(s5, (uint32_t)i)))
            return false;
    return true;
}

/* ---- The whole ---- */

static bool copy_root(Copier *copier, size_t root) {
    Set set = copier->from->world.roots[root], copy = set ? copy_set(copier, set) : NO_SET;
    set_assign(&copier->to->store, &copier->to->world.roots[root], set_retain(copy));
    return copy || !set;
}

static bool copy_descriptor(const Copier *copier, size_t index) {
    Memory *memory = &copier->to->machine->memory;
    Descriptor *old = &copier->from->world.descriptors[index];
    Descriptor *new = &copier->to->world.descriptors[index];
    Slice unread;
    s5_descriptor_free(memory, new);
    *new = (Descriptor){.unread.number = NO_NUMBER, .size = old->size};
    if (!s5_descriptor_peek(&copier->from->machine->memory, old, &unread) ||
        !s5_descriptor_write(memory, new, unread))
        return false;
    new->loss = old->loss;
    return true;
}

bool s5_copy_state(Machine *machine, Machine *from, Scope scope) {
    S5 *s5 = machine->state;
    Copier copier = {.to = s5, .from = from->state};
    const Labels *labels = machine->listing.names.labels;
    Set set_up = set_retain(s5->world.roots[ROOT_U]);
    s5_clear_trace(s5);
    bool is_copied =
        match_definitions(&copier) && copy_root(&copier, ROOT_U) && copy_root(&copier, ROOT_C);
    for (size_t i = 0; is_copied && i < DESCRIPTORS; i++)
        is_copied = copy_descriptor(&copier, i);
    for (size_t i = 0; is_copied && labels && i < labels->count; i++)
        is_copied = fill_slots(&copier, &labels->items[i], scope, set_up);
    is_copied = is_copied && define_all(s5);

    set_release(&s5->store, set_up);
    for (size_t i = 0; i < copier.copies.capacity; i++)
        if (copier.copies.slots[i].key)
            set_release(&s5->store, copier.copies.slots[i].value);
    table_free(&machine->memory, &copier.copies);
    table_free(&machine->memory, &copier.heads);
    return is_copied;
}
