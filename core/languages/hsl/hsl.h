/* Hyper Set Language: sets that may be infinite, and searches that may not end. See docs/hsl.md. */
#ifndef HSL_HSL_H
#define HSL_HSL_H

#include "base/language.h"

extern const Language hsl_language;

#endif
