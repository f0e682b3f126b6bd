/* Syntax errors, with hints for the habits that people bring from other languages. */
#ifndef S5_NOTATION_COMPLAINTS_H
#define S5_NOTATION_COMPLAINTS_H

#include "languages/s5/notation/reader.h"

/* Each of these fails. */
bool s5_refuse(Reader *reader, Span span, const char *message, const char *hint);
bool s5_expected(Reader *reader, const char *what);
bool s5_unknown_name(Reader *reader);

bool s5_refuse_nesting(Reader *reader, const char *message);

/* Whether what is next would begin a comment in another language. */
bool s5_at_foreign_comment(const Scanner *scanner);

/* For a word that is next, and that another language would know; else NULL. */
const char *s5_foreign_word_hint(const Reader *reader);

/* Just after a variable: an array must have an index, and any other must not. */
bool s5_check_indexing(Reader *reader, Span span, size_t variable);

#endif
