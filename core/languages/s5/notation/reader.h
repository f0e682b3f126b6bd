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
    const StatementForm *forms; /* the table, for the files that it depends on */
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
    Names doubts;      /* the same */
    bool lacks_file;   /* a "use" has failed, so any name may be declared there */

    /* These last for one statement. */
    bool breaks_grammar; /* it failed on a lexeme that is wrong there, whatever it means */
    Span unknown;        /* the name that it failed on, if nothing of that name is declared */
    LIST(Integer) layers;
    Buffer bytes;
    mpz_t number;
};

static inline const StatementForm *s5_form_named(const StatementForm *forms, Slice word) {
    for (const StatementForm *form = forms; word.size && form->word; form++)
        if (*form->word == *word.at && slice_is(word, form->word))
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

/* ---- In complaints.c ---- */

/* Each of these fails. */
bool s5_refuse(Reader *reader, Span span, const char *message, const char *hint);
bool s5_refuse_here(Reader *reader, const char *message, const char *hint); /* the next lexeme */
bool s5_expected(Reader *reader, const char *what);
bool s5_unknown_name(Reader *reader);

bool s5_refuse_nesting(Reader *reader, const char *message);

/* What other languages write for "end" and for "else if". */
#define FOREIGN_ENDS "endif endwhile endfor endproc fi done wend"
#define FOREIGN_CLAUSES "elif elsif elseif"

/* Whether what is next would begin a comment in another language. */
bool s5_at_foreign_comment(const Scanner *scanner);

/* For a word that is next, and that another language would know; else NULL. */
const char *s5_foreign_word_hint(const Reader *reader);

/* Just after a variable: an array must have an index, and any other must not. */
bool s5_check_indexing(Reader *reader, Span span, size_t variable);

/* ---- In literals.c ---- */

/* Reads a numeral, or a character in quotes, into `number`. */
bool s5_read_number(Reader *reader);
bool s5_read_integer(Reader *reader, Integer *integer);

/* Reads quoted text into `bytes`. */
bool s5_read_text(Reader *reader);

/* The canonical set of `number`. */
bool s5_constant_of(Reader *reader, Constant *constant);

/* Whether a numeral is next, or a name that "const" has given one. */
bool s5_at_numeral(const Reader *reader);

/* ---- In operands.c ---- */

/* Addresses and constants. While one is read, `layers` holds its stars, innermost first. */

/* Runs the parser from where the scanner is, and reports its complaint or moves the scanner on. */
bool s5_run_parser(Reader *reader, ExpressionParser parser);

bool s5_read_operand(Reader *reader, SetOperand *operand);

/* ---- In expressions.c: expressions of numbers ---- */

/* Reads one, and appends its terms. */
bool s5_read_expression(Reader *reader);

bool s5_add_term(Reader *reader, Term term);

/* Reads arithmetic on numerals and constants into `number`. Anything else earns the complaint. */
bool s5_read_fixed_number(Reader *reader, const char *complaint, const char *hint);

/* Appends an N_READ or N_WRITE. */
bool s5_add_access(Reader *reader, TermOp op, const SetOperand *operand);

/* Checks each call against its proc, which may have come later, and "eof" against the reads. */
bool s5_check_terms(Reader *reader);

/* ---- In statements.c ---- */

/* These read what follows the statement's word. */
bool s5_read_select(Reader *reader);
bool s5_read_set_call(Reader *reader);
bool s5_read_sub(Reader *reader);
bool s5_read_end(Reader *reader);
bool s5_read_names(Reader *reader);
bool s5_read_grow(Reader *reader);

/* An operation, or S₅'s own words. */
bool s5_read_wordless(Reader *reader);

/*
 * Adds the instructions and comments in the program's tokens, from `first` on. They must be whole;
 * `hint`, unless NULL, says why more text could not mend one that is not.
 */
bool s5_take_tokens(Reader *reader, size_t first, const char *hint);

/* ---- In structured.c ---- */

bool s5_read_statement(Reader *reader);

/* ---- In recovery.c: reading on after an error, so that one pass finds them all ---- */

/* Reads a statement. An error in it is kept in the machine's list; false means stop reading. */
bool s5_read_or_recover(Reader *reader);

/* ---- In lines.c ---- */

bool s5_open_reader(Reader *reader, Machine *machine, Program *program, Tree *tree);
void s5_close_reader(Reader *reader);
void s5_free_tree(Memory *memory, Tree *tree);

/*
 * Reads a source from the offset `*at` to its end, and sets `*at` to SS_NONE. Or else it stops
 * after the line of a "use", with `wanted_file` set, and `*at` is where to go on.
 */
bool s5_read_notation(Reader *reader, size_t source, size_t *at);

/* ---- In blocks.c ---- */

/* Checks that the statement being read ends here, and settles its span. */
bool s5_finish(Reader *reader);

/* Adds a statement, which opens, divides or closes a block if its kind says so. */
bool s5_add_statement(Reader *reader, Statement statement);

/* Finishes the statement being read, and adds it. */
bool s5_conclude(Reader *reader, Statement statement);

/* Fails, for an "end" that has no block. */
bool s5_refuse_end(Reader *reader);

/*
 * Keeps the error that the innermost block has no "end", and closes it. `outside` is the first line
 * that is not indented as part of it, or NULL.
 */
bool s5_abandon_block(Reader *reader, const Scanner *outside);

/* The same for each block that is still open. */
bool s5_check_closed(Reader *reader);

/* These stand in for a head or an "end" that has failed. */
bool s5_open_failed_block(Reader *reader, bool is_proc, bool needs_end);
bool s5_close_failed_block(Reader *reader);

/* ---- In indentation.c ---- */

/* Before each statement. It may report a missing "end", or report and skip one too many. */
bool s5_follow_indentation(Reader *reader);

/* Whether the statement is level with the innermost block's head, whose body was not. */
bool s5_is_level_with_head(const Reader *reader);
bool s5_next_line_is_deeper(const Reader *reader, const Scanner *statement);

/* Whether "end" is next, or what stands for it in another language. */
bool s5_looks_like_end(const Scanner *scanner);

/* ---- In lookup.c ---- */

bool s5_is_global(const Reader *reader, Slice word);
bool s5_is_declared(const Reader *reader, Slice word);
bool s5_is_guess(const Reader *reader, Slice word);

/* The number in the tree or the source map of the name that is next, or SS_NONE. A local hides a
 * global. */
size_t s5_find_symbol(const Reader *reader, const Scanner *scanner, SymbolKind kind);

/* Whether the next lexeme is this word, and the program has not declared it as a name. */
bool s5_at_word(const Reader *reader, const char *word);

/* ---- In symbols.c ---- */

/* Fails unless the lexeme at `name` could be declared here. */
bool s5_check_new_name(Reader *reader, const Scanner *name);

/* Gives `number` a name, in the source map. */
bool s5_declare_number(Reader *reader, const Scanner *name);

/* The rest give the number of what the name now stands for; SS_NONE on failure. */
size_t s5_declare_variable(Reader *reader, const Scanner *name);
size_t s5_add_hidden_variable(Reader *reader, const char *purpose);

/* For a "for": the variable of that name, which is declared if need be. */
size_t s5_declare_counter(Reader *reader, const Scanner *name);

/* After an error, these let the name pass from here on. One that is declared keeps its meaning. */
bool s5_guess_variable(Reader *reader, const Scanner *name);
bool s5_guess_local(Reader *reader, const Scanner *name);
bool s5_guess_proc(Reader *reader, const Scanner *name);

/* Reads the name, and gives the proc's number or SS_NONE. */
size_t s5_mention_proc(Reader *reader);

#endif
