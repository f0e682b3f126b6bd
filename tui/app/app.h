/* The visualizer's parts, apart from any terminal. input.h feeds it keys, and frame.h draws it. */
#ifndef APP_APP_H
#define APP_APP_H

#include "app/entry.h"
#include "app/journal.h"
#include "app/live.h"
#include "app/menu.h"
#include "app/page.h"
#include "app/player.h"
#include "app/tutor.h"
#include "views/desk.h"

typedef enum { PROMPT_NONE, PROMPT_COMMAND, PROMPT_SEARCH, PROMPT_LIVE, PROMPT_ANSWER } Prompt;

typedef struct {
    Prompt open;
    Editor command, search, answer;
    Bytes killed;
} Prompts;

typedef struct {
    bool is_possible; /* the host has a terminal, and will call app_finish_edit */
    char *file;       /* that :edit has asked for, or NULL */
    size_t line;
} EditRequest;

/* A statement that is being tried. */
typedef struct {
    ss_session *session; /* NULL if there is none */
    char *statement;
    bool is_unasked; /* it is only a picture: it says nothing, and takes no key */
    bool is_shown;   /* it has run, and the panes are looking at its session */
    Desk before;     /* for the view and selection to go back to */
} Preview;

/* What :refs has counted so far. */
typedef struct {
    ss_path node;
    uint64_t step;    /* that it has looked as far as */
    uint64_t *counts; /* for each instruction, one for each kind of use */
    size_t instructions;
    bool is_counting;
    double shown_at;
} Uses;

/* It points into itself, so it must not be moved once started. */
typedef struct App {
    Loader loader;
    Document document;
    Player player;
    Entry entry;
    Live live;
    Preview preview;
    Tutor tutor;
    Journal journal;
    EditRequest edit;

    Desk desk;
    Search search;
    Menu menu;
    Page page;
    Uses uses;
    Prompts prompts;
    ss_text message;
    ss_text notice; /* news that no key asked for: it stays until a key follows its being drawn */
    bool notice_drawn;
    Canvas canvas;

    uint64_t surprise_told; /* a hash of the words */

    uint64_t motions_seen;
    uint64_t shown_step; /* the step that the panes were last drawn at */
    Action confirming;   /* waits for a yes, as it would lose typed lines */
    Bytes given_names;   /* by :name, each ended by a NUL */
    Bytes hand_in_path;  /* that was last written or opened */
    bool has_commanded_input;
    bool view_is_lessons; /* a lesson chose it, so it does not outlast that lesson */
    bool mouse, quit;
} App;

void app_start(App *app, const ss_options *options, bool ascii, int width, int height);
void app_free(App *app);

/* As document_open, and the panes start afresh. */
bool app_open(App *app, Files *files, ss_problem *problem);

/* Tells the panes what has happened since they last looked. Needed before any use of them. */
void app_update_desk(App *app);

/* Ends any preview, and puts the panes back as they were. */
void preview_end(App *app);

/* Of the prompt that is open. */
Editor *app_editor(App *app);

/* Stops whatever is going on. False if nothing was. */
bool app_pause(App *app);

/* Whether there is work to do at once. */
bool app_is_busy(const App *app);

/* Whether Enter stands for A. It has other work in the other views. */
bool app_enter_answers(const App *app);

/* A structured program plays by statements. On the Stage, play that began inside one does not. */
bool app_plays_statements(const App *app);

/* ---- In actions.c ---- */

/* An action that would lose typed lines first asks, and waits in `confirming`. */
void app_perform(App *app, Action action);
void app_perform_confirmed(App *app, Action action);

void app_grant(App *app, Request request);
void app_open_example(App *app, const ss_file *file);
void app_go_to_last_write(App *app, const ss_path *path);
void app_search(App *app, bool backwards);
void app_tell_search(App *app, SearchOutcome outcome);

/* Says why a breakpoint or watch was refused, or else describes it. */
void app_announce_stop(App *app, const char *refusal);
/* Where a breakpoint would go. */
size_t app_chosen_instruction(App *app);
void app_break_here(App *app, const char *condition);

/* ---- In input.c ---- */

void app_press(App *app, Key key);

/* Runs, plays and searches until there is nothing to do, or for about this long. Returns whether it
 * did anything. */
bool app_work(App *app, double seconds);

/* ---- In commands.c ---- */

void app_command(App *app, const char *line);

/* Their names, from 0 until NULL. */
const char *command_name(size_t index);

/* Whether what follows this command's name is a file's. */
bool command_takes_file(const char *line);

void describe_commands(ss_text *text);

/* Whether a file of commands may hold this line. If not, says why in the empty text. */
bool command_suits_file(const char *line, ss_text *refusal);

bool command_gives_name(const char *line);

/* ---- In references.c ---- */

/* Opens the page of :refs. Its counts are then brought up to date a slice at a time. */
void references_begin(App *app, const ss_path *node);
void references_work(App *app);

void app_outline(App *app, const char *words);

/* ---- In answering.c ---- */

/* Opens that prompt, or for a task the live one. False if nothing is being asked. */
bool answering_begin(App *app);

/* Called before any prompt closes. */
void answering_end(App *app);

/* False if the key is for the editor. */
bool answering_press(App *app, Key key);

/* Takes the slot that has just been chosen in a pane as the answer. */
void answering_notice_pick(App *app);

/* Puts the letter of a choice that has been clicked at the prompt. False if it was no choice. */
bool answering_click(App *app, Key click);

/* What the prompt says while it is empty. */
const char *answering_advice(const App *app);

/* ---- In what_if.c ---- */

void app_set(App *app, const char *line);
void app_unset(App *app, const char *words);

/* Opens the prompt at ":set NODE = ", for the selected node. */
void app_offer_set(App *app);

/* Appends a line for each edit: the command that makes it again, or words for :list. */
void put_edits(const ss_session *session, Bytes *file);
void list_edits(ss_session *session, ss_text *text);

/* ---- In handing.c ---- */

/* Whether leaving would lose typed lines, or answers that are to be handed in. */
bool app_has_unsaved_work(const App *app);
bool app_is_homework(const App *app);

/* Appends the work so far, as a hand-in. Nothing, if no exercise has been tried. */
void put_work(App *app, Bytes *file);

void app_hand_in(App *app, const char *asked, bool overwrite);

/* Carries on from a hand-in, with its lesson just opened. */
bool app_carry_on(App *app, const char *path, const Bytes *text, ss_problem *problem);

/* ---- In try.c ---- */

void app_try(App *app, const char *statement);
void preview_work(App *app);

/* Once a live line that failed has been taken back, tries it again for the Stage to draw. */
void preview_failed_line(App *app);

/* Any key but those that walk the picture ends it. False if the key is then to do as usual. */
bool preview_press(App *app, Key key);

/* ---- In editing.c ---- */

void app_edit(App *app, const char *words);

/* Runs the editor through `run`, which gives a status as waitpid does or -1, and then reloads. */
void app_finish_edit(App *app, int (*run)(char *const *arguments));

/* ---- In marks.c ---- */

void put_path(ss_session *session, const char *lead, const ss_path *path, Bytes *file);

/*
 * Appends the commands for the names, breakpoints and watches; `with_typed` if the typed lines will
 * be there when they are run. Gives how many breakpoints had to be left out.
 */
size_t put_marks(App *app, bool with_typed, Bytes *file);

/* All that :keep writes but the view and the step. Gives the same count. */
size_t put_setting(App *app, bool with_input, Bytes *file);

/* ---- In keep.c ---- */

/* Only `overwrite` writes over a file that :keep did not make. */
void app_keep(App *app, const char *asked, bool overwrite);

/* Takes text in quotes, with the escapes \n, \xHH and the like, or the word "end". */
void app_give_input(App *app, const char *words);

/* ---- In recover.c ---- */

/* The lines are loaded but not run, since running them may be what ended the process. */
void app_recover(App *app, const char *words);
void app_discard(App *app, const char *words);

/* ---- In frame.c ---- */

void app_draw(App *app);

/* ---- In bars.c ---- */

void draw_top_line(App *app);
void draw_bottom_line(App *app);

#endif
