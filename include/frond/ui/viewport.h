/* The picture on screen, and the view, which follows the table that the modes offer. */
#ifndef FROND_UI_VIEWPORT_H
#define FROND_UI_VIEWPORT_H

#include "frond/chaos/locate.h"
#include "frond/ifs/check.h"
#include "frond/paint/picture.h"
#include "frond/term/event.h"

/* What is to be shown. It starts as the document's table, and each mode may change it. */
struct offer {
    const struct table *table; /* Need not be drawable. */
    size_t id;                 /* When this changes, the view is fitted anew. */
    struct figure figure;
    /* Set if the table is a moment of an animation; see struct scene. */
    const struct animation *animation;
    double time;
    bool hides_bars;
    bool hides_attractor; /* A walk is shown without the finished picture behind it. */
    bool is_preview;      /* When the preview ends, the view is put back as it was. */
    bool is_unvaried;     /* The table is drawn without V-variation. */
    bool ignores_count;   /* It gets the usual number of points, whatever -n says. */
    bool holds_view; /* The view leaves room around the picture, and holds still as it changes. */
    bool in_unit_square; /* The frame is the unit square, which the view holds too. */
    bool is_being_typed; /* It is still being typed, so it is no fault if it cannot be drawn. */
    bool is_dragged; /* Neither the view nor the frame moves, whatever becomes of the picture. */
};

struct viewport {
    /* The scene as the user has set it. Its table is the offered one, or `last_good`. Its figure is
     * the command line's, for the modes to start from. */
    struct scene scene;
    bool palette_chosen; /* If false, each table brings its own palette. */

    struct offer offer;
    struct grid_shape grid;
    bool broken; /* The offered table cannot be drawn, for the reason in `fault`. */
    bool blank;  /* No table so far could be drawn. */
    struct fault fault;
    struct table last_good;
    bool has_been_good;
    size_t fitted_for; /* The id of the table that the view was fitted to. */
    struct view view_before_preview;
    size_t fitted_before_preview;

    /* The view to go back to. Its zoom is 0 until there has been a jump. */
    struct view view_before_jump;

    struct bounds frame; /* The box whose images are the maps' outlines. */
    enum spread spread;
    struct picture picture;
    struct location location;
    bool empty;

    double clicked_at; /* The time of the last click. */
    bool dragging;
    struct point grip; /* The dot that a drag last held. */
};

/* Catches up with an offer, short of playing any points. The first call places the scene's view. */
void viewport_follow(struct viewport *viewport, const struct offer *offer, struct grid_shape grid);

/* The scene as the offer has changed it. */
struct scene viewport_scene(const struct viewport *viewport);

/* As viewport_scene, but for a picture that is drawn anew, as a file or in pixels. Fails if the
 * table is broken. */
bool viewport_export_scene(const struct viewport *viewport, struct scene *scene,
                           struct error *error);

/* Works on the picture for about this long. True when it is whole. */
bool viewport_work(struct viewport *viewport, double seconds);

/* Shows the whole picture. */
void viewport_fit(struct viewport *viewport);

/* Goes back to the view before the last fit, go-to or change of table. False if there was none. */
bool viewport_jump_back(struct viewport *viewport);

/* The middle of the cell that the pointer is on, in dots. */
static inline struct point viewport_dot(const struct event *event)
{
    return (struct point){(event->column + 0.5) * CELL_WIDTH, (event->row + 0.5) * CELL_HEIGHT};
}

#endif
