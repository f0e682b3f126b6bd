/* Choosing which slots to show when the state does not fit. */
#ifndef PANES_DIGEST_H
#define PANES_DIGEST_H

#include "panes/selection.h"
#include "panes/slots.h"

/* With this many roots or fewer, all are always shown. */
enum { FEW_ROOTS = 6 };

/*
 * Replaces `shown` with at most `rows` slots. Those that it held are preferred to others that are
 * no more needed, so the rows change as little as they can from step to step.
 */
void choose_digest(ss_session *session, const Selection *selection, size_t rows, Slots *shown);

/* How many ss_name_at gives. */
size_t count_names(const ss_session *session);

#endif
