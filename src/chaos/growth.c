#include "frond/chaos/growth.h"

#include "frond/chaos/pose.h"

#include <math.h>

/* A leader that shrinks the frond by 1/n makes about n joints that matter. Its turns are given for
 * all of those together, in degrees, so that every frond curls and sways alike. */
static const double CURLED_BEND = 340;
static const double WIND_BEND = 9;
static const double CURLED_JOINT = 0.45; /* Of its grown length: there are more, and shorter. */

/* A fiddlehead of the true length would be a mere speck on a small screen. */
static const double CURLED_SWELLING = 1.5;

/* A curled frond leans back, which keeps its coil above its root. In degrees. */
static const double CURLED_LEAN = 36;
static const double WIND_LEAN = 1;

static const double FOLDED_ANGLE = 0.45; /* Of a leaflet's grown angle to the stem. */
static const double FOLDED_SCALE = 0.24; /* Of the whole; but no leaflet grows as it folds. */
static const double DROOP_DEGREES = 40;
static const double DROOPED_SCALE = 0.75;
static const double FLUTTER_DEGREES = 3;

/* A frond with a map for each leaflet has at least this many. Its turn grows with the square of the
 * way from its root, and is this many degrees at the tip. */
enum { FEWEST_LEAFLET_MAPS = 6, BEND_PIECES = 24 };
static const double CURLED_TIP_DEGREES = 400;

/* For the parts of a table that is no frond. */
static const double PART_CURL_DEGREES = 25;
static const double PART_WIND_DEGREES = 2;
static const double CURLED_PART_SCALE = 0.85;

/* From this much curl on, the stem ends at the first joint. A grown frond's may run past it. */
static const double SHORT_STEM_CURL = 0.1;
static const double LONGEST_STEM_MAP = 0.9;

/* A leader that mirrors undoes its own turn at the next joint, so it cannot curl. Two joints at a
 * time make the same frond with a leader that can. */
static void pair_joints(struct table *table, size_t leader)
{
    const size_t count = table->count;
    const struct affine onward = table->maps[leader].affine;
    const double share = table->maps[leader].p / table_p_sum(table);
    for (size_t i = 0; i < count; i++) {
        struct map next = table->maps[i];
        next.affine = affine_compose(&onward, &next.affine);
        next.p *= share;
        next.colour = i == leader ? next.colour : table_spare_colour(table);
        table->maps[i == leader ? i : table->count++] = next;
    }
}

static enum habit habit_of(const struct table *table, const struct plant *plant)
{
    size_t leaflets = 0;
    for (size_t i = 0; i < table->count; i++) {
        leaflets += plant->organs[i] == ORGAN_LEAFLET;
    }
    const struct point way = point_minus(plant->tip, plant->axis.through);
    const bool has_tip_on_stem =
        plant->stem != PLANT_NO_STEM &&
        fabs(point_cross(way, plant->axis.along)) < fabs(point_dot(way, plant->axis.along));
    return plant->likeness > 0                                  ? HABIT_LEADER
           : has_tip_on_stem && leaflets >= FEWEST_LEAFLET_MAPS ? HABIT_MAP_A_LEAFLET
                                                                : HABIT_OTHER;
}

void growth_prepare(struct grown_plant *grown, const struct table *table)
{
    const struct plant plant = plant_read(table);
    const struct polygon shape = pose_shape(table);
    const struct bounds box = polygon_bounds(&shape);
    grown->habit = habit_of(table, &plant);
    grown->root = grown->habit == HABIT_LEADER ? plant.root
                  : grown->habit == HABIT_MAP_A_LEAFLET
                      ? plant.axis.through
                      : (struct point){bounds_middle(&box).x, box.ymin};
    polygon_map(&shape, &(struct affine){1, 0, 0, 1, -grown->root.x, -grown->root.y},
                &grown->shape);
    table_copy(&grown->table, table);
    pose_move(&grown->table, 1, grown->root, (struct point){0, 0});
    grown->plant = plant_read(&grown->table);
    if (grown->habit == HABIT_LEADER && affine_shape(&table->maps[plant.leader].affine).mirrors &&
        2 * table->count <= TABLE_MAX_MAPS) {
        pair_joints(&grown->table, plant.leader);
        for (size_t i = table->count; i < grown->table.count; i++) {
            const size_t twin = i - table->count;
            grown->plant.organs[i] = plant.organs[twin + (twin >= plant.leader)];
        }
    }
}

/* Turns and scales a map's copy about the place where it joins the stem. */
static void pivot(struct affine *map, double degrees, double scale)
{
    const struct affine turn = affine_turn(degrees, scale);
    const struct affine turned = affine_compose(&turn, map);
    *map = (struct affine){turned.a, turned.b, turned.c, turned.d, map->e, map->f};
}

/* 1 if the leader turns anticlockwise, and otherwise -1. */
static double bend_side(const struct grown_plant *grown)
{
    return affine_shape(&grown->table.maps[grown->plant.leader].affine).degrees > 0 ? 1 : -1;
}

/* Returns the factor by which the joints have become shorter. */
static double bend_leader(struct affine *leader, double side, struct growth growth)
{
    const struct affine_shape shape = affine_shape(leader);
    const double joint = number_between(1, CURLED_JOINT, growth.curl);
    const double shrink = joint * (1 - shape.most);
    const double curled = number_between(shape.degrees, side * CURLED_BEND * shrink, growth.curl);
    pivot(leader, curled - shape.degrees + WIND_BEND * shrink * growth.wind,
          (1 - shrink) / shape.most);
    return joint;
}

static void fold_leaflet(struct affine *leaflet, struct point tip, struct growth growth)
{
    const struct affine linear = affine_linear(leaflet);
    const struct point rib = affine_apply(&linear, tip);
    const double angle =
        atan2(tip.x * rib.y - tip.y * rib.x, tip.x * rib.x + tip.y * rib.y) * 180 / PI;
    pivot(leaflet,
          angle * (number_between(1, FOLDED_ANGLE, growth.curl) - 1) +
              copysign(DROOP_DEGREES * growth.droop, angle) + FLUTTER_DEGREES * growth.wind,
          number_between(1, fmin(FOLDED_SCALE / affine_shape(leaflet).most, 1), growth.curl) *
              number_between(1, DROOPED_SCALE, growth.droop));
}

/* How far from its start a stem's map carries the farthest point of a shape. */
static double stem_length(const struct affine *stem, const struct polygon *shape)
{
    double length = 0;
    for (const struct point *at = shape->corners; at < shape->corners + shape->count; at++) {
        length = fmax(length,
                      hypot(stem->a * at->x + stem->b * at->y, stem->c * at->x + stem->d * at->y));
    }
    return length;
}

/* A stem is the whole plant pressed flat, so it is too short once that is curled. Each is made as
 * long as it was, times `joint`, or ends where the leader's copy starts. */
static void fit_stems(struct table *table, const struct grown_plant *grown, double joint,
                      double curl)
{
    const struct plant *plant = &grown->plant;
    const struct polygon shape = pose_shape(table);
    const struct affine *leader = &table->maps[plant->leader].affine;
    const double shortening =
        grown->habit == HABIT_LEADER ? number_ramp(curl, 0, SHORT_STEM_CURL) : 0;
    for (size_t i = 0; i < table->count; i++) {
        struct affine *stem = &table->maps[i].affine;
        const double length = stem_length(stem, &shape);
        if (plant->organs[i] == ORGAN_STEM && length > 0) {
            const double wanted =
                number_between(joint * stem_length(stem, &grown->shape),
                               hypot(leader->e - stem->e, leader->f - stem->f), shortening);
            const double most = affine_shape(stem).most;
            pivot(stem, 0, fmin(wanted / length, fmax(LONGEST_STEM_MAP / most, 1)));
        }
    }
}

/* More joints need longer runs of the leader, or the coil's middle would starve. */
static void favour_leader(struct table *table, size_t leader, double joint)
{
    const double others = table_p_sum(table) - table->maps[leader].p;
    for (size_t i = 0; i < table->count; i++) {
        table->maps[i].p += (1 - joint) * (i == leader ? others : -table->maps[i].p);
    }
}

/* The turn and shift that take a place on the straight frond to the bent one. The line from the
 * origin to `tip` turns by `degrees` in all. */
static struct affine bend_at(struct point place, struct point tip, double degrees)
{
    const double along = point_dot(place, tip) / point_dot(tip, tip);
    const struct point piece = {tip.x * along / BEND_PIECES, tip.y * along / BEND_PIECES};
    struct point end = {0, 0};
    for (int32_t i = 0; i < BEND_PIECES; i++) {
        struct affine onward = affine_turn(degrees * pow(along * (i + 0.5) / BEND_PIECES, 2), 1);
        onward.e = end.x;
        onward.f = end.y;
        end = affine_apply(&onward, piece);
    }
    struct affine bend = affine_turn(degrees * along * along, 1);
    const struct point shift =
        point_minus(end, affine_apply(&bend, (struct point){tip.x * along, tip.y * along}));
    bend.e = shift.x;
    bend.f = shift.y;
    return bend;
}

/* A leaflet goes with the place where it joins the stem, and a piece of stem with its middle. */
static void bend_maps(struct table *table, const struct plant *plant, double degrees)
{
    for (size_t i = 0; i < table->count; i++) {
        struct affine *map = &table->maps[i].affine;
        const struct point held = point_between((struct point){0, 0}, plant->tip,
                                                plant->organs[i] == ORGAN_STEM ? 0.5 : 0);
        const struct affine bend = bend_at(affine_apply(map, held), plant->tip, degrees);
        *map = affine_compose(&bend, map);
    }
}

/* Turns the whole attractor about the origin. */
static void lean(struct table *table, double degrees)
{
    const struct affine turn = affine_turn(degrees, 1);
    const struct affine back = affine_turn(-degrees, 1);
    for (size_t i = 0; i < table->count; i++) {
        const struct affine upright = affine_compose(&table->maps[i].affine, &back);
        table->maps[i].affine = affine_compose(&turn, &upright);
    }
}

/* Returns the factor by which the joints have become shorter. */
static double pose_parts(struct table *table, const struct grown_plant *grown, struct growth growth)
{
    const struct plant *plant = &grown->plant;
    double joint = 1;
    for (size_t i = 0; i < table->count; i++) {
        struct affine *map = &table->maps[i].affine;
        if (plant->organs[i] == ORGAN_STEM || plant->organs[i] == ORGAN_NONE) {
            continue;
        }
        if (grown->habit == HABIT_OTHER) {
            pivot(map, PART_WIND_DEGREES * growth.wind - PART_CURL_DEGREES * growth.curl,
                  number_between(1, CURLED_PART_SCALE, growth.curl));
        } else if (plant->organs[i] == ORGAN_LEAFLET) {
            fold_leaflet(map, plant->tip, growth);
        } else if (grown->habit == HABIT_LEADER) {
            joint = bend_leader(map, bend_side(grown), growth);
        }
    }
    return joint;
}

void growth_table(const struct grown_plant *grown, struct growth growth, struct table *table)
{
    const struct point origin = {0, 0};
    table_copy(table, &grown->table);
    const double joint = pose_parts(table, grown, growth);
    if (grown->habit == HABIT_MAP_A_LEAFLET) {
        bend_maps(table, &grown->plant,
                  bend_side(grown) * CURLED_TIP_DEGREES * growth.curl +
                      2 * WIND_BEND * growth.wind);
    }
    pose_move(table, joint, origin, origin);
    favour_leader(table, grown->plant.leader, joint);
    pose_make_drawable(table);
    fit_stems(table, grown, joint, growth.curl);
    if (grown->habit != HABIT_OTHER) {
        lean(table, WIND_LEAN * growth.wind - bend_side(grown) * CURLED_LEAN * growth.curl);
    }
    const double swelling = grown->habit == HABIT_LEADER ? CURLED_SWELLING : 1;
    pose_move(table, growth.size * number_between(1, swelling, growth.curl), origin, origin);
    const struct bounds box = polygon_bounds(&grown->shape);
    pose_finish(table, growth.size * bounds_size(&box), grown->root);
}
