/* What the text around a table says of the order of its numbers. */
#include "frond/formats/resolve/resolve.h"

#include "frond/base/ascii.h"
#include "frond/base/expression.h"
#include "frond/base/text.h"
#include "frond/formats/text/tokens.h"

#include <string.h>

/* Functions of graphics libraries that take a matrix column by column. */
#define BY_COLUMN_WORDS                                                                            \
    " dommatrix settransform cgaffinetransform cgaffinetransformmake matrix3x2 mat2 mat3 mat2d "
#define POINT_WORDS " p v x z xy pt pos point points pts vec coord coords "

enum { LINES_ABOVE = 3 };

/* The letter or the number that a coefficient's name ends in, as in t.a, a[k] or m[k][4]; or 0. */
static char key_of(struct term name)
{
    const char *end = name.name + name.length;
    const char *digit = end - (span_is_one_of(end[-1], "])}") ? 2 : 1);
    if (digit > name.name && ascii_is_digit(*digit) && !ascii_is_alnum(digit[-1])) {
        return *digit;
    }
    char key = 0;
    for (const char *at = name.name; at < end && !(key != 0 && span_is_one_of(*at, "[(_")); at++) {
        const bool alone = (at == name.name || !ascii_is_alpha(at[-1])) &&
                           (at + 1 == end || !ascii_is_alpha(at[1]));
        if (alone && span_is_one_of(*at, "abcdefABCDEF")) {
            key = ascii_lower(*at);
        }
    }
    return key;
}

/* Reads a x + b y + e, with or without signs for the products, and puts each coefficient's key
 * under its coordinate. Returns the formula's end, or NULL. */
static const char *read_formula(const char *at, char keys[COORDINATE_NONE + 1])
{
    memset(keys, 0, COORDINATE_NONE + 1);
    for (size_t term = 0; term <= COORDINATE_NONE; term++) {
        enum coordinate role = COORDINATE_NONE;
        char key = 0;
        at += term > 0 ? 1 : 0;
        at += strspn(at, " ");
        for (size_t factor = 0; factor < 2; factor++) {
            const bool is_joined = span_is_one_of(at[0], "abcdef") && span_is_one_of(at[1], "xy") &&
                                   !ascii_is_alpha(at[2]);
            const struct term name = {at, is_joined ? 1 : (size_t)(expression_name_end(at) - at),
                                      1};
            if (name.length > 0 && key == 0 && key_of(name) != 0 &&
                names_coordinate((struct span){at, at + name.length}) == COORDINATE_NONE) {
                key = key_of(name);
            } else if (name.length > 0) {
                role = names_coordinate((struct span){at, at + name.length});
            }
            at += name.length;
            at += strspn(at, " *·×");
        }
        if (key == 0 || keys[role] != 0 || (term < COORDINATE_NONE && *at != '+')) {
            return NULL;
        }
        keys[role] = key;
    }
    return at;
}

static void find_formula(const char *text, struct hints *hints)
{
    char keys[2][COORDINATE_NONE + 1] = {{0}};
    size_t found = 0;
    for (const char *at = strpbrk(text, "=-(,"); at != NULL && found < 2;
         at = strpbrk(at + 1, "=-(,")) {
        found += read_formula(at + 1, keys[found]) != NULL &&
                 (found == 0 || memcmp(keys[0], keys[1], sizeof keys[0]) != 0);
    }
    const char named[] = {keys[0][COORDINATE_X],    keys[0][COORDINATE_Y],
                          keys[1][COORDINATE_X],    keys[1][COORDINATE_Y],
                          keys[0][COORDINATE_NONE], keys[1][COORDINATE_NONE]};
    char order[ORDER_SIZE] = "";
    for (size_t i = 0; found == 2 && i < AFFINE_COLUMNS; i++) {
        const int32_t place = named[i] - named[0];
        if (place < 0 || place >= AFFINE_COLUMNS || order[place] != 0) {
            return;
        }
        order[place] = COLUMN_LETTERS[i];
    }
    memcpy(hints->formula, order, sizeof order);
    hints->formula_has_letters = named[0] == 'a';
}

/* True if a transpose starts here, or a product with a point on its left. */
static bool is_transpose(const char *text, const char *at)
{
    const bool is_product =
        (*at == '@' && at > text && at[-1] == ' ') || text_starts_with(at, "%*%");
    struct span left = {at, at};
    while (is_product && left.start > text && at - left.start < 12 &&
           (ascii_is_alnum(left.start[-1]) || (left.start == at && left.start[-1] == ' '))) {
        left.start--;
    }
    struct span argument = {at + strlen("dot("), at + strlen("dot(")};
    const bool is_dot = text_starts_with(at, "dot(");
    argument.end += is_dot ? strcspn(argument.start, ",)\n") : 0;
    return (text_starts_with(at, ".T") && span_is_one_of(at[2 + strspn(at + 2, " ")], "@.")) ||
           (is_product && ascii_is_lower(*left.start) && span_is_among(left, POINT_WORDS)) ||
           (is_dot && *argument.end == ',' && ascii_is_lower(*argument.start) &&
            span_is_among(argument, POINT_WORDS));
}

struct hints hints_find(const char *text)
{
    struct hints hints = {.text = text};
    find_formula(text, &hints);
    line_number line = 1;
    for (const char *at = text; *at != '\0' && at - text < TOKENS_MAX_BYTES;
         line += *at++ == '\n') {
        if (hints.unpacking[0] == '\0' && (at == text || at[-1] == '\n')) {
            names_find_order(span_line(at), hints.unpacking);
        }
        hints.transpose_line =
            hints.transpose_line == 0 && is_transpose(text, at) ? line : hints.transpose_line;
    }
    return hints;
}

void hints_doubt_order(const struct hints *hints, struct candidate *candidate)
{
    struct span near = {hints->text, hints->text};
    for (line_number line = 1; *near.end != '\0' && line <= candidate->last;
         line += *near.end++ == '\n') {
        near.start = line + LINES_ABOVE < candidate->first ? near.end + 1 : near.start;
    }
    const char *matrix = strstr(near.start, "matrix(");
    const bool is_svg = matrix != NULL && matrix < near.end &&
                        span_starts_number(span_skip_space(matrix + strlen("matrix(")));
    if (candidate->order == ORDER_ASSUMED && span_mentions(near, NAMES_OF_ANGLES)) {
        diagnostic_add(&candidate->order_doubt, candidate->first,
                       "the text here speaks of angles, but the numbers were read as a b c d e f; "
                       "if they run r s theta phi e f, give --columns shape");
    } else if (candidate->order == ORDER_ASSUMED &&
               (is_svg || span_mentions(near, BY_COLUMN_WORDS))) {
        diagnostic_add(
            &candidate->order_doubt, candidate->first,
            "such matrices usually run down their columns; if these do, give --columns acbdef");
    } else if (hints->transpose_line > 0 && candidate->order != ORDER_NAMED) {
        diagnostic_add(&candidate->order_doubt, hints->transpose_line,
                       "this line may transpose the matrices; if it does, give --columns acbdef");
    }
}
