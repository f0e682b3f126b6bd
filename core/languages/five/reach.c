/* Which positions the counter can ever land on, with the 1 = 5 rule and without it. */
#include "languages/five/program.h"

typedef struct {
    uint32_t position;
    uint8_t way;
} Arrival;

typedef struct {
    Memory *memory;
    FiveProgram *program;
    bool ruled_return; /* somewhere a backslash comes before a "}" */
    LIST(Arrival) pending;
} Search;

static bool arrive(Search *search, uint32_t position, bool ruled, uint8_t way) {
    uint64_t landing = ruled ? five_rule_word(position) : position;
    if (landing >= search->program->length || search->program->cells[landing].reached & way)
        return true;
    search->program->cells[landing].reached |= way;
    return LIST_PUSH(search->memory, search->pending, ((Arrival){(uint32_t)landing, way}));
}

/* A "}" leads only to a "{" that has run, so the "{" itself stands for those returns. */
static bool leave(Search *search, Arrival from) {
    const FiveProgram *program = search->program;
    const Cell *cell = &program->cells[from.position];
    bool no_rule = from.way == REACHED_WITHOUT_RULE;
    bool ruled = !no_rule && (program->dialect != IN_35 || from.way == REACHED_AFTER_BACKSLASH);
    uint8_t way = no_rule ? REACHED_WITHOUT_RULE : REACHED;
    switch (cell->op) {
    case OP_RETURN:
        return true;
    case OP_JUMP:
        return arrive(search, cell->target, ruled, way);
    case OP_RULE:
        return arrive(search, cell->end, ruled, no_rule ? way : REACHED_AFTER_BACKSLASH);
    case OP_PUSH:
        return arrive(search, cell->end, ruled, way) && arrive(search, from.position, false, way) &&
               arrive(search, from.position, search->ruled_return && !no_rule, way);
    case OP_SKIP:
    case OP_SKIP_IF_ZERO:
        return arrive(search, five_skip_target(program, from.position), ruled, way) &&
               (cell->op == OP_SKIP || arrive(search, cell->end, ruled, way));
    default:
        return arrive(search, cell->end, ruled, way);
    }
}

/* A backslash that follows another has its own way out rewritten. */
static bool leads_to_return(const FiveProgram *program, uint32_t backslash) {
    uint64_t ruled = five_rule_word(backslash + 1);
    return program->cells[backslash + 1].op == OP_RETURN ||
           (ruled < program->length && program->cells[ruled].op == OP_RETURN);
}

bool five_find_reach(Memory *memory, FiveProgram *program) {
    Search search = {.memory = memory, .program = program};
    const Cell *cells = program->cells;
    for (uint32_t at = 0; at < program->length; at++)
        search.ruled_return |= cells[at].op == OP_RULE && leads_to_return(program, at);
    bool done =
        arrive(&search, 0, false, REACHED) && arrive(&search, 0, false, REACHED_WITHOUT_RULE);
    while (done && search.pending.count)
        done = leave(&search, search.pending.items[--search.pending.count]);
    LIST_FREE(memory, search.pending);
    for (uint32_t at = program->length; at--;)
        if (cells[at].reached & (REACHED | REACHED_AFTER_BACKSLASH))
            program->rows.items[cells[at].row].entrance = at;
    return done;
}
