/* The branches of a program, each with the numbers that its test compares with. */
#include "frond/formats/source/stages.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The most tokens from a keyword to a number of its test, or between two such numbers. */
enum { TEST_TOKENS = 6 };

/* The sum of the elements of a list that the token names, as in p(1) + p(2) or cuts[1]; or NAN. A
 * list counts from 0 if the text ever asks for that element. */
static double sum_of_elements(const struct program *program, const struct token *token)
{
    const struct span name = token_word(token);
    const struct block *list = program->blocks;
    const struct block *end = list + MINIMUM(program->block_count, SOURCE_MAX_MAPS);
    if (span_length(name) == 0 || !span_is_one_of(*name.end, "([") ||
        !span_starts_number(name.end + 1)) {
        return NAN;
    }
    while (list < end && !span_equal(block_name(list), name)) {
        list++;
    }
    char zeroth[64];
    snprintf(zeroth, sizeof zeroth, "%.*s0", (int)MINIMUM(span_length(name) + 1, 60), name.start);
    const long base = list < end && strstr(program->text, zeroth) != NULL ? 0 : 1;
    double sum = list < end ? 0 : NAN;
    for (const char *at = name.end; list < end && at < token->text.end; at++) {
        const long index = span_is_one_of(*at, "([") ? strtol(at + 1, NULL, 10) - base : -1;
        sum += index < 0                          ? 0
               : (size_t)index < block_size(list) ? list->cells[index]->sum.constant
                                                  : NAN;
    }
    return sum;
}

enum side { SIDE_NONE, SIDE_LOWER, SIDE_UPPER, SIDE_BOTH };

static enum side side_of_sign(const struct token *sign, bool number_is_left)
{
    const bool is_less = token_is_sign(sign, "<") || span_mentions(sign->text, " lt le ") ||
                         span_equal(sign->text, span_of("≤"));
    const bool is_more = token_is_sign(sign, ">") || span_mentions(sign->text, " gt ge ") ||
                         span_equal(sign->text, span_of("≥"));
    if (token_is_sign(sign, "=")) {
        return SIDE_BOTH;
    }
    return is_more && !is_less ? (number_is_left ? SIDE_UPPER : SIDE_LOWER)
           : number_is_left    ? SIDE_LOWER
                               : SIDE_UPPER;
}

/* Which bound a value is, by what stands beside it: r < 0.5, case 3, 1..85, 2 to 86, 0 =>. */
static enum side side_of(const struct token *token, const struct branch *open)
{
    const struct token *before = token - 1;
    if (before->kind == TOKEN_COMPARE || span_is_among(before->text, " to lt le gt ge ")) {
        return side_of_sign(before, false);
    }
    if (token[1].kind == TOKEN_COMPARE || span_is_among(token[1].text, " to ")) {
        return side_of_sign(token + 1, true);
    }
    const bool is_label =
        open != NULL && open->last >= token - 3 &&
        (open->last == before || token[1].kind == TOKEN_CLOSE || token[1].kind == TOKEN_COLON ||
         (before->kind == TOKEN_ASSIGN && open->last == token - 3 && !open->has_test &&
          open->kind != TOKEN_ELSE));
    const bool is_arm = token[1].kind == TOKEN_COLON && span_length(token[1].text) == 2;
    return is_label || is_arm ? SIDE_BOTH : SIDE_NONE;
}

static struct branch *add_branch(struct program *program, struct token *token)
{
    program->branches[program->branch_count] =
        (struct branch){token, token, token->kind, NAN, NAN, false};
    return &program->branches[program->branch_count++];
}

/* Adds the token to the `open` branch's test, or to a new branch's, if it is a bound. Returns the
 * branch whose test is being read, or NULL. */
static struct branch *read_bound(struct program *program, struct branch *open, struct token *token)
{
    const enum side side = side_of(token, open);
    const double value = side == SIDE_NONE        ? NAN
                         : token_is_number(token) ? token->sum.constant
                                                  : sum_of_elements(program, token);
    if (isnan(value)) {
        return open;
    }
    open = open != NULL ? open : add_branch(program, token);
    open->lower = side != SIDE_UPPER ? fmin(open->lower, value) : open->lower;
    open->upper = side != SIDE_LOWER ? fmax(open->upper, value) : open->upper;
    open->last = token;
    open->has_test = true;
    return open;
}

void branches_find(struct program *program)
{
    program->branches = memory_zeroed(program->tokens.count, sizeof *program->branches);
    struct branch *open = NULL;
    for (struct token *token = program->tokens.items + 1; token->kind != TOKEN_EDGE; token++) {
        if (open != NULL &&
            (token - open->last > TEST_TOKENS || token->line > open->last->line ||
             token->kind == TOKEN_RETURN || token_is_sign(token, "{?") || token->is_in_map)) {
            open = NULL;
        }
        const bool follows_else =
            open != NULL && open->kind == TOKEN_ELSE && open->last == token - 1;
        if (token->kind == TOKEN_IF && follows_else) {
            open->kind = TOKEN_ELSE_IF;
            open->last = token;
        } else if (token->kind >= TOKEN_IF) {
            open = add_branch(program, token);
        } else if (open != NULL && token->kind == TOKEN_COMPARE && token_is_sign(token, "<>")) {
            open->has_test = true;
        } else if (token->kind == TOKEN_VALUE && !token->is_in_map &&
                   (open == NULL || open->kind != TOKEN_ELSE)) {
            open = read_bound(program, open, token);
        }
    }
}

const struct branch *branches_around(const struct program *program, const struct token *token,
                                     const struct token *boundary)
{
    size_t low = 0;
    for (size_t high = program->branch_count; low < high;) {
        const size_t middle = (low + high) / 2;
        const bool is_before = program->branches[middle].last < token;
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    const struct branch *branch = low > 0 ? &program->branches[low - 1] : NULL;
    if (branch == NULL || branch->first <= boundary ||
        branch->last->line + NEAR_LINES < token->line) {
        return NULL;
    }
    for (const struct token *between = branch->last; between < token; between++) {
        if (between->kind == TOKEN_DEFINE ||
            (between->kind == TOKEN_CLOSE && token_is_sign(between, "}"))) {
            return NULL;
        }
    }
    return branch;
}
