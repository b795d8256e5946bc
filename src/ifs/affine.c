#include "frond/ifs/affine.h"

#include <math.h>

/* What rounding can do to a few sums and products of numbers near 1. */
static const double ROUNDING = 1e-15;

struct affine affine_turn(double degrees, double scale)
{
    const double radians = fmod(degrees, 360) * PI / 180;
    const bool square = fmod(degrees, 90) == 0;
    const double cosine = scale * (square ? round(cos(radians)) : cos(radians));
    const double sine = scale * (square ? round(sin(radians)) : sin(radians));
    return (struct affine){.a = cosine, .b = -sine, .c = sine, .d = cosine};
}

struct affine affine_rescaled(const struct affine *map, double scale, struct point shift)
{
    struct affine result = *map;
    result.e = scale * map->e + (1 - map->a) * shift.x - map->b * shift.y;
    result.f = scale * map->f + (1 - map->d) * shift.y - map->c * shift.x;
    return result;
}

struct affine affine_cleaned(const struct affine *map)
{
    return (struct affine){number_cleaned(map->a), number_cleaned(map->b), number_cleaned(map->c),
                           number_cleaned(map->d), number_cleaned(map->e), number_cleaned(map->f)};
}

bool affine_is_finite(const struct affine *map)
{
    return isfinite(map->a) && isfinite(map->b) && isfinite(map->c) && isfinite(map->d) &&
           isfinite(map->e) && isfinite(map->f);
}

bool affine_same_matrix(const struct affine *first, const struct affine *second)
{
    return first->a == second->a && first->b == second->b && first->c == second->c &&
           first->d == second->d;
}

bool affine_equal(const struct affine *first, const struct affine *second)
{
    return affine_same_matrix(first, second) && first->e == second->e && first->f == second->f;
}

double affine_area(const struct affine *map)
{
    return fabs(map->a * map->d - map->b * map->c);
}

/* Any linear map is a scaled turn plus a scaled mirror; their sizes give the extreme factors. */
struct affine_shape affine_shape(const struct affine *map)
{
    const double a = map->a / 2;
    const double b = map->b / 2;
    const double c = map->c / 2;
    const double d = map->d / 2;
    const double turn = hypot(a + d, c - b);
    const double mirror = hypot(a - d, c + b);
    const bool mirrors = mirror > turn * (1 + 1e-12);
    const double radians = mirrors ? atan2(-c - b, d - a) : atan2(c - b, a + d);
    return (struct affine_shape){turn + mirror, fabs(turn - mirror), radians * 180 / PI, mirrors};
}

static double degrees_of(double x, double y)
{
    return number_tidy_zero(atan2(number_tidy_zero(y), x) * 180 / PI);
}

/* An axis that is scaled to nothing takes the other's angle. For a mirror, the axis that is turned
 * further gets the negative scale. */
struct polar affine_polar(const struct affine *map)
{
    struct polar polar = {hypot(map->a, map->c), hypot(map->b, map->d), degrees_of(map->a, map->c),
                          degrees_of(map->d, -map->b)};
    if (polar.r == 0 || polar.s == 0) {
        polar.theta = polar.phi = polar.r > 0 ? polar.theta : polar.s > 0 ? polar.phi : 0;
    } else if (map->a * map->d < map->b * map->c && fabs(polar.theta) >= fabs(polar.phi)) {
        polar.r = -polar.r;
        polar.theta = degrees_of(-map->a, -map->c);
    } else if (map->a * map->d < map->b * map->c) {
        polar.s = -polar.s;
        polar.phi = degrees_of(-map->d, map->b);
    }
    return polar;
}

void affine_set_polar(struct affine *map, struct polar polar)
{
    map->a = number_tidy_zero(polar.r * number_cosine(polar.theta));
    map->b = number_tidy_zero(-polar.s * number_sine(polar.phi));
    map->c = number_tidy_zero(polar.r * number_sine(polar.theta));
    map->d = number_tidy_zero(polar.s * number_cosine(polar.phi));
}

bool affine_is_flat(const struct affine *map)
{
    const double squares = map->a * map->a + map->b * map->b + map->c * map->c + map->d * map->d;
    return affine_area(map) <= squares / 16;
}

bool affine_contracts(const struct affine *map)
{
    return affine_shape(map).most < 1 - ROUNDING;
}

double affine_spectral_radius(const struct affine *map)
{
    const double half_trace = (map->a + map->d) / 2;
    const double determinant = map->a * map->d - map->b * map->c;
    const double discriminant = half_trace * half_trace - determinant;
    return discriminant < 0 ? sqrt(determinant) : fabs(half_trace) + sqrt(discriminant);
}

/* The size of I - A, the matrix that a fixed point is solved from. */
static double distance_from_identity(const struct affine *map)
{
    return fabs(1 - map->a) + fabs(map->b) + fabs(map->c) + fabs(1 - map->d);
}

bool affine_fixed_point(const struct affine *map, struct point *fixed)
{
    const double determinant = (1 - map->a) * (1 - map->d) - map->b * map->c;
    if (fabs(determinant) <= ROUNDING * distance_from_identity(map)) {
        return false;
    }
    fixed->x = ((1 - map->d) * map->e + map->b * map->f) / determinant;
    fixed->y = ((1 - map->a) * map->f + map->c * map->e) / determinant;
    return isfinite(fixed->x) && isfinite(fixed->y);
}

/* The offset must lie along the one direction in which the matrix moves points. */
bool affine_fixes_line(const struct affine *map)
{
    const double offset = fabs(map->e) + fabs(map->f);
    const double across = fabs((1 - map->d) * map->e + map->b * map->f) +
                          fabs((1 - map->a) * map->f + map->c * map->e);
    return offset == 0 || (distance_from_identity(map) > ROUNDING && across <= ROUNDING * offset);
}
