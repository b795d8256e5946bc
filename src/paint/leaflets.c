/* Every piece of a frond is a frond: a stem, its lowest leaflets, and the rest, which the leader
 * makes. A large piece is parted into those. A small one is drawn solid, as its midrib and the
 * polygon through the tips of its own leaflets, here called lobes. Lengths are in the stencil's
 * squares. */
#include "frond/paint/leaflets.h"

#include "frond/base/number.h"
#include "frond/chaos/piece.h"

#include <math.h>

/* Between these lengths a leaflet parts, a lobe at a time from the foot up, so that nothing jumps
 * as it grows. Below the first the game hits nearly every dot within it. */
static const double SOLID_LENGTH = 50;
static const double PARTED_LENGTH = 85;

/* The pitch is the distance from one leaflet to the next. Toward the crown it gets too small for a
 * line and a gap, and some are then left out, so that those drawn are this far apart. Lobes need
 * more, so that they do not drown the gaps between the leaflets, and are drawn solid below it. */
static const double LEAST_PITCH = 1.5;
static const double LEAST_LOBE_PITCH = 3;
static const double SOLID_CROWN_LENGTH = 16;

static const double SHORTEST_WITH_LOBES = 3;
static const double WIDEST_LINE = 1.5;

/* How many pieces may be looked at: several times what the presets need in any view. What is left
 * uncut after that shows every dot that was hit. */
enum { FEWEST_PIECES = 100000, PIECES_A_SQUARE = 4 };

struct descent {
    const struct fractal *fractal;
    size_t map_count;
    struct point middle, half_sides; /* Of a box around any piece, before its map. */
    int64_t pieces_left;
    double lacking[TABLE_MAX_MAPS]; /* For each leaflet map; see stands_clear. */
    struct cutter cutter;
};

/* A piece, and where its root and tip fall. Doubles are several times quicker than a piece's own
 * numbers, and exact enough for what is drawn within it. */
struct frond {
    struct affine map;
    struct node node;
    const struct game *game;
    struct point root, tip;
    double length;
};

static inline struct frond frond_of(struct descent *descent, struct affine map, struct node node)
{
    const struct game *game = fractal_game(descent->fractal, node);
    const struct point root = affine_apply(&map, game->plant.root);
    const struct point tip = affine_apply(&map, game->plant.tip);
    const struct point axis = point_minus(tip, root);
    descent->pieces_left--;
    return (struct frond){map, node, game, root, tip, sqrt(point_dot(axis, axis))};
}

static inline struct frond part_of(struct descent *descent, const struct frond *whole, size_t map)
{
    return frond_of(descent, affine_compose(&whole->map, &whole->game->maps[map]),
                    fractal_child(descent->fractal, whole->node, map));
}

static bool is_worth_drawing(const struct descent *descent, const struct frond *frond)
{
    const struct affine map = frond->map;
    const struct point middle = affine_apply(&map, descent->middle);
    const double across = fabs(map.a) * descent->half_sides.x + fabs(map.b) * descent->half_sides.y;
    const double down = fabs(map.c) * descent->half_sides.x + fabs(map.d) * descent->half_sides.y;
    return descent->pieces_left > 0 && middle.x + across > 0 &&
           middle.x - across < descent->cutter.width && middle.y + down > 0 &&
           middle.y - down < descent->cutter.height;
}

/* One side of a solid leaflet's polygon, from the foot up. */
struct margin {
    bool begun;
    struct frond lowest; /* The lowest lobe. */
    struct point foot, end;
};

/* Adds the edge from a margin's end to `corner`. Edges run up one side and down the other. */
static void extend_margin(struct descent *descent, struct margin margins[2], size_t side,
                          struct point corner)
{
    const struct point end = margins[side].end;
    cutter_edge(&descent->cutter, side == 0 ? end : corner, side == 0 ? corner : end);
    margins[side].end = corner;
}

/* Extends both margins to the tips of the lowest lobes of `rest`. Of several lobes on one side, the
 * one that reaches farthest counts. */
static void add_lobes(struct descent *descent, const struct frond *rest, struct point upward,
                      struct margin margins[2])
{
    struct point tips[2] = {rest->tip, rest->tip};
    double reaches[2] = {0, 0};
    for (size_t i = 0; i < descent->map_count; i++) {
        if (rest->game->plant.organs[i] != ORGAN_LEAFLET) {
            continue;
        }
        const struct frond lobe = part_of(descent, rest, i);
        const double aside = point_cross(upward, point_minus(lobe.tip, rest->root));
        const size_t side = aside > 0;
        if (fabs(aside) > reaches[side]) {
            reaches[side] = fabs(aside);
            tips[side] = lobe.tip;
            if (!margins[side].begun) {
                margins[side] = (struct margin){false, lobe, lobe.root, lobe.root};
            }
        }
    }
    for (size_t side = 0; side < 2; side++) {
        if (reaches[side] > 0) {
            margins[side].begun = true;
            extend_margin(descent, margins, side, tips[side]);
        }
    }
}

/* Draws a piece as its midrib and one polygon. That cuts the lowest lobe on each side in half, so
 * those are drawn again in full. They are less than half as large, which bounds the depth. */
// NOLINTNEXTLINE(misc-no-recursion)
static void draw_solid(struct descent *descent, struct frond rest, enum tissue midrib)
{
    struct margin margins[2] = {{.foot = rest.root, .end = rest.root},
                                {.foot = rest.root, .end = rest.root}};
    while (rest.length > SHORTEST_WITH_LOBES && descent->pieces_left > 0) {
        const struct frond next = part_of(descent, &rest, rest.game->plant.leader);
        cutter_line(&descent->cutter, rest.root, next.root, midrib);
        add_lobes(descent, &rest, point_minus(next.root, rest.root), margins);
        rest = next;
    }
    cutter_line(&descent->cutter, rest.root, rest.tip, midrib);
    extend_margin(descent, margins, 0, rest.tip);
    extend_margin(descent, margins, 1, rest.tip);
    cutter_edge(&descent->cutter, margins[1].foot, margins[0].foot);
    cutter_fill(&descent->cutter);
    for (const struct margin *margin = margins; margin < margins + 2; margin++) {
        if (margin->begun && margin->lowest.length > SHORTEST_WITH_LOBES &&
            is_worth_drawing(descent, &margin->lowest)) {
            draw_solid(descent, margin->lowest, TISSUE_BLADE);
        }
    }
}

/* Draws a stem as a line. It is the whole frond pressed flat, so it may reach beyond its own root
 * and tip. False if it is too wide for a line, as one that is not quite flat becomes under zoom. */
static bool draw_as_line(struct descent *descent, const struct frond *whole, size_t stem)
{
    const struct affine map = part_of(descent, whole, stem).map;
    struct polygon outline;
    polygon_map(&descent->fractal->outline, &map, &outline);
    const struct bounds box = polygon_bounds(&outline);
    const double area = affine_area(&map) * 4 * descent->half_sides.x * descent->half_sides.y;
    if (area > WIDEST_LINE * bounds_size(&box)) {
        return false;
    }
    const bool falls = map.a * map.c + map.b * map.d > 0;
    cutter_next_shape(&descent->cutter);
    cutter_line(&descent->cutter, (struct point){box.xmin, falls ? box.ymin : box.ymax},
                (struct point){box.xmax, falls ? box.ymax : box.ymin}, TISSUE_STEM);
    return true;
}

/* The distance from this map's leaflet to the next one up. A slanting line takes more room on a
 * grid, so its pitch counts for less. */
static double pitch_of(struct descent *descent, const struct frond *rest, size_t map)
{
    const struct point upward =
        point_minus(part_of(descent, rest, rest->game->plant.leader).root, rest->root);
    const struct frond leaflet = part_of(descent, rest, map);
    const struct point rib = point_minus(leaflet.tip, leaflet.root);
    return fabs(point_cross(upward, rib)) / (fabs(rib.x) + fabs(rib.y));
}

static double greatest_pitch(struct descent *descent, const struct frond *rest)
{
    double pitch = 0;
    for (size_t i = 0; i < descent->map_count; i++) {
        if (rest->game->plant.organs[i] == ORGAN_LEAFLET) {
            pitch = fmax(pitch, pitch_of(descent, rest, i));
        }
    }
    return pitch;
}

/* Whether this leaflet is far enough from the last that was drawn on its side. `lacking` is how
 * much farther it would have to be, and becomes the same for the next. */
static bool stands_clear(struct descent *descent, const struct frond *rest, size_t map,
                         double *lacking)
{
    const bool is_clear = !(*lacking > 0);
    *lacking = (is_clear ? LEAST_PITCH : *lacking) - pitch_of(descent, rest, map);
    return is_clear;
}

/* Draws a piece, parting it from the foot up: the whole frond nearly to its tip, and a leaflet for
 * as long as the pitch allows. The crown that is left is solid. */
// NOLINTNEXTLINE(misc-no-recursion): each call is for a piece about half as large, or less.
static void draw_frond(struct descent *descent, struct piece piece)
{
    struct frond rest = frond_of(descent, piece.map, piece.node);
    const bool whole = piece.node.depth == 0;
    const double solidity = whole ? 0 : number_ramp(rest.length, PARTED_LENGTH, SOLID_LENGTH);
    double least_pitch = LEAST_LOBE_PITCH;
    for (bool at_foot = true; is_worth_drawing(descent, &rest); at_foot = false) {
        const struct plant *plant = &rest.game->plant;
        const double pitch = !whole && solidity < 1 ? greatest_pitch(descent, &rest) : 0;
        if (at_foot && pitch > least_pitch) {
            least_pitch += solidity * (pitch - least_pitch);
        }
        if (whole ? rest.length < SOLID_CROWN_LENGTH : pitch <= least_pitch) {
            cutter_next_shape(&descent->cutter);
            draw_solid(descent, rest, whole ? TISSUE_STEM : TISSUE_MIDRIB);
            return;
        }
        for (size_t i = 0; i < descent->map_count; i++) {
            if (plant->organs[i] == ORGAN_LEAFLET
                    ? !whole || stands_clear(descent, &rest, i, &descent->lacking[i])
                    : plant->organs[i] == ORGAN_STEM && !draw_as_line(descent, &rest, i)) {
                draw_frond(descent, piece_child(&piece, descent->fractal, rest.game, i));
            }
        }
        piece = piece_child(&piece, descent->fractal, rest.game, plant->leader);
        rest = frond_of(descent, piece.map, piece.node);
    }
}

static double likeness_of(const struct fractal *fractal)
{
    double likeness = fractal->bounded ? 1 : 0;
    for (size_t i = 0; i < fractal->game_count; i++) {
        likeness = fmin(likeness, fractal->games[i].plant.likeness);
    }
    return likeness;
}

void leaflets_cut(struct stencil *stencil, const struct fractal *fractal,
                  const struct projection *projection, int32_t square_side)
{
    stencil_free(stencil);
    *stencil = (struct stencil){likeness_of(fractal),
                                square_side,
                                projection->width / square_side,
                                projection->height / square_side,
                                NULL,
                                false};
    if (stencil->strength == 0) {
        return;
    }
    const struct bounds box = polygon_bounds(&fractal->outline);
    struct descent descent = {
        .fractal = fractal,
        .map_count = fractal->games->count,
        .middle = bounds_middle(&box),
        .half_sides = {(box.xmax - box.xmin) / 2, (box.ymax - box.ymin) / 2},
        .pieces_left = FEWEST_PIECES + PIECES_A_SQUARE * (int64_t)stencil->width * stencil->height,
        .cutter = cutter_start(stencil->width, stencil->height),
    };
    struct projection squares = *projection;
    squares.to_dots = affine_compose(
        &(struct affine){.a = 1.0 / square_side, .d = 1.0 / square_side}, &projection->to_dots);
    draw_frond(&descent, piece_whole(&squares));
    stencil->squares = cutter_finish(&descent.cutter, square_side == 1);
}
