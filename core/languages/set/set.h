/* Set: one command, 52 variables and a line counter. docs/set.md gives the language. */
#ifndef SET_SET_H
#define SET_SET_H

#include "base/language.h"

extern const Language set_language;

#endif
