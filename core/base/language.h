/*
 * A language is this table of functions and a row in languages/table.c. The view functions are
 * those of setscope/view.h; they change nothing that a run can see, and cost what they show.
 */
#ifndef BASE_LANGUAGE_H
#define BASE_LANGUAGE_H

#include "base/expression.h"
#include "base/machine.h"
#include <setscope/tools.h>

#include "base/scene.h"
#include <gmp.h>
#include <setscope/lesson.h>
#include <setscope/rows.h>

typedef enum { NOT_A_NUMBER, A_NUMBER, TOO_LARGE_A_NUMBER } Numeric;

/* A number of up to this many bits is quick to work out. */
enum { QUICK_BITS = 4096 };

/* One of a language's own sets. None is 0. */
typedef uint64_t SetHandle;

/* A term from N_UNION to N_ROOT, but for N_INDEX and N_LENGTH; or N_VARIABLE, with its slot. */
typedef struct {
    TermOp op;
    SetHandle a, b;
    uint64_t subject;
    Scope scope;
    ss_text *why;     /* for the reason if it fails, unless memory ran out */
    ss_text *landing; /* for the slots that N_HOPS goes through; may be NULL */
    uint64_t *landed; /* for the last of them */
} SetOperation;

/* For a language in which a formula can make new sets. What these return is owned. */
typedef struct {
    SetHandle (*operate)(Machine *machine, const SetOperation *operation);
    SetHandle (*from_number)(Machine *machine, const mpz_t number);
    void (*release)(Machine *machine, SetHandle set);
    uint64_t (*length)(SetHandle set);
    Numeric (*number)(Machine *machine, SetHandle set, bool exactly, mpz_t number);
    void (*describe)(Machine *machine, SetHandle set, size_t width, ss_text *text);
    void (*describe_array)(Machine *machine, Scope scope, const Label *array, size_t width,
                           ss_text *text);

    /* For one of the language's own words that a formula cannot use; else NULL. */
    const char *(*why_not_a_value)(Slice word);
} SetAlgebra;

/* setscope/rows.h. The rest are called only just after `lift`, and for a row that exists. */
typedef struct {
    /* The map as the run now needs it, which lasts until the next call. It may be NULL or empty. */
    const SourceMap *(*lift)(Machine *machine);

    /* This may be asked at any time. */
    ss_phrase (*phrase_of)(Machine *machine, size_t instruction);

    void (*describe_row)(Machine *machine, size_t row, ss_row_part part, size_t width,
                         ss_text *text);
    void (*describe_assumptions)(Machine *machine, ss_text *text);
    void (*describe_surprise)(Machine *machine, ss_text *text); /* even with no rows left */
    bool (*is_variable)(Machine *machine, const ss_path *node);
} Lifting;

typedef struct {
    /* ss_references, and ss_defines_routine for what is not in the source map. */
    unsigned (*named)(Machine *machine, size_t instruction, const ss_path *node);
    bool (*defines)(Machine *machine, size_t instruction);

    /* Whether the recorded step called the node, or a subroutine inside it. */
    bool (*called)(Machine *machine, const ss_path *node);
} References;

/* Where a recorded step's result came from, beyond what its touches say. */
typedef struct {
    enum { USE_VALUE, USE_EMPTY, USE_POINTER, USE_NONE } uses[MAX_TOUCHES];
    int descriptor;  /* whose buffer it read from, or NO_DESCRIPTOR */
    uint64_t unread; /* the bytes then left there */

    /* Given: the node asked about, if the step wrote something that holds it; else NULL. */
    const ss_path *part;
    ss_path origin;     /* where that part was before the step, if its depth is not 0 */
    bool ignores_input; /* what the step read from a port went to other parts */

    /* Given, for ss_find_reason: leave out what a row does not show, and follow a chosen element.
     */
    bool in_rows;
    bool is_copy;    /* it only copied one node to another */
    bool skips_call; /* it is a call that was not made */
} Provenance;

/* What a call is to a reader. */
typedef struct {
    size_t test;     /* that decides it, which is the call itself or one just before; or SS_NONE */
    bool is_routine; /* it leads to no mere block or loop of its caller's */
} CallShape;

/* What Why needs in order to speak of rows, calls and conditions. */
typedef struct {
    /* Appends what the recorded step made, in a few words. */
    void (*explain_cause)(Machine *machine, Provenance *provenance, ss_text *text);

    CallShape (*call_shape)(Machine *machine, size_t call);

    /* Gives each slot that a row's call may read. `cursor` starts at 0. False after the last. */
    bool (*next_input)(Machine *machine, size_t call, size_t *cursor, Slot *slot);

    /* The call that led to the body which a frame is in now: its site, or its latest tail call. */
    size_t (*latest_call)(Machine *machine, size_t frame);

    /* Lists the calls that have a test and lead to a write of the slot by name. Gives how many. */
    size_t (*find_guarded_calls)(Machine *machine, Slot slot, size_t *calls, size_t most);
} ControlFlow;

/* What the user sets a node to: the first of these four that is not 0. All are borrowed. */
typedef struct {
    SetHandle set; /* always, in a language that has a SetAlgebra */
    const char *literal;
    const ss_path *node; /* only in one that has literals; elsewhere a node gives its number */
    mpz_srcptr number;
    Scope scope; /* whose locals are meant */
} NewValue;

typedef struct {
    /* Between steps. Gives NULL and forgets the recorded step, or gives the reason why not. */
    const char *(*set_node)(Machine *machine, const ss_path *path, const NewValue *value);

    /* Whether a word is free for the user to name a node with. NULL means that any is. */
    bool (*allows_name)(const char *word);

    /* Whether the words are a value in its own spelling, which no formula reads. May be NULL. */
    bool (*is_literal)(const char *words);

    /*
     * With `live_dialect`. The machine has `from`'s program and then more lines, and has run only
     * its setup. It gets a copy of `from`'s state, less the calls. A global gets the value that its
     * name has in the scope. False if memory runs out.
     */
    bool (*copy_state)(Machine *machine, Machine *from, Scope scope);
} Editing;

/* For keeping a run when its program is edited. */
typedef struct {
    /* How many leading instructions the two programs share, ending in the main program. */
    size_t (*shared_start)(const Machine *running, const Machine *fresh);

    /* Swaps their programs, but not their listings. `running` has run none but the shared ones. */
    void (*exchange_programs)(Machine *running, Machine *fresh, size_t shared);
} Reloading;

/* What can be told of a step before it is taken. */
typedef struct {
    /* The instruction that the next step will run, which in loaded code is not always `next`. */
    size_t (*upcoming)(Machine *machine);

    /* Whether a step of the instruction may read there. */
    bool (*may_read)(Machine *machine, size_t instruction, const Watchpoint *watchpoint);
} Lookahead;

/* ss_uses; and ss_pose and ss_judge, but for questions about the output. */
typedef struct {
    void (*pose)(Machine *machine, Ask ask, ss_text *question, ss_text *givens);
    ss_verdict (*judge)(Machine *machine, Ask ask, const char *answer, ss_text *reply);
    bool (*uses)(Machine *machine, size_t instruction, const char *construct);
} Lessons;

/* Writing a program in its other forms. */
typedef struct {
    const char *(*form_name)(size_t index);
    bool (*convert)(Machine *machine, const char *form, const ss_sink *sink);
    bool (*compile)(Machine *machine, const ss_sink *sink); /* in place of `load` */
} Conversion;

typedef struct Language {
    /* ---- Loading ---- */

    const char *live_dialect; /* in which lines can be added to a program, or NULL */
    const char *comment_mark; /* with a blank after it; NULL if it has none */
    bool joins_files;         /* a program may be several files */

    /* How a file is to be decoded. NULL means SOURCE_TEXT. */
    SourceKind (*source_kind)(const ss_file *file);

    /* Parses the listing's sources, fills the listing, and sets `state` and `next`. */
    bool (*load)(Machine *machine);

    /* Also called after a `load` that failed, if it set `state`. */
    void (*unload)(Machine *machine);

    /* ---- Running ---- */

    /*
     * Runs at least one step, then on until machine_should_pause, and returns SS_PAUSED; or
     * SS_FINISHED or SS_HALTED, with the step that ends the program. It is not called again then.
     *
     * A step that fails returns machine_failure, and leaves the state and `tape.at` as they were,
     * so that it can be tried again. Given the same input, a step always does the same.
     */
    ss_status (*run)(Machine *machine);

    /*
     * Whether `run` heeds the machine's `stop_conditions` and fills all of its `activity`.
     * Otherwise it only calls machine_count, and the debugger looks at every step that it cares
     * about.
     */
    bool has_fast_loop;

    /* Whether the instruction's text says that it may write there. NULL if any may. */
    bool (*writes)(Machine *machine, size_t instruction, const Watchpoint *watchpoint);

    /* A bit for each root whose new value is made from its old one, though no read is recorded. */
    uint64_t rewritten_roots;

    /* A bit for each root of which no step is said to read anything. */
    uint64_t unread_roots;

    /* A bit for each root that can be read whole without reading any child, as S₅'s U ∖ U is. */
    uint64_t slotted_roots;

    /*
     * A checkpoint: cheap whatever the state's size, by sharing. NULL if memory runs out. The
     * caller looks after the Machine's own fields. `restore` cannot fail, nor use the copy up.
     */
    void *(*save)(Machine *machine);
    void (*restore)(Machine *machine, const void *saved);
    void (*discard)(Machine *machine, void *saved);

    /* ---- Showing ---- */

    /* SS_GLOSS, SS_AUTHORED or SS_CODE, on one line. The last two fall back on the gloss. */
    void (*describe_instruction)(Machine *machine, size_t instruction, ss_form form, size_t width,
                                 ss_text *text);

    /* A node may be a routine, whose children are its instructions. */
    bool stores_routines;

    bool has_pictures; /* else SS_SUMMARY stands in for SS_PICTURE, and there is no SS_LEGEND */

    /* `node` arrives as a leaf in a run of its own. Any path may be asked for. */
    bool (*node_at)(Machine *machine, const ss_path *path, ss_node *node);

    /* These three get only paths that exist, of depth 1 or more. An empty label means "[index]". */
    void (*describe_node)(Machine *machine, const ss_path *path, ss_part part, size_t width,
                          ss_text *text);
    void (*explain_node)(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                         ss_text *text);
    Numeric (*number_at)(Machine *machine, const ss_path *path, mpz_t number); /* for conditions */

    /* NULL if the name that `call_at` gives is enough. */
    ss_frame (*describe_frame)(Machine *machine, size_t level, size_t width, ss_text *text);
    ss_call (*call_at)(Machine *machine, size_t index,
                       ss_text *name); /* NULL if the depth is always 0 */

    /* The scene of a node that exists, or of the last step. NULL or false leaves it to the tree. */
    bool (*draw)(Machine *machine, const ss_path *node, Scene *scene);

    /* For ss_scene_for, with just the pins that fit. Without it, only pins are drawn, by the tree.
     */
    void (*stage)(Machine *machine, const ss_staging *staging, Scene *scene);

    /* ---- The recorded step. Called only while `record` is that of the last `run`. ---- */

    void (*describe_touch)(Machine *machine, size_t index, ss_part part, size_t width,
                           ss_text *text);
    void (*explain_step)(Machine *machine, size_t focus, size_t width, ss_text *text);

    /*
     * If it set the first root from a copy of that root which was put by after an earlier step,
     * that step; else SS_UNSET. May be NULL.
     */
    uint64_t (*taken_from)(Machine *machine);

    /* Whether the step changed this node. Asked only if it wrote at, above or below the path. */
    bool (*changed)(Machine *machine, const ss_path *path);

    /* ---- Each of the rest may be NULL. ---- */

    void (*check)(Machine *machine, const ss_sink *sink);

    /* Adds members, each after a comma, to the object of ss_write_state. */
    bool (*write_state)(Machine *machine, uint64_t depth, Buffer *json);

    const SetAlgebra *sets;     /* without it, a formula takes only nodes and numbers */
    const Lookahead *lookahead; /* without it, `next` is next, and any step may read anything */
    const Editing *editing;
    const Reloading *reloading;
    const Lifting *lifting; /* without it, there are no phrases, and no forms after SS_PREAMBLE */
    const ControlFlow *control_flow;
    const References *references; /* without it, uses are found only by running */
    const Lessons *lessons;
    const Conversion *conversion;
} Language;

#endif
