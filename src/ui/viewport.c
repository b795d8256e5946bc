#include "frond/ui/viewport.h"

#include "frond/chaos/piece.h"

#include <math.h>

#define NO_TABLE SIZE_MAX

/* A view that holds still leaves this much room around the picture, so that the picture can
 * grow. */
static const double HELD_ROOM = 1.12;
static const double SQUARE_ROOM = 1.25;

/* A picture that shrinks below this share of the view is fitted again. */
static const double SMALLEST_PICTURE = 0.25;

/* The --with tables are dropped unless they have as many maps as this table. */
struct scene viewport_scene(const struct viewport *viewport)
{
    struct scene scene = viewport->scene;
    scene.figure = viewport->offer.figure;
    scene.hides_attractor = viewport->offer.hides_attractor;
    scene.marks = MARKS_NONE;
    scene.animation = viewport->offer.animation;
    scene.time = viewport->offer.time;
    if (viewport->offer.is_unvaried) {
        scene.variety.types = 0;
    }
    if (scene.variety.other_count > 0 && scene.variety.others[0].count != scene.table->count) {
        scene.variety.other_count = 0;
    }
    scene.points = viewport->offer.ignores_count ? 0 : scene.points;
    return scene;
}

/* A large -n is dropped, since it would hold up the keys. */
bool viewport_export_scene(const struct viewport *viewport, struct scene *scene,
                           struct error *error)
{
    if (viewport->broken) {
        return FAIL(error, "there is no picture: %s", viewport->fault.error.message);
    }
    *scene = viewport_scene(viewport);
    const struct projection projection = view_project(&scene->view, viewport->grid);
    const uint64_t points = viewport->scene.points;
    scene->points = points <= render_settling_points(&projection) ? points : 0;
    if (viewport->offer.holds_view) {
        /* Without the editor's margin. */
        view_place(&scene->view, &viewport->picture.fractal.shape);
    }
    struct medium *medium = &scene->appearance.medium;
    medium->depth = medium->depth == DEPTH_MONO ? DEPTH_256 : medium->depth;
    medium->background =
        medium->background == BACKGROUND_EITHER ? BACKGROUND_UNKNOWN : medium->background;
    return true;
}

/* On screen a walk is laid over the finished picture, by step mode. */
static struct scene drawn_scene(const struct viewport *viewport)
{
    struct scene scene = viewport_scene(viewport);
    scene.figure = scene.figure.kind == FIGURE_WALK ? (struct figure){0} : scene.figure;
    return scene;
}

static struct polygon subject(const struct viewport *viewport)
{
    if (viewport->offer.animation != NULL) {
        return viewport->offer.animation->subject;
    }
    struct bounds box = viewport->picture.fractal.bounds;
    struct polygon shape = viewport->picture.fractal.shape;
    if (viewport->offer.figure.kind == FIGURE_COPIES) {
        shape = copies_shape(&viewport->picture.fractal);
    }
    if (viewport->offer.in_unit_square) {
        box = (struct bounds){fmin(box.xmin, 0), fmax(box.xmax, 1), fmin(box.ymin, 0),
                              fmax(box.ymax, 1)};
        shape = bounds_polygon(&box);
    }
    if (viewport->offer.holds_view) {
        const double room = viewport->offer.in_unit_square ? SQUARE_ROOM : HELD_ROOM;
        const struct point middle = bounds_middle(&box);
        const struct affine swell = {
            room, 0, 0, room, (1 - room) * middle.x, (1 - room) * middle.y};
        const struct polygon tight = shape;
        polygon_map(&tight, &swell, &shape);
    }
    return shape;
}

void viewport_fit(struct viewport *viewport)
{
    const struct polygon shape = subject(viewport);
    if (!view_is_fitted(&viewport->scene.view) && !viewport->offer.is_preview) {
        viewport->view_before_jump = viewport->scene.view;
    }
    view_fit(&viewport->scene.view, &shape);
}

bool viewport_jump_back(struct viewport *viewport)
{
    struct view *view = &viewport->scene.view;
    const struct view back = viewport->view_before_jump;
    if (back.zoom > 0) {
        viewport->view_before_jump = *view;
        view->center = back.center;
        view->zoom = fmin(back.zoom, view_zoom_limit(view));
        view->aimed = back.aimed;
    }
    return back.zoom > 0;
}

/* Gives the view the new picture's shape. A view that showed everything goes on doing so; any other
 * stays where it is. */
static void adopt_subject(struct viewport *viewport)
{
    struct view *view = &viewport->scene.view;
    if (view_is_fitted(view)) {
        viewport_fit(viewport);
    } else {
        view->subject = subject(viewport);
        view->zoom = fmin(view->zoom, view_zoom_limit(view));
    }
}

/* True if the picture no longer suits the view. A point or a line is no picture yet, so it need
 * only be in sight. */
static bool picture_has_left(const struct viewport *viewport)
{
    const struct projection projection = view_project(&viewport->scene.view, viewport->grid);
    const struct bounds box = projection_bounds(&projection, &viewport->picture.fractal.shape);
    const struct bounds grid = {0, projection.width, 0, projection.height};
    if (view_is_fitted(&viewport->scene.view) && viewport->spread == SPREAD_PLANE) {
        return !bounds_contain(&grid, &box) || (!viewport->offer.in_unit_square &&
                                                piece_size(&box, &projection) < SMALLEST_PICTURE);
    }
    return !bounds_overlap(&grid, &box);
}

/* Checks the offered table and grows its fractal. Returns true if that is another than before. */
static bool grow(struct viewport *viewport)
{
    const struct table *table = viewport->offer.table;
    struct table *last_good = &viewport->last_good;
    viewport->broken = !table_check(table, &viewport->fault);
    if (!viewport->has_been_good) {
        last_good->count = 1;
        last_good->maps[0].p = 1; /* A point at the origin stands in while the picture is blank. */
    }
    if (!viewport->broken && !viewport->offer.is_preview) {
        table_copy(last_good, table);
        viewport->has_been_good = true;
    }
    viewport->blank = viewport->broken && !viewport->has_been_good;
    viewport->scene.table = viewport->broken ? last_good : table;
    for (size_t i = 0; i < table->count; i++) {
        viewport->scene.appearance.map_colours[i] = table->maps[i].colour;
    }
    if (!viewport->palette_chosen) {
        appearance_set_palette(&viewport->scene.appearance,
                               scene_usual_palette(viewport->scene.table));
    }
    const struct scene scene = viewport_scene(viewport);
    const bool changes = !picture_is_grown(&viewport->picture, &scene);
    const struct fractal *fractal = picture_grow(&viewport->picture, &scene);
    viewport->spread = changes ? fractal_spread(fractal) : viewport->spread;
    if (!viewport->offer.is_dragged) {
        viewport->frame =
            viewport->offer.in_unit_square ? (struct bounds){0, 1, 0, 1} : fractal->bounds;
    }
    return changes;
}

void viewport_follow(struct viewport *viewport, const struct offer *offer, struct grid_shape grid)
{
    struct view *view = &viewport->scene.view;
    const struct offer before = viewport->offer;
    viewport->offer = *offer;
    viewport->grid = grid;
    const bool changed = grow(viewport) || offer->is_preview != before.is_preview;
    const bool is_first = before.table == NULL;
    view->model = offer->animation != NULL ? offer->animation->shape : (struct polygon){0};
    if (is_first) {
        view_place(view, offer->animation != NULL ? &offer->animation->subject
                                                  : &viewport->picture.fractal.shape);
        viewport->fitted_for = viewport->blank ? NO_TABLE : offer->id;
    }
    if (offer->is_preview && !before.is_preview) {
        viewport->view_before_preview = *view;
        viewport->fitted_before_preview = viewport->fitted_for;
    } else if (before.is_preview && changed) {
        viewport->view_before_preview.stretch = view->stretch;
        *view = viewport->view_before_preview;
        viewport->fitted_for = viewport->fitted_before_preview;
    }
    if (offer->id != viewport->fitted_for || (offer->animation != before.animation && !is_first)) {
        viewport_fit(viewport);
        viewport->fitted_for = viewport->blank ? NO_TABLE : offer->id;
    } else if (offer->holds_view != before.holds_view || (changed && !offer->holds_view)) {
        adopt_subject(viewport);
    } else if (changed && !offer->is_dragged && picture_has_left(viewport)) {
        viewport_fit(viewport);
    }
}

bool viewport_work(struct viewport *viewport, double seconds)
{
    struct picture *picture = &viewport->picture;
    const struct scene scene = drawn_scene(viewport);
    const bool whole =
        picture_update(picture, &scene, (struct canvas){CANVAS_SCREEN, viewport->grid}, seconds);
    viewport->empty = !picture->drafted && sketch_is_empty(&picture->sketch);
    if (picture->drafted) {
        viewport->location.address[0] = '\0';
    } else if (viewport->empty || scene.view.zoom > 1) {
        locate_nearest(&picture->fractal, &picture->projection, LOCATE_ANYTHING,
                       &viewport->location);
    }
    return whole;
}
