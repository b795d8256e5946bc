/* The last stages, which every candidate goes through: the order of its columns, its weights, and
 * whether it can be drawn. */
#ifndef FROND_FORMATS_RESOLVE_RESOLVE_H
#define FROND_FORMATS_RESOLVE_RESOLVE_H

#include "frond/formats/candidate.h"

/* The order of a table of scales and angles: r s theta phi e f. */
#define ORDER_SHAPE "shape"

/* What the user said of the columns. */
struct column_choice {
    const char *order; /* Such as "abecdfp", or ORDER_SHAPE; or NULL. */
    bool ignores_header;
};

/* What the text around the tables says of the order of their numbers. */
struct hints {
    const char *text;           /* Or NULL, for none. */
    char formula[ORDER_SIZE];   /* The order that a formula gives to its coefficients; or empty. */
    bool formula_has_letters;   /* Those are a to f, and not numbered columns. */
    char unpacking[ORDER_SIZE]; /* As the letters stand in a, b, e, c, d, f = row; or empty. */
    line_number transpose_line; /* Of a transpose, or of a point to the left of a product; or 0. */
};

struct hints hints_find(const char *text);

/* Adds to the candidate's order_doubt whatever near it suggests another order. */
void hints_doubt_order(const struct hints *hints, struct candidate *candidate);

/* order.c: gives the columns their meaning, and finds the orders that would fit better. */
void order_resolve(struct candidate *candidate, struct column_choice choice,
                   const struct hints *hints);

/* weights.c: leaves each p a weight of at least 0. Fails if p seems to be in another column. */
bool weights_resolve(struct candidate *candidate);

/* Settles the candidate's order and weights, checks its table and words its note. False if it is
 * refused, now or already. */
bool resolve(struct candidate *candidate, struct column_choice choice, const struct hints *hints);

#endif
