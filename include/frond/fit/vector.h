/* Arithmetic on points that stand for vectors. Angles are in radians, anticlockwise. */
#ifndef FROND_FIT_VECTOR_H
#define FROND_FIT_VECTOR_H

#include "frond/ifs/affine.h"

#include <math.h>

static inline struct point vector_between(struct point from, struct point to)
{
    return (struct point){to.x - from.x, to.y - from.y};
}

static inline struct point vector_scaled(struct point vector, double factor)
{
    return (struct point){vector.x * factor, vector.y * factor};
}

/* start + factor * vector */
static inline struct point vector_step(struct point start, struct point vector, double factor)
{
    return (struct point){start.x + factor * vector.x, start.y + factor * vector.y};
}

static inline double vector_dot(struct point first, struct point second)
{
    return first.x * second.x + first.y * second.y;
}

static inline double vector_length(struct point vector)
{
    return sqrt(vector_dot(vector, vector));
}

/* The vector must not be 0. */
static inline struct point vector_unit(struct point vector)
{
    return vector_scaled(vector, 1 / vector_length(vector));
}

/* A quarter turn clockwise. */
static inline struct point vector_right(struct point vector)
{
    return (struct point){vector.y, -vector.x};
}

static inline struct point vector_turned(struct point vector, double angle)
{
    return vector_step(vector_scaled(vector, cos(angle)), vector_right(vector), -sin(angle));
}

/* The map that takes the origin to `origin`, and the unit vectors of x and y to the other two. */
static inline struct affine vector_basis(struct point origin, struct point x, struct point y)
{
    return (struct affine){x.x, y.x, x.y, y.y, origin.x, origin.y};
}

/* The turn, scaling and shift that takes `foot` to the origin and `tip` to (0, 1). */
static inline struct affine vector_upright(struct point foot, struct point tip)
{
    const struct point chord = vector_between(foot, tip);
    const struct point up = vector_scaled(chord, 1 / vector_dot(chord, chord));
    const struct point right = vector_right(up);
    return (struct affine){
        right.x, right.y, up.x, up.y, -vector_dot(right, foot), -vector_dot(up, foot)};
}

/* The inverse of a map that only turns, scales and shifts. */
static inline struct affine vector_undo(const struct affine *similarity)
{
    return vector_upright(affine_apply(similarity, (struct point){0, 0}),
                          affine_apply(similarity, (struct point){0, 1}));
}

#endif
