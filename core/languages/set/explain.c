/* The recorded step in words: whether its condition held, and what it stored, printed or jumped to.
 */
#include "languages/set/view.h"

typedef struct {
    const SetProgram *program;
    const Statement *statement;
    const SetStep *step;
    size_t number_width;
    ss_text *text;
} Account;

/* Whether the part that starts at this operand says more with its values put in. */
static bool has_unknowns(const Statement *statement, size_t first) {
    for (size_t operand = first; operand < first + 2; operand++)
        if (setlang_has_operand(statement, operand) &&
            (!setlang_is_constant(statement, operand) || setlang_is_line(statement, operand)))
            return true;
    return false;
}

static void describe_number(const Account *account, ss_style style, Integer number) {
    integer_describe(account->text, style, number, account->number_width);
}

static void explain_condition(const Account *account) {
    const SetStep *step = account->step;
    ss_text *text = account->text;
    ss_style verdict = step->held ? SS_GOOD : SS_CAUTION;
    ss_text_add(text, verdict, step->held ? "✓ " : "✗ ");
    setlang_describe_part(account->program, account->statement, LEFT, account->number_width, text);
    ss_text_add(text, verdict, step->held ? " holds" : " does not hold");
    if (has_unknowns(account->statement, LEFT)) {
        bool equal = integer_equal(step->operands[LEFT], step->operands[RIGHT]);
        ss_text_add(text, SS_FAINT, ", as ");
        describe_number(account, SS_LITERAL, step->operands[LEFT]);
        ss_text_add(text, SS_OPERATOR, equal ? " = " : " ≠ ");
        describe_number(account, SS_LITERAL, step->operands[RIGHT]);
    }
    ss_text_add(text, SS_PLAIN, step->held ? "\n" : "\nso the line does nothing\n");
}

/* "s + n = 10 + 9 = 19" */
static void explain_value(const Account *account) {
    const Statement *statement = account->statement;
    ss_text *text = account->text;
    setlang_describe_part(account->program, statement, FIRST, account->number_width, text);
    if (statement->combiner && has_unknowns(statement, FIRST)) {
        ss_text_add(text, SS_FAINT, " = ");
        describe_number(account, SS_LITERAL, account->step->operands[FIRST]);
        ss_text_add(text, SS_OPERATOR, setlang_sign(statement, FIRST));
        describe_number(account, SS_LITERAL, account->step->operands[SECOND]);
    }
    if (statement->combiner || has_unknowns(statement, FIRST)) {
        ss_text_add(text, SS_FAINT, " = ");
        describe_number(account, SS_STRONG, account->step->value);
    }
}

static void explain_jump(const Account *account) {
    const SetProgram *program = account->program;
    Integer target = account->step->value;
    size_t destination = setlang_destination(program, target);
    ss_text *text = account->text;
    if (destination == program->statements.count) {
        ss_text_add(text, SS_DISPATCH, ": no statement is left, so the program ends");
        return;
    }
    uint32_t line = program->statements.items[destination].line;
    ss_text_format(text, SS_DISPATCH, ": jumps %s to line %zu",
                   line > account->statement->line ? "ahead" : "back",
                   line + program->hidden_lines);
    if (integer_is_negative(target) || integer_is_zero(target))
        ss_text_add(text, SS_FAINT, ", as 0 or less means the start");
    else if (integer_small(target) != (intptr_t)line)
        ss_text_add(text, SS_FAINT, ", the first statement from there");
    else if (program->hidden_lines)
        ss_text_add(text, SS_FAINT, ", as the #! line is not counted");
}

static void explain_print(const Account *account) {
    uint32_t byte = integer_remainder(account->step->value, 256);
    ss_text_add(account->text, SS_PORT, ": prints ");
    text_add_byte(account->text, SS_LITERAL, byte);
    if (!integer_equal(account->step->value, integer_of((intptr_t)byte)))
        ss_text_format(account->text, SS_FAINT, ", which is %u, the value modulo 256",
                       (unsigned)byte);
}

static void explain_store(const Account *account) {
    SlotNumber target = account->statement->target;
    ss_text_format(account->text, target == SLOT_PORT ? SS_PORT : SS_ADDRESS, "%c",
                   setlang_name(target));
    ss_text_add(account->text, SS_OPERATOR, " ← ");
    explain_value(account);
    if (target == SLOT_LINE) {
        explain_jump(account);
    } else if (target == SLOT_PORT) {
        explain_print(account);
    } else {
        ss_text_add(account->text, SS_FAINT, ", was ");
        describe_number(account, SS_FAINT, account->step->old);
    }
    ss_text_add(account->text, SS_PLAIN, "\n");
}

static void explain_input(const Account *account) {
    const SetStep *step = account->step;
    const char *lead = "read ";
    for (size_t operand = 0; operand < step->operands_read; operand++) {
        if (account->statement->operands[operand] != SLOT_PORT)
            continue;
        ss_text_add(account->text, SS_PORT, lead);
        if (step->ended[operand])
            ss_text_add(account->text, SS_CAUTION, "the end of the input, which gives 0");
        else
            text_add_byte(account->text, SS_LITERAL,
                          (uint32_t)integer_small(step->operands[operand]));
        lead = ", then ";
    }
}

void setlang_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text) {
    (void)focus;
    const SetProgram *program = machine->state;
    const Statement *statement = &program->statements.items[machine->record.instruction];
    ss_text prose = text_like(text);
    Account account = {program, statement, &program->step, width / 4, &prose};
    if (statement->test)
        explain_condition(&account);
    if (program->step.held)
        explain_store(&account);
    explain_input(&account);
    ss_text_wrap(text, &prose, width);
    ss_text_add(text, SS_PLAIN, text->column ? "\n" : "");
    ss_text_free(&prose);
}

void setlang_describe_touch(Machine *machine, size_t index, ss_part part, size_t width,
                            ss_text *text) {
    const SetProgram *program = machine->state;
    bool jumped = program->roots[machine->record.touches[index].slot.root] == SLOT_LINE;
    Integer value = program->step.touched[index];
    if (part == SS_FORMER)
        value =
            jumped
                ? integer_of((intptr_t)program->statements.items[machine->record.instruction].line)
                : program->step.old;
    integer_describe(text, SS_LITERAL, value, width);
}

bool setlang_changed(Machine *machine, const ss_path *path) {
    const SetProgram *program = machine->state;
    if (path->depth != 1)
        return false;
    if (program->roots[path->at[0]] == SLOT_LINE)
        return machine->next != machine->record.instruction;
    return !integer_equal(program->step.old, program->step.value);
}
