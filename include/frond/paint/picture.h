/* The one pipeline from a scene to cells, for the screen and for text. raster.h goes on from the
 * same fractal to pixels.
 *
 *     table -> fractal -> density -> shader -> sketch -> cells
 *                      -> stencil ----------^
 *
 * The density comes from the kernel, from one plain walk or from the copy machine.
 *
 * A picture is a function of its scene and its canvas. It remembers what each stage was made from,
 * and makes again only what differs, so nobody has to say what has changed. */
#ifndef FROND_PAINT_PICTURE_H
#define FROND_PAINT_PICTURE_H

#include "frond/chaos/history.h"
#include "frond/chaos/render.h"
#include "frond/paint/animation.h"
#include "frond/paint/copies.h"
#include "frond/paint/sketch.h"

enum { SCENE_DEFAULT_SEED = 1 };

/* What is drawn of a table. Only the attractor can be V-variable. */
enum figure_kind { FIGURE_ATTRACTOR, FIGURE_WALK, FIGURE_COPIES };

struct figure {
    enum figure_kind kind;
    uint64_t count;     /* Of the walk's steps, or of rounds. */
    struct route route; /* Of the walk. */
};

/* What a picture in pixels has drawn over it; see slide.h. */
enum marks {
    MARKS_NONE,
    MARKS_ALL,    /* The screen's marks and a caption, for steps, rounds or outlines. */
    MARKS_GROWTH, /* A caption that counts the points, for a GIF of the attractor as they come. */
};

/* Everything that decides a picture, apart from its size. */
struct scene {
    const struct table *table; /* Borrowed; drawable. */
    /* Borrowed; or NULL. The animation that the table is a moment of. It sets the colours, and the
     * table is drawn with fewer points. A GIF shows the whole animation. */
    const struct animation *animation;
    double time;
    struct figure figure;
    bool outlines;
    enum marks marks;
    bool hides_attractor; /* A marked walk goes without the finished picture behind it. */
    struct variety variety;
    uint64_t seed;
    uint64_t points;  /* Of the attractor; 0 for enough to settle. */
    uint32_t threads; /* See struct render_request. */
    struct view view;
    struct appearance appearance;
};

/* The palette that a table is shown in unless the user chooses one. */
const struct palette *scene_usual_palette(const struct table *table);

/* True unless the scene's palette is its table's usual one. */
bool scene_has_chosen_palette(const struct scene *scene);

/* The appearance in the colours to draw with: copies go by their maps, and a year by its time. */
struct appearance scene_colours(const struct scene *scene);

/* The scene without its animation, but looking the same on this grid, so that options can describe
 * it. */
struct scene scene_still(const struct scene *scene, const struct fractal *fractal,
                         struct grid_shape grid);

/* True if the scene asks for marks, and has something to mark. */
bool scene_is_slide(const struct scene *scene);

enum canvas_kind {
    /* Has cells to show at once: a draft while a slow cover is found, and a preview with the usual
     * number of points during a long -n. */
    CANVAS_SCREEN,
    /* Has cells only when all the points are in. */
    CANVAS_TEXT,
};

struct canvas {
    enum canvas_kind kind;
    struct grid_shape grid;
};

/* Start from a zeroed picture, and keep to one kind of canvas and one route. It must not move. */
struct picture {
    struct table table;
    struct variety variety;
    const struct animation *animation;
    bool all_maps; /* Maps with a p of 0 take part, as in the copy machine. */
    struct fractal fractal;

    struct autumn autumn;
    bool surveyed;

    struct canvas canvas;
    struct projection projection;
    bool started; /* The density is made or on its way, for this figure and count. */
    enum figure_kind figure;
    uint64_t count;
    uint64_t points;       /* How many the attractor gets; never 0 for "enough". */
    struct render *render; /* While those points are being played. */
    struct history *walk;  /* For FIGURE_WALK. */
    bool is_preview;       /* The render has the usual points, and a longer one follows. */
    bool drafted;          /* The density is the last picture's, moved. */
    double progress;       /* From 0 to 1, at which the density is whole. */
    struct density density;
    double largest_copy; /* As in struct copies_result. */
    enum flaw flaw;

    bool shaded, all_dots;
    struct shader shader;
    struct stencil stencil;
    struct sketch sketch;
};

/* Runs only the first stage, from table to fractal, for which the scene needs no view. */
const struct fractal *picture_grow(struct picture *picture, const struct scene *scene);
bool picture_is_grown(const struct picture *picture, const struct scene *scene);

/* Goes on with a walk for about this long, and at its end fills the density. Start with *walk NULL,
 * and free it with picture_free_walk. Returns how far it has got, from 0 to 1. */
double picture_walk(struct history **walk, const struct fractal *fractal,
                    const struct figure *figure, const struct projection *projection,
                    double seconds, struct density *density);
void picture_free_walk(struct history **walk);

/* Works for about this long, beyond what a screen needs at once. True when the picture is whole. */
bool picture_update(struct picture *picture, const struct scene *scene, struct canvas canvas,
                    double seconds);

/* What a user should be told of a finished picture, or NULL. */
const char *picture_warning(enum flaw flaw, bool blank);

/* Makes cells for other points in the same view, such as a walk's, lit and coloured as the
 * picture. */
void picture_sketch(const struct picture *picture, const struct density *density,
                    struct sketch *sketch);

void picture_free(struct picture *picture);

#endif
