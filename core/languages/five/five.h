/* 5, and its dialects 15 and 35: every digit 1 becomes a 5. docs/five.md gives the language. */
#ifndef FIVE_FIVE_H
#define FIVE_FIVE_H

#include "base/language.h"

extern const Language five_language;

#endif
