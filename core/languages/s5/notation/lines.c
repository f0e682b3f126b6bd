/* Reading a file of notation: its statements, and the comments among them. */
#include "languages/s5/notation/reader.h"

#include "languages/s5/notation/writer.h"

#include <string.h>

bool s5_open_reader(Reader *reader, Machine *machine, Program *program, Tree *tree) {
    *reader = (Reader){.machine = machine,
                       .forms = s5_statement_forms,
                       .program = program,
                       .tree = tree,
                       .slot_names = &machine->listing.names};
    mpz_init(reader->number);
    return tree->routines.count ||
           LIST_PUSH(&machine->memory, tree->routines, (Routine){.is_defined = true});
}

void s5_close_reader(Reader *reader) {
    Memory *memory = &reader->machine->memory;
    names_free(memory, &reader->globals);
    names_free(memory, &reader->locals);
    names_free(memory, &reader->guesses);
    names_free(memory, &reader->doubts);
    table_free(memory, &reader->numbers);
    LIST_FREE(memory, reader->open);
    LIST_FREE(memory, reader->layers);
    LIST_FREE(memory, reader->bytes);
    mpz_clear(reader->number);
}

void s5_free_tree(Memory *memory, Tree *tree) {
    LIST_FREE(memory, tree->statements);
    LIST_FREE(memory, tree->terms);
    LIST_FREE(memory, tree->variables);
    LIST_FREE(memory, tree->counts);
    LIST_FREE(memory, tree->routines);
    LIST_FREE(memory, tree->addresses);
    LIST_FREE(memory, tree->depths);
    LIST_FREE(memory, tree->text);
}

/* What a line has held so far. */
typedef struct {
    size_t statement;   /* its last, if that is in notation; else SS_NONE */
    size_t silent_from; /* its start, if its statements make no instructions; else SS_NONE */
    bool has_statement;
} LineSoFar;

static const LineSoFar fresh_line = {SS_NONE, SS_NONE, false};

/* A remark goes with the row that shows its statement; one on a declaration takes that along. */
static bool read_comment(Reader *reader, LineSoFar line, size_t from, size_t to) {
    Program *program = reader->program;
    if (!s5_add_comment(reader->machine, program, span_of(reader->scanner.source, from, to)))
        return false;
    PendingComment comment = program->comments.items[--program->comments.count];
    if (line.statement != SS_NONE) {
        reader->tree->statements.items[line.statement].remark = comment.words;
        reader->tree->statements.items[line.statement].is_directive = comment.directive;
        return true;
    }
    if (!line.has_statement && line.silent_from != SS_NONE && !comment.directive)
        comment.words = span_of(reader->scanner.source, line.silent_from, to);
    return s5_add_statement(
        reader,
        (Statement){.kind = S_COMMENT, .span = comment.words, .is_directive = comment.directive});
}

static bool read_on_line(Reader *reader, LineSoFar *line) {
    Listing *listing = &reader->machine->listing;
    size_t count = reader->tree->statements.count;
    bool raw = reader->scanner.kind == L_TOKEN;
    line->silent_from = MIN(line->silent_from, reader->scanner.from);
    if (!listing_report(listing, READING_SHARE / 2 *
                                     listing_fraction(listing, s5_lexeme_span(&reader->scanner))) ||
        !s5_read_or_recover(reader))
        return false;
    if (reader->tree->statements.count > count)
        *line = (LineSoFar){raw ? SS_NONE : count, SS_NONE, true};
    return true;
}

static bool read_lines(Reader *reader, size_t source, size_t *at) {
    Scanner *scanner = &reader->scanner;
    *scanner = s5_scanner(&reader->machine->listing, span_of(source, *at, *at));
    const Source *file = scanner->file;
    LineSoFar line = fresh_line;
    reader->wanted_file = (Span){0};
    while (scanner->from < file->size) {
        if (!s5_at_end(reader)) {
            if (!read_on_line(reader, &line))
                return false;
            continue;
        }
        const char *text = file->text + scanner->from;
        size_t mark = s5_comment_mark_size(text);
        if (reader->wanted_file.size && !mark)
            break;
        scanner->to = scanner->from + 1;
        if (mark) {
            const char *end = memchr(text, '\n', file->size - scanner->from);
            scanner->to = end ? (size_t)(end - file->text) : file->size;
            if (!read_comment(reader, line, scanner->from + mark, scanner->to))
                return false;
        }
        line = *text == '\n' ? fresh_line : line;
        s5_advance(scanner);
    }
    *at = reader->wanted_file.size ? scanner->from : SS_NONE;
    return true;
}

/*
 * ":=" was once another way to write "=". A file that makes sense in that way, and follows nothing
 * structured, still means what it did. So it is tried like that first, and all is undone if it
 * fails.
 */
static bool try_as_sets(Reader *reader, size_t source, size_t *at, bool *read) {
    Machine *machine = reader->machine;
    Names *names = &machine->listing.names, earlier = {0};
    Reader before = *reader;
    Program program = *reader->program;
    Tree tree = *reader->tree;
    OpenBlock open = reader->open.count ? reader->open.items[0] : (OpenBlock){0};
    bool copied = true;
    for (size_t i = 0; copied && i < names->count; i++)
        copied =
            !names->items[i].path.depth || names_add(&machine->memory, &earlier, names->items[i]);
    reader->sets_only = true;
    *read = copied && read_lines(reader, source, at);
    reader->sets_only = false;
    bool may_retry = !*read && machine->problem.status == SS_ERROR;
    if (may_retry) {
        Names spoiled = *names;
        *names = earlier;
        earlier = spoiled;
        machine->problem = (ss_problem){0};
        reader->routine = before.routine;
        reader->mismatch = before.mismatch;
        if ((reader->open.count = before.open.count))
            reader->open.items[0] = open;
        reader->tree->statements.count = tree.statements.count;
        reader->tree->routines.count = tree.routines.count;
        reader->program->tokens.count = program.tokens.count;
        reader->program->cautions.count = program.cautions.count;
    }
    names_free(&machine->memory, &earlier);
    return *read || may_retry;
}

bool s5_read_notation(Reader *reader, size_t source, size_t *at) {
    const Source *file = &reader->machine->listing.sources.items[source];
    bool read = false;
    if (*at == file->start && !reader->tree->is_structured && strstr(file->text, ":=") &&
        !try_as_sets(reader, source, at, &read))
        return false;
    return read || read_lines(reader, source, at);
}
