/* Reading programs, and what files are called. */
#ifndef TUI_FILES_H
#define TUI_FILES_H

#include "base/common.h"

/*
 * Built into the program by bundle.cmake: the examples, named by their paths under examples/, and
 * the parts of a recording's web page. The last of each has no name.
 */
extern const ss_file bundled_files[], page_files[];

/* A program's files, each owning its name and bytes. {0} is an empty one. */
typedef struct {
    ss_file *items;
    size_t count;
} Files;

/* Adds a file. "-" is standard input, and a missing one may be a bundled example: "s5/hello". */
bool files_read(Files *files, const char *path, const char *language, ss_problem *problem);
void files_add(Files *files, const char *name, const void *bytes, size_t size,
               const char *language);
void files_free(Files *files);

#define LIVE_FILE "<live>"

/*
 * Adds copies of a program's files, and then any typed `lines` as one more, in that language.
 * Unless `cut` is 0, the program's last file ends before that line.
 */
void files_join(Files *files, const Files *program, size_t cut, const Bytes *lines,
                const char *language);

/* Appends a file as it is. "-" is standard input. */
bool read_raw(const char *path, Bytes *bytes, ss_problem *problem);

/* Appends a text that is not a program, decoded as a program is. "-" is standard input. */
bool read_text(const char *path, Bytes *text, ss_problem *problem);

/* The `read` hook of an ss_monitor. */
const char *read_used_file(void *user, ss_file *file);

/* The same, for a `user` that is Files. It reads nothing but those. */
const char *read_kept_file(void *user, ss_file *file);

/* The bundled example with just this content, wherever it was read from; or NULL. */
const ss_file *bundled_twin(const Files *files);

/* The form that programs convert to, such as "s5b", for that word in any case; else NULL. */
const char *form_named(const char *word);

/* The same for a path's extension. */
const char *form_of(const char *path);

/* "s5, s5b or s5a", each after the prefix. */
typedef struct {
    char string[128];
} FormList;
FormList list_forms(const char *prefix);

/* Whether both paths lead to one file that exists. */
bool is_same_file(const char *a, const char *b);

/* Whether writing there would lose something. */
bool has_content(const char *path);

/* With "~" or "~user" at its start replaced, as a shell would. To be freed. */
char *expand_home(const char *path);

/* Fills in "cannot VERB: REASON", and returns false. */
bool file_refusal(ss_problem *problem, const char *path, const char *verb, const char *reason);

/* The same, with the reason in errno. */
bool file_problem(ss_problem *problem, const char *path, const char *verb);

/* ---- In write.c ---- */

/*
 * Gives the file this content, and keeps all else that it had: owner, permissions, attributes and
 * links. It is replaced in one move where that keeps them, and otherwise written in place.
 */
bool write_file(const char *path, const void *bytes, size_t size, ss_problem *problem);

/* Writes it all, waiting if need be. False with errno set. */
bool write_all(int descriptor, const void *bytes, size_t size);

/* ---- In wait.c ---- */

/* As poll, but it works on a terminal everywhere. Safe in a signal handler. */
struct pollfd;
int wait_for(struct pollfd *waits, size_t count, int milliseconds);

/* ---- In state.c ---- */

/* The path of `name` in that folder, to be freed. NULL if the environment names none. */
char *state_path(const char *name);

/* Makes the missing folders on the way to a file, for the user's eyes only. False with errno set.
 */
bool make_folders(char *path);

/*
 * Adds a line to `*warnings`, if that is not NULL, and makes it NULL so that this is said once.
 * With no problem, the reason is that there is no such folder.
 */
void warn_not_kept(ss_text **warnings, const char *what, const ss_problem *problem);

#endif
