/* Questions about the next statement, with all that is needed to answer them. */
#include "languages/s5/view/view.h"

#include "languages/s5/syntax/effects.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/describe.h"

enum { SET_WIDTH = 32, MOST_SLOTS = 64 };

static bool hops(const Program *program, const Address *address) {
    for (size_t layer = 0; layer < s5_suffix_count(program, address); layer++)
        if (s5_hops(program, address, layer))
            return true;
    return false;
}

Operand s5_asked_operand(const Program *program, const Instruction *instruction) {
    if (instruction->op == OP_CALL)
        return OPERAND_A;
    if (hops(program, &instruction->d))
        return OPERAND_D;
    if (hops(program, &instruction->a))
        return OPERAND_A;
    return hops(program, &instruction->b) ? OPERAND_B : OPERAND_D;
}

static void add_result(const S5 *s5, const Instruction *instruction, ss_text *text) {
    const Address *d = &instruction->d;
    size_t start = text->length;
    if (instruction->op == OP_SELECT)
        ss_text_add(text, SS_PLAIN, "C");
    else if (d->base != AT_NOTHING && !s5_is_port(d) && s5_is_direct(&s5->program, d))
        s5_gloss_address(&s5->program, &s5->machine->listing, d, NAME_SIZE, text);
    else
        ss_text_add(text, SS_PLAIN, "the result");
    text_restyle(text, start, SS_STRONG);
}

static void word_question(const S5 *s5, const Instruction *instruction, Ask ask, ss_text *text) {
    static const char *const around[][2] = {[ASK_VALUE] = {"What will ", " be worth?"},
                                            [ASK_SET] = {"Which set will ", " be?"},
                                            [ASK_LENGTH] = {"How many elements will ", " have?"}};
    if (ask <= ASK_LENGTH) {
        ss_text_add(text, SS_STRONG, around[ask][0]);
        add_result(s5, instruction, text);
        ss_text_add(text, SS_STRONG, around[ask][1]);
    } else if (ask == ASK_CALL) {
        ss_text_add(text, SS_STRONG, "Will this call be made?");
    } else if (ask == ASK_SLOT && instruction->op == OP_CALL) {
        ss_text_add(text, SS_STRONG, "In which slot will this call land?");
    } else if (ask == ASK_SLOT) {
        bool writes = s5_asked_operand(&s5->program, instruction) == OPERAND_D;
        ss_text_format(text, SS_STRONG, "Which slot will be %s?", writes ? "written" : "read");
    }
}

static void give_set(S5 *s5, const Address *address, ss_text *givens) {
    Slot slot = s5_slot_at(address);
    bool is_slot = slot.index != SS_UNSET;
    Set set = s5->world.roots[slot.root];
    if (address->base < AT_U || s5_is_port(address) || !set ||
        (is_slot && slot.index >= set_length(set)))
        return;
    ss_text_add(givens, SS_FAINT, givens->length ? ";  " : "");
    s5_describe_slot(s5, slot, givens);
    ss_text_add(givens, SS_FAINT, " is ");
    s5_describe_picture(s5, is_slot ? set_at(set, slot.index) : set, SET_WIDTH, givens);
}

/* All that are worth something are given, so that the list does not give the trail away. */
static void give_values(S5 *s5, ss_text *givens) {
    Set u = s5->world.roots[ROOT_U];
    const char *lead = givens->length ? ";  values: " : "Values: ";
    for (uint64_t slot = 0; slot < MIN(set_length(u), MOST_SLOTS); slot++) {
        Set set = set_at(u, slot);
        if (set_is_subroutine(set) || !set_value(&s5->store, set))
            continue;
        const char *name = name_of_slot(&s5->machine->listing.names, (Slot){ROOT_U, slot});
        ss_text_add(givens, SS_FAINT, lead);
        lead = ", ";
        ss_text_format(givens, SS_ADDRESS, "U[%llu]%s%s", (unsigned long long)slot, name ? " " : "",
                       name ? name : "");
        ss_text_add(givens, SS_FAINT, " = ");
        s5_describe_worth(set, SET_WIDTH, givens);
    }
}

void s5_pose(Machine *machine, Ask ask, ss_text *question, ss_text *givens) {
    S5 *s5 = machine->state;
    const Program *program = &s5->program;
    ss_phrase phrase = s5_phrase_of(machine, machine->next);
    bool expands = phrase.statement && phrase.count > 1;
    const Instruction *last =
        &program->instructions.items[expands ? phrase.first + phrase.count - 1 : machine->next];
    word_question(s5, last, ask, question);

    const Address whole_c = {.base = AT_C};
    const Address *sets[] = {last->op == OP_SELECT ? &whole_c : &last->a, &last->b, &last->d};
    bool any_hops = false;
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        bool hopping = hops(program, sets[i]);
        any_hops |= hopping;
        bool matters = i == OPERAND_B || (i == OPERAND_A && last->op != OP_CALL);
        bool repeats =
            i == OPERAND_B && sets[0]->base == sets[1]->base && sets[0]->index == sets[1]->index;
        /* The C that holds a constant is not the author's. */
        if (hopping ? s5_is_in_c(sets[i])
                    : matters && !repeats && ask != ASK_SLOT && !(expands && s5_is_in_c(sets[i])))
            give_set(s5, sets[i], givens);
    }
    if (any_hops)
        give_values(s5, givens);
}
