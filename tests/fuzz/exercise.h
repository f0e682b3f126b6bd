#ifndef TESTS_FUZZ_EXERCISE_H
#define TESTS_FUZZ_EXERCISE_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/*
 * Loads the bytes as a program in this language, checks it, runs it under small limits, steps it
 * both ways and asks for every view. Bytes after the first 0xFF 0x00 are the program's input.
 */
void exercise(const char *language, const uint8_t *data, size_t size);

#endif
