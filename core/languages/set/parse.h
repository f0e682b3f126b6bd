/*
 * One statement a line, and a comment from the first ">":
 *
 *   statement = [ "[" operand ("=" | "/") operand "]" ] "set" target value
 *   target    = letter | "?" | "!"
 *   value     = operand | "-" digits | "(" operand ("+" | "-") operand ")"
 *   operand   = target | digits
 */
#ifndef SET_PARSE_H
#define SET_PARSE_H

#include "languages/set/program.h"

bool setlang_parse(Machine *machine, SetProgram *program);

#endif
