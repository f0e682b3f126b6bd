#include "languages/s5/notation/emit.h"

#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/spelling.h"
#include "languages/s5/syntax/tokens.h"

/* The draft borrows the tokens, so that what the parser keeps goes with the statement. */
static bool parse_back(Reader *reader, size_t first, Instruction *instruction) {
    Program *draft = &reader->draft;
    draft->tokens = reader->program->tokens;
    bool parsed = s5_parse_one(reader->machine, draft, first, reader->in_body, instruction);
    draft->tokens = (Program){0}.tokens;
    if (parsed && (instruction->op == OP_DEFINE || instruction->op == OP_END))
        reader->in_body = instruction->op == OP_DEFINE;
    if (parsed && instruction->op == OP_DEFINE)
        reader->opening = s5_span(reader->program, first, instruction->end_token);
    return parsed;
}

static bool same_integer(Integer a, Integer b) {
    return MIN(a, BIG_INTEGER) == MIN(b, BIG_INTEGER);
}

static bool survived(const Program *draft, const Address *meant, const Address *read) {
    bool same = meant->base == read->base && meant->wraps == read->wraps &&
                meant->suffix_count == read->suffix_count &&
                same_integer(meant->index, read->index);
    for (size_t layer = 0; same && layer < meant->suffix_count; layer++)
        same = same_integer(s5_suffix(draft, meant, layer), s5_suffix(draft, read, layer));
    return same;
}

static bool refuse_spelling(Reader *reader, const Instruction *instruction) {
    bool call = instruction->op == OP_CALL;
    machine_error_at(reader->machine, reader->statement,
                     "S₅ cannot spell this: the number that ends the %s would swallow the "
                     "\"sets\" that begins the port",
                     call ? "condition" : "first operand");
    problem_hint(&reader->machine->problem,
                 "C ends in no number: put the %s in C first, and write C in its place",
                 call ? "condition" : "first operand");
    return false;
}

bool s5_emit(Reader *reader, const Instruction *instruction) {
    Machine *machine = reader->machine;
    const Program *draft = &reader->draft;
    size_t first = reader->program->tokens.count;
    reader->codes.count = 0;
    if (!s5_spell(&machine->memory, draft, instruction, &reader->codes))
        return false;
    for (size_t i = 0; i < reader->codes.count; i++)
        if (!s5_add_token(machine, reader->program, reader->codes.items[i], reader->statement))
            return false;
    Instruction read;
    if (!parse_back(reader, first, &read))
        return false;
    bool faithful = read.op == instruction->op && read.end_token == reader->program->tokens.count &&
                    survived(draft, &instruction->a, &read.a) &&
                    survived(draft, &instruction->b, &read.b) &&
                    survived(draft, &instruction->d, &read.d);
    return faithful || refuse_spelling(reader, instruction);
}

bool s5_pass_tokens(Reader *reader, size_t first) {
    Instruction instruction;
    for (size_t at = first; at < reader->program->tokens.count; at = instruction.end_token)
        if (!parse_back(reader, at, &instruction))
            return false;
    return true;
}
