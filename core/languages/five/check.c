/* Likely mistakes in a 5, 15 or 35 program. */
#include "languages/five/view.h"

#include <string.h>

typedef struct {
    const Listing *listing;
    const FiveProgram *program;
    const ss_sink *sink;
    bool runs[OP_KINDS];    /* whether any such item can run */
    bool foreign[OP_KINDS]; /* commands of later dialects that have been reported */
    bool parenthesis;       /* one has been reported */
    bool in_lost_stretch;
    uint32_t at;
} Checker;

static bool can_run(const Cell *cell) {
    return cell->reached & (REACHED | REACHED_AFTER_BACKSLASH);
}

#define WARN(checker, ...)                            \
    problem_warn((checker)->sink, (checker)->listing, \
                 five_item_span((checker)->program, (checker)->at), __VA_ARGS__)

static const char layout_hint[] =
    "straight code runs positions 0, 5-9, 50, 55-60, 65-70 and so on; starting with ;_ adds 2-4";

/* One warning for each stretch that the rule makes the counter miss. */
static void check_reach(Checker *checker, const Row *row) {
    const Cell *cell = &checker->program->cells[row->start];
    const char *hint = checker->program->dialect == IN_35
                           ? "a \\ also rewrites the counter after the next item"
                           : layout_hint;
    bool lost = !can_run(cell) && cell->reached && cell->op > OP_CLOSE;
    if (lost && row->entrance != NOWHERE)
        WARN(checker, hint, "the 1 = 5 rule lands the counter inside this %s, at position %u",
             cell->op == OP_NUMBER ? "number" : "string", (unsigned)row->entrance);
    else if (lost && !checker->in_lost_stretch)
        WARN(checker, hint, "this never runs: the 1 = 5 rule keeps the counter off position %u",
             (unsigned)row->start);
    checker->in_lost_stretch = row->entrance == NOWHERE && (lost || checker->in_lost_stretch);
}

static void check_idle_character(Checker *checker, uint32_t character) {
    FiveDialect dialect = checker->program->dialect;
    Op foreign = five_op_of(character, IN_35);
    if (foreign != OP_NOTHING && !checker->foreign[foreign]) {
        checker->foreign[foreign] = true;
        WARN(checker, "the file's extension, or the language option, chooses the dialect",
             "%c does nothing in %s; it is a command of %s", (char)character,
             dialect == IN_5 ? "5" : "15", foreign == OP_RULE ? "35" : "15 and 35");
    } else if (character == '(' && !checker->parenthesis) {
        checker->parenthesis = true;
        WARN(checker, NULL, "5 has no comments, so the text between parentheses runs");
    } else if (character == ')' && dialect != IN_5) {
        WARN(checker, "comments do not nest", "this ) closes no comment");
    }
}

static void check_string(const Checker *checker, const Cell *cell) {
    const FiveProgram *program = checker->program;
    if (cell->end == NOWHERE)
        WARN(checker, NULL, "this string has no closing backquote");
    else if (five_span(program, checker->at, cell->end).size >
             five_code(program, checker->at, cell->end).size)
        WARN(checker, "40$ prints a (",
             "the parentheses in this string are a comment, not printed");
}

static void check_skip(const Checker *checker, const Cell *cell) {
    const FiveProgram *program = checker->program;
    uint32_t at = checker->at;
    if (at + 1 == program->length)
        return;
    bool pads = cell->op == OP_SKIP && program->dialect != IN_35;
    uint32_t skipped = five_character_at(program, at + 1);
    if (cell[1].end == NOWHERE && !can_run(cell + 1))
        WARN(checker, NULL, "this skips a string that has no closing backquote");
    else if (!pads && (skipped == ' ' || skipped == '\t' || skipped == '\n'))
        WARN(checker, "every character is an item", "this skips only the blank that follows it");
}

static void check_ruled_item(const Checker *checker, const Cell *cell) {
    if (cell->op == OP_NUMBER) {
        Slice digits = five_code(checker->program, checker->at, cell->end);
        if (memchr(digits.at, '1', digits.size))
            WARN(checker, NULL, "each 1 in this number becomes a 5 as soon as it is loaded");
    } else if (cell->op == OP_DECREMENT && cell[1].op == OP_SKIP_IF_ZERO) {
        WARN(checker, "count in digits instead, with «+ to add one and » to take one",
             "counting down never reaches 0, since 2 - 1 is 5");
    }
}

static void check_item(const Checker *checker, const Cell *cell) {
    if (cell->op == OP_STRING)
        check_string(checker, cell);
    else if (cell->op == OP_SKIP || cell->op == OP_SKIP_IF_ZERO)
        check_skip(checker, cell);
    else if (cell->op == OP_JUMP && cell->target == NOWHERE)
        WARN(checker, NULL, "this [ has no matching ]");
    else if ((cell->op == OP_RETURN || cell->op == OP_DISCARD) && !checker->runs[OP_PUSH])
        WARN(checker, NULL, "the stack is always empty here, as no { can run");
    else if (cell->op == OP_NOT && !checker->runs[OP_ENQUEUE])
        WARN(checker, NULL, "this takes from the queue, which is always empty, as no ? can run");
    else if (checker->program->dialect != IN_35)
        check_ruled_item(checker, cell);
}

void five_check(Machine *machine, const ss_sink *sink) {
    const FiveProgram *program = machine->state;
    Checker checker = {.listing = &machine->listing, .program = program, .sink = sink};
    for (uint32_t at = 0; at < program->length; at++)
        checker.runs[program->cells[at].op] |= can_run(&program->cells[at]);
    for (; checker.at < program->length; checker.at++) {
        const Cell *cell = &program->cells[checker.at];
        const Row *row = &program->rows.items[cell->row];
        if (row->start == checker.at)
            check_reach(&checker, row);
        if (program->cells[row->start].op == OP_NOTHING && cell->reached)
            check_idle_character(&checker, five_character_at(program, checker.at));
        else if (can_run(cell))
            check_item(&checker, cell);
    }
}
