/* How often a program picks each map. Weights need evidence: a number beside each map, the tests of
 * branches, percentages, or a list that is named or used as probabilities. */
#include "frond/formats/source/stages.h"

#include "frond/base/ascii.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CHOOSING_WORDS                                                                             \
    " choice choices sample pick choose weightedindex randsample rmultinom multinomial "
#define COLOUR_WORDS " color colour colors rgb rgba col fill background bg "

enum { RUN_STRIDE = 5, RANDOM_LINES = 12, MOST_LISTS = 4 * CANDIDATES_MAX };

/* Weights in the order of the text, and the numbers that they came from. */
struct chances {
    size_t count;
    double weights[TABLE_MAX_MAPS + 2];
    struct token *tokens[TABLE_MAX_MAPS + 2];
    line_number line;
};

static void add(struct chances *chances, struct token *token, double weight)
{
    if (chances->count <= TABLE_MAX_MAPS) {
        chances->line = chances->count == 0 && token != NULL ? token->line : chances->line;
        chances->tokens[chances->count] = token;
        chances->weights[chances->count++] = weight;
    }
}

/* True if the weights sum to 1 or 100, or are cumulative, in which case that is undone. */
static bool make_shares(struct chances *chances)
{
    double sum = 0;
    for (size_t i = 0; i < chances->count; i++) {
        sum += chances->weights[i] >= 0 ? chances->weights[i] : NAN;
    }
    return candidate_undo_cumulative(chances->weights, chances->count) ||
           candidate_is_probability_sum(sum);
}

static bool contains(struct span text, const char *part)
{
    while (text.start < text.end && !span_starts_with(text.start, part)) {
        text.start++;
    }
    return text.start < text.end;
}

static bool is_called_p(struct span name)
{
    while (name.end > name.start && span_is_one_of(name.end[-1], "0123456789_")) {
        name.end--;
    }
    return names_column_use(name) == USE_P || span_is_among(name, " odds chances ps ") ||
           contains(name, "prob") || contains(name, "weight");
}

static bool is_spare_number(const struct token *token)
{
    return token_is_number(token) && !token->is_explained && !token_is_compared(token);
}

static bool is_keyed_p(const struct token *token)
{
    return token_key(token) != NULL && is_called_p(token_word(token_key(token)));
}

static bool is_unkeyed(const struct token *token)
{
    return token_key(token) == NULL && token[1].kind != TOKEN_COLON && token->depth > 0;
}

/* Finds one number of some kind for each place, each between that place's neighbours. They must be
 * shares of a whole, unless they are called p. */
static bool find_beside(struct token *const places[], size_t count, struct token *first,
                        const struct token *last, bool (*is_of_kind)(const struct token *),
                        struct chances *chances)
{
    bool alternates = true;
    chances->count = 0;
    for (struct token *token = first; token <= last && token->kind != TOKEN_EDGE; token++) {
        const size_t i = chances->count;
        if (is_spare_number(token) && is_of_kind(token)) {
            alternates = alternates && i < count && (i == 0 || token > places[i - 1]) &&
                         (i + 1 == count || token < places[i + 1]);
            add(chances, token, token->sum.constant);
        }
    }
    return alternates && chances->count == count &&
           (make_shares(chances) || is_of_kind == is_keyed_p);
}

/* The range of the random numbers, from the last line before the test that draws one; or 0. It is
 * the largest number there, as in randint(1, 50) or rand() % 100. */
static double find_range(const struct token *test)
{
    const struct token *draw = test;
    while (draw->kind != TOKEN_EDGE && draw->line + RANDOM_LINES >= test->line &&
           !contains(draw->text, "rand") && !contains(draw->text, "rnd") &&
           !contains(draw->text, "unif")) {
        draw--;
    }
    double range = 0;
    const bool is_found = draw->kind != TOKEN_EDGE && draw->line + RANDOM_LINES >= test->line;
    for (const char *at = draw->text.start;
         is_found && at < test->text.start && !span_is_one_of(*at, "\n;#"); at++) {
        range = ascii_is_digit(*at) && !ascii_is_alnum(at[-1]) && at[-1] != '.'
                    ? fmax(range, strtod(at, NULL))
                    : range;
    }
    return range;
}

/* Takes the weights from the branches' thresholds, which rise or fall; the last branch needs none.
 * With no sign of the random numbers' range, that is the power of ten that holds the thresholds.
 * False if that is unlikely, or some weight is not above 0. */
static bool weigh_by_tests(const struct branch *const branches[], size_t count,
                           struct chances *chances)
{
    const bool falls =
        isnan(branches[0]->upper) || (count > 2 && branches[1]->upper < branches[0]->upper);
    const double shift = !falls && branches[0]->upper == 0 ? 1 : 0; /* For whole numbers from 0. */
    double top = 0;
    for (size_t i = 0; i < count && branches[i] != NULL; i++) {
        top = fmax(top, fmax(branches[i]->lower, branches[i]->upper));
    }
    const double power = pow(10, ceil(log10(fmax(top, 1))));
    const double drawn = find_range(branches[0]->first);
    const bool is_drawn = top > 1 && drawn >= top && fabs(drawn - power) > 1 && drawn <= 20 * top;
    const double whole = is_drawn ? drawn : power;
    bool is_sound = is_drawn || drawn >= top || whole <= 100 || top >= whole / 2;
    double before = falls ? whole : 0;
    *chances = (struct chances){.line = branches[0]->first->line};
    for (size_t i = 0; i < count; i++) {
        const double limit = i + 1 == count ? (falls ? 0 : whole)
                             : falls        ? branches[i]->lower
                                            : branches[i]->upper + shift;
        add(chances, NULL, number_rounded((falls ? before - limit : limit - before) / whole, 12));
        is_sound = is_sound && chances->weights[i] > 0;
        before = limit;
    }
    return is_sound;
}

/* True for tests that only number the branches, as case 0, case 1 and case 2 do. */
static bool only_number_branches(const struct branch *const branches[], size_t count)
{
    bool counts = branches[0]->upper == round(branches[0]->upper) && branches[0]->upper <= 1;
    for (size_t i = 1; i < count && branches[i] != NULL; i++) {
        counts = counts && (branches[i]->upper == branches[0]->upper + (double)i ||
                            (i + 1 == count && isnan(branches[i]->upper)));
    }
    return counts;
}

/* How far a token is from the group: first by how few brackets they share, then by lines. */
static double distance(const struct group *group, struct token *token)
{
    struct token *parent = token_parent(token);
    while (parent->kind == TOKEN_OPEN &&
           !(parent < group->maps[0]->first && group->maps[0]->first < parent + parent->mate)) {
        parent = token_parent(parent);
    }
    const line_number first = group->maps[0]->first->line;
    const line_number last = group->maps[group->count - 1]->last->line;
    const double lines =
        token->line < first ? first - token->line + 0.5 : token->line - (double)last;
    return fmax(lines, 0) - (parent->kind == TOKEN_OPEN ? 1e6 * (parent->depth + 1) : 0);
}

/* If the numbers rise most of the way to 1 or 100, takes them for thresholds of which the last was
 * left out, and makes them weights. */
static void close_thresholds(struct chances *run)
{
    const double last = run->weights[run->count - 1];
    struct chances closed = *run;
    add(&closed, run->tokens[run->count - 1], last < 1 ? 1 : 100);
    if (last >= closed.weights[run->count] / 2 && !make_shares(run) &&
        candidate_undo_cumulative(closed.weights, closed.count)) {
        *run = closed;
    }
}

enum evidence { EVIDENCE_NONE, EVIDENCE_SUM, EVIDENCE_NAME };

/* Reads the run of spare numbers that starts here: the items of a list, or settings that follow one
 * another evenly, as p1 = 0.2; p2 = 0.8. Returns EVIDENCE_NAME if they are named or used as
 * probabilities, and EVIDENCE_SUM if they are a variable's and sum to 1 or 100. */
static enum evidence read_run(struct token *first, size_t wanted, struct chances *run)
{
    const bool is_list = first[-1].kind == TOKEN_OPEN && first[-1].mate > 0;
    const struct token *end = is_list ? first - 1 + first[-1].mate : first + RUN_STRIDE;
    run->count = 0;
    for (struct token *token = first; token->kind != TOKEN_EDGE && token < end; token++) {
        if (is_spare_number(token) && (is_list || is_keyed_p(token))) {
            add(run, token, token->sum.constant);
            end = is_list ? end : token + RUN_STRIDE + 1;
        } else if (is_list && !token_is_separator(token)) {
            return EVIDENCE_NONE;
        }
    }
    if (is_list && run->count + 1 == wanted && wanted > 3) {
        close_thresholds(run);
    }
    const bool are_shares = run->count > 1 && make_shares(run);
    if (!is_list || run->count < 2) {
        return are_shares ? EVIDENCE_NAME : EVIDENCE_NONE;
    }
    const struct span name = block_name(&(struct block){.open = first - 1});
    const struct token *call = token_parent(first - 1);
    /* An argument that follows the maps' own is as good as a variable. */
    const bool follows_maps =
        first[-2].kind == TOKEN_COMMA && first[-3].kind == TOKEN_CLOSE &&
        (first[-4].is_in_map || (first[-4].kind == TOKEN_CLOSE && first[-5].is_in_map));
    const bool is_argument =
        token_opens_call(first - 1) || (token_opens_call(call) && !follows_maps);
    const bool may_be_point =
        run->count == 2 ? span_length(name) == 1 : token_opens_call(first - 1);
    if ((is_called_p(name) && (are_shares || !may_be_point)) ||
        (are_shares && token_opens_call(call) &&
         span_is_among(token_word(call - 1), CHOOSING_WORDS))) {
        return EVIDENCE_NAME;
    }
    const bool is_precise = run->count > 2 || fabs(run->weights[0] + run->weights[1] - 1) < 1e-9;
    return are_shares && is_precise && !is_argument && !span_mentions(name, COLOUR_WORDS) &&
                   !contains(name, "col")
               ? EVIDENCE_SUM
               : EVIDENCE_NONE;
}

/* True if no other table of so many maps is nearer to the token. */
static bool is_nearest(const struct program *program, const struct group *group,
                       struct token *token, size_t count)
{
    const double away = distance(group, token);
    bool is = true;
    for (const struct group *other = program->groups;
         other < program->groups + program->group_count; other++) {
        is = is && (other->count != count || distance(other, token) >= away);
    }
    return is;
}

/* Finds the nearest list with the `wanted` evidence that is the group's own. Where the text has one
 * for each table of this size, they take them in turn. `other_size` gets the line of a list that
 * would be the group's, but has one weight more or fewer. */
static bool find_list(const struct program *program, const struct group *group,
                      enum evidence wanted, struct chances *best, line_number *other_size,
                      struct candidate *candidate)
{
    size_t rank = 0;
    size_t peers = 0;
    for (const struct group *other = program->groups;
         other < program->groups + program->group_count; other++) {
        peers += other->count == group->count;
        rank += other->count == group->count && other->first < group->first;
    }
    struct chances run;
    struct chances in_turn = {0};
    size_t lists = 0;
    double nearest = INFINITY;
    for (struct token *token = program->tokens.items + 1;
         token->kind != TOKEN_EDGE && lists < MOST_LISTS; token++) {
        if (!is_spare_number(token) || (token[-1].kind != TOKEN_OPEN && !is_keyed_p(token)) ||
            read_run(token, group->count, &run) != wanted) {
            continue;
        }
        const bool is_one_off =
            run.count > 2 && (run.count == group->count + 1 || run.count + 1 == group->count);
        if (is_one_off && *other_size == 0 && is_nearest(program, group, token, run.count)) {
            *other_size = run.line;
        }
        if (run.count == group->count && distance(group, token) < nearest &&
            is_nearest(program, group, token, run.count)) {
            *best = run;
            nearest = distance(group, token);
        }
        if (run.count == group->count && lists++ == rank) {
            in_turn = run;
        }
        token = run.tokens[run.count - 1];
    }
    *best = lists == peers ? in_turn : *best;
    if (lists != peers && lists > 1 && peers > 1 && nearest >= 0) {
        diagnostic_add(&candidate->doubt, group->first->line,
                       "frond cannot tell which of the %zu lists of probabilities is this table's; "
                       "check p in the editor",
                       lists);
    }
    return lists == peers || nearest < INFINITY;
}

/* The line of a fraction in brackets that are called p; or 0. */
static line_number find_unread_list(const struct program *program)
{
    for (struct token *token = program->tokens.items + 1; token->kind != TOKEN_EDGE; token++) {
        if (token_is_fraction(token) && is_spare_number(token) && token_parent(token)->mate > 5 &&
            is_called_p(block_name(&(struct block){.open = token_parent(token)}))) {
            return token->line;
        }
    }
    return 0;
}

/* True if the text, comments included, has just `count` percentages, and they make a whole. */
static bool find_percentages(const struct program *program, struct span text, size_t count,
                             struct chances *chances)
{
    chances->count = 0;
    for (const char *at = text.start; at < text.end; at++) {
        char *end = NULL;
        const double value = ascii_is_digit(*at) ? strtod(at, &end) : 0;
        if (end != NULL && end[strspn(end, " \\")] == '%' && value > 0) {
            chances->line = chances->count == 0
                                ? 1 + span_count_line_feeds((struct span){program->text, at})
                                : chances->line;
            add(chances, NULL, value);
        }
        at = end != NULL ? end - 1 : at;
    }
    return chances->count == count && make_shares(chances);
}

/* Finds a chain of tests away from the maps, with a threshold for each map or for all but the
 * last. */
static bool find_chain(const struct program *program, size_t count, struct chances *chances)
{
    const struct branch *chain[TABLE_MAX_MAPS + 1] = {0};
    for (size_t start = 0, end = 1; start < program->branch_count && count > 2; start = end++) {
        const struct branch *first = &program->branches[start];
        while (end < program->branch_count &&
               first[end - start].upper > first[end - start - 1].upper &&
               first[end - start].kind >= TOKEN_IF) {
            end++;
        }
        const bool fits = end - start + 1 == count ||
                          (end - start == count &&
                           (first[count - 1].upper == 1 || first[count - 1].upper == 100));
        for (size_t i = 0; fits && i < count; i++) {
            chain[i] = i < end - start ? first + i : NULL;
        }
        if (fits && first->kind >= TOKEN_IF && !only_number_branches(chain, count) &&
            weigh_by_tests(chain, count, chances)) {
            return true;
        }
    }
    return false;
}

/* Finds the order in which the program picks the maps: that of their mentions, with one that has
 * none last, or else that of the text. `places` become the mentions, or the maps themselves.
 * Returns true if it went by the mentions. */
static bool find_picking_order(const struct group *group, size_t order[], struct token *places[])
{
    size_t mentioned = 0;
    for (size_t i = 0; i < group->count; i++) {
        mentioned += group->mentions[i] != NULL;
    }
    const bool by_mentions = mentioned > 0 && mentioned + 1 >= group->count;
    for (size_t i = 0; i < group->count; i++) {
        size_t rank = 0;
        for (size_t k = 0; k < group->count; k++) {
            rank += !by_mentions
                        ? k < i
                        : group->mentions[k] != NULL && (group->mentions[i] == NULL ||
                                                         group->mentions[k] < group->mentions[i]);
        }
        order[rank] = i;
        places[rank] = by_mentions ? group->mentions[i] : group->maps[i]->first;
    }
    return by_mentions;
}

static void give_weights(struct candidate *candidate, const struct chances *chances,
                         const size_t order[], enum weight_source source)
{
    for (size_t i = 0; i < chances->count; i++) {
        candidate->table.maps[order != NULL ? order[i] : i].p = chances->weights[i];
        if (chances->tokens[i] != NULL) {
            chances->tokens[i]->is_weight = true;
        }
    }
    candidate->weights = source;
    candidate->weights_line = chances->line;
}

static bool find_beside_maps(const struct group *group, struct chances *chances)
{
    struct token *places[TABLE_MAX_MAPS + 1] = {0};
    for (size_t i = 0; i < group->count; i++) {
        places[i] = group->maps[i]->first;
    }
    return find_beside(places, group->count, group->first, group->last, is_keyed_p, chances) ||
           find_beside(places, group->count, group->first, group->last, is_unkeyed, chances) ||
           find_beside(places, group->count, group->first, group->last, token_is_fraction,
                       chances) ||
           (group->list != NULL &&
            find_beside(places, group->count, group->first, group->last, token_is_number, chances));
}

/* Fills in the branch of each place, and returns true if all but the last are in one. */
static bool find_branches(const struct program *program, const struct group *group,
                          struct token *const places[], const struct branch *branches[])
{
    bool has_all = group->count > 1;
    for (size_t i = 0; i < group->count; i++) {
        branches[i] =
            places[i] != NULL
                ? branches_around(program, places[i], i > 0 ? places[i - 1] : program->tokens.items)
                : NULL;
        has_all = has_all && (i + 1 == group->count || branches[i] != NULL);
    }
    return has_all;
}

bool chances_find(const struct program *program, const struct group *group,
                  struct candidate *candidate)
{
    const size_t count = group->count;
    struct chances chances = {0};
    if (find_beside_maps(group, &chances)) {
        give_weights(candidate, &chances, NULL, WEIGHTS_COLUMN);
        return false;
    }
    size_t order[TABLE_MAX_MAPS + 1] = {0};
    struct token *places[TABLE_MAX_MAPS + 1] = {0};
    const struct branch *branches[TABLE_MAX_MAPS + 1] = {0};
    const bool are_all_mentioned =
        find_picking_order(group, order, places) && places[count - 1] != NULL;
    const bool has_branches = find_branches(program, group, places, branches);
    const bool has_thresholds =
        has_branches && branches[0]->has_test && !only_number_branches(branches, count);
    if (has_thresholds && weigh_by_tests(branches, count, &chances)) {
        give_weights(candidate, &chances, order, WEIGHTS_TESTS);
        return false;
    }
    line_number other_size = 0;
    const bool is_alone = program->group_count == 1;
    const struct span region = {group->first->text.start, span_line(group->last->text.end).end};
    if ((are_all_mentioned && find_beside(places, count, places[0] - 2, places[count - 1] + 2,
                                          token_is_number, &chances)) ||
        find_list(program, group, EVIDENCE_NAME, &chances, &other_size, candidate) ||
        (other_size == 0 &&
         find_list(program, group, EVIDENCE_SUM, &chances, &other_size, candidate))) {
        give_weights(candidate, &chances, order, WEIGHTS_LIST);
    } else if (find_percentages(program, region, count, &chances) ||
               (is_alone && find_percentages(program, span_of(program->text), count, &chances))) {
        give_weights(candidate, &chances, NULL, WEIGHTS_LIST);
    } else if (!has_branches && find_chain(program, count, &chances)) {
        give_weights(candidate, &chances, order, WEIGHTS_LIST);
        return false;
    } else if (other_size > 0) {
        diagnostic_add(&candidate->doubt, other_size,
                       "these probabilities are not for the %zu maps that frond could read, so a "
                       "map may be missing; compare the table with the text",
                       count);
    } else if (has_thresholds || (is_alone && find_unread_list(program) > 0)) {
        diagnostic_add(&candidate->doubt,
                       has_thresholds ? branches[0]->first->line : find_unread_list(program),
                       "the probabilities here could not be read; type p into the editor");
    }
    return candidate->weights != WEIGHTS_NONE;
}
