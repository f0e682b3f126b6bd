/* The rows as a source map, which is all that the debugger knows of them. */
#include "languages/s5/analysis/analysis.h"

/* Counted from 1: the subroutine whose rows have the instruction. The main program is 0. */
static uint32_t routine_of(const Analysis *analysis, uint32_t index) {
    const Body *body = body_around(analysis, index);
    return body && body->outermost != NOTHING ? body->outermost + 1 : 0;
}

static MapStatement stretch_of(const Analysis *analysis, uint32_t first, uint32_t end,
                               MapKind kind) {
    return (MapStatement){.first = first,
                          .count = end - first,
                          .test = UNMAPPED,
                          .target = UNMAPPED,
                          .routine = routine_of(analysis, first),
                          .kind = (uint8_t)kind,
                          .origin = is_authored(analysis, first) ? FROM_NOTATION : FROM_LIFTING,
                          .row = (uint32_t)analysis->rows.count,
                          .call = UNMAPPED,
                          .sets = {SS_UNSET, SS_UNSET}};
}

static void add(Analysis *analysis, MapStatement statement) {
    SourceMap *map = &analysis->map;
    for (uint32_t index = statement.first; index - statement.first < statement.count; index++) {
        assert(map->statement_of.items[index] == UNMAPPED);
        map->statement_of.items[index] = (uint32_t)map->statements.count;
    }
    if (statement.count)
        analysis->failed |= !LIST_PUSH(memory_of(analysis), map->statements, statement);
}

/* What a call does to a reader, who sees no frames for branches and loops. */
static PartKind part_of_call(const Analysis *analysis, uint32_t index) {
    const Site *site = &analysis->sites[index];
    if (site->loops)
        return PART_TURNS_LOOP;
    if (arithmetic_at(analysis, index, site->body))
        return PART_CALLS_RUNTIME;
    bool is_block = site->body != NOTHING && analysis->bodies.items[site->body].is_inlined;
    return is_block ? PART_CALLS_BLOCK : PART_CALLS_PROC;
}

void begin_map(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    SourceMap *map = &analysis->map;
    analysis->failed |= !LIST_RESERVE(memory, map->statement_of, analysis->count);
    for (uint32_t index = 0; index < analysis->count && !analysis->failed; index++) {
        map->statement_of.items[map->statement_of.count++] = UNMAPPED;
        if (instruction_at(analysis, index)->op == OP_CALL)
            analysis->failed = !map_add_part(memory, map, index, part_of_call(analysis, index), 0);
    }
}

/* ---- Statements ---- */

static uint32_t test_of(const Analysis *analysis, const LiftedStatement *statement) {
    uint32_t key = statement->key;
    if (statement->is_else)
        return statement[-1].key;
    if (instruction_at(analysis, key)->op != OP_CALL)
        return UNMAPPED;
    /* Where the callee is not known, choosing it is the test. */
    bool has_test = is_conditional(instruction_at(analysis, key)) && !keeps_books(analysis, key);
    return has_test || analysis->sites[key].body == NOTHING ? key : UNMAPPED;
}

static uint32_t place_set_by(const Analysis *analysis, const LiftedStatement *statement) {
    if (statement->action == CALLS) {
        uint32_t callee = analysis->sites[statement->key].body;
        if (statement->callee != NOTHING || statement->condition != NOTHING ||
            analysis->bodies.items[callee].result_count != 1)
            return NOTHING;
        if (!statement->target_count)
            return analysis->bodies.items[callee].results[0];
    }
    return statement->target_count == 1 ? value_place(analysis, statement->targets[0].target)
                                        : NOTHING;
}

static bool sets_constants(const Analysis *analysis, const LiftedStatement *statement) {
    for (size_t i = 0; i < statement->target_count; i++)
        if (value_place(analysis, statement->targets[i].target) == NOTHING ||
            value_at(analysis, statement->targets[i].value)->kind != VALUE_CONSTANT)
            return false;
    return statement->action == ASSIGNS || statement->action == PRINTS;
}

void map_statement(Analysis *analysis, uint32_t number, MapKind kind) {
    const LiftedStatement *own = &analysis->statements.items[number];
    MapStatement statement = stretch_of(analysis, own->first, own->end, kind);
    statement.test = test_of(analysis, own);
    if (kind == MAP_ACTION) {
        statement.sets = slot_of_place(analysis, place_set_by(analysis, own));
        statement.is_constant = sets_constants(analysis, own);
        statement.is_copy =
            own->action == ASSIGNS && value_place(analysis, own->targets[0].value) != NOTHING;
        if (own->action == CALLS && analysis->sites[own->key].body != NOTHING)
            statement.call = own->key;
    }
    add(analysis, statement);
}

void map_authored(Analysis *analysis, uint32_t first, uint32_t end) {
    add(analysis, stretch_of(analysis, first, end, MAP_ACTION));
}

void map_definition(Analysis *analysis, const Body *body, uint32_t end, MapKind kind) {
    MapStatement stretches[] = {stretch_of(analysis, body->head, body->head + 1, kind),
                                stretch_of(analysis, body->head + 1,
                                           is_runtime(body) ? body->end : body->head + 1,
                                           MAP_RUNTIME),
                                stretch_of(analysis, body->end, body->end + 1, MAP_JOINT)};
    for (size_t i = 0; i < COUNT_OF(stretches); i++) {
        stretches[i].is_constant = true;
        add(analysis, stretches[i]);
    }
    if (body->end + 1 == end)
        return;
    /* It is then put in its table. */
    MapStatement storing = stretch_of(analysis, body->end + 1, end, kind);
    storing.is_constant = true;
    add(analysis, storing);
}

/* ---- Rows ---- */

void map_row(Analysis *analysis, RowKind kind, size_t indent) {
    SourceMap *map = &analysis->map;
    uint32_t first = map->rows.count ? LIST_LAST(map->rows).end : 0;
    MapRow row = {first, (uint32_t)map->statements.count, UNMAPPED, UNMAPPED,
                  .indent = (uint8_t)MIN(indent, UINT8_MAX)};
    for (uint32_t i = row.end; i-- > first;) {
        const MapStatement *statement = &map->statements.items[i];
        if (statement->kind == MAP_JOINT || statement->kind == MAP_RUNTIME)
            continue;
        row.again = kind == ROW_WHILE ? row.entry : UNMAPPED;
        row.entry = statement->first;
    }
    row.only_links = kind == ROW_ELSE || row.entry == UNMAPPED;
    analysis->failed |= !LIST_PUSH(memory_of(analysis), map->rows, row);
}
