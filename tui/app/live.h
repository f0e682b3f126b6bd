/* The live prompt. Typed lines are one more file, so each is a reload and a run to the end. */
#ifndef APP_LIVE_H
#define APP_LIVE_H

#include "app/document.h"
#include "input/editor.h"

typedef struct {
    Editor editor;
    Bytes waiting; /* lines that arrived before their turn */
    bool held;     /* a line failed, and those wait until it has been mended */
    double entered_at;
    uint64_t ended_at; /* the step at which the run last ended, before a line was added */
    bool on_trial;     /* the last statement is taken back if it fails to run */
    bool undone;       /* one has just been, and the program is running again without it */
    Bytes failed;      /* the statement that was taken back, until the Stage has been offered it */
} Live;

void live_add(Live *live, Document *document, Player *player, const char *line);
void live_undo(Live *live, Document *document, Player *player);

/* Puts the first of these whole lines in the editor. The rest wait for it, ahead of any others. */
void live_offer(Live *live, const Bytes *lines);

/* Called when a motion ends: takes back the statement on trial, if it has failed. */
void live_check_result(Live *live, Document *document, Player *player);

/* The next whole line that waits, to be freed; or NULL. A last part line goes to the editor. */
char *live_take_waiting(Live *live);

size_t live_lines_waiting(const Live *live);
void live_free(Live *live);

#endif
