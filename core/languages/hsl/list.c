/* Listing the members of a set, as far as the round's width allows. */
#include "languages/hsl/search.h"

static Move list_universe(Run *run) {
    Progress *progress = &run->progress;
    if (hsl_charge(run, progress->width) && !progress->universe)
        progress->universe = hsl_first_sets(run->store, progress->width / 2);
    return reply_with(run, (Reply){progress->universe, false});
}

static Move list_function(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(list_universe(run));
        for (frame->outer = take_each(run); advance(run, &frame->outer);) {
            ASK(hsl_apply(run, frame->question.set, frame->outer.member));
            frame->inner = take_each(run);
            while (advance(run, &frame->inner) && hsl_charge(run, 1))
                offer(run, hsl_pair(run->store, frame->outer.member, frame->inner.member));
        }
    }
    return finish(run);
}

static Move list_union(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_list(run, subject(run).first));
        gather(run);
        ASK(hsl_list(run, subject(run).second));
        gather(run);
    }
    return finish(run);
}

/* Either side, filtered by the other, is the whole of it: the first to be complete will do. */
static Move list_intersection(Run *run, Frame *frame) {
    Set sides[] = {subject(run).first, subject(run).second};
    RESUME(frame) {
        for (; frame->count < COUNT_OF(sides); frame->count++) {
            frame->so_far.complete = true;
            ASK(hsl_list(run, sides[frame->count]));
            ASK(hsl_filter(run, take(run), sides[1 - frame->count], false));
            gather(run);
            if (frame->so_far.complete)
                break;
        }
    }
    return finish(run);
}

static Move list_difference(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_list(run, subject(run).first));
        ASK(hsl_filter(run, take(run), subject(run).second, true));
        gather(run);
    }
    return finish(run);
}

static Move list_image(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_list(run, subject(run).second));
        for (frame->outer = take_each(run); advance(run, &frame->outer);) {
            hsl_charge(run, 1);
            ASK(hsl_apply(run, subject(run).first, frame->outer.member));
            gather(run);
        }
    }
    return finish(run);
}

/* Breadth first. `held` is what was new in this generation, and so makes the next. */
static Move list_orbit(Run *run, Frame *frame) {
    Store *store = run->store;
    RESUME(frame) {
        frame->held = finite_single(store, subject(run).second);
        while (frame->held) {
            frame->outer = (Walk){.set = frame->held};
            for (frame->held = 0; advance(run, &frame->outer); frame->count++) {
                if (frame->count == run->progress.width)
                    return conclude(run, (Reply){frame->so_far.found, false});
                hsl_charge(run, 1);
                ASK(hsl_apply(run, subject(run).first, frame->outer.member));
                Set fresh = finite_difference(store, run->reply.found, frame->so_far.found);
                frame->held = finite_union(store, frame->held, fresh);
                gather(run);
            }
        }
    }
    return finish(run);
}

Move hsl_list_image(Run *run, Set image) {
    return hsl_open(run, list_image, (Question){TASK_LIST, .set = image});
}

Move hsl_list(Run *run, Set set) {
    static Routine *const routines[VALUE_KINDS] = {
        [FUNCTION] = list_function,     [UNION] = list_union, [INTERSECTION] = list_intersection,
        [DIFFERENCE] = list_difference, [IMAGE] = list_image, [ORBIT] = list_orbit,
    };
    ValueKind kind = hsl_kind(run->store, set);
    if (kind == FINITE)
        return reply_with(run, exactly(set));
    if (kind == UNIVERSE)
        return list_universe(run);
    hsl_charge(run, 1);
    return hsl_open_nested(run, routines[kind], (Question){TASK_LIST, .set = set});
}
