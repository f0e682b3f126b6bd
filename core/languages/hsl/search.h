/*
 * The evaluator: a stack of questions, each waiting on the one above it.
 *
 * A question is "what are the answers of this expression?", "is v a member of s?" and so on. The
 * function that poses one (hsl_member, say) replies at once if it can. Otherwise it opens a frame
 * for a routine, chosen by the kind of set that the question is about.
 *
 * A routine reads like the recursive definition that it is, with ASK in place of each call:
 *
 *     RESUME(frame) {
 *         ASK(hsl_member(run, value, left));
 *         ... run->reply ...
 *     }
 *     return finish(run);
 *
 * ASK returns from the routine, and RESUME jumps back to that spot once the reply is ready. So C
 * variables do not last across an ASK: what a routine must remember, it keeps in its frame.
 *
 * No reply is ever false. Whatever is cut short is marked as not complete, and `take` passes the
 * mark on to whatever used it.
 */
#ifndef HSL_SEARCH_H
#define HSL_SEARCH_H

#include "languages/hsl/syntax.h"
#include "languages/hsl/values.h"

enum { FIRST_WIDTH = 16, MOST_NESTING = 4096, SAMPLE = 8 };

/* What was found, and whether that is all. A test finds something for yes, and nothing for no. */
typedef struct {
    Set found;
    bool complete;
} Reply;

#define YES ((Reply){1, true})
#define NO ((Reply){0, true})
#define UNKNOWN ((Reply){0, false})

typedef enum {
    TASK_RUN,      /* the whole search, round after round */
    TASK_EVALUATE, /* the answers of `expr`, given `arguments` and `previous` */
    TASK_OPERATE,  /* the answers of the operator `expr`, with operands `set` and `value` */
    TASK_FILTER,   /* those members of `value` that are in `set`, or if `inverted` are not */
    TASK_SHOW_ALL, /* the texts of the members of `set` that are not plain */
    /* From here on they are calls, which the Calls pane shows. */
    TASK_EXPAND, /* the answers of the name `expr` */
    TASK_APPLY,  /* each y such that the pair `value`.y is in `set` */
    TASK_LIST,   /* the members of `set` */
    TASK_MEMBER, /* a test: is `value` in `set`? */
    TASK_EQUAL,  /* a test: is `value` equal to `set`? */
    TASK_PAIR,   /* `value` in the shape of a pair, if it is one */
    TASK_SHOW    /* the text of `value`; not complete if a lazy set in it has too few members */
} Task;

typedef struct {
    Task task;
    ExprId expr;
    union {
        Set set, arguments;
    };
    union {
        Set value, previous;
    };
    bool inverted;
    bool nested; /* in showing: it is within a lazy set */
} Question;

typedef enum {
    REPLIED,  /* the routine asked, and the reply is ready */
    OPENED,   /* it asked, and the question needs a frame */
    CONCLUDED /* it has its own reply */
} Move;

typedef struct Run Run;
typedef struct Frame Frame;
typedef Move Routine(Run *run, Frame *frame);

struct Frame {
    Routine *routine;
    Question question;
    int resume; /* the line of the ASK that it waits at; 0 before it starts */

    /* The routine's variables. */
    Reply so_far; /* starts empty and complete */
    Walk outer, inner;
    Set held;
    uint64_t count;

    uint32_t nesting;

    /* For the views. */
    uint32_t calls; /* how many of the frames up to this one are calls */
    size_t scope;   /* the nearest frame that evaluates an expression */
    ExprId site;    /* the nearest such expression that the user wrote */
    bool entry;     /* it is the way into a definition */
};

/* What a search knows, beside its stack. */
typedef struct {
    uint64_t fuel, spent, effort;
    uint64_t width;
    Set universe; /* this round's listing of `*`, or 0 until it is wanted */
    Set answers;  /* of the latest round to evaluate the entry */
    Set lines;    /* the text that the last finished round would print, or 0 */
    Set namings;  /* which lazy values came from which definitions */
} Progress;

typedef struct {
    Stack frames;
    Reply reply; /* for the top frame */
    Progress progress;
} Search;

/* One step's work. It is done on copies, so that a step which fails has changed nothing. */
struct Run {
    Store *store;
    const Program *program;
    Buffer *text; /* scratch */
    Progress progress;
    Reply reply;
    Frame frame, opened;
    Move move;
    uint64_t effort_seen;
    bool exhausted; /* the fuel ran out */
    bool cut;       /* a question went unanswered for being nested too deep */
};

/* clang-format off */
#define RESUME(frame) switch ((frame)->resume) default:
#define ASK(posing) do { frame->resume = __LINE__; return (posing); case __LINE__:; } while (0)
/* clang-format on */

/* ---- search.c: the machine ---- */

bool hsl_begin(Run *run, Search *search, Routine *routine, Question question);

/* Takes a step, and leaves in `run` what it did. The stack is empty once the search is over. */
bool hsl_step(Run *run, Search *search);

void hsl_keep_search(Store *store, const void *search);

/* False once the fuel has run out. The step is then thrown away, so any reply will do. */
bool hsl_charge(Run *run, uint64_t cost);

Move hsl_open(Run *run, Routine *routine, Question question);

/* The same, one level deeper; but at the round's limit on nesting, the reply is "unknown". */
Move hsl_open_nested(Run *run, Routine *routine, Question question);

static inline Move reply_with(Run *run, Reply reply) {
    run->reply = reply;
    return REPLIED;
}

static inline Move conclude(Run *run, Reply reply) {
    run->reply = reply;
    return CONCLUDED;
}

static inline Move finish(Run *run) {
    return conclude(run, run->frame.so_far);
}

static inline Reply exactly(Set found) {
    return (Reply){found, true};
}

static inline Reply one_answer(Run *run, Set value) {
    return exactly(finite_single(run->store, value));
}

static inline bool is_no(Reply reply) {
    return !reply.found && reply.complete;
}

/* What the last ASK found. If that may not be all, then neither is the frame's own reply. */
static inline Set take(Run *run) {
    run->frame.so_far.complete &= run->reply.complete;
    return run->reply.found;
}

static inline Walk take_each(Run *run) {
    return (Walk){.set = take(run)};
}

/* Takes the reply to a test: whether it is a sure yes, or if `inverted` a sure no. */
static inline bool passes(Run *run, bool inverted) {
    return (take(run) != 0) != inverted && run->reply.complete;
}

static inline bool advance(Run *run, Walk *walk) {
    return finite_advance(run->store, walk);
}

/* These two add to the frame's own reply: one value, or all that the last ASK found. */
static inline void offer(Run *run, Set value) {
    run->frame.so_far.found = finite_with(run->store, run->frame.so_far.found, value);
}

static inline void gather(Run *run) {
    run->frame.so_far.found = finite_union(run->store, run->frame.so_far.found, take(run));
}

/* The fields of the lazy set that the frame's question is about. */
static inline Atom subject(const Run *run) {
    return finite_atom_of(run->store, run->frame.question.set);
}

/* ---- The questions ---- */

/* evaluate.c. hsl_enter always opens a frame, for a breakpoint on the definition to stop at. */
Move hsl_evaluate(Run *run, ExprId expr, Set arguments, Set previous);
Move hsl_enter(Run *run, ExprId expr, Set arguments, Set previous);

/* operate.c */
Move hsl_operate(Run *run, ExprId expr, Set left, Set right);

/* apply.c */
Move hsl_apply(Run *run, Set function, Set argument);

/* list.c. hsl_list_image is the listing of an IMAGE that is being made, not looked into. */
Move hsl_list(Run *run, Set set);
Move hsl_list_image(Run *run, Set image);

/* member.c */
Move hsl_member(Run *run, Set value, Set set);
Move hsl_filter(Run *run, Set candidates, Set set, bool inverted);

/* compare.c */
Move hsl_equal(Run *run, Set a, Set b);
Move hsl_as_pair(Run *run, Set value);

/* output.c: the routine for TASK_RUN. */
Move hsl_run_rounds(Run *run, Frame *frame);

#endif
