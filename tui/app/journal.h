/*
 * The journal: what was typed and is in no file, kept on disk in case the process dies. After the
 * header, each of its lines is a command such as :keep writes, or begins with one of the words
 * below.
 */
#ifndef APP_JOURNAL_H
#define APP_JOURNAL_H

#include "base/draft.h"

#define JOURNAL_HEADER "# setscope journal, version 1\n"
#define JOURNAL_EDITION "edition " /* a hash of the program's text */
#define JOURNAL_LINE "line "       /* a typed line that ends a statement */
#define JOURNAL_OPEN "open "       /* one that does not */
#define JOURNAL_WAIT "wait "       /* one that has not been loaded */
#define JOURNAL_WORK "work "       /* a line of the hand-in that a lesson's answers would make */
#define JOURNAL_NAME "name "       /* with the rest, a statement that is to join the next line */

typedef struct App App;

/* {0} keeps none. */
typedef struct {
    bool is_on;
    ss_text *warnings; /* NULL once one has been given */
    char *prefix;      /* of this program's drafts; NULL if there is no folder for them */
    Draft draft;
    Bytes written;     /* what the draft holds */
    Bytes first_marks; /* the names and stops that came from the command line */
} Journal;

/* Keeps a journal from now on. */
void journal_open(App *app);

/* For a program that has just been opened: drops the last one's journal, and offers any left for
 * it. */
void journal_turn(App *app);

/* Takes the newest journal of this program that was left behind. False if there is none. */
bool journal_claim(const Journal *journal, Draft *left, Bytes *text);

/* Says so, if a journal of this program was left behind. */
void journal_offer(App *app);

/* Brings the file up to date. `entered` is a line that is about to be loaded, or NULL. False if the
 * file is behind. */
bool journal_update(App *app, const char *entered);

/* Without `keep`, the user has let the work go. */
void journal_close(Journal *journal, bool keep);

#endif
