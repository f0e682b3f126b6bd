/* The machine that runs routines: one step opens a frame, or closes one. */
#include "languages/hsl/search.h"

/*
 * A unit of fuel pays for this much of the store's effort. Ordinary work stays well within it; it
 * is here so that fuel bounds the time even where one operator handles enormous sets.
 */
enum { EFFORT_PER_FUEL = 32, EFFORT_PER_MOVE = 4, FREE_EFFORT = 1 << 16 };

/* A routine whose questions are all answered at once still yields after this many. */
enum { REPLIES_IN_A_STEP = 16 };

bool hsl_charge(Run *run, uint64_t cost) {
    Progress *progress = &run->progress;
    progress->effort += run->store->effort - run->effort_seen;
    run->effort_seen = run->store->effort;
    run->exhausted |=
        cost > progress->fuel - progress->spent ||
        (progress->effort > FREE_EFFORT && progress->effort / EFFORT_PER_FUEL > progress->fuel);
    progress->spent = run->exhausted ? progress->fuel : progress->spent + cost;
    return !run->exhausted;
}

Move hsl_open(Run *run, Routine *routine, Question question) {
    const Frame *asker = &run->frame;
    run->opened = (Frame){.routine = routine,
                          .question = question,
                          .so_far = exactly(0),
                          .nesting = asker->nesting,
                          .calls = asker->calls + (question.task >= TASK_EXPAND),
                          .scope = asker->scope,
                          .site = asker->site};
    return OPENED;
}

Move hsl_open_nested(Run *run, Routine *routine, Question question) {
    if (run->frame.nesting >= MIN(run->progress.width, MOST_NESTING)) {
        run->cut = true;
        return reply_with(run, UNKNOWN);
    }
    hsl_open(run, routine, question);
    run->opened.nesting++;
    return OPENED;
}

static bool push_opened(Run *run, Search *search) {
    Frame *opened = &run->opened;
    Task task = opened->question.task;
    if (task == TASK_EVALUATE)
        opened->scope = search->frames.count;
    if ((task == TASK_EVALUATE || task == TASK_EXPAND) &&
        hsl_row_of(run->program, opened->question.expr) != SS_NONE)
        opened->site = opened->question.expr;
    Frame *slot = stack_push(&run->store->machine->memory, &search->frames, sizeof *slot);
    if (slot)
        *slot = *opened;
    return slot != NULL;
}

bool hsl_begin(Run *run, Search *search, Routine *routine, Question question) {
    run->frame = (Frame){.site = question.expr};
    hsl_open(run, routine, question);
    return push_opened(run, search);
}

/* Makes the step's work real. A push leaves the frame below it where it was. */
static bool commit(Run *run, Search *search) {
    Memory *memory = &run->store->machine->memory;
    if (run->exhausted) {
        stack_free(memory, &search->frames);
        search->progress.spent = search->progress.fuel;
        search->reply = UNKNOWN;
        return true;
    }
    if (run->move == CONCLUDED) {
        stack_pop(memory, &search->frames);
    } else {
        Frame *top = stack_edit_top(memory, &search->frames, sizeof *top);
        if (!top || (run->move == OPENED && !push_opened(run, search)))
            return false;
        *top = run->frame;
    }
    search->reply = run->reply;
    search->progress = run->progress;
    return true;
}

bool hsl_step(Run *run, Search *search) {
    run->frame = *(const Frame *)stack_at(&search->frames, search->frames.count - 1, sizeof(Frame));
    run->reply = search->reply;
    run->progress = search->progress;
    run->effort_seen = run->store->effort;
    run->exhausted = run->cut = false;
    int replies = 0;
    do {
        finite_spend(run->store, EFFORT_PER_MOVE);
        run->move = run->frame.routine(run, &run->frame);
    } while (hsl_charge(run, 0) && run->move == REPLIED && ++replies < REPLIES_IN_A_STEP &&
             !run->store->failed);
    return !run->store->failed && commit(run, search);
}

static void keep_frame(Store *store, const Frame *frame) {
    finite_keep(store, frame->question.set);
    finite_keep(store, frame->question.value);
    finite_keep(store, frame->so_far.found);
    finite_keep(store, frame->held);
    finite_keep_walk(store, &frame->outer);
    finite_keep_walk(store, &frame->inner);
}

void hsl_keep_search(Store *store, const void *search) {
    const Search *kept = search;
    for (size_t i = 0; i < kept->frames.count; i++)
        keep_frame(store, stack_at(&kept->frames, i, sizeof(Frame)));
    finite_keep(store, kept->reply.found);
    finite_keep(store, kept->progress.universe);
    finite_keep(store, kept->progress.answers);
    finite_keep(store, kept->progress.lines);
    finite_keep(store, kept->progress.namings);
}
