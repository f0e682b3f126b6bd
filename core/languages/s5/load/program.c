/* Plain S₅ goes straight from tokens to instructions. With any notation, all goes through a tree.
 */
#include "languages/s5/load/load.h"

#include "languages/s5/compiler/compile.h"
#include "languages/s5/notation/reader.h"
#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/tokens.h"

#include <string.h>

static bool is_notation(const Listing *listing, size_t source) {
    return strcmp(listing->sources.items[source].dialect, "s5a") == 0;
}

typedef struct {
    size_t source, at;
} Bookmark;

static bool use_or_recover(Reader *reader, size_t *source) {
    if (s5_use_file(reader->machine, reader->wanted_file, source))
        return true;
    reader->lacks_file = true;
    return machine_recover(reader->machine);
}

/* Reads a file of notation, and at each "use" the file that it names. */
static bool read_with_used(Reader *reader, size_t source) {
    Machine *machine = reader->machine;
    Listing *listing = &machine->listing;
    LIST(Bookmark) open = {0};
    bool read = true;
    while (read && (source != SS_NONE || open.count)) {
        if (source != SS_NONE)
            read = LIST_PUSH(&machine->memory, open,
                             ((Bookmark){source, listing->sources.items[source].start}));
        read = read && s5_add_statement(reader, (Statement){.kind = S_NEW_FILE}) &&
               s5_read_notation(reader, LIST_LAST(open).source, &LIST_LAST(open).at);
        source = SS_NONE;
        if (read && LIST_LAST(open).at != SS_NONE)
            read = use_or_recover(reader, &source);
        else if (read && --open.count)
            read = s5_check_closed(reader);
    }
    LIST_FREE(&machine->memory, open);
    return read;
}

static bool read_tree(Reader *reader, size_t files) {
    Machine *machine = reader->machine;
    Program *program = reader->program;
    size_t taken = 0;
    for (size_t source = 0; source < files; source++) {
        bool notation = is_notation(&machine->listing, source);
        size_t errors = machine->errors.count;
        if (notation
                ? !s5_take_tokens(reader, taken, "a .s5a file cannot continue an instruction") ||
                      !read_with_used(reader, source)
                : !s5_read_source(machine, program, source) || machine->errors.count > errors)
            return false;
        taken = notation ? program->tokens.count : taken;
    }
    return s5_take_tokens(reader, taken, NULL);
}

/* A later file of tokens may yet close a subroutine, but nothing else. */
static bool read_and_compile(Machine *machine, Program *program, size_t files, Mismatch *mismatch) {
    Tree tree = {0};
    Reader reader;
    bool read = s5_open_reader(&reader, machine, program, &tree);
    reader.foreseen = *mismatch;
    read = read && read_tree(&reader, files) &&
           ((files < machine->listing.given && !tree.is_structured) || s5_check_closed(&reader)) &&
           s5_check_terms(&reader);
    *mismatch = reader.mismatch;
    s5_close_reader(&reader);
    bool compiled = read && s5_compile_tree(machine, program, &tree);
    s5_free_tree(&machine->memory, &tree);
    return compiled;
}

static void forget_reading(Machine *machine, Program *program) {
    Listing *listing = &machine->listing;
    while (listing->sources.count > listing->given)
        source_free(&machine->memory, &listing->sources.items[--listing->sources.count]);
    listing->files = listing->given;
    map_free(&machine->memory, &listing->map);
    names_free(&machine->memory, &listing->names);
    s5_free_program(&machine->memory, program);
    *program = (Program){.buffer = SS_UNSET};
    machine->errors.count = 0;
    machine->problem = (ss_problem){0};
}

/*
 * Indentation means nothing in a right program. But once the blocks are known not to match their
 * ends, it is the best witness of where they go wrong, so the text is read again by its light.
 */
static bool compile_files(Machine *machine, Program *program, size_t files) {
    Mismatch mismatch = {0};
    if (read_and_compile(machine, program, files, &mismatch))
        return true;
    if (!machine->errors.count || machine->problem.status > SS_ERROR ||
        !(mismatch.lacks_end || mismatch.has_extra_end || mismatch.has_misplaced))
        return false;
    bool could_be_finished = machine_first_error(machine)->unfinished;
    forget_reading(machine, program);
    if (read_and_compile(machine, program, files, &mismatch))
        return true;
    if (!could_be_finished && machine->errors.count)
        machine_first_error(machine)->unfinished = false;
    return false;
}

/* Makes the program's tokens those of all its instructions, in order, for others to follow. */
static bool spell_out(Machine *machine, Program *program) {
    Memory *memory = &machine->memory;
    Program all = {0};
    bool spelled = true;
    for (size_t i = 0; spelled && i < program->instructions.count; i++) {
        Wording wording = {(uint32_t)i, (uint32_t)all.tokens.count, 0};
        spelled = s5_tokens_of(memory, program, i, &all.tokens) &&
                  (all.tokens.count < INT32_MAX || machine_limit(machine, "tokens", INT32_MAX));
        wording.end = (uint32_t)all.tokens.count;
        spelled = spelled && LIST_PUSH(memory, all.wordings, wording);
        if (!s5_wording_of(program, i))
            for (size_t at = wording.first; at < wording.end; at++)
                all.tokens.items[at].span = listing_location(&machine->listing, i)->span;
    }
    LIST_FREE(memory, program->tokens);
    LIST_FREE(memory, program->wordings);
    program->tokens = all.tokens;
    program->wordings = all.wordings;
    return spelled;
}

/* How many files there are up to the last in notation. */
static size_t count_through_notation(const Listing *listing) {
    size_t count = listing->given;
    while (count && !is_notation(listing, count - 1))
        count--;
    return count;
}

static bool read_raw(Machine *machine, Program *program, size_t first) {
    for (size_t source = first; source < machine->listing.given; source++)
        if (!s5_read_source(machine, program, source))
            return false;
    return true;
}

bool s5_read_tokens(Machine *machine, Program *program) {
    size_t count = count_through_notation(&machine->listing);
    return (!count || (compile_files(machine, program, count) && spell_out(machine, program))) &&
           read_raw(machine, program, count);
}

/* T_END if it has none, or is not S₅. */
static Code first_token(Machine *machine, size_t source) {
    const Source *file = &machine->listing.sources.items[source];
    if (file->kind == SOURCE_BINARY)
        return file->size ? (Code)(file->text[0] & 7) : T_END;
    const char *text = file->text + file->start;
    while (blank_size(text) || s5_starts_comment(text))
        text += blank_size(text) ? blank_size(text) : strcspn(text, "\n");
    size_t size;
    return s5_word_at(text, &size);
}

/* Files are joined token by token, so one may carry on the last instruction of the notation. */
static bool continues_instruction(Machine *machine, size_t source) {
    Code code = T_END;
    while (code == T_END && source < machine->listing.given)
        code = first_token(machine, source++);
    return code != T_END && code != T_Set && code != T_Sets_Q;
}

/* Forgets the instructions, and parses all the tokens as plain S₅. */
static bool parse_afresh(Machine *machine, Program *program, size_t compiled_tokens) {
    Listing *listing = &machine->listing;
    size_t listed = listing->comments.count;
    if (!LIST_RESERVE(&machine->memory, program->comments, listed + 1))
        return false;
    memmove(program->comments.items + listed, program->comments.items,
            program->comments.count * sizeof(PendingComment));
    program->comments.count += listed;
    for (size_t i = 0; i < listed; i++) {
        const Comment *comment = &listing->comments.items[i];
        size_t token = comment->before < program->instructions.count
                           ? s5_wording_of(program, comment->before)->first
                           : compiled_tokens;
        program->comments.items[i] = (PendingComment){comment->span, token, comment->directive};
    }
    map_free(&machine->memory, &listing->map);
    program->wordings.count = 0;
    program->instructions.count = listing->entries.count = listing->comments.count = 0;
    return s5_parse(machine, program, 0, RETURN);
}

bool s5_read_program(Machine *machine, Program *program) {
    Listing *listing = &machine->listing;
    size_t count = count_through_notation(listing);
    if (count && !continues_instruction(machine, count))
        return compile_files(machine, program, listing->given);
    if (count && !(compile_files(machine, program, count) && spell_out(machine, program)))
        return false;
    size_t compiled = program->tokens.count;
    if (!read_raw(machine, program, count))
        return false;
    if (listing->runtime && machine->errors.count)
        return false;
    if (listing->runtime)
        return machine_error_at(machine, program->tokens.items[compiled].span,
                                "a structured statement cannot be continued in S₅'s own words");
    return parse_afresh(machine, program, compiled);
}
