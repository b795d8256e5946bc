#include "frond/paint/annotation.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/paint/marks.h"

#include <math.h>
#include <stdlib.h>

/* How far a label may go from its place, and how far to keep off the picture. In columns; a row
 * counts as two. */
enum { LABEL_REACH = 12, CLEAR_LABEL_REACH = 5 };

static int32_t columns_of(const struct annotation *annotation)
{
    return annotation->projection->width / CELL_WIDTH;
}

static int32_t rows_of(const struct annotation *annotation)
{
    return annotation->projection->height / CELL_HEIGHT;
}

struct annotation annotation_start(struct frame *frame, const struct appearance *appearance,
                                   const struct picture *picture)
{
    struct annotation annotation = {frame, appearance, &picture->projection, &picture->sketch,
                                    NULL};
    annotation.taken =
        memory_zeroed((size_t)columns_of(&annotation) * (size_t)rows_of(&annotation), sizeof(bool));
    return annotation;
}

void annotation_finish(struct annotation *annotation)
{
    free(annotation->taken);
}

void annotation_reserve(const struct annotation *annotation, int32_t column, int32_t row,
                        int32_t width)
{
    for (int32_t x = MAXIMUM(column, 0); x < column + width && x < columns_of(annotation); x++) {
        annotation->taken[row * columns_of(annotation) + x] = true;
    }
}

static bool is_sane(struct point dots)
{
    return fabs(dots.x) < 1e100 && fabs(dots.y) < 1e100;
}

bool annotation_clip(struct point *from, struct point *to, const struct bounds *area)
{
    if (!is_sane(*from) || !is_sane(*to)) {
        return false;
    }
    struct polygon line = {2, {*from, *to}};
    polygon_clip(&line, area);
    if (line.count == 0) {
        return false;
    }
    /* What is left of a line is a diagonal of the box around it. */
    const struct bounds box = polygon_bounds(&line);
    const bool falls = (to->x > from->x) == (to->y > from->y);
    *from = (struct point){box.xmin, falls ? box.ymin : box.ymax};
    *to = (struct point){box.xmax, falls ? box.ymax : box.ymin};
    return true;
}

static void trace(const struct projection *projection, struct point from, struct point to,
                  dot_mask cells[])
{
    if (!annotation_clip(&from, &to,
                         &(struct bounds){0, projection->width, 0, projection->height})) {
        return;
    }
    const double length = fmax(to.x - from.x, fabs(to.y - from.y));
    const int32_t steps = (int32_t)fmin(length, projection->width + projection->height) + 1;
    for (int32_t i = 0; i <= steps; i++) {
        const double t = (double)i / steps;
        const struct point dot = {from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)};
        if (projection_shows(projection, dot)) {
            const int32_t column = (int32_t)dot.x;
            const int32_t row = (int32_t)dot.y;
            cells[row / CELL_HEIGHT * (projection->width / CELL_WIDTH) + column / CELL_WIDTH] |=
                glyphs_dot(column, row);
        }
    }
}

/* True if the picture has dots in this cell, and they have been drawn. */
static bool holds_picture(const struct annotation *annotation, int32_t column, int32_t row)
{
    const struct sketch *sketch = annotation->sketch;
    return column < sketch->columns && row < sketch->rows &&
           sketch_cell(sketch, column, row)->dots != 0 &&
           frame_cell(annotation->frame, column, row)->glyph != ' ';
}

/* Draws a line to each point from the one `back` places before it: 1 joins them, and 0 does not. */
static void draw_path(const struct annotation *annotation, struct pen pen,
                      const struct point points[], size_t count, size_t back, enum side side)
{
    const struct projection *projection = annotation->projection;
    const int32_t columns = columns_of(annotation);
    const int32_t cell_count = columns * rows_of(annotation);
    dot_mask *cells = memory_zeroed((size_t)cell_count, sizeof *cells);
    for (size_t i = back; i < count; i++) {
        trace(projection, projection_to_dots(projection, points[i - back]),
              projection_to_dots(projection, points[i]), cells);
    }
    for (int32_t i = 0; i < cell_count; i++) {
        const int32_t column = i % columns;
        const int32_t row = i / columns;
        if (cells[i] == 0 || annotation->taken[i]) {
            continue;
        }
        if (side == IN_FRONT || !holds_picture(annotation, column, row)) {
            frame_put(
                annotation->frame, column, row,
                (struct cell){glyphs_at(annotation->appearance->glyphs)->stroke(cells[i]), pen});
        } else if (side == THROUGH) {
            frame_put(annotation->frame, column, row,
                      (struct cell){frame_cell(annotation->frame, column, row)->glyph, pen});
        }
    }
    free(cells);
}

void annotation_line(const struct annotation *annotation, struct pen pen,
                     const struct point points[], size_t count, enum side side)
{
    draw_path(annotation, pen, points, count, 1, side);
}

void annotation_points(const struct annotation *annotation, struct pen pen,
                       const struct point points[], size_t count, enum side side)
{
    draw_path(annotation, pen, points, count, 0, side);
}

void annotation_box(const struct annotation *annotation, struct pen pen, const struct affine *map,
                    const struct bounds *box, enum side side)
{
    const struct polygon frame = bounds_polygon(box);
    struct polygon image;
    polygon_map(&frame, map, &image);
    image.corners[image.count] = image.corners[0];
    annotation_line(annotation, pen, image.corners, image.count + 1, side);
}

static void put_text(const struct annotation *annotation, struct pen pen, int32_t column,
                     int32_t row, const char *text)
{
    annotation_reserve(annotation, column, row, text_width(text));
    for (; *text != '\0' && column < columns_of(annotation); column++) {
        frame_put(annotation->frame, column, row, (struct cell){text_next(&text), pen});
    }
}

void annotation_marker(const struct annotation *annotation, struct pen pen, struct point point,
                       const char *text)
{
    const struct point dots = projection_to_dots(annotation->projection, point);
    if (projection_shows(annotation->projection, dots)) {
        const int32_t width = text_width(text);
        const int32_t left = number_clamp((int32_t)dots.x / CELL_WIDTH - width / 2, 0,
                                          MAXIMUM(columns_of(annotation) - width, 0));
        put_text(annotation, pen, left, (int32_t)dots.y / CELL_HEIGHT, text);
    }
}

/* True if a label fits here with a free cell on each side, so that two labels do not read as
 * one. */
static bool has_room(const struct annotation *annotation, int32_t column, int32_t row,
                     int32_t width, enum side side)
{
    const int32_t columns = columns_of(annotation);
    bool room = row >= 0 && row < rows_of(annotation) && column >= 0 && column + width <= columns;
    for (int32_t x = MAXIMUM(column - 1, 0); room && x <= column + width && x < columns; x++) {
        const bool covers = x >= column && x < column + width && holds_picture(annotation, x, row);
        room = !annotation->taken[row * columns + x] && (side == IN_FRONT || !covers);
    }
    return room;
}

static bool put_near(const struct annotation *annotation, struct pen pen, struct point dots,
                     const char *text, enum side side)
{
    const int32_t width = text_width(text);
    const int32_t left = (int32_t)floor(dots.x / CELL_WIDTH) - width / 2;
    const int32_t top = (int32_t)floor(dots.y / CELL_HEIGHT);
    const int32_t reach = side == IN_FRONT ? LABEL_REACH : CLEAR_LABEL_REACH;
    for (int32_t away = 0; away <= reach; away++) {
        for (int32_t down = -away / 2; down <= away / 2; down++) {
            const int32_t across = away - 2 * abs(down);
            const int32_t column = has_room(annotation, left - across, top + down, width, side)
                                       ? left - across
                                       : left + across;
            if (has_room(annotation, column, top + down, width, side)) {
                put_text(annotation, pen, column, top + down, text);
                return true;
            }
        }
    }
    return false;
}

void annotation_label(const struct annotation *annotation, struct pen pen, struct point point,
                      const char *text, enum side side)
{
    const struct point dots = projection_to_dots(annotation->projection, point);
    if (fabs(dots.x) + fabs(dots.y) < INT32_MAX && !put_near(annotation, pen, dots, text, side)) {
        put_near(annotation, pen, dots, text, IN_FRONT);
    }
}

void annotation_outlines(const struct annotation *annotation, const struct table *table,
                         size_t first, size_t end, const struct bounds *box, enum side side)
{
    const struct appearance *appearance = annotation->appearance;
    for (size_t i = first; i < end; i++) {
        annotation_box(annotation, appearance_map_pen(appearance, i), &table->maps[i].affine, box,
                       side);
    }
    for (size_t i = first; i < end; i++) {
        char name[24];
        snprintf(name, sizeof name, "f%zu", i + 1);
        annotation_label(annotation,
                         (struct pen){appearance_map_pen(appearance, i).ink, STYLE_BOLD},
                         marks_name_place(&table->maps[i].affine, box), name, BEHIND);
    }
}

void annotation_all_outlines(const struct annotation *annotation, const struct table *table,
                             const struct bounds *box)
{
    annotation_box(annotation, appearance_faint_pen(annotation->appearance, &SWATCH_FAINT_BOX, 1),
                   &AFFINE_IDENTITY, box, BEHIND);
    annotation_outlines(annotation, table, 0, table->count, box, BEHIND);
}

enum symbol annotation_bearing(const struct projection *projection, struct point dots)
{
    const struct point middle = projection_middle(projection);
    const double angle = is_sane(dots) ? atan2(middle.y - dots.y, dots.x - middle.x) : 0;
    return (enum symbol)(SYMBOL_EAST + (lround(angle * 4 / PI) + 8) % 8);
}

struct point annotation_edge_toward(const struct projection *projection, struct point point)
{
    const struct point middle = projection_middle(projection);
    const struct point dots = projection_to_dots(projection, point);
    const struct point away = {dots.x - middle.x, dots.y - middle.y};
    const double scale = fmin((middle.x - 1) / fabs(away.x), (middle.y - 1) / fabs(away.y));
    return projection_to_world(
        projection, (struct point){middle.x + scale * away.x, middle.y + scale * away.y});
}
