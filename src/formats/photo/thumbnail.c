#include "frond/formats/photo/stages.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"

#include <inttypes.h>

/* If a picture's darkest channel is brighter than this on average, it is shown against black. */
enum { PALE = 150 };

bool thumbnail_check_size(uint32_t width, uint32_t height, struct error *error)
{
    if (MAXIMUM(width, height) > PHOTO_MAX_FILE_SIDE ||
        (double)width * height > PHOTO_MAX_MEGAPIXELS * 1e6) {
        return FAIL(error,
                    "the picture is %" PRIu32 "x%" PRIu32
                    ", past the limit of %d megapixels or %d pixels a side; save a smaller copy",
                    width, height, PHOTO_MAX_MEGAPIXELS, PHOTO_MAX_FILE_SIDE);
    }
    return true;
}

static uint32_t divided_up(uint32_t number, uint32_t divisor)
{
    return (number + divisor - 1) / divisor;
}

void thumbnail_start(struct thumbnail *thumbnail, uint32_t width, uint32_t height)
{
    thumbnail->full_width = width;
    thumbnail->full_height = height;
    thumbnail->factor = divided_up(MAXIMUM(width, height), PHOTO_MAX_SIDE);
    thumbnail->width = divided_up(width, thumbnail->factor);
    thumbnail->height = divided_up(height, thumbnail->factor);
    thumbnail->sums = memory_zeroed(thumbnail->width * thumbnail->height, sizeof *thumbnail->sums);
}

void thumbnail_add(struct thumbnail *thumbnail, struct thumbnail_row row)
{
    const uint32_t factor = thumbnail->factor;
    const uint8_t *pixel = row.bytes;
    for (uint32_t x = row.first; x < thumbnail->full_width; x += row.step) {
        uint32_t *sums = thumbnail->sums[row.y / factor * thumbnail->width + x / factor];
        const uint32_t alpha = pixel[THUMBNAIL_ALPHA];
        for (size_t channel = 0; channel < PHOTO_CHANNELS; channel++) {
            sums[channel] += pixel[channel] * alpha;
        }
        sums[THUMBNAIL_ALPHA] += alpha;
        pixel += THUMBNAIL_CHANNELS;
    }
}

/* The grey to put behind transparent pixels: white, unless the others are pale. */
static uint32_t backdrop_of(const struct thumbnail *thumbnail)
{
    uint64_t darkest = 0;
    uint64_t alpha = 0;
    for (size_t i = 0; i < thumbnail->width * thumbnail->height; i++) {
        const uint32_t *sums = thumbnail->sums[i];
        darkest += MINIMUM(sums[0], MINIMUM(sums[1], sums[2]));
        alpha += sums[THUMBNAIL_ALPHA];
    }
    return darkest > PALE * alpha ? 0 : UINT8_MAX;
}

static void average_square(const struct thumbnail *thumbnail, uint32_t x, uint32_t y,
                           uint32_t backdrop, uint8_t pixel[PHOTO_CHANNELS])
{
    const uint32_t factor = thumbnail->factor;
    const uint32_t opaque = UINT8_MAX * MINIMUM(factor, thumbnail->full_width - x * factor) *
                            MINIMUM(factor, thumbnail->full_height - y * factor);
    const uint32_t *sums = thumbnail->sums[y * thumbnail->width + x];
    const uint32_t behind = (opaque - sums[THUMBNAIL_ALPHA]) * backdrop;
    for (size_t channel = 0; channel < PHOTO_CHANNELS; channel++) {
        pixel[channel] = (uint8_t)((sums[channel] + behind + opaque / 2) / opaque);
    }
}

struct photo thumbnail_photo(const struct thumbnail *thumbnail)
{
    const struct orientation move = thumbnail->orientation;
    const uint32_t width = thumbnail->width;
    const uint32_t height = thumbnail->height;
    const uint32_t backdrop = backdrop_of(thumbnail);
    const struct photo photo = {(int32_t)(move.transposes ? height : width),
                                (int32_t)(move.transposes ? width : height),
                                memory_zeroed(width * height, sizeof *photo.pixels)};
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++) {
            const uint32_t column = move.mirrors_x ? width - 1 - x : x;
            const uint32_t row = move.mirrors_y ? height - 1 - y : y;
            const uint32_t place = move.transposes ? column * height + row : row * width + column;
            average_square(thumbnail, x, y, backdrop, photo.pixels[place]);
        }
    }
    return photo;
}
