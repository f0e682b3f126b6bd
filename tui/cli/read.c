/* setscope read: the rows of Source, without running the program. */
#include "cli/commands.h"

#include "panes/listing.h"

#include <string.h>
#include <unistd.h>

enum { WHOLE_WIDTH = 4000, ASIDE_COLUMN = 44, FLUSH_SIZE = 1 << 16 };

/* Without the buffer that it was written for, a program's arithmetic cannot be seen. */
static void warn_of_buffer(void *user, const ss_problem *warning) {
    if (strstr(warning->message, "has no buffer"))
        console_warn(user, warning);
}

static void describe_assumptions(ss_session *session, ss_text *text) {
    ss_text assumed = console_text();
    ss_describe_assumptions(session, &assumed);
    if (assumed.length)
        ss_text_format(text, SS_FAINT, "This assumes that %s.\n", ss_text_string(&assumed));
    ss_text_free(&assumed);
}

static int widest_number(const Listing *listing) {
    size_t width = 0;
    ListingRow row = listing_first(listing);
    do
        if (row.line >= 0)
            width = MAX(width, strlen(listing_number(listing, row).string));
    while (listing_next(listing, &row));
    return (int)width;
}

static void describe_row(const Listing *listing, ListingRow row, int number_width, ss_text *text) {
    ss_text_format(text, SS_FAINT, "%*s  ", number_width,
                   row.line < 0 ? "" : listing_number(listing, row).string);
    size_t margin = text->column;
    ss_text_pad(text, margin + listing_indent(listing, row));
    if (row.line < 0) {
        listing_describe_comment(listing, row, text);
    } else {
        listing_describe(listing, row, SS_AUTHORED, WHOLE_WIDTH, text);
        listing_describe_notes(listing, row, margin + ASIDE_COLUMN, SIZE_MAX, text);
    }
    ss_text_add(text, SS_PLAIN, "\n");
}

static void print_listing(ss_session *session) {
    Listing listing = listing_whole(session);
    ss_text text = console_text();
    describe_assumptions(session, &text);
    int number_width = widest_number(&listing);
    ListingRow row = listing_first(&listing);
    do {
        describe_row(&listing, row, number_width, &text);
        if (text.length > FLUSH_SIZE)
            console_print(STDOUT_FILENO, &text);
    } while (!console_is_broken() && listing_next(&listing, &row));
    console_print(STDOUT_FILENO, &text);
}

void command_read(const Options *options) {
    ss_session *session = open_program(options, &options->session);
    if (options->session.buffers[0] == SS_UNSET)
        ss_check(session, &(ss_sink){.warn = warn_of_buffer});
    if (ss_program_of(session).instructions)
        print_listing(session);
    ss_close(session);
}
