/* The editor's picture: the selected map's outline with its handles, the unit square for a table
 * that is being built in one, and dragging. A drag is a mode, whose table is a preview until it
 * ends. */
#include "frond/modes/editor.h"

#include "frond/base/memory.h"
#include "frond/ui/screen.h"

#include <math.h>

static const struct mode drag_mode;

/* In the unit square a drag goes by twelfths, so that halves, thirds and quarters are exact. */
static const double SQUARE_STEP = 1.0 / 12;
static const double SQUARE_DEGREES = 15;
static const double CLOSEST_SQUARE_ZOOM = 2; /* Beyond this it goes as finely as the dots. */
static const double RATIO_STEP = 0.01;

static const double FAINT = 0.55;
static const struct swatch AXES = {0x444444, 0xd0d0d0, INK_DEFAULT, INK_DEFAULT};
static const struct swatch SQUARE = {0x767676, 0x9e9e9e, INK_DEFAULT, INK_DEFAULT};

enum grip { GRIP_TURN, GRIP_WIDTH, GRIP_HEIGHT, GRIP_MOVE };

struct drag {
    enum grip grip;
    size_t map;
    struct projection projection;
    struct point start;  /* Where the pointer went down, in dots. */
    struct point handle; /* The point of the frame that it holds. */
    struct table table;
};

static size_t handle_count(const struct viewport *viewport)
{
    return viewport->offer.in_unit_square ? GRIP_MOVE : GRIP_WIDTH;
}

/* A map turns about the image of the origin, so its handle is on the side farthest from that. */
static struct point handle_in_frame(const struct viewport *viewport, enum grip grip)
{
    static const struct point in_square[] = {{1, 1}, {1, 0.5}, {0.5, 1}};
    if (viewport->offer.in_unit_square) {
        return in_square[grip];
    }
    const struct bounds *box = &viewport->frame;
    const struct point middle = bounds_middle(box);
    const struct point sides[] = {
        {middle.x, box->ymax}, {box->xmax, middle.y}, {box->xmin, middle.y}, {middle.x, box->ymin}};
    const struct point *farthest = sides;
    for (const struct point *side = sides; side < sides + COUNT_OF(sides); side++) {
        farthest = hypot(side->x, side->y) > hypot(farthest->x, farthest->y) ? side : farthest;
    }
    return *farthest;
}

/* In dots. While the whole picture is shown, a handle beyond it waits at the edge. */
static struct point handle_dots(const struct viewport *viewport, size_t map, enum grip grip)
{
    const struct projection projection = view_project(&viewport->scene.view, viewport->grid);
    const struct point dots =
        projection_to_dots(&projection, affine_apply(&viewport->offer.table->maps[map].affine,
                                                     handle_in_frame(viewport, grip)));
    if (!view_is_fitted(&viewport->scene.view)) {
        return dots;
    }
    return (struct point){fmax(0.5, fmin(dots.x, projection.width - 0.5)),
                          fmax(0.5, fmin(dots.y, projection.height - 0.5))};
}

static void draw_marked_square(const struct annotation *annotation, struct pen pen,
                               const struct affine *map)
{
    struct point mark[COPIES_MARK_POINTS];
    for (size_t i = 0; i < COPIES_MARK_POINTS; i++) {
        mark[i] = affine_apply(map, COPIES_MARK[i]);
    }
    annotation_box(annotation, pen, map, &(struct bounds){0, 1, 0, 1}, BEHIND);
    annotation_line(annotation, pen, mark, COUNT_OF(mark), BEHIND);
}

/* These go under the picture, which so stays whole. */
static void draw_guides(const struct viewport *viewport, const struct annotation *annotation)
{
    const struct appearance *appearance = annotation->appearance;
    const struct table *table = viewport->offer.table;
    const double far = VIEW_MAX_ZOOM * annotation->projection->dot.x;
    const struct pen axes = appearance_faint_pen(appearance, &AXES, 1);
    annotation_line(annotation, axes, (const struct point[]){{-far, 0}, {far, 0}}, 2, BEHIND);
    annotation_line(annotation, axes, (const struct point[]){{0, -far}, {0, far}}, 2, BEHIND);
    draw_marked_square(annotation, appearance_faint_pen(appearance, &SQUARE, 1), &AFFINE_IDENTITY);
    for (size_t i = 0; i < table->count; i++) {
        draw_marked_square(
            annotation,
            appearance_faint_pen(appearance, appearance_map_colour(appearance, i), FAINT),
            &table->maps[i].affine);
    }
}

static void draw_selected(const struct app *app, size_t selected,
                          const struct annotation *annotation)
{
    const struct viewport *viewport = &app->viewport;
    const struct appearance *appearance = annotation->appearance;
    const struct affine *map = &viewport->offer.table->maps[selected].affine;
    const struct pen pen = appearance_map_pen(appearance, selected);
    if (viewport->offer.in_unit_square) {
        draw_marked_square(annotation, pen, map);
    }
    struct point fixed;
    if ((editor_shows_details(app) || viewport->spread == SPREAD_POINT) &&
        affine_fixed_point(map, &fixed)) {
        annotation_marker(annotation, (struct pen){INK_DEFAULT, STYLE_BOLD}, fixed,
                          appearance_symbol_text(appearance, SYMBOL_NEW_POINT).text);
    }
    for (enum grip grip = (enum grip)handle_count(viewport); grip-- > 0;) {
        annotation_marker(
            annotation, (struct pen){pen.ink, STYLE_BOLD},
            projection_to_world(annotation->projection, handle_dots(viewport, selected, grip)),
            grip == GRIP_TURN ? appearance_symbol_text(appearance, SYMBOL_HANDLE).text : "+");
    }
}

void editor_picture_draw(const struct app *app, const struct annotation *annotation)
{
    const struct editor *editor = editor_of(app);
    const bool has_outline = editor->map < app->viewport.offer.table->count;
    if (app->viewport.offer.in_unit_square) {
        draw_guides(&app->viewport, annotation);
    }
    screen_picture(app, annotation);
    screen_photo_outline(app, annotation);
    if (has_outline) {
        draw_selected(app, editor->map, annotation);
    }
    screen_outlines(app, annotation, has_outline ? editor->map : SCREEN_NO_MAP);
}

/* The handle on the pointer's cell, or else beside it; or GRIP_MOVE. */
static enum grip handle_at(const struct viewport *viewport, size_t map, const struct event *event)
{
    for (int32_t slack = 0; slack <= 1; slack++) {
        for (enum grip grip = GRIP_TURN; grip < handle_count(viewport); grip++) {
            const struct point dots = handle_dots(viewport, map, grip);
            if (fabs(floor(dots.x / CELL_WIDTH) - event->column) <= slack &&
                floor(dots.y / CELL_HEIGHT) == event->row) {
                return grip;
            }
        }
    }
    return GRIP_MOVE;
}

static bool outline_holds(const struct viewport *viewport, size_t map, struct point dots)
{
    struct polygon outline = bounds_polygon(&viewport->frame);
    for (size_t i = 0; i < outline.count; i++) {
        outline.corners[i] = projection_to_dots(
            &viewport->picture.projection,
            affine_apply(&viewport->offer.table->maps[map].affine, outline.corners[i]));
    }
    return polygon_distance(&outline, dots) <= CELL_WIDTH;
}

/* The map that made the part under the pointer. In the square, where there may be no picture yet, a
 * map's whole outline counts, and the selected map's comes first. */
static bool map_at(const struct viewport *viewport, const struct event *event, size_t *map)
{
    const size_t count = viewport->offer.table->count;
    const struct sketch_cell *cell =
        sketch_cell(&viewport->picture.sketch, event->column, event->row);
    for (size_t i = 0; viewport->offer.in_unit_square && i < count; i++) {
        if (outline_holds(viewport, (*map + i) % count, viewport_dot(event))) {
            *map = (*map + i) % count;
            return true;
        }
    }
    const bool on_part = cell->dots != 0 && cell->part < count;
    *map = on_part ? cell->part : *map;
    return on_part;
}

bool editor_picture_grab(struct app *app, const struct event *event)
{
    struct viewport *viewport = app_viewport(app);
    struct editor *editor = editor_of(app);
    viewport_work(viewport, 0);
    size_t map = editor->on_blank_row ? 0 : editor->map;
    const enum grip grip = editor->on_blank_row ? GRIP_MOVE : handle_at(viewport, map, event);
    if (viewport->blank || (grip == GRIP_MOVE && !map_at(viewport, event, &map))) {
        return false;
    }
    editor_go_to_row(editor, map);
    app_push(app, &drag_mode);
    struct drag *drag = app_state(app, &drag_mode);
    drag->grip = grip;
    drag->map = map;
    drag->projection = viewport->picture.projection;
    drag->start = viewport_dot(event);
    drag->handle = handle_in_frame(viewport, grip == GRIP_MOVE ? GRIP_TURN : grip);
    table_copy(&drag->table, &app->document.table);
    return true;
}

static double moved(double value, double by, double step)
{
    return fabs(by) < step / 100 ? value : number_snapped(value + by, step);
}

/* One side of the square grows by as much as the pointer has gone along it. */
static void stretch_side(double *x, double *y, struct point usual, struct point by, double step)
{
    const double length = hypot(*x, *y);
    const struct point along = length > 0 ? (struct point){*x / length, *y / length} : usual;
    const double wanted = moved(length, by.x * along.x + by.y * along.y, step);
    *x = along.x * wanted;
    *y = along.y * wanted;
}

/* The turn and scale that take the handle along with the pointer. */
static void turn_toward(struct affine *map, struct point handle, struct point by, bool coarse)
{
    const struct affine linear = affine_linear(map);
    const struct point from = affine_apply(&linear, handle);
    const struct point to = {from.x + by.x, from.y + by.y};
    const double degrees = (atan2(to.y, to.x) - atan2(from.y, from.x)) * 180 / PI;
    const double ratio = hypot(to.x, to.y) / hypot(from.x, from.y);
    const double size = affine_shape(map).most;
    const struct affine turn =
        coarse ? affine_turn(number_snapped(degrees, SQUARE_DEGREES),
                             fmax(number_snapped(size * ratio, SQUARE_STEP), SQUARE_STEP) / size)
               : affine_turn(round(degrees), fmax(number_snapped(ratio, RATIO_STEP), RATIO_STEP));
    const struct affine turned = affine_compose(&turn, &linear);
    *map = (struct affine){turned.a, turned.b, turned.c, turned.d, map->e, map->f};
}

static void follow_pointer(struct app *app, struct drag *drag, struct point dots)
{
    const struct affine *old = &app->document.table.maps[drag->map].affine;
    const struct affine to_world = affine_linear(&drag->projection.to_world);
    const struct point by =
        affine_apply(&to_world, (struct point){dots.x - drag->start.x, dots.y - drag->start.y});
    const bool coarse =
        app->viewport.offer.in_unit_square && drag->projection.zoom < CLOSEST_SQUARE_ZOOM;
    const double step = coarse ? SQUARE_STEP : pow(10, floor(log10(drag->projection.dot.x)));
    struct affine map = *old;
    if (drag->grip == GRIP_MOVE) {
        map.e = moved(map.e, by.x, step);
        map.f = moved(map.f, by.y, step);
    } else if (by.x != 0 || by.y != 0) {
        if (drag->grip == GRIP_WIDTH) {
            stretch_side(&map.a, &map.c, (struct point){1, 0}, by, step);
        } else if (drag->grip == GRIP_HEIGHT) {
            stretch_side(&map.b, &map.d, (struct point){0, 1}, by, step);
        } else {
            turn_toward(&map, drag->handle, by, coarse);
        }
        motion_round(&map, old, false);
    }
    drag->table.maps[drag->map].affine = affine_is_finite(&map) ? map : *old;
}

static void drop(struct app *app)
{
    app_pop(app);
    editor_change(app, &((struct drag *)app_state(app, &drag_mode))->table);
}

/* A click stands for a release that the terminal lost. */
static bool handle(struct app *app, const struct event *event)
{
    if (event->kind == EVENT_DRAG) {
        follow_pointer(app, app_state(app, &drag_mode), viewport_dot(event));
    } else if (event->kind == EVENT_RELEASE || event->kind == EVENT_CLICK) {
        drop(app);
    }
    return true;
}

static void offer(const struct app *app, struct offer *offer)
{
    offer->table = &((const struct drag *)app_state(app, &drag_mode))->table;
    offer->is_preview = offer->is_dragged = true;
}

// clang-format off
static const struct action actions[] = {
    {"Enter", NULL, {KEY(PRESS_ENTER)}, .run = drop},
    {"Esc", NULL, {KEY(PRESS_ESCAPE)}, .run = app_pop, .bar = "Esc cancel"},
    {0},
};
// clang-format on

static const struct mode drag_mode = {
    .layer = LAYER_DIALOG,
    .is_field = true,
    .actions = actions,
    .state_size = sizeof(struct drag),
    .handle = handle,
    .offer = offer,
};
