/*
 * A local is live where it may yet be read before it is next assigned. A proc's statements are gone
 * through backwards, carrying the set of live locals. What is live at the top of a loop is live at
 * its bottom too, so that is noted and the proc gone through again, until no loop's set grows.
 */
#include "languages/s5/compiler/compile.h"

#include <assert.h>

/* A bit for each local. Those past the 63rd share the last bit, so no assignment clears that. */
typedef uint64_t Locals;
enum { SHARED_BIT = 63 };

/* What is live at each place that a block's statements may go to. */
typedef struct {
    Statement *end;
    Locals after, next_clause, after_loop, next_turn;
} Exits;

typedef struct {
    const Program *program;
    Tree *tree;
    const Routine *proc;
    Locals live;
    Exits open[MAX_NESTING + 1]; /* by the depth of the statements inside */
    bool has_grown;
} Pass;

static Locals bit_for(const Pass *pass, uint64_t variable) {
    uint64_t local = variable - pass->proc->variables.first;
    return local < pass->proc->variables.count ? local_bit(local) : 0;
}

static void assign(Pass *pass, uint64_t variable) {
    pass->live &= ~bit_for(pass, variable) | (Locals)1 << SHARED_BIT;
}

static void read_address(Pass *pass, const Address *address) {
    if (address->is_variable)
        pass->live |= bit_for(pass, address->index);
}

static void pass_instruction(Pass *pass, Statement *statement) {
    const Instruction *instruction = &statement->instruction;
    statement->needs_locals |= statement->may_come_back && pass->live;
    if (instruction->d.is_variable && s5_is_direct(pass->program, &instruction->d))
        assign(pass, instruction->d.index);
    else
        read_address(pass, &instruction->d);
    read_address(pass, &instruction->a);
    read_address(pass, &instruction->b);
}

/* An assignment is never inside an expression, so "and" and "or" never skip one. */
static void pass_terms(Pass *pass, Statement *statement) {
    const Tree *tree = pass->tree;
    for (size_t i = s5_terms_of(statement).count; i--;) {
        const Term *term = &tree->terms.items[statement->range.first + i];
        if (term->op == N_STORE || term->op == N_ZERO)
            assign(pass, term->subject);
        else if (term->op == N_VARIABLE || term->op == N_ELEMENT || term->op == N_OLD_ELEMENT)
            pass->live |= bit_for(pass, term->subject);
        else if (term->op == N_READ || term->op == N_WRITE)
            read_address(pass, &tree->addresses.items[term->subject]);
        else if (term->op == N_CALL && pass->live)
            statement->needs_locals |=
                tree->routines.items[term->subject].cycle == pass->proc->cycle;
    }
}

static void note_top_of_loop(Pass *pass, const Statement *loop) {
    Statement *end = pass->open[loop->depth + 1].end;
    assert(end && !(end->live_in_loop & ~pass->live));
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): going back, its end came first */
    pass->has_grown |= end->live_in_loop != pass->live;
    end->live_in_loop = pass->live;
}

static void pass_statement(Pass *pass, Statement *statement) {
    StatementKind kind = statement->kind;
    const Exits *around = &pass->open[statement->depth];
    if (kind == S_END) {
        Exits exits = {statement, pass->live, pass->live, around->after_loop, around->next_turn};
        if (statement->is_loop) {
            exits.after_loop = pass->live;
            exits.next_turn = pass->live | statement->live_in_loop;
        }
        pass->open[statement->depth + 1] = exits;
        pass->live |= statement->live_in_loop;
    } else if (kind == S_BREAK || kind == S_RETURN) {
        pass->live = kind == S_BREAK ? around->after_loop : 0;
    } else if (kind == S_CONTINUE) {
        pass->live = around->next_turn;
    } else if (statement->opens_block || kind == S_ELSE_IF) {
        pass->live |= pass->open[statement->depth + 1].next_clause;
    }
    /* The terms of a "for" come before its first turn, and those of any other loop in each. */
    if (kind == S_FOR) {
        const Count *count = &pass->tree->counts.items[statement->count];
        pass->live |= bit_for(pass, count->next) | bit_for(pass, count->limit);
        note_top_of_loop(pass, statement);
    }
    pass_terms(pass, statement);
    pass_instruction(pass, statement);
    if (kind == S_ELSE || kind == S_ELSE_IF) {
        Exits *own = &pass->open[statement->depth + 1];
        own->next_clause = pass->live;
        pass->live = own->after;
    } else if (statement->opens_block && statement->is_loop && kind != S_FOR) {
        note_top_of_loop(pass, statement);
    }
}

/*
 * ---- The locals that a call leaves unkept ----
 *
 * A call that saves nothing may leave a deeper call's values in the slots. The program never reads
 * those, but a debugger would. So this pass goes forwards, and `live` is the locals that may hold
 * such a value: all after the call, and each until it is assigned. A loop's head notes what its
 * turns leave, and the proc is gone through again until no head's set grows.
 */

static void carry_through_calls(Pass *pass, const Statement *statement) {
    const Tree *tree = pass->tree;
    Range terms = s5_terms_of(statement);
    for (size_t i = terms.first; i < terms.first + terms.count; i++) {
        const Term *term = &tree->terms.items[i];
        if (term->op == N_STORE || term->op == N_ZERO)
            assign(pass, term->subject);
        else if (term->op == N_CALL && !statement->needs_locals &&
                 tree->routines.items[term->subject].cycle == pass->proc->cycle &&
                 tree->routines.items[term->subject].group != pass->proc->group)
            pass->live = UINT64_MAX;
    }
    const Address *d = &statement->instruction.d;
    if (d->is_variable && s5_is_direct(pass->program, d))
        assign(pass, d->index);
    if (statement->may_come_back && !statement->needs_locals)
        pass->live = UINT64_MAX;
}

/* In a block's Exits, `end` is its head here, and `after` is what its finished arms have left. */
static void carry_forwards(Pass *pass, Statement *statement) {
    StatementKind kind = statement->kind;
    Exits *own = &pass->open[statement->depth + 1];
    if (kind == S_ELSE || kind == S_ELSE_IF) {
        own->after |= pass->live;
        pass->live = own->next_clause;
        own->next_clause = 0;
    } else if (kind == S_END && own->end) {
        pass->live |= own->after | own->next_clause;
        pass->has_grown |= statement->is_loop && pass->live & ~own->end->unkept;
        own->end->unkept |= statement->is_loop ? pass->live : 0;
    }
    statement->unkept = pass->live |= statement->unkept;
    carry_through_calls(pass, statement);
    if (kind == S_ELSE_IF)
        own->next_clause = pass->live;
    else if (statement->opens_block)
        *own = (Exits){.end = statement, .next_clause = pass->live};
    if (kind == S_FOR)
        assign(pass, pass->tree->counts.items[statement->count].counter);
    if (kind != S_BREAK && kind != S_CONTINUE && kind != S_RETURN)
        return;
    size_t loop = statement->depth;
    while (kind != S_RETURN && !pass->open[loop].end->is_loop)
        loop--;
    pass->open[loop].after |= kind == S_RETURN ? 0 : pass->live;
    pass->live = 0;
}

/* Goes through the proc, which ends at `end`, until no loop's set grows. */
static void settle(Pass *pass, size_t end, bool is_forwards) {
    Statement *all = pass->tree->statements.items;
    do {
        pass->live = 0;
        pass->has_grown = false;
        for (size_t i = end; !is_forwards && i > pass->proc->statement; i--)
            pass_statement(pass, &all[i]);
        for (size_t i = pass->proc->statement; is_forwards && i <= end; i++)
            carry_forwards(pass, &all[i]);
    } while (pass->has_grown);
}

void s5_follow_locals(const Program *program, Tree *tree) {
    Pass pass = {.program = program, .tree = tree};
    for (size_t end = 0; end < tree->statements.count; end++) {
        const Statement *last = &tree->statements.items[end];
        pass.proc = &tree->routines.items[last->routine];
        if (!pass.proc->is_proc || last->kind != S_END || last->depth)
            continue;
        settle(&pass, end, false);
        settle(&pass, end, true);
    }
}
