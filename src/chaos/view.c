#include "frond/chaos/view.h"

#include <math.h>

static const double FILL = 0.98; /* Of the grid, at zoom 1. */

/* In true proportions a tall fern's leaflets merge on a small screen, so it is widened toward this
 * share of its height, as published plots are. */
static const double PLEASING_WIDTH = 0.8;
static const double MOST_AUTO_STRETCH = 1.7;

bool view_parse_place(const char *text, struct point *place, struct error *error)
{
    double values[2] = {0};
    size_t count = 0;
    if (!number_parse_list(text, ", ()", values, 2, &count, error) || count != 2) {
        return FAIL(error, "'%.60s' is not a place such as 0.5,4", text);
    }
    *place = (struct point){values[0], values[1]};
    return fmax(fabs(place->x), fabs(place->y)) <= VIEW_MAX_CENTER ||
           FAIL(error, "it is past the limit of 1e100");
}

static struct bounds turned_bounds(const struct polygon *shape, double degrees)
{
    const struct affine turn = affine_turn(degrees, 1);
    struct polygon turned;
    polygon_map(shape, &turn, &turned);
    return polygon_bounds(&turned);
}

static double distance_from_origin(const struct bounds *box)
{
    return fmax(fmax(-box->xmin, box->xmax), fmax(-box->ymin, box->ymax));
}

/* True if the subject has no size that rounding could not account for. */
static bool is_point(const struct bounds *box)
{
    return bounds_size(box) <= fmax(1e-13 * distance_from_origin(box), 1e-100);
}

static struct point fitted_center(const struct view *view)
{
    const struct bounds box = turned_bounds(&view->subject, view->degrees);
    const struct affine turn_back = affine_turn(-view->degrees, 1);
    return affine_apply(&turn_back, bounds_middle(&box));
}

void view_fit(struct view *view, const struct polygon *subject)
{
    view->subject = *subject;
    view->center = fitted_center(view);
    view->zoom = 1;
    view->aimed = false;
}

void view_place(struct view *view, const struct polygon *subject)
{
    view->subject = *subject;
    view->center = view->aimed ? view->center : fitted_center(view);
    view->zoom = fmin(view->zoom, view_zoom_limit(view));
}

bool view_is_fitted(const struct view *view)
{
    const struct point center = fitted_center(view);
    return view->zoom == 1 && view->center.x == center.x && view->center.y == center.y;
}

double view_zoom_limit(const struct view *view)
{
    const struct bounds box = polygon_bounds(&view->subject);
    if (is_point(&box)) {
        return VIEW_MAX_ZOOM;
    }
    return VIEW_MAX_ZOOM * fmin(1, 10 * bounds_size(&box) / distance_from_origin(&box));
}

/* A shape's width and height as turned. Neither is 0, even for a line or a point. */
static struct point turned_size(const struct polygon *shape, double degrees)
{
    const struct bounds box = turned_bounds(shape, degrees);
    const double least =
        is_point(&box) ? fmax(1, distance_from_origin(&box)) : bounds_size(&box) * 1e-9;
    return (struct point){fmax(box.xmax - box.xmin, least), fmax(box.ymax - box.ymin, least)};
}

/* The stretch to use. `room` is the width over the height of the space for the picture. */
static double stretch_for(const struct view *view, struct point size, double room)
{
    if (view->stretch != VIEW_AUTO_STRETCH) {
        return view->stretch;
    }
    const struct point model =
        view->model.count > 0 ? turned_size(&view->model, view->degrees) : size;
    return fmax(1, fmin(fmin(PLEASING_WIDTH * model.y / model.x, room * size.y / size.x),
                        MOST_AUTO_STRETCH));
}

double view_aspect(const struct view *view)
{
    const struct point size = turned_size(&view->subject, view->degrees);
    return stretch_for(view, size, INFINITY) * size.x / size.y;
}

struct projection view_project(const struct view *view, struct grid_shape grid)
{
    const struct point size = turned_size(&view->subject, view->degrees);
    const double stretch = stretch_for(view, size, grid.width / (grid.height * grid.dot_aspect));
    const double tallness = grid.dot_aspect * stretch;
    const double dot_height =
        fmax(size.y / grid.height, size.x / grid.width * tallness) / FILL / view->zoom;
    struct projection projection = {
        .width = grid.width,
        .height = grid.height,
        .center = view->center,
        .dot = {dot_height / tallness, dot_height},
        .zoom = view->zoom,
        .stretch = stretch,
    };
    const struct point dot = projection.dot;
    const struct point middle = projection_middle(&projection);
    const struct affine turn = affine_turn(view->degrees, 1);
    const struct affine turn_back = affine_turn(-view->degrees, 1);
    const struct affine onto = {1 / dot.x, 0, 0, -1 / dot.y, middle.x, middle.y};
    const struct affine back = {dot.x, 0, 0, -dot.y, -middle.x * dot.x, middle.y * dot.y};
    projection.to_dots = affine_compose(&onto, &turn);
    projection.to_world = affine_compose(&turn_back, &back);
    return projection;
}

void view_rebase(struct view *view, const struct polygon *subject, struct grid_shape grid)
{
    const struct projection before = view_project(view, grid);
    *view = (struct view){.subject = *subject,
                          .center = view->center,
                          .zoom = 1,
                          .degrees = view->degrees,
                          .stretch = before.stretch,
                          .aimed = true};
    view->zoom = fmax(view_project(view, grid).dot.y / before.dot.y, VIEW_MIN_ZOOM);
}

void view_pan(struct view *view, struct grid_shape grid, struct point dots)
{
    const struct projection projection = view_project(view, grid);
    const struct affine *to_world = &projection.to_world;
    view->center.x += to_world->a * dots.x + to_world->b * dots.y;
    view->center.y += to_world->c * dots.x + to_world->d * dots.y;
    view->aimed = view->aimed || dots.x != 0 || dots.y != 0;
}

void view_zoom_at(struct view *view, struct grid_shape grid, double factor, struct point anchor)
{
    double zoom = fmin(fmax(view->zoom * factor, VIEW_MIN_ZOOM), view_zoom_limit(view));
    zoom = fabs(zoom - 1) < 1e-9 ? 1 : zoom;
    const double pull = 1 - view->zoom / zoom;
    view_pan(view, grid,
             (struct point){pull * (anchor.x - grid.width / 2.0),
                            pull * (anchor.y - grid.height / 2.0)});
    view->zoom = zoom;
}

struct projection projection_strip(const struct projection *whole, int32_t top, int32_t rows)
{
    struct projection strip = *whole;
    strip.height = rows;
    strip.to_dots.f -= top;
    strip.to_world = affine_compose(&whole->to_world, &(struct affine){1, 0, 0, 1, 0, top});
    return strip;
}

bool projection_equal(const struct projection *first, const struct projection *second)
{
    return first->width == second->width && first->height == second->height &&
           first->center.x == second->center.x && first->center.y == second->center.y &&
           affine_same_matrix(&first->to_dots, &second->to_dots);
}

struct bounds projection_bounds(const struct projection *projection, const struct polygon *polygon)
{
    struct polygon dots = *polygon;
    for (size_t i = 0; i < dots.count; i++) {
        dots.corners[i] = projection_to_dots(projection, dots.corners[i]);
    }
    return polygon_bounds(&dots);
}
