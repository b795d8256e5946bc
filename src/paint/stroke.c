#include "frond/paint/stroke.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

void strokes_add(struct strokes *strokes, struct point from, struct point to, struct brush brush)
{
    strokes->items = memory_reserve(strokes->items, &strokes->capacity, strokes->count + 1,
                                    sizeof *strokes->items);
    strokes->items[strokes->count++] = (struct stroke){from, to, brush};
}

void strokes_free(struct strokes *strokes)
{
    free(strokes->items);
    *strokes = (struct strokes){0};
}

static double distance_to(const struct stroke *stroke, struct point point)
{
    const struct point line = point_minus(stroke->to, stroke->from);
    const struct point offset = point_minus(point, stroke->from);
    const double square = point_dot(line, line);
    const double along = square > 0 ? fmax(0, fmin(point_dot(offset, line) / square, 1)) : 0;
    const struct point aside = {offset.x - along * line.x, offset.y - along * line.y};
    return sqrt(point_dot(aside, aside));
}

static void paint_pixel(uint8_t pixel[PIXEL_BYTES], rgb colour, double coverage)
{
    for (int32_t channel = 0; channel < PIXEL_BYTES; channel++) {
        pixel[channel] = (uint8_t)lround(
            pixel[channel] + coverage * (colour_channel(colour, channel) - pixel[channel]));
    }
}

/* Edges are smoothed: a pixel whose middle lies on a stroke's edge is half covered. */
void strokes_paint_row(const struct strokes *strokes, int32_t row, int32_t width, uint8_t bytes[])
{
    const double y = row + 0.5;
    for (size_t i = 0; i < strokes->count; i++) {
        const struct stroke *stroke = &strokes->items[i];
        const double reach = stroke->brush.radius + 0.5;
        if (y < fmin(stroke->from.y, stroke->to.y) - reach ||
            y > fmax(stroke->from.y, stroke->to.y) + reach) {
            continue;
        }
        const double left = fmax(fmin(stroke->from.x, stroke->to.x) - reach, 0);
        const double right = fmin(fmax(stroke->from.x, stroke->to.x) + reach, width);
        for (int32_t column = (int32_t)fmin(left, width); column < right; column++) {
            const double coverage = reach - distance_to(stroke, (struct point){column + 0.5, y});
            if (coverage > 0) {
                paint_pixel(&bytes[(size_t)column * PIXEL_BYTES], stroke->brush.colour,
                            fmin(coverage, 1));
            }
        }
    }
}
