#include "frond/paint/stencil.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

/* A claim to a square is a tissue above the number of a shape. Shapes count down, so the greater
 * claim always wins. */
enum { TISSUE_SHIFT = 28, SHAPE_MASK = (1 << TISSUE_SHIFT) - 1 };

static void forget_polygon(struct cutter *cutter)
{
    cutter->left = cutter->width;
    cutter->top = cutter->height;
    cutter->right = cutter->bottom = -1;
}

struct cutter cutter_start(int32_t width, int32_t height)
{
    const size_t size = (size_t)(width + 2) * (size_t)(height + 2);
    struct cutter cutter = {.width = width,
                            .height = height,
                            .shape = SHAPE_MASK,
                            .claims = memory_zeroed(size, sizeof *cutter.claims),
                            .windings = memory_zeroed(size, sizeof *cutter.windings)};
    forget_polygon(&cutter);
    return cutter;
}

void cutter_next_shape(struct cutter *cutter)
{
    cutter->shape--;
}

static int32_t index_of(const struct cutter *cutter, int32_t column, int32_t row)
{
    return (row + 1) * (cutter->width + 2) + column + 1;
}

static void claim(struct cutter *cutter, int32_t index, enum tissue tissue)
{
    const uint32_t mine = (uint32_t)tissue << TISSUE_SHIFT | cutter->shape;
    cutter->claims[index] = MAXIMUM(mine, cutter->claims[index]);
}

/* The first of `count` squares whose middle lies beyond `place`, or `count`. */
static int32_t first_beyond(double place, int32_t count)
{
    return place >= count ? count : place > 0 ? (int32_t)(place + 0.5) : 0;
}

/* Claims one square for each that the line passes along its longer direction, which is made x
 * here. */
void cutter_line(struct cutter *cutter, struct point from, struct point to, enum tissue tissue)
{
    const bool steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    from = steep ? (struct point){from.y, from.x} : from;
    to = steep ? (struct point){to.y, to.x} : to;
    const int32_t length = steep ? cutter->height : cutter->width;
    const int32_t breadth = steep ? cutter->width : cutter->height;
    const int32_t ends[] = {first_beyond(from.x, length), first_beyond(to.x, length)};
    for (int32_t x = MINIMUM(ends[0], ends[1]); x < MAXIMUM(ends[0], ends[1]); x++) {
        const double y = from.y + (x + 0.5 - from.x) * (to.y - from.y) / (to.x - from.x);
        if (y >= 0 && y < breadth) {
            claim(cutter, steep ? index_of(cutter, (int32_t)y, x) : index_of(cutter, x, (int32_t)y),
                  tissue);
        }
    }
}

void cutter_edge(struct cutter *cutter, struct point from, struct point to)
{
    const uint8_t change = to.y > from.y ? 1 : UINT8_MAX;
    const int32_t ends[] = {first_beyond(from.y, cutter->height),
                            first_beyond(to.y, cutter->height)};
    for (int32_t row = MINIMUM(ends[0], ends[1]); row < MAXIMUM(ends[0], ends[1]); row++) {
        const double x = from.x + (row + 0.5 - from.y) * (to.x - from.x) / (to.y - from.y);
        const int32_t column = first_beyond(x, cutter->width);
        cutter->windings[index_of(cutter, column, row)] += change;
        cutter->left = MINIMUM(column, cutter->left);
        cutter->right = MAXIMUM(column, cutter->right);
        cutter->top = MINIMUM(row, cutter->top);
        cutter->bottom = MAXIMUM(row, cutter->bottom);
    }
}

void cutter_fill(struct cutter *cutter)
{
    for (int32_t row = cutter->top; row <= cutter->bottom; row++) {
        const int32_t last = index_of(cutter, cutter->right, row);
        uint8_t winding = 0;
        for (int32_t i = index_of(cutter, cutter->left, row); i <= last; i++) {
            winding += cutter->windings[i];
            cutter->windings[i] = 0;
            if (winding != 0) {
                claim(cutter, i, TISSUE_BLADE);
            }
        }
    }
    forget_polygon(cutter);
}

static enum tissue tissue_of(uint32_t claim)
{
    return (enum tissue)(claim >> TISSUE_SHIFT);
}

static bool is_other_shape(uint32_t other, uint32_t mine)
{
    return other != 0 && ((other ^ mine) & SHAPE_MASK) != 0;
}

/* The offsets in `claims` from a square to those that touch it. The four sides come first. */
struct neighbours {
    int32_t offsets[8];
    size_t count;
};

static bool gives_way(const uint32_t *at, const struct neighbours *neighbours)
{
    bool gives = false;
    for (size_t i = 0; !gives && i < neighbours->count; i++) {
        const uint32_t other = at[neighbours->offsets[i]];
        gives = other > *at && is_other_shape(other, *at) &&
                (tissue_of(*at) == TISSUE_BLADE || tissue_of(other) == tissue_of(*at));
    }
    return gives && tissue_of(*at) != TISSUE_STEM;
}

/* An empty square joins a leaflet that lies on two of its sides, unless another shape touches it.
 * That closes pinholes, and leaves no gap wider than it need be. Its claim has no tissue, so that
 * it keeps other shapes off but brings no more squares in. */
static bool joins_leaflet(uint32_t *at, const struct neighbours *neighbours)
{
    uint32_t shape = 0;
    size_t sides = 0;
    for (size_t i = 0; i < neighbours->count; i++) {
        const uint32_t other = at[neighbours->offsets[i]];
        if (tissue_of(other) == TISSUE_STEM || (shape != 0 && is_other_shape(other, shape))) {
            return false;
        }
        shape = other != 0 ? other & SHAPE_MASK : shape;
        sides += i < 4 && tissue_of(other) != TISSUE_NONE;
    }
    *at = sides >= 2 ? shape : 0;
    return sides >= 2;
}

uint8_t *cutter_finish(struct cutter *cutter, bool corners_touch)
{
    const int32_t down = cutter->width + 2;
    const struct neighbours neighbours = {
        {-1, 1, -down, down, -down - 1, -down + 1, down - 1, down + 1}, corners_touch ? 8 : 4};
    const int32_t width = cutter->width;
    uint8_t *squares = memory_zeroed((size_t)width, (size_t)cutter->height);
    for (int32_t row = 0; row < cutter->height; row++) {
        const uint32_t *claims = &cutter->claims[index_of(cutter, 0, row)];
        for (int32_t column = 0; column < width; column++) {
            if (claims[column] != 0 && !gives_way(&claims[column], &neighbours)) {
                squares[row * width + column] = (uint8_t)tissue_of(claims[column]);
            }
        }
    }
    for (int32_t row = 0; row < cutter->height; row++) {
        uint32_t *claims = &cutter->claims[index_of(cutter, 0, row)];
        for (int32_t column = 0; column < width; column++) {
            claims[column] = squares[row * width + column] != TISSUE_NONE ? claims[column] : 0;
        }
    }
    for (int32_t row = 0; row < cutter->height; row++) {
        uint32_t *claims = &cutter->claims[index_of(cutter, 0, row)];
        for (int32_t column = 0; column < width; column++) {
            if (claims[column] == 0 && joins_leaflet(&claims[column], &neighbours)) {
                squares[row * width + column] = TISSUE_BLADE;
            }
        }
    }
    free(cutter->claims);
    free(cutter->windings);
    return squares;
}

void stencil_free(struct stencil *stencil)
{
    free(stencil->squares);
    *stencil = (struct stencil){0};
}
