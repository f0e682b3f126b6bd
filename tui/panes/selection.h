/* What the user is looking at. It is all that the panes share. */
#ifndef PANES_SELECTION_H
#define PANES_SELECTION_H

#include "base/common.h"

enum { MOST_PLOTTED = 8, MOST_PINNED = 16 };

typedef struct {
    /* Each follows the run unless it has been chosen. */
    size_t instruction;
    bool instruction_chosen;
    bool on_group; /* what was chosen is the whole row of Source that holds it */
    ss_path node;
    bool node_chosen;

    size_t row_taken; /* the lifted row that the last motion took whole, or SS_NONE */
    bool node_open;   /* its children are shown */
    uint64_t element; /* the child of the node that is being walked, or SS_UNSET */
    size_t touch;     /* the read, hop or write of the last step that is, or SS_NONE */

    ss_path question; /* for the Why pane; with a root of SS_UNSET, it is about the step itself */
    uint64_t question_step;
    uint64_t asked;                /* how many there have been */
    ss_path plotted[MOST_PLOTTED]; /* that the user has added to the Run pane */
    size_t plotted_count;

    ss_path pinned[MOST_PINNED]; /* to the Stage. They are the lesson's unless chosen */
    size_t pinned_count;
    bool pins_chosen;
} Selection;

/* Its place among the paths, or else `count`. */
static inline size_t find_path(const ss_path *paths, size_t count, const ss_path *path) {
    size_t at = 0;
    while (at < count && !same_path(&paths[at], path))
        at++;
    return at;
}

Selection selection_at_start(void);

/* Moves whatever is not chosen to where the run is. */
void selection_follow(Selection *selection, ss_session *session);

/* The node that the row which was taken has set. False if there is none, or a walk has begun. */
bool find_row_target(const Selection *selection, ss_session *session, ss_path *target);

/* "U[5] ← U[3] + 1    U[5] is now 8", for the row that was taken. */
void describe_row_taken(const Selection *selection, ss_session *session, size_t width,
                        ss_text *text);

/* The node, or the child of it that a walk has come to. */
ss_path selection_attended(const Selection *selection);

void select_instruction(Selection *selection, size_t instruction);
void select_node(Selection *selection, const ss_path *node);

/* Chooses the frame at this level, and moves the instruction to where that is. */
void select_frame(Selection *selection, ss_session *session, size_t level);

/*
 * Pins or unpins a list of nodes, with commas or blanks between. A bare number is a child of the
 * first root. Gives NULL, or else the rest of the list from the first that it could not take.
 */
const char *selection_pin(Selection *selection, ss_session *session, const char *list, bool pins);

/* Lets the instruction follow the run again, and ends any walk. */
void selection_release(Selection *selection);

#endif
