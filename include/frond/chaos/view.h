/* What part of the world is shown, and how it falls on a grid of dots.
 *
 * World y runs up. Dot coordinates run right and down from the grid's top left corner; the dot in
 * column i covers x from i up to i + 1. */
#ifndef FROND_CHAOS_VIEW_H
#define FROND_CHAOS_VIEW_H

#include "frond/ifs/polygon.h"

#include <stdint.h>

#define VIEW_MAX_ZOOM 1e13
#define VIEW_MIN_ZOOM 1e-3
#define VIEW_MAX_CENTER 1e100
#define VIEW_AUTO_STRETCH 0.0

/* A view does not depend on the grid, so it survives a resize. */
struct view {
    struct polygon subject; /* What zoom 1 fits. */
    /* The shape that the automatic stretch is to flatter, if that is not the subject; else
     * empty. */
    struct polygon model;
    struct point center;
    double zoom;
    double degrees; /* The picture is turned anticlockwise by this, then stretched. */
    double stretch;
    bool aimed; /* The centre is the user's choice, not one that came with fitting. */
};

struct grid_shape {
    int32_t width, height;
    double dot_aspect; /* A dot's height over its width, on the glass. */
};

struct projection {
    int32_t width, height;
    struct point center;
    struct affine to_dots;  /* From an offset from `center`, which keeps deep views exact. */
    struct affine to_world; /* Back to such an offset. */
    struct point dot;       /* One dot's width and height in world units. */
    double zoom, stretch;
};

/* Parses a place such as 0.5,4 or (0.5, 4), within VIEW_MAX_CENTER. */
bool view_parse_place(const char *text, struct point *place, struct error *error);

/* Goes to zoom 1, centred on a new subject; the turn and the stretch stay. */
void view_fit(struct view *view, const struct polygon *subject);

/* Takes a new subject and keeps the zoom, and the centre too if it was aimed. */
void view_place(struct view *view, const struct polygon *subject);

/* Takes a new subject, and keeps everything where it is on this grid. */
void view_rebase(struct view *view, const struct polygon *subject, struct grid_shape grid);

/* The subject's width over its height, as shown where there is room to spare. */
double view_aspect(const struct view *view);

bool view_is_fitted(const struct view *view);

/* VIEW_MAX_ZOOM, or less if the subject is so far from the origin that a double runs out sooner. */
double view_zoom_limit(const struct view *view);

/* Zooms by `factor` or up to the limit, keeping the world still at `anchor`, in dots. */
void view_zoom_at(struct view *view, struct grid_shape grid, double factor, struct point anchor);

/* Moves the centre by this many dots. */
void view_pan(struct view *view, struct grid_shape grid, struct point dots);

struct projection view_project(const struct view *view, struct grid_shape grid);

/* The projection onto a grid that holds only these rows of the whole. */
struct projection projection_strip(const struct projection *whole, int32_t top, int32_t rows);

bool projection_equal(const struct projection *first, const struct projection *second);

static inline struct point projection_middle(const struct projection *projection)
{
    return (struct point){projection->width / 2.0, projection->height / 2.0};
}

static inline struct point projection_to_dots(const struct projection *projection,
                                              struct point world)
{
    return affine_apply(&projection->to_dots, (struct point){world.x - projection->center.x,
                                                             world.y - projection->center.y});
}

static inline struct point projection_to_world(const struct projection *projection,
                                               struct point dots)
{
    const struct point offset = affine_apply(&projection->to_world, dots);
    return (struct point){projection->center.x + offset.x, projection->center.y + offset.y};
}

static inline bool projection_shows(const struct projection *projection, struct point dots)
{
    return dots.x >= 0 && dots.x < projection->width && dots.y >= 0 && dots.y < projection->height;
}

/* The box around a polygon of the world, in dots. */
struct bounds projection_bounds(const struct projection *projection, const struct polygon *polygon);

#endif
