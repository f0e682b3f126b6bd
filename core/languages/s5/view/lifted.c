#include "languages/s5/view/lifted.h"

#include "languages/s5/notation/writer.h"
#include "languages/s5/syntax/gloss.h"

/* The callers have asked for the count of rows, so the analysis is up to date and has them. */
static const Analysis *analysis_of(const Machine *machine) {
    return ((const S5 *)machine->state)->analysis;
}

const SourceMap *s5_lift(Machine *machine) {
    const Analysis *analysis = s5_analyse(machine->state);
    return analysis ? &analysis->map : NULL;
}

static const MapRow *in_map(const Analysis *analysis, const LiftedRow *row) {
    return &analysis->map.rows.items[row - analysis->rows.items];
}

/* ---- Statements ---- */

static void add(const Wordsmith *out, ss_style style, const char *words) {
    ss_text_add(out->text, style, words);
}

static void add_name(const Wordsmith *out, uint32_t body) {
    s5_name_subroutine(out->analysis->s5, out->analysis->bodies.items[body].head, out->text);
}

static void add_assignment(const Wordsmith *out, const LiftedStatement *statement) {
    for (size_t i = 0; i < statement->target_count; i++) {
        add(out, SS_PLAIN, i ? ", " : "");
        s5_word_set(out, statement->targets[i].target);
    }
    for (size_t i = 0; i < statement->target_count; i++) {
        add(out, SS_PLAIN, i ? ", " : " ← ");
        s5_word_stored(out, statement->targets[i].target, statement->targets[i].value);
    }
}

static void add_output(const Wordsmith *out, const LiftedStatement *statement) {
    const Analysis *analysis = out->analysis;
    s5_gloss_address(&analysis->s5->program, NULL, &instruction_at(analysis, statement->key)->d,
                     out->width, out->text);
    add(out, SS_PLAIN, " ← ");
    add(out, SS_LITERAL, "\"");
    size_t limit = out->text->column + out->width;
    uint32_t index = statement->first;
    for (; index < statement->end && out->text->column < limit; index++) {
        const Instruction *instruction = instruction_at(analysis, index);
        if (instruction->op == OP_DEFINE)
            index += instruction->length;
        if (instruction->op == OP_DEFINE || instruction->d.base != AT_BYTE)
            continue;
        char byte = (char)fact_index(&analysis->reasoner, analysis->sites[index].result);
        if (byte == '"' || byte == '\\')
            add(out, SS_LITERAL, byte == '"' ? "\\\"" : "\\\\");
        else
            ss_text_quote(out->text, SS_LITERAL, &byte, 1);
    }
    add(out, SS_LITERAL, index < statement->end ? "…" : "\"");
}

static void add_condition(const Wordsmith *out, const LiftedStatement *statement) {
    if (statement->condition == NOTHING)
        return;
    add(out, SS_KEYWORD, " if ");
    s5_word_test(out, statement->condition, false);
}

/* A result that is not copied anywhere, like an argument that is not set, is its own place. */
static void add_results(const Wordsmith *out, const LiftedStatement *call, const Body *callee) {
    for (size_t i = 0; i < callee->result_count; i++) {
        size_t copy = 0;
        while (copy < call->target_count &&
               value_place(out->analysis, call->targets[copy].value) != callee->results[i])
            copy++;
        if (copy < call->target_count)
            s5_word_set(out, call->targets[copy].target);
        else
            s5_word_place(out, callee->results[i]);
        add(out, SS_PLAIN, i + 1 < callee->result_count ? ", " : " ← ");
    }
}

static void add_arguments(const Wordsmith *out, const LiftedStatement *call, const Body *callee) {
    add(out, SS_PLAIN, "(");
    for (size_t i = 0; i < callee->parameter_count; i++) {
        size_t given = 0;
        while (given < call->argument_count &&
               value_place(out->analysis, call->arguments[given].target) != callee->parameters[i])
            given++;
        add(out, SS_PLAIN, i ? ", " : "");
        if (given < call->argument_count)
            s5_word_stored(out, call->arguments[given].target, call->arguments[given].value);
        else
            s5_word_place(out, callee->parameters[i]);
    }
    add(out, SS_PLAIN, ")");
}

static void add_call(const Wordsmith *out, const LiftedStatement *call) {
    uint32_t body = out->analysis->sites[call->key].body;
    const Body *callee = call->callee == NOTHING ? &out->analysis->bodies.items[body] : NULL;
    if (callee && callee->result_count && call->condition == NOTHING)
        add_results(out, call, callee);
    else
        add(out, SS_KEYWORD, "call ");
    if (callee)
        add_name(out, body);
    else
        s5_word_set(out, call->callee);
    if (callee && (callee->parameter_count || callee->result_count))
        add_arguments(out, call, callee);
    add_condition(out, call);
}

static void add_verbatim(const Wordsmith *out, size_t index) {
    S5 *s5 = out->analysis->s5;
    if (!s5_describe_authored(s5->machine, &s5->program, index, out->width, out->text))
        s5_gloss(&s5->program, &s5->machine->listing, instruction_at(out->analysis, index),
                 out->width, out->text);
}

static void add_statement(const Wordsmith *out, const LiftedStatement *statement, size_t first) {
    if (statement->action == ASSIGNS)
        add_assignment(out, statement);
    else if (statement->action == PRINTS)
        add_output(out, statement);
    else if (statement->action == CALLS)
        add_call(out, statement);
    else
        add_verbatim(out, first);
    if (statement->action == REPEATS)
        ss_text_format(out->text, SS_LITERAL, "  %s times",
                       ss_grouped(statement->end - statement->first).digits);
}

/* ---- Subroutines ---- */

static void add_place_list(const Wordsmith *out, const uint32_t *places, size_t count) {
    for (size_t i = 0; i < count; i++) {
        add(out, SS_PLAIN, i ? ", " : "");
        s5_word_place(out, places[i]);
    }
}

static void add_head(const Wordsmith *out, const LiftedStatement *definition, uint32_t number) {
    const Analysis *analysis = out->analysis;
    const Body *body = &analysis->bodies.items[number];
    if (!definition->is_stored) {
        s5_gloss_address(&analysis->s5->program, &analysis->s5->machine->listing,
                         &instruction_at(analysis, body->head)->d, out->width, out->text);
        add(out, SS_PLAIN, " ← ");
    }
    add(out, SS_KEYWORD, "sub ");
    ss_text name = text_like(out->text);
    if (s5_describe_location(analysis->s5, body->head, &name))
        text_append(out->text, &name);
    else
        ss_text_format(out->text, SS_PLAIN, "at %s",
                       listing_where(&analysis->s5->machine->listing, body->head).string);
    ss_text_free(&name);
    if (!body->parameter_count && !body->result_count)
        return;
    add(out, SS_PLAIN, "(");
    add_place_list(out, body->parameters, body->parameter_count);
    add(out, SS_PLAIN, body->result_count ? ") → " : ")");
    add_place_list(out, body->results, body->result_count);
}

static bool is_among(const uint32_t *places, size_t count, uint32_t place) {
    while (count && places[count - 1] != place)
        count--;
    return count;
}

/* The inputs, or else the outputs, that its head does not name. */
static void add_others(const Wordsmith *out, uint32_t number, bool outputs) {
    enum { MOST_NAMED = 6 };
    const Analysis *analysis = out->analysis;
    const Body *body = &analysis->bodies.items[number];
    size_t count = 0, start = out->text->length;
    for (uint32_t place = next_operand(analysis, number, outputs, 0);
         place != NOTHING && count <= MOST_NAMED;
         place = next_operand(analysis, number, outputs, place + 1)) {
        if (outputs ? is_among(body->results, body->result_count, place)
                    : is_among(body->parameters, body->parameter_count, place))
            continue;
        if (count)
            add(out, SS_PLAIN, ", ");
        else
            ss_text_format(out->text, SS_PLAIN, "%s%s ", start ? "; " : "",
                           outputs ? "sets" : "reads");
        if (++count > MOST_NAMED)
            add(out, SS_PLAIN, "…");
        else
            s5_word_place(out, place);
    }
}

/* Each output that has a formula; or for a call, where the operands have other names, their kinds.
 */
static void add_seen(const Wordsmith *out, const Body *body, bool in_words) {
    static const struct {
        const char *word, *before, *between, *after;
    } forms[RELATIONS] = {[SEEN_SUM] = {"sum", "", " + ", ""},
                          [SEEN_PRODUCT] = {"product", "", " × ", ""},
                          [SEEN_LEAST] = {"least", "least(", ", ", ")"},
                          [SEEN_GREATEST] = {"greatest", "greatest(", ", ", ")"},
                          [SEEN_EQUAL] = {"equal", "(", " == ", ")"},
                          [SEEN_UNEQUAL] = {"unequal", "(", " != ", ")"},
                          [SEEN_DIFFERENCE] = {"difference", "", " - ", ""},
                          [SEEN_QUOTIENT] = {"quotient", "", " / ", ""},
                          [SEEN_REMAINDER] = {"remainder", "", " % ", ""},
                          [SEEN_LESS] = {"less than", "(", " < ", ")"},
                          [SEEN_AT_MOST] = {"at most", "(", " <= ", ")"},
                          [SEEN_SUCCESSOR] = {"successor", "", NULL, " + 1"},
                          [SEEN_PREDECESSOR] = {"predecessor", "", NULL, " - 1"}};
    const Sightings *seen = &body->seen;
    size_t told = 0;
    for (size_t i = 0; i < seen->output_count; i++) {
        SeenFormula formula;
        if (!seen_formula(seen, i, &formula))
            continue;
        add(out, SS_PLAIN, told++ ? ", " : "seen: ");
        if (in_words) {
            add(out, SS_PLAIN, forms[formula.relation].word);
            continue;
        }
        if (seen->output_count > 1 || !body->result_count) {
            s5_word_place(out, seen->outputs[i]);
            add(out, SS_PLAIN, " ← ");
        }
        add(out, SS_PLAIN, forms[formula.relation].before);
        s5_word_place(out, formula.a);
        if (forms[formula.relation].between) {
            bool needs_star = formula.relation == SEEN_PRODUCT && out->text->ascii;
            add(out, SS_PLAIN, needs_star ? " * " : forms[formula.relation].between);
            s5_word_place(out, formula.b);
        }
        add(out, SS_PLAIN, forms[formula.relation].after);
    }
    if (told && !in_words)
        ss_text_format(out->text, SS_PLAIN,
                       has_seen_all(out->analysis, seen) ? ", in all %s calls"
                                                         : ", in the %s calls that were watched",
                       ss_grouped(seen->calls).digits);
}

/* ---- Rows ---- */

static void add_row(const Wordsmith *out, const LiftedRow *row) {
    static const char *const words[] = {
        [ROW_IF] = "if ",        [ROW_ELSE] = "else",    [ROW_WHILE] = "while ",
        [ROW_REPEAT] = "repeat", [ROW_UNTIL] = "until ", [ROW_LOOP] = "loop",
        [ROW_AGAIN] = "again",   [ROW_END] = "end"};
    const Analysis *analysis = out->analysis;
    if (words[row->kind])
        add(out, SS_KEYWORD, words[row->kind]);
    if (row->statement == NOTHING)
        return;
    const LiftedStatement *statement = &analysis->statements.items[row->statement];
    if (row->kind == ROW_STATEMENT) {
        add_statement(out, statement, in_map(analysis, row)->entry);
    } else if (row->kind == ROW_HEAD || row->kind == ROW_MOVED) {
        add_head(out, statement, row->body);
    } else if (row->kind == ROW_AGAIN) {
        add(out, SS_PLAIN, row->is_far ? " " : "");
        if (row->is_far)
            add_name(out, row->body);
        add_condition(out, statement);
    } else if (row->kind != ROW_ELSE) {
        s5_word_test(out, statement->condition, row->kind == ROW_UNTIL);
    }
}

static void add_aside(const Wordsmith *out, const LiftedRow *row, ss_row_part part) {
    const Analysis *analysis = out->analysis;
    const LiftedStatement *call =
        row->kind == ROW_STATEMENT ? &analysis->statements.items[row->statement] : NULL;
    uint32_t number = call && call->action == CALLS ? analysis->sites[call->key].body : row->body;
    if (number == NOTHING || row->kind == ROW_UNTIL || row->kind == ROW_AGAIN ||
        row->kind == ROW_END)
        return;
    const Body *body = &analysis->bodies.items[number];
    if (part != SS_ROW_EFFECTS && (call || row->kind == ROW_HEAD))
        add_seen(out, body, call);
    if (call || out->text->length || part == SS_ROW_SEEN ||
        (part == SS_ROW_EFFECTS && row->kind != ROW_HEAD))
        return;
    if (is_runtime(body)) {
        add(out, SS_PLAIN, "one of the compiler's routines");
    } else if (row->kind == ROW_HEAD) {
        add_others(out, row->body, false);
        add_others(out, row->body, true);
    } else if (row->kind == ROW_MOVED) {
        ss_text_format(out->text, SS_PLAIN, "shown where it is called, at %s",
                       listing_where(&analysis->s5->machine->listing, body->caller).string);
    } else if (body->is_inlined && (row->kind == ROW_IF || row->kind == ROW_ELSE ||
                                    row[-(row > analysis->rows.items)].body != row->body)) {
        add_name(out, row->body);
    }
    /* A loop that tests at the top is two subroutines, and Calls may name either. */
    uint32_t turn = row->kind == ROW_WHILE
                        ? analysis->sites[analysis->statements.items[row->statement].key].body
                        : number;
    if (turn != number) {
        add(out, SS_PLAIN, out->text->length ? ", " : "");
        add_name(out, turn);
    }
}

static void add_comments(const Wordsmith *out, const LiftedRow *row, bool trailing) {
    const Listing *listing = &out->analysis->s5->machine->listing;
    const MapStatement *all = out->analysis->map.statements.items;
    size_t start = out->text->length;
    for (size_t i = in_map(out->analysis, row)->first; i < in_map(out->analysis, row)->end; i++) {
        for (size_t at = listing_next_commented(listing, all[i].first);
             at < all[i].first + all[i].count; at = listing_next_commented(listing, at + 1)) {
            ss_text words = text_like(out->text);
            listing_describe_comments(listing, at, trailing, out->width, &words);
            if (words.length && out->text->length > start)
                add(out, SS_COMMENT, trailing ? "; " : "\n");
            text_append(out->text, &words);
            ss_text_free(&words);
        }
    }
}

void s5_describe_row(Machine *machine, size_t number, ss_row_part part, size_t width,
                     ss_text *text) {
    const Analysis *analysis = analysis_of(machine);
    ss_text aside = text_like(text);
    if (part == SS_ROW_TEXT)
        add_row(&(Wordsmith){analysis, width, text}, &analysis->rows.items[number]);
    else if (part == SS_ROW_REMARK || part == SS_ROW_PREAMBLE)
        add_comments(&(Wordsmith){analysis, width, text}, &analysis->rows.items[number],
                     part == SS_ROW_REMARK);
    else
        add_aside(&(Wordsmith){analysis, width, &aside}, &analysis->rows.items[number], part);
    text_restyle(&aside, 0, SS_FAINT);
    text_append(text, &aside);
    ss_text_free(&aside);
}

void s5_describe_surprise(Machine *machine, ss_text *text) {
    const Analysis *analysis = s5_analyse(machine->state);
    if (analysis && analysis->refutation.cause == BY_NUMBER)
        ss_text_add(text, SS_CAUTION, "a number did not fit the buffer of int@0");
    if (analysis && analysis->refutation.cause == BY_EDIT)
        ss_text_add(text, SS_CAUTION, "the edits change too much to allow for");
    if (analysis && analysis->refutation.cause == BY_POINTER)
        ss_text_format(text, SS_CAUTION, "a pointer wrote to U[%llu]",
                       (unsigned long long)analysis->refutation.slot);
}

void s5_describe_assumptions(Machine *machine, ss_text *text) {
    const Analysis *analysis = analysis_of(machine);
    uint64_t digits = analysis->s5->world.descriptors[0].size - 1;
    if (analysis->trusts_buffer)
        ss_text_format(text, SS_FAINT, "no number through int@0 has over %s digit%s",
                       ss_grouped(digits).digits, plural(digits));
    if (analysis->trusts_pointers)
        ss_text_format(text, SS_FAINT, "%sno pointer writes to a slot that the program names",
                       analysis->trusts_buffer ? ", and " : "");
}
