/* The editor's keys that change a whole map, the list of maps, or every p. */
#include "frond/modes/editor.h"

#include "frond/ifs/plant.h"

#include <math.h>
#include <string.h>

enum {
    /* In the unit square a copy moves by its own size in this many keys, so that copies fit
       together. */
    MOVES_ACROSS_COPY = 4,
    MOVES_ACROSS_PICTURE = 40,
    MOST_TILES_ACROSS = 16,
};

static const double NEW_MAP_SCALE = 0.25;
static const double NEW_MAP_SHARE = 0.05;

static bool check_on_map(struct app *app)
{
    if (editor_of(app)->on_blank_row) {
        app_say(app, "This row is blank. Type a number to make it a map, or go up.");
    }
    return !editor_of(app)->on_blank_row;
}

static void replace_moved(struct app *app, const struct map *map)
{
    if (check_on_map(app) && affine_is_finite(&map->affine)) {
        editor_replace_selected(app, map);
    }
}

static void apply_motion(struct app *app, struct motion motion)
{
    struct map map = *editor_selected(app);
    motion_apply(&editor_of(app)->motions, &map.affine, motion, editor_of(app)->polar);
    replace_moved(app, &map);
}

void editor_turn(struct app *app, int32_t turns)
{
    apply_motion(app, (struct motion){.turns = turns});
}

void editor_grow(struct app *app, int32_t growths)
{
    apply_motion(app, (struct motion){.growths = growths});
}

/* Thirds added up in twelfths must come out as the thirds that a user would type. */
static double add_step(double value, double step)
{
    const double sum = number_add(value, step);
    const double fraction = number_snapped(sum, 1.0 / 720);
    return step == 0 ? value : fabs(sum - fraction) < 1e-14 ? fraction : sum;
}

/* In the square a copy is a tile, which turns over where it lies. */
void editor_mirror(struct app *app)
{
    struct map map = *editor_selected(app);
    if (app_viewport(app)->offer.in_unit_square) {
        map.affine.e = add_step(map.affine.e, map.affine.a);
        map.affine.f = add_step(map.affine.f, map.affine.c);
    }
    motion_apply(&editor_of(app)->motions, &map.affine, (struct motion){.mirrors = true},
                 editor_of(app)->polar);
    replace_moved(app, &map);
}

/* How far one key moves a map: a round number that goes by the view, since the move itself changes
 * the picture. */
static double move_step(const struct viewport *viewport, const struct affine *map)
{
    const double size = affine_shape(map).most;
    if (viewport->offer.in_unit_square && size > 0) {
        return (map->b == 0 && map->c == 0 ? size : number_rounded(size, 2)) / MOVES_ACROSS_COPY;
    }
    const struct bounds box = polygon_bounds(&viewport->scene.view.subject);
    const double wanted = bounds_size(&box) / viewport->scene.view.zoom / MOVES_ACROSS_PICTURE;
    return pow(10, floor(log10(wanted > 1e-100 ? wanted : 0.1)));
}

void editor_shift(struct app *app, int32_t quarters)
{
    const struct viewport *viewport = app_viewport(app);
    struct map map = *editor_selected(app);
    const struct affine way =
        affine_turn(90 * quarters - number_snapped(viewport->scene.view.degrees, 90),
                    move_step(viewport, &map.affine));
    map.affine.e = add_step(map.affine.e, way.a);
    map.affine.f = add_step(map.affine.f, way.c);
    replace_moved(app, &map);
}

static void make_equal(struct table *table)
{
    for (size_t i = 0; i < table->count; i++) {
        table->maps[i].p = 1 / (double)table->count;
    }
}

/* A new table's maps stay equally likely as they come and go, until the user sets a p. */
static void change_maps(struct app *app, struct table *table)
{
    const struct table *before = &app->document.table;
    if (app_viewport(app)->offer.in_unit_square && !editor_of(app)->has_own_p &&
        table_has_equal_p(before) && fabs(table_p_sum(before) - 1) <= EDITOR_SUM_SLACK) {
        make_equal(table);
    }
    editor_change(app, table);
}

/* Inserts a map below the cursor, or in place of the blank row. False if the table is full. */
static bool insert_below(struct app *app, struct affine affine, double p)
{
    struct table table = app->document.table;
    if (table.count == TABLE_MAX_MAPS) {
        app_say(app, "The limit is %d maps.", TABLE_MAX_MAPS);
        return false;
    }
    const size_t below = MINIMUM(editor_of(app)->map + 1, table.count);
    memmove(&table.maps[below + 1], &table.maps[below],
            (table.count - below) * sizeof table.maps[0]);
    table.maps[below] =
        (struct map){.affine = affine, .p = p, .colour = table_spare_colour(&app->document.table)};
    table.count++;
    change_maps(app, &table);
    editor_go_to_row(editor_of(app), below);
    return true;
}

/* Finds a place for a new copy. The square is cut into tiles of about this map's size; the result
 * is the first that holds no copy's middle, or else one in the middle. */
static struct affine free_tile(const struct table *table, const struct affine *like)
{
    const double across = fmax(2, fmin(round(1 / affine_shape(like).most), MOST_TILES_ACROSS));
    const double side = 1 / across;
    for (int32_t tile = 0; tile < across * across; tile++) {
        const struct point place = {fmod(tile, across), floor(tile / across)};
        bool free = true;
        for (size_t i = 0; i < table->count; i++) {
            const struct point middle =
                affine_apply(&table->maps[i].affine, (struct point){0.5, 0.5});
            free = free &&
                   (floor(middle.x * across) != place.x || floor(middle.y * across) != place.y);
        }
        if (free) {
            return (struct affine){side, 0, 0, side, place.x / across, place.y / across};
        }
    }
    return (struct affine){side, 0, 0, side, (across - 1) / across / 2, (across - 1) / across / 2};
}

/* Outside the unit square the new map is a small copy beside the foot of the picture, where it can
 * be seen. */
void editor_add_map(struct app *app)
{
    const struct viewport *viewport = app_viewport(app);
    const double sum = table_p_sum(&app->document.table);
    const struct affine small = {.a = NEW_MAP_SCALE,
                                 .d = NEW_MAP_SCALE,
                                 .e = number_rounded((1 - NEW_MAP_SCALE) * viewport->frame.xmin, 2),
                                 .f =
                                     number_rounded((1 - NEW_MAP_SCALE) * viewport->frame.ymin, 2)};
    if (viewport->offer.in_unit_square) {
        const struct table *table = &app->document.table;
        const struct map *above = &table->maps[MINIMUM(editor_of(app)->map, table->count - 1)];
        insert_below(app, free_tile(table, &above->affine), above->p > 0 ? above->p : 1);
    } else {
        insert_below(app, small,
                     sum > 0 && isfinite(sum) ? number_rounded(sum * NEW_MAP_SHARE, 1) : 1);
    }
}

void editor_duplicate_map(struct app *app)
{
    if (check_on_map(app)) {
        insert_below(app, editor_selected(app)->affine, editor_selected(app)->p);
    }
}

/* True if two maps differ by no more than the rounding of a few sums. */
static bool is_alike(const struct affine *one, const struct affine *other)
{
    const double matrix = fabs(one->a - other->a) + fabs(one->b - other->b) +
                          fabs(one->c - other->c) + fabs(one->d - other->d);
    const double shift = hypot(one->e - other->e, one->f - other->f);
    return matrix < 1e-12 && shift <= 1e-12 * hypot(one->e, one->f) + 1e-15;
}

/* In the square, a table with no stem is mirrored across the square's middle. */
void editor_add_opposite(struct app *app)
{
    const struct table *table = &app->document.table;
    struct plant plant = plant_read(table);
    if (plant.stem == PLANT_NO_STEM && app_viewport(app)->offer.in_unit_square) {
        plant.axis.through.x = 0.5;
    }
    const struct affine opposite = plant_opposite(&editor_selected(app)->affine, plant.axis);
    const size_t number = editor_of(app)->map + 1;
    char axis[48] = "the stem";
    if (plant.stem == PLANT_NO_STEM) {
        snprintf(axis, sizeof axis, "x = %s", number_fitted(plant.axis.through.x, 7).text);
    }
    if (!check_on_map(app) || !affine_is_finite(&opposite)) {
        return;
    }
    for (size_t i = 0; i < table->count; i++) {
        if (is_alike(&table->maps[i].affine, &opposite)) {
            app_say(app, "The mirror image of f%zu across %s is f%zu, so nothing was added.",
                    number, axis, i + 1);
            return;
        }
    }
    if (insert_below(app, opposite, editor_selected(app)->p)) {
        app_say(app, "Added f%zu, the mirror image of f%zu across %s.", number + 1, number, axis);
    }
}

void editor_delete_map(struct app *app)
{
    const size_t map = editor_of(app)->map;
    struct table table = app->document.table;
    if (editor_of(app)->on_blank_row) {
        editor_go_to_row(editor_of(app), map - 1);
        return;
    }
    if (table.count == 1) {
        app_say(app, "A table needs at least one map.");
        return;
    }
    table.count--;
    memmove(&table.maps[map], &table.maps[map + 1], (table.count - map) * sizeof table.maps[0]);
    app_say(app, "Deleted f%zu; u brings it back.", map + 1);
    change_maps(app, &table);
}

void editor_reorder(struct app *app, int32_t direction)
{
    struct table table = app->document.table;
    if (!check_on_map(app)) {
        return;
    }
    const size_t from = editor_of(app)->map;
    const size_t to = layout_move(from, direction, table.count);
    if (to == from) {
        app_say(app, "f%zu is the %s row already.", from + 1, direction < 0 ? "first" : "last");
        return;
    }
    table.maps[from] = table.maps[to];
    table.maps[to] = *editor_selected(app);
    editor_change(app, &table);
    editor_go_to_row(editor_of(app), to);
}

void editor_weigh_by_area(struct app *app)
{
    struct table table = app->document.table;
    table_weigh_by_area(&table);
    editor_change(app, &table);
    app_say(app, "Each p now follows its map's area, so the points spread evenly.");
}

/* The cursor goes to p, whose hint explains what follows. */
void editor_weigh_equally(struct app *app)
{
    struct table table = app->document.table;
    make_equal(&table);
    editor_change(app, &table);
    editor_of(app)->column = COLUMN_P;
    editor_of(app)->has_own_p = false;
    app_say(app, "Every map now fires equally often.");
}

void editor_normalise(struct app *app)
{
    struct table table = app->document.table;
    const double sum = table_p_sum(&table);
    if (sum == 0 || fabs(sum - 1) <= EDITOR_SUM_SLACK) {
        app_say(app, sum == 0 ? "Every p is 0, so none can be scaled; p gives them by area."
                              : "p sums to 1 already.");
        return;
    }
    double shares[TABLE_MAX_MAPS];
    table_shares(&table, shares);
    for (size_t i = 0; i < table.count; i++) {
        table.maps[i].p = shares[i] > 1e-8 ? number_cleaned(shares[i]) : shares[i];
    }
    editor_change(app, &table);
    app_say(app, "p now sums to 1. Each map fires as often as before.");
}
