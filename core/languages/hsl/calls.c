/* The questions in progress, and what the last step asked or found out. */
#include "languages/hsl/view.h"

/* The lowest frame that has this many calls at or under it; past the top if there is none. */
static size_t frame_of_call(const Search *search, size_t calls) {
    size_t at;
    BISECT(at, search->frames.count, hsl_frame(search, at)->calls < calls);
    return at;
}

ss_frame hsl_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text) {
    Hsl *hsl = hsl_of(machine);
    const Search *search = &hsl->search;
    size_t call = machine->depth - level;
    if (call)
        hsl_describe_question(hsl, &hsl_frame(search, frame_of_call(search, call))->question, width,
                              text);
    else
        ss_text_add(text, SS_PLAIN, "main");
    if (!search->frames.count)
        return (ss_frame){SS_NONE, 1};
    const Frame *innermost = hsl_frame(search, frame_of_call(search, call + 1) - 1);
    return (ss_frame){hsl_row_of(&hsl->program, innermost->site), 1};
}

/* ---- The last step ---- */

static void describe_verdict(Reply reply, ss_text *text) {
    if (reply.found)
        ss_text_add(text, SS_GOOD, "yes");
    else
        ss_text_add(text, reply.complete ? SS_STRONG : SS_CAUTION,
                    reply.complete ? "no" : "unknown");
}

static void describe_reply(Hsl *hsl, Task task, Reply reply, size_t width, ss_text *text) {
    static const char more[] = ", and perhaps more";
    size_t room = reply.complete ? width : width - MIN(width / 2, sizeof more);
    if (task == TASK_MEMBER || task == TASK_EQUAL || task == TASK_PAIR) {
        describe_verdict(reply, text);
    } else if (task == TASK_SHOW) {
        text_excerpt(text, SS_LITERAL, finite_text_of(&hsl->store, reply.found), width);
    } else if (task == TASK_SHOW_ALL) {
        ss_text_add(text, SS_PLAIN, reply.complete ? "ready" : "too few members so far");
    } else if (!reply.found && !reply.complete) {
        ss_text_add(text, SS_CAUTION, "nothing so far");
    } else {
        bool members = task == TASK_LIST || task == TASK_FILTER;
        hsl_describe_each(hsl, reply.found, members ? "no members" : "no answer", room, text);
        ss_text_add(text, SS_CAUTION, reply.complete ? "" : more);
    }
}

void hsl_describe_move(Hsl *hsl, size_t width, ss_text *text) {
    size_t end = text->column + width;
    const Run *run = &hsl->run;
    const Question *question = run->move == OPENED ? &run->opened.question : &run->frame.question;
    if (run->move == CONCLUDED) {
        hsl_describe_question(hsl, question, width / 2, text);
        ss_text_add(text, SS_OPERATOR, "  →  ");
        describe_reply(hsl, question->task, run->reply, room_until(text, end), text);
    } else {
        bool evaluates = question->task == TASK_EVALUATE || question->task == TASK_EXPAND;
        const char *verb = evaluates ? "evaluate  " : "ask  ";
        ss_text_add(text, SS_KEYWORD, run->move == REPLIED ? "go on with  " : verb);
        hsl_describe_question(hsl, question, room_until(text, end), text);
    }
}

/* How many calls down the top frame's own question is already waiting; 0 if it is not. */
static size_t distance_to_twin(const Search *search) {
    enum { FURTHEST = 512 };
    const Frame *top = hsl_top(search);
    for (size_t i = search->frames.count - 1, tried = 0; i-- && tried++ < FURTHEST;)
        if (hsl_same_question(&hsl_frame(search, i)->question, &top->question))
            return top->calls - hsl_frame(search, i)->calls;
    return 0;
}

static void explain_trouble(Hsl *hsl, size_t width, ss_text *text) {
    const Run *run = &hsl->run;
    bool calls = run->move == OPENED && run->opened.question.task >= TASK_EXPAND;
    size_t distance = calls ? distance_to_twin(&hsl->search) : 0;
    if (run->cut)
        text_paragraph(text, SS_CAUTION, width,
                       "Nested %s deep, this round's limit: the next question is left unknown.",
                       ss_grouped(run->frame.nesting).digits);
    else if (distance)
        text_paragraph(text, SS_CAUTION, width,
                       "The same question is open %zu call%s below: it depends on itself.",
                       distance, plural(distance));
    else if (run->frame.question.task == TASK_RUN && run->move == OPENED && run->opened.entry &&
             run->progress.width > FIRST_WIDTH)
        text_paragraph(text, SS_PLAIN, width,
                       "That round was cut short, so start again, twice as wide.");
}

void hsl_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text) {
    (void)focus;
    Hsl *hsl = hsl_of(machine);
    if (hsl->run.exhausted) {
        text_paragraph(text, SS_CAUTION, width,
                       "Undecided: the fuel ran out. Any answers printed are true, and there may "
                       "be others. More fuel would search further.");
    } else {
        hsl_describe_move(hsl, width, text);
        ss_text_add(text, SS_PLAIN, "\n");
        explain_trouble(hsl, width, text);
    }
}
