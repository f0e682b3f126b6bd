/* An expression in a language's own notation, read once and evaluated at many steps. */
#ifndef BASE_FORMULA_H
#define BASE_FORMULA_H

#include <stddef.h>
#include <stdint.h>

enum { FORMULA_SIZE = 256 };

/* What the terms mean is the language's business. They point to nothing, so a copy is a formula. */
typedef struct {
    char words[FORMULA_SIZE];
    size_t count;
    struct {
        int kind;
        uint64_t operand;
    } terms[FORMULA_SIZE];
} Formula;

#endif
