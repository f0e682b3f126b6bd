/* The state of reading the notation into a tree. */
#ifndef S5_NOTATION_READER_H
#define S5_NOTATION_READER_H

#include "languages/s5/notation/scanner.h"
#include "languages/s5/notation/tree.h"

#include <gmp.h>
#include <string.h>

/* A constant is built in C, so its address is C inside whatever wraps and stars it was given. */
typedef struct {
    Address address;
    Span span;
    bool is_constant, is_numeral;
    Constant constant;
} SetOperand;

/* A block that has not been closed, by its first statement and that of its latest clause. */
typedef struct {
    size_t head, clause;
    size_t indent, inner_indent; /* of its first line, and of the next; that may be SS_NONE */
    bool has_end;                /* one has been seen further down, level with its head */
    bool needs_no_end;           /* its head failed, and may not have been meant as one */
    bool may_be_proc;            /* its head failed, and may have been meant as a proc's */
} OpenBlock;

/* How the blocks of a text fail to match their ends. */
typedef struct {
    bool lacks_end, has_extra_end;
    bool has_misplaced; /* a proc, a sub or an "else", which either could explain */
} Mismatch;

typedef enum { SYMBOL_VARIABLE, SYMBOL_PROC, SYMBOL_NUMBER } SymbolKind;

typedef struct Reader Reader;

enum {
    OPENS_BLOCK = 1,
    IS_LOOP = 2,
    DECLARES = 4,    /* names follow its word */
    FOR_SETS = 8,    /* it is none of the structured statements */
    HAS_NUMBERS = 16 /* expressions follow its word */
};

/* A statement that begins with a word of its own. */
typedef struct {
    const char *word;
    bool (*read)(Reader *reader); /* reads what follows the word, and adds the statement */
    unsigned traits;
} StatementForm;

/* The table is in structured.c. It ends with a row that has no word. */
extern const StatementForm s5_statement_forms[];

struct Reader {
    Machine *machine;
    Program *program;
    Tree *tree;
    Scanner scanner;
    Span statement;
    const StatementForm *form; /* of that statement; NULL for an assignment, a call or tokens */
    size_t first_term;         /* its first */
    Span wanted_file; /* the quoted text of a "use" that the caller must now see to; else empty */

    bool sets_only; /* the file is being tried as one from before := meant a number */
    const Names *slot_names;
    Names globals, locals; /* each stands for a SymbolKind and a number in the tree */
    Table numbers;         /* by slot: whether it was last given what is plainly a number */
    LIST(OpenBlock) open;
    size_t indent;    /* of the line being read */
    bool is_indented; /* some line has been */
    uint32_t routine;
    Cursor cursor; /* at the latest statement, in this source */
    size_t cursor_source;

    /* For reading on after an error. */
    Mismatch mismatch; /* found so far */
    Mismatch foreseen; /* found by an earlier reading; indentation then says where it is */
    Names guesses;     /* see recovery.c */
    bool lacks_file;   /* a "use" has failed, so any name may be declared there */

    /* These last for one statement. */
    bool breaks_grammar; /* it failed on a lexeme that is wrong there, whatever it means */
    Span unknown;        /* the name that it failed on, if nothing of that name is declared */
    LIST(Integer) layers;
    Buffer bytes;
};

static inline const StatementForm *s5_form_named(Slice word) {
    for (const StatementForm *form = s5_statement_forms; word.size && form->word; form++)
        if (*form->word == *word.at && strlen(form->word) == word.size &&
            memcmp(form->word, word.at, word.size) == 0)
            return form;
    return NULL;
}

static inline bool s5_has_trait(const StatementForm *form, unsigned trait) {
    return form && form->traits & trait;
}

static inline bool s5_at_end(const Reader *reader) {
    return reader->scanner.kind == L_END || s5_comment_mark_size(s5_lexeme(&reader->scanner).at);
}

static inline Statement *s5_innermost(const Reader *reader) {
    return reader->open.count ? &reader->tree->statements.items[LIST_LAST(reader->open).head]
                              : NULL;
}

#endif
