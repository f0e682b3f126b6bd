/*
 * What a user does at the terminal, and waits to see there. In the words waited for, a blank stands
 * for any number of blanks, and "~" for anything within the row.
 */
#ifndef TESTS_USER_H
#define TESTS_USER_H

#include "programs.h"
#include "terminal.h"

#define ESC "\33"
#define ENTER "\r"
#define TAB "\t"
#define CTRL_C "\3"
#define CTRL_D "\4"
#define CTRL_U "\25"
#define CTRL_Z "\32"
#define UP "\33OA"
#define DOWN "\33OB"
#define RIGHT "\33OC"
#define LEFT "\33OD"
#define PAGE_UP "\33[5~"
#define PAGE_DOWN "\33[6~"

#define PASTE(text) "\33[200~" text "\33[201~"

#define PRIMES SOURCE_FOLDER "/tests/bench/workloads/primes.s5"

/* Where to look: one of these, or a pane's title. */
#define SCREEN "the screen"
#define TOP_LINE "the top line"

/* In notation: counts in U[1] from 1 to 3, and prints each. */
#define COUNT_TO_3                                            \
    "U = U | U\n"              /* line 1, step 1 */           \
    "U = U | U\n"              /* line 2, step 2 */           \
    "U[3] = {U[0]} | {U[0]}\n" /* line 3, step 3 */           \
    "U[3] = U[3] | {U[0]}\n"   /* line 4, step 4 */           \
    "sub U[2]\n"               /* line 5, step 5 */           \
    "  U[1] = U[1] | {U[0]}\n" /* line 6, steps 7, 11, 15 */  \
    "  int = U[1]\n"           /* line 7, steps 8, 12, 16 */  \
    "  C = {U[3]} - {U[1]}\n"  /* line 8, steps 9, 13, 17 */  \
    "  call U[2] if C\n"       /* line 9, steps 10, 14, 18 */ \
    "end\n"                                                   \
    "call U[2]\n" /* line 11, step 6 */                       \
    "C = U & U\n" /* line 12, step 19 */

#define ENDLESS FOREVER(DIFFERENCE(NOTHING, U, U))

/* Saves the program under this name, and opens it at 80×24. Waits for it, and for any --step. */
void view(const char *name, const char *program, const char *flags);

/* The same for the sieve, which is written as real programs are, finding the primes under 200. */
void view_primes(const char *flags);

/* Runs a shell command at 80×24, and waits for the words. */
void launch(const char *command, const char *words);

void await(const char *where, const char *words);
void await_gone(const char *where, const char *words);

/* Waits for a state on the top line, with just this step. */
void await_step(const char *state, long step);

/* Waits for a step beyond this one, and gives it. */
long await_step_beyond(long step);

/* Presses the keys, and waits to be paused at the step. */
void go(const char *keys, long step);

/* Waits until no row is half drawn, for a test that looks at many at once. */
void await_whole_frame(void);

void listen_for(int milliseconds);

/* Presses Tab until the pane has the focus. */
void focus(const char *pane);

typedef struct {
    int column, row;
} Spot;

/* Waits for the words, with their blanks just as given, and gives the place of the first. */
Spot find(const char *words);
const Cell *cell_at(Spot spot);
void click(Spot spot);

/* What shows there now, with each run of blanks as one. It lasts until the next call. */
const char *text_of(const char *where);

/* Waits for the program to end with this status, and checks that it left the terminal in order. */
void await_clean_exit(int status);
void assert_terminal_is_restored(void);

#endif
