/* Toi: one-character instructions that work on a single finite set. See docs/toi.md. */
#ifndef TOI_TOI_H
#define TOI_TOI_H

#include "base/language.h"

extern const Language toi_language;

#endif
