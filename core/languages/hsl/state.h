/* A loaded program with its search, and what the views share. */
#ifndef HSL_STATE_H
#define HSL_STATE_H

#include "languages/hsl/search.h"

enum { ROOT_ANSWERS, ROOT_QUESTION, ROOT_ARGUMENTS, ROOT_FOUND, ROOT_DEFINITIONS, ROOT_COUNT };

/* What the tree shows of a search. */
typedef struct {
    Set answers;
    Question question;       /* the innermost */
    Set arguments, previous; /* of the innermost expression */
    Set found;               /* by the innermost question that has found anything */
    Question finder;
} Roots;

/* A question that a view has had answered on the side. */
typedef struct {
    Question question;
    uint64_t wanted; /* 0 in an unused slot */
    Reply reply;
} Preview;

enum { PREVIEWS = 128 };

typedef struct {
    Machine *machine;
    Store store;
    Program program;
    Buffer text;
    Search search;
    Run run;      /* the last step */
    Roots before; /* what it found, if it was recorded */
    Preview previews[PREVIEWS];
} Hsl;

/* The way in from the language table: it forgets any failure of an earlier call. */
static inline Hsl *hsl_of(Machine *machine) {
    Hsl *hsl = machine->state;
    hsl->store.failed = false;
    return hsl;
}

static inline Run hsl_new_run(Hsl *hsl) {
    return (Run){.store = &hsl->store, .program = &hsl->program, .text = &hsl->text};
}

static inline const Frame *hsl_frame(const Search *search, size_t index) {
    return stack_at(&search->frames, index, sizeof(Frame));
}

/* NULL once the search is over. */
static inline const Frame *hsl_top(const Search *search) {
    return search->frames.count ? hsl_frame(search, search->frames.count - 1) : NULL;
}

static inline bool hsl_same_question(const Question *a, const Question *b) {
    return a->task == b->task && a->expr == b->expr && a->set == b->set && a->value == b->value;
}

#endif
