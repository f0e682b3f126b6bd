/* What refers to what: the variables, and the uses of a node. */
#include "languages/s5/view/lifted.h"

#include <setscope/history.h>

/* NULL unless the instruction defines, or is known to call, a subroutine of a lifted program. */
static const Body *body_at(const Analysis *analysis, size_t index) {
    if (!analysis || !analysis->rows.count || index >= analysis->count ||
        analysis->sites[index].body == NOTHING)
        return NULL;
    return &analysis->bodies.items[analysis->sites[index].body];
}

/* ---- Variables ---- */

static bool shows_target(const Analysis *analysis, const LiftedRow *row, uint32_t place) {
    const LiftedStatement *statement = &analysis->statements.items[row->statement];
    if (statement->action == IS_VERBATIM)
        return analysis->sites[analysis->map.rows.items[row - analysis->rows.items].entry]
                   .places[OPERAND_D] == place;
    return has_target(analysis, statement, place);
}

/* A slot that the program never names is reached by pointers, as an array's elements are. */
bool s5_is_variable(Machine *machine, const ss_path *node) {
    const Analysis *analysis = ((const S5 *)machine->state)->analysis;
    if (node->at[0] != ROOT_U || node->depth < 2)
        return false;
    uint32_t place = place_of_slot(analysis, (Slot){ROOT_U, node->at[1]});
    if (place == NOTHING)
        return true;
    if (analysis->places.items[place].is_table)
        return false;
    for (size_t i = 0; i < analysis->rows.count; i++) {
        const LiftedRow *row = &analysis->rows.items[i];
        if (row->kind != ROW_STATEMENT || !shows_target(analysis, row, place))
            continue;
        uint32_t first = analysis->statements.items[row->statement].first;
        const Body *owner = body_around(analysis, first);
        if (!owner || !owner->is_tiny)
            return true;
    }
    return false;
}

/* ---- Uses ---- */

static bool names(const Address *address, const ss_path *node) {
    Slot slot = s5_slot_at(address);
    if (address->base < AT_U || s5_is_port(address) || slot.root != node->at[0])
        return false;
    return node->depth == 1 || slot.index == node->at[1] || address->base == AT_C;
}

static bool is_kept_in(const Body *body, const ss_path *node) {
    size_t depth = 0;
    while (depth < MIN(node->depth, body->location.depth) &&
           body->location.at[depth] == node->at[depth])
        depth++;
    return depth == node->depth;
}

static unsigned named_uses(Machine *machine, size_t index, const ss_path *node) {
    S5 *s5 = machine->state;
    const Program *program = &s5->program;
    const Instruction *instruction = &program->instructions.items[index];
    unsigned uses = 0;
    if (names(&instruction->a, node) || names(&instruction->b, node))
        uses |= SS_READS;
    if (names(&instruction->d, node))
        uses |= s5_is_direct(program, &instruction->d) ? SS_WRITES : SS_READS;
    if (node->at[0] == ROOT_C && node->depth == 1 && s5_reads_c(program, instruction))
        uses |= SS_READS;
    if (node->at[0] == ROOT_C &&
        (instruction->op == OP_SELECT || s5_replaces_c(program, instruction)))
        uses |= SS_WRITES;
    if (instruction->op != OP_CALL)
        return uses;
    const Body *callee = body_at(s5_analyse(s5), index);
    size_t depth = s5_slot_at(&instruction->a).index == SS_UNSET ? 1 : 2;
    bool calls_it = instruction->a.base == AT_NOTHING
                        ? node->at[0] == ROOT_C
                        : names(&instruction->a, node) && s5_is_direct(program, &instruction->a);
    if ((calls_it && node->depth <= depth) || (callee && is_kept_in(callee, node)))
        uses |= SS_CALLS;
    return uses;
}

static bool defines(Machine *machine, size_t index) {
    S5 *s5 = machine->state;
    const Listing *listing = &machine->listing;
    const MapStatement *statement = listing_statement(listing, index);
    Op op = s5->program.instructions.items[index].op;
    if (listing_origin(listing, index) == FROM_COMPILER)
        return statement && statement->routine &&
               listing->map.routines.items[statement->routine].head == index;
    if (op != OP_DEFINE || !body_at(s5_analyse(s5), index) || is_authored(s5->analysis, index))
        return op == OP_DEFINE || op == OP_LOADED;
    /* Others are blocks, or are only made to be counted, as a way of writing a number. */
    const LiftedRow *row = row_of(s5->analysis, index);
    return row->kind == ROW_HEAD && row->body == s5->analysis->sites[index].body;
}

static bool was_called(Machine *machine, const ss_path *node) {
    enum { MOST_VISITS = 4096 };
    const S5 *s5 = machine->state;
    const Instruction *instruction = &s5->program.instructions.items[machine->record.instruction];
    Set callee = s5->trace.operands[OPERAND_A];
    if (instruction->op != OP_CALL || callee == NO_SET || !set_is_subroutine(callee) ||
        s5->trace.operands[OPERAND_B] == EMPTY_SET)
        return false;
    Set set = s5_set_at(s5, node->at, node->depth);
    if (set == NO_SET || set_is_subroutine(set))
        return set == callee;
    SubroutineWalk walk = s5_walk_subroutines(ROOT_U, set, MOST_VISITS);
    while ((set = s5_next_subroutine(&walk)) != NO_SET && set != callee)
        continue;
    return set == callee;
}

const References s5_references = {.named = named_uses, .defines = defines, .called = was_called};
