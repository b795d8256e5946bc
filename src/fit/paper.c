#include "frond/fit/paper.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"

#include <stdlib.h>

/* The paper's brightness is estimated in each channel, on a coarse grid of the photo. A closing
 * (the brightest nearby, then the darkest nearby) paints over dark things that are narrow, and
 * leaves the edges of broad ones where they are. Broad ones that paper surrounds are then filled
 * in. */

enum {
    GRID_SIDE = 96,
    CLOSING_RADIUS = 8,
    /* The grid has a black frame, so that a narrow strip of table at the border counts as broad. */
    FRAME = CLOSING_RADIUS + 1,
    FRAMED_SIDE = GRID_SIDE + 2 * FRAME,
    DIMNESS = 48, /* Added to the paper's brightness, lest noise count for much where it is dark. */
};

struct levels {
    int32_t width, height; /* With the frame. */
    uint8_t at[FRAMED_SIDE][FRAMED_SIDE];
};

enum extreme { DARKEST, BRIGHTEST };

/* What to XOR a channel with. */
static uint8_t negation_for(enum polarity polarity)
{
    return polarity == LIGHT_ON_DARK ? UINT8_MAX : 0;
}

static uint8_t average_block(const struct photo *photo, size_t channel, int32_t left, int32_t top,
                             int32_t block)
{
    const int32_t width = MINIMUM(block, photo->width - left);
    const int32_t height = MINIMUM(block, photo->height - top);
    int32_t sum = 0;
    for (int32_t y = top; y < top + height; y++) {
        for (int32_t x = left; x < left + width; x++) {
            sum += photo->pixels[y * photo->width + x][channel];
        }
    }
    return (uint8_t)(sum / MAXIMUM(width * height, 1));
}

static struct levels coarse_levels(const struct photo *photo, size_t channel, int32_t block,
                                   enum polarity polarity)
{
    struct levels levels = {.width = (photo->width + block - 1) / block + 2 * FRAME,
                            .height = (photo->height + block - 1) / block + 2 * FRAME};
    for (int32_t y = 0; y * block < photo->height; y++) {
        for (int32_t x = 0; x * block < photo->width; x++) {
            levels.at[y + FRAME][x + FRAME] =
                average_block(photo, channel, x * block, y * block, block) ^ negation_for(polarity);
        }
    }
    return levels;
}

/* Takes the extreme within a radius along each row, and transposes the grid. */
static struct levels spread_rows(const struct levels *levels, int32_t radius, enum extreme extreme)
{
    const uint8_t negation = extreme == DARKEST ? UINT8_MAX : 0;
    struct levels spread = {.width = levels->height, .height = levels->width};
    for (int32_t y = 0; y < levels->height; y++) {
        for (int32_t x = 0; x < levels->width; x++) {
            const int32_t last = MINIMUM(x + radius, levels->width - 1);
            int32_t most = 0;
            for (int32_t near = MAXIMUM(x - radius, 0); near <= last; near++) {
                most = MAXIMUM(most, levels->at[y][near] ^ negation);
            }
            spread.at[x][y] = (uint8_t)(most ^ negation);
        }
    }
    return spread;
}

static void spread(struct levels *levels, int32_t radius, enum extreme extreme)
{
    const struct levels transposed = spread_rows(levels, radius, extreme);
    *levels = spread_rows(&transposed, radius, extreme);
}

/* Lowers each cell toward the two neighbours that come before it, but not below its floor. A
 * `direction` of -1 goes through the grid backward. Returns true if any cell changed. */
static bool drain(struct levels *filled, const struct levels *floors, int32_t direction)
{
    bool has_changed = false;
    for (int32_t row = 1; row < filled->height - 1; row++) {
        for (int32_t column = 1; column < filled->width - 1; column++) {
            const int32_t x = direction > 0 ? column : filled->width - 1 - column;
            const int32_t y = direction > 0 ? row : filled->height - 1 - row;
            const int32_t outlet =
                MINIMUM(filled->at[y - direction][x], filled->at[y][x - direction]);
            const int32_t level = MAXIMUM(outlet, floors->at[y][x]);
            if (level < filled->at[y][x]) {
                filled->at[y][x] = (uint8_t)level;
                has_changed = true;
            }
        }
    }
    return has_changed;
}

/* Raises each dark basin to the level at which it would overflow to the border. */
static void fill_basins(struct levels *levels)
{
    const struct levels floors = *levels;
    for (int32_t y = 1; y < levels->height - 1; y++) {
        for (int32_t x = 1; x < levels->width - 1; x++) {
            levels->at[y][x] = UINT8_MAX;
        }
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = drain(levels, &floors, 1);
        has_changed = drain(levels, &floors, -1) || has_changed;
    }
}

/* The last step takes the darker side where a cell lies across an edge of the paper, so that the
 * table's pixels in that cell do not stand out. */
static void estimate_paper(struct levels *levels)
{
    spread(levels, CLOSING_RADIUS, BRIGHTEST);
    spread(levels, CLOSING_RADIUS, DARKEST);
    fill_basins(levels);
    for (int32_t y = 0; y < levels->height; y++) {
        for (int32_t x = 0; x < levels->width; x++) {
            levels->at[y][x] = levels->at[number_clamp(y, FRAME, levels->height - 1 - FRAME)]
                                         [number_clamp(x, FRAME, levels->width - 1 - FRAME)];
        }
    }
    spread(levels, 1, DARKEST);
}

/* A shadow dims all channels alike and a leaf does not, so their difference counts too. */
static uint8_t pixel_contrast(const uint8_t pixel[PHOTO_CHANNELS], uint8_t negation,
                              const struct levels papers[PHOTO_CHANNELS], int32_t x, int32_t y)
{
    int32_t most = 0;
    int32_t least = UINT8_MAX;
    for (size_t channel = 0; channel < PHOTO_CHANNELS; channel++) {
        const int32_t paper = papers[channel].at[y + FRAME][x + FRAME];
        const int32_t loss = (paper - (pixel[channel] ^ negation)) * UINT8_MAX / (paper + DIMNESS);
        most = MAXIMUM(most, loss);
        least = MINIMUM(least, loss);
    }
    return (uint8_t)MINIMUM(most + (most - MAXIMUM(least, 0)) / 2, UINT8_MAX);
}

uint8_t *paper_contrast(const struct photo *photo, enum polarity polarity)
{
    const int32_t block = (MAXIMUM(photo->width, photo->height) + GRID_SIDE - 1) / GRID_SIDE;
    struct levels papers[PHOTO_CHANNELS];
    for (size_t channel = 0; channel < PHOTO_CHANNELS; channel++) {
        papers[channel] = coarse_levels(photo, channel, block, polarity);
        estimate_paper(&papers[channel]);
    }
    uint8_t *contrast = memory_zeroed((size_t)photo->width, (size_t)photo->height);
    for (int32_t y = 0; y < photo->height; y++) {
        uint8_t *row = &contrast[(photo->height - 1 - y) * photo->width];
        for (int32_t x = 0; x < photo->width; x++) {
            row[x] = pixel_contrast(photo->pixels[y * photo->width + x], negation_for(polarity),
                                    papers, x / block, y / block);
        }
    }
    return contrast;
}
