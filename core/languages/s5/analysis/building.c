/*
 * Statements: runs of instructions that do one thing.
 *
 * Each body is read backwards. A statement starts as one instruction, and takes in the one before
 * it for as long as that only prepares for it: it writes scratch that nothing later reads. What it
 * wrote is put in place of the statement's reads of it. So a statement's values are always in terms
 * of the state before its first instruction.
 */
#include "languages/s5/analysis/statements.h"

#include <string.h>

/* A place that the main program writes this often is being built up, and not varied. */
enum { MANY_WRITES = 8 };

typedef struct {
    Analysis *analysis;
    LiftedStatement statement;
    PlaceSet live;        /* after the statement */
    PlaceSet needed;      /* by it, from before it */
    PlaceSet overwritten; /* by its instructions, but for its call */
} Builder;

/* ---- One instruction ---- */

/* A call of one of our compiler's routines is the arithmetic that it does. */
static bool lift_arithmetic(Analysis *analysis, LiftedStatement *statement) {
    const Site *site = &analysis->sites[statement->key];
    Arithmetic arithmetic = arithmetic_at(analysis, statement->key, site->body);
    if (!arithmetic || (arithmetic == INCREMENTS && !site->gives_number))
        return false;
    Binding binding = {value_of_place(analysis, analysis->runtime_r),
                       value_of_arithmetic(analysis, arithmetic)};
    if (binding.target == NOTHING || binding.value == NOTHING)
        return false;
    statement->action = ASSIGNS;
    statement->targets[statement->target_count++] = binding;
    return true;
}

static void lift_call(Analysis *analysis, LiftedStatement *statement) {
    const Instruction *call = instruction_at(analysis, statement->key);
    statement->action = CALLS;
    const Body *callee = callee_of(analysis, statement);
    if (callee && callee->is_tiny && !is_conditional(call)) {
        statement->action = ASSIGNS;
        statement->targets[statement->target_count++] =
            analysis->statements.items[callee->first_statement].targets[0];
        return;
    }
    if (!callee)
        statement->callee = value_of_operand(analysis, statement->key, OPERAND_A);
    if (is_conditional(call))
        statement->condition = value_of_operand(analysis, statement->key, OPERAND_B);
    if ((!callee && statement->callee == NOTHING) ||
        (is_conditional(call) && statement->condition == NOTHING))
        statement->action = IS_VERBATIM;
}

/* A routine's working is left in C, which a row may do only if that is not read. */
static LiftedStatement lift_instruction(Analysis *analysis, uint32_t index, uint32_t end,
                                        bool is_c_read) {
    LiftedStatement statement = {
        index, end, index, IS_VERBATIM, .callee = NOTHING, .condition = NOTHING};
    Op op = instruction_at(analysis, index)->op;
    if (is_authored(analysis, index))
        return statement;
    if (op == OP_CALL) {
        if (is_c_read || !lift_arithmetic(analysis, &statement))
            lift_call(analysis, &statement);
        return statement;
    }
    Binding binding = {value_of_target(analysis, index), value_of_result(analysis, index)};
    if (binding.target != NOTHING && binding.value != NOTHING) {
        statement.action = ASSIGNS;
        statement.targets[statement.target_count++] = binding;
    }
    if (op == OP_DEFINE) {
        const ShortPath *location = &analysis->bodies.items[analysis->sites[index].body].location;
        const Address *d = &instruction_at(analysis, index)->d;
        statement.action = DEFINES;
        statement.is_stored = d->base == AT_U_SLOT && s5_is_direct(&analysis->s5->program, d) &&
                              location->depth == 2 && location->at[1] == d->index;
    }
    return statement;
}

/* ---- Taking in the instruction before ---- */

static bool is_read_later(const Builder *builder, uint32_t place) {
    const Analysis *analysis = builder->analysis;
    const LiftedStatement *statement = &builder->statement;
    if (statement->action == CALLS && statement->condition == NOTHING &&
        has_place(effect_of(analysis, analysis->sites[statement->key].body, MUST_WRITE), place))
        return false;
    return has_place(&builder->live, place) && !has_place(&builder->overwritten, place);
}

static bool is_for_callee(const Builder *builder, uint32_t place) {
    const Analysis *analysis = builder->analysis;
    const LiftedStatement *statement = &builder->statement;
    return statement->action == CALLS && !has_place(&builder->overwritten, place) &&
           has_place(effect_of(analysis, analysis->sites[statement->key].body, READS), place);
}

/* A variable is worth a row even where it is used at once. So is the counter of a "for". */
static bool is_scratch(const Builder *builder, uint32_t number, const Value *value) {
    if (value->kind == VALUE_PLACE && value->a == builder->analysis->runtime_x)
        return false;
    const Place *place = &builder->analysis->places.items[number];
    bool is_test =
        place->is_tested || (value->kind >= VALUE_INTERSECTION && value->fact.traits & SINGLE);
    bool is_built =
        place->main_writes >= MANY_WRITES && place->writes == place->main_writes &&
        !builder->statement.argument_count && builder->statement.target_count &&
        value_at(builder->analysis, builder->statement.targets[0].value)->kind == VALUE_CONSTANT;
    bool is_operand = number == builder->analysis->runtime_x ||
                      number == builder->analysis->runtime_y ||
                      number == builder->analysis->runtime_r;
    return number < FIRST_SLOT_PLACE || place->is_linkage || is_operand || is_built ||
           value->kind == VALUE_ARITHMETIC ||
           has_target(builder->analysis, &builder->statement, number) ||
           (!place->is_lasting && (place->writes > 1 || is_test));
}

/* Input must be read once, and in its turn. A copy of a subroutine cannot be called. */
static bool can_move(const Analysis *analysis, const LiftedStatement *statement,
                     const LiftedStatement *earlier, uint32_t place, Reads reads) {
    const Value *value = value_at(analysis, earlier->targets[0].value);
    if (value_place(analysis, statement->callee) == place &&
        instruction_at(analysis, earlier->key)->op != OP_SELECT)
        return false;
    if (!value->reads_port)
        return reads.count <= 1 || value->size == 1;
    return reads.count == 1 && !reads.port &&
           (statement->condition == NOTHING || value_reads(analysis, statement->condition, place));
}

static bool take_argument(Builder *builder, const LiftedStatement *earlier, uint32_t place) {
    Analysis *analysis = builder->analysis;
    LiftedStatement changed = builder->statement;
    Body *callee = callee_of(analysis, &changed);
    Reads reads = reads_of(analysis, &changed, place);
    Set known = value_at(analysis, earlier->targets[0].value)->fact.set;
    reads.count++;
    /* A table of subroutines is not handed to them, even if nothing else reads it again. */
    if ((known && set_has_bodies(known)) || !callee || is_jump(analysis, &changed) ||
        earlier->action != ASSIGNS || !can_move(analysis, &changed, earlier, place, reads) ||
        !replace_reads(analysis, &changed, place, earlier->targets[0].value) ||
        !enlist(callee->parameters, &callee->parameter_count, MOST_ARGUMENTS, place))
        return false;
    changed.arguments[changed.argument_count++] = earlier->targets[0];
    analysis->places.items[place].is_parameter = true;
    builder->statement = changed;
    return true;
}

static bool take_scratch(Builder *builder, const LiftedStatement *earlier, uint32_t place) {
    Analysis *analysis = builder->analysis;
    LiftedStatement *statement = &builder->statement;
    uint32_t written = earlier->targets[0].value;
    Reads reads = reads_of(analysis, statement, place);
    if (!is_scratch(builder, place, value_at(analysis, written)) ||
        (place >= FIRST_SLOT_PLACE && !has_place(&builder->needed, place)))
        return false;
    if (earlier->action == DEFINES) {
        /* A subroutine that is never called is only a number. */
        const Body *body = &analysis->bodies.items[analysis->sites[earlier->key].body];
        return !body->calls && !body->escapes && !body->has_blocks &&
               has_place(&builder->needed, place) &&
               replace_reads(analysis, statement, place, NOTHING);
    }
    if (can_move(analysis, statement, earlier, place, reads) &&
        replace_reads(analysis, statement, place, written))
        return true;
    return !value_at(analysis, written)->reads_port &&
           replace_reads(analysis, statement, place, NOTHING);
}

/* A write is hidden from a pointer only if that, once it is worked out, cannot lead there. */
static bool take_past_pointer(Builder *builder, const LiftedStatement *earlier, uint32_t place) {
    LiftedStatement before = builder->statement;
    if (is_read_later(builder, place) || is_for_callee(builder, place) ||
        !take_scratch(builder, earlier, place))
        return false;
    if (!reads_of(builder->analysis, &builder->statement, place).may_point_to_it)
        return true;
    builder->statement = before;
    return false;
}

/* A "for" sets its counter to the operand that it has just had incremented. */
static bool take_count(Builder *builder, const LiftedStatement *earlier, uint32_t place) {
    const Analysis *analysis = builder->analysis;
    LiftedStatement *statement = &builder->statement;
    if (statement->action != ASSIGNS || statement->target_count != 1 ||
        earlier->action != ASSIGNS || analysis->runtime_x == NOTHING)
        return false;
    uint32_t counter = value_place(analysis, statement->targets[0].target);
    if (counter == NOTHING || counter == place || place == analysis->runtime_x ||
        value_place(analysis, statement->targets[0].value) != analysis->runtime_x ||
        value_place(analysis, earlier->targets[0].value) != analysis->runtime_r)
        return false;
    statement->targets[statement->target_count++] = earlier->targets[0];
    return true;
}

/* The definition, and then T ← T ∪ {C} or T ← {C}. */
static bool take_definition(Builder *builder, const LiftedStatement *earlier, uint32_t place) {
    const Analysis *analysis = builder->analysis;
    const LiftedStatement *statement = &builder->statement;
    const ShortPath *location =
        &analysis->bodies.items[analysis->sites[earlier->key].body].location;
    if (statement->action != ASSIGNS || statement->target_count != 1 || location->depth != 3)
        return false;
    uint32_t table = value_place(analysis, statement->targets[0].target);
    const Value *value = value_at(analysis, statement->targets[0].value);
    if (table == NOTHING || table < FIRST_SLOT_PLACE || value->fact.knowledge != EXACT ||
        analysis->places.items[table].slot != location->at[1] ||
        set_length(value->fact.set) != location->at[2] + 1)
        return false;
    if (value->kind == VALUE_UNION && value_place(analysis, value->a) == table)
        value = value_at(analysis, value->b);
    if (value->kind != VALUE_WRAP || value_place(analysis, value->a) != place)
        return false;
    uint32_t end = statement->end;
    builder->statement = *earlier;
    builder->statement.end = end;
    builder->statement.is_stored = true;
    return true;
}

/* NOTHING unless it is known, and hides no subroutine. */
static uint32_t constant_of(Analysis *analysis, uint32_t number) {
    const Value *value = value_at(analysis, number);
    if (!can_be_constant(value))
        return NOTHING;
    return value->kind == VALUE_CONSTANT ? number : value_of_constant(analysis, value->fact);
}

static bool is_built_up(const Analysis *analysis, uint32_t place) {
    return place != NOTHING && place >= FIRST_SLOT_PLACE &&
           analysis->places.items[place].main_writes >= MANY_WRITES;
}

/* Whether one of the few instructions before this one writes the place. */
static bool was_just_written(const Analysis *analysis, uint32_t index, uint32_t place) {
    enum { LONGEST_TURN = 32 };
    for (size_t i = 0; i < LONGEST_TURN && index; i++) {
        index = previous_instruction(analysis, index);
        if (analysis->sites[index].places[OPERAND_D] == place)
            return true;
    }
    return false;
}

/* Tables that are built in turns, perhaps from one counter, share a row. */
static bool take_table(Builder *builder, const LiftedStatement *earlier, uint32_t place) {
    Analysis *analysis = builder->analysis;
    LiftedStatement *statement = &builder->statement;
    Binding *last = &statement->targets[0];
    uint32_t table = statement->target_count ? value_place(analysis, last->target) : NOTHING;
    if (statement->action != ASSIGNS || earlier->action != ASSIGNS ||
        instruction_at(analysis, earlier->key)->owner != RETURN || !is_built_up(analysis, place) ||
        !is_built_up(analysis, table) || !was_just_written(analysis, earlier->end, table))
        return false;
    uint32_t own = constant_of(analysis, last->value);
    Binding other = {earlier->targets[0].target, constant_of(analysis, earlier->targets[0].value)};
    bool is_shown = is_read_later(builder, place);
    if (own == NOTHING || other.value == NOTHING ||
        (is_shown && statement->target_count == MOST_RESULTS))
        return false;
    last->value = own;
    if (is_shown) {
        memmove(last + 1, last, statement->target_count++ * sizeof *last);
        *last = other;
    }
    return true;
}

static bool prints_known_byte(const Analysis *analysis, uint32_t index) {
    const Instruction *instruction = instruction_at(analysis, index);
    return instruction->op <= OP_DIFFERENCE && instruction->d.base == AT_BYTE &&
           instruction->d.index && !instruction->reads_port &&
           fact_index(&analysis->reasoner, analysis->sites[index].result) <= UINT8_MAX;
}

static bool take_output(Builder *builder, const LiftedStatement *earlier) {
    const Analysis *analysis = builder->analysis;
    LiftedStatement *statement = &builder->statement;
    if (!prints_known_byte(analysis, statement->key) ||
        !prints_known_byte(analysis, earlier->key) ||
        !s5_same_address(&analysis->s5->program, &instruction_at(analysis, statement->key)->d,
                         &instruction_at(analysis, earlier->key)->d))
        return false;
    statement->action = PRINTS;
    statement->target_count = 0;
    return true;
}

/* Doubling U, and doing nothing. */
static bool take_repeat(Builder *builder, const LiftedStatement *earlier) {
    const Program *program = &builder->analysis->s5->program;
    LiftedStatement *statement = &builder->statement;
    const Instruction *a = instruction_at(builder->analysis, earlier->key), *b = a + 1;
    if ((statement->action != REPEATS && statement->first != statement->key) ||
        a->op > OP_DIFFERENCE || a->op != b->op || a->reads_port ||
        !(s5_is_whole_u(program, &a->d) || (a->copies && s5_same_address(program, &a->a, &a->d))) ||
        !s5_same_address(program, &a->a, &b->a) || !s5_same_address(program, &a->b, &b->b) ||
        !s5_same_address(program, &a->d, &b->d))
        return false;
    statement->action = REPEATS;
    return true;
}

static bool take(Builder *builder, const LiftedStatement *earlier) {
    Analysis *analysis = builder->analysis;
    LiftedStatement *statement = &builder->statement;
    if (statement->action == IS_VERBATIM || statement->action == DEFINES ||
        !earlier->target_count || is_kept_apart(analysis, earlier))
        return false;
    /* A call that is still shown as one has its memo for an argument. */
    bool is_shown_call = statement->action == CALLS && !is_jump(analysis, statement);
    if (statement->action != REPEATS && keeps_books(analysis, earlier->key) &&
        !(is_shown_call &&
          analysis->sites[earlier->key].places[OPERAND_D] == analysis->runtime_memo))
        return true;
    if (take_repeat(builder, earlier))
        return true;
    if (statement->action == REPEATS)
        return false;
    uint32_t place = value_place(analysis, earlier->targets[0].target);
    if (place == NOTHING)
        return take_output(builder, earlier);
    bool writes_in_c = statement->action == ASSIGNS &&
                       value_at(analysis, statement->targets[0].target)->kind == VALUE_ELEMENT;
    if (place == PLACE_C && writes_in_c)
        return false;
    if (reads_of(analysis, statement, place).may_point_to_it)
        return take_past_pointer(builder, earlier, place);
    if (is_read_later(builder, place))
        return take_count(builder, earlier, place) || take_table(builder, earlier, place);
    if (is_for_callee(builder, place))
        return take_argument(builder, earlier, place);
    if (earlier->action == DEFINES && take_definition(builder, earlier, place))
        return true;
    return take_scratch(builder, earlier, place) || take_table(builder, earlier, place);
}

/* ---- A body ---- */

static void finish(Builder *builder) {
    Analysis *analysis = builder->analysis;
    LiftedStatement *statement = &builder->statement;
    uint32_t *reads[MOST_READS];
    bool assigns = statement->action == ASSIGNS, is_long = statement->end - statement->first > 1;
    uint32_t built = assigns ? value_place(analysis, statement->targets[0].target) : NOTHING;
    /* One instruction is shown as its working, unless that is only a wrap. */
    for (size_t i = list_reads(analysis, statement, reads); i--;)
        *reads[i] = is_long || (assigns && value_at(analysis, *reads[i])->kind == VALUE_WRAP)
                        ? value_fold(analysis, *reads[i], built)
                        : value_fold_operands(analysis, *reads[i]);
    if (assigns && value_place(analysis, statement->targets[0].value) == PLACE_C &&
        value_at(analysis, statement->targets[0].value)->fact.traits & CANONICAL &&
        constant_of(analysis, statement->targets[0].value) != NOTHING)
        statement->targets[0].value = constant_of(analysis, statement->targets[0].value);
    uint32_t input =
        value_place(analysis, assigns ? statement->targets[0].value : statement->condition);
    /* That is how our compiler fills a block that would be empty. */
    statement->is_hidden = built == PLACE_C && !is_long && !has_place(&builder->live, PLACE_C) &&
                           value_is_constant(value_at(analysis, statement->targets[0].value)) &&
                           instruction_at(analysis, statement->key)->owner != RETURN;
    statement->frees_input =
        input != NOTHING && !is_read_later(builder, input) && !is_for_callee(builder, input);
    analysis->failed |= !LIST_PUSH(memory_of(analysis), analysis->statements, *statement);
    for (uint32_t end = statement->end; end > statement->first;)
        step_back(analysis, end = previous_instruction(analysis, end), &builder->live);
}

static void read_backwards(Builder *builder, uint32_t first, uint32_t end) {
    Analysis *analysis = builder->analysis;
    for (bool has_begun = false; end > first && !analysis->failed; has_begun = true) {
        bool is_c_read =
            has_begun ? has_place(&builder->needed, PLACE_C) || is_read_later(builder, PLACE_C)
                      : has_place(&builder->live, PLACE_C);
        LiftedStatement earlier =
            lift_instruction(analysis, previous_instruction(analysis, end), end, is_c_read);
        if (!has_begun || !take(builder, &earlier)) {
            if (has_begun)
                finish(builder);
            builder->statement = earlier;
            builder->needed.count = builder->overwritten.count = 0;
        }
        end = builder->statement.first = earlier.first;
        if (earlier.action != CALLS)
            add_overwritten(analysis, end, &builder->overwritten);
        step_back(analysis, end, &builder->needed);
        if (end == first && !analysis->failed)
            finish(builder);
    }
}

static void note_tiny(Analysis *analysis, Body *body, uint32_t number) {
    const LiftedStatement *only = &analysis->statements.items[body->first_statement];
    if (body->statement_count != 1 || body->is_inlined || only->action != ASSIGNS ||
        analysis->sites[only->first].follows_edit)
        return;
    body->is_tiny = true;
    uint32_t result = value_place(analysis, only->targets[0].target);
    if (result != NOTHING)
        analysis->places.items[result].is_linkage = true;
    const PlaceSet *reads = effect_of(analysis, number, READS);
    for (uint32_t read = next_place(reads, 0); read != NOTHING;
         read = next_place(reads, read + 1)) {
        Place *place = &analysis->places.items[read];
        place->is_linkage |= !place->is_constant || place->writes > 1;
    }
}

static void lift_body(Builder *builder, Body *body, uint32_t first) {
    Analysis *analysis = builder->analysis;
    body->first_statement = (uint32_t)analysis->statements.count;
    read_backwards(builder, first, body->end);
    if (!analysis->failed)
        join_statements(analysis, body);
    builder->live.count = 0;
}

static void lift_bodies(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    Builder builder = {.analysis = analysis};
    analysis->failed = !LIST_RESERVE(memory, analysis->statements, 1);
    for (size_t i = 0; i < analysis->order.count && !analysis->failed; i++) {
        uint32_t number = analysis->order.items[i];
        Body *body = &analysis->bodies.items[number];
        if (is_runtime(body))
            continue;
        add_places(analysis, &builder.live, effect_of(analysis, number, READ_AFTER), NULL);
        lift_body(&builder, body, body->head + 1);
        note_tiny(analysis, body, number);
    }
    analysis->main.end = (uint32_t)analysis->count;
    lift_body(&builder, &analysis->main, 0);
    LIST_FREE(memory, builder.live);
    LIST_FREE(memory, builder.needed);
    LIST_FREE(memory, builder.overwritten);
}

/* Callees come first, so a parameter that is always given one value was taken for a constant. */
void find_statements(Analysis *analysis) {
    lift_bodies(analysis);
    bool was_folded = false;
    for (size_t i = FIRST_SLOT_PLACE; i < analysis->places.count; i++)
        was_folded |=
            analysis->places.items[i].is_parameter && analysis->places.items[i].is_constant;
    if (!was_folded || analysis->failed)
        return;
    analysis->statements.count = analysis->values.count = 0;
    for (size_t i = 0; i < analysis->bodies.count; i++)
        analysis->bodies.items[i].is_tiny = false;
    lift_bodies(analysis);
}
