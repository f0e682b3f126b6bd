#include "languages/s5/notation/symbols.h"

#include "languages/s5/notation/complaints.h"

#include <string.h>

static size_t find_symbol(const Reader *reader, Slice word, SymbolKind kind) {
    const Name *name = names_find(&reader->locals, word);
    name = name ? name : names_find(&reader->globals, word);
    return name && name->at[0] == kind ? (size_t)name->at[1] : SS_NONE;
}

size_t s5_find_variable(const Reader *reader, Slice word) {
    return find_symbol(reader, word, SYMBOL_VARIABLE);
}

size_t s5_find_proc(const Reader *reader, Slice word) {
    return find_symbol(reader, word, SYMBOL_PROC);
}

static bool is_global(const Reader *reader, Slice word) {
    return names_find(&reader->globals, word) || names_find(reader->slot_names, word);
}

bool s5_at_word(const Reader *reader, const char *word) {
    Slice next = s5_lexeme(&reader->scanner);
    return s5_is_word(&reader->scanner, word) && !names_find(&reader->locals, next) &&
           !is_global(reader, next);
}

static bool read_new_name(Reader *reader, bool is_local, Name *name) {
    Scanner *scanner = &reader->scanner;
    Slice word = s5_lexeme(scanner);
    if (scanner->kind >= L_U || scanner->kind == L_TOKEN)
        return s5_refuse(reader, s5_lexeme_span(scanner), "this is one of the language's own words",
                         "choose another name");
    if (scanner->kind != L_NAME || word.size >= NAME_SIZE)
        return s5_expected(reader,
                           scanner->kind == L_NAME ? "a name of at most 39 bytes" : "a name");
    if (is_local ? names_find(&reader->locals, word) != NULL : is_global(reader, word)) {
        machine_error_at(reader->machine, s5_lexeme_span(scanner), "\"%s\" is already declared",
                         quoted(word).string);
        problem_hint(&reader->machine->problem,
                     "choose another name, or leave this declaration out%s",
                     reader->machine->listing.files > 1 && !is_local
                         ? "; files that are joined or used share their names"
                         : "");
        return false;
    }
    memcpy(name->name, word.at, word.size);
    s5_advance(scanner);
    return true;
}

size_t s5_declare_variable(Reader *reader) {
    Memory *memory = &reader->machine->memory;
    Tree *tree = reader->tree;
    Routine *routine = &tree->routines.items[reader->routine];
    Name name = {.depth = 2, .at = {SYMBOL_VARIABLE, tree->variables.count}};
    if (!read_new_name(reader, routine->is_proc, &name))
        return SS_NONE;
    Variable variable = {.routine = routine->is_proc ? reader->routine : 0,
                         .is_in_block = reader->open.count > 1};
    memcpy(variable.name, name.name, NAME_SIZE);
    routine->variables.count += routine->is_proc;
    bool added = LIST_PUSH(memory, tree->variables, variable) &&
                 names_add(memory, routine->is_proc ? &reader->locals : &reader->globals, name);
    return added ? tree->variables.count - 1 : SS_NONE;
}

size_t s5_mention_proc(Reader *reader) {
    Memory *memory = &reader->machine->memory;
    Tree *tree = reader->tree;
    size_t known = s5_find_proc(reader, s5_lexeme(&reader->scanner));
    if (known != SS_NONE) {
        s5_advance(&reader->scanner);
        return known;
    }
    Name name = {.depth = 2, .at = {SYMBOL_PROC, tree->routines.count}};
    Routine routine = {.is_proc = true};
    if (!read_new_name(reader, false, &name))
        return SS_NONE;
    memcpy(routine.name, name.name, NAME_SIZE);
    bool added =
        LIST_PUSH(memory, tree->routines, routine) && names_add(memory, &reader->globals, name);
    return added ? tree->routines.count - 1 : SS_NONE;
}
