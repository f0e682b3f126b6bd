/*
 *   program = { ["-"] literal | ["-"] loop | "r" | "a" | "u" | "d" | "." | ":" | "n" | "E" }
 *   loop    = "(" program "{" program "}" | "(" program "[" program "]"
 *   literal = digits | "e" | "<" { literal } ">"
 *
 * Any other character is passed over. A loop that begins `-(e[` can never run its body, so it is
 * checked like any other and then listed as a comment.
 */
#ifndef TOI_PARSE_H
#define TOI_PARSE_H

#include "languages/toi/program.h"

bool toi_parse(Toi *toi);
void toi_check(Machine *machine, const ss_sink *sink);

#endif
