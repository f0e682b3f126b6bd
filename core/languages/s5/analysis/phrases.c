/* Folding two rows into one saves little, unless the one says much more. */
#include "languages/s5/analysis/phrases.h"

#include "languages/s5/analysis/forecast.h"
#include "languages/s5/syntax/effects.h"

enum { SHORTEST_RUN = 3 };

/* The instructions [first, end) follow one another, with nothing between that must be seen. */
typedef struct {
    const Program *program;
    const Analysis *analysis;
    uint32_t first, end;
} Stretch;

/* Past the end is an instruction that matches nothing. */
static const Instruction *at(const Stretch *stretch, uint32_t index) {
    static const Instruction none = {.op = OP_END};
    return index < stretch->end ? &stretch->program->instructions.items[index] : &none;
}

static Outcome outcome_at(const Stretch *stretch, uint32_t index) {
    const Forecast *forecast = &stretch->analysis->forecast;
    return index < forecast->count ? forecast->outcomes[index] : (Outcome){0};
}

static bool is_c(const Stretch *stretch, const Address *address) {
    return address->base == AT_C && s5_is_direct(stretch->program, address);
}

static bool operates(const Instruction *instruction) {
    return instruction->op <= OP_DIFFERENCE;
}

static bool copies_c_out(const Stretch *stretch, uint32_t index) {
    const Instruction *copy = at(stretch, index);
    return copy->copies && is_c(stretch, &copy->a) && !s5_is_in_c(&copy->d);
}

/* It means the same before and after the phrase changes C. */
static bool is_apart_from_c(const Address *address) {
    return !s5_is_in_c(address) && !s5_is_port(address);
}

static bool match_table_call(const Stretch *stretch, Phrase *phrase) {
    enum { MOST_SELECTS = 4 };
    const Instruction *copy = at(stretch, stretch->first);
    if (!copy->copies || !is_c(stretch, &copy->d) || copy->a.wraps)
        return false;
    uint32_t index = stretch->first + 1;
    while (at(stretch, index)->op == OP_SELECT && is_apart_from_c(&at(stretch, index)->b) &&
           index - stretch->first <= MOST_SELECTS)
        index++;
    const Instruction *call = at(stretch, index);
    bool selected = index > stretch->first + 1;
    bool of_c = call->a.base == AT_NOTHING || is_c(stretch, &call->a);
    bool of_element = call->a.base == AT_C_SLOT && s5_is_direct(stretch->program, &call->a);
    *phrase = (Phrase){PHRASE_TABLE_CALL, stretch->first, index + 1 - stretch->first, index, false};
    return call->op == OP_CALL && is_apart_from_c(&call->b) && (of_element || (of_c && selected));
}

static bool is_buffered_int(const Address *address) {
    return address->base == AT_INT && !address->wraps && address->index < DESCRIPTORS;
}

static bool empties_c(const Stretch *stretch, const Instruction *instruction) {
    return instruction->op == OP_DIFFERENCE && is_c(stretch, &instruction->d) &&
           is_c(stretch, &instruction->a) && is_c(stretch, &instruction->b);
}

/* The instruction that reads straight back what this one writes to a descriptor; else 0. */
static uint32_t find_read_back(const Stretch *stretch, uint32_t index) {
    const Instruction *write = at(stretch, index);
    if (!operates(write) || !is_buffered_int(&write->d))
        return 0;
    index += empties_c(stretch, at(stretch, index + 1)) ? 2 : 1;
    const Instruction *read = at(stretch, index);
    bool matches = read->op == OP_UNION && is_buffered_int(&read->a) &&
                   read->a.index == write->d.index && !s5_is_port(&read->b);
    return matches ? index : 0;
}

static bool match_round_trip(const Stretch *stretch, Phrase *phrase) {
    uint32_t write = stretch->first;
    const Instruction *first = at(stretch, write);
    if (operates(first) && is_c(stretch, &first->d) && copies_c_out(stretch, write + 1))
        write++;
    uint32_t read = find_read_back(stretch, write);
    if (!read || !stretch->analysis->paired[at(stretch, write)->d.index])
        return false;
    const Instruction *reading = at(stretch, read);
    bool emptied = read > write + 1;
    bool exact = outcome_at(stretch, read).b_empty || (emptied && is_c(stretch, &reading->b));
    /* The phrase may hide a change to C, so it must not be told in terms of the changed C. */
    bool hides_c = emptied || write > stretch->first;
    if (hides_c && ((!exact && s5_is_in_c(&reading->b)) ||
                    (s5_is_in_c(&reading->d) && !is_c(stretch, &reading->d))))
        return false;
    uint32_t end = read + 1 + (is_c(stretch, &reading->d) && copies_c_out(stretch, read + 1));
    *phrase = (Phrase){PHRASE_ROUND_TRIP, stretch->first, end - stretch->first, read, exact};
    return true;
}

static bool reads(const Instruction *instruction, const Address *place) {
    const Address *operands[] = {&instruction->a, &instruction->b};
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        if (place->base == AT_C
                ? s5_is_in_c(operands[i])
                : operands[i]->base == place->base && operands[i]->index == place->index)
            return true;
    return false;
}

static bool match_constant(const Stretch *stretch, Phrase *phrase) {
    const Address *place = &at(stretch, stretch->first)->d;
    if ((place->base != AT_C && place->base != AT_U_SLOT) || !s5_is_direct(stretch->program, place))
        return false;
    uint32_t end = stretch->first;
    while (operates(at(stretch, end)) && outcome_at(stretch, end).sure &&
           s5_same_address(stretch->program, &at(stretch, end)->d, place) &&
           (end == stretch->first ||
            (reads(at(stretch, end), place) && !empties_c(stretch, at(stretch, end)))))
        end++;
    Set value = end > stretch->first ? outcome_at(stretch, end - 1).result : NO_SET;
    if (!value || set_next_with_bodies(value, 0) < set_length(value))
        return false;
    uint32_t count = end - stretch->first + (place->base == AT_C && copies_c_out(stretch, end));
    *phrase = (Phrase){PHRASE_CONSTANT, stretch->first, count, end - 1, false};
    return count >= SHORTEST_RUN;
}

static bool same_instruction(const Program *program, const Instruction *a, const Instruction *b) {
    return a->op == b->op && s5_same_address(program, &a->a, &b->a) &&
           s5_same_address(program, &a->b, &b->b) && s5_same_address(program, &a->d, &b->d);
}

static bool match_repeat(const Stretch *stretch, Phrase *phrase) {
    uint32_t end = stretch->first + 1;
    while (end < stretch->end &&
           same_instruction(stretch->program, at(stretch, stretch->first), at(stretch, end)))
        end++;
    *phrase = (Phrase){PHRASE_REPEAT, stretch->first, end - stretch->first, stretch->first, false};
    return phrase->count >= SHORTEST_RUN;
}

static void find_pairs(const S5 *s5, Analysis *analysis) {
    const Program *program = &s5->program;
    Stretch all = {program, analysis, 0, (uint32_t)program->instructions.count};
    for (size_t i = 0; i < DESCRIPTORS; i++)
        analysis->paired[i] = s5->world.descriptors[i].size > 0;
    for (uint32_t index = 0; index < all.end; index++) {
        const Instruction *instruction = at(&all, index);
        const Address *d = &instruction->d;
        if (s5_is_port(d) && !d->wraps && d->index < DESCRIPTORS && !find_read_back(&all, index))
            analysis->paired[d->index] = false;
        /* Code that is loaded later may leave anything in any buffer. */
        for (size_t i = 0; i < DESCRIPTORS; i++)
            analysis->paired[i] &= instruction->a.base != AT_CODE && instruction->b.base != AT_CODE;
    }
}

static uint32_t statement_end(const Listing *listing, uint32_t first) {
    uint32_t end = first + 1;
    while (listing_continues(listing, end))
        end++;
    return end;
}

/* A lesson means each of its lines to be seen, and so does a comment. */
static uint32_t stretch_end(const S5 *s5, uint32_t first) {
    const Listing *listing = &s5->machine->listing;
    uint32_t end = first;
    while (!listing->lesson && end < listing->entries.count &&
           s5->program.instructions.items[end].op < OP_DEFINE &&
           listing_location(listing, end)->span.source ==
               listing_location(listing, first)->span.source &&
           listing_origin(listing, end) != FROM_COMPILER && !listing_continues(listing, end + 1) &&
           !listing_has_comment(listing, end, true) &&
           (end == first || !listing_has_comment(listing, end, false)))
        end++;
    return end;
}

static bool find_phrases(S5 *s5, Analysis *analysis) {
    Memory *memory = &s5->machine->memory;
    Stretch stretch = {&s5->program, analysis, (uint32_t)analysis->covered, 0};
    while (stretch.first < s5->program.instructions.count) {
        uint32_t count = statement_end(&s5->machine->listing, stretch.first) - stretch.first;
        Phrase phrase = {PHRASE_STATEMENT, stretch.first, count, stretch.first, false};
        if (stretch.end <= stretch.first)
            stretch.end = stretch_end(s5, stretch.first);
        bool found = count > 1 ||
                     listing_origin(&s5->machine->listing, stretch.first) == FROM_COMPILER ||
                     match_table_call(&stretch, &phrase) || match_round_trip(&stretch, &phrase) ||
                     match_constant(&stretch, &phrase) || match_repeat(&stretch, &phrase);
        if (found && !LIST_PUSH(memory, analysis->phrases, phrase))
            return false;
        stretch.first += found ? phrase.count : 1;
    }
    return true;
}

const Analysis *s5_analyse(S5 *s5) {
    if (!s5->analysis) {
        s5->analysis = memory_zeroed(&s5->machine->memory, 1, sizeof *s5->analysis);
        if (!s5->analysis)
            return NULL;
        s5_forecast(s5, &s5->analysis->forecast);
        find_pairs(s5, s5->analysis);
    }
    if (s5->analysis->covered < s5->program.instructions.count) {
        find_phrases(s5, s5->analysis);
        s5->analysis->covered = s5->program.instructions.count;
    }
    return s5->analysis;
}

void s5_free_analysis(S5 *s5) {
    if (!s5->analysis)
        return;
    s5_free_forecast(s5, &s5->analysis->forecast);
    LIST_FREE(&s5->machine->memory, s5->analysis->phrases);
    memory_free(&s5->machine->memory, s5->analysis);
    s5->analysis = NULL;
}

const Phrase *s5_phrase_at(S5 *s5, size_t instruction) {
    const Analysis *analysis = s5_analyse(s5);
    for (size_t low = 0, high = analysis ? analysis->phrases.count : 0; low < high;) {
        size_t middle = low + (high - low) / 2;
        const Phrase *phrase = &analysis->phrases.items[middle];
        if (instruction < phrase->first)
            high = middle;
        else if (instruction - phrase->first >= phrase->count)
            low = middle + 1;
        else
            return phrase;
    }
    return NULL;
}
