/* Tokens to instructions. The grammar is above each function; [x] is optional, and {x} repeats. */
#ifndef S5_SYNTAX_PARSER_H
#define S5_SYNTAX_PARSER_H

#include "languages/s5/syntax/program.h"

/* Parses the tokens from `first` on into instructions, and lists them. `owner` is as in each. */
bool s5_parse(Machine *machine, Program *program, size_t first, uint32_t owner);

/* Parses one instruction, or the head or end of a definition, without keeping it. Moves `at` past
 * it. */
bool s5_parse_one(Machine *machine, Program *program, size_t *at, bool in_body,
                  Instruction *instruction);

/* For a run of instructions that follow one another, and the bodies that are defined among them. */
typedef struct {
    uint32_t owner; /* of the run: RETURN for the program, or the head of loaded code */
    uint32_t last;  /* of the run so far, or RETURN. While a body is open, this is its head */
    bool in_body;
} Linker;

/* Adds an instruction as the next of the run, or of its open body. */
bool s5_link(Machine *machine, Program *program, Linker *linker, Instruction instruction,
             Span span);
bool s5_add_instruction(Machine *machine, Program *program, const Instruction *instruction,
                        Span span);

/* Gives the address a detail of its own. */
bool s5_add_detail(Machine *machine, Program *program, Address *address, AddressDetail detail);

/* From the first of these tokens to the last, or to the last that is in the same file. */
Span s5_span(const Program *program, size_t first_token, size_t end_token);

void s5_free_program(Memory *memory, Program *program);

#endif
