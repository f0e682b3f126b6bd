/*
 * A pane is a table of operations and a private state, which starts as zeros. It reads the session
 * and the selection, and asks for anything else by returning a request. None knows which language
 * is running.
 */
#ifndef PANES_PANE_H
#define PANES_PANE_H

#include "input/bindings.h"
#include "input/editor.h"
#include "panes/selection.h"

/* What a lesson is asking at this step. */
typedef struct {
    ss_text question, verdict;
    const char *ask;   /* the question's kind, as in ss_staging; NULL if there is none */
    ss_text note;      /* the part of the narration that is due */
    bool has_own_note; /* else all of it is */
    ss_text standing;  /* how much of the lesson has been passed */
    bool is_task;
    bool is_being_answered;
    bool stands_alone; /* the verdict takes the narration's place */
    const char *keys;  /* on a recorded page, the few that work, between blanks; else NULL */
} Quiz;

typedef struct {
    ss_session *session;
    Selection *selection;
    const Quiz *quiz;
    Rect area;           /* inside its borders; as last drawn, or empty */
    const Editor *entry; /* while the program waits for typed input; else NULL */
    const char *sought;  /* the words of a search in this pane, or NULL */
    const char *tried;   /* the statement that the session has only tried, or NULL */
    bool ascii, focused, narrating;
    bool playing;     /* forwards, and slowly enough to show the parts of a step */
    bool end_seen;    /* the run has been to its end */
    uint64_t edition; /* changes when what is known of the run may no longer hold */
} Context;

/* What a pane draws on, and what it says on its borders. */
typedef struct {
    Canvas *canvas;
    ss_text title;  /* follows its name */
    ss_text footer; /* for its bottom border */
    bool has_more;  /* below what it shows */
} Surface;

typedef struct {
    enum {
        REQUEST_IGNORED,
        REQUEST_DONE,
        REQUEST_SAY,
        REQUEST_SEEK,
        REQUEST_BREAKPOINT,
        REQUEST_WHY
    } kind;
    const char *words;
    uint64_t step;
} Request;

#define IGNORED ((Request){.kind = REQUEST_IGNORED})
#define DONE ((Request){.kind = REQUEST_DONE})

typedef struct {
    Action action;
    const char *words;
} Hint;

/* Only `draw` and `act` are needed. */
typedef struct {
    const char *name;
    size_t state_size;
    bool has_gutter;    /* which serves as the air inside its left border */
    bool selects_nodes; /* its cursor is the selected node, and not the instruction */
    Hint hints[4];      /* for the bottom line, while it has the focus */

    /* Whether Tab stops at it. */
    bool (*takes_focus)(void *state, const Context *context);

    /* How many rows it could use at the width of `context->area`; 0 to be left out. */
    int (*rows_wanted)(void *state, const Context *context);
    void (*draw)(void *state, const Context *context, Surface *surface);

    /*
     * The pane with the focus is asked first. Any action but a cursor's then goes round the others
     * until one takes it. Every pane is told of DO_FOLLOW and DO_ESCAPE.
     */
    Request (*act)(void *state, const Context *context, Action action);
    Request (*click)(void *state, const Context *context, int column, int row);
    void (*turn_wheel)(void *state, const Context *context, int column,
                       bool up); /* else it scrolls */

    /* How many places a search can look in, and which one the cursor is at. */
    uint64_t (*search_range)(void *state, const Context *context, uint64_t *cursor);
    /* Whether the sought words are at this place. If so, it moves its cursor there. */
    bool (*search_at)(void *state, const Context *context, uint64_t place);

    void (*free)(void *state);
} Pane;

static inline ss_text context_text(const Context *context) {
    return (ss_text){.ascii = context->ascii};
}

static inline size_t context_width(const Context *context) {
    return (size_t)MAX(context->area.width, 1);
}

static inline bool has_failed(const ss_session *session) {
    return ss_state(session) == SS_ERROR || ss_state(session) == SS_LIMIT;
}

static inline Request ask_about_node(Selection *selection, const ss_path *node, uint64_t step) {
    selection->question = *node;
    selection->question_step = step;
    selection->asked++;
    return (Request){.kind = REQUEST_WHY};
}

static inline Request ask_about_step(Selection *selection, uint64_t step) {
    return ask_about_node(selection, &(ss_path){1, {SS_UNSET}}, step);
}

/* ---- In scrolling.c ---- */

/* Where a move takes a cursor that is at one of `count` rows, on a page of `height`. */
uint64_t cursor_after(Action action, uint64_t cursor, uint64_t count, int height);

/* The first row to show, as near `top` as keeps the cursor in view and the page full. */
uint64_t top_for(uint64_t top, uint64_t cursor, uint64_t count, int height);

/* How many rows a move goes, up or down. */
int rows_moved(Action action, int height);

/* Draws the text from line `*top`, which it keeps within bounds, and frees the text. */
void draw_scrolled(Surface *surface, Rect area, int *top, ss_text *text);
Request scroll_text(Action action, int height, int *top);

/* Frees the text. */
int count_lines(ss_text *text);

/* ---- In matching.c ---- */

bool matches_at(const char *text, size_t size, const char *words);

/* Frees the text. */
bool text_holds(ss_text *text, const char *words);

/* Exactly, and not as part of a longer name. */
bool text_holds_word(const ss_text *text, const char *word);

/* ---- In narration.c ---- */

/* Appends it as unwrapped prose. */
void describe_narration(ss_session *session, ss_text *text);

/* ---- In output.c: the program's raw output as wrapped rows of text ---- */

/* Draws the page that ends at offset `end`, or at the output's. Returns whether there is more. */
bool output_draw(ss_session *session, Canvas *canvas, Rect area, size_t end);

/* Where the page ends after this move; SS_NONE to follow the newest. */
size_t output_scroll(ss_session *session, Rect area, bool ascii, size_t end, Action action);

#endif
