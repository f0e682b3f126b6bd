#include "app/live.h"

#include "app/message.h"
#include "base/structured.h"

#include <stdlib.h>
#include <string.h>

static bool run_again(Document *document, Player *player, ss_problem *problem) {
    if (!document_rebuild(document, player, problem))
        return false;
    if (*ss_stop_note(player->session))
        say(player->message, SS_CAUTION, "%s", ss_stop_note(player->session));
    player_seek(player, UINT64_MAX);
    return true;
}

static size_t last_statement(const Bytes *typed) {
    size_t start = typed->size - 1;
    while (start && typed->at[start - 1])
        start--;
    return start;
}

/* Anything typed since goes ahead of what waits, so that the line has the editor to itself. */
static void offer_to_mend(Live *live, const char *line) {
    bytes_add(&live->waiting, live->editor.line.at, live->editor.line.size);
    editor_set(&live->editor, line);
    live->held = true;
}

void live_offer(Live *live, const Bytes *lines) {
    if (live->editor.line.size) {
        bytes_insert(&live->waiting, 0, "\n", 1);
        bytes_insert(&live->waiting, 0, live->editor.line.at, live->editor.line.size);
    }
    size_t first = strcspn(lines->at, "\n");
    bytes_insert(&live->waiting, 0, lines->at + first + 1, lines->size - first - 1);
    editor_set(&live->editor, "");
    editor_insert(&live->editor, lines->at, first);
    live->held = true;
}

static void say_what_is_open(ss_text *message, const Bytes *lines, const ss_problem *problem) {
    say(message, SS_PLAIN, "to be continued: %s. So far: ", problem->message);
    for (const char *line = lines->at, *end;
         (end = memchr(line, '\n', lines->size - (size_t)(line - lines->at))); line = end + 1) {
        ss_text_add(message, SS_FAINT, line > lines->at ? "; " : "");
        ss_text_quote(message, SS_FAINT, line, (size_t)(end - line));
    }
}

void live_add(Live *live, Document *document, Player *player, const char *line) {
    /* Names given since the last line take effect here, after the lines that used the old ones. */
    if (document->names.size) {
        bytes_add(&document->typed, document->names.at, document->names.size - 1);
        bytes_add(&document->typed, "", 1);
        document->names.size = 0;
    }
    size_t before = document->typed.size;
    document->ended_lesson = false;
    if (ss_state(player->session) == SS_FINISHED)
        live->ended_at = ss_steps(player->session);
    bytes_add(&document->typed, document->unclosed.at, document->unclosed.size);
    bytes_add(&document->typed, line, strlen(line) + 1);
    ss_problem problem;
    if (run_again(document, player, &problem)) {
        document->unclosed.size = 0;
        live->on_trial = document->unsaved = true;
        return;
    }
    document->typed.size = before;
    if (problem.unfinished) {
        bytes_format(&document->unclosed, "%s\n", line);
        document->unsaved = true;
        say_what_is_open(player->message, &document->unclosed, &problem);
    } else {
        say_problem(player->message, &problem);
        offer_to_mend(live, line);
    }
}

void live_undo(Live *live, Document *document, Player *player) {
    ss_problem problem;
    if (document->unclosed.size) {
        document->unclosed.size = 0;
        say(player->message, SS_PLAIN, "the unfinished lines are undone");
    } else if (document->typed.size) {
        size_t size = document->typed.size;
        document->typed.size = last_statement(&document->typed);
        const char *undone = document->typed.at + document->typed.size;
        say(player->message, SS_PLAIN, "undone: %.*s%s", (int)strcspn(undone, "\n"), undone,
            strchr(undone, '\n') ? " …" : "");
        if (!run_again(document, player, &problem)) {
            document->typed.size = size;
            say_problem(player->message, &problem);
        }
    } else {
        say(player->message, SS_PLAIN, "nothing has been typed to undo");
        return;
    }
    document->unsaved = document->typed.size > 0;
    live->undone = player->moving;
}

static bool failed_in_typed_lines(ss_session *session) {
    ss_frame outermost = frame_at(session, ss_depth(session));
    return strcmp(ss_place_of(session, outermost.instruction).file, LIVE_FILE) == 0;
}

/* Its last line goes back to the editor, and any before that wait to be continued. */
static void take_back(Live *live, Document *document, Player *player) {
    char *statement = duplicate(document->typed.at + last_statement(&document->typed));
    const char *newline = strrchr(statement, '\n');
    const char *line = newline ? newline + 1 : statement;
    live_undo(live, document, player);
    bytes_add(&document->unclosed, statement, (size_t)(line - statement));
    document->unsaved |= line > statement;
    offer_to_mend(live, line);
    free(statement);
}

void live_check_result(Live *live, Document *document, Player *player) {
    ss_status state = ss_state(player->session);
    bool on_trial = live->on_trial;
    /* What an undone line read is not an answer to the next one. */
    if (live->undone && player->input < 0 && state == SS_FINISHED) {
        ss_forget_input(player->session);
        player->moving = true;
    }
    live->undone = live->on_trial = false;
    if (on_trial && state == SS_HALTED)
        say(player->message, SS_CAUTION,
            "the program has halted, so later lines will not run; undo takes one back");
    if (!on_trial || (state != SS_ERROR && state != SS_LIMIT))
        return;
    ss_problem failure = *ss_failure(player->session);
    bool at_fault = failed_in_typed_lines(player->session);
    live->failed.size = 0;
    if (at_fault && state == SS_ERROR)
        bytes_format(&live->failed, "%s", document->typed.at + last_statement(&document->typed));
    take_back(live, document, player);
    if (at_fault)
        say_problem(player->message, &failure);
    else
        say(player->message, SS_BAD, "the program fails at line %zu, before it gets to yours",
            failure.line);
}

char *live_take_waiting(Live *live) {
    Bytes *waiting = &live->waiting;
    if (live->held || !waiting->size)
        return NULL;
    size_t size = strcspn(waiting->at, "\n");
    bool whole = size < waiting->size;
    editor_insert(&live->editor, waiting->at, size);
    bytes_remove(waiting, 0, size + whole);
    return whole ? editor_take(&live->editor) : NULL;
}

size_t live_lines_waiting(const Live *live) {
    size_t lines = 0;
    for (size_t at = 0; at < live->waiting.size; at += strcspn(live->waiting.at + at, "\n") + 1)
        lines++;
    return lines;
}

void live_free(Live *live) {
    editor_free(&live->editor);
    bytes_free(&live->waiting);
    bytes_free(&live->failed);
}
