/* Choosing the picture for a step or a node. */
#ifndef SETSCOPE_S5_SCENE_SCENE_H
#define SETSCOPE_S5_SCENE_SCENE_H

#include "base/nesting.h"
#include "languages/s5/view/describe.h"

#include <string.h>

bool s5_draw(Machine *machine, const ss_path *node, Scene *scene);
void s5_stage(Machine *machine, const ss_staging *staging, Scene *scene);

/* ---- In sets.c ---- */

enum { SCENE_VALUE_WIDTH = 12, SCENE_NAME_WIDTH = 24 };

typedef struct {
    S5 *s5;
    Scene *scene;
    const Instruction *instruction; /* of the recorded step, or NULL */
    ss_text *caption;               /* a scratch text, for a section that is not the main one */
    bool looks_ahead;               /* the instruction is the next one instead */
} Drawing;

ss_shape *s5_draw_set(const Drawing *drawing, const ss_shape *row, Nest nest);

static inline bool s5_has_use_as_number(const Drawing *drawing, Set set) {
    return s5_usage(drawing->s5, set, SS_UNSET) == AS_NUMBER;
}

/* Puts what each element does under the box. The elements from `shown` on are pending. */
void s5_draw_totals(const Drawing *drawing, const ss_shape *box, Set set, uint64_t shown);

/* Appends " = 5" to the box's label. */
void s5_label_value(const Drawing *drawing, ss_shape *box, Set set);
void s5_label_address(const Drawing *drawing, const Address *address, ss_text *text);

/*
 * Makes the box's elements the parts of the walk from `first_part` on. Under each it puts what that
 * does and the running total, or for U its slot. The caption tells of the one in focus.
 */
void s5_draw_working(const Drawing *drawing, ss_shape *box, Set set, uint64_t first_part);

/* A box with a set on one line. `index` may be SS_UNSET, and so may `root`, for no label. */
ss_shape *s5_draw_slot(const Drawing *drawing, const ss_shape *row, uint64_t root, uint64_t index,
                       Set value);

/* The narrowest box for a node: its place above, its number inside, and its name below. */
ss_shape *s5_draw_cell(const Drawing *drawing, const ss_shape *row, const uint64_t *at,
                       size_t depth);

/* If the slot holds a subroutine, adds as many of its statements as the depth allows. */
void s5_draw_body(const Drawing *drawing, ss_shape *box, Set subroutine);

/* U's elements are slots, and nobody asks what it is worth. */
static inline bool is_memory(const ss_shape *box) {
    return box->root == ROOT_U && box->index == SS_UNSET;
}

/* Where a part of the walk falls among the `count` from `first`; SS_UNSET if it does not. */
static inline uint64_t s5_part_among(const Drawing *drawing, uint64_t first, uint64_t count) {
    uint64_t part = drawing->scene->detail.part;
    return part >= first && part - first < count ? part - first : SS_UNSET;
}

/* Whether the walk has yet to come to this part. */
static inline bool s5_is_pending(const Drawing *drawing, uint64_t part) {
    return part > drawing->scene->detail.part;
}

/* ---- In slots.c ---- */

enum { MOST_SLOTS = 40 };

typedef struct {
    uint64_t index;
    Set value;
    ss_shape *box;
} ShownSlot;

typedef struct {
    size_t count;
    ShownSlot at[MOST_SLOTS];
} Slots;

/* Asks for a slot; NULL if there is no room for one more. `value` is what to show in it. */
ShownSlot *s5_want_slot(Slots *slots, uint64_t index, Set value);

/* Draws those asked for, and as many of their neighbours as the detail allows. */
void s5_draw_slots(const Drawing *drawing, const ss_shape *row, Slots *slots);

/* NULL if it was not drawn. */
ss_shape *s5_box_of_slot(const Slots *slots, uint64_t index);

/* The variables in scope. The one in the slot `written`, or with an element there, is marked. */
void s5_draw_variables(const Drawing *drawing, uint64_t written);

/* A row of C and U, around what the last step touched and what has a name. */
void s5_draw_memory(const Drawing *drawing);

/* ---- In ports.c ---- */

/* The text or the bytes that stand for this value at this port. */
void s5_draw_port(const Drawing *drawing, const ss_shape *row, const Address *port, Set value,
                  bool is_output);

/* Tags the elements of a canonical set with the binary digits that they spell. */
void s5_tag_digits(const Drawing *drawing, const ss_shape *box, Set set);

/* ---- In calls.c ---- */

void s5_draw_call(const Drawing *drawing);

/* A row of frames. The innermost two have these boxes; there may be no caller. */
typedef struct {
    const ss_shape *row;
    ss_shape *top, *caller;
} Frames;

Frames s5_draw_stack(const Drawing *drawing, ss_figure figure);

/* Whether the recorded step was the last of a subroutine. */
bool s5_has_returned(const Drawing *drawing);
void s5_draw_return(const Drawing *drawing);

/* ---- In chain.c ---- */

/* A place that a chain came to. Link 0 is where it began, and may be no slot of U. */
typedef struct {
    uint64_t hop, slot;
    Set value;
    bool written, strays;
} Link;

typedef struct {
    const Address *address;
    Link links[MAX_TOUCHES + 2];
    size_t count;
    Link last;       /* where it ended, which a cycle leaves out of the links */
    uint64_t period; /* of its cycle, or 0 */
} Chain;

/* Sets `last` and `period`, once the links are there. */
void s5_close_chain(Chain *chain);

/* A row of the slots on the way, with its arrows. Gives the box that it ends at, or NULL. */
ss_shape *s5_draw_links(const Drawing *drawing, const Chain *chain, uint64_t first_part);

/* How many parts the operand's chain has to walk; 0 if it made no hop. */
uint64_t s5_chain_parts(const Drawing *drawing, Operand operand);

void s5_draw_chain(const Drawing *drawing, Operand operand, uint64_t first_part);

/* ---- In ahead.c ---- */

#define GIVENS_CAPTION "Each box is a slot, with what it is worth."

/* The hops that the next step will take. */
typedef struct {
    Chain chains[3]; /* of the operands that hop, in the order in which they are followed */
    size_t count;
    enum { LANDS, GOES_FURTHER, IS_SKIPPED, FINDS_NO_SUBROUTINE } ending; /* of the last */
} Route;

void s5_foresee(const Drawing *drawing, Route *route);
void s5_tell_route(const Drawing *drawing, const Route *route);

/* Marks the box at which the route ends. */
void s5_mark_landing(const Route *route, ss_shape *box);

void s5_draw_route(const Drawing *drawing);

/* The instruction that ends the next statement, if a question about it must follow pointers. */
const Instruction *s5_asked_pointers(const Drawing *drawing);

/* What a choice asks is not known, so only the arrows of the next step are kept back. */
static inline bool is_choice(const char *ask) {
    return strcmp(ask, "choice") == 0;
}

/* Whether the answer is in the subroutine that the call comes to. */
bool s5_asks_inside(const Drawing *drawing, const char *ask);

void s5_draw_givens(const Drawing *drawing, const char *ask);

/* ---- In pins.c ---- */

void s5_draw_pins(const Drawing *drawing, const ss_staging *staging);

/* ---- In operation.c ---- */

uint64_t s5_operation_parts(const Drawing *drawing);
void s5_draw_operation(const Drawing *drawing, uint64_t first_part);

void s5_draw_select(const Drawing *drawing);

#endif
