/* An instruction taken apart: its tokens in groups, each over a bracket that names its role. */
#include "languages/s5/view/describe.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/syntax/tokens.h"

enum { TOKENS, BRACKETS, EFFECTS, TOTALS, ROWS };

typedef struct {
    const S5 *s5;
    size_t width;
    ss_text *text;
    ss_text rows[ROWS];
    Tokens tokens; /* the instruction's */
} Diagram;

const char *s5_meaning(const Instruction *instruction) {
    static const char *const meanings[] = {
        [OP_UNION] = "union: A's elements, then B's",
        [OP_INTERSECTION] = "intersection: A's elements that are in B",
        [OP_DIFFERENCE] = "difference: A's elements that are not in B",
        [OP_SELECT] = "C becomes one of its own elements",
        [OP_CALL] = "runs a subroutine",
        [OP_DEFINE] = "stores a subroutine, without running it",
        [OP_LOADED] = "",
        [OP_END] = "ends the subroutine",
    };
    if (instruction->op == OP_CALL && instruction->b.base != AT_NOTHING)
        return "runs a subroutine, unless the condition is ∅";
    if (instruction->copies && s5_is_port(&instruction->d) && !instruction->d.wraps)
        return "writes it to a port";
    if (instruction->copies)
        return instruction->a.wraps && !instruction->a.has_suffix ? "wraps it in a new set"
                                                                  : "a copy";
    return meanings[instruction->op];
}

static void flush(Diagram *diagram) {
    for (size_t row = 0; row < ROWS; row++) {
        if (diagram->rows[row].length) {
            text_append(diagram->text, &diagram->rows[row]);
            ss_text_add(diagram->text, SS_PLAIN, "\n");
        }
        ss_text_free(&diagram->rows[row]);
    }
}

static void add_bracket(ss_text *row, const ss_text *label, size_t width) {
    size_t spare = width - label->column;
    size_t dashes = spare >= 4 ? spare - 4 : 0;
    ss_text_add(row, SS_FAINT, spare >= 2 ? "└" : "");
    text_repeat(row, SS_FAINT, "─", dashes / 2);
    ss_text_add(row, SS_FAINT, spare >= 4 ? " " : "");
    text_append(row, label);
    ss_text_add(row, SS_FAINT, spare >= 3 ? " " : "");
    text_repeat(row, SS_FAINT, "─", dashes - dashes / 2);
    ss_text_add(row, SS_FAINT, spare >= 2 ? "┘" : "");
}

static bool is_digit(const Token *token, bool after_mark) {
    bool numeral = token->code == T_set || token->code == T_sets;
    return numeral && (token->role == ROLE_INDEX || token->role == ROLE_SUFFIX ||
                       (token->role == ROLE_PORT && after_mark));
}

/* An integer's tokens add up just as a set's elements do. */
static void add_working(Diagram *diagram, size_t first, size_t end, size_t column, size_t limit) {
    const Token *tokens = diagram->tokens.items;
    uint64_t total = 0;
    bool after_mark = false;
    for (size_t i = first; i < end && column < limit; i++) {
        bool digit = is_digit(&tokens[i], after_mark);
        after_mark = digit || (tokens[i].code == T_sets_Q && tokens[i].role == ROLE_PORT);
        if (!digit)
            total = 0;
        else
            total = tokens[i].code == T_set ? total + 1 : total * 2;
        if (digit) {
            ss_text_pad(&diagram->rows[EFFECTS], column);
            ss_text_add(&diagram->rows[EFFECTS], tokens[i].code == T_set ? SS_ADDRESS : SS_OPERATOR,
                        tokens[i].code == T_set ? "+1" : "×2");
        }
        if (digit && total < BIG_INTEGER && diagram->rows[TOTALS].column < column) {
            ss_text_pad(&diagram->rows[TOTALS], column);
            ss_text_format(&diagram->rows[TOTALS], SS_LITERAL, "%llu", (unsigned long long)total);
        }
        total = MIN(total, BIG_INTEGER - 1);
        for (const char *letter = s5_words[tokens[i].code]; *letter; letter++)
            column++;
        column++;
    }
}

/* Begins a new block if these tokens would not all fit on this one. */
static void make_room(Diagram *diagram, size_t first, size_t end) {
    ss_text tokens = text_like(diagram->text);
    s5_describe_tokens(diagram->tokens.items, first, end, diagram->width, &tokens);
    if (diagram->rows[BRACKETS].column + 1 + tokens.column > diagram->width)
        flush(diagram);
    ss_text_free(&tokens);
}

/* Empties the label. */
static void add_group(Diagram *diagram, size_t first, size_t end, ss_text *label) {
    enum { OVERSHOOT = 10 };
    ss_text tokens = text_like(diagram->text);
    s5_describe_tokens(diagram->tokens.items, first, end,
                       MAX(diagram->width, OVERSHOOT) - OVERSHOOT, &tokens);
    size_t width = MAX(tokens.column, label->column);
    size_t used = MAX(diagram->rows[TOKENS].column, diagram->rows[BRACKETS].column);
    size_t start = used ? used + 1 : 0;
    if (start && start + width > diagram->width) {
        flush(diagram);
        start = 0;
    }
    ss_text_pad(&diagram->rows[TOKENS], start);
    text_append(&diagram->rows[TOKENS], &tokens);
    ss_text_pad(&diagram->rows[BRACKETS], start);
    add_bracket(&diagram->rows[BRACKETS], label, width);
    add_working(diagram, first, end, start, start + tokens.column - 2);
    ss_text_free(&tokens);
    ss_text_free(label);
}

static void add_words(Diagram *diagram, size_t first, size_t end, ss_style style,
                      const char *words) {
    ss_text label = text_like(diagram->text);
    ss_text_add(&label, style, words);
    add_group(diagram, first, end, &label);
}

/* The hops of the outermost layer get a bracket of their own. Gives where its tokens end. */
static size_t add_address(Diagram *diagram, const Address *address, size_t first,
                          const char *role) {
    const Program *program = &diagram->s5->program;
    size_t end =
        s5_address_end(program, address, diagram->tokens.items, first, diagram->tokens.count);
    if (first == end)
        return end;
    size_t pointer_end = end;
    if (s5_suffix_count(program, address) > address->wraps &&
        (address->wraps || !s5_is_port(address))) {
        while (diagram->tokens.items[--pointer_end].code != T_sets_Q)
            continue;
    }
    ss_text label = text_like(diagram->text);
    ss_text_add(&label, SS_FAINT, role);
    s5_gloss_pointer(program, address, diagram->width / 2, &label);
    add_group(diagram, first, pointer_end, &label);
    if (pointer_end == end)
        return end;
    Integer hops = s5_hops(program, address, address->wraps);
    s5_gloss_integer(program, hops, 12, SS_DISPATCH, &label);
    ss_text_format(&label, SS_DISPATCH, " hop%s", plural(hops));
    add_group(diagram, pointer_end, end, &label);
    return end;
}

static void add_instruction(Diagram *diagram, const Instruction *instruction) {
    static const struct {
        const char *name;
        size_t tokens;
    } openings[] = {{"∪", 2},    {"∩", 2},   {"∖", 2}, {"select", 4},
                    {"call", 2}, {"sub", 2}, {"", 0},  {"end", 1}};
    size_t at = openings[instruction->op].tokens;
    bool operates = instruction->op <= OP_DIFFERENCE;
    add_words(diagram, 0, at, operates ? SS_OPERATOR : SS_KEYWORD, openings[instruction->op].name);
    if (operates) {
        at = add_address(diagram, &instruction->a, at, "A: ");
        at = add_address(diagram, &instruction->b, at, "B: ");
        make_room(diagram, at, diagram->tokens.count);
        add_words(diagram, at, at + 1, SS_PLAIN, "to");
        at++;
    } else {
        if (instruction->op == OP_CALL && instruction->b.base != AT_NOTHING) {
            add_words(diagram, at, at + 1, SS_KEYWORD, "if");
            at++;
        }
        at = add_address(diagram, &instruction->b, at, "");
        at = add_address(diagram, &instruction->a, at, "");
    }
    add_address(diagram, &instruction->d, at, "");
}

void s5_take_apart(const S5 *s5, size_t index, size_t width, ss_text *text) {
    Memory *memory = &s5->machine->memory;
    Diagram diagram = {
        s5, width, text, {text_like(text), text_like(text), text_like(text), text_like(text)}, {0}};
    if (s5_tokens_of(memory, &s5->program, index, &diagram.tokens))
        add_instruction(&diagram, &s5->program.instructions.items[index]);
    flush(&diagram);
    LIST_FREE(memory, diagram.tokens);
}
