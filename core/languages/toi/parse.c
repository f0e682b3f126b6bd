/*
 *   program = { ["-"] literal | ["-"] loop | "r" | "a" | "u" | "d" | "." | ":" | "n" | "E" }
 *   loop    = "(" program "{" program "}" | "(" program "[" program "]"
 *   literal = digits | "e" | "<" { literal } ">"
 *
 * Any other character is passed over. A loop that begins `-(e[` can never run its body, so it is
 * checked like any other and then listed as a comment.
 */
#include "languages/toi/program.h"

#include <string.h>

#define DIGITS "0123456789"
#define SIGNIFICANT DIGITS "<>-({}[].:eEndrau"
#define COMMENT_OPENER "-(e["

typedef struct {
    size_t at;      /* where it begins */
    size_t body_at; /* where its "{" or "[" is, or 0 before that */
    uint32_t enter, decide;
    bool negated;
} OpenLoop;

typedef struct {
    size_t at;
    Set members;
} OpenSet;

typedef struct {
    Toi *toi;
    Machine *machine;
    const char *text;
    size_t at, size;
    LIST(OpenLoop) loops;
    LIST(OpenSet) sets;
    size_t comment_depth; /* of the loop that is a comment, from 1; 0 outside one */
    bool is_out_of_step;  /* a wrong bracket has closed a loop, so those around it may seem open */
    size_t prose_end;     /* the end of the last line that was taken for prose */
} Parser;

static bool one_of(char c, const char *characters) {
    return c && strchr(characters, c);
}

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool starts_literal(char c) {
    return one_of(c, DIGITS "e<");
}

/* Moves to the next character that counts; 0 at the end. */
static char peek(Parser *parser) {
    while (parser->at < parser->size && !one_of(parser->text[parser->at], SIGNIFICANT))
        parser->at++;
    return parser->text[parser->at];
}

static Span character_at(size_t at) {
    return span_of(0, at, at + 1);
}

static bool note_slip(Parser *parser, SlipKind kind, size_t at) {
    Slip slip = {kind, character_at(at)};
    return parser->comment_depth || LIST_PUSH(&parser->machine->memory, parser->toi->slips, slip);
}

/* An instruction that touches a letter with no meaning is likely to be part of a word. */
static bool note_prose(Parser *parser) {
    size_t at = parser->at;
    const char *here = parser->text + at;
    bool in_word = (is_letter(here[1]) && !one_of(here[1], SIGNIFICANT)) ||
                   (at && is_letter(here[-1]) && !one_of(here[-1], SIGNIFICANT));
    if (!is_letter(*here) || !in_word || at < parser->prose_end || parser->comment_depth)
        return true;
    parser->prose_end = at + strcspn(here, "\n");
    return note_slip(parser, SLIP_PROSE, at);
}

/* The instruction is the text from `from` to the present place. */
static bool emit(Parser *parser, size_t from, Instruction instruction) {
    return parser->comment_depth || parser->machine->errors.count ||
           (LIST_PUSH(&parser->machine->memory, parser->toi->code, instruction) &&
            listing_add(&parser->machine->listing, span_of(0, from, parser->at),
                        parser->loops.count - (instruction.opcode == OP_DECIDE), true));
}

/* ---- Literals ---- */

static Set parse_numeral(Parser *parser) {
    Slice digits = {parser->text + parser->at, strspn(parser->text + parser->at, DIGITS)};
    Set number = digits.size ? finite_parse_number(&parser->toi->store, digits) : 0;
    if (parser->machine->problem.status == SS_LIMIT)
        machine_blame(parser->machine, span_of(0, parser->at, parser->at + digits.size));
    parser->at += MAX(digits.size, 1);
    return number;
}

static bool open_set(Parser *parser) {
    OpenSet set = {parser->at++, 0};
    return LIST_PUSH(&parser->machine->memory, parser->sets, set);
}

/* Takes what comes next in the innermost set. Its ">" is left for the caller. */
static bool continue_set(Parser *parser, char c) {
    OpenSet *set = &LIST_LAST(parser->sets);
    if (!c)
        return machine_error_at(parser->machine, character_at(set->at),
                                "this \"<\" is never closed");
    if (one_of(c, "({}[]"))
        return machine_error_at(parser->machine, character_at(parser->at),
                                "\"%c\" cannot be inside a set; is a \">\" missing before it?", c);
    if (c == '<')
        return open_set(parser);
    if (!starts_literal(c))
        return note_slip(parser, SLIP_IN_LITERAL, parser->at++);
    set->members = finite_with(&parser->toi->store, set->members, parse_numeral(parser));
    return true;
}

static Set parse_set(Parser *parser) {
    Store *store = &parser->toi->store;
    for (bool going = open_set(parser); finite_require(store, going) && !store->failed;) {
        char c = peek(parser);
        if (c != '>') {
            going = continue_set(parser, c);
            continue;
        }
        parser->at++;
        Set closed = parser->sets.items[--parser->sets.count].members;
        if (!parser->sets.count)
            return closed;
        LIST_LAST(parser->sets).members =
            finite_with(store, LIST_LAST(parser->sets).members, closed);
    }
    return 0;
}

static bool parse_literal(Parser *parser, size_t from, Opcode opcode) {
    Set value = peek(parser) == '<' ? parse_set(parser) : parse_numeral(parser);
    return !parser->toi->store.failed &&
           emit(parser, from, (Instruction){.opcode = opcode, .literal = value});
}

/* ---- Loops ---- */

static bool open_loop(Parser *parser, size_t from, bool negated) {
    OpenLoop loop = {.at = from, .enter = (uint32_t)parser->toi->code.count, .negated = negated};
    if (!parser->comment_depth &&
        strncmp(parser->text + from, COMMENT_OPENER, strlen(COMMENT_OPENER)) == 0)
        parser->comment_depth = parser->loops.count + 1;
    parser->at++;
    return emit(parser, from, (Instruction){.opcode = OP_ENTER}) &&
           LIST_PUSH(&parser->machine->memory, parser->loops, loop);
}

static bool open_body(Parser *parser, char bracket) {
    size_t at = parser->at++;
    if (!parser->loops.count || LIST_LAST(parser->loops).body_at) {
        machine_error_at(parser->machine, character_at(at), "this \"%c\" has no \"(\" before it",
                         bracket);
        machine_hint(parser->machine, "a loop is (TEST{BODY} or (TEST[BODY]");
        return machine_recover(parser->machine) &&
               LIST_PUSH(&parser->machine->memory, parser->loops,
                         ((OpenLoop){.at = at, .body_at = at}));
    }
    LIST_LAST(parser->loops).body_at = at;
    LIST_LAST(parser->loops).decide = (uint32_t)parser->toi->code.count;
    return emit(parser, at, (Instruction){.opcode = OP_DECIDE});
}

/* Each line is a comment of its own, so that one loop can hold several directives. */
static bool add_comment(Parser *parser, size_t from, size_t to) {
    while (from < to) {
        const char *line_end = memchr(parser->text + from, '\n', to - from);
        size_t end = line_end ? (size_t)(line_end - parser->text) : to;
        if (!listing_add_comment(&parser->machine->listing, span_of(0, from, end)))
            return false;
        from = end + 1;
    }
    return true;
}

static void link_loop(Toi *toi, const OpenLoop *loop, bool each) {
    uint32_t parts[] = {loop->enter, loop->decide, (uint32_t)toi->code.count - 1};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        Instruction *part = &toi->code.items[parts[i]];
        part->each = each;
        part->negated = loop->negated;
        part->enter = parts[0];
        part->decide = parts[1];
        part->repeat = parts[2];
    }
    toi->machine->listing.has_calls = true;
}

static bool close_loop(Parser *parser, char bracket) {
    size_t at = parser->at++;
    char opener = bracket == '}' ? '{' : '[';
    OpenLoop loop =
        parser->loops.count ? parser->loops.items[--parser->loops.count] : (OpenLoop){0};
    bool ends_comment = parser->comment_depth > parser->loops.count;
    if (ends_comment)
        parser->comment_depth = 0;
    parser->is_out_of_step |=
        parser->loops.count && (!loop.body_at || parser->text[loop.body_at] != opener);
    if (!loop.body_at)
        return machine_error_at(parser->machine, character_at(at),
                                "this \"%c\" has no \"%c\" to close", bracket, opener);
    if (parser->text[loop.body_at] != opener)
        return machine_error_at(parser->machine, character_at(at),
                                "this \"%c\" closes a body that began with \"%c\"", bracket,
                                parser->text[loop.body_at]);
    if (ends_comment)
        return add_comment(parser, loop.body_at + 1, at);
    if (!emit(parser, at, (Instruction){.opcode = OP_REPEAT}))
        return false;
    if (!parser->comment_depth && !parser->machine->errors.count)
        link_loop(parser->toi, &loop, bracket == '}');
    return true;
}

static bool report_open_loop(Parser *parser) {
    const OpenLoop *loop = &LIST_LAST(parser->loops);
    if (loop->body_at)
        return machine_error_at(parser->machine, character_at(loop->body_at),
                                "this \"%c\" is never closed", parser->text[loop->body_at]);
    machine_error_at(parser->machine, character_at(loop->at), "this loop has no body");
    return machine_hint(parser->machine, "a loop is (TEST{BODY} or (TEST[BODY], with no \")\"");
}

/* ---- Instructions ---- */

static bool parse_minus(Parser *parser) {
    size_t from = parser->at++;
    char c = peek(parser);
    if (c == '(')
        return open_loop(parser, from, true);
    if (starts_literal(c))
        return parse_literal(parser, from, OP_REMOVE);
    return note_slip(parser, SLIP_MINUS, from);
}

static bool parse_command(Parser *parser, Opcode opcode, char character) {
    size_t from = parser->at++;
    return emit(parser, from, (Instruction){.opcode = opcode, .character = character});
}

static bool parse_instruction(Parser *parser, char c) {
    switch (c) {
    case '-':
        return parse_minus(parser);
    case '(':
        return open_loop(parser, parser->at, false);
    case '{':
    case '[':
        return open_body(parser, c);
    case '}':
    case ']':
        return close_loop(parser, c);
    case '>':
        return machine_error_at(parser->machine, character_at(parser->at++),
                                "this \">\" has no \"<\" to close");
    case '.':
    case ':':
        return parse_command(parser, OP_PRINT, c);
    case 'n':
        return parse_command(parser, OP_PRINT, '\n');
    case 'd':
        return parse_command(parser, OP_DUMP, 0);
    case 'r':
        return parse_command(parser, OP_FLATTEN, 0);
    case 'a':
        return parse_command(parser, OP_ABSORB, 0);
    case 'u':
        return parse_command(parser, OP_WRAP, 0);
    case 'E':
        return parse_command(parser, OP_NOTHING, 0);
    default:
        return parse_literal(parser, parser->at, OP_ADD);
    }
}

/* Any set that was open is given up, and the next character is read afresh. */
static bool recover(Parser *parser) {
    if (!machine_recover(parser->machine))
        return false;
    parser->sets.count = 0;
    parser->toi->store.failed = false;
    return true;
}

static bool parse_program(Parser *parser) {
    for (char c; (c = peek(parser));)
        if (!note_prose(parser) || (!parse_instruction(parser, c) && !recover(parser)))
            return false;
    for (; parser->loops.count && !parser->is_out_of_step; parser->loops.count--)
        if (!report_open_loop(parser) && !recover(parser))
            return false;
    return !parser->machine->errors.count;
}

bool toi_parse(Toi *toi) {
    Machine *machine = toi->machine;
    const Source *source = &machine->listing.sources.items[0];
    Parser parser = {.toi = toi,
                     .machine = machine,
                     .text = source->text,
                     .at = source->start,
                     .size = source->size};
    bool parsed = parse_program(&parser);
    LIST_FREE(&machine->memory, parser.loops);
    LIST_FREE(&machine->memory, parser.sets);
    return parsed;
}

void toi_check(Machine *machine, const ss_sink *sink) {
    static const char *const complaints[] = {
        [SLIP_MINUS] = "does nothing, as no set or loop follows it",
        [SLIP_IN_LITERAL] = "does nothing inside a set",
        [SLIP_PROSE] = "seems to be part of a word, but it is an instruction and will run",
    };
    static const char remedy[] = "put prose in a loop that never runs: -(e[ like this ]";
    const Toi *toi = machine->state;
    for (size_t i = 0; i < toi->slips.count; i++) {
        Slip slip = toi->slips.items[i];
        problem_warn(sink, &machine->listing, slip.span, slip.kind == SLIP_PROSE ? remedy : NULL,
                     "this \"%c\" %s", *listing_text(&machine->listing, slip.span).at,
                     complaints[slip.kind]);
    }
}
