#include "charts/samples.h"
#include "base/structured.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    Samples *samples;
    ss_session *session;
    Sample *into;
    size_t taken;
    bool ascii;
} Sampling;

/* There are no jumps back, so one turn of a call reaches each of its own calls at most once. */
static void read_stack(ss_session *session, Sample *sample, const Sample *before, bool ascii) {
    uint64_t identity = 0;
    sample->step = ss_steps(session);
    sample->depth = ss_depth(session);
    for (size_t i = 0, frame = 0; i < MIN(sample->depth, MOST_LEVELS); frame++) {
        ss_call call = ss_call_at(session, frame, NULL);
        if (!is_authors_call(call)) {
            sample->depth--;
            continue;
        }
        Level *level = &sample->levels[i];
        identity = (identity + call.site + 1) * 0x9E3779B97F4A7C15U;
        *level = (Level){identity, call.turns, false, call.kind == SS_CALL_LOOP, call.routine, ""};
        identity = (identity ^ identity >> 29 ^ call.turns) * 0xBF58476D1CE4E5B9U;
        ss_text name = {.ascii = ascii};
        bool is_known = before && i < before->depth && before->levels[i].routine == call.routine;
        if (before && !is_known)
            ss_call_at(session, frame, &name);
        snprintf(level->name, sizeof level->name, "%s",
                 is_known ? before->levels[i].name : ss_text_string(&name));
        ss_text_free(&name);
        i++;
    }
}

static void take_sample(void *user, const ss_sample *taken) {
    static const Sample nothing;
    Sampling *sampling = user;
    const Samples *samples = sampling->samples;
    size_t index = taken->part / samples->readings, reading = taken->part % samples->readings;
    Sample *sample = &sampling->into[index];
    for (size_t i = 0; i < samples->series_count; i++)
        if (!ss_magnitude(sampling->session, &samples->series[i], &sample->values[i][reading]))
            sample->values[i][reading] = NAN;
    if (reading + 1 < samples->readings)
        return;
    read_stack(sampling->session, sample, index ? sample - 1 : &nothing, sampling->ascii);
    sample->read = taken->read;
    sample->written = taken->written;
    sampling->taken = index + 1;
}

/* A slot is 0 until it is first used. If it then lives far from 0, that would flatten its plot. */
static void hide_unset_start(Samples *samples, size_t series) {
    size_t count = samples->count * samples->readings, unset = 0;
    while (unset < count && samples_reading(samples, series, unset) == 0)
        unset++;
    Range used = {INFINITY, -INFINITY};
    for (size_t i = unset; i < count; i++)
        used = (Range){fmin(used.low, samples_reading(samples, series, i)),
                       fmax(used.high, samples_reading(samples, series, i))};
    for (size_t i = 0; i < unset && used.low < used.high && used.low > used.high / 3; i++)
        samples->items[i / samples->readings].values[series][i % samples->readings] = NAN;
}

static bool is_in_call(const Sample *sample, size_t level, uint64_t identity) {
    return level < sample->depth && sample->levels[level].identity == identity;
}

/* A frame counts every tail call. It is a loop if it is seen in one routine at two counts. */
static void find_loops(Samples *samples, size_t level) {
    Sample *items = samples->items;
    for (size_t first = 0, end = 1; first < samples->count; first = end++) {
        if (level >= items[first].depth)
            continue;
        uint64_t identity = items[first].levels[level].identity;
        bool is_loop = false;
        for (; end < samples->count && is_in_call(&items[end], level, identity); end++) {
            const Level *late = &items[end].levels[level];
            for (size_t i = first; i < end && !is_loop; i++)
                is_loop = items[i].levels[level].routine == late->routine &&
                          items[i].levels[level].turns != late->turns;
        }
        for (size_t i = first; i < end; i++)
            items[i].levels[level].is_loop |= is_loop;
    }
}

void samples_take(Samples *samples, ss_session *session, uint64_t from, uint64_t to, size_t most,
                  bool ascii) {
    size_t count = (size_t)MIN(to - from, most);
    samples->readings = 1;
    samples->from = from;
    samples->to = to;
    samples->items = resize(samples->items, MAX(count, 1), sizeof(Sample));
    ss_survey(session, from, from, 1, take_sample,
              &(Sampling){samples, session, &samples->start, 0, ascii});
    Sampling sampling = {samples, session, samples->items, 0, ascii};
    samples->readings = count ? (size_t)MIN((to - from) / count, MOST_READINGS) : 1;
    ss_survey(session, from, to, count * samples->readings, take_sample, &sampling);
    samples->count = sampling.taken;
    for (size_t i = 0; i < samples->series_count; i++)
        hide_unset_start(samples, i);
    for (size_t level = 0; level < MOST_LEVELS; level++)
        find_loops(samples, level);
}

size_t samples_call_end(const Samples *samples, size_t first, size_t level) {
    const Level *call = &samples->items[first].levels[level];
    size_t end = first + 1;
    while (end < samples->count && is_in_call(&samples->items[end], level, call->identity) &&
           (call->is_loop || samples->items[end].levels[level].routine == call->routine))
        end++;
    return end;
}

/* The call is still going at `inside`, and is over at `outside`. */
typedef struct {
    ss_session *session;
    size_t level;
    Level *call;
    uint64_t inside, outside;
} Narrowing;

static void narrow(void *user, const ss_sample *taken) {
    (void)taken;
    Narrowing *narrowing = user;
    Sample sample;
    read_stack(narrowing->session, &sample, NULL, false);
    if (sample.step <= narrowing->inside || sample.step >= narrowing->outside)
        return;
    if (!is_in_call(&sample, narrowing->level, narrowing->call->identity)) {
        narrowing->outside = sample.step;
        return;
    }
    narrowing->inside = sample.step;
    narrowing->call->turns = sample.levels[narrowing->level].turns;
}

static void count_turns(Samples *samples, ss_session *session, size_t level, size_t end,
                        double deadline) {
    enum { PARTS = 256 };
    Sample *last = &samples->items[end - 1];
    Narrowing narrowing = {session, level, &last->levels[level], last->step,
                           end < samples->count ? last[1].step : last->step};
    for (uint64_t gap = UINT64_MAX;
         narrowing.outside - narrowing.inside < gap && now() < deadline;) {
        if ((gap = narrowing.outside - narrowing.inside) <= 1)
            break;
        ss_survey(session, narrowing.inside, narrowing.outside, (size_t)MIN(gap, PARTS), narrow,
                  &narrowing);
    }
    narrowing.call->is_counted = narrowing.outside - narrowing.inside <= 1;
}

void samples_count_turns(Samples *samples, ss_session *session, double seconds) {
    enum { NARROWEST = 6 };
    double deadline = now() + seconds;
    bool is_exact = samples->count == samples->to - samples->from;
    for (size_t level = 0; level < MOST_LEVELS; level++) {
        for (size_t first = 0, end; first < samples->count; first = end) {
            const Sample *sample = &samples->items[first];
            bool is_loop = level < sample->depth && sample->levels[level].is_loop;
            end = is_loop ? samples_call_end(samples, first, level) : first + 1;
            if (is_loop && (is_exact || end - first >= NARROWEST))
                count_turns(samples, session, level, end, deadline);
        }
    }
}

Range samples_range(const Samples *samples, size_t series) {
    Range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < samples->count * samples->readings; i++) {
        double value = samples_reading(samples, series, i);
        range = (Range){fmin(range.low, value), fmax(range.high, value)};
    }
    return range;
}

/* The mean distance between two series, each scaled to its range; the second is `lag` behind. */
static double distance(const Samples *samples, size_t a, size_t b, size_t lag) {
    Range of_a = samples_range(samples, a), of_b = samples_range(samples, b);
    size_t count = samples->count * samples->readings;
    double sum = 0;
    for (size_t i = lag; i < count; i++)
        sum += fmax(fabs(range_share(of_a, samples_reading(samples, a, i)) -
                         range_share(of_b, samples_reading(samples, b, i - lag))),
                    0);
    return sum / (double)MAX(count, 1);
}

/* Two that only differ by a constant, or by a step or two, have one shape. */
static bool are_twins(const Samples *samples, size_t a, size_t b) {
    size_t count = samples->count * samples->readings, alike = 0;
    for (size_t i = 1; i < count; i++)
        alike += fabs(samples_reading(samples, a, i) - samples_reading(samples, b, i) -
                      (samples_reading(samples, a, count - 1) -
                       samples_reading(samples, b, count - 1))) <= 1;
    return (count > 64 && alike > count * 9 / 10 &&
            samples_range(samples, a).high - samples_range(samples, a).low > 16) ||
           distance(samples, a, b, 0) < 0.01;
}

size_t samples_choose(const Samples *samples, ss_path *chosen, size_t most) {
    enum { FEWEST = 2 };
    static const double noise = 0.22;
    size_t order[MOST_SERIES], kept = 0;
    for (int lenient = 0; lenient < 2 && (!lenient || kept < FEWEST); lenient++) {
        for (size_t series = 0; series < samples->series_count; series++) {
            Range range = samples_range(samples, series);
            bool tells = lenient ? range.high > range.low
                                 : range.high > range.low + 1 &&
                                       distance(samples, series, series, 1) < noise;
            for (size_t i = 0; i < kept; i++)
                tells &= !are_twins(samples, order[i], series);
            if (tells)
                order[kept++] = series;
        }
    }
    for (size_t i = 0; i < MIN(kept, most); i++)
        chosen[i] = samples->series[order[i]];
    return MIN(kept, most);
}
