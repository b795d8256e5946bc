#include "frond/ui/strokes.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

static bool is_sane(struct point dots)
{
    return fabs(dots.x) < 1e100 && fabs(dots.y) < 1e100;
}

static void trace(const struct projection *projection, struct point from, struct point to,
                  dot_mask cells[])
{
    if (!is_sane(from) || !is_sane(to)) {
        return;
    }
    struct polygon line = {2, {from, to}};
    polygon_clip(&line, &(struct bounds){0, projection->width, 0, projection->height});
    if (line.count == 0) {
        return;
    }
    /* What is left of a line is a diagonal of the box around it. */
    const struct bounds box = polygon_bounds(&line);
    const bool falls = (to.x > from.x) == (to.y > from.y);
    const int32_t steps =
        (int32_t)fmin(bounds_size(&box), projection->width + projection->height) + 1;
    for (int32_t i = 0; i <= steps; i++) {
        const double t = (double)i / steps;
        const struct point dot = {box.xmin + t * (box.xmax - box.xmin),
                                  box.ymin + (falls ? t : 1 - t) * (box.ymax - box.ymin)};
        if (projection_shows(projection, dot)) {
            const int32_t column = (int32_t)dot.x;
            const int32_t row = (int32_t)dot.y;
            cells[row / CELL_HEIGHT * (projection->width / CELL_WIDTH) + column / CELL_WIDTH] |=
                glyphs_dot(column, row);
        }
    }
}

void strokes_line(const struct strokes *strokes, struct pen pen, const struct point points[],
                  size_t count)
{
    const struct projection *projection = strokes->projection;
    const int32_t columns = projection->width / CELL_WIDTH;
    const int32_t cell_count = columns * (projection->height / CELL_HEIGHT);
    dot_mask *cells = memory_zeroed((size_t)cell_count, sizeof *cells);
    for (size_t i = 1; i < count; i++) {
        trace(projection, projection_to_dots(projection, points[i - 1]),
              projection_to_dots(projection, points[i]), cells);
    }
    for (int32_t i = 0; i < cell_count; i++) {
        if (cells[i] != 0) {
            const dot_mask dots =
                cells[i] | (strokes->under != NULL ? strokes->under->cells[i].dots : 0);
            frame_put(strokes->frame, i % columns, i / columns,
                      (struct cell){glyphs_at(strokes->look->glyphs)->stroke(dots), pen});
        }
    }
    free(cells);
}

void strokes_label(const struct strokes *strokes, struct pen pen, struct point point,
                   const char *text)
{
    const struct point dots = projection_to_dots(strokes->projection, point);
    if (!projection_shows(strokes->projection, dots)) {
        return;
    }
    const int32_t columns = strokes->projection->width / CELL_WIDTH;
    for (int32_t column = (int32_t)dots.x / CELL_WIDTH - text_width(text) / 2; *text != '\0';
         column++) {
        const struct cell cell = {text_next(&text), pen};
        if (column < columns) {
            frame_put(strokes->frame, column, (int32_t)dots.y / CELL_HEIGHT, cell);
        }
    }
}

enum mark strokes_bearing(const struct projection *projection, struct point dots)
{
    const struct point middle = projection_middle(projection);
    const double angle = is_sane(dots) ? atan2(middle.y - dots.y, dots.x - middle.x) : 0;
    return (enum mark)(MARK_EAST + (lround(angle * 4 / PI) + 8) % 8);
}

struct point strokes_edge_toward(const struct projection *projection, struct point point)
{
    const struct point middle = projection_middle(projection);
    const struct point dots = projection_to_dots(projection, point);
    const struct point away = {dots.x - middle.x, dots.y - middle.y};
    const double scale = fmin((middle.x - 1) / fabs(away.x), (middle.y - 1) / fabs(away.y));
    return projection_to_world(
        projection, (struct point){middle.x + scale * away.x, middle.y + scale * away.y});
}
