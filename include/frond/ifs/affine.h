/* Points and affine maps of the plane. */
#ifndef FROND_IFS_AFFINE_H
#define FROND_IFS_AFFINE_H

#include "frond/base/number.h"

struct point {
    double x, y;
};

/* x' = a x + b y + e,  y' = c x + d y + f */
struct affine {
    double a, b, c, d, e, f;
};

#define AFFINE_IDENTITY ((struct affine){.a = 1, .d = 1})

/* What a map does to shapes. */
struct affine_shape {
    double most, least; /* The largest and smallest factor by which it changes a length. */
    double degrees; /* The turn, anticlockwise; after mirroring x to -x, if there is a mirror. */
    bool mirrors;
};

/* A map as textbooks give it, with angles in degrees: a = r cos theta, b = -s sin phi,
 * c = r sin theta, d = s cos phi. A mirror has a negative r or s. */
struct polar {
    double r, s, theta, phi;
};

/* The vector from `second` to `first`. */
static inline struct point point_minus(struct point first, struct point second)
{
    return (struct point){first.x - second.x, first.y - second.y};
}

static inline double point_dot(struct point first, struct point second)
{
    return first.x * second.x + first.y * second.y;
}

/* The cross product, which is positive if `second` lies anticlockwise of `first`. */
static inline double point_cross(struct point first, struct point second)
{
    return first.x * second.y - first.y * second.x;
}

static inline struct point point_between(struct point from, struct point to, double along)
{
    return (struct point){number_between(from.x, to.x, along), number_between(from.y, to.y, along)};
}

static inline struct point affine_apply(const struct affine *map, struct point point)
{
    return (struct point){map->a * point.x + map->b * point.y + map->e,
                          map->c * point.x + map->d * point.y + map->f};
}

/* The map without its shift: what it does to the vector from one point to another. */
static inline struct affine affine_linear(const struct affine *map)
{
    return (struct affine){map->a, map->b, map->c, map->d, 0, 0};
}

/* The map that applies `inner`, then `outer`. */
static inline struct affine affine_compose(const struct affine *outer, const struct affine *inner)
{
    const struct point offset = affine_apply(outer, (struct point){inner->e, inner->f});
    return (struct affine){
        .a = outer->a * inner->a + outer->b * inner->c,
        .b = outer->a * inner->b + outer->b * inner->d,
        .c = outer->c * inner->a + outer->d * inner->c,
        .d = outer->c * inner->b + outer->d * inner->d,
        .e = offset.x,
        .f = offset.y,
    };
}

/* Turns anticlockwise about the origin and scales. Quarter turns are exact. */
struct affine affine_turn(double degrees, double scale);

/* The map as it acts in a plane that has been scaled about the origin and then shifted. */
struct affine affine_rescaled(const struct affine *map, double scale, struct point shift);

/* The map with number_cleaned applied to each of its numbers. */
struct affine affine_cleaned(const struct affine *map);

bool affine_is_finite(const struct affine *map);

bool affine_equal(const struct affine *first, const struct affine *second);

/* True if a, b, c and d are equal, whatever e and f are. */
bool affine_same_matrix(const struct affine *first, const struct affine *second);

/* The factor by which the map changes areas. */
double affine_area(const struct affine *map);

struct affine_shape affine_shape(const struct affine *map);

struct polar affine_polar(const struct affine *map);

/* Sets a to d from scales and angles, and leaves e and f as they are. */
void affine_set_polar(struct affine *map, struct polar polar);

/* True if the map presses everything onto a line, or nearly, as a stem's does. */
bool affine_is_flat(const struct affine *map);

/* True if the map shortens every length, by more than rounding. */
bool affine_contracts(const struct affine *map);

/* The spectral radius: the factor by which distances change per step as the map is repeated. */
double affine_spectral_radius(const struct affine *map);

/* Finds the point that the map leaves in place. False unless there is exactly one. */
bool affine_fixed_point(const struct affine *map, struct point *fixed);

/* For a map with no single fixed point: true if it leaves a whole line in place, not nothing. */
bool affine_fixes_line(const struct affine *map);

#endif
