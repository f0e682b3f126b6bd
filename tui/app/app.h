/* The visualizer, apart from any terminal: keys go in, and a canvas comes out. */
#ifndef APP_APP_H
#define APP_APP_H

#include "app/editor.h"
#include "files.h"
#include "panes/panes.h"

typedef enum { PROMPT_NONE, PROMPT_COMMAND, PROMPT_SEARCH, PROMPT_LIVE, PROMPT_COUNT } Prompt;

/* The program's files, and the lines typed after them. */
typedef struct {
    Files files;
    uint64_t stamp; /* of the files on disk, when they were read */
    bool changed_on_disk;
    Bytes typed;    /* whole statements, each ended by a NUL */
    Bytes unclosed; /* the lines of one that is not whole yet */
    bool on_trial;  /* the last one is taken back if it fails to run */
    bool undone;    /* one has just been, and the program is running again without it */
    bool unsaved;
    Bytes names; /* statements for the names given since the last of those */
    Files saved; /* what was last saved, if anything */
} Document;

typedef struct {
    char words[256];
    PaneId pane;
    bool backwards;
    uint64_t at, left, total; /* a search is under way while any are left to try */
} Search;

typedef struct {
    const ss_file *file;
    char *title, *about;
    const char *group;
    bool lesson;
} Example;

typedef struct {
    Example *items;
    size_t count, cursor, top;
    bool open;
} Menu;

struct App {
    ss_session *session; /* NULL until something is chosen from the list */
    ss_options options;
    Document document;
    int input; /* where the program's input comes from; -1 for the keyboard */

    int playing; /* 1 or -1, for the direction; 0 when not */
    size_t speed;
    double next_beat;
    bool moving; /* a motion has been begun, and its end not yet seen */
    size_t warnings_seen;

    Canvas canvas;
    Rect areas[PANE_COUNT]; /* inside the borders; empty for a pane that is not shown */
    Rect boxes[PANE_COUNT]; /* the same with their borders */
    Rect timeline;
    uint64_t shown_step; /* the step that the panes were last drawn at */
    int scroll[PANE_COUNT];
    bool has_more[PANE_COUNT];
    PaneId focus;
    bool zoomed, narrating, mouse, quit;
    bool calls_seen; /* in a narrow layout Calls comes with the first call, and then stays */

    SourceState source;
    Tree tree;
    IoState io;
    CallsState calls;
    uint64_t walked_element; /* in Value, or SS_UNSET */
    size_t walked_touch;     /* in Last step, or SS_NONE */

    Prompt prompt;
    Editor editors[PROMPT_COUNT];
    Editor entry;      /* the program's input */
    Action confirming; /* waits for a yes, as it would lose typed lines */
    bool confirmed;
    ss_text message;           /* until the next key */
    const char *overlay_title; /* NULL when there is none */
    ss_text overlay;           /* empty for the help */
    Search search;
    Menu menu;
};

/* ---- app.c ---- */

void app_start(App *app, const ss_options *options, bool ascii, int width, int height);
void app_free(App *app);

/* Puts every pane back as it first was. */
void app_reset_views(App *app);

void app_say(App *app, ss_style style, const char *format, ...) SS_PRINTF(3);

/* Says the refusal, if there is one, and returns whether there was none. */
bool app_accepted(App *app, const char *refusal);
void app_say_problem(App *app, const ss_problem *problem);
void app_open_overlay(App *app, const char *title);

/* ---- running.c ---- */

bool app_has_failed(const App *app);
bool app_wants_typing(const App *app);

/* Whether there is work to do at once. */
bool app_is_busy(const App *app);

/* Called after beginning any motion. */
void app_set_off(App *app);
void app_move(App *app, ss_motion motion, bool backwards);
void app_seek(App *app, uint64_t step);
void app_play(App *app, int direction);
double app_steps_per_second(const App *app);
void app_change_speed(App *app, bool faster);

/* Stops whatever is going on. False if nothing was. */
bool app_pause(App *app);

/* Runs, plays and searches until there is nothing to do, or for about this long. */
void app_work(App *app, double seconds);

/* Answers a program that waits for input. A size of 0 ends the input. */
void app_give_input(App *app, const char *bytes, size_t size);

/* Reads once from `input`. */
void app_read_input(App *app);

/* ---- input.c and actions.c ---- */

void app_press(App *app, Key key);
void app_perform(App *app, Action action);
void app_go_to_last_write(App *app, const ss_path *path);

/* Says why a breakpoint or watch was refused, or else describes the newest. */
void app_announce_stop(App *app, const char *refusal);

/* ---- commands.c ---- */

void app_command(App *app, const char *line);
void describe_commands(ss_text *text);

/* ---- search.c ---- */

void search_begin(App *app, bool backwards);
void search_work(App *app);

/* ---- document.c ---- */

/* Takes over the files, even if they do not load; nothing else changes then. */
bool document_open(App *app, Files *files, ss_problem *problem);
void document_reload(App *app);

/* Whether this has just become so. */
bool document_notice_change(App *app);

/* Loads the files and the typed lines again, keeping breakpoints and input. */
bool document_rebuild(App *app, const Files *files, ss_problem *problem);
void document_free(Document *document);

/* ---- save.c ---- */

/* An empty path means the usual one. */
void document_save(App *app, const char *asked, bool overwrite);

/* ---- live.c ---- */

#define LIVE_FILE "<live>"

void live_open(App *app);
void live_enter(App *app, const char *line);
void live_judge(App *app);
bool live_undo(App *app);

/* The typed lines as one text. */
void live_text(const Document *document, Bytes *text);

/* ---- menu.c ---- */

void menu_open(App *app);
void menu_press(App *app, Key key);
void menu_draw(App *app);

/* Opens the example after this one, or before it. */
void menu_turn(App *app, bool forward);
void menu_free(Menu *menu);

/* ---- layout.c, draw.c and bars.c ---- */

/* False if there is no room for any pane. */
bool layout_panes(App *app);
bool pane_is_offered(const App *app, PaneId pane);

void app_draw(App *app);
void draw_top_line(App *app);
void draw_timeline(App *app);
void draw_bottom_line(App *app);

/* The step at a column of the timeline. */
uint64_t timeline_step(const App *app, int x);

#endif
