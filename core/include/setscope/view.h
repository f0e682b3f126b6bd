/*
 * Looking at a session, in any language. Each call costs what it shows, never the size of the
 * state. Descriptions are appended to the caller's text, and aim to fit in `width` columns.
 */
#ifndef SETSCOPE_VIEW_H
#define SETSCOPE_VIEW_H

#include "session.h"

/* ---- The program: a list of instructions, numbered from 0 ---- */

typedef struct {
    const char *language; /* for people: "S₅" */
    const char *title;    /* from a "title:" or "lesson:" comment, or empty */
    const char *about;    /* from an "about:" comment, or empty */
    const char *live;     /* the ss_file.language in which lines can be added to it, or NULL */
    bool lesson;          /* its comments are meant as narration */
    bool has_calls;
    size_t files;
    size_t instructions; /* grows when the program loads code */
} ss_program;
SS_API ss_program ss_program_of(const ss_session *session);

/* What a comment starts with in its language, with a blank after it; or nothing. */
SS_API const char *ss_comment_mark(const ss_session *session);

typedef struct {
    const char *file;
    size_t line, column;
    size_t indent;
    bool shares_line; /* the line alone does not tell it from its neighbours */
    bool runs;        /* false for a row that only closes a block */
} ss_place;
SS_API ss_place ss_place_of(const ss_session *session, size_t instruction);

typedef enum {
    SS_GLOSS,         /* what it means, in readable notation */
    SS_AUTHORED,      /* the author's own readable text where there is any, else the gloss */
    SS_CODE,          /* the language's own spelling */
    SS_REMARK,        /* the comment that follows it on its line */
    SS_PREAMBLE,      /* the comment lines above it; one past the last instruction has the rest */
    SS_PHRASE,        /* the whole phrase that it is in, on one line; else as SS_AUTHORED */
    SS_DEFINED_NAME,  /* what the subroutine that it defines is called, if its text does not say */
    SS_ENCLOSING_NAME /* what the subroutine that it is in is called */
} ss_form;
SS_API void ss_describe_instruction(ss_session *session, size_t instruction, ss_form form,
                                    size_t width, ss_text *text);

/* Neighbouring instructions that do one thing, such as a call through a table. */
typedef struct {
    size_t first, count; /* the count is 1 for an instruction that stands alone */
    bool statement;      /* they are the expansion of one statement that the author wrote */
    bool compiled; /* that statement is a structured one, or else they are the compiler's setup */
    bool is_setup; /* which has the routines that statements call, and comes first */
    size_t entry;  /* the instruction at which it begins to run, each time */
} ss_phrase;
SS_API ss_phrase ss_phrase_of(ss_session *session, size_t instruction);

/* Whether a statement begins to run there. None does at an "else", an "end" or a proc's head. */
SS_API bool ss_begins_statement(const ss_session *session, size_t instruction);

/*
 * An instruction's rank in the order of the text, and the instruction with a rank. These differ
 * from its number only where a compiler has moved procs ahead of the lines above them.
 */
SS_API size_t ss_rank_of(const ss_session *session, size_t instruction);
SS_API size_t ss_instruction_at(const ss_session *session, size_t rank);

/* Whether it begins a subroutine, proc or definition that is more than a block of another. */
SS_API bool ss_defines_routine(ss_session *session, size_t instruction);

/* The instruction that runs next, or that failed; SS_NONE at the end. */
SS_API size_t ss_next_instruction(const ss_session *session);

/* ---- The state: a tree ---- */

#define SS_PATH_DEPTH 128

/* A node, by its index under each ancestor. Depth 0 is the unseen parent of the roots. */
typedef struct {
    size_t depth;
    uint64_t at[SS_PATH_DEPTH];
} ss_path;

typedef struct {
    uint64_t children;
    uint64_t run_start, run_end; /* the siblings [start, end) are all the same as this one */
    size_t instruction;          /* the source that it stands for, or SS_NONE */
    bool open;                   /* best shown unfolded at first */
    bool walkable;               /* ss_explain_node can focus on each child */
} ss_node;

/* False if there is no such node just now. */
SS_API bool ss_node_at(ss_session *session, const ss_path *path, ss_node *node);

typedef enum {
    SS_LABEL,   /* "U", "[3]" */
    SS_SUMMARY, /* "{∅, {∅}}", "8 elements" */
    SS_NUMBER,  /* "2", or nothing if it is not a number */
    SS_ROLE,    /* what it does for its parent, "×2", where that says more than its number */
    SS_PICTURE, /* as SS_SUMMARY, but drawn where that says more: "○●●○", "sub U[12][2]" */
    SS_LEGEND,  /* what the marks in that picture mean, if it has any */
    SS_FORMER,  /* of a write only: the number that it replaced, or else a word or two */
    SS_TELLING_NUMBER /* SS_NUMBER, but nothing for code, a table or the whole memory */
} ss_part;
SS_API void ss_describe_node(ss_session *session, const ss_path *path, ss_part part, size_t width,
                             ss_text *text);

/* The node's number, roughly. False if it is not there, or is not a number. */
SS_API bool ss_magnitude(ss_session *session, const ss_path *path, double *magnitude);

/* Several lines on why the node is what it is, dwelling on child `focus` unless SS_UNSET. */
SS_API void ss_explain_node(ss_session *session, const ss_path *path, uint64_t focus, size_t width,
                            ss_text *text);

/* Paths as people write them: "U[4][0]", or a name such as "counter". */
SS_API void ss_describe_path(ss_session *session, const ss_path *path, ss_text *text);
SS_API bool ss_parse_path(ss_session *session, const char *string, ss_path *path);

/* The same, but it works out any index now, as in "cells[i + 1]". Returns NULL, or why not. */
SS_API const char *ss_find_node(ss_session *session, const char *words, ss_path *path);

/* Whether `inner` is `outer` or lies under it. */
SS_API bool ss_path_within(const ss_path *inner, const ss_path *outer);

/* Names a root, or a node up to five levels under one. Returns NULL, or the reason why not. */
SS_API const char *ss_give_name(ss_session *session, const char *name, const ss_path *path);
/* A compiler's own slots have names that begin with "$". An array element's lasts a few calls. */
SS_API const char *ss_name_of(const ss_session *session, const ss_path *path);

typedef enum {
    SS_AUTHORS,  /* as is every node, unless the program is structured */
    SS_ARRAY,    /* it stands for one of the author's arrays, whose elements are other nodes */
    SS_COMPILERS /* a working, a constant or a block, which the author never sees */
} ss_owner;
SS_API ss_owner ss_owner_of(const ss_session *session, const ss_path *path);

/* The names, from 0 until NULL. */
SS_API const char *ss_name_at(const ss_session *session, size_t index, ss_path *path);

/* The nodes that the last few hundred steps used, the most used first, from 0 until false. */
SS_API bool ss_recent_at(ss_session *session, size_t index, ss_path *path);

/* A structured program's variables that are in scope, the locals first, from 0 until false. */
SS_API bool ss_variable_at(ss_session *session, size_t index, ss_path *path);

/*
 * Appends the value of an expression, and changes nothing. An expression is made of paths, numbers,
 * arithmetic, comparisons, "and", "or", "not" and "len(…)", and in S₅ of any operand or operation
 * of the notation. Returns NULL, or the reason why it has no value.
 */
SS_API const char *ss_evaluate(ss_session *session, const char *words, size_t width, ss_text *text);

/* The same, for whether it is other than 0. Appends what was compared to `evidence`, unless NULL.
 */
SS_API const char *ss_test(ss_session *session, const char *words, bool *holds, size_t width,
                           ss_text *evidence);

/* ---- The last step, or the failed one. There is none at step 0, in a motion or after an edit. */

SS_API size_t ss_last_instruction(const ss_session *session);

typedef enum { SS_READ, SS_HOP, SS_WRITE } ss_access;

/* The nodes that it touched, in order, from 0 until false. */
SS_API bool ss_touch_at(const ss_session *session, size_t index, ss_access *access, ss_path *path);

/* The SS_SUMMARY, SS_PICTURE, SS_NUMBER or SS_FORMER of what was read or written there. */
SS_API void ss_describe_touch(ss_session *session, size_t index, ss_part part, size_t width,
                              ss_text *text);

/* Several lines on what it did, the most telling first, dwelling on touch `focus` unless SS_NONE.
 */
SS_API void ss_explain_step(ss_session *session, size_t focus, size_t width, ss_text *text);

/* ---- The call stack ---- */

typedef struct {
    size_t instruction; /* where the frame is now */
    size_t alike;       /* how many frames, from this one on, its description stands for */
} ss_frame;

SS_API size_t ss_depth(const ss_session *session);

/* Level 0 is the innermost frame, and level ss_depth the main program. */
SS_API ss_frame ss_describe_frame(ss_session *session, size_t level, size_t width, ss_text *text);

/*
 * Until the next motion, locals are those of the frame at this level: in nodes, expressions and new
 * watches. SS_OUT then leaves that frame. False if there is no such level, or a motion is under
 * way.
 */
SS_API bool ss_choose_frame(ss_session *session, size_t level);
SS_API size_t ss_chosen_frame(const ss_session *session);

typedef enum {
    SS_CALL_ROUTINE,
    SS_CALL_LOOP,   /* the rest are only in structured programs */
    SS_CALL_BLOCK,  /* part of the statement that made it, such as an arm of an "if" */
    SS_CALL_RUNTIME /* one of the compiler's routines */
} ss_call_kind;

/* A frame as a profile sees it. A loop counts as one, in a language that has them. */
typedef struct {
    size_t routine, site; /* the instructions that stand for what it runs, and for its call */
    uint64_t turns;       /* how often it has begun again */
    ss_call_kind kind;
} ss_call;

/* Index 0 is the outermost call, and there are ss_depth of them. `name` may be NULL. */
SS_API ss_call ss_call_at(ss_session *session, size_t index, ss_text *name);

/* ---- Input and output up to the present step. These need the `log` option. ---- */

typedef struct {
    uint64_t step;
    bool output;
    const char *port; /* "int", "byte", "code" or "text" */
    int descriptor;   /* -1 for none, 3 for any above 2 */
} ss_event;

SS_API uint64_t ss_event_count(const ss_session *session);

/* Appends what was read or written. An old event is found again by replay; false if that fails. */
SS_API bool ss_describe_event(ss_session *session, uint64_t index, ss_event *event, size_t width,
                              ss_text *text);

/* The same as a person running the program would see it: whole lines, and no private buffers. */
typedef struct {
    uint64_t step; /* at which it began */
    int stream;    /* 0 for input, 1 for output and 2 for errors */
} ss_line;

SS_API uint64_t ss_line_count(const ss_session *session);
SS_API bool ss_describe_line(ss_session *session, uint64_t index, ss_line *line, size_t width,
                             ss_text *text);

/*
 * The latest output, raw, up to a few MiB; valid until the session next works. NULL, with a size of
 * 0, if the output before this step is no longer held.
 */
SS_API const char *ss_output(const ss_session *session, size_t *size);

#endif
