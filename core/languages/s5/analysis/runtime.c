/*
 * Our own compiler's routines, in a program that has lost its names.
 *
 * The compiler writes out the routines that a program uses, in the order of runtime.s5a, with a
 * slot for each variable. So each body is tried against the routines still to come, and one pairing
 * of variables with slots must serve them all. A match counts only if all that it calls matches
 * too.
 */
#include "languages/s5/analysis/statements.h"

#include "languages/s5/compiler/compile.h"
#include "languages/s5/notation/reader.h"
#include "languages/s5/syntax/parser.h"

#include <string.h>

/* Anyone might write a shorter subroutine in the same way by chance. */
enum { FEWEST_INSTRUCTIONS = 12 };

typedef struct {
    Analysis *analysis;
    Machine machine; /* only to read the runtime in */
    Program program;
    Tree tree;
    uint32_t *place_of;    /* by variable, plus 1 */
    uint32_t *variable_of; /* by place, plus 1 */
    LIST(uint32_t) paired; /* the variables, in order, so that a failed match can be undone */
} Matcher;

static const char *name_of(const Matcher *matcher, const Address *variable) {
    return matcher->tree.variables.items[variable->index].name;
}

static bool pair(Matcher *matcher, uint32_t variable, uint32_t place) {
    if (matcher->place_of[variable] || matcher->variable_of[place])
        return matcher->place_of[variable] == place + 1;
    matcher->place_of[variable] = place + 1;
    matcher->variable_of[place] = variable + 1;
    matcher->paired.items[matcher->paired.count++] = variable;
    return true;
}

static bool match_address(Matcher *matcher, const Address *wanted, uint32_t index,
                          Operand operand) {
    const Analysis *analysis = matcher->analysis;
    const Address *found = operand_of(instruction_at(analysis, index), operand);
    const Site *site = &analysis->sites[index];
    if (wanted->base != found->base || wanted->wraps != found->wraps)
        return false;
    for (size_t layer = 0; layer <= wanted->wraps; layer++)
        if (s5_suffix(&matcher->program, wanted, layer) !=
            s5_suffix(&analysis->s5->program, found, layer))
            return false;
    if (!wanted->is_variable)
        return wanted->index == found->index;
    if (strcmp(name_of(matcher, wanted), "nil") == 0 && !fact_is(site->before[operand], EMPTY_SET))
        return false;
    return site->places[operand] != NOTHING &&
           !analysis->places.items[site->places[operand]].is_wild &&
           pair(matcher, (uint32_t)wanted->index, site->places[operand]);
}

static bool match_body(Matcher *matcher, const Statement *routine, const Body *body) {
    size_t paired = matcher->paired.count;
    bool matches = true;
    for (uint32_t index = body->head; matches && index <= body->end; routine++) {
        if (routine->kind != S_INSTRUCTION)
            continue;
        matches = routine->instruction.op == instruction_at(matcher->analysis, index)->op;
        for (Operand operand = OPERAND_A; matches && operand <= OPERAND_D; operand++)
            matches =
                index == body->end ||
                match_address(matcher, operand_of(&routine->instruction, operand), index, operand);
        index++;
    }
    while (!matches && matcher->paired.count > paired) {
        uint32_t variable = matcher->paired.items[--matcher->paired.count];
        matcher->variable_of[matcher->place_of[variable] - 1] = 0;
        matcher->place_of[variable] = 0;
    }
    return matches;
}

static void match_bodies(Matcher *matcher) {
    Analysis *analysis = matcher->analysis;
    const Statement *next = matcher->tree.statements.items;
    const Statement *end = next + matcher->tree.statements.count;
    for (size_t i = 0; i < analysis->bodies.count; i++) {
        Body *body = &analysis->bodies.items[i];
        const Statement *routine = next;
        while (routine < end &&
               !(s5_is_op(routine, OP_DEFINE) && match_body(matcher, routine, body)))
            routine++;
        /* They come first, and together. */
        if (routine == end || is_authored(analysis, body->head))
            return;
        memcpy(body->runtime_name, name_of(matcher, &routine->instruction.d), NAME_SIZE);
        next = routine + 1;
    }
}

/* A call must go to the body that was defined in its slot. */
static bool calls_its_own(const Analysis *analysis, const Body *body) {
    for (uint32_t index = body->head + 1; index < body->end; index++) {
        const Site *site = &analysis->sites[index];
        if (instruction_at(analysis, index)->op != OP_CALL)
            continue;
        const Body *callee = site->body == NOTHING ? NULL : &analysis->bodies.items[site->body];
        if (!callee || !is_runtime(callee) ||
            analysis->sites[callee->head].places[OPERAND_D] != site->places[OPERAND_A])
            return false;
    }
    return true;
}

static bool confirm(Analysis *analysis) {
    Body *bodies = analysis->bodies.items;
    size_t count = 0, size = 0;
    while (count < analysis->bodies.count && is_runtime(&bodies[count]))
        count++;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        size = 0;
        for (size_t i = 0; i < count; i++) {
            if (is_runtime(&bodies[i]) && !calls_its_own(analysis, &bodies[i])) {
                bodies[i].runtime_name[0] = '\0';
                has_changed = true;
            }
            size += is_runtime(&bodies[i]) ? bodies[i].end - bodies[i].head : 0;
        }
    }
    for (size_t i = 0; size < FEWEST_INSTRUCTIONS && i < count; i++)
        bodies[i].runtime_name[0] = '\0';
    return size >= FEWEST_INSTRUCTIONS;
}

static uint32_t place_named(const Matcher *matcher, const char *name) {
    for (size_t i = 0; i < matcher->tree.variables.count; i++)
        if (strcmp(matcher->tree.variables.items[i].name, name) == 0)
            return matcher->place_of[i] - 1;
    return NOTHING;
}

const char *const arithmetic_names[ARITHMETIC_KINDS] = {
    [ADDS] = "add",        [SUBTRACTS] = "subtract",        [MULTIPLIES] = "multiply",
    [DIVIDES] = "divide",  [TAKES_REMAINDER] = "remainder", [TAKES_GREATER] = "greater",
    [TESTS_LESS] = "less", [INCREMENTS] = "increment",      [MAKES_CANONICAL] = "canonical"};

static bool is_in_runtime(const Analysis *analysis, size_t index) {
    return body_around(analysis, index) && is_runtime(body_around(analysis, index));
}

/* A call of a routine can stand for its result only if nothing looks at its working, or edits it.
 */
static bool is_working_seen(const Matcher *matcher) {
    static const char *const shared[] = {"x", "y", "r", "memo", "nil"};
    const Analysis *analysis = matcher->analysis;
    for (size_t index = 0; index < analysis->count; index++) {
        const Instruction *instruction = instruction_at(analysis, index);
        if (analysis->sites[index].follows_edit && is_in_runtime(analysis, index))
            return true;
        for (Operand operand = OPERAND_A; operand <= OPERAND_D; operand++) {
            uint32_t place = analysis->sites[index].places[operand];
            bool is_plain = operand == (instruction->op == OP_CALL ? OPERAND_A : OPERAND_D) &&
                            !operand_of(instruction, operand)->has_suffix;
            if (place == NOTHING || !matcher->variable_of[place] || is_plain ||
                is_in_runtime(analysis, index))
                continue;
            const char *name = matcher->tree.variables.items[matcher->variable_of[place] - 1].name;
            size_t i = 0;
            while (i < COUNT_OF(shared) && strcmp(name, shared[i]) != 0)
                i++;
            if (i == COUNT_OF(shared))
                return true;
        }
    }
    return false;
}

static void give_signature(const Analysis *analysis, Body *body, Arithmetic arithmetic) {
    enlist(body->parameters, &body->parameter_count, MOST_ARGUMENTS, analysis->runtime_x);
    enlist(body->results, &body->result_count, MOST_RESULTS, analysis->runtime_r);
    if (arithmetic < INCREMENTS)
        enlist(body->parameters, &body->parameter_count, MOST_ARGUMENTS, analysis->runtime_y);
    if (arithmetic != INCREMENTS)
        return;
    enlist(body->parameters, &body->parameter_count, MOST_ARGUMENTS, analysis->runtime_memo);
    enlist(body->results, &body->result_count, MOST_RESULTS, analysis->runtime_memo);
}

static void note_arithmetic(const Matcher *matcher) {
    Analysis *analysis = matcher->analysis;
    analysis->runtime_x = place_named(matcher, "x");
    analysis->runtime_y = place_named(matcher, "y");
    analysis->runtime_r = place_named(matcher, "r");
    analysis->runtime_memo = place_named(matcher, "memo");
    bool is_seen = is_working_seen(matcher);
    for (size_t i = 0; i < analysis->bodies.count; i++) {
        Body *body = &analysis->bodies.items[i];
        for (size_t kind = ADDS; kind < ARITHMETIC_KINDS; kind++) {
            if (strcmp(body->runtime_name, arithmetic_names[kind]) != 0)
                continue;
            give_signature(analysis, body, (Arithmetic)kind);
            body->arithmetic = is_seen ? NOT_ARITHMETIC : (uint8_t)kind;
        }
    }
}

static bool is_copy(const Analysis *analysis, size_t index, uint32_t from, uint32_t to) {
    const Instruction *instruction = instruction_at(analysis, index);
    const Program *program = &analysis->s5->program;
    const Site *site = &analysis->sites[index];
    return instruction->op == OP_UNION && site->places[OPERAND_A] == from &&
           site->places[OPERAND_D] == to && fact_is(site->before[OPERAND_B], EMPTY_SET) &&
           s5_is_direct(program, &instruction->a) && s5_is_direct(program, &instruction->b) &&
           s5_is_direct(program, &instruction->d);
}

/* Each counter has a memo, which is handed to `increment` and taken back around the call. */
static void note_memos(Analysis *analysis) {
    for (size_t call = 2; call + 1 < analysis->count; call++) {
        const Site *site = &analysis->sites[call];
        uint32_t kept = site[1].places[OPERAND_D];
        if (site->gives_number && arithmetic_at(analysis, call, site->body) == INCREMENTS &&
            kept != NOTHING && kept >= FIRST_SLOT_PLACE &&
            is_copy(analysis, call - 2, kept, analysis->runtime_memo) &&
            is_copy(analysis, call + 1, analysis->runtime_memo, kept))
            analysis->places.items[kept].private_uses += 2;
    }
}

void find_runtime(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    analysis->runtime_x = analysis->runtime_y = analysis->runtime_r = analysis->runtime_memo =
        NOTHING;
    if (!analysis->bodies.count ||
        instruction_at(analysis, analysis->bodies.items[0].head)->d.base != AT_U_SLOT)
        return;
    Matcher *matcher = memory_zeroed(memory, 1, sizeof *matcher);
    if (!matcher) {
        analysis->failed = true;
        return;
    }
    matcher->analysis = analysis;
    bool is_read = machine_open(&matcher->machine, NULL) &&
                   s5_read_runtime(&matcher->machine, &matcher->program, &matcher->tree);
    size_t variables = matcher->tree.variables.count;
    matcher->place_of = memory_zeroed(memory, variables + 1, sizeof(uint32_t));
    matcher->variable_of = memory_zeroed(memory, analysis->places.count, sizeof(uint32_t));
    analysis->failed = !is_read || !matcher->place_of || !matcher->variable_of ||
                       !LIST_RESERVE(memory, matcher->paired, variables);
    if (!analysis->failed)
        match_bodies(matcher);
    if (!analysis->failed && confirm(analysis)) {
        /* More can be known now of what the program's own code gets back. */
        note_arithmetic(matcher);
        find_facts(analysis);
        note_memos(analysis);
    }
    s5_free_tree(&matcher->machine.memory, &matcher->tree);
    s5_free_program(&matcher->machine.memory, &matcher->program);
    machine_close(&matcher->machine);
    memory_free(memory, matcher->place_of);
    memory_free(memory, matcher->variable_of);
    LIST_FREE(memory, matcher->paired);
    memory_free(memory, matcher);
}
