/*
 * Rows: the statements in blocks, as a reader wants them.
 *
 * An inlined subroutine's rows stand where it is called. Its definition goes with the head of the
 * subroutine that it is now part of. A call that only leads on to its callee's rows has no row of
 * its own, and goes with the first of those.
 */
#include "languages/s5/analysis/analysis.h"

/* A body whose statements are being laid out. */
typedef struct {
    const Body *body;
    uint32_t next;   /* statement */
    uint32_t ending; /* the statement that the row which closes it stands for, or NOTHING */
    uint32_t loop;   /* the innermost one's body */
    uint8_t indent;
    uint8_t ends; /* how many "end" rows close it */
    bool has_until;
    bool awaits_loop; /* what only its first turn does is being laid out, before its own row */
} Block;

/* Where a body and its definition are shown. */
typedef struct {
    uint32_t definition; /* the statement, or NOTHING if the body is only a number */
    uint32_t next_moved; /* the next body whose definition goes with the same head */
    bool is_placed, is_moved;
} Placing;

typedef struct {
    Analysis *analysis;
    LIST(Block) blocks;
    Placing *placings;
} Layout;

static const LiftedStatement *statement_at(const Analysis *analysis, uint32_t number) {
    return &analysis->statements.items[number];
}

static void add_definition(Layout *layout, uint32_t number, MapKind kind) {
    Analysis *analysis = layout->analysis;
    map_definition(analysis, &analysis->bodies.items[number],
                   statement_at(analysis, layout->placings[number].definition)->end, kind);
}

static void add_row(Layout *layout, RowKind kind, uint32_t statement, uint32_t body,
                    size_t indent) {
    Analysis *analysis = layout->analysis;
    LiftedRow row = {statement, body, (uint8_t)kind,
                     kind == ROW_AGAIN && body != LIST_LAST(layout->blocks).loop};
    map_row(analysis, kind, indent);
    analysis->failed |= !LIST_PUSH(memory_of(analysis), analysis->rows, row);
}

/* Whether any statement is waiting for its row. */
static bool has_waiting(const Analysis *analysis) {
    const SourceMap *map = &analysis->map;
    return map->statements.count > (map->rows.count ? LIST_LAST(map->rows).end : 0);
}

/* ---- Loops ---- */

/* The body that the statement leads into, if that is shown in its place; else NULL. */
static const Body *block_of(const Analysis *analysis, const LiftedStatement *statement) {
    const Site *site = &analysis->sites[statement->key];
    if (statement->action != CALLS || site->body == NOTHING || site->loops)
        return NULL;
    return analysis->bodies.items[site->body].is_inlined ? &analysis->bodies.items[site->body]
                                                         : NULL;
}

/* The statement that ends the body's own rows, if it is a loop's one way back; else NOTHING. */
static uint32_t way_back(const Analysis *analysis, const Body *body, const Body *loop) {
    while (body->statement_count && loop->loop_calls == 1) {
        uint32_t number = body->first_statement + body->statement_count - 1;
        const LiftedStatement *last = statement_at(analysis, number);
        const Site *site = &analysis->sites[last->key];
        if (last->action == CALLS && site->loops)
            return &analysis->bodies.items[site->body] == loop ? number : NOTHING;
        body = block_of(analysis, last);
        if (!body || last->condition != NOTHING || body->loop_calls)
            break;
    }
    return NOTHING;
}

static uint32_t condition_of(const Analysis *analysis, uint32_t statement) {
    return statement == NOTHING ? NOTHING : statement_at(analysis, statement)->condition;
}

/* Adds the row that opens a loop, with any parts that are waiting, and readies its block. */
static void open_loop(Layout *layout, Block *block) {
    Analysis *analysis = layout->analysis;
    const Body *loop = block->body;
    uint32_t first = block->next;
    const LiftedStatement *test = statement_at(analysis, first);
    bool is_all = first + 1 == loop->first_statement + loop->statement_count;
    const Body *inner = is_all ? block_of(analysis, test) : NULL;
    if (block->awaits_loop)
        map_statement(layout->analysis, loop->first_statement, MAP_JOINT);
    block->awaits_loop = false;
    uint32_t back = inner && !inner->loop_calls ? way_back(analysis, inner, loop) : NOTHING;
    block->loop = (uint32_t)(loop - analysis->bodies.items);
    if (back != NOTHING && test->condition != NOTHING && condition_of(analysis, back) == NOTHING) {
        /* It tests at the top, and its block goes back whatever happens. */
        if (has_waiting(analysis))
            LIST_LAST(analysis->map.statements).kind = MAP_JOINT;
        map_statement(layout->analysis, first, MAP_TEST);
        map_statement(layout->analysis, back, MAP_JOINT);
        add_row(layout, ROW_WHILE, first, block->loop, block->indent);
        *block = (Block){inner,       inner->first_statement, back,
                         block->loop, block->indent,          .ends = block->ends};
    } else {
        back = way_back(analysis, loop, loop);
        block->has_until = condition_of(analysis, back) != NOTHING;
        block->ending = block->has_until ? back : NOTHING;
        add_row(layout, block->has_until ? ROW_REPEAT : ROW_LOOP, NOTHING, block->loop,
                block->indent);
    }
    block->ends += !block->has_until;
    block->indent++;
}

/* ---- Blocks ---- */

static void push(Layout *layout, Block block) {
    layout->analysis->failed |= !LIST_PUSH(memory_of(layout->analysis), layout->blocks, block);
}

static bool is_followed_by_else(const Layout *layout) {
    const Block *outer = &LIST_LAST(layout->blocks);
    return outer->next < outer->body->first_statement + outer->body->statement_count &&
           statement_at(layout->analysis, outer->next)->is_else;
}

static void open_block(Layout *layout, uint32_t number, const Body *body) {
    const Analysis *analysis = layout->analysis;
    const LiftedStatement *call = statement_at(analysis, number);
    const Block *outer = &LIST_LAST(layout->blocks);
    uint32_t callee = analysis->sites[call->key].body, back = way_back(analysis, body, body);
    Block block = {body, body->first_statement, NOTHING, outer->loop, .indent = outer->indent};
    bool is_paired = call->is_else || is_followed_by_else(layout);
    if (body->loop_calls && keeps_books(analysis, body->head + 1) &&
        instruction_at(analysis, body->head + 1)->op == OP_CALL) {
        const Body *branch = block_of(analysis, statement_at(analysis, block.next++));
        block.awaits_loop = true;
        map_statement(layout->analysis, number, MAP_JOINT);
        push(layout, block);
        push(layout,
             (Block){branch, branch->first_statement, NOTHING, block.loop, .indent = block.indent});
        return;
    }
    map_statement(layout->analysis, number,
                  call->condition != NOTHING || body->loop_calls ? MAP_TEST : MAP_JOINT);
    if (call->condition != NOTHING && !is_paired && condition_of(analysis, back) != NOTHING &&
        tests_agree(analysis, call->condition, condition_of(analysis, back), false)) {
        /* It is entered on the test that it ends with. */
        map_statement(layout->analysis, back, MAP_TEST);
        add_row(layout, ROW_WHILE, number, callee, block.indent++);
        block.ending = back;
        block.loop = callee;
        block.ends = 1;
        push(layout, block);
        return;
    }
    if (call->condition != NOTHING) {
        add_row(layout, call->is_else ? ROW_ELSE : ROW_IF, number, callee, block.indent++);
        block.ends = !is_followed_by_else(layout);
    }
    if (body->loop_calls)
        open_loop(layout, &block);
    push(layout, block);
}

static void close_block(Layout *layout) {
    Block block = LIST_LAST(layout->blocks);
    uint32_t body = (uint32_t)(block.body - layout->analysis->bodies.items);
    layout->blocks.count--;
    if (block.has_until) {
        map_statement(layout->analysis, block.ending, MAP_TEST);
        add_row(layout, ROW_UNTIL, block.ending, body, --block.indent);
    }
    while (block.ends--)
        add_row(layout, ROW_END, NOTHING, body, --block.indent);
}

/* ---- Statements ---- */

static void define(Layout *layout, uint32_t statement, uint32_t number) {
    const Body *body = &layout->analysis->bodies.items[number];
    if (layout->placings[number].is_moved)
        return;
    /* What is shown elsewhere, or not at all, goes with the next row. */
    bool is_shown = is_runtime(body) ? body->is_called_by_program : !body->is_inlined;
    bool has_row = is_shown || !statement_at(layout->analysis, statement)->is_stored ||
                   listing_has_comment(&layout->analysis->s5->machine->listing, body->head, false);
    add_definition(layout, number, has_row ? MAP_DECLARATION : MAP_JOINT);
    if (!has_row)
        return;
    if (body->is_inlined) {
        add_row(layout, ROW_MOVED, statement, number, 0);
        return;
    }
    for (uint32_t moved = layout->placings[number].next_moved; moved != NOTHING;
         moved = layout->placings[moved].next_moved)
        add_definition(layout, moved, MAP_JOINT);
    add_row(layout, ROW_HEAD, statement, number, 0);
    if (is_runtime(body))
        return;
    Block block = {body, body->first_statement, NOTHING, NOTHING, 1, .ends = 1};
    if (body->loop_calls)
        open_loop(layout, &block);
    push(layout, block);
}

/* An author's statement is one row, however many instructions it has. */
static void add_verbatim(Layout *layout, uint32_t number) {
    Analysis *analysis = layout->analysis;
    const Listing *listing = &analysis->s5->machine->listing;
    const LiftedStatement *statement = statement_at(analysis, number);
    for (uint32_t first = statement->first, end; first < statement->end; first = end) {
        end = first + 1;
        if (analysis->map.statement_of.items[first] != UNMAPPED)
            continue;
        while (listing_continues(listing, end))
            end++;
        if (is_authored(analysis, first))
            map_authored(analysis, first, end);
        else
            map_statement(analysis, number, MAP_ACTION);
        add_row(layout, ROW_STATEMENT, number, NOTHING,
                is_authored(analysis, first) ? listing_location(listing, first)->indent
                                             : LIST_LAST(layout->blocks).indent);
    }
}

/* Whether the row that opens or closes a loop stands for it. */
static bool ends_loop(const Layout *layout, uint32_t number) {
    const Site *site = &layout->analysis->sites[statement_at(layout->analysis, number)->key];
    for (size_t i = layout->blocks.count; site->loops && i--;)
        if (layout->blocks.items[i].ending == number)
            return true;
    return false;
}

static void lay_out(Layout *layout, uint32_t number) {
    const Analysis *analysis = layout->analysis;
    const LiftedStatement *statement = statement_at(analysis, number);
    const Site *site = &analysis->sites[statement->key];
    if (statement->action == IS_VERBATIM) {
        add_verbatim(layout, number);
    } else if (statement->action == DEFINES) {
        define(layout, number, site->body);
    } else if (statement->is_hidden) {
        map_statement(layout->analysis, number, MAP_JOINT);
    } else if (block_of(analysis, statement)) {
        open_block(layout, number, block_of(analysis, statement));
    } else if (!ends_loop(layout, number)) {
        bool loops = statement->action == CALLS && site->loops;
        map_statement(layout->analysis, number, loops ? MAP_TEST : MAP_ACTION);
        add_row(layout, loops ? ROW_AGAIN : ROW_STATEMENT, number, loops ? site->body : NOTHING,
                LIST_LAST(layout->blocks).indent);
    }
}

/* ---- The whole ---- */

static uint32_t body_above(const Analysis *analysis, uint32_t body) {
    const Body *above = body_around(analysis, analysis->bodies.items[body].caller);
    return above ? (uint32_t)(above - analysis->bodies.items) : NOTHING;
}

/* Callers mostly come first, so the way up is short. */
static void place_body(Layout *layout, uint32_t number) {
    const Analysis *analysis = layout->analysis;
    Placing *placings = layout->placings, *own = &placings[number];
    uint32_t outer = number;
    while (outer != NOTHING && analysis->bodies.items[outer].is_inlined &&
           !placings[outer].is_placed)
        outer = body_above(analysis, outer);
    if (outer != NOTHING && placings[outer].is_placed)
        outer = analysis->bodies.items[outer].outermost;
    analysis->bodies.items[number].outermost = outer;
    own->is_placed = true;
    own->is_moved = outer != NOTHING && outer != number &&
                    statement_at(analysis, own->definition)->is_stored &&
                    !listing_has_comment(&analysis->s5->machine->listing,
                                         analysis->bodies.items[number].head, false);
}

/* The compiler's routines that only its others call go with the last one shown, or else the first.
 */
static void place_helpers(Layout *layout) {
    Body *bodies = layout->analysis->bodies.items;
    size_t count = layout->analysis->bodies.count;
    uint32_t shown = 0;
    while (shown < count && !(is_runtime(&bodies[shown]) && bodies[shown].is_called_by_program))
        shown++;
    for (uint32_t i = 0; i < count && shown < count; i++) {
        if (!is_runtime(&bodies[i]))
            continue;
        if (bodies[i].is_called_by_program)
            shown = i;
        bodies[i].outermost = shown;
        layout->placings[i].is_moved = i != shown;
    }
}

static void place_bodies(Layout *layout) {
    const Analysis *analysis = layout->analysis;
    Placing *placings = layout->placings;
    for (size_t i = 0; i < analysis->bodies.count; i++)
        placings[i] = (Placing){NOTHING, NOTHING, false, false};
    for (uint32_t i = 0; i < analysis->main.statement_count; i++) {
        const LiftedStatement *statement =
            statement_at(analysis, analysis->main.first_statement + i);
        if (statement->action == DEFINES)
            placings[analysis->sites[statement->key].body].definition =
                analysis->main.first_statement + i;
    }
    for (size_t i = analysis->order.count; i--;)
        place_body(layout, analysis->order.items[i]);
    place_helpers(layout);
    for (uint32_t i = (uint32_t)analysis->bodies.count; i--;) {
        if (!placings[i].is_moved)
            continue;
        Placing *outermost = &placings[analysis->bodies.items[i].outermost];
        placings[i].next_moved = outermost->next_moved;
        outermost->next_moved = i;
    }
}

void find_rows(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    Layout layout = {.analysis = analysis};
    layout.placings = memory_zeroed(memory, analysis->bodies.count + 1, sizeof *layout.placings);
    analysis->failed = !layout.placings;
    begin_map(analysis);
    if (layout.placings)
        place_bodies(&layout);
    push(&layout,
         (Block){&analysis->main, analysis->main.first_statement, NOTHING, .loop = NOTHING});
    while (!analysis->failed) {
        Block *block = &LIST_LAST(layout.blocks);
        if (block->awaits_loop)
            open_loop(&layout, block);
        else if (block->next < block->body->first_statement + block->body->statement_count)
            lay_out(&layout, block->next++);
        else if (layout.blocks.count > 1)
            close_block(&layout);
        else
            break;
    }
    if (has_waiting(analysis) && !analysis->failed)
        add_row(&layout, ROW_END, NOTHING, NOTHING, 0);
    for (size_t i = 0; i < analysis->count; i++)
        assert(analysis->failed || analysis->map.statement_of.items[i] != UNMAPPED);
    LIST_FREE(memory, layout.blocks);
    memory_free(memory, layout.placings);
}
