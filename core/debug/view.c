/* setscope/view.h: checks what is asked for, and passes it on to the language. */
#include "debug/session.h"
#include <float.h>

ss_program ss_program_of(const ss_session *session) {
    const Listing *listing = &session->machine.listing;
    return (ss_program){.language = session->dialect->title,
                        .title = listing->title,
                        .about = listing->about,
                        .live = session->language->live_dialect,
                        .lesson = listing->lesson,
                        .has_calls = listing->has_calls,
                        .files = listing_authors_files(listing),
                        .instructions = session->machine.shown};
}

const char *ss_comment_mark(const ss_session *session) {
    return session->language->comment_mark ? session->language->comment_mark : "";
}

ss_place ss_place_of(const ss_session *session, size_t instruction) {
    if (instruction >= session->machine.listing.entries.count)
        return (ss_place){.file = ""};
    return listing_place(&session->machine.listing, instruction);
}

void ss_describe_instruction(ss_session *session, size_t instruction, ss_form form, size_t width,
                             ss_text *text) {
    Machine *machine = &session->machine;
    if (instruction > machine->shown)
        return;
    if (form == SS_REMARK || form == SS_PREAMBLE)
        listing_describe_comments(&machine->listing, instruction, form == SS_REMARK, width, text);
    else if (instruction < machine->shown && (form <= SS_PHRASE || session->language->lifting))
        session->language->describe_instruction(
            machine, instruction,
            form == SS_PHRASE && !session->language->lifting ? SS_AUTHORED : form, width, text);
}

ss_phrase ss_phrase_of(ss_session *session, size_t instruction) {
    if (instruction >= session->machine.shown || !session->language->lifting)
        return (ss_phrase){.first = instruction, .count = 1, .entry = instruction};
    return session->language->lifting->phrase_of(&session->machine, instruction);
}

bool ss_begins_statement(const ss_session *session, size_t instruction) {
    const Listing *listing = &session->machine.listing;
    return instruction < listing->entries.count && listing->entries.items[instruction].starts;
}

size_t ss_rank_of(const ss_session *session, size_t instruction) {
    const SourceMap *map = &session->machine.listing.map;
    for (size_t i = 0, rank = 0; i < map->order.count; rank += map->order.items[i++].count)
        if (instruction - map->order.items[i].first < map->order.items[i].count)
            return rank + instruction - map->order.items[i].first;
    return instruction;
}

size_t ss_instruction_at(const ss_session *session, size_t rank) {
    const SourceMap *map = &session->machine.listing.map;
    for (size_t i = 0, left = rank; i < map->order.count; left -= map->order.items[i++].count)
        if (left < map->order.items[i].count)
            return map->order.items[i].first + left;
    return rank;
}

size_t ss_next_instruction(const ss_session *session) {
    return session->ending == SS_PAUSED ? session->machine.next : SS_NONE;
}

bool ss_node_at(ss_session *session, const ss_path *path, ss_node *node) {
    uint64_t index = path->depth ? path->at[path->depth - 1] : 0;
    *node = (ss_node){.run_start = index, .run_end = index + 1, .instruction = SS_NONE};
    return session->language->node_at(&session->machine, path, node);
}

static bool exists(ss_session *session, const ss_path *path) {
    ss_node node;
    return path->depth && ss_node_at(session, path, &node);
}

static ss_part part_for(const ss_session *session, ss_part part) {
    return part == SS_PICTURE && !session->language->has_pictures ? SS_SUMMARY : part;
}

void ss_describe_node(ss_session *session, const ss_path *path, ss_part part, size_t width,
                      ss_text *text) {
    size_t before = text->length;
    if (part == SS_TELLING_NUMBER && !session->language->has_pictures)
        part = SS_NUMBER;
    bool known = part != SS_FORMER && (part != SS_LEGEND || session->language->has_pictures);
    if (known && exists(session, path))
        session->language->describe_node(&session->machine, path, part_for(session, part), width,
                                         text);
    if (part == SS_LABEL && path->depth && text->length == before)
        ss_text_format(text, SS_ADDRESS, "[%llu]", (unsigned long long)path->at[path->depth - 1]);
}

void ss_explain_node(ss_session *session, const ss_path *path, uint64_t focus, size_t width,
                     ss_text *text) {
    ss_node node;
    if (path->depth && ss_node_at(session, path, &node))
        session->language->explain_node(&session->machine, path,
                                        node.walkable && focus < node.children ? focus : SS_UNSET,
                                        width, text);
}

size_t ss_last_instruction(const ss_session *session) {
    return session->machine.record.instruction;
}

static size_t touch_count(const ss_session *session) {
    const Record *record = &session->machine.record;
    return record->instruction == SS_NONE ? 0 : record->count;
}

bool ss_touch_at(const ss_session *session, size_t index, ss_access *access, ss_path *path) {
    if (index >= touch_count(session))
        return false;
    const Touch *touch = &session->machine.record.touches[index];
    *access = touch->access;
    *path = slot_path(touch->slot);
    return true;
}

bool ss_recent_at(ss_session *session, size_t index, ss_path *path) {
    const Slot *node = recent_node(&session->recent, session->machine.steps, index);
    if (node)
        *path = slot_path(*node);
    return node;
}

void ss_describe_touch(ss_session *session, size_t index, ss_part part, size_t width,
                       ss_text *text) {
    if (index >= touch_count(session))
        return;
    part = part_for(session, part);
    bool written = session->machine.record.touches[index].access == SS_WRITE;
    if (part == SS_SUMMARY || part == SS_NUMBER || part == SS_PICTURE ||
        (part == SS_FORMER && written))
        session->language->describe_touch(&session->machine, index, part, width, text);
}

void session_note_trail(ss_session *session) {
    for (size_t i = 0; i < TRAIL_SIZE; i++)
        session->machine.record.trail[i] = recent_instruction(
            &session->recent, session->machine.steps - MIN(session->machine.steps, i + 1));
}

void ss_explain_step(ss_session *session, size_t focus, size_t width, ss_text *text) {
    session_note_trail(session);
    if (ss_last_instruction(session) != SS_NONE)
        session->language->explain_step(
            &session->machine, focus < touch_count(session) ? focus : SS_NONE, width, text);
}

size_t ss_depth(const ss_session *session) {
    return session->machine.depth;
}

/* By the name of its call. Each frame but the innermost waits where it made the next call. */
static ss_frame describe_call(ss_session *session, size_t level, ss_text *text) {
    size_t calls = ss_depth(session) - level;
    if (calls)
        ss_call_at(session, calls - 1, text);
    else
        ss_text_add(text, SS_PLAIN, "main");
    return (ss_frame){level ? ss_call_at(session, calls, NULL).site : session->machine.next, 1};
}

ss_frame ss_describe_frame(ss_session *session, size_t level, size_t width, ss_text *text) {
    if (level > session->machine.depth)
        return (ss_frame){SS_NONE, 1};
    if (!session->language->describe_frame)
        return describe_call(session, level, text);
    ss_frame frame = session->language->describe_frame(&session->machine, level, width, text);
    frame.alike = MAX(frame.alike, 1);
    return frame;
}

bool ss_magnitude(ss_session *session, const ss_path *path, double *magnitude) {
    mpz_t number;
    mpz_init(number);
    Numeric kind = exists(session, path)
                       ? session->language->number_at(&session->machine, path, number)
                       : NOT_A_NUMBER;
    *magnitude = mpz_sgn(number) < 0 ? -DBL_MAX : DBL_MAX;
    if (kind == A_NUMBER && mpz_sizeinbase(number, 2) < DBL_MAX_EXP)
        *magnitude = mpz_get_d(number);
    mpz_clear(number);
    return kind != NOT_A_NUMBER;
}

ss_call ss_call_at(ss_session *session, size_t index, ss_text *name) {
    Machine *machine = &session->machine;
    if (index >= machine->depth)
        return (ss_call){.routine = SS_NONE, .site = SS_NONE};
    return session->language->call_at(machine, index, name);
}
