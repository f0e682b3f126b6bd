/*
 * Each time that a run passes a lifted row, the row's text is held to the states before and after.
 * A test must agree with whether its call is made, and the next row must be the one that a reader
 * would go to. What a row writes without saying so must never be read by another.
 */
#include "rows.h"

#include "languages/s5/analysis/analysis.h"
#include "languages/s5/syntax/program.h"
#include "languages/s5/syntax/tokens.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDE = 1 << 16, DEEPEST = 64, MOST_SLOTS = 5100, IN_C = MOST_SLOTS };

/* One pass through some of a row's instructions, which follow each other. */
typedef struct {
    size_t row, first, end, depth;
    ss_text text;
    RowReader reader;
    Set returned[2]; /* the roots when its call came back */
    size_t call;
    Set output; /* or what it called */
    char bytes[64];
    size_t byte_count;
    bool is_calling, is_tail, is_over;
} Passage;

typedef struct {
    ss_session *session;
    S5 *s5;
    Passage passages[DEEPEST];
    size_t count;
    Set buffer;
    size_t expected_row;              /* to be next, or SS_NONE */
    size_t hidden_by[MOST_SLOTS + 1]; /* a row plus 1, for each slot and then C */
    size_t taken_branch[DEEPEST];     /* by depth: the row of the latest "if" whose call was made */
} Checker;

static const Instruction *instruction_of(const Checker *checker, size_t index) {
    return &checker->s5->program.instructions.items[index];
}

static const char *text_of(const Checker *checker, size_t row, ss_text *text) {
    ss_text_clear(text);
    ss_describe_row(checker->session, row, SS_ROW_TEXT, WIDE, text);
    return ss_text_string(text);
}

static bool begins(const char *text, const char *words) {
    return strncmp(text, words, strlen(words)) == 0;
}

#define CLAIM(passage, test)                                                            \
    ((test) || (passage)->reader.is_lost                                                \
         ? (void)0                                                                      \
         : disagree(__FILE__, __LINE__, "row %zu, \"%s\": %s is false", (passage)->row, \
                    (passage)->text.bytes, #test))

/* ---- Writes that a row leaves out ---- */

static size_t place_of(const Address *address, bool defaults_to_c) {
    if (s5_is_in_c(address) || (address->base == AT_NOTHING && defaults_to_c))
        return IN_C;
    return address->base == AT_U_SLOT && address->index < MOST_SLOTS ? address->index : SS_NONE;
}

static size_t written_by(const Checker *checker, const Instruction *instruction) {
    if (instruction->op == OP_CALL || instruction->d.base == AT_C_SLOT ||
        !s5_is_direct(&checker->s5->program, &instruction->d))
        return SS_NONE;
    return place_of(&instruction->d, true);
}

static bool names(const char *text, size_t size, size_t place) {
    char name[32] = "C";
    if (place != IN_C)
        snprintf(name, sizeof name, "U[%zu]", place);
    const char *found = strstr(text, name);
    return found && (size_t)(found - text) < size;
}

/* Hides what the instructions wrote, but for what the first `size` bytes of the text name. */
static void hide(Checker *checker, const Passage *passage, size_t first, size_t end,
                 const char *shown, size_t size) {
    for (size_t index = first; index < end; index++) {
        const Instruction *instruction = instruction_of(checker, index);
        size_t place = written_by(checker, instruction);
        /* What our compiler keeps for itself is in no row. */
        if (place != SS_NONE && !names(shown, size, place) &&
            !keeps_books(checker->s5->analysis, index))
            checker->hidden_by[place] = passage->row + 1;
        index += instruction->op == OP_DEFINE ? instruction->length + 1 : 0;
    }
}

static void check_reads(Checker *checker, const Instruction *instruction, size_t row) {
    bool clears = instruction->op == OP_DIFFERENCE &&
                  s5_same_address(&checker->s5->program, &instruction->a, &instruction->b);
    size_t written = written_by(checker, instruction);
    size_t reads[] = {place_of(&instruction->a, instruction->op != OP_DEFINE),
                      place_of(&instruction->b, false),
                      written == SS_NONE ? place_of(&instruction->d, false) : SS_NONE};
    /* The test of an "else" is part of its "if". */
    if (checker->s5->analysis->rows.items[row].kind == ROW_ELSE)
        reads[1] = SS_NONE;
    for (size_t i = clears ? 2 : 0; i < COUNT_OF(reads); i++)
        if (reads[i] != SS_NONE && checker->hidden_by[reads[i]])
            disagree(__FILE__, __LINE__, "row %zu reads what row %zu wrote without saying so", row,
                     checker->hidden_by[reads[i]] - 1);
    if (written != SS_NONE)
        checker->hidden_by[written] = 0;
}

/* ---- Calls, branches and loops ---- */

/* Of the subroutine that the step called. */
static const char *head_of_callee(Checker *checker, ss_text *text) {
    size_t head = set_node(checker->s5->trace.operands[OPERAND_A])->body;
    return strstr(text_of(checker, ss_row_of(checker->session, head), text), "sub ");
}

/* Reads the same words of a subroutine's head on another state. */
static Set place_in(Passage *passage, const Set roots[2], const char **words) {
    RowReader reader = {passage->reader.s5, *words, {roots[0], roots[1]}, .input_count = 0};
    Set set = row_value(&reader).set;
    row_takes(&reader, ", ");
    *words = reader.at;
    row_reader_free(&reader);
    return set;
}

static void check_arguments(Checker *checker, Passage *passage, size_t call) {
    RowReader *reader = &passage->reader;
    ss_text text = {0};
    const char *head = head_of_callee(checker, &text);
    size_t name = head ? strcspn(head + 4, "(") : 0;
    const char *own = begins(reader->at, "sub at") ? reader->at + 4 : reader->at;
    own += head && begins(head, "sub at") && !begins(own, "at") ? strlen(own) : 0;
    const Analysis *analysis = checker->s5->analysis;
    bool is_known =
        analysis->sites[call].body != NOTHING &&
        analysis->statements.items[analysis->rows.items[passage->row].statement].action == CALLS &&
        !is_indirect(instruction_of(checker, call));
    if (is_known && head && strncmp(own, head + 4, name) == 0 && own[name] != '[') {
        const char *parameters = head + 4 + name;
        reader->at = own + name;
        hide(checker, passage, passage->first, call, parameters, strcspn(parameters, ")"));
        CLAIM(passage, row_takes(reader, "(") == (*parameters == '('));
        for (parameters += *parameters == '('; *parameters && *parameters != ')';) {
            Set given = place_in(passage, checker->s5->world.roots, &parameters);
            CLAIM(passage, row_matches(reader, row_value(reader), given));
            row_takes(reader, ", ");
        }
    } else if (!begins(reader->at, "sub ")) {
        /* It is named by how it is found. */
        Set found = row_value(reader).set, called = checker->s5->trace.operands[OPERAND_A];
        CLAIM(passage, set_is_subroutine(found) && set_node(found)->body == set_node(called)->body);
    }
    ss_text_free(&text);
}

/* A routine of the compiler's has one row, which says nothing of its steps. */
static bool is_in_runtime(const Checker *checker, size_t index) {
    const Instruction *instruction = instruction_of(checker, index);
    const Body *body =
        instruction->owner == RETURN ? NULL : s5_body_at(checker->s5->analysis, instruction->owner);
    return body && is_runtime(body);
}

/* The row that opens the innermost loop around this one. */
static size_t loop_around(const Checker *checker, size_t row, size_t indent) {
    ss_text text = {0};
    while (row--) {
        const char *words = text_of(checker, row, &text);
        if (ss_row_at(checker->session, row).indent >= indent)
            continue;
        indent = ss_row_at(checker->session, row).indent;
        if (begins(words, "while") || begins(words, "repeat") || begins(words, "loop"))
            break;
    }
    ss_text_free(&text);
    EXPECT(row != SS_NONE);
    return row;
}

static void check_test(Passage *passage, const char *words, bool holds) {
    passage->reader.at = words;
    passage->reader.inputs_taken = 0;
    CLAIM(passage, row_matches(&passage->reader, (Meaning){row_value(&passage->reader).set, true},
                               holds ? SET_ONE : EMPTY_SET));
}

static void check_else(Checker *checker, Passage *passage, bool is_made) {
    size_t row = passage->row, indent = ss_row_at(checker->session, row).indent;
    while (ss_row_at(checker->session, --row).indent > indent)
        continue;
    if (passage->depth < DEEPEST && checker->taken_branch[passage->depth] != SS_NONE)
        CLAIM(passage, is_made == (checker->taken_branch[passage->depth] != row));
}

static void check_call(Checker *checker, Passage *passage, size_t call, bool is_made) {
    const char *text = passage->text.bytes, *condition = strstr(text, " if ");
    const char *arrow = strstr(text, " ← "), *callee = arrow ? arrow + strlen(" ← ") : text + 5;
    size_t indent = ss_row_at(checker->session, passage->row).indent, next = passage->row + 1;
    bool has_test = instruction_of(checker, call)->b.base != AT_NOTHING;
    if (begins(text, "if ") || begins(text, "while ")) {
        if (has_test)
            check_test(passage, strchr(text, ' ') + 1, is_made);
        next = has_test ? next : passage->row;
        if (passage->depth < DEEPEST)
            checker->taken_branch[passage->depth] = is_made ? passage->row : 0;
    } else if (begins(text, "else")) {
        check_else(checker, passage, is_made);
    } else if (begins(text, "until ")) {
        check_test(passage, text + strlen("until "), !is_made);
        next = loop_around(checker, passage->row, indent + 1) + 1;
    } else if (begins(text, "again")) {
        if (condition)
            check_test(passage, condition + 4, is_made);
        next = text[5] && condition != text + 5 ? SS_NONE
                                                : loop_around(checker, passage->row, indent) + 1;
    } else if (begins(text, "call ") || arrow) {
        passage->reader.at = callee;
        if (is_made)
            check_arguments(checker, passage, call);
        if (condition)
            check_test(passage, condition + 4, is_made);
        return;
    }
    hide(checker, passage, passage->first, call, "", 0);
    checker->expected_row = is_made ? next : SS_NONE;
}

/* ---- Assignments ---- */

/* What the target holds now. Its address is worked out on the state at the row's start. */
static Set target_now(Checker *checker, Passage *passage, RowReader *words) {
    const Set *now = checker->s5->world.roots;
    if (!row_takes(words, "*"))
        return place_in(passage, now, &words->at);
    uint64_t slot = set_value(&checker->s5->store, row_value(words).set);
    passage->reader.is_lost |= words->is_lost;
    return words->is_lost ? EMPTY_SET : set_at(now[ROOT_U], slot);
}

static void check_output(Checker *checker, Passage *passage) {
    RowReader *reader = &passage->reader;
    if (!row_takes(reader, "\"")) {
        Store *store = &checker->s5->store;
        Set claimed = row_value(reader).set;
        CLAIM(passage, set_value(store, claimed) == set_value(store, passage->output));
        return;
    }
    for (size_t i = 0; i < passage->byte_count && !reader->is_lost; i++) {
        char plain[] = {passage->bytes[i], '\0'};
        reader->is_lost =
            *plain != '\n' && (*plain < ' ' || *plain > '~' || strchr("\"\\", *plain));
        CLAIM(passage, row_takes(reader, *plain == '\n' ? "\\n" : plain));
    }
    CLAIM(passage, passage->byte_count == sizeof passage->bytes || row_takes(reader, "\""));
}

static void check_assignment(Checker *checker, Passage *passage, const char *arrow) {
    RowReader *reader = &passage->reader, targets = *reader;
    const char *text = passage->text.bytes, *results = NULL;
    ss_text head = {0};
    targets.at = text;
    targets.held.count = targets.held.capacity = 0;
    targets.held.items = NULL;
    reader->at = arrow + strlen(" ← ");
    if (passage->is_calling) {
        size_t row = ss_row_of(checker->session, set_node(passage->output)->body);
        results = strstr(text_of(checker, row, &head), " → ") + strlen(" → ");
    }
    if (begins(text, "int") || begins(text, "byte") || begins(text, "buffer"))
        check_output(checker, passage);
    else if (*text == '*' && (strstr(text, "int") || strstr(text, "byte")))
        reader->is_lost = true;
    while (strchr("UC*", *targets.at) && !reader->is_lost) {
        Set actual = target_now(checker, passage, &targets);
        Meaning claimed = {NO_SET, false};
        if (results)
            claimed.set = place_in(passage, passage->returned, &results);
        else
            claimed = row_value(reader);
        CLAIM(passage, row_matches(reader, claimed, actual));
        row_takes(reader, ", ");
    }
    row_reader_free(&targets);
    ss_text_free(&head);
}

/* ---- The run ---- */

static void drop(Checker *checker) {
    Passage *passage = &checker->passages[--checker->count];
    Store *store = &checker->s5->store;
    for (size_t i = 0; i < 2; i++) {
        set_release(store, passage->reader.roots[i]);
        set_release(store, passage->returned[i]);
    }
    for (size_t i = 0; i < passage->reader.input_count; i++)
        set_release(store, passage->reader.inputs[i]);
    set_release(store, passage->output);
    set_release(store, passage->reader.buffer);
    row_reader_free(&passage->reader);
    ss_text_free(&passage->text);
}

static void forget(Checker *checker) {
    while (checker->count)
        drop(checker);
    set_assign(&checker->s5->store, &checker->buffer, NO_SET);
    memset(checker->hidden_by, 0, sizeof checker->hidden_by);
    memset(checker->taken_branch, 0xFF, sizeof checker->taken_branch);
    checker->expected_row = SS_NONE;
}

static void keep_roots(const Checker *checker, Set roots[2]) {
    for (size_t i = 0; i < 2; i++)
        roots[i] = set_retain(checker->s5->world.roots[i]);
}

/* A reader goes past rows that have no instructions, but not out of the block. */
static void check_arrival(Checker *checker, size_t row) {
    size_t expected = checker->expected_row;
    ss_text text = {0};
    while (expected != SS_NONE && expected != row && !ss_row_at(checker->session, expected).count)
        expected = begins(text_of(checker, expected, &text), "end") ? SS_NONE : expected + 1;
    bool is_left = expected != SS_NONE &&
                   (begins(text_of(checker, expected, &text), "else") || begins(text.bytes, "end"));
    /* A loop that tests at the top goes back to its own row. */
    if (expected != SS_NONE && expected != row && !is_left &&
        !(row + 1 == checker->expected_row && begins(text_of(checker, row, &text), "while")))
        disagree(__FILE__, __LINE__, "row %zu ran, where a reader would go to row %zu", row,
                 expected);
    checker->expected_row = SS_NONE;
    ss_text_free(&text);
}

static void open_passage(Checker *checker, size_t first) {
    const Analysis *analysis = checker->s5->analysis;
    size_t row = ss_row_of(checker->session, first);
    const MapStatement *part = map_lifted(&analysis->map, first);
    size_t end = part->first + part->count;
    bool is_told = !ss_is_left_unsaid(checker->session, first);
    /* A loop's row holds the test for its first turn, which a reader does not see. */
    if (instruction_of(checker, first)->op == OP_CALL && keeps_books(analysis, first) &&
        checker->expected_row == row + 1)
        checker->expected_row = row;
    check_arrival(checker, row);
    if (checker->count == DEEPEST)
        forget(checker);
    /* The row says nothing of what only leads to it. */
    if (first != part->first || is_in_runtime(checker, first) ||
        (!is_told && instruction_of(checker, end - 1)->op != OP_CALL) ||
        (part->kind == MAP_DECLARATION && instruction_of(checker, first)->op != OP_DEFINE))
        return;
    Passage *passage = &checker->passages[checker->count++];
    *passage = (Passage){row,
                         first,
                         end,
                         ss_depth(checker->session),
                         .reader.s5 = checker->s5,
                         .reader.buffer = set_retain(checker->buffer)};
    if (is_told)
        text_of(checker, row, &passage->text);
    else
        ss_text_add(&passage->text, SS_PLAIN, "on the way");
    keep_roots(checker, passage->reader.roots);
}

/* Where a row says "int@0", it means the port, and not a number that has just been put by. */
static void note_ports(Checker *checker, Passage *passage, size_t index) {
    const Instruction *instruction = instruction_of(checker, index);
    const Trace *trace = &checker->s5->trace;
    RowReader *reader = &passage->reader;
    for (Operand operand = OPERAND_A; operand <= OPERAND_B && !passage->is_calling; operand++) {
        const Address *address = operand ? &instruction->b : &instruction->a;
        if (!s5_is_port(address) ||
            checker->s5->analysis->sites[index].places[operand] == PLACE_BUFFER)
            continue;
        if (address->wraps || instruction->op == OP_SELECT || reader->input_count == MOST_INPUTS ||
            !trace->operands[operand]) {
            reader->is_lost = true;
        } else {
            reader->inputs[reader->input_count++] = set_retain(trace->operands[operand]);
        }
    }
    if (!s5_is_port(&instruction->d) || instruction->d.wraps || passage->is_calling)
        return;
    set_assign(&checker->s5->store, &passage->output, set_retain(trace->operands[OPERAND_D]));
    if (instruction->d.base == AT_BYTE && passage->byte_count < sizeof passage->bytes)
        passage->bytes[passage->byte_count++] =
            (char)set_value(&checker->s5->store, passage->output);
}

static void close_passage(Checker *checker) {
    Passage *passage = &checker->passages[checker->count - 1];
    const char *text = passage->text.bytes, *arrow = strstr(text, " ← ");
    size_t first = passage->is_calling ? passage->call : passage->first;
    if (arrow && !strstr(text, " times") && !strstr(text, "sub ") && !begins(text, "code") &&
        !strstr(text, "*^"))
        check_assignment(checker, passage, arrow);
    if (arrow || passage->is_calling)
        hide(checker, passage, first, passage->end, text, arrow ? (size_t)(arrow - text) : 0);
    drop(checker);
}

/* A call of a tiny subroutine, or for arithmetic, is shown as what that does. */
static bool is_part_of_value(const Checker *checker, size_t call) {
    const Analysis *analysis = checker->s5->analysis;
    uint32_t body = analysis->sites[call].body;
    if (arithmetic_at(analysis, call, body)) {
        const LiftedStatement *own = analysis->statements.items;
        while (own->action == DEFINES || own->first > call || own->end <= call)
            own++;
        return own->action != CALLS || own->key != call;
    }
    return body != NOTHING && analysis->bodies.items[body].is_tiny &&
           !is_conditional(instruction_of(checker, call)) &&
           !is_indirect(instruction_of(checker, call));
}

static void follow_step(Checker *checker, size_t index, size_t depth) {
    const Instruction *instruction = instruction_of(checker, index);
    if (checker->s5->analysis->sites[index].places[OPERAND_D] == PLACE_BUFFER)
        set_assign(&checker->s5->store, &checker->buffer,
                   set_retain(checker->s5->trace.operands[OPERAND_D]));
    for (size_t i = 0; i < checker->count; i++)
        note_ports(checker, &checker->passages[i], index);
    Passage *passage = checker->count ? &checker->passages[checker->count - 1] : NULL;
    if (!passage || passage->depth != depth || passage->is_over || index < passage->first ||
        index >= passage->end)
        return;
    passage->is_over = instruction->next == RETURN || instruction->next >= passage->end;
    if (instruction->op != OP_CALL)
        return;
    Set callee = checker->s5->trace.operands[OPERAND_A];
    passage->is_tail = callee && instruction->next == RETURN && instruction->owner != RETURN;
    if (is_part_of_value(checker, index))
        return;
    if (begins(passage->text.bytes, "on the way")) {
        hide(checker, passage, passage->first, index, "", 0);
        drop(checker);
    } else {
        check_call(checker, passage, index, callee);
        passage->is_calling = true;
        passage->call = index;
        set_assign(&checker->s5->store, &passage->output, set_retain(callee));
        if (!strstr(passage->text.bytes, " ← ") || passage->is_tail)
            drop(checker);
    }
}

static void close_passages(Checker *checker) {
    size_t depth = ss_depth(checker->session);
    while (checker->count) {
        Passage *passage = &checker->passages[checker->count - 1];
        if (depth + passage->is_tail > passage->depth)
            return;
        if (passage->is_calling && !passage->returned[ROOT_U])
            keep_roots(checker, passage->returned);
        if (!passage->is_over)
            return;
        close_passage(checker);
    }
}

/* Each is made at its step, unless that is SS_UNSET. */
typedef struct {
    uint64_t steps[3];
    char words[3][48];
} WhatIfs;

static void make_what_ifs(ss_session *session, const WhatIfs *what_ifs) {
    for (size_t i = 0; i < COUNT_OF(what_ifs->steps); i++)
        if (what_ifs->steps[i] == ss_steps(session))
            EXPECT(!ss_set(session, what_ifs->words[i]));
}

static void check_run(Checker *checker, const WhatIfs *what_ifs) {
    ss_session *session = checker->session;
    const Surprises *surprises = &checker->s5->surprises;
    forget(checker);
    for (ss_status status = SS_PAUSED; status == SS_PAUSED && ss_row_count(session);) {
        make_what_ifs(session, what_ifs);
        size_t index = ss_next_instruction(session), depth = ss_depth(session);
        const Passage *top = checker->count ? &checker->passages[checker->count - 1] : NULL;
        uint64_t surprised = surprises->pointed_count + surprises->has_lost_digits;
        if (!top || top->depth != depth || top->is_over)
            open_passage(checker, index);
        check_reads(checker, instruction_of(checker, index), ss_row_of(session, index));
        ss_move(session, SS_INTO, false);
        status = settle(session);
        /* The rows may be others now. */
        if (surprised != surprises->pointed_count + surprises->has_lost_digits ||
            (status != SS_PAUSED && status != SS_FINISHED)) {
            forget(checker);
            continue;
        }
        ss_row_count(session);
        follow_step(checker, index, depth);
        close_passages(checker);
    }
    forget(checker);
}

/* ---- The program ---- */

/* The tokens alone, with no names and no comments. One of them may be changed. */
static void spell_plainly(const char *source, Writer *dice, bool changes, ss_text *plain) {
    size_t size = strlen(source), changed = changes ? below(dice, (unsigned)size + 1) : SS_NONE;
    for (size_t at = 0; at < size; at += strspn(source + at, " \n")) {
        size_t length = strcspn(source + at, begins(source + at, "--") ? "\n" : " \n");
        if (at >= changed && source[at] != '-') {
            ss_text_add(plain, SS_PLAIN, s5_words[below(dice, one_in(dice, 2) ? T_END : 3)]);
            changed = SS_NONE;
        } else if (source[at] != '-') {
            ss_text_format(plain, SS_PLAIN, "%.*s", (int)length, source + at);
        }
        at += length;
        ss_text_add(plain, SS_PLAIN, source[at] == '\n' ? "\n" : " ");
    }
}

static void check_listing(ss_session *session, bool is_told) {
    size_t count = 0;
    ss_text text = {0};
    for (size_t row = 0; row < ss_row_count(session); row++) {
        ss_row shape = ss_row_at(session, row);
        for (size_t i = 0; i < shape.count; i++, count++)
            EXPECT_EQUAL(ss_row_of(session, ss_row_instruction(session, row, i)), row);
        ss_text_clear(&text);
        ss_describe_row(session, row, SS_ROW_TEXT, 100, &text);
        EXPECT(text.length);
        ss_text_add(&text, SS_PLAIN, "    ");
        ss_describe_row(session, row, SS_ROW_ASIDE, 100, &text);
        if (is_told)
            fprintf(stderr, "%4zu %*s%s\n", row, (int)(2 * shape.indent), "", text.bytes);
    }
    EXPECT(!count || count == ss_program_of(session).instructions);
    ss_text_free(&text);
}

/* An edit matters most to a slot that the instructions just ahead name. */
static void choose_what_ifs(ss_session *session, uint64_t steps, Writer *dice, WhatIfs *what_ifs) {
    static const char *const values[] = {"0", "1", "2", "5", "{{}, {}}", "{3, 2}", "C", "U[8]"};
    const Program *program = s5_program_in(&session->machine);
    for (size_t i = 0; i < COUNT_OF(what_ifs->steps); i++) {
        ss_seek(session, ss_steps(session) + below(dice, (unsigned)(steps / (i ? 8 : 1)) + 1));
        if (settle(session) != SS_PAUSED)
            return;
        size_t ahead = ss_next_instruction(session) + below(dice, 4);
        const Address *address =
            operand_of(&program->instructions.items[MIN(ahead, program->instructions.count - 1)],
                       below(dice, 3));
        char node[32] = "C";
        if (address->base == AT_U_SLOT)
            snprintf(node, sizeof node, "U[%llu]", (unsigned long long)address->index);
        snprintf(what_ifs->words[i], sizeof what_ifs->words[i], "%s%s = %s", node,
                 one_in(dice, 8) ? "[0]" : "", PICK(dice, values));
        if (!ss_set(session, what_ifs->words[i]))
            what_ifs->steps[i] = ss_steps(session);
    }
}

static void check_session(ss_session *session, const WhatIfs *what_ifs, bool is_told) {
    Checker *checker = calloc(1, sizeof *checker);
    checker->session = session;
    checker->s5 = session->machine.state;
    check_listing(session, is_told);
    check_run(checker, what_ifs);
    free(checker);
}

/* The rows that a run has after its edits must be true of all of it, so it is run a second time. */
static void check_edited_run(const Subject *subject, uint64_t steps, Writer *dice, bool is_told) {
    WhatIfs what_ifs = {.steps = {SS_UNSET, SS_UNSET, SS_UNSET}};
    ss_session *first = open_plain(subject), *second = open_plain(subject);
    choose_what_ifs(first, steps, dice, &what_ifs);
    for (size_t i = 0; i < COUNT_OF(what_ifs.steps); i++)
        if (is_told && what_ifs.steps[i] != SS_UNSET)
            fprintf(stderr, "at step %s, set %s\n", ss_grouped(what_ifs.steps[i]).digits,
                    what_ifs.words[i]);
    ((S5 *)second->machine.state)->surprises = ((S5 *)first->machine.state)->surprises;
    second->machine.is_edited = first->machine.is_edited;
    check_session(second, &what_ifs, is_told);
    ss_close(first);
    ss_close(second);
}

void check_rows(const Subject *subject, Writer *dice, bool is_told) {
    enum { MOST_TRIES = 6, MOST_STEPS = 3000 };
    ss_session *session = open_plain(subject);
    ss_text source = {0}, plain = {0};
    ss_problem problem;
    Subject changed = *subject;
    changed.file_count = 1;
    changed.options.max_steps = MOST_STEPS;
    bool is_s5 = ss_convert(session, "s5", &(ss_sink){&source, collect_text, NULL}, &problem);
    if (is_s5)
        changed.options.buffers[0] = ((S5 *)session->machine.state)->world.descriptors[0].size;
    ss_close(session);
    session = NULL;
    for (unsigned tries = one_in(dice, 2) ? MOST_TRIES : 1; is_s5 && !session && tries--;) {
        ss_text_clear(&plain);
        spell_plainly(ss_text_string(&source), dice, tries, &plain);
        changed.files[0] = (ss_file){"plain.s5", ss_text_string(&plain), plain.length, NULL};
        session = open_plain(&changed);
    }
    if (session) {
        /* That has calls watched. */
        EXPECT(ss_start_profile(session, false));
        check_session(session, &(WhatIfs){.steps = {SS_UNSET, SS_UNSET, SS_UNSET}}, is_told);
        check_sightings(session, &changed);
        check_edited_run(&changed, ss_steps(session), dice, is_told);
    }
    ss_close(session);
    ss_text_free(&source);
    ss_text_free(&plain);
}

const void *s5_program_in(const Machine *machine) {
    return &((const S5 *)machine->state)->program;
}

bool calls_block(ss_session *session, size_t call) {
    const Analysis *analysis = s5_analyse(session->machine.state);
    uint32_t body = analysis->sites[call].body;
    return body != NOTHING && analysis->bodies.items[body].is_inlined;
}

size_t arithmetic_operands(ss_session *session, size_t call, Slot operands[2]) {
    const Analysis *analysis = s5_analyse(session->machine.state);
    Arithmetic arithmetic = arithmetic_at(analysis, call, analysis->sites[call].body);
    if (!arithmetic)
        return 0;
    operands[0] = slot_of_place(analysis, analysis->runtime_x);
    operands[1] = slot_of_place(analysis, analysis->runtime_y);
    return arithmetic >= INCREMENTS ? 1 : 2;
}

size_t outermost_head(ss_session *session, size_t head) {
    const Analysis *analysis = s5_analyse(session->machine.state);
    while (head != RETURN && analysis->bodies.items[analysis->sites[head].body].is_inlined) {
        const Body *block = &analysis->bodies.items[analysis->sites[head].body];
        head = instruction_at(analysis, block->caller)->owner;
    }
    return head == RETURN ? SS_NONE : head;
}
