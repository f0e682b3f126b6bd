/* Hyper Set Language, shown: its state, its instructions and its steps. */
#ifndef HSL_VIEW_H
#define HSL_VIEW_H

#include "base/scene.h"
#include "languages/hsl/state.h"

/* ---- In tree.c ---- */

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
} MemberPage;

Item hsl_item_at(Hsl *hsl, const ss_path *path);
MemberPage hsl_page_of(Hsl *hsl, const Roots *roots, const Item *item);

/* ---- In describe.c ---- */

/* A lazy set goes by its name if it has one, else by how it was made; `_made` gives the latter. */
void hsl_describe_value(Hsl *hsl, Set value, size_t width, ss_text *text);
void hsl_describe_made(Hsl *hsl, Set value, size_t width, ss_text *text);

/* The members of a set, with commas between; `none` if there are none. */
void hsl_describe_each(Hsl *hsl, Set set, const char *none, size_t width, ss_text *text);
void hsl_describe_question(Hsl *hsl, const Question *question, size_t width, ss_text *text);

/* ---- In preview.c ---- */

/* Lists a set or evaluates a name on a little fuel, widening until `wanted` values are found. */
Reply hsl_preview(Hsl *hsl, Question question, uint64_t wanted);

/* ---- In rows.c ---- */

void hsl_describe_instruction(Machine *machine, size_t row, ss_form form, size_t width,
                              ss_text *text);

/* ---- In calls.c ---- */

ss_frame hsl_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);

/* What the last step asked, or the reply that it came to, on one line. */
void hsl_describe_move(Hsl *hsl, size_t width, ss_text *text);
void hsl_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

/* ---- In scene.c ---- */

bool hsl_draw(Machine *machine, const ss_path *node, Scene *scene);

/* ---- In explain.c ---- */

void hsl_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                      ss_text *text);

#endif
