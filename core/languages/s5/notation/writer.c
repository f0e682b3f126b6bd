#include "languages/s5/notation/writer.h"

#include "base/number.h"
#include "languages/s5/notation/scanner.h"

#include <string.h>

enum { MOST_STARS = 5 };

typedef struct {
    Machine *machine;
    const Program *program;
    Buffer *out;
    size_t comment; /* the next to write */
    bool failed;
} Writer;

static void put(Writer *writer, const char *string) {
    writer->failed =
        writer->failed || !buffer_add_string(&writer->machine->memory, writer->out, string);
}

static void put_integer(Writer *writer, Integer integer) {
    mpz_t number;
    mpz_init(number);
    if (integer < BIG_INTEGER)
        number_from_word(number, integer);
    else
        mpz_set_str(number, writer->program->bigs.items[integer - BIG_INTEGER], 2);
    writer->failed = writer->failed || !number_print(writer->machine, number, writer->out);
    mpz_clear(number);
}

static void put_stars(Writer *writer, const Address *address, size_t layer) {
    Integer hops = s5_hops(writer->program, address, layer);
    bool idle = !hops && layer + 1 == s5_suffix_count(writer->program, address) &&
                (layer || !s5_is_port(address));
    if (!idle && hops <= MOST_STARS) {
        put(writer, &"*****"[MOST_STARS - hops]);
        return;
    }
    put(writer, "*^");
    put_integer(writer, hops);
    put(writer, " ");
}

static void put_slot(Writer *writer, uint64_t root, Integer index) {
    put(writer, root == ROOT_U ? "U[" : "C[");
    put_integer(writer, index);
    put(writer, "]");
}

static void put_base(Writer *writer, const Address *address) {
    const Names *names = &writer->machine->listing.names;
    if (address->base == AT_NUMBER) {
        put_integer(writer, address->index);
    } else if (address->base == AT_U || address->base == AT_C) {
        put(writer, address->base == AT_U ? "U" : "C");
    } else if (s5_is_port(address)) {
        put(writer, s5_keywords[L_INT - L_U + address->base - AT_INT]);
        put(writer, address->has_suffix ? "@" : "");
        if (address->has_suffix)
            put_integer(writer, address->index);
    } else {
        Slot slot = s5_slot_at(address);
        const char *name = name_of_slot(names, slot);
        if (name && s5_is_name(name) && names_find(names, slice_of(name)))
            put(writer, name);
        else
            put_slot(writer, slot.root, slot.index);
    }
}

static void put_address(Writer *writer, const char *lead, const Address *address) {
    if (address->base == AT_NOTHING)
        return;
    put(writer, lead);
    for (size_t layer = address->wraps + 1; layer--;) {
        put_stars(writer, address, layer);
        put(writer, layer ? "{" : "");
    }
    put_base(writer, address);
    for (size_t i = 0; i < address->wraps; i++)
        put(writer, "}");
}

static void put_instruction(Writer *writer, const Instruction *instruction) {
    static const char *const words[] = {" | ", " & ", " - ", "select", "call", "sub", "", "end"};
    if (instruction->op > OP_DIFFERENCE) {
        put(writer, words[instruction->op]);
        put_address(writer, " ", instruction->op == OP_DEFINE ? &instruction->d : &instruction->a);
        put_address(writer, instruction->op == OP_CALL ? " if " : " ", &instruction->b);
        return;
    }
    put_address(writer, "", &instruction->d);
    put_address(writer, " = ", &instruction->a);
    if (!instruction->copies || s5_suffix_count(writer->program, &instruction->a) !=
                                    s5_suffix_count(writer->program, &instruction->b))
        put_address(writer, words[instruction->op], &instruction->b);
}

/* The result may go to a terminal, so control characters become spaces. */
static void put_comment(Writer *writer, const char *lead, const Comment *comment) {
    Slice words = listing_text(&writer->machine->listing, comment->span);
    put(writer, lead);
    put(writer, words.size ? "-- " : "--");
    for (size_t at = 0, size; at < words.size; at += size) {
        uint32_t c = 0;
        char character[5] = " ";
        size = MAX(ss_utf8_decode(words.at + at, words.size - at, &c), 1);
        if (c >= ' ' && (c < 0x7F || c >= 0xA0))
            memcpy(character, words.at + at, size);
        put(writer, character);
    }
}

/* The next comment, if it comes before this instruction. Names are declared apart. */
static const Comment *comment_before(Writer *writer, size_t instruction) {
    const Listing *listing = &writer->machine->listing;
    for (; writer->comment < listing->comments.count; writer->comment++) {
        const Comment *comment = &listing->comments.items[writer->comment];
        Span value;
        if (!comment->directive || !listing_directive(listing, comment->span, "name", &value))
            return comment->before <= instruction ? comment : NULL;
    }
    return NULL;
}

static void put_comment_lines(Writer *writer, size_t instruction, const char *indent,
                              bool only_directives) {
    for (const Comment *comment; (comment = comment_before(writer, instruction)) &&
                                 (comment->directive || !only_directives);) {
        put_comment(writer, indent, comment);
        put(writer, "\n");
        writer->comment++;
    }
}

static void put_names(Writer *writer) {
    const Listing *listing = &writer->machine->listing;
    for (size_t i = 0; i < listing->names.count; i++) {
        const Name *name = &listing->names.items[i];
        bool spellable = name->path.depth > 1 && s5_is_name(name->name);
        for (size_t level = 1; level < name->path.depth; level++)
            spellable &= name->path.at[level] < BIG_INTEGER;
        if (!spellable)
            continue;
        put(writer, "name ");
        put(writer, name->name);
        put(writer, " = ");
        put_slot(writer, name->path.at[0], name->path.at[1]);
        for (size_t level = 2; level < name->path.depth; level++) {
            put(writer, "[");
            put_integer(writer, name->path.at[level]);
            put(writer, "]");
        }
        put(writer, "\n");
    }
}

bool s5_write_notation(Machine *machine, const Program *program, Buffer *out) {
    Writer writer = {machine, program, out, 0, false};
    size_t count = listing_own_instructions(&machine->listing);
    put_comment_lines(&writer, 0, "", true);
    put_names(&writer);
    for (size_t i = 0; i < count && !writer.failed; i++) {
        const Instruction *instruction = &program->instructions.items[i];
        const char *indent = instruction->owner == RETURN ? "" : "  ";
        put_comment_lines(&writer, i, indent, false);
        put(&writer, indent);
        put_instruction(&writer, instruction);
        const Comment *remark = comment_before(&writer, i + 1);
        if (remark && remark->trailing) {
            put_comment(&writer, "  ", remark);
            writer.comment++;
        }
        put(&writer, "\n");
    }
    put_comment_lines(&writer, count, "", false);
    return !writer.failed;
}
