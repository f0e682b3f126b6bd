/* Variables, constants and procs, by name. */
#include "languages/s5/notation/reader.h"

#include <stdio.h>
#include <string.h>

static bool in_proc(const Reader *reader) {
    return reader->tree->routines.items[reader->routine].is_proc;
}

static bool check_new_name(Reader *reader, const Scanner *scanner, bool is_local) {
    Slice word = s5_lexeme(scanner);
    if (scanner->kind >= L_U || scanner->kind == L_TOKEN)
        return s5_refuse(reader, s5_lexeme_span(scanner), "this is one of the language's own words",
                         "choose another name");
    if (scanner->kind != L_NAME || word.size >= NAME_SIZE) {
        reader->scanner = *scanner;
        return s5_expected(reader,
                           scanner->kind == L_NAME ? "a name of at most 39 bytes" : "a name");
    }
    if (is_local ? names_find(&reader->locals, word) != NULL : s5_is_global(reader, word)) {
        machine_error_at(reader->machine, s5_lexeme_span(scanner), "\"%s\" is already declared",
                         quoted(word).string);
        return machine_hint(reader->machine, "choose another name, or leave this declaration out%s",
                            reader->machine->listing.files > 1 && !is_local
                                ? "; files that are joined or used share their names"
                                : "");
    }
    return true;
}

bool s5_check_new_name(Reader *reader, const Scanner *name) {
    return check_new_name(reader, name, in_proc(reader));
}

/* Gives the name its meaning, and copies it to `spelling`. */
static bool declare(Reader *reader, const Scanner *scanner, SymbolKind kind, size_t number,
                    char spelling[NAME_SIZE]) {
    bool is_local = kind != SYMBOL_PROC && in_proc(reader);
    if (!check_new_name(reader, scanner, is_local))
        return false;
    Name name = {.path = {2, {kind, number}}};
    memcpy(name.name, s5_lexeme(scanner).at, s5_lexeme(scanner).size);
    memcpy(spelling, name.name, NAME_SIZE);
    return names_add(&reader->machine->memory, is_local ? &reader->locals : &reader->globals, name);
}

bool s5_declare_number(Reader *reader, const Scanner *name) {
    Memory *memory = &reader->machine->memory;
    SourceMap *map = &reader->machine->listing.map;
    MapConstant constant = {.routine = in_proc(reader) ? reader->routine : 0};
    if (!declare(reader, name, SYMBOL_NUMBER, map->constants.count, constant.name) ||
        !LIST_RESERVE(memory, map->constants, 1) ||
        !(constant.digits = memory_alloc(memory, mpz_sizeinbase(reader->number, 16) + 2)))
        return false;
    mpz_get_str(constant.digits, 16, reader->number);
    map->constants.items[map->constants.count++] = constant;
    return true;
}

static size_t add_variable(Reader *reader, Variable variable) {
    Tree *tree = reader->tree;
    variable.routine = in_proc(reader) ? reader->routine : 0;
    tree->routines.items[reader->routine].variables.count += in_proc(reader);
    return LIST_PUSH(&reader->machine->memory, tree->variables, variable)
               ? tree->variables.count - 1
               : SS_NONE;
}

size_t s5_declare_variable(Reader *reader, const Scanner *name) {
    Variable variable = {.is_in_block = reader->open.count > 1};
    if (!declare(reader, name, SYMBOL_VARIABLE, reader->tree->variables.count, variable.name))
        return SS_NONE;
    return add_variable(reader, variable);
}

size_t s5_add_hidden_variable(Reader *reader, const char *purpose) {
    Variable variable = {.is_hidden = true};
    snprintf(variable.name, NAME_SIZE, "$%s%zu", purpose, reader->tree->counts.count + 1);
    return add_variable(reader, variable);
}

/* A proc does not borrow the counter of a loop outside it, which may be the loop that calls it. */
size_t s5_declare_counter(Reader *reader, const Scanner *name) {
    size_t number = s5_find_symbol(reader, name, SYMBOL_VARIABLE);
    const Variable *known = number == SS_NONE ? NULL : &reader->tree->variables.items[number];
    if (known && known->length) {
        s5_refuse(reader, s5_lexeme_span(name), "this is an array, and a for counts in one number",
                  "choose another name");
        return SS_NONE;
    }
    if (known && !(known->is_counter && !known->routine && in_proc(reader)))
        return number;
    number = s5_declare_variable(reader, name);
    if (number != SS_NONE)
        reader->tree->variables.items[number].is_counter = true;
    return number;
}

static bool add_guess(Reader *reader, const Scanner *name, Names *scope) {
    Memory *memory = &reader->machine->memory;
    Slice word = s5_lexeme(name);
    if (word.size >= NAME_SIZE || names_find(scope, word))
        return true;
    Name guess = {.path = {2, {SYMBOL_VARIABLE, reader->tree->variables.count}}};
    Variable variable = {.length = s5_peek(name) == L_OPEN_BRACKET};
    memcpy(guess.name, word.at, word.size);
    return LIST_PUSH(memory, reader->tree->variables, variable) && names_add(memory, scope, guess);
}

bool s5_guess_variable(Reader *reader, const Scanner *name) {
    return s5_is_declared(reader, s5_lexeme(name)) || add_guess(reader, name, &reader->guesses);
}

bool s5_guess_local(Reader *reader, const Scanner *name) {
    return !in_proc(reader) || add_guess(reader, name, &reader->locals);
}

bool s5_guess_proc(Reader *reader, const Scanner *name) {
    Slice word = s5_lexeme(name);
    size_t proc = s5_find_symbol(reader, name, SYMBOL_PROC);
    if (proc == SS_NONE && (word.size >= NAME_SIZE || s5_is_global(reader, word)))
        return true;
    reader->scanner = *name;
    if (proc == SS_NONE && (proc = s5_mention_proc(reader)) == SS_NONE)
        return false;
    return reader->tree->routines.items[proc].is_doubtful = true;
}

size_t s5_mention_proc(Reader *reader) {
    Memory *memory = &reader->machine->memory;
    Tree *tree = reader->tree;
    size_t known = s5_find_symbol(reader, &reader->scanner, SYMBOL_PROC);
    if (known != SS_NONE) {
        s5_advance(&reader->scanner);
        return known;
    }
    Routine routine = {.is_proc = true};
    if (!declare(reader, &reader->scanner, SYMBOL_PROC, tree->routines.count, routine.name) ||
        !LIST_PUSH(memory, tree->routines, routine))
        return SS_NONE;
    s5_advance(&reader->scanner);
    return tree->routines.count - 1;
}
