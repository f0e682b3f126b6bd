#include "languages/s5/view/anatomy.h"

#include "languages/s5/syntax/gloss.h"

enum { TOKENS, BRACKETS, EFFECTS, TOTALS, ROWS };

typedef struct {
    const S5 *s5;
    size_t width;
    ss_text *text;
    ss_text rows[ROWS];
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
        return instruction->a.wraps && !instruction->a.suffix_count ? "wraps it in a new set"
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
    const Token *tokens = diagram->s5->program.tokens.items;
    uint64_t total = 0;
    bool after_mark = false;
    for (size_t i = first; i < end && column < limit; i++) {
        bool digit = is_digit(&tokens[i], after_mark);
        after_mark = digit || (tokens[i].code == T_sets_Q && tokens[i].role == ROLE_PORT);
        total = !digit ? 0 : tokens[i].code == T_set ? total + 1 : total * 2;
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
    s5_describe_tokens(&diagram->s5->program, first, end, diagram->width, &tokens);
    if (diagram->rows[BRACKETS].column + 1 + tokens.column > diagram->width)
        flush(diagram);
    ss_text_free(&tokens);
}

/* Empties the label. */
static void add_group(Diagram *diagram, size_t first, size_t end, ss_text *label) {
    enum { OVERSHOOT = 10 };
    ss_text tokens = text_like(diagram->text);
    s5_describe_tokens(&diagram->s5->program, first, end,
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

/* The hops of the outermost layer get a bracket of their own. */
static void add_address(Diagram *diagram, const Address *address, const char *role) {
    const Program *program = &diagram->s5->program;
    if (address->first_token == address->end_token)
        return;
    Address inner = *address;
    if (address->suffix_count > address->wraps && (address->wraps || !s5_is_port(address))) {
        inner.suffix_count--;
        while (program->tokens.items[--inner.end_token].code != T_sets_Q)
            continue;
    }
    ss_text label = text_like(diagram->text);
    ss_text_add(&label, SS_FAINT, role);
    s5_gloss_address(program, NULL, &inner, diagram->width / 2, &label);
    add_group(diagram, inner.first_token, inner.end_token, &label);
    if (inner.end_token == address->end_token)
        return;
    Integer hops = s5_hops(program, address, address->wraps);
    s5_gloss_integer(program, hops, 12, SS_DISPATCH, &label);
    ss_text_format(&label, SS_DISPATCH, " hop%s", plural(hops));
    add_group(diagram, inner.end_token, address->end_token, &label);
}

void s5_take_apart(const S5 *s5, const Instruction *instruction, size_t width, ss_text *text) {
    static const struct {
        const char *name;
        size_t tokens;
    } openings[] = {{"∪", 2},    {"∩", 2},   {"∖", 2}, {"select", 4},
                    {"call", 2}, {"sub", 2}, {"", 0},  {"end", 1}};
    Diagram diagram = {
        s5, width, text, {text_like(text), text_like(text), text_like(text), text_like(text)}};
    size_t after = instruction->first_token + openings[instruction->op].tokens;
    bool operates = instruction->op <= OP_DIFFERENCE;
    add_words(&diagram, instruction->first_token, after, operates ? SS_OPERATOR : SS_KEYWORD,
              openings[instruction->op].name);
    if (operates) {
        add_address(&diagram, &instruction->a, "A: ");
        add_address(&diagram, &instruction->b, "B: ");
        make_room(&diagram, instruction->b.end_token, instruction->end_token);
        add_words(&diagram, instruction->b.end_token, instruction->d.first_token, SS_PLAIN, "to");
    } else {
        if (instruction->op == OP_CALL && instruction->b.base != AT_NOTHING)
            add_words(&diagram, after, after + 1, SS_KEYWORD, "if");
        add_address(&diagram, &instruction->b, "");
        add_address(&diagram, &instruction->a, "");
    }
    add_address(&diagram, &instruction->d, "");
    flush(&diagram);
}
