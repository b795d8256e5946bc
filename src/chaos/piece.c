#include "frond/chaos/piece.h"

#include <math.h>

/* A number as the sum of two doubles, with about 32 digits on any processor. The sum and the
 * product are Knuth's and Dekker's; each operation must be rounded to a double, not fused. */
struct pair {
    double rounded, rest;
};

static inline struct pair exact_sum(double x, double y)
{
    const double sum = x + y;
    const double of_y = sum - x;
    return (struct pair){sum, (x - (sum - of_y)) + (y - of_y)};
}

/* Splits a double into halves of 26 bits, whose products are exact. */
static inline struct pair halves(double x)
{
    const double scaled = (0x1p27 + 1) * x;
    const double high = scaled - (scaled - x);
    return (struct pair){high, x - high};
}

static inline struct pair product(struct pair x, double y)
{
    const struct pair p = halves(x.rounded);
    const struct pair q = halves(y);
    const double rounded = x.rounded * y;
    const double lost =
        p.rounded * q.rounded - rounded + p.rounded * q.rest + p.rest * q.rounded + p.rest * q.rest;
    return (struct pair){rounded, lost + x.rest * y};
}

static inline struct pair sum(struct pair x, struct pair y)
{
    const struct pair large = exact_sum(x.rounded, y.rounded);
    return exact_sum(large.rounded, large.rest + x.rest + y.rest);
}

/* Composes the piece's map with an inner one. Only the result's map and rest are set. */
static struct piece compose(const struct piece *piece, const struct affine *inner)
{
    const struct affine *map = &piece->map;
    const struct affine *rest = &piece->rest;
    const struct pair a = {map->a, rest->a};
    const struct pair b = {map->b, rest->b};
    const struct pair c = {map->c, rest->c};
    const struct pair d = {map->d, rest->d};
    const struct pair to[] = {
        sum(product(a, inner->a), product(b, inner->c)),
        sum(product(a, inner->b), product(b, inner->d)),
        sum(product(c, inner->a), product(d, inner->c)),
        sum(product(c, inner->b), product(d, inner->d)),
        sum(sum(product(a, inner->e), product(b, inner->f)), (struct pair){map->e, rest->e}),
        sum(sum(product(c, inner->e), product(d, inner->f)), (struct pair){map->f, rest->f}),
    };
    return (struct piece){
        .map = {to[0].rounded, to[1].rounded, to[2].rounded, to[3].rounded, to[4].rounded,
                to[5].rounded},
        .rest = {to[0].rest, to[1].rest, to[2].rest, to[3].rest, to[4].rest, to[5].rest}};
}

struct piece piece_whole(const struct projection *projection)
{
    return compose(&(struct piece){.map = projection->to_dots},
                   &(struct affine){1, 0, 0, 1, -projection->center.x, -projection->center.y});
}

struct piece piece_child(const struct piece *parent, const struct fractal *fractal,
                         const struct game *game, size_t map)
{
    struct piece child = compose(parent, &game->maps[map]);
    child.log_share = parent->log_share + game->log_shares[map];
    child.node = fractal_child(fractal, parent->node, map);
    child.part = parent->node.depth == 0 ? (map_index)map : parent->part;
    return child;
}

struct affine piece_map(const struct piece *piece, struct point origin, double scale)
{
    return compose(piece, &(struct affine){scale, 0, 0, scale, origin.x, origin.y}).map;
}

double piece_area_scale(const struct piece *piece)
{
    const struct affine *map = &piece->map;
    const struct affine *rest = &piece->rest;
    const struct pair most = sum(product((struct pair){map->a, rest->a}, map->d),
                                 product((struct pair){map->b, rest->b}, -map->c));
    return fabs(most.rounded + (map->a * rest->d - map->b * rest->c));
}

void piece_outline(const struct piece *piece, const struct fractal *fractal,
                   struct polygon *outline)
{
    polygon_map(&fractal->outline, &piece->map, outline);
}

double piece_size(const struct bounds *box, const struct projection *projection)
{
    const double across = (box->xmax - box->xmin) / projection->width;
    const double down = (box->ymax - box->ymin) / projection->height;
    return MAXIMUM(across, down);
}
