/* Small searches for the views. Each starts afresh, so its reply depends on its question alone. */
#include "languages/hsl/view.h"

enum { FUEL_PER_MEMBER = 256 };

static Move relay(Run *run, Frame *frame) {
    const Question *question = &frame->question;
    RESUME(frame) {
        ASK(question->task == TASK_LIST ? hsl_list(run, question->set)
                                        : hsl_evaluate(run, question->expr, 0, 0));
    }
    return conclude(run, run->reply);
}

/* False if the fuel or the memory ran out. */
static bool search_at_width(Hsl *hsl, Question question, uint64_t width, Reply *reply) {
    Run run = hsl_new_run(hsl);
    Search search = {.progress = {.fuel = width * FUEL_PER_MEMBER, .width = width}};
    bool going = finite_require(&hsl->store, hsl_begin(&run, &search, relay, question));
    while (going && search.frames.count)
        going = finite_require(&hsl->store, hsl_step(&run, &search)) && !run.exhausted;
    stack_free(&hsl->machine->memory, &search.frames);
    if (going)
        *reply = search.reply;
    return going;
}

Reply hsl_preview(Hsl *hsl, Question question, uint64_t wanted) {
    Preview *kept =
        &hsl->previews[hash_word(hash_word(question.set + wanted) + question.expr) % PREVIEWS];
    if (kept->wanted == wanted && hsl_same_question(&kept->question, &question))
        return kept->reply;
    Reply reply = UNKNOWN;
    for (uint64_t width = FIRST_WIDTH; width <= SAMPLE * wanted; width *= 2)
        if (!search_at_width(hsl, question, width, &reply) || reply.complete ||
            finite_count(&hsl->store, reply.found) >= wanted)
            break;
    if (!hsl->store.failed)
        *kept = (Preview){question, wanted, reply};
    return reply;
}
