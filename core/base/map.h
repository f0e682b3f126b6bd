/*
 * The source map: what a program's instructions mean to a reader. It is optional. The debugger and
 * the views read it, and never work those facts out again from the text or the instructions.
 *
 * It has two producers. A compiler fills in the listing's map as it loads. A decompiler makes a map
 * of its own, since that may be made again in mid-run, and must not change where `n` and `f` stop.
 * a compiler, or anything else that can tell statements from instructions. The debugger and the
 * views read it, and never work those facts out again from the text or the instructions.
 *
 * The facts that every instruction has are bits of its Entry, and its Location says which statement
 * it is in; see listing.h. Variables are the listing's labels. They are children of the first
 * root, and in a structured program any other root holds only a statement's workings.
 */
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include "base/expression.h"
#include "base/names.h"

#define UNMAPPED UINT32_MAX

typedef enum { AS_WRITTEN, FROM_NOTATION, FROM_COMPILER, FROM_LIFTING } Origin;

typedef enum {
    MAP_ACTION,      /* an assignment, a call, a print: anything that is not one of the rest */
    MAP_DECLARATION, /* its variables have no values worth showing yet */
    MAP_TEST,        /* the head of a branch or a loop */
    MAP_JOINT,       /* "else", "end" or a proc's head, which only lead to other statements */
    MAP_RUNTIME      /* the producer's own setup and routines, which the author did not write */
} MapKind;

/* Its place in the text is the Location of its first instruction. */
typedef struct {
    uint32_t first, count; /* its instructions */
    uint32_t test;         /* the one that branches on its condition, or UNMAPPED */
    uint32_t target;       /* the one that is next after that if the condition holds */
    uint32_t routine;      /* whose locals it sees; 0 is the main program */
    uint32_t unsaved_call; /* its first that may come back to its proc and saves nothing, or 0 */
    uint64_t unkept;       /* as in Scope, when it begins */
    uint32_t first_mention;
    uint8_t mention_count, kind, origin;
    bool counts; /* it is a loop whose test, where it holds, leads on to setting its counter */

    /* Only a lifted statement has the rest. */
    bool is_constant, is_copy;
    uint32_t row;
    uint32_t call; /* of a routine that is known, or UNMAPPED */
    Slot sets;     /* if its words set just this one; else the root is SS_UNSET */
} MapStatement;

/* A line of a lifted program. All but one or two of its statements are joints. */
typedef struct {
    uint32_t first, end;   /* its statements */
    uint32_t entry, again; /* as in ss_row, or UNMAPPED */
    uint8_t indent;
    bool only_links;
} MapRow;

/* The main program, or anything that can be called and has a place in the text. */
typedef struct {
    char name[NAME_SIZE];
    bool is_proc;         /* its name is its own, and not that of a node that holds it */
    uint32_t head;        /* its first instruction, or UNMAPPED */
    uint32_t entry;       /* where its first statement begins to run, or UNMAPPED */
    uint64_t first_local; /* a slot; the parameters come first */
    size_t parameters, locals;
} MapRoutine;

/* A name for a number, which has no place in the state. */
typedef struct {
    char name[NAME_SIZE];
    uint32_t routine; /* that it is local to, or 0 */
    char *digits;     /* in hexadecimal */
} MapConstant;

/* Why the producer made an instruction, where that is more than working out a value. */
typedef enum {
    PART_PLAIN,
    PART_PASSES_ARGUMENT,
    PART_CALLS_PROC, /* the subject is that routine */
    PART_CALLS_LOOP, /* the subject is the first instruction of the loop's head */
    PART_CALLS_BLOCK,
    PART_CALLS_RUNTIME,
    PART_GOES_ON, /* it only leads to what follows: mostly a last call, to the rest of its block */
    PART_TURNS_LOOP,
    PART_CHECKS_INDEX, /* the subject is the array, as a place among the labels */
    PART_CHECKS_DIVISOR
} PartKind;

enum { SUBJECT_BITS = 28 };

/* The part that an instruction plays in its statement. No result of a run depends on it. */
typedef struct {
    unsigned kind : 4, subject : SUBJECT_BITS;
} MapPart;

/* An instruction whose result does not come from what it reads. */
typedef struct {
    uint32_t instruction;
    uint32_t saved_by;    /* it, or its call, only puts a local back whose saving began here; else
                             UNMAPPED */
    uint64_t operands[2]; /* or the slots that a routine made its result from; else UINT64_MAX */
} MapResult;

/*
 * Where a proc's locals are while one of its instructions is next, or waits for a call that it
 * made.
 *
 * Each local has a slot. Around a call that may come back to the proc, they are saved in a list.
 * The slot `saved` holds the latest list, whose element 0 is the list before it, and whose element
 * 1 + i is local i. An array is there as a list of its elements.
 */
typedef enum {
    LOCALS_SETTLED, /* in their slots */
    LOCALS_MOVING,  /* the same, but a call is being made or unmade */
    LOCALS_SAVING,  /* the same, and a list has been begun */
    LOCALS_SAVED    /* in that list */
} LocalsState;

/* The locals that a frame sees. {0} has none. */
typedef struct {
    uint32_t routine;
    size_t list; /* that they are saved in, from 1 for the latest; 0 if they are in their slots */

    /*
     * Those that were not worth saving, and whose slots a deeper call has taken or may have. Local
     * i is bit i, and those past the 63rd share the last bit.
     */
    uint64_t unkept;
    uint64_t unset; /* those whose declarations have yet to run. It never has the last bit */
} Scope;

static inline uint64_t local_bit(uint64_t local) {
    return (uint64_t)1 << MIN(local, 63);
}

typedef struct {
    LIST(MapStatement) statements; /* in the order of their instructions, or else of their rows */
    LIST(MapRow) rows;             /* if it is lifted */
    LIST(uint32_t) statement_of;   /* the same, for each instruction */
    LIST(uint32_t) mentions;       /* the variables that each names, as places among the labels */
    LIST(MapRoutine) routines;
    LIST(MapConstant) constants;
    LIST(MapPart) parts;     /* one for each instruction, as far as the last that is not plain */
    LIST(MapResult) results; /* by instruction */
    LIST(Range) order;       /* the instructions as the text has them; empty if none was moved */
    uint64_t saved;
    uint64_t setup_steps; /* those of the producer's setup, with which a run begins */
    bool is_structured;   /* some frames are only blocks and loops, and some slots only workings */
} SourceMap;

/* Adds a variable to those that the last statement names, unless it has that one or enough. */
bool map_mention(Memory *memory, SourceMap *map, uint32_t variable);

/* Instructions must be given their parts in order. */
bool map_add_part(Memory *memory, SourceMap *map, size_t instruction, PartKind kind,
                  size_t subject);

/* Any number may be asked. */
static inline MapPart map_part(const SourceMap *map, size_t instruction) {
    return instruction < map->parts.count ? map->parts.items[instruction] : (MapPart){0};
}

/* The bit that a scope has for the label, or for the array that it is in; 0 if it has none. */
uint64_t map_local_bit(const SourceMap *map, Scope scope, const Label *label);

/* These give NULL if there is none. */
static inline const MapStatement *map_lifted(const SourceMap *map, size_t instruction) {
    if (instruction >= map->statement_of.count)
        return NULL;
    return &map->statements.items[map->statement_of.items[instruction]];
}

const MapResult *map_result(const SourceMap *map, size_t instruction);
const MapRoutine *map_find_proc(const SourceMap *map, Slice name);

/* The routine's own comes before the main program's. */
const MapConstant *map_find_constant(const SourceMap *map, uint32_t routine, Slice name);

void map_free(Memory *memory, SourceMap *map);

#endif
