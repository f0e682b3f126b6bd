/* Adding statements to the tree, and matching each block with its end. */
#include "languages/s5/notation/reader.h"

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
        return s5_refuse_nesting(reader, "subroutines do not nest");
    if (reader->open.count == MAX_NESTING) {
        machine_limit_at(machine, statement->span, "nesting of blocks", MAX_NESTING);
        return machine_hint(machine, "move the inner blocks into a proc");
    }
    if (is_sub) {
        statement->routine = reader->routine = (uint32_t)tree->routines.count;
        if (!LIST_PUSH(&machine->memory, tree->routines,
                       ((Routine){.is_defined = true, .statement = index})))
            return false;
    }
    OpenBlock block = {
        .head = index, .clause = index, .indent = reader->indent, .inner_indent = SS_NONE};
    return LIST_PUSH(&machine->memory, reader->open, block);
}

static bool add_clause(Reader *reader, Statement *statement) {
    Statement *head = s5_innermost(reader);
    bool is_in_if = head && head->kind == S_IF;
    Statement *clause =
        is_in_if ? &reader->tree->statements.items[LIST_LAST(reader->open).clause] : NULL;
    reader->mismatch.has_misplaced |= !clause || clause->kind == S_ELSE;
    if (!clause)
        return s5_refuse(
            reader, statement->span, "this \"else\" is not in an \"if\"",
            "it goes before the \"end\" of its if, and after that of any block inside");
    if (clause->kind == S_ELSE)
        return s5_refuse(reader, statement->span, "this \"if\" has had its \"else\"",
                         "give the one above a condition: else if …");
    clause->has_else = true;
    LIST_LAST(reader->open).clause = reader->tree->statements.count;
    statement->depth--;
    return true;
}

static void close_block(Reader *reader, Statement *statement) {
    statement->is_loop = s5_innermost(reader)->is_loop;
    statement->depth--;
    if (--reader->open.count)
        return;
    reader->routine = 0;
    names_free(&reader->machine->memory, &reader->locals);
    reader->locals = (Names){0};
}

/* Marks the blocks that a break or a return cuts short. */
static bool leave_blocks(Reader *reader, const Statement *statement) {
    Routine *routine = &reader->tree->routines.items[reader->routine];
    bool returns = statement->kind == S_RETURN;
    bool in_proc = routine->is_proc;
    for (size_t level = 0; level < reader->open.count; level++)
        in_proc |= reader->open.items[level].may_be_proc;
    if (returns && !in_proc)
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
    return machine_hint(reader->machine, "\"return\" leaves a proc, and U = ∅ stops the program");
}

static uint32_t line_of(Reader *reader, Span span) {
    const Source *source = &reader->machine->listing.sources.items[span.source];
    if (!reader->cursor.line || reader->cursor_source != span.source)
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

bool s5_refuse_end(Reader *reader) {
    reader->mismatch.has_extra_end = true;
    return s5_refuse(reader, reader->statement, "there is no subroutine or block to end here",
                     "it may be one too many, or a \"sub\" is missing; U = ∅ stops the program");
}

/* A head whose word is unknown passes for an if, a loop and a proc at once. */
bool s5_open_failed_block(Reader *reader, bool is_proc, bool needs_end) {
    Tree *tree = reader->tree;
    bool is_loop = s5_has_trait(reader->form, IS_LOOP);
    Statement head = {.kind = is_loop ? S_WHILE : S_IF,
                      .span = reader->statement,
                      .opens_block = true,
                      .is_loop = is_loop || !reader->form};
    if (s5_has_trait(reader->form, FOR_SETS) && !reader->open.count)
        head = (Statement){.kind = S_INSTRUCTION, .span = head.span, .instruction.op = OP_DEFINE};
    if (is_proc && !reader->open.count && !reader->routine) {
        reader->routine = (uint32_t)tree->routines.count;
        if (!LIST_PUSH(&reader->machine->memory, tree->routines, (Routine){.is_proc = true}))
            return false;
    }
    if (!s5_add_statement(reader, head))
        return false;
    LIST_LAST(reader->open).needs_no_end = !needs_end;
    LIST_LAST(reader->open).may_be_proc = is_proc || !reader->form;
    return true;
}

bool s5_close_failed_block(Reader *reader) {
    return s5_add_statement(reader, (Statement){.kind = S_END, .span = s5_innermost(reader)->span});
}

bool s5_abandon_block(Reader *reader, const Scanner *outside) {
    Machine *machine = reader->machine;
    const Statement *head = s5_innermost(reader);
    reader->mismatch.lacks_end = true;
    if (LIST_LAST(reader->open).needs_no_end)
        return s5_close_failed_block(reader);
    Scanner word = s5_scanner(&machine->listing, head->span);
    machine_error_at(machine, head->span, "this %s has no \"end\"",
                     head->kind < S_DO ? "subroutine" : quoted(s5_lexeme(&word)).string);
    if (outside)
        machine_hint(machine, "to judge by the indentation, one belongs above line %u",
                     line_of(reader, s5_lexeme_span(outside)));
    machine->problem.unfinished = true;
    return machine_recover(machine) && s5_close_failed_block(reader);
}

bool s5_check_closed(Reader *reader) {
    while (reader->open.count)
        if (!s5_abandon_block(reader, NULL))
            return false;
    return true;
}
