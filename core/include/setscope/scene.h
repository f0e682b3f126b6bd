/*
 * A step or a node as a picture: shapes inside shapes, and arrows between them. A scene says what
 * there is to see, and nothing of where it goes. Ask again with less detail until it fits.
 */
#ifndef SETSCOPE_SCENE_H
#define SETSCOPE_SCENE_H

#include "view.h"

typedef enum {
    SS_ROW,    /* holds shapes side by side, and is the only kind with no parent */
    SS_SEQUEL, /* a row that may go on from the one before it */
    SS_BOX,
    SS_BOLD_BOX,  /* the one that matters most */
    SS_GHOST_BOX, /* for something that is not there */
    SS_WORDS      /* its content alone */
} ss_figure;

typedef struct {
    ss_figure figure;
    size_t parent; /* an earlier shape, or SS_NONE */
    ss_style emphasis;
    ss_text label;        /* a box's name */
    ss_text content;      /* lines; a box has either these or shapes in it */
    ss_text tag;          /* a short mark, for the border beneath it */
    ss_text notes;        /* lines, for under the row */
    bool pending;         /* the walk has not come to it, so its notes are not shown yet */
    uint64_t part;        /* the part of the walk that it stands for, or SS_UNSET */
    uint64_t root, index; /* the node that it stands for; either may be SS_UNSET */
} ss_shape;

/* An arrow between two shapes of one row. */
typedef struct {
    size_t from, to;
    ss_style emphasis;
    ss_text label;
    bool pending;
    bool foreseen; /* it is a hop that the next step will take */
} ss_arrow;

typedef struct {
    const ss_shape *shapes;
    const ss_arrow *arrows;
    size_t shape_count, arrow_count;
    ss_text title, caption;
    uint64_t parts; /* hops and elements that can be walked, one at a time */
    bool deeper;    /* more depth would show more */
} ss_scene;

/* Each leaves out more than the one before. */
typedef enum { SS_WITH_CONTEXT, SS_WHOLE, SS_BRIEF, SS_BAREST } ss_scope;

typedef struct {
    size_t depth;   /* of boxes in boxes; at 0 a set is one line */
    size_t breadth; /* how many shapes may stand side by side in one set */
    size_t slots;   /* and in a row of slots or frames */
    size_t width;   /* of a set that is one line */
    ss_scope scope;
    uint64_t part; /* that the walk has come to, or SS_UNSET */
    bool ascii;
} ss_detail;

/*
 * The scene of a node, or with NULL of the last step. It lasts until the next call. NULL if it
 * would have more shapes than any screen has room for.
 */
SS_API const ss_scene *ss_scene_of(ss_session *session, const ss_path *node,
                                   const ss_detail *detail);

typedef enum {
    SS_LAST_STATEMENT, /* the variables, if a structured program is between two statements */
    SS_NEXT_STEP,      /* where its pointers lead; or what it takes to answer `ask` */
    SS_PINS            /* one row. It has a caption if it shows all that SS_NEXT_STEP would */
} ss_topic;

typedef struct {
    ss_topic topic;
    const char *ask;     /* the question that is open: as for ss_pose, "choice" or NULL */
    const ss_path *pins; /* in S₅, U stands for its slots */
    size_t pin_count;
} ss_staging;

/* As ss_scene_of. It has no shapes if there is nothing to show, and never answers the question. */
SS_API const ss_scene *ss_scene_for(ss_session *session, const ss_staging *staging,
                                    const ss_detail *detail);

#endif
