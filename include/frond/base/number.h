/* Numbers as people type them, and as text that reads back exactly. frond never sets LC_NUMERIC, so
 * none of this follows the locale. */
#ifndef FROND_BASE_NUMBER_H
#define FROND_BASE_NUMBER_H

#include "frond/base/error.h"

#include <stddef.h>
#include <stdint.h>

#define PI 3.14159265358979323846

/* The lesser and the greater of two values of any type. The chosen argument is evaluated twice, so
 * it must have no side effect. In a hot loop these are quicker than fmin and fmax, which are
 * library calls. */
#define MINIMUM(first, second) ((first) < (second) ? (first) : (second))
#define MAXIMUM(first, second) ((first) > (second) ? (first) : (second))

/* A short text returned by value, for use within one expression: number_exact(x).text */
struct number_text {
    char text[32];
};

/* Parses .85, 0,85, -1e-3, 1/3, 7% (which is 0.07) or a Unicode minus, with spaces around. The
 * result is always finite. */
bool number_parse(const char *text, double *value, struct error *error);

/* Parses up to `most` numbers, between runs of the characters in `separators`. */
bool number_parse_list(const char *text, const char *separators, double values[], size_t most,
                       size_t *count, struct error *error);

/* Parses a whole number from 0 to `limit`: 250000, 250k, 2m, 1.5g or 1e9. */
bool number_parse_count(const char *text, uint64_t limit, uint64_t *count, struct error *error);

/* True if commas group the thousands, as in 50,000, which number_parse would take for 50. */
bool number_is_grouped(const char *text);

/* Turns -0, which would be printed with its sign, into 0. */
static inline double number_tidy_zero(double value)
{
    return value == 0 ? 0 : value;
}

static inline int32_t number_clamp(int32_t value, int32_t least, int32_t most)
{
    return value < least ? least : MINIMUM(value, most);
}

/* 0 up to `none`, 1 from `full` on, and a straight line between. Either may be the greater. */
static inline double number_ramp(double value, double none, double full)
{
    const double along = (value - none) / (full - none);
    return along > 0 ? MINIMUM(along, 1) : 0;
}

/* `from` for 0, `to` for 1, and a straight line between. */
static inline double number_between(double from, double to, double along)
{
    return from + along * (to - from);
}

/* Rounds to this many significant digits. */
double number_rounded(double value, int32_t digits);

/* Rounds to the nearest multiple of `step`, as on paper: 0.3 rather than 0.30000000000000004. A
 * step below 1 must go into 1 a whole number of times. */
double number_snapped(double value, double step);

/* The value without the rounding error that arithmetic has added to a short number, if it is that
 * close to one: 0.25 for 0.24999999999999997. */
double number_cleaned(double value);

/* The sine and cosine of an angle in degrees, exact where the result is 0, a half or 1. */
double number_sine(double degrees);
double number_cosine(double degrees);

/* The sum as on paper: 0.1 and 0.2 make 0.3, where doubles make 0.30000000000000004. */
double number_add(double first, double second);

/* The fewest digits that read back as the same double. */
struct number_text number_exact(double value);

/* As many digits as fit in `width` columns, with no trailing zeros. Any double fits in 7. */
struct number_text number_fitted(double value, int32_t width);

/* A count with its thousands grouped: 1,234,567 */
struct number_text number_grouped(uint64_t count);

/* A count in three digits at most: 950, 12.5k, 1.23M */
struct number_text number_abridged(uint64_t count);

#endif
