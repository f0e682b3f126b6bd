#include "debug/index.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PAGES = 512, MOST_ENTRIES = 1 << 18, EXACT_PAGES = 16 };

static uint64_t tagged(IndexKind kind, uint64_t page) {
    return (uint64_t)kind << 60 | page;
}

static int by_first_page(const void *a, const void *b) {
    uint64_t left = ((const PageRange *)a)->first, right = ((const PageRange *)b)->first;
    return (left > right) - (left < right);
}

/* A root's first slots are a program's variables, and its last page stands for the root itself. */
static bool must_stay_exact(const PageRange *pages) {
    uint64_t within = (pages->first - 1) % (page_of(WHOLE_ROOT));
    return within < EXACT_PAGES || within == WHOLE_ROOT / 64;
}

/* Joins what overlaps, and with a `blur` also what differs only in that many low bits. */
static void join_pages(Digest *digest, unsigned blur) {
    size_t kept = 0;
    for (size_t i = 1; i < digest->count; i++) {
        PageRange *last = &digest->items[kept], next = digest->items[i];
        bool blurs = blur && last->last >> blur == next.first >> blur && !must_stay_exact(last) &&
                     !must_stay_exact(&next);
        if (next.first <= last->last || blurs ||
            (next.first == last->last + 1 && next.mask == last->mask))
            *last = (PageRange){last->first, MAX(last->last, next.last), last->mask | next.mask};
        else
            digest->items[++kept] = next;
    }
    digest->count = MIN(digest->count, kept + 1);
}

#ifndef NDEBUG
static bool is_in_order(const Digest *digest) {
    for (size_t i = 0; i < digest->count; i++)
        if (digest->items[i].first > digest->items[i].last ||
            (i && digest->items[i - 1].last >= digest->items[i].first))
            return false;
    return true;
}
#endif

static void tidy(Digest *digest) {
    enum { PAGE_BITS = 50 };
    if (digest->count)
        qsort(digest->items, digest->count, sizeof(PageRange), by_first_page);
    for (unsigned blur = 0; !blur || (digest->count > MOST_PAGES && blur < PAGE_BITS); blur++)
        join_pages(digest, blur);
    assert(is_in_order(digest));
}

static bool add_members(Memory *memory, Digest *digest, IndexKind kind, Members *members) {
    bool whole = !members->overflowed && LIST_RESERVE(memory, *digest, members->pages.count);
    for (size_t i = 0; whole && i < members->pages.capacity; i++) {
        TableSlot slot = members->pages.slots[i];
        if (slot.key && digest->items)
            digest->items[digest->count++] =
                (PageRange){tagged(kind, slot.key), tagged(kind, slot.key), slot.value};
    }
    members_clear(memory, members);
    return whole;
}

static void make_unknown(Index *index, Memory *memory, Stretch *stretch) {
    index->entries -= stretch->digest.capacity;
    LIST_FREE(memory, stretch->digest);
    stretch->is_unknown = true;
}

static void shrink(Index *index, Memory *memory, Digest *digest) {
    PageRange *items = memory_resize(memory, digest->items, MAX(digest->count, 1) * sizeof *items);
    if (items)
        *digest = (Digest){items, digest->count, digest->count};
    index->entries += digest->capacity;
}

static void absorb(Index *index, Memory *memory, Stretch *stretch, Stretch *next) {
    Digest *digest = &stretch->digest;
    assert(stretch->end <= next->end);
    index->entries -= digest->capacity;
    bool known = !stretch->is_unknown && !next->is_unknown &&
                 LIST_RESERVE(memory, *digest, next->digest.count);
    for (size_t i = 0; known && i < next->digest.count; i++)
        digest->items[digest->count++] = next->digest.items[i];
    tidy(digest);
    shrink(index, memory, digest);
    if (!known)
        make_unknown(index, memory, stretch);
    make_unknown(index, memory, next);
    stretch->end = next->end;
}

static bool is_crowded(const Index *index, const Memory *memory, size_t share) {
    size_t most = MIN(MOST_ENTRIES, memory->limit / 64 / sizeof(PageRange));
    return index->stretches.count > 1 &&
           (index->stretches.count > MIN(index->most_stretches, most / 2) / share ||
            index->entries > most / share);
}

static void coarsen(Index *index, Memory *memory) {
    Stretch *stretches = index->stretches.items;
    while (is_crowded(index, memory, 2)) {
        index->grain += index->grain / 2 + 1;
        size_t kept = 0;
        for (size_t i = 1; i < index->stretches.count; i++) {
            if (stretches[i].end - (kept ? stretches[kept - 1].end : 0) <= index->grain)
                absorb(index, memory, &stretches[kept], &stretches[i]);
            else
                stretches[++kept] = stretches[i];
        }
        index->stretches.count = kept + 1;
    }
}

static bool are_alike(const Stretch *a, const Stretch *b) {
    return a->is_unknown == b->is_unknown && a->digest.count == b->digest.count &&
           (!a->digest.count ||
            memcmp(a->digest.items, b->digest.items, a->digest.count * sizeof(PageRange)) == 0);
}

void index_close_stretch(Index *index, Machine *machine) {
    Memory *memory = &machine->memory;
    /* With no room for another, the open stretch just goes on. */
    if (!LIST_RESERVE(memory, index->stretches, 1))
        return;
    assert(!index->stretches.count || LIST_LAST(index->stretches).end <= machine->steps);
    /* A breakpoint fires before its instruction runs, and one instruction may take many steps. */
    if (machine->next != SS_NONE)
        members_add(memory, &index->ran, machine->next);
    Stretch stretch = {.end = machine->steps};
    bool known = add_members(memory, &stretch.digest, INDEX_RAN, &index->ran);
    known &= add_members(memory, &stretch.digest, INDEX_AIMED, &machine->activity.aimed);
    known &= add_members(memory, &stretch.digest, INDEX_CHANGED, &machine->activity.changed);
    if (machine->next != SS_NONE)
        members_add(memory, &index->ran, machine->next);
    tidy(&stretch.digest);
    shrink(index, memory, &stretch.digest);
    if (!known)
        make_unknown(index, memory, &stretch);

    if (index->stretches.count && are_alike(&LIST_LAST(index->stretches), &stretch)) {
        LIST_LAST(index->stretches).end = stretch.end;
        make_unknown(index, memory, &stretch);
    } else {
        index->stretches.items[index->stretches.count++] = stretch;
    }
    if (is_crowded(index, memory, 1))
        coarsen(index, memory);
}

/* The first that ends at or after the step; their count if there is none. */
static size_t stretch_of(const Index *index, uint64_t step) {
    size_t at;
    BISECT(at, index->stretches.count, index->stretches.items[at].end < step);
    return at;
}

void index_forget_after(Index *index, Machine *machine, uint64_t step) {
    size_t last = stretch_of(index, step);
    for (; index->stretches.count > last + 1; index->stretches.count--)
        make_unknown(index, &machine->memory, &LIST_LAST(index->stretches));
    if (last < index->stretches.count)
        index->stretches.items[last].end = step;
    if (machine->next != SS_NONE)
        members_add(&machine->memory, &index->ran, machine->next);
}

void index_free(Index *index, Memory *memory) {
    for (size_t i = 0; i < index->stretches.count; i++)
        LIST_FREE(memory, index->stretches.items[i].digest);
    LIST_FREE(memory, index->stretches);
    members_clear(memory, &index->ran);
}

void query_add(Memory *memory, IndexQuery *query, IndexKind kind, uint64_t first, uint64_t last) {
    PageRange pages = {tagged(kind, page_of(first)), tagged(kind, page_of(last)),
                       first == last ? bit_of(first) : UINT64_MAX};
    size_t count = query->wanted.count;
    if (count && query->wanted.items[count - 1].first == pages.first &&
        query->wanted.items[count - 1].last == pages.last)
        query->wanted.items[count - 1].mask |= pages.mask;
    else
        query->wants_all |= !LIST_PUSH(memory, query->wanted, pages);
}

void query_free(Memory *memory, IndexQuery *query) {
    LIST_FREE(memory, query->wanted);
    query->wants_all = false;
}

static bool holds(const Digest *digest, PageRange wanted) {
    size_t at;
    BISECT(at, digest->count, digest->items[at].last < wanted.first);
    for (; at < digest->count && digest->items[at].first <= wanted.last; at++)
        if (digest->items[at].mask & wanted.mask)
            return true;
    return false;
}

uint64_t index_latest(const Index *index, const IndexQuery *query, uint64_t step) {
    size_t at = stretch_of(index, step);
    if (query->wants_all || at == index->stretches.count)
        return step;
    for (at++; at--;) {
        const Stretch *stretch = &index->stretches.items[at];
        bool may_hold = stretch->is_unknown;
        for (size_t i = 0; !may_hold && i < query->wanted.count; i++)
            may_hold = holds(&stretch->digest, query->wanted.items[i]);
        if (may_hold)
            return MIN(step, stretch->end);
    }
    return 0;
}
