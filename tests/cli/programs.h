/* Pieces of S₅ text, and the small programs that the tests of the command line and screen share. */
#ifndef TESTS_PROGRAMS_H
#define TESTS_PROGRAMS_H

#define U "Set's sets"
#define C "Set's set"
#define SLOT(integer) "Sets sets sets' " integer
#define INT "set's'"
#define BYTE "sets set's'"
#define AT_0 " sets' sets"
#define AT_1 " sets' set"
#define AT_2 " sets' set sets"
#define NOTHING SLOT("sets") /* U[0], for as long as it is left alone */

#define UNION(to, a, b) "Set sets " a " " b " set " to "\n"
#define DIFFERENCE(to, a, b) "Set set " a " " b " set " to "\n"
#define SUB(to, body) "Sets' Sets' " to "\n" body "Sets'\n"
#define CALL(target) "Set Sets' " target "\n"

#define DOUBLE_U UNION(U, U, U)
#define PRINT_2 UNION(INT, U, U)
#define HALT DIFFERENCE(U, U, U)
#define ECHO_INT UNION(INT, INT, NOTHING)
#define ECHO_BYTE UNION(BYTE, BYTE, NOTHING)
#define READ_SLOT_4 UNION(C, SLOT("set sets sets"), U)
#define FOREVER(body) SUB(C, body CALL(C)) CALL(C)

/* In notation: reads 3 and 5, then calls through U[2] and U[3] to U[5], which prints 5. */
#define DISPATCH                        \
    "U = U | U; U = U | U; U = U | U\n" \
    "U[2] = int | U[0]\n"               \
    "U[3] = int | U[0]\n"               \
    "sub U[5]\n"                        \
    "  int = U[3]\n"                    \
    "end\n"                             \
    "call **U[2]\n"

#endif
