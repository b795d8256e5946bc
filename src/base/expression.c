/* Recursive descent, with a function for each line of the grammar:
 *
 *     sum      product, joined by + or -
 *     product  factor, joined by * or /
 *     factor   a sign and a factor; or an atom, and perhaps ^ and a factor
 *     atom     a number, a name, a sum in brackets, or a function of one
 *
 * What is typed must be all of the text, and have no variables. In a program the expression ends
 * wherever it stops making sense. */
#include "frond/base/expression.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/base/text.h"

#include <math.h>
#include <string.h>

enum { LONGEST_WORD = 400, LONGEST_NAME = 60, LONGEST_SUBSCRIPT = 20 };

#define DIGITS "0123456789"

struct parser {
    const char *at; /* After a failure, its place. */
    int32_t depth;
    struct error *error; /* NULL in a program. */
    const char *start;
    struct constants constants;
    bool used_constant;
};

static bool in_program(const struct parser *parser)
{
    return parser->error == NULL;
}

static double tangent(double degrees)
{
    return number_sine(degrees) / number_cosine(degrees);
}

static double arc_sine(double value)
{
    return asin(value) * 180 / PI;
}

static double arc_cosine(double value)
{
    return acos(value) * 180 / PI;
}

static double arc_tangent(double value)
{
    return atan(value) * 180 / PI;
}

static double to_radians(double degrees)
{
    return degrees * PI / 180;
}

/* The functions that can be called. `typed` is NULL for those that only programs have. */
static const struct {
    const char *name;
    double (*typed)(double value);
    double (*in_program)(double value);
} functions[] = {
    {"sqrt", sqrt, sqrt},          {"sin", number_sine, sin},     {"cos", number_cosine, cos},
    {"tan", tangent, tan},         {"asin", arc_sine, asin},      {"acos", arc_cosine, acos},
    {"atan", arc_tangent, atan},   {"radians", NULL, to_radians}, {"toRadians", NULL, to_radians},
    {"deg2rad", NULL, to_radians},
};

/* Other ways to write an operator. The longer of two that begin alike comes first. */
static const struct {
    const char *text;
    codepoint plain;
} spellings[] = {{"−", '-'},  {"–", '-'},      {"×", '*'},       {"·", '*'},   {"⋅", '*'},
                 {"∗", '*'},  {"\\cdot", '*'}, {"\\times", '*'}, {"**", '^'},  {".*", '*'},
                 {"./", '/'}, {"*. ", '*'},    {"+. ", '+'},     {"-. ", '-'}, {"/. ", '/'},
                 {"//", '#'}, {"/*", '#'},     {"*/", '#'},      {"*)", '#'},  {"->", '#'},
                 {"--", '#'}, {"++", '#'}};

/* The next character that is no space, in its plain spelling, and where it ends. */
static codepoint peek_at(struct parser *parser, const char **end)
{
    *end = parser->at;
    codepoint character = text_next(end);
    while (character == ' ' || character == '\t' || character == '\r' || character == 0xa0 ||
           character == 0x202f || (character >= 0x2000 && character <= 0x200b)) {
        parser->at = *end;
        character = text_next(end);
    }
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (*parser->at == spellings[i].text[0] &&
            text_starts_with(parser->at, spellings[i].text) &&
            (in_program(parser) || (uint8_t)*parser->at >= 0x80)) {
            *end = parser->at + strlen(spellings[i].text);
            return spellings[i].plain;
        }
    }
    return character;
}

static codepoint peek(struct parser *parser)
{
    const char *end = NULL;
    return peek_at(parser, &end);
}

static bool take(struct parser *parser, codepoint wanted)
{
    const char *end = NULL;
    const bool found = peek_at(parser, &end) == wanted;
    parser->at = found ? end : parser->at;
    return found;
}

static bool refuse_here(struct parser *parser, const char *wanted)
{
    if (in_program(parser)) {
        return false;
    }
    if (peek(parser) == 0) {
        return FAIL(parser->error, "%s is missing at the end", wanted);
    }
    return FAIL(parser->error, "%s must come before '%.12s'", wanted, parser->at);
}

/* Blames what starts at `start` for a result that is not finite. */
static bool check(struct parser *parser, struct sum *sum, const char *start, const char *cause)
{
    bool finite = isfinite(sum->constant);
    for (size_t i = 0; i < sum->count; i++) {
        finite = finite && isfinite(sum->terms[i].factor);
    }
    sum->is_nonlinear = sum->is_nonlinear || !finite;
    if (finite || in_program(parser)) {
        return true;
    }
    const int length = (int)(parser->at - start);
    parser->at = start;
    return FAIL(parser->error, "'%.*s' %s", MINIMUM(length, 40), start, cause);
}

static bool is_letter(const char *at)
{
    const codepoint character = text_next(&at);
    return character < 0x80
               ? ascii_is_alpha((int32_t)character) || character == '_' || character == '$'
               : (character >= 0x370 && character < 0x530) ||
                     (character >= 0x2080 && character < 0x20a0) ||
                     (character >= 0x1d400 && character < 0x1d800) || character == U'′';
}

/* The end of a subscript such as [i-1], (n), (1,i), _{n+1} or R's [[k]]; but not of (0.5), (1,0),
 * or the (0) of list.append(0). */
static const char *subscript_end(const char *name, const char *at)
{
    const char *close = strchr("[](){}", *at);
    if (*at == '\0' || close == NULL || strchr("[({", *at) == NULL ||
        (*at == '{' && at[-1] != '_')) {
        return at;
    }
    const size_t doubled = text_starts_with(at, "[[") ? strcspn(at + 2, "[].,\n") : 0;
    if (doubled > 0 && doubled < LONGEST_SUBSCRIPT && text_starts_with(at + 2 + doubled, "]]")) {
        return at + doubled + strlen("[[]]");
    }
    bool has_letter = false;
    bool has_comma = false;
    for (const char *end = at + 1; end < at + LONGEST_SUBSCRIPT && *end != '\0'; end++) {
        if (*end == close[1]) {
            const bool is_call = *at == '(' && !has_letter && end > at + 1 &&
                                 (has_comma || memchr(name, '.', (size_t)(at - name)) != NULL);
            return is_call ? at : end + 1;
        }
        if (strchr(".*/;=<>\n([{", *end) != NULL || (*end == ',' && has_comma)) {
            break;
        }
        has_letter = has_letter || is_letter(end) || *end == ':';
        has_comma = has_comma || *end == ',';
    }
    return at;
}

/* A name may hold a space: a web page's x with a subscript n is copied as "x n". */
const char *expression_name_end(const char *text)
{
    const char *at = text;
    while (at < text + LONGEST_NAME && (at > text || is_letter(at))) {
        const bool has_long_joint = text_starts_with(at, "->") || text_starts_with(at, "::");
        const size_t joint = has_long_joint ? 2 : *at == '.' ? 1 : 0;
        if (is_letter(at + joint) || (ascii_is_digit(at[joint]) && joint < 2)) {
            at += joint;
            text_next(&at);
        } else if (subscript_end(text, at) > at) {
            at = subscript_end(text, at);
        } else if (*at == '\'' && !is_letter(at + 1) && at == text + 1) {
            at++;
        } else if (at == text + 1 && strchr("xy", *text) != NULL && text_starts_with(at, " n") &&
                   !is_letter(at + 2)) {
            at += 2;
        } else {
            break;
        }
    }
    return at;
}

bool term_same_name(const struct term *first, const struct term *second)
{
    size_t i = 0;
    size_t k = 0;
    while (true) {
        for (; i < first->length && first->name[i] == ' '; i++) {
        }
        for (; k < second->length && second->name[k] == ' '; k++) {
        }
        if (i == first->length || k == second->length || first->name[i] != second->name[k]) {
            return i == first->length && k == second->length;
        }
        i++, k++;
    }
}

static void scale(struct sum *sum, double factor, bool divides)
{
    sum->constant = divides ? sum->constant / factor : sum->constant * factor;
    for (struct term *term = sum->terms; term < sum->terms + sum->count; term++) {
        term->factor = divides ? term->factor / factor : term->factor * factor;
    }
}

static void add(struct sum *sum, const struct sum *other)
{
    sum->constant = number_add(sum->constant, other->constant);
    sum->is_nonlinear = sum->is_nonlinear || other->is_nonlinear;
    for (const struct term *term = other->terms; term < other->terms + other->count; term++) {
        size_t i = 0;
        for (; i < sum->count && !term_same_name(&sum->terms[i], term); i++) {
        }
        if (i < sum->count) {
            sum->terms[i].factor = number_add(sum->terms[i].factor, term->factor);
        } else if (i < EXPRESSION_MAX_TERMS) {
            sum->terms[sum->count++] = *term;
        } else {
            sum->is_nonlinear = true;
        }
    }
}

/* Reads a number. In a program 1..9 is a range, and 0.5f, 0.5d0, 0.5f32 and 0.5_dp have types. */
static bool read_number(struct parser *parser, struct sum *sum)
{
    const char *end = parser->at + strspn(parser->at, in_program(parser) ? DIGITS : DIGITS ".,");
    if (in_program(parser) && end[0] == '.' && end[1] != '.' &&
        !(is_letter(end + 1) && is_letter(end + 2) && end[3] == '.')) {
        end += 1 + strspn(end + 1, DIGITS);
    }
    if (*end == 'e' || *end == 'E') {
        struct parser sign = {.at = end + 1};
        const char *digits = take(&sign, '-') || take(&sign, '+') ? sign.at : end + 1;
        end =
            ascii_is_digit(*digits) || !in_program(parser) ? digits + strspn(digits, DIGITS) : end;
    }
    end += !in_program(parser) && end[strspn(end, " ")] == '%' ? strspn(end, " ") + 1 : 0;
    char text[LONGEST_WORD + 1];
    struct error ignored;
    snprintf(text, sizeof text, "%.*s", (int)(end - parser->at), parser->at);
    const bool read =
        number_parse(text, &sum->constant, in_program(parser) ? &ignored : parser->error);
    if (in_program(parser) && *end != '\0' &&
        (*end == '_' || (strchr("fFdDlL", *end) != NULL && !is_letter(end + 1)))) {
        while (ascii_is_alnum(*end) || *end == '_') {
            end++;
        }
    }
    parser->at = read ? end : parser->at;
    return read;
}

/* True if the text spells this name. A program may add to it: Math.sqrt, sqrtf or np.pi. */
static bool is_called(const struct parser *parser, const char *start, const char *end,
                      const char *name)
{
    const size_t length = strlen(name);
    end -= in_program(parser) && end[-1] == 'f' ? 1 : 0;
    if ((size_t)(end - start) < length || ascii_compare(end - length, name, length) != 0) {
        return false;
    }
    return end - length == start ||
           (in_program(parser) && strchr("._:", *(end - length - 1)) != NULL);
}

// NOLINTBEGIN(misc-no-recursion): read_factor bounds the depth.

static bool read_sum(struct parser *parser, struct sum *sum);
static bool read_factor(struct parser *parser, struct sum *sum);

static bool read_bracket(struct parser *parser, struct sum *sum)
{
    return (take(parser, '(') || refuse_here(parser, "'('")) && read_sum(parser, sum) &&
           (take(parser, ')') || refuse_here(parser, "')'"));
}

static bool read_variable(struct parser *parser, struct sum *sum)
{
    const struct term term = {parser->at, (size_t)(expression_name_end(parser->at) - parser->at),
                              1};
    parser->at += term.length;
    for (size_t i = 0; i < parser->constants.count; i++) {
        if (term_same_name(&term, &parser->constants.items[i])) {
            sum->constant = parser->constants.items[i].factor;
            parser->used_constant = true;
            return true;
        }
    }
    *sum = (struct sum){.count = 1, .terms = {term}};
    return true;
}

/* Reads the arguments of a program's pow(base, exponent). */
static bool read_pow(struct parser *parser, struct sum *sum, const char *start)
{
    struct sum power = {0};
    const bool read = take(parser, '(') && read_sum(parser, sum) && take(parser, ',') &&
                      read_sum(parser, &power) && take(parser, ')');
    sum->constant = pow(sum->constant, power.constant);
    sum->is_nonlinear = sum->is_nonlinear || power.is_nonlinear || sum->count + power.count > 0;
    return read && check(parser, sum, start, "has no finite value");
}

static bool read_name(struct parser *parser, struct sum *sum)
{
    const char *start = parser->at;
    const char *end = start;
    while (end < start + LONGEST_NAME && (uint8_t)*end < 0x80 &&
           (ascii_is_alpha(*end) || (in_program(parser) && *end != '\0' &&
                                     strchr("._:2", *end) != NULL && ascii_is_alpha(end[1])))) {
        end++;
    }
    const bool is_whole =
        !in_program(parser) || (end > start && !ascii_is_alnum(*end) && *end != '[');
    const bool is_call = !in_program(parser) || *end == '(';
    parser->at = end;
    if (is_whole && is_called(parser, start, end, "pi")) {
        sum->constant = PI;
        return true;
    }
    if (is_whole && is_call && in_program(parser) &&
        (is_called(parser, start, end, "float") || is_called(parser, start, end, "double"))) {
        return read_bracket(parser, sum);
    }
    if (is_whole && is_call && in_program(parser) && is_called(parser, start, end, "pow")) {
        return read_pow(parser, sum, start);
    }
    for (size_t i = 0; is_whole && is_call && i < COUNT_OF(functions); i++) {
        if ((in_program(parser) || functions[i].typed != NULL) &&
            is_called(parser, start, end, functions[i].name)) {
            const bool read = read_bracket(parser, sum);
            sum->constant =
                (in_program(parser) ? functions[i].in_program : functions[i].typed)(sum->constant);
            sum->is_nonlinear = sum->is_nonlinear || sum->count > 0;
            return read && check(parser, sum, start, "has no value");
        }
    }
    if (in_program(parser)) {
        parser->at = start;
        return read_variable(parser, sum);
    }
    sum->constant = NAN;
    return check(parser, sum, start, "is not a number, nor pi, sqrt, sin, cos or tan");
}

static bool read_atom(struct parser *parser, struct sum *sum)
{
    static const char *const casts[] = {"(float)", "(double)"};
    const codepoint first = peek(parser);
    if (take(parser, U'π')) {
        sum->constant = PI;
        return true;
    }
    for (size_t i = 0; first == '(' && in_program(parser) && i < COUNT_OF(casts); i++) {
        if (text_starts_with(parser->at, casts[i])) {
            parser->at += strlen(casts[i]);
            return read_factor(parser, sum);
        }
    }
    if (first == '(') {
        return read_bracket(parser, sum);
    }
    if (in_program(parser) ? is_letter(parser->at)
                           : first < 0x80 && ascii_is_alpha((int32_t)first)) {
        return read_name(parser, sum);
    }
    const bool numeric = (first >= '0' && first <= '9') ||
                         (in_program(parser) ? first == '.' && ascii_is_digit(parser->at[1])
                                             : first == '.' || first == ',');
    return numeric ? read_number(parser, sum) : refuse_here(parser, "a number");
}

static bool read_power(struct parser *parser, struct sum *sum)
{
    const char *start = parser->at;
    if (!read_atom(parser, sum)) {
        return false;
    }
    if (in_program(parser) && text_starts_with(parser->at, " as f")) {
        parser->at = expression_name_end(parser->at + strlen(" as ")); /* Rust's cast. */
    }
    if (in_program(parser) && (text_starts_with(parser->at, ".toFloat()") ||
                               text_starts_with(parser->at, ".toDouble()"))) {
        parser->at = strchr(parser->at, ')') + 1; /* Kotlin's cast. */
    }
    const char *end = parser->at;
    struct sum power = {0};
    if (!take(parser, '^')) {
        parser->at = end;
        return true;
    }
    const bool read = read_factor(parser, &power);
    sum->constant = pow(sum->constant, power.constant);
    sum->is_nonlinear = sum->is_nonlinear || sum->count + power.count > 0;
    return read && check(parser, sum, start, "has no finite value");
}

static bool read_factor(struct parser *parser, struct sum *sum)
{
    *sum = (struct sum){0};
    if (in_program(parser) && (parser->depth == EXPRESSION_MAX_DEPTH ||
                               parser->at - parser->start > EXPRESSION_MAX_LENGTH)) {
        return false;
    }
    if (parser->depth == EXPRESSION_MAX_DEPTH) {
        return FAIL(parser->error, "the limit is %d levels", EXPRESSION_MAX_DEPTH);
    }
    parser->depth++;
    const bool negative = take(parser, '-');
    const bool read =
        negative || take(parser, '+') ? read_factor(parser, sum) : read_power(parser, sum);
    scale(sum, negative ? -1 : 1, false);
    parser->depth--;
    return read;
}

/* True before a factor that has no operator, as the x of 0.5 x; but not before the word in "< 0.5
 * then", nor the y of "x = 0 y = 1". */
static bool is_implied_factor(struct parser *parser)
{
    peek(parser);
    const char *end = expression_name_end(parser->at);
    const size_t letters =
        strspn(parser->at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const bool is_short = letters == 1 || (letters == 2 && strchr("xyXY", *parser->at) != NULL) ||
                          (letters == 0 && end > parser->at);
    struct parser after = {.at = end};
    const bool is_next = take(&after, '+') && take(&after, '1');
    return is_short && !((is_next || after.at == end + strspn(end, " ")) &&
                         (peek(&after) == '=' || text_starts_with(after.at, "<-")));
}

/* After an operator, a program's line may break. */
static void skip_line_break(struct parser *parser)
{
    if (in_program(parser)) {
        parser->at += peek(parser) == '\\' && strspn(parser->at + 1, "\r\n") > 0 ? 1 : 0;
        take(parser, '\n');
    }
}

static bool read_product(struct parser *parser, struct sum *sum)
{
    const char *start = parser->at;
    bool read = read_factor(parser, sum);
    while (read) {
        const char *end = parser->at;
        const bool divides = take(parser, '/');
        const bool implied =
            in_program(parser) && !divides && sum->count == 0 && is_implied_factor(parser);
        struct sum factor = {0};
        const bool goes_on = divides || implied || take(parser, '*');
        if (goes_on) {
            skip_line_break(parser);
            read = read_factor(parser, &factor);
        }
        if (!goes_on || (!read && in_program(parser))) {
            parser->at = end;
            return true;
        }
        const bool is_nonlinear = sum->is_nonlinear || factor.is_nonlinear ||
                                  (factor.count > 0 && (divides || sum->count > 0));
        if (is_nonlinear) {
            add(sum, &factor);
        } else if (factor.count > 0) {
            scale(&factor, sum->constant, false);
            *sum = factor;
        } else {
            scale(sum, factor.constant, divides);
        }
        sum->is_nonlinear = is_nonlinear;
        read = read &&
               check(parser, sum, start, factor.constant == 0 ? "divides by zero" : "is too large");
    }
    return false;
}

/* In a program, "1 -2" is two numbers, as in MATLAB; and a sum of variables may go on in the next
 * line. */
static bool read_sum(struct parser *parser, struct sum *sum)
{
    const char *start = parser->at;
    bool read = read_product(parser, sum);
    while (read) {
        const char *end = parser->at;
        const bool wraps = in_program(parser) && sum->count > 0 && take(parser, '\n');
        const codepoint sign = peek(parser);
        const bool after_space = parser->at > end;
        struct sum term = {0};
        bool goes_on = (sign == '+' || sign == '-') && take(parser, sign);
        const bool is_tight = after_space && *parser->at != ' ';
        goes_on = goes_on && !(wraps && sign == '-' && !ascii_is_digit((int32_t)peek(parser)));
        if (goes_on) {
            skip_line_break(parser);
            read = read_product(parser, &term);
        }
        const bool stands_apart = is_tight && sum->count + term.count == 0;
        if (!goes_on || (in_program(parser) && (!read || stands_apart))) {
            parser->at = end;
            return true;
        }
        scale(&term, sign == '-' ? -1 : 1, false);
        add(sum, &term);
        read = read && check(parser, sum, start, "is too large");
    }
    return false;
}

// NOLINTEND(misc-no-recursion)

bool expression_evaluate(const char *text, double *value, size_t *place, struct error *error)
{
    struct parser parser = {.at = text, .error = error};
    struct sum sum = {0};
    bool read = read_sum(&parser, &sum);
    if (read && peek(&parser) != 0) {
        read = peek(&parser) == ')' ? FAIL(error, "this ')' closes nothing")
                                    : refuse_here(&parser, "one of + - * / ^");
    }
    *value = read ? number_tidy_zero(sum.constant) : 0;
    *place = (size_t)(parser.at - text);
    return read;
}

const char *expression_read(const char *text, struct constants constants, struct sum *sum)
{
    struct parser parser = {.at = text, .start = text, .constants = constants};
    const bool read = read_sum(&parser, sum);
    sum->uses_constant = parser.used_constant;
    return read ? parser.at : NULL;
}
