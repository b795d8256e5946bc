/* The picture in step mode: the finished fern in grey, the walk's trail over it, and the last jump.
 * The part that the last map makes is picked out in that map's colour. */
#include "frond/modes/step.h"

enum {
    /* Beyond this many steps a second, single jumps are a blur and are not marked. */
    FASTEST_TO_FOLLOW = 10,
    SPARSE_DOTS = 0x21, /* A mask that keeps two of a cell's eight dots. */
};

/* How much of its map's colour the fern has in the part that fired. */
static const double PART_TINT = 0.8;
static const double EARLY_PALENESS = 0.4;

static const struct swatch GREY = {0x4a4a4a, 0xc2c2c2, INK_DEFAULT, INK_DEFAULT};

static dot_mask dots_of_part(const struct density *density, int32_t column, int32_t row,
                             int32_t part)
{
    dot_mask dots = 0;
    for (int32_t y = row * CELL_HEIGHT; y < (row + 1) * CELL_HEIGHT; y++) {
        for (int32_t x = column * CELL_WIDTH; x < (column + 1) * CELL_WIDTH; x++) {
            const size_t dot = density_index(density, x, y);
            dots |= density->values[dot] > 0 && density->parts[dot] == part ? glyphs_dot(x, y) : 0;
        }
    }
    return dots;
}

/* Without shades of colour, the fern is told from the trail by being thinner. */
static struct cell fern_cell(const struct appearance *appearance, struct sketch_cell cell,
                             int32_t part, dot_mask part_dots)
{
    struct pen pen = appearance_faint_pen(appearance, &GREY, 1);
    if ((cell.dots & part_dots) != 0) {
        cell.dots &= part_dots;
        pen = appearance_faint_pen(appearance, appearance_map_colour(appearance, (size_t)part),
                                   PART_TINT);
    } else if (appearance->medium.depth <= DEPTH_8 || appearance->glyphs != GLYPHS_BRAILLE) {
        cell.dots &= SPARSE_DOTS;
    }
    cell.shade = 0;
    cell.solid = false;
    return (struct cell){cell.dots != 0 ? sketch_glyph(&cell, appearance) : ' ', pen};
}

/* A cell has one colour. So a point lights up the fern's dots in its cell, rather than put them
 * out. While there are few on the fern, they are paler, and take no tint. */
static struct cell trail_cell(const struct appearance *appearance, struct sketch_cell cell,
                              int32_t part, dot_mask fern_dots, bool few)
{
    struct swatch colour = *appearance_colour(appearance, cell.tone, cell.part);
    if (few) {
        colour.on_dark = colour_blend(colour.on_dark, 0xffffff, EARLY_PALENESS);
    } else if (cell.part == part) {
        colour = *appearance_map_colour(appearance, cell.part);
    }
    cell.dots |= fern_dots;
    return (struct cell){sketch_glyph(&cell, appearance),
                         {swatch_ink(&colour, appearance->medium),
                          appearance->medium.depth <= DEPTH_8 ? STYLE_BOLD : 0}};
}

static void draw_dots(const struct stepper *stepper, const struct picture *picture,
                      const struct annotation *annotation, int32_t part)
{
    const struct appearance *appearance = annotation->appearance;
    const bool few = !stepper->hides_fern &&
                     stepper->history.walk.step <
                         (uint64_t)picture->sketch.rows * (uint64_t)picture->sketch.columns;
    for (int32_t row = 0; row < picture->sketch.rows; row++) {
        for (int32_t column = 0; column < picture->sketch.columns; column++) {
            const struct sketch_cell *walked = sketch_cell(&stepper->trail, column, row);
            const struct sketch_cell *fern = sketch_cell(&picture->sketch, column, row);
            const dot_mask fern_dots = stepper->hides_fern ? 0 : fern->dots;
            if (walked->dots != 0) {
                frame_put(annotation->frame, column, row,
                          trail_cell(appearance, *walked, part, fern_dots, few));
            } else if (fern_dots != 0) {
                frame_put(annotation->frame, column, row,
                          fern_cell(appearance, *fern, part,
                                    dots_of_part(&picture->density, column, row, part)));
            }
        }
    }
}

static void draw_corners(const struct picture *picture, const struct annotation *annotation,
                         int32_t fired)
{
    for (size_t map = 0; map < picture->table.count; map++) {
        struct point corner;
        if (marks_corner(&picture->fractal, map, fired, &corner) &&
            projection_shows(annotation->projection,
                             projection_to_dots(annotation->projection, corner))) {
            char name[24];
            snprintf(name, sizeof name, "%zu", map + 1);
            annotation_label(
                annotation,
                (struct pen){appearance_map_pen(annotation->appearance, map).ink, STYLE_REVERSE},
                corner, name, IN_FRONT);
        }
    }
}

static void draw_marker(const struct annotation *annotation, struct pen pen, struct point point,
                        enum symbol symbol)
{
    char text[16];
    snprintf(text, sizeof text, symbol == SYMBOL_OLD_POINT ? " %s " : "(%s)",
             appearance_symbol_text(annotation->appearance, symbol).text);
    annotation_marker(annotation, pen, point, text);
}

static void draw_jump(const struct jump *jump, const struct annotation *annotation)
{
    const struct pen bold = {INK_DEFAULT, STYLE_BOLD};
    if (jump->fired != MARKS_NO_MAP) {
        annotation_line(annotation, bold, (const struct point[]){jump->from, jump->to}, 2,
                        IN_FRONT);
        draw_marker(annotation, bold, jump->from, SYMBOL_OLD_POINT);
    }
    if (jump->has_twin) {
        annotation_marker(annotation, bold, jump->twin,
                          appearance_symbol_text(annotation->appearance, SYMBOL_HANDLE).text);
    }
    const struct point dots = projection_to_dots(annotation->projection, jump->to);
    if (projection_shows(annotation->projection, dots)) {
        draw_marker(annotation, bold, jump->to, SYMBOL_NEW_POINT);
    } else {
        draw_marker(annotation, (struct pen){INK_DEFAULT, STYLE_REVERSE},
                    annotation_edge_toward(annotation->projection, jump->to),
                    annotation_bearing(annotation->projection, dots));
    }
}

void step_picture_draw(const struct stepper *stepper, const struct picture *picture,
                       const struct annotation *annotation)
{
    const bool blur =
        stepper_is_travelling(stepper) ||
        (stepper->playback.playing && playback_speed(&stepper->playback) > FASTEST_TO_FOLLOW);
    const struct jump jump =
        blur ? (struct jump){.fired = MARKS_NO_MAP} : marks_jump(&stepper->history);
    draw_dots(stepper, picture, annotation, jump.fired);
    if (!blur) {
        draw_jump(&jump, annotation);
    }
    draw_corners(picture, annotation, jump.fired);
}
