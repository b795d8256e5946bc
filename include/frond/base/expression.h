/* Arithmetic as people type it into a cell, and as programs and textbooks write it. Nothing is run:
 * an expression is reduced to a constant plus a multiple of each variable. */
#ifndef FROND_BASE_EXPRESSION_H
#define FROND_BASE_EXPRESSION_H

#include "frond/base/error.h"

#include <stddef.h>

enum {
    EXPRESSION_MAX_DEPTH = 32,   /* Brackets, signs and powers within one another. */
    EXPRESSION_MAX_LENGTH = 600, /* Bytes, of an expression in a program. */
    EXPRESSION_MAX_TERMS = 2,
};

/* Evaluates typed text such as sqrt(3)/4, 0.5*cos(30), pi, 2^-3 or 7%. Angles are in degrees, and a
 * comma is a decimal point. The value is always finite. On failure `place` is the byte of the text
 * at which it went wrong. */
bool expression_evaluate(const char *text, double *value, size_t *place, struct error *error);

struct term {
    const char *name; /* In the text, with its subscripts: x, p.x, x[i-1], x_{n+1} */
    size_t length;
    double factor;
};

struct sum {
    double constant;
    size_t count;
    struct term terms[EXPRESSION_MAX_TERMS];
    bool uses_constant; /* One of `struct constants` went into it. */
    bool is_nonlinear;  /* Not affine in so few variables; the terms then give only names. */
};

/* Names that stand for numbers; each is a term whose factor is its value. */
struct constants {
    const struct term *items;
    size_t count;
};

/* Reads the longest expression at the start of a program's text. Angles are in radians, and 0.5 x
 * is a product. Returns its end, or NULL if there is none. */
const char *expression_read(const char *text, struct constants constants, struct sum *sum);

/* Returns the end of the variable's name that starts at `text`, or `text` if none does. */
const char *expression_name_end(const char *text);

/* True if two terms name the same variable, ignoring spaces. */
bool term_same_name(const struct term *first, const struct term *second);

#endif
