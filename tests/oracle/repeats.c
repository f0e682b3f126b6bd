/* The Why pane folds a loop's turns by a short cut. Here they are followed one by one instead. */
#include "trial.h"

#include "panes/causes.h"

enum { MOST_FOLLOWED = 400 };

typedef struct {
    ss_question waiting[MOST_FOLLOWED];
    size_t count;
    bool is_whole;
} Walk;

static void add_question(Walk *walk, const ss_question *question) {
    for (const ss_question *known = walk->waiting; known < walk->waiting + walk->count; known++)
        if (known->step == question->step && same_path(&known->node, &question->node))
            return;
    if (walk->count == MOST_FOLLOWED)
        walk->is_whole = false;
    else
        walk->waiting[walk->count++] = *question;
}

/* What a repeat says came before it must really be among its sources, or theirs. */
static void check_origin(ss_session *session, const Cause *repeat, const Cause *origin) {
    Walk walk = {{repeat->question}, 1, true};
    ss_text text = {0};
    bool is_reached = false;
    EXPECT(origin->reason.step < repeat->reason.step && repeat->turns);
    for (size_t i = 0; i < walk.count && !is_reached; i++) {
        ss_reason reason;
        /* So no copy is passed over. */
        walk.waiting[i].role = SS_ASKED;
        if (!ss_find_reason(session, &walk.waiting[i], SS_NONE, &reason, &text))
            continue;
        is_reached = reason.step == origin->reason.step;
        /* Only a skipped call leads forward in time. */
        for (size_t lead = 0; lead < reason.lead_count; lead++)
            if (reason.step > origin->reason.step || reason.leads[lead].role == SS_PREVENTS)
                add_question(&walk, &reason.leads[lead]);
    }
    EXPECT(is_reached || !walk.is_whole);
    ss_text_free(&text);
}

void check_repeats(Trial *trial, const ss_question *question) {
    enum { MOST_ROWS = 12 };
    Causes causes = {0};
    causes_start(&causes, trial->session, &question->node, question->step);
    for (size_t row = 0; row < MIN(causes.count, MOST_ROWS); row++)
        causes_unfold(&causes, trial->session, row);
    for (const Cause *cause = causes.all; cause < causes.all + causes.found; cause++) {
        if (!cause->is_repeat || !cause->has_sources || !cause->source_count)
            continue;
        tell(trial, "its repeat at step %llu began at %llu", (unsigned long long)cause->reason.step,
             (unsigned long long)causes.all[cause->chief].reason.step);
        check_origin(trial->session, cause, &causes.all[cause->chief]);
    }
    causes_free(&causes);
}
