/* What the library gives a language to work with, and what the language keeps up to date. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/listing.h"
#include "base/profile.h"
#include "base/stop_conditions.h"
#include "base/tape.h"
#include "base/text.h"

/* The fixed limits that hold in every language. docs/limits.md lists them for users. */
#define DEFAULT_MAX_MEMORY ((size_t)2 << 30)
#define DEFAULT_FUEL 1000000
#define MAX_INPUT_LINE ((size_t)4 << 20)

/* GMP cannot be interrupted, so this keeps the printing of a number under a second. */
#ifndef VALUE_BITS_EXPONENT
#define VALUE_BITS_EXPONENT 24
#endif
#define MAX_VALUE_BITS ((uint64_t)1 << VALUE_BITS_EXPONENT)

enum { MAX_TOUCHES = 256, MAX_WARNINGS = 4, MAX_ERRORS = 200, TRAIL_SIZE = 32 };

typedef struct {
    ss_access access;
    Slot slot;
} Touch;

/* The part of a step's record that the debugger reads. The language keeps the values beside it. */
typedef struct {
    size_t instruction; /* SS_NONE when the last step was not recorded */
    bool failed;
    size_t count;
    Touch touches[MAX_TOUCHES];
    size_t trail[TRAIL_SIZE]; /* for `explain_step`: the instructions before it, the latest first,
                                 until SS_NONE */
} Record;

/* The frame that the user is looking at. {0} is the innermost, with every slot as it really is. */
typedef struct {
    size_t level;
    Scope scope;
} ChosenFrame;

typedef struct {
    const struct Language *language;
    void *state; /* the language's own */

    /* Kept by the language. They must be true whenever `load` or `run` returns. */
    uint64_t steps; /* also true during a step: it counts the steps before that one */
    size_t next;    /* the instruction that the next step belongs to; SS_NONE at the end */
    size_t depth;   /* frames on the call stack, not counting the main program */
    size_t shown;   /* instructions that exist at this step: all, unless the run loads more */
    bool midway;    /* the next step continues `next`: no breakpoint fires, no run is counted */

    /* Set by the caller of `run`. */
    bool recording;    /* fill `record`; such a run is always of one step */
    uint64_t until;    /* return when `steps` reaches this; machine_spend may lower it */
    size_t stop_count; /* return before running a marked instruction whose number is below this */
    StopConditions stop_conditions;
    Activity activity;
    Profile *profile; /* NULL unless one is being made */

    uint64_t effort;
    uint64_t effort_due;   /* when to check in next; 0 outside `run` */
    uint64_t effort_slice; /* EFFORT_SLICE; tests lower it, to interrupt short steps too */
    Memory memory;
    ss_options options;
    Listing listing;
    ChosenFrame chosen; /* for the views of nodes; no run depends on it */
    const char *wanted;
    Record record;
    ss_problem problem; /* SS_PAUSED until something fails */
    bool out_of_memory; /* the problem is the memory limit, which giving up history may cure */
    bool is_loading;
    bool is_edited; /* the user has set values, so the text no longer tells all that happens */
    Span blamed;    /* the place that machine_blame last gave the problem */
    LIST(ss_problem) errors; /* that the load has read on after */
    ss_problem warnings[MAX_WARNINGS];
    size_t warning_count;
    unsigned warned;
    Tape tape;
} Machine;

/* Sets up a zeroed machine, which must be closed even if this fails. `options` may be NULL. */
bool machine_open(Machine *machine, const ss_options *options);
void machine_close(Machine *machine);

/* Decodes a file, and adds it to the listing's sources. */
bool machine_add_source(Machine *machine, const ss_file *file, const char *dialect,
                        SourceKind kind);

static inline void machine_set_profile(Machine *machine, Profile *profile) {
    machine->profile = profile;
    machine->stop_conditions.version++;
}

/* Asked after each step, with the instruction that comes next. */
static inline bool machine_should_pause(const Machine *machine, size_t next) {
    return machine->steps >= machine->until ||
           (next < machine->stop_count && machine->stop_conditions.marks[next]);
}

/* Counts a step that begins this instruction; SS_NONE is one that only goes on with it. */
static inline void machine_count(Machine *machine, size_t instruction) {
    if (machine->activity.counting && instruction != SS_NONE)
        activity_count(&machine->activity, instruction, 1);
}

/* For Activity's `aimed` and `changed`. The index may be SS_UNSET, for the whole root. */
static inline void machine_note_aim(Machine *machine, uint64_t root, uint64_t index) {
    if (machine->activity.noting)
        members_add(&machine->memory, &machine->activity.aimed, node_member(root, index));
}

static inline void machine_note_change(Machine *machine, uint64_t root, uint64_t index) {
    if (machine->activity.noting)
        members_add(&machine->memory, &machine->activity.changed, node_member(root, index));
}

/* ---- Failing. Functions that fail return false or NULL, and leave the cause in `problem`. ---- */

/* An error in the program, at the instruction `next` unless machine_blame names a better place. */
bool machine_error(Machine *machine, const char *format, ...) SS_PRINTF(2);
bool machine_error_at(Machine *machine, Span span, const char *format, ...) SS_PRINTF(3);
void machine_blame(Machine *machine, Span span);

/* Adds advice to the failure. Like the rest, it returns false. */
bool machine_hint(Machine *machine, const char *format, ...) SS_PRINTF(2);

/* The message names the limit: "the limit on dispatch hops (10,000,000) was reached". */
bool machine_limit(Machine *machine, const char *what, uint64_t limit);
bool machine_limit_at(Machine *machine, Span span, const char *what, uint64_t limit);

/* What `run` returns after a failure. One that left no cause was an allocation. */
ss_status machine_failure(Machine *machine);

/*
 * In a load, moves an error to `errors`, so that the caller can read on and find more. The load
 * must fail in the end. False, with the problem left as it is, for a limit, outside a load, or when
 * there have been MAX_ERRORS.
 */
bool machine_recover(Machine *machine);

/* The same, for an error that only follows from one that has been kept. It is dropped. */
bool machine_dismiss(Machine *machine);

/* Of `errors`, the one to tell of if only one is: the first that more text could not mend. */
ss_problem *machine_first_error(Machine *machine);

/* Keeps the first warning of each `kind` (0 to 30). NULL for a repeat; else room for a hint. */
ss_problem *machine_warn(Machine *machine, unsigned kind, Span span, const char *format, ...)
    SS_PRINTF(4);

/* For a span whose characters are data: warns if they rest on a guess at the file's encoding. */
void machine_warn_of_encoding(Machine *machine, Span span);

/* ---- Long work ---- */

/* About a millisecond of it. */
enum { EFFORT_SLICE = 1 << 17 };

bool machine_check_in(Machine *machine);

/*
 * Accounts for work beyond a plain step, in units of a few nanoseconds, such as an element visited.
 * This spaces the checkpoints and keeps the host awake. False means abandon the step.
 */
static inline bool machine_spend(Machine *machine, uint64_t effort) {
    machine->effort += effort;
    return machine->effort < machine->effort_due || machine_check_in(machine);
}

/* Asked before GMP computes a number of this size, since GMP aborts where it cannot allocate. */
bool machine_afford_bits(Machine *machine, uint64_t bits);

/* ---- Input and output. A read that must wait fails, with SS_NEEDS_INPUT as its cause. ---- */

enum { END_OF_INPUT = -1 };

bool machine_read_byte(Machine *machine, int *byte);

/* The line comes without its LF, and `line->at` is NULL at the end of the input. */
bool machine_read_line(Machine *machine, const char *wanted, Slice *line);
bool machine_read_rest(Machine *machine, const char *wanted, Slice *rest);

/* An error in the line just read. */
bool machine_bad_input(Machine *machine, const char *format, ...) SS_PRINTF(2);

/* Output cannot be taken back, so a step writes only when nothing more can fail. */
static inline void machine_write(Machine *machine, int stream, const void *bytes, size_t size) {
    tape_write(&machine->tape, machine->steps + 1, stream, bytes, size);
}

/* Every read and write is logged, for the I/O pane and for breakpoints on I/O. */
static inline void machine_log(Machine *machine, Event event) {
    event.number = machine->tape.at.events++;
    event.step = machine->steps + 1;
    if (machine->tape.log)
        machine->tape.log[event.number % TAPE_LOG] = event;
}

/* Writes text to standard output, and logs it. */
void machine_print(Machine *machine, const void *bytes, size_t size);

/* ---- Recording ---- */

/* Notes an access to a root, or with `index` other than SS_UNSET to its child. SS_NONE if full. */
size_t machine_touch(Machine *machine, ss_access access, uint64_t root, uint64_t index);

/* ---- In problem.c. Nothing there allocates, so running out of memory can be reported. ---- */

/* Starts afresh, with no place. Returns false, so that a failing function can end on it. */
bool problem_set(ss_problem *problem, ss_status status, const char *format, ...) SS_PRINTF(3);

void problem_locate(ss_problem *problem, const Listing *listing, Span span);
void problem_hint(ss_problem *problem, const char *format, ...) SS_PRINTF(2);

/* Sends a warning from a language's `check`. `hint` may be NULL. */
void problem_warn(const ss_sink *sink, const Listing *listing, Span span, const char *hint,
                  const char *format, ...) SS_PRINTF(5);

/* ---- In frames.c: the call stack as a program's author sees it, from the source map ---- */

/* Frames are counted from the outermost, so `depth` 0 is the main program. */

/* The depth of the innermost routine at or outside `depth`, or with `or_loop` of a loop too. */
size_t frames_enclosing(Machine *machine, size_t depth, bool or_loop);

/* The index of the first frame from `base` on that is a routine's, or SS_NONE. */
size_t frames_first_call(Machine *machine, size_t base);

/* The instruction that the routine around this depth has got to; SS_NONE at the end. */
size_t frames_position(Machine *machine, size_t depth);

/* The innermost depth that is not in one of the compiler's routines. */
size_t frames_authors_depth(Machine *machine);

/* The depth of the call that holds that one, as frames_enclosing gives it. */
size_t frames_authors_call(Machine *machine);

/* The next instruction; or in one of those routines, the call that a statement made. */
size_t frames_present(Machine *machine);

/* Whether the locals seen at this depth are in their slots. Quicker than frames_scope. */
bool frames_hold_slots(Machine *machine, size_t depth);

/* Whose locals are seen at this depth, and where they are. */
Scope frames_scope(Machine *machine, size_t depth);

/* The same for the proc's innermost call at or outside `depth`. False if there is none. */
bool frames_find_scope(Machine *machine, size_t depth, uint32_t routine, Scope *scope);

#endif
