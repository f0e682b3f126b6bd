#include "app/player.h"

#include "app/message.h"
#include "base/structured.h"
#include "panes/pane.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static const double speeds[] = {1, 2, 4, 8, 15, 30, 60, 120, 250, 500, 1000, 5000};

Player player_new(ss_text *message) {
    enum { FIRST_SPEED = 2 };
    return (Player){.input = -1, .message = message, .speed = FIRST_SPEED, .return_to = SS_UNSET};
}

void player_adopt(Player *player, ss_session *session) {
    player->session = session;
    player->playing = 0;
    player->warnings_seen = 0;
    player->jump_count = 0;
    player_forget(player);
    player_began_motion(player);
}

double player_speed(const Player *player) {
    return speeds[player->speed];
}

void player_change_speed(Player *player, bool faster) {
    player->speed_changed = true;
    if (faster && player->speed + 1 < COUNT_OF(speeds))
        player->speed++;
    if (!faster && player->speed)
        player->speed--;
    player->next_beat = MIN(player->next_beat, now() + 1 / player_speed(player));
}

bool player_is_starved(const Player *player) {
    return player->session && ss_state(player->session) == SS_NEEDS_INPUT && !player->has_new_input;
}

bool player_wants_typing(const Player *player) {
    return player_is_starved(player) && player->input < 0;
}

void player_began_motion(Player *player) {
    player->moving = true;
    player->motions++;
    player->row_from = SS_NONE;
    player->return_to = SS_UNSET;
}

void player_move(Player *player, ss_motion motion, bool backwards) {
    size_t from = ss_next_instruction(player->session);
    ss_move(player->session, motion, backwards);
    player_began_motion(player);
    if (!backwards && (motion == SS_BY_ROW || motion == SS_OVER))
        player->row_from = from;
}

void player_seek(Player *player, uint64_t step) {
    player->playing = 0;
    ss_seek(player->session, step);
    player_began_motion(player);
}

void player_jump(Player *player, uint64_t step) {
    if (player->jump_count == MOST_JUMPS)
        memmove(player->jumps, player->jumps + 1, --player->jump_count * sizeof *player->jumps);
    if (step != ss_steps(player->session))
        player->jumps[player->jump_count++] = ss_steps(player->session);
    player_seek(player, step);
}

bool player_come_back(Player *player) {
    if (!player->jump_count)
        return false;
    player_seek(player, player->jumps[--player->jump_count]);
    return true;
}

void player_run_ahead(Player *player) {
    uint64_t present = ss_steps(player->session);
    player_seek(player, UINT64_MAX);
    player->return_to = present;
}

void player_forget(Player *player) {
    player->edition++;
    player->end_seen = false;
}

bool player_waits_for_reader(Player *player, double time) {
    static const double beats_for_a_word = 1.2; /* 200 words a minute, at the first speed */
    ss_text note = {0};
    describe_narration(player->session, &note);
    uint64_t hash = hash_on(0, ss_text_string(&note), note.length), words = note.length > 0;
    for (size_t i = 0; i < note.length; i++)
        words += note.bytes[i] == ' ';
    ss_text_free(&note);
    if (hash != player->note)
        player->note_shown_at = time;
    player->note = hash;
    return time < player->note_shown_at + beats_for_a_word * (double)words / player_speed(player);
}

void player_play(Player *player, int direction) {
    player_waits_for_reader(player, 0);
    player->note_shown_at = -HUGE_VAL;
    player->playing = direction;
    player->by_statements = is_between_statements(player->session);
    player->next_beat = now();
}

bool player_take_beat(Player *player) {
    static const double most_lag = 0.1;
    if (!player->playing || player->next_beat > now())
        return false;
    player->next_beat = MAX(player->next_beat, now() - most_lag) + 1 / player_speed(player);
    return true;
}

static void tell_warnings(Player *player) {
    for (; ss_warning(player->session, player->warnings_seen); player->warnings_seen++)
        say_problem(player->message, ss_warning(player->session, player->warnings_seen));
}

static void arrive(Player *player) {
    ss_session *session = player->session;
    const char *reason = ss_arrival(session);
    if (*reason) {
        say(player->message, SS_CAUTION, "%s", reason);
        player->row_from = SS_NONE;
    }
    bool at_end = player->playing > 0 ? ss_state(session) != SS_PAUSED : !ss_steps(session);
    if (*reason || at_end)
        player->playing = 0;
    player->moving = false;
    player->end_seen |= ss_state(session) != SS_PAUSED;
    if (player->return_to != SS_UNSET)
        player_seek(player, player->return_to);
}

Work player_work(Player *player) {
    ss_session *session = player->session;
    player->has_new_input = false;
    ss_status status = ss_work(session);
    Work work = status == SS_INTERRUPTED ? WORK_INTERRUPTED : WORK_GOING;
    if (status == SS_ERROR && ss_failure(session)->bad_input && player->input < 0) {
        say_problem(player->message, ss_failure(session));
        ss_retract_input(session);
        work = WORK_BAD_INPUT;
    } else if (status != SS_RUNNING && status != SS_INTERRUPTED && status != SS_NEEDS_INPUT) {
        arrive(player);
        work = WORK_ARRIVED;
    }
    tell_warnings(player);
    return work;
}

bool player_pause(Player *player) {
    static const double patience = 0.3;
    bool was_going =
        player->playing || (player->moving && (ss_state(player->session) == SS_RUNNING ||
                                               ss_state(player->session) == SS_NEEDS_INPUT));
    player->playing = 0;
    if (player->moving) {
        ss_cancel(player->session);
        player->row_from = SS_NONE;
    }
    for (double deadline = now() + patience; player->moving && now() < deadline;)
        if (player_work(player) == WORK_INTERRUPTED)
            break;
    return was_going;
}

void player_give_input(Player *player, const char *bytes, size_t size) {
    ss_give_input(player->session, bytes, size);
    player->has_new_input = true;
}

void player_end_input(Player *player) {
    ss_end_input(player->session);
    player->has_new_input = true;
}

void player_read_input(Player *player) {
    char chunk[1 << 16];
    ssize_t size = read(player->input, chunk, sizeof chunk);
    if (size < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    if (size < 0)
        say(player->message, SS_BAD, "cannot read the input: %s", strerror(errno));
    if (size > 0)
        player_give_input(player, chunk, (size_t)size);
    else
        player_end_input(player);
}
