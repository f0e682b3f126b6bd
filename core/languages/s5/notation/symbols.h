/* Variables and procs, by name. */
#ifndef S5_NOTATION_SYMBOLS_H
#define S5_NOTATION_SYMBOLS_H

#include "languages/s5/notation/reader.h"

/* Each gives its number in the tree, or SS_NONE. A local hides a global. */
size_t s5_find_variable(const Reader *reader, Slice word);
size_t s5_find_proc(const Reader *reader, Slice word);

/* Whether the next lexeme is this word, and the program has not declared it as a name. */
bool s5_at_word(const Reader *reader, const char *word);

/* These read the name, and give the number of what it now stands for; SS_NONE on failure. */
size_t s5_declare_variable(Reader *reader);
size_t s5_mention_proc(Reader *reader);

#endif
