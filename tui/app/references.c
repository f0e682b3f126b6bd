/* :refs and :outline, which list rows of Source on a page. */
#include "app/app.h"

#include "panes/listing.h"

#include <stdlib.h>
#include <string.h>

/* The bits of a use. An instruction has a count for each, and then each through a pointer. */
enum { WRITES, READS, CALLS, KINDS, COUNTS = 2 * KINDS };

enum { MOST_LINKS = 2000, PLACE_WIDTH = 7, COUNT_WIDTH = 10 };

typedef struct {
    App *app;
    Listing listing;
    ss_text *text;
    int lines;
} Writer;

static Writer open_page(App *app, const char *title) {
    page_open(&app->page, title);
    return (Writer){app, listing_whole(app->player.session), &app->page.text, 0};
}

static void end_line(Writer *out) {
    ss_text_add(out->text, SS_PLAIN, "\n");
    out->lines++;
}

static size_t page_width(const Writer *out) {
    return (size_t)MAX(out->app->canvas.width - 4, 1);
}

/* Frees the words. */
static void add_prose(Writer *out, ss_text *words) {
    ss_text wrapped = {.ascii = words->ascii};
    ss_text_wrap(&wrapped, words, page_width(out));
    append_text(out->text, &wrapped);
    ss_text_add(out->text, SS_PLAIN, "\n");
    out->lines += count_lines(&wrapped);
    ss_text_free(words);
}

/* Begins a line with the row's place and words; or the instruction's, if those say nothing of it.
 */
static void add_link(Writer *out, const Group *group, size_t instruction) {
    ss_session *session = out->listing.session;
    bool is_unsaid = ss_is_left_unsaid(session, instruction);
    ss_place place = ss_place_of(session, group->is_lifted ? group->entry : group->first);
    if (is_unsaid)
        place = ss_place_of(session, instruction);
    page_link(&out->app->page, out->lines, instruction);
    if (ss_program_of(session).files > 1 && !group->is_setup) {
        const char *file = base_name(place.file);
        ss_text_add(out->text, SS_PLAIN, "  ");
        ss_text_quote(out->text, SS_FAINT, file, strlen(file));
        ss_text_format(out->text, SS_FAINT, ":%-*zu", PLACE_WIDTH - 1, place.line);
    } else {
        ss_text_format(out->text, SS_FAINT, "%*.0zu  ", PLACE_WIDTH,
                       group->is_setup ? 0 : place.line);
    }
    size_t member = is_unsaid ? group_index_of(&out->listing, group, instruction) + 1 : 0;
    listing_describe(&out->listing, (ListingRow){group->key, member, 0}, SS_AUTHORED,
                     room_in(out->text, page_width(out)), out->text);
}

static Group group_after(const Listing *listing, const Group *group) {
    return listing_group(listing, group_next_key(listing, group));
}

/* ---- :refs ---- */

/* What one row does to the node, of one kind. */
typedef struct {
    size_t instruction; /* the first that does; SS_NONE if none */
    uint64_t times, by_pointer;
} RowUse;

static RowUse use_at(const Writer *out, size_t instruction, unsigned kind) {
    const Uses *uses = &out->app->uses;
    const uint64_t *counts = &uses->counts[instruction * COUNTS + kind];
    RowUse use = {instruction, counts[0] + counts[KINDS], counts[KINDS]};
    if (!use.times && !(ss_references(out->listing.session, instruction, &uses->node) >> kind & 1))
        use.instruction = SS_NONE;
    return use;
}

/* A row that does it twice has still done it in one passing. */
static RowUse use_in(const Writer *out, const Group *group, unsigned kind) {
    RowUse all = {SS_NONE, 0, 0};
    for (size_t i = group->count; i--;) {
        RowUse use = use_at(out, group_instruction(&out->listing, group, i), kind);
        if (use.instruction != SS_NONE && !ss_is_left_unsaid(out->listing.session, use.instruction))
            all = (RowUse){use.instruction, MAX(all.times, use.times),
                           MAX(all.by_pointer, use.by_pointer)};
    }
    return all;
}

/* `listed` counts those of its kind. */
static void add_use(Writer *out, const Group *group, RowUse use, unsigned kind, size_t *listed) {
    static const char *const headings[KINDS] = {"Written by", "Read by", "Called by"};
    if (use.instruction == SS_NONE || ++*listed > MOST_LINKS)
        return;
    if (*listed == 1) {
        end_line(out);
        ss_text_add(out->text, SS_KEYWORD, headings[kind]);
        end_line(out);
    }
    ss_text_format(out->text, use.times ? SS_CAUTION : SS_FAINT, "%*s×", COUNT_WIDTH,
                   ss_grouped(use.times).digits);
    add_link(out, group, use.instruction);
    if (use.by_pointer && use.by_pointer == use.times)
        ss_text_add(out->text, SS_DISPATCH, "   through a pointer");
    else if (use.by_pointer)
        ss_text_format(out->text, SS_DISPATCH, "   %s through a pointer",
                       ss_grouped(use.by_pointer).digits);
    ss_text routine = {.ascii = out->text->ascii};
    ss_describe_instruction(out->listing.session, use.instruction, SS_ENCLOSING_NAME,
                            page_width(out), &routine);
    if (routine.length)
        ss_text_format(out->text, SS_FAINT, "   in %s", ss_text_string(&routine));
    ss_text_free(&routine);
    end_line(out);
}

/* A call reads its table, which goes without saying. */
static void add_uses(Writer *out, unsigned kind) {
    size_t listed = 0, left = out->app->uses.instructions;
    for (Group group = listing_group(&out->listing, 0); left && listed <= MOST_LINKS;
         left -= group.count, group = group_after(&out->listing, &group)) {
        for (size_t i = 0; i < group.count; i++) {
            size_t instruction = group_instruction(&out->listing, &group, i);
            if (ss_is_left_unsaid(out->listing.session, instruction))
                add_use(out, &group, use_at(out, instruction, kind), kind, &listed);
        }
        if (kind != READS || use_in(out, &group, CALLS).instruction == SS_NONE)
            add_use(out, &group, use_in(out, &group, kind), kind, &listed);
    }
    if (listed > MOST_LINKS) {
        ss_text_add(out->text, SS_FAINT, "… and more");
        end_line(out);
    }
}

static void describe_extent(const Uses *uses, ss_session *session, ss_text *text) {
    describe_by_name(session, &uses->node, text);
    if (uses->is_counting)
        ss_text_format(text, SS_CAUTION, ", counting: step %s of %s.",
                       ss_grouped(uses->step).digits, ss_grouped(ss_furthest_step(session)).digits);
    else if (uses->step)
        ss_text_format(text, SS_FAINT, ", counted up to step %s.", ss_grouped(uses->step).digits);
    else
        ss_text_add(text, SS_FAINT, ". Nothing has run yet; e runs ahead.");
    if (uses->node.depth <= 2)
        return;
    ss_text_add(text, SS_FAINT, " Writes and reads are of ");
    describe_by_name(session, &(ss_path){2, {uses->node.at[0], uses->node.at[1]}}, text);
    ss_text_add(text, SS_FAINT, ", which holds it.");
}

static void write_references(App *app) {
    size_t cursor = app->page.cursor;
    int top = app->page.top;
    Writer out = open_page(app, "References");
    ss_text words = {.ascii = out.text->ascii};
    describe_extent(&app->uses, app->player.session, &words);
    add_prose(&out, &words);
    add_uses(&out, CALLS);
    add_uses(&out, WRITES);
    add_uses(&out, READS);
    if (!app->page.link_count && !app->uses.is_counting)
        ss_text_add(out.text, SS_PLAIN, "\nNothing names it, or has used it so far.");
    app->page.cursor = MIN(cursor, MAX(app->page.link_count, 1) - 1);
    app->page.top = top;
    app->uses.shown_at = now();
}

void references_begin(App *app, const ss_path *node) {
    app_pause(app);
    Uses *uses = &app->uses;
    size_t count = ss_program_of(app->player.session).instructions;
    uint64_t *counts = resize(uses->counts, count + 1, COUNTS * sizeof *counts);
    memset(counts, 0, count * COUNTS * sizeof *counts);
    *uses = (Uses){.node = *node,
                   .counts = counts,
                   .instructions = count,
                   .is_counting = ss_furthest_step(app->player.session) > 0};
    app->page.cursor = 0;
    write_references(app);
}

/* Code that is loaded after the present step has no row yet. */
static void count_use(void *user, size_t instruction, unsigned use) {
    Uses *uses = user;
    for (unsigned kind = 0; kind < KINDS && instruction < uses->instructions; kind++)
        if (use >> kind & 1)
            uses->counts[instruction * COUNTS + kind + (use & SS_BY_POINTER ? KINDS : 0)]++;
}

void references_work(App *app) {
    static const double between_pages = 0.25;
    Uses *uses = &app->uses;
    uint64_t from = uses->step;
    uses->step = ss_find_references(app->player.session, &uses->node, from, count_use, uses);
    uses->is_counting = uses->step > from;
    if (!uses->is_counting || now() > uses->shown_at + between_pages)
        write_references(app);
}

/* ---- :outline ---- */

void app_outline(App *app, const char *words) {
    (void)words;
    ss_session *session = app->player.session;
    Writer out = open_page(app, "Outline");
    for (size_t rank = 0, count = ss_program_of(session).instructions; rank < count; rank++) {
        size_t i = ss_instruction_at(session, rank);
        if (!ss_defines_routine(session, i))
            continue;
        Group group = listing_group_of(&out.listing, i);
        add_link(&out, &group, i);
        listing_describe_notes(&out.listing, (ListingRow){group.key, 0, 0}, page_width(&out) / 2,
                               page_width(&out), out.text);
        end_line(&out);
    }
    if (!app->page.link_count) {
        ss_text_add(out.text, SS_PLAIN, "The program has no subroutines.");
        end_line(&out);
    }
    ss_text assumed = {.ascii = out.text->ascii}, prose = assumed;
    ss_describe_assumptions(session, &assumed);
    if (assumed.length) {
        end_line(&out);
        ss_text_format(&prose, SS_FAINT, "The rows assume that %s.", ss_text_string(&assumed));
        add_prose(&out, &prose);
    }
    ss_text_free(&assumed);
}
