/* Whether a statement has a construct in it, for a task's "uses:" and "avoids:". */
#include "languages/s5/view/view.h"

#include "languages/s5/notation/scanner.h"

#include <string.h>

static Scanner scan_text(Source *source, const char *text, size_t size) {
    *source = (Source){.text = (char *)text, .size = size};
    Scanner scanner = {.file = source};
    s5_advance(&scanner);
    return scanner;
}

/* A sign is the same in all its spellings. */
static bool same_lexeme(const Scanner *a, const Scanner *b) {
    return a->kind == b->kind && (a->kind >= L_ASSIGN || slices_equal(s5_lexeme(a), s5_lexeme(b)));
}

static bool begins_with(Scanner statement, Scanner phrase) {
    for (; phrase.kind != L_END; s5_advance(&phrase), s5_advance(&statement))
        if (!same_lexeme(&statement, &phrase))
            return false;
    return true;
}

typedef struct {
    const Listing *listing;
    size_t instruction; /* the statement's first */
    Scanner scanner;
    LexemeKind before;
    size_t braces; /* that are open */
} Reading;

static bool is_hop(const Reading *reading) {
    LexemeKind kind = reading->scanner.kind, before = reading->before;
    bool follows_operand = before == L_NAME || before == L_NUMBER || before == L_QUOTED ||
                           before == L_CLOSE_BRACKET || before == L_CLOSE_PARENTHESIS ||
                           (before >= L_U && before <= L_CODE);
    return kind == L_POWER || (kind == L_STAR && !follows_operand);
}

/* An index, a descriptor and a count of hops only spell an address. */
static bool is_number(const Reading *reading) {
    LexemeKind kind = reading->scanner.kind, before = reading->before;
    if (kind == L_QUOTED)
        return apostrophe_size(s5_lexeme(&reading->scanner).at);
    return kind == L_NUMBER && before != L_OPEN_BRACKET && before != L_AT && before != L_POWER &&
           before != L_SELECT;
}

static bool calls_proc(const Reading *reading) {
    const MapRoutine *proc = map_find_proc(&reading->listing->map, s5_lexeme(&reading->scanner));
    return proc && proc->head != reading->instruction &&
           s5_peek(&reading->scanner) == L_OPEN_PARENTHESIS;
}

static bool is_next(const Reading *reading, const char *construct) {
    static const char *const operations[] = {"union", "intersection", "difference"};
    LexemeKind kind = reading->scanner.kind;
    if (kind >= L_UNION && kind <= L_DIFFERENCE &&
        strcmp(construct, operations[kind - L_UNION]) == 0)
        return true;
    if (strcmp(construct, "call") == 0 && kind == L_NAME)
        return calls_proc(reading);
    if (strcmp(construct, "hop") == 0)
        return is_hop(reading);
    if (strcmp(construct, "*") == 0)
        return kind == L_TIMES || (kind == L_STAR && !is_hop(reading));
    if (strcmp(construct, "number") == 0)
        return is_number(reading);
    if (strcmp(construct, "constant") == 0)
        return is_number(reading) || (kind == L_COMMA && reading->braces);
    Source source;
    size_t quotes = *construct == '"' && construct[1];
    Scanner phrase = scan_text(&source, construct + quotes, strlen(construct) - 2 * quotes);
    return phrase.kind != L_END && begins_with(reading->scanner, phrase);
}

/* "while" and "for" are not reserved, so a name may be spelled like one. */
static bool is_loop(const Listing *listing, size_t instruction, const Scanner *first,
                    const char *construct) {
    const MapStatement *statement = listing_statement(listing, instruction);
    if (!statement || statement->kind != MAP_TEST)
        return false;
    if (strcmp(construct, "loop") == 0)
        return s5_is_word(first, "while") || s5_is_word(first, "for");
    return s5_is_word(first, construct);
}

bool s5_uses(Machine *machine, size_t instruction, const char *construct) {
    enum { ANY_WIDTH = 1 << 24 };
    const MapStatement *statement = listing_statement(&machine->listing, instruction);
    ss_text text = {0};
    instruction = statement ? statement->first : instruction;
    s5_describe_instruction(machine, instruction, SS_AUTHORED, ANY_WIDTH, &text);
    Source source;
    Reading reading = {&machine->listing, instruction,
                       scan_text(&source, ss_text_string(&text), text.length), L_END, 0};
    bool found = false;
    if (strcmp(construct, "loop") == 0 || strcmp(construct, "while") == 0 ||
        strcmp(construct, "for") == 0) {
        found = is_loop(&machine->listing, instruction, &reading.scanner, construct);
        reading.scanner.kind = L_END;
    }
    for (; !found && reading.scanner.kind != L_END; s5_advance(&reading.scanner)) {
        found = is_next(&reading, construct);
        reading.before = reading.scanner.kind;
        reading.braces += reading.before == L_OPEN_BRACE;
        reading.braces -= reading.before == L_CLOSE_BRACE;
    }
    ss_text_free(&text);
    return found;
}
