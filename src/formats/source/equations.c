/* Maps that are written as equations: two expressions side by side, each affine in the same two
 * variables. */
#include "frond/formats/source/stages.h"

#include "frond/base/ascii.h"

#include <math.h>
#include <string.h>

enum {
    MOST_VARIABLES = 32,
    PAIR_TOKENS = 8, /* From one equation of a map to the other, unless that is on the next line. */
};

/* No map of a table stretches more. A pair that does is taking a point to the screen. */
static const double LARGEST_SCALE = 2;

/* Variables whose names do not tell their coordinates, such as u and v, or p[0] and p[1]. */
struct variables {
    size_t count;
    struct term names[MOST_VARIABLES];
    enum coordinate coordinates[MOST_VARIABLES];
};

struct equation {
    struct token *token;
    const struct token *target;          /* What the value is assigned or passed to; or NULL. */
    enum coordinate sets;                /* The target's coordinate. */
    double factors[COORDINATE_NONE + 1]; /* Of x and y, and the constant. */
};

static enum coordinate guess(const struct term *term)
{
    return names_coordinate((struct span){term->name, term->name + term->length});
}

static enum coordinate coordinate_of(const struct variables *variables, const struct term *term)
{
    for (size_t i = 0; i < variables->count; i++) {
        if (term_same_name(&variables->names[i], term)) {
            return variables->coordinates[i];
        }
    }
    return guess(term);
}

static bool is_fraction(double factor)
{
    return factor != round(factor) && fabs(factor) < LARGEST_SCALE;
}

bool equations_use_point(const struct token *token)
{
    bool uses = false;
    for (size_t i = 0; token->kind == TOKEN_VALUE && !token_is_name(token) && i < token->sum.count;
         i++) {
        const struct term *term = &token->sum.terms[i];
        uses = uses || is_fraction(term->factor) ||
               (token->sum.is_nonlinear && guess(term) != COORDINATE_NONE);
    }
    return uses;
}

static void learn(struct variables *variables, struct term name, enum coordinate coordinate)
{
    if (variables->count < MOST_VARIABLES && coordinate != COORDINATE_NONE) {
        variables->names[variables->count] = name;
        variables->coordinates[variables->count++] = coordinate;
    }
}

/* Works out the coordinates of such variables. In a sum such as 0.2 u - 0.26 v, x is the first name
 * in the alphabet; or, of words such as real and imag, the first in the sum. A copy has its
 * source's coordinate. */
static void learn_variables(const struct tokens *tokens, struct variables *variables)
{
    for (const struct token *token = tokens->items + 1; token->kind != TOKEN_EDGE; token++) {
        const struct term *terms = token->sum.terms;
        const bool is_mixture = !token->sum.is_nonlinear && token->sum.count == 2 &&
                                is_fraction(terms[0].factor) && is_fraction(terms[1].factor) &&
                                terms[0].factor != terms[1].factor;
        if (is_mixture && terms[0].length == terms[1].length &&
            coordinate_of(variables, &terms[0]) == coordinate_of(variables, &terms[1])) {
            size_t differences = 0;
            for (size_t i = 0; i < terms[0].length; i++) {
                differences += terms[0].name[i] != terms[1].name[i];
            }
            const bool in_order =
                differences > 1 || strncmp(terms[0].name, terms[1].name, terms[0].length) < 0;
            learn(variables, terms[!in_order], COORDINATE_X);
            learn(variables, terms[in_order], COORDINATE_Y);
        } else if (token_is_name(token) && token[1].kind == TOKEN_ASSIGN &&
                   token[-1].kind != TOKEN_COMMA && token_is_name(token + 2) &&
                   coordinate_of(variables, terms) == COORDINATE_NONE) {
            learn(variables, terms[0], coordinate_of(variables, token[2].sum.terms));
        }
    }
}

/* True if the value is all of its expression, and is neither a name that is being set nor a part of
 * a test. */
static bool is_whole_value(const struct token *token)
{
    const struct token *before = token - 1;
    const struct token *next = token + 1;
    const bool is_argument = *token->text.start == '(';
    const bool starts_well =
        before->line < token->line
            ? !token_is_name(token) || before->kind == TOKEN_COMMA
            : (before->kind != TOKEN_VALUE || is_argument) &&
                  !(before->kind == TOKEN_OTHER && token_is_sign(before, "*/^"));
    const bool runs_on =
        next->line == token->line &&
        ((next->kind == TOKEN_OPEN && next->text.start == token->text.end) ||
         (next->kind == TOKEN_OTHER &&
          (token_is_sign(next, "+-*/^") ||
           (*next->text.start == '.' && ascii_is_alpha(*next->text.end)))) ||
         (next->kind == TOKEN_CLOSE && next->mate == 0) ||
         (next->kind == TOKEN_VALUE && span_is_one_of(*next->text.start, "+-.0123456789")) ||
         (next->sum.count > 0 && !token_is_name(next) && next[1].kind != TOKEN_ASSIGN) ||
         (token_is_name(next) &&
          (next->text.start == token->text.end || span_is_one_of(*next[1].text.start, "+-"))));
    return token->kind == TOKEN_VALUE && !token->sum.is_nonlinear && starts_well && !runs_on &&
           !token_is_compared(token) && next->kind != TOKEN_ASSIGN && next->kind != TOKEN_UPDATE;
}

/* Reads a value as one equation of a map. An update counts only if it scales, as y *= 0.16 does. */
static bool read_equation(const struct variables *variables, struct token *token,
                          struct equation *equation)
{
    const bool is_argument =
        *token->text.start == '(' && token_is_name(token - 1) && token[-1].line == token->line;
    *equation =
        (struct equation){token, is_argument ? token - 1 : token_key(token), COORDINATE_NONE, {0}};
    const bool is_item = token_is_separator(token - 1) || token_is_separator(token + 1);
    if (token->is_in_map || !is_whole_value(token) || (equation->target == NULL && !is_item)) {
        return false;
    }
    equation->sets = equation->target != NULL
                         ? coordinate_of(variables, equation->target->sum.terms)
                         : COORDINATE_NONE;
    if (token[-1].kind == TOKEN_UPDATE) {
        equation->factors[equation->sets] =
            token_is_sign(token - 1, "*") ? token->sum.constant : 1 / token->sum.constant;
        return token_is_sign(token - 1, "*/") && token_is_number(token) &&
               equation->sets != COORDINATE_NONE;
    }
    enum coordinate last = COORDINATE_NONE;
    equation->factors[COORDINATE_NONE] = token->sum.constant;
    for (const struct term *term = token->sum.terms; term < token->sum.terms + token->sum.count;
         term++) {
        const enum coordinate coordinate = coordinate_of(variables, term);
        if (coordinate == COORDINATE_NONE || coordinate == last) {
            return false;
        }
        equation->factors[coordinate] = term->factor;
        last = coordinate;
    }
    return true;
}

/* True for two names that differ only in their digits, as x1 and x2, or p[0] and p[1]. */
static bool are_alike(struct span first, struct span second)
{
    bool alike = span_length(first) == span_length(second);
    for (size_t i = 0; alike && i < span_length(first); i++) {
        alike = first.start[i] == second.start[i] ||
                (ascii_is_digit(first.start[i]) && ascii_is_digit(second.start[i]));
    }
    return alike;
}

/* True if the item beside this one in a tuple, on that side, is worked out from x or y. */
static bool has_coordinate_beside(const struct token *token, ptrdiff_t side)
{
    const struct token *item = token[side].kind == TOKEN_COMMA ? token + 2 * side : NULL;
    return item != NULL && item->line == token->line && item->sum.count > 0 &&
           guess(item->sum.terms) != COORDINATE_NONE;
}

/* True if two equations make one map: they are the only such items of a tuple, or two statements of
 * one branch that set an x and a y. */
static bool are_pair(const struct equation *first, const struct equation *second)
{
    if (second->target == NULL) {
        return second->token == first->token + 2 && token_is_separator(first->token + 1) &&
               !has_coordinate_beside(first->token, -1) &&
               !(has_coordinate_beside(second->token, 1) && !token_is_name(second->token + 2));
    }
    const ptrdiff_t most = second->token->line == first->token->line + 1 &&
                                   second->target[-2].line < second->token->line
                               ? 3 * PAIR_TOKENS
                               : PAIR_TOKENS;
    bool is_near = first->target != NULL && second->token - first->token <= most &&
                   !term_same_name(first->target->sum.terms, second->target->sum.terms);
    for (const struct token *token = first->token; is_near && token < second->token; token++) {
        is_near = token->kind < TOKEN_DEFINE && !token->is_in_map;
    }
    const bool both_vary = first->token->sum.count > 0 && second->token->sum.count > 0;
    if (!is_near || first->sets != second->sets) {
        /* The first may go to a spare variable, so that the second still has the old point. */
        return is_near && second->sets != COORDINATE_NONE &&
               (first->sets != COORDINATE_NONE ||
                (both_vary && equations_use_point(second->token)));
    }
    return are_alike(first->target->text, second->target->text) ||
           (first->sets == COORDINATE_NONE &&
            (both_vary || span_length(first->target->text) == span_length(second->target->text)));
}

static void add_pair(struct program *program, const struct equation *first,
                     const struct equation *second)
{
    const bool swapped =
        second->target != NULL && first->sets != COORDINATE_X && second->sets == COORDINATE_X;
    const double *x = (swapped ? second : first)->factors;
    const double *y = (swapped ? first : second)->factors;
    const struct affine map = {x[0], x[1], y[0], y[1], x[COORDINATE_NONE], y[COORDINATE_NONE]};
    const struct affine_shape shape = affine_shape(&map);
    const bool has_name = token_is_name(first->token) || token_is_name(second->token);
    const bool has_update =
        first->token[-1].kind == TOKEN_UPDATE || second->token[-1].kind == TOKEN_UPDATE;
    const bool is_upright = map.b == 0 && map.c == 0;
    const bool has_fraction =
        is_fraction(map.a) || is_fraction(map.b) || is_fraction(map.c) || is_fraction(map.d);
    /* Pairs that only copy, shift or enlarge a point are everywhere, and so is y *= 0.5. */
    const bool is_likely =
        has_update ? map.a == 0 && is_upright && fabs(map.d) < 1
        : has_name ? shape.least > 0 && shape.least < 0.9
                   : shape.most < 1 || (!is_upright && shape.least < 0.999 && has_fraction);
    if (!affine_is_finite(&map) || shape.most == 0 || shape.most > LARGEST_SCALE || !is_likely) {
        return;
    }
    struct found_map found = {FORM_EQUATIONS,
                              AFFINE_COLUMNS,
                              {map.a, map.b, map.c, map.d, map.e, map.f},
                              {first->token, second->token},
                              first->token,
                              second->token,
                              .letters = "abcdef"};
    if (second->target != NULL) {
        found.receiver = (swapped ? second : first)->target->text;
    } else if (first->token[-1].kind == TOKEN_OPEN) {
        found.receiver = token_word(first->token - 2);
    }
    for (size_t i = 0; second->target != NULL && first->token[-1].kind == TOKEN_ASSIGN &&
                       i < second->token->sum.count;
         i++) {
        found.overwrites =
            found.overwrites ||
            (token_is_name(first->target) &&
             memchr(second->token->text.start, '*', span_length(second->token->text)) != NULL &&
             term_same_name(first->target->sum.terms, &second->token->sum.terms[i]));
    }
    maps_add(program, found);
}

static void find_pairs(struct program *program, const struct variables *variables, bool takes_names)
{
    struct equation first = {0};
    for (struct token *token = program->tokens.items + 1; token->kind != TOKEN_EDGE; token++) {
        struct equation second;
        if ((takes_names || !token_is_name(token)) && read_equation(variables, token, &second)) {
            if (first.token != NULL && are_pair(&first, &second)) {
                add_pair(program, &first, &second);
            }
            first = token->is_in_map ? (struct equation){0} : second;
        }
    }
}

/* Drops the code that takes a point to the screen. Where several maps go to one receiver, that is
 * any pair that only scales and shifts each axis, and goes to another. */
static void drop_plotting(struct program *program)
{
    bool is_shared[SOURCE_MAX_MAPS] = {false};
    bool has_shared = false;
    for (size_t i = 0; i < program->map_count; i++) {
        for (size_t k = 0; k < program->map_count && !is_shared[i]; k++) {
            is_shared[i] = !maps_equal(&program->maps[i], &program->maps[k]) &&
                           are_alike(program->maps[i].receiver, program->maps[k].receiver);
        }
        has_shared = has_shared || is_shared[i];
    }
    size_t kept = 0;
    for (size_t i = 0; i < program->map_count; i++) {
        const double *values = program->maps[i].values;
        const bool only_scales =
            values[COLUMN_A] != 0 && values[COLUMN_B] == 0 && values[COLUMN_C] == 0;
        program->maps[kept] = program->maps[i];
        kept += is_shared[i] || !has_shared || !only_scales;
    }
    program->map_count = kept;
}

/* A bare name, as in yn = x, is more often a copy than half of a map, so pairs that have one are
 * looked for last. */
void equations_find(struct program *program)
{
    struct variables variables = {0};
    learn_variables(&program->tokens, &variables);
    find_pairs(program, &variables, false);
    find_pairs(program, &variables, true);
    drop_plotting(program);
}
