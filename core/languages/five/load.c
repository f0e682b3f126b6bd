/* From source text to positions, the item at each, and the rows of the listing. */
#include "languages/five/program.h"

#include <string.h>

const Command five_commands[OP_KINDS] = {
    [OP_NOTHING] = {NOWHERE, IN_5, SS_FAINT, "nothing"},
    [OP_CLOSE] = {']', IN_5, SS_FAINT, "nothing; ends a ["},
    [OP_NUMBER] = {NOWHERE, IN_5, SS_LITERAL, "acc ← "},
    [OP_SHIFT_LEFT] = {U'«', IN_5, SS_OPERATOR, "acc ← acc × 10"},
    [OP_SHIFT_RIGHT] = {U'»', IN_5, SS_OPERATOR, "acc ← acc ÷ 10"},
    [OP_INCREMENT] = {'+', IN_5, SS_OPERATOR, "acc ← acc + 1"},
    [OP_DECREMENT] = {'-', IN_5, SS_OPERATOR, "acc ← acc − 1"},
    [OP_SQUARE] = {U'²', IN_5, SS_OPERATOR, "acc ← acc²"},
    [OP_CUBE] = {U'³', IN_5, SS_OPERATOR, "acc ← acc³"},
    [OP_NOT] = {'~', IN_5, SS_ADDRESS, "acc ← dequeue"},
    [OP_COUNT] = {',', IN_5, SS_OPERATOR, "acc ← its 5s"},
    [OP_READ] = {'@', IN_15, SS_PORT, "acc ← input"},
    [OP_RULE] = {'\\', IN_35, SS_CAUTION, "1 = 5 for a step"},
    [OP_ENQUEUE] = {'?', IN_5, SS_ADDRESS, "enqueue acc"},
    [OP_ROTATE_LEFT] = {'*', IN_5, SS_ADDRESS, "front to back"},
    [OP_ROTATE_RIGHT] = {'^', IN_5, SS_ADDRESS, "back to front"},
    [OP_SKIP] = {';', IN_5, SS_KEYWORD, "skip"},
    [OP_SKIP_IF_ZERO] = {'!', IN_5, SS_KEYWORD, "skip if acc = 0"},
    [OP_PUSH] = {'{', IN_5, SS_DISPATCH, "push pc"},
    [OP_RETURN] = {'}', IN_5, SS_DISPATCH, "pop, go back"},
    [OP_DISCARD] = {'|', IN_5, SS_DISPATCH, "pop, go on"},
    [OP_JUMP] = {'[', IN_5, SS_KEYWORD, "go to "},
    [OP_STRING] = {'`', IN_15, SS_PORT, "print "},
    [OP_PRINT_NUMBER] = {'#', IN_15, SS_PORT, "print acc"},
    [OP_PRINT_CHARACTER] = {'$', IN_15, SS_PORT, "print acc as char"},
};

Op five_op_of(uint32_t character, FiveDialect dialect) {
    if (character >= '0' && character <= '9')
        return OP_NUMBER;
    for (Op op = OP_NOTHING; op < OP_KINDS; op++)
        if (five_commands[op].character == character && five_commands[op].since <= dialect)
            return op;
    return OP_NOTHING;
}

uint32_t five_character_at(const FiveProgram *program, uint32_t position) {
    Slice bytes = five_code(program, position, position + 1);
    uint32_t character = 0;
    ss_utf8_decode(bytes.at, bytes.size, &character);
    return character;
}

Span five_span(const FiveProgram *program, uint32_t from, uint32_t to) {
    size_t end = program->cells[to - 1].source_offset + five_code(program, to - 1, to).size;
    return span_of(0, program->cells[from].source_offset, end);
}

/* Of a string that is never closed, just the backquote. */
static uint32_t item_end(const FiveProgram *program, uint32_t position) {
    uint32_t end = program->cells[position].end;
    return end == NOWHERE ? position + 1 : end;
}

Span five_item_span(const FiveProgram *program, uint32_t position) {
    return five_span(program, position, item_end(program, position));
}

/* ---- Positions ---- */

typedef struct {
    Machine *machine;
    FiveProgram *program;
    const Source *source;
    LIST(Span) comments;
    size_t comments_listed;
} Loader;

static bool cut_comment(Loader *loader, size_t *at) {
    const Source *source = loader->source;
    const char *close = memchr(source->text + *at, ')', source->size - *at);
    if (!close) {
        machine_error_at(loader->machine, span_of(0, *at, *at + 1), "this comment is never closed");
        return machine_hint(loader->machine,
                            "\"(\" starts a comment even inside a string; 40$ prints one");
    }
    /* Trimmed, so that a comment which hides a line break belongs to the line of its words. */
    const char *open = source->text + *at;
    Slice words = slice_trim((Slice){open + 1, (size_t)(close - open) - 1});
    size_t from = (size_t)(words.at - source->text);
    *at = (size_t)(close - source->text) + 1;
    return LIST_PUSH(&loader->machine->memory, loader->comments,
                     span_of(0, from, from + words.size));
}

static bool add_cell(Loader *loader, size_t *at) {
    FiveProgram *program = loader->program;
    const char *bytes = loader->source->text + *at;
    uint32_t character = 0;
    size_t size = ss_utf8_decode(bytes, loader->source->size - *at, &character);
    program->cells[program->length++] =
        (Cell){.code_offset = (uint32_t)program->code.count,
               .source_offset = (uint32_t)*at,
               .op = (uint8_t)five_op_of(character, program->dialect)};
    *at += size;
    return buffer_add(&loader->machine->memory, &program->code, bytes, size);
}

static bool read_cells(Loader *loader) {
    FiveProgram *program = loader->program;
    const Source *source = loader->source;
    program->cells = memory_alloc(&loader->machine->memory,
                                  (source->size - source->start + 1) * sizeof *program->cells);
    if (!program->cells)
        return false;
    for (size_t at = source->start; at < source->size;) {
        bool comment = source->text[at] == '(' && program->dialect != IN_5;
        if (comment ? !cut_comment(loader, &at) : !add_cell(loader, &at))
            return false;
    }
    program->cells[program->length] = (Cell){.code_offset = (uint32_t)program->code.count,
                                             .source_offset = (uint32_t)source->size};
    return true;
}

/* Goes backwards, so that what closes an item is already known. */
static void link_cells(FiveProgram *program) {
    Cell *cells = program->cells;
    uint32_t after_backquote = NOWHERE;
    uint32_t open_close = NOWHERE; /* the "]"s not yet matched are chained through `target` */
    for (uint32_t at = program->length; at--;) {
        Cell *cell = &cells[at];
        cell->end = at + 1;
        cell->target = NOWHERE;
        if (cell->op == OP_NUMBER && cell[1].op == OP_NUMBER) {
            cell->end = cell[1].end;
        } else if (cell->op == OP_STRING) {
            cell->end = after_backquote;
            after_backquote = at + 1;
        } else if (cell->op == OP_CLOSE) {
            cell->target = open_close;
            open_close = at;
        } else if (cell->op == OP_JUMP && open_close != NOWHERE) {
            cell->target = open_close + 1;
            open_close = cells[open_close].target;
        }
    }
}

/* ---- Rows ---- */

static uint32_t row_end(const FiveProgram *program, uint32_t start) {
    const Cell *cells = program->cells;
    uint32_t end = item_end(program, start);
    while (cells[start].op == OP_NOTHING && end < program->length && cells[end].op == OP_NOTHING)
        end++;
    return end;
}

static bool list_comments_before(Loader *loader, size_t offset) {
    for (; loader->comments_listed < loader->comments.count; loader->comments_listed++) {
        Span words = loader->comments.items[loader->comments_listed];
        if (words.offset > offset)
            break;
        if (!listing_add_comment(&loader->machine->listing, words))
            return false;
    }
    return true;
}

/*
 * Blanks are no place for a comment. One among them belongs to the item before, if that is on its
 * line, and else to the item after. Those that head the program show from the first step.
 */
static bool list_blank_row(Loader *loader, Row row) {
    FiveProgram *program = loader->program;
    uint32_t line_end = row.start;
    while (line_end < row.end && five_character_at(program, line_end) != '\n')
        line_end++;
    size_t offset = program->cells[row.start].source_offset;
    Span span =
        line_end > row.start ? five_span(program, row.start, line_end) : span_of(0, offset, offset);
    size_t commented = program->cells[row.start ? line_end : row.end].source_offset;
    return list_comments_before(loader, commented) &&
           listing_add(&loader->machine->listing, span, 0, true);
}

static bool list_row(Loader *loader, Row row) {
    FiveProgram *program = loader->program;
    if (program->cells[row.start].op == OP_NOTHING)
        return list_blank_row(loader, row);
    Span span = five_span(program, row.start, row.end);
    loader->machine->listing.has_calls |= program->cells[row.start].op == OP_PUSH;
    return list_comments_before(loader, span.offset) &&
           listing_add(&loader->machine->listing, span, 0, true);
}

static bool list_rows(Loader *loader) {
    FiveProgram *program = loader->program;
    for (uint32_t at = 0; at < program->length;) {
        Row row = {at, row_end(program, at), NOWHERE};
        for (; at < row.end; at++)
            program->cells[at].row = (uint32_t)program->rows.count;
        if (!LIST_PUSH(&loader->machine->memory, program->rows, row) || !list_row(loader, row))
            return false;
    }
    return list_comments_before(loader, loader->source->size);
}

static FiveDialect dialect_named(const char *name) {
    if (strcmp(name, "5") == 0)
        return IN_5;
    return strcmp(name, "15") == 0 ? IN_15 : IN_35;
}

bool five_load(Machine *machine, FiveProgram *program) {
    Loader loader = {.machine = machine, .program = program};
    loader.source = &machine->listing.sources.items[0];
    program->dialect = dialect_named(loader.source->dialect);
    bool loaded = read_cells(&loader);
    if (loaded)
        link_cells(program);
    loaded = loaded && list_rows(&loader);
    LIST_FREE(&machine->memory, loader.comments);
    return loaded;
}
