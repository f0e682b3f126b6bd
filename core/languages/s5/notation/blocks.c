#include "languages/s5/notation/blocks.h"

#include "languages/s5/notation/complaints.h"

bool s5_finish(Reader *reader) {
    reader->statement.size = (uint32_t)reader->scanner.passed - reader->statement.offset;
    return s5_at_end(reader) || s5_expected(reader, "the end of the statement");
}

static bool open_block(Reader *reader, Statement *statement) {
    Machine *machine = reader->machine;
    Tree *tree = reader->tree;
    size_t index = tree->statements.count;
    bool is_sub = s5_is_op(statement, OP_DEFINE);
    if (is_sub && reader->open.count)
        return s5_refuse(reader, statement->span, "subroutines do not nest",
                         "close the one above with \"end\" first");
    if (reader->open.count == MAX_NESTING) {
        machine_limit(machine, "nesting of blocks", MAX_NESTING);
        machine_blame(machine, statement->span);
        problem_hint(&machine->problem, "move the inner blocks into a proc");
        return false;
    }
    if (is_sub) {
        statement->routine = reader->routine = (uint32_t)tree->routines.count;
        if (!LIST_PUSH(&machine->memory, tree->routines,
                       ((Routine){.is_defined = true, .statement = index})))
            return false;
    }
    return LIST_PUSH(&machine->memory, reader->open, ((OpenBlock){index, index}));
}

static bool add_clause(Reader *reader, Statement *statement) {
    Statement *head = s5_innermost(reader);
    if (!head || head->kind != S_IF)
        return s5_refuse(
            reader, statement->span, "this \"else\" is not in an \"if\"",
            "it goes before the \"end\" of its if, and after that of any block inside");
    Statement *clause = &reader->tree->statements.items[LIST_LAST(reader->open).clause];
    if (clause->kind == S_ELSE)
        return s5_refuse(reader, statement->span, "this \"if\" has had its \"else\"",
                         "give the one above a condition: else if …");
    clause->has_else = true;
    LIST_LAST(reader->open).clause = reader->tree->statements.count;
    statement->depth--;
    return true;
}

/* SS_NONE unless it begins its line. */
static size_t indent_of(const Reader *reader, Span span) {
    const char *text = reader->machine->listing.sources.items[span.source].text;
    size_t at = span.offset;
    while (at && (text[at - 1] == ' ' || text[at - 1] == '\t'))
        at--;
    return !at || text[at - 1] == '\n' ? span.offset - at : SS_NONE;
}

static void close_block(Reader *reader, Statement *statement) {
    size_t opened_at = indent_of(reader, s5_innermost(reader)->span);
    if (!reader->unclosed && reader->open.count > 1 && opened_at != SS_NONE &&
        indent_of(reader, statement->span) < opened_at)
        reader->unclosed = LIST_LAST(reader->open).head + 1;
    statement->is_loop = s5_innermost(reader)->is_loop;
    statement->depth--;
    if (--reader->open.count)
        return;
    reader->unclosed = 0;
    reader->routine = 0;
    names_free(&reader->machine->memory, &reader->locals);
    reader->locals = (Names){0};
}

/* Marks the blocks that a break or a return cuts short. */
static bool leave_blocks(Reader *reader, const Statement *statement) {
    Routine *routine = &reader->tree->routines.items[reader->routine];
    bool returns = statement->kind == S_RETURN;
    if (returns && !routine->is_proc)
        return s5_refuse(reader, statement->span, "\"return\" is only for a proc",
                         "to stop the program, write U = ∅");
    routine->gives_value |= statement->range.count > 0;
    routine->returns_early |= returns && reader->open.count > 1;
    for (size_t level = reader->open.count; level--;) {
        Statement *head = &reader->tree->statements.items[reader->open.items[level].head];
        if (head->is_loop && statement->kind == S_CONTINUE)
            return head->is_continued = true;
        head->is_left = true;
        if (head->is_loop && !returns)
            return true;
        head->is_passed = true;
    }
    if (returns)
        return true;
    machine_error_at(reader->machine, statement->span, "\"%s\" is only for a loop",
                     reader->form->word);
    problem_hint(&reader->machine->problem,
                 "\"return\" leaves a proc, and U = ∅ stops the program");
    return false;
}

static uint32_t line_of(Reader *reader, Span span) {
    const Source *source = &reader->machine->listing.sources.items[span.source];
    if (!reader->cursor.line || reader->cursor_source != span.source ||
        reader->cursor.offset > span.offset)
        reader->cursor = (Cursor){0, 1, 1};
    reader->cursor_source = span.source;
    cursor_move(&reader->cursor, source, span.offset);
    return (uint32_t)reader->cursor.line;
}

bool s5_add_statement(Reader *reader, Statement statement) {
    StatementKind kind = statement.kind;
    statement.depth = (uint32_t)reader->open.count;
    statement.routine = reader->routine;
    statement.line = kind >= S_DO ? line_of(reader, statement.span) : 0;
    reader->tree->is_structured |= kind >= S_DO;
    bool fits = true;
    if (statement.opens_block || s5_is_op(&statement, OP_DEFINE))
        fits = open_block(reader, &statement);
    else if (kind == S_ELSE_IF || kind == S_ELSE)
        fits = add_clause(reader, &statement);
    else if (kind == S_END || s5_is_op(&statement, OP_END))
        close_block(reader, &statement);
    else if (kind == S_BREAK || kind == S_CONTINUE || kind == S_RETURN)
        fits = leave_blocks(reader, &statement);
    return fits && LIST_PUSH(&reader->machine->memory, reader->tree->statements, statement);
}

bool s5_conclude(Reader *reader, Statement statement) {
    if (!s5_finish(reader))
        return false;
    statement.span = reader->statement;
    statement.opens_block = s5_has_trait(reader->form, OPENS_BLOCK);
    statement.is_loop = s5_has_trait(reader->form, IS_LOOP);
    return s5_add_statement(reader, statement);
}

bool s5_check_closed(Reader *reader) {
    const Statement *head = s5_innermost(reader);
    if (!head)
        return true;
    if (reader->unclosed)
        head = &reader->tree->statements.items[reader->unclosed - 1];
    Scanner word = s5_scanner(&reader->machine->listing, head->span.source, head->span.offset);
    machine_error_at(reader->machine, head->span, "this %s has no \"end\"",
                     head->kind < S_DO ? "subroutine" : quoted(s5_lexeme(&word)).string);
    if (reader->unclosed)
        problem_hint(&reader->machine->problem,
                     "to judge by the indentation, it took the \"end\" of the block around it");
    reader->machine->problem.unfinished = true;
    return false;
}
