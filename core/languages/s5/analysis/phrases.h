/* Phrases: runs of instructions that do one thing. Each claims only what holds on every run. */
#ifndef S5_ANALYSIS_PHRASES_H
#define S5_ANALYSIS_PHRASES_H

#include "languages/s5/analysis/forecast.h"

typedef enum {
    PHRASE_STATEMENT,  /* the expansion of one statement in notation */
    PHRASE_TABLE_CALL, /* C ← table; select…; call */
    PHRASE_ROUND_TRIP, /* [C ← A op B;] int@n ← …; [C ← C ∖ C;] D ← int@n ∪ E; [X ← C] */
    PHRASE_CONSTANT, /* D built up to a sure set; [X ← C] */
    PHRASE_REPEAT    /* one instruction, again and again */
} PhraseKind;

typedef struct {
    PhraseKind kind;
    uint32_t first, count;
    uint32_t key; /* the read of a round trip; the instruction that completes a constant */
    bool exact;   /* a round trip adds nothing to what it reads */
} Phrase;

typedef struct Analysis {
    Forecast forecast;
    LIST(Phrase) phrases;     /* in order */
    size_t covered;           /* how many instructions have been looked at */
    bool paired[DESCRIPTORS]; /* each write to it is read straight back, so it is otherwise empty */
} Analysis;

/* Brings the analysis up to date with the program. NULL if memory does not allow one. */
const Analysis *s5_analyse(S5 *s5);
void s5_free_analysis(S5 *s5);

/* The phrase that the instruction is in, or NULL. */
const Phrase *s5_phrase_at(S5 *s5, size_t instruction);

#endif
