/*
 * The one place where the terminal's bytes become keys, pastes and mouse events. A sequence is
 * taken whole or not at all, however it is split on the way, and one that is not known is dropped.
 * It has no clock of its own: the caller says what time it is, in seconds.
 */
#ifndef INPUT_DECODER_H
#define INPUT_DECODER_H

#include "input/key.h"

#define USUAL_ESCAPE_DELAY 0.08

typedef struct {
    double escape_delay; /* how long a lone ESC waits to become the key */

    Bytes pending; /* from `taken` on, not yet decoded */
    size_t taken;
    size_t newest; /* where the latest bytes to arrive begin */
    double arrived;
    double escaped; /* when a lone ESC last became the key; 0 if anything has come since */
    bool revived;   /* the ESC at the front is that one, put back as more came after all */
    bool in_rush, pasting;
    Bytes paste;
} Decoder;

void decoder_feed(Decoder *decoder, const void *bytes, size_t size, double time);

/* False if there is no whole key yet. A paste's text lasts until the next call. */
bool decoder_next(Decoder *decoder, double time, Key *key);

/* When it will give up waiting for the rest of something; 0 if it is waiting for nothing. */
double decoder_deadline(const Decoder *decoder);

void decoder_free(Decoder *decoder);

#endif
