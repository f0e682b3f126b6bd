/* Variables, constants and procs, by name. */
#ifndef S5_NOTATION_SYMBOLS_H
#define S5_NOTATION_SYMBOLS_H

#include "languages/s5/notation/reader.h"

/* ---- In lookup.c ---- */

bool s5_is_global(const Reader *reader, Slice word);
bool s5_is_declared(const Reader *reader, Slice word);
bool s5_is_guess(const Reader *reader, Slice word);

/* Each gives its number in the tree, or SS_NONE. A local hides a global. */
size_t s5_find_variable(const Reader *reader, Slice word);
size_t s5_find_proc(const Reader *reader, Slice word);
size_t s5_find_number(const Reader *reader, Slice word);

/* Whether the next lexeme is this word, and the program has not declared it as a name. */
bool s5_at_word(const Reader *reader, const char *word);

/* ---- In symbols.c ---- */

/* Fails unless the lexeme at `name` could be declared here. */
bool s5_check_new_name(Reader *reader, const Scanner *name);
bool s5_declare_number(Reader *reader, const Scanner *name, Constant value);

/* The rest give the number of what the name now stands for; SS_NONE on failure. */
size_t s5_declare_variable(Reader *reader, const Scanner *name);
size_t s5_add_hidden_variable(Reader *reader, const char *purpose);

/* For a "for": the variable of that name, which is declared if need be. */
size_t s5_declare_counter(Reader *reader, const Scanner *name);

/* After an error, these let the name pass from here on. One that is declared keeps its meaning. */
bool s5_guess_variable(Reader *reader, const Scanner *name);
bool s5_guess_proc(Reader *reader, const Scanner *name);

/* Reads the name, and gives the proc's number or SS_NONE. */
size_t s5_mention_proc(Reader *reader);

#endif
