/* Driving a session: motions, play, and input from a file or pipe. */
#ifndef APP_PLAYER_H
#define APP_PLAYER_H

#include "base/common.h"

enum { MOST_JUMPS = 64 };

typedef struct {
    ss_session *session; /* NULL until something is chosen from the list */
    ss_text *message;
    int input; /* where the program's input comes from; -1 for the keyboard */

    int playing;        /* 1 or -1, for the direction; 0 when not */
    bool by_statements; /* play began between two of them */
    size_t speed;
    double next_beat;
    uint64_t note; /* a hash of the lesson's note that play last saw, and when that came */
    double note_shown_at;
    uint64_t motions;   /* how many have been begun */
    bool moving;        /* a motion has been begun, and its end not yet seen */
    bool speed_changed; /* so that it is worth showing while paused */
    bool has_new_input; /* given since the session last worked */
    size_t warnings_seen;

    size_t row_from; /* the instruction at which a motion over a row or call began; else SS_NONE */

    uint64_t edition; /* counts the changes of program and of input */
    bool end_seen;
    uint64_t return_to;         /* after running ahead; else SS_UNSET */
    uint64_t jumps[MOST_JUMPS]; /* the steps that jumps were made from */
    size_t jump_count;
} Player;

Player player_new(ss_text *message);

/* Takes the session in place of the one that it had, which it does not close. */
void player_adopt(Player *player, ss_session *session);

bool player_is_starved(const Player *player);
bool player_wants_typing(const Player *player);

/* Called after beginning any motion in the session. */
void player_began_motion(Player *player);
void player_move(Player *player, ss_motion motion, bool backwards);
void player_seek(Player *player, uint64_t step);

/* A seek that can be come back from. The second is false if there is none to undo. */
void player_jump(Player *player, uint64_t step);
bool player_come_back(Player *player);

/* Goes to the end, or as far as it is let, and then back to this step. */
void player_run_ahead(Player *player);

/* The rest of the run may now be different. */
void player_forget(Player *player);

void player_play(Player *player, int direction);
double player_speed(const Player *player);
void player_change_speed(Player *player, bool faster);

/* Whether play is due to go on. If so, the next beat is set. */
bool player_take_beat(Player *player);

/* In a lesson, play waits for each note to be read, but for the one that it began at. */
bool player_waits_for_reader(Player *player, double time);

/* Stops whatever is going on. False if nothing was. */
bool player_pause(Player *player);

typedef enum {
    WORK_GOING,
    WORK_INTERRUPTED, /* the host cut a long step short, to see to the keys */
    WORK_ARRIVED,
    WORK_BAD_INPUT /* the line that was typed has been taken back, and is asked for again */
} Work;

/* Does one slice of the motion. */
Work player_work(Player *player);

/* Answers a program that waits. */
void player_give_input(Player *player, const char *bytes, size_t size);
void player_end_input(Player *player);

/* Reads once from `input`. */
void player_read_input(Player *player);

#endif
