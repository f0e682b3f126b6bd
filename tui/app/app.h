/* The visualizer's parts, apart from any terminal. input.h feeds it keys, and frame.h draws it. */
#ifndef APP_APP_H
#define APP_APP_H

#include "app/entry.h"
#include "app/journal.h"
#include "app/live.h"
#include "app/menu.h"
#include "app/pace.h"
#include "app/page.h"
#include "app/tutor.h"
#include "views/search.h"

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

/* It points into itself, so it must not be moved once started. */
typedef struct App {
    Loader loader;
    Document document;
    Player player;
    Pace pace;
    Entry entry;
    Live live;
    Tutor tutor;
    Journal journal;
    EditRequest edit;

    Desk desk;
    Search search;
    Menu menu;
    Page page;
    Prompts prompts;
    ss_text message;
    ss_text notice; /* news that no key asked for: it stays until a key follows its being drawn */
    bool notice_drawn;
    Canvas canvas;

    uint64_t motions_seen;
    uint64_t shown_step; /* the step that the panes were last drawn at */
    Action confirming;   /* waits for a yes, as it would lose typed lines */
    Bytes given_names;   /* by :name, each ended by a NUL */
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

/* Of the prompt that is open. */
Editor *app_editor(App *app);

/* Stops whatever is going on. False if nothing was. */
bool app_pause(App *app);

/* Whether there is work to do at once. */
bool app_is_busy(const App *app);

/* Whether Enter stands for A. It has other work in the other views. */
bool app_enter_answers(const App *app);

/* A structured program plays by statements, but not on the Stage or once one is stepped into. */
bool app_plays_statements(const App *app);

#endif
