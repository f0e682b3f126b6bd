/* The program behind the screen: its files, the lines typed after them, and loading it again. */
#ifndef APP_DOCUMENT_H
#define APP_DOCUMENT_H

#include "app/player.h"
#include "base/files.h"

/* What outlasts any one program. */
typedef struct {
    ss_options options;
    ss_monitor monitor; /* its hook may be NULL */
} Loader;

typedef struct {
    const Loader *loader;
    Files files;
    uint64_t stamp;     /* of the files on disk, when they were read */
    uint64_t text_hash; /* of what they held */
    bool changed_on_disk;
    ss_problem refusal; /* why the latest reload failed; else it has no line */
    Bytes typed;        /* whole statements, each ended by a NUL */
    Bytes unclosed;     /* the lines of one that is not whole yet */
    Bytes names;        /* statements for the names given since the last of those */
    bool unsaved;
    bool ended_lesson; /* the typed lines, as they stand, passed a lesson's last task */
    Files saved;       /* what was last saved, if anything */
    Files *readable;   /* if not NULL, the only files that the typed lines can use */

    /* While a task in mid-lesson is being done, the program ends before this line. Else 0. */
    size_t cut;
    ss_session *whole; /* the run that waits meanwhile, with its own typed lines */
    Bytes typed_at_end;
} Document;

/* Takes over the files, even if they do not load; nothing else changes then. */
bool document_open(Document *document, Player *player, Files *files, ss_problem *problem);

/* Loads the typed lines again. Breakpoints, input and as much of the run as still holds are kept.
 */
bool document_rebuild(Document *document, Player *player, ss_problem *problem);

/* Reads the files again too, and goes to step 0. On failure the earlier version stays. */
bool document_reload(Document *document, Player *player, ss_problem *problem);

/* Sets the run aside, for one of the lesson as far as `cut` and then these statements. */
bool document_cut(Document *document, Player *player, size_t cut, const Bytes *typed,
                  ss_problem *problem);
void document_uncut(Document *document, Player *player);

/* Whether this has just become so. */
bool document_notice_change(Document *document);

void document_free(Document *document);

/* ---- In save.c ---- */

/* An empty path means the usual one. */
void document_save(Document *document, Player *player, const char *asked, bool overwrite);

/* ---- In uses.c ---- */

/* Appends the file's text, as it must read at `path`. With nothing to change, that is its bytes. */
void add_moved_text(Bytes *text, const ss_file *file, const char *path);

/* As ss_try, for the program with its typed lines. */
ss_session *document_try(const Document *document, ss_session *session, const char *statement,
                         ss_problem *problem);

#endif
