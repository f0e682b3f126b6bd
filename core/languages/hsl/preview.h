/* Small searches for the views. Each starts afresh, so its reply depends on its question alone. */
#ifndef HSL_PREVIEW_H
#define HSL_PREVIEW_H

#include "languages/hsl/state.h"

/* Lists a set or evaluates a name on a little fuel, widening until `wanted` values are found. */
Reply hsl_preview(Hsl *hsl, Question question, uint64_t wanted);

#endif
