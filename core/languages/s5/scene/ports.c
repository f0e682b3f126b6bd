/* What goes through a port: digits or bytes turning into a set, or back. */
#include "languages/s5/scene/scene.h"

#include "languages/s5/syntax/gloss.h"

static ss_shape *add_box(const Drawing *drawing, const ss_shape *row, const Address *port) {
    ss_shape *box = scene_add(drawing->scene, row, SS_BOX);
    box->emphasis = SS_PORT;
    if (port)
        s5_gloss_address(&drawing->s5->program, NULL, port, SCENE_NAME_WIDTH, &box->label);
    return box;
}

static void note_binary(uint64_t value, ss_shape *box) {
    enum { MOST_DIGITS = 16 };
    if (value >> MOST_DIGITS || value < 2)
        return;
    for (int bit = 64 - __builtin_clzll(value); bit--;)
        ss_text_add(&box->notes, SS_PORT, value >> bit & 1 ? "1" : "0");
    ss_text_add(&box->notes, SS_FAINT, "\nbinary");
}

static void draw_bytes(const Drawing *drawing, const ss_shape *row, const Address *port,
                       uint64_t value, bool is_output) {
    do {
        ss_shape *box = add_box(drawing, row, port);
        char byte = (char)(value & 255);
        ss_text_add(&box->content, SS_FAINT, "'");
        ss_text_quote(&box->content, SS_STRONG, &byte, 1);
        ss_text_add(&box->content, SS_FAINT, "'");
        ss_text_format(&box->tag, SS_LITERAL, "%u", (unsigned)(value & 255));
        if (!is_output)
            note_binary(value, box);
        port = NULL;
    } while (value >>= 8);
}

void s5_draw_port(const Drawing *drawing, const ss_shape *row, const Address *port, Set value,
                  bool is_output) {
    uint64_t number = set_value(&drawing->s5->store, value);
    bool found_nothing = !is_output && port->base != AT_INT && !set_length(value);
    if (port->base == AT_BYTE && number != HUGE_VALUE && !found_nothing) {
        draw_bytes(drawing, row, port, number, is_output);
        return;
    }
    ss_shape *box = add_box(drawing, row, port);
    if (found_nothing) {
        ss_text_add(&box->content, SS_FAINT, "no more");
    } else if (port->base != AT_INT) {
        ss_text_add(&box->content, SS_PLAIN, port->base == AT_CODE ? "binary code" : "many bytes");
    } else {
        s5_describe_worth(value, SCENE_NAME_WIDTH, &box->content);
        text_restyle(&box->content, 0, SS_STRONG);
        if (!is_output)
            note_binary(number, box);
    }
}

/* Each ×2 begins a digit, which is 1 if a +1 follows it. */
void s5_tag_digits(const Drawing *drawing, const ss_shape *box, Set set) {
    for (ss_shape *child = NULL; (child = scene_next_child(drawing->scene, box, child));) {
        const SceneItem *item = scene_item(drawing->scene, child);
        if (item->to - item->from > 1 || (item->from && !set_length(item->set)))
            continue;
        bool one =
            !item->from || (item->to < set_length(set) && !set_length(set_at(set, item->to)));
        ss_text_add(&child->tag, SS_PORT, one ? "1" : "0");
    }
}
