/* Round K has one box for each word of K maps, which is soon too many. So the words are walked as a
 * tree of pieces, each with a hull around all the boxes below it. A piece needs no splitting if its
 * hull is out of view, or smaller than a dot, or covers only dots that are drawn already. */
#include "frond/paint/copies.h"

#include "frond/base/memory.h"
#include "frond/chaos/piece.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* Work is counted in pieces looked at. A row of dots counts for its edges and its length. */
    LEAST_WORK = 600000,
    MOST_WORK = 30000000,
    WORK_A_DOT = 12,
    EDGES_A_WORK = 8,
    DOTS_A_WORK = 32,
    COARSE_TRIES_A_FINE = 4, /* A try at a coarse grain gets this much less work. */
    ROUNDS_THAT_STICK_OUT = 6,
};

/* The thinnest box that is left open, and that has room for the mark; in line widths. */
static const double THINNEST_OPEN = 4;
static const double THINNEST_MARKED = 6;

static const double FINEST_GRAIN = 1.5;  /* In dots; wide lines raise it to half their width. */
static const double LONGEST_BOXED = 6;   /* Up to this many dots, a hull's box stands in for it. */
static const double HULL_SETTLED = 1e-6; /* A hull's change in a round, as a share of the box. */

static const double FLAT_BOX = 0.25; /* A flat fractal's box is made this thick, for its length. */
static const double FLATTEST = 1e-6; /* A box counts as flat below this share of that thickness. */

const struct point COPIES_MARK[COPIES_MARK_POINTS] = {{0.15, 0.9}, {0.15, 0.62}, {0.33, 0.62}};

struct hull {
    struct polygon polygon;
    struct bounds box;
};

struct machine {
    const struct fractal *fractal;
    const struct projection *projection;
    struct copies_request request;
    struct bounds box;
    struct hull *hulls; /* Of each round; the last serves all later ones. */
    size_t hull_count;
    map_index order[TABLE_MAX_MAPS]; /* A dot keeps its first colour, so small parts go first. */

    double grain; /* Pieces this long are not split. */
    int64_t work_left;
    struct density density;
    struct copies_result result;
};

/* The box of round 0: the fractal's bounds, thickened if they are a point or a line, which would
 * leave nothing to copy. */
static struct bounds starting_box(const struct fractal *fractal)
{
    struct bounds box = fractal->bounds;
    const double side = fractal_spread(fractal) == SPREAD_POINT ? 1 : FLAT_BOX * bounds_size(&box);
    box.xmax = box.xmax - box.xmin < side * FLATTEST ? box.xmin + side : box.xmax;
    box.ymax = box.ymax - box.ymin < side * FLATTEST ? box.ymin + side : box.ymax;
    return box;
}

static void add_copies(struct reach *reach, const struct game *game, const struct polygon *polygon)
{
    for (size_t map = 0; map < game->count; map++) {
        for (size_t i = 0; i < polygon->count; i++) {
            reach_add(reach, affine_apply(&game->maps[map], polygon->corners[i]));
        }
    }
}

struct polygon copies_shape(const struct fractal *fractal)
{
    const struct bounds box = starting_box(fractal);
    struct polygon round = bounds_polygon(&box);
    struct reach all = reach_of_nothing();
    for (size_t i = 0; i < ROUNDS_THAT_STICK_OUT; i++) {
        for (size_t k = 0; k < round.count; k++) {
            reach_add(&all, round.corners[k]);
        }
        struct reach next = reach_of_nothing();
        add_copies(&next, fractal->games, &round);
        round = reach_polygon(&next, 0);
    }
    return reach_polygon(&all, 0);
}

/* The count can be more than a double holds, so this goes by logarithms. */
struct number_text copies_count(size_t maps, uint64_t round)
{
    const double digits = (double)round * log10((double)maps);
    if (digits < 15) {
        return number_grouped((uint64_t)llround(pow((double)maps, (double)round)));
    }
    const double power = floor(digits + 0.002); /* 9.96 is shown as 1.0 of the next. */
    struct number_text count;
    snprintf(count.text, sizeof count.text, "%.1fe%.0f", pow(10, digits - power), power);
    return count;
}

double copies_largest_scale(const struct fractal *fractal)
{
    double most = 0;
    for (size_t map = 0; map < fractal->games->count; map++) {
        most = fmax(most, affine_shape(&fractal->games->maps[map]).most);
    }
    return most;
}

uint32_t copies_rounds_until(const struct fractal *fractal, double share)
{
    double slowest = 0;
    for (size_t map = 0; map < fractal->games->count; map++) {
        slowest = fmax(slowest, affine_spectral_radius(&fractal->games->maps[map]));
    }
    return slowest < 1 ? (uint32_t)fmax(1, fmin(ceil(log(share) / log(slowest)), COPIES_MAX_ROUNDS))
                       : COPIES_MAX_ROUNDS;
}

/* Finds a polygon around each round. Each is a little too large, and that adds up; but no round
 * lies farther from the attractor than its longest copy is long, which caps it. */
static void find_hulls(struct machine *machine)
{
    const struct bounds *box = &machine->box;
    struct hull *hulls = memory_zeroed(machine->request.round + 1, sizeof *hulls);
    hulls[0] = (struct hull){bounds_polygon(box), *box};
    struct reach last = reach_of_nothing();
    struct reach attractor = last;
    for (size_t i = 0; i < machine->fractal->shape.count; i++) {
        reach_add(&attractor, machine->fractal->shape.corners[i]);
    }
    const double scale = copies_largest_scale(machine->fractal);
    double longest =
        machine->fractal->bounded ? hypot(box->xmax - box->xmin, box->ymax - box->ymin) : INFINITY;
    size_t count = 1;
    for (double change = INFINITY;
         count <= machine->request.round && change > HULL_SETTLED * bounds_size(box); count++) {
        struct reach reach = reach_of_nothing();
        add_copies(&reach, machine->fractal->games, &hulls[count - 1].polygon);
        longest *= scale;
        bool too_large = false;
        change = 0;
        for (size_t i = 0; i < POLYGON_SIDES; i++) {
            too_large = too_large || reach.distances[i] > attractor.distances[i] + longest;
        }
        for (size_t i = 0; i < POLYGON_SIDES; i++) {
            reach.distances[i] = too_large ? attractor.distances[i] + longest : reach.distances[i];
            change = fmax(change, fabs(reach.distances[i] - last.distances[i]));
        }
        hulls[count] = (struct hull){reach_polygon(&reach, 0), reach_bounds(&reach)};
        last = reach;
    }
    machine->hulls = hulls;
    machine->hull_count = count;
}

static void order_maps(struct machine *machine)
{
    const struct game *game = machine->fractal->games;
    for (size_t map = 0; map < game->count; map++) {
        size_t place = map;
        for (; place > 0 &&
               affine_area(&game->maps[machine->order[place - 1]]) > affine_area(&game->maps[map]);
             place--) {
            machine->order[place] = machine->order[place - 1];
        }
        machine->order[place] = (map_index)map;
    }
}

/* Dots in one row or column, inclusive. The range is empty if `last` is less than `first`. */
struct dot_range {
    int32_t first, last;
};

/* The dots whose middles lie between two places, or else the one dot that is nearest. */
static struct dot_range dots_between(double from, double to, int32_t count)
{
    if (!(to >= 0 && from < count)) {
        return (struct dot_range){0, -1};
    }
    const struct dot_range range = {from > 0 ? (int32_t)(from + 0.5) : 0,
                                    to < count ? (int32_t)(to + 0.5) - 1 : count - 1};
    if (range.first <= range.last) {
        return range;
    }
    const double middle = (from + to) / 2;
    const int32_t nearest = middle < 0 ? 0 : middle < count ? (int32_t)middle : count - 1;
    return (struct dot_range){nearest, nearest};
}

/* The least and the greatest x of a convex polygon between two heights. */
static void cut_across(const struct polygon *polygon, double top, double bottom, struct bounds *cut)
{
    cut->xmin = INFINITY;
    cut->xmax = -INFINITY;
    struct point from = polygon->corners[polygon->count - 1];
    for (size_t i = 0; i < polygon->count; from = polygon->corners[i++]) {
        const struct point to = polygon->corners[i];
        if ((from.y < top && to.y < top) || (from.y > bottom && to.y > bottom)) {
            continue;
        }
        for (size_t end = 0; end < 2; end++) {
            const struct point at = end == 0 ? from : to;
            const double y = at.y < top ? top : at.y > bottom ? bottom : at.y;
            const double x =
                y == at.y ? at.x : at.x + (y - at.y) * (to.x - from.x) / (to.y - from.y);
            cut->xmin = MINIMUM(x, cut->xmin);
            cut->xmax = MAXIMUM(x, cut->xmax);
        }
    }
}

struct fill_style {
    bool is_dry_run; /* Change nothing, and only find out whether anything would change. */
    double radius;
    map_index part;
    float value; /* A dot whose value is this high already is left alone. */
};

/* Fills a convex polygon, or the box if that is NULL. True if some dot was not drawn already. */
static bool fill(struct machine *machine, const struct polygon *polygon, struct bounds box,
                 struct fill_style style)
{
    struct density *density = &machine->density;
    /* A shallow edge needs every row. */
    const double slack = polygon != NULL ? MAXIMUM(0.5, style.radius) : style.radius;
    const struct dot_range rows = dots_between(box.ymin - slack, box.ymax + slack, density->height);
    bool changes = false;
    for (int32_t row = rows.first; row <= rows.last; row++) {
        if (polygon != NULL) {
            cut_across(polygon, row - style.radius, row + 1 + style.radius, &box);
        }
        const struct dot_range range =
            dots_between(box.xmin - style.radius, box.xmax + style.radius, density->width);
        machine->work_left -= polygon != NULL ? 1 + (int64_t)polygon->count / EDGES_A_WORK +
                                                    (range.last - range.first) / DOTS_A_WORK
                                              : 0;
        for (int32_t column = range.first; column <= range.last; column++) {
            const size_t dot = density_index(density, column, row);
            if (density->values[dot] < style.value) {
                if (style.is_dry_run) {
                    return true;
                }
                changes = true;
                density->values[dot] = style.value;
                density->parts[dot] = style.part;
            }
        }
    }
    return changes;
}

static void draw_lines(struct machine *machine, const struct point points[], size_t count,
                       struct fill_style style)
{
    for (size_t i = 1; i < count; i++) {
        const struct polygon line = {2, {points[i - 1], points[i]}};
        fill(machine, &line, polygon_bounds(&line), style);
    }
}

static void draw_box(struct machine *machine, const struct affine *map, struct polygon *image,
                     map_index part)
{
    const struct bounds *box = &machine->box;
    const struct bounds around = polygon_bounds(image);
    const double width = machine->request.line_width;
    const double thinness = polygon_area(image) / bounds_size(&around) / width;
    /* The pen narrows with the smallest boxes, or they would look larger than they are. */
    const double radius = fmin((width - 1) / 2, bounds_size(&around) / 16);
    const struct fill_style style = {.radius = radius, .part = part, .value = 1};
    if (!machine->request.hollow && !(thinness >= THINNEST_OPEN)) {
        fill(machine, image, around, style);
        return;
    }
    if (machine->request.wash > 0) {
        fill(machine, image, around,
             (struct fill_style){.part = part, .value = machine->request.wash});
    }
    image->corners[image->count] = image->corners[0];
    draw_lines(machine, image->corners, image->count + 1, style);
    struct point mark[COPIES_MARK_POINTS];
    for (size_t i = 0; i < COPIES_MARK_POINTS; i++) {
        mark[i] = affine_apply(
            map, (struct point){box->xmin + COPIES_MARK[i].x * (box->xmax - box->xmin),
                                box->ymin + COPIES_MARK[i].y * (box->ymax - box->ymin)});
    }
    draw_lines(machine, mark, thinness >= THINNEST_MARKED ? COPIES_MARK_POINTS : 0, style);
}

static struct bounds image_of_box(const struct affine *map, const struct bounds *box)
{
    const struct point half = {(box->xmax - box->xmin) / 2, (box->ymax - box->ymin) / 2};
    const struct point at =
        affine_apply(map, (struct point){box->xmin + half.x, box->ymin + half.y});
    const double across = fabs(map->a) * half.x + fabs(map->b) * half.y;
    const double down = fabs(map->c) * half.x + fabs(map->d) * half.y;
    return (struct bounds){at.x - across, at.x + across, at.y - down, at.y + down};
}

/* Draws the piece if that needs no splitting. Returns false if it does. */
static bool draw_whole(struct machine *machine, const struct piece *piece)
{
    const size_t left = machine->request.round - piece->node.depth;
    const struct hull *hull = &machine->hulls[MINIMUM(left, machine->hull_count - 1)];
    const struct affine map = piece->map;
    struct bounds box = image_of_box(&map, &hull->box);
    struct polygon image;
    const struct polygon *shape = NULL;
    if (!(bounds_size(&box) < 1e100)) {
        machine->result.limited = true;
        return true;
    }
    if (left == 0 || bounds_size(&box) > LONGEST_BOXED) {
        polygon_map(&hull->polygon, &map, &image);
        box = polygon_bounds(&image);
        shape = &image;
    }
    if (left > 0 && piece->node.depth > 0 && bounds_size(&box) <= machine->grain) {
        fill(machine, shape, box, (struct fill_style){.part = piece->part, .value = 1});
        return true;
    }
    if (!fill(machine, shape, box, (struct fill_style){.is_dry_run = true, .value = 1})) {
        return true;
    }
    if (left == 0) {
        machine->result.largest =
            fmax(machine->result.largest, piece_size(&box, machine->projection));
        draw_box(machine, &map, &image, piece->part);
    }
    return left == 0;
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than COPIES_MAX_ROUNDS.
static void descend(struct machine *machine, const struct piece *piece)
{
    const struct game *game = machine->fractal->games;
    machine->work_left--;
    if (!draw_whole(machine, piece)) {
        for (size_t i = 0; i < game->count && machine->work_left > 0; i++) {
            const struct piece child =
                piece_child(piece, machine->fractal, game, machine->order[i]);
            descend(machine, &child);
        }
    }
}

/* Draws the round at this grain into `density`. False, with `density` untouched, if the work runs
 * out. */
static bool try_grain(struct machine *machine, double grain, int64_t work, struct density *density)
{
    const struct piece whole = piece_whole(machine->projection);
    density_reset(&machine->density, machine->projection->width, machine->projection->height);
    machine->density.hits = INFINITY;
    machine->grain = grain;
    machine->work_left = work;
    descend(machine, &whole);
    if (machine->work_left <= 0) {
        return false;
    }
    density_free(density);
    *density = machine->density;
    machine->density = (struct density){0};
    return true;
}

/* Maps that overlap heavily make too many pieces even so. Then the grain is the finest that can be
 * afforded, found from the coarse end, where failing costs least. */
struct copies_result copies_draw(struct density *density, const struct fractal *fractal,
                                 const struct projection *projection, struct copies_request request)
{
    struct machine machine = {.fractal = fractal,
                              .projection = projection,
                              .request = request,
                              .box = starting_box(fractal)};
    find_hulls(&machine);
    order_maps(&machine);
    const double finest = fmax(FINEST_GRAIN, request.line_width / 2);
    const int64_t work = (int64_t)fmin(
        LEAST_WORK + (double)WORK_A_DOT * projection->width * projection->height, MOST_WORK);
    if (!try_grain(&machine, finest, work, density)) {
        machine.result.limited = true;
        try_grain(&machine, INFINITY, INT64_MAX, density);
        int32_t grain = projection->width + projection->height;
        while (grain > finest && try_grain(&machine, grain, work / COARSE_TRIES_A_FINE, density)) {
            grain /= 2;
        }
    }
    density_free(&machine.density);
    free(machine.hulls);
    return machine.result;
}
