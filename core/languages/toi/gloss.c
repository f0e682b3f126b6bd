/* Instructions, loops and steps in words. */
#include "languages/toi/view.h"

#include <string.h>

/* ---- Instructions ---- */

static const char *loop_gloss(const Instruction *part) {
    if (part->opcode == OP_ENTER)
        return part->each ? "for each member, test" : "while: test a copy";
    if (part->opcode == OP_REPEAT)
        return part->each ? "next member" : "repeat";
    if (part->each)
        return part->negated ? "if = ∅, change it" : "if ≠ ∅, change it";
    return part->negated ? "if = ∅, do" : "if ≠ ∅, do";
}

static void assignment(const char *value, ss_text *text) {
    ss_text_add(text, SS_ADDRESS, "S");
    ss_text_add(text, SS_OPERATOR, " ← ");
    ss_text_add(text, SS_PLAIN, value);
}

static void printing(ss_style style, const char *what, ss_text *text) {
    ss_text_add(text, SS_PORT, "print ");
    ss_text_add(text, style, what);
}

static void gloss(Toi *toi, const Instruction *instruction, size_t width, ss_text *text) {
    size_t end = text->column + width;
    char character[] = {'"', instruction->character, '"', 0};
    switch (instruction->opcode) {
    case OP_ADD:
    case OP_REMOVE:
        assignment(instruction->opcode == OP_ADD ? "S ∪ {" : "S ∖ {", text);
        toi_describe_set(toi, instruction->literal, end - MIN(end, text->column + 1), text);
        ss_text_add(text, SS_PLAIN, "}");
        break;
    case OP_FLATTEN:
        assignment("∪S", text);
        break;
    case OP_ABSORB:
        assignment("S ∪ (∪S)", text);
        break;
    case OP_WRAP:
        assignment("{S}", text);
        break;
    case OP_PRINT:
        printing(SS_LITERAL, instruction->character == '\n' ? "newline" : character, text);
        break;
    case OP_DUMP:
        printing(SS_ADDRESS, "S", text);
        break;
    case OP_NOTHING:
        ss_text_add(text, SS_FAINT, "do nothing");
        break;
    default:
        ss_text_add(text, SS_KEYWORD, loop_gloss(instruction));
    }
}

static ss_style style_of(Opcode opcode) {
    if (opcode <= OP_REMOVE)
        return SS_LITERAL;
    if (opcode >= OP_ENTER)
        return SS_KEYWORD;
    return opcode == OP_PRINT || opcode == OP_DUMP ? SS_PORT : SS_OPERATOR;
}

void toi_describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                              ss_text *text) {
    Toi *toi = toi_of(machine);
    const Instruction *instruction = &toi->code.items[index];
    if (form != SS_CODE) {
        gloss(toi, instruction, width, text);
        return;
    }
    Slice code = listing_text(&machine->listing, listing_location(&machine->listing, index)->span);
    finite_describe_source(code, style_of(instruction->opcode), width, text);
}

/* ---- Loops in progress ---- */

ss_frame toi_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text) {
    Toi *toi = toi_of(machine);
    size_t end = text->column + width;
    ss_frame frame = {level ? toi_loop(toi, level - 1)->enter : machine->next, 1};
    if (level == toi->state.loops.count) {
        ss_text_add(text, SS_PLAIN, "main");
        return frame;
    }
    const Loop *loop = toi_loop(toi, level);
    const Instruction *part = &toi->code.items[loop->enter];
    ss_text_add(text, SS_KEYWORD, part->each ? "each " : "while ");
    ss_text_format(text, SS_PLAIN, "%s %llu: ", frame.instruction <= part->decide ? "test" : "body",
                   (unsigned long long)loop->turn);
    toi_describe_set(toi, part->each ? loop->over.member : loop->over.set, room_until(text, end),
                     text);
    if (part->each && text->column + strlen(" of {...}") < end) {
        ss_text_add(text, SS_FAINT, " of ");
        toi_describe_set(toi, loop->over.set, end - text->column, text);
    }
    return frame;
}

/* ---- The last step ---- */

typedef struct {
    Set first, second;
} Blanks;

/* Appends a sentence and a line break. One "%" stands for the first set, and another the second. */
static void tell(Toi *toi, const char *sentence, Blanks blanks, size_t width, ss_text *text) {
    ss_text prose = text_like(text);
    for (Set set = blanks.first; *sentence; set = blanks.second) {
        size_t size = strcspn(sentence, "%");
        ss_text_quote(&prose, SS_PLAIN, sentence, size);
        sentence += size;
        if (*sentence) {
            toi_describe_set(toi, set, width / 3, &prose);
            sentence++;
        }
    }
    text_end_paragraph(text, &prose, width);
}

static const char *account_of_change(Opcode opcode, bool changed) {
    switch (opcode) {
    case OP_ADD:
        return changed ? "% is a new member." : "% was a member already.";
    case OP_REMOVE:
        return changed ? "% is a member no more." : "% was not a member.";
    case OP_FLATTEN:
        return "The members of its members take the place of S. An ordinal counts down.";
    case OP_ABSORB:
        return "The members of its members join S. After u, an ordinal has counted up.";
    default:
        return "The old S is the one member of the new.";
    }
}

/* What a for-each does once a member is dealt with. */
static void tell_sequel(Toi *toi, const Instruction *part, size_t width, ss_text *text) {
    bool more = toi->machine->next == part->enter + 1;
    tell(toi, more ? "The next member to test is %." : "That was the last, so S is the results: %.",
         (Blanks){toi->state.set, 0}, width, text);
}

static void explain_decision(Toi *toi, const Instruction *part, size_t width, ss_text *text) {
    Set result = toi->before.sets[ROOT_S];
    bool passed = (result != 0) != part->negated;
    ss_text_add(text, passed ? SS_GOOD : SS_CAUTION, passed ? "✓ " : "✗ ");
    tell(toi, result ? "The test left %, which is not empty." : "The test left the empty set.",
         (Blanks){result, 0}, width, text);
    if (passed) {
        tell(toi, "Its changes are dropped, and the body runs on %.", (Blanks){toi->state.set, 0},
             width, text);
    } else if (part->each) {
        tell(toi, "The member % stays as it is.", (Blanks){toi->loop_before.over.member, 0}, width,
             text);
        tell_sequel(toi, part, width, text);
    } else {
        tell(toi, "The loop is over, and S is % again.", (Blanks){toi->state.set, 0}, width, text);
    }
}

static void explain_loop(Toi *toi, const Instruction *part, size_t width, ss_text *text) {
    Set before = toi->before.sets[ROOT_S];
    if (part->opcode == OP_DECIDE) {
        explain_decision(toi, part, width, text);
    } else if (!part->each) {
        tell(toi, "The test runs on a copy of S, which is %.", (Blanks){before, 0}, width, text);
    } else if (part->opcode == OP_REPEAT) {
        tell(toi, "The member % has become %.", (Blanks){toi->loop_before.over.member, before},
             width, text);
        tell_sequel(toi, part, width, text);
    } else {
        tell(toi,
             before ? "Each member of % is S in turn. The first to test is %."
                    : "S has no members, so the loop is skipped.",
             (Blanks){before, toi->state.set}, width, text);
    }
}

void toi_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text) {
    (void)focus;
    Toi *toi = toi_of(machine);
    const Instruction *instruction = &toi->code.items[machine->record.instruction];
    Blanks sets = {toi->before.sets[ROOT_S], toi->state.set};
    if (instruction->opcode >= OP_ENTER) {
        explain_loop(toi, instruction, width, text);
        return;
    }
    gloss(toi, instruction, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
    if (instruction->opcode <= OP_WRAP) {
        tell(toi, "%  →  %", sets, width, text);
        tell(toi, account_of_change(instruction->opcode, sets.first != sets.second),
             (Blanks){instruction->literal, 0}, width, text);
    } else if (instruction->opcode == OP_DUMP) {
        tell(toi, machine->midway ? "S is %. There is more of it to print." : "S is %.", sets,
             width, text);
    }
}
