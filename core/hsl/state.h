/* A loaded program with its search, and what the views share. */
#ifndef HSL_STATE_H
#define HSL_STATE_H

#include "hsl/search.h"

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

/* The columns from the end of the text to this one. */
static inline size_t room_until(const ss_text *text, size_t column) {
    return column > text->column ? column - text->column : 0;
}

/* ---- preview.c ---- */

/* Lists a set or evaluates a name on a little fuel, widening until `wanted` values are found. */
Reply hsl_preview(Hsl *hsl, Question question, uint64_t wanted);

/* ---- describe.c ---- */

/* A lazy set goes by its name if it has one, else by how it was made; `_made` gives the latter. */
void hsl_describe_value(Hsl *hsl, Set value, size_t width, ss_text *text);
void hsl_describe_made(Hsl *hsl, Set value, size_t width, ss_text *text);

/* The members of a set, with commas between; `none` if there are none. */
void hsl_describe_each(Hsl *hsl, Set set, const char *none, size_t width, ss_text *text);
void hsl_describe_question(Hsl *hsl, const Question *question, size_t width, ss_text *text);

/* ---- rows.c ---- */

void hsl_describe_instruction(Machine *machine, size_t row, ss_form form, size_t width,
                              ss_text *text);

/* ---- calls.c ---- */

ss_frame hsl_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);

/* What the last step asked, or the reply that it came to, on one line. */
void hsl_describe_move(Hsl *hsl, size_t width, ss_text *text);
void hsl_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

/* ---- tree.c ---- */

Roots hsl_roots(Hsl *hsl);
bool hsl_root_differs(const Roots *a, const Roots *b, uint64_t root);
bool hsl_node_at(Machine *machine, const ss_path *path, ss_node *node);
void hsl_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                       ss_text *text);
Numeric hsl_number_at(Machine *machine, const ss_path *path, mpz_t number);
void hsl_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
bool hsl_changed(Machine *machine, const ss_path *path);

typedef enum {
    ITEM_ROOT,    /* `value` says which */
    ITEM_VALUE,   /* a set */
    ITEM_ANSWERS, /* a definition that is not known to have just one */
    ITEM_REST     /* what follows a page of a lazy set's members, or of a definition's answers */
} ItemKind;

/* A node of the tree. */
typedef struct {
    ItemKind kind;
    Set value;
    bool searched; /* its children are the replies to `question`, less those `shown` above */
    Question question;
    Set shown;
} Item;

/* The children of an item that are values, and whether an ITEM_REST follows them. */
typedef struct {
    Set values;
    bool goes_on;
    bool complete; /* all that there are has been found */
} Page;

Item hsl_item_at(Hsl *hsl, const ss_path *path);
Page hsl_page_of(Hsl *hsl, const Roots *roots, const Item *item);

/* ---- explain.c ---- */

void hsl_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                      ss_text *text);

#endif
