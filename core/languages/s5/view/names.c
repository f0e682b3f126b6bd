/* What places and subroutines are called. */
#include "languages/s5/view/describe.h"

#include "languages/s5/analysis/analysis.h"

#include <string.h>

/* A frame of the screen may name a hundred subroutines, so a search for one must be short. */
enum { MOST_VISITS = 1024, MOST_GIVEN = 256 };

void s5_describe_place(const S5 *s5, const uint64_t *at, size_t depth, ss_style style,
                       ss_text *text) {
    const char *name = NULL;
    size_t named = depth;
    while (named && !(name = name_of_node(&s5->machine->listing.names, at, named)))
        named--;
    if (!name)
        name = at[0] == ROOT_U ? "U" : "C";
    ss_text_add(text, style, name);
    for (size_t i = MAX(named, 1); i < depth; i++) {
        ss_text_add(text, style, "[");
        text_add_number(text, style, at[i]);
        ss_text_add(text, style, "]");
    }
}

void s5_describe_slot(const S5 *s5, Slot slot, ss_text *text) {
    s5_describe_place(s5, (uint64_t[]){slot.root, slot.index}, slot_depth(slot), SS_ADDRESS, text);
}

static bool is_body(Set set, uint32_t head) {
    return set && set_is_subroutine(set) && set_node(set)->body == head;
}

/* Names mostly come in the order of their slots, so the leaf of U that held the last is kept. */
static Set set_named(const S5 *s5, const Name *name, Leaf *leaf) {
    Set u = set_plain(s5->world.roots[ROOT_U]);
    if (name->path.depth != 2 || name->path.at[0] != ROOT_U || set_is_inline(u) ||
        name->path.at[1] >= set_length(u))
        return s5_set_at(s5, name->path.at, name->path.depth);
    if (!leaf->items || name->path.at[1] - leaf->first >= leaf->count)
        *leaf = set_leaf(u, name->path.at[1]);
    return leaf->items[name->path.at[1] - leaf->first];
}

/* The latest names come first, as those are the ones that the user has given. C is too fleeting. */
static bool find_named(const S5 *s5, uint32_t head, ShortPath *location) {
    const Names *names = &s5->machine->listing.names;
    Leaf leaf = {0};
    for (size_t i = names->count; i-- && names->count - i <= MOST_GIVEN;) {
        const Name *name = &names->items[i];
        if (name->path.depth < 2 || !is_body(set_named(s5, name, &leaf), head))
            continue;
        location->depth = name->path.depth;
        memcpy(location->at, name->path.at, sizeof location->at);
        return true;
    }
    return false;
}

static bool find_in_root(const S5 *s5, uint64_t root, uint32_t head, ShortPath *location) {
    SubroutineWalk walk = s5_walk_subroutines(root, s5->world.roots[root], MOST_VISITS);
    for (Set subroutine; (subroutine = s5_next_subroutine(&walk));) {
        *location = walk.location;
        if (is_body(subroutine, head))
            return true;
    }
    return false;
}

static bool find_location(S5 *s5, uint32_t head, ShortPath *location) {
    const Instruction *definition = &s5->program.instructions.items[head];
    if (listing_origin(&s5->machine->listing, head) == FROM_COMPILER) {
        *location = (ShortPath){2, {ROOT_U, definition->d.index}};
        return true;
    }

    const Analysis *analysis = s5_analyse(s5);
    const Body *body = analysis ? s5_body_at(analysis, head) : NULL;
    const ShortPath *expected = body && body->location.depth ? &body->location : NULL;
    Set tenant = expected ? s5_set_at(s5, expected->at, expected->depth) : NO_SET;
    bool there = is_body(tenant, head);
    if (find_named(s5, head, location) || (!there && find_in_root(s5, ROOT_U, head, location)))
        return true;
    if (expected && (there || !tenant || !set_is_subroutine(tenant))) {
        *location = *expected;
        return true;
    }
    return find_in_root(s5, ROOT_C, head, location);
}

bool s5_describe_location(S5 *s5, uint32_t head, ss_text *text) {
    ShortPath location;
    if (!find_location(s5, head, &location))
        return false;
    const Body *body = s5->analysis ? s5_body_at(s5->analysis, head) : NULL;
    if (body && is_runtime(body) &&
        !name_of_node(&s5->machine->listing.names, location.at, location.depth)) {
        ss_text_add(text, SS_ADDRESS, body->runtime_name);
        return true;
    }
    s5_describe_place(s5, location.at, location.depth, SS_ADDRESS, text);
    return true;
}

void s5_name_subroutine(S5 *s5, uint32_t head, ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    if (s5_describe_location(s5, head, text))
        return;
    if (s5->program.instructions.items[head].op == OP_LOADED)
        ss_text_add(text, SS_PLAIN, listing_place(listing, head).file);
    else
        ss_text_format(text, SS_PLAIN, "sub at %s", listing_where(listing, head).string);
}
