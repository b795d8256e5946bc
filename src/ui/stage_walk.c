/* The picture in step mode: the finished fern as a ghost, the walk's trail over it, and the last
 * jump. */
#include "frond/ui/screen.h"

#include "frond/app/stepping.h"
#include "frond/ui/strokes.h"

enum {
    NO_PART = -1,
    SPARSE_DOTS = 0x21, /* Two of a cell's eight. */
};

static const struct swatch GHOST = {0x4a4a4a, 0xc2c2c2, INK_DEFAULT, INK_DEFAULT};

static dot_mask dots_of_part(const struct density *density, int32_t column, int32_t row,
                             int32_t part)
{
    dot_mask dots = 0;
    for (int32_t y = row * CELL_HEIGHT; y < (row + 1) * CELL_HEIGHT; y++) {
        for (int32_t x = column * CELL_WIDTH; x < (column + 1) * CELL_WIDTH; x++) {
            dots |= density->parts[density_index(density, x, y)] == part ? glyphs_dot(x, y) : 0;
        }
    }
    return dots;
}

/* Without shades of colour, the ghost is told from the trail by being thinner. */
static struct cell ghost_cell(const struct look *look, struct sketch_cell cell, dot_mask part_dots,
                              int32_t part)
{
    const bool few_colours = look->medium.depth <= DEPTH_8;
    cell.shade = 0;
    if ((cell.dots & part_dots) != 0) {
        cell.dots &= part_dots;
        return (struct cell){sketch_glyph(&cell, look),
                             look_faint_pen(look, palette_map_colour((size_t)part), 0.6)};
    }
    cell.dots &= few_colours || look->glyphs != GLYPHS_BRAILLE ? SPARSE_DOTS : UINT8_MAX;
    return (struct cell){cell.dots != 0 ? sketch_glyph(&cell, look) : ' ',
                         look_faint_pen(look, &GHOST, 1)};
}

static struct cell trail_cell(const struct look *look, const struct sketch_cell *cell,
                              dot_mask part_dots, int32_t part)
{
    const struct swatch *colour = look_colour(look, cell->tone, cell->part);
    struct pen pen = look_pen(look, colour);
    if ((cell->dots & part_dots) != 0) {
        pen = look_pen(look, palette_map_colour((size_t)part));
        pen.style = look->medium.depth <= DEPTH_8 ? STYLE_BOLD : 0;
    } else if (part != NO_PART && __builtin_popcount(cell->dots) > 2) {
        /* A full trail would outshine the part; a lone dot needs all its colour. */
        pen = look_faint_pen(look, colour, 0.6);
    }
    return (struct cell){sketch_glyph(cell, look), pen};
}

/* The dots that `part` makes are picked out in its colour. */
static void draw_dots(const struct app *app, struct frame *frame, int32_t part)
{
    const struct look *look = &app->scene.look;
    const struct sketch *ghost = &app->picture.sketch;
    for (int32_t row = 0; row < ghost->rows; row++) {
        for (int32_t column = 0; column < ghost->columns; column++) {
            const struct sketch_cell *walked = sketch_cell(&app->stepper.trail, column, row);
            const struct sketch_cell *finished = sketch_cell(ghost, column, row);
            if (finished->dots != 0 || walked->dots != 0) {
                const dot_mask part_dots =
                    finished->dots != 0 ? dots_of_part(&app->picture.density, column, row, part)
                                        : 0;
                frame_put(frame, column, row,
                          walked->dots != 0 ? trail_cell(look, walked, part_dots, part)
                                            : ghost_cell(look, *finished, part_dots, part));
            }
        }
    }
}

static void draw_marker(const struct strokes *strokes, struct pen pen, struct point point,
                        enum mark mark)
{
    char text[16];

    snprintf(text, sizeof text, mark == MARK_OLD_POINT ? " %s " : "(%s)",
             look_mark_text(strokes->look, mark).text);
    strokes_label(strokes, pen, point, text);
}

static void draw_jump(const struct app *app, const struct strokes *strokes)
{
    const struct journey *journey = &app->stepper.journey;
    const struct pen bold = {INK_DEFAULT, STYLE_BOLD};
    const struct point now = journey->walk.at;
    if (journey->walk.step > 0) {
        const struct point jump[] = {journey_point(journey, journey->walk.step - 1), now};
        strokes_line(strokes, bold, jump, 2);
        draw_marker(strokes, bold, jump[0], MARK_OLD_POINT);
    }
    const struct point dots = projection_to_dots(strokes->projection, now);
    if (projection_shows(strokes->projection, dots)) {
        draw_marker(strokes, bold, now, MARK_NEW_POINT);
    } else {
        draw_marker(strokes, (struct pen){INK_DEFAULT, STYLE_REVERSE},
                    strokes_edge_toward(strokes->projection, now),
                    strokes_bearing(strokes->projection, dots));
    }
}

void stage_walk_draw(const struct app *app, struct frame *frame)
{
    const struct journey *journey = &app->stepper.journey;
    const bool blur = stepping_is_a_blur(&app->stepper);
    draw_dots(app, frame,
              blur || journey->walk.step == 0 ? NO_PART
                                              : journey_step(journey, journey->walk.step).map);
    if (!blur) {
        draw_jump(app, &(struct strokes){frame, &app->scene.look, &app->picture.projection, NULL});
    }
}
