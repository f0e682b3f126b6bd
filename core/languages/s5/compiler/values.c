/* Lowering expressions. The value at each depth of the stack has a temporary slot of its routine's.
 */
#include "languages/s5/compiler/lowering.h"

#include <assert.h>

static Address temporary(Lowering *lowering, size_t depth) {
    return s5_slot_for(lowering, SLOT_TEMPORARY,
                       (uint64_t)lowering->out.statement->routine << 28 | depth, "$t%zu",
                       depth + 1);
}

static void push(Lowering *lowering, Value value) {
    lowering->out.failed |= !LIST_PUSH(&lowering->out.machine->memory, lowering->values, value);
}

/* Pushes a value that is about to be worked out, and gives where. It goes straight to the variable
 * that `next` stores to. */
static Address push_result(Lowering *lowering, const Term *next, bool is_test) {
    bool is_stored = next && next->op == N_STORE && !is_test;
    Address address = is_stored ? s5_variable_slot(lowering, (size_t)next->subject)
                                : temporary(lowering, lowering->values.count);
    push(lowering, (Value){.address = address,
                           .kind = is_stored ? IN_PLACE : IN_TEMPORARY,
                           .number = SS_UNSET,
                           .is_test = is_test});
    return address;
}

Value s5_pop_value(Lowering *lowering) {
    assert(lowering->values.count || lowering->out.failed);
    return lowering->values.count ? lowering->values.items[--lowering->values.count] : (Value){0};
}

static void make_number(Lowering *lowering, Value *value) {
    for (int times = 0; value->is_test && times < 2; times++)
        s5_negate(lowering, value->address, value->address);
    value->is_test = false;
}

Value s5_pop_number(Lowering *lowering) {
    Value value = s5_pop_value(lowering);
    make_number(lowering, &value);
    return value;
}

/* A variable is read only when it is used, unless something may change it before then. */
static void spill(Lowering *lowering, size_t depth) {
    Value *value = &lowering->values.items[depth];
    if (value->kind == IN_TEMPORARY)
        return;
    s5_copy(lowering, temporary(lowering, depth), value->address);
    *value =
        (Value){.address = temporary(lowering, depth), .kind = IN_TEMPORARY, .number = SS_UNSET};
}

static void spill_variables(Lowering *lowering) {
    for (size_t depth = 0; depth < lowering->values.count; depth++)
        if (lowering->values.items[depth].kind == IN_VARIABLE)
            spill(lowering, depth);
}

/* ---- Operands ---- */

static Address constant_slot(Lowering *lowering, const Term *term) {
    const Tree *tree = lowering->out.tree;
    Memory *memory = &lowering->out.machine->memory;
    if (!term->range.count)
        return s5_runtime_slot(lowering, "nil");
    uint64_t key = hash_bytes((Slice){(const char *)&tree->depths.items[term->range.first],
                                      term->range.count * sizeof(uint32_t)}) |
                   1;
    for (const uint64_t *known; (known = table_find(&lowering->constant_of, key)); key += 2)
        if (s5_same_constant(tree, lowering->constants.items[*known].constant, term->range))
            return lowering->constants.items[*known].address;
    size_t number = lowering->constants.count;
    bool is_small = term->subject != SS_UNSET;
    Address address =
        s5_slot_for(lowering, SLOT_CONSTANT, number, "$%s%llu", is_small ? "" : "large",
                    (unsigned long long)(is_small ? term->subject : number));
    lowering->out.failed |=
        !LIST_PUSH(memory, lowering->constants, ((Pooled){term->range, address})) ||
        !table_put(memory, &lowering->constant_of, key, number);
    return address;
}

/* `y` may be NULL. The next instruction must take the result. */
static void call_runtime(Lowering *lowering, const char *name, const Address *x, const Address *y) {
    s5_copy(lowering, s5_runtime_slot(lowering, "x"), *x);
    if (y)
        s5_copy(lowering, s5_runtime_slot(lowering, "y"), *y);
    s5_call_runtime(lowering, name);
    s5_map_result(&lowering->out,
                  (MapResult){.saved_by = UNMAPPED,
                              .operands = {s5_runtime_slot(lowering, "x").index,
                                           y ? s5_runtime_slot(lowering, "y").index : SS_UNSET}});
}

static void take_result(Lowering *lowering, Address d) {
    s5_copy(lowering, d, s5_runtime_slot(lowering, "r"));
}

static void read_set(Lowering *lowering, Address address, const Term *next) {
    call_runtime(lowering, "canonical", &address, NULL);
    take_result(lowering, push_result(lowering, next, false));
}

/* The port gives {{∅}} for byte 0. So C is made {that, ∅} for any other byte, and {∅} for that one.
 */
static void read_byte(Lowering *lowering, Address port, const Term *next) {
    Emitter *out = &lowering->out;
    Address nil = s5_runtime_slot(lowering, "nil");
    s5_copy(lowering, whole_c, port);
    s5_negate(lowering, s5_runtime_slot(lowering, "eof"), whole_c);
    s5_emit_operation(out, whole_c, s5_wrapped(whole_c), OP_DIFFERENCE,
                      s5_wrapped(s5_wrapped(s5_wrapped(nil))));
    s5_emit_operation(out, whole_c, whole_c, OP_UNION, s5_wrapped(nil));
    s5_copy(lowering, push_result(lowering, next, false), s5_slot_of(AT_C_SLOT, 0));
}

static void read_address(Lowering *lowering, Address address, const Term *next) {
    if (address.base == AT_BYTE)
        read_byte(lowering, address, next);
    else if (address.base == AT_INT)
        s5_copy(lowering, push_result(lowering, next, false), address);
    else
        read_set(lowering, address, next);
}

static Address pointed_to(Lowering *lowering, Address pointer) {
    Emitter *out = &lowering->out;
    AddressDetail one_hop = {.first_suffix = (uint32_t)out->program->suffixes.count,
                             .suffix_count = 1};
    out->failed |= !LIST_PUSH(&out->machine->memory, out->program->suffixes, 1) ||
                   !s5_add_detail(out->machine, out->program, &pointer, one_hop);
    return pointer;
}

/* Selecting from a row of the array's length fails just where the index is out of range. */
static Address element_of(Lowering *lowering, size_t array, Value index) {
    Emitter *out = &lowering->out;
    Address offset = s5_offset_slot(lowering, array), pointer = s5_runtime_slot(lowering, "at");
    if (index.number < out->tree->variables.items[array].length)
        return s5_slot_of(AT_U_SLOT, lowering->slots.items[array].elements + index.number);
    s5_copy(lowering, whole_c, s5_variable_slot(lowering, array));
    s5_emit(out, (Instruction){.op = OP_SELECT, .b = index.address});
    s5_map_part(out, PART_CHECKS_INDEX, array);
    s5_emit_operation(out, pointer, index.address, OP_UNION, offset);
    return pointed_to(lowering, pointer);
}

/* ---- Adding 1 ---- */

/* An array's memos follow its elements, and the index is on top of the stack. */
static Address memo_of(Lowering *lowering, size_t variable) {
    const Variable *declared = &lowering->out.tree->variables.items[variable];
    Address slot = s5_slot_for(lowering, SLOT_MEMO, variable, "$%s_memo",
                               declared->name + declared->is_hidden);
    if (!declared->length || lowering->out.failed)
        return slot;
    s5_emit_operation(&lowering->out, slot, LIST_LAST(lowering->values).address, OP_UNION,
                      s5_offset_slot(lowering, variable));
    s5_emit_operation(&lowering->out, slot, slot, OP_UNION, s5_variable_slot(lowering, variable));
    return pointed_to(lowering, slot);
}

/* Leaves the number in $x, and the answer in $r for the next instruction to take. */
static void increment(Lowering *lowering, Address number, size_t variable) {
    Address memo = memo_of(lowering, variable), own = s5_runtime_slot(lowering, "memo");
    s5_copy(lowering, own, memo);
    s5_copy(lowering, s5_runtime_slot(lowering, "x"), number);
    s5_call_runtime(lowering, "increment");
    s5_copy(lowering, memo, own);
    s5_map_result(&lowering->out,
                  (MapResult){.saved_by = UNMAPPED,
                              .operands = {s5_runtime_slot(lowering, "x").index, SS_UNSET}});
}

void s5_increment_variable(Lowering *lowering, size_t variable) {
    increment(lowering, s5_variable_slot(lowering, variable), variable);
    take_result(lowering, s5_variable_slot(lowering, variable));
}

static void lower_update(Lowering *lowering, const Term *term, const Term *next) {
    Value value = s5_pop_number(lowering);
    if (term->op == N_SUCCESSOR) {
        increment(lowering, value.address, (size_t)term->subject);
        take_result(lowering, push_result(lowering, next, false));
        return;
    }
    Address element = element_of(lowering, (size_t)term->subject, value);
    push(lowering, value);
    s5_copy(lowering, push_result(lowering, next, false), element);
}

/* ---- Operators ---- */

static void calculate(Lowering *lowering, TermOp op, Value a, Value b, const Term *next) {
    static const char *const routines[] = {"add", "subtract", "multiply", "divide", "remainder"};
    if (op >= N_DIVIDE && (b.number == SS_UNSET || !b.number)) {
        s5_copy(lowering, whole_c, b.address);
        s5_emit(&lowering->out, (Instruction){.op = OP_SELECT, .b.base = AT_NUMBER});
        s5_map_part(&lowering->out, PART_CHECKS_DIVISOR, 0);
    }
    call_runtime(lowering, routines[op], &a.address, &b.address);
    take_result(lowering, push_result(lowering, next, false));
}

/* Canonical sets are equal just when their values are, and all but 0 are more than 0. */
static void compare(Lowering *lowering, TermOp op, Value a, Value b) {
    bool is_reversed = op == N_GREATER || op == N_AT_MOST;
    bool is_negated = op == N_EQUAL || op == N_AT_MOST || op == N_AT_LEAST;
    const Value *x = is_reversed ? &b : &a, *y = is_reversed ? &a : &b;
    Address result = push_result(lowering, NULL, true);
    if (op > N_UNEQUAL && !y->number && x->kind != IN_CONSTANT)
        s5_emit_caution(&lowering->out, CAUTION_NO_NEGATIVES, lowering->out.statement->span,
                        is_negated);
    if (op <= N_UNEQUAL || !x->number) {
        s5_emit_operation(&lowering->out, result, s5_wrapped(a.address),
                          is_negated ? OP_INTERSECTION : OP_DIFFERENCE, s5_wrapped(b.address));
        return;
    }
    call_runtime(lowering, "less", &x->address, &y->address);
    if (is_negated)
        s5_negate(lowering, result, s5_runtime_slot(lowering, "r"));
    else
        take_result(lowering, result);
}

/* The right side is a subroutine, which is called only if the left does not decide. */
static void branch(Lowering *lowering, TermOp op) {
    spill_variables(lowering);
    spill(lowering, lowering->values.count - 1);
    Value *left = &LIST_LAST(lowering->values);
    Address right = s5_new_block(lowering, op == N_AND ? "and" : "or");
    left->rest = s5_new_block(lowering, "rest");
    if (op == N_OR)
        s5_negate(lowering, whole_c, left->address);
    s5_emit_call(lowering, right, op == N_OR ? whole_c : left->address, PART_CALLS_BLOCK, 0);
    s5_emit_call(lowering, left->rest, always, PART_GOES_ON, 0);
    s5_close_body(lowering);
    s5_open_body(lowering, right);
}

static void join(Lowering *lowering) {
    Value right = s5_pop_value(lowering), *left = &LIST_LAST(lowering->values);
    s5_copy(lowering, left->address, right.address);
    left->is_test = true;
    s5_close_body(lowering);
    s5_open_body(lowering, left->rest);
    left->rest = always;
}

static void call_proc(Lowering *lowering, const Term *term, const Term *next) {
    size_t first = lowering->values.count - term->range.count;
    spill_variables(lowering);
    for (size_t depth = first; depth < lowering->values.count; depth++)
        make_number(lowering, &lowering->values.items[depth]);
    s5_lower_call(lowering, (size_t)term->subject, first);
    lowering->values.count = first;
    if (!next || next->op != N_DROP)
        s5_copy(lowering, push_result(lowering, next, false), s5_runtime_slot(lowering, "result"));
}

/* ---- Statements ---- */

static bool needs_clearing(const Statement *statement, const Variable *array) {
    return statement->depth || statement->routine || array->is_written_early;
}

void s5_zero_variable(Lowering *lowering, size_t variable) {
    const Statement *statement = lowering->out.statement;
    Address nil = s5_runtime_slot(lowering, "nil"), own = s5_variable_slot(lowering, variable);
    const Variable *declared = &lowering->out.tree->variables.items[variable];
    if (!declared->length)
        s5_copy(lowering, own, nil);
    else if (needs_clearing(statement, declared))
        s5_fill_array(lowering, variable, own, UNMAPPED);
    else /* it is declared once, and is still as the setup left it */
        s5_offset_slot(lowering, variable);
}

static void declare(Lowering *lowering, const Term *term) {
    enum { LARGE_ARRAY = 1000 };
    const Variable *variable = &lowering->out.tree->variables.items[term->subject];
    if (variable->length >= LARGE_ARRAY && needs_clearing(lowering->out.statement, variable))
        s5_emit_caution(&lowering->out, CAUTION_LARGE_ARRAY, term->span, variable->length);
    s5_zero_variable(lowering, (size_t)term->subject);
}

/* The reference interpreter cannot read a slot's number just before the byte port, so C comes
 * between. */
static void write_address(Lowering *lowering, Address d, Value value) {
    if (d.base != AT_BYTE) {
        s5_copy(lowering, d, value.address);
        return;
    }
    s5_copy(lowering, whole_c, value.address);
    s5_emit_operation(&lowering->out, d, s5_runtime_slot(lowering, "nil"), OP_UNION, whole_c);
}

static void print_number(Lowering *lowering, Address number) {
    s5_copy(lowering, s5_runtime_slot(lowering, "x"), number);
    s5_call_runtime(lowering, "decimal");
}

static void lower_effect(Lowering *lowering, const Term *term) {
    Value value = s5_pop_number(lowering);
    if (term->op == N_STORE && value.kind != IN_PLACE)
        s5_copy(lowering, s5_variable_slot(lowering, (size_t)term->subject), value.address);
    else if (term->op == N_STORE_ELEMENT)
        s5_copy(lowering, element_of(lowering, (size_t)term->subject, s5_pop_number(lowering)),
                value.address);
    else if (term->op == N_WRITE)
        write_address(lowering,
                      s5_placed(lowering, lowering->out.tree->addresses.items[term->subject]),
                      value);
    else if (term->op == N_PRINT_LINE)
        s5_copy(lowering, s5_slot_of(AT_INT, SS_UNSET), value.address);
    else if (term->op == N_PRINT)
        print_number(lowering, value.address);
}

static void lower_operand(Lowering *lowering, const Term *term, const Term *next) {
    const Tree *tree = lowering->out.tree;
    if (term->op == N_NUMBER) {
        push(lowering, (Value){.address = constant_slot(lowering, term),
                               .kind = IN_CONSTANT,
                               .number = term->subject});
    } else if (term->op == N_ELEMENT) {
        Address element = element_of(lowering, (size_t)term->subject, s5_pop_number(lowering));
        s5_copy(lowering, push_result(lowering, next, false), element);
    } else if (term->op == N_READ) {
        read_address(lowering, s5_placed(lowering, tree->addresses.items[term->subject]), next);
    } else if (term->op == N_EOF) {
        s5_copy(lowering, push_result(lowering, next, false), s5_runtime_slot(lowering, "eof"));
    } else if (tree->variables.items[term->subject].is_loose) {
        read_set(lowering, s5_variable_slot(lowering, (size_t)term->subject), next);
    } else {
        push(lowering, (Value){.address = s5_variable_slot(lowering, (size_t)term->subject),
                               .kind = IN_VARIABLE,
                               .number = SS_UNSET});
    }
}

/* `next` is NULL for the last. */
static void lower_term(Lowering *lowering, const Term *term, const Term *next) {
    TermOp op = term->op;
    if (op <= N_AT_LEAST) {
        Value b = s5_pop_number(lowering), a = s5_pop_number(lowering);
        if (op <= N_REMAINDER)
            calculate(lowering, op, a, b, next);
        else
            compare(lowering, op, a, b);
    } else if (op == N_AND || op == N_OR) {
        branch(lowering, op);
    } else if (op == N_JOIN) {
        join(lowering);
    } else if (op == N_NOT) {
        Value value = s5_pop_value(lowering);
        s5_negate(lowering, push_result(lowering, next, false), value.address);
    } else if (op < N_CALL) {
        lower_operand(lowering, term, next);
    } else if (op == N_CALL) {
        call_proc(lowering, term, next);
    } else if (op == N_OLD_ELEMENT || op == N_SUCCESSOR) {
        lower_update(lowering, term, next);
    } else if (op == N_ZERO) {
        declare(lowering, term);
    } else if (op == N_PRINT_TEXT) {
        s5_expand_text(&lowering->out, term->range);
    } else if (op != N_DROP) {
        lower_effect(lowering, term);
    }
}

void s5_lower_terms(Lowering *lowering, Range terms) {
    for (size_t i = 0; i < terms.count && !lowering->out.failed; i++) {
        const Term *term = &lowering->out.tree->terms.items[terms.first + i];
        lower_term(lowering, term, i + 1 < terms.count ? term + 1 : NULL);
        if (term->op == N_ZERO || term->op == N_STORE)
            s5_map_declared(lowering, (size_t)term->subject);
    }
}

bool s5_has_branches(const Tree *tree, Range terms) {
    for (size_t i = 0; i < terms.count; i++)
        if (tree->terms.items[terms.first + i].op == N_JOIN)
            return true;
    return false;
}
