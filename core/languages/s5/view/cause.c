/* Where a step's result came from, and which instructions can write where. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/view/lifted.h"

enum { VALUE_WIDTH = 16 };

/* Any other write is noted as it happens. */
bool s5_writes(Machine *machine, size_t index, const Watchpoint *watchpoint) {
    const Program *program = &((S5 *)machine->state)->program;
    const Instruction *instruction = &program->instructions.items[index];
    const Address *d = &instruction->d;
    return d->base != AT_U && s5_is_direct(program, d) &&
           s5_may_write(program, instruction, watchpoint);
}

static void sort_touches(const S5 *s5, const Instruction *instruction, Provenance *provenance) {
    const Trace *trace = &s5->trace;
    bool clears = s5_classify_step(s5, instruction) == STEP_CLEARS;
    for (size_t i = 0; i < trace->count; i++) {
        const Touch *touch = &s5->machine->record.touches[i];
        Operand operand = trace->touches[i].operand;
        bool leads_on = i + 1 < trace->count && trace->touches[i + 1].operand == operand &&
                        trace->touches[i + 1].hop;
        bool regrows_u = touch->slot.index == SS_UNSET && touch->slot.root == ROOT_U &&
                         instruction->d.base == AT_U;
        if (regrows_u || (clears && operand != OPERAND_D))
            provenance->uses[i] = USE_NONE;
        else if (leads_on || (instruction->op == OP_SELECT && operand == OPERAND_B))
            provenance->uses[i] = USE_POINTER;
    }
}

/* A row shows such an operand as its value, or not at all. */
static bool is_fixed(const Analysis *analysis, size_t index, Operand operand) {
    const Site *site = &analysis->sites[index];
    uint32_t place = site->places[operand];
    if (place == NOTHING || place < FIRST_SLOT_PLACE || site->before[operand].knowledge != EXACT ||
        operand_of(instruction_at(analysis, index), operand)->has_suffix)
        return false;
    const Place *fixed = &analysis->places.items[place];
    bool is_named =
        name_of_slot(&analysis->s5->machine->listing.names, (Slot){ROOT_U, fixed->slot});
    bool may_change = instruction_at(analysis, index)->owner == RETURN && index < fixed->changed_by;
    bool is_numeral =
        set_is_inline(site->before[operand].set) && site->before[operand].traits & CANONICAL;
    return fixed->is_constant && is_numeral && !may_change && !fixed->is_table &&
           (!is_named || !set_length(site->before[operand].set));
}

/* Of two empty operands of a union, the first counts as its value. */
static bool adds_nothing(const S5 *s5, Operand operand) {
    const Set *operands = s5->trace.operands;
    if (operand == OPERAND_A)
        return !set_length(operands[OPERAND_A]) && set_length(operands[OPERAND_B]);
    return operand == OPERAND_B && !set_length(operands[OPERAND_B]);
}

/* Leaves out what a reader would not count as a source. `analysis` is NULL unless it is lifted. */
static void sort_for_reader(const S5 *s5, const Instruction *instruction, const Analysis *analysis,
                            Provenance *provenance) {
    size_t index = s5->machine->record.instruction;
    bool chooses_callee = analysis && analysis->sites[index].body == NOTHING;
    bool moves_port = s5_is_bare_port(&instruction->a) || s5_is_bare_port(&instruction->b);
    for (size_t i = 0; i < s5->trace.count; i++) {
        Operand operand = s5->trace.touches[i].operand;
        bool is_named = s5->machine->record.touches[i].access == SS_READ;
        bool is_callee = instruction->op == OP_CALL && operand == OPERAND_A && !chooses_callee;
        bool is_table = instruction->op == OP_SELECT && operand == OPERAND_A;
        if (is_callee || is_table || (analysis && is_named && is_fixed(analysis, index, operand)))
            provenance->uses[i] = USE_NONE;
        else if (instruction->op == OP_UNION && provenance->uses[i] == USE_VALUE &&
                 adds_nothing(s5, operand))
            provenance->uses[i] = moves_port ? USE_NONE : USE_EMPTY;
    }
    if (instruction->op == OP_SELECT)
        provenance->origin = (ss_path){2, {ROOT_C, s5->trace.selected}};
    provenance->is_copy = instruction->copies && !instruction->a.wraps &&
                          !instruction->a.has_suffix && !instruction->d.has_suffix &&
                          instruction->d.base != AT_U &&
                          listing_origin(&s5->machine->listing, index) != FROM_COMPILER;
}

/* An "until" is true when its call is not made. */
static void explain_test(S5 *s5, const Instruction *call, const Analysis *analysis,
                         Provenance *provenance, ss_text *text) {
    if (!is_conditional(call)) {
        ss_text_add(text, SS_PLAIN, "called ");
        s5_name_subroutine(s5, set_node(s5->trace.operands[OPERAND_A])->body, text);
        return;
    }
    size_t index = s5->machine->record.instruction;
    bool is_until = analysis && row_of(analysis, index)->kind == ROW_UNTIL;
    provenance->skips_call = !set_length(s5->trace.operands[OPERAND_B]);
    ss_text_add(text, SS_LITERAL, provenance->skips_call == is_until ? "true" : "false");
}

static void find_read_back(S5 *s5, const Instruction *instruction, Provenance *provenance) {
    const Address *port = s5_is_port(&instruction->b) ? &instruction->b : &instruction->a;
    Slice unread;
    if (s5_is_port(port) && port->index < DESCRIPTORS && s5->trace.read_back &&
        s5_descriptor_peek(&s5->machine->memory, &s5->world.descriptors[port->index], &unread)) {
        provenance->descriptor = (int)port->index;
        provenance->unread = unread.size;
    }
}

/* NULL where the value says enough. */
static const char *cause_words(const S5 *s5, const Instruction *instruction) {
    static const char *const words[STEP_COPIES + 1] = {[STEP_SELECTS] = "an element of C",
                                                       [STEP_CLEARS] = "a constant",
                                                       [STEP_REPLACES_U] = "a new U",
                                                       [STEP_ADDS_ONE] = "by +1",
                                                       [STEP_DOUBLES] = "by ×2",
                                                       [STEP_READS_BACK] =
                                                           "read back from the buffer",
                                                       [STEP_WRAPS] = "a wrap",
                                                       [STEP_COPIES] = "a copy"};
    StepKind kind = s5_classify_step(s5, instruction);
    if (kind == STEP_COMPARES)
        return set_length(s5->trace.operands[OPERAND_D]) ? "true" : "false";
    return words[kind];
}

static void describe_result(S5 *s5, Set result, bool is_verdict, ss_text *text) {
    if (set_is_subroutine(result) || s5_is_table(result) || is_verdict)
        s5_describe_picture(s5, result, VALUE_WIDTH, text);
    else
        s5_describe_worth(result, VALUE_WIDTH, text);
}

/* Only what led to the part is a source of it. In ∩ and ∖, B says where it ends up. */
static void keep_pointers_to(const S5 *s5, const Instruction *instruction, Operand operand,
                             Provenance *provenance) {
    for (size_t i = 0; i < s5->trace.count; i++) {
        Operand own = s5->trace.touches[i].operand;
        bool is_needed = own == operand || own == OPERAND_D;
        if (own == OPERAND_B && instruction->op != OP_UNION)
            provenance->uses[i] = USE_POINTER;
        else if (!is_needed || provenance->uses[i] != USE_POINTER)
            provenance->uses[i] = USE_NONE;
    }
}

static void trace_part(S5 *s5, const Instruction *instruction, Provenance *provenance,
                       ss_text *text) {
    static const char *const leads[] = {
        [IS_NODE] = ", from ", [IS_INSIDE_NODE] = ", from inside ", [WRAPS_NODE] = ", a wrap of "};
    const ss_path *part = provenance->part;
    size_t written = slot_depth(s5->machine->record.touches[s5->trace.count - 1].slot);
    PartOrigin origin =
        s5_origin_of_part(s5, instruction, &part->at[written], part->depth - written);
    keep_pointers_to(s5, instruction, origin.operand, provenance);
    if (!s5_is_port(origin.operand == OPERAND_A ? &instruction->a : &instruction->b)) {
        provenance->descriptor = NO_DESCRIPTOR;
        provenance->ignores_input = true;
    }
    provenance->origin = origin.node;
    /* A lifted row has other steps, so where this one took the part from says little. */
    if (!origin.node.depth ||
        (provenance->in_rows && s5_lifting_of(s5, s5->machine->record.instruction)))
        return;
    ss_text_add(text, SS_FAINT, leads[origin.relation]);
    s5_describe_place(s5, origin.node.at, origin.node.depth, SS_ADDRESS, text);
}

/* A statement's sources are its variables, and the slots that the setup makes have none. */
static void explain_part(S5 *s5, const Instruction *instruction, Set part, Provenance *provenance,
                         ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    size_t index = s5->machine->record.instruction;
    describe_result(s5, part, false, text);
    if (listing_origin(listing, index) != FROM_COMPILER) {
        if (instruction->op != OP_DEFINE)
            trace_part(s5, instruction, provenance, text);
    } else if (instruction->d.base == AT_U) {
        for (size_t i = 0; i < s5->trace.count; i++)
            provenance->uses[i] = USE_NONE;
    }
}

void s5_explain_cause(Machine *machine, Provenance *provenance, ss_text *text) {
    S5 *s5 = machine->state;
    const Instruction *instruction = &s5->program.instructions.items[machine->record.instruction];
    const Analysis *analysis =
        provenance->in_rows ? s5_lifting_of(s5, machine->record.instruction) : NULL;
    sort_touches(s5, instruction, provenance);
    if (provenance->in_rows)
        sort_for_reader(s5, instruction, analysis, provenance);
    if (provenance->in_rows && instruction->op == OP_CALL)
        explain_test(s5, instruction, analysis, provenance, text);
    find_read_back(s5, instruction, provenance);
    bool is_compiled = listing_is_compiled(&machine->listing, machine->record.instruction);
    if (provenance->part) {
        Set part = s5_set_at(s5, provenance->part->at, provenance->part->depth);
        if (part)
            explain_part(s5, instruction, part, provenance, text);
        else
            ss_text_add(text, SS_FAINT, "gone");
        return;
    }
    Set result =
        instruction->op == OP_SELECT ? s5->world.roots[ROOT_C] : s5->trace.operands[OPERAND_D];
    if (!result)
        return;
    describe_result(s5, result, s5_is_comparison(s5, instruction), text);
    const char *manner = is_compiled || analysis ? NULL : cause_words(s5, instruction);
    if (manner)
        ss_text_format(text, SS_FAINT, ", %s", manner);
}
